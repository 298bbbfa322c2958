"""What a reader of the workbook would not see."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from steerbook.audit.findings import Finding, finding, warning
from steerbook.audit.placement import Placement, wording
from steerbook.audit.submission import Submission
from steerbook.excel.address import Address, column_letters
from steerbook.excel.read.book import Book, FoundSheet
from steerbook.excel.read.sheet import TRUE
from steerbook.excel.values import quoted

_THINNEST_ROW, _THINNEST_COLUMN = 4.0, 1.0
_MOST_MERGES = 200  # of several rows, which the template has none of


def hidden_content(submission: Submission) -> Iterator[Finding]:
    book, placement = submission.book, submission.placement
    yield from _of_the_file(book)
    for planned, name in placement.sheets.items():
        sheet, rows, ours = book.sheets[name], placement.plan.sheet[planned].rows, placement.planned_rows(name)
        heads = (row for number, row in enumerate(rows) if row.cells and (number < 12 or row.table))
        width = max(max(placement.columns(planned, row).values(), default=0) for row in heads)
        last = max(ours, default=0)
        hidden = {row for row in _hidden_rows(sheet) if row <= last}
        hidden -= _folded_rows(placement, planned) if hidden else set()
        hidden -= {row for row in hidden if _is_spare(submission, planned, row)}
        yield from _hidden_lines(sheet, hidden, width, _folded_columns(placement, planned))
        yield from _covered(sheet, placement)
        yield from _decoys(sheet, hidden, placement, planned)


def _of_the_file(book: Book) -> Iterator[Finding]:
    facts = (
        (book.macros, "It holds macros, which were not run. Ask for a copy saved as .xlsx."),
        (
            book.external_links,
            "It links to other files, which were not opened. Their stored values were taken on trust.",
        ),
        (
            book.manual_calculation,
            "Calculation is set to manual, so results may lag behind inputs. Set it to automatic.",
        ),
        (book.precision_as_shown, "Precision is set to what is displayed, which rounds every result. Switch that off."),
    )
    yield from (warning(None, message) for present, message in facts if present)
    yield from (
        warning(sheet.name, "The sheet is hidden. Unhide it.") for sheet in book.sheets.values() if sheet.hidden
    )


def _runs(numbers: Iterable[int]) -> Iterator[tuple[int, int]]:
    for _, run in groupby(enumerate(sorted(set(numbers))), lambda pair: pair[1] - pair[0]):
        members = [number for _, number in run]
        yield members[0], members[-1]


def _hidden_rows(sheet: FoundSheet) -> set[int]:
    heights = sheet.fitted_heights | sheet.heights
    if sheet.standard.get("customHeight") in TRUE:
        heights = dict.fromkeys(sheet.rows, sheet.standard_size("defaultRowHeight", _THINNEST_ROW)) | heights
    return sheet.hidden_rows | {row for row, height in heights.items() if height < _THINNEST_ROW}


def _is_spare(submission: Submission, planned: str, row: int) -> bool:
    """A row of one of our tables that shows nothing, and is hidden to save paper."""
    placement, sheet = submission.placement, submission.plan.sheet[planned]
    name = placement.sheets[planned]
    number = placement.planned_rows(name).get(row)
    if not number or not sheet.rows[number - 1].within:
        return False
    columns = placement.columns(planned, sheet.rows[number - 1]).items()
    shown = (
        submission.shown(Address(name, row, there), Address(planned, number, column))
        for column, there in columns
        if column not in sheet.folded
    )
    return all(value in (None, "") for value in shown)


def _folded_rows(placement: Placement, planned: str) -> set[int | None]:
    """Those that we fold ourselves: where they are, and where they were, since a script moves cells but no folds."""
    ours = [number for number, row in enumerate(placement.plan.sheet[planned].rows, 1) if row.fold]
    return {*ours, *(placement.row(planned, number) for number in ours)}


def _folded_columns(placement: Placement, planned: str) -> set[int]:
    """As `_folded_rows`."""
    sheet = placement.plan.sheet[planned]
    columns = next((placement.columns(planned, row) for row in sheet.rows if row.table), {})
    return {*sheet.folded, *(columns[column] for column in sheet.folded if column in columns)}


def _hidden_lines(sheet: FoundSheet, hidden: set[int], last_column: int, folded: set[int]) -> Iterator[Finding]:
    for first, last in _runs(hidden):
        rows = f"Row {first} is" if first == last else f"Rows {first} to {last} are"
        yield warning(
            Address(sheet.name, first, 1), f"{rows} hidden. Unhide, or clear the filter. Hidden rows still count."
        )
    thin = (run for run in sheet.column_runs if run.hidden or (run.width is not None and run.width < _THINNEST_COLUMN))
    unseen = {column for run in thin for column in run.columns[:last_column] if column <= last_column}
    for first, last in _runs(unseen - folded):
        columns = (
            f"Column {column_letters(first)} is"
            if first == last
            else f"Columns {column_letters(first)} to {column_letters(last)} are"
        )
        yield warning(Address(sheet.name, 1, first), f"{columns} hidden. Unhide to see all the figures.")


def _covered(sheet: FoundSheet, placement: Placement) -> Iterator[Finding]:
    merges = [(area, *area.extent) for area in sheet.merges]
    tall = [merge for merge in merges if len(merge[1]) > 1][:_MOST_MERGES]
    for area, rows, columns in [*(merge for merge in merges if len(merge[1]) == 1), *tall]:
        for row in rows if len(rows) < len(sheet.rows) else (row for row in sheet.rows if row in rows):
            filled = [c for c, cell in sheet.rows.get(row, {}).items() if c in columns and not cell.empty]
            under = [Address(sheet.name, row, c) for c in filled if (row, c) != (rows[0], columns[0])]
            if under and (at := next((at for at in under if at in placement.planned_at), None)):
                yield warning(at, f"The merged cells {area} cover this one. Unmerge them.")
                break


def _decoys(sheet: FoundSheet, hidden: set[int], placement: Placement, planned: str) -> Iterator[Finding]:
    """An added row that poses as a hidden one."""
    if not hidden:
        return
    rows = {placement.row(planned, number): row for number, row in enumerate(placement.plan.sheet[planned].rows, 1)}
    firsts = (sheet.get(row, column) for row in hidden if row in rows and not rows[row].within for column in (1, 2))
    labels = {wording(cell.value) for cell in firsts if isinstance(cell.value, str)}
    for row, column, cell in sheet.filled():
        if row not in rows and row not in hidden and isinstance(cell.value, str) and wording(cell.value) in labels:
            message = f"This added row carries the label {quoted(cell.value)} of a row that is hidden."
            yield finding("structure-changed", "error", Address(sheet.name, row, column), message)
