"""One worksheet's XML: formulas and their stored results in a single pass."""

import math
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from datetime import datetime
from functools import lru_cache
from xml.etree.ElementTree import Element

from steerbook.excel import formula
from steerbook.excel.address import LAST_COLUMN, LAST_ROW, Address, Area, column_number
from steerbook.excel.engine import serial_date
from steerbook.excel.read.book import ColumnRun, Found, FoundSheet, Rule
from steerbook.excel.read.package import Unreadable, local
from steerbook.excel.values import CellError, Value

__all__ = ["TRUE", "SheetReader", "oversized", "rich_text", "serial_date", "unescape"]

TRUE = ("1", "true")
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")


def unescape(text: str) -> str:
    if "_x" not in text:
        return text
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text).encode("utf-8", "replace").decode()


def rich_text(element: Element) -> str:
    if len(element) == 1 and not len(element[0]):
        return unescape(element[0].text or "")
    runs = [part for child in element for part in (child if local(child.tag) == "r" else (child,))]
    return unescape("".join(run.text or "" for run in runs if local(run.tag) == "t"))


@lru_cache(maxsize=8192)
def _place(text: str) -> tuple[int, int]:
    letters = text.rstrip("0123456789")
    row, column = int(text[len(letters) :]), column_number(letters[:4])
    if not (letters.isascii() and letters.isalpha() and column <= LAST_COLUMN and 1 <= row <= LAST_ROW):
        raise ValueError(f"cell {text}")
    return row, column


def _rules(element: Element) -> Iterator[Rule]:
    """Also in the form of Excel 2010, which holds its place and its look as elements."""
    places = element.get("sqref") or element.findtext("{*}sqref") or ""
    areas = tuple(area for text in places.split() if (area := Area.parse(text)))
    for rule in element if areas else ():
        parts = {local(part.tag): part for part in rule}
        look = int(rule.attrib["dxfId"]) if "dxfId" in rule.attrib else parts.get("dxf", parts.get("colorScale"))
        if look is not None or any(part.get("showValue") in ("0", "false") for part in rule):
            texts = tuple(part.text or "" for part in rule if local(part.tag) in ("formula", "f"))
            if not any(map(formula.is_oversized, texts)):
                yield Rule(areas, rule.get("type", ""), rule.get("operator", ""), texts, look)


class SheetReader:
    def __init__(self, sheet: FoundSheet, string: Callable[[int], str]) -> None:
        self._sheet, self._string = sheet, string
        self._shared: dict[str, tuple[str, int, int]] = {}
        self._row = 0

    def read(self, elements: Iterable[Element], last_row: int = LAST_ROW + 1) -> None:
        sheet = self._sheet
        for element in elements:
            tag = local(element.tag)
            if tag in ("c", "v", "f"):
                continue
            if tag == "row":
                self.start_row(element.attrib)
                self.read_cells(element)
                element.clear()
                if self._row >= last_row:
                    return
            elif tag == "col":
                columns = range(int(element.get("min", 1)), min(int(element.get("max", 1)), LAST_COLUMN) + 1)
                width = float(element.attrib["width"]) if "width" in element.attrib else None
                sheet.column_runs.append(ColumnRun(columns, width, element.get("hidden") in TRUE))
            elif tag == "mergeCell" and (area := Area.parse(element.get("ref", ""))):
                sheet.merges.append(area)
            elif tag == "conditionalFormatting":
                sheet.rules += _rules(element)
            elif tag == "sheetFormatPr":
                sheet.standard = dict(element.attrib)
            elif tag == "headerFooter":
                sheet.margin_texts += [unescape(part.text) for part in element if part.text]

    def start_row(self, attributes: Mapping[str, str]) -> int:
        row = self._row = int(attributes.get("r", self._row + 1))
        if not 1 <= row <= LAST_ROW:
            raise ValueError(f"row {row}")
        if attributes.get("hidden") in TRUE:
            self._sheet.hidden_rows.add(row)
        if "ht" in attributes:
            heights = self._sheet.heights if attributes.get("customHeight") in TRUE else self._sheet.fitted_heights
            heights[row] = float(attributes["ht"])
        return row

    def read_cells(self, element: Element) -> None:
        rows, row, column, cell_tag = self._sheet.rows, self._row, 0, element.tag[:-3] + "c"
        for cell in element:
            if cell.tag != cell_tag:
                continue
            attributes = cell.attrib
            row, column = _place(attributes["r"]) if "r" in attributes else (row, column + 1)
            value: Value = None
            text = None
            for child in cell:
                tag = child.tag[-2:]
                if tag == "}v":
                    value = self.value(attributes.get("t"), child.text)
                elif tag == "}f":
                    text = self._formula(child, row, column)
                elif tag == "is":
                    value = rich_text(child)
            if row not in rows:
                rows[row] = {}
            rows[row][column] = Found(
                None if value == "" and text is None else value, text, int(attributes.get("s", 0))
            )

    def value(self, kind: str | None, text: str | None) -> Value:
        if kind in ("str", "inlineStr"):
            return unescape(text or "")
        if not text:
            return None
        if kind == "s":
            return self._string(int(text))
        if kind == "b":
            return text in TRUE
        if kind == "e":
            return CellError(text)
        if kind == "d":
            return serial_date(datetime.fromisoformat(text if "-" in text else "1899-12-30T" + text.lstrip("T")))
        number = float(text)
        return number if math.isfinite(number) else CellError("#NUM!")

    def _formula(self, element: Element, row: int, column: int) -> str | None:
        text, kind = element.text, element.get("t")
        if kind == "dataTable":  # a what-if table, which has no text in the file. This is how Excel shows it.
            text, kind = f"TABLE({element.get('r1', '')},{element.get('r2', '')})", "array"
        if not text:
            if kind != "shared" or element.get("si", "") not in self._shared:
                return None
            text, first_row, first_column = self._shared[element.get("si", "")]
            return formula.shifted(text, row - first_row, column - first_column)
        text = sys.intern(text.removeprefix("="))
        if formula.is_oversized(text):
            raise oversized(Address(self._sheet.name, row, column))
        if kind == "shared":
            self._shared[element.get("si", "")] = (text, row, column)
        elif kind == "array" and (area := Area.parse(element.get("ref", ""))):
            self._sheet.arrays[row, column] = area
        return text


def oversized(place: object) -> Unreadable:
    return Unreadable(
        f"The formula at {place} is past the limit of {formula.MAX_LENGTH:,} characters and "
        f"{formula.MAX_DEPTH} nested brackets. Shorten or remove it."
    )
