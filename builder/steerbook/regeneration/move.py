"""Where the rows and columns of one of the template's sheets go, the author's own among them."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Collection, Hashable, Iterator

from steerbook.audit.submission import Submission
from steerbook.excel.address import LAST_COLUMN, LAST_ROW, Address
from steerbook.plan.model import Cell, Row, Sheet
from steerbook.regeneration.rows import Rename, is_vacant, successors, with_gaps, with_inserted


def planned_cell(submission: Submission, at: Address) -> Cell | None:
    planned = submission.placement.planned_at.get(at)
    return submission.plan.cell(planned) if planned else None


def own_cells(submission: Submission, name: str) -> list[tuple[int, int]]:
    """Where the author, and not the template, put something on one of its sheets."""
    if submission.unknown_version:
        edge = _edge(submission, name)
        return [(row, column) for row, column, _ in submission.book.sheets[name].filled() if column > edge]
    placement, forged = submission.placement, set[tuple[int, int]]()
    for table, area in placement.tables.items():  # rows that a look-up table should not have are edits
        columns = range(area.left, area.left + len(area.columns)) if area.sheet == name else ()
        forged |= {(row, column) for row in placement.surplus.get(table, ()) for column in columns}
    return [
        (row, column)
        for row, column, _ in submission.book.sheets[name].filled()
        if is_vacant(planned_cell(submission, Address(name, row, column))) and (row, column) not in forged
    ]


def _edge(submission: Submission, name: str) -> int:
    """Without a plan of its version, the template's part of a sheet ends with its title and its tables."""
    titles = (area.columns[-1] for area in submission.book.sheets[name].merges if area.rows[0] == 1)
    tables = (t.left + len(t.columns) - 1 for t in submission.book.tables.values() if t.sheet == name and t.left == 1)
    return max([*titles, *tables], default=LAST_COLUMN)


def _only_header(sheet: Sheet) -> Row:
    """Where a sheet is one table, its columns are the table's."""
    headers = [row for row in sheet.rows if row.table and row.table.kind != "lookup"]
    return headers[0] if len(headers) == 1 else Row()


class SheetMove:
    def __init__(self, submission: Submission, old: Sheet, new: Sheet, rename: Rename, ids: Collection[str]) -> None:
        """`ids` are those of all of today's rows. What stands beside one that left this sheet goes with it."""
        placement = submission.placement
        self.old, self.name, self._rename = old, placement.sheets[old.name], rename
        self.own = own_cells(submission, self.name)
        self._header = _only_header(old) if _only_header(new).table else Row()
        self.table = placement.tables.get(self._header.table.name) if self._header.table else None
        self._found_columns = {n: there for n, there in placement.columns(old.name, self._header).items() if n}
        self.right = max(self._found_columns.values(), default=0)
        if self.table:
            self.right = max(self.right, self.table.left + len(self.table.columns) - 1)

        pairs = successors(old, new, rename)
        for number, row in enumerate(old.rows, 1):
            following = new.rows[pairs[number - 1] :][:1] if not row.cells and number - 1 in pairs else ()
            if following and not following[0].cells:
                pairs[number] = pairs[number - 1] + 1
        marked = {n: there for n, row in enumerate(old.rows, 1) if row.cells and (there := placement.row(old.name, n))}
        found = with_gaps(old, marked, {row for row, column in self.own if column <= self.right})
        self.planned = {there: old.rows[number - 1] for number, there in found.items()}
        self.left = {there for n, there in found.items() if n not in pairs and rename(old.rows[n - 1].id) in ids}
        rows = {there: pairs[number] for number, there in found.items() if number in pairs}
        self.bottom = max([*found.values(), *(self.table.rows[-1:] if self.table else ())], default=0)
        self.inserted = set(self._own_rows(submission)) - rows.keys() - self.left
        self.sheet, self.rows = with_inserted(new, rows, self.inserted)
        self._anchors = sorted(self.rows)

        self.columns = self._planned_columns(new, pairs)
        self.added: dict[int, str] = {}  # the author's columns of a list, with today's heading of each
        self.margin = self._own_columns(new) + 1

    def row(self, row: int) -> int:
        """A row that is gone gives the one above it."""
        if row > self.bottom:
            return min(LAST_ROW, len(self.sheet.rows) + row - self.bottom) if row < LAST_ROW else row
        index = bisect_right(self._anchors, row)
        return self.rows[self._anchors[index - 1]] if index else 1

    def column(self, column: int) -> int:
        """A column that is gone gives the one before it."""
        if column > self.right:
            return min(LAST_COLUMN, self.margin + column - self.right - 1) if column < LAST_COLUMN else column
        return next((self.columns[c] for c in range(column, 0, -1) if c in self.columns), 1)

    def has_row(self, row: int) -> bool:
        return row > self.bottom or row in self.rows

    def has_column(self, column: int) -> bool:
        return column > self.right or column in self.columns

    def _own_rows(self, submission: Submission) -> Iterator[int]:
        """Empty ones count too, since a picture may stand on them."""
        yield from (row for row, _ in self.own if row <= self.bottom)
        tables = [area for area in submission.placement.tables.values() if area.sheet == self.name]
        last = min(self.bottom, self.table.header) if self.table else self.bottom
        if not submission.unknown_version:
            yield from (r for r in range(1, last) if r not in self.planned and not any(r in t.rows for t in tables))

    def _planned_columns(self, new: Sheet, pairs: dict[int, int]) -> dict[int, int]:
        if self._header.table:
            keys, table = {cell.value: n for n, cell in _only_header(new).cells.items()}, self._header.table.name
            names = {n: self._rename(f"{table}[{cell.value}]") for n, cell in self._header.cells.items()}
            numbers = {n: keys.get(name.partition("[")[2][:-1]) for n, name in names.items()}
        else:
            numbers = self._voted_columns(new, pairs)
        return {there: number for n, there in self._found_columns.items() if (number := numbers.get(n))}

    def _voted_columns(self, new: Sheet, pairs: dict[int, int]) -> dict[int, int | None]:
        def marks(row: Row) -> dict[Hashable, int]:
            return {cell.name or cell.formula or cell.value: n for n, cell in row.cells.items()}

        votes: Counter[tuple[int, int]] = Counter()
        for was, now in ((marks(self.old.rows[old - 1]), marks(new.rows[n - 1])) for old, n in pairs.items()):
            votes.update((was[mark], now[mark]) for mark in was.keys() & now.keys() if mark)
        numbers: dict[int, int | None] = {}
        ranked = sorted(votes, key=lambda pair: (-votes[pair], pair))
        for old, number in (*ranked, *((n, n) for n in range(1, len(new.widths) + 1))):
            if old not in numbers and number not in numbers.values():
                numbers[old] = number
        return numbers

    def _own_columns(self, new: Sheet) -> int:
        """Those that the author put among the template's move to their right. Returns the last one."""
        last, planned = len(new.widths), set(self._found_columns.values())
        others = [column for column in range(1, self.right + 1) if column not in planned]
        if self.table and new.kind == "list":
            taken = {str(cell.value).casefold() for row in new.rows if row.table for cell in row.cells.values()}
            for column in (column for column in others if column >= self.table.left):
                heading = self.table.columns[column - self.table.left]
                self.added[column] = f"{heading} (yours)" if heading.casefold() in taken else heading
        used = {column for _, column in self.own if column <= self.right} - self.columns.keys()
        for column in (*self.added, *sorted(used - self.added.keys())):
            self.columns[column] = last = last + 1
        return last
