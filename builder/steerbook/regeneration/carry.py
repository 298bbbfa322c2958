"""Carrying the author's inputs, cells, comments, sheets and names over, and naming what cannot be."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from steerbook.audit.submission import LOST, UNCOMPUTED, Submission
from steerbook.calculate.model import Model
from steerbook.excel import formula
from steerbook.excel.address import Address, Area, Corner
from steerbook.excel.read.book import Book, DefinedName, Found, FoundSheet
from steerbook.excel.sandbox import NotComputable, Sandbox
from steerbook.excel.values import CellError, Value, counted, quoted, shortened
from steerbook.plan.model import Slot
from steerbook.regeneration.record import Note
from steerbook.regeneration.relocation import Relocation
from steerbook.write.copy import is_built_in, links_elsewhere
from steerbook.write.workbook import Additions

_PASSES = 4  # inputs may be formulas over results, which depend on other inputs


class _Unresolved(Exception):
    """A formula reads something that the new workbook will not have."""


class Carrier:
    def __init__(self, submission: Submission, relocation: Relocation) -> None:
        self._submission, self._relocation, self._book = submission, relocation, submission.book
        self._plan = relocation.plan
        self.additions = Additions(self._book.styles)
        self.notes: list[Note] = []
        self._gone: set[str] = set()
        self._names()
        self._inputs = dict(self._typed())
        self._planned_sheets()
        self._own_sheets()
        self._leftovers()

    def model(self) -> Model:
        """The new workbook computed, and the author's own formulas with it."""
        model = Model(self._plan, self._inputs)
        if not self.additions.formulas and not any(
            c.formula for s in self.additions.sheets.values() for _, _, c in s.filled()
        ):
            return model
        slots = {self._plan.address(slot): slot for slot in self._submission.typed.formulas}
        for _ in range(_PASSES):
            sandbox = self._sandbox(model)
            inputs = dict(model.inputs)
            for address in self.additions.formulas:
                inputs[slots[address]] = _recomputed(sandbox, address, inputs.get(slots[address]))
            if inputs == model.inputs:
                break
            model = Model(self._plan, inputs)
        sandbox = self._sandbox(model)
        for sheet in self.additions.sheets.values():
            for row, column, cell in (entry for entry in list(sheet.filled()) if entry[2].formula):
                sheet.rows[row][column] = cell._replace(
                    value=_recomputed(sandbox, Address(sheet.name, row, column), cell.value)
                )
        return model

    def _sandbox(self, model: Model) -> Sandbox:
        plan, additions = self._plan, self.additions
        sheets = {name: FoundSheet(name) for name in (*plan.sheet, *additions.sheets)}
        for name, sheet in additions.sheets.items():
            sheets[name].rows = {row: dict(cells) for row, cells in sheet.rows.items()}
        for at, text in additions.formulas.items():
            sheets[at.sheet].rows.setdefault(at.row, {})[at.column] = Found(model.entered.get(at), text)
        for name, planned in plan.sheet.items():  # so that a whole-column reference reaches the last planned row
            sheets[name].rows.setdefault(len(planned.rows), {})
        names = [*additions.names, *(DefinedName(name, at.absolute) for name, at in plan.names.items())]
        tables = [
            *additions.tables,
            *(replace(t, columns=(*t.columns, *additions.columns.get(t.name, ()))) for t in plan.tables.values()),
        ]

        def known(at: Address) -> tuple[Value] | None:
            cell = plan.cell(at) if at.sheet in plan.sheet and sheets[at.sheet].get(at.row, at.column).empty else None
            return None if cell is None else (model[at] if cell.formula or cell.role == "entry" else cell.value,)

        return Sandbox(Book(sheets, names, {table.name.casefold(): table for table in tables}, additions.styles), known)

    def _lose(self, place: object, message: str) -> None:
        self.notes.append(Note("not-carried", str(place), message))

    def _typed(self) -> Iterator[tuple[Slot, Value]]:
        typed = self._submission.typed
        for slot, text in typed.formulas.items():
            if moved := self._formula(text, typed.places[slot]):
                self.additions.formulas[self._plan.address(slot)] = moved
        lost = {slot.table or "Inputs": slot for slot, value in typed.values.items() if value is LOST}
        for place in lost:
            keys = dict.fromkeys(
                s.name for s, value in typed.values.items() if value is LOST and (s.table or "Inputs") == place
            )
            self._lose(
                place, f"The cells for {shortened(', '.join(keys))} were deleted, so any entries in them are gone."
            )
        for slot, at in typed.orphans.items():
            self._lose(
                at, f"{slot.name} was {quoted(self._book.get(at).value, 500)}, but today's template has no such input."
            )
        yield from (
            (slot, CellError("#N/A") if value is UNCOMPUTED else value)
            for slot, value in typed.values.items()
            if value is not LOST
        )

    def _formula(self, text: str, at: Address) -> str | None:
        """The formula for its new place. If there is none, the stored value stays and the loss is named."""
        try:
            return formula.rewrite(text, lambda reference: self._reference(reference, at.sheet))
        except (_Unresolved, ValueError):
            self._lose(
                at,
                f"={shortened(text)} reads another file, or something that no longer exists. Its last value is kept.",
            )
            return None

    def _reference(self, text: str, sheet: str) -> str:
        if links_elsewhere(text) or text.casefold() in self._gone:
            raise _Unresolved
        if column := formula.Column.parse(text):
            key = self._relocation.name(f"{column.table}[{column.name}]").partition("[")[2][:-1]
            moved = column._replace(table=self._relocation.name(column.table), name=key)
            return text if moved == column else str(moved)
        area = Area.parse(text)
        found = self._book.sheet_named(area.sheet or sheet) if area else None
        if not area or not found:
            return self._relocation.name(text)
        corners: list[Corner] = []
        for corner in (area.first, area.last):
            new = self._relocation.address(Address(found.name, corner.row or 1, corner.column or 1))
            if new is None:
                raise _Unresolved
            corners.append(corner._replace(row=corner.row and new.row, column=corner.column and new.column))
        assert new
        return str(Area(area.sheet and new.sheet, *corners)) if (area.sheet and new.sheet, *corners) != area else text

    def _cell(self, at: Address) -> Found:
        cell = self._book.get(at)
        return cell._replace(formula=self._formula(cell.formula, at)) if cell.formula else cell

    def _names(self) -> None:
        submission, today = self._submission, {name.casefold() for name in (*self._plan.names, *self._plan.tables)}
        planned = today | {name.casefold() for name in submission.plan.names}
        own = []
        for entry in (entry for entry in self._book.names if not is_built_in(entry.name)):
            target = self._book.target(entry.name)
            if submission.unknown_version and target and target.sheet not in self._relocation.sheet_names:
                planned.add(entry.name.casefold())
            if entry.name.casefold() not in planned or entry.sheet in self._relocation.sheet_names:
                own.append(entry)
            elif self._relocation.name(entry.name).casefold() not in today:
                self._gone.add(entry.name.casefold())
        for entry in own:
            try:
                text = formula.rewrite(entry.formula, lambda reference: self._reference(reference, ""))
                scope = self._relocation.address(Address(entry.sheet, 1, 1)) if entry.sheet else None
                self.additions.names.append(DefinedName(entry.name, text, scope.sheet if scope else None))
            except (_Unresolved, ValueError):
                self._gone.add(entry.name.casefold())
                self._lose(
                    entry.name, f"The name means ={shortened(entry.formula)}, which the new workbook cannot reach."
                )

    def _planned_sheets(self) -> None:
        for name, move in self._relocation.moves.items():
            sheet = FoundSheet(move.sheet.name)
            for row, column in move.own:
                at = Address(name, row, column)
                new = self._relocation.address(at) or Address(sheet.name, move.row(row), len(move.sheet.widths) + 1)
                if (row, column) in move.found.comments:
                    target = self.additions.sheets.setdefault(
                        new.sheet, sheet if new.sheet == sheet.name else FoundSheet(new.sheet)
                    )
                    target.comments[new.row, new.column] = move.found.comments[row, column]
                if not self._book.get(at).empty and move.is_own(self._submission, row, column):
                    sheet = self.additions.sheets.setdefault(sheet.name, sheet)
                    sheet.rows.setdefault(new.row, {})[self._free_column(sheet, new)] = self._cell(at)
            table = next((row.table.name for row in move.sheet.rows if row.table), "")
            if move.added_columns:
                self.additions.columns[table] = move.added_columns
                header = self._plan.tables[table]
                for column, text in enumerate(
                    move.added_columns, len(header.columns) + 1
                ):  # a header must match its table
                    cells = self.additions.sheets.setdefault(sheet.name, sheet).rows.setdefault(header.header, {})
                    cells[column] = Found(text, None, cells.get(column, Found()).style)

    def _free_column(self, sheet: FoundSheet, at: Address) -> int:
        """The cell's own column, or the first free one to the right if the template now needs that cell."""
        rows = self._plan.sheet[sheet.name].rows
        cells = rows[at.row - 1].cells if at.row <= len(rows) else {}
        needed = {
            c + i
            for c, cell in cells.items()
            if cell.role != "label" or cell.value is not None
            for i in range(cell.span)
        }
        needed |= {c + i for c, cell in cells.items() for i in range(1, cell.span)}
        column = at.column
        while column in needed or column in sheet.rows.get(at.row, ()):
            column += 1
        return column

    def _own_sheets(self) -> None:
        for name, new in self._relocation.sheet_names.items():
            found = self._book.sheets[name]
            rows = {
                row: {column: self._cell(Address(name, row, column)) for column in cells}
                for row, cells in found.rows.items()
            }
            self.additions.sheets[new] = replace(found, name=new, rows=rows)
            self._objects(found, found.objects)
        for table in self._book.tables.values():
            if table.sheet in self._relocation.sheet_names and table.name not in self._plan.tables:
                self.additions.tables.append(replace(table, sheet=self._relocation.sheet_names[table.sheet]))
            elif table not in self._submission.placement.tables.values() and not self._submission.unknown_version:
                self._lose(table.sheet, f"The table {table.name} is kept as plain cells.")

    def _objects(self, sheet: FoundSheet, objects: dict[str, int]) -> None:
        for kind, count in objects.items():
            if count > 0:
                kept = (
                    " The comments stay, as plain notes."
                    if kind == "comment thread"
                    else " They remain in the original."
                )
                self._lose(sheet.name, f"{counted(count, kind)} cannot be carried.{kept}")

    def _leftovers(self) -> None:
        submission = self._submission
        for planned, name in submission.placement.sheets.items():
            found = self._book.sheets[name]
            charts = sum(row.chart is not None for row in submission.plan.sheet[planned].rows)
            objects = {kind: n - charts * (kind == "chart") for kind, n in found.objects.items()}
            self._objects(
                found,
                {k: n for k, n in objects.items() if k not in ("validation rule", "conditional format", "hyperlink")},
            )
            if name in self._relocation.moves:
                continue
            for (row, column), comment in found.comments.items():
                slot = next(
                    (s for s, at in submission.typed.places.items() if at == (name, row, column) and s in self._inputs),
                    None,
                )
                if slot:
                    new = self._plan.address(slot)
                    self.additions.sheets.setdefault(new.sheet, FoundSheet(new.sheet)).comments[new.row, new.column] = (
                        comment
                    )
                else:
                    self._lose(
                        Address(name, row, column),
                        f"The comment {quoted(comment.text, 500)} has no cell in today's template.",
                    )
            for row, column, cell in () if submission.unknown_version else found.filled():
                if Address(name, row, column) not in submission.placement.planned_at:
                    self._lose(
                        Address(name, row, column),
                        f"{quoted(cell.value, 500)} stood on a sheet that today's template lacks.",
                    )
        if submission.unknown_version:
            self._lose(
                "",
                "Without a copy of its version, "
                "cells and columns added to the template's own sheets cannot be told apart.",
            )
        if self._book.macros:
            self._lose("", "Macros cannot be carried. They remain in the original.")


def _recomputed(sandbox: Sandbox, at: Address, stored: Value) -> Value:
    with suppress(NotComputable):
        value = sandbox.value(at)
        if stored is None or isinstance(stored, CellError) or type(value) is type(stored):
            return value
    return stored
