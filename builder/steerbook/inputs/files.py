"""Reading any inputs file, by what it is."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from steerbook.errors import SteerbookError
from steerbook.excel import number_formats, numerals
from steerbook.excel.address import Address
from steerbook.excel.read.package import Unreadable, load
from steerbook.excel.read.workbook import read_book
from steerbook.excel.sandbox import Sandbox
from steerbook.files import text
from steerbook.inputs import delimited, mapping
from steerbook.inputs.entries import Entries
from steerbook.inputs.grid import Content, Formatted, Grid, add_grid, find_header
from steerbook.template.model import Template

Source = Path | Mapping[str, Any]
_DELIMITED = (".csv", ".tsv", ".txt")
_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods", ".xlsb")


@dataclass(frozen=True)
class Reading:
    """What settles a file that can be read in two ways."""

    decimal: numerals.Decimal | None = None
    encoding: str | None = None


def gather(template: Template, sources: Iterable[Source], reading: Reading) -> Entries:
    entries = Entries(template)
    for source in sources:
        try:
            if isinstance(source, Path):
                _add_file(entries, source, reading)
            else:
                mapping.add_mapping(entries, source, "inputs", reading.decimal)
        except Unreadable as error:
            raise SteerbookError(f"{source}  {error}") from None
    return entries


def _add_file(entries: Entries, path: Path, reading: Reading) -> None:
    suffix, template = path.suffix.lower(), entries.template
    if suffix not in (*mapping.SUFFIXES, *_DELIMITED, *_WORKBOOKS):
        raise SteerbookError(f"{path}  An inputs file must end in .json, .toml, .yaml, .csv or .xlsx.")
    data = load(path)
    if suffix in _WORKBOOKS or data.startswith(b"PK\x03\x04"):
        found = [(grid, find_header(grid, template)) for grid in _worksheets(path, data) if grid.rows]
    else:
        content, notice = text.decode(data, str(path), reading.encoding)
        entries.notices += [notice] if notice else []
        if suffix in mapping.SUFFIXES:
            mapping.add_mapping(entries, mapping.parse(content, suffix, str(path)), str(path), reading.decimal)
            return
        readings = [(grid, find_header(grid, template)) for grid in _delimited(path, content)]
        found = [max(readings, key=lambda pair: pair[1].score if pair[1] else ())]
    if not any(header for _, header in found):
        wanted = [
            f"{name}: {', '.join(item.name for item in table.of('input')[:4])}, ..."
            for name, table in template.lists.items()
        ]
        raise SteerbookError(
            f"{path}  No header row was found. It needs the columns of one of: {'; '.join([*wanted, 'key, value'])}."
        )
    for grid, header in found:
        if header:
            add_grid(entries, grid, header, reading.decimal)
        else:
            entries.notices.append(
                f"{grid.place}  Skipped: no row of this sheet is the header of a list of {template.name}."
            )


def _delimited(path: Path, content: str) -> Iterator[Grid]:
    for delimiter, rows in delimited.splittings(content, str(path)):
        cells = {
            line: {column: cell.strip() for column, cell in enumerate(row, 1) if cell.strip()} for line, row in rows
        }
        # Where commas separate the cells, they are not the decimal mark.
        yield Grid(
            str(path),
            path.stem,
            {line: row for line, row in cells.items() if row},
            "point" if delimiter == "," else None,
        )


def _worksheets(path: Path, data: bytes) -> Iterator[Grid]:
    book = read_book(data)
    if book.target("about_template"):
        raise SteerbookError(f"{path}  It is a steerbook workbook, not a list. `steerbook regenerate` builds it anew.")
    sandbox = Sandbox(book)
    for sheet in book.sheets.values():
        rows: dict[int, dict[int, Content]] = {}
        for row, column, cell in sheet.filled():
            value = sandbox.value_or_error(Address(sheet.name, row, column)) if cell.value is None else cell.value
            shown = (
                number_formats.kind(value, book.styles.number_format(cell.style)) if isinstance(value, float) else ""
            )
            if isinstance(value, float) and shown != "number":
                rows.setdefault(row, {})[column] = Formatted(value, shown)
            elif not isinstance(value, str) or value.strip():
                rows.setdefault(row, {})[column] = value
        yield Grid(f"{path}  {sheet.name}", f"{sheet.name} {path.stem}" if len(book.sheets) == 1 else sheet.name, rows)
