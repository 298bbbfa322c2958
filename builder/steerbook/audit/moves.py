"""Inputs that were moved by cut and paste, which takes a cell's name along."""

from collections.abc import Iterator

from steerbook.audit.findings import Finding, finding
from steerbook.audit.submission import Submission
from steerbook.excel.address import Address


def _subject(name: str) -> str:
    return name.removesuffix("_input") if name.endswith("_input") else f"the basis of {name.removesuffix('_basis')}"


def _home(submission: Submission, name: str) -> Address | None:
    planned = submission.plan.names.get(name)
    cell = submission.plan.cell(planned) if planned else None
    return submission.placement.in_layout(planned) if planned and cell and cell.role == "entry" else None


def pasted_over(submission: Submission) -> Iterator[tuple[str, str]]:
    """The name of an entry cell that was cut, and that of the entry cell which it replaced."""
    changed = [(name, entry) for name, entry in submission.differences.names if entry and not entry.sheet]
    lost = {home: name for name, entry in changed if "#REF!" in entry.formula and (home := _home(submission, name))}
    for name, _ in changed:
        if (target := submission.book.target(name)) in lost and target and _home(submission, name):
            yield name, lost[target]


def cut_and_pasted(submission: Submission) -> Iterator[Finding]:
    for planned, at in submission.placement.moved.items():
        cell, home = submission.plan.cell(planned), submission.placement.in_layout(planned)
        assert cell
        message = (
            f"The cell for {_subject(cell.name)} was moved to {at}, as cut and paste does. The workbook reads it "
            f"there, and so did this audit; it ignores what is typed here. Cut {at.cell} and paste it back here."
        )
        yield finding("structure-changed", "warning", home, message, found=str(at), expected=str(home))
    for name, replaced in pasted_over(submission):
        home, other = _home(submission, name), _home(submission, replaced)
        message = (
            f"The cell for {_subject(name)} was cut and pasted over that for {_subject(replaced)}, at {other}. "
            f"The workbook still reads it as {_subject(name)}, and has no cell for {_subject(replaced)}. "
            "Undo that and copy the value instead, or run `steerbook regenerate`."
        )
        yield finding("structure-changed", "error", home, message, found=str(other), expected=str(home))
