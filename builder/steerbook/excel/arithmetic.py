"""Where the engine's arithmetic is not a spreadsheet's: the functions that users' formulas get in its place."""

import math
from collections.abc import Callable
from typing import Any

from steerbook.excel.values import kept

_LONGEST_TEXT = 1_000


class Doubtful(Exception):
    """Excel and LibreOffice differ here, or the result would have no bounds."""


def _digits(value: Any) -> Any:
    """What is compared, rounded or turned into text has 15 digits."""
    if isinstance(value, list):
        return [_digits(part) for part in value]
    if isinstance(value, str) and len(value) > _LONGEST_TEXT:
        raise Doubtful
    return float(f"{value:.15g}") if isinstance(value, float) else value


def _total(*terms: Any) -> Any:
    """Terms that cancel to 15 digits give exactly 0."""
    total = 0.0
    for term in terms:
        if isinstance(term, dict):  # an error value
            return term
        total = 0.0 if _digits(total) == _digits(-float(term)) else total + term
    return total


def _sum_of_products(*arrays: Any) -> Any:
    """Whatever is no number counts as 0, even text that looks like one."""
    grids = [array if isinstance(array, list) else [[array]] for array in arrays]
    if len({(len(grid), len(grid[0])) for grid in grids}) > 1:
        return {"type": "Error", "kind": "Value"}
    flat = [[cell for row in grid for cell in row] for grid in grids]
    if error := next((cell for cells in flat for cell in cells if isinstance(cell, dict)), None):
        return error
    if any(isinstance(cell, bool) for cells in flat for cell in cells):
        raise Doubtful
    numbers = ([cell if isinstance(cell, int | float) else 0.0 for cell in cells] for cells in flat)
    return math.fsum(map(math.prod, zip(*numbers, strict=True)))


def _block(width: float, *cells: Any) -> list[list[Any]]:
    return [list(cells[start : start + int(width)]) for start in range(0, len(cells), int(width))]


def _remainder(number: float, divisor: float) -> float:
    quotient, remainder = _digits(number / divisor), number % divisor
    if quotient.is_integer() and remainder:
        raise Doubtful
    return remainder


def _quotient(number: float, divisor: float) -> float:
    return float(math.trunc(_digits(number / divisor)))


def _to_multiple(step: Callable[[float], float]) -> Callable[..., float]:
    def rounded(number: float, multiple: float = 1.0) -> float:
        if number < 0 or multiple <= 0:  # each of these functions has its own rule for signs
            raise Doubtful
        return kept(float(step(_digits(number / multiple)) * multiple))

    return rounded


BLOCK, DIGITS, TOTAL = "OUR_BLOCK", "OUR_DIGITS", "OUR_TOTAL"
IN_PLACE_OF: dict[str, Callable[..., Any]] = {
    "SUMPRODUCT": _sum_of_products,
    "MOD": _remainder,
    "QUOTIENT": _quotient,
    "MROUND": _to_multiple(lambda steps: math.floor(steps + 0.5)),
    **dict.fromkeys(("CEILING", "CEILING.MATH", "CEILING.PRECISE"), _to_multiple(math.ceil)),
    **dict.fromkeys(("FLOOR", "FLOOR.MATH", "FLOOR.PRECISE"), _to_multiple(math.floor)),
}


def own_name(function: str) -> str:
    return "OUR_" + function.replace(".", "_")


OWN_FUNCTIONS = {own_name(name): code for name, code in IN_PLACE_OF.items()}
OWN_FUNCTIONS |= {BLOCK: _block, DIGITS: _digits, TOTAL: _total}
