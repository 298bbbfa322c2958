"""A plan with its inputs, computed. Only the template's own formulas ever come here."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

from steerbook.calculate.translation import SPARE_CELL, translation_of
from steerbook.excel.address import LAST_COLUMN, Address
from steerbook.excel.engine import Engine
from steerbook.excel.values import Value, kept
from steerbook.plan.model import Plan, Slot

LONG_LIST = 300  # rows, from which arrays are worth the time that NumPy takes to load


class Shadow(NamedTuple):
    """A name that has another value in the formulas of one sheet."""

    sheet: str
    name: str
    value: Value


class Model:
    """Each is computed once, from nothing. formualizer 0.13 leaves some cells stale when a computed book is edited."""

    def __init__(
        self,
        plan: Plan,
        inputs: Mapping[Slot, Value],
        held: Mapping[Address, Value] | None = None,
        shadow: Shadow | None = None,
    ) -> None:
        self.plan, self._held = plan, held or {}
        self.inputs: Mapping[Slot, Value] = {slot: kept(value) for slot, value in inputs.items()}
        self.entered = {plan.address(slot): value for slot, value in self.inputs.items()}
        self._shadow, self._translation = shadow, translation_of(plan)
        self._sheets = self._translation.sheets
        self._values: dict[str, list[list[Value]]] = {}
        self._evaluated = 0
        if not shadow and any(plan.tables[name].size >= LONG_LIST for name in plan.template.lists):
            from steerbook.calculate.columns import by_columns

            given = {**self._translation.constants, **self.entered, **self._held}
            self._values = by_columns(plan, given, self._held.keys(), LONG_LIST) or {}

    @cached_property
    def _engine(self) -> Engine:
        sheets, shadow = self._sheets, self._shadow
        engine = Engine(range(len(sheets) + 1))
        for (sheet, row, column), values in self._translation.constant_runs:
            engine.set_values(sheets[sheet], row, column, values)
        for (sheet, row, column), value in {**self.entered, **self._held}.items():
            if value is not None or (sheet, row, column) in self._translation.constants:
                engine.set_value(sheets[sheet], row, column, value)
        special: dict[Address, str | None] = dict.fromkeys(self._held)
        if shadow:
            engine.set_value(sheets[shadow.sheet], SPARE_CELL.row, SPARE_CELL.column, shadow.value)
            special |= self._translation.shadowed(shadow.sheet, shadow.name)
        columns = {(sheet, column) for sheet, _, column in special}
        for (sheet, start, column), texts in self._translation.runs:
            if (sheet, column) not in columns:
                engine.set_formulas(sheets[sheet], start, column, texts)
                continue
            for row, text in enumerate(texts, start):
                if changed := special.get(Address(sheet, row, column), text):
                    engine.set_formulas(sheets[sheet], row, column, [changed])
        engine.calculate()
        return engine

    def __getitem__(self, address: Address) -> Value:
        return self.row(address.sheet, address.row)[address.column - 1]

    def row(self, sheet: str, number: int) -> list[Value]:
        """The values of a planned row, from column A."""
        if sheet not in self._values:
            planned = self.plan.sheet[sheet]
            self._values[sheet] = self._engine.values(self._sheets[sheet], len(planned.rows), planned.width)
        return self._values[sheet][number - 1]

    def column(self, sheet: str, rows: range, number: int) -> list[Value]:
        return [self.row(sheet, row)[number - 1] for row in rows]

    def named(self, name: str) -> Value:
        return self[self.plan.names[name]]

    def evaluate(self, text: str, row: int = 1) -> Value:
        """A part of one of the template's formulas, as it would compute in that row of its sheet."""
        self._evaluated += 1
        column = self._evaluated % LAST_COLUMN + 1  # a cell of its own on the spare sheet
        formulas = [self._translation.at(text, row)]
        self._engine.set_formulas(len(self._sheets), row, column, formulas)
        self._engine.calculate()
        return self._engine.value(len(self._sheets), row, column)

    def supposing(self, values: Mapping[Address, Value], shadow: Shadow | None = None) -> "Model":
        """The same workbook with some cells held at other values."""
        return Model(self.plan, self.inputs, {**self._held, **values}, shadow) if values or shadow else self


def from_neighbours(plan: Plan, values: Mapping[Address, Value], cells: list[Address]) -> dict[Address, Value]:
    """What the formula of each of these cells gives when every cell that it reads holds the value given."""
    translation = translation_of(plan)
    sheets = translation.sheets
    engine = Engine(range(2 * len(sheets)))
    for address, value in values.items():
        if value is not None:
            engine.set_value(sheets[address.sheet], address.row, address.column, value)
    for address in cells:
        planned = plan.cell(address)
        assert planned and planned.formula
        text = translation.at(planned.formula, address.row)
        engine.set_formulas(len(sheets) + sheets[address.sheet], address.row, address.column, [text])
    engine.calculate()
    return {
        address: engine.value(len(sheets) + sheets[address.sheet], address.row, address.column) for address in cells
    }
