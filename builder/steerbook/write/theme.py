"""The theme file: every colour, width and font."""

import textwrap
from functools import cache, lru_cache
from typing import Any

import yaml

from steerbook.files import shipped


@cache
def theme() -> dict[str, Any]:
    loaded: dict[str, Any] = yaml.load(shipped.THEME.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    return loaded


@cache
def properties(style: str) -> dict[str, Any]:
    merged = dict(theme()["base"])
    for number, word in enumerate(style.split()):
        layer = theme()["styles"][word]
        merged |= {name: layer[name] for name in ("align", "indent")} if number and word == "text" else layer
    return {name: value for name, value in merged.items() if value is not None}


def width(name: str) -> float:
    return float(theme()["widths"][name])


@lru_cache(maxsize=4096)
def text_height(text: str, columns: float, style: str) -> float:
    """The height that wrapped text needs, erring on the tall side because fonts differ between systems."""
    look = properties(style)
    scale = look["font_size"] / theme()["base"]["font_size"]
    across = max(4, int((columns - 1.5) * theme()["letters_per_width"] / scale / (1.03 if look.get("bold") else 1)))
    lines = sum(len(textwrap.wrap(line, across)) or 1 if line[across:] else 1 for line in text[:3000].split("\n"))
    return float(max(lines * theme()["line_height"] * scale + 3 * scale**2, theme()["row_height"]))
