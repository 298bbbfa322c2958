"""A plan with its inputs, computed. Only the template's own formulas ever come here."""

import re
from collections.abc import Mapping
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from steerbook.excel import formula
from steerbook.excel.address import LAST_COLUMN, Address, Area, Corner, column_letters
from steerbook.excel.engine import Engine
from steerbook.excel.formula import Column
from steerbook.excel.values import Value, kept
from steerbook.plan.model import Plan, Slot

_THIS_ROW = "\0"
_SPAN = re.compile(r"((\w+!)\$[A-Z]+\$\d+):\2")
_SPARE_CELL = Corner(1, 999)


def _joined(text: str) -> str:
    """A span between two names as one range. Of `a:b` the engine waits for the ends alone, not for the rest."""
    return _SPAN.sub(r"\1:", text) if ":" in text else text


class _Program:
    """A plan's formulas with A1 references, as runs down a column."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.sheets = {sheet.name: number for number, sheet in enumerate(plan.sheets)}
        self._references: dict[str, str] = {}
        self._formulas: dict[str, str] = {}
        self.constants: dict[Address, Value] = {}
        self.runs: list[tuple[Address, list[str]]] = []
        inputs = plan.template.inputs  # of all labels, formulas read only theirs
        for sheet in plan.sheets:
            columns: dict[int, list[tuple[int, str]]] = {}
            for number, row in enumerate(sheet.rows, 1):
                for column, cell in row.cells.items():
                    if cell.formula:
                        columns.setdefault(column, []).append((number, self.translated(cell.formula)))
                    elif cell.value is not None and (cell.name or row.within or (column == 1 and row.id in inputs)):
                        self.constants[Address(sheet.name, number, column)] = cell.value
            for column, cells in columns.items():
                for _, run in groupby(enumerate(cells), lambda pair: pair[1][0] - pair[0]):
                    rows, texts = zip(*(cell for _, cell in run), strict=True)
                    self.runs.append((Address(sheet.name, rows[0], column), list(texts)))

    def translated(self, text: str) -> str:
        if text not in self._formulas:
            self._formulas[text] = _joined(formula.rewrite(text, self.reference))
        return self._formulas[text]

    def shadowed(self, shadow: "Shadow") -> dict[Address, str]:
        spare = f"{Engine.name(self.sheets[shadow.sheet])}!{_SPARE_CELL}"
        return {
            address: _joined(
                formula.rewrite(cell.formula, lambda text: spare if text == shadow.name else self.reference(text))
            )
            for address, cell in self.plan.cells()
            if address.sheet == shadow.sheet and cell.formula and shadow.name in formula.references(cell.formula)
        }

    def reference(self, text: str) -> str:
        if text not in self._references:
            self._references[text] = self._resolve(text)
        return self._references[text]

    def _resolve(self, text: str) -> str:
        if column := Column.parse(text):
            table = self.plan.tables[column.table]
            first, last = table.at(0, column.name), table.at(table.size - 1, column.name)
            if column.part == "this row":
                return f"{Engine.name(self.sheets[table.sheet])}!${column_letters(first.column)}{_THIS_ROW}"
            if column.part:
                first = last = first._replace(row=table.header)
        else:
            first, last = self.plan.names[text.partition(":")[0]], self.plan.names[text.rpartition(":")[2]]
        cells = Area(None, Corner(first.row, first.column, True, True), Corner(last.row, last.column, True, True))
        return f"{Engine.name(self.sheets[first.sheet])}!{cells}"


_program = lru_cache(maxsize=8)(_Program)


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
        self.inputs = {slot: kept(value) for slot, value in inputs.items()}
        self.entered = {plan.address(slot): value for slot, value in self.inputs.items()}
        self._values: dict[str, list[list[Value]]] = {}
        self._evaluated = 0
        program = _program(plan)
        self._sheets = sheets = program.sheets
        self._engine = engine = Engine(range(len(sheets) + 1))
        for (sheet, row, column), value in {**program.constants, **self.entered, **self._held}.items():
            if value is not None:
                engine.set_value(sheets[sheet], row, column, value)
        special: dict[Address, str | None] = dict.fromkeys(self._held)
        if shadow:
            engine.set_value(sheets[shadow.sheet], _SPARE_CELL.row, _SPARE_CELL.column, shadow.value)
            special |= program.shadowed(shadow)
        columns = {(sheet, column) for sheet, _, column in special}
        for (sheet, start, column), texts in program.runs:
            if (sheet, column) not in columns:
                rows = [text.replace(_THIS_ROW, str(row)) for row, text in enumerate(texts, start)]
                engine.set_formulas(sheets[sheet], start, column, rows)
                continue
            for row, text in enumerate(texts, start):
                if changed := special.get(Address(sheet, row, column), text):
                    engine.set_formulas(sheets[sheet], row, column, [changed.replace(_THIS_ROW, str(row))])
        engine.calculate()

    def __getitem__(self, address: Address) -> Value:
        return self.row(address.sheet, address.row)[address.column - 1]

    def row(self, sheet: str, number: int) -> list[Value]:
        """The values of a planned row, from column A."""
        if sheet not in self._values:
            planned = self.plan.sheet[sheet]
            self._values[sheet] = self._engine.values(self._sheets[sheet], len(planned.rows), planned.width)
        return self._values[sheet][number - 1]

    def named(self, name: str) -> Value:
        return self[self.plan.names[name]]

    def evaluate(self, text: str, row: int = 1) -> Value:
        """A part of one of the template's formulas, as it would compute in that row of its sheet."""
        self._evaluated += 1
        column = self._evaluated % LAST_COLUMN + 1  # a cell of its own on the spare sheet
        formulas = [_program(self.plan).translated(text).replace(_THIS_ROW, str(row))]
        self._engine.set_formulas(len(self._sheets), row, column, formulas)
        self._engine.calculate()
        return self._engine.value(len(self._sheets), row, column)

    def supposing(self, values: Mapping[Address, Value], shadow: Shadow | None = None) -> "Model":
        """The same workbook with some cells held at other values."""
        return Model(self.plan, self.inputs, {**self._held, **values}, shadow) if values or shadow else self


def from_neighbours(plan: Plan, values: Mapping[Address, Value], cells: list[Address]) -> dict[Address, Value]:
    """What the formula of each of these cells gives when every cell that it reads holds the value given."""
    program = _program(plan)
    sheets = program.sheets
    engine = Engine(range(2 * len(sheets)))
    for address, value in values.items():
        if value is not None:
            engine.set_value(sheets[address.sheet], address.row, address.column, value)
    for address in cells:
        planned = plan.cell(address)
        assert planned and planned.formula
        text = program.translated(planned.formula).replace(_THIS_ROW, str(address.row))
        engine.set_formulas(len(sheets) + sheets[address.sheet], address.row, address.column, [text])
    engine.calculate()
    return {
        address: engine.value(len(sheets) + sheets[address.sheet], address.row, address.column) for address in cells
    }
