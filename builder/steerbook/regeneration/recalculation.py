"""The new workbook computed, and with it those of the author's formulas that read something which has changed."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from steerbook.audit.submission import LOST, UNCOMPUTED
from steerbook.calculate.model import Model
from steerbook.excel import formula
from steerbook.excel.address import Address, Area, TableArea
from steerbook.excel.read.book import DefinedName, Found, FoundSheet
from steerbook.excel.sandbox import NotComputable, Sandbox
from steerbook.excel.values import CellError, Value, exact, same, shortened
from steerbook.plan.model import Slot
from steerbook.regeneration.blocks import places
from steerbook.regeneration.formulas import Formulas
from steerbook.regeneration.move import planned_cell
from steerbook.regeneration.ranges import rectangle
from steerbook.regeneration.record import Notes
from steerbook.regeneration.references import References
from steerbook.regeneration.relocation import Relocation

_PASSES = 4  # inputs may be formulas over results, which depend on other inputs
_WORD = re.compile(r"\w+")
_DEEPEST_NAME = 5


class _Spread:
    """Finds, in the old file, the author's formulas that read a cell whose value is now another."""

    def __init__(self, relocation: Relocation, references: References, formulas: Formulas, model: Model) -> None:
        self._relocation, self._ranges, self._model = relocation, references.ranges, model
        self._book = book = relocation.submission.book
        self._ours: dict[Area, bool] = {}
        self._cells: dict[str, set[tuple[int, int]]] = {}
        self.reached: set[Address] = set()
        words = {word for name in (*(n.name for n in book.names), *book.tables) for word in _words(name)}
        words |= {word for name in book.sheets if name not in relocation.sheet_names for word in _words(name)}
        waiting, before = dict(formulas.authored), -1
        while before < len(self.reached):
            before = len(self.reached)
            for at, entry in list(waiting.items()):
                near = at.sheet in self._cells or at.sheet not in relocation.sheet_names
                if (near or not words.isdisjoint(_words(entry.words))) and self._reads_change(at):
                    del waiting[at]
                    self.reached.add(at)
                    self._cells.setdefault(at.sheet, set()).update(filled_by(relocation, at))
                    words.update(_words(at.sheet))

    def _reads_change(self, at: Address) -> bool:
        return any(map(self._has_change, self._areas(self._book.get(at).formula or "", at, 0)))

    def _areas(self, text: str, at: Address, depth: int) -> Iterator[Area]:
        with suppress(ValueError):
            for reference in formula.references(text):
                if area := Area.parse(reference) or self._book.table_area(reference, at):
                    if sheet := self._book.sheet_named(area.sheet or at.sheet):
                        yield rectangle(sheet.name, area.rows, area.columns)
                elif depth < _DEEPEST_NAME and (meant := self._book.definition(reference.split("!")[-1], at.sheet)):
                    yield from self._areas(meant, at, depth + 1)

    def _has_change(self, area: Area) -> bool:
        cells, rows, columns = self._cells.get(area.sheet or "", set()), area.rows, area.columns
        if len(rows) * len(columns) < len(cells):
            found = any((row, column) in cells for row in rows for column in columns)
        else:
            found = any(row in rows and column in columns for row, column in cells)
        if not found and area.sheet not in self._relocation.sheet_names and area not in self._ours:
            self._ours[area] = any(map(self._differs, self._ranges.members(area)))
        return found or self._ours.get(area, False)

    def _differs(self, at: Address) -> bool:
        cell, new = planned_cell(self._relocation.submission, at), self._relocation.address(at)
        today = self._model.plan.cell(new) if new and at not in self._relocation.own else None
        if not new or not today or today.role == "entry":
            return cell is not None and cell.role == "default"
        if (
            today.role == "default"
            and today.default
            and today.default.column == "key"
            and self._is_longer(today.default.table)
        ):
            return True
        return not same(self._book.get(at).value, self._model[new] if today.formula else today.value, 1e-12)

    def _is_longer(self, table: str) -> bool:
        old = self._relocation.submission.placement.tables.get(table)
        return old is None or old.size != self._model.plan.tables[table].size


def _words(text: str) -> list[str]:
    return _WORD.findall(text.casefold())


def filled_by(relocation: Relocation, at: Address) -> list[tuple[int, int]]:
    """A formula's own cell, and the others that it fills if it is an array."""
    area = relocation.submission.book.sheets[at.sheet].arrays.get((at.row, at.column))
    return (places(area) if area else None) or [(at.row, at.column)]


