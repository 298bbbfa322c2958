"""Cells that stand for several: merged ones, and ditto marks."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace

from steerbook.excel import numerals
from steerbook.excel.values import quoted
from steerbook.inputs import headings
from steerbook.inputs.blocks import Block
from steerbook.inputs.columns import BASIS, INPUT, Column
from steerbook.inputs.grid import Cells, Content, Formatted, is_figure, text_of
from steerbook.inputs.reading import Reading
from steerbook.inputs.record import Record, answer

DITTO = re.compile(r"(?i)[\"\u201d\u201c\u3003]|''|-\"-|ditto|do\.|same(?: as above)?|as above")


def spread(block: Block, columns: Sequence[Column], reading: Reading, record: Record) -> Block:
    """The block with a merged cell's content in each row that it spans."""
    grid = block.grid
    if not grid.merges or not block.body:
        return block
    inputs = {column.number: column for column in columns if column.use == INPUT}
    # A row with nothing of ours but the lower part of merged cells only continues the row above.
    body = [row for row in block.body if inputs.keys() & grid.rows[row].keys()]
    rows = {row: dict(cells) for row, cells in grid.rows.items()}
    spans = []
    for merge in grid.merges:
        top, left = merge.rows[0], merge.columns[0]
        spanned = body[bisect_left(body, top) : bisect_left(body, merge.rows.stop)]
        if spanned and top >= block.body[0] and left in grid.rows.get(top, ()):
            across = [c.number for c in inputs.values() if c.number in merge.columns and _alike(c, inputs.get(left))]
            for row in spanned:
                rows[row] |= dict.fromkeys(across or [left], grid.rows[top][left])
            if left in inputs and len(spanned) * len(across) > 1:
                spans.append((merge, spanned, inputs[left]))
    for merge, spanned, column in spans:
        cell, place = grid.rows[merge.rows[0]][column.number], grid.at_rows(spanned, column.number)
        verdict = (
            reading.settled.get("merged") if _shared(block, inputs, column, [rows[r] for r in spanned]) else "each"
        )
        if verdict == "each":
            record.note("assumed", place, f"Took the merged {quoted(text_of(cell))} for each cell that it spans.")
        elif verdict and (part := _divided(cell, len(spanned), reading)) is not None:
            for row in spanned:
                rows[row][column.number] = part
            record.note("converted", place, f"Split the merged {text_of(cell)} evenly, as asked.")
        else:
            record.ask(
                place,
                f"{text_of(cell)} is merged over these rows, and may be each one's {column.title} or their sum.",
                answer("merged", "each", "to count it for each"),
                answer("merged", "split", "to share it evenly"),
            )
    return replace(block, grid=replace(grid, rows={row: dict(sorted(cells.items())) for row, cells in rows.items()}))


def _alike(column: Column, first: Column | None) -> bool:
    if column is first or not (first and first.item and column.item):
        return column is first
    return column.item.type == first.item.type == "number" and column.item.unit == first.item.unit


def _shared(block: Block, inputs: dict[int, Column], column: Column, rows: Sequence[Cells]) -> bool:
    """Whether a figure could be the rows' sum. It is not where they all name one thing that it belongs to."""
    assert column.item
    unit = headings.unit_of(column.item)
    if len(rows) < 2 or not (unit and unit.adds_up and is_figure(rows[0][column.number])):
        return False
    naming = block.shapes[0].naming
    things = [n for n, c in inputs.items() if c.item and c.item.type == "text" and c.item is not naming]
    things = [number for number in things if (item := inputs[number].item) and item.name != BASIS]
    return column.item.required or not any(all(r.get(n) and r[n] == rows[0][n] for r in rows) for n in things)


def _divided(cell: Content, parts: int, reading: Reading) -> Content:
    if isinstance(cell, Formatted):
        return cell._replace(number=cell.number / parts)
    try:
        return (cell if isinstance(cell, float) else numerals.parse(text_of(cell), reading.decimal)) / parts
    except ValueError:
        return None


def without_ditto(cells: list[Content]) -> list[int]:
    """Puts the cell above in the place of each ditto mark, and says at which indexes."""
    marks = {cell for cell in set(cells) if isinstance(cell, str) and DITTO.fullmatch(cell)}
    found = [index for index, cell in enumerate(cells) if index and cell in marks] if marks else []
    for index in found:
        cells[index] = cells[index - 1]
    return found
