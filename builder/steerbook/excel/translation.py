"""A user's formula, rewritten so that the engine gives what Excel would. It walks the engine's own parse tree."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import product
from typing import Any, NamedTuple, Protocol, TypeVar

import formualizer

from steerbook.excel import arithmetic, formula
from steerbook.excel.address import Address, Area, Corner

Node = dict[str, Any]
_Member = TypeVar("_Member")

_OVER_RANGES = frozenset(
    "AND AVEDEV AVERAGE AVERAGEA AVERAGEIF AVERAGEIFS COLUMNS CONCAT CORREL COUNT COUNTA COUNTBLANK COUNTIF COUNTIFS "
    "FORECAST FORECAST.LINEAR GEOMEAN HARMEAN HLOOKUP INDEX INTERCEPT LARGE LOOKUP MATCH MAX MAXIFS MEDIAN MIN MINIFS "
    "MODE MODE.SNGL OR PERCENTILE PERCENTILE.EXC PERCENTILE.INC PRODUCT QUARTILE QUARTILE.EXC QUARTILE.INC ROWS RSQ "
    "SLOPE SMALL STDEV STDEV.P STDEV.S STDEVP SUBTOTAL SUM SUMIF SUMIFS SUMPRODUCT SUMSQ TRIMMEAN VAR VAR.P VAR.S VARP "
    "VLOOKUP XLOOKUP XMATCH XOR".split()
)
_ONE_VALUE = {  # the arguments of those that are no ranges
    **dict.fromkeys(("FORECAST", "FORECAST.LINEAR", "LOOKUP", "SUBTOTAL"), (0,)),
    **dict.fromkeys(("HLOOKUP", "MATCH", "VLOOKUP", "XMATCH"), (0, 2, 3)),
    **dict.fromkeys(("AVERAGEIF", "LARGE", "SMALL", "SUMIF", "TRIMMEAN"), (1,)),
    **{name: (1,) for name in _OVER_RANGES if name.startswith(("PERCENTILE", "QUARTILE"))},
    **dict.fromkeys(("COUNTIF", "COUNTIFS"), range(1, 255, 2)),
    **dict.fromkeys(("AVERAGEIFS", "MAXIFS", "MINIFS", "SUMIFS"), range(2, 255, 2)),
    "INDEX": (1, 2),
    "XLOOKUP": (0, 3, 4, 5),
}
_AT_15_DIGITS = frozenset(
    "CONCAT CONCATENATE EVEN EXACT INT ISEVEN ISODD LEFT LEN MID ODD RIGHT ROUNDDOWN ROUNDUP TRUNC".split()
)
DATES = frozenset("DATE DAY DAYS EDATE EOMONTH MONTH NETWORKDAYS WEEKDAY YEAR".split())
# Left out: what is volatile, reads cells that it does not name, differs between programs (CONVERT) or
# locales, or can grow without bound.
_FUNCTIONS = (
    (formula.FUNCTIONS - {"SUBSTITUTE", "SEARCH"})
    | _OVER_RANGES
    | _AT_15_DIGITS
    | DATES
    | arithmetic.IN_PLACE_OF.keys()
    | frozenset(
        "ACOS ASIN ATAN ATAN2 COS COSH DEGREES FIND IFNA IFS ISERR ISNA ISNONTEXT LOG LOGNORM.INV NA NORM.DIST "
        "NORM.INV NORM.S.DIST NORM.S.INV NORMINV NORMSINV PROPER RADIANS SIGN SIN SINH SWITCH TAN TANH".split()
    )
)
_COMPARING = frozenset(("=", "<>", "<", "<=", ">", ">=", "&"))
_MAX_TOKENS, _MAX_OPERATORS = 1_200, 250  # the engine recurses once for each operator
_MAX_NODES, _MAX_DEPTH = 10_000, 120  # once names and arrays are spelled out
_MAX_TEXT, _MAX_WILDCARDS = 1_000, 3
MAX_AREA = 200_000


class NotComputable(Exception):
    pass


class Cells(Protocol):
    """The workbook around a formula."""

    def area(self, reference: str) -> Area | None: ...
    def definition(self, name: str) -> str | None: ...
    def load(self, area: Area, function: str) -> Area: ...
    def allow(self, function: str) -> bool: ...


class _Place(NamedTuple):
    """What surrounds a node."""

    function: str = ""  # that takes it as a whole range
    arrays: bool = False  # operators work on each cell of a range here
    bound: Mapping[str, tuple[Node, "_Place"]] = {}  # by LET
    depth: int = 0
    pick: tuple[int, int] | None = None  # the one cell of each array that is wanted, from (0, 0)


def is_risky(text: str) -> bool:
    """Wildcard searches can take very long on such text."""
    return len(text) > _MAX_TEXT or text.count("*") > _MAX_WILDCARDS


@lru_cache(maxsize=1024)
def _tree(text: str) -> Node:
    try:
        parts = formula.tokens(text)
        if len(parts) > _MAX_TOKENS or sum(token.kind == "operator" for token in parts) > _MAX_OPERATORS:
            raise NotComputable
        tree: Node = formualizer.parse("=" + text).to_dict()
    except Exception:  # the engine's errors share no base class of their own
        raise NotComputable from None
    return tree


def _called(node: Node) -> str:
    return str(node.get("name", "")).upper().removeprefix("_XLFN.").removeprefix("_XLWS.")


class Translation:
    def __init__(self, text: str, at: Address, cells: Cells, is_array: bool = False) -> None:
        """Raises NotComputable."""
        self._at, self._cells, self._is_array = at, cells, is_array
        self.nodes, self._shape = 0, (1, 1)
        self.text = self._node(_tree(text), _Place(arrays=is_array))

    def _node(self, node: Node, place: _Place) -> str:
        self.nodes += 1
        if self.nodes > _MAX_NODES or place.depth > _MAX_DEPTH:
            raise NotComputable
        place = place._replace(depth=place.depth + 1)
        match node["node_type"]:
            case "Literal":
                return _literal(node["value"])
            case "Omitted":
                return ""
            case "Reference":
                return self._reference(node["reference"], place)
            case "Array" if place.pick:
                return f"({_constant(_picked(_picked(node['rows'], place.pick[0]), place.pick[1]))})"
            case "Array":
                self._note_shape(len(node["rows"]), len(node["rows"][0]))
                return "{" + ";".join(",".join(_constant(cell) for cell in row) for row in node["rows"]) + "}"
            case "UnaryOp" if node["operator"] in ("+", "-", "%"):
                operand = self._node(node["operand"], place._replace(function=""))
                return {"+": operand, "-": f"(-{operand})", "%": f"({operand}/100)"}[node["operator"]]
            case "BinaryOp":
                return self._operation(node, place._replace(function=""))
            case "Function":
                return self._call(_called(node), node["args"], place)
        raise NotComputable

    def _operation(self, node: Node, place: _Place) -> str:
        operator = node["operator"]
        if operator in _COMPARING:
            return f"({self._digits(node['left'], place)}{operator}{self._digits(node['right'], place)})"
        alike = next((group for group in (("+", "-"), ("*", "/"), ("^",)) if operator in group), None)
        if not alike:
            raise NotComputable
        terms = []
        while node["node_type"] == "BinaryOp" and node["operator"] in alike:
            terms.append(node["operator"] + self._node(node["right"], place))
            node = node["left"]
        first = self._node(node, place)
        if "+" in alike and not place.arrays:
            return f"{arithmetic.TOTAL}({','.join('0' + term for term in ('+' + first, *reversed(terms)))})"
        return f"({first}{''.join(reversed(terms))})"

    def _digits(self, node: Node, place: _Place) -> str:
        text = self._node(node, place)
        return text if node["node_type"] in ("Literal", "Omitted") else f"{arithmetic.DIGITS}({text})"

    def _call(self, name: str, arguments: list[Node], place: _Place) -> str:
        if name == "LET" and len(arguments) % 2:
            for variable, value in zip(arguments[:-1:2], arguments[1::2], strict=True):
                place = place._replace(bound={**place.bound, variable.get("reference", "").lower(): (value, place)})
            return self._node(arguments[-1], place)
        if name == "SINGLE" and len(arguments) == 1:
            return self._node(arguments[0], place._replace(function="", arrays=False, pick=None))
        if name not in _FUNCTIONS or not self._cells.allow(name):
            raise NotComputable
        if name == "ROW" and not arguments:
            return str(self._at.row)
        one = place._replace(function="")
        many = place._replace(function=name, arrays=place.arrays or name == "SUMPRODUCT", pick=None)
        around, texts, shape = self._shape, [], (1, 1)
        for number, node in enumerate(arguments):
            self._shape, whole = shape, name in _OVER_RANGES and number not in _ONE_VALUE.get(name, ())
            passed_on = name in ("IF", "CHOOSE") and number > 0 and not place.arrays
            write = self._digits if name in _AT_15_DIGITS else self._node
            texts.append(write(node, many if whole else place if passed_on else one))
            shape = shape if whole or passed_on else self._shape
        self._shape = around
        if shape != (1, 1):
            return self._for_each(name, arguments, place, shape)
        if name in ("SUMIF", "AVERAGEIF") and len(arguments) == 3:
            texts[2] = self._shaped_like(arguments[2], arguments[0], many)
        if name in arithmetic.IN_PLACE_OF:
            name, texts = arithmetic.own_name(name), texts if name == "SUMPRODUCT" else [f"0+{t}" for t in texts]
        return f"{name}({','.join(texts)})"

    def _for_each(self, name: str, arguments: list[Node], place: _Place, shape: tuple[int, int]) -> str:
        """The engine does not apply a function to each cell of an array, so the calls are spelled out."""
        if name in ("IF", "IFERROR", "IFS", "CHOOSE") and not self._is_array:
            raise NotComputable  # within SUMPRODUCT, Excel's IF takes one cell, and LibreOffice's all
        self._note_shape(*shape)
        calls = (
            self._call(name, arguments, place._replace(pick=at)) for at in product(range(shape[0]), range(shape[1]))
        )
        return f"{arithmetic.BLOCK}({shape[1]},{','.join(calls)})"

    def _shaped_like(self, node: Node, pattern: Node, place: _Place) -> str:
        """SUMIF takes only the first cell of the range to add up, and the shape from the range that it tests."""
        own, other = (self._cells.area(one.get("reference", "")) for one in (node, pattern))
        if not own or not other:
            raise NotComputable
        top, left = own.rows[0], own.columns[0]
        last = Corner(top + len(other.rows) - 1, left + len(other.columns) - 1)
        return str(self._cells.load(Area(own.sheet, Corner(top, left), last), place.function))

    def _reference(self, reference: str, place: _Place) -> str:
        if bound := place.bound.get(reference.lower()):
            return self._node(bound[0], place._replace(bound=bound[1].bound))
        area = self._cells.area(reference)
        if area is None:
            definition = self._cells.definition(reference)
            if definition is None:
                raise NotComputable
            return self._node(_tree(definition), place._replace(bound={}, arrays=True))
        if place.pick:
            corner = Corner(_picked(area.rows, place.pick[0]), _picked(area.columns, place.pick[1]))
            area = Area(area.sheet, corner, corner)
        elif not (place.function or place.arrays):
            area = self._in_line(area)
        area = self._cells.load(area, place.function)
        if place.arrays:
            self._note_shape(len(area.rows), len(area.columns))
        return str(area)

    def _in_line(self, area: Area) -> Area:
        """Where one value is wanted, a range gives its cell in the formula's own row or column."""
        row = area.rows[0] if len(area.rows) == 1 else self._at.row
        column = area.columns[0] if len(area.columns) == 1 else self._at.column
        if row not in area.rows or column not in area.columns:
            raise NotComputable
        return Area(area.sheet, Corner(row, column), Corner(row, column))

    def _note_shape(self, rows: int, columns: int) -> None:
        """A column times a row is a block."""
        self._shape = (max(self._shape[0], rows), max(self._shape[1], columns))
        if self._shape[0] * self._shape[1] > MAX_AREA:
            raise NotComputable


def _picked(line: Sequence[_Member], index: int) -> _Member:
    """A single row or column is repeated as far as it is needed."""
    if index >= len(line) > 1:
        raise NotComputable
    return line[min(index, len(line) - 1)]


def _literal(value: object) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return repr(value).upper()
    if not isinstance(value, str) or is_risky(value):
        raise NotComputable
    return formula.literal(value)


def _constant(node: Node) -> str:
    return "-" + _constant(node["operand"]) if node.get("operator") == "-" else _literal(node.get("value"))
