"""One planned sheet, with its looks, prompts and page set-up."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from steerbook.calculate.model import Model
from steerbook.excel.address import Address, column_letters
from steerbook.excel.values import CHECK, FIX, NOT_APPLICABLE, WITHHELD, Value
from steerbook.plan import model as planned
from steerbook.plan.model import Cell, Row
from steerbook.write import prompts
from steerbook.write.book import Sheet, Workbook
from steerbook.write.charts import add_chart
from steerbook.write.theme import text_height, theme, width

OwnColumns = Mapping[str, Mapping[str, Sequence[Value]]]  # list -> the heading of a user's column -> its values
_MAY_STILL = dict.fromkeys(("format_cells", "format_columns", "format_rows", "insert_rows", "objects"), True)
_LETTER = 1


class SheetWriter:
    def __init__(
        self,
        book: Workbook,
        sheet: planned.Sheet,
        model: Model | None = None,
        formulas: Mapping[Address, str] | None = None,
        own: OwnColumns | None = None,
    ) -> None:
        """`formulas` are inputs that were typed as formulas."""
        self._book, self._planned, self._model = book, sheet, model
        self._formulas, self._own = formulas or {}, own or {}
        self._sheet = book.sheet(sheet.name)
        self._widths = [width(name) for name in sheet.widths]
        self._runs: dict[tuple[str, int], list[list[int]]] = {}  # first and last rows of like formulas in a column

    def write(self) -> Sheet:
        for column, characters in enumerate(self._widths):
            self._sheet.set_column(column, column, characters)
        for number, row in enumerate(self._planned.rows, 1):
            if row.table:
                self._table(number, row)
            if row.chart:
                add_chart(self._book, self._sheet, number, row.chart)
            values = {c: self._cell(Address(self._planned.name, number, c), cell, row) for c, cell in row.cells.items()}
            self._height(number, row, values)
        self._conditional_formats()
        self._page()
        return self._sheet

    def _value(self, address: Address, cell: Cell) -> Value:
        if self._model and cell.formula:
            return self._model[address]
        return self._model.entered.get(address) if self._model and cell.role == "entry" else cell.value

    def _cell(self, address: Address, cell: Cell, row: Row) -> Value:
        _, number, column = address
        value = self._value(address, cell)
        formula = self._formulas.get(address) if cell.role == "entry" else cell.formula
        style = self._book.style(cell.style, None if formula else value)
        if cell.span > 1:
            self._sheet.merge_range(number - 1, column - 1, number - 1, column + cell.span - 2, "", style)
        if cell.link and self._model:
            target = self._model.plan.rows_by_id[cell.link]
            self._sheet.write_url(number - 1, column - 1, f"internal:{target.absolute.replace('$', '')}", style, value)
        else:
            self._sheet.put(number, column, value, style, formula)
        if cell.role == "entry" and cell.item and self._model and not row.within:
            self._sheet.data_validation(*[number - 1, column - 1] * 2, prompts.for_entry(cell.item, self._model.plan))
        if cell.formula:
            self._mark(cell, number, column)
        return value

    def _mark(self, cell: Cell, row: int, column: int) -> None:
        kind = "words" if cell.style in ("status", "banner") else "number" if cell.style.endswith("number") else "other"
        runs = self._runs.setdefault((kind, column), [])
        if runs and runs[-1][1] == row - 1:
            runs[-1][1] = row
        else:
            runs.append([row, row])

    def _table(self, number: int, header: Row) -> None:
        assert header.table
        name, kind, size = header.table
        first = self._planned.rows[number].cells
        columns: list[dict[str, Any]] = [{"header": cell.value} for cell in header.cells.values()]
        for column, cell in first.items() if kind == "list" and self._model else ():
            assert self._model
            columns[column - 1] |= {"format": self._book.style(cell.style), "formula": cell.formula}
            if cell.item:
                rule = (
                    prompts.for_calculation(cell.item)
                    if cell.formula
                    else prompts.for_entry(cell.item, self._model.plan)
                )
                self._sheet.data_validation(number, column - 1, number + size - 1, column - 1, rule)
        if kind == "list":
            status = [cell.value for cell in header.cells.values()].index("status")
            test = f'=LEFT(${column_letters(status + 1)}{number + 1},{len(FIX)})="{FIX}"'
            rule = {"type": "formula", "criteria": test, "format": self._book.add_format(theme()["states"]["fix"])}
            self._sheet.conditional_format(number, 0, number + size - 1, status - 1, rule)
        own, left = self._own.get(name, {}), len(columns) + 1
        columns += [{"header": heading, "header_format": self._book.style("header key")} for heading in own]
        options = {"name": name, "columns": columns, "style": None, "autofilter": kind == "list", "banded_rows": False}
        self._sheet.add_table(number - 1, 0, number + size - 1, len(columns) - 1, options)
        for column, (heading, values) in enumerate(own.items(), left):
            self._own_column(number, column, heading, [*values, *[None] * (size - len(values))])

    def _own_column(self, header: int, column: int, heading: str, values: Sequence[Value]) -> None:
        self._sheet.set_column(column - 1, column - 1, width("name"))
        self._sheet.put(header - 2, column, heading, self._book.style("header", heading))
        self._sheet.put(header - 1, column, "your own column", self._book.style("header unit"))
        for row, value in enumerate(values, header + 1):
            self._sheet.put(row, column, value, self._book.style("entry text", value))

    def _height(self, number: int, row: Row, values: Mapping[int, Value]) -> None:
        """Spreadsheets fit a row again when it is edited, but not to merged cells, nor to a formula's new words."""
        texts = [
            (text, sum(self._widths[column - 1 : column - 1 + cell.span]), cell.style)
            for column, cell in row.cells.items()
            if (text := max(cell.room, value if isinstance(value := values[column], str) else "", key=len))
        ]
        if texts:
            height = max(text_height(*text) for text in texts) + 8 * (row.id == "banner")
            if not row.within and any(cell.role == "entry" for cell in row.cells.values()):
                height = max(height, theme()["input_height"])  # room for a message of two lines
            self._sheet.set_row(number - 1, min(400, height))
            if not any(cell.span > 1 or cell.room for cell in row.cells.values()):
                self._sheet.elastic_rows.add(number)

    def _conditional_formats(self) -> None:
        states = {name: self._book.add_format(look) for name, look in theme()["states"].items()}
        for (kind, column), runs in self._runs.items():
            letter = column_letters(column)
            areas, top = [f"{letter}{first}:{letter}{last}" for first, last in runs], f"{letter}{runs[0][0]}"
            tests = {"quiet": f'OR({top}="{WITHHELD}",{top}="{NOT_APPLICABLE}")'}
            if kind == "words":
                tests |= {"fix": f'LEFT({top},{len(FIX)})="{FIX}"', "check": f'LEFT({top},{len(CHECK)})="{CHECK}"'}
            elif kind == "number":
                tests |= {"large": f"N({top})>=10", "small": f"AND(N({top})>=0.01,N({top})<0.1)"}
            for state, test in tests.items():
                rule = {"type": "formula", "criteria": f"={test}", "format": states[state]}
                self._sheet.conditional_format(areas[0], rule | {"multi_range": " ".join(areas)})

    def _page(self) -> None:
        sheet, kind, frozen = self._sheet, self._planned.kind, self._planned.frozen
        filled_here = any(cell.role == "entry" for row in self._planned.rows[:50] for cell in row.cells.values())
        sheet.hide_gridlines(2)
        sheet.set_tab_color(theme()["tabs"]["entry" if filled_here else kind])
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        sheet.center_horizontally()
        sheet.set_paper(_LETTER)
        sheet.set_margins(0.5, 0.5, 0.5, 0.7)
        sheet.set_footer("&L&8&F, &A&R&8Page &P of &N")
        pages = math.ceil(sum(self._widths) / theme()["page_width"]) if kind in ("list", "table") else 1
        sheet.fit_to_pages(pages, 1 if kind == "page" else 0)
        if kind != "page":
            sheet.set_landscape()
        if frozen:
            sheet.freeze_panes(frozen, 1 if kind in ("list", "table") else 0)
        if frozen > 2:
            sheet.repeat_rows(frozen - (3 if kind in ("list", "table") else 1), frozen - 1)
        if pages > 1:
            sheet.repeat_columns(0)
        if kind != "list" and self._model and self._planned.name in self._model.plan.sheet:
            sheet.protect("", _MAY_STILL)
