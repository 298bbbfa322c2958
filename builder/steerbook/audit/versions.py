"""A workbook of an earlier template, against what today's gives."""

from collections.abc import Iterator

from steerbook.audit.corrections import Corrections, values_of
from steerbook.audit.effects import moved
from steerbook.audit.findings import Effect, Finding, finding
from steerbook.audit.submission import Submission
from steerbook.calculate import outcome
from steerbook.calculate.model import Model
from steerbook.excel.values import counted, quoted, result, same
from steerbook.template.model import Item

_NOTICEABLE = 1e-9


def with_todays_defaults(submission: Submission) -> Model:
    """The workbook as it was built, but for its defaults."""
    old, new = submission.as_built, submission.honest
    shared = ((at, new[new.plan.defaults[name]]) for name, at in old.plan.defaults.items() if name in new.plan.defaults)
    return old.supposing({at: value for at, value in shared if not same(value, old[at], 1e-14)})


def outdated_template(submission: Submission) -> Iterator[Finding]:
    for slot, at in submission.typed.orphans.items():
        message = (
            f"{slot.name} is {quoted(submission.book.get(at).value)}, but today's template has no such input, "
            "so it is not used."
        )
        yield finding("template-outdated", "warning", at, message)
    if submission.unknown_version or not submission.outdated_template:
        return
    old, new = submission.as_built, submission.honest
    changed = [] if submission.blank else _changed(old, new)
    updated = with_todays_defaults(submission) if changed else old
    corrected = changed if updated is old else _changed(updated, new)
    effects = tuple(effect for item, former in changed if corrected and (effect := _effect(submission, item, former)))
    built_from, today = submission.plan.template, submission.today
    only_layout = built_from.version == today.version and built_from.format != today.format and not corrected
    message = f"{_origin(submission)}, and was audited against that. {_outcome(submission, updated, corrected)}"
    yield finding("template-outdated", "note" if only_layout else "warning", None, message, effects=effects)


def _origin(submission: Submission) -> str:
    built_from, today = submission.plan.template, submission.today
    if built_from.version != today.version:
        return f"It was built from version {built_from.version} of {today.name} (today's is {today.version})"
    if built_from.format != today.format:
        return (
            f"It was built from {today.name} by an earlier release of steerbook, in workbook format {built_from.format}"
        )
    return f"It was built from another copy of version {today.version} of {today.name}"


def _changed(old: Model, new: Model) -> list[tuple[Item, Item]]:
    """The results that somebody reads and that moved, each as it is today and as it was."""
    corrections, found = Corrections(old, new), []
    read = {item for model in (old, new) for item in (*model.plan.template.headline, *_summarised(model))}
    for item in dict.fromkeys((*new.plan.template.headline, *new.plan.template.order)):
        former = corrections.former(item.key)
        if former and item.type == "number" and (item.result or former.result or not read.isdisjoint((item, former))):
            then, now = ([result(value) for value in values_of(*pair)] for pair in ((old, former), (new, item)))
            if any(moved(one, other, _NOTICEABLE) for one, other in zip(then, now, strict=False)):
                found.append((item, former))
    return found


def _summarised(model: Model) -> list[Item]:
    views = model.plan.template.summary
    return [cell.item for view in views for row in view.rows for cell in row if cell.item]


def _effect(submission: Submission, item: Item, former: Item) -> Effect | None:
    if item.table or former.table:
        return None
    then, now = submission.as_built.named(former.name), submission.honest.named(item.name)
    return Effect.of(item.name, item.unit, result(then), result(now))


def _outcome(submission: Submission, old: Model, changed: list[tuple[Item, Item]]) -> str:
    if not changed:
        return "Today's template changes none of its results. Regenerate it when convenient."
    causes = Corrections(old, submission.honest).behind(*(item.key for item, _ in changed))
    if old is not submission.as_built and outcome.headline(old) != outcome.headline(submission.as_built):
        causes.append("Some defaults have changed too.")
    if any(outcome.faults(submission.honest)) and not any(outcome.faults(submission.as_built)):
        causes.insert(0, "It refuses some inputs, and withholds what depends on them.")
    return " ".join(
        [
            f"Today's template changes {counted(len(changed), 'result')}, and the honest results are today's.",
            *causes,
            "Regenerate it.",
        ]
    )
