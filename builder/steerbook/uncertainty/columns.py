"""The columns that a list of cases may have, and what is wrong with those that it has."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace

from steerbook.calculate.model import Model
from steerbook.inputs.lists import Rows
from steerbook.inputs.reading import Reading
from steerbook.inputs.words import spelling
from steerbook.plan.model import Slot
from steerbook.template.model import Item, Template
from steerbook.template.order import reads
from steerbook.uncertainty.quantities import quantities

_LIKE_A_KEY = re.compile(r"\w+\[.+\]\.\w+.*|.+!\$?[A-Z]{1,3}\$?\d+")
_NO_CELL = "names no cell of a list that --inputs gives. A key reads list[name of the row].column"


def columns_of_cases(model: Model) -> dict[Item, Slot]:
    """What a case may give. A text that no formula reads, such as a chemical's name, is left as the user's own."""
    template = model.plan.template
    read = {key.removesuffix("_input") for item in template.order for key in reads(item)}
    found = {
        item: Slot(name) for name, item in template.inputs.items() if item.type in ("number", "choice") or name in read
    }
    if len(template.lists) == 1 and not any(slot.table for slot in model.inputs):  # each case is the list's only row
        ((name, table),) = template.lists.items()
        items = (item for item in table.of("input") if item.name not in (*template.inputs, "basis"))
        return found | {item: Slot(item.name, name) for item in items}
    cells = [one for one in quantities(model) if one.alias]
    alike = Counter(spelling(one.key) for one in cells)
    for one in cells:
        if one.item and one.slot:
            for key in dict.fromkeys((one.key, one.alias) if alike[spelling(one.key)] == 1 else (one.alias,)):
                found[replace(one.item, name=key, label=key, headings=(), required=False)] = one.slot
    return found


def faults_of_columns(template: Template, rows: Rows, slots: Mapping[str, Slot], reading: Reading) -> Iterator[str]:
    """A column that is meant to count must not be carried along as the user's own."""
    first: dict[Slot, str] = {}
    for key, slot in slots.items():
        if first.setdefault(slot, key) != key:
            yield f"{first[slot]} and {key} are the same cell. Keep one of the columns."
        if slot.table and template.items[slot.key].brings:
            yield f"{key} brings rows to another list, and all cases share their rows. Sweep each choice by itself."
    for column in rows.columns:
        key = column.item.name if column.item and not column.declared else ""
        if _row_in(key) not in ([], _row_in(column.heading)):
            yield f'"{column.heading}" may not mean {key}. Head it so, or name the row by its number.'
    cures = {
        spelling(words): f"is a column of {name}. Give the rows with --inputs, and name one, as {name}[1].{item.name}"
        for name, table in reversed(list(template.lists.items()))
        for item in table.of("input")
        for words in (item.name, item.key)
        if item.type in ("number", "choice")
    }
    cures |= {spelling(key): "is a default of the master, which a case cannot change" for key in template.constants}
    for heading in rows.own:
        cure = cures.get(spelling(heading)) or _NO_CELL * bool(_LIKE_A_KEY.fullmatch(heading))
        if cure and not reading.column(rows.block.grid.name, heading):
            yield f'"{heading}" {cure}. To carry it as your own, give --column "{heading}=own".'
    if not slots:
        yield f"No column is an input of {template.name}. `steerbook describe {template.name}` lists their keys."


def _row_in(key: str) -> list[str]:
    """The words and numbers in its brackets. Headings are matched without punctuation, which makes 1.1 of 11."""
    return re.findall(r"[^\W_]+", key.partition("[")[2].rpartition("].")[0].casefold())
