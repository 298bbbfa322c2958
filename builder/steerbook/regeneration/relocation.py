"""Where each cell of the old file goes in the new workbook, the author's own rows and columns included."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Hashable, Iterator
from dataclasses import replace

from steerbook.audit.submission import Submission
from steerbook.excel.address import LAST_COLUMN, LAST_ROW, Address
from steerbook.excel.read.book import FoundSheet
from steerbook.plan.model import Plan, Row, Sheet
from steerbook.plan.workbook import SPARE_ROWS, with_spare_rows


def _identities(sheet: Sheet, renamed: dict[str, str]) -> dict[Hashable, int]:
    """Each row's number under something that stays the same from one edition or version to the next."""
    seen: Counter[Hashable] = Counter()
    numbers: dict[Hashable, int] = {}
    for number, row in enumerate(sheet.rows, 1):
        first = tuple(cell.formula or cell.value for cell in list(row.cells.values())[:2])
        key = renamed.get(row.id, row.id) or ("row" if row.within else first)
        seen[key] += 1
        numbers[key, seen[key]] = number
    return numbers


class _SheetMove:
    """The rows and columns of one planned sheet of the old file."""

    def __init__(self, submission: Submission, old: Sheet, new: Sheet) -> None:
        placement = submission.placement
        self.found: FoundSheet = submission.book.sheets[placement.sheets[old.name]]
        today = _identities(new, {})
        was = _identities(old, dict(submission.today.renamed))
        self.planned_rows = {there: old.rows[n - 1] for n in was.values() if (there := placement.row(old.name, n))}
        rows = {there: today[key] for key, n in was.items() if key in today and (there := placement.row(old.name, n))}
        if new.kind == "list":  # its empty rows beyond the new size are dropped
            self.planned_rows = {there: row for there, row in self.planned_rows.items() if there in rows or row.within}
        dropped = {
            row
            for name, area in placement.tables.items()
            if area.sheet == self.found.name
            for row in placement.surplus.get(name, ())
        }
        self.own = [
            (row, column)
            for row, column in sorted({*((r, c) for r, c, _ in self.found.filled()), *self.found.comments})
            if (row, column) in self.found.comments or (row not in dropped and self.is_own(submission, row, column))
        ]
        self.sheet, self._rows = _with_inserted(new, rows, sorted({row for row, _ in self.own} - rows.keys()))
        self._anchors = sorted(self._rows)
        self.added_columns: list[str] = []
        self._columns = self._column_map(submission, old, new)

    def is_own(self, submission: Submission, row: int, column: int) -> bool:
        """Whether the author, and not the template, put something there."""
        planned = submission.placement.planned_at.get(Address(self.found.name, row, column))
        cell = submission.plan.cell(planned) if planned else None
        return cell is None or (cell.role == "label" and cell.value is None)

    def row(self, row: int) -> int:
        index = bisect_right(self._anchors, row)
        anchor = self._anchors[index - 1] if index else 0
        return min(LAST_ROW, self._rows.get(anchor, 0) + row - anchor)

    def column(self, column: int) -> int:
        last = max(self._columns)
        return min(LAST_COLUMN, self._columns.get(column) or max(self._columns.values()) + max(1, column - last))

    def _column_map(self, submission: Submission, old: Sheet, new: Sheet) -> dict[int, int]:
        """Planned columns keep their meaning. Those that the author put among them move to the right of them."""
        placement = submission.placement
        header = next((row for row in old.rows if row.table and row.table.kind != "lookup"), None)
        found = {n: there for n, there in placement.columns(old.name, header or Row()).items() if n}
        today = next((row for row in new.rows if row.table), None) if header else None
        columns = {there: n for n, there in found.items() if n <= len(new.widths)}
        table = placement.tables.get(header.table.name) if header and header.table else None
        if header and header.table and today:
            keys = {cell.value: n for n, cell in today.cells.items()}
            renamed = {
                n: submission.today.renamed.get(f"{header.table.name}[{c.value}]", f"[{c.value}]")
                for n, c in header.cells.items()
            }
            columns = {
                there: keys[key] for n, there in found.items() if (key := renamed[n].partition("[")[2][:-1]) in keys
            }
        right = max([*found.values(), table.left + len(table.columns) - 1 if table else 0], default=0)
        spare = len(new.widths)
        for column in (column for column in range(1, right + 1) if column not in found.values()):
            in_table = table is not None and new.kind == "list" and column >= table.left
            if in_table or (not table and any(column == c for _, c in self.own)):
                spare += 1
                columns[column] = spare
                if table and in_table:
                    name = table.columns[column - table.left]
                    taken = today and name.casefold() in (str(cell.value).casefold() for cell in today.cells.values())
                    self.added_columns.append(f"{name} (yours)" if taken else name)
        for column in sorted({c for _, c in self.own if c <= right} - columns.keys()):
            spare += 1
            columns[column] = spare
        return {0: 0, right + 1: spare + 1} | columns


