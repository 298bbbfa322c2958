"""A workbook's cell styles."""

from functools import cached_property
from typing import NamedTuple
from xml.etree.ElementTree import Element

from steerbook.excel.read.colours import BLACK, WHITE, Colour, Palette, alike
from steerbook.excel.read.package import damage_reported, local

_DATE, _TIME = "m/d/yyyy", "h:mm:ss"
_BUILT_IN = {
    **{0: "General", 1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%", 11: "0.00E+00"},
    **{12: "# ?/?", 13: "# ??/??", 14: _DATE, 15: "d-mmm-yy", 16: "d-mmm", 17: "mmm-yy", 22: "m/d/yyyy h:mm"},
    **dict.fromkeys((18, 19, 20, 21, 45, 46, 47), _TIME),
    **dict.fromkeys((*range(27, 37), *range(50, 59)), _DATE),
    **dict.fromkeys((5, 6, 37, 38, 41, 42), "#,##0;(#,##0)"),
    **dict.fromkeys((7, 8, 39, 40, 43, 44), "#,##0.00;(#,##0.00)"),
    **{48: "##0.0E+0", 49: "@"},
}
_SMALLEST_FONT, _DEEPEST_INDENT = 4, 10
_PICTORIAL = ("wingdings", "webdings", "marlett", "dingbats", "mt extra", "bookshelf symbol")


def _children(element: Element | None) -> dict[str, Element]:
    return {} if element is None else {local(child.tag): child for child in element}


def _pushes_out(alignment: Element) -> bool:
    return float(alignment.get("indent", 0)) > _DEEPEST_INDENT


class Look(NamedTuple):
    """What decides whether a cell can be read. None is what a conditional format leaves as it is."""

    ink: Colour | None = None
    ground: Colour | None = None
    illegible: bool = False  # its letters are tiny, pictures, or indented out of it
    number_format: str | None = None

    def over(self, other: "Look") -> "Look":
        ink, ground, code = (
            self.ink or other.ink,
            self.ground or other.ground,
            self.number_format or other.number_format,
        )
        return Look(ink, ground, self.illegible or other.illegible, code)

    @property
    def unseen(self) -> bool:
        return self.illegible or alike(self.ink or BLACK, self.ground or WHITE)


class Styles:
    def __init__(self, root: Element | None, theme: Element | None = None) -> None:
        self._groups = {name: list(group) for name, group in _children(root).items()}
        own = () if root is None else root.iterfind("{*}colors/{*}indexedColors/*")
        self.palette = Palette([colour.get("rgb", "") for colour in own], theme)

    @cached_property
    def _formats(self) -> list[str]:
        own = {int(e.get("numFmtId", 0)): e.get("formatCode", "") for e in self._groups.get("numFmts", ())}
        codes = _BUILT_IN | own
        return [codes.get(int(xf.get("numFmtId", 0)), "General") for xf in self._groups.get("cellXfs", ())]

    def number_format(self, style: int) -> str:
        return self._formats[style] if 0 <= style < len(self._formats) else "General"

    @cached_property
    def looks(self) -> list[Look]:
        """By style."""
        with damage_reported():
            fonts = [self._look(font, None) for font in self._groups.get("fonts", ())]
            fills = [self._look(None, fill).ground for fill in self._groups.get("fills", ())]
            looks = []
            for xf, code in zip(self._groups.get("cellXfs", ()), self._formats, strict=True):
                font, fill = int(xf.get("fontId", 0)), int(xf.get("fillId", 0))
                ink, _, illegible, _ = fonts[font] if 0 <= font < len(fonts) else Look()
                ground = fills[fill] if 0 <= fill < len(fills) else None
                looks.append(Look(ink, ground, illegible or any(map(_pushes_out, xf)), code))
            return looks

    def look(self, style: int) -> Look:
        return self.looks[style] if 0 <= style < len(self.looks) else Look()

    @cached_property
    def unseen(self) -> frozenset[int]:
        """The styles whose letters cannot be read, or have nearly the colour of their background."""
        return frozenset(style for style, look in enumerate(self.looks) if look.unseen)

    def conditional(self, format: int | Element) -> Look:
        if not isinstance(format, int) and local(format.tag) == "colorScale":
            with damage_reported():  # its darkest shade is the one that may swallow a figure
                shades = filter(None, map(self.palette.colour, format.iterfind("{*}color")))
                return Look(ground=min(shades, key=sum, default=None))
        parts = _children(self._member("dxfs", format) if isinstance(format, int) else format)
        code = parts["numFmt"].get("formatCode") if "numFmt" in parts else None
        with damage_reported():
            return self._look(parts.get("font"), parts.get("fill"), conditional=True)._replace(number_format=code)

    def _look(self, font: Element | None, fill: Element | None, conditional: bool = False) -> Look:
        letters, ground = _children(font), None
        for paint in () if fill is None else fill:
            colours, pattern = _children(paint), paint.get("patternType", "solid" if conditional else "none")
            if "stop" in colours:  # of a gradient, whose last colour lies under the figure
                ground = self.palette.colour(colours["stop"].find("*"))
            elif pattern == "solid":
                ground = self.palette.colour(colours.get("bgColor" if conditional else "fgColor"))
                ground = ground if conditional or "fgColor" in colours else BLACK  # how openpyxl writes black
        tiny = "sz" in letters and float(letters["sz"].get("val", 11)) < _SMALLEST_FONT
        pictorial = "name" in letters and any(name in letters["name"].get("val", "").lower() for name in _PICTORIAL)
        return Look(self.palette.colour(letters.get("color")), ground, tiny or pictorial)

    def struck(self, style: int) -> bool:
        xf = self._member("cellXfs", style)
        strike = None if xf is None else _children(self._member("fonts", int(xf.get("fontId", 0)))).get("strike")
        return strike is not None and strike.get("val") not in ("0", "false")

    def _member(self, group: str, index: int) -> Element | None:
        members = self._groups.get(group, [])
        return members[index] if 0 <= index < len(members) else None
