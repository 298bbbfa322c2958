"""A simulation's charts as inline SVG."""

import math
from collections.abc import Callable, Iterator, Sequence
from html import escape

from steerbook.excel.values import rounded, shortened
from steerbook.uncertainty.record import Histogram, Result, Spread, Swing
from steerbook.write.theme import theme

_WIDTH, _INK, _GREY = 880, "#1b2631", "#52606d"
_LINE = 22  # of a tornado's row


def _text(x: float, y: float, words: str, anchor: str = "middle", colour: str = _INK) -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="{colour}">{escape(words)}</text>'


def _upright(x: float, top: float, bottom: float, colour: str, more: str = "") -> str:
    return f'<path d="M{x:.1f} {top:.1f}V{bottom:.1f}" stroke="{colour}" {more}/>'


def _box(left: float, right: float, top: float, height: float, colour: str) -> str:
    start, width = min(left, right), abs(right - left)
    return f'<rect x="{start:.1f}" y="{top:.1f}" width="{width:.1f}" height="{height:.1f}" fill="{colour}"/>'


def _picture(title: str, height: float, parts: Sequence[str]) -> str:
    return (
        f'<svg role="img" viewBox="0 0 {_WIDTH} {height:.0f}" width="100%" font-size="12" '
        f'style="max-width:{_WIDTH}px;display:block;margin:1rem 0"><title>{escape(title)}</title>{"".join(parts)}</svg>'
    )


def _ticks(low: float, high: float, logarithmic: bool = False) -> list[float]:
    """Round numbers between two ends."""
    if logarithmic:
        powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
        factors = (1, 2, 5) if len(powers) < 5 else (1,)
        return [tick for p in powers[:: len(powers) // 10 + 1] for f in factors if low <= (tick := f * 10.0**p) <= high]
    power = 10.0 ** math.floor(math.log10((high - low) / 7))
    step = next(power * factor for factor in (1, 2, 5, 10) if (high - low) / (power * factor) <= 7.001)
    return [number * step for number in range(math.ceil(low / step), math.floor(high / step) + 1)]


def _axis(ticks: Sequence[float], at: Callable[[float], float], top: float, bottom: float) -> Iterator[str]:
    for tick in ticks:
        yield _upright(at(tick), top, bottom + 4, theme()["chart"]["grid"])
        yield _text(at(tick), bottom + 18, f"{tick:,.10g}", colour=_GREY)


def histogram(spread: Spread, shape: Histogram) -> str:
    """With the percentiles, and the workbook's own figures."""
    blue, orange, _ = theme()["chart"]["colours"][:3]
    scale: Callable[[float], float] = math.log if shape.logarithmic else float
    low, high, left, right = shape.edges[0], shape.edges[-1], 64, _WIDTH - 40
    top = 26 + 16 * len(shape.marks)
    bottom, tallest = top + 170, max(shape.counts) / spread.count * 100

    def at(value: float) -> float:
        return left + (right - left) * (scale(value) - scale(low)) / (scale(high) - scale(low))

    parts = list(_axis(_ticks(low, high, shape.logarithmic), at, top, bottom))
    for share in _ticks(0, tallest):
        parts.append(_text(left - 8, bottom + 4 - 170 * share / tallest, f"{share:g} %", "end", _GREY))
    for start, end, count in zip(shape.edges, shape.edges[1:], shape.counts, strict=False):
        height = 170 * count / max(shape.counts)
        parts.append(_box(at(start) + 0.5, at(end) - 0.5, bottom - height, height, blue))
    parts.append(_text(left - 8, top - 12, "of draws", "end", _GREY))
    named = -math.inf
    for name in ("p5", "p50", "p95"):
        x = at(getattr(spread, name))
        parts.append(_upright(x, top - 4, bottom, _INK, 'stroke-dasharray="3 3"'))
        named = max(x, named + 26)
        parts.append(_text(named, top - 8, name))
    for line, (name, value) in enumerate(shape.marks.items()):
        x, y = at(value), 14 + 16 * line
        parts.append(_upright(x, y - 10, bottom, orange, 'stroke-width="2.5"'))
        words = f"{name}: {rounded(value)}"
        parts.append(_text(x + 6, y, words, "start") if x < _WIDTH - 220 else _text(x - 6, y, words, "end"))
    across = spread.result.unit + ", on a logarithmic scale" * shape.logarithmic
    parts.append(_text((left + right) / 2, bottom + 36, across, colour=_GREY))
    return _picture(f"Histogram of {spread.result.label}", bottom + 48, parts)


def tornado(result: Result, swings: Sequence[Swing]) -> str:
    """Bars from the workbook's result. Beside each end stands the figure's value that gives it."""
    assert result.value is not None
    centre, colours = result.value, theme()["chart"]["colours"]
    ends = [centre, *(end for one in swings for end in (one.result_low, one.result_high) if end is not None)]
    low, high, left, right, top = min(ends), max(ends), 410, _WIDTH - 100, 44
    bottom = top + _LINE * len(swings)

    def at(value: float) -> float:
        return left + (right - left) * (value - low) / (high - low)

    parts = list(_axis(_ticks(low, high)[:: 1 + (high >= 1e5 or high < 0.01)], at, top, bottom))
    for side, words in enumerate(("at the figure's low value", "at its high value")):
        parts += [_box(left + 190 * side, left + 190 * side + 12, 6, 12, colours[side])]
        parts += [_text(left + 190 * side + 18, 16, words, "start", _GREY)]
    for row, one in enumerate(swings):
        y = top + _LINE * row
        parts.append(_text(left - 100, y + 15, shortened(one.label, 46), "end"))
        sides = [(one.result_low, one.low, colours[0]), (one.result_high, one.high, colours[1])]
        bars = [(end, value, colour) for end, value, colour in sides if end is not None]
        bars.sort(key=lambda bar: -abs(bar[0] - centre))
        for number, (end, value, colour) in enumerate(bars):
            parts.append(_box(at(centre), at(end), y + 3, _LINE - 6, colour))
            rising = end > centre if end != centre else bars[0][0] < centre
            if not number or rising != (bars[0][0] > centre):  # a bar that lies within the other has no room
                words = shortened(rounded(value), 15)
                parts.append(_text(at(end) + (5 if rising else -5), y + 15, words, "start" if rising else "end", _GREY))
    parts.append(_upright(at(centre), top - 4, bottom, _INK, 'stroke-width="1.5"'))
    parts.append(_text(at(centre), top - 8, f"workbook: {rounded(centre)}"))
    parts.append(_text((left + right) / 2, bottom + 36, result.unit, colour=_GREY))
    return _picture(f"Tornado chart of {result.label}", bottom + 48, parts)
