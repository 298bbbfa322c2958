"""Which of a newer template's corrections moved each result."""

from collections.abc import Iterator

from steerbook.audit.corrections import Corrections
from steerbook.calculate.model import Model
from steerbook.excel.address import Address
from steerbook.excel.values import WITHHELD, Value, result, same
from steerbook.regeneration.results import Key, Result, cells_of, moving
from steerbook.template.model import Item
from steerbook.template.order import graph, upstream

_REFUSED = "Today's template refuses an input, and withholds what depends on it."


class Corrected:
    """The corrections that lie behind a result are its suspects. Each is then tried by putting it back."""

    def __init__(self, old: Model, new: Model) -> None:
        """One case under both versions, with the same defaults."""
        self._old, self._new, self._corrections = old, new, Corrections(old, new)
        self._template = template = new.plan.template
        self._items = [*template.order, *template.fixed_items]
        self._behind: dict[str, list[str]] = {}
        self._undone: dict[str, Model | None] = {}

    def sentences(self, key: Key, one: Result) -> list[str]:
        suspects = self._suspects(one)
        if self._new[one.address] == WITHHELD:
            rules = {item.corrected for item in self._items if item.kind == "rule"}
            return [sentence for sentence in suspects if sentence in rules] or [_REFUSED]
        if len(suspects) < 2:
            return suspects
        for sentence in (sentence for sentence in suspects if sentence not in self._undone):
            self._undone[sentence] = self._without(sentence)
        tried = ((sentence, self._undone[sentence]) for sentence in suspects)
        return [why for why, model in tried if model is None or moving({key: one}, self._new, model)] or suspects

    def _reaching(self, key: str) -> list[str]:
        if key not in self._behind:
            self._behind[key] = self._corrections.behind(key)
        return self._behind[key]

    def _suspects(self, one: Result) -> list[str]:
        """Each row of a fixed table has formulas of its own."""
        row, behind = {item.key: item for item in one.row}, self._reaching(one.item.key)
        reached = upstream([one.item.key], graph(one.row)) if row and behind[1:] else set()
        own = {*(row[k].corrected for k in reached & row.keys()), *self._corrections.behind(*reached - row.keys())}
        return [sentence for sentence in behind if sentence in own] or behind

    def _without(self, sentence: str) -> Model | None:
        """Today's workbook but for this correction. None if it adds something, which cannot be taken out."""
        items = [item for item in self._items if item.corrected == sentence]
        keys = {item.key for item in items}
        cells = dict(cell for key in keys for cell in self._moved_cells(key))
        if None in cells:
            return None
        read = {key for reads in graph(items).values() for key in reads if key in self._template.items} - keys
        explained = (key for key in read if set(self._reaching(key)) - {sentence})
        alone = self._new.supposing({at: was for key in explained for at, was in self._moved_cells(key) if at})
        # A cell that is as it was, once the other corrections are kept from it, only passed their change on.
        return self._new.supposing({at: was for at, was in cells.items() if at and not same(alone[at], was)})

    def _moved_cells(self, key: str) -> Iterator[tuple[Address | None, Value]]:
        """Each with its former value. None stands for what had none."""
        item = self._template.items[key]
        if not self._corrections.moved(key):
            return
        former = self._corrections.former(key) or self._split_from(item)
        if former is None or item.kind in ("rule", "check"):
            yield None, None
            return
        then = cells_of(self._old, former)
        for row, one in cells_of(self._new, item).items():
            if row not in then:
                yield from [(None, None)] if result(self._new[one.address]) else ()
            elif not same(was := self._old[then[row].address], self._new[one.address]):
                yield one.address, was

    def _split_from(self, item: Item) -> Item | None:
        """A new item that shares its sentence with an older one does a part of what that did alone."""
        kin = (one for one in self._items if one.corrected == item.corrected != "" and not one.table and not item.table)
        return next(filter(None, (self._corrections.former(one.key) for one in kin)), None)
