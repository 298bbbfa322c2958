"""Arithmetic, comparisons and logic, case by case."""

import operator
from collections.abc import Callable
from functools import partial, reduce
from typing import Any

import numpy as np

from steerbook.calculate.arrays import text
from steerbook.calculate.arrays.values import (
    BY_ZERO,
    WRONG_TYPE,
    Mask,
    Mixed,
    Numbers,
    Values,
    alike,
    choose,
    finite,
    from_table,
    in_case,
    is_error,
    is_number,
    length,
    numbers_of,
    reworded,
    uniform,
    unless_errors,
    varies,
    where,
)
from steerbook.excel.values import CellError, Value

Test = Callable[[Any, Any], Any]
COMPARISONS: dict[str, Test] = {
    "<=": operator.le,
    ">=": operator.ge,
    "<>": operator.ne,
    "=": operator.eq,
    "<": operator.lt,
    ">": operator.gt,
}
_EXACT_POWERS = 10.0 ** np.arange(23)


def word_as_number(word: Value) -> Value:
    if isinstance(word, str):
        return text.ask("*", [[word, 1.0]])[0] if any(map(str.isdigit, word)) else WRONG_TYPE
    return word if isinstance(word, CellError) else float(word or 0)


def as_number(values: Values) -> Values:
    """Numbers and errors only, as arithmetic reads its operands."""
    return reworded(values, word_as_number)


def arithmetic(function: Callable[..., Numbers], *arguments: Values) -> Values:
    operands = [as_number(one) for one in arguments]
    return unless_errors(finite(function(*map(numbers_of, operands))), operands)


def _dividing(function: Callable[..., Numbers], top: Values, bottom: Values) -> Values:
    top, bottom = as_number(top), as_number(bottom)
    quotient = finite(function(numbers_of(top), numbers_of(bottom)))
    if is_number(quotient) is not True:
        quotient = choose(numbers_of(bottom) == 0, BY_ZERO, quotient)
    return unless_errors(quotient, (top, bottom))


def fifteen_digits(numbers: Numbers) -> Numbers:
    """What a spreadsheet keeps of a number: 0.7*360 is whole."""
    with np.errstate(all="ignore"):
        places = 14 - np.floor(np.log10(np.abs(numbers)))
        usual = (places >= 0) & (places < len(_EXACT_POWERS))
        scale = _EXACT_POWERS.take(np.where(usual, places, 0).astype(np.intp))
        return np.where(usual, np.rint(numbers * scale) / scale, numbers)


def _rounded(to_whole: Callable[[Numbers], Numbers], numbers: Numbers, digits: Numbers = 0.0) -> Numbers:
    digits = np.clip(np.trunc(digits), -300, 300)
    up, down = 10.0 ** np.maximum(digits, 0), 10.0 ** np.maximum(-digits, 0)
    scaled = np.abs(numbers) * up / down
    rounded = np.copysign(to_whole(fifteen_digits(scaled)) / up * down, numbers)
    return rounded if np.all(scaled < 1e15) else np.where(scaled < 1e15, rounded, fifteen_digits(numbers))


def _ordered(word: Value, other: Value) -> tuple[int, Any]:
    """Numbers come before text, and text before logical values. A blank takes the kind of what it is compared with."""
    if word is None:
        word = "" if isinstance(other, str) else False if isinstance(other, bool) else 0.0
    return (1, word.lower()) if isinstance(word, str) else (2, word) if isinstance(word, bool) else (0, word)


def _compare_two(test: Test, left: Value, right: Value) -> bool:
    if isinstance(left, CellError) or isinstance(right, CellError):
        return False
    return bool(test(_ordered(left, right), _ordered(right, left)))


def compare(test: Test, left: Values, right: Values) -> Values:
    if not isinstance(left, np.ndarray | Mixed) and not isinstance(right, np.ndarray | Mixed):
        return unless_errors(_compare_two(test, left, right), (left, right))
    if isinstance(right, str):
        found = where(left, lambda word: _compare_two(test, word, right), _compare_two(test, 0.0, right))
        return unless_errors(found, (left,))
    numeric = uniform(where(left, _is_none, True) & where(right, _is_none, True))
    by_number = test(*(numbers_of(reworded(side, _zero_if_none)) for side in (left, right)))
    if numeric is True:
        return uniform(by_number)
    # Beside a word, one number compares like any other.
    sides = [choose(is_number(side), 0.0, side) for side in (left, right)]
    count = next(length(side) for side in (left, right) if isinstance(side, np.ndarray | Mixed))
    examples, groups = alike(sides, count)
    by_word = [_compare_two(test, in_case(sides[0], case), in_case(sides[1], case)) for case in examples.tolist()]
    return unless_errors(choose(numeric, uniform(by_number), from_table(by_word, groups)), (left, right))


