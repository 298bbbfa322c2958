"""The whole audit of one file."""

from collections.abc import Iterator
from datetime import date, timedelta
from functools import lru_cache
from pathlib import Path

from steerbook.audit import entries
from steerbook.audit.effects import Effects
from steerbook.audit.findings import SEVERITIES, Figure, Finding, Verdict, Verification, finding
from steerbook.audit.hidden import hidden_content
from steerbook.audit.misleading import misleading
from steerbook.audit.outdated import outdated
from steerbook.audit.stale import stale_values
from steerbook.audit.submission import Submission
from steerbook.audit.tampering import Tampering
from steerbook.audit.versions import outdated_template
from steerbook.calculate import outcome
from steerbook.calculate.model import Model
from steerbook.errors import SteerbookError
from steerbook.excel.read.package import Unreadable
from steerbook.excel.values import Plain, result
from steerbook.template.context import Context
from steerbook.template.model import Item, Template

_LAST_DAY = 2_950_000


def unreadable(path: Path, cause: str) -> Verification:
    return Verification(str(path), None, "unreadable", findings=(finding("unreadable", "error", None, cause),))


def audit(path: Path, context: Context) -> Verification:
    try:
        return judge(path, Submission(path, context))
    except (Unreadable, SteerbookError) as error:
        return unreadable(path, str(error))


def judge(path: Path, submission: Submission) -> Verification:
    """Raises Unreadable if a part that is read late proves damaged."""
    findings = sorted(_findings(submission), key=lambda one: SEVERITIES.index(one.severity))
    failed = any(one.severity == "error" for one in findings)
    verdict: Verdict = "failed" if failed else "blank" if submission.blank else "verified"
    model, template, built = submission.honest, submission.today, submission.plan.template
    units = {item.key: item.unit for item in template.order}
    inputs, results = entries.typed_inputs(submission), outcome.results(model)
    return Verification(
        *(str(path), template.name, verdict, inputs, results, tuple(findings), summary(model), units),
        site=", ".join(str(inputs[key]) for key in ("subject", "company") if key in inputs) or None,
        edition=template.master.edition,
        built_from=None if submission.unknown_version else f"version {built.version}, edition {built.master.edition}",
        date=_date(submission, inputs.get("assessment_date")),
    )


def _date(submission: Submission, typed: Plain) -> str | None:
    if not isinstance(typed, int | float) or not 0 < typed < _LAST_DAY:
        return None if typed is None else str(typed)
    return str((date(1904, 1, 1) if submission.book.date1904 else date(1899, 12, 30)) + timedelta(typed))


def edits(submission: Submission, effects: Effects) -> Iterator[Finding]:
    """All that was changed in the workbook itself."""
    if submission.unknown_version:
        message = (
            f"It says it was built from version {submission.unknown_version} of {submission.today.name}. "
            "No copy of that version is at "
            "hand, so its formulas cannot be checked. Regenerate it, "
            "or keep that version under earlier/ in the templates' folder."
        )
        yield finding("template-unknown", "error", None, message)
        return
    yield from Tampering(submission, effects).findings()
    yield from stale_values(submission, effects)


def _findings(submission: Submission) -> Iterator[Finding]:
    effects = Effects(submission.honest)
    yield from edits(
        submission,
        effects
        if submission.unknown_version or submission.as_built is submission.honest
        else Effects(submission.as_built),
    )
    yield from outdated_template(submission)
    if not submission.unknown_version:
        yield from outdated(submission, effects)
        yield from hidden_content(submission)
        yield from misleading(submission)
    if not submission.blank:
        yield from entries.invalid_inputs(submission)
        yield from entries.failed_checks(submission)
        yield from entries.overrides(submission, effects)
        yield from entries.input_formulas(submission)
        yield from entries.reading_notes(submission)


def summary(model: Model) -> tuple[Figure, ...]:
    """The numbers that the Summary lists one by one, then the headline results."""
    template = model.plan.template
    listed = [
        cell.item
        for view in template.summary
        if view.headers[0] == "Result"
        for row in view.rows
        for cell in row
        if cell.item
    ]
    items = dict.fromkeys(item for item in (*listed, *template.headline) if item.type == "number")
    labels = {item: _label(item, template) for item in items}
    return tuple(
        Figure(item.name, label, result(model.named(item.name)), item.unit, item in template.headline)
        for item, label in labels.items()
    )


@lru_cache(maxsize=1024)
def _label(item: Item, template: Template) -> str:
    """A label that several activities share needs its section's title."""
    shared = any(
        o.label == item.label and o.name != item.name and o.case == item.case for o in template.scalars("calculation")
    )
    title = next((f"{section.title}: " for section in template.sections if shared and item in section.items), "")
    return title + item.label + ("" if item.case is None else f", {template.cases[item.case]}")
