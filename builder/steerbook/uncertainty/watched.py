"""The results that a simulation watches, each with its cell."""

from collections.abc import Iterator
from typing import NamedTuple

from steerbook.calculate.model import Model
from steerbook.excel.address import Address
from steerbook.excel.values import exact
from steerbook.template.model import Item
from steerbook.uncertainty.quantities import NAMING_COLUMNS, label_of, named_rows
from steerbook.uncertainty.record import Result


class Line(NamedTuple):
    """The results on one line of a mirror. They are of one thing only while the cells that name it stay the same."""

    naming: list[Address]
    results: dict[Result, Address]


def _result(model: Model, item: Item, address: Address, row: str = "", called: str = "") -> tuple[Result, Address]:
    value = model[address]
    key = f"{item.table}[{row}].{item.name}" if row else item.name
    label = label_of(item, model) + f" ({called})" * bool(row)
    return Result(key, label, item.unit, value if isinstance(value, float) else None), address


def single_results(model: Model) -> dict[Result, Address]:
    """The headline first."""
    template = model.plan.template
    items = dict.fromkeys((*template.headline, *template.scalars("calculation")))
    return dict(_result(model, item, model.plan.names[item.name]) for item in items if item.type == "number")


def row_results(model: Model) -> dict[Result, Address]:
    """The answers of each row of the lists and fixed tables."""
    found: dict[Result, Address] = {}
    for name, table in model.plan.template.tables.items():
        numbers = [item for item in table.of("calculation") if item.type == "number"]
        answers = [item for item in numbers if item.result] or ([] if table.grows else numbers)
        for row, short, _, called in named_rows(model, table):
            area = model.plan.tables[name]
            found.update(_result(model, item, area.at(row, item.name), short, called) for item in answers)
    return found


def reported_lines(model: Model) -> Iterator[Line]:
    for name, mirror in model.plan.template.mirrors.items():
        area, shown = model.plan.tables[name], [item for item in mirror.items if not item.folded]
        for row in range(area.size if mirror.reported else 0):
            naming = [area.at(row, item.name) for item in shown[:NAMING_COLUMNS] if item.type == "text"]
            if model[naming[0]]:
                called = ", ".join(exact(model[address]) for address in naming)
                numbers = (item for item in shown if item.type == "number")
                results = (_result(model, item, area.at(row, item.name), str(row + 1), called) for item in numbers)
                yield Line(naming, {result: address for result, address in results if result.value is not None})
