"""A sheet's rows, taken straight from its bytes, in half the time of an XML parser.

It knows only the plain form that Excel, LibreOffice, XlsxWriter and openpyxl write. At the first byte that is anything
else it gives up, and the parser reads the whole sheet.
"""

import re
import sys
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple
from xml.etree import ElementTree

from steerbook.excel import formula
from steerbook.excel.address import LAST_COLUMN, column_number
from steerbook.excel.read.book import Found, FoundSheet
from steerbook.excel.read.package import Package, local
from steerbook.excel.read.sheet import SheetReader, unescape
from steerbook.excel.values import Value

_START, _END, _ROW_END = b"<sheetData>", b"</sheetData>", b"</row>"
_SMALL, _MOST_ROWS_KEPT = 200_000, 600  # bytes of a sheet, and rows of one name of sheet
_MOST_KNOWN, _LONG_VALUE = 100_000, 16  # cells; and bytes, from which a number is unlikely to come again
_PROLOG = re.compile(
    rb"""(?:<\?xml version=["']1\.0["'](?: encoding=["'](?i:utf-8)["'])?(?: standalone="\w+")?\?>)?\s*<worksheet """
)
_ATTRIBUTES = rb"""((?: [\w:]+="[^"<&]*")*) ?"""
_PIECE = re.compile(
    rb'<c r="([A-Z]{1,3})(\d+)"(?: s="(\d+)")?(?: t="(\w+)")? ?'
    rb'(?:/>|>(?:<f(?: aca="false")?>([^<]+)</f>)?(<v>[^<]*</v>|<v ?/>|<is><t>[^<]*</t></is>)?</c>)'
    rb"|<row" + _ATTRIBUTES + rb"(/?)>"
    rb"|(</row>)"
    rb'|(<c r="[^<]*(?:<(?:/?(?:f|v|is|t)\b)[^<]*)*</c>)'  # a shared formula, an array, or text with outer spaces
    rb"|(.)",
    re.DOTALL,
)
_DIGITS = re.compile(rb"<v>-?\d{1,20}(?:\.\d*)?(?:[eE]-\d+)?</v>").fullmatch
_NOT_LITERAL = re.compile(rb"[&\]\x00-\x1f]")
_ATTRIBUTE = re.compile(r'([\w:]+)="([^"]*)"')


class _NotPlain(Exception):
    pass


def _attributes(raw: bytes) -> dict[str, str]:
    return dict(_ATTRIBUTE.findall(raw.decode()))


@lru_cache(maxsize=16_384)
def _text(raw: bytes) -> str:
    if not _NOT_LITERAL.search(raw):
        return raw.decode()
    return ElementTree.fromstring(b"<t>" + raw + b"</t>").text or ""


@lru_cache(maxsize=16_384)
def _formula(raw: bytes) -> str:
    text = sys.intern(_text(raw).removeprefix("="))
    if formula.is_oversized(text):
        raise _NotPlain
    return text


@lru_cache(maxsize=LAST_COLUMN)
def _column(letters: bytes) -> int:
    if (number := column_number(letters.decode())) > LAST_COLUMN:
        raise _NotPlain
    return number


def _read_plain(sheet: FoundSheet, string: Callable[[int], str], chunks: Iterator[bytes]) -> None:
    """Raises _NotPlain, and may then have filled the sheet in part."""
    head, found, rest = next(chunks, b"").partition(_START)
    if not found or not _PROLOG.match(head) or b"<!" in head or b"<?" in head[1:]:
        raise _NotPlain
    reader = _PlainReader(sheet, string)
    while (end := rest.rfind(_END)) < 0:
        rows, row_end, started = rest.rpartition(_ROW_END)
        reader.read_rows(rows + row_end)
        if (more := next(chunks, None)) is None:
            raise _NotPlain
        rest = started + more
    # The workbooks of a batch have most of their rows in common.
    earlier = _rows_of_sheets_named(sheet.name) if end < _SMALL and not sheet.rows else None
    if earlier:
        reader.read_familiar_rows(rest[:end], earlier)
    else:
        reader.read_rows(rest[:end])
    if earlier is not None:
        earlier.setdefault(b"", None)
    around = b"".join((head, b"<ours/>", rest[end + len(_END) :], *chunks))
    frame = (_remembered_frame if len(around) < _SMALL else _frame)(around)
    sheet.column_runs, sheet.merges, sheet.rules = [*frame.column_runs], [*frame.merges], [*frame.rules]
    sheet.standard, sheet.margin_texts = {**frame.standard}, [*frame.margin_texts]


