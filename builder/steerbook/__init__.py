"""Build, verify, regenerate, sweep and simulate screening-level release and exposure workbooks.

Every name is imported on first use, so that `steerbook --help` loads no spreadsheet library.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from steerbook.audit.findings import Effect, Finding, Verification
    from steerbook.commands.build import Built, build, compute
    from steerbook.commands.defaults import check_defaults, diff_defaults, export_defaults, init_defaults
    from steerbook.commands.describe import Description, describe, list_scenarios, list_templates
    from steerbook.commands.explain import Step, explain
    from steerbook.commands.preview import Preview, preview
    from steerbook.commands.regenerate import regenerate
    from steerbook.commands.simulate import simulate, write_starter
    from steerbook.commands.sweep import sweep, write_sweep
    from steerbook.commands.verify import verify
    from steerbook.errors import SteerbookError
    from steerbook.regeneration.record import Change, Regeneration
    from steerbook.report.audit import write_report
    from steerbook.report.changes import write_changes
    from steerbook.report.export import to_frame, write_export
    from steerbook.report.marked import write_marked
    from steerbook.report.uncertainty import write_simulation
    from steerbook.uncertainty.record import Simulation

__version__ = "0.2.0"
__all__ = [
    "Built", "Change", "Description", "Effect", "Finding", "Preview", "Regeneration", "Simulation", "SteerbookError",
    "Step", "Verification", "build", "check_defaults", "compute", "describe", "diff_defaults", "explain",
    "export_defaults", "init_defaults", "list_scenarios", "list_templates", "preview", "regenerate", "simulate",
    "sweep", "to_frame", "verify", "write_changes", "write_export", "write_marked", "write_report",
    "write_simulation", "write_starter", "write_sweep",
]  # fmt: skip

_HOMES = {
    "audit.findings": ("Effect", "Finding", "Verification"),
    "commands.build": ("Built", "build", "compute"),
    "errors": ("SteerbookError",),
    "commands.explain": ("Step", "explain"),
    "commands.defaults": ("check_defaults", "diff_defaults", "export_defaults", "init_defaults"),
    "commands.regenerate": ("regenerate",),
    "regeneration.record": ("Change", "Regeneration"),
    "report.audit": ("write_report",),
    "report.changes": ("write_changes",),
    "report.export": ("to_frame", "write_export"),
    "report.marked": ("write_marked",),
    "commands.verify": ("verify",),
    "commands.sweep": ("sweep", "write_sweep"),
    "commands.simulate": ("simulate", "write_starter"),
    "uncertainty.record": ("Simulation",),
    "report.uncertainty": ("write_simulation",),
    "commands.preview": ("Preview", "preview"),
    "commands.describe": ("Description", "describe", "list_scenarios", "list_templates"),
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"steerbook.{module}"), name)
    raise AttributeError(f"module 'steerbook' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
