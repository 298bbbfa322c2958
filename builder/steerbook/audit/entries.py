"""Findings about what the assessor typed: wrong inputs, failed checks, overrides and formulas."""

from collections.abc import Iterator
from typing import Any

from steerbook.audit.effects import Effects
from steerbook.audit.findings import Effect, Finding, finding
from steerbook.audit.submission import LOST, UNCOMPUTED, Submission
from steerbook.calculate import outcome
from steerbook.calculate.model import Model
from steerbook.excel.address import Address
from steerbook.excel.values import OK, Value, exact, is_blank, plain, quoted, same, shortened
from steerbook.plan.model import Slot
from steerbook.plan.validation import YOURS
from steerbook.template.model import Item


def typed_inputs(submission: Submission) -> dict[str, Any]:
    """In the shape of an inputs file."""
    found: dict[str, Any] = {}
    rows: dict[str, dict[int, dict[str, Any]]] = {name: {} for name in submission.today.lists}
    for slot, value in submission.typed.values.items():
        if not is_blank(value) and value is not LOST:
            (rows[slot.table].setdefault(slot.row, {}) if slot.table else found)[slot.name] = plain(value)
    return found | {name: list(table.values()) for name, table in rows.items() if table}


def _place(submission: Submission, remark: outcome.Remark) -> Address | str | None:
    if remark.slot in submission.typed.places:
        return submission.typed.places[remark.slot]
    if submission.honest.plan is submission.plan and not submission.unknown_version:
        return submission.placement.nearest(remark.address)
    cell = submission.honest.plan.cell(remark.address)
    row = (
        at for slot, at in submission.typed.places.items() if remark.slot and slot[1:] == remark.slot[1:] and slot.table
    )
    return submission.book.target(cell.name) if cell and cell.name else next(row, None)


def invalid_inputs(submission: Submission) -> Iterator[Finding]:
    model, values = submission.honest, submission.typed.values
    faults = list(outcome.faults(model))
    for remark in faults or outcome.error_values(model):
        value = values.get(remark.slot) if remark.slot else None
        if value is not LOST:  # its deletion is reported already
            yield finding("invalid-input", "error", _place(submission, remark), remark.message, found=plain(value))
    for slot, at in submission.typed.orphans.items():
        message = (
            f"{slot.name} is {quoted(submission.book.get(at).value)}, but today's template has no such input, "
            "so it is not used."
        )
        yield finding("template-outdated", "warning", at, message)


def failed_checks(submission: Submission) -> Iterator[Finding]:
    for remark in outcome.warnings(submission.honest):
        yield finding("check-failed", "warning", _place(submission, remark), remark.message)


def input_formulas(submission: Submission) -> Iterator[Finding]:
    for slot, text in submission.typed.formulas.items():
        value = submission.typed.values.get(slot)
        gives = "has no stored result" if value == UNCOMPUTED else f"gives {quoted(value)}"
        message = f"{slot.name} is typed as ={shortened(text)}, which {gives}."
        yield finding("input-formula", "note", submission.typed.places[slot], message, found=f"={text}")


def overridden(model: Model) -> Iterator[tuple[Slot, Item]]:
    template = model.plan.template
    for slot, value in model.inputs.items():
        item = template.items.get(f"{slot.table}[{slot.name}]" if slot.table else slot.name)
        if item and item.override and not is_blank(value):
            state = (
                model[model.plan.tables[slot.table].at(slot.row, "status")]
                if slot.table
                else model.named(f"{slot.name}_status")
            )
            if state in (OK, YOURS):
                yield slot, item


def default_of(cleared: Model, slot: Slot, item: Item) -> Value:
    """An input's default. A list has no column for defaults, so its cell must be empty in `cleared`."""
    if not slot.table:
        return cleared.named(f"{slot.name}_default") if item.formula else None
    area = cleared.plan.tables[slot.table]
    return cleared[area.at(slot.row, f"{slot.name}_used")] if f"{slot.name}_used" in area.columns else None


def _direction(changes: tuple[Effect, ...]) -> str:
    directions = {effect.direction for effect in changes}
    if -1 not in directions:
        return "It does not lower the results."
    return "It lowers some results and raises others." if 1 in directions else "It lowers the results."


def overrides(submission: Submission, effects: Effects) -> Iterator[Finding]:
    model = submission.honest
    for slot, item in overridden(model):
        value = model.inputs[slot]
        changes, cleared = effects.of_override(model.plan.address(slot)) or (None, None if slot.table else model)
        default = default_of(cleared, slot, item) if cleared else None
        basis = exact(
            model.inputs.get(slot._replace(name="basis") if slot.table else Slot(f"{slot.name}_basis"))
        ).strip()
        unchanged = same(value, default)
        if isinstance(default, float):
            message = f"{slot.name} is typed as {exact(value)}, " + (
                "the same as its default." if unchanged else f"in place of the default {default:.6g}."
            )
        else:
            message = f"{slot.name} is typed as {quoted(value)}, in place of the method's own choice."
        details = {
            "found": plain(value),
            "expected": plain(default) if isinstance(default, float) else None,
            "effects": changes,
            "basis": basis or None,
        }
        if changes is not None and not unchanged:
            message += " " + _direction(changes)
        message += f" Basis: {shortened(basis, 300)}" if basis else "" if unchanged else " No basis is given."
        yield finding(
            "input-overridden",
            "note" if basis or unchanged else "warning",
            submission.typed.places.get(slot),
            message,
            **details,
        )
