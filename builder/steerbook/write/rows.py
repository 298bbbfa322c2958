"""The data rows of a list or a mirror. They all hold the same formulas, so each column's markup is made once."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from html import escape
from operator import getitem

from steerbook.excel.address import column_letters
from steerbook.excel.values import CellError, Value
from steerbook.plan.model import Cell
from steerbook.write.book import Sheet, Workbook, storable


def _stored(value: Value) -> tuple[str, str]:
    """The type and the text of a formula's result."""
    if isinstance(value, bool):
        return ' t="b"', str(int(value))
    if isinstance(value, CellError):
        return ' t="e"', escape(value.code)
    if isinstance(value, str) and value:
        return ' t="str"', escape(str(storable(value)), quote=False)
    return "", "" if value is None else str(value)


class _Markup(dict[Value, str]):
    """For each value of a column, all that stands between its cell's row number and the next cell's."""

    def __init__(self, cell: Cell, styled: Callable[[Value], int], following: str) -> None:
        self._styled = styled if cell.style.endswith("plain") else None
        self._usual, self._end = styled(None), f"</v></c>{following}"
        self._formula = f"><f>{escape(cell.formula or '', quote=False)}</f><v>"

    def __missing__(self, value: Value) -> str:
        if type(value) is float:
            return f'" s="{self._styled(value) if self._styled else self._usual}"{self._formula}{value}{self._end}'
        kind, text = _stored(value)
        markup = f'" s="{self._usual}"{kind}{self._formula}{text}{self._end}'
        return markup if isinstance(value, bool) else self.setdefault(value, markup)  # TRUE would be found for 1


class RowWriter:
    def __init__(
        self, book: Workbook, sheet: Sheet, cells: Mapping[int, Cell], style: Callable[[Cell, int, Value], str]
    ) -> None:
        """The formulas stand side by side, after the cells that one types in."""
        self._book, self._sheet, self._style = book, sheet, style
        self._typed = [(column, cell.style) for column, cell in cells.items() if not cell.formula]
        self._computed = range(len(self._typed) + 1, len(cells) + 1)
        self._start, *starts = (f'<c r="{column_letters(column)}' for column in self._computed)
        self._columns = [
            _Markup(cells[column], partial(self._styled, cells[column], column), following)
            for column, following in zip(self._computed, [*starts, ""], strict=True)
        ]

    def write(self, number: int, values: Sequence[Value]) -> None:
        for column, style in self._typed:
            value = values[column - 1]
            self._sheet.put(number, column, value, self._book.style(style, value))
        cells = map(getitem, self._columns, values[len(self._typed) :])
        self._sheet.put_markup(number, self._computed, str(number).join([self._start, *cells]))

    def _styled(self, cell: Cell, column: int, value: Value) -> int:
        return int(self._book.style(self._style(cell, column, value))._get_xf_index())
