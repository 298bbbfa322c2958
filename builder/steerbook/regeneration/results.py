"""The results of a workbook that somebody reads, and whose moves are therefore reported."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import takewhile
from typing import NamedTuple

from steerbook.audit.effects import moved
from steerbook.calculate.model import Model
from steerbook.calculate.outcome import filled_rows
from steerbook.excel.address import Address
from steerbook.excel.values import exact, result
from steerbook.template.model import Item, Mirror, Table, Template
from steerbook.template.order import reads
from steerbook.template.scope import used_column

Key = tuple[str, object]  # a result, and its row if it is in a table


class Result(NamedTuple):
    item: Item
    address: Address
    subject: str = ""  # the row's name, in a table
    row: Sequence[Item] = ()  # its items, in a fixed table


def _reported(template: Template) -> list[Item]:
    """Results that somebody reads: those shown, and those that nothing else uses."""
    shown = {cell.item for view in (*template.summary, *template.results) for row in view.rows for cell in row} | set(
        template.headline
    )
    used = {key for item in template.order for key in reads(item)}
    return [
        i
        for i in template.scalars("calculation")
        if i.type == "number" and (i.result or i in shown or i.name not in used)
    ]


def results_of(model: Model, renamed: Mapping[str, str] | None = None, also: Collection[str] = ()) -> dict[Key, Result]:
    """Under today's keys, for a model of an earlier version. `also` are keys that count as results whatever it says."""

    def today(item: Item) -> str:
        names = renamed or {}
        table = names.get(item.table, item.table)
        return names.get(item.key, f"{table}[{item.name}]" if table else item.name)

    template = model.plan.template
    singles = [*_reported(template), *(item for item in template.scalars("calculation") if today(item) in also)]
    found: dict[Key, Result] = {(today(item), None): cells_of(model, item)[None] for item in singles}
    for table in template.tables.values():
        items = [i for i in table.of("calculation") if (i.result or today(i) in also) and i.type == "number"]
        for row, first in _rows(model, table):
            found |= {(today(item), row): _in_row(model, first, item) for item in items}
    for mirror in (mirror for mirror in template.mirrors.values() if mirror.reported):
        found |= {(today(one.item), line): one for line, one in _lines(model, mirror)}
    return found


def _lines(model: Model, mirror: Mirror) -> Iterator[tuple[object, Result]]:
    """The figures of a table for reading. A line is known by its words, since one may come or go above it."""
    area, shown = model.plan.tables[mirror.name], [item for item in mirror.items if not item.folded]
    naming, seen = list(takewhile(lambda item: item.type == "text", shown)), Counter[str]()
    for row in takewhile(lambda row: model[area.at(row, area.columns[0])], range(area.size)):
        subject = ", ".join(exact(model[area.at(row, item.name)]) for item in naming) or f"row {row + 1}"
        seen[subject] += 1
        for item in (item for item in shown if item.type == "number"):
            yield (subject, seen[subject]), Result(item, area.at(row, item.name), subject)


def cells_of(model: Model, item: Item) -> dict[object, Result]:
    """An item's one cell under None, or its cell in each filled row."""
    if not item.table:
        return {None: Result(item, model.plan.names[item.name])}
    return {row: _in_row(model, first, item) for row, first in _rows(model, model.plan.template.tables[item.table])}


def _rows(model: Model, table: Table) -> Iterator[tuple[object, Result]]:
    """The first cell of each filled row. A list's rows are known by their numbers, and others by their subjects."""
    area = model.plan.tables[table.name]
    for row in filled_rows(model, table):
        at = area.at(row, area.columns[0])
        subject = exact(model[at]) or f"row {row + 1}"
        yield (
            row if table.grows else subject,
            Result(table.items[0], at, subject, () if table.grows else table.fixed_rows[row]),
        )


def _in_row(model: Model, first: Result, item: Item) -> Result:
    area = model.plan.tables[item.table]
    column = used_column(item) if used_column(item) in area.columns else item.name
    return first._replace(item=item, address=first.address._replace(column=area.at(0, column).column))


def moving(results: Mapping[Key, Result], one: Model, other: Model) -> set[Key]:
    return {key for key, at in results.items() if moved(result(one[at.address]), result(other[at.address]))}
