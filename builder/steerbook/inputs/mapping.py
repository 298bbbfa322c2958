"""Inputs given as keys and values: JSON, TOML, YAML, or a mapping in Python."""

import json
import tomllib
from collections.abc import Mapping
from typing import Any

from steerbook.errors import SteerbookError, suggest
from steerbook.excel import numerals
from steerbook.files import yaml_text
from steerbook.inputs.entries import Entries, by_spelling, spelling
from steerbook.plan.model import Slot
from steerbook.template.model import Item, Table

SUFFIXES = (".json", ".toml", ".yaml", ".yml")


def parse(text: str, suffix: str, file: str) -> Mapping[str, Any]:
    def once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        keys = [key for key, _ in pairs]
        if len(set(keys)) < len(keys):
            raise SteerbookError(f"{file}  {max(keys, key=keys.count)} is given twice. Keep one of them.")
        return dict(pairs)

    try:
        if suffix == ".json":
            data = json.loads(text, object_pairs_hook=once)
        else:
            data = tomllib.loads(text) if suffix == ".toml" else yaml_text.parse(text, file)
    except (ValueError, RecursionError) as error:
        raise SteerbookError(f"{file}  This is not valid {suffix[1:].upper()}: {error}.") from None
    if not isinstance(data, Mapping):
        raise SteerbookError(f'{file}  It must hold keys and their values, such as {{"key": 10}}.')
    return data


def _decimal(value: object, asked: numerals.Decimal | None) -> numerals.Decimal | None:
    """These formats write numbers with a point, so only a comma leaves a doubt."""
    return asked or (None if isinstance(value, str) and "," in value else "point")


def add_mapping(entries: Entries, data: Mapping[str, Any], file: str, decimal: numerals.Decimal | None) -> None:
    template = entries.template
    inputs = by_spelling(template.inputs.values())
    lists = {spelling(name): table for name, table in template.lists.items()}
    for key, value in data.items():
        key = template.renamed.get(key, str(key))
        if table := lists.get(spelling(key)):
            _add_rows(entries, table, value, file, decimal)
        elif isinstance(value, Mapping) and spelling(key) in inputs:
            if extra := set(value) - {"value", "basis"}:
                entries.problems.append(f'{file}  {key} takes "value" and "basis", not "{min(map(str, extra))}".')
            for name, part in ((key, value.get("value")), (f"{key}_basis", value.get("basis"))):
                add_single(entries, inputs, name, part, file, _decimal(part, decimal))
        else:
            add_single(entries, inputs, key, value, file, _decimal(value, decimal))


def add_single(
    entries: Entries, inputs: Mapping[str, Item], key: str, value: object, place: str, decimal: numerals.Decimal | None
) -> None:
    template, spelled = entries.template, spelling(key)
    if item := inputs.get(spelled):
        entries.put(Slot(item.name), item, value, place, decimal)
    elif item := inputs.get(spelled.removesuffix("basis")):
        entries.put(Slot(f"{item.name}_basis"), None, value, place)
    else:
        hint = suggest(key, [*template.inputs, *template.lists], listing=0)
        hint = hint if hint.startswith("Did") else f"`steerbook describe {template.name}` lists them."
        entries.problems.append(f'{place}  "{key}" is not an input of {template.name}. {hint}')


def _add_rows(entries: Entries, table: Table, rows: Any, file: str, decimal: numerals.Decimal | None) -> None:
    if hasattr(rows, "to_dict") and hasattr(rows, "notna"):
        rows = rows.astype(object).where(rows.notna(), None).to_dict("records")
    if not isinstance(rows, list | tuple | None) or not all(isinstance(row, Mapping) for row in rows or ()):
        entries.problems.append(f"{file}  {table.name} must be a list of rows, each with keys and values.")
        return
    columns = by_spelling(table.of("input"))
    for number, row in enumerate(rows or (), 1):
        place = f"{file}  {table.name} row {number}"
        index = entries.new_row(table.name, place)
        for key, value in row.items():
            renamed = entries.template.renamed.get(f"{table.name}[{key}]", str(key)).rpartition("[")[2]
            if item := columns.get(spelling(renamed)):
                entries.put(Slot(item.name, table.name, index), item, value, place, _decimal(value, decimal))
            else:
                hint = suggest(str(key), [item.name for item in table.of("input")], listing=20)
                entries.problems.append(f'{place}  "{key}" is not a column of {table.name}. {hint}')
