"""A plan with long lists, computed a column at a time.

The rows of a list are to its formulas what cases are to a sweep, so the array expressions of `arrays` compute a column
in one go. The engine keeps the single cells, and the columns in which every row searches a long list.
"""

import math
import re
from collections.abc import Collection, Iterator, Mapping
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

import numpy as np

from steerbook.calculate.arrays.formulas import Unsupported, compiled
from steerbook.calculate.arrays.lookups import Span
from steerbook.calculate.arrays.operators import as_stored
from steerbook.calculate.arrays.values import Mixed, Values, from_table, tidied
from steerbook.calculate.translation import translation_of
from steerbook.excel import formula
from steerbook.excel.address import Address
from steerbook.excel.engine import Engine
from steerbook.excel.formula import Column
from steerbook.excel.values import WITHHELD, CellError, Value
from steerbook.plan.model import Plan

_SAME_IN_EVERY_ROW = re.compile(r'COUNTIF\(\w+\[\w+\],"[^"]*"\)')
_TOTALS = re.compile(
    rf'"[^"]*"|\b(?:(?P<sum>SUM)|COUNT|(?P<held>COUNTIF))\((?P<column>\w+\[\w+\])(?(held),"{WITHHELD}")\)'
)


class _Block(NamedTuple):
    """A single cell, or a column of a table."""

    top: Address
    size: int = 1

    @property
    def cells(self) -> Iterator[Address]:
        sheet, row, column = self.top
        return (Address(sheet, number, column) for number in range(row, row + self.size))


def by_columns(
    plan: Plan, given: Mapping[Address, Value], held: Collection[Address], long: int
) -> dict[str, list[list[Value]]] | None:
    """Each sheet's values by row, or None if the plan cannot be computed in this way. `held` cells have no formula."""
    try:
        with np.errstate(all="ignore"):
            return _Columns(plan, given, held, long).sheets()
    except (Unsupported, CycleError):
        return None


def _as_list(values: Values, size: int) -> list[Value]:
    if not isinstance(values, np.ndarray | Mixed):
        return [values] * size
    if isinstance(values, np.ndarray):
        return list(values.tolist())
    cells = np.array([None, *values.words], dtype=object).take(values.codes)
    return list(np.where(values.codes == 0, np.asarray(values.numbers).astype(object), cells).tolist())


