"""A formula's parse tree as a Python function of the cells that it reads."""

import math
import operator
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from typing import Any, Protocol

import formualizer

from steerbook.calculate.arrays import aggregates, lookups, operators, text
from steerbook.calculate.arrays.lookups import Condition, Span
from steerbook.calculate.arrays.values import (
    NO_CELL,
    Values,
    choose,
    is_error,
    reworded,
    unless_errors,
    varies,
)
from steerbook.excel.formula import Column
from steerbook.excel.values import CellError

Node = dict[str, Any]
_SIDES = ("left", "right", "operand")
_ERRORS = frozenset("#DIV/0! #N/A #NAME? #NULL! #NUM! #REF! #VALUE!".split())


class Cells(Protocol):
    """The workbook as the cell being computed sees it."""

    shared: dict[str, Values]  # parts of formulas that are the same in every row

    def value(self, reference: str) -> Values: ...
    def span(self, reference: str) -> Span: ...
    def row_number(self, reference: str | None) -> Values: ...


Formula = Callable[[Cells], Values]


class Unsupported(Exception):
    """What a formula does that cannot be done for many cases at once."""


@lru_cache(maxsize=4096)
def compiled(formula: str) -> tuple[Formula, tuple[str, ...]]:
    """The function, and the references whose values it reads. Raises Unsupported."""
    tree = _with_spans(formualizer.parse("=" + formula).to_dict())
    return _value(tree), tuple(dict.fromkeys(_references(tree)))


def _with_spans(node: Node) -> Node:
    """The tree, with each span between two names as one reference."""
    children = _children(node)
    if _name(node) == ":" and all("reference" in child for child in children):
        return {"node_type": "Reference", "reference": ":".join(child["reference"] for child in children)}
    if "args" in node:
        return node | {"args": list(map(_with_spans, children))}
    return node | {side: _with_spans(node[side]) for side in _SIDES if side in node}


def _children(node: Node) -> list[Node]:
    return list(node.get("args") or [node[side] for side in _SIDES if side in node])


def _name(node: Node) -> str:
    """A function's name, an operator's sign, or else the kind of node."""
    return str(node["name"].upper() if "name" in node else node.get("operator") or node["node_type"])


def _references(node: Node) -> Iterator[str]:
    if "reference" in node:
        yield node["reference"]
    elif _name(node) != "ROW":
        for child in _children(node):
            yield from _references(child)


def _is_column(node: Node) -> bool:
    reference = node.get("reference", "")
    column = Column.parse(reference)
    return not column.part if column else ":" in reference


def _depends_on_row(node: Node) -> bool:
    return _name(node) == "ROW" or "[#" in node.get("reference", "") or any(map(_depends_on_row, _children(node)))


def _literal(node: Node) -> Any:
    value = node.get("value")
    return CellError(value) if value in _ERRORS else float(value) if type(value) is int else value


def _value(node: Node) -> Formula:
    name, children = _name(node), _children(node)
    if name in ("Literal", "Omitted"):
        constant = _literal(node)
        return lambda cells: constant
    if name == "Reference" and not _is_column(node):
        reference = node["reference"]
        return lambda cells: cells.value(reference)
    if name == "=" and _name(children[0]) == "TRIM" and children[1].get("value") == "":
        return _call(text.are_blank, [_value(part) for part in _joined(children[0]["args"][0])])
    if function := operators.OPERATORS.get((name, len(children))) or operators.FUNCTIONS.get(name):
        return _call(function, [_value(child) for child in children])
    if name in aggregates.FUNCTIONS:
        formula = _over_cells(aggregates.FUNCTIONS[name], children, operators.as_number)
    elif name in _SPECIAL:
        try:
            formula = _SPECIAL[name](*children)
        except TypeError:
            raise Unsupported(f"{name} with {len(children)} arguments") from None
    else:
        raise Unsupported("arithmetic on a range of cells or a list in braces")
    return _once(formula, repr(node)) if any(map(_is_column, children)) and not _depends_on_row(node) else formula