class Recalculation:
    def __init__(self, relocation: Relocation, references: References, formulas: Formulas, notes: Notes) -> None:
        self._relocation, self._references, self._formulas, self._notes = relocation, references, formulas, notes
        self._submission = submission = relocation.submission
        self._slots = {at: slot for slot, at in submission.typed.places.items()}
        self.typed: dict[Slot, Value] = {
            slot: CellError("#N/A") if value is UNCOMPUTED else value
            for slot, value in submission.typed.values.items()
            if value is not LOST
        }
        self.model = Model(relocation.plan, self.typed)
        self.values: dict[Address, Value] = {}  # by old address; None where the stored value must go
        if formulas.authored:
            self._own_values(self._settle_inputs())

    def _settle_inputs(self) -> set[Address]:
        """Returns the formulas that read a change."""
        reached: set[Address] = set()
        for _ in range(_PASSES):
            reached |= _Spread(self._relocation, self._references, self._formulas, self.model).reached
            live, inputs = [at for at in self._cells_of(reached) if at in self._slots], dict(self.model.inputs)
            for at, value in self._computed(live, reached).items():
                if value is None:
                    self._note_input(at, "It cannot be computed here, so the results stored use its last value.")
                elif not same(value, inputs.get(self._slots[at]), 1e-14):
                    inputs[self._slots[at]] = value
            if inputs == self.model.inputs:
                break
            self.model = Model(self._relocation.plan, inputs)
        for slot in (slot for slot, value in self.model.inputs.items() if value != self.typed.get(slot)):
            went = f"It went from {exact(self.typed.get(slot))} to {exact(self.model.inputs[slot])}."
            self._note_input(self._submission.typed.places[slot], went)
        return reached

    def _note_input(self, at: Address, outcome: str) -> None:
        text, slot = self._submission.book.get(at).formula, self._slots[at]
        called = f"{slot.name} is ={shortened(text)}" if text else f"{slot.name} is part of an array"
        self._notes.add("check", self._relocation.address(at), f"{called}, which reads figures that moved. {outcome}")

    def _cells_of(self, formulas: set[Address]) -> list[Address]:
        return [Address(at.sheet, *place) for at in sorted(formulas) for place in filled_by(self._relocation, at)]

    def _own_values(self, reached: set[Address]) -> None:
        """A stale figure is worse than none, and a spreadsheet program computes what has none."""
        unstored = {at for at, entry in self._formulas.authored.items() if not entry.stored} - reached
        stale = dict.fromkeys(self._cells_of(reached))
        wanted = [at for at in (*stale, *self._cells_of(unstored)) if at not in self._slots]
        self.values = {
            at: value for at, value in self._computed(wanted, reached).items() if value is not None or at in stale
        }

    def _computed(self, cells: list[Address], reached: set[Address]) -> dict[Address, Value]:
        """None for each that cannot be computed."""
        values: dict[Address, Value] = dict.fromkeys(cells)
        sandbox = self._sandbox(reached) if cells else None
        for at in cells:
            with suppress(NotComputable):
                if sandbox and (new := self._relocation.address(at)):
                    value = sandbox.value(new)
                    values[at] = None if sandbox.trusted(new) == new else value
        return values

    def _sandbox(self, reached: set[Address]) -> Sandbox:
        """The new workbook, without the stored values of the formulas that a change has `reached`."""
        stale = set(self._cells_of(reached))
        relocation, book, model, plan = self._relocation, self._submission.book, self.model, self._relocation.plan
        sheets = {name: FoundSheet(name, rows={len(sheet.rows): {}}) for name, sheet in plan.sheet.items()}
        for at in self._formulas.cells:
            if (new := relocation.address(at)) and (at in relocation.own or at in self._formulas.authored):
                entry, value = self._formulas.authored.get(at), None if at in stale else self._stored(at)
                sheets[new.sheet].rows.setdefault(new.row, {})[new.column] = Found(value, entry and entry.text)
                if at in self._formulas.arrays:
                    sheets[new.sheet].arrays[new.row, new.column] = self._formulas.arrays[at]
        sheets |= {new: self._own_sheet(name, new, stale) for name, new in relocation.sheet_names.items()}

        def known(at: Address) -> tuple[Value] | None:
            sheet = sheets[at.sheet]
            if at.sheet not in plan.sheet or not sheet.get(*at[1:]).empty or sheet.array_over(*at[1:]):
                return None
            cell = plan.cell(at)
            return None if cell is None else (model[at] if cell.formula or cell.role == "entry" else cell.value,)

        names = [DefinedName(name, at.absolute) for name, at in plan.names.items()]
        for name in self._formulas.names:
            scope = relocation.sheet_today(name.scope.name) if name.scope else None
            names.append(DefinedName(name.name, name.element.text or "", scope))
        return Sandbox(replace(book, sheets=sheets, names=names, tables=self._tables()), known)

    def _own_sheet(self, name: str, new: str, stale: set[Address]) -> FoundSheet:
        found = self._submission.book.sheets[name]
        texts = {at: entry.text for at, entry in self._formulas.authored.items() if entry.text}
        changed = [at for at in {*texts, *self._formulas.frozen, *stale} if at.sheet == name]
        if not changed and name == new:
            return found
        rows = dict(found.rows)
        for at in changed:
            cell = found.get(at.row, at.column)
            text = None if at in self._formulas.frozen else texts.get(at, cell.formula)
            rows[at.row] = rows.get(at.row, {}) | {at.column: Found(None if at in stale else self._stored(at), text)}
        return FoundSheet(new, rows=rows, arrays=found.arrays, hidden_rows=found.hidden_rows)

    def _stored(self, at: Address) -> Value:
        return self._formulas.frozen.get(at, self._submission.book.get(at).value)

    def _tables(self) -> dict[str, TableArea]:
        relocation, references = self._relocation, self._references
        added = {move.sheet.name: tuple(move.added.values()) for move in relocation.moves.values()}
        tables = [replace(t, columns=t.columns + added.get(t.sheet, ())) for t in relocation.plan.tables.values()]
        for key, table in self._submission.book.tables.items():
            table = replace(table, name=references.names.spelling(table.name) or table.name)
            if table.sheet in relocation.sheet_names:
                tables.append(replace(table, sheet=relocation.sheet_names[table.sheet]))
            elif (area := references.names.own_tables.get(key)) and area.sheet:
                tables.append(replace(table, sheet=area.sheet, header=area.rows[0] - 1, left=area.columns[0]))
        return {table.name.casefold(): table for table in reversed(tables)}