def _frame(around: bytes) -> FoundSheet:
    """All that a sheet has beside its rows."""
    root, frame = ElementTree.fromstring(around), FoundSheet("")
    if root.find("{*}ours") is None or any(local(one.tag) in ("sheetData", "row") for one in root.iter()):
        raise _NotPlain
    parts = (part for part in root if not part.tag.endswith("dataValidations"))
    SheetReader(frame, str).read(element for part in parts for element in part.iter())
    return frame


_remembered_frame = lru_cache(maxsize=64)(_frame)


class _Row(NamedTuple):
    """What some bytes that end in a row's end gave."""

    starts: list[dict[str, str]]  # the attributes of empty rows before it, and its own
    number: int
    cells: dict[int, Found]
    indexes: list[int]  # of the shared strings that it uses,
    strings: list[str]  # and what they were


@lru_cache(maxsize=32)
def _rows_of_sheets_named(_: str) -> dict[bytes, _Row | None]:
    """Rows are kept from the second such sheet on, so that a single workbook does not pay for it."""
    return {}


class _PlainReader(SheetReader):
    def __init__(self, sheet: FoundSheet, string: Callable[[int], str]) -> None:
        super().__init__(sheet, string)
        self._known: dict[tuple[bytes, ...], Found] = {}

    def read_familiar_rows(self, data: bytes, earlier: dict[bytes, _Row | None]) -> None:
        *texts, rest = data.split(_ROW_END)
        if len(earlier) > _MOST_ROWS_KEPT:
            earlier.clear()
        for text in texts:
            row = earlier.get(text)
            if row and list(map(self._string, row.indexes)) == row.strings:
                for attributes in row.starts:
                    self.start_row(attributes)
                if row.cells:
                    self._sheet.rows.setdefault(row.number, {}).update(row.cells)
            else:
                earlier[text] = self._read_row(text + _ROW_END)
        self.read_rows(rest)

    def _read_row(self, text: bytes) -> _Row | None:
        """None for a row whose meaning depends on the rows before it."""
        pieces, before = _PIECE.findall(text), len(self._sheet.rows)
        self._read_pieces(pieces)
        starts = [_attributes(piece[6]) for piece in pieces if piece[6]]
        if len(self._sheet.rows) == before or any(piece[9] for piece in pieces) or "r" not in starts[-1]:
            return None
        indexes = [int(piece[5][3:-4]) for piece in pieces if piece[3] == b"s" and piece[5][3:-4].isdigit()]
        if len(indexes) != sum(piece[3] == b"s" for piece in pieces):
            return None
        return _Row(starts, self._row, {**self._sheet.rows[self._row]}, indexes, list(map(self._string, indexes)))

    def read_rows(self, data: bytes) -> None:
        self._read_pieces(_PIECE.findall(data))

    def _read_pieces(self, pieces: list[tuple[bytes, ...]]) -> None:
        known, cells, number = self._known.get, dict[int, Found](), b""
        for piece in pieces:
            if piece[1] == number != b"":
                cells[_column(piece[0])] = known(key := piece[2:6]) or self._cell(key)
            elif piece[6] and not number:
                row = self.start_row(_attributes(piece[6]))
                if not piece[7]:
                    cells, number = self._sheet.rows.setdefault(row, {}), b"%d" % row
            elif piece[8] and number:
                if not cells:
                    del self._sheet.rows[int(number)]
                number = b""
            elif piece[9] and number:
                self._other_cell(piece[9])
            else:
                raise _NotPlain
        if number:
            raise _NotPlain

    def _cell(self, key: tuple[bytes, ...]) -> Found:
        style, kind, text, stored = key
        if not kind and _DIGITS(stored):  # most cells of a long list
            value: Value = float(stored[3:-4])
        elif stored.startswith(b"<is>"):
            value = unescape(_text(stored[7:-9])) or None
        else:
            value = self.value(kind.decode(), _text(stored[3:-4])) if stored else None
            value = None if value == "" and not text else value
        cell = tuple.__new__(Found, (value, _formula(text) if text else None, int(style or 0)))  # in half the time
        if (kind or len(stored) < _LONG_VALUE) and len(self._known) < _MOST_KNOWN:
            self._known[key] = cell
        return cell

    def _other_cell(self, data: bytes) -> None:
        self.read_cells(ElementTree.fromstring(b'<row xmlns="ours">' + data + _ROW_END))


def read_sheet(package: Package, sheet: FoundSheet, string: Callable[[int], str]) -> FoundSheet:
    """A copy of the sheet, with what its own part holds."""
    try:
        _read_plain(filled := _copy(sheet), string, package.chunks(sheet.part))
    except (_NotPlain, ElementTree.ParseError):
        SheetReader(filled := _copy(sheet), string).read(package.elements(sheet.part))
    return filled


def _copy(sheet: FoundSheet) -> FoundSheet:
    return FoundSheet(sheet.name, sheet.hidden, comments=sheet.comments, drawn=sheet.drawn, part=sheet.part)
