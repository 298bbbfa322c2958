"""The sheet of a list that grows, of a table with fixed rows, or of a mirror."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from steerbook.excel.formula import compact, literal
from steerbook.excel.values import CHECK, FIX, OK
from steerbook.plan.forms import computed_style, heading, value_style
from steerbook.plan.guards import ABSENT, Guards
from steerbook.plan.model import ALWAYS, Cell, PlacedTable, Row, Sheet, computed, label
from steerbook.plan.rows import RowFormulas
from steerbook.template.model import Item, Mirror, Table, Template

MOST_SHOWN = 24
LINE_STYLE = "line_style"
_HOW_TO_GROW = (
    "Type one row for each. Excel extends the table when you type just below it. "
    "In LibreOffice, insert rows inside the table and copy a whole row into them."
)
_HOW_TO_UNFOLD = "The working is folded at the right: the + above the columns opens it."
_HEADING_SPAN, _NOTE_SPAN = 7, 10
_OWN_TITLES = {"status": "State of the row", "warning": "Warnings", "entry": "State of the typed cells"}


class _Column(NamedTuple):
    key: str
    title: str
    unit: str
    width: str
    cell: Cell
    folded: bool = False


def _column(item: Item, cell: Cell, template: Template) -> _Column:
    title = item.label + ("" if item.case is None else f", {template.cases[item.case]}")
    unit = ", ".join(filter(None, (item.unit.strip("-"), "required" * (item.required and item.kind == "input"))))
    longest = max(map(len, template.choices(item)), default=0)
    if item.type == "number" or 0 < longest < 10:
        width = "narrow" if len(item.name) < 12 else "column"
    else:
        width = "wide" if longest > 40 else "name"
    return _Column(item.name, title, unit, item.width or width, cell, bool(item.folded))


def _header_rows(placed: PlacedTable, columns: Sequence[_Column]) -> list[Row]:
    sides = [" right" * (column.cell.item is not None and column.cell.item.type == "number") for column in columns]
    pairs = list(zip(columns, sides, strict=True))
    return [
        Row.of(*(label(c.title, f"header{side}") for c, side in pairs), id=f"{placed.name} titles"),
        Row.of(*(label(c.unit, f"header unit{side}") for c, side in pairs), id=f"{placed.name} units"),
        Row.of(*(label(c.key, f"header key{side}") for c, side in pairs), id=f"{placed.name} header", table=placed),
    ]


def _folded(columns: Sequence[_Column], template: Template) -> frozenset[int]:
    """Those that are marked so, and the answers that no longer fit. What one types is never folded."""
    shown = [n for n, column in enumerate(columns, 1) if n == 1 or not column.folded]
    answers = [n for n in shown[MOST_SHOWN:] if (cell := columns[n - 1].cell).item and cell.role != "entry"]
    return frozenset({*range(1, len(columns) + 1)} - {*shown} | {*answers} if template.format > 1 else ())


def _verdicts(formulas: Mapping[str, str]) -> list[_Column]:
    columns = []
    for key, text in formulas.items():
        stem, _, part = key.partition("__")
        title = _OWN_TITLES[stem] + f", part {part}" * bool(part)
        columns.append(_Column(key, title, "", "wide", computed(text, "status"), bool(part) or key == "entry"))
    return columns


def list_sheet(table: Table, template: Template, guards: Guards) -> Sheet:
    formulas, steps = RowFormulas(table, guards), table.of("calculation")
    columns = [
        _column(item, Cell("entry", value_style(item, "entry"), item=item), template) for item in table.of("input")
    ]
    verdicts = _verdicts(formulas.entry("entry") | formulas.status() if table.of("rule") else formulas.entry("status"))
    verdicts += _verdicts(formulas.warning()) if table.of("check") else []
    columns += [column for column in verdicts if not column.folded]
    has_answers = any(item.result for item in steps)
    for item in sorted(steps, key=lambda item: not item.result):
        column = _column(item, computed(formulas.calculation(item), computed_style(item), item=item), template)
        working = not item.result and (has_answers or item.name == f"{item.stem}_used")
        columns.append(column._replace(folded=working) if item.folded is None else column)
    columns += [column for column in verdicts if column.folded]
    if template.format > 1:
        columns.sort(key=lambda column: column.folded)

    folded = _folded(columns, template)
    note = " ".join(filter(None, (table.note, _HOW_TO_GROW, _HOW_TO_UNFOLD * bool(folded))))
    span = min(_NOTE_SPAN, len(columns) - len(folded))
    rows = [*heading(table.title, note, span), *_counters(table, guards)]
    rows += _header_rows(PlacedTable(table.name, "list", 1), columns)
    data = Row.of(*(column.cell for column in columns), within=table.name)
    return Sheet(table.sheet, tuple(column.width for column in columns), (*rows, data), "list", len(rows), folded)


def _counters(table: Table, guards: Guards) -> list[Row]:
    """Typed numbers are counted too, so that a row without formulas is a fault and not a gap in the totals."""
    name = table.name
    numbers = [f"COUNT({item.key})" for item in table.of("input") if item.required and item.type == "number"]
    if guards.format > 1 and not numbers:
        words = [item.key for item in table.of("input") if item.required]
        numbers = [f'COUNTIF({key},"?*")-COUNTIF({key}," *")' for key in words]  # a stray space is no row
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


def fixed_sheet(tables: Sequence[Table], template: Template, guards: Guards) -> Sheet:
    """Tables that name the same sheet stand one below the other, and none of their columns is folded."""
    sheets = [_fixed_sheet(table, template, guards) for table in tables]
    if len(sheets) == 1:
        return sheets[0]
    widths = max((sheet.widths for sheet in sheets), key=len)
    rows = heading(tables[0].sheet, "Every figure is a live formula.", min(_HEADING_SPAN, len(widths)))
    for table, sheet in zip(tables, sheets, strict=True):
        rows += [Row(), Row.of(label(table.title, "section", len(sheet.widths)))]
        rows += [Row.of(label(table.note, "note", len(sheet.widths)))] if table.note else []
        rows += sheet.rows[2:]
    return Sheet(tables[0].sheet, ("label", *["column"] * (len(widths) - 1)), tuple(rows), "table")


def _fixed_sheet(table: Table, template: Template, guards: Guards) -> Sheet:
    columns = [_column(item, label("")._replace(item=item), template) for item in table.items]
    folded = _folded(columns, template)
    note = f"{table.note} {_HOW_TO_UNFOLD * bool(folded)}".strip()
    rows = heading(table.title, note, min(_HEADING_SPAN, len(columns)))
    rows += _header_rows(PlacedTable(table.name, "fixed", len(table.fixed_rows)), columns)
    frozen = len(rows)
    for items in table.fixed_rows:
        cells = (computed(guards.guard(item).formula, computed_style(item), item=item) for item in items)
        rows.append(Row.of(*cells, id=f"{table.name} {items[0].formula}", within=table.name))
    widths = ("label", *(column.width for column in columns[1:]))
    return Sheet(table.sheet, widths, tuple(rows), "table", frozen, folded)


def mirror_sheet(mirror: Mirror, template: Template) -> Sheet:
    """Its cells only repeat others, so they take no guards."""
    columns = []
    for item in mirror.items:
        text = item.formula
        for test, otherwise in reversed(item.conditions):
            text = f"IF({test},{text},{literal('') if otherwise == ABSENT else otherwise})"
        column = _column(item, computed(compact(text), computed_style(item), item=item), template)
        columns.append(column._replace(folded=column.folded or item.name == LINE_STYLE))
    folded = _folded(columns, template)
    span = min(_NOTE_SPAN, len(columns))
    shown, lines = f'COUNTIF({mirror.items[0].key},"?*")', f"N({compact(mirror.lines)})"
    short = (
        f'IF({shown}<{lines},"{CHECK}this table has room for "&{shown}&" of "&{lines}&" lines. '
        'Drag its bottom right corner down, or regenerate the workbook.","")'
    )
    rows = heading(mirror.title, mirror.note, span)
    rows.append(Row.of(computed(short, "notice", span=span), id=f"{mirror.name} length"))
    *titles, keys = _header_rows(PlacedTable(mirror.name, "mirror", 1), columns)
    # Where the first column has no label, the lines bring their own headings.
    titled = bool(mirror.items[0].label.strip())
    rows += [*titles, keys] if titled else [replace(keys, fold=ALWAYS)]
    data = Row.of(*(column.cell for column in columns), within=mirror.name)
    widths = (mirror.items[0].width or "label", *(column.width for column in columns[1:]))
    return Sheet(mirror.sheet, widths, (*rows, data), "mirror", len(rows) * titled, folded)