def _once(formula: Formula, key: str) -> Formula:
    def shared(cells: Cells) -> Values:
        if key not in cells.shared:
            cells.shared[key] = formula(cells)
        return cells.shared[key]

    return shared


def _call(function: Callable[..., Values], arguments: Sequence[Formula]) -> Formula:
    if len(arguments) == 2:
        left, right = arguments
        return lambda cells: function(left(cells), right(cells))
    return lambda cells: function(*[argument(cells) for argument in arguments])


def _joined(node: Node) -> list[Node]:
    return [part for child in _children(node) for part in _joined(child)] if _name(node) == "&" else [node]


def _is_range(node: Node) -> bool:
    whole = _name(node) == "INDEX" and node["args"][1:] and not node["args"][1].get("value", "reference")
    return _is_column(node) or _name(node) in ("Array", ":") or bool(whole)


def _span(node: Node) -> Callable[[Cells], Span]:
    name, children = _name(node), _children(node)
    if name == "Reference":
        return lambda cells: cells.span(node["reference"])
    if name == "Array":
        if len(node["rows"]) > 1 and len(node["rows"][0]) > 1:
            raise Unsupported("a list in braces with both rows and columns")
        members = [_value(member) for row in node["rows"] for member in row]
        return lambda cells: Span.of([member(cells) for member in members])
    if name == ":":
        return _stretch(*children)
    if _is_range(node):
        return _span(children[0])
    single = _value(node)
    return lambda cells: Span.of([single(cells)])


def _stretch(start: Node, end: Node) -> Callable[[Cells], Span]:
    """INDEX(column, a):INDEX(column, b), as in a running total."""
    if {_name(start), _name(end)} != {"INDEX"} or start["args"][0] != end["args"][0]:
        raise Unsupported("a range that is not between two INDEX of one column")
    column, ends = _span(start["args"][0]), [_value(node["args"][1]) for node in (start, end)]

    def stretch(cells: Cells) -> Span:
        span, rows = column(cells), [operators.as_number(one(cells)) for one in ends]
        if any(map(varies, rows)):
            raise Unsupported("a range whose ends differ from case to case")
        inside = sorted(int(row) for row in rows if isinstance(row, float) and 1 <= row < len(span) + 1)
        return Span.of(span.cells[inside[0] - 1 : inside[1]] if len(inside) == 2 else [NO_CELL])

    return stretch


def _argument(node: Node, in_cell: Callable[[Values], Values], direct: Callable[[Values], Values]) -> Formula:
    """SUM and its kin pass over a word that stands in a cell, but not over one that a formula hands them."""
    if _name(node) == "IF":
        return _if(*node["args"], branch=lambda child: _argument(child, in_cell, direct))
    return _call(in_cell if _name(node) in ("Reference", "INDEX") else direct, [_value(node)])


def _same(values: Values) -> Values:
    return values


def _over_cells(
    function: Callable[[Sequence[Values]], Values],
    nodes: Sequence[Node],
    direct: Callable[[Values], Values] = _same,
    in_cell: Callable[[Values], Values] = _same,
) -> Formula:
    singles = [_argument(node, in_cell, direct) for node in nodes if not _is_range(node)]
    spans = [_span(node) for node in nodes if _is_range(node)]
    return lambda cells: function(
        [*(in_cell(cell) for span in spans for cell in span(cells).cells), *[single(cells) for single in singles]]
    )


def _without_text(values: Values) -> Values:
    return reworded(values, lambda word: None if isinstance(word, str) else word)


def _connective(join: operators.Test, *nodes: Node) -> Formula:
    return _over_cells(lambda cells: operators.connect(join, *cells), nodes, in_cell=_without_text)


def _if(
    test: Node, then: Node, otherwise: Node | None = None, *, branch: Callable[[Node], Formula] = _value
) -> Formula:
    condition, first = _value(test), branch(then)
    second = branch(otherwise or {"node_type": "Literal", "value": False})

    def chosen(cells: Cells) -> Values:
        holds, error = operators.truth(condition(cells))
        if isinstance(holds, bool):  # most guards, so that the branch not taken costs nothing
            found = first(cells) if holds else second(cells)
        else:
            found = choose(holds, first(cells), second(cells))
        return found if error is None else unless_errors(found, (error,))

    return chosen


