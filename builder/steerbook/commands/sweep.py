"""Computing one template for a whole list of cases."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any, Unpack

import pandas

from steerbook.calculate import outcome
from steerbook.calculate.model import Model
from steerbook.commands.build import Inputs, sources_of
from steerbook.commands.progress import Progress, reporting
from steerbook.errors import SteerbookError
from steerbook.excel.values import is_blank
from steerbook.files.locations import Location, Locations
from steerbook.inputs.gather import gather
from steerbook.inputs.lists import Rows
from steerbook.inputs.reading import Options, Reading
from steerbook.inputs.record import Note
from steerbook.inputs.table import read_table
from steerbook.plan.workbook import plan_workbook
from steerbook.report import cases as report
from steerbook.template.context import Context
from steerbook.template.model import Template
from steerbook.uncertainty.cases import computed, reported
from steerbook.uncertainty.columns import columns_of_cases, faults_of_columns
from steerbook.uncertainty.quantities import label_of
from steerbook.uncertainty.record import MOST_CASES, PROBLEMS

_MOST_NAMED, _MOST_NOTICES = 20, 200


def sweep(
    template: str,
    cases: "Location | pandas.DataFrame | Sequence[Mapping[str, Any]]",
    inputs: Inputs = None,
    *,
    defaults: Location | None = None,
    templates: Locations = None,
    progress: Progress = False,
    **reading: Unpack[Options],
) -> pandas.DataFrame:
    """A row for each case, in order: your own columns, its inputs, `problems`, `warnings`, and each single result.

    `inputs` are shared by all cases, and a case's own value replaces them. A result that is withheld or n/a is NaN.
    The frame's `attrs` hold the `notices` of reading, `units`, `labels`, and the first `bad_cases` with their places.
    """
    if cases is None:
        raise SteerbookError("cases must be a path, a DataFrame or a list of rows, and is None.")
    loaded, options = Context.of(defaults, templates=templates).template(template), Reading.of(**reading)
    model, notes = _shared(loaded, inputs, Reading(options.decimal, options.encoding))
    columns = columns_of_cases(model)
    source = Path(cases) if isinstance(cases, str | PathLike) else cases
    name = str(source) if isinstance(source, Path) else "cases"
    if isinstance(source, pandas.DataFrame):
        _refuse_too_many(name, len(source))
    rows = read_table(loaded, list(columns), source, options, name="cases")
    _refuse_too_many(name, rows.size)
    slots = {item.name: slot for item, slot in columns.items() if item.name in rows.values}
    if problems := [f"{name}  {fault}" for fault in faults_of_columns(loaded, rows, slots, options)]:
        raise SteerbookError(*problems)
    with reporting(progress, rows.size, "Computing") as advance:
        frame = _frame(loaded, rows, computed(model, rows, slots, advance), source)
    bad = (frame[PROBLEMS] != "").to_numpy().nonzero()[0][:_MOST_NAMED].tolist()
    known = [item for item in (*reported(loaded), *columns) if item.name in frame]
    frame.attrs = {
        "template": loaded.name,
        "version": loaded.version,
        "edition": loaded.master.edition,
        "units": {item.name: item.unit for item in known},
        "labels": {item.name: label_of(item, model) for item in known},
        "notices": _notices([*notes, *rows.record.notes]),
        "bad_cases": [f"{rows.place(row)}  {frame[PROBLEMS].iloc[row]}" for row in bad],
    }
    return frame


def write_sweep(results: pandas.DataFrame, path: Location, *, progress: Progress = False) -> None:
    """Write what `sweep` gave as .csv or .xlsx."""
    with reporting(progress, len(results), "Writing") as advance:
        report.write(results, Path(path), advance)


def _notices(notes: Sequence[Note]) -> list[str]:
    rest = len(notes) - _MOST_NOTICES
    lines = [f"{note.place}  {note.message}" for note in notes[:_MOST_NOTICES]]
    return lines + [f"... and {rest:,} more. Sweep fewer cases at a time to see them all."] * (rest > 0)


def _refuse_too_many(name: str, count: int) -> None:
    if count > MOST_CASES:
        raise SteerbookError(f"{name}  It has {count:,} cases, and a sweep takes at most {MOST_CASES:,}. Split it.")


def _shared(template: Template, inputs: Inputs, reading: Reading) -> tuple[Model, list[Note]]:
    """The workbook of what all cases share. It may lack what they supply, but no value in it may be wrong."""
    entries = gather(template, sources_of(inputs), reading)
    model = Model(plan_workbook(template, entries.sizes), entries.values)
    problems = entries.record.refusals
    for slot, value in model.inputs.items():
        item = template.items.get(slot.key)
        if item and not is_blank(value) and (fault := outcome.entry_fault(item, value, template)):
            problems.append(f"{entries.places[slot]}  {fault}")
    if any(one.option not in ("decimal", "encoding") for asked in entries.record.questions for one in asked.answers):
        problems.append("In a sweep those options speak of --cases alone. Make the file of --inputs say what it means.")
    if problems:
        raise SteerbookError(*problems)
    return model, entries.record.notes


def _frame(template: Template, rows: Rows, results: dict[str, Any], source: object) -> pandas.DataFrame:
    whole = source if isinstance(source, pandas.DataFrame) and len(source) == rows.size else None
    own: dict[str, Any] = {}
    for heading, values in rows.own.items():
        if heading in template.inputs and heading not in rows.values:  # a text that only the record shows
            del results[heading]
        kept = whole[heading].array if whole is not None and list(whole).count(heading) == 1 else values
        own[f"{heading} (yours)" if heading in results else heading] = kept
    return pandas.DataFrame(own | results, index=None if whole is None else whole.index, copy=False)
