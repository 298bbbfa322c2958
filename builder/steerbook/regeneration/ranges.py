"""What becomes of a range on one of the template's sheets, whose rows and columns may have been reordered."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from steerbook.excel.address import LAST_COLUMN, LAST_ROW, Address, Area, Corner
from steerbook.regeneration.blocks import places
from steerbook.regeneration.move import SheetMove, planned_cell
from steerbook.regeneration.relocation import Relocation
from steerbook.regeneration.rows import is_vacant


class Image(NamedTuple):
    """Each is None where there is no such thing."""

    same: Area | None = None  # every cell is at its old place within it
    stretched: Area | None = None  # the same cells in the same order, with new headings or table rows between
    hull: Area | None = None  # the same columns, with all the rows in any order, and perhaps others
    pieces: tuple[Area, ...] | None = None  # together, exactly its figures


def rectangle(sheet: str | None, rows: range, columns: range) -> Area:
    return Area(sheet, Corner(rows[0], columns[0]), Corner(rows[-1], columns[-1]))


def hull_of(areas: Sequence[Area]) -> Area:
    rows = range(min(area.rows.start for area in areas), max(area.rows.stop for area in areas))
    return rectangle(None, rows, range(min(a.columns.start for a in areas), max(a.columns.stop for a in areas)))


def overlap(one: Area, other: Area) -> bool:
    pairs = ((one.rows, other.rows), (one.columns, other.columns))
    return all(a.start < b.stop and b.start < a.stop for a, b in pairs)


def _shifted(area: Area, sheet: str, down: int, across: int) -> Area | None:
    rows, columns = area.rows, area.columns
    if rows[0] + down < 1 or columns[0] + across < 1:
        return None
    last = Corner(min(LAST_ROW, rows[-1] + down), min(LAST_COLUMN, columns[-1] + across))
    return Area(sheet, Corner(rows[0] + down, columns[0] + across), last)


class Ranges:
    """Its areas all name their sheet as the file does."""

    def __init__(self, relocation: Relocation) -> None:
        self._relocation, self._submission = relocation, relocation.submission
        self._images: dict[Area, Image] = {}

    def members(self, area: Area) -> Iterator[Address]:
        """Its cells that hold something, or are there to be typed in."""
        assert area.sheet
        found, rows, columns = self._submission.book.sheets[area.sheet], area.rows, area.columns
        for row in rows if len(rows) < len(found.rows) else (row for row in sorted(found.rows) if row in rows):
            cells = found.rows.get(row, {})
            for column in columns if len(columns) < len(cells) else (c for c in sorted(cells) if c in columns):
                at = Address(area.sheet, row, column)
                if not found.get(row, column).empty or not is_vacant(planned_cell(self._submission, at)):
                    yield at

    def block(self, area: Area) -> Area | None:
        """Its new place, if all its cells stay together."""
        assert area.sheet
        moved = {(row, c): self._relocation.address(Address(area.sheet, row, c)) for row, c in places(area)}
        shifts = {new and (new.sheet, new.row - row, new.column - column) for (row, column), new in moved.items()}
        return _shifted(area, *shift) if len(shifts) == 1 and (shift := shifts.pop()) else None

    def cover(self, area: Area) -> list[tuple[Area, Area]]:
        """For a rule that applies to it: each piece that stays together on this sheet, and its new place."""
        assert area.sheet
        move, first = self._relocation.moves[area.sheet], Address(area.sheet, area.rows[0], area.columns[0])
        if first in self._relocation.own and (block := self.block(area)) and block.sheet == move.sheet.name:
            return [(area, block)]
        rows = _runs(area.rows, move.bottom, move.has_row, move.row)
        if len(area.rows) == LAST_ROW:
            rows = [(area.rows, area.rows)]
        elif rows and len(area.rows) > 1 and move.table and area.rows[-1] == move.table.rows[-1]:
            rows[-1] = (rows[-1][0], range(rows[-1][1].start, max(rows[-1][1].stop, _table_end(move) + 1)))
        columns = _runs(area.columns, move.right, move.has_column, move.column)
        return [
            (rectangle(area.sheet, old_rows, old_columns), rectangle(move.sheet.name, new_rows, new_columns))
            for old_rows, new_rows in rows
            for old_columns, new_columns in columns
        ]

    def image(self, area: Area) -> Image:
        if area not in self._images:
            self._images[area] = self._within_list(area) or self._cell_by_cell(area)
        return self._images[area]

    def _box(self, area: Area, move: SheetMove) -> Area | None:
        """Where its corners go. One that ends with a table's last row still does."""
        top, bottom = move.row(area.rows[0]), move.row(area.rows[-1])
        if len(area.rows) == LAST_ROW:
            top = 1
        elif len(area.rows) > 1 and move.table and area.rows[-1] == move.table.rows[-1]:
            bottom = _table_end(move)
        left, right = move.column(area.columns[0]), move.column(area.columns[-1])
        in_order = top <= bottom and left <= right
        return Area(move.sheet.name, Corner(top, left), Corner(bottom, right)) if in_order else None

    def _within_list(self, area: Area) -> Image | None:
        """A running total has a range in every row of a long list, and none of them need be gone through."""
        move = self._relocation.moves.get(area.sheet or "")
        if not move or not move.table or move.sheet.kind != "list" or self._submission.unknown_version:
            return None
        shifts = {move.columns[c] - c if c in move.columns else None for c in area.columns[: move.right + 1]}
        inside = area.rows[0] in move.table.rows and area.rows[-1] in move.table.rows and area.rows[0] in move.rows
        box = self._box(area, move) if inside and len(shifts) == 1 and None not in shifts else None
        return box and Image(box, box, box, (box,))

    def _cell_by_cell(self, area: Area) -> Image:
        move, moved, figures = self._relocation.moves.get(area.sheet or ""), {}, []
        for at in self.members(area):
            cell, new = planned_cell(self._submission, at), self._relocation.address(at)
            wording = cell is not None and cell.role == "label" and not is_vacant(cell)
            spare = move is not None and at.row in move.planned and move.planned[at.row].within and move.table
            if new:
                moved[at] = new
                figures += [] if wording else [new]
            elif not wording and not (spare and move and not move.has_row(at.row) and move.sheet.kind != "table"):
                return Image()
        shifts = {(new.sheet, new.row - at.row, new.column - at.column) for at, new in moved.items()}
        pieces = tuple(_columns_of(figures)) or None
        box = self._box(area, move) if move else None
        if len(shifts) == 1 and len(area.rows) < LAST_ROW and not (box and self._holds(box, area, moved, rigidly=True)):
            box = _shifted(area, *next(iter(shifts)))
        stretched = box if box and self._holds(box, area, moved) and not self._has_strangers(box, area, moved) else None
        same = stretched if stretched and self._holds(stretched, area, moved, rigidly=True) else None
        hull = stretched
        if not hull and len({(sheet, across) for sheet, _, across in shifts}) == 1:
            sheet, _, across = shifts.pop()
            lines = (
                [move.rows[row] for row in move.rows if row in area.rows] if move and move.sheet.name == sheet else []
            )
            lines += [new.row for new in moved.values()]
            hull = _shifted(rectangle(sheet, range(min(lines), max(lines) + 1), area.columns), sheet, 0, across)
        return Image(same, stretched, hull, (stretched,) if stretched else pieces)

    @staticmethod
    def _holds(box: Area, area: Area, moved: dict[Address, Address], rigidly: bool = False) -> bool:
        rows, down, across = box.rows, box.rows[0] - area.rows[0], box.columns[0] - area.columns[0]
        return all(
            new.sheet == box.sheet
            and new.row in rows
            and new.column - at.column == across
            and (not rigidly or new.row - at.row == down)
            for at, new in moved.items()
        ) and (len(area.rows) == LAST_ROW or all(a.row <= b.row for a, b in pairwise(moved.values())))

    def _has_strangers(self, box: Area, area: Area, moved: dict[Address, Address]) -> bool:
        """Whether it has figures that the old range lacked. A whole column is meant to, and tables grow."""
        assert box.sheet
        rows, columns, known = box.rows, box.columns, set(moved.values())
        planned = self._relocation.plan.sheet[box.sheet].rows[rows.start - 1 : rows.stop - 1]
        ours = (
            Address(box.sheet, number, column)
            for number, row in enumerate(planned, rows.start)
            for column, cell in (() if row.within else row.cells.items())
            if column in columns and cell.role != "label"
        )
        authors = (
            new
            for old, new in self._relocation.own.items()
            if new.sheet == box.sheet
            and new.row in rows
            and new.column in columns
            and not self._submission.book.get(old).empty
        )
        return len(area.rows) < LAST_ROW and not (known.issuperset(ours) and known.issuperset(authors))


def _table_end(move: SheetMove) -> int:
    return max(number for number, row in enumerate(move.sheet.rows, 1) if row.within)


def _runs(lines: range, last: int, has: Callable[[int], bool], new: Callable[[int], int]) -> list[tuple[range, range]]:
    """Rows or columns in runs that stay together. All beyond `last` do."""
    inner = [line for line in range(lines.start, min(lines.stop, last + 2)) if has(line)] or [*filter(has, lines[:1])]
    runs = []
    for _, run in groupby(enumerate(inner), lambda pair: (pair[1] - pair[0], new(pair[1]) - pair[1])):
        first, *_, end = [line for _, line in run] * 2
        end = lines[-1] if end > last else end
        runs.append((range(first, end + 1), range(new(first), new(end) + 1)))
    return runs


def _columns_of(cells: list[Address]) -> Iterator[Area]:
    ordered = sorted(cells, key=lambda at: (at.sheet, at.column, at.row))
    for _, run in groupby(enumerate(ordered), lambda pair: (pair[1].sheet, pair[1].column, pair[1].row - pair[0])):
        first, *_, last = [at for _, at in run] * 2
        yield Area(first.sheet, Corner(first.row, first.column), Corner(last.row, last.column))