def _is_none(word: Value) -> bool:
    return word is None


def _zero_if_none(word: Value) -> Value:
    return 0.0 if word is None else word


def as_stored(values: Values) -> Values:
    """A formula that gives a blank cell shows 0."""
    return reworded(values, _zero_if_none)


def truth(values: Values) -> tuple[Mask, Values]:
    """Where a condition holds, and the errors of the cases in which it is no condition."""
    if isinstance(values, bool) or (isinstance(values, np.ndarray) and values.dtype == bool):
        return uniform(values), None
    holds = uniform(where(values, lambda word: word is True) | (is_number(values) & (numbers_of(values) != 0)))
    return holds, choose(where(values, lambda word: isinstance(word, str)), WRONG_TYPE, values)


def connect(join: Test, *arguments: Values) -> Values:
    """AND or OR. They pass over blanks, and fail if nothing else is left."""
    neutral = join is operator.and_
    masks: list[Mask] = []
    errors: list[Values] = []
    empty: Mask = True
    for argument in arguments:
        holds, error = truth(argument)
        blank = where(argument, _is_none)
        masks.append(holds if blank is False else holds | (blank & neutral))
        errors.append(error)
        empty = False if blank is False else empty & blank
    varying = [mask for mask in masks if varies(mask)]
    decided = any(mask is (not neutral) for mask in masks)
    joined = not neutral if decided else uniform(reduce(join, varying)) if varying else neutral
    return unless_errors(choose(empty, WRONG_TYPE, joined), errors)


def _not(values: Values) -> Values:
    holds, error = truth(values)
    return unless_errors(holds ^ True, (error,))


def _n(values: Values) -> Values:
    return reworded(values, lambda word: word if isinstance(word, CellError) else float(word is True))


# By name and number of operands for operators, and by name for functions.
OPERATORS: dict[tuple[str, int], Callable[..., Values]] = {
    ("+", 1): lambda values: values,
    ("-", 1): partial(arithmetic, np.negative),
    ("%", 1): partial(arithmetic, lambda numbers: numbers / 100),
    ("+", 2): partial(arithmetic, np.add),
    ("-", 2): partial(arithmetic, np.subtract),
    ("*", 2): partial(arithmetic, np.multiply),
    ("/", 2): partial(_dividing, np.divide),
    ("^", 2): partial(arithmetic, np.power),
    ("&", 2): partial(text.apply, "&"),
    **{(sign, 2): partial(compare, test) for sign, test in COMPARISONS.items()},
}
FUNCTIONS: dict[str, Callable[..., Values]] = {
    "ABS": partial(arithmetic, np.abs),
    "EXP": partial(arithmetic, np.exp),
    "INT": partial(arithmetic, np.floor),
    "LN": partial(arithmetic, np.log),
    "LOG10": partial(arithmetic, np.log10),
    "MOD": partial(_dividing, np.mod),
    "POWER": partial(arithmetic, np.power),
    "SQRT": partial(arithmetic, np.sqrt),
    "ROUND": partial(arithmetic, partial(_rounded, lambda numbers: np.floor(numbers + 0.5))),
    "ROUNDDOWN": partial(arithmetic, partial(_rounded, np.floor)),
    "ROUNDUP": partial(arithmetic, partial(_rounded, np.ceil)),
    "PI": lambda: np.pi,
    "TRUE": lambda: True,
    "FALSE": lambda: False,
    "N": _n,
    "NOT": _not,
    "ISBLANK": lambda values: where(values, _is_none),
    "ISERROR": is_error,
    "ISLOGICAL": lambda values: where(values, lambda word: isinstance(word, bool)),
    "ISNUMBER": is_number,
    "ISTEXT": lambda values: where(values, lambda word: isinstance(word, str)),
    **{name: partial(text.apply, name) for name in text.FUNCTIONS},
}
