"""Which row of today's sheet each row of the old file is, and room for the rows that the author added."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Collection, Hashable, Mapping
from dataclasses import replace
from itertools import pairwise

from steerbook.excel.address import Address
from steerbook.plan.model import Cell, Plan, Row, Sheet

Rename = Callable[[str], str]
_REPEATS = re.compile(r"INDEX\((\w+)\[\w+\],(\d+)\)")


def is_vacant(cell: Cell | None) -> bool:
    return cell is None or (cell.role == "label" and cell.value is None)


def _is_ranked(row: Row) -> bool:
    """A row of a ranking has no subject but its place."""
    first = row.cells[1].item
    return first is not None and not first.formula.startswith('"')


def row_today(old: Plan, at: Address, new: Plan, rename: Rename) -> Address | None:
    """The start of the row with the same subject, on whichever sheet. A row that repeats a table's gives that."""
    row = old.sheet[at.sheet].rows[at.row - 1]
    if row.id and (found := new.rows_by_id.get(rename(row.id))):
        return found
    if row.within:
        table, index = new.tables.get(rename(row.within)), at.row - old.tables[row.within].header - 1
        ranked = row.within in old.template.tables and row.within not in old.template.lists and _is_ranked(row)
        return table.at(index, table.columns[0]) if ranked and table and index < table.size else None
    repeats = next(filter(None, (_REPEATS.fullmatch(cell.formula or "") for cell in row.cells.values())), None)
    if repeats and (table := old.tables.get(repeats[1])):
        return row_today(old, table.at(int(repeats[2]) - 1, table.columns[0]), new, rename)
    return None


def _clues(row: Row, rename: Rename) -> tuple[Hashable, ...]:
    """What may stay the same from one edition or version to the next, the surest first."""
    if row.within:
        return (row.id or rename(row.within), rename(row.within) * _is_ranked(row), None, None)
    cells = list(row.cells.values())
    table, _, rest = row.id.partition(" ")
    item = next((rename(cell.item.key) for cell in cells if cell.item), None)
    words = tuple(cell.formula or cell.value for cell in cells[:2])
    return (f"{rename(table)} {rename(rest)}".strip(), words, item and (item, words[0]), item or words[:1])


def successors(old: Sheet, new: Sheet, rename: Rename) -> dict[int, int]:
    """Planned row -> today's row, for those that have cells."""
    pairs: dict[int, int] = {}
    was = {n: _clues(row, rename) for n, row in enumerate(old.rows, 1) if row.cells}
    today = {n: _clues(row, str) for n, row in enumerate(new.rows, 1) if row.cells}
    for clue in range(4):
        free, taken = _numbered(today, clue, set(pairs.values())), _numbered(was, clue, pairs)
        pairs |= {number: free[key] for key, number in taken.items() if key in free}
    left = today.keys() - set(pairs.values())
    for number in (number for number in was if number not in pairs):  # a title or a note in other words
        candidate = pairs.get(number - 1, 0) + 1
        if candidate in left and _wording(old.rows[number - 1]) == _wording(new.rows[candidate - 1]) != ():
            pairs[number] = candidate
            left.remove(candidate)
    return pairs


def _numbered(clues: Mapping[int, tuple[Hashable, ...]], clue: int, done: Collection[int]) -> dict[Hashable, int]:
    seen: Counter[Hashable] = Counter()
    numbers: dict[Hashable, int] = {}
    for number, key in ((number, keys[clue]) for number, keys in clues.items() if number not in done and keys[clue]):
        seen[key] += 1
        numbers[key, seen[key]] = number
    return numbers


def _wording(row: Row) -> tuple[str, ...]:
    cells = row.cells.values()
    return tuple(cell.style for cell in cells) if not row.within and all(c.role == "label" for c in cells) else ()


def with_gaps(old: Sheet, found: Mapping[int, int], written_on: Collection[int]) -> dict[int, int]:
    """Planned row -> row of the file, also for spacers and charts' rows, which have nothing to be known by."""
    complete, last = dict(found), len(old.rows) + 1
    for above, below in pairwise([*sorted(found), last]):
        empty = [
            number for number in range(above + 1, below) if all(map(is_vacant, old.rows[number - 1].cells.values()))
        ]
        gap = range(found[above] + 1, found.get(below, found[above] + len(empty) + 1))
        if empty and len(gap) > len(empty):
            complete |= zip(empty, (row for row in gap if row not in written_on), strict=False)
        else:
            complete |= zip(empty, gap, strict=False)
    return complete


def with_inserted(sheet: Sheet, rows: Mapping[int, int], own: Collection[int]) -> tuple[Sheet, dict[int, int]]:
    """The sheet with an empty row for each of the author's, and the row of the file -> new row that results."""
    closed = {n for n, row in enumerate(sheet.rows, 1) if row.within}
    closed |= {n - i for n, row in enumerate(sheet.rows, 1) if row.chart for i in range(row.chart.size + 1)}
    anchors = sorted(rows)
    before: dict[int, list[int]] = {}
    for row in sorted(own):
        index = bisect_right(anchors, row)
        place = rows[anchors[index]] if index < len(anchors) else len(sheet.rows) + 1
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
    return replace(sheet, rows=tuple(grown), frozen=shift.get(sheet.frozen, 0)), moved
