"""Inputs that stand alone, given as keys and values."""

from collections.abc import Mapping
from functools import cached_property

from steerbook.errors import suggest
from steerbook.excel import numerals
from steerbook.excel.values import quoted
from steerbook.inputs import headings
from steerbook.inputs.blocks import PAIRS, Block
from steerbook.inputs.cells import CellReader, Mark, decimal_mark
from steerbook.inputs.entries import Entries
from steerbook.inputs.grid import Content, is_figure, text_of
from steerbook.inputs.headings import Shape
from steerbook.inputs.lists import DECIMAL_ANSWERS
from steerbook.inputs.mapping import content
from steerbook.inputs.reading import Reading
from steerbook.inputs.record import answer, some
from steerbook.inputs.rows import line_of
from steerbook.inputs.words import spelling
from steerbook.plan.model import Slot
from steerbook.template.model import Item

_BASIS = Item("input", "basis", "", type="text")


class Singles:
    def __init__(self, entries: Entries, reading: Reading) -> None:
        self._entries, self._reading, self._record = entries, reading, entries.record
        self._template = entries.template
        self._inputs = headings.by_spelling(self._template.inputs.values())

    @cached_property
    def _shape(self) -> Shape:
        return Shape(self._template, "inputs", tuple(self._template.inputs.values()), sources=False)

    def add_keyed(self, key: str, value: object, file: str) -> None:
        parts = {key: value}
        if isinstance(value, Mapping) and spelling(key) in self._inputs:
            if extra := set(value) - {"value", "basis"}:
                self._record.problems.append(f'{file}  {key} takes "value" and "basis", not "{min(map(str, extra))}".')
            parts = {key: value.get("value"), f"{key}_basis": value.get("basis")}
        for name, part in parts.items():
            self._add(name, content(part), file, lambda: self._reading.decimal, keyed=True)

    def add_block(self, block: Block) -> None:
        grid, record = block.grid, self._record
        where = {PAIRS[text]: n for n in block.heads if (text := spelling(block.heading(n))) in PAIRS}
        mark = decimal_mark(grid, self._reading, lambda: (grid.rows[row].get(where["value"]) for row in block.body))
        if others := [quoted(block.heading(number)) for number in block.heads if number not in where.values()]:
            record.note("skipped", grid.at(block.header[0]), f"Skipped the columns {some(others)}.")
        grid.tell(block.body, [where["value"]], record)
        skipped = [*block.above]
        for row in block.body:
            cells = grid.rows[row]
            key, value = text_of(cells.get(where["key"])), cells.get(where["value"])
            told = self._reading.row(grid.name, row)
            if told == "skip" or (value is None and not self._find(key) and not any(map(is_figure, cells.values()))):
                skipped.append(row)
                continue
            if not told and not self._counts(block, row):
                skipped.append(row)
                continue
            if (stray := next((n for n in cells if n not in block.heads), 0)) and grid.kind == "text" and not told:
                cause = f"{quoted(text_of(cells[stray]))} has no heading above it, so a separator may be one too many."
                record.ask(grid.at(row, stray), cause, grid.row_answer([row], "count", "if the value is whole"))
            unit = text_of(cells.get(where.get("unit", 0)))
            item = self._add(key, value, grid.at(row, where["value"]), mark, unit=unit)
            if item and where.get("basis") in cells:
                self._add(f"{item.name}_basis", cells[where["basis"]], grid.at(row, where["basis"]), mark)
        if skipped:
            lines = some([quoted(line_of(grid.rows[row]), 60) for row in skipped], 4)
            record.note("skipped", grid.at_rows(skipped), f"Skipped: {lines}.")

    def _counts(self, block: Block, row: int) -> bool:
        grid = block.grid
        option = "struck" if row in grid.struck else "hidden" if row in grid.hidden_rows else ""
        if option and option not in self._reading.settled:
            answers = answer(option, "skip", "to leave such rows out"), answer(option, "count", "to count them")
            self._record.ask(grid.at(row), f"This row is {option.replace('struck', 'struck through')}.", *answers)
        return self._reading.settled.get(option) != "skip"

    def _find(self, key: str) -> headings.Match | None:
        if item := self._inputs.get(spelling(self._template.renamed.get(key, key))):
            return headings.Match(item, headings.BY_KEY)
        if (given := self._reading.column("", key)) is not None:
            meant, _, unit = self._reading.columns[given].partition(":")
            if item := self._inputs.get(spelling(meant)):
                self._record.used.add(given)
                return headings.Match(item, headings.BY_WORDS, unit or headings.unit_within(key, item))
        found = self._shape.matches((key,))
        return found[0] if len(found) == 1 and found[0].rank < headings.BY_UNIT else None

    def _add(self, key: str, cell: Content, place: str, mark: Mark, unit: str = "", keyed: bool = False) -> Item | None:
        template, record = self._template, self._record
        based = None if spelling(key) in self._inputs else self._inputs.get(spelling(key).removesuffix("basis"))
        match = headings.Match(_BASIS, headings.BY_KEY) if based else self._find(key)
        if not match:
            hint = suggest(key, [*template.inputs, *template.lists], listing=0)
            hint = hint if hint.startswith("Did") else f"`steerbook describe {template.name}` lists them."
            record.problems.append(f'{place}  "{key}" is not an input of {template.name}. {hint}')
            return None
        slot = Slot(f"{based.name}_basis" if based else match.item.name)
        if match.rank >= headings.BY_WORDS:
            record.note("assumed", place, f"Took {quoted(key)} as {slot.name}.")
        reader = CellReader(template, match.item, self._reading, mark, unit or match.unit, keyed)
        try:
            self._entries.put(slot, reader.value(cell), place)
        except numerals.TwoReadings as error:
            record.ask(place, f"{slot.name}: {error.doubt}", *DECIMAL_ANSWERS)
            self._entries.refused.add(slot)
        except ValueError as error:
            record.problems.append(f"{place}  {slot.name}: {error}")
            self._entries.refused.add(slot)
        for kind, message in reader.told:
            record.note(kind, place, message)
        return None if based else match.item
