"""The tables and charts of the Summary and Results sheets. They echo named results and compute nothing."""

from collections.abc import Iterable, Mapping, Sequence

from steerbook.errors import suggest
from steerbook.files.yaml_text import Fields
from steerbook.template.fields import checked, fail
from steerbook.template.model import Chart, Item, Shown, Table, View

MAX_COLUMNS = 7


def named(name: str, items: Iterable[Item], place: str) -> list[Item]:
    """The item of that name, or both cases of it."""
    items = list(items)
    found = [item for item in items if item.name == name] or [item for item in items if item.stem == name]
    if not found:
        fail(place, f"There is no input or result {name}. {suggest(name, [item.stem for item in items])}")
    return found


def view(entry: object, place: str, scalars: Sequence[Item], tables: Mapping[str, Table], cases: Sequence[str]) -> View:
    fields = checked(entry, "view", place)
    if "show" in fields:
        headers, rows = _listing([named(name, scalars, fields.place) for name in fields["show"]], cases)
    elif "table" in fields:
        headers, rows = _table(fields, tables, cases)
    elif "columns" in fields and "rows" in fields:
        headers, rows = tuple(fields["columns"]), [_grid_row(row, fields, scalars) for row in fields["rows"]]
    else:
        fail(fields.place, "A view needs `show`, or `table` and `columns`, or `columns` and `rows`.")
    if len(headers) > MAX_COLUMNS:
        fail(fields.place, f"This view has {len(headers)} columns, and a page holds {MAX_COLUMNS}.")
    chart = _chart(fields["chart"], len(headers)) if "chart" in fields else None
    return View(fields["title"], fields.get("note", ""), headers, tuple(rows), chart)


def _listing(groups: list[list[Item]], cases: Sequence[str]) -> tuple[tuple[str, ...], list[tuple[Shown, ...]]]:
    width = max(map(len, groups), default=1)
    rows = []
    for group in groups:
        values = [Shown(item=item) for item in group]
        rest = [Shown()] * (width - len(group)) + [Shown(group[0].unit)] if group[0].type == "number" else []
        rows.append((Shown(group[0].label), *values, *rest))
    return ("Result", *([case.capitalize() for case in cases] if width > 1 else ["Value"]), "Unit"), rows


def _table(
    fields: Fields, tables: Mapping[str, Table], cases: Sequence[str]
) -> tuple[tuple[str, ...], list[tuple[Shown, ...]]]:
    fixed = [name for name, table in tables.items() if not table.grows]
    if fields["table"] not in fixed:
        fail(fields.place, f"{fields['table']} is not a table with fixed rows. {suggest(fields['table'], fixed)}")
    table = tables[fields["table"]]
    items = [
        item
        for name in fields.get("columns", [i.name for i in table.items])
        for item in named(name, table.items, fields.place)
    ]
    headers = tuple(
        item.label
        + ("" if item.case is None else f", {cases[item.case]}")
        + (f" ({item.unit})" if item.unit not in ("", "-") else "")
        for item in items
    )
    return headers, [tuple(Shown(item=item, row=row) for item in items) for row in range(len(table.fixed_rows))]


def _grid_row(row: object, fields: Fields, scalars: Sequence[Item]) -> tuple[Shown, ...]:
    if not (isinstance(row, list) and row and all(isinstance(cell, str) for cell in row)):
        fail(fields.place, 'Each row is a list: a label, then names, with "-" for an empty cell.')
    cells = [Shown(row[0])]
    for name in row[1:]:
        cells += [Shown()] if name == "-" else [Shown(item=item) for item in named(name, scalars, fields.place)]
    if len(row) == 2 and len(cells) == 2 and len(fields["columns"]) == 3:
        cells.append(cells[1])  # a model with one value, under both cases
    if len(cells) != len(fields["columns"]):
        fail(fields.place, f'The row "{row[0]}" has {len(cells)} cells, under {len(fields["columns"])} columns.')
    return tuple(cells)


def _chart(entry: Fields, width: int) -> Chart:
    fields = checked(entry, "chart", entry.place)
    if fields.get("type", "bar") not in ("bar", "scatter"):
        fail(fields.place, "A chart's type is bar or scatter.")
    if not all(column.isdigit() and 2 <= int(column) <= width for column in fields["columns"]):
        fail(fields.place, f"A chart's columns are numbers from 2 to {width}.")
    columns = tuple(map(int, fields["columns"]))
    return Chart(fields.get("type", "bar"), fields["title"], fields["unit"], columns, fields.get("across", ""))
