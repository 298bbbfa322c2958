"""The author's cells on one of the template's sheets that must keep their shape when its rows are reordered."""

from collections.abc import Iterator

from steerbook.audit.submission import Submission
from steerbook.excel import formula
from steerbook.excel.address import Address, Area, Corner
from steerbook.regeneration.move import SheetMove, planned_cell
from steerbook.regeneration.rows import is_vacant

Place = tuple[int, int]
MOST_CELLS = 200_000


def places(area: Area) -> list[Place]:
    """Nothing, for an area too large to go through."""
    small = len(area.rows) * len(area.columns) <= MOST_CELLS
    return [(row, column) for row in area.rows for column in area.columns] if small else []


def rigid(submission: Submission, sheet: str, own: set[Place]) -> list[set[Place]]:
    """The author's tables, arrays and merged cells, with their empty cells."""
    found = submission.book.sheets[sheet]
    areas = [*found.arrays.values(), *found.merges]
    for table in submission.book.tables.values():
        if table.sheet == sheet and table not in submission.placement.tables.values():
            last = Corner(table.header + table.size + 1, table.left + len(table.columns) - 1)
            areas.append(Area(None, Corner(max(1, table.header), table.left), last))
    return [
        {place for place in cells if is_vacant(planned_cell(submission, Address(sheet, *place)))}
        for area in areas
        if not own.isdisjoint(cells := places(area)) and len(cells) > 1
    ]


def blocks(submission: Submission, move: SheetMove) -> list[set[Place]]:
    """What is rigid, and calculations in the margin. A lone note goes with the row that it is on."""
    own = set(move.own)
    groups = rigid(submission, move.name, own) + [
        group for group in islands({p for p in own if p[1] > move.right}) if _stands_alone(submission, move, group)
    ]
    joined: list[set[Place]] = []
    for group in groups:
        touching = [other for other in joined if not other.isdisjoint(group)]
        joined = [other for other in joined if other.isdisjoint(group)] + [group.union(*touching)]
    return joined


def islands(cells: set[Place]) -> Iterator[set[Place]]:
    while cells:
        island = [min(cells)]
        cells.remove(island[0])
        for row, column in island:
            near = cells & {(row + down, column + across) for down in (-1, 0, 1) for across in (-1, 0, 1)}
            cells -= near
            island += near
        yield set(island)


def _stands_alone(submission: Submission, move: SheetMove, island: set[Place]) -> bool:
    """It has rows and columns of its own, holds figures, and reads none of the template's cells on its rows."""
    cells = {place: submission.book.sheets[move.name].get(*place) for place in island}
    if move.table or any(len({place[axis] for place in island}) == 1 for axis in (0, 1)):
        return False
    try:
        beside = any(
            area.rows == range(row, row + 1) and area.columns[0] <= move.right
            for (row, _), cell in cells.items()
            for reference in formula.references(cell.formula or "0")
            if (area := Area.parse(reference)) and not area.sheet
        )
    except ValueError:
        beside = False
    return not beside and any(cell.formula or isinstance(cell.value, float) for cell in cells.values())
