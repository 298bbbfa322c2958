"""What the audit holds against a file. It would mislead a reader of the new workbook too, so it is not carried."""

from collections.abc import Iterator
from typing import NamedTuple

from steerbook.audit import charts, masks, printing, twins
from steerbook.audit.findings import Finding
from steerbook.audit.placement import wording
from steerbook.audit.submission import Submission
from steerbook.excel.address import Address


class Mask(NamedTuple):
    """A conditional format that hides or alters a figure."""

    at: Address
    kind: str
    look: int | None  # its dxfId, if it has one


class Accused:
    """Sheets have their names in the old file, and charts the names of their parts."""

    def __init__(self, submission: Submission) -> None:
        self.headers = _sheets(printing.other_figures(submission))
        self.print_areas = _sheets(printing.cut_off(submission))
        self.twins = _sheets(twins.look_alikes(submission))
        self.masks = [
            Mask(at, rule.kind, rule.look if isinstance(rule.look, int) else None)
            for rule, at, _ in masks.masking(submission)
        ]
        judged = sorted(charts.judged(submission), key=lambda one: not one.in_place)
        self.forged_charts = {one.chart.part for one in judged if one.fault}
        first = {(one.at.sheet, wording(one.chart.title)): one.chart for one in reversed(judged) if one.ours}
        self.our_charts = {chart.part for chart in first.values()}  # a second copy is the author's
        planned = (row.chart.chart for sheet in submission.plan.sheets for row in sheet.rows if row.chart)
        series = {wording(chart.title): len(chart.columns) for chart in planned}
        self.extended_charts = {
            chart.part
            for (_, title), chart in first.items()
            if len(chart.series) > series.get(title, len(chart.series))
        }


def _sheets(findings: Iterator[Finding]) -> set[str]:
    return {one.sheet for one in findings if one.sheet}
