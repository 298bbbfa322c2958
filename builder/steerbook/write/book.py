"""An XlsxWriter workbook in memory, with the theme's named styles, in which text always stays text."""

import io
import re
import zipfile
from datetime import datetime
from functools import lru_cache
from typing import Any

import xlsxwriter
from xlsxwriter import worksheet
from xlsxwriter.packager import Packager
from xlsxwriter.worksheet import Worksheet

from steerbook.excel.address import column_letters
from steerbook.excel.values import CellError, Value
from steerbook.write.theme import properties, theme

MAX_TEXT = 32_767
_LARGE_PART, _PIECES = 5_000_000, 200
# As in the zip entries: equal inputs then give equal bytes.
_NO_DATE = datetime(1980, 1, 1)


# A list repeats each formula in every row, and XlsxWriter would scan all its text each time.
if hasattr(worksheet, "_has_dynamic_function"):
    worksheet._has_dynamic_function = lru_cache(maxsize=4096)(worksheet._has_dynamic_function)


class Sheet(Worksheet):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self.elastic_rows: set[int] = set()

    def _prepare_formula(self, formula: str, _expand: bool = False) -> str:
        """A plan's formulas have none of the newer functions for which XlsxWriter would search them."""
        return formula.removeprefix("=")

    def _xml_start_tag_unencoded(self, tag: str, attributes: list[tuple[str, object]]) -> None:
        """A height that is not marked as the user's own is fitted again when the row is edited."""
        if tag == "row" and attributes[0][1] in self.elastic_rows:
            attributes = [pair for pair in attributes if pair[0] != "customHeight"]
        super()._xml_start_tag_unencoded(tag, attributes)

    def _write_cell(self, row: int, column: int, cell: object) -> None:
        if type(cell) is str:
            self.fh.write(cell)
        else:
            super()._write_cell(row, column, cell)

    def _calculate_spans(self) -> None:
        """They are optional, and XlsxWriter would visit every cell for them."""

    def put_markup(self, row: int, columns: range, markup: str) -> None:
        """Cells side by side, as the file holds them."""
        self._check_dimensions(row - 1, columns[-1] - 1)
        self.table[row - 1][columns[0] - 1] = markup

    def put_table(self, header: int, size: int, options: dict[str, Any]) -> None:
        """XlsxWriter would visit every cell, so it is told of one row, and the table is then stretched."""
        right = len(options["columns"])
        self.add_table(header - 1, 0, header, right - 1, options)
        table, area = self.tables[-1], f"A{header}:{column_letters(right)}{header + size}"
        table |= {key: area for key in ("range", "a_range", "autofilter") if table.get(key)}
        for column in range(right):
            self.table[header].pop(column, None)

    def put(self, row: int, column: int, value: Value, style: Any, formula: str | None = None) -> None:
        """Rows and columns count from 1. Only `formula` ever becomes a formula."""
        row, column = row - 1, column - 1
        if isinstance(value, CellError):
            self.write_formula(row, column, formula or value.code, style, value.code)
        elif formula is not None:
            self.write_formula(row, column, formula, style, "" if value is None else storable(value))
        elif isinstance(value, bool):
            self.write_boolean(row, column, value, style)
        elif isinstance(value, str):
            self._text(row, column, value[:MAX_TEXT], style)
        elif value is None:
            self.write_blank(row, column, None, style)
        else:
            self.write_number(row, column, value, style)

    def _text(self, row: int, column: int, text: str, style: Any) -> None:
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would copy this into the file as markup. In two runs it is escaped.
            self.write_rich_string(row, column, text[:1], self.plain_font, text[1:], *([style] if style else []))
        else:
            self.write_string(row, column, text, style)


def storable(value: Value) -> Value:
    """XlsxWriter escapes control characters in a typed text, but not in a formula's result."""
    if not isinstance(value, str):
        return value
    value = re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", value)
    return re.sub("[\x00-\x08\x0b-\x1f\ufffe\uffff]", lambda found: f"_x{ord(found[0]):04X}_", value)


class _Text(io.StringIO):
    """It keeps the pieces that it is given, since a long list's sheet is too large to copy for nothing."""

    def __init__(self) -> None:
        self.pieces: list[str] = []
        self.write = self.pieces.append  # type: ignore[assignment]


class _Packager(Packager):  # type: ignore[misc]
    """Adds named cell styles, which XlsxWriter lacks, and packs the parts itself, large ones quickly."""

    def _create_package(self) -> list[tuple[Any, str, bool]]:
        parts: list[tuple[Any, str, bool]] = super()._create_package()
        named = self.workbook.named_styles
        with zipfile.ZipFile(self.workbook.output, "w", zipfile.ZIP_DEFLATED) as archive:
            for stream, name, binary in parts:
                if binary:
                    archive.writestr(zipfile.ZipInfo(name), stream.getvalue())
                    continue
                pieces = stream.pieces if isinstance(stream, _Text) else [stream.getvalue()]
                if name == "xl/styles.xml" and named:
                    pieces = [_with_named_styles("".join(pieces), named)]
                archive.compresslevel = 1 if sum(map(len, pieces)) > _LARGE_PART else None
                with archive.open(name, "w") as entry:
                    for start in range(0, len(pieces), _PIECES):
                        entry.write("".join(pieces[start : start + _PIECES]).encode())
        return []

    def _filename(self, name: str) -> _Text:
        self.filenames.append((text := _Text(), name, False))
        return text


def _with_named_styles(xml: str, named: dict[str, int]) -> str:
    """`named` gives, for each style's name, the cell format that defines it."""
    formats = re.findall(r"<xf [^>]*/>|<xf .*?</xf>", xml[xml.index("<cellXfs") :])
    definitions = "".join(re.sub(r' xfId="\d+"', "", formats[index]) for index in named.values())
    entries = "".join(f'<cellStyle name="{name}" xfId="{number}"/>' for number, name in enumerate(named, 1))
    for tag, added in (("cellStyleXfs", definitions), ("cellStyles", entries)):
        xml = xml.replace(f'<{tag} count="1">', f'<{tag} count="{len(named) + 1}">').replace(
            f"</{tag}>", f"{added}</{tag}>"
        )
    return xml


class Workbook(xlsxwriter.Workbook):  # type: ignore[misc]
    def __init__(self, title: str) -> None:
        self.output = io.BytesIO()
        options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
        super().__init__(io.BytesIO(), options)
        self.set_properties({"title": title, "created": _NO_DATE})
        self._styles: dict[tuple[str, bool], Any] = {}
        self.named_styles = {name: self.style(word)._get_xf_index() for word, name in theme()["named"].items()}

    def sheet(self, name: str) -> Sheet:
        sheet: Sheet = self.add_worksheet(name, worksheet_class=Sheet)
        sheet.plain_font = self.style("text")
        return sheet

    def style(self, words: str, value: Value = None) -> Any:
        """A text that looks like a formula gets Excel's leading quote, so that editing it leaves it text."""
        quoted = isinstance(value, str) and len(value) > 1 and value[0] in "=+-@"
        if (words, quoted) not in self._styles:
            style = self._styles[words, quoted] = self.add_format(properties(words) | {"quote_prefix": quoted})
            named = list(theme()["named"])
            if (first := words.split()[0]) in named:
                style.xf_id = named.index(first) + 1
        return self._styles[words, quoted]

    def finish(self) -> bytes:
        self.close()
        return self.output.getvalue()

    def _get_packager(self) -> Packager:
        return _Packager()
