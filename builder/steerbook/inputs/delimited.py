"""From delimited text to rows."""

import csv
import io
import re
from collections.abc import Iterator

from steerbook.errors import SteerbookError

DELIMITERS = ",;\t|"


def splittings(text: str, file: str) -> Iterator[tuple[str, list[tuple[int, list[str]]]]]:
    """The rows, with their line numbers, under each delimiter that the text may be using."""
    declared = re.match(r'"?sep=(.)"?[^\S\r\n]*(?=[\r\n])', text, re.IGNORECASE)
    text = text[declared.end() :] if declared else text
    problem, split = None, False
    for delimiter in declared[1] if declared else [d for d in DELIMITERS if d in text] or ",":
        try:
            yield delimiter, _rows(text, delimiter, file)
            split = True
        except SteerbookError as error:
            problem = problem or error
    if problem and not split:
        raise problem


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
