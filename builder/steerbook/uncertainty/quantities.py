"""The figures of a workbook that can be varied, and their keys."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from steerbook.calculate.model import Model
from steerbook.calculate.outcome import filled_rows
from steerbook.errors import suggest
from steerbook.excel.address import Address
from steerbook.excel.ranges import Range
from steerbook.excel.values import NOT_APPLICABLE, WITHHELD, Value, exact, is_blank, quoted
from steerbook.plan.model import Plan, Slot
from steerbook.template.model import Item, Table

YOURS, DEFAULT, MASTER, CHOICE = "yours", "default", "master", "choice"
NAMING_COLUMNS = 3
_CONSTANTS = "constants"  # the master's sheet of unit conversions and laws of nature
_EXPONENT = re.compile(r"\^\s*(\w+)")


@dataclass(frozen=True, eq=False)
class Quantity:
    """A single input, a cell of a list, or a figure of the master."""

    key: str
    label: str
    unit: str
    origin: str
    address: Address
    value: float | str | None  # as used
    range: Range
    slot: Slot | None = None
    item: Item | None = None
    exact: bool = False  # a constant or a code, which nobody could measure
    exponent: bool = False  # of a fitted equation
    alias: str = ""  # of a cell of a list: its key by the row's number


def _used(value: Value) -> float | str | None:
    return value if isinstance(value, float | str) and value not in (WITHHELD, NOT_APPLICABLE, "") else None


def label_of(item: Item, model: Model) -> str:
    return item.label + ("" if item.case is None else f", {model.plan.template.cases[item.case]}")


class NamedRow(NamedTuple):
    row: int
    short: str  # stands for it in a key: its name if that can, or else `number`
    number: str
    called: str  # in a label


def named_rows(model: Model, table: Table) -> Iterator[NamedRow]:
    """Each row in use. Where another row is named 2, the second is "row 2", since 2 could mean either."""
    area = model.plan.tables[table.name]
    naming = [item for item in (table.of("input") or table.items)[:NAMING_COLUMNS] if item.type in ("text", "choice")]
    words = {row: [exact(model[area.at(row, item.name)]) for item in naming] for row in filled_rows(model, table)}
    taken = Counter(_parts(own[0]) for own in words.values() if own)
    for row, own in words.items():
        unique = own and taken[_parts(own[0])] == 1 and re.search(r"[^\W\d]", own[0])
        named = unique and naming[0].type == "text" and not naming[0].suggestions  # and not after another list's row
        called = own[0] if named else ", ".join(filter(None, own)) or f"row {row + 1}"
        number = str(row + 1)
        if taken[(number,)] > (bool(own) and _parts(own[0]) == (number,)):
            number = f"row {number}"
        yield NamedRow(row, own[0] if unique else number, number, called)


def used_cell(plan: Plan, slot: Slot) -> Address:
    """Where an input stands once its default is filled in, be that by the builder or by the template."""
    if not slot.table:
        return plan.names[slot.name]
    area, used = plan.tables[slot.table], f"{slot.name}_used"
    return area.at(slot.row, used if used in area.columns else slot.name)


def _input(model: Model, item: Item, slot: Slot, key: str, label: str, used: Value) -> Quantity:
    origin = CHOICE if item.type == "choice" else DEFAULT if is_blank(model.inputs.get(slot)) else YOURS
    return Quantity(key, label, item.unit, origin, model.plan.address(slot), _used(used), item.range, slot, item)


def quantities(model: Model) -> Iterator[Quantity]:
    """Those that many cells may read come first, and the cells of lists last."""
    plan, template = model.plan, model.plan.template
    for name, item in template.inputs.items():
        if item.type in ("number", "choice"):
            yield _input(model, item, Slot(name), name, label_of(item, model), model.named(name))
    yield from _figures_of_the_master(model)
    for name, table in template.lists.items():
        for row, short, number, called in named_rows(model, table):
            for item in (item for item in table.of("input") if item.type in ("number", "choice")):
                key, label = f"{name}[{short}].{item.name}", f"{label_of(item, model)} ({called})"
                slot = Slot(item.name, name, row)
                found = _input(model, item, slot, key, label, model[used_cell(plan, slot)])
                yield replace(found, alias=f"{name}[{number}].{item.name}")


def _figures_of_the_master(model: Model) -> Iterator[Quantity]:
    plan, template = model.plan, model.plan.template
    exponents = {name for item in template.order for name in _EXPONENT.findall(item.formula)}
    for name, key in template.constants.items():
        single = template.master.singles[key]
        words = (name, single.description, single.unit, MASTER)
        constant, at = single.table == _CONSTANTS, plan.names[name]
        yield Quantity(*words, at, single.value, single.range, exact=constant, exponent=name in exponents)
    for figure, address in plan.defaults.items():
        column = template.master.lookups[figure.table].columns[figure.column] if figure.table else None
        if column and column.range and isinstance(value := model[address], float):
            words = (str(figure), f"{column.description} ({figure.key})", column.unit, MASTER)
            yield Quantity(
                *words, address, value, column.range, exact=column.range.whole and not column.unit.strip("-")
            )


def _parts(key: str) -> tuple[str, ...]:
    return tuple(re.findall(r"[^\s\[\].!$'\"]+", key.casefold()))


class Keys:
    """Finds a quantity by its key, by the number of its row, or by the cell in which it is typed."""

    def __init__(self, model: Model, places: Mapping[Slot, Address]) -> None:
        self._template = template = model.plan.template
        self.quantities = list(quantities(model))
        self._known: dict[tuple[str, ...], Quantity] = {}
        for one in self.quantities:
            if one.slot and one.slot in places:
                self._known[_parts(str(places[one.slot]))] = one
            if one.alias:
                self._known[_parts(one.alias)] = one
        self._known |= {_parts(one.key): one for one in self.quantities}
        for old, new in template.renamed.items():
            if _parts(new) in self._known:
                self._known.setdefault(_parts(old), self._known[_parts(new)])

    def find(self, key: str) -> Quantity:
        """Raises ValueError."""
        if found := self._known.get(_parts(key)):
            return found
        template, parts = self._template, _parts(key)
        item = next((item for item in template.order if _parts(item.key) == parts), None)
        if item and item.kind != "input":
            raise ValueError(f"{item.key} is computed, so it takes no range. Give ranges to the inputs behind it.")
        if item and item.type not in ("number", "choice"):
            raise ValueError(f"{item.key} is a {item.type}, so it takes no range.")
        cells = [one for one in self.quantities if one.alias]
        column = [one.key for one in cells if parts and _parts(one.key)[-1] == parts[-1]]
        column = [one for one in column if _parts(one)[0] == parts[0]] or column
        if column:
            raise ValueError(f"{quoted(key)} names no cell of a list. Name one row, as in: {'; '.join(column[:4])}.")
        hint = suggest(key, [one.key for one in self.quantities], listing=0)
        hint = hint if hint.startswith("Did") else "`steerbook simulate FILE --starter ranges.csv` lists the keys."
        raise ValueError(f"{quoted(key)} is not an input or a default of {template.name}. {hint}")
