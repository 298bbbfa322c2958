"""A template after its includes, names and cases are resolved. Formulas here hold the workbook's own references."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import Any, Literal, NamedTuple

from steerbook.excel.ranges import Range
from steerbook.master.model import Master

FORMAT = 2
Kind = Literal["input", "calculation", "check", "rule"]
_THIS_ROW = re.compile(r"\w+\[\[#This Row\],\[(\w+)\]\]")


def readable(formula: str) -> str:
    """A formula with this row's cells called by their bare column names."""
    return _THIS_ROW.sub(r"\1", formula)


class Condition(NamedTuple):
    test: str
    otherwise: str = '"n/a"'


class Brings(NamedTuple):
    """The rows that a choice adds to another list: those of a table of the master that name the choice."""

    source: str  # the master's table; its column named like the input holds the choice
    into: str
    link: str  # the column of `into` that takes the first input of the row that chose
    copy: str  # the column that is copied from `source` to `into`


@dataclass(frozen=True, eq=False)
class Item:
    """An input, an equation, a check (which warns) or a rule (which withholds); alone, or as a table's column."""

    kind: Kind
    name: str
    place: str
    label: str = ""
    table: str = ""
    type: str = "number"  # number, text, date or choice
    unit: str = ""
    formula: str = ""  # an input's default, an equation, or the test that a check fails on
    conditions: tuple[Condition, ...] = ()
    source: str = ""
    note: str = ""
    eq: str = ""
    format: str = "number"
    case: int | None = None
    stem: str = ""  # the name without its case
    required: bool = False
    range: Range = field(default_factory=Range)
    choices: tuple[str, ...] = ()
    choices_from: str = ""
    aliases: str = ""
    override: bool = False  # typing a value replaces a default of the method, rather than stating a fact
    message: str = ""
    at: str = ""
    empirical: bool = False
    result: bool = False
    repeat: bool = False  # a later copy of a for_each item
    gates: tuple[str, ...] = ()  # rules that must hold before this is computed
    headings: tuple[str, ...] = ()  # other words that people head this input's column with
    first: bool = False  # stands at the top of Inputs, with the required ones
    folded: bool | None = None  # None leaves it to the layout
    usual_from: float | None = None  # a smaller per cent was probably typed as a fraction
    corrected: str = ""  # why its value differs from that of earlier versions
    detail: str = ""  # a formula for words that follow the message
    suggestions: str = ""  # a list's column that a text input offers as a drop-down
    brings: Brings | None = None
    width: str = ""  # of its column, if the layout is not to choose

    def changed(self, **fields: Any) -> "Item":
        """As `dataclasses.replace`, which is slow with so many fields."""
        copy = object.__new__(Item)
        vars(copy).update(vars(self), **fields)
        return copy

    @property
    def key(self) -> str:
        return f"{self.table}[{self.name}]" if self.table else self.name

    @property
    def formulas(self) -> list[str]:
        return list(filter(None, chain((self.formula, self.detail), *self.conditions)))

    @property
    def equation(self) -> str:
        """The formula as an assessor reads it."""
        text = re.sub(r"(?<![\w\"])(\w+)_master\b", r"\1", readable(self.formula))
        for test, otherwise in reversed(self.conditions):
            if not test.endswith('_in_use="yes"'):
                text += f", if {readable(test)}" + ("" if otherwise == '"n/a"' else f"; else {readable(otherwise)}")
        return text


@dataclass(frozen=True, eq=False)
class Table:
    """A list that grows as the assessor types, or one with fixed rows, each of which has its own formulas."""

    name: str
    title: str
    sheet: str
    note: str
    items: tuple[Item, ...]
    fixed_rows: tuple[tuple[Item, ...], ...] = ()
    spare: int = 0  # rows that a blank workbook has ready, if more than usual

    def of(self, kind: Kind) -> list[Item]:
        return [item for item in self.items if item.kind == kind]

    @property
    def grows(self) -> bool:
        return not self.fixed_rows


@dataclass(frozen=True, eq=False)
class Mirror:
    """A table for reading, whose rows all have the same formulas and show the rows of lists. Nothing reads it."""

    name: str
    title: str
    sheet: str
    note: str
    items: tuple[Item, ...]
    follows: Mapping[str, int]  # list -> how many lines each of its rows may need
    lines: str  # a formula for how many lines there are to show
    reported: bool = False  # its lines are among the results
    spare: int = 0

    def most_lines(self, sizes: Mapping[str, int]) -> int:
        return sum(count * sizes.get(table, 0) for table, count in self.follows.items())


@dataclass(frozen=True, eq=False)
class Section:
    title: str
    sheet: str
    note: str
    items: tuple[Item, ...]
    block: str = ""  # set where inputs and results stand together and stay quiet until something is typed
    table: str = ""

    def of(self, *kinds: Kind) -> list[Item]:
        return [item for item in self.items if item.kind in kinds]


class Shown(NamedTuple):
    """A cell of a view: fixed text, or the echo of an item."""

    text: str = ""
    item: Item | None = None
    row: int | None = None  # of a fixed table


class Chart(NamedTuple):
    type: str
    title: str
    unit: str
    columns: tuple[int, ...]
    across: str = ""


class View(NamedTuple):
    title: str
    note: str
    headers: tuple[str, ...]
    rows: tuple[tuple[Shown, ...], ...]
    chart: Chart | None = None


@dataclass(frozen=True, eq=False)
class Template:
    name: str
    place: str
    title: str
    version: int
    description: str
    documents: tuple[str, ...]
    cases: tuple[str, ...]
    sections: tuple[Section, ...]
    tables: Mapping[str, Table]
    order: tuple[Item, ...]  # every item, each after all that it reads
    headline: tuple[Item, ...]
    summary: tuple[View, ...]
    results: tuple[View, ...]
    renamed: Mapping[str, str]
    master: Master
    constants: Mapping[str, str]  # name in the workbook -> key in the master
    lookups: Mapping[str, tuple[str, ...]]  # table of the master -> the columns that the workbook needs
    mirrors: Mapping[str, Mirror]
    format: int  # of the workbook that it is laid out as

    @cached_property
    def items(self) -> dict[str, Item]:
        return {item.key: item for item in self.order}

    @cached_property
    def inputs(self) -> dict[str, Item]:
        return {item.name: item for item in self.scalars("input")}

    @cached_property
    def lists(self) -> dict[str, Table]:
        return {name: table for name, table in self.tables.items() if table.grows}

    @property
    def fixed_items(self) -> Iterator[Item]:
        """Those of every row of the tables with fixed rows."""
        return (item for table in self.tables.values() for row in table.fixed_rows for item in row)

    def scalars(self, *kinds: Kind) -> Iterator[Item]:
        return (item for section in self.sections if not section.table for item in section.of(*kinds))

    def choices(self, item: Item) -> tuple[str, ...]:
        return tuple(self.master.lookups[item.choices_from].rows) if item.choices_from else item.choices

    def brought(self, item: Item, choice: str) -> list[str]:
        """What each row that this choice brings has in the copied column."""
        assert item.brings
        rows = self.master.lookups[item.brings.source].rows.values()
        return [str(row[item.brings.copy]) for row in rows if str(row[item.name]).casefold() == choice.casefold()]
