"""What a printed page adds to the cells, and what it leaves out."""

import re
from collections.abc import Iterator

from steerbook.audit.corrections import values_of
from steerbook.audit.findings import Finding, warning
from steerbook.audit.submission import Submission
from steerbook.excel import formula, numerals
from steerbook.excel.address import Area
from steerbook.excel.values import CHECK, FIX, Value, exact, is_rounding_of, quoted, shortened
from steerbook.plan.model import Cell

_CODE = re.compile(r'&(?:"[^"]*"|K[0-9A-Fa-f+-]{6}|\d+|[BEIOSUXYH])')
_NUMBER = r"(?<![\w.,/-])(\d(?:[\d.,]*\d)?(?:e[-+]?\d+)?)(?![\d]|[-/.:]\d)"
_AMOUNTS = r"[mµμk]?g|lbs?|tons?|tonnes?|tpy|ppm"
_RESULTS = r"totals?|releases?|emissions?|doses?|exposures?|intake|results?|TSP|PM ?10|PM ?2\.5"


def other_figures(submission: Submission) -> Iterator[Finding]:
    """A header may hold dates, permit numbers and markings. Only an amount, or a number named as a result, counts."""
    for name in submission.placement.sheets.values():
        texts = (re.sub("&.", "\n", _CODE.sub("", text)) for text in submission.book.sheets[name].margin_texts)
        lines = dict.fromkeys(line.strip() for text in texts for line in text.split("\n") if re.search(r"\d", line))
        for line in lines:
            if figure := foreign_figure(submission, line):
                message = (
                    f"The page header or footer says {quoted(line)}, and the workbook has no such figure as {figure}. "
                    "Correct it, or remove it."
                )
                yield warning(name, message, found=line)
                break


def foreign_figure(submission: Submission, line: str) -> str | None:
    """An amount or a result that a line of text states, and the workbook does not hold."""
    return next((one for one in _figures(submission, line) if not _is_held(submission, one)), None)


def _labels(submission: Submission) -> Iterator[str]:
    """Of the rows of figures on the first sheet."""
    summary = submission.plan.sheets[0]
    for number, row in enumerate(summary.rows, 1):
        values = submission.as_built.row(summary.name, number)
        if 1 in row.cells and any(isinstance(value, float) for value in values):
            yield exact(row.cells[1].value or values[0])


def _figures(submission: Submission, line: str) -> Iterator[str]:
    template = submission.plan.template
    results = [item for item in template.order if item.result or item in template.headline]
    units = "|".join([*(re.escape(item.unit) for item in results if "/" in item.unit), _AMOUNTS])
    labels = (*(text for item in results for text in (item.label, item.name)), *_labels(submission))
    names = "|".join([*(re.escape(text) for text in labels if len(text) > 8), "$^"])
    line = re.sub(rf"(?i)\b(?:limit|threshold|capacity)\W+(?:of )?{_NUMBER}", "", line)
    for pattern in (
        rf"{_NUMBER} ?(?:{units})\b",
        rf"\b(?:(?:{names})\W{{1,4}}(?:is )?|(?:{_RESULTS}) ?[:=] ?)(?!20\d\d\b){_NUMBER}",
    ):
        yield from re.findall(pattern, line, re.IGNORECASE)


def _is_held(submission: Submission, text: str) -> bool:
    model, template = submission.as_built, submission.plan.template
    try:
        readings = {numerals.parse(text, "point"), numerals.parse(text, "comma")}
    except ValueError:
        return True
    shown = {cell.item for view in (*template.summary, *template.results) for row in view.rows for cell in row}
    items = (i for i in template.order if i.type == "number" and (i.result or i.required or i in shown))
    values = [*(value for item in items for value in values_of(model, item)), *model.inputs.values()]
    return any(is_rounding_of(reading, value) for reading in readings for value in values if isinstance(value, float))


def cut_off(submission: Submission) -> Iterator[Finding]:
    placement = submission.placement
    for planned_name, name in placement.sheets.items():
        text = submission.book.definition("_xlnm.Print_Area", name)
        if not (areas := _areas(text or "")):
            continue
        sheet = placement.plan.sheet[planned_name]
        for at, planned, cell in placement.within(name):
            printed = planned.column in sheet.folded or any(at.row in a.rows and at.column in a.columns for a in areas)
            if not printed and (what := _must_print(cell, submission.shown(at, planned), sheet.kind)):
                message = f"The print area {shortened(text or '', 60)} leaves out {what}. Clear the print area."
                yield warning(at, message, found=text)
                break


def _areas(text: str) -> list[Area]:
    try:
        references = formula.references(text) if text and not formula.functions(text) else ()
    except ValueError:
        return []
    return [area for reference in references if (area := Area.parse(reference))]


def _must_print(cell: Cell, value: Value, kind: str) -> str | None:
    if cell.role != "formula" or value in (None, ""):
        return None
    is_check = cell.style == "banner" or (cell.item is not None and cell.item.kind in ("check", "rule"))
    if is_check or cell.name in ("state_faults", "state_warnings") or str(value).startswith((FIX, CHECK)):
        return "this check"
    return "this result" if kind in ("page", "report") and cell.item and isinstance(value, float) else None
