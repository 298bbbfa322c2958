"""Reading any inputs file, by what it is."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path, PurePath
from typing import Any

from steerbook.errors import SteerbookError
from steerbook.excel.read.package import Unreadable, load
from steerbook.files import text
from steerbook.inputs import delimited, mapping, ods, xls, xlsx
from steerbook.inputs.blocks import find_blocks
from steerbook.inputs.grid import Grid
from steerbook.inputs.headings import Shape
from steerbook.inputs.reading import Reading
from steerbook.inputs.record import Record

_DELIMITED = (".csv", ".tsv", ".txt")
_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods", ".xlsb")
_SAMPLE = 200


@dataclass(frozen=True)
class NamedFile:
    """A file that goes by another name than its path, as an upload does."""

    path: Path
    name: str

    @staticmethod
    def of(path: Path) -> "NamedFile":
        return NamedFile(path, str(path))


def read(
    file: NamedFile, shapes: Sequence[Shape], reading: Reading, record: Record, ours: bool = False
) -> list[Grid] | Mapping[str, Any]:
    """The file's grids, or its keys and values. `ours` lets it be a workbook that steerbook built."""
    name = PurePath(file.name)
    suffix = name.suffix.lower()
    if suffix not in (*mapping.SUFFIXES, *_DELIMITED, *_WORKBOOKS):
        raise SteerbookError(f"{file.name}  An inputs file must end in .json, .toml, .yaml, .csv, .xlsx, .xls or .ods.")
    try:
        data = load(file.path)
        if suffix in _WORKBOOKS or data.startswith((b"PK\x03\x04", xls.SIGNATURE)):
            return _workbook(file.name, data, ours)
    except Unreadable as error:
        raise SteerbookError(f"{file.name}  {error}") from None
    content, notice = text.decode(data, file.name, reading.encoding)
    if not content.strip():
        raise SteerbookError(f"{file.name}  It is empty.")
    if notice:
        record.note("assumed", file.name, notice.removeprefix(file.name).strip())
    if suffix in mapping.SUFFIXES:
        try:
            parsed = mapping.parse(content, suffix, file.name)
        except SteerbookError as error:  # a wrong code page can be the cause
            raise SteerbookError(*error.problems, *filter(None, [notice])) from None
        return parsed if isinstance(parsed, Mapping) else [mapping.records(parsed, file.name, name.stem, "records")]

    def fit(grid: Grid) -> tuple[int, int]:
        start = replace(grid, rows=dict(islice(grid.rows.items(), _SAMPLE)))
        best = max((block.score for block in find_blocks(start, shapes, reading)), default=0)
        return best, sum(len(cells) > 1 for cells in start.rows.values())

    grids = list(delimited.grids(content, file.name, name.stem))
    return [max(grids, key=fit)] if len(grids) > 1 else grids


def _workbook(file: str, data: bytes, ours: bool) -> list[Grid]:
    if xls.is_xls(data):
        grids = xls.grids(data)
    elif ods.is_ods(data):
        grids = ods.grids(data)
    else:
        grids = xlsx.grids(data, ours)
    stem = PurePath(file).stem if len(grids) == 1 else ""
    return [replace(g, place=f"{file}  {g.name}", file_stem=stem, among_others=len(grids) > 1) for g in grids]
