"""Which results a regeneration moves, and which defaults move them."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

from steerbook.audit.effects import moved
from steerbook.audit.entries import default_of, overridden
from steerbook.audit.submission import Submission
from steerbook.calculate.model import Model
from steerbook.calculate.outcome import filled_rows
from steerbook.excel.address import Address
from steerbook.excel.sandbox import NotComputable, Sandbox
from steerbook.excel.values import Plain, Value, exact, percent_change, plain, result, same
from steerbook.master.model import DefaultId
from steerbook.plan.model import Slot
from steerbook.regeneration.record import Change, DefaultChange, Note
from steerbook.template.model import Item, Template
from steerbook.template.order import reads

_Key = tuple[str, object]  # a result, and its row if it is in a table
_MOST_EDITS = 20


class _Result(NamedTuple):
    item: Item
    address: Address
    subject: str = ""  # the row's name, in a table


def _reported(template: Template) -> list[Item]:
    """Results that somebody reads: those shown, and those that nothing else uses."""
    shown = {cell.item for view in (*template.summary, *template.results) for row in view.rows for cell in row} | set(
        template.headline
    )
    used = {key for item in template.order for key in reads(item)}
    return [
        i
        for i in template.scalars("calculation")
        if i.type == "number" and (i.result or i in shown or i.name not in used)
    ]


def _results(model: Model) -> dict[_Key, _Result]:
    plan = model.plan
    found: dict[_Key, _Result] = {(i.name, None): _Result(i, plan.names[i.name]) for i in _reported(plan.template)}
    for table in plan.template.tables.values():
        area, items = (
            plan.tables[table.name],
            [item for item in table.of("calculation") if item.result and item.type == "number"],
        )
        for row in filled_rows(model, table):
            subject = exact(model[area.at(row, area.columns[0])]) or f"row {row + 1}"
            found |= {
                (i.key, row if table.grows else subject): _Result(i, area.at(row, i.name), subject) for i in items
            }
    return found


def _moving(results: Mapping[_Key, _Result], one: Model, other: Model) -> set[_Key]:
    return {key for key, at in results.items() if moved(result(one[at.address]), result(other[at.address]))}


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
        results, before = _results(self._model), self._before()
        after = {key: result(self._model[one.address]) for key, one in results.items()}
        changed = {key: one for key, one in results.items() if key in before and moved(before[key], after[key], 1e-9)}
        causes: dict[_Key, list[str]] = {key: [] for key in changed}
        for cause, keys in self._causes(changed, before) if changed else ():
            for key in keys:
                causes[key].append(cause)
        changes = []
        for key, (item, _, subject) in changed.items():
            name, label = (
                item.name,
                item.label + ("" if item.case is None else f", {self._model.plan.template.cases[item.case]}"),
            )
            if item.table:
                name, label = f"{item.table}[{subject}].{name}", f"{subject}: {label}"
            why = tuple(causes[key] or map(str, self._old_defaults))  # only together did they cross a threshold
            changes.append(
                Change(name, label, item.unit, before[key], after[key], percent_change(before[key], after[key]), why)
            )
        headline = {item.name for item in self._model.plan.template.headline}
        return sorted(changes, key=lambda change: (-change.size, change.result not in headline))

    def _causes(self, changed: Mapping[_Key, _Result], before: Mapping[_Key, Plain]) -> Iterator[tuple[str, set[_Key]]]:
        """A default or an undone edit is a cause of each result that moves when it alone is put back."""
        submission, model = self._submission, self._model
        old = {model.plan.defaults[default]: value for default, value in self._old_defaults.items()}
        for default, (address, value) in zip(self._old_defaults, old.items(), strict=True):
            yield str(default), _moving(changed, model, model.supposing({address: value}))
        with_old = model.supposing(old)
        rest = {key for key, one in changed.items() if moved(before[key], result(with_old[one.address]), 1e-9)}
        if not rest:
            return
        edits = {at: value for at, value in self._edits.items() if at not in submission.plan.defaults.values()}
        own = {} if not edits else {key: one for key, one in _results(submission.as_built).items() if key in rest}
        for address in list(edits)[:_MOST_EDITS]:
            keys = _moving(own, submission.as_built, submission.as_built.supposing({address: edits[address]}))
            rest -= keys
            yield f"restored {submission.placement.nearest(address)}", keys
        yield f"template version {submission.today.version}" if submission.outdated_template else "an undone edit", rest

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

    def _before(self) -> dict[_Key, Plain]:
        """What the file showed. Where it stores no results, what its own formulas and defaults give."""
        submission, book = self._submission, self._submission.book
        renamed = submission.today.renamed
        if submission.unknown_version:
            stored = ((renamed.get(entry.name, entry.name), book.named_value(entry.name)) for entry in book.names)
            return {(name, None): result(value) for name, value in stored if value is not None}
        results = _results(submission.as_built)
        before = {}
        model = submission.as_built.supposing(self._edits)
        for (key, row), one in results.items():
            at = submission.placement.find(one.address)
            value = book.get(at).value if at else None
            before[renamed.get(key, key), row] = result(model[one.address] if value is None else value)
        return before


def _called(slot: Slot) -> str:
    return f"{slot.name} in row {slot.row + 1} of {slot.table}" if slot.table else slot.name
