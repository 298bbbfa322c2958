"""Whether the charts on our sheets plot the workbook's own figures."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from steerbook.audit.findings import Finding, warning
from steerbook.audit.placement import Placement, wording
from steerbook.audit.printing import foreign_figure
from steerbook.audit.submission import Submission
from steerbook.excel import number_formats
from steerbook.excel.address import Address, Area
from steerbook.excel.read.drawing import Drawn, FoundChart, Source
from steerbook.excel.values import Value, quoted, rounded, same, shortened
from steerbook.plan.model import PlacedChart

_TYPED = "plots typed figures, and not the cells of the workbook"
_NEARLY = 0.95


class Judged(NamedTuple):
    at: Address
    drawn: Drawn
    chart: FoundChart
    ours: bool  # it has the title of one of ours, or stands in its place
    in_place: bool
    fault: str | None


def forged_charts(submission: Submission) -> Iterator[Finding]:
    for at, _, chart, ours, _, fault in judged(submission):
        if fault:
            cure = "`steerbook regenerate` restores it." if ours else "Point it at cells, or delete it."
            yield warning(at, f"The chart {quoted(chart.title) + ' ' if chart.title else ''}{fault}. {cure}")


def judged(submission: Submission) -> Iterator[Judged]:
    placement = submission.placement
    for planned, name in placement.sheets.items():
        found = [(drawn, drawn.chart) for drawn in submission.book.sheets[name].drawn if drawn.chart]
        rows = enumerate(placement.plan.sheet[planned].rows, 1) if found else ()
        ours = {Address(planned, number, 1): row.chart for number, row in rows if row.chart}
        titles = {wording(chart.title) for _, chart in found}
        for drawn, chart in found:
            here = [at for at in ours if drawn.start.row in (at.row, _row_of_chart(placement, at))]
            named = [at for at in ours if wording(ours[at].chart.title) == wording(chart.title)]
            claimed = named or [
                at for at in here if drawn.start.column == 1 and wording(ours[at].chart.title) not in titles
            ]
            faults = [_repointed(submission, at, ours[at], chart) for at in claimed] or [_own_figures(chart)]
            fault = faults[0] if all(faults) else _relabelled(chart)
            if claimed and not named and not fault and (figure := foreign_figure(submission, chart.title)):
                fault = f"has a title with the figure {figure}, which the workbook does not hold"
            at = Address(name, max(1, drawn.start.row), max(1, drawn.start.column))
            yield Judged(at, drawn, chart, bool(claimed), bool({*here} & {*claimed}), fault)


def _row_of_chart(placement: Placement, at: Address) -> int | None:
    above = placement.row(at.sheet, at.row - 1)
    return above and above + 1


def _own_figures(chart: FoundChart) -> str | None:
    return _TYPED if any(series.values.typed for series in chart.series) else None


def _relabelled(chart: FoundChart) -> str | None:
    if label := next((text for text in chart.labels if re.fullmatch(r"[^\w]*\d[\d.,]*(?: \S+)?", text)), None):
        return f"has the typed label {quoted(label)} on a point"
    if any(map(number_formats.forges, chart.number_formats)):
        return "has a number format that shows other figures"
    return "has an axis in other units, and does not say so" if chart.rescaled else None


def _repointed(submission: Submission, at: Address, placed: PlacedChart, chart: FoundChart) -> str | None:
    """A chart may gain a series, such as a limit, but each of ours must still be there."""
    header, rows = [at.row - placed.size - 1], range(at.row - placed.size, at.row)

    def shows(source: Source, column: int, rows: Sequence[int]) -> bool:
        cells = [Address(at.sheet, row, column) for row in rows]
        if source.reference:
            return _refers_to(submission.placement, source.reference, cells[0], cells[-1])
        # LibreOffice keeps the last figures of a chart whose references a script has broken.
        honest = [submission.as_built[cell] for cell in cells]
        return len(source.typed) == len(honest) and all(map(_is_copy, source.typed, honest))

    for column in placed.chart.columns:
        series = next((one for one in chart.series if shows(one.values, column, rows)), None)
        if not series:
            plots = ", ".join(one.values.reference for one in chart.series) or "nothing"
            start = submission.placement.nearest(Address(at.sheet, rows[0], column))
            return _own_figures(chart) or f"plots {shortened(plots, 100)}, and should plot the column from {start} down"
        renamed = series.name.reference and not shows(series.name, column, header)
        if renamed or not shows(series.categories, 1, rows):
            return "takes the names of its figures from elsewhere than the cells beside them"
        plotted = (submission.as_built[Address(at.sheet, row, column)] for row in rows)
        figures = [value for value in plotted if isinstance(value, float) and value > 0]
        lowest, highest = min(figures, default=0), max(figures, default=0)
        if figures and chart.floor is not None and chart.floor > lowest:
            return f"has an axis that starts at {rounded(chart.floor)}, and hides a figure of {rounded(lowest)}"
        if chart.ceiling is not None and chart.ceiling < highest * _NEARLY:
            return f"has an axis that ends at {rounded(chart.ceiling)}, and cuts off a figure of {rounded(highest)}"
    return None


def _refers_to(placement: Placement, reference: str, first: Address, last: Address) -> bool:
    """A script that inserts rows or renames a sheet leaves a chart's references as they were planned."""
    area = Area.parse(reference.strip("()"))
    if not area or (area.sheet or "").lower() not in (placement.sheets[first.sheet].lower(), first.sheet.lower()):
        return False
    places = [(first, last), (placement.find(first) or first, placement.find(last) or last)]
    return any(area.extent == Area.between(*ends).extent for ends in places)


def _is_copy(typed: str, value: Value) -> bool:
    try:
        return same(float(typed), value) or not (float(typed) or isinstance(value, float))  # a word is plotted as 0
    except ValueError:
        return wording(typed) == wording(value)
