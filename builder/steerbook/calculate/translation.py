"""A plan's formulas as the engine takes them: with A1 references in place of names and tables."""

import re
from collections.abc import Iterator
from functools import cached_property, lru_cache

from steerbook.excel import formula
from steerbook.excel.address import Address, Area, Corner, column_letters, column_runs
from steerbook.excel.engine import Engine
from steerbook.excel.formula import Column
from steerbook.excel.values import Value
from steerbook.plan.model import Plan, Sheet

SPARE_CELL = Corner(1, 999)
_THIS_ROW = "\0"
_SPAN = re.compile(r"((\w+!)\$[A-Z]+\$\d+):\2")
_SECOND_END = re.compile(r":\w+!")  # far quicker to rule out


def _joined(text: str) -> str:
    """A span between two names as one range. Of `a:b` the engine waits for the ends alone, not for the rest."""
    return _SPAN.sub(r"\1:", text) if _SECOND_END.search(text) else text


class Translation:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self.sheets = {sheet.name: number for number, sheet in enumerate(plan.sheets)}
        self._references: dict[str, str] = {}
        self._formulas: dict[str, list[str]] = {}

    @cached_property
    def constants(self) -> dict[Address, Value]:
        """What formulas may read, beside inputs and each other. Of the labels, that is only those of the inputs."""
        inputs = self._plan.template.inputs
        return {
            Address(sheet.name, number, column): cell.value
            for sheet in self._plan.sheets
            if sheet.kind not in ("list", "mirror")
            for number, row in enumerate(sheet.rows, 1)
            for column, cell in row.cells.items()
            if cell.value is not None and (cell.name or row.within or (column == 1 and row.id in inputs))
        }

    @cached_property
    def constant_runs(self) -> list[tuple[Address, list[Value]]]:
        return column_runs(self.constants.items())

    @cached_property
    def runs(self) -> list[tuple[Address, list[str]]]:
        """Every formula."""
        return [run for sheet in self._plan.sheets for run in self._runs_of(sheet)]

    def _runs_of(self, sheet: Sheet) -> Iterator[tuple[Address, list[str]]]:
        """The data rows of a list or a mirror end its sheet, and are all one row of the plan."""
        alike = sum(bool(row.within) for row in sheet.rows) if sheet.kind in ("list", "mirror") else 0
        others = len(sheet.rows) - alike
        yield from column_runs(
            (Address(sheet.name, number, column), self.at(cell.formula, number))
            for number, row in enumerate(sheet.rows[:others], 1)
            for column, cell in row.cells.items()
            if cell.formula
        )
        for column, cell in sheet.rows[-1].cells.items() if alike else ():
            if cell.formula:
                rows = range(others + 1, len(sheet.rows) + 1)
                yield Address(sheet.name, rows[0], column), [self.at(cell.formula, row) for row in rows]

    def at(self, text: str, row: int) -> str:
        if text not in self._formulas:
            self._formulas[text] = _joined(formula.rewrite(text, self._reference)).split(_THIS_ROW)
        return str(row).join(self._formulas[text])

    def shadowed(self, sheet: str, name: str) -> dict[Address, str]:
        """The formulas of a sheet that read a name, reading the spare cell instead."""

        def change(text: str) -> str:
            return f"{Engine.name(self.sheets[sheet])}!{SPARE_CELL}" if text == name else self._reference(text)

        return {
            address: _joined(formula.rewrite(cell.formula, change)).replace(_THIS_ROW, str(address.row))
            for address, cell in self._plan.cells()
            if address.sheet == sheet and cell.formula and name in formula.references(cell.formula)
        }

    def _reference(self, text: str) -> str:
        if text not in self._references:
            self._references[text] = self._resolve(text)
        return self._references[text]

    def _resolve(self, text: str) -> str:
        if column := Column.parse(text):
            table = self._plan.tables[column.table]
            first, last = table.at(0, column.name), table.at(table.size - 1, column.name)
            if column.part == "this row":
                return f"{Engine.name(self.sheets[table.sheet])}!${column_letters(first.column)}{_THIS_ROW}"
            if column.part:
                first = last = first._replace(row=table.header)
        else:
            first, last = self._plan.names[text.partition(":")[0]], self._plan.names[text.rpartition(":")[2]]
        cells = Area(None, Corner(first.row, first.column, True, True), Corner(last.row, last.column, True, True))
        return f"{Engine.name(self.sheets[first.sheet])}!{cells}"


translation_of = lru_cache(maxsize=8)(Translation)
