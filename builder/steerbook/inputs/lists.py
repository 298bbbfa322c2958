"""One list's rows as values, whichever kind of file they came from."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice

from steerbook.excel import numerals
from steerbook.excel.values import Value, quoted
from steerbook.inputs import doubts, merges
from steerbook.inputs.blocks import Block
from steerbook.inputs.cells import CellReader, DoubtfulTon, Mark, decimal_mark, own_value
from steerbook.inputs.columns import BASIS, INPUT, STRAY, Column, read_columns, stray_question, unit_answers
from steerbook.inputs.grid import Content, text_of
from steerbook.inputs.headings import Shape, unit_of
from steerbook.inputs.reading import OWN, Reading
from steerbook.inputs.record import Question, Record, answer
from steerbook.inputs.rows import read_body
from steerbook.inputs.words import NOT_GIVEN
from steerbook.template.model import Item

_PAIR = re.compile(r"(?:Notes?: )?([^:=]{3,60}?)(?: ?[:=] ?| )(\d[\d.,]* ?[^\d\s]*\d?)")
DECIMAL_ANSWERS = (
    answer("decimal", "point", "if 1,234.5 is how it writes numbers"),
    answer("decimal", "comma", "if 1.234,5"),
)


@dataclass
class Rows:
    """Column by column. A cell that cannot be read is None, and has its problem."""

    block: Block
    columns: list[Column]
    record: Record
    numbers: list[int]  # of the rows, in the file
    labels: dict[int, str]  # by those numbers
    values: dict[str, list[Value]] = field(default_factory=dict)
    own: dict[str, list[Value]] = field(default_factory=dict)
    problems: dict[int, dict[str, str]] = field(default_factory=dict)  # by index and input; "" if a question covers it
    left_out: set[int] = field(default_factory=set)  # indexes of repeated rows
    mark: Mark = lambda: None  # finds the list's decimal mark

    @property
    def shape(self) -> Shape:
        return self.block.shapes[0]

    @property
    def size(self) -> int:
        return len(self.numbers)

    def place(self, index: int, name: str = "") -> str:
        column = next((c.number for c in self.columns if c.item and c.item.name == name), 0)
        return self.block.grid.at(self.numbers[index], column)


def read_rows(block: Block, reading: Reading, record: Record) -> Rows:
    columns = read_columns(block, reading, record)
    block = merges.spread(block, columns, reading, record)
    grid, shape = block.grid, block.shapes[0]
    numeric = [column.number for column in columns if column.item and column.item.type == "number"]
    mark = decimal_mark(grid, reading, lambda: (grid.rows[row].get(n) for row in block.body for n in numeric))

    def figures(column: Column, cells: Sequence[Content]) -> list[float | None]:
        return _reader(shape, column, reading, mark, grid.keyed).figures(cells)

    body = read_body(block, columns, reading, record, figures)
    rows = Rows(block, columns, record, body.rows, body.labels)
    lines = [grid.rows[row] for row in body.rows]
    fill(rows, lambda number: [line.get(number) for line in lines], reading, mark)
    remarks = doubts.remarks_on(block, columns, body)
    for column in (column for column in columns if column.use == INPUT):
        doubts.unit_in_remarks(block, column, remarks, record)
        if column.item and shape.sources:
            doubts.left_to_multiply(block, column, columns, rows.values[column.item.name], record)
    if shape.sources:
        doubts.uncaptured(block, columns, record)
        _given_once(rows, body.remarks, reading)
    grid.tell(body.rows, [column.number for column in columns if column.item], record)
    return rows


def _given_once(rows: Rows, remarks: Mapping[int, str], reading: Reading) -> None:
    """A title or a note such as "Wet days: 90", for an input that has no column, may be meant for every row."""
    grid, record = rows.block.grid, rows.record
    for row, line in islice(remarks.items(), doubts.MOST_REMARKS):
        pair = _PAIR.fullmatch(line) if reading.row(grid.name, row) != "skip" else None
        if not pair:
            continue
        label, given = pair[1], reading.column(grid.name, pair[1])
        for item, _, unit in rows.shape.matches((label,))[:1]:
            adds_up = (wanted := unit_of(item)) and wanted.adds_up
            if item.type != "number" or adds_up or any(column.item is item for column in rows.columns):
                continue
            record.used |= {given} if given else set()
            skip = grid.row_answer([row], "skip", "to leave it out")
            if not given or item.name in rows.values:
                ways = [] if given else [answer("column", f"{grid.name}!{label}={item.name}", "for every row")]
                record.ask(grid.at(row), f"{quoted(line)} seems to give {item.name}, which has no column.", *ways, skip)
                for index in range(rows.size):
                    rows.problems.setdefault(index, {})[item.name] = ""
            elif reading.columns[given].partition(":")[0] == item.name:
                column = Column(0, label, [], INPUT, item, reading.columns[given].partition(":")[2] or unit)
                reader = _reader(rows.shape, column, reading, rows.mark, keyed=False)
                _read_column(rows, column, [pair[2]] * rows.size, None, reader, reading)
                record.note("assumed", grid.at(row), f"Took {quoted(line)} for every row, as asked.")


def fill(rows: Rows, cells_of: Callable[[int], list[Content]], reading: Reading, mark: Mark) -> None:
    """`cells_of` gives a column's cells in the rows that count."""
    rows.mark = mark
    for column in rows.columns:
        if column.use == INPUT:
            reader = _reader(rows.shape, column, reading, mark, rows.block.grid.keyed)
            stated = cells_of(column.units_in) if column.units_in else None
            _read_column(rows, column, cells_of(column.number), stated, reader, reading)
        elif column.use == OWN:
            own = list(map(own_value, cells_of(column.number)))
            if column.heading or any(value is not None for value in own):
                rows.own[free_heading(column.title, rows.own)] = own
        elif column.use == STRAY:  # among cases that stand alone, it spoils only its own row
            name = next((c.item.name for c in rows.columns if c.item), "")
            for index in (index for index, cell in enumerate(cells_of(column.number)) if cell is not None):
                rows.problems.setdefault(index, {})[name] = stray_question(rows.block, column, rows.numbers[index]).text
        elif column.item:  # a question is open, so that what is missing here is no news
            for index in range(rows.size):
                rows.problems.setdefault(index, {})[column.item.name] = ""


