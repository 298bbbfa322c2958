"""Colours as they appear, whether a file gives them by value, by palette index or by theme."""

import colorsys
from xml.etree.ElementTree import Element

from steerbook.excel.read.package import local

Colour = tuple[int, ...]  # red, green and blue, 0 to 255
BLACK, WHITE = (0, 0, 0), (255, 255, 255)
# ECMA-376 part 1, 18.8.27. The first eight stand twice, and the last two are the system's ink and paper.
_BASIC = "000000 FFFFFF FF0000 00FF00 0000FF FFFF00 FF00FF 00FFFF ".split()
_PALETTE = [
    *_BASIC * 2,
    *"800000 008000 000080 808000 800080 008080 C0C0C0 808080 9999FF 993366 FFFFCC CCFFFF 660066 FF8080 0066CC CCCCFF "
    "000080 FF00FF FFFF00 00FFFF 800080 800000 008080 0000FF 00CCFF CCFFFF CCFFCC FFFF99 99CCFF FF99CC CC99FF FFCC99 "
    "3366FF 33CCCC 99CC00 FFCC00 FF9900 FF6600 666699 969696 003366 339966 003300 333300 993300 993366 333399 333333 "
    "000000 FFFFFF".split(),
]
_THEME_ORDER = ("lt1", "dk1", "lt2", "dk2", *(f"accent{n}" for n in range(1, 7)), "hlink", "folHlink")
_NAMED = ("black", "white", "red", "green", "blue", "yellow", "magenta", "cyan")
_LEAST_CONTRAST, _LEAST_DIFFERENCE, _DARK = 1.3, 80, 100


def _parsed(text: str) -> Colour | None:
    try:
        return tuple(bytes.fromhex(text[-6:])) if len(text) >= 6 else None
    except ValueError:
        return None


def _luminance(colour: Colour) -> float:
    """WCAG 2's relative luminance."""
    red, green, blue = (c / 3294.6 if c <= 10 else ((c / 255 + 0.055) / 1.055) ** 2.4 for c in colour)
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)


def alike(ink: Colour, ground: Colour) -> bool:
    """Too close in both hue and lightness for one to be read on the other."""
    if max(*ink, *ground) < _DARK:  # the eye tells dark hues apart badly: navy on black
        return True
    if max(abs(a - b) for a, b in zip(ink, ground, strict=True)) >= _LEAST_DIFFERENCE:
        return False
    dark, light = sorted((_luminance(ink), _luminance(ground)))
    return (light + 0.05) / (dark + 0.05) < _LEAST_CONTRAST


class Palette:
    def __init__(self, own: list[str], theme: Element | None) -> None:
        """`own` is the file's own palette, if it has one."""
        self._indexed = [*own[:64], *_PALETTE[len(own[:64]) :]]
        self._theme = {"lt1": "FFFFFF", "dk1": "000000"}
        scheme = None if theme is None else theme.find("*/{*}clrScheme")
        for entry in () if scheme is None else scheme:
            self._theme |= {local(entry.tag): part.get("lastClr") or part.get("val", "") for part in entry}

    def colour(self, element: Element | None) -> Colour | None:
        if element is None:
            return None
        theme, index, text = element.get("theme", ""), element.get("indexed", ""), element.get("rgb", "")
        if theme.isdecimal() and int(theme) < len(_THEME_ORDER):
            text = self._theme.get(_THEME_ORDER[int(theme)], "")
        elif not text and index.isdecimal() and int(index) < len(self._indexed):
            text = self._indexed[int(index)]
        colour, tint = _parsed(text), max(-1.0, min(1.0, float(element.get("tint", 0))))
        if not colour or not tint:
            return colour
        hue, light, saturation = colorsys.rgb_to_hls(*(part / 255 for part in colour))
        light = light * (1 + tint) if tint < 0 else light + (1 - light) * tint
        return tuple(round(255 * part) for part in colorsys.hls_to_rgb(hue, light, saturation))

    def named(self, name: str) -> Colour | None:
        """As a number format gives it: white, or color2."""
        if name in _NAMED:
            return _parsed(_BASIC[_NAMED.index(name)])
        number = name.removeprefix("color").strip()
        return _parsed(self._indexed[int(number) + 7]) if number.isdecimal() and 1 <= int(number) <= 56 else None
