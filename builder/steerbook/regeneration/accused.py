"""What on the template's sheets is not the author's own work, and so is not carried."""

from typing import NamedTuple

from steerbook.audit.submission import Submission
from steerbook.excel import number_formats
from steerbook.write.parts import markup
from steerbook.write.parts.document import Document


class Accused(NamedTuple):
    headers: set[str]
    print_areas: set[str]
    twins: set[str]
    rules: set[tuple[str, int]]
    our_charts: set[str]
    forged_charts: set[str]


def accused(submission: Submission, document: Document) -> Accused:
    found, book = Accused(set(), set(), set(), set(), set(), set()), submission.book
    tabs = {tab.name: tab for tab in document.tabs}
    for planned, name in submission.placement.sheets.items():
        titles = [row.chart.chart.title for row in submission.plan.sheet[planned].rows if row.chart]
        for chart in (chart for part in tabs[name].part.related("drawing") for chart in part.related("chart")):
            if (title := next((one.text for one in markup.within(chart.xml, "t")), None)) in titles:
                titles.remove(title)
                found.our_charts.add(chart.name.lower())
        for _, index in book.sheets[name].conditional_formats:
            if (code := book.styles.conditional_number_format(index)) and number_formats.masking(12345.678, code):
                found.rules.add((name, index))
    return found
