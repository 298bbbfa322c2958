"""A computed workbook, computed again for many cases that differ from it in some cells.

Only the cells that the wanted ones need are looked at, and only those that read a changed cell are computed. All
others keep the value that the engine gave them.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from graphlib import TopologicalSorter
from itertools import groupby
from typing import NamedTuple

import numpy as np

from steerbook.calculate.arrays.formulas import Formula, Unsupported, compiled
from steerbook.calculate.arrays.lookups import Span
from steerbook.calculate.arrays.operators import as_stored
from steerbook.calculate.arrays.values import Values, is_error, size_in_bytes, tidied, varies
from steerbook.calculate.model import Model
from steerbook.errors import SteerbookError
from steerbook.excel.address import Address
from steerbook.excel.formula import Column
from steerbook.excel.values import CellError

_MEMORY = 160 * 2**20  # for the cells of one chunk
_FEWEST_CASES, _MOST_CASES = 64, 32_768


class Block(NamedTuple):
    """A single cell, or a column of a table. No block reads itself, so blocks can be put in order."""

    sheet: str
    column: int
    top: int
    size: int = 1

    def at(self, row: int) -> Address:
        return Address(self.sheet, self.top + row, self.column)


class _Step(NamedTuple):
    """Rows of a block that have one formula."""

    rows: range
    formula: Formula
    beside: tuple[Block, ...]  # of which it reads its own row
    elsewhere: tuple[Block, ...]


@dataclass(frozen=True)
class Batch:
    """The cases of one chunk."""

    base: Model
    cases: slice
    changed: Mapping[Address, Values]  # of the cells given, the cells wanted, and those that hold or held an error
    computed: Callable[[Address], bool]  # whether a cell was looked at

    def __getitem__(self, address: Address) -> Values:
        return self.changed[address] if address in self.changed else self.base[address]

    def __len__(self) -> int:
        return int(self.cases.stop - self.cases.start)


class Program:
    def __init__(self, base: Model, wanted: Iterable[Address]) -> None:
        self.base, self._plan = base, base.plan
        self._targets: dict[str, tuple[tuple[Block, ...], bool]] = {}
        self._spans: dict[Block, Span] = {}
        self._columns = {(area.sheet, row): area for area in self._plan.tables.values() for row in area.rows}
        self._wanted = frozenset(wanted)
        self._steps: dict[Block, list[_Step]] = {}
        reads: dict[Block, list[Block]] = {}
        waiting = sorted({self.block_of(address) for address in self._wanted})
        while waiting:
            if (block := waiting.pop()) not in reads:
                steps = self._steps[block] = list(self._steps_of(block))
                reads[block] = list(dict.fromkeys(read for step in steps for read in (*step.beside, *step.elsewhere)))
                waiting += reads[block]
        self._order = list(TopologicalSorter(reads).static_order())
        last_readers = {block: block for block in self._order} | {r: b for b in self._order for r in reads[b]}
        self._done_after: dict[Block, list[Block]] = {block: [] for block in self._order}
        for block, reader in last_readers.items():
            self._done_after[reader].append(block)

    def batches(
        self, count: int, given: Callable[[slice], Mapping[Address, Values]], most: int = _MOST_CASES
    ) -> Iterator[Batch]:
        """`given` has the cells that differ in some cases. A chunk is sized by the memory that the last one took."""
        start, per_case = 0, 8.0 * sum(block.size for block, steps in self._steps.items() if steps)
        while start < count:
            size = int(min(most, max(_FEWEST_CASES, _MEMORY / max(per_case, 1))))
            cases = slice(start, min(count, start + size))
            changed, memory = self._run(given(cases))
            yield Batch(self.base, cases, changed, lambda address: self.block_of(address) in self._steps)
            start, per_case = cases.stop, max(per_case / 16, memory / (cases.stop - cases.start))

    def block_of(self, address: Address) -> Block:
        area = self._columns.get((address.sheet, address.row))
        top, size = (area.rows[0], area.size) if area else (address.row, 1)
        return Block(address.sheet, address.column, top, size)

    def target(self, reference: str) -> tuple[tuple[Block, ...], bool]:
        """The blocks that a reference reads, and whether it reads only the formula's own row of them."""
        if reference not in self._targets:
            if column := Column.parse(reference):
                cells = [self._plan.tables[column.table].at(0, column.name)]
            else:
                first, last = (self._plan.names[reference.split(":")[end]] for end in (0, -1))
                rows, columns = sorted((first.row, last.row)), sorted((first.column, last.column))
                cells = [
                    Address(first.sheet, row, number)
                    for row in range(rows[0], rows[1] + 1)
                    for number in range(columns[0], columns[1] + 1)
                ]
            self._targets[reference] = tuple(map(self.block_of, cells)), bool(column and column.part)
        return self._targets[reference]

    def unchanged(self, block: Block) -> Span:
        if block not in self._spans:
            self._spans[block] = Span([self.base[block.at(row)] for row in range(block.size)])
        return self._spans[block]

    def _steps_of(self, block: Block) -> Iterator[_Step]:
        def formula_in(row: int) -> str | None:
            cell = self._plan.cell(block.at(row))
            return cell.formula if cell else None

        for text, group in groupby(range(block.size), formula_in):
            if text:
                rows = list(group)
                try:
                    formula, references = compiled(text)
                except Unsupported as error:
                    raise self._refusal(block, error) from None
                targets = [self.target(reference) for reference in references]
                beside = tuple(read for blocks, own_row in targets if own_row for read in blocks)
                elsewhere = tuple(read for blocks, own_row in targets if not own_row for read in blocks)
                yield _Step(range(rows[0], rows[-1] + 1), formula, beside, elsewhere)

    def _refusal(self, block: Block, error: Unsupported) -> SteerbookError:
        cell = self._plan.cell(block.at(0))
        place, name = (cell.item.place, cell.item.name) if cell and cell.item else (block.at(0), "This cell")
        return SteerbookError(
            f"{place}  {name} uses {error}, which cannot be computed for many cases at once. Write it another way."
        )

    def _run(self, given: Mapping[Address, Values]) -> tuple[dict[Address, Values], int]:
        """The cells to keep, and the most memory that was in use."""
        cells, kept = _Cells(self), dict(given)
        for address, values in given.items():
            block = self.block_of(address)
            cells.changed.setdefault(block, {})[address.row - block.top] = values
        memory = most = sum(map(size_in_bytes, given.values()))
        with np.errstate(all="ignore"):
            for block in self._order:
                try:
                    memory += sum(self._compute(step, block, cells) for step in self._steps[block])
                except Unsupported as error:
                    raise self._refusal(block, error) from None
                most = max(most, memory)
                for done in self._done_after[block]:
                    for row, values in cells.changed.pop(done, {}).items():
                        address, before = done.at(row), self.unchanged(done).base[row]
                        if address in self._wanted or is_error(values) is not False or isinstance(before, CellError):
                            kept[address] = values
                        elif address not in given:
                            memory -= size_in_bytes(values)
        return kept, most + sum(map(size_in_bytes, cells.shared.values()))

    def _compute(self, step: _Step, block: Block, cells: "_Cells") -> int:
        """Notes the cells that come out changed, and gives their size."""
        changed, memory = cells.changed, 0
        rows: Iterable[int] = step.rows
        if not any(read in changed for read in step.elsewhere):
            rows = sorted({row for read in step.beside for row in changed.get(read, ()) if row in step.rows})
        for row in rows:
            cells.block, cells.row = block, row
            values, before = tidied(as_stored(step.formula(cells))), self.unchanged(block).base[row]
            if varies(values) or type(values) is not type(before) or values != before:
                changed.setdefault(block, {})[row] = values
                memory += size_in_bytes(values)
        return memory


class _Cells:
    """The workbook during one chunk, seen from the cell that is being computed."""

    def __init__(self, program: Program) -> None:
        self._program = program
        self.changed: dict[Block, dict[int, Values]] = {}
        self.shared: dict[str, Values] = {}
        self.block, self.row = Block("", 0, 0), 0

    def value(self, reference: str) -> Values:
        blocks, own_row = self._program.target(reference)
        return self._at(blocks[0], self.row if own_row else 0)

    def span(self, reference: str) -> Span:
        blocks, own_row = self._program.target(reference)
        if own_row or len(blocks) > 1:
            return Span.of([self._at(block, self.row if own_row else 0) for block in blocks])
        span = self._program.unchanged(blocks[0])
        return Span(span.base, self.changed[blocks[0]], span.searches) if blocks[0] in self.changed else span

    def row_number(self, reference: str | None) -> float:
        """Formulas ask only for their own row, and for that of their table's header."""
        return float(self.block.top - 1 if reference else self.block.top + self.row)

    def _at(self, block: Block, row: int) -> Values:
        changed = self.changed.get(block)
        return changed[row] if changed and row in changed else self._program.unchanged(block).base[row]
