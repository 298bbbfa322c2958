"""Functions of many cells. Each cell comes as a number, an error, or a word that is passed over."""

from collections.abc import Callable, Sequence
from functools import partial, reduce

import numpy as np

from steerbook.calculate.arrays.operators import as_number
from steerbook.calculate.arrays.values import (
    BY_ZERO,
    NO_NUMBER,
    WRONG_TYPE,
    Array,
    Mask,
    Mixed,
    Numbers,
    Values,
    choose,
    finite,
    is_number,
    numbers_of,
    unless_errors,
    where,
)


def _filled(cell: Values, otherwise: float) -> Numbers:
    return np.where(cell.codes == 0, cell.numbers, otherwise) if isinstance(cell, Mixed) else numbers_of(cell)


def _numeric(cells: Sequence[Values], otherwise: float) -> list[Numbers]:
    return [_filled(cell, otherwise) for cell in cells if is_number(cell) is not False]


def tally(masks: Sequence[Mask]) -> Numbers:
    always = float(sum(mask is True for mask in masks))
    return sum((mask for mask in masks if isinstance(mask, np.ndarray)), always)


def count(cells: Sequence[Values]) -> Numbers:
    return tally([is_number(cell) for cell in cells])


def count_filled(cells: Sequence[Values]) -> Numbers:
    return tally([where(cell, lambda word: word is not None, True) for cell in cells])


def total(cells: Sequence[Values]) -> Values:
    return unless_errors(finite(sum(_numeric(cells, 0.0), 0.0)), cells)


def average(cells: Sequence[Values]) -> Values:
    counted = count(cells)
    mean = finite(sum(_numeric(cells, 0.0), 0.0) / np.maximum(counted, 1))
    return unless_errors(choose(counted == 0, BY_ZERO, mean), cells)


def _extreme(pick: np.ufunc, start: float, cells: Sequence[Values]) -> Values:
    found = reduce(pick, _numeric(cells, start), start)
    return unless_errors(finite(np.where(found == start, 0.0, found)), cells)


def _at_ranks(cells: Sequence[Values], *ranks: Numbers) -> list[Array]:
    """The numbers at these places in rising order, counted from 0. NaN where there is none."""
    numbers = _numeric(cells, np.nan)
    columns = np.broadcast_arrays(*ranks, *numbers, np.nan)
    ordered = np.sort(columns[len(ranks) :], axis=0)
    places = (np.where((rank >= 0) & (rank < len(numbers)), rank, len(numbers)) for rank in columns[: len(ranks)])
    return [np.take_along_axis(ordered, place.astype(np.intp)[None], 0)[0] for place in places]


def _median(cells: Sequence[Values]) -> Values:
    counted = count(cells)
    below, above = _at_ranks(cells, (counted - 1) // 2, counted // 2)
    return unless_errors(finite((below + above) / 2), cells)


def ranked(largest: bool, cells: Sequence[Values], rank: Values) -> Values:
    """LARGE or SMALL."""
    rank = as_number(rank)
    place = np.trunc(numbers_of(rank))
    (found,) = _at_ranks(cells, count(cells) - place if largest else place - 1)
    return unless_errors(choose(place < 1, NO_NUMBER, finite(found)), [*cells, rank])


def sum_of_products(columns: Sequence[Sequence[Values]]) -> Values:
    if len(set(map(len, columns))) > 1:
        return WRONG_TYPE
    products = (
        reduce(np.multiply, [_filled(as_number(cell), 0.0) for cell in row]) for row in zip(*columns, strict=True)
    )
    return unless_errors(finite(sum(products, 0.0)), (cell for column in columns for cell in column))


FUNCTIONS: dict[str, Callable[[Sequence[Values]], Values]] = {
    "AVERAGE": average,
    "COUNT": count,
    "MAX": partial(_extreme, np.maximum, -np.inf),
    "MEDIAN": _median,
    "MIN": partial(_extreme, np.minimum, np.inf),
    "SUM": total,
}
