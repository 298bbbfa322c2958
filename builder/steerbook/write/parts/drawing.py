"""The charts, pictures and shapes of a sheet, and the cells that each one covers."""

from bisect import bisect_right
from collections.abc import Mapping
from itertools import accumulate
from typing import NamedTuple

from steerbook.excel.address import LAST_COLUMN, LAST_ROW
from steerbook.excel.read.sheet import TRUE
from steerbook.write.parts import markup
from steerbook.write.parts.markup import Element
from steerbook.write.parts.package import Link, Part
from steerbook.write.parts.worksheet import Worksheet

_PIXEL, _POINT = 9_525, 12_700  # in EMU, the unit of drawings
_DIGIT, _USUAL_WIDTH, _USUAL_HEIGHT = 7, 64 / 7, 15.0  # pixels, digits and points
_GRAZE = 4 * _PIXEL  # an edge that reaches no further into a cell covers nothing


class Axis:
    """Where the rows, or the columns, of a sheet begin."""

    def __init__(self, sizes: Mapping[int, int], usual: int, last: int) -> None:
        self._usual, self._last = max(1, usual), last
        self._starts = [0, *accumulate(sizes.get(n, usual) for n in range(1, min(last, max(sizes, default=0)) + 1))]

    def start(self, number: int) -> int:
        known = min(max(1, number), len(self._starts))
        return self._starts[known - 1] + (number - known) * self._usual

    def locate(self, position: int) -> tuple[int, int]:
        """The row or column there, and how far into it."""
        number = bisect_right(self._starts, max(0, position))
        if number == len(self._starts):
            number = min(self._last, number + (position - self._starts[-1]) // self._usual)
        return number, max(0, position - self.start(number))


class Frame(NamedTuple):
    x: int
    y: int
    width: int
    height: int


class Grid:
    def __init__(self, sheet: Worksheet) -> None:
        usual = {} if (element := sheet.find("sheetFormatPr")) is None else element.attrib
        width = float(usual.get("defaultColWidth", _USUAL_WIDTH))
        height = float(usual.get("defaultRowHeight", _USUAL_HEIGHT))

        def sizes(lines: Mapping[int, Mapping[str, str]], key: str, usual: float, scale: int) -> dict[int, int]:
            return {
                number: 0 if line.get("hidden") in TRUE else round(float(line.get(key, usual)) * scale)
                for number, line in lines.items()
            }

        across = _DIGIT * _PIXEL
        self.columns = Axis(sizes(sheet.columns(), "width", width, across), round(width * across), LAST_COLUMN)
        self.rows = Axis(sizes(sheet.cells.row_attributes(), "ht", height, _POINT), round(height * _POINT), LAST_ROW)

    def under(self, frame: Frame) -> tuple[range, range]:
        """The rows and columns that it covers."""

        def span(axis: Axis, start: int, size: int) -> range:
            return range(axis.locate(start + _GRAZE)[0], axis.locate(start + size - _GRAZE)[0] + 1)

        return span(self.rows, frame.y, frame.height), span(self.columns, frame.x, frame.width)


class Drawn:
    """One object, or one group of them."""

    def __init__(self, element: Element, part: Part) -> None:
        self.element, self.part = element, part
        self._anchors = markup.within(element, "twoCellAnchor", "oneCellAnchor", "absoluteAnchor")

    @property
    def kind(self) -> str:
        kinds = {"compatExt": "form control", "chart": "chart", "pic": "picture"}
        return next((kind for tag, kind in kinds.items() if markup.within(self.element, tag)), "shape")

    @property
    def charts(self) -> list[Part]:
        return [part for one in markup.within(self.element, "chart") if (part := self.part.target(one))]

    @property
    def links(self) -> list[Link]:
        keys = (one.get(key) for one, key in markup.link_attributes(self.element))
        return [self.part.links[key] for key in keys if key in self.part.links]

    def frame(self, grid: Grid) -> Frame:
        def point(corner: Element) -> tuple[int, int]:
            column, across, row, down = (int(corner.findtext("{*}" + k, 0)) for k in ("col", "colOff", "row", "rowOff"))
            return grid.columns.start(column + 1) + across, grid.rows.start(row + 1) + down

        start, end, place, size = (markup.child(self._anchors[0], tag) for tag in ("from", "to", "pos", "ext"))
        x, y = (int(place.get("x")), int(place.get("y"))) if start is None else point(start)
        right, bottom = (x + int(size.get("cx")), y + int(size.get("cy"))) if end is None else point(end)
        return Frame(x, y, max(0, right - x), max(0, bottom - y))

    def place(self, frame: Frame, grid: Grid) -> None:
        for anchor in self._anchors:
            if (place := markup.child(anchor, "pos")) is not None:
                place.attrib.update({"x": str(frame.x), "y": str(frame.y)})
            for tag, x, y in (("from", frame.x, frame.y), ("to", frame.x + frame.width, frame.y + frame.height)):
                (column, across), (row, down) = grid.columns.locate(x), grid.rows.locate(y)
                for key, number in {"col": column - 1, "colOff": across, "row": row - 1, "rowOff": down}.items():
                    if (element := markup.child(markup.child(anchor, tag), key)) is not None:
                        element.text = str(number)

    def remove(self) -> None:
        markup.remove(self.element)
        kept = {one.get(key) for one, key in markup.link_attributes(self.part.xml)}
        for one, key in markup.link_attributes(self.element):
            if one.get(key) not in kept:
                self.part.links.pop(one.get(key), None)


def drawn_on(sheet: Worksheet) -> list[Drawn]:
    part = sheet.part.target(sheet.find("drawing"))
    return [Drawn(one, part) for one in part.xml if markup.within(one, "from", "pos")] if part else []


def take_drawing(sheet: Worksheet, part: Part) -> None:
    """Give the sheet that drawing, with its own objects added. Theirs keep their ids, by which connectors hold on."""
    taken = max((int(one.get("id", 0)) for one in markup.within(part.xml, "cNvPr")), default=1)
    for index, drawn in enumerate(drawn_on(sheet)):
        copy = part.receive(drawn.element, drawn.part)
        for one in markup.within(copy, "cNvPr"):
            one.set("id", str(taken := taken + 1))
        part.xml.insert(index, copy)
    sheet.refer("drawing", "drawing", part)
