"""From delimited text to a grid."""

import csv
import io
import re
from collections.abc import Iterator

from steerbook.errors import SteerbookError
from steerbook.excel import numerals
from steerbook.excel.read.package import MAX_CELLS
from steerbook.inputs.grid import Grid, is_figure, tidy

DELIMITERS = ",;\t|"
_MOST_CELLS = 4 * MAX_CELLS  # empty ones count, and a list of cases may be longer than any workbook
_START = 20_000  # a delimiter shows in the header at the latest
_CUT = re.compile(r"(?:^|,)\d{1,3},\d+(?:[,.]|$)")


def grids(text: str, file: str, name: str) -> Iterator[Grid]:
    """The text as a grid, under each delimiter that it may be using."""
    declared = re.match(r'"?sep=(.)"?[^\S\r\n]*(?=[\r\n])', text, re.IGNORECASE)
    text = text[declared.end() :] if declared else text
    if max(map(text.count, DELIMITERS + "\n")) > _MOST_CELLS:
        raise SteerbookError(f"{file}  It has too many cells, and the limit is {_MOST_CELLS:,}. Split the list.")
    problem, split = None, False
    for delimiter in declared[1] if declared else [d for d in DELIMITERS if d in text[:_START]] or ",":
        try:
            yield _grid(text, delimiter, file, name)
            split = True
        except SteerbookError as error:
            problem = problem or error
    if problem and not split:
        raise problem


def _grid(text: str, delimiter: str, file: str, name: str) -> Grid:
    lines, clean = _rows(text, delimiter, file), str.strip if text.isascii() and '"' not in text else tidy
    rows = {line: {n: kept for n, cell in enumerate(row, 1) if (kept := clean(cell))} for line, row in lines}
    # Where commas separate the cells, they are not the decimal mark.
    decimal: numerals.Decimal | None = "point" if delimiter == "," else None
    overlong = _overlong(lines) if delimiter == "," else []
    return Grid(file, name, {n: cells for n, cells in rows.items() if cells}, "text", decimal, overlong=overlong)


def _overlong(lines: list[tuple[int, list[str]]]) -> list[int]:
    """Lines with more cells than the header above them, and a number such as 90,000 or 1,5 without quotes."""
    found, width = [], 0
    for line, row in lines:
        if len(row) > width and any(map(is_figure, row)):
            found += [line] if width and not row[-1].strip() and _CUT.search(",".join(row)) else []
        elif len(row) > width:
            width = len(row)
    # Some programs end every row with a separator.
    return found if found and any(len(row) <= width and any(map(is_figure, row)) for _, row in lines) else []


def _rows(text: str, delimiter: str, file: str) -> list[tuple[int, list[str]]]:
    # Strict, because a quote left open would swallow the rows after it. Spaces after a closing quote are harmless.
    text = re.sub(rf'" +(?=[{re.escape(delimiter)}\r\n]|$)', '"', text)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True)
    rows, line = [], 1
    try:
        for row in reader:
            rows.append((line, row))
            line = reader.line_num + 1
    except csv.Error as error:
        raise SteerbookError(
            f"{file}  row {line}  The row cannot be read ({error}). Check its quotation marks."
        ) from None
    return rows
