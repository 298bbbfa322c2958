"""JSON, TOML and YAML, and what a program gives: their lists become grids like any other."""

import datetime
import json
import re
import tomllib
from collections.abc import Mapping
from decimal import Decimal
from itertools import zip_longest
from numbers import Real
from typing import Any, Literal

from steerbook.errors import SteerbookError
from steerbook.excel.read.package import MAX_CELLS
from steerbook.excel.read.sheet import serial_date
from steerbook.excel.values import CellError
from steerbook.files import yaml_text
from steerbook.inputs.grid import Content, Formatted, Grid, Unusable, tidy

SUFFIXES = (".json", ".toml", ".yaml", ".yml")
_FENCE = re.compile(r"\A\s*```\w*[ \t]*(?=\r?\n)|(?<=\n)```\s*\Z")
_SPACED = re.compile(r"(?m)^[ \xa0-]*(?:[\w\"]+[ \xa0]*[:=][ \xa0]*)?")
_STRING = r'("(?:[^"\\]|\\.)*+"?)'
_COMMENT = re.compile(rf"(?s){_STRING}|//[^\n]*|/\*.*?(?:\*/|\Z)")
_LAST_COMMA = re.compile(rf"(?s){_STRING}|,(?=\s*[\]}}])")


def parse(text: str, suffix: str, file: str) -> Mapping[str, Any] | list[Any]:
    def once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        keys = [key for key, _ in pairs]
        if len(set(keys)) < len(keys):
            raise SteerbookError(f"{file}  {max(keys, key=keys.count)} is given twice. Keep one of them.")
        return dict(pairs)

    # What is pasted from a web page or a chat brings these along. Blanking them keeps the lines' numbers.
    text = _FENCE.sub(lambda fence: "\n" * fence[0].count("\n"), text)
    text = _SPACED.sub(lambda spaced: spaced[0].replace("\xa0", " "), text) if "\xa0" in text else text
    try:
        if suffix == ".json":
            data = json.loads(_strict(text), object_pairs_hook=once)
        else:
            data = tomllib.loads(text) if suffix == ".toml" else yaml_text.parse(text, file)
    except (ValueError, RecursionError) as error:
        raise SteerbookError(f"{file}  This is not valid {suffix[1:].upper()}: {error}.") from None
    if not isinstance(data, Mapping) and not (data and is_list(data)):
        raise SteerbookError(f'{file}  It must hold keys and their values, such as {{"key": 10}}, or a list of such.')
    return data


def _strict(text: str) -> str:
    """JSON without the comments and the last commas that editors allow."""
    text = _COMMENT.sub(lambda found: found[1] or re.sub(r"[^\n]", " ", found[0]), text.replace("\xa0", " "))
    return _LAST_COMMA.sub(lambda found: found[1] or " ", text)


def is_frame(rows: object) -> bool:
    return hasattr(rows, "columns") and hasattr(rows, "notna")


def is_list(rows: object) -> bool:
    return is_frame(rows) or (isinstance(rows, list | tuple) and all(isinstance(row, Mapping) for row in rows))


def content(given: object) -> Content:
    """A value of Python's as a cell would hold it."""
    if given is None or isinstance(given, bool | CellError):
        return given
    if isinstance(given, str):
        return tidy(given.encode("utf-8", "replace").decode()) or None
    if isinstance(given, datetime.datetime):
        return Formatted(serial_date(given), "date")
    if isinstance(given, datetime.date):
        return Formatted(serial_date(datetime.datetime(given.year, given.month, given.day)), "date")
    if isinstance(given, float | int | Real | Decimal):
        try:
            return float(given)
        except (OverflowError, ValueError):
            return Unusable("it is not a finite number.", "too large")
    if getattr(given, "shape", None) == ():  # one of numpy's truth values
        return content(given.item())  # type: ignore[attr-defined]
    nested = isinstance(given, Mapping | list | tuple)
    return Unusable("it must be one number or one piece of text.", _outline(given) if nested else str(given))


def _outline(given: Any) -> str:
    """One level only: YAML's aliases can make a small file stand for a vast tree."""
    parts = [f"{k}: {_leaf(v)}" for k, v in given.items()] if isinstance(given, Mapping) else map(_leaf, given)
    return "; ".join(parts)


def _leaf(value: object) -> str:
    return "..." if isinstance(value, Mapping | list | tuple) else str(value)[:1000]


def by_column(given: Any, place: str) -> list[tuple[str, list[Content]]]:
    """The keys of a list of mappings, or of a DataFrame, each with its cells."""
    if given is not None and not is_list(given):
        raise SteerbookError(f"{place} must be a list of rows, each with keys and values.")
    if is_frame(given):
        frame = given.reset_index(allow_duplicates=True) if any(given.index.names) else given
        return [(_key(key), _cells(series)) for key, series in frame.items()]
    rows = given or ()
    if sum(map(len, rows)) > MAX_CELLS or len(rows) * len(keys := {k: None for r in rows for k in r}) > 4 * MAX_CELLS:
        raise SteerbookError(f"{place} has too many values, and the limit is {MAX_CELLS:,}. Split the list.")
    return [(_key(key), [content(row.get(key)) for row in rows]) for key in keys]


def _key(key: object) -> str:
    return tidy(" ".join(map(str, key)) if isinstance(key, tuple) else str(key)) or " "


def _cells(series: Any) -> list[Content]:
    numeric = series.dtype.kind in "iuf"
    values: list[Any] = (series.astype("float64") if numeric else series).tolist()
    if series.hasnans:
        values = [value if known else None for value, known in zip(values, series.notna().tolist(), strict=True)]
    return values if numeric else list(map(content, values))


def records(given: Any, place: str, name: str, kind: Literal["records", "program"]) -> Grid:
    """A DataFrame is somebody's table, and is doubted like a file."""
    return grid_of(by_column(given, place), place, name, "records" if is_frame(given) else kind)


def grid_of(
    columns: list[tuple[str, list[Content]]], place: str, name: str, kind: Literal["records", "program"]
) -> Grid:
    lines = zip_longest(*([key, *cells] for key, cells in columns))
    rows = {row: {n: cell for n, cell in enumerate(line, 1) if cell is not None} for row, line in enumerate(lines)}
    return Grid(place, name, {0: {}} | {row: cells for row, cells in rows.items() if cells}, kind)
