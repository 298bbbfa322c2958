"""Wrapping an equation so that wrong or missing input gives "withheld" or "n/a", and never a number."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from steerbook.excel import formula
from steerbook.excel.formula import Column, literal
from steerbook.excel.values import NOT_APPLICABLE, OK, WITHHELD
from steerbook.template.model import Condition, Item, Template
from steerbook.template.order import key_of

HELD, ABSENT = literal(WITHHELD), literal(NOT_APPLICABLE)
_SKIP_TEXT = ("N", "SUM", "COUNT", "COUNTA", "ISTEXT", "IFERROR", "ISNUMBER")


class Traits(NamedTuple):
    numeric: bool = True
    fallible: bool = False  # may be "withheld"
    optional: bool = False  # may be "n/a" or blank, even where its conditions hold
    conditions: frozenset[str] = frozenset()  # is "n/a" unless all of these hold

    def __or__(self, other: "Traits") -> "Traits":
        differ = self.conditions != other.conditions
        return Traits(
            self.numeric, self.fallible or other.fallible, self.optional or other.optional or differ, self.conditions
        )


class Guarded(NamedTuple):
    formula: str
    fallible: bool
    optional: bool


def _any(tests: list[str]) -> str:
    return tests[0] if len(tests) == 1 else f"OR({','.join(tests)})"


def _all_numbers(names: list[str]) -> list[str]:
    return [f"COUNT({','.join(names)})<{len(names)}"] if names else []


def _needed(text: str, numeric: set[str]) -> set[str]:
    """The references without which the formula means nothing. In a branch of IF, the author has seen to it."""
    needed, tested = set(), set()
    for reference, calls, _ in formula.in_context(text):
        if any(name == "ISNUMBER" for name, _ in calls):
            tested.add(reference)
        tolerant = any(name in _SKIP_TEXT or (name == "IF" and argument) for name, argument in calls)
        if not tolerant and (reference in numeric or calls[-1:] == (("MATCH", 0),)):
            needed.add(reference)
    return needed - tested


@lru_cache(maxsize=256)
def _handed_on(text: str) -> set[str]:
    """The columns of which the formula gives one cell as it is, so that a "withheld" there needs no test."""
    parts = [token for token in formula.tokens(text) if token.kind != "space"]
    handed, read = set[str](), set[str]()
    calls: list[tuple[str, int, set[str]]] = [("IF(", 0, handed)]  # each with the columns that it may hand on
    for number, (word, kind) in enumerate(parts):
        if kind in ("call", "open"):
            calls.append((word.upper(), number, set()))
        elif kind == "reference":
            (calls[-1][2] if calls[-1][:2] == ("INDEX(", number - 1) else read).add(word)
        elif kind == "close":
            name, start, columns = calls.pop()
            branch = not start or parts[start - 1].kind == "comma"
            whole = number + 1 == len(parts) or parts[number + 1].kind in ("comma", "close")
            passes = name in ("IF(", "INDEX(") and calls[-1][0] == "IF(" and branch and whole
            (calls[-1][2] if passes else read).update(columns)
    return handed - read


class Guards:
    def __init__(self, template: Template) -> None:
        self._template, self.format = template, template.format
        self.traits: dict[str, Traits] = {}
        self.entry_faults: set[str] = set()  # lists whose rows read each other
        self._guarded: dict[tuple[Item, str | None, str, str], Guarded] = {}
        variants: dict[str, list[Item]] = {}
        for item in template.fixed_items:
            variants.setdefault(item.key, []).append(item)
        for item in template.order:
            first, *others = (self._traits(variant) for variant in variants.get(item.key, [item]))
            for other in others:
                first |= other
            self.traits[item.key] = first

    def guard(self, item: Item, body: str | None = None, held: str = HELD, absent: str = ABSENT) -> Guarded:
        """`body` replaces the item's formula in the result; the guard is always for the item's own references."""
        if (key := (item, body, held, absent)) not in self._guarded:
            self._guarded[key] = self._guard(*key)
        return self._guarded[key]

    def _guard(self, item: Item, body: str | None, held: str, absent: str) -> Guarded:
        active = frozenset(condition.test for condition in item.conditions)
        gates = [] if item.table else [f"{gate}<>{literal(OK)}" for gate in item.gates]
        text, fallible, optional = self._step(item.formula, body or item.formula, item, active, held, absent, gates)
        for number, (test, otherwise) in reversed(list(enumerate(item.conditions))):
            outer = frozenset(condition.test for condition in item.conditions[:number])
            otherwise = absent if otherwise == ABSENT else otherwise
            text, can_fail, can_lack = self._step(
                test, f"IF({test},{text},{otherwise})", item, outer, held, otherwise, []
            )
            fallible = fallible or can_fail
            optional = optional or (can_lack and otherwise == ABSENT)
        return Guarded(formula.compact(text), fallible, optional)

    def _traits(self, item: Item) -> Traits:
        numeric = item.type == "number"
        conditions = frozenset(test for test, otherwise in item.conditions if otherwise == Condition("").otherwise)
        if item.table and (item.kind == "input" or item.type == "choice"):
            stated = self._template.items[f"{item.table}[{item.stem}]"]
            return Traits(numeric, False, not (item.required or stated.formula))
        _, fallible, optional = self.guard(item) if item.formula else Guarded("", False, True)
        optional = optional or ABSENT in item.formula or self._reads_gaps(item)
        if item.kind == "input":
            return Traits(numeric, True, optional and not item.required, conditions)
        return Traits(numeric, fallible, optional, conditions)

    def _reads_gaps(self, item: Item) -> bool:
        """Whether it picks a cell from a column that may hold "n/a"."""
        for reference, calls, _ in formula.in_context(item.formula) if "]" in item.formula else ():
            column = Column.parse(reference)
            if column and calls[-1:] == (("INDEX", 0),):
                if column.table in self._template.lookups:
                    if self._template.master.lookups[column.table].columns[column.name].optional:
                        return True
                elif (own := self.traits[key_of(reference)]).optional or own.conditions:
                    return True
        return False

    def _step(
        self, text: str, body: str, item: Item, active: frozenset[str], held: str, absent: str, gates: list[str]
    ) -> Guarded:
        references = [r for r in formula.references(text) if key_of(r) in self.traits and "[#Headers]" not in r]
        cells = {r: self.traits[key_of(r)] for r in references if not r.endswith("]") or r.endswith("]]")}
        gaps = {r for r, traits in cells.items() if traits.optional or not traits.conditions <= active}
        needed = gaps and gaps & _needed(text, {r for r, traits in cells.items() if traits.numeric})
        sure = [r for r, traits in cells.items() if traits.fallible and traits.numeric and r not in gaps]
        failing = _all_numbers(sure) + [
            f"{r}={HELD}" for r, traits in cells.items() if traits.fallible and r not in sure
        ]
        failing += [*self._column_tests((r for r in references if r not in cells), item, text), *gates]
        lacking = _all_numbers([r for r in cells if r in needed and cells[r].numeric])
        lacking += [f"{r}={ABSENT}" for r in cells if r in needed and not cells[r].numeric]
        if lacking:
            body = f"IF({_any(lacking)},{absent},{body})"
        if failing:
            body = f"IF({_any(failing)},{held},{body})"
        return Guarded(body, bool(failing), bool(lacking))

    def _column_tests(self, columns: Iterable[str], reader: Item, text: str) -> list[str]:
        """SUM skips text, so a total must ask whether any row of its column is withheld."""
        tests = []
        linked = self.format > 1 and reader.table in self._template.lists
        for reference in columns:
            table = self._template.tables[reference.partition("[")[0]]
            if table.grows and (table.name == reader.table or (linked and self._is_name(reference))):
                self.entry_faults.add(table.name)
                tests.append(f"{table.name}_entry_faults>0")
                continue
            if table.grows:
                tests.append(f"{table.name}_faults>0")
            if self.traits[reference].fallible and not (linked and table.grows and reference in _handed_on(text)):
                tests.append(f"COUNTIF({reference},{HELD})>0")
        return list(dict.fromkeys(tests))

    def _is_name(self, column: str) -> bool:
        """Words that follow from a row's typed cells alone. So the rules of two lists can ask for each other's."""
        item, traits = self._template.items[column], self.traits[column]
        return item.kind == "calculation" and item.type == "text" and not (item.gates or traits.fallible)
