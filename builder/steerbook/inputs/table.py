"""A table whose columns are any given inputs, such as a list of cases."""

from collections.abc import Sequence
from itertools import chain, islice
from os import PathLike
from pathlib import Path
from typing import Any

from steerbook.errors import SteerbookError
from steerbook.excel.values import counted
from steerbook.inputs import files, mapping, sheets
from steerbook.inputs.blocks import find_blocks
from steerbook.inputs.cells import decimal_mark
from steerbook.inputs.columns import read_columns
from steerbook.inputs.grid import Content
from steerbook.inputs.headings import Shape
from steerbook.inputs.lists import Rows, fill, read_rows
from steerbook.inputs.reading import Reading
from steerbook.inputs.record import Record
from steerbook.template.model import Item, Template

__all__ = ["Rows", "read_table"]
_SAMPLE = 200


def read_table(template: Template, items: Sequence[Item], source: Any, reading: Reading, name: str = "cases") -> Rows:
    """`source` is a path, or a DataFrame or a list of mappings, of which every row is kept.

    A bad cell is a problem of its row alone. Raises SteerbookError for what concerns the whole table.
    """
    record, shape = Record(), Shape(template, name, tuple(items), sources=False)
    file = files.NamedFile.of(Path(source)) if isinstance(source, str | PathLike) else source
    from_file = isinstance(file, files.NamedFile)
    found = _from_file(file, shape, reading, record) if from_file else _from_memory(source, shape, reading, record)
    record.problems += sheets.unused_options(reading, record, [shape])
    if record.refusals or not found:
        raise SteerbookError(*record.refusals)
    record.note("read", found.block.grid.place, f"Read {counted(found.size, 'row')} of {name}.")
    return found


def _from_file(file: files.NamedFile, shape: Shape, reading: Reading, record: Record) -> Rows | None:
    content = files.read(file, [shape], reading, record, ours=True)
    if not isinstance(content, list):
        rows = content.get(shape.name) if len(content) > 1 else next(iter(content.values()), None)
        content = [mapping.records(rows, f"{file.name}  {shape.name}", shape.name, "records")]
    blocks = sheets.choose(file.name, content, [shape], reading, record)
    if len(blocks) > 1 and blocks[0].grid.name == blocks[1].grid.name:
        place = blocks[1].grid.at(blocks[1].header[0])
        raise SteerbookError(f"{place}  A second list of {shape.name} starts here. Keep one list on a sheet.")
    if len(blocks) > 1:
        sheets.ask_which([block.grid for block in blocks], f"More than one sheet holds {shape.name}.", False, record)
    return read_rows(blocks[0], reading, record) if len(blocks) == 1 else None


def _from_memory(source: Any, shape: Shape, reading: Reading, record: Record) -> Rows:
    """A few cells of each column settle what it is, and then the whole column is read at once."""
    given = mapping.by_column(source, shape.name)
    few: list[tuple[str, list[Content]]] = [
        (key, list(islice((cell for cell in cells if cell is not None), _SAMPLE))) for key, cells in given
    ]
    (block,) = find_blocks(mapping.grid_of(few, shape.name, shape.name, "program"), [shape], reading)
    rows = Rows(block, read_columns(block, reading, record), record, list(range(1, len(source) + 1)), {})
    numeric = [given[c.number - 1][1] for c in rows.columns if c.item and c.item.type == "number"]
    mark = decimal_mark(block.grid, reading, lambda: chain.from_iterable(numeric))
    fill(rows, lambda number: given[number - 1][1], reading, mark)
    return rows
