"""Finding cells in a column: INDEX, MATCH, and the functions that take a criterion."""

import operator
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache, reduce
from typing import NamedTuple

import numpy as np

from steerbook.calculate.arrays import aggregates, text
from steerbook.calculate.arrays.operators import COMPARISONS, as_number, as_stored, compare, truth, word_as_number
from steerbook.calculate.arrays.values import (
    NO_CELL,
    NOT_FOUND,
    WRONG_TYPE,
    Mask,
    Mixed,
    Numbers,
    Values,
    as_mixed,
    choose,
    from_table,
    is_number,
    numbers_of,
    reworded,
    uniform,
    unless_errors,
    where,
)
from steerbook.excel.values import CellError, Value

Hits = dict[int, Mask]  # by row; the rows that are left out are a hit in no case
_MATCH_TOLERANCE = 1e-12  # the engine's


@dataclass(frozen=True, eq=False)
class Span:
    """The cells of a column: as the base case has them, and those that differ from it."""

    base: Sequence[Value]
    changed: Mapping[int, Values] = field(default_factory=dict)
    searches: dict[tuple[str | None, str], list[int]] = field(
        default_factory=dict
    )  # of `base`, kept from one chunk to the next

    def __getitem__(self, row: int) -> Values:
        return self.changed[row] if row in self.changed else self.base[row]

    def __len__(self) -> int:
        return len(self.base)

    @staticmethod
    def of(cells: Sequence[Values]) -> "Span":
        return Span([None] * len(cells), dict(enumerate(cells)))

    @property
    def cells(self) -> list[Values]:
        return [self.changed.get(row, value) for row, value in enumerate(self.base)]


class _Search(NamedTuple):
    """What a cell must hold. `numbers` tests numbers, and `word` everything else."""

    word: Callable[[Value], bool]
    numbers: Callable[[Numbers], Mask] = lambda numbers: False
    reads_digits: bool = False  # the text "2" counts as the number

    def finds(self, cell: Values) -> Mask:
        cell = reworded(cell, _digits_as_number) if self.reads_digits else cell
        numeric = is_number(cell)
        if numeric is False:
            return where(cell, self.word)
        return uniform(where(cell, self.word) | (numeric & self.numbers(numbers_of(cell))))


def _digits_as_number(word: Value) -> Value:
    return number if isinstance(word, str) and isinstance(number := word_as_number(word), float) else word


@lru_cache(maxsize=4096)
def _pattern(wanted: str) -> Callable[[Value], bool]:
    signs = {"*": ".*", "?": "."}
    pieces = re.findall(r"~[*?~]|.", wanted.lower(), re.DOTALL)
    found = re.compile("".join(signs.get(piece) or re.escape(piece[-1]) for piece in pieces), re.DOTALL)
    return lambda word: isinstance(word, str) and bool(found.fullmatch(word.lower()))


def _exactly(wanted: Value | Numbers) -> _Search:
    """As MATCH looks for a value."""
    if isinstance(wanted, float | np.ndarray):
        return _Search(lambda word: False, lambda numbers: uniform(np.abs(numbers - wanted) < _MATCH_TOLERANCE))
    return _Search(_pattern(wanted) if isinstance(wanted, str) else lambda word: word is wanted)


def _by_number(sign: str, wanted: Numbers) -> _Search:
    return _Search(lambda word: sign == "<>", lambda numbers: COMPARISONS[sign](numbers, wanted), sign in ("=", "<>"))


def _criterion(sign: str, wanted: Value | Numbers) -> _Search:
    """As COUNTIF reads `sign&wanted`."""
    if isinstance(wanted, float | np.ndarray):
        return _by_number(sign or "=", wanted)
    if wanted is None and not sign:
        return _by_number("=", 0.0)
    whole = sign + str(text.apply("&", wanted, "") if not isinstance(wanted, str) else wanted)
    sign = next((sign for sign in COMPARISONS if whole.startswith(sign)), "")
    rest = whole.removeprefix(sign)
    if isinstance(number := word_as_number(rest), float):
        return _by_number(sign or "=", number)
    if sign not in ("", "=", "<>"):
        return _Search(lambda word: isinstance(word, str) and COMPARISONS[sign](word.lower(), rest.lower()))
    if rest.upper() in ("TRUE", "FALSE"):
        equal = _exactly(rest.upper() == "TRUE").word
    else:
        equal = _pattern(rest) if rest else lambda word: word is None or (word == "" and not sign)
    return _Search(lambda word: equal(word) != (sign == "<>"), lambda numbers: sign == "<>")


