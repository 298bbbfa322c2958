"""The rows of a worksheet as text. It may hold a million cells, so only those asked for are taken apart."""

import html
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.sax.saxutils import escape

from steerbook.excel.address import column_letters, column_number
from steerbook.excel.values import CellError, Value
from steerbook.write.book import storable
from steerbook.write.parts import markup
from steerbook.write.parts.markup import Element, quoted_attributes

_TAG = r"""((?:"[^"]*"|'[^']*'|[^>"'/])*)"""
_ATTRIBUTE = re.compile(r"""([\w:]+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_ROW = re.compile(rf'<row r="(\d+)"{_TAG}/?>')
_CELL = re.compile(rf'<c r="([A-Za-z]+)(\d+)"{_TAG}(?:/>|>(.*?)</c\s*>)', re.DOTALL)
_FORMULA = re.compile(rf"<f(?=[\s/>]){_TAG}(?:/>|>(.*?)</f\s*>)", re.DOTALL)
_STORED = re.compile(r"<v\s*/>|<v[\s>].*?</v\s*>|<is[\s>].*?</is\s*>", re.DOTALL)
_UNUSUAL = re.compile(r'<(?:[!?]|[\w.-]+:|c[\s>/](?!r=")|row[\s>/](?!r="))')
_EXTRAS = ("cm", "vm")  # indexes into the workbook's metadata: a spill, or a picture in the cell


def _attributes(text: str) -> dict[str, str]:
    return {key: html.unescape(one or other) for key, one, other in _ATTRIBUTE.findall(text)}


class Cell(NamedTuple):
    attributes: dict[str, str]  # all but its address
    body: str = ""

    @property
    def style(self) -> int:
        return int(self.attributes.get("s", 0))

    @property
    def formula(self) -> tuple[str, dict[str, str]] | None:
        """Its text, which is empty where it is shared from another cell, and its attributes."""
        found = _FORMULA.search(self.body)
        return (html.unescape(found[2] or ""), _attributes(found[1])) if found else None

    @property
    def has_value(self) -> bool:
        return bool(re.search(r"<v[^>/]*>[^<]|<is[\s>]", self.body))

    def styled(self, style: int) -> "Cell":
        return self._replace(attributes=self.attributes | {"s": str(style)})

    def with_formula(self, text: str, attributes: dict[str, str]) -> "Cell":
        return self._replace(body=f"<f{quoted_attributes(attributes)}>{escape(text)}</f>{_FORMULA.sub('', self.body)}")

    def without_formula(self) -> "Cell":
        """Its stored value as a typed one."""
        attributes, body = {k: v for k, v in self.attributes.items() if k != "cm"}, _FORMULA.sub("", self.body)
        if attributes.get("t") == "str":
            attributes["t"] = "inlineStr"
            text = re.sub(r"<[^>]*>", "", body)
            body = f'<is><t xml:space="preserve">{text}</t></is>'
        return Cell(attributes, body)

    def with_value(self, value: Value) -> "Cell":
        """With another stored value, or none."""
        attributes = {key: text for key, text in self.attributes.items() if key not in ("t", "vm")}
        body = _STORED.sub("", self.body)
        if isinstance(value, CellError):
            attributes["t"], text = "e", value.code
        elif isinstance(value, bool):
            attributes["t"], text = "b", str(int(value))
        elif isinstance(value, str):
            attributes["t"], text = "str", str(storable(value))
        elif value is None:
            return Cell(attributes, body)
        else:
            text = repr(value).removesuffix(".0")
        cell = Cell(attributes, f"{body}<v>{escape(text)}</v>")
        return cell if cell.formula else cell.without_formula()

    def written(self, row: int, column: int) -> str:
        start = f'<c r="{column_letters(column)}{row}"{quoted_attributes(self.attributes)}'
        return f"{start}>{self.body}</c>" if self.body else start + "/>"


@dataclass
class Row:
    attributes: dict[str, str] = field(default_factory=dict)
    cells: dict[int, Cell | str] = field(default_factory=dict)  # a text is a cell as it was written

    def written(self, number: int) -> str:
        cells = "".join(c if isinstance(c, str) else c.written(number, n) for n, c in sorted(self.cells.items()))
        attributes = {key: value for key, value in self.attributes.items() if key != "spans"}
        return f'<row r="{number}"{quoted_attributes(attributes)}>{cells}</row>'


def is_usual(text: str) -> bool:
    """Whether it is spelled as spreadsheet programs do, which the patterns here rely on."""
    return not _UNUSUAL.search(text) and "xmlns" not in text


def respelled(sheet_data: Element) -> str:
    """Rows in any spelling that XML allows, in the usual one."""
    rows, number = [], 0
    for element in markup.within(sheet_data, "row"):
        attributes = markup.plain_attributes(element)
        number, column, row = int(attributes.pop("r", number + 1)), 0, Row(attributes)
        for cell in markup.within(element, "c"):
            attributes = markup.plain_attributes(cell)
            column = column_number(attributes.pop("r", "").rstrip("0123456789")) or column + 1
            row.cells[column] = Cell(attributes, "".join(map(markup.unprefixed, cell)))
        rows.append(row.written(number))
    return "".join(rows)


class Cells:
    def __init__(self, text: str) -> None:
        self._text = text
        self._rows: dict[int, str | Row] | None = None

    @property
    def text(self) -> str:
        if self._rows is not None:
            rows = sorted(self._rows.items())
            self._text, self._rows = "".join(r if isinstance(r, str) else r.written(n) for n, r in rows), None
        return self._text

    @text.setter
    def text(self, text: str) -> None:
        self._text, self._rows = text, None

    def _split(self) -> dict[int, str | Row]:
        if self._rows is None:
            self._rows = {}
            for piece in self._text.split('<row r="')[1:]:
                self._rows[int(piece[: piece.index('"')])] = '<row r="' + piece
        return self._rows

    def row(self, number: int) -> Row:
        """To read or to change. It is made if there is none."""
        rows = self._split()
        row = rows.get(number) or Row()
        if isinstance(row, str):
            start = _ROW.match(row)
            cells = _CELL.finditer(row)
            row = Row(_attributes(start[2]) if start else {}, {column_number(cell[1]): cell[0] for cell in cells})
        rows[number] = row
        return row

    def get(self, row: int, column: int) -> Cell:
        cell = self.row(row).cells.get(column, "")
        if not isinstance(cell, str):
            return cell
        found = _CELL.match(cell)
        return Cell(_attributes(found[3]), found[4] or "") if found else Cell({})

    def put(self, row: int, column: int, cell: Cell) -> None:
        self.row(row).cells[column] = cell

    def last_column(self) -> int:
        ends = (row[row.rfind('<c r="') :] for row in self.text.split("</row>"))
        return max((column_number(found[1]) for end in ends if (found := _CELL.match(end))), default=1)

    def row_attributes(self) -> dict[int, dict[str, str]]:
        return {int(number): _attributes(tag) for number, tag in _ROW.findall(self.text)}

    def edit_rows(self, having: str, change: Callable[[dict[str, str]], dict[str, str]]) -> None:
        """Change the attributes of the rows whose tag matches `having`."""
        wanted = re.compile(having)

        def edit(found: re.Match[str]) -> str:
            if not wanted.search(found[2]):
                return found[0]
            end = "/>" if found[0].endswith("/>") else ">"
            return f'<row r="{found[1]}"{quoted_attributes(change(_attributes(found[2])))}{end}'

        self.text = _ROW.sub(edit, self.text)

    def edit_formulas(self, change: Callable[[int, int, Cell], Cell]) -> None:
        """Pass each cell that has a formula through `change`."""
        text, pieces, done = self.text, [], 0
        for formula in re.finditer(r"<f[\s/>]", text):
            found = _CELL.match(text, max(done, text.rfind('<c r="', done, formula.start())))
            if not found or found.end() < formula.start() or formula.start() < done:
                raise ValueError("a formula outside a cell")
            row, column, cell = int(found[2]), column_number(found[1]), Cell(_attributes(found[3]), found[4] or "")
            changed = change(row, column, cell)
            pieces += [text[done : found.start()], found[0] if changed is cell else changed.written(row, column)]
            done = found.end()
        self.text = "".join([*pieces, text[done:]])

    def renumber(self, styles: list[int], strings: list[int]) -> None:
        """For cells that XlsxWriter wrote, and that move to another workbook."""

        def edit(found: re.Match[str]) -> str:
            start = f'{found[1]} s="{styles[int(found[2] or 0)]}"'
            return start if found[3] is None else f'{start} t="s"><v>{strings[int(found[3])]}'

        self.text = re.sub(r'(<c r="\w+")(?: s="(\d+)")?(?: t="s"><v>(\d+))?', edit, self.text)

    def drop_metadata(self) -> None:
        if any(f" {name}=" in self.text for name in _EXTRAS):
            self.text = re.sub(r"<c [^>]* [cv]m=[^>]*>", lambda tag: re.sub(r" [cv]m=\S\d*\S", "", tag[0]), self.text)
