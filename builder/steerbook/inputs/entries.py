"""Inputs as they are gathered from files: each turned into what its cell will hold, with where it came from."""

import datetime
import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from numbers import Real

from steerbook.excel import numerals
from steerbook.excel.read.sheet import serial_date
from steerbook.excel.values import CellError, Value, exact
from steerbook.plan.model import Slot
from steerbook.template.choices import matching_choices
from steerbook.template.model import Item, Template

_MAX_TEXT = 32_767


def spelling(text: str) -> str:
    """What is left of a key or a header when case, spaces and punctuation are set aside."""
    return re.sub(r"[\W_]+", "", text.casefold().replace("%", "percent"))


def by_spelling(items: Iterable[Item]) -> dict[str, Item]:
    """Each item under its key and its label, with and without its unit. A label that two share finds neither."""
    items = list(items)
    found: dict[str, list[Item]] = {}
    for item in items:
        for text in {spelling(words + unit) for words in (item.name, item.label) for unit in ("", item.unit)}:
            found.setdefault(text, []).append(item)
    return {text: owners[0] for text, owners in found.items() if len(owners) == 1} | {
        spelling(i.name): i for i in items
    }


@dataclass
class Entries:
    template: Template
    values: dict[Slot, Value] = field(default_factory=dict)
    places: dict[Slot, str] = field(default_factory=dict)
    sizes: dict[str, int] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    refused: set[Slot] = field(default_factory=set)

    def new_row(self, table: str, place: str) -> int:
        row = self.sizes.get(table, 0)
        self.sizes[table] = row + 1
        self.places[Slot("", table, row)] = place
        return row

    def put(
        self, slot: Slot, item: Item | None, given: object, place: str, decimal: numerals.Decimal | None = None
    ) -> None:
        """`item` is None for a basis."""
        try:
            value = self._value(item, _plain(given), decimal)
        except ValueError as error:
            self.problems.append(f"{place}  {slot.name}: {error}")
            self.refused.add(slot)
            return
        if value is not None and slot in self.values:
            self.problems.append(f"{place}  {slot.name} is also given at {self.places[slot]}. Keep one of them.")
        self.places[slot] = place
        if value is not None:  # a spreadsheet keeps 15 digits, and the stored results must be those of what it keeps
            self.values[slot] = float(exact(value)) if isinstance(value, float) else value

    def _value(self, item: Item | None, value: Value, decimal: numerals.Decimal | None) -> Value:
        if value is None or isinstance(value, CellError):
            return value
        if item and item.type == "number":
            if not isinstance(value, str):
                return value
            return numerals.parse(
                value,
                decimal or ("point" if item.range.is_fraction and "," not in value else None),
                numerals.percent_of(item.unit, item.range),
            )
        if item and item.type == "choice":
            found = matching_choices(item, value, self.template)
            choice = found[0] if len(found) == 1 else exact(value)
            return float(choice) if len(found) == 1 and re.fullmatch(r"[1-9]\d{0,8}", choice) else choice
        return value if item and item.type == "date" else exact(value)


def _plain(given: object) -> Value:
    if given is None or isinstance(given, bool | CellError):
        return given
    if isinstance(given, str):
        if len(given) > _MAX_TEXT:
            raise ValueError(f"it has {len(given):,} characters, and a cell holds {_MAX_TEXT:,}.")
        return given.encode("utf-8", "replace").decode().replace("\r\n", "\n").replace("\xa0", " ").strip() or None
    if isinstance(given, datetime.date):
        return serial_date(datetime.datetime(given.year, given.month, given.day))
    if isinstance(given, Real):
        if not -1e300 < given < 1e300 or math.isnan(given):  # type: ignore[operator]
            raise ValueError("it is not a finite number.")
        return float(given)
    raise ValueError("it must be one number or one piece of text.")
