"""Building workbooks from a template, the master and inputs."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from os import PathLike
from pathlib import Path
from typing import Any, Unpack

from steerbook.calculate import outcome
from steerbook.calculate.model import Model
from steerbook.errors import SteerbookError
from steerbook.excel.read.package import MAX_CELLS, MAX_UNPACKED
from steerbook.files import storage
from steerbook.files.locations import Location, Locations
from steerbook.inputs.entries import Entries
from steerbook.inputs.files import NamedFile
from steerbook.inputs.gather import Source, gather
from steerbook.inputs.mapping import is_frame
from steerbook.inputs.reading import Options, Reading
from steerbook.inputs.record_sheet import record_sheet
from steerbook.master.model import Master
from steerbook.plan.model import Plan, Slot
from steerbook.plan.workbook import plan_workbook, with_spare_rows
from steerbook.template.context import Context
from steerbook.template.model import Template
from steerbook.write.workbook import write_workbook

Inputs = Location | NamedFile | Mapping[str, Any] | Sequence[Location | NamedFile | Mapping[str, Any]] | None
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


def sources_of(inputs: Inputs) -> list[Source]:
    one = isinstance(inputs, str | PathLike | NamedFile | Mapping) or is_frame(inputs)
    given: Iterable[Any] = [inputs] if one else inputs or []  # type: ignore[assignment]
    return [NamedFile.of(Path(source)) if isinstance(source, str | PathLike) else source for source in given]


def _unverifiable(plan: Plan, entries: Entries) -> bool:
    """No workbook is written that is past the limits of reading."""
    own = [value for columns in entries.own.values() for values in columns.values() for value in values]
    cells, size = len(own), sum(_BYTES_OF_A_CELL + len(escape(str(value))) for value in own)
    for area in plan.tables.values():
        row = plan.sheet[area.sheet].rows[area.header].cells.values()
        cells += area.size * len(row)
        size += area.size * sum(_BYTES_OF_A_CELL + len(escape(cell.formula or "", quote=False)) for cell in row)
    return cells > _MARGIN * MAX_CELLS or size > _MARGIN * MAX_UNPACKED


def _roomy(template: Template, entries: Entries) -> Plan:
    """Idle lines of a mirror print as empty pages, so the lines are counted first where the template can."""
    bare = plan_workbook(template, entries.sizes | dict.fromkeys(template.mirrors, 1))
    counts = any(mirror.lines in bare.names for mirror in template.mirrors.values())
    if not counts or not any(entries.sizes.values()) or _unverifiable(bare, entries):
        return with_spare_rows(template, entries.sizes)
    return with_spare_rows(template, entries.sizes, outcome.counted_lines(Model(bare, entries.values)))


def attempt(
    template: Template, sources: Sequence[Source], reading: Reading, *, spare: bool = True, incomplete: bool = False
) -> tuple[Entries, Model | None]:
    """The entries, whose record has every doubt and fault of the inputs, and their model if there is none."""
    entries = gather(template, sources, reading)
    record = entries.record
    # What is missing while a file is unread or a question is open may be there once that is settled.
    if record.questions or entries.unread:
        return entries, None
    plan = _roomy(template, entries) if spare else plan_workbook(template, entries.sizes)
    if _unverifiable(plan, entries):
        record.problems.append(
            "These lists would make a workbook too large to verify. Split them over several workbooks."
        )
        return entries, None
    model = Model(plan, entries.values)
    if sources:
        faults = [fault for fault in outcome.faults(model) if fault.slot not in entries.refused]
        faults = _not_merely_missing(faults, entries) if incomplete else faults
        record.problems += [_placed(f, entries, sources) + entries.cure(f.slot, f.message) for f in faults]
        if not record.problems:
            record.problems += [_placed(remark, entries, sources) for remark in outcome.error_values(model)]
    return entries, None if record.problems else model


def _not_merely_missing(faults: Sequence[outcome.Remark], entries: Entries) -> list[outcome.Remark]:
    """While a required single input is missing, the rules wait too: they may ask for others like it."""
    template, values = entries.template, entries.values
    waiting = any(fault.slot and not fault.slot.table and fault.slot not in values for fault in faults)

    def wrong(slot: Slot) -> bool:
        item = template.items[slot.key]
        return not waiting or bool(outcome.entry_fault(item, values[slot], template))

    return [fault for fault in faults if fault.slot and fault.slot in values and wrong(fault.slot)]


def _placed(remark: outcome.Remark, entries: Entries, sources: Sequence[Source]) -> str:
    whole = next((source.name for source in sources if isinstance(source, NamedFile)), "inputs")
    slot = remark.slot or Slot("")
    return f"{entries.places.get(slot) or entries.places.get(slot._replace(name='')) or whole}  {remark.message}"


def _computed(
    template: Template, sources: Sequence[Source], reading: Reading, *, spare: bool = True, incomplete: bool = False
) -> tuple[Entries, Model]:
    entries, model = attempt(template, sources, reading, spare=spare, incomplete=incomplete)
    if not model:
        raise SteerbookError(*entries.record.refusals)
    return entries, model


def _notices(entries: Entries, model: Model, sources: Sequence[Source]) -> tuple[str, ...]:
    return (*entries.record.lines(), *(_placed(warning, entries, sources) for warning in outcome.warnings(model)))


def _lent(master: Master) -> tuple[str, ...]:
    lent = f"It is a master of an earlier release, so the defaults that it lacks are from edition {master.lender}."
    return (f"{master.path}  {lent}",) if master.lender else ()


def compute(
    template: str,
    inputs: Inputs,
    *,
    defaults: Location | None = None,
    templates: Locations = None,
    **options: Unpack[Options],
) -> dict[str, Any]:
    """The results that a workbook with these inputs would show, without writing one."""
    loaded = Context.of(defaults, templates=templates).template(template)
    return outcome.results(_computed(loaded, sources_of(inputs), Reading.of(**options), spare=False)[1])


def build(
    names: str | Iterable[str] | None = None,
    inputs: Inputs = None,
    *,
    defaults: Location | None = None,
    out: Location = "output",
    templates: Locations = None,
    incomplete: bool = False,
    **options: Unpack[Options],
) -> list[Built]:
    """Write a workbook for each template named, or a blank one and an example for every template.

    `out` is a folder or, for one template, a file ending in .xlsx. Nothing is written unless all can be.
    With `incomplete`, what is merely missing is left for the workbook to ask for.
    """
    context, sources, out = Context.of(defaults, templates=templates), sources_of(inputs), Path(out)
    reading = Reading.of(**options)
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
            jobs.append((out / f"{name}-example.xlsx", name, sources_of(example), "example"))
    computed = [_computed(context.template(name), given, reading, incomplete=incomplete) for _, name, given, _ in jobs]
    for path, _, _, kind in jobs:
        storage.refuse_overwrite(path, {kind, *_REPLACEABLE})
    built: list[Built] = []
    for (path, name, given, kind), (entries, model) in zip(jobs, computed, strict=True):
        appendix = record_sheet(entries.record) if entries.record.eventful else None
        storage.save_workbook(path, write_workbook(model, appendix=appendix, own=entries.own), kind, _REPLACEABLE)
        notices = _notices(entries, model, given) if kind == "filled" else ()
        once = () if built else _lent(entries.template.master)
        built.append(Built(path, name, outcome.results(model), once + notices))
    return built
