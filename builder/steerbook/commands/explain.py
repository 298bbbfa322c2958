"""How a result follows from inputs and defaults."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from steerbook.audit.submission import Submission
from steerbook.calculate.model import Model
from steerbook.calculate.outcome import filled_rows
from steerbook.errors import SteerbookError, suggest
from steerbook.excel import formula
from steerbook.excel.formula import Column
from steerbook.excel.read.package import Unreadable
from steerbook.excel.values import NOT_APPLICABLE, Plain, Value, counted, exact, plain
from steerbook.files.locations import Location, Locations
from steerbook.master.model import DefaultId
from steerbook.plan.model import Slot
from steerbook.plan.validation import DEFAULT, YOURS
from steerbook.template.context import Context
from steerbook.template.model import Item

_ROWS_SHOWN = 3
_LOOKUP = re.compile(r'INDEX\((\w+)\[(\w+)\],(?:MATCH\()?("[^"]*"|\w+\[\[#This Row\],\[\w+\]\]|\w+)[,)]')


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
    defaults: Location | None = None,
    previous: Locations = None,
    templates: Locations = None,
) -> Step:
    """The honest derivation of a result. For a table's column, `row` is a row's name, or its number from 1."""
    try:
        model = Submission(Path(path), Context.of(defaults, previous, templates)).honest
    except Unreadable as error:
        raise SteerbookError(f"{path}  {error}") from None
    item = _item(model, key, str(path))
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
    def __init__(self, model: Model) -> None:
        self._model, self._plan, self._template = model, model.plan, model.plan.template
        self._seen: set[tuple[str, int]] = set()

    def step(self, item: Item, row: int) -> Step:
        table = self._template.tables.get(item.table)
        if table and table.fixed_rows:
            item = next(one for one in table.fixed_rows[row] if one.name == item.name)
        value = self._value(item.key, row)
        key = (
            f"{item.table}[{_row_names(self._model, item.table).get(row) or row + 1}].{item.name}"
            if table
            else item.name
        )
        if (item.key, row) in self._seen:
            return Step(key, item.label, plain(value), item.unit, "as above")
        self._seen.add((item.key, row))
        origin, derived = self._origin(item, row)
        steps = tuple(self._reads(item, row)) if derived and value != NOT_APPLICABLE else ()
        return Step(key, item.label, plain(value), item.unit, origin, item.source if derived else "", steps)

    def _value(self, key: str, row: int) -> Value:
        column = Column.parse(key)
        return self._model[self._plan.tables[column.table].at(row, column.name)] if column else self._model.named(key)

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

    def _reads(self, item: Item, row: int) -> Iterator[Step]:
        references = dict.fromkeys(reference for text in item.formulas for reference in formula.references(text))
        for reference in references:
            column = Column.parse(reference)
            if reference in self._template.constants:
                single = self._template.master.singles[self._template.constants[reference]]
                yield Step(single.key, single.description, plain(single.value), single.unit, "master", single.source)
            elif (
                column
                and column.part == "this row"
                and (own := self._template.items.get(f"{column.table}[{column.name}]"))
            ):
                yield from [] if own.stem == item.stem and own.kind == "input" else [self.step(own, row)]
            elif column and not column.part and column.table in self._template.tables:
                yield self._column(self._template.items[reference], item)
            elif column and column.table in self._template.lookups and column.name != "key":
                yield from self._looked_up(column, item, row)
            elif reference in self._template.items:
                yield self.step(self._template.items[reference], 0)

    def _column(self, item: Item, reader: Item) -> Step:
        rows = list(_row_names(self._model, item.table))
        shown = (
            []
            if reader.table == item.table
            else rows[: _ROWS_SHOWN if self._template.tables[item.table].grows else None]
        )
        more = f"; for the others, explain {item.key} with --row" if 0 < len(shown) < len(rows) else ""
        return Step(
            item.key,
            item.label,
            None,
            "",
            counted(len(rows), "row") + more,
            "",
            tuple(self.step(item, row) for row in shown),
        )

    def _looked_up(self, column: Column, item: Item, row: int) -> Iterator[Step]:
        master = self._template.master
        lookup = master.lookups[column.table]
        keys = []
        for table, name, given in _LOOKUP.findall(formula.compact(item.formula)):
            if (table, name) == column[:2]:
                value = (
                    given.strip('"')
                    if given[0] == '"'
                    else self._value(given, row)
                    if given in self._plan.names or "[" in given
                    else None
                )
                keys += (
                    list(lookup.rows)[int(value) - 1 : int(value)]
                    if isinstance(value, float)
                    else [k for k in lookup.rows if k == value]
                )
        for key in dict.fromkeys(keys):
            default = DefaultId(column.table, key, column.name)
            yield Step(
                str(default),
                lookup.columns[column.name].description,
                plain(master.figures[default]),
                master.unit(default),
                "master",
                master.source(default),
            )
        if not keys:
            yield Step(
                str(column),
                lookup.columns[column.name].description,
                None,
                "",
                "a column of the master, on the sheet Tables",
            )
