"""Cells in rows and columns, which is what every kind of file becomes before it is understood."""

import re
import unicodedata
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Literal, NamedTuple

from steerbook.excel import number_formats, numerals
from steerbook.excel.address import column_letters
from steerbook.excel.values import Value, exact
from steerbook.inputs import units
from steerbook.inputs.record import Answer, Record, answer, some, spans

_DAYS_1900_TO_1904 = 1462
_LAST_DAY = 2_958_465
SUMMING = re.compile(r"(?i)\s*(?:SUM|SUBTOTAL|AGGREGATE)\(")
_RAISED = str.maketrans(
    "0123456789abcdef(),",
    "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079\u1d43\u1d47\u1d9c\u1d48\u1d49\u1da0\u207d\u207e\u02d2",
)
_FIGURE = re.compile(r"[-+<>~(]? ?[.,]?\d")


class Formatted(NamedTuple):
    """A number that its cell shows as a percentage, as a date, or with a unit."""

    number: float
    kind: str  # percent, date, or the unit


class Unusable(NamedTuple):
    """What no cell can hold, such as a list within a row."""

    reason: str
    text: str


Content = Value | Formatted | Unusable
Cells = Mapping[int, Content]


class Merge(NamedTuple):
    rows: range
    columns: range


@dataclass(frozen=True)
class Grid:
    """A file, a worksheet or a list of records, without its empty cells and rows. Records have their keys in row 0."""

    place: str
    name: str
    rows: Mapping[int, Cells]
    kind: Literal["sheet", "text", "records", "program"] = "sheet"
    decimal: numerals.Decimal | None = None  # what its kind of file implies
    file_stem: str = ""  # where the file's name may say which list it holds
    among_others: bool = False  # an option for one of its columns had better name it
    hidden: bool = False
    hidden_rows: Collection[int] = frozenset()
    struck: Mapping[int, Collection[int]] = field(default_factory=dict)  # row -> its columns that are struck through
    merges: Sequence[Merge] = ()
    sums: Mapping[int, Collection[int]] = field(default_factory=dict)  # row -> its formulas over their own column
    told: Mapping[tuple[str, str], Sequence[tuple[int, int]]] = field(default_factory=dict)  # notes, with their cells
    overlong: Collection[int] = frozenset()  # lines in which a separator may have cut a number in two

    @property
    def keyed(self) -> bool:
        return self.kind in ("records", "program")

    def at(self, row: int, column: int = 0) -> str:
        if self.keyed:
            return f"{self.place} row {row}" if row else self.place
        return f"{self.place}  row {row}" + (f", column {column_letters(column)}" if column else "")

    def at_rows(self, rows: Sequence[int], column: int = 0) -> str:
        if len(rows) == 1:
            return self.at(rows[0], column)
        where = f"{self.place}{' ' if self.keyed else '  '}rows {some(spans(rows), 20)}"
        return where + (f", column {column_letters(column)}" if column and not self.keyed else "")

    def tell(self, rows: Collection[int], columns: Collection[int], record: Record) -> None:
        """Puts on record what was done to these cells when the file was opened."""
        for (kind, message), cells in self.told.items():
            if found := sorted({row for row, column in cells if column in columns}.intersection(rows)):
                record.note(kind, self.at_rows(found), message)

    def row_answer(self, rows: Sequence[int], verdict: str, meaning: str) -> Answer:
        return answer("row", f"{self.name}!{','.join(spans(rows))}={verdict}", meaning)


def shown_as(number: float, number_format: str, date1904: bool = False) -> Content:
    """A number with what its format says about it."""
    kind = number_formats.kind(number, number_format)
    if kind != "number":
        return Formatted(number + _DAYS_1900_TO_1904 * (date1904 and kind == "date"), kind)
    printed = "".join(map("".join, re.findall(r'"([^"]*)"|\\(.)', number_format.partition(";")[0]))).strip()
    # After a comma that divides by a thousand, the unit is that of the figure shown and not of the number.
    scaled = re.search(r"[0#],+(?![0#,])", number_format)
    return Formatted(number, printed) if printed and not scaled and units.parse(printed) else number


def text_of(cell: Content) -> str:
    """About what a person sees in the cell."""
    if isinstance(cell, str):
        return cell
    if isinstance(cell, Unusable):
        return cell.text
    if not isinstance(cell, Formatted):
        return exact(cell)
    if cell.kind == "percent":
        return f"{cell.number * 100:.13g}%"
    if cell.kind != "date":
        return f"{exact(cell.number)} {cell.kind}"
    if not 0 <= cell.number <= _LAST_DAY:
        return exact(cell.number)
    moment = datetime(1899, 12, 30) + timedelta(seconds=round(cell.number * 86400))
    return moment.isoformat(" ").removesuffix(" 00:00:00").removeprefix("1899-12-30 ")


def is_figure(cell: Content) -> bool:
    """Whether the cell holds a number, or starts as one does."""
    if isinstance(cell, str):
        return bool(_FIGURE.match(cell))
    return isinstance(cell, float) or (isinstance(cell, Formatted) and cell.kind != "date")


def is_numbering(cells: Cells) -> bool:
    """Whether a row only counts the columns, as (1) (2) (3) or A B C do under a header."""
    marks = [text_of(cell).strip("()[]").upper() for cell in cells.values()]
    counts = range(1, len(marks) + 1)
    return len(marks) > 2 and marks in ([str(n) for n in counts], [column_letters(n) for n in counts])


def tidy(text: str) -> str:
    """The text without the spaces around it, seen or unseen."""
    if text.isascii() and "\r" not in text:
        return text.strip()
    text = unicodedata.normalize("NFC", text)  # macOS may store an accent apart from its letter
    return text.replace("\r\n", "\n").replace("\xa0", " ").strip().strip("\u200b\u200e\u200f\u2060\ufeff").strip()


def raised(text: str) -> str:
    """Superscript as characters of its own, which stay apart from the figure before them."""
    return text.translate(_RAISED)
