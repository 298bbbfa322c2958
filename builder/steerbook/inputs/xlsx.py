"""The sheets of an .xlsx file as grids."""

from collections.abc import Iterator
from contextlib import suppress
from xml.etree.ElementTree import ParseError
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile

from steerbook.excel import formula
from steerbook.excel.address import Address, Area
from steerbook.excel.read.book import Book, Found, FoundSheet
from steerbook.excel.read.package import Package, Unreadable, local
from steerbook.excel.read.sheet import rich_text
from steerbook.excel.read.workbook import read_book
from steerbook.excel.sandbox import Sandbox
from steerbook.inputs.grid import SUMMING, Content, Formatted, Grid, Merge, raised, shown_as, tidy

_COMPUTED = ("converted", "Computed the formulas, since the file does not hold their true results.")
_TRUSTED = ("assumed", "Took the stored 0 of a formula that cannot be computed here.")
_FROM_1904 = ("converted", "Converted dates from the 1904 date system.")


def grids(data: bytes, ours: bool) -> list[Grid]:
    book = read_book(data)
    if book.target("about_template") and not ours:
        raise Unreadable("It is a steerbook workbook, not a list. `steerbook regenerate` builds it anew.")
    cells = [(sheet, *found) for sheet in book.sheets.values() for found in sheet.filled() if found[2].formula]
    # A script that writes formulas stores 0, or nothing, for each. No such 0 may stand for want of a better value.
    if not any(cell.value for *_, cell in cells):
        for sheet, row, column, cell in cells:
            sheet.rows[row][column] = cell._replace(value=None)
    sandbox, runs = Sandbox(book), dict(_runs(data))
    return [_grid(book, sheet, sandbox, runs) for sheet in book.sheets.values()]


def _grid(book: Book, sheet: FoundSheet, sandbox: Sandbox, runs: dict[str, tuple[str, bool]]) -> Grid:
    rows: dict[int, dict[int, Content]] = {}
    struck: dict[int, list[int]] = {}
    sums: dict[int, list[int]] = {}
    told: dict[tuple[str, str], list[tuple[int, int]]] = {}
    for row, column, cell in sheet.filled():
        value: Content = cell.value
        if cell.formula and (not value or book.manual_calculation):
            value = sandbox.value_or_error(address := Address(sheet.name, row, column))
            if value != cell.value or (value == 0 and sandbox.trusted(address)):
                told.setdefault(_COMPUTED if value != cell.value else _TRUSTED, []).append((row, column))
        crossed = False
        if isinstance(value, str):
            value, crossed = runs.get(value, (value, False))
            value = tidy(value) or None
        elif isinstance(value, float):
            value = shown_as(value, book.styles.number_format(cell.style), book.date1904)
            if book.date1904 and isinstance(value, Formatted) and value.kind == "date":
                told.setdefault(_FROM_1904, []).append((row, column))
        if value is None:
            continue
        rows.setdefault(row, {})[column] = value
        if crossed or book.styles.struck(cell.style):
            struck.setdefault(row, []).append(column)
        if _sums_its_column(cell, row, column):
            sums.setdefault(row, []).append(column)
    for table in book.tables.values():
        if table.sheet == sheet.name and table.totals:
            sums[table.rows.stop] = list(range(table.left, table.left + len(table.columns)))
    return Grid(
        "",
        sheet.name,
        rows,
        hidden=sheet.hidden,
        hidden_rows=sheet.hidden_rows | {row for row, height in sheet.heights.items() if height < 1},
        struck=struck,
        merges=[Merge(area.rows, area.columns) for area in sheet.merges],
        sums=sums,
        told=told,
    )


def _sums_its_column(cell: Found, row: int, column: int) -> bool:
    if not cell.formula or not (SUMMING.match(cell.formula) or "+" in cell.formula):
        return False
    areas = [area for text in formula.references(cell.formula) if (area := Area.parse(text)) and not area.sheet]
    own = [area for area in areas if area.columns == range(column, column + 1) and row not in area.rows]
    return len(own) == len(areas) and sum(len(area.rows) for area in own) > (not SUMMING.match(cell.formula))


def _runs(data: bytes) -> Iterator[tuple[str, tuple[str, bool]]]:
    """Texts of which a part is raised or struck through. Read plainly, 250 with a raised 1 would be 2501."""
    package = Package(data)
    shared = [part for part in package.parts if part.endswith("sharedstrings.xml")]
    inline = [part for part in package.parts if part.startswith("xl/worksheets/sheet") and package.is_small(part)]
    for part in shared[:1] or inline:
        with suppress(ParseError, ExpatError, BadZipFile):  # the parts that the workbook uses have been read already
            for element in package.elements(part):
                if local(element.tag) not in ("si", "is"):
                    continue
                texts, crossed = [], False
                for run in (run for run in element if local(run.tag) == "r"):
                    looks = {local(look.tag): look.get("val", "1") for look in run.iter()}
                    text = "".join(child.text or "" for child in run if local(child.tag) == "t")
                    texts.append(raised(text) if looks.get("vertAlign") == "superscript" else text)
                    crossed = crossed or (looks.get("strike", "0") in ("1", "true") and bool(text.strip()))
                if texts and (crossed or "".join(texts) != rich_text(element)):
                    yield rich_text(element), ("".join(texts), crossed)
                element.clear()
