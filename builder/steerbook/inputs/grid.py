"""Users' own lists: finding the header among titles and empty rows, and reading every row below it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from steerbook.errors import suggest
from steerbook.excel import numerals
from steerbook.excel.address import column_letters
from steerbook.excel.values import Value, counted, exact, quoted
from steerbook.inputs.entries import Entries, by_spelling, spelling
from steerbook.inputs.mapping import add_single
from steerbook.plan.model import Slot
from steerbook.template.model import Item, Table, Template

_HEADER_WITHIN = 60
_PAIRS = {
    "key": "key",
    "symbol": "key",
    "input": "key",
    "value": "value",
    "yourvalue": "value",
    "basis": "basis",
    "yourbasis": "basis",
}


class Formatted(NamedTuple):
    """A number that its cell shows as a percentage or a date."""

    number: float
    kind: str


Content = Value | Formatted


@dataclass(frozen=True)
class Grid:
    """A CSV file or a worksheet, without its empty cells and rows."""

    place: str
    name: str
    rows: Mapping[int, Mapping[int, Content]]
    decimal: numerals.Decimal | None = None  # what its kind of file implies

    def at(self, row: int, column: int = 0) -> str:
        return f"{self.place}  row {row}" + (f", column {column_letters(column)}" if column else "")


class Header(NamedTuple):
    score: tuple[int, ...]
    row: int
    tables: list[Table]  # several if the header fits them equally; none for a list of keys and values


def _spelled(cells: Mapping[int, Content]) -> dict[int, str]:
    return {column: spelling(cell) for column, cell in cells.items() if isinstance(cell, str)}


def find_header(grid: Grid, template: Template) -> Header | None:
    """The row that names most columns of one list. The file's or sheet's own name settles a tie."""
    best: Header | None = None
    columns = {table: by_spelling(table.of("input")) for table in template.lists.values()}
    for row in list(grid.rows)[:_HEADER_WITHIN]:
        texts = set(_spelled(grid.rows[row]).values())
        found = [Header((2, 0, 0), row, [])] if {"key", "value"} <= {_PAIRS.get(text) for text in texts} else []
        for table, known in columns.items():
            named = {known[text] for text in texts if text in known}
            lacking = sum(item.required and item not in named for item in table.of("input"))
            if len(named) > 1:
                found.append(Header((len(named), spelling(table.name) in spelling(grid.name), -lacking), row, [table]))
        for header in found:
            if best is None or header.score > best.score:
                best = header
            elif header.score == best.score and header.row == best.row:
                best.tables.extend(header.tables)
    return best


def add_grid(entries: Entries, grid: Grid, header: Header, asked: numerals.Decimal | None) -> None:
    if len(header.tables) > 1:
        names = " or ".join(table.name for table in header.tables)
        entries.problems.append(f"{grid.at(header.row)}  These columns fit {names}. Name the file or sheet after one.")
        return
    for row in (row for row in grid.rows if row < header.row):
        cells = list(grid.rows[row].values())
        if len(cells) > 2 and any(_numeric(cell) for cell in cells):
            entries.problems.append(
                f"{grid.at(row)}  It looks like data, but stands above the header. Move it below, or remove it."
            )
        else:
            entries.notices.append(f"{grid.at(row)}  Skipped as a title: {quoted(_text(cells[0]))}.")
    rows = {row: cells for row, cells in grid.rows.items() if row > header.row}
    if header.tables:
        _add_rows(entries, grid, header.row, header.tables[0], rows, asked)
    else:
        _add_pairs(entries, grid, header.row, rows, asked)


def _text(cell: Content) -> str:
    return exact(cell.number if isinstance(cell, Formatted) else cell)


def _numeric(cell: Content) -> bool:
    return isinstance(cell, float | Formatted) or numerals.is_number(cell)


def _decimal(grid: Grid, cells: Sequence[Content], asked: numerals.Decimal | None) -> numerals.Decimal | None:
    """The decimal mark that the list's other numbers use, if they agree."""
    marks = numerals.decimal_marks(cell for cell in cells if isinstance(cell, str))
    return asked or (marks.pop() if len(marks) == 1 else None if marks else grid.decimal)


