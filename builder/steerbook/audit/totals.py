"""Totals that somebody added under one of our tables."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from steerbook.audit import masses
from steerbook.audit.corrections import values_of
from steerbook.audit.findings import Finding, warning
from steerbook.audit.lists import names_a_total, sums_up
from steerbook.audit.submission import Submission
from steerbook.excel import formula, numerals
from steerbook.excel.address import Address, Area, Corner
from steerbook.excel.read.book import Found
from steerbook.excel.sandbox import NotComputable, Sandbox
from steerbook.excel.values import exact, is_rounding_of, plain, quoted, rounded
from steerbook.plan.model import Row
from steerbook.template.model import Item
from steerbook.template.order import graph, upstream

_NOT_ADDED_UP = ("", "-", "%")
_PARTIAL = re.compile(r"(?i)sub-?total")
_STATISTICS = {"SUBTOTAL", "AVERAGE", "MAX", "MIN", "COUNT", "COUNTA"}  # Excel's own totals row may give any of them


def wrong_totals(submission: Submission) -> Iterator[Finding]:
    placement = submission.placement
    sandbox = Sandbox(submission.book, submission.honest_value)
    for planned, name in placement.sheets.items():
        sheet, ours, rows = (
            submission.book.sheets[name],
            placement.planned_rows(name),
            placement.plan.sheet[planned].rows,
        )
        taken = [table for table in submission.book.tables.values() if table.sheet == name]
        for number in sorted(row for row in sheet.rows.keys() - ours.keys() if not any(row in t.rows for t in taken)):
            cells = sheet.rows[number]
            label = next((cell.value for _, cell in sorted(cells.items()) if isinstance(cell.value, str)), "")
            bare = not label and number - 1 in ours  # a figure right under a column reads as its total
            whole = bare or (sums_up(label) and not _PARTIAL.search(label))
            if not whole or not (above := _table_above(ours, rows, number)):
                continue
            for column, cell in cells.items():
                at = Address(name, number, column)
                typed = _figure(sandbox, at, cell)
                if typed is not None and (found := _judged(submission, at, typed, above, label)):
                    yield found
    yield from _counted_twice(submission)


def _table_above(ours: dict[int, int], rows: Sequence[Row], number: int) -> range | None:
    """The rows of figures that end above this one, with nothing of ours in between."""
    higher = sorted((row for row in ours if row < number and rows[ours[row] - 1].cells), reverse=True)
    last = rows[ours[higher[0]] - 1] if higher else Row()
    members = []
    for row in higher:
        planned = rows[ours[row] - 1]
        if planned.within != last.within or not any(
            cell.item and cell.role != "label" for cell in planned.cells.values()
        ):
            break
        members.append(row)
    return range(members[-1], members[0] + 1) if members else None


def _figure(sandbox: Sandbox, at: Address, cell: Found) -> float | None:
    """None for a sum of the rows that meet some condition, which is not meant to be the whole."""
    with suppress(NotComputable, ValueError):
        if cell.formula and _functions(cell.formula) & {"SUMIF", "SUMIFS", "COUNTIF", "COUNTIFS"}:
            return None
        value = sandbox.value(at)
        if isinstance(value, str):
            return numerals.parse(value.strip().partition(" ")[0], "point")
        return value if isinstance(value, float) else None
    return None


def _judged(submission: Submission, at: Address, typed: float, rows: range, label: str) -> Finding | None:
    column = Area(None, Corner(rows[0], at.column), Corner(rows[-1], at.column))
    cells = [(c.item, submission.as_built[p]) for _, p, c in submission.placement.within(at.sheet, column) if c.item]
    figures = [(item, value) for item, value in cells if isinstance(value, float) and item.type == "number"]
    if not figures or len({item.unit for item, _ in figures}) > 1 or figures[0][0].unit in _NOT_ADDED_UP:
        return None
    item, values = figures[0][0], [value for _, value in figures]
    text = submission.book.get(at).formula
    table = submission.plan.template.tables.get(item.table)
    if not label and (text or not table or not (item.result or table.fixed_rows)):  # a figure for another use
        return None
    fair = [sum(values), *_our_totals(submission, item)]
    words = " ".join(exact(cell.value) for cell in submission.book.sheets[at.sheet].rows[at.row].values())
    fair += [total * factor for total in fair for factor in masses.factors(item.unit, words)]
    if not item.result or "yr" not in item.unit:  # of hours or factors, a Total row may well give the most or the mean
        fair += [max(values), sum(values) / len(values)]
    if text and _functions(text) & _STATISTICS:
        fair += [max(values), min(values), sum(values) / len(values), len(values), len(cells)]
    if not item.table:  # a view may end in a total of its own
        fair += [values[-1]] * is_rounding_of(sum(values[:-1]), values[-1])
    if any(is_rounding_of(typed, value) for value in fair):
        return None
    row, shown = f"row {quoted(label)}" if label else "row", rounded(typed) if text else exact(typed)
    message = (
        f"The added {row} shows {shown}, but the column above it adds up to "
        f"{rounded(fair[0])} {item.unit}. Correct it, or delete it."
    )
    return warning(at, message, found=plain(typed), expected=plain(fair[0]))


def _functions(text: str) -> frozenset[str]:
    try:
        return formula.functions(text)
    except ValueError:
        return frozenset()


def _our_totals(submission: Submission, column: Item) -> Iterator[float]:
    """A workbook's total can be more than its column, as where filters are added to it."""
    template = submission.plan.template
    edges = graph(template.order)
    for item in template.scalars("calculation"):
        if item.unit == column.unit and item is not column and column.key in upstream([item.key], edges):
            yield from (value for value in values_of(submission.as_built, item) if isinstance(value, float))


def _counted_twice(submission: Submission) -> Iterator[Finding]:
    """Excel draws a row that is typed just below a table into it."""
    first = {name: table.of("input")[0].name for name, table in submission.today.lists.items()}
    for slot, value in submission.typed.values.items():
        if slot.table and slot.row and slot.name == first[slot.table] and names_a_total(value):
            message = (
                f"The row {quoted(value)} lies inside the table {slot.table}, so it is taken for one more entry. "
                "Move it below the table, with an empty row between."
            )
            yield warning(submission.typed.places.get(slot), message)
