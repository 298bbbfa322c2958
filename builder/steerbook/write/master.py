"""A master of defaults as the workbook that a keeper edits."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from steerbook.excel.ranges import Range
from steerbook.excel.values import Value
from steerbook.master.model import COLUMNS_TABLE, MASTER_FORMAT, Lookup, Master
from steerbook.write.book import Workbook
from steerbook.write.prompts import limited_to
from steerbook.write.theme import text_height, theme, width

_CONTENTS = "Contents"
_STEPS = (
    "1. Keep a copy of this file as it is now. It lets verify tell an outdated workbook from an edited one.",
    "2. Change the figure in its boxed cell, and its source. To add a dye class, a control device or the like, type a "
    "row below its table.",
    "3. Give the edition above a new name, and save.",
    "4. Run steerbook defaults check on the file, then steerbook regenerate on the filled workbooks.",
    "You may sort rows, insert rows, add columns for your notes, and give a figure as a formula. Do not rename keys or "
    "column headings, and do not change a unit.",
)
_SINGLES = {
    "key": "Symbol",
    "description": "What it is",
    "value": "Figure",
    "unit": "In",
    "range": "Valid from and to",
    "source": "Citation",
}
_SCHEMA = {
    "table": "Look-up table",
    "column": "Its column",
    "description": "Heading in workbooks",
    "unit": "In",
    "range": "Valid range",
    "optional": "May be empty",
    "not_below": "Must not be below",
}
_HEADER_ROW, _LONGEST_NAME = 5, 31


class _Cell(NamedTuple):
    value: Value
    style: str = "text"
    limits: Range | None = None


class _Table(NamedTuple):
    name: str
    kind: str
    note: str
    headings: Mapping[str, str]
    rows: Sequence[Sequence[_Cell]]


def write_master(master: Master, titles: Mapping[str, str]) -> bytes:
    """`titles` says what each sheet holds."""
    tables = [*_singles(master), *map(_lookup, master.lookups.values()), _schema(master)]
    book = Workbook("steerbook defaults")
    _write_contents(book, master, tables, titles)
    for table in tables:
        _write_table(book, table, titles.get(table.name, table.name))
    return book.finish()


def _singles(master: Master) -> Iterable[_Table]:
    for name in dict.fromkeys(single.table for single in master.singles.values()):
        rows = [
            (
                _Cell(s.key, "symbol"),
                _Cell(s.description),
                _Cell(s.value, "entry exact", s.range),
                _Cell(s.unit),
                _Cell(str(s.range)),
                _Cell(s.source, "source"),
            )
            for s in master.singles.values()
            if s.table == name
        ]
        yield _Table(name, "single defaults", "Templates find each figure by its key.", _SINGLES, rows)


def _lookup(lookup: Lookup) -> _Table:
    columns = lookup.columns.values()
    styles = {c.name: "entry exact" if c.range else "entry text" for c in columns}
    styles |= {"key": "text", "description": "text", "source": "source"}
    headings = {c.name: c.description + (f" ({c.unit})" if c.unit.strip("-") else "") for c in columns}
    rows = [[_Cell(row[c.name], styles[c.name], c.range) for c in columns] for row in lookup.rows.values()]
    note = f"Type a new row just below the table. The sheet {COLUMNS_TABLE} has each column's valid range."
    return _Table(lookup.name, "look-up table", note, headings | {"source": "Citation"}, rows)


def _schema(master: Master) -> _Table:
    rows = []
    for lookup in master.lookups.values():
        for c in (column for column in lookup.columns.values() if column.name != "source"):
            rule = f"a key of {c.key_of}" if c.key_of else str(c.range or "")
            texts = (lookup.name, c.name, c.description, c.unit, rule, "yes" * c.optional, c.not_below)
            rows.append([_Cell(text) for text in texts])
    note = "A column with no range holds text. One that is not listed here is for your notes, and nothing reads it."
    return _Table(COLUMNS_TABLE, "rules", note, _SCHEMA, rows)


def _write_contents(book: Workbook, master: Master, tables: Sequence[_Table], titles: Mapping[str, str]) -> None:
    sheet, widths = book.sheet(_CONTENTS), [width(name) for name in ("symbol", "equation", "entry")]
    for column, size in enumerate(widths):
        sheet.set_column(column, column, size)

    def across(row: int, text: str, style: str) -> None:
        sheet.merge_range(row - 1, 0, row - 1, len(widths) - 1, text, book.style(style))
        sheet.set_row(row - 1, text_height(text, sum(widths), style))

    across(1, "steerbook defaults", "title")
    across(2, "Every default and constant of every workbook. Nothing else holds these figures.", "subtitle")
    stamps: list[tuple[str, Value, str]] = [
        ("Edition", master.edition, "entry text"),
        ("Format", float(MASTER_FORMAT), "text"),
    ]
    for row, (label, value, style) in enumerate(stamps, 4):
        sheet.put(row, 1, label, book.style("text"))
        sheet.put(row, 2, value, book.style(style))
        book.define_name(label.lower(), f"={_CONTENTS}!$B${row}")
    across(7, "To change a default", "section")
    for row, step in enumerate(_STEPS, 8):
        across(row, step, "text")
    top = 9 + len(_STEPS)
    sheet.write_row(top - 1, 0, ("Sheet", "What it holds", "Kind"), book.style("header"))
    for row, table in enumerate(tables, top + 1):
        sheet.write_url(row - 1, 0, f"internal:'{table.name[:_LONGEST_NAME]}'!A1", book.style("link"), table.name)
        sheet.put(row, 2, titles.get(table.name, ""), book.style("text"))
        sheet.put(row, 3, table.kind, book.style("text"))
    sheet.hide_gridlines(2)
    sheet.fit_to_pages(1, 0)


def _write_table(book: Workbook, table: _Table, title: str) -> None:
    sheet = book.sheet(table.name[:_LONGEST_NAME])
    longest = [max(len(str(row[column].value or "")) for row in table.rows) for column in range(len(table.headings))]
    widths = [
        min(width("equation"), max(width("column"), letters + 4, len(key) + 4))
        for letters, key in zip(longest, table.headings, strict=True)
    ]
    for row, (text, style) in enumerate(((title, "title"), (table.note, "subtitle"))):
        sheet.merge_range(row, 0, row, len(widths) - 1, text, book.style(style))
        sheet.set_row(row, text_height(text, sum(widths), style))
    sheet.write_url(2, 0, f"internal:{_CONTENTS}!A1", book.style("link"), "Back to the contents")
    headers = [{"header": key, "header_format": book.style("header key")} for key in table.headings]
    options = {"name": table.name, "columns": headers, "style": None, "banded_rows": False}
    sheet.add_table(_HEADER_ROW - 1, 0, _HEADER_ROW + len(table.rows) - 1, len(widths) - 1, options)
    headings = [_Cell(text, "header") for text in table.headings.values()]
    for row, cells in ((_HEADER_ROW - 1, headings), *enumerate(table.rows, _HEADER_ROW + 1)):
        for column, cell in enumerate(cells, 1):
            sheet.put(row, column, None if cell.value == "" else cell.value, book.style(cell.style, cell.value))
        heights = (text_height(str(c.value or ""), size, c.style) for c, size in zip(cells, widths, strict=True))
        sheet.set_row(row - 1, max(heights))
        sheet.elastic_rows.add(row)
    for column, size in enumerate(widths):
        sheet.set_column(column, column, size)
        ranges = [row[column].limits for row in table.rows]
        runs = [(0, len(ranges) - 1)] if len(set(ranges)) == 1 else [(n, n) for n in range(len(ranges))]
        for first, last in runs:
            if limits := ranges[first]:
                rule = limited_to(limits) | {"error_message": f"It must be {limits.wording}."}
                sheet.data_validation(_HEADER_ROW + first, column, _HEADER_ROW + last, column, rule)
    sheet.set_tab_color(theme()["tabs"]["form" if table.name == COLUMNS_TABLE else "entry"])
    sheet.freeze_panes(_HEADER_ROW, 1)
    sheet.hide_gridlines(2)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(_HEADER_ROW - 2, _HEADER_ROW - 1)
