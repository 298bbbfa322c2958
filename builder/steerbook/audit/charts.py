"""Whether the charts on our sheets plot the workbook's own figures."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from steerbook.audit.findings import Finding, warning
from steerbook.audit.placement import Placement, wording
from steerbook.audit.submission import Submission
from steerbook.excel import number_formats
from steerbook.excel.address import Address, Area
from steerbook.excel.read.drawing import Drawn, FoundChart
from steerbook.excel.values import quoted, shortened
from steerbook.plan.model import PlacedChart

_TYPED = "plots typed figures, and not the cells of the workbook"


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
            faults = [_repointed(placement, at, ours[at], chart) for at in claimed]
            fault = _typed(chart) or (faults[0] if faults and all(faults) else None)
            at = Address(name, max(1, drawn.start.row), max(1, drawn.start.column))
            yield Judged(at, drawn, chart, bool(claimed), bool({*here} & {*claimed}), fault)


def _row_of_chart(placement: Placement, at: Address) -> int | None:
    above = placement.row(at.sheet, at.row - 1)
    return above and above + 1


def _typed(chart: FoundChart) -> str | None:
    if any(series.values is None for series in chart.series):
        return _TYPED
    if label := next((text for text in chart.labels if re.fullmatch(r"[^\w]*\d[\d.,]*(?: \S+)?", text)), None):
        return f"has the typed label {quoted(label)} on a point"
    return (
        "has a number format that shows other figures"
        if any(map(number_formats.forges, chart.number_formats))
        else None
    )


def _repointed(placement: Placement, at: Address, placed: PlacedChart, chart: FoundChart) -> str | None:
    """A chart may gain a series, such as a limit, but each of ours must still be there."""
    header, first, last = at.row - placed.size - 1, at.row - placed.size, at.row - 1

    def means(reference: str | None, column: int, top: int, bottom: int) -> bool:
        ends = [Address(at.sheet, row, column) for row in (top, bottom)]
        area = Area.parse((reference or "").strip("()"))
        if not area:
            return False
        # A script that inserts rows or renames a sheet leaves a chart's references as they were.
        places: list[list[Address | None]] = [[*ends], [placement.find(end) for end in ends]]
        sheets = {placement.sheets[at.sheet].lower(), at.sheet.lower()}
        return (area.sheet or "").lower() in sheets and any(
            one and other and area.extent == Area.between(one, other).extent for one, other in places
        )

    for column in placed.chart.columns:
        series = next((one for one in chart.series if means(one.values, column, first, last)), None)
        if not series:
            plots = ", ".join(one.values for one in chart.series if one.values) or "nothing"
            start = placement.nearest(Address(at.sheet, first, column))
            return f"plots {shortened(plots, 100)}, and should plot the column that starts at {start}"
        if not means(series.categories, 1, first, last) or (
            series.name and not means(series.name, column, header, header)
        ):
            return "takes the names of its figures from other cells than those beside them"
    return None
