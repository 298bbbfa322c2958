"""Functions of text. Many cases share few texts, so the engine itself is asked, once for each distinct call."""

from collections.abc import Sequence

import numpy as np

from steerbook.calculate.arrays.values import (
    Mask,
    Mixed,
    Values,
    alike,
    from_table,
    in_case,
    length,
    uniform,
    unless_errors,
    where,
)
from steerbook.excel.address import column_letters
from steerbook.excel.engine import Engine
from steerbook.excel.values import CellError, Value

FUNCTIONS = frozenset("LEFT LEN LOWER SEARCH SUBSTITUTE TRIM UPPER VALUE".split())
_MOST_REMEMBERED = 100_000
_answers: dict[str, Value] = {}


def ask(function: str, calls: Sequence[Sequence[Value]]) -> list[Value]:
    """What the engine gives for a function or an operator, on each list of arguments."""
    keys = [f"{function}{arguments!r}" for arguments in calls]  # as text, since 1.0 and True are equal keys
    known = {key: _answers[key] for key in keys if key in _answers}
    new = {key: arguments for key, arguments in zip(keys, calls, strict=True) if key not in known}
    if new:
        known.update(zip(new, _computed(function, list(new.values())), strict=True))
        if len(_answers) > _MOST_REMEMBERED:
            _answers.clear()
        _answers.update(known)
    return [known[key] for key in keys]


def _computed(function: str, calls: Sequence[Sequence[Value]]) -> list[Value]:
    engine, formulas = Engine([0]), []
    for row, arguments in enumerate(calls, 1):
        cells = [f"{column_letters(column)}{row}" for column in range(2, len(arguments) + 2)]
        formulas.append(f"{function}({','.join(cells)})" if function.isalpha() else function.join(cells))
        for column, value in enumerate(arguments, 2):
            if value is not None:
                engine.set_value(0, row, column, value)
    engine.set_formulas(0, 1, 1, formulas)
    engine.calculate()
    return [row[0] for row in engine.values(0, len(calls), 1)]


def apply(function: str, *arguments: Values) -> Values:
    varying = [one for one in arguments if isinstance(one, np.ndarray | Mixed)]
    examples, groups = alike(varying, length(varying[0])) if varying else (np.zeros(1, np.intp), None)
    answers = ask(function, [[in_case(one, case) for one in arguments] for case in examples.tolist()])
    return unless_errors(answers[0] if groups is None else from_table(answers, groups), arguments)


def are_blank(*parts: Values) -> Values:
    """TRIM(a&b&c)="", by which a workbook asks what is typed. No number need be spelled out to answer it."""
    blank: Mask = True
    for one in parts:
        if blank is not False:
            blank = uniform(blank & where(one, _is_blank))
    return unless_errors(blank, parts)


def _is_blank(word: Value) -> bool:
    return word is None or (not isinstance(word, bool | CellError) and not str(word).strip())
