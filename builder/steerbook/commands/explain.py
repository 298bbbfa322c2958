"""How a result follows from inputs and defaults."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from steerbook.audit.submission import Submission
from steerbook.calculate.model import Model
from steerbook.calculate.outcome import filled_rows
from steerbook.calculate.taken import Read, taken
from steerbook.errors import SteerbookError, suggest
from steerbook.excel.formula import Column
from steerbook.excel.read.package import Unreadable
from steerbook.excel.values import Plain, counted, exact, plain
from steerbook.files.locations import Location, Locations
from steerbook.master.model import DefaultId
from steerbook.plan.model import Slot
from steerbook.plan.validation import DEFAULT, YOURS
from steerbook.template.context import Context
from steerbook.template.model import Item
from steerbook.template.order import key_of

_ROWS_SHOWN = 5
_AS_ABOVE = "as above"


@dataclass(frozen=True)
class Step:
    key: str
    label: str
    value: Plain
    unit: str = ""
    origin: str = ""  # an equation, or where a given figure comes from
    source: str = ""
    steps: tuple["Step", ...] = ()


def explain(
    path: Location,
    key: str,
    *,
    row: str | int | None = None,
    position: int | None = None,
    defaults: Location | None = None,
    previous: Locations = None,
    templates: Locations = None,
) -> Step:
    """The honest derivation of a result. For a table's column, `row` is a row's name, or its number from 1.

    Instead, `position` may give the row's place from 1 among those that the results list, which skip empty rows.
    """
    try:
        model = Submission(Path(path), Context.of(defaults, previous, templates)).honest
    except Unreadable as error:
        raise SteerbookError(f"{path}  {error}") from None
    item = _item(model, key, str(path))
    rows = list(_row_names(model, item.table)) if item.table else []
    if position is not None and 1 <= position <= len(rows):
        return _Explainer(model).step(item, rows[position - 1])
    return _Explainer(model).step(item, _row(model, item, row, str(path)) if item.table else 0)


def _item(model: Model, key: str, file: str) -> Item:
    items = [item for item in model.plan.template.order if not (item.table and item.kind in ("rule", "check"))]
    wanted = key.casefold()
    for matches in (
        [i for i in items if wanted in (i.key.casefold(), f"{i.table}.{i.name}".casefold())],
        [i for i in items if i.name.casefold() == wanted],
    ):
        lists = [
            item
            for item in matches
            if not item.table or (model.plan.template.tables[item.table].grows and model.named(f"{item.table}_rows"))
        ]
        if len(lists or matches) == 1:
            return (lists or matches)[0]
        if matches:
            raise SteerbookError(
                f"{file}  {key} may mean {' or '.join(item.key for item in lists or matches)}. Name one."
            )
    raise SteerbookError(
        f"{file}  {model.plan.template.name} has no {key}. {suggest(key, [item.name for item in items])}"
    )


def _row_names(model: Model, table: str) -> dict[int, str]:
    area = model.plan.tables[table]
    return {
        row: exact(model[area.at(row, area.columns[0])])
        for row in filled_rows(model, model.plan.template.tables[table])
    }


def _row(model: Model, item: Item, row: str | int | None, file: str) -> int:
    names = _row_names(model, item.table)
    found = [index for index, name in names.items() if row is None or name.casefold() == str(row).casefold()]
    found = found or [index for index in names if str(index + 1) == str(row)]
    if len(found) != 1:
        hint = suggest(str(row or ""), [name or str(index + 1) for index, name in names.items()])
        raise SteerbookError(
            f"{file}  {item.table} has {counted(len(names), 'row')}. Name one with --row. {hint}".rstrip()
        )
    return found[0]


class _Explainer:
    """Each figure is derived once, and only through the branches that its formula takes."""

    def __init__(self, model: Model) -> None:
        self._model, self._plan, self._template = model, model.plan, model.plan.template
        self._seen: set[object] = set()
        self._names = {name: _row_names(model, name) for name in self._template.tables}

    def step(self, item: Item, row: int) -> Step:
        item, step = self._bare(item, row)
        if self._repeats((item.key, row)):
            return replace(step, origin=_AS_ABOVE)
        origin, derived = self._origin(item, row)
        steps = tuple(self._steps(item, row)) if derived else ()
        if item.kind == "input" and len(steps) == 1 and steps[0].key == item.name:  # its default, of the same name
            return replace(step, origin=origin, source=item.source)
        return replace(step, origin=origin, source=item.source if derived else "", steps=steps)

    def _bare(self, item: Item, row: int) -> tuple[Item, Step]:
        """The item as that row has it, and its value alone."""
        if not item.table:
            return item, Step(item.name, item.label, plain(self._model.named(item.name)), item.unit)
        if fixed := self._template.tables[item.table].fixed_rows:
            item = next(one for one in fixed[row] if one.name == item.name)
        key = f"{item.table}[{self._names[item.table].get(row) or row + 1}].{item.name}"
        value = self._model[self._plan.tables[item.table].at(row, item.name)]
        return item, Step(key, item.label, plain(value), item.unit)

    def _repeats(self, key: object) -> bool:
        seen = key in self._seen
        self._seen.add(key)
        return seen

    def _origin(self, item: Item, row: int) -> tuple[str, bool]:
        """In words, and whether the value is derived from others."""
        if item.table and (item.kind == "input" or item.name == f"{item.stem}_used"):
            typed = self._model.inputs.get(Slot(item.stem, item.table, row)) is not None
            state, basis = YOURS if typed else DEFAULT if item.formula else "not given", Slot("basis", item.table, row)
        elif item.kind == "input":
            state, basis = exact(self._model.named(f"{item.name}_status")), Slot(f"{item.name}_basis")
        else:
            return f"= {' '.join(item.equation.split())}", True
        if state == YOURS:
            reason = exact(self._model.inputs.get(basis))
            return "typed by the assessor" + (f"; basis: {reason}" if reason else ""), False
        return state, state == DEFAULT and item.type != "choice"

    def _reads(self, item: Item, row: int) -> list[Read]:
        """What the equation reads or, if a condition keeps it from applying, what that reads."""
        number = self._plan.tables[item.table].rows[row] if item.table else 1
        evaluate = partial(self._model.evaluate, row=number)
        unmet = next((condition for condition in item.conditions if evaluate(condition.test) is not True), None)
        return list(dict.fromkeys(read for text in unmet or [item.formula] for read in taken(text, evaluate)))

    def _steps(self, item: Item, row: int) -> Iterator[Step]:
        template = self._template
        for reference, picked in self._reads(item, row):
            column, own = Column.parse(reference), template.items.get(key_of(reference))
            if reference in template.constants:
                yield self._figure(DefaultId("", template.constants[reference]))
            elif column and column.table in template.lookups:
                yield self._looked_up(column, picked)
            elif not own or (column and column.part == "headers"):
                continue
            elif not column:
                yield self.step(own, 0)
            elif column.part:
                yield from [] if own.stem == item.stem and own.kind == "input" else [self.step(own, row)]
            elif picked is not None and picked < self._plan.tables[own.table].size:
                yield self.step(own, picked)
            else:
                yield self._column(own, item)

    def _column(self, item: Item, reader: Item) -> Step:
        """The rows of a list share one equation, so it is followed through the largest alone."""
        names = self._names[item.table]
        step = Step(item.key, item.label, None, "", counted(len(names), "row"))
        if reader.table == item.table or item.type != "number" or self._repeats(item.key):
            return step
        values = {row: self._bare(item, row)[1] for row in names}
        sizes = {row: abs(one.value) for row, one in values.items() if isinstance(one.value, int | float) and one.value}
        if not self._template.tables[item.table].grows:
            rest = f", of which {len(names) - len(sizes):,} add nothing" * (len(sizes) < len(names))
            return replace(step, origin=step.origin + rest, steps=tuple(self.step(item, row) for row in sizes))
        shown = sorted(sizes, key=lambda row: -sizes[row])[:_ROWS_SHOWN]
        others = [replace(values[row], origin="in the same way") for row in shown[1:]]
        more = f", the largest first; for another, explain {item.key} with --row" * (len(names) > 1)
        return replace(step, origin=step.origin + more, steps=(*(self.step(item, row) for row in shown[:1]), *others))

    def _looked_up(self, column: Column, row: int | None) -> Step:
        lookup = self._template.master.lookups[column.table]
        if row is None or row >= len(lookup.rows):
            label = lookup.columns[column.name].description
            return Step(str(column), label, None, "", "a column of the master, on the sheet Tables")
        return self._figure(DefaultId(column.table, list(lookup.rows)[row], column.name))

    def _figure(self, default: DefaultId) -> Step:
        master = self._template.master
        described = master.lookups[default.table].columns[default.column] if default.table else None
        label = (described or master.singles[default.key]).description
        step = Step(str(default), label, plain(master.figures.get(default)), master.unit(default), _AS_ABOVE)
        return step if self._repeats(default) else replace(step, origin="master", source=master.source(default))