def _content(cell: Content, item: Item | None) -> object:
    if not isinstance(cell, Formatted):
        return cell
    if item is None or item.type != "number":
        return cell.number
    return f"{cell.number * 100:.12e}%" if cell.kind == "percent" else "a date"


def _add_rows(
    entries: Entries,
    grid: Grid,
    top: int,
    table: Table,
    rows: Mapping[int, Mapping[int, Content]],
    asked: numerals.Decimal | None,
) -> None:
    known, heads = by_spelling(table.of("input")), grid.rows[top]
    results = {
        spelling(name) for name in ("status", "warning", "entry", *(item.name for item in table.of("calculation")))
    }
    columns: dict[int, Item] = {}
    for column, head in heads.items():
        item = known.get(spelling(_text(head)))
        if item and item in columns.values():
            entries.problems.append(f"{grid.at(top, column)}  {item.name} heads two columns. Keep one of them.")
        elif item:
            columns[column] = item
        elif spelling(_text(head)) in results:
            entries.notices.append(f"{grid.at(top, column)}  Skipped, because the workbook computes {_text(head)}.")
        else:
            hint = suggest(_text(head), [item.name for item in table.of("input")], listing=20)
            entries.problems.append(
                f"{grid.at(top, column)}  {quoted(_text(head))} is not a column of {table.name}. {hint}"
            )
    numeric = [column for column, item in columns.items() if item.type == "number"]
    decimal = _decimal(grid, [cells[column] for cells in rows.values() for column in numeric if column in cells], asked)
    for row, cells in rows.items():
        if all(
            column in columns and _is_heading(_text(cell), columns[column])
            for column, cell in cells.items()
            if column in columns or column not in heads
        ):
            entries.notices.append(f"{grid.at(row)}  Skipped: it holds only headings, units or results.")
            continue
        index = entries.new_row(table.name, grid.at(row))
        for column, cell in cells.items():
            if item := columns.get(column):
                entries.put(
                    Slot(item.name, table.name, index), item, _content(cell, item), grid.at(row, column), decimal
                )
            elif column not in heads:
                message = (
                    f"{quoted(_text(cell))} has no heading above it. Check this row's separators, or add the heading."
                )
                entries.problems.append(f"{grid.at(row, column)}  {message}")
    entries.notices.append(f"{grid.place}  Read {counted(entries.sizes.get(table.name, 0), 'row')} into {table.name}.")


def _is_heading(text: str, item: Item) -> bool:
    return spelling(text) in {spelling(words) for words in (item.name, item.label, item.unit)} - {""}


def _add_pairs(
    entries: Entries, grid: Grid, top: int, rows: Mapping[int, Mapping[int, Content]], asked: numerals.Decimal | None
) -> None:
    where = {_PAIRS[text]: column for column, text in _spelled(grid.rows[top]).items() if text in _PAIRS}
    inputs = by_spelling(entries.template.inputs.values())
    decimal = _decimal(grid, [cells.get(where["value"]) for cells in rows.values()], asked)
    for column in sorted({column for cells in rows.values() for column in cells} - set(where.values())):
        row = next(row for row, cells in rows.items() if column in cells)
        entries.problems.append(f"{grid.at(row, column)}  This column is not key, value or basis. Remove it.")
    for row, cells in rows.items():
        key = _text(cells.get(where["key"]))
        value = _content(cells.get(where["value"]), inputs.get(spelling(key)))
        add_single(entries, inputs, key, value, grid.at(row, where["value"]), decimal)
        if where.get("basis") in cells and spelling(key) in inputs:
            add_single(
                entries, inputs, f"{key}_basis", _text(cells[where["basis"]]), grid.at(row, where["basis"]), None
            )
