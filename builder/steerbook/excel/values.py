"""What a cell can hold, and how two such values are compared and shown."""

import math
from dataclasses import dataclass
from typing import TypeVar, cast

WITHHELD = "withheld"
NOT_APPLICABLE = "n/a"
FIX = "Fix: "
CHECK = "Check: "
OK = "ok"


@dataclass(frozen=True)
class CellError:
    code: str

    def __str__(self) -> str:
        return self.code


Value = float | str | bool | CellError | None
Plain = float | str | bool | None


AnyValue = TypeVar("AnyValue", bound=Value)


def kept(value: AnyValue) -> AnyValue:
    """A number as a spreadsheet judges it, at 15 digits: 100*(1-0.7) is 30. One with no short form stays as it is."""
    if isinstance(value, float) and not value.is_integer() and (short := float(f"{value:.13g}")) != value:
        return cast(AnyValue, short) if short == float(f"{value:.15g}") else value
    return value


def is_blank(value: Value) -> bool:
    """Blank as the workbook's TRIM(x)="" sees it: only the ordinary space counts."""
    return value is None or (isinstance(value, str) and not value.strip(" "))


def same(one: Value, other: Value, tolerance: float = 1e-9) -> bool:
    if one == other and type(one) is type(other):
        return True
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=tolerance)
    if isinstance(one, CellError) or isinstance(other, CellError):
        return type(one) is type(other) or str(one) == str(other)
    if one in (None, "") and other in (None, ""):
        return True
    return type(one) is type(other) and one == other


def is_rounding_of(shown: float, value: float) -> bool:
    """Whether somebody who copied the value, with two digits or more, might have written that."""
    roundings = (float(f"{value:.{digits}g}") for digits in range(2, 7))
    return shown in roundings or math.isclose(shown, value, rel_tol=1e-3) or (abs(value) >= 5 and shown == round(value))


def exact(value: Value) -> str:
    """All the digits that a spreadsheet keeps."""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return f"{value:.15g}"
    return "" if value is None else str(value)


def rounded(value: Value) -> str:
    """A figure for reading: three significant digits, and one decimal from ten upwards."""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return WITHHELD if value is None else exact(value)
    if 10 <= abs(value) < 1e12:
        return f"{value:,.1f}".removesuffix(".0")
    return f"{value:.3g}"


def quoted(value: Value, limit: int = 80) -> str:
    """A cell's content inside a sentence."""
    if value is None:
        return "empty"
    if not isinstance(value, str):
        return exact(value)
    mark = "'" if value.startswith('"') or value.endswith('"') else '"'
    return mark + shortened(value, limit) + mark


def shortened(text: str, limit: int = 160) -> str:
    text = text.replace("\n", " ")
    return text if len(text) <= limit else text[: limit - 3] + "..."


def plain(value: Value) -> Plain:
    """A cell's content as JSON can hold it."""
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return int(value)
    return value.code if isinstance(value, CellError) else value


def result(value: Value) -> Plain:
    """A result for programs: None where the workbook shows no answer."""
    if isinstance(value, float):
        return plain(value)
    return None if isinstance(value, CellError) or value in (WITHHELD, NOT_APPLICABLE, "") else value


def percent_change(before: Plain, after: Plain) -> float | None:
    if isinstance(before, int | float) and isinstance(after, int | float) and before:
        return (after - before) / abs(before) * 100
    return None


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
