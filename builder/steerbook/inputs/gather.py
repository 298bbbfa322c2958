"""From all the inputs files, and what a program gives, to the entries of one workbook."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from pathlib import PurePath
from typing import Any, Literal

from steerbook.errors import SteerbookError
from steerbook.excel.values import counted
from steerbook.inputs import files, mapping, repeats, sheets
from steerbook.inputs.blocks import Block, find_blocks
from steerbook.inputs.brought import bring
from steerbook.inputs.entries import Entries
from steerbook.inputs.files import NamedFile
from steerbook.inputs.headings import Shape
from steerbook.inputs.lists import Rows, read_rows
from steerbook.inputs.reading import Reading
from steerbook.inputs.singles import Singles
from steerbook.inputs.words import spelling
from steerbook.plan.workbook import plan_workbook
from steerbook.template.model import Template

Source = Any  # a NamedFile, a mapping of keys to values, or a DataFrame
_WRAPPERS = {"data", "rows", "records", "items", "sheet1"}  # what exporters put a bare list under


def gather(template: Template, sources: Iterable[Source], reading: Reading) -> Entries:
    """What cannot be read, or not without a doubt, is in the entries' record."""
    entries = Entries(template)
    record, singles = entries.record, Singles(entries, reading)
    disputed: set[str] = set()
    for source in sources:
        try:
            blocks = _blocks(source, entries, singles, reading)
        except SteerbookError as error:
            record.problems += error.problems
            entries.unread = True
            continue
        found = [read_rows(block, reading, record) for block in blocks if block.shapes]
        entries.lists += found
        for block in (block for block in blocks if not block.shapes):
            entries.pairs.append(block)
            singles.add_block(block)
        for name, parts in _by_list(found).items():
            if repeats.rival_sheets(parts, len(parts) == len(blocks), reading, record):
                disputed.add(name)
    for name, parts in _by_list(entries.lists).items():
        if name not in disputed:
            repeats.repeated_rows(parts, reading, record)
    for rows in entries.lists:
        added = entries.add_rows(rows)
        record.note("read", rows.block.grid.place, f"Read {counted(added, 'row')} into {rows.shape.name}.")
    if not entries.unread:
        record.problems += sheets.unused_options(reading, record, shapes_of(template))
    bring(entries)
    return entries


@lru_cache(maxsize=16)
def _computed_columns(template: Template) -> dict[str, frozenset[str]]:
    tables = plan_workbook(template).tables
    return {
        name: frozenset(tables[name].columns) - {item.name for item in table.of("input")} | {"entry", "warning"}
        for name, table in template.lists.items()
    }


def shapes_of(template: Template) -> list[Shape]:
    return [
        Shape(template, name, tuple(table.of("input")), (table.title, table.sheet), _computed_columns(template)[name])
        for name, table in template.lists.items()
    ]


def _by_list(found: Sequence[Rows]) -> dict[str, list[Rows]]:
    groups: dict[str, list[Rows]] = {}
    for rows in found:
        groups.setdefault(rows.shape.name, []).append(rows)
    return groups


def _blocks(source: Source, entries: Entries, singles: Singles, reading: Reading) -> list[Block]:
    shapes, record = shapes_of(entries.template), entries.record
    if isinstance(source, Mapping):
        return _keyed(source, "inputs", "program", entries, singles, reading)
    if not isinstance(source, NamedFile):
        return sheets.choose(
            "inputs", [mapping.records(source, "inputs", "inputs", "program")], shapes, reading, record
        )
    content = files.read(source, shapes, reading, record)
    if isinstance(content, Mapping) and len(content) == 1:
        ((key, rows),) = content.items()
        known = {*map(spelling, (*entries.template.lists, *entries.template.inputs, *entries.template.renamed))}
        if spelling(str(key)) in _WRAPPERS - known and mapping.is_list(rows):
            content = [mapping.records(rows, source.name, PurePath(source.name).stem, "records")]
    if isinstance(content, Mapping):
        return _keyed(content, source.name, "records", entries, singles, reading)
    return sheets.choose(source.name, content, shapes, reading, record)


def _keyed(
    data: Mapping[str, Any],
    file: str,
    kind: Literal["records", "program"],
    entries: Entries,
    singles: Singles,
    reading: Reading,
) -> list[Block]:
    template, blocks = entries.template, []
    lists = {spelling(shape.name): shape for shape in shapes_of(template)}
    for key, value in data.items():
        key = template.renamed.get(key, str(key))
        if shape := lists.get(spelling(key)):
            grid = mapping.records(value, f"{file}  {shape.name}", shape.name, kind)
            entries.record.sheets.append((file, shape.name))
            blocks += find_blocks(grid, [shape], reading) if len(grid.rows) > 1 else []
        else:
            singles.add_keyed(key, value, file)
    return blocks
