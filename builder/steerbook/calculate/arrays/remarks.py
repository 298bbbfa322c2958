"""What is wrong with each case, and what it warns of, in the words used for a single workbook."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from steerbook.calculate import outcome
from steerbook.calculate.arrays.program import Batch
from steerbook.calculate.arrays.values import Array, Values, alike, choose, in_case, is_error, where
from steerbook.calculate.model import Model
from steerbook.excel.address import Address
from steerbook.excel.values import FIX, CellError, Value
from steerbook.plan.model import Plan, Slot


class Remarks(NamedTuple):
    """Of a group of cases that say the same. Cases with faults have no warnings."""

    faults: list[outcome.Remark]
    warnings: list[outcome.Remark]


def verdict_cells(plan: Plan) -> Iterator[Address]:
    """The cells that a program must be asked for, if its cases are to be judged."""
    template = plan.template
    yield from (plan.names[f"{name}_status"] for name in template.inputs)
    yield from (plan.names[item.name] for item in template.scalars("rule", "check"))
    for name in template.lists:
        area = plan.tables[name]
        yield from (
            area.at(row, key) for key in ("status", "warning") if key in area.columns for row in range(area.size)
        )


class _Case(Model):
    """One case of a batch, read like a workbook that the engine has computed."""

    def __init__(self, batch: Batch, case: int, slots: Iterable[Slot]) -> None:
        self.plan, self._batch, self._case = batch.base.plan, batch, case
        typed = {slot: self[self.plan.address(slot)] for slot in slots}
        self.inputs = {**batch.base.inputs, **typed}

    def __getitem__(self, address: Address) -> Value:
        value = in_case(self._batch[address], self._case)
        stale = isinstance(value, CellError) and not self._batch.computed(address)
        return None if stale else value

    def column(self, sheet: str, rows: range, number: int) -> list[Value]:
        return [self[Address(sheet, row, number)] for row in rows]


def _mistyped(batch: Batch, slot: Slot) -> Values:
    """What is typed, in the cases that are told to fix it."""
    plan = batch.base.plan
    status = plan.tables[slot.table].at(slot.row, "status") if slot.table else plan.names[f"{slot.name}_status"]
    wrong = where(batch[status], lambda word: isinstance(word, str) and word.startswith(FIX))
    return choose(wrong, batch[plan.address(slot)], None)


def remarks(batch: Batch, slots: Iterable[Slot], *, by_value: bool) -> tuple[list[Remarks], Array]:
    """The remarks of each group of cases, and each case's group. `slots` are the inputs that vary.

    Unless `by_value`, cases that have one fault with different values are one group, and one of them words it.
    """
    plan = batch.base.plan
    slots = [slot for slot in slots if plan.address(slot) in batch.changed]
    errors = [choose(is_error(values), values, None) for values in batch.changed.values()]
    names = [batch[plan.address(slot)] for slot in slots if slot.table and _names_its_row(plan, slot)]
    mistyped = [_mistyped(batch, slot) for slot in slots] if by_value else []
    examples, groups = alike([*map(batch.__getitem__, verdict_cells(plan)), *errors, *names, *mistyped], len(batch))
    failed_before = bool(outcome.error_values(batch.base))
    errors = [values for values in errors if values is not None]
    found = []
    for number in examples.tolist():
        case = _Case(batch, number, slots)
        faults = list(outcome.faults(case))
        if not faults and (failed_before or any(in_case(values, number) for values in errors)):
            faults = outcome.error_values(case)
        found.append(Remarks(faults, [] if faults else list(outcome.warnings(case))))
    return found, groups


def _names_its_row(plan: Plan, slot: Slot) -> bool:
    item = plan.template.lists[slot.table].of("input")[0]
    return slot.name == item.name and item.type != "number"
