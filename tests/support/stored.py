"""The results that a file stores, read without steerbook."""

import openpyxl

from support.workbooks import Rows, cell


def _result(value):
    return None if value in ("withheld", "n/a", "") else value


def stored_results(path):
    book = openpyxl.load_workbook(path, data_only=True)
    found = {name: _result(cell(book, name).value) for name in book.defined_names}
    for name in (name for sheet in book for name in sheet.tables):
        rows = Rows(book, name)
        table = [{column: _result(rows(row, column).value) for column in rows.columns} for row in range(len(rows))]
        found[name] = [row for row in table if row.get("status", "fixed")]
    return found


def error_values(path):
    book = openpyxl.load_workbook(path, data_only=True)
    return [
        f"{sheet.title}!{c.coordinate}"
        for sheet in book
        for row in sheet.iter_rows()
        for c in row
        if c.data_type == "e"
    ]
