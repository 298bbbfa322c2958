"""The results of a workbook that somebody reads, and whose moves are therefore reported."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from steerbook.audit.effects import moved
from steerbook.calculate.model import Model
from steerbook.calculate.outcome import filled_rows
from steerbook.excel.address import Address
from steerbook.excel.values import exact, result
from steerbook.template.model import Item, Template
from steerbook.template.order import reads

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
    plan = model.plan

    def today(item: Item) -> str:
        names = renamed or {}
        table = names.get(item.table, item.table)
        return names.get(item.key, f"{table}[{item.name}]" if table else item.name)

    singles = [*_reported(plan.template), *(i for i in plan.template.scalars("calculation") if today(i) in also)]
    found: dict[Key, Result] = {(today(i), None): Result(i, plan.names[i.name]) for i in singles}
    for table in plan.template.tables.values():
        area, items = (
            plan.tables[table.name],
            [
                item
                for item in table.of("calculation")
                if (item.result or today(item) in also) and item.type == "number"
            ],
        )
        for row in filled_rows(model, table):
            subject = exact(model[area.at(row, area.columns[0])]) or f"row {row + 1}"
            fixed = () if table.grows else table.fixed_rows[row]
            found |= {
                (today(i), row if table.grows else subject): Result(i, area.at(row, i.name), subject, fixed)
                for i in items
            }
    return found


def moving(results: Mapping[Key, Result], one: Model, other: Model) -> set[Key]:
    return {key for key, at in results.items() if moved(result(one[at.address]), result(other[at.address]))}
