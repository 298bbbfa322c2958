"""All that shows a reader something else than the cells hold."""

from collections.abc import Iterator
from itertools import chain, islice

from steerbook.audit import charts, masks, printing, twins
from steerbook.audit.coverings import coverings
from steerbook.audit.findings import Finding
from steerbook.audit.submission import Submission
from steerbook.audit.totals import wrong_totals

_MOST_OF_A_KIND = 200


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
