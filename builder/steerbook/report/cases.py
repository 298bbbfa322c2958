"""The table of a sweep as a file."""

import codecs
import math
import re
from collections.abc import Callable, Iterable, Iterator
from numbers import Integral
from pathlib import Path
from typing import TYPE_CHECKING, Any

from steerbook.errors import SteerbookError
from steerbook.excel.values import exact
from steerbook.files import storage
from steerbook.report.export import inert
from steerbook.uncertainty.record import PROBLEMS, WARNINGS

if TYPE_CHECKING:
    import pandas

MOST_CELLS = 5_000_000  # of an .xlsx file, which is put together in memory
_KIND, _ROWS_AT_ONCE, _LONGEST_HEADER = "sweep", 5000, 1 << 20
_NEEDS_QUOTES = re.compile(r'[",\r\n]')


def check_target(path: Path) -> None:
    """Raises SteerbookError unless the results of a sweep may be written there."""
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise SteerbookError(f"{path}  The results of a sweep must end in .csv or .xlsx.")
    if path.suffix.lower() == ".csv" and path.is_file():
        with path.open("rb") as stream:
            header = stream.readline(_LONGEST_HEADER)
        if header.startswith(codecs.BOM_UTF8) and f"{PROBLEMS},{WARNINGS},".encode() in header:
            return
    storage.refuse_overwrite(path, {_KIND})


def write(frame: "pandas.DataFrame", path: Path, advance: Callable[[int], None]) -> None:
    check_target(path)
    if path.suffix.lower() == ".csv":
        storage.write_atomically(path, _as_csv(frame, advance))
    elif frame.size > MOST_CELLS:
        raise SteerbookError(
            f"{path}  The results have {frame.size:,} cells, and at most {MOST_CELLS:,} go into an .xlsx. Write a .csv."
        )
    else:
        storage.save_workbook(path, _as_workbook(frame, advance), _KIND)


def _parts(frame: "pandas.DataFrame", advance: Callable[[int], None]) -> Iterator[list["pandas.Series"]]:
    for start in range(0, len(frame), _ROWS_AT_ONCE):
        part = frame.iloc[start : start + _ROWS_AT_ONCE]
        yield [column for _, column in part.items()]
        advance(len(part))


def _converted(column: "pandas.Series", convert: Callable[[Any], Any]) -> list[Any]:
    """Most columns hold few distinct values, and each is converted once."""
    if column.dtype == object:  # in which factorize would take True for 1
        return [convert(value) for value in column.where(column.notna(), None).tolist()]
    codes, distinct = column.factorize()
    table = [*map(convert, distinct.tolist()), convert(None)]
    return list(map(table.__getitem__, codes.tolist()))


def _is_held_exactly(value: Any) -> bool:
    """A spreadsheet keeps 15 digits, which would change a long number that names something."""
    return abs(int(value)) < 1e15 if isinstance(value, Integral) else isinstance(value, float) and math.isfinite(value)


def _cell(value: Any) -> float | str | bool | None:
    if isinstance(value, bool) or value is None:
        return value
    return float(value) if _is_held_exactly(value) else str(value) or None


def _field(value: Any) -> str:
    if type(value) is float:
        return f"{value:.15g}"
    text = str(inert(value)) if isinstance(value, str) else exact(value)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _fields(column: "pandas.Series") -> list[str]:
    """One format for a whole column of numbers takes a third of the time of one for each."""
    if column.dtype != float:
        return _converted(column, _field)
    codes, distinct = column.factorize()
    table = ("%.15g," * len(distinct) % tuple(distinct.tolist())).split(",")  # the last is empty, for NaN
    return list(map(table.__getitem__, codes.tolist()))


def _as_csv(frame: "pandas.DataFrame", advance: Callable[[int], None]) -> Iterator[bytes]:
    """Joined here, since the csv module would scan every digit of ten million numbers for a comma."""

    def joined(rows: Iterable[Iterable[str]]) -> bytes:
        return "".join([",".join(row) + "\r\n" for row in rows]).encode(errors="replace")

    yield codecs.BOM_UTF8  # tells Excel that the file is UTF-8
    yield joined([map(_field, frame.columns)])
    for columns in _parts(frame, advance):
        yield joined(zip(*map(_fields, columns), strict=True))


def _as_workbook(frame: "pandas.DataFrame", advance: Callable[[int], None]) -> bytes:
    from steerbook.write.book import Workbook
    from steerbook.write.listing import Heading, Listing, as_sheet
    from steerbook.write.theme import width
    from steerbook.write.workbook import write_labels

    book = Workbook("Results of a sweep")
    sheet, numeric = book.sheet("Results"), [kind.kind in "fiu" for kind in frame.dtypes]
    for column, key in enumerate(map(str, frame.columns)):
        worded = key in (PROBLEMS, WARNINGS) and bool((frame[key] != "").any())
        size = width("message") if worded else max(width("value" if numeric[column] else "name"), len(key) + 5)
        sheet.set_column(column, column, size)
        sheet.put(1, column + 1, key, book.style("header right" if numeric[column] else "header", key))
    row, number = 1, book.style("value plain")
    for columns in _parts(frame, advance):
        for values in zip(*(_converted(column, _cell) for column in columns), strict=True):
            row += 1
            for column, value in enumerate(values, 1):
                if value is not None:
                    sheet.put(row, column, value, book.style("text", value) if isinstance(value, str) else number)
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, len(frame), len(frame.columns) - 1)

    about = frame.attrs
    facts = [(name.capitalize(), str(about[name])) for name in ("template", "version", "edition") if name in about]
    facts += [("Reading", notice) for notice in about.get("notices", ())]
    labels, units = about.get("labels", {}), about.get("units", {})
    if meanings := [(key, labels[key], units.get(key)) for key in frame.columns if key in labels]:
        headings = (Heading("Column", "symbol"), Heading("Is", "message"), Heading("Unit", "unit"))
        write_labels(book, as_sheet("Columns", Listing("Columns", "Those of the sheet Results.", headings, meanings)))
    note = "The results are values, not formulas. An empty result is withheld, or does not apply."
    listing = Listing("About this sweep", note, (Heading("What", "label"), Heading("", "message")), facts)
    write_labels(book, as_sheet("About", listing))
    return book.finish()
