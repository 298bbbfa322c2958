"""Finding the master's tables, however the program that saved it left them."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from steerbook.excel import number_formats
from steerbook.excel.address import Address
from steerbook.excel.read.book import NOTHING, Book, Found, FoundSheet
from steerbook.excel.sandbox import Sandbox
from steerbook.excel.values import CellError, Value, exact


class Entry(NamedTuple):
    value: Value
    address: Address | None

    @property
    def place(self) -> str:
        return str(self.address or "Contents")


class RawTable(NamedTuple):
    name: str
    place: str
    headers: tuple[str, ...]
    rows: tuple[dict[str, Entry], ...]


def words(value: Value) -> str:
    return " ".join((value if isinstance(value, str) else exact(value)).split())


def _header(value: Value) -> str:
    return re.sub(r"\W+", "_", words(value).lower())


def _value(sandbox: Sandbox, cell: Found, address: Address) -> Value:
    """A cell that shows 70% is given as that text, since only its unit can say whether it means 70 or 0.7."""
    value, formula, style = cell
    if formula:
        value = sandbox.value_or_error(address)
        if sandbox.trusted(address):
            return CellError("a formula that cannot be computed here")
    if isinstance(value, str):
        return " ".join(value.split()) or None
    if isinstance(value, float) and value and "%" in (code := sandbox.book.styles.number_format(style)):
        return f"{value * 100:.15g}%" if number_formats.kind(value, code) == "percent" else value
    return value


def edition(book: Book) -> Entry:
    """The named cell, or else the cell to the right of the word "Edition"."""
    beside = (
        Address(sheet.name, row, column + 1)
        for sheet in book.sheets.values()
        for row, column, cell in sheet.filled()
        if _header(cell.value) == "edition"
    )
    address = book.target("edition") or next(beside, None)
    return Entry(_value(Sandbox(book), book.get(address), address), address) if address else Entry(None, None)


def raw_tables(book: Book, sheets: Iterable[str]) -> Iterator[RawTable]:
    """A table runs to the end of its sheet, because only Excel extends a table when one types below it."""
    sandbox = Sandbox(book)
    for sheet in (book.sheets[name] for name in sheets):
        starts = _starts(book, sheet)
        for name, header, columns in starts:
            end = min((other for _, other, _ in starts if other > header), default=max(sheet.rows, default=0) + 1)
            headers = {c: text for c in columns if (text := _header(sheet.get(header, c).value))}
            rows = []
            for row in sorted(r for r in sheet.rows if header < r < end):
                cells, entries = sheet.rows[row], {}
                for column, text in headers.items():
                    place = Address(sheet.name, row, column)
                    entries[text] = Entry(_value(sandbox, cells.get(column, NOTHING), place), place)
                rows.append(entries)
            yield RawTable(name, str(Address(sheet.name, header, min(columns))), tuple(headers.values()), tuple(rows))


def _starts(book: Book, sheet: FoundSheet) -> list[tuple[str, int, list[int]]]:
    """Name, header row and columns of each table on a sheet."""
    tables = [table for table in book.tables.values() if table.sheet == sheet.name]
    if len(tables) > 1:
        return [(t.name.lower(), t.header, list(range(t.left, t.left + len(t.columns)))) for t in tables]
    for row in sorted(sheet.rows):
        texts = {_header(cell.value) for cell in sheet.rows[row].values()}
        if ("key" in texts and len(texts - {""}) > 1) or {"table", "column"} <= texts:
            return [(tables[0].name.lower() if tables else _header(sheet.name), row, sorted(sheet.rows[row]))]
    return [(table.name.lower(), table.header, sorted(sheet.rows.get(table.header, [1]))) for table in tables]
