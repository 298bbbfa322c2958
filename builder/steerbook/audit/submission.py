"""A submitted workbook, opened: where it came from, what was typed in it, and what that honestly gives."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from steerbook.audit import lists
from steerbook.audit.origin import trace
from steerbook.calculate.model import Model
from steerbook.excel.address import Address
from steerbook.excel.read.book import Book
from steerbook.excel.read.workbook import read_book
from steerbook.excel.sandbox import NotComputable, Sandbox
from steerbook.excel.values import CellError, Value, is_blank, kept
from steerbook.plan.model import Slot
from steerbook.plan.workbook import plan_workbook
from steerbook.template.context import Context
from steerbook.template.model import Template

LOST = CellError("no cell, since that was deleted")
UNCOMPUTED = CellError("a formula with no stored result, which only a spreadsheet program can compute")


@dataclass
class Typed:
    """Inputs under today's keys."""

    values: dict[Slot, Value] = field(default_factory=dict)
    places: dict[Slot, Address] = field(default_factory=dict)
    formulas: dict[Slot, str] = field(default_factory=dict)
    trusted: dict[Slot, Address] = field(default_factory=dict)  # rests on that cell's stored result, not computed
    sizes: dict[str, int] = field(default_factory=dict)
    orphans: dict[Slot, Address] = field(default_factory=dict)  # typed under a key that today's template lacks


def todays_slot(slot: Slot, today: Template) -> Slot | None:
    renamed = today.renamed
    if not slot.table:
        key, suffix = (
            (slot.name, "")
            if slot.name in today.inputs
            else (slot.name.removesuffix("_basis"), "_basis" * slot.name.endswith("_basis"))
        )
        key = renamed.get(key, key)
        return Slot(key + suffix) if key in today.inputs else None
    table = renamed.get(slot.table, slot.table)
    key = renamed.get(slot.key, f"{table}[{slot.name}]")
    item = today.items.get(key)
    return Slot(item.name, item.table, slot.row) if item and item.kind == "input" else None


class Submission:
    def __init__(self, path: Path, context: Context) -> None:
        """Raises Unreadable."""
        self.context = context
        self.book: Book = read_book(path)
        self.today, self.placement, self.differences, self.unknown_version = trace(self.book, context)
        self.plan = self.placement.plan
        self._sandbox = Sandbox(self.book)
        self.typed = Typed()
        self.own_inputs: dict[Slot, Value] = {}  # under the keys of the version that it was built from
        for slot, at in self._by_name() if self.unknown_version else self._by_place():
            self._take(slot, at)

    @cached_property
    def as_built(self) -> Model:
        """The honest workbook of the submission's own version and edition."""
        return Model(self.plan, self.own_inputs)

    @cached_property
    def honest(self) -> Model:
        """The honest workbook of today's template and master."""
        if self.plan.template is self.today and not self.unknown_version:
            return self.as_built
        return Model(plan_workbook(self.today, self.typed.sizes), self.typed.values)

    @property
    def outdated_template(self) -> bool:
        built_from, today = self.plan.template, self.today
        return bool(self.unknown_version) or (built_from.place, built_from.format) != (today.place, today.format)

    @property
    def blank(self) -> bool:
        return all(is_blank(value) or value is LOST for value in self.typed.values.values()) and not self.typed.orphans

    def shown(self, at: Address, planned: Address) -> Value:
        """What a reader finds in one of our cells. A file may store no results."""
        value, formula, _ = self.book.get(at)
        return self.as_built[planned] if formula and value is None else value

    def honest_value(self, at: Address) -> tuple[Value] | None:
        """For a Sandbox in which all our cells are as they should be."""
        planned = self.placement.planned_at.get(at)
        cell = self.plan.cell(planned) if planned else None
        ours = cell and (cell.formula or cell.role in ("entry", "default"))
        return (self.as_built[planned],) if planned and ours else None

    def _take(self, slot: Slot, at: Address | None) -> None:
        cell = self.book.get(at) if at else None
        value: Value = cell.value if cell else None if slot.name.endswith("basis") else LOST
        text = (cell.formula or self._sandbox.formula_over(at)) if at and cell else None
        value = self._computed(at) if at and text else kept(value)
        today = todays_slot(slot, self.today)
        if value is not None:
            self.own_inputs[slot] = value
        if today is None:
            if at and not is_blank(value):
                self.typed.orphans[slot] = at
            return
        if today.table:
            self.typed.sizes[today.table] = max(self.typed.sizes.get(today.table, 0), today.row + 1)
        if value is not None:
            self.typed.values[today] = value
        if at:
            self.typed.places[today] = at
        if at and text:
            self.typed.formulas[today] = text
            if source := self._sandbox.trusted(at):
                self.typed.trusted[today] = source

    def _computed(self, at: Address) -> Value:
        try:
            return self._sandbox.value(at)
        except NotComputable:
            return UNCOMPUTED

    def _by_place(self) -> Iterator[tuple[Slot, Address | None]]:
        return ((slot, self.placement.find(self.plan.address(slot))) for slot in self.plan.slots())

    def _by_name(self) -> Iterator[tuple[Slot, Address | None]]:
        """With no plan of that version to compare, the names and tables are all there is to go by."""
        for key in (
            entry.name.removesuffix("_input")
            for entry in self.book.names
            if entry.name.endswith("_input") and not entry.sheet
        ):
            yield Slot(key), self.book.target(f"{key}_input")
            yield Slot(f"{key}_basis"), self.book.target(f"{key}_basis")
        for area in self.book.tables.values():
            status = area.column("status")
            if not status:
                continue
            spec = self.today.lists.get(self.today.renamed.get(area.name, area.name))
            former: Mapping[str, str] = {
                s.name: key for key in area.columns if (s := todays_slot(Slot(key, area.name), self.today))
            }
            inside, below = (
                lists.list_rows(self.book, area, spec, former) if spec else (lists.filled_rows(self.book, area), [])
            )
            for index, row in enumerate([*inside, *below]):
                for column, key in enumerate(area.columns[: status - area.left], area.left):
                    yield Slot(key, area.name, index), Address(area.sheet, row, column)
