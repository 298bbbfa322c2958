"""A workbook as it should be, before any input is typed. Formulas use names only, so rows can move freely."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

from steerbook.excel.address import Address, TableArea
from steerbook.excel.values import Value
from steerbook.master.model import DefaultId
from steerbook.template.model import Chart, Item, Template

# A stamp says which template and edition the workbook came from. It proves nothing, so it is never compared.
Role = Literal["label", "formula", "entry", "default", "stamp"]


ALWAYS = "always"


class Slot(NamedTuple):
    """A cell that an assessor types in: an input or its basis, or a column of a list's row, counted from 0."""

    name: str
    table: str = ""
    row: int = 0

    @property
    def key(self) -> str:
        """That of its item in the template."""
        return f"{self.table}[{self.name}]" if self.table else self.name


class Cell(NamedTuple):
    role: Role
    style: str
    value: Value = None
    formula: str | None = None
    name: str = ""
    item: Item | None = None
    span: int = 1
    default: DefaultId | None = None
    link: str = ""  # the id of the row that a click leads to
    room: str = ""  # the longest text that a formula may show, for the row's height


def label(text: Value, style: str = "text", span: int = 1) -> Cell:
    return Cell("label", style, text or None, span=span)


def link(text: str, target: str, style: str = "link", span: int = 1) -> Cell:
    return Cell("label", style, text, span=span, link=target)


def computed(formula: str, style: str, name: str = "", item: Item | None = None, span: int = 1, room: str = "") -> Cell:
    return Cell("formula", style, formula=formula, name=name, item=item, span=span, room=room)


class PlacedTable(NamedTuple):
    name: str
    kind: Literal["list", "fixed", "lookup", "mirror"]
    size: int


class PlacedChart(NamedTuple):
    """A chart of the view whose `size` rows lie just above, under their header."""

    chart: Chart
    size: int


@dataclass(frozen=True)
class Row:
    cells: Mapping[int, Cell] = field(default_factory=dict)
    id: str = ""  # the same in every edition and version, where the row has a subject of its own
    table: PlacedTable | None = None  # on a table's header row
    chart: PlacedChart | None = None
    within: str = ""  # on a table's data rows
    fold: str = ""  # ALWAYS, or a list's name where the row is folded while that list is unused

    @staticmethod
    def of(*cells: Cell, id: str = "", table: PlacedTable | None = None, within: str = "") -> "Row":
        placed, column = {}, 1
        for cell in cells:
            placed[column] = cell
            column += cell.span
        return Row(placed, id, table, within=within)


@dataclass(frozen=True)
class Sheet:
    name: str
    widths: tuple[str, ...]  # names of the theme's widths
    rows: tuple[Row, ...]
    kind: Literal["page", "form", "list", "table", "mirror", "report"] = "form"
    frozen: int = 0  # rows that stay in view
    folded: frozenset[int] = frozenset()  # columns of working, which are grouped and closed

    @property
    def width(self) -> int:
        return max(len(self.widths), *(max(row.cells, default=0) for row in self.rows[: self.frozen + 1]))


@dataclass(frozen=True, eq=False)
class Plan:
    template: Template
    sheets: tuple[Sheet, ...]

    def cells(self, *, tables: bool = True) -> Iterator[tuple[Address, Cell]]:
        for sheet in self.sheets:
            for number, row in enumerate(sheet.rows, 1):
                if tables or not row.within:
                    for column, cell in row.cells.items():
                        yield Address(sheet.name, number, column), cell

    def cell(self, address: Address) -> Cell | None:
        rows = self.sheet[address.sheet].rows
        return rows[address.row - 1].cells.get(address.column) if address.row <= len(rows) else None

    def address(self, slot: Slot) -> Address:
        if slot.table:
            return self.tables[slot.table].at(slot.row, slot.name)
        return self.names[f"{slot.name}_input" if slot.name in self.template.inputs else slot.name]

    def slots(self) -> Iterator[Slot]:
        for name in self.template.inputs:
            yield from (Slot(name), Slot(f"{name}_basis"))
        for name, table in self.template.lists.items():
            columns = table.of("input")
            yield from (Slot(item.name, name, row) for row in range(self.tables[name].size) for item in columns)

    @cached_property
    def sheet(self) -> dict[str, Sheet]:
        return {sheet.name: sheet for sheet in self.sheets}

    @cached_property
    def names(self) -> dict[str, Address]:
        return {
            cell.name: Address(sheet.name, number, column)
            for sheet in self.sheets
            for number, row in enumerate(sheet.rows, 1)
            if not row.within
            for column, cell in row.cells.items()
            if cell.name
        }

    @cached_property
    def tables(self) -> dict[str, TableArea]:
        return {
            row.table.name: TableArea(
                row.table.name,
                sheet.name,
                number,
                1,
                tuple(str(cell.value) for cell in row.cells.values()),
                row.table.size,
            )
            for sheet in self.sheets
            for number, row in enumerate(sheet.rows, 1)
            if row.table
        }

    @cached_property
    def rows_by_id(self) -> dict[str, Address]:
        """A sheet's first row is also found as "sheet <its name>"."""
        return {f"sheet {s.name}": Address(s.name, 1, 1) for s in self.sheets} | {
            row.id: Address(s.name, number, 1) for s in self.sheets for number, row in enumerate(s.rows, 1) if row.id
        }

    @cached_property
    def defaults(self) -> dict[DefaultId, Address]:
        return {cell.default: address for address, cell in self.cells() if cell.default}
