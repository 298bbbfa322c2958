"""Defaults that are those of another known edition."""

from collections.abc import Iterator
from itertools import chain

from steerbook.audit.effects import Effects
from steerbook.audit.findings import Finding, finding
from steerbook.audit.submission import Submission
from steerbook.excel.values import NOT_APPLICABLE, Value, exact, plain, same
from steerbook.master.model import DefaultId, Master


def figure(master: Master, default: DefaultId) -> Value:
    """As a workbook's copy shows it; None if that edition lacks it."""
    value = master.figures.get(default)
    return NOT_APPLICABLE if value is None and default in master.figures else value


def outdated(submission: Submission, effects: Effects) -> Iterator[Finding]:
    """The effect is against today's results."""
    plan, context, today = submission.plan, submission.context, submission.honest.plan
    edited = {change.planned: change.found for change in submission.differences.cells}
    if plan.template.master is context.master and not edited:
        return
    for default, address in plan.defaults.items():
        at = submission.placement.find(address)
        if not at or (address in edited and edited[address].formula):
            continue
        value, current = submission.book.get(at).value, figure(context.master, default)
        if value is None or same(value, current, 1e-14) or (current is None and default.column not in ("key", "value")):
            continue
        editions = chain([plan.template.master], context.known_editions())
        if not (edition := next((e for e in editions if same(value, figure(e, default), 1e-14)), None)):
            continue
        now = "has dropped it" if current is None else f"has {exact(current)}"
        message = (
            f"The default {default} is {exact(value)}, as in edition {edition.edition}. "
            f"Edition {context.master.edition} {now}."
        )
        changes = effects.of_edit({today.defaults[default]: value}) if default in today.defaults else None
        yield finding(
            "default-outdated", "warning", at, message, found=plain(value), expected=plain(current), effects=changes
        )
