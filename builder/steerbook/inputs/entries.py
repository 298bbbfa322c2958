"""Inputs as they are gathered from files: what each cell will hold, and where it came from."""

import re
from dataclasses import dataclass, field

from steerbook.excel.values import CellError, Value, shortened
from steerbook.inputs.blocks import Block
from steerbook.inputs.grid import text_of
from steerbook.inputs.lists import Rows, free_heading
from steerbook.inputs.record import Record, answer
from steerbook.plan.model import Slot
from steerbook.template.model import Template


@dataclass
class Entries:
    template: Template
    values: dict[Slot, Value] = field(default_factory=dict)
    places: dict[Slot, str] = field(default_factory=dict)
    sizes: dict[str, int] = field(default_factory=dict)
    refused: set[Slot] = field(default_factory=set)
    own: dict[str, dict[str, list[Value]]] = field(default_factory=dict)  # list -> a user's heading -> its values
    record: Record = field(default_factory=Record)
    lists: list[Rows] = field(default_factory=list)
    pairs: list[Block] = field(default_factory=list)
    unread: bool = False  # a whole file could not be read, so that much may seem to be missing
    _origins: dict[tuple[str, int], tuple[Rows, int]] = field(default_factory=dict)

    @property
    def problems(self) -> list[str]:
        return self.record.problems

    def new_row(self, table: str, place: str) -> int:
        row = self.sizes.get(table, 0)
        self.sizes[table] = row + 1
        self.places[Slot("", table, row)] = place
        return row

    def put(self, slot: Slot, value: Value, place: str) -> None:
        if value is not None and slot in self.values:
            self.problems.append(f"{place}  {slot.name} is also given at {self.places[slot]}. Keep one of them.")
        self.places[slot] = place
        if value is not None:
            self.values[slot] = value

    def cure(self, slot: Slot | None, fault: str = "") -> str:
        """A sentence on how to get past a fault in a row of a file without editing the file."""
        rows, index = self._origins.get((slot.table, slot.row), (None, 0)) if slot else (None, 0)
        if not slot or not rows or rows.block.grid.kind == "program":
            return ""
        grid, number = rows.block.grid, rows.numbers[index]
        column = next((c for c in rows.columns if c.item and c.item.name == slot.name), None)
        ways = [grid.row_answer([number], "skip", "to leave the row out")]
        present = {c.item for c in rows.columns}
        spoken = {slot.name, *re.findall(r"\w+_\w+", fault)}
        lacking = [item for item in rows.shape.items if item not in present and item.name in spoken]
        cell = grid.rows[number].get(column.number) if column else None
        if lacking and rows.own:
            heading = next(iter(rows.own)) if len(rows.own) == 1 else "HEADING"
            ways.insert(0, answer("column", f"{heading}={lacking[0].name}", "if that column of yours holds it"))
        elif cell is not None and not isinstance(cell, CellError):
            ways.insert(0, answer("value", f"{shortened(text_of(cell), 60)}=...", "to say what it means"))
        return f" Or give {', or '.join(map(str, ways))}."

    def add_rows(self, rows: Rows) -> int:
        """How many were added."""
        table, start = rows.shape.name, self.sizes.get(rows.shape.name, 0)
        kept = [index for index in range(rows.size) if index not in rows.left_out]
        for index in kept:
            row = self.new_row(table, rows.place(index))
            self._origins[table, row] = rows, index
            for name, values in rows.values.items():
                if values[index] is not None:
                    self.put(Slot(name, table, row), values[index], rows.place(index, name))
            for name, problem in rows.problems.get(index, {}).items():
                self.refused.add(Slot(name, table, row))
                if problem:
                    self.problems.append(f"{rows.place(index, name)}  {problem}{self.cure(Slot(name, table, row))}")
        ours = {name.casefold() for name in (*rows.shape.computed, *(item.name for item in rows.shape.items))}
        carried = self.own.setdefault(table, {})
        for heading, values in rows.own.items():
            heading = f"{heading} (own)" if heading.casefold() in ours else heading
            same = (known for known in carried if known.casefold() == heading.casefold())
            if len(carried.get(heading := next(same, heading), ())) > start:
                heading = free_heading(heading, carried)
            column = carried.setdefault(heading, [])
            column += [None] * (start - len(column)) + [values[index] for index in kept]
        return len(kept)