def free_heading(heading: str, taken: Collection[str]) -> str:
    """The heading, with a number if it is taken. Excel's tables set case aside, and take 255 characters."""
    heading, used = (
        "".join(c for c in heading if c.isprintable())[:240].strip() or "Column",
        {t.casefold() for t in taken},
    )
    names = (heading if count == 1 else f"{heading} ({count})" for count in range(1, len(used) + 2))
    return next(name for name in names if name.casefold() not in used)


def _reader(shape: Shape, column: Column, reading: Reading, mark: Mark, keyed: bool) -> CellReader:
    item = column.item
    assert item
    reader = CellReader(shape.template, item, reading, mark, column.unit, keyed)
    reader.names_a_thing = shape.sources and item is not shape.naming and item.name != BASIS
    return reader


def _read_column(
    rows: Rows, column: Column, cells: list[Content], stated: list[Content] | None, reader: CellReader, reading: Reading
) -> None:
    item, block, record = column.item, rows.block, rows.record
    assert item
    grid = block.grid
    values = None if stated else reader.plainly(cells)
    if values is None:
        if not grid.keyed and item.name != BASIS and (dittos := merges.without_ditto(cells)):
            place = grid.at_rows([rows.numbers[index] for index in dittos], column.number)
            record.note("assumed", place, "Took a ditto mark for the cell above.")
        values = _cell_by_cell(rows, column, cells, stated, reader)
    if grid.kind == "text" and rows.shape.sources and column.heading != item.name and _takes_a_default(item, cells):
        first = next(index for index, cell in enumerate(cells) if cell is not None)
        if empty := [row for row, cell in zip(rows.numbers[first:], cells[first:], strict=True) if cell is None]:
            said = (
                f"Took an empty {item.name} as not given, and not as the cell above. A CSV file keeps no merged cells."
            )
            record.note("assumed", grid.at_rows(empty, column.number), said)
    for (kind, message), numbers in reader.told.items():
        record.note(kind, grid.at_rows(numbers, column.number), message)
    doubts.fractions(block, column, rows.numbers, values, reader.with_unit, reading, record)
    earlier = rows.values.get(item.name)  # records may spell one key in two ways
    rows.values[item.name] = (
        [b if a is None else a for a, b in zip(earlier, values, strict=True)] if earlier else values
    )


def _takes_a_default(item: Item, cells: Sequence[Content]) -> bool:
    """Whether a gap in the column may change a result, with no error to show it."""
    return not item.required and (item.unit == "%" or len(item.choices) > 2 or bool(item.choices_from)) and any(cells)


def _cell_by_cell(
    rows: Rows, column: Column, cells: Sequence[Content], stated: list[Content] | None, reader: CellReader
) -> list[Value]:
    assert column.item
    name = column.item.name
    blank, asked = reader.unticked(cells), False
    values: list[Value] = []
    for index, (row, cell) in enumerate(zip(rows.numbers, cells, strict=True)):
        unit = text_of(stated[index]) if stated else ""
        try:
            values.append(
                blank if cell is None else reader.value(cell, row, "" if unit and NOT_GIVEN.fullmatch(unit) else unit)
            )
        except ValueError as error:
            values.append(None)
            problem = f"{name}: {error}"
            if question := _question(error, rows.block, column, row):
                problem = "" if rows.shape.sources else question.text  # a case that stands alone stops no other
                rows.record.questions += [question] * (rows.shape.sources and not asked)
                asked = True
            rows.problems.setdefault(index, {})[name] = problem
    return values


def _question(error: ValueError, block: Block, column: Column, row: int) -> Question | None:
    assert column.item
    place, name = block.grid.at(row, column.number), column.item.name
    if isinstance(error, DoubtfulTon):
        return Question(place, f"{name}: {error}", tuple(unit_answers(block, column, error.spelled)))
    if isinstance(error, numerals.TwoReadings):
        return Question(place, f"{name}: {error.doubt}", DECIMAL_ANSWERS)
    return None
