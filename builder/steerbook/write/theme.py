"""The theme file: every colour, width and font."""

from functools import cache
from typing import Any

import yaml

from steerbook import shipped


@cache
def theme() -> dict[str, Any]:
    loaded: dict[str, Any] = yaml.safe_load(shipped.THEME.read_text(encoding="utf-8"))
    return loaded


def properties(style: str) -> dict[str, Any]:
    merged = dict(theme()["base"])
    for number, word in enumerate(style.split()):
        layer = theme()["styles"][word]
        merged |= {name: layer[name] for name in ("align", "indent")} if number and word == "text" else layer
    return merged


def width(name: str) -> float:
    return float(theme()["widths"][name])


def text_height(text: str, columns: float, style: str) -> float:
    """The height that wrapped text needs. Spreadsheets fit a row by themselves, but not for merged cells."""
    import textwrap

    scale = properties(style)["font_size"] / theme()["base"]["font_size"]
    across = max(4, int((columns - 2) * 1.12 / scale))
    lines = sum(max(1, len(textwrap.wrap(line, across))) for line in text.split("\n"))
    return float(lines * theme()["line_height"] * scale + 2 * scale**3)
