"""The workbook's own copy of the defaults that it uses, so that it needs no link to the master."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from steerbook.excel.values import NOT_APPLICABLE
from steerbook.master.model import DefaultId, Figure, LookupColumn
from steerbook.plan.forms import HOW_TO_UNFOLD, headers, heading
from steerbook.plan.model import ALWAYS, Cell, PlacedTable, Row, Sheet, label
from steerbook.plan.tables import MOST_SHOWN
from steerbook.template.model import Template

_MOST_ROWS_SHOWN, _MOST_WORDS = 40, 8
_NOTE = "Copied from the master of defaults. Do not edit them here: an input can be replaced under Your value."
_FOLDED_COLUMNS = " More figures are folded at the right: the + above the columns opens them."


def defaults_sheet(template: Template) -> Sheet:
    titles = ("Description", "Key", "Value", "Unit", "Valid range", "Source")
    rows = [*heading("Defaults and constants", _NOTE, len(titles)), headers(titles)]
    for name, key in template.constants.items():
        single = template.master.singles[key]
        value = Cell("default", "default plain", single.value, name=name, default=DefaultId("", key))
        words = (label(single.unit), label(str(single.range)), label(single.source, "source"))
        rows.append(Row.of(label(single.description), label(key, "symbol"), value, *words, id=f"default {key}"))
    return Sheet("Defaults", ("equation", "symbol", "value", "unit", "entry", "source"), tuple(rows), frozen=3)


def lookup_sheets(template: Template) -> Iterator[Sheet]:
    """A table with many columns of words would spoil the widths of the others, so it has a sheet of its own."""
    alone = [
        name
        for name in template.lookups
        if template.format > 1 and sum(not column.range for column in _columns(name, template)) > _MOST_WORDS
    ]
    if shared := [name for name in template.lookups if name not in alone]:
        yield _shared_sheet(shared, template)
    for name in alone:
        title = name.replace("_", " ").capitalize()
        columns = _columns(name, template)
        folded = _folded(columns)
        note = _note([name], template) + _FOLDED_COLUMNS * bool(folded)
        rows = [*heading(title, note, _MOST_WORDS), *_table_rows(name, template)]
        widths = tuple(_own_width(name, column, template) for column in columns)
        yield Sheet(title, widths, tuple(rows), "table", frozen=5, folded=folded)


def _folded(columns: Sequence[LookupColumn]) -> frozenset[int]:
    """The last columns of figures, as many as do not fit. Words, such as the source, stay in view."""
    figures = [number for number, column in enumerate(columns, 1) if column.range]
    return frozenset(figures[::-1][: max(0, len(columns) - MOST_SHOWN)])


def _shared_sheet(names: Sequence[str], template: Template) -> Sheet:
    tables = [_columns(name, template) for name in names]
    width = max(map(len, tables))
    rows = heading("Look-up tables", _note(names, template), width)
    rows += (row for name in names for row in _table_rows(name, template))
    wide = {n for table in tables for n, column in enumerate(table) if not column.range and column.name != "source"}
    between = ("name" if number in wide else "narrow" for number in range(1, width - 1))
    return Sheet("Tables", ("equation", *between, "source"), tuple(rows), frozen=2)


def _columns(name: str, template: Template) -> list[LookupColumn]:
    return [template.master.lookups[name].columns[key] for key in template.lookups[name]]


def _own_width(name: str, column: LookupColumn, template: Template) -> str:
    longest = max(len(str(row[column.name])) for row in template.master.lookups[name].rows.values())
    return "narrow" if column.range or longest < 14 else "name" if longest < 30 else "source"


def _is_long(name: str, template: Template) -> bool:
    return template.format > 1 and len(template.master.lookups[name].rows) > _MOST_ROWS_SHOWN


def _note(names: Sequence[str], template: Template) -> str:
    return _NOTE + f" Long tables are folded. {HOW_TO_UNFOLD}" * any(_is_long(name, template) for name in names)


def _in_order(name: str, template: Template) -> list[Mapping[str, Figure]]:
    """The rows that one choice brings stand together, wherever a keeper added them, so a formula can walk them."""
    rows = list(template.master.lookups[name].rows.values())
    for item in (item for item in template.order if item.brings and item.brings.source == name):
        choices = [str(row[item.name]).casefold() for row in rows]
        rows = [row for _, row in sorted(zip(choices, rows, strict=True), key=lambda pair: choices.index(pair[0]))]
    return rows


def _table_rows(name: str, template: Template) -> Iterator[Row]:
    columns, rows = _columns(name, template), _in_order(name, template)
    titles = (column.description + (f" ({column.unit})" if column.unit.strip("-") else "") for column in columns)
    sides = [" right" * bool(column.range) for column in columns]
    yield Row()
    yield Row.of(*(label(title, f"header{side}") for title, side in zip(titles, sides, strict=True)))
    keys = (label(column.name, f"header key{side}") for column, side in zip(columns, sides, strict=True))
    yield Row.of(*keys, id=f"{name} header", table=PlacedTable(name, "lookup", len(rows)))
    fold = ALWAYS if _is_long(name, template) else ""
    for figures in rows:
        key = str(figures["key"])
        cells = (_figure(DefaultId(name, key, column.name), column, figures[column.name]) for column in columns)
        yield replace(Row.of(*cells, id=f"{name} {key}", within=name), fold=fold)


def _figure(default: DefaultId, column: LookupColumn, value: Figure) -> Cell:
    if column.name in ("description", "source"):
        return label(value, "source" + " trailing" * (column.name == "source"))
    style = "default plain" if column.range else "default text"
    return Cell("default", style, NOT_APPLICABLE if value is None else value, default=default)