class _Columns:
    def __init__(self, plan: Plan, given: Mapping[Address, Value], held: Collection[Address], long: int) -> None:
        self._plan, self._given, self._held, self._long = plan, given, held, long
        self._translation = translation_of(plan)
        self._engine = Engine(self._translation.sheets.values())
        self._lists: dict[_Block, list[Value]] = {}
        self._arrays: dict[_Block, Values] = {}
        self._spans: dict[_Block, Span] = {}
        self._in_engine: set[_Block] = set()
        self._waiting = False  # the engine has formulas that it has not computed yet
        self._block = _Block(Address("", 0, 0))
        self.shared: dict[str, Values] = {}

    def sheets(self) -> dict[str, list[list[Value]]]:
        plan = self._plan
        blocks = [_Block(area.at(0, column), area.size) for area in plan.tables.values() for column in area.columns]
        blocks += [_Block(at) for at, cell in plan.cells(tables=False) if cell.formula or at in self._given]
        reads = {block: self._reads(self._formulas(block)) for block in blocks}
        for block in TopologicalSorter(reads).static_order():
            self._compute(block)
        sheets = {}
        for sheet in plan.sheets:
            columns: list[list[Value]] = [[None] * len(sheet.rows) for _ in range(sheet.width)]
            for block in (block for block in blocks if block.top.sheet == sheet.name):
                start = block.top.row - 1
                columns[block.top.column - 1][start : start + block.size] = self._list(block)
            sheets[sheet.name] = list(map(list, zip(*columns, strict=True)))
        return sheets

    def _formulas(self, block: _Block) -> list[str | None]:
        """One for each row. All the rows of a list are one row of the plan."""
        sheet, (_, top, column) = self._plan.sheet[block.top.sheet], block.top
        rows = sheet.rows[top - 1 : top - 1 + (1 if sheet.kind in ("list", "mirror") else block.size)]
        return [cell.formula if (cell := row.cells.get(column)) else None for row in rows] * (block.size // len(rows))

    def _reads(self, formulas: list[str | None]) -> list[_Block]:
        references = {reference for text in set(formulas) if text for reference in _references(text)}
        return [read for reference in sorted(references) for read in self._targets(reference)]

    def _targets(self, reference: str) -> list[_Block]:
        if column := Column.parse(reference):
            area = self._plan.tables[column.table]
            return [] if column.part == "headers" else [_Block(area.at(0, column.name), area.size)]
        first, last = (self._plan.names[reference.split(":")[end]] for end in (0, -1))
        return [_Block(first._replace(row=row)) for row in range(first.row, last.row + 1)]

    def _compute(self, block: _Block) -> None:
        formulas = self._formulas(block)
        if not formulas[0]:
            self._lists[block] = [self._given.get(at) for at in block.cells]
        elif block.size >= self._long and len(set(formulas)) == 1 and not self._searches_long_lists(formulas[0]):
            self._block = block
            self._arrays[block] = tidied(as_stored(compiled(formulas[0])[0](self)))
            self._lists[block] = _as_list(self._arrays[block], block.size)
            for at in (at for at in self._held if at[::2] == block.top[::2] and at.row >= block.top.row):
                self._lists[block][at.row - block.top.row] = self._given[at]
                self._arrays.pop(block, None)
        else:
            shorter = {text: text and _TOTALS.sub(self._total, text) for text in set(formulas)}
            self._give_to_engine(block, [shorter[text] for text in formulas])

    def _total(self, found: re.Match[str]) -> str:
        """As a number. Handing a long column to the engine takes far longer than adding it up."""
        if not found["column"] or (block := self._targets(found["column"])[0]).size < self._long:
            return found[0]
        cells = self._list(block)
        if found["held"]:
            return str(sum(cell.lower() == WITHHELD for cell in cells if isinstance(cell, str)))
        numbers = [cell for cell in cells if isinstance(cell, float)]
        total = sum(numbers) if found["sum"] else len(numbers)
        return f"({total!r})" if math.isfinite(total) and CellError not in map(type, cells) else found[0]

    def _searches_long_lists(self, text: str) -> bool:
        return (
            any(
                (column := Column.parse(reference))
                and not column.part
                and self._plan.tables[column.table].size >= self._long
                and calls[-1] != ("INDEX", 0)
                for reference, calls, _ in formula.in_context(_SAME_IN_EVERY_ROW.sub("0", text))
            )
            or "):INDEX(" in text
        )

    def _give_to_engine(self, block: _Block, formulas: list[str | None]) -> None:
        """Cells are only ever added, after all that they read, since the engine mishandles edits."""
        sheets = self._translation.sheets
        for read in (read for read in self._reads(formulas) if read not in self._in_engine):
            self._engine.set_values(sheets[read.top.sheet], *read.top[1:], self._lists[read])
            self._in_engine.add(read)
        sheet, texts = sheets[block.top.sheet], dict(zip(block.cells, formulas, strict=True))
        if not any(at in texts for at in self._held):
            rows = [self._translation.at(str(text), at.row) for at, text in texts.items()]
            self._engine.set_formulas(sheet, *block.top[1:], rows)
        else:
            for at, text in texts.items():
                if at in self._held:
                    self._engine.set_values(sheet, *at[1:], [self._given[at]])
                else:
                    self._engine.set_formulas(sheet, *at[1:], [self._translation.at(str(text), at.row)])
        self._in_engine.add(block)
        self._waiting = True

    def _list(self, block: _Block) -> list[Value]:
        if block not in self._lists:
            if self._waiting:
                self._engine.calculate()
                self._waiting = False
            sheet = self._translation.sheets[block.top.sheet]
            self._lists[block] = [self._engine.value(sheet, row, column) for _, row, column in block.cells]
        return self._lists[block]

    # The workbook as an array expression sees it, with the rows of the present column as its cases.

    def value(self, reference: str) -> Values:
        (block,) = self._targets(reference)
        if block.size == 1:
            return self._list(block)[0]
        if block not in self._arrays:
            self._arrays[block] = from_table(self._list(block), np.arange(block.size))
        return self._arrays[block]

    def span(self, reference: str) -> Span:
        column = Column.parse(reference)
        if not column or column.part:
            return Span.of([self.value(reference)])
        (block,) = self._targets(reference)
        return self._spans.get(block) or self._spans.setdefault(block, Span(self._list(block)))

    def row_number(self, reference: str | None) -> Values:
        top = self._block.top.row
        return float(top - 1) if reference else np.arange(top, top + self._block.size, dtype=float)


def _references(text: str) -> list[str]:
    """A span between two names counts as one."""
    return [*re.findall(r"\w+:\w+", re.sub(r'"[^"]*"', "", text)), *formula.references(text)]
