"""Building workbooks from a template, the master and inputs."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from os import PathLike
from pathlib import Path
from typing import Any

from steerbook.calculate import outcome
from steerbook.calculate.model import Model
from steerbook.errors import SteerbookError
from steerbook.excel import numerals
from steerbook.excel.read.package import MAX_CELLS, MAX_UNPACKED
from steerbook.files import storage
from steerbook.files.locations import Location, Locations
from steerbook.inputs.files import Reading, Source, gather
from steerbook.plan.model import Plan, Slot
from steerbook.plan.workbook import plan_workbook, with_spare_rows
from steerbook.template.context import Context
from steerbook.template.model import Template
from steerbook.write.workbook import write_workbook

Inputs = Location | Mapping[str, Any] | Sequence[Location | Mapping[str, Any]] | None
_BYTES_OF_A_CELL, _MARGIN = 60, 0.95
# An untouched blank or example may always be replaced, and an untouched filled workbook only by another.
_REPLACEABLE = ("blank", "example")


@dataclass(frozen=True)
class Built:
    path: Path
    template: str
    results: Mapping[str, Any]
    notices: tuple[str, ...] = ()

    def __fspath__(self) -> str:
        return str(self.path)


def _sources(inputs: Inputs) -> list[Source]:
    given = [inputs] if isinstance(inputs, str | PathLike | Mapping) else inputs or []
    return [source if isinstance(source, Mapping) else Path(source) for source in given]


def _refuse_unverifiable(plan: Plan) -> None:
    """No workbook is written that is past the limits of reading."""
    cells = size = 0
    for area in plan.tables.values():
        row = plan.sheet[area.sheet].rows[area.header].cells.values()
        cells += area.size * len(row)
        size += area.size * sum(_BYTES_OF_A_CELL + len(escape(cell.formula or "", quote=False)) for cell in row)
    if cells > _MARGIN * MAX_CELLS or size > _MARGIN * MAX_UNPACKED:
        raise SteerbookError(
            "These lists would make a workbook too large to verify. Split them over several workbooks."
        )


def _computed(
    template: Template, sources: Sequence[Source], reading: Reading, spare: bool = True
) -> tuple[Model, list[str]]:
    """The model and notices about the files, or SteerbookError with every fault of the inputs."""
    entries = gather(template, sources, reading)
    plan = (with_spare_rows if spare else plan_workbook)(template, entries.sizes)
    _refuse_unverifiable(plan)
    model = Model(plan, entries.values)
    if not sources:
        return model, []
    whole = next((str(source) for source in sources if isinstance(source, Path)), "inputs")

    def placed(remark: outcome.Remark) -> str:
        slot = remark.slot or Slot("")
        return f"{entries.places.get(slot) or entries.places.get(slot._replace(name='')) or whole}  {remark.message}"

    problems = entries.problems + [
        placed(fault) for fault in outcome.faults(model) if fault.slot not in entries.refused
    ]
    problems = problems or [placed(remark) for remark in outcome.error_values(model)]
    if problems:
        raise SteerbookError(*problems)
    return model, entries.notices + [placed(warning) for warning in outcome.warnings(model)]


def compute(
    template: str, inputs: Inputs, *, defaults: Location | None = None, templates: Locations = None
) -> dict[str, Any]:
    """The results that a workbook with these inputs would show, without writing one."""
    loaded = Context.of(defaults, templates=templates).template(template)
    return outcome.results(_computed(loaded, _sources(inputs), Reading(), spare=False)[0])


def build(
    names: str | Iterable[str] | None = None,
    inputs: Inputs = None,
    *,
    defaults: Location | None = None,
    out: Location = "output",
    templates: Locations = None,
    decimal: numerals.Decimal | None = None,
    encoding: str | None = None,
) -> list[Built]:
    """Write a workbook for each template named, or a blank one and an example for every template.

    `out` is a folder or, for one template, a file ending in .xlsx. Nothing is written unless all can be.
    """
    context, sources, out = Context.of(defaults, templates=templates), _sources(inputs), Path(out)
    named = list(dict.fromkeys([names] if isinstance(names, str) else names or ()))
    to_file = out.suffix.lower() == ".xlsx"
    if len(named) != 1 and (sources or to_file):
        raise SteerbookError(
            "Name exactly one template when you give inputs, or an output file. `steerbook list` shows them."
        )
    if out.suffix.lower() in (".xls", ".xlsm", ".ods", ".csv") and not out.is_dir():
        raise SteerbookError(f"{out}  Workbooks are written as .xlsx. Change the ending, or name a folder.")

    jobs: list[tuple[Path, str, Sequence[Source], str]] = []
    for name in named or sorted(context.catalog.paths):
        jobs.append((out if to_file else out / f"{name}.xlsx", name, sources, "filled" if sources else "blank"))
        if not named and (example := context.catalog.example(name)):
            jobs.append((out / f"{name}-example.xlsx", name, [example], "example"))
    computed = [_computed(context.template(name), given, Reading(decimal, encoding)) for _, name, given, _ in jobs]
    for path, _, _, kind in jobs:
        storage.refuse_overwrite(path, {kind, *_REPLACEABLE})
    built = []
    for (path, name, _, kind), (model, notices) in zip(jobs, computed, strict=True):
        storage.save_workbook(path, write_workbook(model), kind, _REPLACEABLE)
        built.append(Built(path, name, outcome.results(model), tuple(notices) if kind == "filled" else ()))
    return built
