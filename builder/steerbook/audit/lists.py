"""Finding a plan's tables in a file, and the rows that belong to each list."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from steerbook.excel import formula, number_formats, numerals
from steerbook.excel.address import Area, TableArea
from steerbook.excel.read.book import Book, Found, FoundSheet
from steerbook.excel.values import Value, same
from steerbook.template.model import Item, Table

_WORDS = r"(?:sub-?)?totals?|sum|summe|gesamt|overall|Σ"
_TOTAL = re.compile(rf"\b(?:{_WORDS})\b|^all \w+$", re.IGNORECASE)
_ONLY_TOTAL = re.compile(
    rf"(?:(?:grand|site|plant|facility|annual) )?(?:{_WORDS})(?:,? (?:of |for )?all\b.*| ?\(.*\))?", re.IGNORECASE
)
_STATISTIC = re.compile(rf"{_TOTAL.pattern}|^(?:average|mean|max(?:imum)?|min(?:imum)?|count)\b", re.IGNORECASE)
_PARTICULAR = re.compile(
    r"(?i)(?:date|(?:reporting )?year|permit|licen[cs]e|rev(?:ision)?|version|page|(?:tele)?phone)\b"
)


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


def sums_up(label: Value) -> bool:
    return isinstance(label, str) and bool(_TOTAL.search(label))


def names_a_total(label: Value) -> bool:
    """Stricter than `sums_up`: a source may be called "Total Aggregates pit"."""
    return isinstance(label, str) and bool(_ONLY_TOTAL.fullmatch(label.strip(" :.")))


def list_rows(
    book: Book, table: TableArea, spec: Table, former: Mapping[str, str] | None = None
) -> tuple[Sequence[int], list[int]]:
    """The rows inside the table up to its last filled one, and the rows of entries typed below it."""
    inside, sheet = filled_rows(book, table), book.sheets[table.sheet]
    inputs = {c: item for item in spec.of("input") if (c := table.column((former or {}).get(item.name, item.name)))}
    taken = [other for other in book.tables.values() if other.sheet == table.sheet and other is not table]
    below = [
        row
        for row in sorted(sheet.rows)
        if row > table.whole[-1]
        and not any(row in other.whole for other in taken)
        and _is_entry(book, table, row, inputs)
    ]
    if not table.name:  # plain cells have no end to be outside of
        return list_rows(
            book, replace(table, name="?", size=max(below, default=table.header + 1) - table.header), spec, former
        )[0], []
    return range(table.header + 1, max(inside, default=table.header + 1) + 1), below


def _is_entry(book: Book, table: TableArea, row: int, inputs: Mapping[int, Item]) -> bool:
    """As against a note, a total, a sum on the side, or a signature with its date."""
    sheet = book.sheets[table.sheet]
    filled = {column: cell for column in inputs if not (cell := sheet.get(row, column)).empty}
    numbers = {column: cell for column, cell in filled.items() if inputs[column].type == "number"}
    numbers = {column: cell for column, cell in numbers.items() if not _is_date(book, cell)}
    typed = [c for c, cell in numbers.items() if cell.formula is None and _is_number(cell.value)]
    computed = [c for c, cell in numbers.items() if cell.formula and not _sums_table(cell.formula, table, c)]
    computed = [c for c in computed if numbers[c].value is None or _is_number(numbers[c].value)]
    required = {column for column, item in inputs.items() if item.required}
    chosen = any(inputs[c].type == "choice" and c != table.left for c in filled)
    complete = required <= filled.keys() and len(filled) > 1
    labels = [cell.value for cell in sheet.rows[row].values() if isinstance(cell.value, str)]
    if not chosen:
        if len(typed + computed) == 1 and labels and _PARTICULAR.match(labels[0]):
            return False
        sums = [_adds_up(sheet, table, row, column) for column in typed]
        described = complete and len(typed + computed) > 1 and not any(sums) and not any(map(names_a_total, labels))
        if (sums and all(sums)) or (any(map(_STATISTIC.search, labels)) and not described):
            return False
    return bool(typed) or len(computed) > 1 or (complete and bool(computed or chosen))


def _is_date(book: Book, cell: Found) -> bool:
    return number_formats.kind(1.0, book.styles.number_format(cell.style)) == "date"


def _is_number(value: Value) -> bool:
    return isinstance(value, float) or numerals.is_number(value)


def _sums_table(text: str, table: TableArea, column: int) -> bool:
    """Whether a formula works on several rows of its own column."""
    try:
        references = formula.references(text)
    except ValueError:
        return False
    parts = [part for reference in references if (part := formula.Column.parse(reference))]
    areas = [area for reference in references if (area := Area.parse(reference))]
    rows = [a.rows for a in areas if (a.sheet or table.sheet) == table.sheet and column in a.columns]
    whole = any(not part.part and part.table.casefold() in ("", table.name.casefold()) for part in parts)
    return whole or sum(map(len, rows)) > 1


def _adds_up(sheet: FoundSheet, table: TableArea, row: int, column: int) -> bool:
    values = (sheet.get(above, column).value for above in table.rows)
    terms = [value for value in values if isinstance(value, float)]
    return len(terms) > 1 and same(sheet.get(row, column).value, sum(terms))
