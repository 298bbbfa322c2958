"""Finding a plan's tables in a file, and the rows that belong to each list."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from steerbook.excel import numerals
from steerbook.excel.address import TableArea
from steerbook.excel.read.book import Book
from steerbook.template.model import Table


def find_table(book: Book, planned: TableArea, others: Collection[str]) -> TableArea | None:
    """By its name; or else by its headers, where it was renamed or turned into plain cells."""
    if planned.name.casefold() in book.tables:
        return book.tables[planned.name.casefold()]
    keys = set(planned.columns)
    renamed = (
        t
        for name, t in book.tables.items()
        if name not in others and t.sheet == planned.sheet and keys <= set(t.columns)
    )
    if table := next(renamed, None):
        return table
    sheet = book.sheet_named(planned.sheet)
    for row in sorted(sheet.rows, key=lambda row: abs(row - planned.header))[:50] if sheet else ():
        assert sheet
        heads = {column: cell.value for column, cell in sheet.rows[row].items() if cell.value in keys}
        if len(heads) == len(keys):
            columns = tuple(str(heads.get(column, "")) for column in range(min(heads), max(heads) + 1))
            return TableArea("", sheet.name, row, min(heads), columns, planned.size)
    return None


def filled_rows(book: Book, table: TableArea) -> list[int]:
    rows, right = book.sheets[table.sheet].rows, table.left + len(table.columns)
    return [
        row
        for row in sorted(rows)
        if row in table.rows
        and any(table.left <= column < right and not cell.empty for column, cell in rows[row].items())
    ]


def list_rows(
    book: Book, table: TableArea, spec: Table, former: Mapping[str, str] | None = None
) -> tuple[Sequence[int], list[int]]:
    """The rows inside the table up to its last filled one, and the rows of figures typed below it."""
    inside = filled_rows(book, table)
    numeric = [
        c
        for item in spec.of("input")
        if item.type == "number" and (c := table.column((former or {}).get(item.name, item.name)))
    ]
    taken = [other for other in book.tables.values() if other.sheet == table.sheet and other is not table]
    sheet = book.sheets[table.sheet]

    def holds_figures(row: int) -> bool:
        cells = (sheet.get(row, column) for column in numeric)
        return any(c.formula is None and (isinstance(c.value, float) or numerals.is_number(c.value)) for c in cells)

    below = [
        row
        for row in sorted(sheet.rows)
        if row > table.header + table.size and holds_figures(row) and not any(row in other.rows for other in taken)
    ]
    if not table.name:  # plain cells have no end to be outside of
        return list_rows(
            book, replace(table, name="?", size=max(below, default=table.header + 1) - table.header), spec, former
        )[0], []
    return range(table.header + 1, max(inside, default=table.header + 1) + 1), below
