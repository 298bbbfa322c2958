"""The lists on a sheet: where each one's header stands, and which list it heads."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from steerbook.excel.address import column_letters
from steerbook.excel.values import exact
from steerbook.inputs import units
from steerbook.inputs.grid import Cells, Content, Grid, is_figure, is_numbering, text_of
from steerbook.inputs.headings import BY_KEY, Shape
from steerbook.inputs.reading import Reading
from steerbook.inputs.words import NOT_GIVEN, YEAR, spelling

PAIRS = {
    **dict.fromkeys(("key", "symbol", "input", "parameter"), "key"),
    **dict.fromkeys(("value", "yourvalue"), "value"),
    **dict.fromkeys(("basis", "yourbasis"), "basis"),
    **dict.fromkeys(("unit", "units"), "unit"),
}
_TALLEST_HEADER = 3
_WIDEST_HEADER = 1_000
Heads = dict[int, tuple[str, ...]]


@dataclass
class Block:
    """A header and the rows below it."""

    grid: Grid
    header: list[int]
    heads: Heads
    shapes: list[Shape]  # several if it cannot be told which; none for a list of keys and values
    score: int = 0
    above: list[int] = field(default_factory=list)  # its titles
    body: list[int] = field(default_factory=list)
    repeats: list[int] = field(default_factory=list)  # the header again, as on a new page
    elsewhere: list[Grid] = field(default_factory=list)  # the file's sheets of notes

    def heading(self, column: int) -> str:
        return " ".join(" ".join(self.heads.get(column, ())).split())

    def option(self, column: int, reading: Reading) -> str | None:
        """The --column option that speaks of this column, by its heading or as "column F"."""
        if not reading.columns:
            return None
        names = (f"column {column_letters(column)}", self.heading(column), *self.heads.get(column, ())[::-1])
        return reading.column(self.grid.name, *names)

    def called(self, column: int) -> str:
        """What an option should call the column, so that it means no other."""
        heading = self.heading(column)
        alone = heading and sum(spelling(self.heading(other)) == spelling(heading) for other in self.heads) == 1
        name = heading if alone and len(heading) < 80 else f"column {column_letters(column)}"
        return f"{self.grid.name}!{name}" if self.grid.among_others or not alone else name


class _Fit(NamedTuple):
    named: int  # how many of its inputs the headings name
    titled: int
    complete: int
    keyed: bool


def find_blocks(grid: Grid, shapes: Sequence[Shape], reading: Reading) -> list[Block]:
    """Lists may stand below each other, or side by side with an empty column between."""
    if grid.keyed:
        finder = _Finder(grid, shapes, reading)
        block = finder.headed([0], "")
        block.body = finder.numbers[1:]
        return [block]
    parts = _side_by_side(grid)
    if len(parts) > 1:
        found = [_Finder(part, shapes, reading).blocks() for part in parts]
        if sum(any(map(_stands_alone, blocks)) for blocks in found) > 1 and all(found):
            return [block for blocks in found for block in blocks]
    return _Finder(grid, shapes, reading).blocks()


def unknown_block(grid: Grid, shapes: Sequence[Shape], reading: Reading) -> Block | None:
    """What looks like a table, though its headings say nothing: words over figures."""
    finder = _Finder(grid, shapes, reading)
    for index, row in enumerate(finder.numbers[:-1]):
        cells, below = grid.rows[row], grid.rows[finder.numbers[index + 1]]
        if len(cells) > 1 and _wordy(cells) and any(is_figure(below.get(column)) for column in cells):
            block = finder.headed([row], "")
            block.above, block.body = finder.numbers[:index], finder.numbers[index + 1 :]
            return block
    return None


def _side_by_side(grid: Grid) -> list[Grid]:
    used = sorted(set().union(*grid.rows.values()))
    starts = [column for before, column in zip([-1, *used], used, strict=False) if column > before + 1]
    if not 1 < len(starts) <= 8:
        return [grid]
    parts = []
    for start, end in zip(starts, [*starts[1:], used[-1] + 1], strict=True):
        rows = {row: {c: v for c, v in cells.items() if start <= c < end} for row, cells in grid.rows.items()}
        parts.append(replace(grid, rows={row: cells for row, cells in rows.items() if cells}))
    return parts


def _stands_alone(block: Block) -> bool:
    if not block.shapes:
        return True
    named = {match.item for parts in block.heads.values() for match in block.shapes[0].matches(parts)}
    required = {item for item in block.shapes[0].items if item.required}
    return bool(required) and required <= named


def _wordy(cells: Cells) -> bool:
    """Whether the row could be part of a header. This is asked of every row, so it gives up at the first figure."""
    for cell in cells.values():
        if is_figure(cell) and not _may_head(cell):
            return False
    return len(cells) <= _WIDEST_HEADER


def _may_head(cell: Content) -> bool:
    if isinstance(cell, str):
        return bool(YEAR.match(cell) or (not cell[-1].isdigit() and (len(cell.split()) > 3 or units.parse(cell))))
    return isinstance(cell, float) and bool(YEAR.fullmatch(exact(cell)))


class _Finder:
    def __init__(self, grid: Grid, shapes: Sequence[Shape], reading: Reading) -> None:
        forced = reading.sheets.get(reading.sheet(grid.name) or "")
        self._shapes = list(shapes)
        self._forced = next((shape for shape in shapes if spelling(shape.name) == spelling(forced or "")), None)
        self._grid, self._reading = grid, reading
        self._cases = not any(shape.sources for shape in shapes) and bool(shapes)
        self.numbers = list(grid.rows)

    def blocks(self) -> list[Block]:
        grid, numbers = self._grid, self.numbers
        blocks: list[Block] = []
        loose: list[int] = []
        index = 0
        while index < len(numbers):
            found = self._header_at(index, loose, bool(blocks)) if _wordy(grid.rows[numbers[index]]) else None
            if not found:
                loose.append(numbers[index])
                index += 1
                continue
            index += len(found.header)
            if blocks and self._repeats(found, blocks[-1]):
                blocks[-1].repeats += found.header
                continue
            if blocks:
                titles = loose[-1:] if loose and len(grid.rows[loose[-1]]) == 1 and self._title(loose) else []
                blocks[-1].body, loose = loose[: len(loose) - len(titles)], titles
            found.above, loose = loose, []
            blocks.append(found)
        if blocks:
            blocks[-1].body = loose
        return blocks

    def _title(self, rows: Sequence[int]) -> str:
        cells = self._grid.rows[rows[-1]] if rows else {}
        return " ".join(map(text_of, cells.values())) if len(cells) < 3 and _wordy(cells) else ""

    def _repeats(self, found: Block, last: Block) -> bool:
        rows = self._grid.rows
        again = all(any(rows[row] == rows[first] for first in last.header) for row in found.header)
        return again and (found.shapes == last.shapes or len(found.shapes) > 1)

    def _header_at(self, index: int, before: Sequence[int], later: bool) -> Block | None:
        numbers, rows = self.numbers, self._grid.rows
        first = rows[numbers[index]]
        said = {PAIRS.get(spelling(cell)) for cell in first.values() if isinstance(cell, str)}
        if {"key", "value"} <= said and not self._cases:
            return Block(self._grid, [numbers[index]], self._heads([numbers[index]]), [], 2)
        if len(first) < 2 and not (self._cases and not later):
            return None
        title = self._title(before)
        window = [numbers[index]]
        block = self.headed(window, title)
        for row in numbers[index + 1 : index + _TALLEST_HEADER]:
            if row > window[-1] + 2 or not _wordy(rows[row]) or is_numbering(rows[row]):
                break
            taller = self.headed([*window, row], title)
            if not self._continues(block, taller, rows[row]):
                break
            window, block = [*window, row], taller
        if len(window) > 1 and self._is_title(block, title):
            return None
        lone = self._cases and not later and (len(first) > 1 or self._figures_below(index + len(window)))
        return block if block.score >= (1 if lone else 2) else None

    def _figures_below(self, index: int) -> bool:
        return index >= len(self.numbers) or len(self._grid.rows[self.numbers[index]]) == 1

    def _continues(self, block: Block, taller: Block, cells: Cells) -> bool:
        """Whether a row of words belongs to the header above it, and is neither a label nor a row of the list."""
        if taller.score > block.score:
            return True
        if not block.score or any(is_figure(c) and not units.parse(text_of(c)) for c in cells.values()):
            return False
        said = {c: text_of(cell) for c, cell in cells.items() if not NOT_GIVEN.fullmatch(text_of(cell))}
        shape = block.shapes[0]
        under = {c: [m.item.type for m in shape.matches(block.heads.get(c, ()))] for c in said}
        numeric = [text for column, text in said.items() if under[column][:1] == ["number"]]
        if any(units.parse(text) for text in numeric):
            return True
        if min(block.heads) in said:  # where the rows have their names
            return all(shape.matches((text,)) for text in numeric) and taller.score == block.score and len(numeric) > 0
        return bool(numeric) and len(said) > 1 and not self._cases

    def _is_title(self, block: Block, title: str) -> bool:
        """Whether the top row adds nothing to the rows below it, as Facility: and Year: do not."""
        top = self._grid.rows[block.header[0]]
        if any(units.parse(text_of(cell)) for cell in top.values()):
            return False
        alone = self.headed(block.header[:1], title).score
        grouped = any(merge.rows[0] == block.header[0] and merge.columns[0] > 1 for merge in self._grid.merges)
        labelled = any(text_of(cell).endswith(":") for cell in top.values())
        below = self.headed(block.header[1:], title).score
        return below > block.score or (below == block.score and (labelled or (alone < 2 and not grouped)))

    def _heads(self, window: Sequence[int]) -> Heads:
        heads: Heads = {}
        for row in window:
            cells = dict(self._grid.rows[row])
            for merge in self._grid.merges if row != window[-1] else ():
                if merge.rows[0] == row and merge.columns[0] in cells and len(merge.rows) == 1:
                    below = (c for c in self._grid.rows[window[-1]] if c in merge.columns)
                    cells |= dict.fromkeys(below, cells[merge.columns[0]])
            for column, cell in cells.items():
                heads[column] = (*heads.get(column, ()), text_of(cell))
        return dict(sorted(heads.items()))

    def headed(self, window: Sequence[int], title: str) -> Block:
        """The list whose inputs these rows name most of. The title above, or the sheet's name, settles a tie."""
        block = Block(self._grid, list(window), self._heads(window), [])
        names = (title, self._grid.name, self._grid.file_stem)
        called = next((name for name in names if any(shape.named_in(name) for shape in self._shapes)), "")
        fits = {shape: self._fit(block, shape, called) for shape in self._shapes}
        if fits:
            best = max(fit[:3] for fit in fits.values())
            block.shapes, block.score = [shape for shape, fit in fits.items() if fit[:3] == best], best[0]
            titled = max(fits, key=lambda shape: fits[shape].titled)
            sure = fits[block.shapes[0]].keyed or (best[2] == 0 and fits[titled].named < best[0] - 1)
            if fits[titled].titled > best[1] and not sure:
                block.shapes = [titled] if best[2] < 0 else [titled, *block.shapes]
            if self._forced and (len(block.shapes) > 1 or not (title and called == title)):
                block.shapes = [self._forced]
        return block

    def _fit(self, block: Block, shape: Shape, called: str) -> _Fit:
        named, keys = set(), set()
        for column, parts in block.heads.items():
            given = block.option(column, self._reading)
            matches = shape.matches((self._reading.columns[given].partition(":")[0],) if given else parts)
            named |= set([match.item for match in matches if match.item not in named][:1])
            keys |= {match.item for match in matches if match.rank == BY_KEY}
        required = {item for item in shape.items if item.required}
        return _Fit(len(named), shape.named_in(called), -len(required - named), bool(required) and required <= keys)
