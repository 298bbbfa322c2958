"""What a reader of the workbook would not see, or would see wrongly."""

from collections.abc import Iterable, Iterator
from itertools import groupby, islice

from steerbook import number_formats
from steerbook.address import Address, Area, column_letters
from steerbook.audit.findings import Finding, finding
from steerbook.audit.placement import Placement, wording
from steerbook.audit.submission import Submission
from steerbook.plan.model import Cell
from steerbook.read.book import Book, FoundSheet
from steerbook.values import exact, plain, quoted
from steerbook.write.theme import properties

_THINNEST_ROW, _THINNEST_COLUMN = 4.0, 1.0
_MOST_MASKS = 200


def _warning(at: Address | str | None, message: str, **details: object) -> Finding:
    return finding("hidden-content", "warning", at, message, **details)


def hidden_content(submission: Submission) -> Iterator[Finding]:
    book, placement = submission.book, submission.placement
    yield from _of_the_file(book)
    used_rows: dict[str, int] = {}
    for _, _, _, found, there in placement.rows():
        used_rows[found.name] = max(used_rows.get(found.name, 0), there or 0)
    for planned, name in placement.sheets.items():
        rows = (row for row in placement.plan.sheet[planned].rows[:12] if row.cells)
        width = max(max(placement.columns(planned, row).values(), default=0) for row in rows)
        yield from _hidden_lines(book.sheets[name], used_rows[name], width)
        yield from _covered(book.sheets[name], placement, planned)
    yield from islice(_masks(submission), _MOST_MASKS)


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
    yield from (_warning(None, message) for present, message in facts if present)
    yield from (
        _warning(sheet.name, "The sheet is hidden. Unhide it.") for sheet in book.sheets.values() if sheet.hidden
    )


def _runs(numbers: Iterable[int]) -> Iterator[tuple[int, int]]:
    for _, run in groupby(enumerate(sorted(set(numbers))), lambda pair: pair[1] - pair[0]):
        members = [number for _, number in run]
        yield members[0], members[-1]


def _hidden_rows(sheet: FoundSheet) -> set[int]:
    return sheet.hidden_rows | {row for row, height in sheet.heights.items() if height < _THINNEST_ROW}


def _hidden_lines(sheet: FoundSheet, last_row: int, last_column: int) -> Iterator[Finding]:
    for first, last in _runs(row for row in _hidden_rows(sheet) if row <= last_row):
        rows = f"Row {first} is" if first == last else f"Rows {first} to {last} are"
        yield _warning(
            Address(sheet.name, first, 1), f"{rows} hidden. Unhide, or clear the filter. Hidden rows still count."
        )
    thin = (run for run in sheet.column_runs if run.hidden or (run.width is not None and run.width < _THINNEST_COLUMN))
    for first, last in _runs(column for run in thin for column in run.columns[:last_column] if column <= last_column):
        columns = (
            f"Column {column_letters(first)} is"
            if first == last
            else f"Columns {column_letters(first)} to {column_letters(last)} are"
        )
        yield _warning(Address(sheet.name, 1, first), f"{columns} hidden. Unhide to see all the figures.")


def _covered(sheet: FoundSheet, placement: Placement, planned: str) -> Iterator[Finding]:
    """Cells under a merge, and a visible row that poses as a hidden one."""
    for area in sheet.merges[:5000]:
        rows = area.rows if len(area.rows) < len(sheet.rows) else [row for row in sheet.rows if row in area.rows]
        under = (
            Address(sheet.name, row, column)
            for row in rows
            for column, cell in sheet.rows.get(row, {}).items()
            if column in area.columns and not cell.empty
        )
        if at := next(
            (at for at in under if at[1:] != (area.rows[0], area.columns[0]) and at in placement.planned_at), None
        ):
            yield _warning(at, f"The merged cells {area} cover this one. Unmerge them.")
    hidden = _hidden_rows(sheet)
    if not hidden:
        return
    places = {placement.row(planned, number): row for number, row in enumerate(placement.plan.sheet[planned].rows, 1)}
    labels = {
        wording(cell.value)
        for there, row in places.items()
        if there in hidden
        for cell in list(row.cells.values())[:2]
        if cell.style == "text" and cell.value
    }
    labels |= {
        wording(sheet.get(there, 1).value) for there in places if there in hidden and there and not places[there].within
    }
    for row, column, cell in sheet.filled():
        if row not in places and row not in hidden and isinstance(cell.value, str) and wording(cell.value) in labels:
            message = f"This added row carries the label {quoted(cell.value)} of a row that is hidden."
            yield finding("structure-changed", "error", Address(sheet.name, row, column), message)


def _masking_rules(book: Book, sheet: FoundSheet) -> list[tuple[Area, str]]:
    """When a conditional format applies is not computed, so only one that would mask even a large figure counts."""
    rules = ((area, book.styles.conditional_number_format(index)) for area, index in sheet.conditional_formats)
    return [(area, code) for area, code in rules if code and number_formats.masking(12345.678, code)][:_MOST_MASKS]


def _masks(submission: Submission) -> Iterator[Finding]:
    placement, book = submission.placement, submission.book
    rules = {name: _masking_rules(book, book.sheets[name]) for name in placement.sheets.values()}
    for sheet, number, row, found, there in placement.rows():
        if not there:
            continue
        columns = placement.columns(sheet.name, row)
        for column, cell in row.cells.items():
            value, formula, style = found.get(there, columns.get(column, 0))
            codes = [code] if (code := book.styles.number_format(style)) != "General" else []
            if rules[found.name] and column in columns:
                codes += [
                    code for area, code in rules[found.name] if there in area.rows and columns[column] in area.columns
                ]
            if codes and formula and value is None:
                value = submission.as_built[Address(sheet.name, number, column)]
            if not codes or not isinstance(value, float | str) or value == "":
                continue
            for code in (code for code in codes if number_formats.masking(value, code)):
                if masked := _masked(cell, value, code, Address(found.name, there, columns[column]), submission):
                    yield masked
                    break


def _masked(cell: Cell, value: float | str, code: str, at: Address, submission: Submission) -> Finding | None:
    if (
        isinstance(value, float)
        and (cell.role == "stamp" or cell.style.endswith(("text", "date")))
        and number_formats.kind(value, code) != "number"
    ):
        return None
    master = submission.plan.template.master
    unit = master.unit(cell.default) if cell.default else cell.item.unit if cell.item else ""
    how = number_formats.masking(value, code, fraction=unit in ("kg/kg", "-"))
    if not how or how == number_formats.masking(value, properties(cell.style).get("num_format", "General")):
        return None
    if (
        cell.role == "entry"
        and unit == "%"
        and isinstance(value, float)
        and number_formats.kind(value, code) == "percent"
    ):
        message = (
            f"The cell {how}, but holds {exact(value)}, and the workbook reads {exact(value)} %. "
            "Clear the format and type the figure without %."
        )
        return finding("invalid-input", "error", at, message, found=plain(value))
    return _warning(
        at,
        f"The cell holds {quoted(value)}, but its number format {quoted(code)} {how}.",
        found=code,
        expected=plain(value),
    )
