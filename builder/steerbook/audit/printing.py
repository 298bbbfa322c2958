"""What a printed page adds to the cells, and what it leaves out."""

import re
from collections.abc import Iterator

from steerbook.audit import masses
from steerbook.audit.corrections import values_of
from steerbook.audit.findings import Finding, warning
from steerbook.audit.submission import Submission
from steerbook.excel import formula, numerals
from steerbook.excel.address import Address, Area
from steerbook.excel.values import CHECK, FIX, Value, exact, is_rounding_of, quoted, shortened
from steerbook.plan.model import Cell
from steerbook.template.model import Item

_CODE = re.compile(r'&(?:"[^"]*"|K[0-9A-Fa-f+-]{6}|\d+|[BEIOSUXYH])')
_NUMBER = r"(?<![\w.,/-])(\d(?:[\d.,]*\d)?(?:e[-+]?\d+)?)(?![\d]|[-/.:]\d)"
_AMOUNTS = rf"(?:{masses.NAMES})s?|ppm"
_RESULTS = r"totals?|releases?|emissions?|doses?|exposures?|intake|results?|TSP|PM ?10|PM ?2\.5"
_SIZE = re.compile(r"(?i)\b(TSP|PM ?10|PM ?2\.5)\W{1,4}$")
_PERIOD = re.compile(
    r"(?i)(?:\w+(?: ?/ ?| per | an? )(?:site-)?|(?=tpy))(?:(?P<yr>yr|year|tpy)|(?P<day>day)|(?P<h>h|hr|hour))\b"
)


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
    return next((found[1] for found in _figures(submission, line) if not _is_held(submission, found)), None)


def _labels(submission: Submission) -> Iterator[str]:
    """Of the rows of figures on the first sheet."""
    summary = submission.plan.sheets[0]
    for number, row in enumerate(summary.rows, 1):
        values = submission.as_built.row(summary.name, number)
        if 1 in row.cells and any(isinstance(value, float) for value in values):
            yield exact(row.cells[1].value or values[0])


def _figures(submission: Submission, line: str) -> Iterator[re.Match[str]]:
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
        yield from re.finditer(pattern, line, re.IGNORECASE)


def _held(submission: Submission) -> Iterator[tuple[Item, float]]:
    model, template = submission.as_built, submission.plan.template
    shown = {cell.item for view in (*template.summary, *template.results) for row in view.rows for cell in row}
    for item in template.order:
        if item.type == "number" and (item.result or item.required or item in shown):
            yield from ((item, value) for value in values_of(model, item) if isinstance(value, float))
    for slot, value in model.inputs.items():
        typed = template.items.get(slot.key)
        if typed and isinstance(value, float):
            yield typed, value


def _period(unit: str) -> str | None:
    found = _PERIOD.match(unit)
    return found and found.lastgroup


def _is_held(submission: Submission, figure: re.Match[str]) -> bool:
    """Among a workbook's many figures one fits by chance, so the mass, period and particle size must fit too."""
    try:
        readings = {numerals.parse(figure[1], "point"), numerals.parse(figure[1], "comma")}
    except ValueError:
        return True
    unit, named = figure.string[figure.end(1) :].lstrip(), _SIZE.search(figure.string[: figure.start(1)])
    mass, period, size = masses.kilograms(unit), _period(unit), re.sub(r"\W", "", named[1]).lower() if named else ""
    held = list(_held(submission))
    for item, value in [(item, value) for item, value in held if size in item.key.lower()] or held:
        own = masses.kilograms(item.unit)
        if (mass and not own) or (period and _period(item.unit) not in (None, period)):
            continue
        if any(is_rounding_of(reading, value * own / mass if mass and own else value) for reading in readings):
            return True
    return False


def cut_off(submission: Submission) -> Iterator[Finding]:
    placement = submission.placement
    for planned_name, name in placement.sheets.items():
        text = submission.book.definition("_xlnm.Print_Area", name)
        if not (areas := _areas(text or "")):
            continue
        if found := next(_left_out(submission, planned_name, areas), None):
            message = f"The print area {shortened(text or '', 60)} leaves out {found[1]}. Clear the print area."
            yield warning(found[0], message, found=text)


def _left_out(submission: Submission, name: str, areas: list[Area]) -> Iterator[tuple[Address, str]]:
    """A wide table may be printed without some of its columns, but each of its rows must show a figure."""
    placement, sheet = submission.placement, submission.plan.sheet[name]
    rows: dict[int, Address | None] = {}
    for at, planned, cell in placement.within(placement.sheets[name]):
        if planned.column in sheet.folded:
            continue
        value, printed = submission.shown(at, planned), any(at.row in a.rows and at.column in a.columns for a in areas)
        if not printed and (what := _must_print(cell, value, sheet.kind)):
            yield at, what
        if cell.item and cell.role != "default" and sheet.rows[planned.row - 1].within and isinstance(value, float):
            rows[at.row] = None if printed else rows.get(at.row, at)
    yield from ((at, "the figures of this row") for at in rows.values() if at)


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
