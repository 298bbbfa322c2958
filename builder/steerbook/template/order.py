"""What each item reads, an order in which all can be computed, and which wait for a rule."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from graphlib import CycleError, TopologicalSorter
from itertools import chain

from steerbook.excel import formula
from steerbook.excel.formula import Column
from steerbook.template.fields import fail
from steerbook.template.model import Item


@lru_cache(maxsize=16384)
def key_of(reference: str) -> str:
    column = Column.parse(reference)
    return f"{column.table}[{column.name}]" if column else reference


@lru_cache(maxsize=16384)
def _keys(text: str) -> list[str]:
    return [key_of(reference) for reference in formula.references(text) if "[#Headers]" not in reference]


def reads(item: Item) -> list[str]:
    return list(dict.fromkeys(chain(*map(_keys, item.formulas), item.gates)))


def graph(items: Iterable[Item]) -> dict[str, list[str]]:
    edges: dict[str, list[str]] = {}
    for item in items:
        edges.setdefault(item.key, []).extend(reads(item))
        if item.table and item.kind in ("rule", "check"):
            for counter in ("rows", "faults") if item.kind == "rule" else ("warnings",):
                edges.setdefault(f"{item.table}_{counter}", []).append(item.key)
    return edges


def upstream(keys: Iterable[str], edges: Mapping[str, Sequence[str]]) -> set[str]:
    """The keys, and all that they read, however indirectly."""
    seen, waiting = set[str](), list(keys)
    while waiting:
        key = waiting.pop()
        if key not in seen:
            seen.add(key)
            waiting += edges.get(key, ())
    return seen


def computing_order(items: Sequence[Item]) -> tuple[Item, ...]:
    first: dict[str, Item] = {}
    for item in items:
        first.setdefault(item.key, item)
    try:
        return tuple(first[key] for key in TopologicalSorter(graph(items)).static_order() if key in first)
    except CycleError as error:
        cycle = error.args[1][::-1]
        fail(
            next(first[key] for key in cycle if key in first).place,
            "These depend on each other in a circle: " + " -> ".join(cycle) + ".",
        )
