"""What one cell holds in many cases, in the cheapest form that can say it.

A plain value is the same in every case. An array holds only finite numbers, or only TRUE and FALSE. Anything else is
`Mixed`, which keeps each word (a text, a logical value, an error or a blank) once.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from steerbook.excel.values import CellError, Value

Array: TypeAlias = NDArray[Any]
Mask: TypeAlias = bool | Array
Numbers: TypeAlias = float | Array

WRONG_TYPE, NO_NUMBER, BY_ZERO = CellError("#VALUE!"), CellError("#NUM!"), CellError("#DIV/0!")
NOT_FOUND, NO_CELL = CellError("#N/A"), CellError("#REF!")


@dataclass(frozen=True, eq=False, slots=True)
class Mixed:
    """Case i holds `numbers[i]` if `codes[i]` is 0, and otherwise `words[codes[i] - 1]`."""

    numbers: Numbers
    codes: Array
    words: tuple[Value, ...]


Values: TypeAlias = Value | Array | Mixed


def varies(values: Values) -> bool:
    return isinstance(values, np.ndarray | Mixed)


def numbers_of(values: Values) -> Numbers:
    """Finite everywhere, but without meaning in the cases that hold no number."""
    if isinstance(values, Mixed):
        return values.numbers
    if isinstance(values, np.ndarray):
        return 0.0 if values.dtype == bool else values
    return values if isinstance(values, float) else 0.0


def as_mixed(values: Array | Mixed) -> Mixed:
    if isinstance(values, Mixed):
        return values
    if values.dtype == bool:
        return Mixed(0.0, values + 1, (False, True))
    return Mixed(values, np.zeros(len(values), np.intp), ())


def simplest(numbers: Numbers, codes: Array, words: tuple[Value, ...]) -> Values:
    highest = codes.max()
    if not highest:
        return numbers
    return words[highest - 1] if codes.min() == highest else Mixed(numbers, codes, words)


def uniform(mask: Mask) -> Mask:
    """A mask that is the same in every case, as one logical value."""
    if not isinstance(mask, np.ndarray):
        return bool(mask)
    count = np.count_nonzero(mask)
    return mask if 0 < count < len(mask) else bool(count)


def from_table(table: Sequence[Value], positions: Array) -> Values:
    """Case i holds `table[positions[i]]`."""
    kinds = set(map(type, table))
    if kinds == {bool}:
        return uniform(np.array(table).take(positions))
    if kinds == {float}:
        return table[0] if len(set(table)) == 1 else np.array(table).take(positions)
    words: dict[Value, int] = {}
    codes = [0 if isinstance(value, float) else words.setdefault(value, len(words) + 1) for value in table]
    numbers = np.array([numbers_of(value) for value in table]).take(positions) if float in kinds else 0.0
    return simplest(numbers, np.array(codes).take(positions), tuple(words))


def where(values: Values, word_test: Callable[[Value], bool], for_numbers: bool = False) -> Mask:
    """The cases whose word passes a test. All numbers pass, or none."""
    if isinstance(values, Mixed):
        table = [for_numbers, *map(word_test, values.words)]
        return uniform(np.array(table).take(values.codes)) if len(set(table)) > 1 else for_numbers
    if isinstance(values, np.ndarray):
        if values.dtype != bool:
            return for_numbers
        return word_test(True) if word_test(True) == word_test(False) else uniform(values ^ word_test(False))
    return for_numbers if isinstance(values, float) else word_test(values)


def is_number(values: Values) -> Mask:
    if isinstance(values, Mixed):
        return uniform(values.codes == 0)
    return values.dtype != bool if isinstance(values, np.ndarray) else isinstance(values, float)


def is_error(values: Values) -> Mask:
    if isinstance(values, Mixed):
        return where(values, lambda word: isinstance(word, CellError))
    return isinstance(values, CellError)


def reworded(values: Values, change: Callable[[Value], Value]) -> Values:
    """Each word changed, and each number kept."""
    if not isinstance(values, np.ndarray | Mixed):
        return values if isinstance(values, float) else change(values)
    if is_number(values) is True:
        return values
    mixed = as_mixed(values)
    words = [change(word) for word in mixed.words]
    if all(new is old for new, old in zip(words, mixed.words, strict=True)):
        return values
    return choose(mixed.codes == 0, mixed.numbers, from_table([words[0], *words], mixed.codes))


def _parts(values: Values) -> tuple[Numbers | None, Array | int, tuple[Value, ...]]:
    if is_number(values) is True:
        return numbers_of(values), 0, ()
    if isinstance(values, np.ndarray | Mixed):
        mixed = as_mixed(values)
        return mixed.numbers, mixed.codes, mixed.words
    return None, 1, (values,)


def _is_logical(values: Values) -> bool:
    return values.dtype == bool if isinstance(values, np.ndarray) else isinstance(values, bool)


def choose(mask: Mask, chosen: Values, other: Values) -> Values:
    mask = uniform(mask)
    if isinstance(mask, bool) or chosen is other:
        return other if mask is False else chosen
    if _is_logical(chosen) and _is_logical(other):
        return uniform((mask & chosen) | (~mask & other))
    (first, first_codes, first_words), (second, second_codes, second_words) = _parts(chosen), _parts(other)
    if first is None or second is None:
        numbers = first if first is not None else second if second is not None else 0.0
    elif isinstance(first, float) and isinstance(second, float) and first == second:
        numbers = first
    else:
        numbers = np.where(mask, first, second)
    if not first_words and not second_words:
        return numbers
    words = {word: code for code, word in enumerate(second_words, 1)}
    recoded = np.array([0, *(words.setdefault(word, len(words) + 1) for word in first_words)])
    return simplest(numbers, np.where(mask, recoded.take(first_codes), second_codes), tuple(words))


def unless_errors(result: Values, arguments: Iterable[Values]) -> Values:
    """In each case the first error among the arguments, if there is one."""
    for argument in reversed([one for one in arguments if isinstance(one, Mixed | CellError)]):
        result = choose(is_error(argument), argument, result)
    return result


def finite(numbers: Numbers) -> Values:
    if not isinstance(numbers, np.ndarray) or not numbers.ndim:
        return float(numbers) if np.isfinite(numbers) else NO_NUMBER
    good = np.isfinite(numbers)
    return numbers if good.all() else choose(good, np.where(good, numbers, 0.0), NO_NUMBER)


def tidied(values: Values) -> Values:
    """Without the words that no case holds any more."""
    if not isinstance(values, Mixed):
        return values
    used = np.bincount(values.codes, minlength=len(values.words) + 1) > 0
    numbers = values.numbers if used[0] else 0.0
    words = tuple(word for word, kept in zip(values.words, used[1:].tolist(), strict=True) if kept)
    if len(words) == len(values.words):
        return Mixed(numbers, values.codes, words)
    used[0] = False
    return simplest(numbers, np.cumsum(used).take(values.codes), words)


def part(values: Values, cases: slice | Array) -> Values:
    if isinstance(values, Mixed):
        numbers = values.numbers[cases] if isinstance(values.numbers, np.ndarray) else values.numbers
        return tidied(Mixed(numbers, values.codes[cases], values.words))
    return values[cases] if isinstance(values, np.ndarray) else values


def in_case(values: Values, case: int) -> Value:
    if isinstance(values, Mixed):
        code = values.codes[case]
        return values.words[code - 1] if code else in_case(values.numbers, case)
    found: Value = values.item(case) if isinstance(values, np.ndarray) else values
    return found


def as_floats(values: Values, count: int) -> Array:
    """A new array, with NaN in the cases that hold no number."""
    return np.where(np.broadcast_to(is_number(values), count), numbers_of(values), np.nan)


def alike(columns: Iterable[Values], count: int) -> tuple[Array, Array]:
    """Groups the cases that agree in every column. Gives one case of each group, and each case's group."""
    keys, size = np.zeros(count, np.intp), 1
    for column in columns:
        if not isinstance(column, np.ndarray | Mixed):
            continue
        mixed = as_mixed(column)
        codes, kinds = mixed.codes, len(mixed.words) + 1
        if isinstance(mixed.numbers, np.ndarray) and not codes.all():
            distinct, ranks = np.unique(mixed.numbers, return_inverse=True)
            codes, kinds = np.where(codes == 0, ranks + kinds, codes), kinds + len(distinct)
        if size * kinds >= 2**62:
            keys, size = np.unique(keys, return_inverse=True)[1], count
        keys, size = keys * kinds + codes, size * kinds
    if size > 4 * count:
        return np.unique(keys, return_index=True, return_inverse=True)[1:]
    examples = np.full(size, -1)
    examples[keys] = np.arange(count)
    return examples[examples >= 0], (np.cumsum(examples >= 0) - 1).take(keys)


def length(values: Array | Mixed) -> int:
    return len(values.codes if isinstance(values, Mixed) else values)


def size_in_bytes(values: Values) -> int:
    if isinstance(values, Mixed):
        return values.codes.nbytes + size_in_bytes(values.numbers)
    return values.nbytes if isinstance(values, np.ndarray) else 0
