"""One planned sheet, cell by cell."""

from collections.abc import Mapping, Sequence
from itertools import starmap
from typing import Any

from steerbook.calculate.model import Model
from steerbook.excel.address import Address
from steerbook.excel.values import Value
from steerbook.plan import model as planned
from steerbook.plan.model import Cell, Row
from steerbook.write import prompts
from steerbook.write.book import Sheet, Workbook
from steerbook.write.charts import add_chart
from steerbook.write.looks import fitting_style
from steerbook.write.page import set_up_page
from steerbook.write.rows import RowWriter
from steerbook.write.states import States
from steerbook.write.theme import text_height, theme, width

_GROWING, _TALLEST = ("list", "mirror"), 400
OwnColumns = Mapping[str, Mapping[str, Sequence[Value]]]  # list -> the heading of a user's column -> its values


class SheetWriter:
    def __init__(
        self,
        book: Workbook,
        sheet: planned.Sheet,
        model: Model | None = None,
        own: OwnColumns | None = None,
    ) -> None:
        self._book, self._planned, self._model = book, sheet, model
        self._own = own or {}
        self._sheet = book.sheet(sheet.name)
        self._widths = [width(name) for name in sheet.widths]
        self._shown = [0 if column in sheet.folded else size for column, size in enumerate(self._widths, 1)]
        self._heights: dict[int, float] = {}
        self._states = States(book, self._sheet)

    def write(self) -> Sheet:
        folded = self._planned.folded
        for column, characters in enumerate(self._widths, 1):
            fold = {"level": 1, "hidden": True} if column in folded else {"collapsed": column + 1 in folded}
            self._sheet.set_column(column - 1, column - 1, characters, None, fold)
        self._sheet.outline_settings(symbols_below=False, symbols_right=False)
        for number, row in enumerate(self._planned.rows, 1):
            if row.within and self._planned.kind in _GROWING:
                continue  # written with their table
            if row.table:
                self._table(number, row)
            if row.chart:
                add_chart(self._book, self._sheet, number, row.chart)
            values = {c: self._cell(Address(self._planned.name, number, c), cell) for c, cell in row.cells.items()}
            self._height(number, row, values)
        self._fold_rows()
        self._states.write()
        set_up_page(self._sheet, self._planned, self._model)
        return self._sheet

    def _fold_rows(self) -> None:
        rows = self._planned.rows
        used = {slot.table for slot in self._model.inputs} if self._model else set()
        for index, row in enumerate(rows):
            closed = bool(row.fold) and row.fold not in used
            if row.fold:
                self._sheet.set_row(index, self._heights.get(index + 1), None, {"level": 1, "hidden": closed})
            # LibreOffice takes this mark for the fold above the heading, and would close that.
            if closed and not rows[index - 1].fold and rows[index - 2].fold not in used - {""}:
                self._sheet.set_row(index - 1, self._heights.get(index), None, {"collapsed": True})

    def _value(self, address: Address, cell: Cell) -> Value:
        if self._model and cell.formula:
            return self._model[address]
        return self._model.entered.get(address) if self._model and cell.role == "entry" else cell.value

    def _cell(self, address: Address, cell: Cell) -> Value:
        _, number, column = address
        value = self._value(address, cell)
        style = self._book.style(self._style(cell, column, value), None if cell.formula else value)
        if cell.span > 1:
            self._sheet.merge_range(number - 1, column - 1, number - 1, column + cell.span - 2, "", style)
        if cell.link and self._model:
            target = self._model.plan.rows_by_id[cell.link]
            self._sheet.write_url(number - 1, column - 1, f"internal:{target.absolute.replace('$', '')}", style, value)
        else:
            self._sheet.put(number, column, value, style, cell.formula)
        if cell.role == "entry" and cell.item and self._model:
            self._sheet.data_validation(*[number - 1, column - 1] * 2, prompts.for_entry(cell.item, self._model.plan))
        if cell.role != "label":
            self._states.note(cell, range(number, number + 1), column)
        return value

    def _style(self, cell: Cell, column: int, value: Value) -> str:
        """The last text of a row runs on over the empty cells beside it, if they have room for it."""
        if self._planned.kind == "mirror" and cell.item:
            return f"{cell.style} bare"  # so that its spare lines leave nothing to print
        if not cell.style.endswith(" trailing"):
            return fitting_style(cell, value)
        room = self._shown_width(column, len(self._widths))
        fits = text_height(str(value), room, "source") <= theme()["row_height"]
        return cell.style if fits else cell.style.removesuffix(" trailing")

    def _table(self, number: int, header: Row) -> None:
        assert header.table
        name, kind, size = header.table
        first = self._planned.rows[number].cells
        columns: list[dict[str, Any]] = [{"header": cell.value} for cell in header.cells.values()]
        for column, cell in first.items() if kind in _GROWING and self._model else ():
            assert self._model
            columns[column - 1] |= {
                "format": self._book.style(self._style(cell, column, None)),
                "formula": cell.formula,
            }
            if cell.item and kind == "list":
                rule = (
                    prompts.for_calculation(cell.item)
                    if cell.formula
                    else prompts.for_entry(cell.item, self._model.plan)
                )
                self._sheet.data_validation(number, column - 1, number + size - 1, column - 1, rule)
        self._states.note_table(header, number)
        own, left = self._own.get(name, {}), len(columns) + 1
        columns += [{"header": heading, "header_format": self._book.style("header key")} for heading in own]
        options = {"name": name, "columns": columns, "style": None, "autofilter": kind == "list", "banded_rows": False}
        self._sheet.put_table(number, size, options)
        if kind in _GROWING:
            self._rows(range(number + 1, number + size + 1), self._planned.rows[number])
        for column, (heading, values) in enumerate(own.items(), left):
            self._own_column(number, column, heading, [*values, *[None] * (size - len(values))])

    def _rows(self, numbers: range, row: Row) -> None:
        assert self._model
        writer = RowWriter(self._book, self._sheet, row.cells, self._style)
        folded = self._planned.folded
        shown = [(c - 1, self._widths[c - 1], cell.style) for c, cell in row.cells.items() if c not in folded]
        for number in numbers:
            values = self._model.row(self._planned.name, number)
            writer.write(number, values)
            texts = [(text, size, style) for c, size, style in shown if type(text := values[c]) is str and text]
            if texts:
                self._sheet.set_row(number - 1, min(_TALLEST, max(starmap(text_height, texts))))
                self._sheet.elastic_rows.add(number)
        for column, cell in row.cells.items():
            self._states.note(cell, numbers, column)

    def _own_column(self, header: int, column: int, heading: str, values: Sequence[Value]) -> None:
        self._sheet.set_column(column - 1, column - 1, width("name"))
        self._sheet.put(header - 2, column, heading, self._book.style("header", heading))
        self._sheet.put(header - 1, column, "your own column", self._book.style("header unit"))
        for row, value in enumerate(values, header + 1):
            self._sheet.put(row, column, value, self._book.style("entry text", value))

    def _shown_width(self, first: int, span: int) -> float:
        return sum(self._shown[first - 1 : first - 1 + span])

    def _height(self, number: int, row: Row, values: Mapping[int, Value]) -> None:
        """Spreadsheets fit a row again when it is edited, but not to merged cells, nor to a formula's new words."""
        texts = [
            (text, self._shown_width(column, cell.span), cell.style)
            for column, cell in row.cells.items()
            if column not in self._planned.folded
            and (text := value if type(value := values[column]) is str and len(value) > len(cell.room) else cell.room)
            and not (cell.style.endswith(" trailing") and self._style(cell, column, value) == cell.style)
        ]
        if texts:
            height = max(text_height(*text) for text in texts) + 8 * (row.id == "banner")
            if not row.within and any(cell.role == "entry" for cell in row.cells.values()):
                height = max(height, theme()["input_height"])  # room for a message of two lines
            self._heights[number] = min(_TALLEST, height)
            self._sheet.set_row(number - 1, self._heights[number])
            fixed = self._planned.folded and not row.within  # a fitted height would suit the folded headings too
            if not fixed and not any(cell.span > 1 or cell.room for cell in row.cells.values()):
                self._sheet.elastic_rows.add(number)
