"""Inputs and results of many workbooks as one tidy table: a row for each value."""

import codecs
import csv
import io
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from steerbook.audit.findings import Verification
from steerbook.errors import SteerbookError
from steerbook.excel.address import LAST_ROW
from steerbook.excel.values import Plain
from steerbook.files import storage
from steerbook.files.locations import Location

if TYPE_CHECKING:
    import pandas

COLUMNS = ("path", "template", "verdict", "kind", "table", "row", "key", "value", "text", "unit")
_WIDTHS = ("label", "entry", "value", "value", "entry", "eq", "symbol", "entry", "name", "unit")
_START = codecs.BOM_UTF8 + ",".join(COLUMNS).encode()  # the mark tells Excel that the file is UTF-8


def _records(verifications: Sequence[Verification]) -> Iterator[tuple[Plain, ...]]:
    for one in verifications:
        head = (one.path, one.template, one.verdict)
        if not one.results:
            yield (*head, *[None] * (len(COLUMNS) - len(head)))
        for kind, values in (("input", one.inputs), ("result", one.results)):
            for table, row, key, value in _flattened(values):
                number = isinstance(value, int | float) and not isinstance(value, bool)
                unit = one.units.get(f"{table}[{key}]" if table else key) or None
                yield (*head, kind, table, row, key, value if number else None, None if number else str(value), unit)


def _flattened(values: Any) -> Iterator[tuple[str | None, int | None, str, Plain]]:
    for key, value in values.items():
        if isinstance(value, list):
            yield from (
                (key, n, column, cell)
                for n, row in enumerate(value, 1)
                for column, cell in row.items()
                if cell is not None
            )
        elif value is not None:
            yield None, None, key, value


def to_frame(verifications: Sequence[Verification]) -> "pandas.DataFrame":
    """Numbers are in the column `value`, and words in `text`. Results that are withheld or n/a have no row."""
    import pandas

    return pandas.DataFrame(_records(verifications), columns=COLUMNS).astype({"value": "float64", "row": "Int64"})


def check_target(path: Path) -> None:
    if path.suffix.lower() == ".xlsx":
        storage.refuse_overwrite(path, {"export"})
    elif path.suffix.lower() == ".csv":
        storage.refuse_other_text(path, _START)
    else:
        raise SteerbookError(f"{path}  An export must end in .csv or .xlsx.")


def write_export(verifications: Sequence[Verification], path: Location) -> None:
    """Write the table of `to_frame` as .csv or .xlsx."""
    path, records = Path(path), list(_records(verifications))
    check_target(path)
    if path.suffix.lower() == ".csv":
        text = io.StringIO()
        csv.writer(text).writerows([COLUMNS, *(map(inert, record) for record in records)])
        storage.write_atomically(path, codecs.BOM_UTF8 + text.getvalue().encode(errors="replace"))
    elif len(records) >= LAST_ROW:
        raise SteerbookError(f"{path}  {len(records):,} values are more rows than a sheet holds. Export to .csv.")
    else:
        storage.save_workbook(path, _workbook(records), "export")


def inert(value: Plain) -> Plain:
    """A spreadsheet would run a CSV field that starts like a formula. A leading quote keeps it text."""
    return (
        f"'{value}"
        if isinstance(value, str) and value != "-" and value.lstrip().startswith(("=", "+", "-", "@"))
        else value
    )


def _workbook(records: list[tuple[Plain, ...]]) -> bytes:
    from steerbook.write.book import Workbook
    from steerbook.write.theme import width

    book = Workbook("Inputs and results")
    sheet = book.sheet("Values")
    for column, (name, size) in enumerate(zip(COLUMNS, _WIDTHS, strict=True), 1):
        sheet.set_column(column - 1, column - 1, width(size))
        sheet.put(1, column, name, book.style("header"))
    for row, record in enumerate(records, 2):
        for column, value in enumerate(record, 1):
            sheet.put(row, column, value, book.style("text" if isinstance(value, str) else "value plain", value))
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(records), len(COLUMNS) - 1)
    return book.finish()
