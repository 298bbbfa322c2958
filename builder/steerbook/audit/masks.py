"""Formats that make a cell show another figure than it holds, or none."""

from collections.abc import Iterator
from itertools import islice

from steerbook.audit.findings import Finding, finding
from steerbook.audit.submission import Submission
from steerbook.excel import number_formats
from steerbook.excel.address import Address, Area
from steerbook.excel.read.book import Book, FoundSheet
from steerbook.excel.values import exact, plain, quoted
from steerbook.plan.model import Cell
from steerbook.write.theme import properties

_MOST_MASKS = 200


def masked_values(submission: Submission) -> Iterator[Finding]:
    return islice(_masks(submission), _MOST_MASKS)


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
            if style in book.styles.unseen and cell.role in ("formula", "entry", "default") and (formula or value):
                message = "Its text cannot be seen: it is tiny, or coloured like its background. Clear the format."
                yield finding("hidden-content", "warning", Address(found.name, there, columns[column]), message)
                continue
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
    return finding(
        "hidden-content",
        "warning",
        at,
        f"The cell holds {quoted(value)}, but its number format {quoted(code)} {how}.",
        found=code,
        expected=plain(value),
    )
