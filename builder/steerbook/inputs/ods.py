"""The sheets of an OpenDocument spreadsheet as grids.

calamine reads the values. It expands repeated rows and columns, and shows neither what is hidden, struck through or
merged nor which numbers are percentages, so one pass over the XML comes first: for the limits, and for those.
"""

import datetime
import io
import re
import zipfile
import zlib
from dataclasses import dataclass, field
from typing import Any
from xml.parsers import expat

from steerbook.excel.address import column_letters
from steerbook.excel.read.package import (
    DAMAGED,
    MAX_CELLS,
    MAX_PARTS,
    MAX_TAGS,
    MAX_UNPACKED,
    MB,
    Unreadable,
    too_large,
)
from steerbook.excel.values import CellError
from steerbook.inputs import mapping, units
from steerbook.inputs.grid import Content, Formatted, Grid, Merge, raised, tidy

_CONTENT = "content.xml"
_CELL_TAGS = ("table-cell", "covered-table-cell")
_WITH_UNIT = re.compile(r"([\d.,\s]*\d)\s*(\D.{0,40})")
_SUM = re.compile(r"(?i)(?:\w+:)?=(?:SUM\(|SUBTOTAL\(\d+;)\[\.\$?([A-Z]+)\$?\d+:\.\$?\1\$?\d+\]\)")


def is_ods(data: bytes) -> bool:
    return (data.startswith(b"PK") and b"opendocument.spreadsheet" in data[:200] + data[-4000:]) or (
        _CONTENT.encode() in data[-4000:] and b"[Content_Types].xml" not in data
    )


@dataclass
class _Sheet:
    name: str
    hidden: bool
    height: int = 0
    width: int = 0
    hidden_rows: set[int] = field(default_factory=set)
    struck: dict[int, list[int]] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    percent: set[tuple[int, int]] = field(default_factory=set)
    instead: dict[tuple[int, int], Content] = field(default_factory=dict)  # what calamine would get wrong
    formulas: list[tuple[int, int]] = field(default_factory=list)
    sums: dict[int, list[int]] = field(default_factory=dict)
    column_styles: list[tuple[int, str]] = field(default_factory=list)  # up to which column, and the style


@dataclass
class _Cell:
    columns: range
    attributes: dict[str, str]
    styles: list[str]
    text: str = ""


def grids(data: bytes) -> list[Grid]:
    import python_calamine  # few lists come in this form

    scan = _Scan()
    try:
        scan.read(data)
        book = python_calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        values = [book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False) for sheet in scan.sheets]
    except python_calamine.PasswordError:
        raise Unreadable("It is encrypted. Ask for a copy saved without a password.") from None
    except (
        python_calamine.CalamineError,
        zipfile.BadZipFile,
        zlib.error,
        expat.ExpatError,
        EOFError,
        LookupError,
        ValueError,
        RuntimeError,
    ):
        raise Unreadable(DAMAGED) from None
    return [_grid(sheet, lines, scan.computed) for sheet, lines in zip(scan.sheets, values, strict=True)]


def _grid(sheet: _Sheet, lines: list[list[Any]], computed: bool) -> Grid:
    cells: dict[tuple[int, int], Content] = {}
    for row, line in enumerate(lines, 1):
        for column, value in enumerate(line, 1):
            cell = mapping.content(str(value) if isinstance(value, datetime.time | datetime.timedelta) else value)
            if cell is not None:
                percent = (row, column) in sheet.percent and isinstance(cell, float)
                cells[row, column] = Formatted(float(value), "percent") if percent else cell
    cells |= sheet.instead
    cells |= {} if computed else dict.fromkeys(sheet.formulas, CellError("a formula with no stored result"))
    rows: dict[int, dict[int, Content]] = {}
    for row, column in sorted(cells):
        rows.setdefault(row, {})[column] = cells[row, column]
    return Grid(
        "",
        sheet.name,
        rows,
        hidden=sheet.hidden,
        hidden_rows=sheet.hidden_rows,
        struck=sheet.struck,
        merges=sheet.merges,
        sums=sheet.sums,
    )


