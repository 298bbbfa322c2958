"""A sheet's rows, taken straight from its bytes, in half the time of an XML parser.

It knows only the plain form that Excel, LibreOffice, XlsxWriter and openpyxl write. At the first byte that is anything
else it gives up, and the parser reads the whole sheet.
"""

import re
import sys
from collections.abc import Callable, Iterator
from functools import lru_cache
from xml.etree import ElementTree

from steerbook.excel import formula
from steerbook.excel.address import LAST_COLUMN, column_number
from steerbook.excel.read.book import Found, FoundSheet
from steerbook.excel.read.package import Package
from steerbook.excel.read.sheet import SheetReader, unescape

_START, _END, _ROW_END = b"<sheetData>", b"</sheetData>", b"</row>"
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
_NOT_LITERAL = re.compile(rb"[&\]\x00-\x1f]")
_ATTRIBUTE = re.compile(r'([\w:]+)="([^"]*)"')


class _NotPlain(Exception):
    pass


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
    reader.read_rows(rest[:end])
    root = ElementTree.fromstring(b"".join((head, b"<ours/>", rest[end + len(_END) :], *chunks)))
    if root.find("{*}ours") is None or root.find(".//{*}sheetData") is not None or root.find(".//{*}row") is not None:
        raise _NotPlain
    reader.read(element for part in root if not part.tag.endswith("dataValidations") for element in part.iter())


class _PlainReader(SheetReader):
    def __init__(self, sheet: FoundSheet, string: Callable[[int], str]) -> None:
        super().__init__(sheet, string)
        self._known: dict[tuple[bytes, ...], Found] = {}

    def read_rows(self, data: bytes) -> None:
        known, cells, number = self._known, dict[int, Found](), b""
        for piece in _PIECE.findall(data):
            if piece[1] == number != b"":
                if (cell := known.get(key := piece[2:6])) is None:
                    cell = self._cell(*key)
                cells[_column(piece[0])] = cell
            elif piece[6] and not number:
                row = self.start_row(dict(_ATTRIBUTE.findall(piece[6].decode())))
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

    def _cell(self, style: bytes, kind: bytes, text: bytes, stored: bytes) -> Found:
        if stored.startswith(b"<is>"):
            return Found(unescape(_text(stored[7:-9])) or None, _formula(text) if text else None, int(style or 0))
        value = self.value(kind.decode(), _text(stored[3:-4])) if stored else None
        cell = Found(None if value == "" and not text else value, _formula(text) if text else None, int(style or 0))
        if len(self._known) < 100_000:
            self._known[style, kind, text, stored] = cell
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