def _if_error(attempt: Node, fallback: Node) -> Formula:
    first, second = _value(attempt), _value(fallback)

    def caught(cells: Cells) -> Values:
        found = first(cells)
        failed = is_error(found)
        return found if failed is False else choose(failed, second(cells), found)

    return caught


def _choose(position: Node, *options: Node) -> Formula:
    place, values = _value(position), [_value(option) for option in options]
    return lambda cells: lookups.option(Span.of([value(cells) for value in values]), place(cells))


def _index(column: Node, row: Node, across: Node | None = None) -> Formula:
    if across and across.get("value") != 1:
        raise Unsupported("INDEX with a column number")
    span, position = _span(column), _value(row)
    return lambda cells: lookups.index(span(cells), position(cells))


def _match(wanted: Node, column: Node, order: Node | None = None) -> Formula:
    value, span, sorting = _value(wanted), _span(column), _value(order) if order else lambda cells: 1.0

    def position(cells: Cells) -> Values:
        direction = operators.as_number(sorting(cells))
        if not isinstance(direction, float):
            raise Unsupported("MATCH whose third argument is not one number")
        return lookups.match(value(cells), span(cells), math.trunc(direction))

    return position


def _conditions(nodes: Sequence[Node]) -> Callable[[Cells], list[Condition]]:
    parts = []
    for column, criterion in zip(nodes[::2], nodes[1::2], strict=False):
        signed = _name(criterion) == "&" and criterion["left"].get("value") in operators.COMPARISONS
        sign, wanted = (criterion["left"]["value"], criterion["right"]) if signed else ("", criterion)
        parts.append((_span(column), sign, _value(wanted)))
    return lambda cells: [Condition(span(cells), sign, wanted(cells)) for span, sign, wanted in parts]


def _count_if(*nodes: Node) -> Formula:
    conditions = _conditions(nodes)
    return lambda cells: lookups.count_if(conditions(cells))


def _total_if(total: Callable[[Sequence[Values]], Values], column: Node, *nodes: Node) -> Formula:
    span, conditions = _span(column), _conditions(nodes)
    return lambda cells: lookups.total_if(total, span(cells), conditions(cells))


def _ranked(largest: bool, column: Node, rank: Node) -> Formula:
    span, place = _span(column), _value(rank)
    return lambda cells: aggregates.ranked(largest, span(cells).cells, place(cells))


def _sum_of_products(*columns: Node) -> Formula:
    spans = [_span(column) for column in columns]
    return lambda cells: aggregates.sum_of_products([span(cells).cells for span in spans])


def _rows(column: Node) -> Formula:
    span = _span(column)
    return lambda cells: float(len(column["rows"] if "rows" in column else span(cells)))


_SPECIAL: dict[str, Callable[..., Formula]] = {
    "AND": partial(_connective, operator.and_),
    "OR": partial(_connective, operator.or_),
    "IF": _if,
    "IFERROR": _if_error,
    "CHOOSE": _choose,
    "INDEX": _index,
    "MATCH": _match,
    "COUNTA": lambda *nodes: _over_cells(aggregates.count_filled, nodes),
    "COUNTIF": _count_if,
    "COUNTIFS": _count_if,
    "SUMIF": lambda column, test, added=None: _total_if(aggregates.total, added or column, column, test),
    "SUMIFS": partial(_total_if, aggregates.total),
    "AVERAGEIF": lambda column, test, added=None: _total_if(aggregates.average, added or column, column, test),
    "LARGE": partial(_ranked, True),
    "SMALL": partial(_ranked, False),
    "SUMPRODUCT": _sum_of_products,
    "ROWS": _rows,
    "ROW": lambda node=None: lambda cells: cells.row_number(node["reference"] if node else None),
}
