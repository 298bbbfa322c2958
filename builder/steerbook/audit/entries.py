"""Findings about what the assessor typed: wrong inputs, failed checks, overrides and formulas."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile
from typing import Any

from steerbook.audit.effects import Effects
from steerbook.audit.findings import Effect, Finding, Severity, finding
from steerbook.audit.placement import wording
from steerbook.audit.submission import LOST, UNCOMPUTED, Submission
from steerbook.calculate import outcome
from steerbook.calculate.model import Model
from steerbook.excel.address import Address
from steerbook.excel.values import (
    NOT_APPLICABLE,
    OK,
    WITHHELD,
    CellError,
    Value,
    exact,
    is_blank,
    plain,
    quoted,
    same,
    shortened,
)
from steerbook.plan.model import Plan, Slot
from steerbook.plan.validation import YOURS
from steerbook.template.model import Item

_PLACEHOLDERS = frozenset(
    """na none nil null no yes ok tbd tba tbc todo unknown basis test asdf see notapplicable not given available needed
    required provided to be determined follow later""".split()
)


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


def _faults(model: Model) -> list[outcome.Remark]:
    return list(outcome.faults(model)) or outcome.error_values(model)


def invalid_inputs(submission: Submission) -> Iterator[Finding]:
    """An input is judged by the version that it was typed into. What only today's refuses is no fault of its author."""
    earlier = submission.outdated_template and not submission.unknown_version
    today, refused = _faults(submission.honest), set[Address | str | None]()
    for remark in _faults(submission.as_built) if earlier else today:
        values = submission.own_inputs if earlier else submission.typed.values
        value = values.get(remark.slot) if remark.slot else None
        at = submission.placement.nearest(remark.address) if earlier else _place(submission, remark)
        refused.add(at)
        if value is not LOST:  # its deletion is reported already
            accepted = " Today's template accepts it: regenerate the workbook." * (not today)
            yield finding("invalid-input", "error", at, remark.message + accepted, found=plain(value))
    for remark in today if earlier else ():
        value = submission.typed.values.get(remark.slot) if remark.slot else None
        if (at := _place(submission, remark)) not in refused and value is not LOST:
            message = (
                f"Today's template refuses this: {remark.message} Do not rely on the figures that the workbook shows "
                "for it. Regenerate it, and mend that."
            )
            yield finding("template-outdated", "warning", at, message, found=plain(value))


def _row_name(model: Model, slot: Slot) -> str:
    """The words that a list's row starts with."""
    leading = takewhile(lambda item: item.type != "number", model.plan.template.tables[slot.table].of("input"))
    naming = (item for number, item in enumerate(leading) if not number or (item.required and not item.override))
    words = [exact(model.inputs.get(slot._replace(name=item.name))).strip() for item in naming]
    return shortened(", ".join(filter(None, words[:3])), 120) or f"Row {slot.row + 1}"


def failed_checks(submission: Submission) -> Iterator[Finding]:
    for remark in outcome.warnings(submission.honest):
        yield finding("check-failed", "warning", _place(submission, remark), remark.message)


def input_formulas(submission: Submission) -> Iterator[Finding]:
    for slot, text in submission.typed.formulas.items():
        value = submission.typed.values.get(slot)
        gives = "cannot be computed here, and has no stored result" if value == UNCOMPUTED else f"gives {quoted(value)}"
        at, message = submission.typed.places[slot], f"{slot.name} is typed as ={shortened(text)}, which {gives}."
        if source := submission.typed.trusted.get(slot):
            what = (
                "cannot be computed here" if source == at else f"reads {source}, whose formula cannot be computed here"
            )
            message = (
                f"{slot.name} is typed as ={shortened(text)}, which {what}. The file's own {quoted(value)} was "
                "taken on trust, and the results rest on it. Recalculate the workbook to check it, or type the value."
            )
        yield finding("input-formula", "warning" if source else "note", at, message, found=f"={text}")


def reading_notes(submission: Submission) -> Iterator[Finding]:
    """What `build` recorded while it read the inputs. Anybody can edit that sheet, so it proves nothing."""
    book, ours = submission.book, submission.placement.sheets.values()
    small = {name: sheet for name, sheet in book.sheets.items() if name not in ours and sheet.top() is sheet}
    if not small:
        return
    from steerbook.inputs.record_sheet import recorded

    for at, note in recorded(replace(book, sheets=small)):
        where = f" ({shortened(note.place, 100)})" if note.place else ""
        kind = shortened(note.kind, 20).capitalize()
        when = "When" if note.message.startswith(kind) else f"{kind} when"
        message = f"{when} it was built{where}: {shortened(note.message, 300)}"
        yield finding("input-read", "note", at, message)


