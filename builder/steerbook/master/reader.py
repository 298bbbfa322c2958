"""From defaults.xlsx to a Master, with every fault named by its cell."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from steerbook.errors import SteerbookError, suggest
from steerbook.excel import numerals
from steerbook.excel.address import Address
from steerbook.excel.names import name_fault
from steerbook.excel.ranges import Range
from steerbook.excel.read.book import Book
from steerbook.excel.read.package import Unreadable
from steerbook.excel.read.workbook import read_book
from steerbook.excel.values import CellError, exact, quoted
from steerbook.master.model import COLUMNS_TABLE, DefaultId, Figure, Lookup, LookupColumn, Master, Single
from steerbook.master.sheets import Entry, RawTable, edition, raw_tables, words

_SINGLE_COLUMNS = ("key", "description", "value", "unit", "range", "source")
_SCHEMA_COLUMNS = ("table", "column", "description", "unit", "range", "optional", "not_below")
_KEY_OF = "a key of "
_SOURCE = LookupColumn("source", "Source")
_Columns = dict[str, LookupColumn]
_Rows = Mapping[str, Mapping[str, Figure]]


class Fault(NamedTuple):
    """A fault of a master. `place` is a cell such as textile!C7, or a sheet."""

    place: str
    message: str


def read_master(path: Path) -> tuple[Master, list[Fault]]:
    """All that is sound in the file, and all that is not."""
    try:
        book = read_book(path)
    except Unreadable as error:
        raise SteerbookError(f"{path}  {error}") from None
    tables = list(raw_tables(book, book.sheets))
    if not any(table.name == COLUMNS_TABLE for table in tables):
        raise SteerbookError(
            f"{path}  It has no table {COLUMNS_TABLE}, so it is not a master. `steerbook defaults init` writes one."
        )
    reader = _Reader()
    schema = reader.schema(next(table for table in tables if table.name == COLUMNS_TABLE))
    for table in tables:
        if table.name in schema:
            reader.lookups[table.name] = _lookup(table.name, schema, reader.rows(table, schema[table.name]))
        elif table.name != COLUMNS_TABLE and len(set(table.headers) & set(_SINGLE_COLUMNS)) > 3:
            reader.singles(table)
    for name in sorted(schema.keys() - {table.name for table in tables}):
        reader.fault(COLUMNS_TABLE, f"The table {name} is described here, but no sheet holds it.")
    reader.cross_references()
    stamp = edition(book)
    if stamp.value is None:
        reader.fault(stamp.place, "The edition is missing. Type it beside the word Edition.")
    master = Master(words(stamp.value), reader.found, reader.lookups, str(path), reader.places, _format(book))
    return master, reader.faults


def read_sound_master(path: Path) -> Master:
    """A master as steerbook wrote it, which has no fault to report. Each look-up table is read on first use."""
    book, reader = read_book(path, lazily=True), _Reader()

    def raw(name: str) -> RawTable:
        return next(raw_tables(book, [book.tables[name].sheet]))

    def rows(name: str) -> _Rows:
        return _Reader().rows(raw(name), schema[name])

    schema = reader.schema(raw(COLUMNS_TABLE))
    for name in book.tables:
        if name in schema:
            reader.lookups[name] = _lookup(name, schema, _Later(partial(rows, name)))
        elif name != COLUMNS_TABLE:
            reader.singles(raw(name))
    return Master(words(edition(book).value), reader.found, reader.lookups, str(path), reader.places, _format(book))


def _format(book: Book) -> int:
    # A program that drops names leaves the label.
    labelled = (
        s.get(r, c + 1).value
        for s in list(book.sheets.values())[:1]
        for r, c, cell in s.filled()
        if cell.value == "Format"
    )
    format = book.named_value("format") or next(labelled, None)
    return int(format) if isinstance(format, float) and format >= 1 else 1


def _all_columns(name: str, described: _Columns) -> _Columns:
    title = described["key"].description if "key" in described else name
    return {"key": LookupColumn("key", title)} | described | {"source": _SOURCE}


def _lookup(name: str, schema: dict[str, _Columns], rows: _Rows) -> Lookup:
    columns = _all_columns(name, schema[name])
    return Lookup(name, columns["key"].description, columns, rows)


class _Later(_Rows):
    def __init__(self, read: Callable[[], _Rows]) -> None:
        self._read = cache(read)

    def __getitem__(self, key: str) -> Mapping[str, Figure]:
        return self._read()[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._read())

    def __len__(self) -> int:
        return len(self._read())


class _Reader:
    def __init__(self) -> None:
        self.found: dict[str, Single] = {}
        self.lookups: dict[str, Lookup] = {}
        self.places: dict[DefaultId, Address | None] = {}
        self.faults: list[Fault] = []
        self._keys: dict[tuple[str, str], Entry] = {}

    def fault(self, place: str, message: str) -> None:
        self.faults.append(Fault(place, message))

    def schema(self, table: RawTable) -> dict[str, _Columns]:
        schema: dict[str, _Columns] = {}
        for row in self._filled(table, _SCHEMA_COLUMNS):
            owner, name, description, unit, rule, optional, not_below = (words(row[c].value) for c in _SCHEMA_COLUMNS)
            if not re.fullmatch(r"[a-z]\w*", name.lower()) or name_fault(owner):
                self.fault(row["column"].place, "The table and the column each need a name of letters, digits and _.")
                continue
            key_of = rule.lower().removeprefix(_KEY_OF) if rule.lower().startswith(_KEY_OF) else ""
            limits = self._range(row["range"]) if rule and not key_of else None
            column = LookupColumn(
                name.lower(), description, unit, limits, optional.lower() == "yes", not_below.lower(), key_of
            )
            schema.setdefault(owner.lower(), {})[column.name] = column
        for owner, columns in schema.items():
            for column in columns.values():
                if column.not_below and column.not_below not in columns:
                    self.fault(
                        COLUMNS_TABLE, f"{owner} has no column {column.not_below} to compare {column.name} with."
                    )
        return schema

    def singles(self, table: RawTable) -> None:
        for row in self._filled(table, _SINGLE_COLUMNS):
            key = self._key("", row["key"])
            if key and (fault := name_fault(key)):
                self.fault(row["key"].place, fault)
            limits = self._range(row["range"])
            value = self._number(key or "The value", row["value"], limits, words(row["unit"].value))
            source = self._text(f"The source of {key or 'this row'}", row["source"])
            if key and limits and value is not None:
                description, unit = words(row["description"].value), words(row["unit"].value)
                self.found[key] = Single(key, description, value, unit, limits, source or "", table.name)
            if key:
                self.places[DefaultId("", key)] = row["value"].address

    def rows(self, table: RawTable, described: _Columns) -> _Rows:
        columns = _all_columns(table.name, described)
        rows: dict[str, dict[str, Figure]] = {}
        for raw in self._filled(table, columns):
            key = self._key(table.name, raw["key"])
            if key and (re.search(r"[*?~]", key) or len(key) > 200):
                self.fault(
                    raw["key"].place, "A key cannot hold *, ? or ~, nor over 200 characters: look-ups would fail."
                )
            row: dict[str, Figure] = {"key": key}
            for name, column in list(columns.items())[1:]:
                what = f"{name} of {key or 'this row'}"
                if raw[name].value is None and column.optional:
                    row[name] = None
                elif column.range:
                    row[name] = self._number(what, raw[name], column.range, column.unit)
                else:
                    row[name] = self._text(what, raw[name])
            for name, column in columns.items():
                value, floor = row[name], row.get(column.not_below)
                if isinstance(value, float) and isinstance(floor, float) and value < floor:
                    message = f"{name} of {key} is {exact(value)}, below {column.not_below} ({exact(floor)})."
                    self.fault(raw[name].place, message + " These figures must rise.")
            if key:
                rows[key] = row
                self.places |= {DefaultId(table.name, key, name): raw[name].address for name in columns}
        if not rows and set(columns) <= set(table.headers):
            self.fault(table.place, f"The table {table.name} has no rows.")
        return rows

    def cross_references(self) -> None:
        for lookup in self.lookups.values():
            for column in (column for column in lookup.columns.values() if column.key_of):
                keys = self.lookups[column.key_of].rows if column.key_of in self.lookups else {}
                known = {key.casefold() for key in keys}
                for key, row in lookup.rows.items():
                    text = words(row[column.name])
                    if text and text.casefold() not in known:
                        message = f'{column.name} of {key} is "{text}", which is not a key of {column.key_of}.'
                        self.fault(
                            str(self.places[DefaultId(lookup.name, key, column.name)]),
                            f"{message} {suggest(text, keys)}",
                        )

    def _filled(self, table: RawTable, needed: Iterable[str]) -> list[dict[str, Entry]]:
        """The rows that hold something in a needed column. Other columns are the keeper's notes."""
        wrong = [name for name in needed if table.headers.count(name) != 1]
        for name in wrong:
            self.fault(table.place, f"The table {table.name} needs exactly one column headed {name}.")
        return [] if wrong else [row for row in table.rows if any(row[name].value is not None for name in needed)]

    def _key(self, table: str, entry: Entry) -> str | None:
        key = self._text("The key", entry)
        if key and (first := self._keys.setdefault((table, key.casefold()), entry)) != entry:
            self.fault(entry.place, f"The key {key} is also at {first.place}. Keep one of them.")
            return None
        return key

    def _text(self, what: str, entry: Entry) -> str | None:
        if entry.value is None or isinstance(entry.value, CellError):
            self.fault(entry.place, f"{what} is {'missing' if entry.value is None else entry.value}. Type it in.")
            return None
        return words(entry.value)

    def _range(self, entry: Entry) -> Range | None:
        try:
            return Range.parse(words(entry.value))
        except ValueError as error:
            self.fault(entry.place, str(error))
            return None

    def _number(self, what: str, entry: Entry, limits: Range | None, unit: str) -> float | None:
        value = entry.value
        if isinstance(value, str):
            try:
                value = numerals.parse(value, "point" if "," not in value else None, numerals.percent_of(unit, limits))
            except ValueError as error:
                self.fault(entry.place, f"{what}: {error}")
                return None
        if not isinstance(value, float):
            self.fault(entry.place, f"{what} is {'missing' if value is None else quoted(value)}. Type a number.")
        elif limits and value not in limits:
            self.fault(entry.place, f"{what} is {exact(value)}, and must be {limits.wording}.")
        else:
            return value
        return None
