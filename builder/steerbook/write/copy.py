"""Writing again what was read from a user's file."""

import re
import warnings
from collections.abc import Iterable
from typing import Any

from xlsxwriter.color import Color

from steerbook.excel.address import TableArea, sheet_prefix
from steerbook.excel.read.book import DefinedName, FoundSheet
from steerbook.excel.read.styles import Styles
from steerbook.write.book import MAX_TEXT, Sheet, Workbook

_MAX_BLOCK = 100_000  # XlsxWriter visits every cell of a merge, an array or a table
_PADDING = 0.71  # what a file adds to the width that a user sets


class Copier:
    def __init__(self, book: Workbook, styles: Styles) -> None:
        self._book, self._styles = book, styles
        self._formats: dict[tuple[Any, ...], Any] = {}

    def style(self, number: int, **changes: Any) -> Any:
        key = (number, *changes.items())
        if key not in self._formats:
            found = self._styles.properties(number)
            found |= {name: Color.theme(*value) for name, value in found.items() if isinstance(value, tuple)}
            self._formats[key] = self._book.add_format(found | {"locked": False} | changes)
        return self._formats[key]

    def cells(self, found: FoundSheet, sheet: Sheet, tables: Iterable[TableArea] = ()) -> None:
        for run in found.column_runs:
            width = run.width and max(0.0, run.width - _PADDING)
            sheet.set_column(run.columns[0] - 1, run.columns[-1] - 1, width, None, {"hidden": run.hidden})
        for row in found.heights.keys() | found.hidden_rows:
            sheet.set_row(row - 1, found.heights.get(row), None, {"hidden": row in found.hidden_rows})
        for table in tables:
            if 0 < table.size * len(table.columns) <= 10 * _MAX_BLOCK:
                options = {"name": table.name, "style": None, "columns": [{"header": name} for name in table.columns]}
                sheet.add_table(
                    table.header - 1, table.left - 1, table.rows[-1] - 1, table.left + len(table.columns) - 2, options
                )
        for area in found.merges:
            if 1 < len(area.rows) * len(area.columns) <= _MAX_BLOCK:
                sheet.merge_range(area.rows[0] - 1, area.columns[0] - 1, area.rows[-1] - 1, area.columns[-1] - 1, "")
        for row, cells in found.rows.items():
            for column, cell in cells.items():
                sheet.put(row, column, cell.value, self.style(cell.style), cell.formula)
        for (row, column), area in found.arrays.items():
            cell = found.get(row, column)
            if cell.formula and len(area.rows) * len(area.columns) <= _MAX_BLOCK:
                corners = (area.rows[0] - 1, area.columns[0] - 1, area.rows[-1] - 1, area.columns[-1] - 1)
                value = cell.value if isinstance(cell.value, float | str) else ""
                sheet.write_array_formula(*corners, cell.formula, self.style(cell.style), value)
                for r, c in ((r, c) for r in area.rows for c in area.columns if (r, c) != (row, column)):
                    sheet.put(r, c, found.get(r, c).value, self.style(found.get(r, c).style))
        for (row, column), comment in found.comments.items():
            sheet.write_comment(
                row - 1, column - 1, comment.text[:MAX_TEXT], {"author": comment.author, "x_scale": 2.5, "y_scale": 2}
            )
        if found.hidden:
            sheet.hide()

    def names(self, names: Iterable[DefinedName]) -> None:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of names that Excel accepts and XlsxWriter doubts
            for entry in (entry for entry in names if not is_built_in(entry.name)):
                self._book.define_name(
                    (sheet_prefix(entry.sheet) if entry.sheet else "") + entry.name, "=" + entry.formula
                )


def links_elsewhere(formula: str) -> bool:
    """Whether it reads another file. Excel refuses a workbook that has such a formula without the link itself."""
    return bool(re.search(r"(?<![\w\]])\[\d+\]", re.sub(r'"[^"]*"', "", formula)))


def is_built_in(name: str) -> bool:
    """Print areas, filters and the like, which spreadsheet programs keep as names."""
    return bool(re.match(r"(?i)_xl|_*Anonymous_|Excel_BuiltIn|Print_(Area|Titles)$", name))