def overridden(model: Model) -> Iterator[tuple[Slot, Item]]:
    template = model.plan.template
    for slot, value in model.inputs.items():
        item = template.items.get(slot.key)
        if item and item.override and not is_blank(value):
            state = (
                model[model.plan.tables[slot.table].at(slot.row, "status")]
                if slot.table
                else model.named(f"{slot.name}_status")
            )
            if state in (OK, YOURS):
                yield slot, item


def _default_cell(plan: Plan, slot: Slot, item: Item) -> Address | None:
    if not slot.table:
        return plan.names[f"{slot.name}_default"] if item.formula else None
    area = plan.tables[slot.table]
    return area.at(slot.row, f"{slot.name}_used") if f"{slot.name}_used" in area.columns else None


def default_of(cleared: Model, slot: Slot, item: Item) -> Value:
    """An input's default. A list has no column for defaults, so its cell must be empty in `cleared`."""
    at = _default_cell(cleared.plan, slot, item)
    return cleared[at] if at else None


def _direction(changes: tuple[Effect, ...]) -> str:
    directions = {effect.direction for effect in changes}
    if -1 not in directions:
        return "It does not lower the results."
    return "It lowers some results and raises others." if 1 in directions else "It lowers the results."


def _says_something(basis: str) -> bool:
    letters = re.sub(r"[\W_]", "", basis).casefold()
    words = set(re.findall(r"[^\W_]+", basis.casefold()))
    return len(set(letters)) > 1 and letters not in _PLACEHOLDERS and not words <= _PLACEHOLDERS


def _rows_that_override(model: Model, slot: Slot, item: Item) -> list[int]:
    """Where a row cannot do without its override, the rows that name the same thing stand or fall together."""
    if not (slot.table and item.required):
        return []
    names = [i.name for i in takewhile(lambda i: i.type == "text", model.plan.template.tables[slot.table].of("input"))]

    def subject(row: int) -> list[str]:
        return [wording(model.inputs.get(Slot(name, slot.table, row))).casefold() for name in names]

    own = subject(slot.row)
    return [
        row for row in range(model.plan.tables[slot.table].size) if row == slot.row or (own and subject(row) == own)
    ]


def overrides(submission: Submission, effects: Effects) -> Iterator[Finding]:
    model = submission.honest
    for slot, item in overridden(model):
        value = model.inputs[slot]
        rows = _rows_that_override(model, slot, item)
        slots = [one for one in model.inputs if one.table == slot.table and one.row in rows] if rows else [slot]
        cleared = effects.of_override(map(model.plan.address, slots), _default_cell(model.plan, slot, item))
        changes, default = cleared or (None, None if slot.table else default_of(model, slot, item))
        typed = model.inputs.get(slot._replace(name="basis") if slot.table else Slot(f"{slot.name}_basis"))
        words = "" if isinstance(typed, CellError) else exact(typed).strip()
        basis = words if _says_something(words) else None
        message = f"{_row_name(model, slot)}: " if slot.table else ""
        message += f"{slot.name} is typed as {quoted(value)}, "
        lacking = bool(slot.table) and not rows and default in (NOT_APPLICABLE, WITHHELD)
        if item.type == "choice" and changes is not None:  # the method chooses, if it has results without this entry
            lacking = lacking and any(effect.honest is None for effect in changes)
        replaces = not (lacking or same(value, default))
        if not replaces:
            message += "where the method has no default." if lacking else "the same as its default."
            changes = None if lacking else changes  # there is nothing to compare with
        else:
            message += "in place of " + (
                f"the default {default:.6g}." if isinstance(default, float) else "the method's own choice."
            )
            if changes and all(effect.honest is None for effect in changes):  # nothing is left to compare with
                changes = None
            if changes is not None:
                message += " " + _direction(changes)
                message += f" That is the effect of its {len(rows)} rows together." * (len(rows) > 1)
        if basis or replaces:
            message += (
                f" Basis: {shortened(basis, 300)}"
                if basis
                else f" No basis is given{f', only {quoted(words)}' * bool(words)}."
            )
        details = {
            "found": plain(value),
            "expected": plain(default) if isinstance(default, float) else None,
            "effects": changes,
            "basis": basis,
        }
        severity: Severity = "warning" if replaces and not basis else "note"
        yield finding("input-overridden", severity, submission.typed.places.get(slot), message, **details)
