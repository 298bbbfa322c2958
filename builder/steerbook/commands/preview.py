"""How inputs would be read, as data, without writing anything."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Unpack

from steerbook.calculate import outcome
from steerbook.commands.build import Inputs, attempt, sources_of
from steerbook.excel.address import column_letters
from steerbook.files.locations import Location, Locations
from steerbook.inputs import headings
from steerbook.inputs.columns import Column
from steerbook.inputs.grid import text_of
from steerbook.inputs.lists import Rows
from steerbook.inputs.reading import Options, Reading
from steerbook.inputs.record import Note, Question
from steerbook.template.context import Context

_SAMPLES = 3


@dataclass(frozen=True)
class FoundSheet:
    file: str
    name: str
    used: bool


@dataclass(frozen=True)
class FoundColumn:
    letter: str
    heading: str
    use: str  # input, own, ignore, unit (of its neighbour), or open
    key: str
    unit: str  # as the list spells it, or else the input's own
    samples: tuple[str, ...]
    alternatives: tuple[str, ...]  # the keys that it may be given instead, the likeliest first
    option: str  # what `column` should call it


@dataclass(frozen=True)
class FoundList:
    place: str
    sheet: str
    name: str  # empty for keys and values
    rows: int
    columns: tuple[FoundColumn, ...]


@dataclass(frozen=True)
class Preview:
    sheets: tuple[FoundSheet, ...]
    lists: tuple[FoundList, ...]
    notes: tuple[Note, ...]
    questions: tuple[Question, ...]
    problems: tuple[str, ...]
    results: Mapping[str, Any] | None

    @property
    def ready(self) -> bool:
        """Whether `build` would take the inputs with these options."""
        return not self.questions and not self.problems


def preview(
    template: str,
    inputs: Inputs,
    *,
    defaults: Location | None = None,
    templates: Locations = None,
    incomplete: bool = False,
    **options: Unpack[Options],
) -> Preview:
    """What `build` would make of the inputs. Their faults and doubts are given as data, and are not raised."""
    loaded = Context.of(defaults, templates=templates).template(template)
    entries, model = attempt(loaded, sources_of(inputs), Reading.of(**options), spare=False, incomplete=incomplete)
    record = entries.record
    used = {block.grid.place for block in (*(rows.block for rows in entries.lists), *entries.pairs)}
    lists = [
        *(FoundList(b.grid.at(b.header[0]), b.grid.name, "", len(b.body), ()) for b in entries.pairs),
        *map(_found_list, entries.lists),
    ]
    return Preview(
        tuple(FoundSheet(file, name, bool({file, f"{file}  {name}"} & used)) for file, name in record.sheets),
        tuple(lists),
        tuple(record.notes),
        tuple(dict.fromkeys(record.questions)),
        tuple(dict.fromkeys(record.problems)),
        outcome.results(model) if model else None,
    )


def _found_list(rows: Rows) -> FoundList:
    grid, columns = rows.block.grid, tuple(_found_column(rows, column) for column in rows.columns)
    return FoundList(grid.at(rows.block.header[0]), grid.name, rows.shape.name, rows.size - len(rows.left_out), columns)


def _found_column(rows: Rows, column: Column) -> FoundColumn:
    item = column.item
    return FoundColumn(
        column_letters(column.number),
        column.heading,
        column.use,
        item.name if item else "",
        column.unit or (item.unit if item else ""),
        tuple(map(text_of, column.sample[:_SAMPLES])),
        tuple(other.name for other in headings.nearest(column.heading, rows.shape.items) if other is not item),
        rows.block.called(column.number),
    )
