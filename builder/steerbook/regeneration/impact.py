"""Which results a regeneration moves, and which defaults move them."""

from collections.abc import Iterator, Mapping
from contextlib import suppress

from steerbook.audit.effects import moved
from steerbook.audit.entries import default_of, overridden
from steerbook.audit.submission import Submission
from steerbook.calculate.model import Model
from steerbook.excel.address import Address
from steerbook.excel.sandbox import NotComputable, Sandbox
from steerbook.excel.values import Plain, Value, exact, percent_change, plain, result, same
from steerbook.master.model import DefaultId
from steerbook.plan.model import Slot
from steerbook.regeneration.causes import Causes
from steerbook.regeneration.record import Change, DefaultChange, Note
from steerbook.regeneration.results import Key, results_of


class Impact:
    def __init__(self, submission: Submission, model: Model) -> None:
        self._submission, self._model = submission, model
        self._edits = {} if submission.unknown_version else self._as_submitted()
        self._old_defaults = {
            default: value
            for default, value in self._embedded().items()
            if default in model.plan.defaults
            and default.column != "key"
            and not same(value, model[model.plan.defaults[default]], 1e-14)
        }

    def defaults(self) -> Iterator[DefaultChange]:
        master, plan = self._model.plan.template.master, self._model.plan
        for default, value in self._old_defaults.items():
            yield DefaultChange(
                str(default),
                plain(value),
                plain(self._model[plan.defaults[default]]),
                master.unit(default),
                master.source(default),
            )

    def changes(self) -> list[Change]:
        """Largest first."""
        results, before = results_of(self._model), self._before()
        after = {key: result(self._model[one.address]) for key, one in results.items()}
        changed = {key: one for key, one in results.items() if key in before and moved(before[key], after[key], 1e-9)}
        causes: dict[Key, list[str]] = {key: [] for key in changed}
        finder = Causes(self._submission, self._model, self._old_defaults, self._edits)
        for cause, keys in finder.of(changed, before) if changed else ():
            for key in keys:
                causes[key].append(cause)
        changes = []
        for key, (item, _, subject, _) in changed.items():
            name, label = (
                item.name,
                item.label + ("" if item.case is None else f", {self._model.plan.template.cases[item.case]}"),
            )
            if item.table:
                name, label = f"{item.table}[{subject}].{name}", f"{subject}: {label}"
            why = tuple(
                dict.fromkeys(causes[key]) or map(str, self._old_defaults)
            )  # only together did they cross a threshold
            changes.append(
                Change(name, label, item.unit, before[key], after[key], percent_change(before[key], after[key]), why)
            )
        headline = {item.name for item in self._model.plan.template.headline}
        return sorted(changes, key=lambda change: (-change.size, change.result not in headline))

    def moved_overrides(self) -> Iterator[Note]:
        """Overrides stay, so their owner must learn that the default behind one has changed."""
        model = self._model
        overrides = list(overridden(model)) if self._old_defaults else []
        if not overrides:
            return
        now = model.supposing({model.plan.address(slot): None for slot, _ in overrides if slot.table})
        was = now.supposing({model.plan.defaults[default]: value for default, value in self._old_defaults.items()})
        for slot, item in overrides:
            old, new = default_of(was, slot, item), default_of(now, slot, item)
            if not same(old, new):
                message = (
                    f"{_called(slot)} stays at your {exact(model.inputs[slot])}, "
                    f"but its default moved from {exact(old)} to {exact(new)}."
                )
                yield Note("override", str(model.plan.address(slot)), message)

    def _as_submitted(self) -> Mapping[Address, Value]:
        submission, edits = self._submission, {}
        sandbox = Sandbox(submission.book)
        for change in (change for change in submission.differences.cells if change.cell.role != "label"):
            with suppress(NotComputable):
                edits[change.planned] = sandbox.value(change.at)
        for loss in (loss for loss in submission.differences.losses if loss.kind == "outside"):
            edits |= {at: None for at in loss.cells if (cell := submission.plan.cell(at)) and cell.role == "entry"}
        for name, entry in submission.differences.names:
            with suppress(NotComputable):
                if entry and not entry.sheet and name in submission.plan.names:
                    edits[submission.plan.names[name]] = sandbox.compute(entry.formula, Address("", 1, 1))
        return edits

    def _embedded(self) -> dict[DefaultId, Value]:
        submission, book = self._submission, self._submission.book
        if not submission.unknown_version:
            return {d: self._edits.get(at, submission.as_built[at]) for d, at in submission.plan.defaults.items()}
        found = {
            DefaultId("", key): book.named_value(name)
            for name, key in submission.today.constants.items()
            if book.target(name)
        }
        for table in (table for table in book.tables.values() if table.name in submission.today.lookups):
            for row in range(table.size):
                values = {column: book.get(table.at(row, column)).value for column in table.columns}
                found |= {
                    DefaultId(table.name, exact(values.get("key")), column): value for column, value in values.items()
                }
        return found

    def _before(self) -> dict[Key, Plain]:
        """What the file showed. Where it stores no results, what its own formulas and defaults give."""
        submission, book = self._submission, self._submission.book
        renamed = submission.today.renamed
        if submission.unknown_version:
            stored = ((renamed.get(entry.name, entry.name), book.named_value(entry.name)) for entry in book.names)
            return {(name, None): result(value) for name, value in stored if value is not None}
        results = results_of(submission.as_built, renamed, {one.item.key for one in results_of(self._model).values()})
        before = {}
        model = submission.as_built.supposing(self._edits)
        for key, one in results.items():
            at = submission.placement.find(one.address)
            value = book.get(at).value if at else None
            before[key] = result(model[one.address] if value is None else value)
        return before


def _called(slot: Slot) -> str:
    return f"{slot.name} in row {slot.row + 1} of {slot.table}" if slot.table else slot.name
