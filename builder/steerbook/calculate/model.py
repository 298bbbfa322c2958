"""A plan with its inputs, computed. Only the template's own formulas ever come here."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache
from itertools import groupby

from steerbook import formula
from steerbook.address import Address, Area, Corner, column_letters
from steerbook.calculate.engine import Engine
from steerbook.formula import Column
from steerbook.plan.model import Plan, Slot
from steerbook.values import Value

_THIS_ROW = "\0"


class _Program:
    """A plan's formulas with A1 references, as runs down a column."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.sheets = {sheet.name: number for number, sheet in enumerate(plan.sheets)}
        self._references: dict[str, str] = {}
        self._formulas: dict[str, str] = {}
        self.constants: list[tuple[Address, Value]] = []
        self.runs: list[tuple[Address, list[str]]] = []
        for sheet in plan.sheets:
            columns: dict[int, list[tuple[int, str]]] = {}
            for number, row in enumerate(sheet.rows, 1):
                for column, cell in row.cells.items():
                    if cell.formula:
                        columns.setdefault(column, []).append((number, self.translated(cell.formula)))
                    elif cell.value is not None and (cell.name or row.within):
                        self.constants.append((Address(sheet.name, number, column), cell.value))
            for column, cells in columns.items():
                for _, run in groupby(enumerate(cells), lambda pair: pair[1][0] - pair[0]):
                    rows, texts = zip(*(cell for _, cell in run), strict=True)
                    self.runs.append((Address(sheet.name, rows[0], column), list(texts)))

    def translated(self, text: str) -> str:
        if text not in self._formulas:
            self._formulas[text] = formula.rewrite(text, self.reference)
        return self._formulas[text]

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


class Model:
    def __init__(self, plan: Plan, inputs: Mapping[Slot, Value]) -> None:
        self.plan, self.inputs = plan, inputs
        self.entered = entered = {plan.address(slot): value for slot, value in inputs.items()}
        self._program = program = _program(plan)
        self._sheets = program.sheets
        self._engine = Engine(range(len(plan.sheets) + 1))
        for address, value in (*program.constants, *entered.items()):
            if value is not None:
                self._set(address, value)
        for start, texts in program.runs:
            rows = [text.replace(_THIS_ROW, str(row)) for row, text in enumerate(texts, start.row)]
            self._engine.set_formulas(self._sheets[start.sheet], start.row, start.column, rows)
        self._engine.calculate()

    def __getitem__(self, address: Address) -> Value:
        return self._engine.value(self._sheets[address.sheet], address.row, address.column)

    def named(self, name: str) -> Value:
        return self[self.plan.names[name]]

    @contextmanager
    def supposing(
        self, values: Mapping[Address, Value], shadow: tuple[str, str, Value] | None = None
    ) -> Iterator["Model"]:
        """The model with some cells held at other values, and with (sheet, name, value) in force on that sheet."""
        touched = list(values)
        for address, value in values.items():
            self._set(address, value)
        if shadow:
            sheet, name, value = shadow
            self._engine.set_value(len(self._sheets), 1, 1, value)
            spare = f"{Engine.name(len(self._sheets))}!$A$1"
            for address, cell in self.plan.cells():
                if address.sheet == sheet and cell.formula and name in formula.references(cell.formula):
                    text = formula.rewrite(cell.formula, lambda r: spare if r == name else self._program.reference(r))
                    self._set_formula(address, text)
                    touched.append(address)
        self._engine.calculate()
        try:
            yield self
        finally:
            for address in touched:
                planned = self.plan.cell(address)
                if planned and planned.formula:
                    self._set_formula(address, self._program.translated(planned.formula))
                else:
                    self._set(address, self.entered.get(address, planned.value if planned else None))
            self._engine.calculate()

    def _set(self, address: Address, value: Value) -> None:
        self._engine.set_value(self._sheets[address.sheet], address.row, address.column, value)

    def _set_formula(self, address: Address, text: str) -> None:
        self._engine.set_formulas(
            self._sheets[address.sheet], address.row, address.column, [text.replace(_THIS_ROW, str(address.row))]
        )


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
