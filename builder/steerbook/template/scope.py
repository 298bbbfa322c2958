"""What each name in a formula means: a column of this row, another item, or a figure of the master."""

import re
from collections.abc import Iterable

from steerbook.errors import suggest
from steerbook.excel import formula
from steerbook.excel.formula import Column
from steerbook.master.model import Master
from steerbook.template.cases import each_formula
from steerbook.template.fields import fail
from steerbook.template.model import Item

INPUT_SUFFIXES = ("input", "default", "status", "basis")
COUNTERS = ("rows", "faults", "entry_faults", "warnings")
RESERVED_COLUMNS = ("entry", "status", "warning", "row_number")
_FIXED_KEY = re.compile(r'MATCH\("([^"]+)",(\w+)\[key\]')
_FUNCTIONS = formula.FUNCTIONS - {"ROW"}
_RESERVED_PREFIXES = ("about_", "state_")


def used_column(item: Item) -> str:
    """The column that holds a list's input once its default or its spelling is settled."""
    return f"{item.name}_used" if item.kind == "input" and (item.formula or item.type == "choice") else item.name


def check_syntax(item: Item) -> None:
    for text in item.formulas:
        if problem := formula.syntax_error(text):
            fail(item.place, f"{text} is not a formula: {problem}")
        for name in sorted(formula.functions(text) - _FUNCTIONS):
            fail(item.place, f"Templates cannot use the function {name}. {suggest(name, sorted(formula.FUNCTIONS))}")
        for reference, calls, alone in formula.in_context(text) if "]" in text else ():
            if reference.endswith("]") and not (alone and calls[-1][0] in formula.AGGREGATES):
                fail(item.place, f"{reference} is a whole column, so it must be an argument of SUM, INDEX or the like.")


class Scope:
    def __init__(self, items: Iterable[Item], lists: Iterable[str], master: Master) -> None:
        self._master = master
        self._items = {item.key: item for item in items}
        self._counters = {f"{table}_{counter}" for table in lists for counter in COUNTERS}
        self._warnings = {f"{item.table}[warning]" for item in self._items.values() if item.kind == "check"}
        self._tables = {item.table: item.place for item in self._items.values() if item.table}
        self._taken = self._claim_names()
        self.constants: dict[str, str] = {}
        self.lookups: dict[str, set[str]] = {}

    def resolve(self, item: Item) -> Item:
        if item.choices_from:
            self._lookup(item.choices_from, item).update([item.aliases] if item.aliases else [])
        resolved = each_formula(item, lambda reference: self._reference(reference, item))
        for key, table in _FIXED_KEY.findall(formula.compact(item.formula)) if "[key]" in item.formula else ():
            if table in self.lookups and key.casefold() not in map(str.casefold, self._master.lookups[table].rows):
                fail(item.place, f'{item.name} needs the row "{key}", which {table} of {self._master.path} lacks.')
        return resolved

    def _reference(self, reference: str, reader: Item) -> str:
        if column := Column.parse(reference):
            return self._column(column, reader)
        if reader.kind == "input" and reference == reader.name:
            return self._constant(reference, reader)
        if reader.table:
            if own := self._items.get(f"{reader.table}[{reference}]"):
                return str(Column(reader.table, used_column(own), "this row"))
            if reference.endswith("_input") and f"{reader.table}[{reference.removesuffix('_input')}]" in self._items:
                return str(Column(reader.table, reference.removesuffix("_input"), "this row"))
            if reference == "row_number":
                first = next(item for item in self._items.values() if item.table == reader.table)
                return f"(ROW()-ROW({Column(reader.table, first.name, 'headers')}))"
        typed = self._items.get(reference.removesuffix("_input"))
        if reference in self._items or reference in self._counters or (typed and typed.kind == "input"):
            return reference
        return self._constant(reference.removesuffix("_master"), reader)

    def _constant(self, key: str, reader: Item) -> str:
        if key not in self._master.singles:
            near = [item.name for item in self._items.values() if item.table in ("", reader.table) and item.name != key]
            hint = suggest(key, [*near, *self._master.singles], listing=0)
            fail(
                reader.place,
                f"{reader.name} uses {key}, which is neither in the template nor in the master {self._master.path}. "
                + (hint if hint.startswith("Did") else ""),
            )
        name = f"{key}_master" if key.casefold() in self._taken else key
        self.constants[name] = key
        return name

    def _column(self, column: Column, reader: Item) -> str:
        if column.part:
            fail(reader.place, f"Call this row's cell by its bare name, {column.name}.")
        if own := self._items.get(str(column)):
            return str(column._replace(name=used_column(own)))
        if str(column) in self._warnings:
            return str(column)
        tables = self._tables
        lookup = self._master.lookups.get(column.table)
        if column.table in tables or lookup is None:
            known = [item.name for item in self._items.values() if item.table == column.table]
            if known:
                fail(reader.place, f"{column.table} has no column {column.name}. {suggest(column.name, known)}")
            hint = suggest(column.table, [*tables, *self._master.lookups])
            fail(reader.place, f"There is no table {column.table} here or in the master {self._master.path}. {hint}")
        if column.name not in lookup.columns:
            hint = suggest(column.name, lookup.columns)
            fail(reader.place, f"{column.table} of {self._master.path} has no column {column.name}. {hint}")
        self._lookup(column.table, reader).add(column.name)
        return str(column)

    def _lookup(self, table: str, reader: Item) -> set[str]:
        """Only a table that is used takes its name, so that the master can gain tables and break no template."""
        if table in self._taken:
            fail(self._taken[table], f"The name {table} is taken by the master's table, which {reader.name} needs.")
        return self.lookups.setdefault(table, set())

    def _claim_names(self) -> dict[str, str]:
        """Excel's names ignore case, and tables share them."""
        tables = self._tables
        taken = {name.casefold(): "a counter" for name in self._counters}
        taken |= {f"{table}[{name}]".casefold(): "a built-in column" for table in tables for name in RESERVED_COLUMNS}
        claims = list(tables.items())
        for item in self._items.values():
            if not item.table and item.name.lower().startswith(_RESERVED_PREFIXES):
                fail(item.place, f"Names that start with {' or '.join(_RESERVED_PREFIXES)} belong to the workbook.")
            claims.append((item.key, item.place))
            if item.table and used_column(item) != item.name:
                claims.append((f"{item.table}[{used_column(item)}]", item.place))
            elif item.kind == "input" and not item.table:
                claims += [(f"{item.name}_{suffix}", item.place) for suffix in INPUT_SUFFIXES]
        for name, place in claims:
            if name.casefold() in taken:
                fail(place, f"The name {name} is already taken ({taken[name.casefold()]}). Names ignore case.")
            taken[name.casefold()] = place
        return taken
