"""What Excel still draws in its old format, VML: notes that are always shown, buttons and embedded objects."""

import re
from collections.abc import Iterator

from steerbook.excel.read.drawing import MOST_DRAWN, Drawn, Pin
from steerbook.excel.read.package import Package

_PIXEL = 0.75  # in points
_SHAPE = re.compile(rb"<(?:\w{1,9}:)?shape\s")
_ANCHOR = re.compile(rb"Anchor>" + b",".join([rb"\s*(\d{1,7})\s*"] * 8))
_SHOWN = re.compile(rb"<(?:\w{1,9}:)?Visible ?(?:/>|>\s*(?:<|[Tt]))")
_HIDDEN = re.compile(rb"visibility: ?hidden")


def read_legacy_drawing(package: Package, part: str) -> Iterator[Drawn]:
    """Excel's VML is not always sound XML, so it is searched and not parsed."""
    shown = (shape for shape in _SHAPE.split(package.raw(part))[1:] if _is_shown(shape))
    for _, shape in zip(range(MOST_DRAWN), shown, strict=False):
        if anchor := _ANCHOR.search(shape):
            left, across, top, down, right, further, bottom, lower = map(int, anchor.groups())
            start = Pin(top + 1, left + 1, down * _PIXEL, across * _PIXEL)
            end = Pin(bottom + 1, right + 1, lower * _PIXEL, further * _PIXEL)
            yield Drawn("note" if b'ObjectType="Note"' in shape else "shape", start, end, "", True, None)


def _is_shown(shape: bytes) -> bool:
    return bool(_SHOWN.search(shape)) if b'ObjectType="Note"' in shape else not _HIDDEN.search(shape)
