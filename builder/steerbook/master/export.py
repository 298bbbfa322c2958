"""The master as TOML, one row to a line: readable in git, and enough to recognise that edition later."""

import json
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from steerbook.errors import SteerbookError
from steerbook.excel.ranges import Range
from steerbook.excel.read.package import Unreadable, load
from steerbook.excel.values import plain
from steerbook.master.model import Lookup, LookupColumn, Master, Single


def _toml(value: Any) -> str:
    return json.dumps(plain(value), ensure_ascii=False)


def _line(key: str, fields: Mapping[str, Any]) -> str:
    pairs = (f"{name} = {_toml(value)}" for name, value in fields.items() if value is not None and value != "")
    return f"{_toml(key)} = {{ {', '.join(pairs)} }}"


def to_text(master: Master) -> str:
    lines = ["# Written by `steerbook defaults export`. Edit defaults.xlsx, not this file."]
    lines.append(f"edition = {_toml(master.edition)}")
    lines += [f"format = {master.format}"] * (master.format > 1)
    for table in dict.fromkeys(single.table for single in master.singles.values()):
        lines += ["", f"[defaults.{_toml(table)}]"]
        for s in (single for single in master.singles.values() if single.table == table):
            fields = {"value": s.value, "unit": s.unit, "range": str(s.range), "description": s.description}
            lines.append(_line(s.key, fields | {"source": s.source}))
    for lookup in master.lookups.values():
        lines += ["", f"[columns.{lookup.name}]"]
        for c in lookup.columns.values():
            rules = {"range": c.range and str(c.range), "optional": c.optional or None, "not_below": c.not_below}
            lines.append(_line(c.name, {"description": c.description, "unit": c.unit, "key_of": c.key_of} | rules))
        lines += ["", f"[rows.{lookup.name}]"]
        lines += [_line(key, {**row, "key": None}) for key, row in lookup.rows.items()]
    return "\n".join(lines) + "\n"


def from_file(path: Path) -> Master:
    try:
        data = tomllib.loads(load(path).decode("utf-8-sig"))
        singles = {
            key: Single(
                key,
                row.get("description", ""),
                float(row["value"]),
                row.get("unit", ""),
                Range.parse(row["range"]),
                row["source"],
                table,
            )
            for table, rows in data["defaults"].items()
            for key, row in rows.items()
        }
        lookups = {name: _lookup(name, columns, data["rows"][name]) for name, columns in data["columns"].items()}
        return Master(data["edition"], singles, lookups, str(path), format=int(data.get("format", 1)))
    except Unreadable as cause:
        raise SteerbookError(f"{path}  {cause}") from None
    except (ValueError, LookupError, TypeError, AttributeError) as error:
        raise SteerbookError(f"{path}  It is not a file that `steerbook defaults export` wrote ({error}).") from None


def _lookup(name: str, described: dict[str, Any], rows: dict[str, Any]) -> Lookup:
    columns = {
        column: LookupColumn(
            column,
            spec.get("description", ""),
            spec.get("unit", ""),
            Range.parse(spec["range"]) if "range" in spec else None,
            spec.get("optional", False),
            spec.get("not_below", ""),
            spec.get("key_of", ""),
        )
        for column, spec in described.items()
    }
    figures = {
        key: {c: float(row[c]) if isinstance(row.get(c), int) else row.get(c) for c in columns} | {"key": key}
        for key, row in rows.items()
    }
    return Lookup(name, columns["key"].description, columns, figures)
