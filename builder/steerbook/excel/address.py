"""Where things are in a workbook. Rows and columns count from 1."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple, TypeVar

LAST_ROW = 1_048_576
LAST_COLUMN = 16_384

_Content = TypeVar("_Content")
_CORNER = r"(\$?)([A-Za-z]{1,3})?(\$?)(\d{1,7})?"
_SELECTED = re.compile(r"(?<!')\[((?:'.|[^\[\]'])*)\]")
_AREA = re.compile(rf"(?:('(?:[^']|'')+'|[^'!:\[\]]+)!)?{_CORNER}(?::{_CORNER})?")


@cache
def column_number(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - 64
    return number


@cache
def column_letters(number: int) -> str:
    rest, last = divmod(number - 1, 26)
    return (column_letters(rest) if rest else "") + chr(65 + last)


def sheet_prefix(sheet: str) -> str:
    return "'" + sheet.replace("'", "''") + "'!"


class Address(NamedTuple):
    sheet: str
    row: int
    column: int

    @property
    def cell(self) -> str:
        return f"{column_letters(self.column)}{self.row}"

    @property
    def absolute(self) -> str:
        return f"{sheet_prefix(self.sheet)}${column_letters(self.column)}${self.row}"

    def __str__(self) -> str:
        return f"{self.sheet}!{self.cell}"


class Corner(NamedTuple):
    """One end of an A1 reference. A row or column of 0 is left out, as in A:A."""

    row: int
    column: int
    fixed_row: bool = False
    fixed_column: bool = False

    def __str__(self) -> str:
        column = "$" * self.fixed_column + column_letters(self.column) if self.column else ""
        return column + ("$" * self.fixed_row + str(self.row) if self.row else "")


def _between(one: int, other: int) -> range:
    return range(one, other + 1) if one < other else range(other, one + 1)


class Area(NamedTuple):
    sheet: str | None
    first: Corner
    last: Corner

    @staticmethod
    @lru_cache(maxsize=8192)
    def parse(text: str) -> "Area | None":
        found = _AREA.fullmatch(text)
        if not found:
            return None
        corners = []
        for dollar, letters, row_dollar, digits in (found.groups()[1:5], found.groups()[5:9]):
            if letters or digits:
                fixed_row = bool(row_dollar or (dollar and not letters))
                corners.append(Corner(int(digits or 0), column_number(letters or ""), fixed_row, bool(dollar)))
        if not corners or any(c.row > LAST_ROW or c.column > LAST_COLUMN for c in corners):
            return None
        if len(corners) == 1 and not (corners[0].row and corners[0].column):
            return None
        sheet = found[1] and (found[1][1:-1].replace("''", "'") if found[1][0] == "'" else found[1])
        return Area(sheet, corners[0], corners[-1])

    @staticmethod
    def between(first: Address, last: Address) -> "Area":
        return Area(first.sheet, Corner(first.row, first.column, True, True), Corner(last.row, last.column, True, True))

    @property
    def rows(self) -> range:
        return _between(self.first.row or 1, self.last.row or LAST_ROW)

    @property
    def columns(self) -> range:
        return _between(self.first.column or 1, self.last.column or LAST_COLUMN)

    @property
    def extent(self) -> tuple[range, range]:
        return self.rows, self.columns

    def __str__(self) -> str:
        single = self.first == self.last and self.first.row and self.first.column
        cells = str(self.first) if single else f"{self.first}:{self.last}"
        return (sheet_prefix(self.sheet) if self.sheet else "") + cells


@dataclass(frozen=True)
class TableArea:
    """An Excel table: a header row, and the data rows below it."""

    name: str
    sheet: str
    header: int
    left: int
    columns: tuple[str, ...]
    size: int
    totals: bool = False  # a totals row follows the data

    @property
    def whole(self) -> range:
        return range(self.header, self.header + self.size + self.totals + 1)

    @property
    def rows(self) -> range:
        return range(self.header + 1, self.header + self.size + 1)

    def column(self, name: str) -> int | None:
        wanted = name.casefold()
        return next((self.left + i for i, own in enumerate(self.columns) if own.casefold() == wanted), None)

    def at(self, index: int, column: str) -> Address:
        """The cell of a data row, counted from 0."""
        return Address(self.sheet, self.header + 1 + index, self.left + self.columns.index(column))

    def area(self, column: str) -> Area:
        return Area.between(self.at(0, column), self.at(self.size - 1, column))

    def selected(self, selection: str, row: int) -> Area | None:
        """The cells meant by what stands between a structured reference's outer brackets, in a formula on that row."""
        selection = selection.strip()
        items = _SELECTED.findall(selection) or [selection.removeprefix("@")]
        parts = [item.lower() for item in items if item.startswith("#")] + ["#this row"] * selection.startswith("@")
        spans = {
            "#all": self.whole,
            "#data": self.rows,
            "#headers": [self.header],
            "#totals": self.whole[self.size + 1 :],
            "#this row": [row],
        }
        ends = [end for part in parts or ["#data"] if (span := spans.get(part)) for end in (span[0], span[-1])]
        named = [self.column(re.sub("'(.)", r"\1", item)) or 0 for item in items if item and not item.startswith("#")]
        columns = named or [self.left, self.left + len(self.columns) - 1]
        if not ends or 0 in columns:
            return None
        return Area(self.sheet, Corner(min(ends), min(columns)), Corner(max(ends), max(columns)))


def column_runs(cells: Iterable[tuple[Address, _Content]]) -> list[tuple[Address, list[_Content]]]:
    """Cells that come row by row, as runs down a column, each under its first cell."""
    runs: list[tuple[Address, list[_Content]]] = []
    open_below: dict[tuple[str, int, int], list[_Content]] = {}
    for at, content in cells:
        if (run := open_below.pop(at, None)) is None:
            runs.append((at, run := []))
        run.append(content)
        open_below[at.sheet, at.row + 1, at.column] = run
    return runs
