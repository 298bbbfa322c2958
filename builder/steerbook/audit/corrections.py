"""Which corrections of a template make a result differ from what an earlier version gave."""

from steerbook.calculate.model import Model
from steerbook.calculate.outcome import filled_rows
from steerbook.excel.values import NOT_APPLICABLE, OK, WITHHELD, Value, same
from steerbook.template.model import Item
from steerbook.template.order import graph
from steerbook.template.scope import used_column

_NO_VALUE: set[Value] = {NOT_APPLICABLE, WITHHELD, ""}


def values_of(model: Model, item: Item) -> list[Value]:
    """An item's one value, or its value in each filled row."""
    plan = model.plan
    if not item.table:
        return [model.named(item.name)]
    area = plan.tables[item.table]
    column = {"rule": "status", "check": "warning"}.get(item.kind) or used_column(item)
    number = area.at(0, column if column in area.columns else item.name).column
    rows = filled_rows(model, plan.template.tables[item.table])
    values = [model.row(area.sheet, area.rows[row])[number - 1] for row in rows]
    if item.kind in ("rule", "check"):  # one column speaks for all the rules of a row
        return [item.message if item.message in str(value) else OK for value in values]
    return values


class Corrections:
    def __init__(self, old: Model, new: Model) -> None:
        """One case under both versions. Unless their defaults are the same, a new one may pass for a cause."""
        self._old, self._new = old, new
        today = new.plan.template
        rows = today.fixed_items
        self._items = [*today.order, *rows]
        self._reads = graph(self._items)
        self._former = {today.renamed.get(key, key): item for key, item in old.plan.template.items.items()}
        self._moved: dict[str, bool] = {}

    def former(self, key: str) -> Item | None:
        """What today's item was in the earlier version."""
        return self._former.get(key)

    def moved(self, key: str) -> bool:
        """A new item has moved if it has anything to say."""
        if key not in self._moved:
            now = values_of(self._new, self._new.plan.template.items[key])
            if former := self.former(key):
                then = values_of(self._old, former)
                self._moved[key] = len(then) != len(now) or not all(map(same, then, now))
            else:
                self._moved[key] = any(value not in (OK, NOT_APPLICABLE, "", None) for value in now)
        return self._moved[key]

    def behind(self, *keys: str) -> list[str]:
        """The `corrected` sentences that reach these items (`name` or `table[column]`) along values that moved.

        A result that is withheld today moved because of the rule that withholds it, whatever else was corrected.
        """
        withheld = {key for key in keys if WITHHELD in self._today(key)}
        rules = [item for item in self._corrected(withheld) if item.kind == "rule"]
        others = self._corrected({*keys} - withheld if rules else {*keys})
        return list(dict.fromkeys(item.corrected for item in (*rules, *others)))

    def _today(self, key: str) -> list[Value]:
        item = self._new.plan.template.items.get(key)
        return values_of(self._new, item) if item else []

    def _corrected(self, keys: set[str]) -> list[Item]:
        """A calculation that does not apply today is no cause, although what it reads may be."""
        items = self._new.plan.template.items
        reached, waiting = set[str](), list(keys)
        while waiting:
            key = waiting.pop()
            if key not in reached and (key not in items or self.moved(key)):
                reached.add(key)
                waiting += self._reads.get(key, ())
        known = {"", *(item.corrected for item in self._old.plan.template.order)}
        found = (item for item in self._items if item.key in reached and item.corrected not in known)
        return [item for item in found if not (values := self._today(item.key)) or {*values} - _NO_VALUE]
