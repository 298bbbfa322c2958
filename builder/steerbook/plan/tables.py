"""The sheet of a list that grows, or of a table with fixed rows."""

from collections.abc import Sequence
from typing import NamedTuple

from steerbook.excel.formula import literal
from steerbook.excel.values import FIX, OK
from steerbook.plan import validation
from steerbook.plan.forms import computed_style, heading, value_style
from steerbook.plan.guards import Guards
from steerbook.plan.model import Cell, PlacedTable, Row, Sheet, computed, label
from steerbook.template.model import Item, Table, Template

_HOW_TO_GROW = (
    "Type one row for each. Excel extends the table when you type just below it. "
    "In LibreOffice, insert rows inside the table and copy a whole row into them."
)
_HEADING_SPAN = 7


class _Column(NamedTuple):
    key: str
    title: str
    unit: str
    width: str
    cell: Cell


def _column(item: Item, cell: Cell, template: Template) -> _Column:
    title = item.label + ("" if item.case is None else f", {template.cases[item.case]}")
    unit = ", ".join(filter(None, (item.unit.strip("-"), "required" * (item.required and item.kind == "input"))))
    longest = max(map(len, template.choices(item)), default=0)
    width = "column" if item.type == "number" or 0 < longest < 12 else "source" if longest > 40 else "name"
    return _Column(item.name, title, unit, width, cell)


def _header_rows(table: Table, columns: Sequence[_Column], size: int) -> list[Row]:
    placed = PlacedTable(table.name, "list" if table.grows else "fixed", size)
    sides = [" right" * (column.cell.item is not None and column.cell.item.type == "number") for column in columns]
    pairs = list(zip(columns, sides, strict=True))
    return [
        Row.of(*(label(c.title, f"header{side}") for c, side in pairs), id=f"{table.name} titles"),
        Row.of(*(label(c.unit, f"header unit{side}") for c, side in pairs), id=f"{table.name} units"),
        Row.of(*(label(c.key, f"header key{side}") for c, side in pairs), id=f"{table.name} header", table=placed),
    ]


def list_sheet(table: Table, size: int, template: Template, guards: Guards) -> Sheet:
    def own(key: str, title: str, formula: str) -> _Column:
        return _Column(key, title, "", "source", computed(formula, "status"))

    ruled = bool(table.of("rule"))
    columns = [
        _column(item, Cell("entry", value_style(item, "entry"), item=item), template) for item in table.of("input")
    ]
    entry = validation.row_entry(table)
    columns.append(own("status", "State of the row", validation.row_status(table, guards) if ruled else entry))
    if table.of("check"):
        columns.append(own("warning", "Warnings", validation.row_warning(table, guards)))
    for item in sorted(table.of("calculation"), key=lambda item: not item.result):
        cell = computed(validation.row_calculation(table, item, guards), computed_style(item), item=item)
        columns.append(_column(item, cell, template))
    if ruled:
        columns.append(own("entry", "State of the typed cells", entry))

    rows = heading(table.title, f"{table.note} {_HOW_TO_GROW}".strip(), min(_HEADING_SPAN, len(columns)))
    rows += [*_counters(table, guards), *_header_rows(table, columns, size)]
    data = Row.of(*(column.cell for column in columns), within=table.name)
    return Sheet(table.sheet, tuple(column.width for column in columns), (*rows, *[data] * size), "list", len(rows))


def _counters(table: Table, guards: Guards) -> list[Row]:
    """Typed numbers are counted too, so that a row without formulas is a fault and not a gap in the totals."""
    name = table.name
    numbers = [f"COUNT({item.key})" for item in table.of("input") if item.required and item.type == "number"]
    judged = f'COUNTIF({name}[status],"?*")'
    counters = {
        "rows": ("Rows entered", f"MAX({','.join([judged, *numbers])})"),
        "faults": ("Rows to fix", f"{name}_rows-COUNTIF({name}[status],{literal(OK)})"),
    }
    if table.of("check"):
        counters["warnings"] = ("With warnings", f'COUNTIF({name}[warning],"?*")')
    if name in guards.entry_faults:
        gate = "entry" if table.of("rule") else "status"
        counters["entry_faults"] = ("Mistyped rows", f"COUNTIF({name}[{gate}],{literal(FIX + '*')})")
    cells = [
        cell
        for key, (text, formula) in counters.items()
        for cell in (label(text, "counter label"), computed(formula, "counter", f"{name}_{key}"))
    ]
    first = f"MATCH({literal(FIX + '*')},{name}[status],0)"
    message = (
        f'IFERROR(INDEX({name}[status],{first})&" (row "&{first}&" of the list)",IF({name}_faults>0,"{FIX}a row '
        'lacks its formulas","nothing"))'
    )
    problem = (label("First thing to fix", "counter label"), computed(message, "status", span=_HEADING_SPAN - 1))
    return [Row.of(*cells, id=f"{name} counters"), Row.of(*problem, id=f"{name} problem")]


def fixed_sheet(table: Table, template: Template, guards: Guards) -> Sheet:
    columns = [_column(item, label("")._replace(item=item), template) for item in table.items]
    rows = heading(table.title, table.note, min(_HEADING_SPAN, len(columns)))
    rows += _header_rows(table, columns, len(table.fixed_rows))
    frozen = len(rows)
    for items in table.fixed_rows:
        cells = (computed(guards.guard(item).formula, computed_style(item), item=item) for item in items)
        rows.append(Row.of(*cells, id=f"{table.name} {items[0].formula}", within=table.name))
    return Sheet(table.sheet, tuple(column.width for column in columns), tuple(rows), "table", frozen)
