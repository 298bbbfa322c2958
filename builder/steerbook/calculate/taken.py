"""What a formula reads with the present inputs: the branches that it takes, and the rows that it picks."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from steerbook.excel import formula
from steerbook.excel.formula import Column, Token
from steerbook.excel.values import CellError, Value


class Read(NamedTuple):
    reference: str
    row: int | None = None  # from 0, where one cell of a column is picked


def taken(text: str, evaluate: Callable[[str], Value]) -> list[Read]:
    parts = [token for token in formula.tokens(text) if token.kind != "space"]
    return list(dict.fromkeys(_reads(parts, lambda tokens: evaluate("".join(token.text for token in tokens)))))


def _reads(parts: Sequence[Token], value: Callable[[Sequence[Token]], Value]) -> Iterator[Read]:
    position = 0
    while position < len(parts):
        token, position = parts[position], position + 1
        if token.kind == "reference":
            yield Read(token.text)
        elif token.kind == "call":
            arguments, position = _arguments(parts, position)
            name = token.text[:-1].upper()
            if name == "INDEX" and len(arguments) == 2 and Column.parse(arguments[0][0].text):
                row = value(arguments[1])
                yield from [Read(arguments[0][0].text, int(row) - 1)] if isinstance(row, float) and row >= 1 else []
            for argument in _followed(name, arguments, value):
                yield from _reads(argument, value)


def _followed(
    name: str, arguments: list[list[Token]], value: Callable[[Sequence[Token]], Value]
) -> Sequence[Sequence[Token]]:
    first, *rest = arguments
    if name == "INDEX":
        return rest
    if name == "MATCH":  # the column that is searched says nothing of the result
        return [first]
    if name == "IFERROR":
        return rest if isinstance(value(first), CellError) else [first]
    if name in ("IF", "CHOOSE") and isinstance(choice := value(first), bool | float):
        branch = int(not choice) if name == "IF" else int(choice) - 1
        return [first, *rest[branch : branch + 1]]
    return arguments


def _arguments(parts: Sequence[Token], start: int) -> tuple[list[list[Token]], int]:
    """The arguments of the call that opens before `start`, and the position after its end."""
    arguments: list[list[Token]] = [[]]
    depth = 0
    for position in range(start, len(parts)):
        token = parts[position]
        depth += (token.kind in ("call", "open")) - (token.kind == "close")
        if depth < 0:
            return arguments, position + 1
        if token.kind == "comma" and not depth:
            arguments.append([])
        else:
            arguments[-1].append(token)
    return arguments, len(parts)
