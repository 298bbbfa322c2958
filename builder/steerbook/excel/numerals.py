"""Numbers as people write them: either decimal mark, grouped digits, a per cent sign."""

import math
import re
from collections.abc import Iterable
from typing import Literal

from steerbook.excel.ranges import Range
from steerbook.excel.values import quoted

Decimal = Literal["point", "comma"]

_GROUPING = " \u00a0\u202f\u2009'\u2019"


class TwoReadings(ValueError):
    """A number that depends on which mark is the decimal one."""

    def __init__(self, doubt: str) -> None:
        super().__init__(f"{doubt} Write it without a thousands separator.")
        self.doubt = doubt


def _pattern(mark: str, group: str) -> re.Pattern[str]:
    whole = rf"(?:[1-9]\d{{0,2}}(?:[{group}{_GROUPING}]\d{{3}})+|[1-9]\d?(?:[{group}]\d\d)+[{group}]\d{{3}}|\d+)"
    return re.compile(rf"[-+]?(?:{whole}(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?")


_PATTERNS: dict[Decimal, re.Pattern[str]] = {"point": _pattern(".", ","), "comma": _pattern(",", ".")}


def _readings(text: str) -> dict[Decimal, float]:
    text = text.strip().removesuffix("%").strip().replace("\u2212", "-")
    readings = {}
    for style, pattern in _PATTERNS.items():
        if pattern.fullmatch(text):
            digits = re.sub(f"[{_GROUPING}{',' if style == 'point' else '.'}]", "", text)
            readings[style] = float(digits.replace(",", "."))
    return {style: number for style, number in readings.items() if math.isfinite(number)}


def is_number(value: object) -> bool:
    return isinstance(value, str) and bool(_readings(value))


def decimal_marks(texts: Iterable[str]) -> set[Decimal]:
    """The marks that the unambiguous numbers among the texts use."""
    marks: set[Decimal] = set()
    for text in texts:
        # Long lists are mostly numbers with one point, and those can say nothing new once a point is known.
        if "," in text or text.count(".") > ("point" in marks):
            readings = _readings(text)
            marks.update(readings if len(readings) == 1 else ())
    return marks


def percent_of(unit: str, limits: Range | None) -> float | None:
    """What 100 % is in a quantity of that unit and range, if it can be given as a percentage at all."""
    return 100.0 if unit == "%" else 1.0 if limits and limits.is_fraction else None


def parse(text: str, decimal: Decimal | None, whole: float | None = None) -> float:
    """`decimal` settles only what could be read both ways. `whole` is the value of 100 %. Raises ValueError."""
    readings = _readings(text)
    if not readings:
        raise ValueError(f"{quoted(text)} is not a number. Type digits only, without a unit.")
    if len(set(readings.values())) > 1:
        if decimal is None:
            low, high = sorted(readings.values())
            raise TwoReadings(f"{quoted(text)} may mean {low:g} or {high:g}.")
        readings = {decimal: readings[decimal]}
    number = next(iter(readings.values()))
    if not text.strip().endswith("%"):
        return number
    if whole is None:
        raise ValueError(f"{quoted(text)} is a percentage, and this value is not. Type the number itself.")
    return float(f"{number * whole / 100:.15g}")
