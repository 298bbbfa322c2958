"""Formula text, seen through the engine's tokenizer. Formulas are kept without their leading "="."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

import formualizer

from steerbook.excel.address import LAST_COLUMN, LAST_ROW, Area, Corner

MAX_LENGTH = 8192  # Excel's own limits
MAX_DEPTH = 64
MAX_LITERAL = 255

# Functions of Excel 2016 that are not volatile and that Excel, LibreOffice and the engine all read alike.
AGGREGATES = frozenset(
    "AVERAGE AVERAGEIF COUNT COUNTA COUNTIF COUNTIFS INDEX LARGE MATCH MAX MEDIAN MIN ROWS SMALL SUM SUMIF SUMIFS "
    "SUMPRODUCT".split()
)
FUNCTIONS = AGGREGATES | frozenset(
    "ABS AND CHOOSE EXP FALSE IF IFERROR INT ISBLANK ISERROR ISLOGICAL ISNUMBER ISTEXT LEFT LEN LN LOG10 LOWER MOD N "
    "NOT OR PI POWER ROUND ROUNDDOWN ROUNDUP ROW SEARCH SQRT SUBSTITUTE TRIM TRUE UPPER VALUE".split()
)

_COLUMN = re.compile(
    r"([^\[\]]*)\[(?:\[#(This Row|Headers)\] ?, ?\[([^\[\]]+)\]|(@?)\[([^\[\]#]+)\]|(@?)([^\[\]#]+))\]", re.IGNORECASE
)


class Token(NamedTuple):
    text: str
    kind: str  # reference, number, text, logical, error, call, open, close, comma, operator, space, array


class Column(NamedTuple):
    """A structured reference: a whole column, this row's cell in it, or its header."""

    table: str
    name: str
    part: str = ""  # "", "this row" or "headers"

    @staticmethod
    @lru_cache(maxsize=4096)
    def parse(text: str) -> "Column | None":
        found = _COLUMN.fullmatch(text) if text.endswith("]") else None
        if not found:
            return None
        part = found[2].lower() if found[2] else "this row" if found[4] or found[6] else ""
        return Column(found[1], found[3] or found[5] or found[7], part)

    def __str__(self) -> str:
        return f"{self.table}[[#{self.part.title()}],[{self.name}]]" if self.part else f"{self.table}[{self.name}]"


_SEEN: dict[str, Token] = {}
_MOST_SEEN = 50_000
_SPACING = re.compile(r'"[^"]*"|#This Row|[^"#\s]+|#')
_KINDS = {"Sep": "comma", "Whitespace": "space", "Array": "array", "Literal": "text"}
_OPERANDS = {"Range": "reference", "Number": "number", "Text": "text", "Logical": "logical", "Error": "error"}


@lru_cache(maxsize=16384)
def tokens(formula: str) -> tuple[Token, ...]:
    """Raises ValueError for text that is no formula."""
    try:
        raw = formualizer.tokenize("=" + formula).tokens()
    except Exception as error:  # the engine's errors share no base class of their own
        raise ValueError(str(error)) from None
    if len(_SEEN) > _MOST_SEEN:
        _SEEN.clear()
    return tuple([_SEEN.get(token.value) or _classified(token) for token in raw])


def _classified(token: formualizer.Token) -> Token:
    """Asking the engine for a token's type is slow, and its text alone decides it."""
    major, minor = str(token.token_type), str(token.subtype)
    if major == "Operand":
        kind = _OPERANDS.get(minor, "text")
    elif major in ("Func", "Paren"):
        kind = "close" if minor == "Close" else "call" if major == "Func" else "open"
    else:
        kind = "comma" if token.value == "," else "space" if token.value.isspace() else _KINDS.get(major, "operator")
    return _SEEN.setdefault(token.value, Token(token.value, kind))


@lru_cache(maxsize=4096)
def syntax_error(formula: str) -> str | None:
    try:
        formualizer.parse("=" + formula)
    except Exception as error:
        return str(error)
    return None


@lru_cache(maxsize=16384)
def references(formula: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(token.text for token in tokens(formula) if token.kind == "reference"))


@lru_cache(maxsize=4096)
def functions(formula: str) -> frozenset[str]:
    return frozenset(token.text[:-1].upper() for token in tokens(formula) if token.kind == "call")


def rewrite(formula: str, change: Callable[[str], str]) -> str:
    """The formula with each reference passed through `change`."""
    return "".join([change(text) if kind == "reference" else text for text, kind in tokens(formula)])