class _Scan:
    def __init__(self) -> None:
        self.sheets: list[_Sheet] = []
        self.computed = False  # some formula has a result other than a script's 0
        self._looks: dict[str, set[str]] = {}  # style -> struck, raised, hidden
        self._style = ""
        self._tags = self._area = self._size = self._row = self._column = self._in_comment = 0
        self._rows, self._hidden = range(0), False
        self._cell: _Cell | None = None
        self._spans: list[str] = []

    def read(self, data: bytes) -> None:
        if data.count(b"PK\x01\x02") > MAX_PARTS:
            raise too_large("too many parts", f"{MAX_PARTS:,}")
        with zipfile.ZipFile(io.BytesIO(data)) as package:
            names = [name.lower() for name in package.namelist()]
            if (unpacked := sum(entry.file_size for entry in package.infolist())) > MAX_UNPACKED:
                raise too_large(f"an unpacked size of {unpacked // MB:,} MB", f"{MAX_UNPACKED // MB} MB")
            if "encrypted-package" in names or b"encryption-data" in package.read("META-INF/manifest.xml"):
                raise Unreadable("It is encrypted. Ask for a copy saved without a password.")
            if names.count(_CONTENT) != 1:
                raise Unreadable(DAMAGED)
            for part in ["styles.xml"] * ("styles.xml" in names) + [_CONTENT]:
                parser = expat.ParserCreate()
                parser.StartDoctypeDeclHandler = _refuse_doctype
                parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
                parser.CharacterDataHandler = self._text
                with package.open(part) as stream:
                    parser.ParseFile(stream)

    def _start(self, tag: str, given: dict[str, str]) -> None:
        self._tags += 1
        if self._tags > MAX_TAGS:
            raise too_large("too many cells", f"{MAX_CELLS:,}")
        tag, said = tag.rpartition(":")[2], {name.rpartition(":")[2]: value for name, value in given.items()}
        if tag in _CELL_TAGS:
            if "calcext:value-type" in given and "office:value-type" in given and said["value-type"] != "error":
                said["value-type"] = given["office:value-type"]
            columns = range(self._column + 1, self._column + 1 + _count(said, "number-columns-repeated"))
            self._column = columns[-1]
            inherited = (style for last, style in self.sheets[-1].column_styles if last >= columns[0])
            self._cell = _Cell(columns, said, [said.get("style-name") or next(inherited, "")])
        elif tag == "table-row":
            self._rows = range(self._row + 1, self._row + 1 + _count(said, "number-rows-repeated"))
            self._row, self._column = self._rows[-1], 0
            self._hidden = said.get("visibility", "visible") != "visible"
        elif tag == "table-column":
            styles = self.sheets[-1].column_styles
            last = (styles[-1][0] if styles else 0) + _count(said, "number-columns-repeated")
            styles += [(last, said.get("default-cell-style-name", ""))] * (len(styles) < 1024)
        elif tag == "table":
            self.sheets.append(_Sheet(said["name"], "hidden" in self._looks.get(said.get("style-name", ""), ())))
            self._row = 0
        elif tag == "annotation":
            self._in_comment += 1
        elif tag == "span":
            self._spans.append(said.get("style-name", ""))
        elif tag == "s":
            self._spend(_count(said, "c") * len(self._rows) * len(self._cell.columns if self._cell else "."))
            self._text(" ")
        else:
            self._read_style(tag, said)

    def _read_style(self, tag: str, said: dict[str, str]) -> None:
        if tag == "style":
            self._style = said.get("name", "")
            self._looks[self._style] = set(self._looks.get(said.get("parent-style-name", ""), ()))
        elif tag in ("text-properties", "table-properties") and self._style:
            looks = self._looks[self._style]
            if "text-line-through-style" in said:
                (looks.discard if said["text-line-through-style"] == "none" else looks.add)("struck")
            if said.get("text-position", "0").partition(" ")[0].rstrip("%") not in ("0", "sub", "-33"):
                looks.add("raised")
            if said.get("display") == "false":
                looks.add("hidden")

    def _text(self, text: str) -> None:
        if self._cell and not self._in_comment:
            self._spend(len(text) * len(self._rows) * len(self._cell.columns))
            lifted = any("raised" in self._looks.get(style, ()) for style in self._spans)
            self._cell.text += raised(text) if lifted else text
            self._cell.styles += self._spans[-1:]

    def _spend(self, characters: int) -> None:
        self._size += characters
        if self._size > MAX_UNPACKED:
            raise too_large("too much text", f"{MAX_UNPACKED // MB} MB")

    def _end(self, tag: str) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "style":
            self._style = ""
        elif tag == "annotation":
            self._in_comment -= 1
        elif tag == "span":
            self._spans.pop()
        elif tag in _CELL_TAGS and self._cell:
            cell, self._cell = self._cell, None
            if cell.text.strip() or any(name.endswith(("value", "value-type", "formula")) for name in cell.attributes):
                self._keep(cell)

    def _keep(self, cell: _Cell) -> None:
        sheet, said = self.sheets[-1], cell.attributes
        self._area -= sheet.height * sheet.width
        sheet.height, sheet.width = max(sheet.height, self._rows[-1]), max(sheet.width, cell.columns[-1])
        self._area += sheet.height * sheet.width
        if self._area > MAX_CELLS:
            raise too_large("too many cells, with the empty ones between", f"{MAX_CELLS:,}")
        self._spend(len(said.get("string-value", "")) * len(self._rows) * len(cell.columns))
        looks = set().union(*(self._looks.get(style, ()) for style in cell.styles))
        places = [(row, column) for row in self._rows for column in cell.columns]
        sheet.hidden_rows.update(self._rows if self._hidden else ())
        for row, column in places if "struck" in looks else ():
            sheet.struck.setdefault(row, []).append(column)
        if said.get("value-type") == "percentage":
            sheet.percent.update(places)
        elif said.get("value-type") == "error":
            sheet.instead |= dict.fromkeys(places, CellError(cell.text.strip() or "#VALUE!"))
        elif "raised" in looks and said.get("value-type") == "string":
            sheet.instead |= dict.fromkeys(places, tidy(cell.text))
        elif said.get("value-type") == "float" and (shown := _with_unit(float(said.get("value", 0)), cell.text)):
            sheet.instead |= dict.fromkeys(places, shown)
        if (summed := _SUM.fullmatch(said.get("formula", ""))) and summed[1] == column_letters(cell.columns[0]):
            sheet.sums.setdefault(self._rows[0], []).append(cell.columns[0])
        if "formula" in said:
            sheet.formulas += places
            self.computed = self.computed or said.get("value", cell.text.strip() or "0") != "0"
        down, across = _count(said, "number-rows-spanned"), _count(said, "number-columns-spanned")
        if down * across > 1:
            sheet.merges += [Merge(range(row, row + down), range(column, column + across)) for row, column in places]


def _with_unit(number: float, text: str) -> Formatted | None:
    """A number whose format prints a unit. One that is shown in thousands is not in the unit shown."""
    found = _WITH_UNIT.fullmatch(text.strip()) if len(text) < 80 else None
    if not found or not units.parse(found[2]):
        return None
    digits = re.sub(r"\D", "", found[1])
    decimals = len(re.split(r"[.,]", found[1])[-1])
    whole = any(abs(int(digits) / 10**places - number) <= 0.5 / 10**places for places in (0, decimals))
    return Formatted(number, found[2]) if whole else None


def _count(said: dict[str, str], name: str) -> int:
    return max(1, int(said.get(name, 1)))


def _refuse_doctype(*_: object) -> None:
    raise Unreadable("It declares XML entities, which no spreadsheet program writes. Ask for a new copy.")
