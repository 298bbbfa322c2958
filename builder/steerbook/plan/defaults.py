"""The workbook's own copy of the defaults that it uses, so that it needs no link to the master."""

from dataclasses import replace

from steerbook.excel.values import NOT_APPLICABLE
from steerbook.master.model import DefaultId
from steerbook.plan.forms import HOW_TO_UNFOLD, headers, heading
from steerbook.plan.model import ALWAYS, Cell, PlacedTable, Row, Sheet, label
from steerbook.template.model import Template

_MOST_ROWS_SHOWN = 40
_NOTE = "Copied from the master of defaults. Do not edit them here: an input can be replaced under Your value."


def defaults_sheet(template: Template) -> Sheet:
    titles = ("Description", "Key", "Value", "Unit", "Valid range", "Source")
    rows = [*heading("Defaults and constants", _NOTE, len(titles)), headers(titles)]
    for name, key in template.constants.items():
        single = template.master.singles[key]
        value = Cell("default", "default plain", single.value, name=name, default=DefaultId("", key))
        words = (label(single.unit), label(str(single.range)), label(single.source, "source"))
        rows.append(Row.of(label(single.description), label(key, "symbol"), value, *words, id=f"default {key}"))
    return Sheet("Defaults", ("equation", "symbol", "value", "unit", "entry", "source"), tuple(rows), frozen=3)


def lookups_sheet(template: Template) -> Sheet:
    width = max(map(len, template.lookups.values()))
    sizes = {name: len(template.master.lookups[name].rows) for name in template.lookups}
    long = {name for name, size in sizes.items() if size > _MOST_ROWS_SHOWN and template.format > 1}
    note = _NOTE + f" Long tables are folded. {HOW_TO_UNFOLD}" * bool(long)
    rows, wide = heading("Look-up tables", note, width), set()
    for name, keys in template.lookups.items():
        lookup = template.master.lookups[name]
        columns = [lookup.columns[key] for key in keys]
        wide |= {number for number, column in enumerate(columns) if not column.range and column.name != "source"}
        titles = (column.description + (f" ({column.unit})" if column.unit.strip("-") else "") for column in columns)
        sides = [" right" * bool(column.range) for column in columns]
        fold = ALWAYS if name in long else ""
        rows += [Row(), Row.of(*(label(title, f"header{side}") for title, side in zip(titles, sides, strict=True)))]
        placed = PlacedTable(name, "lookup", len(lookup.rows))
        rows.append(
            Row.of(
                *(label(key, f"header key{side}") for key, side in zip(keys, sides, strict=True)),
                id=f"{name} header",
                table=placed,
            )
        )
        for key, figures in lookup.rows.items():
            cells = []
            for column in columns:
                value = NOT_APPLICABLE if figures[column.name] is None else figures[column.name]
                if column.name in ("description", "source"):
                    cells.append(label(figures[column.name], "source" + " trailing" * (column.name == "source")))
                else:
                    style = "default plain" if column.range else "default text"
                    cells.append(Cell("default", style, value, default=DefaultId(name, key, column.name)))
            rows.append(replace(Row.of(*cells, id=f"{name} {key}", within=name), fold=fold))
    between = ("name" if number in wide else "narrow" for number in range(1, width - 1))
    widths = ("equation", *between, "source")
    return Sheet("Tables", widths, tuple(rows), frozen=2)
