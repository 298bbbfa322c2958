"""Typical and worst case: whatever reads an item that has two cases has two cases itself."""

from collections.abc import Callable, Iterable, Sequence

from steerbook.excel import formula
from steerbook.template.fields import fail
from steerbook.template.model import Condition, Item


def each_formula(item: Item, change: Callable[[str], str]) -> Item:
    """The item with every reference passed through `change`."""
    conditions = tuple(Condition(*(formula.rewrite(text, change) for text in c)) for c in item.conditions)
    text, detail = (part and formula.rewrite(part, change) for part in (item.formula, item.detail))
    if (text, detail, conditions) == (item.formula, item.detail, item.conditions):
        return item
    return item.changed(formula=text, detail=detail, conditions=conditions)


class Cases:
    def __init__(self, groups: Iterable[Sequence[Item]], names: Sequence[str]) -> None:
        self._names = names
        groups = list(groups)
        self._keys = {group[0].key for group in groups}
        self._split = {group[0].key for group in groups if len(group) > 1}
        reads = [
            (
                group[0],
                {
                    self._key(reference, group[0])
                    for text in group[0].formulas
                    for reference in formula.references(text)
                },
            )
            for group in groups
        ]
        while more := [item for item, keys in reads if item.key not in self._split and keys & self._split]:
            for item in more:
                if item.kind in ("check", "rule"):
                    fail(item.place, f"{item.name} reads a value with two cases. Name one, as in x_{names[1]}.")
            self._split |= {item.key for item in more}

    def expand(self, group: Sequence[Item]) -> list[Item]:
        if group[0].key not in self._split:
            return list(group)
        return [self._case(group[min(case, len(group) - 1)], case) for case in (0, 1)]

    def _case(self, item: Item, case: int) -> Item:
        suffix = "_" + self._names[case]

        def change(reference: str) -> str:
            if item.kind == "input" and reference == item.name:
                return f"{reference}_master"
            if self._key(reference, item) not in self._split:
                return reference
            return f"{reference[:-1]}{suffix}]" if reference.endswith("]") else reference + suffix

        return each_formula(item, change).changed(name=item.name + suffix, case=case)

    def _key(self, reference: str, reader: Item) -> str:
        column = f"{reader.table}[{reference}]"
        return column if column in self._keys else reference
