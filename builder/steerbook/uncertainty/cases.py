"""A table of cases computed, as columns of results."""

from collections.abc import Callable, Mapping

import numpy as np

from steerbook.calculate.arrays.operators import fifteen_digits
from steerbook.calculate.arrays.program import Batch, Program
from steerbook.calculate.arrays.remarks import remarks, verdict_cells
from steerbook.calculate.arrays.values import (
    WRONG_TYPE,
    Array,
    Mask,
    Mixed,
    Values,
    as_floats,
    as_mixed,
    choose,
    from_table,
    part,
    where,
)
from steerbook.calculate.model import Model
from steerbook.excel.address import Address
from steerbook.excel.values import Value, exact, result
from steerbook.inputs.lists import Rows
from steerbook.plan.model import Slot
from steerbook.template.model import Item, Kind, Template
from steerbook.uncertainty.quantities import used_cell
from steerbook.uncertainty.record import PROBLEMS, WARNINGS
from steerbook.uncertainty.wording import sentences


def _cells(column: list[Value], shared: Value) -> Values:
    """A blank takes what all cases share."""
    kinds = set(map(type, column))
    if kinds <= {float, type(None)}:
        numbers = np.array(column, float)
        return choose(np.isnan(numbers), shared, fifteen_digits(np.nan_to_num(numbers)))
    if bool in kinds:  # as a key, True is 1.0
        return from_table([shared if value is None else value for value in column], np.arange(len(column)))
    places = {value: place for place, value in enumerate(dict.fromkeys(column))}
    positions = np.array(list(map(places.__getitem__, column)))
    return from_table([shared if value is None else value for value in places], positions)


def reported(template: Template) -> list[Item]:
    kinds: tuple[Kind, ...] = ("calculation", "input", "check", "rule")
    return list(dict.fromkeys((*template.headline, *(item for kind in kinds for item in template.scalars(kind)))))


def computed(model: Model, rows: Rows, slots: Mapping[str, Slot], advance: Callable[[int], None]) -> dict[str, Array]:
    """The inputs that were given, the problems and warnings, and then every single result, the headline first."""
    plan, items = model.plan, reported(model.plan.template)
    given: dict[str, Values] = {}
    for key, column in rows.values.items():
        unread = {row for row, faults in rows.problems.items() if key in faults}
        cells = [WRONG_TYPE if row in unread else value for row, value in enumerate(column)] if unread else column
        given[key] = _cells(cells, model.inputs.get(slots[key]))
    numeric = {item.name for item in items if item.type in ("number", "date")}
    numeric |= {key for key in given if slots[key].table and _item_of(model, slots[key]).type == "number"}
    keys = dict.fromkeys((*given, PROBLEMS, WARNINGS, *(item.name for item in items)))
    table = {key: np.full(rows.size, np.nan) if key in numeric else np.empty(rows.size, object) for key in keys}
    cell_of = {item.name: plan.names[item.name] for item in items}
    cell_of |= {key: used_cell(plan, slot) for key, slot in slots.items() if slot.table}

    def chunk(cases: slice) -> dict[Address, Values]:
        return {plan.address(slots[key]): part(values, cases) for key, values in given.items()}

    for batch in Program(model, [*cell_of.values(), *verdict_cells(plan)]).batches(rows.size, chunk):
        for key in table.keys() - {PROBLEMS, WARNINGS}:
            values = batch[cell_of[key]]
            if key in given:  # an input that is withheld is shown as it was given
                values = choose(_is_result(values), values, batch[plan.address(slots[key])])
            table[key][batch.cases] = as_floats(values, len(batch)) if key in numeric else _texts(values)
        table[PROBLEMS][batch.cases], table[WARNINGS][batch.cases] = _said(batch, rows, slots)
        advance(len(batch))
    return table


def _item_of(model: Model, slot: Slot) -> Item:
    return model.plan.template.items[slot.key]


def _is_result(values: Values) -> Mask:
    return where(values, lambda word: result(word) is not None, True)


def _texts(values: Values) -> Array | str | None:
    if not isinstance(values, np.ndarray | Mixed):
        return None if result(values) is None else exact(values)
    mixed = as_mixed(values)
    texts = np.array([None, *map(_texts, mixed.words)], object).take(mixed.codes)
    numeric = np.flatnonzero(mixed.codes == 0)
    texts[numeric] = [exact(number) for number in np.broadcast_to(mixed.numbers, len(texts))[numeric].tolist()]
    return texts


def _said(batch: Batch, rows: Rows, slots: Mapping[str, Slot]) -> tuple[Array, Array]:
    """For each case its problems, and its warnings."""
    said, groups = remarks(batch, [slots[key] for key in rows.values], by_value=True)
    placed = any(slot.table for slot in batch.base.inputs)  # or else each case is its list's only row
    unnamed = "" if placed else "Row 1: "
    problems = np.array([" ".join(sentences(one.faults, placed=placed)) for one in said], object).take(groups)
    warned = [" ".join(remark.message.removeprefix(unnamed) for remark in one.warnings) for one in said]
    warnings = np.array(warned, object).take(groups)
    for row, unread in rows.problems.items():
        if 0 <= (case := row - batch.cases.start) < len(batch):
            refused = {slots.get(key) for key in unread}
            rest = (fault for fault in said[groups[case]].faults if fault.slot not in refused - {None})
            problems[case], warnings[case] = " ".join((*unread.values(), *sentences(rest, placed=placed))), ""
    return problems, warnings
