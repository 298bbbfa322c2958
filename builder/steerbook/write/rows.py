"""The data rows of a list or a mirror. They all hold the same formulas, so each column's markup is made once."""

from collections.abc import Callable, Mapping, Sequence
from html import escape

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


class RowWriter:
    def __init__(
        self, book: Workbook, sheet: Sheet, cells: Mapping[int, Cell], style: Callable[[Cell, int, Value], str]
    ) -> None:
        """The formulas stand side by side, after the cells that one types in."""
        self._book, self._sheet, self._style = book, sheet, style
        self._typed = [(column, cell.style) for column, cell in cells.items() if not cell.formula]
        self._computed = range(len(self._typed) + 1, len(cells) + 1)
        self._markup = [(column, self._column(cells[column], column)) for column in self._computed]

    def write(self, number: int, values: Sequence[Value]) -> None:
        for column, style in self._typed:
            value = values[column - 1]
            self._sheet.put(number, column, value, self._book.style(style, value))
        row = str(number)
        cells = [markup(row, values[column - 1]) for column, markup in self._markup]
        self._sheet.put_markup(number, self._computed, "".join(cells))

    def _column(self, cell: Cell, column: int) -> Callable[[str, Value], str]:
        start, formula = f'<c r="{column_letters(column)}', escape(cell.formula or "", quote=False)

        def styled(value: Value) -> str:
            return f'" s="{self._book.style(self._style(cell, column, value))._get_xf_index()}"'

        usual, varies = styled(None), cell.style.endswith("plain")
        texts: dict[Value, tuple[str, str]] = {}

        def markup(row: str, value: Value) -> str:
            if type(value) is float:
                return f"{start}{row}{styled(value) if varies else usual}><f>{formula}</f><v>{value}</v></c>"
            kind, text = texts.get(value) or texts.setdefault(value, _stored(value))
            return f"{start}{row}{usual}{kind}><f>{formula}</f><v>{text}</v></c>"

        return markup
