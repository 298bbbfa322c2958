"""Commands, options and their help."""

from argparse import ArgumentParser, ArgumentTypeError, RawDescriptionHelpFormatter
from typing import Any

from steerbook import __version__

_EXIT = """exit status:
  0  nothing worse than a warning
  1  a finding that is an error
  2  a file or a call that cannot be used"""


def _count(text: str) -> int:
    if not text.isdigit() or not int(text):
        raise ArgumentTypeError("give a whole number, 1 or more")
    return int(text)


_OPTIONS: dict[str, dict[str, Any]] = {
    "--defaults": {"metavar": "FILE", "help": "the master of defaults (default: the one shipped)"},
    "--previous": {
        "metavar": "PATH",
        "action": "append",
        "help": "an earlier master, or a folder of them; may be repeated",
    },
    "--templates": {"metavar": "DIR", "action": "append", "help": "a folder of your own templates; may be repeated"},
    "--json": {"action": "store_true", "help": "print JSON for programs"},
    "--jobs": {"metavar": "N", "type": _count, "help": "processes to use (default: all cores)"},
    "--report": {"metavar": "FILE", "help": "write a report, as .xlsx or .html"},
    "paths": {"metavar": "PATH", "nargs": "+", "help": "workbooks, folders, or patterns such as *.xlsx"},
}


def _command(group: Any, name: str, run: str, summary: str, example: str, *shared: str) -> ArgumentParser:
    command: ArgumentParser = group.add_parser(
        name,
        help=summary,
        description=f"{summary[0].upper()}{summary[1:]}.",
        epilog=f"example:\n  steerbook {example}",
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    command.set_defaults(run=run)
    for option in (*shared, "--templates"):
        command.add_argument(option, **_OPTIONS[option])
    return command


def parser() -> ArgumentParser:
    top = ArgumentParser(
        prog="steerbook",
        description=(
            "Build and audit screening-level release and exposure workbooks,\nin which every equation is a live "
            "formula."
        ),
        epilog=f"Start with `steerbook build`, and open a workbook in output/.\n\n{_EXIT}",
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    top.add_argument("--version", action="version", version=f"steerbook {__version__}")
    commands = top.add_subparsers(title="commands", metavar="COMMAND", required=True)

    build = _command(
        commands,
        "build",
        "build",
        "write workbooks, blank or filled from your inputs",
        "build textile-dyes --inputs mill.json --out mill.xlsx",
        "--defaults",
    )
    build.add_argument("names", metavar="TEMPLATE", nargs="*", help="default: all, each blank and with its example")
    build.add_argument(
        "--inputs", metavar="FILE", action="append", help="JSON, TOML, YAML, CSV or xlsx; may be repeated"
    )
    build.add_argument(
        "--out", metavar="PATH", default="output", help="a folder, or for one template a .xlsx file (default: output)"
    )
    build.add_argument(
        "--decimal", choices=("point", "comma"), help="the decimal mark, where 1.234 could be read two ways"
    )
    build.add_argument("--encoding", metavar="NAME", help="the code page of a file that is not Unicode, such as cp1250")

    batch = ("paths", "--defaults", "--previous", "--json", "--report", "--jobs")
    verify = _command(
        commands,
        "verify",
        "verify",
        "recompute filled workbooks and report every edit",
        "verify submissions --report audit.html",
        *batch,
    )
    verify.add_argument("--export", metavar="FILE", help="write all inputs and results as one table, .csv or .xlsx")
    verify.add_argument("--mark", metavar="DIR", help="write copies there, with each finding at its cell")

    explain = _command(
        commands,
        "explain",
        "explain",
        "show how a result follows from inputs and defaults",
        "explain mill.xlsx dyebath_release",
        "--defaults",
        "--previous",
        "--json",
    )
    explain.add_argument("file", metavar="FILE", help="a filled workbook")
    explain.add_argument("key", metavar="KEY", help="a result's key, or a column such as screens.pm10_lb_yr")
    explain.add_argument("--row", help="for a column: the row's name or number")

    regenerate = _command(
        commands,
        "regenerate",
        "regenerate",
        "build filled workbooks anew from today's defaults",
        "regenerate filled --defaults new.xlsx --previous old.xlsx --out updated",
        *batch,
    )
    regenerate.add_argument("--out", metavar="DIR", help="the folder for the new workbooks and the report")
    regenerate.add_argument("--dry-run", action="store_true", help="give the report alone, and write no workbook")

    summary = "copy, check, compare or export a master of defaults"
    defaults = commands.add_parser("defaults", help=summary, description=f"{summary.capitalize()}.")
    actions = defaults.add_subparsers(title="commands", metavar="COMMAND", required=True)
    master = {"metavar": "FILE", "nargs": "?", "help": "a master (default: the one shipped)"}
    init = _command(
        actions, "init", "defaults_init", "write an editable copy of the shipped master", "defaults init ours.xlsx"
    )
    init.add_argument("file", metavar="FILE", nargs="?", default="defaults.xlsx", help="default: defaults.xlsx")
    check = _command(
        actions,
        "check",
        "defaults_check",
        "report every fault of a master, by cell",
        "defaults check ours.xlsx",
        "--previous",
        "--json",
    )
    diff = _command(
        actions,
        "diff",
        "defaults_diff",
        "list what differs between two masters",
        "defaults diff old.xlsx new.xlsx",
        "--json",
    )
    diff.add_argument("old", metavar="OLD", help="the earlier master")
    diff.add_argument("new", metavar="NEW", help="the later master")
    export = _command(
        actions,
        "export",
        "defaults_export",
        "print a master as text that reads well in git",
        "defaults export --out defaults.toml",
    )
    export.add_argument("--out", metavar="FILE", help="write it there, as UTF-8")
    for command in (check, export):
        command.add_argument("file", **master)  # type: ignore[arg-type]

    _command(commands, "list", "list_templates", "list the templates", "list", "--json")
    describe = _command(
        commands,
        "describe",
        "describe",
        "list a template's inputs and results",
        "describe textile-dyes",
        "--defaults",
        "--json",
    )
    describe.add_argument("name", metavar="TEMPLATE", help="a name that `steerbook list` shows")
    return top
