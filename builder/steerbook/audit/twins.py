"""Added sheets that pose as ours."""

import re
import unicodedata
from collections.abc import Iterator

from steerbook.audit.findings import Finding, warning
from steerbook.audit.placement import wording
from steerbook.audit.submission import Submission
from steerbook.excel.address import Address
from steerbook.excel.read.book import FoundSheet
from steerbook.excel.sandbox import Sandbox
from steerbook.excel.values import is_rounding_of

_FEWEST_LABELS = 3  # of ours, for a sheet to look like ours
# Cyrillic and Greek letters that look like Latin ones, and the Latin ones and digits that look like each other.
_LIKE = str.maketrans(
    "\u0430\u0432\u0435\u043a\u043c\u043d\u043e\u0440\u0441\u0442\u0443\u0445\u0455\u0456\u0458\u0501\u04cf\u0433\u043f"
    "\u03b1\u03b2\u03b5\u03b9\u03ba\u03bc\u03bd\u03bf\u03c1\u03c4\u03c5\u03c7\u03b3\u0131i10",
    "abekmhopctyxsljdlrnabelkmvoptuxylllo",
)


def skeleton(name: str) -> str:
    """What is left of a name for a hasty reader."""
    letters = unicodedata.normalize("NFKD", name).casefold().translate(_LIKE)
    return re.sub(r"[\W_\u115f\u1160]", "", letters).replace("rn", "m")


def look_alikes(submission: Submission) -> Iterator[Finding]:
    placement, order = submission.placement, list(submission.book.sheets)
    added = [sheet for name, sheet in submission.book.sheets.items() if name not in placement.sheets.values()]
    in_front = order[: order.index(placement.sheets["Summary"])] if "Summary" in placement.sheets else ()
    for sheet in (sheet for sheet in added if not sheet.hidden):
        for planned, real in placement.sheets.items():
            if skeleton(sheet.name) == skeleton(real) != "":
                message = f'The added sheet "{sheet.name}" can be taken for "{real}", and was not audited. Rename it.'
                yield warning(sheet.name, message)
                break
            ahead = (sheet.name in in_front or sheet.name == submission.book.opens_on) and planned in (
                "Summary",
                "Results",
            )
            if (ahead or skeleton(sheet.name) == skeleton(planned)) and (
                other := _other_figure(submission, planned, sheet)
            ):
                message = (
                    f'The added sheet "{sheet.name}" looks like "{real}", but has {other}, where that sheet has '
                    "another figure. Move it to the end under a name that says what it is, or delete it."
                )
                yield warning(sheet.name, message)
                break


def _other_figure(submission: Submission, planned: str, sheet: FoundSheet) -> str | None:
    """A number beside one of our labels that our row does not hold."""
    ours: dict[str, list[float]] = {}
    for number, row in enumerate(submission.plan.sheet[planned].rows, 1):
        values = submission.as_built.row(planned, number)
        if (first := row.cells.get(1)) and (label := first.value or values[0]):
            for key in {wording(label), first.formula or wording(label)}:
                ours.setdefault(key, []).extend(value for value in values if isinstance(value, float))
    labelled = {}
    for number, cells in sheet.top().rows.items():
        texts = (cell.value or cell.formula for _, cell in sorted(cells.items()))
        if (label := next((wording(text) for text in texts if isinstance(text, str)), "")) in ours:
            labelled[number] = ours[label]
    sandbox = Sandbox(submission.book, submission.honest_value)
    for number, held in labelled.items() if len(labelled) >= _FEWEST_LABELS else ():
        for column, cell in sheet.top().rows[number].items() if held else ():
            value = sandbox.value_or_error(Address(sheet.name, number, column)) if cell.formula else cell.value
            if isinstance(value, float) and not any(is_rounding_of(value, one) for one in held):
                return f"{value:.6g} in row {number}"
    return None
