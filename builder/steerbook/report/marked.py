"""A copy of a submission with each finding at its cell."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import count
from pathlib import Path

from steerbook.audit.findings import SEVERITIES, Finding, Verification
from steerbook.errors import SteerbookError
from steerbook.excel import formula
from steerbook.excel.address import Area
from steerbook.excel.read.book import Comment, Found, FoundSheet
from steerbook.excel.read.package import Unreadable
from steerbook.excel.read.workbook import read_book
from steerbook.files import storage
from steerbook.files.locations import Location
from steerbook.report.audit import FINDING_HEADINGS, finding_row
from steerbook.write.book import Workbook
from steerbook.write.copy import Copier, links_elsewhere
from steerbook.write.listing import Listing, as_sheet
from steerbook.write.theme import theme
from steerbook.write.workbook import write_labels

_NOTE = (
    "Each finding is also a comment at its cell. This copy shows all that was hidden, and has no charts, "
    "drop-downs, links or macros."
)


def write_marked(verification: Verification, path: Location) -> None:
    """Write the marked copy of a readable workbook."""
    try:
        source = read_book(Path(verification.path))
    except Unreadable as error:
        raise SteerbookError(f"{verification.path}  {error}") from None
    book = Workbook("Marked copy")
    title = next(
        name for n in range(len(source.sheets) + 1) if not source.sheet_named(name := f"Findings {n or ''}".strip())
    )
    rows = list(map(finding_row, verification.findings))
    write_labels(
        book,
        as_sheet(
            title, Listing(f"{Path(verification.path).name}: {verification.verdict}", _NOTE, FINDING_HEADINGS, rows)
        ),
    )
    copier = Copier(book, source.styles)
    for name, found in source.sheets.items():
        marks: dict[tuple[int, int], list[Finding]] = {}
        for one in verification.findings:
            if one.sheet == name and one.cell and (area := Area.parse(one.cell)):
                marks.setdefault((area.rows[0], area.columns[0]), []).append(one)
        sheet, shown = book.sheet(name), _revealed(found, marks)
        copier.cells(shown, sheet, (table for table in source.tables.values() if table.sheet == name))
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        for (row, column), findings in marks.items():
            cell, worst = shown.get(row, column), min(SEVERITIES.index(one.severity) for one in findings)
            sheet.put(
                row,
                column,
                cell.value,
                copier.style(cell.style, bg_color=theme()["marks"][worst], border=2),
                cell.formula,
            )
    copier.names(name for name in source.names if _is_plain(name.formula))
    storage.save_workbook(Path(path), book.finish(), "marked")


def mark_all(verifications: Iterable[Verification], folder: Path) -> tuple[list[Path], list[str]]:
    """The copies written, one for each readable workbook, and why any other could not be."""
    written: list[Path] = []
    problems: list[str] = []
    for one in (one for one in verifications if one.verdict != "unreadable"):
        names = (folder / f"{Path(one.path).stem}-marked{f'-{n}' * (n > 1)}.xlsx" for n in count(1))
        path = next(name for name in names if name not in written)
        try:
            write_marked(one, path)
            written.append(path)
        except SteerbookError as error:
            problems += error.problems
        except Exception as error:  # XlsxWriter refuses what a damaged file may hold, such as merges that overlap
            problems.append(f"{one.path}  No marked copy could be made: {error}")
    return written, problems


def _is_plain(text: str) -> bool:
    """The copy is a local file, which opens without Protected View. It keeps no formula that could reach outside."""
    try:
        return formula.functions(text) <= formula.FUNCTIONS and "|" not in text and not links_elsewhere(text)
    except ValueError:
        return False


def _inert(cell: Found) -> Found:
    if cell.formula is None or _is_plain(cell.formula):
        return cell
    return cell._replace(formula=None, value=f"={cell.formula}" if cell.value is None else cell.value)


def _revealed(found: FoundSheet, marks: dict[tuple[int, int], list[Finding]]) -> FoundSheet:
    comments = dict(found.comments)
    for place, findings in marks.items():
        texts = [f"{one.severity}, {one.code}: {one.message}" for one in findings]
        texts += [comments[place].text] if place in comments else []
        comments[place] = Comment("\n\n".join(texts), "steerbook")
    rows = {row: {column: _inert(cell) for column, cell in cells.items()} for row, cells in found.rows.items()}
    runs = [run._replace(hidden=False, width=run.width if (run.width or 0) > 2 else None) for run in found.column_runs]
    heights = {row: height for row, height in found.heights.items() if height > 8}
    return replace(
        found, rows=rows, comments=comments, hidden=False, hidden_rows=set(), column_runs=runs, heights=heights
    )
