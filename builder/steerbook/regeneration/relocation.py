"""Where each cell and sheet of the old file goes in the new workbook."""

from collections import Counter
from collections.abc import Collection, Iterator
from functools import cached_property
from itertools import count

from steerbook.audit.submission import Submission
from steerbook.audit.twins import skeleton
from steerbook.calculate.outcome import counted_lines
from steerbook.excel.address import Address
from steerbook.plan.model import Cell, Plan, Sheet
from steerbook.plan.workbook import SPARE_ROWS, with_spare_rows
from steerbook.regeneration.blocks import Place, blocks, islands, rigid
from steerbook.regeneration.move import SheetMove, own_cells, planned_cell
from steerbook.regeneration.rows import is_vacant, row_today

_SUFFIXES = ("input", "default", "status", "basis")
_POSITIONAL = ("state_first_", "state_last_")  # names for the ends of a span, whatever stands there


class Relocation:
    def __init__(self, submission: Submission, reserved: Collection[str]) -> None:
        """`reserved` are further sheet names that the author's sheets must not take."""
        self.submission = submission
        plan = with_spare_rows(submission.today, _sizes(submission), counted_lines(submission.honest))
        self.moves: dict[str, SheetMove] = {}
        for old, new in self._successors(plan):
            move = SheetMove(submission, old, new, self.name, plan.rows_by_id)
            self.moves[move.name] = move
        self._arrivals = {move.sheet.name: move for move in self.moves.values()}
        grown = (self._arrivals[s.name].sheet if s.name in self._arrivals else s for s in plan.sheets)
        self.plan = Plan(plan.template, tuple(grown))
        self.sheet_names = dict(self._own_sheets({*self.plan.sheet, *reserved}))
        self.own: dict[Address, Address] = {}  # the author's cells on the template's sheets
        self._taken: set[Address] = set()
        for move in self.moves.values():
            self._settle(move)
        gone = (name for name in submission.placement.sheets.values() if name not in self.moves)
        self.heirs = {name: self._heir(name) for name in gone}  # where the author's work on a lost sheet goes
        for name in self.heirs:
            self._bequeath(name)

    def address(self, at: Address) -> Address | None:
        """None for a cell that the new workbook has no place for."""
        if at.sheet in self.sheet_names:
            return at._replace(sheet=self.sheet_names[at.sheet])
        if new := self.own.get(at) or self._known.get(at):
            return new
        if self.submission.unknown_version:
            return None
        cell, new = planned_cell(self.submission, at), self._in_line(at)
        if cell and cell.role != "label":
            return self._same_cell(cell, at, new)
        return new if new and (not is_vacant(cell) or self.is_free(new)) else None

    def sheet_today(self, name: str) -> str | None:
        return self.moves[name].sheet.name if name in self.moves else self.sheet_names.get(name)

    def beside(self, at: Address) -> Address:
        """Its place, or else a free cell in the margin of the nearest row."""
        move = self.moves.get(at.sheet)
        row = Address(move.sheet.name, move.row(at.row), 1) if move else Address(self.heirs[at.sheet], at.row, 1)
        return self.address(at) or self.in_margin(self._row_today(at) or row)

    def lost_row(self, at: Address) -> str | None:
        """What the template's row said that it stands on, if today's template lacks that row."""
        move = self.moves.get(at.sheet)
        row = move.planned.get(at.row) if move and (at.row in move.inserted or not move.has_row(at.row)) else None
        if row is None or row.within or self._row_today(at):
            return None
        return next((str(cell.value) for cell in row.cells.values() if cell.value), None)

    def in_margin(self, at: Address, avoiding: Collection[Address] = ()) -> Address:
        cells = (at._replace(column=column) for column in count(max(at.column, self.margin(at.sheet))))
        return next(cell for cell in cells if self.is_free(cell) and cell not in avoiding)

    def margin(self, sheet: str) -> int:
        """The first column to the right of today's sheet."""
        return self._arrivals[sheet].margin if sheet in self._arrivals else len(self.plan.sheet[sheet].widths) + 1

    def is_free(self, at: Address) -> bool:
        return at not in self._taken and not self.is_needed(at)

    def is_needed(self, at: Address) -> bool:
        """Whether today's template has something in that cell."""
        rows = self.plan.sheet[at.sheet].rows
        cells = rows[at.row - 1].cells if at.row <= len(rows) else {}
        if at.column in cells:
            return not is_vacant(cells[at.column]) or cells[at.column].span > 1
        return any(column < at.column < column + cell.span for column, cell in cells.items())

    def name(self, name: str) -> str:
        """Today's spelling of one of the template's names, tables or `table[column]`."""
        renamed = self.submission.today.renamed
        if name in renamed:
            return renamed[name]
        stem, _, suffix = name.rpartition("_")
        if stem in renamed and suffix in _SUFFIXES:
            return f"{renamed[stem]}_{suffix}"
        table, bracket, column = name.partition("[")
        return renamed.get(table, table) + bracket + column

    @cached_property
    def _known(self) -> dict[Address, Address]:
        """The inputs, and where the version is unknown, whatever has a name."""
        book, plan = self.submission.book, self.plan
        named = {entry.name: self.name(entry.name) for entry in book.names if self.submission.unknown_version}
        known = {at: plan.names[new] for old, new in named.items() if new in plan.names and (at := book.target(old))}
        return known | {
            at: plan.address(slot)
            for slot, at in self.submission.typed.places.items()
            if not slot.table or slot.row < plan.tables[slot.table].size
        }

    def _in_line(self, at: Address) -> Address | None:
        move = self.moves.get(at.sheet)
        if move and move.has_row(at.row) and move.has_column(at.column):
            return Address(move.sheet.name, move.row(at.row), move.column(at.column))
        return None

    def _same_cell(self, cell: Cell, at: Address, in_line: Address | None) -> Address | None:
        """The cell that means the same today. One that merely stands in the same place will not do."""
        plan = self.plan
        if cell.default:
            return plan.defaults.get(cell.default)
        if cell.name and not cell.name.startswith(_POSITIONAL):
            return plan.names.get(self.name(cell.name))
        key = cell.item and self.name(cell.item.key)
        there = in_line and plan.cell(in_line)
        if there and there.role == cell.role and key == (there.item and there.item.key):
            return in_line
        start = in_line or self._row_today(at)
        for column, other in plan.sheet[start.sheet].rows[start.row - 1].cells.items() if start and key else ():
            if start and other.item and other.item.key == key:
                return start._replace(column=column)
        return plan.names.get(key) if key else None

    def _row_today(self, at: Address) -> Address | None:
        """The start of the row with the same subject, on whichever sheet."""
        planned = self._planned_rows.get((at.sheet, at.row))
        return planned and row_today(self.submission.plan, planned, self.plan, self.name)

    @cached_property
    def _planned_rows(self) -> dict[tuple[str, int | None], Address]:
        rows = self.submission.placement.rows()
        return {(found.name, there): Address(sheet.name, number, 1) for sheet, number, _, found, there in rows}

    def _settle(self, move: SheetMove) -> None:
        sheet = move.sheet.name
        for block in blocks(self.submission, move):
            top, left = (min(place[axis] for place in block) for axis in (0, 1))
            self._place(move.name, block, Address(sheet, move.row(top), move.column(left)))
        loose = [place for place in move.own if Address(move.name, *place) not in self.own]
        self._follow_rows(move.name, [(row, column) for row, column in loose if row in move.left])
        for row, column in (place for place in loose if place[0] not in move.left):
            new = Address(sheet, move.row(row), move.column(column))
            self._take(Address(move.name, row, column), new if self.is_free(new) else self.in_margin(new))

    def _heir(self, name: str) -> str:
        """The sheet that has most of its rows today."""
        rows = (self._row_today(Address(name, row, 1)) for row in self.submission.book.sheets[name].rows)
        sheets = Counter(at.sheet for at in rows if at)
        return sheets.most_common(1)[0][0] if sheets else self.plan.sheets[0].name

    def _bequeath(self, name: str) -> None:
        """A lone note goes with its row. All else keeps its shape, to the right of the heir's cells."""
        own, heir = set(own_cells(self.submission, name)), self.heirs[name]
        lone = (place for island in islands(set(own)) if len({column for _, column in island}) == 1 for place in island)
        whole = set[Place]().union(*rigid(self.submission, name, own))
        self._follow_rows(name, sorted(set(lone) - whole))
        if rest := {place for place in own | whole if Address(name, *place) not in self.own}:
            self._place(name, rest, Address(heir, min(rest)[0], self.margin(heir) + 1))

    def _place(self, sheet: str, block: Collection[Place], wanted: Address) -> None:
        """In one piece, with its top left corner there, or else as near in the margin as there is room."""
        top, left = (min(place[axis] for place in block) for axis in (0, 1))
        margin = self.margin(wanted.sheet)
        for start in (wanted.column, *range(margin, margin + 999)):
            cells = {(row, c): Address(wanted.sheet, row + wanted.row - top, c + start - left) for row, c in block}
            if all(map(self.is_free, cells.values())):
                for place, new in cells.items():
                    self._take(Address(sheet, *place), new)
                break

    def _follow_rows(self, sheet: str, cells: list[Place]) -> None:
        for at in (Address(sheet, *place) for place in cells):
            if start := self._row_today(at):
                self._take(at, self.in_margin(start))

    def _take(self, old: Address, new: Address) -> None:
        self.own[old] = new
        self._taken.add(new)

    def _successors(self, plan: Plan) -> Iterator[tuple[Sheet, Sheet]]:
        """A sheet is known by its table, or its name, or else by where most of its named cells are today."""
        sheets = [old for old in self.submission.plan.sheets if old.name in self.submission.placement.sheets]
        votes: Counter[tuple[str, str]] = Counter()
        for old in sheets:
            votes[old.name, old.name] += 10**6 * (old.name in plan.sheet)
            for row in (row for row in old.rows if not row.within):
                if row.table and row.table.kind != "lookup" and (area := plan.tables.get(self.name(row.table.name))):
                    votes[old.name, area.sheet] += 10**9
                elif row.id and (at := plan.rows_by_id.get(self.name(row.id))):
                    votes[old.name, at.sheet] += 1
        pairs: dict[str, str] = {}
        for (name, new), number in votes.most_common():
            if number and name not in pairs and new not in pairs.values():
                pairs[name] = new
        return ((old, plan.sheet[pairs[old.name]]) for old in sheets if old.name in pairs)

    def _own_sheets(self, taken: set[str]) -> Iterator[tuple[str, str]]:
        submission = self.submission
        planned = set(submission.placement.sheets.values())
        if submission.unknown_version:
            planned |= {
                sheet.name
                for sheet in submission.book.sheets.values()
                if any((c.formula or "").count('"withheld"') > 1 for _, _, c in sheet.filled())
            }
        own = [name for name in submission.book.sheets if name not in planned]
        ours, used = {skeleton(name) for name in (*taken, "History")}, {name.casefold() for name in own}
        for name in own:
            options = (f"{name.strip()[:25]} ({number})" for number in count(2))
            new = next(o for o in options if o.casefold() not in used) if skeleton(name) in ours else name
            used.add(new.casefold())
            yield name, new


def _sizes(submission: Submission) -> dict[str, int]:
    """Each list's rows up to the last in which the author typed anything."""
    sizes: dict[str, int] = {}
    for slot in (slot for slot in (*submission.typed.values, *submission.typed.formulas) if slot.table):
        sizes[slot.table] = max(sizes.get(slot.table, 0), slot.row + 1)
    placement = submission.placement
    commented = {
        (sheet, row) for sheet in placement.sheets.values() for row, _ in submission.book.sheets[sheet].comments
    }
    for sheet, number, row, found, there in () if submission.unknown_version else placement.rows():
        if there and row.within in submission.plan.template.lists:
            planned = set(placement.columns(sheet.name, row).values())
            extra = any(column not in planned and not cell.empty for column, cell in found.rows.get(there, {}).items())
            if extra or (found.name, there) in commented:
                name = submission.today.renamed.get(row.within, row.within)
                # A column of the author's formulas runs through the spare rows too, and must not add more of them.
                sizes[name] = max(sizes.get(name, 0), number - submission.plan.tables[row.within].header - SPARE_ROWS)
    return sizes