def _with_inserted(sheet: Sheet, rows: dict[int, int], own: list[int]) -> tuple[Sheet, dict[int, int]]:
    """The sheet with an empty row for each of the author's, and the old row -> new row that results."""
    closed = {n for n, row in enumerate(sheet.rows, 1) if row.within}
    closed |= {n - i for n, row in enumerate(sheet.rows, 1) if row.chart for i in range(row.chart.size + 1)}
    anchors = sorted(rows)
    before: dict[int, list[int]] = {}
    for row in own:
        if (index := bisect_right(anchors, row)) < len(anchors):
            place = rows[anchors[index]]
            while place in closed:
                place += 1
            before.setdefault(place, []).append(row)
    grown: list[Row] = []
    moved, shift = {}, {}
    for number in range(1, len(sheet.rows) + 2):
        for row in before.get(number, ()):
            grown.append(Row())
            moved[row] = len(grown)
        grown += sheet.rows[number - 1 : number]
        shift[number] = len(grown)
    moved |= {there: shift[number] for there, number in rows.items()}
    trailing = [row for row in own if row not in moved]
    if trailing:  # below the last planned row, where a list's spare rows may now reach
        start = max(
            len(grown) + 1 + (sheet.kind == "list"),
            moved.get(anchors[-1], 0) + trailing[0] - anchors[-1] if anchors else 0,
        )
        moved[trailing[0]] = start
    return replace(sheet, rows=tuple(grown), frozen=shift.get(sheet.frozen, 0)), moved


class Relocation:
    def __init__(self, submission: Submission, reserved: tuple[str, ...]) -> None:
        """`reserved` are further sheet names that the author's sheets must not take."""
        self._submission = submission
        plan = with_spare_rows(submission.today, _sizes(submission))
        self.moves: dict[str, _SheetMove] = {}
        for old in () if submission.unknown_version else submission.plan.sheets:
            new = _successor(old, plan, dict(submission.today.renamed))
            if new and old.name in submission.placement.sheets:
                move = _SheetMove(submission, old, new)
                self.moves[move.found.name] = move
        grown = {move.sheet.name: move.sheet for move in self.moves.values()}
        self.plan = Plan(plan.template, tuple(grown.get(sheet.name, sheet) for sheet in plan.sheets))
        self.sheet_names = dict(self._own_sheets({*self.plan.sheet, *reserved}))

    def address(self, at: Address) -> Address | None:
        """None for a cell that the new workbook has no place for."""
        submission = self._submission
        if at.sheet in self.sheet_names:
            return at._replace(sheet=self.sheet_names[at.sheet])
        planned = None if submission.unknown_version else submission.placement.planned_at.get(at)
        cell = submission.plan.cell(planned) if planned else None
        if cell and cell.name:
            return self.plan.names.get(self.name(cell.name))
        move = self.moves.get(at.sheet)
        return Address(move.sheet.name, move.row(at.row), move.column(at.column)) if move else None

    def name(self, name: str) -> str:
        renamed = self._submission.today.renamed
        stem, _, suffix = name.rpartition("_")
        if name not in renamed and stem in renamed and suffix in ("input", "default", "status", "basis"):
            return f"{renamed[stem]}_{suffix}"
        return renamed.get(name, name)

    def _own_sheets(self, taken: set[str]) -> Iterator[tuple[str, str]]:
        submission = self._submission
        planned = set(submission.placement.sheets.values())
        if submission.unknown_version:
            planned |= {
                sheet.name
                for sheet in submission.book.sheets.values()
                if any('"withheld"' in (c.formula or "") for _, _, c in sheet.filled())
            }
        own = [name for name in submission.book.sheets if name not in planned]
        taken = {name.casefold() for name in (*taken, "History")}
        for name in own:
            options = (name, *(f"{name[:25]} ({number})" for number in range(2, 999)))
            free = next(o for o in options if o.casefold() not in taken and (o == name or o not in own))
            taken.add(free.casefold())
            yield name, free


def _successor(old: Sheet, plan: Plan, renamed: dict[str, str]) -> Sheet | None:
    table = next((row.table.name for row in old.rows if row.table and row.table.kind != "lookup"), "")
    area = plan.tables.get(renamed.get(table, table))
    return plan.sheet.get(area.sheet if area else old.name)


def _sizes(submission: Submission) -> dict[str, int]:
    """Each list's rows up to the last in which the author typed anything."""
    sizes: dict[str, int] = {}
    for slot in (slot for slot in (*submission.typed.values, *submission.typed.formulas) if slot.table):
        sizes[slot.table] = max(sizes.get(slot.table, 0), slot.row + 1)
    placement = submission.placement
    for sheet, number, row, found, there in () if submission.unknown_version else placement.rows():
        if there and row.within in submission.plan.template.lists:
            planned = set(placement.columns(sheet.name, row).values())
            extra = any(column not in planned and not cell.empty for column, cell in found.rows.get(there, {}).items())
            if extra or (found.comments and any(r == there for r, _ in found.comments)):
                name = submission.today.renamed.get(row.within, row.within)
                # A column of the author's formulas runs through the spare rows too, and must not add more of them.
                sizes[name] = max(sizes.get(name, 0), number - submission.plan.tables[row.within].header - SPARE_ROWS)
    return sizes