def _pieces(wanted: Values) -> Iterator[tuple[Value | Numbers, Callable[[], Mask]]]:
    """The numbers and each word that is looked for, with the cases that look for it."""
    if not isinstance(wanted, np.ndarray | Mixed) or is_number(wanted) is True:
        yield numbers_of(wanted) if isinstance(wanted, Mixed) else wanted, lambda: True
        return
    mixed = as_mixed(wanted)
    for code, one in enumerate((mixed.numbers, *mixed.words)):
        yield one, lambda code=code: uniform(mixed.codes == code)  # type: ignore[misc]


def _hits(span: Span, wanted: Values, sign: str | None) -> Hits:
    """`sign` is None for MATCH."""
    hits: Hits = {}
    for one, cases in _pieces(wanted):
        if isinstance(one, CellError):
            continue
        search = _exactly(one) if sign is None else _criterion(sign, one)
        if isinstance(one, np.ndarray):
            found = {row: search.finds(cell) for row, cell in enumerate(span.cells)}
        else:
            key = (sign, repr(one))
            if key not in span.searches:
                span.searches[key] = [row for row, value in enumerate(span.base) if search.finds(value)]
            found = dict.fromkeys(span.searches[key], True)
            found |= {row: search.finds(cell) for row, cell in span.changed.items()}
        found = {row: mask for row, mask in found.items() if mask is not False}
        if found and (asking := cases()) is not False:
            hits |= {row: hits.get(row, False) | (mask & asking) for row, mask in found.items()}
    return hits


def match(wanted: Values, span: Span, order: float) -> Values:
    position: Numbers = 0.0
    wanted = as_stored(wanted)
    hits = _nearest(wanted, span, order) if order else {}
    for row in hits:
        position = numbers_of(choose(hits[row], row + 1.0, position))
    hits = _hits(span, wanted, None) if order <= 0 else {}
    for row in sorted(hits, reverse=True):
        position = numbers_of(choose(hits[row], row + 1.0, position))
    return unless_errors(choose(position == 0, NOT_FOUND, position), (wanted,))


def _nearest(wanted: Values, span: Span, order: float) -> Hits:
    """In a sorted column, the cells of the same kind that do not lie beyond what is wanted."""

    def is_text(values: Values) -> Mask:
        return where(values, lambda word: isinstance(word, str))

    hits: Hits = {}
    within: Mask = True
    number = as_number(wanted)
    for row, cell in enumerate(span.cells):
        same_kind = (is_number(cell) & is_number(number)) | (is_text(cell) & is_text(wanted))
        beside = choose(is_number(cell) & is_number(number), number, wanted)
        before, _ = truth(compare(operator.le if order > 0 else operator.ge, cell, beside))
        within = within & (before | (same_kind ^ True))
        hits[row] = within & same_kind
    return hits


def index(span: Span, position: Values) -> Values:
    """Row 0 is the whole column, of which the engine shows the first cell."""
    position = as_number(position)
    rows = np.trunc(numbers_of(position))
    return unless_errors(_pick(span, rows + (rows == 0), NO_CELL), (position,))


def option(options: Span, position: Values) -> Values:
    """CHOOSE."""
    found = _pick(options, np.trunc(numbers_of(position)) * is_number(position), WRONG_TYPE)
    return unless_errors(found, (position,))


def _pick(options: Span, rows: Numbers, beyond: CellError) -> Values:
    found: Values
    if not isinstance(rows, np.ndarray):
        found = options[int(rows) - 1] if 1 <= rows <= len(options) else beyond
    else:
        places = np.where((rows >= 1) & (rows <= len(options)), rows, 0).astype(np.intp)
        found = from_table([beyond if not places.all() else options.base[0], *options.base], places)
        for row in options.changed.keys() & set((np.flatnonzero(np.bincount(places)) - 1).tolist()):
            found = choose(places == row + 1, options.changed[row], found)
    return found


class Condition(NamedTuple):
    """A column, and the criterion `sign&wanted`. Kept apart, a number is compared without being spelled out."""

    span: Span
    sign: str
    wanted: Values


def count_if(conditions: Sequence[Condition]) -> Values:
    first, *others = (_hits(span, wanted, sign) for span, sign, wanted in conditions)
    masks = [uniform(reduce(operator.and_, [hits.get(row, False) for hits in others], first[row])) for row in first]
    return unless_errors(aggregates.tally(masks), (condition.wanted for condition in conditions))


def total_if(total: Callable[[Sequence[Values]], Values], span: Span, conditions: Sequence[Condition]) -> Values:
    first, *others = (_hits(column, wanted, sign) for column, sign, wanted in conditions)
    cells = [
        choose(reduce(operator.and_, [hits.get(row, False) for hits in others], first[row]), span[row], None)
        for row in sorted(first)
        if row < len(span)
    ]
    return unless_errors(total(cells), (condition.wanted for condition in conditions))
