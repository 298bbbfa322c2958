"""A workbook as it was found."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

from steerbook.excel.address import Address, Area, TableArea
from steerbook.excel.read.drawing import Drawn
from steerbook.excel.read.styles import Styles
from steerbook.excel.values import Value


class Found(NamedTuple):
    """A cell. For a formula, `value` is the stored result, or None if the file has none."""

    value: Value = None
    formula: str | None = None
    style: int = 0

    @property
    def empty(self) -> bool:
        return self.value is None and self.formula is None


NOTHING = Found()
TOP_ROWS = 80
_MOST_SPILLS = 1_000


class Comment(NamedTuple):
    text: str
    author: str = ""


class ColumnRun(NamedTuple):
    columns: range
    width: float | None
    hidden: bool


class Rule(NamedTuple):
    """A conditional format."""

    areas: tuple[Area, ...]
    kind: str  # as the file calls it: expression, cellIs and so on
    operator: str
    formulas: tuple[str, ...]  # as they read in the first cell
    look: int | Element | None  # a differential format or its index, or a colour scale. None shows no figure at all.


@dataclass
class FoundSheet:
    name: str
    hidden: bool = False
    rows: dict[int, dict[int, Found]] = field(default_factory=dict)
    heights: dict[int, float] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    column_runs: list[ColumnRun] = field(default_factory=list)
    merges: list[Area] = field(default_factory=list)
    arrays: dict[tuple[int, int], Area] = field(default_factory=dict)
    comments: dict[tuple[int, int], Comment] = field(default_factory=dict)
    rules: list[Rule] = field(default_factory=list)
    fitted_heights: dict[int, float] = field(default_factory=dict)
    standard: dict[str, str] = field(default_factory=dict)  # the attributes that give other rows and columns their size
    margin_texts: list[str] = field(default_factory=list)  # page headers and footers, with their codes
    drawn: list[Drawn] = field(default_factory=list)
    part: str = ""

    def get(self, row: int, column: int) -> Found:
        cells = self.rows.get(row)
        return cells.get(column, NOTHING) if cells else NOTHING

    def standard_size(self, key: str, usual: float) -> float:
        text = self.standard.get(key, "")
        return float(text) if text.replace(".", "", 1).isdecimal() else usual

    def top(self) -> "FoundSheet":
        """The sheet, or at least its TOP_ROWS first rows, which costs little however large it is."""
        return self

    def array_over(self, row: int, column: int) -> tuple[int, int] | None:
        """The cell of the array formula that fills this one."""
        if not self.arrays or (row, column) in self.arrays:
            return (row, column) if self.arrays else None
        return next((at for at, area in self._spills if row in area.rows and column in area.columns), None)

    @cached_property
    def _spills(self) -> list[tuple[tuple[int, int], Area]]:
        return [(at, area) for at, area in self.arrays.items() if area.first != area.last][:_MOST_SPILLS]

    def filled(self) -> Iterator[tuple[int, int, Found]]:
        for row in sorted(self.rows):
            for column, cell in sorted(self.rows[row].items()):
                if not cell.empty:
                    yield row, column, cell


class DefinedName(NamedTuple):
    name: str
    formula: str
    sheet: str | None = None  # set for a sheet-level name


@lru_cache(maxsize=8192)
def _fixed_cell(definition: str) -> Address | None:
    area = Area.parse(definition)
    if not area or not area.sheet or area.first != area.last or not all(area.first):
        return None
    return Address(area.sheet, area.first.row, area.first.column)


@dataclass
class Book:
    sheets: dict[str, FoundSheet]
    names: list[DefinedName]
    tables: dict[str, TableArea]  # by name in lower case
    styles: Styles
    macros: bool = False
    external_links: bool = False
    manual_calculation: bool = False
    precision_as_shown: bool = False
    date1904: bool = False  # its dates count from 1904, and are stored as they are
    opens_on: str = ""  # the name of the sheet

    def get(self, address: Address) -> Found:
        sheet = self.sheets.get(address.sheet)
        return sheet.get(address.row, address.column) if sheet else NOTHING

    def sheet_named(self, name: str) -> FoundSheet | None:
        return self.sheets.get(name) or next((s for s in self.sheets.values() if s.name.lower() == name.lower()), None)

    def definition(self, name: str, sheet: str | None = None) -> str | None:
        """What a name means in a formula on that sheet."""
        return self._definitions.get((name.casefold(), sheet)) or self._definitions.get((name.casefold(), None))

    def target(self, name: str) -> Address | None:
        """The cell of a workbook-level name, if it names exactly one cell."""
        at = _fixed_cell(self.definition(name) or "")
        if not at or at.sheet in self.sheets:
            return at
        return at._replace(sheet=sheet.name) if (sheet := self.sheet_named(at.sheet)) else None

    def table_area(self, reference: str, at: Address) -> Area | None:
        """The cells that a structured reference means in a formula at that cell."""
        name, _, inside = reference.partition("[")
        around = (table for table in self.tables.values() if table.sheet == at.sheet and at.row in table.whole)
        table = self.tables.get(name.casefold()) if name else next(around, None)
        return table.selected(inside[:-1], at.row) if table else None

    def named_value(self, name: str) -> Value:
        address = self.target(name)
        return self.get(address).value if address else None

    @cached_property
    def _definitions(self) -> dict[tuple[str, str | None], str]:
        return {(entry.name.casefold(), entry.sheet): entry.formula for entry in self.names}
