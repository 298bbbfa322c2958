"""All that shows a reader something else than the cells hold."""

from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from steerbook.audit import charts, masks, printing, twins
from steerbook.audit.coverings import coverings
from steerbook.audit.findings import Finding
from steerbook.audit.submission import Submission
from steerbook.audit.totals import wrong_totals

_MOST_OF_A_KIND = 200


class Accused(NamedTuple):
    """The parts of a file that a regenerated workbook must not carry over. Sheets have their names in that file."""

    headers: set[str]
    print_areas: set[str]
    twins: set[str]
    rules: set[tuple[str, int]]  # a sheet, and the index of a conditional format's look
    our_charts: set[str]  # parts of the package
    forged_charts: set[str]


def misleading(submission: Submission) -> Iterator[Finding]:
    kinds = (
        twins.look_alikes,
        masks.masked_values,
        masks.masking_rules,
        coverings,
        charts.forged_charts,
        printing.other_figures,
        printing.cut_off,
        wrong_totals,
    )
    return chain.from_iterable(islice(kind(submission), _MOST_OF_A_KIND) for kind in kinds)


def _sheets(findings: Iterator[Finding]) -> set[str]:
    return {one.sheet for one in findings if one.sheet}


def accused(submission: Submission) -> Accused:
    judged = list(charts.judged(submission))
    return Accused(
        headers=_sheets(printing.other_figures(submission)),
        print_areas=_sheets(printing.cut_off(submission)),
        twins=_sheets(twins.look_alikes(submission)),
        rules={(at.sheet, rule.look) for rule, at, _ in masks.masking(submission) if isinstance(rule.look, int)},
        our_charts={one.chart.part for one in judged if one.ours},
        forged_charts={one.chart.part for one in judged if one.fault},
    )
