"""Every way in which a file's cells, names and tables differ from a plan. Nothing is computed here."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal, NamedTuple

from steerbook.audit.placement import Placement, wording
from steerbook.excel import formula
from steerbook.excel.address import Address, Area
from steerbook.excel.read.book import NOTHING, DefinedName, Found, FoundSheet
from steerbook.excel.values import same
from steerbook.plan.model import Cell, Plan, Row


class CellChange(NamedTuple):
    planned: Address
    at: Address
    cell: Cell
    found: Found


class NameChange(NamedTuple):
    name: str
    found: DefinedName | None


class Loss(NamedTuple):
    """A part that is gone, or a row that should not be there."""

    kind: Literal["sheet", "table", "column", "row", "surplus", "outside", "bare row"]
    subject: str
    at: Address | str
    cells: tuple[Address, ...] = ()


@dataclass
class Differences:
    cells: list[CellChange] = field(default_factory=list)
    names: list[NameChange] = field(default_factory=list)
    losses: list[Loss] = field(default_factory=list)
    broken: set[str] = field(default_factory=set)  # names, tables and columns whose readers cannot be blamed

    def __len__(self) -> int:
        return len(self.cells) + len(self.names) + len(self.losses)

    def reads_broken(self, text: str) -> bool:
        if not self.broken:
            return False
        columns = [column for reference in formula.references(text) if (column := formula.Column.parse(reference))]
        names = [name for reference in formula.references(text) for name in reference.split(":")]
        return not self.broken.isdisjoint(
            [*names, *(c.table for c in columns), *(f"{c.table}[{c.name}]" for c in columns)]
        )


def compare(placement: Placement) -> Differences:
    plan, differences = placement.plan, Differences()
    differences.losses += [*_lost_sheets_and_columns(placement), *_lost_table_parts(placement, differences.broken)]
    for sheet, number, row, found, there in placement.rows():
        if row.within and (row.within not in placement.tables or there in placement.outside.get(row.within, ())):
            continue
        start = Address(sheet.name, number, 1)
        changes = _row_changes(placement, start, row, found, there) if there else []
        emptied = [change for change in changes if change.found.empty]
        if there and emptied and row.within in plan.template.lists and len(emptied) == _formulas_in(row):
            # Spreadsheets insert a table row without its formulas. That matters only once something is typed in it.
            columns = placement.columns(sheet.name, row)
            if any(not found.get(there, columns[c]).empty for c in row.cells if c in columns):
                cells = tuple(change.planned for change in emptied)
                differences.losses.append(Loss("bare row", row.within, emptied[0].at, cells))
        elif not there or (emptied[1:] and all(cell.empty for cell in found.rows.get(there, {}).values())):
            subject = next((wording(cell.value) for cell in row.cells.values() if cell.value), row.id)
            cells = tuple(
                start._replace(column=c) for c, cell in row.cells.items() if cell.role != "label" or cell.value
            )
            differences.losses += [Loss("row", subject, placement.nearest(start), cells)] if cells else []
        else:
            differences.cells += changes

    gone = {address for loss in differences.losses for address in loss.cells}
    differences.broken |= {name for name, at in plan.names.items() if at in gone or not placement.named[name]}
    # A spreadsheet rewrites the formulas that read what was deleted or renamed. That is an effect, not a second edit.
    differences.cells = [
        change
        for change in differences.cells
        if not (change.cell.formula and change.found.formula and differences.reads_broken(change.cell.formula))
    ]
    differences.names += _name_changes(placement, differences.broken)
    differences.broken |= {change.name for change in differences.names}
    differences.broken |= {table for table, rows in placement.surplus.items() if rows}
    return differences


def _formulas_in(row: Row) -> int:
    return sum(cell.formula is not None for cell in row.cells.values())


def _row_changes(placement: Placement, start: Address, row: Row, found: FoundSheet, there: int) -> list[CellChange]:
    columns, contents, changes = placement.columns(start.sheet, row), found.rows.get(there, {}), []
    for column, cell in row.cells.items():
        if cell.role in ("entry", "stamp") or column not in columns:
            continue
        content = contents.get(columns[column], NOTHING)
        if content.formula == cell.formula and (cell.formula or content.value == cell.value):
            continue
        if not _agrees(cell, content, row.within) and not _agrees_by_address(placement, cell, content, found, there):
            changes.append(
                CellChange(start._replace(column=column), Address(found.name, there, columns[column]), cell, content)
            )
    return changes


def _agrees(cell: Cell, found: Found, table: str) -> bool:
    if cell.formula is not None:
        return found.formula is not None and (
            found.formula == cell.formula
            or formula.canonical(found.formula, table) == formula.canonical(cell.formula, table)
        )
    if cell.role == "default":
        return found.formula is None and same(found.value, cell.value, 1e-14)  # LibreOffice keeps 15 digits
    return cell.value is None or (
        found.formula is None and (found.value == cell.value or wording(found.value) == wording(cell.value))
    )


def _agrees_by_address(placement: Placement, cell: Cell, found: Found, sheet: FoundSheet, row: int) -> bool:
    """An .ods file has no table references, so LibreOffice writes the addresses that they stand for."""
    if not (cell.formula and found.formula and "[" in cell.formula):
        return False
    ours, theirs = formula.canonical(cell.formula), formula.canonical(found.formula)
    if len(ours) != len(theirs):
        return False
    for wanted, text in {pair for pair in zip(ours, theirs, strict=True) if pair[0] != pair[1]}:
        meant = placement.book.table_area(wanted, Address(sheet.name, row, 1)) if wanted.endswith("]") else None
        area = Area.parse(text)
        if not meant or not area or area.extent != meant.extent:
            return False
        if (area.sheet or sheet.name).casefold() != (meant.sheet or "").casefold():
            return False
    return True


def _lost_sheets_and_columns(placement: Placement) -> Iterator[Loss]:
    plan = placement.plan
    for sheet in plan.sheets:
        if sheet.name not in placement.sheets:
            yield Loss("sheet", sheet.name, sheet.name)
            continue
        lost: dict[int, list[Address]] = {}
        for number, row in enumerate(() if sheet.kind == "list" else sheet.rows, 1):
            kept = placement.columns(sheet.name, row)
            for column, cell in () if row.within or row.table else row.cells.items():
                if column not in kept and (cell.formula or cell.name or cell.value is not None):
                    lost.setdefault(column, []).append(Address(sheet.name, number, column))
        for cells in lost.values():
            heading = next(
                (wording(c.value) for a in cells if (c := plan.cell(a)) and c.style.startswith("header")), cells[0].cell
            )
            yield Loss("column", heading, placement.nearest(cells[0]), tuple(cells))


def _lost_table_parts(placement: Placement, broken: set[str]) -> Iterator[Loss]:
    for name, area in placement.plan.tables.items():
        found, header = placement.tables.get(name), Address(area.sheet, area.header, 1)
        if not found or found.name.casefold() != name.casefold() or found.sheet != placement.sheets.get(area.sheet):
            broken.add(name)
            if area.sheet in placement.sheets:
                yield Loss("table", name, placement.nearest(header))
            continue
        for number, column in enumerate(area.columns, 1):
            if not found.column(column):
                broken.add(f"{name}[{column}]")
                yield Loss("column", f"{column} of the table {name}", placement.nearest(header._replace(column=number)))
        for row in placement.surplus.get(name, ()):
            yield Loss("surplus", name, Address(found.sheet, row, found.left))
        for row in placement.outside.get(name, ()):
            planned = next(number for number in reversed(area.rows) if placement.row(area.sheet, number) == row)
            cells = tuple(Address(area.sheet, planned, column) for column in range(1, len(area.columns) + 1))
            yield Loss("outside", name, Address(found.sheet, row, found.left), cells)


@lru_cache(maxsize=16)
def _stamps(plan: Plan) -> set[str]:
    return {name for name, address in plan.names.items() if (cell := plan.cell(address)) and cell.role == "stamp"}


def _name_changes(placement: Placement, gone: set[str]) -> Iterator[NameChange]:
    plan, book = placement.plan, placement.book
    spelled = {name.casefold(): name for name in (*plan.names, *plan.tables)}
    stamps = _stamps(plan)
    defined = set()
    for entry in book.names:
        name = spelled.get(entry.name.casefold())
        # Excel gives a copied sheet its own copies of the names. They reach no planned formula.
        if (
            name is None
            or name in gone
            or name in stamps
            or (entry.sheet and entry.sheet not in placement.sheets.values())
        ):
            continue
        if entry.sheet is None:
            defined.add(name)
        place = placement.named.get(name)
        if not place or not _names_cell(entry.formula, place):
            yield NameChange(name, entry)
    yield from (
        NameChange(name, None) for name in plan.names if name not in defined and name not in gone and name not in stamps
    )


@lru_cache(maxsize=8_192)
def _names_cell(definition: str, place: Address) -> bool:
    area, wanted = Area.parse(definition), Area.between(place, place)
    return area is not None and area[1:] == wanted[1:] and (area.sheet or "").lower() == place.sheet.lower()
