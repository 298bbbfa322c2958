"""The sheets of an old-format .xls file as grids.

xlrd reads them, because it also shows which rows are hidden or struck through, and which cells are percentages.
"""

import io
import struct
from typing import Any

from steerbook.excel.read.package import DAMAGED, MAX_CELLS, Unreadable, too_large
from steerbook.excel.values import CellError
from steerbook.inputs.grid import Content, Grid, Merge, raised, shown_as, tidy

SIGNATURE = b"\xd0\xcf\x11\xe0"
_BEGIN, _FORMULA, _MANY = 0x0809, 0x0006, (0x00BD, 0x00BE)
_CELLS = (_FORMULA, 0x00FD, 0x0201, 0x0203, 0x0204, 0x0205, 0x027E, 0x00D6, *_MANY)
_MERGES, _MOST_SHEETS, _SHEET = 0x00E5, 1_000, 0x0085
_SUPERSCRIPT, _POINT = 1, 20


def is_xls(data: bytes) -> bool:
    """An encrypted .xlsx has the same wrapper, and its own message."""
    return data.startswith(SIGNATURE) and "EncryptionInfo".encode("utf-16-le") not in data


def grids(data: bytes) -> list[Grid]:
    import xlrd  # few lists are this old

    try:
        options = {"formatting_info": True, "on_demand": True, "ragged_rows": True, "logfile": io.StringIO()}
        with xlrd.open_workbook(file_contents=data, **options) as book:
            placeholders = _weigh(bytes(book.mem[book.base : book.base + book.stream_len]))
            return [_grid(book, book.sheet_by_index(index), placeholders) for index in range(book.nsheets)]
    except (Unreadable, MemoryError):
        raise
    except Exception as error:  # xlrd meets a damaged file with errors of any kind, assertions among them
        encrypted = "encrypted" in str(error)
        raise Unreadable(
            "It is encrypted. Ask for a copy saved without a password." if encrypted else DAMAGED
        ) from None


def _weigh(stream: bytes) -> set[tuple[int, int, int]]:
    """Holds the limits before any sheet is expanded, where a row takes room up to its last cell.

    Gives the sheet, row and column of each formula if none has a result but 0, as when a script wrote them.
    """
    ends: dict[tuple[int, int], int] = {}
    formulas, computed = set(), False
    starts: dict[int, int] = {}
    position = sheet = cells = 0
    while position + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, position)
        if kind == _SHEET:
            start = struct.unpack_from("<I", stream, position + 4)[0]
            if start in starts:
                raise Unreadable(DAMAGED)
            starts[start] = len(starts)
        elif kind == _BEGIN:
            sheet = starts.get(position, sheet)
        elif kind in _CELLS or kind == _MERGES:
            row, column = struct.unpack_from("<HH", stream, position + 4)
            last = struct.unpack_from("<H", stream, position + 2 + size)[0] if kind in _MANY else column
            if kind == _MERGES:
                cells += size // 8
            elif last >= ends.get((sheet, row), 0):
                cells += last + 1 - ends.get((sheet, row), 0)
                ends[sheet, row] = last + 1
            if kind == _FORMULA:
                formulas.add((sheet, row, column))
                result = stream[position + 10 : position + 18]
                computed = computed or result not in (bytes(8), b"\x03\0\0\0\0\0\xff\xff")
        if cells > MAX_CELLS or len(starts) > _MOST_SHEETS:
            raise too_large("too many cells or sheets", f"{MAX_CELLS:,} cells")
        position += 4 + size
    return set() if computed else formulas


def _grid(book: Any, sheet: Any, placeholders: set[tuple[int, int, int]]) -> Grid:
    rows: dict[int, dict[int, Content]] = {}
    struck: dict[int, list[int]] = {}
    for row in range(sheet.nrows):
        for column, cell in enumerate(sheet.row(row)):
            value = _content(book, cell, sheet.rich_text_runlist_map.get((row, column), ()))
            if (sheet.number, row, column) in placeholders:
                value = CellError("a formula with no stored result")
            if value is not None:
                rows.setdefault(row + 1, {})[column + 1] = value
                runs = sheet.rich_text_runlist_map.get((row, column), ())
                fonts = (book.xf_list[cell.xf_index].font_index, *(font for _, font in runs))
                if any(book.font_list[font].struck_out for font in fonts):
                    struck.setdefault(row + 1, []).append(column + 1)
    grid = Grid(
        "",
        sheet.name,
        rows,
        hidden=bool(sheet.visibility),
        hidden_rows={row + 1 for row, looks in sheet.rowinfo_map.items() if looks.hidden or 0 < looks.height < _POINT},
        struck=struck,
        merges=[
            Merge(range(a + 1, b + 1), range(c + 1, d + 1)) for a, b, c, d in sheet.merged_cells if a < b and c < d
        ],
    )
    book.unload_sheet(sheet.number)
    return grid


def _content(book: Any, cell: Any, runs: Any) -> Content:
    import xlrd

    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        shown = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        code = "yyyy" if cell.ctype == xlrd.XL_CELL_DATE else shown.format_str if shown else "General"
        return shown_as(float(cell.value), code or "General", bool(book.datemode))
    if cell.ctype == xlrd.XL_CELL_TEXT:
        text = str(cell.value)
        for (start, font), (end, _) in zip(runs, [*runs[1:], (len(text), 0)], strict=False):
            if book.font_list[font].escapement == _SUPERSCRIPT:
                text = text[:start] + raised(text[start:end]) + text[end:]
        return tidy(text) or None
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return CellError(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
    return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else None