def compact(formula: str) -> str:
    """A template's formula without the spaces that its author put in for reading."""
    return "".join(_SPACING.findall(formula))


@lru_cache(maxsize=4096)
def in_context(formula: str) -> list[tuple[str, tuple[tuple[str, int], ...], bool]]:
    """Each reference, the calls around it as (function, argument number), and whether it is a whole argument."""
    found = []
    stack: list[tuple[str, int]] = []
    parts = [token for token in tokens(formula) if token.kind != "space"]
    for i, token in enumerate(parts):
        if token.kind in ("call", "open"):
            stack.append((token.text[:-1].upper(), 0))
        elif token.kind == "close" and stack:
            stack.pop()
        elif token.kind == "comma" and stack:
            stack[-1] = (stack[-1][0], stack[-1][1] + 1)
        elif token.kind == "reference":
            alone = (
                bool(stack)
                and i + 1 < len(parts)
                and parts[i - 1].kind in ("call", "comma")
                and parts[i + 1].kind in ("comma", "close")
            )
            found.append((token.text, tuple(stack), alone))
    return found


def is_oversized(formula: str) -> bool:
    """Past Excel's limits. It reads the bare text, so it is safe on anything."""
    return len(formula) > MAX_LENGTH or (formula.count("(") > MAX_DEPTH and _depth(formula) > MAX_DEPTH)


@lru_cache(maxsize=256)
def _depth(formula: str) -> int:
    level = deepest = 0
    for bracket in re.findall(r"[()]", re.sub(r'"[^"]*"', "", formula)):
        level += 1 if bracket == "(" else -1
        deepest = max(deepest, level)
    return deepest


def literal(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


@lru_cache(maxsize=16384)
def canonical(formula: str, table: str = "") -> tuple[str, ...]:
    """A form that is equal for all the ways in which spreadsheet programs spell one formula."""
    try:
        parts = [token for token in tokens(formula) if token.kind != "space"]
    except ValueError:
        return (formula,)
    spelled: list[str] = []
    for text, kind in _without_single(parts) if "SINGLE(" in formula.upper() else parts:
        if kind == "close" and spelled and spelled[-1] in ("true(", "false("):
            spelled[-1] = spelled[-1][:-1]
        elif kind == "number":
            spelled.append(repr(float(text)))
        elif kind == "reference" and (column := Column.parse(text)):
            spelled.append(str(column._replace(table=column.table or table)).casefold())
        else:
            spelled.append(text if kind == "text" else text.casefold().removeprefix("_xlfn."))
    return tuple(spelled)


def _without_single(parts: list[Token]) -> Iterator[Token]:
    """Excel wraps what might be many cells in SINGLE. Around a range it does change the meaning, and stays."""
    dropped: list[bool] = []
    for index, token in enumerate(parts):
        if token.kind in ("call", "open"):
            dropped.append(token.text.upper().removeprefix("_XLFN.") == "SINGLE(" and _is_one_term(parts, index + 1))
        if not (dropped[-1] if token.kind in ("call", "open") else token.kind == "close" and dropped and dropped.pop()):
            yield token


def _is_one_term(parts: list[Token], start: int) -> bool:
    """Whether a name, a cell or a call fills the brackets from here."""
    depth = 0
    for index, (text, kind) in enumerate(parts[start:-1], start):
        depth += (kind in ("call", "open")) - (kind == "close")
        if depth <= 0:
            column = Column.parse(text)
            return parts[index + 1].kind == "close" and ":" not in text and not (column and not column.part)
    return False


def shifted(formula: str, rows: int, columns: int) -> str:
    """The formula as it reads when copied some rows down and columns across."""

    def move(corner: Corner) -> Corner:
        row = corner.row if corner.fixed_row or not corner.row else (corner.row + rows - 1) % LAST_ROW + 1
        keep = corner.fixed_column or not corner.column
        return corner._replace(
            row=row, column=corner.column if keep else (corner.column + columns - 1) % LAST_COLUMN + 1
        )

    def change(text: str) -> str:
        area = Area.parse(text)
        return str(Area(area.sheet, move(area.first), move(area.last))) if area else text

    try:
        return rewrite(formula, change) if _has_addresses(formula) else formula
    except ValueError:
        return formula


@lru_cache(maxsize=1024)
def _has_addresses(formula: str) -> bool:
    return any(Area.parse(text) for text in references(formula))
