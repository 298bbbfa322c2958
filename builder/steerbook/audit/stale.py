"""Stored results that their own formulas do not give."""

from collections.abc import Iterator

from steerbook.audit.effects import Effects
from steerbook.audit.findings import Finding, finding
from steerbook.audit.submission import Submission
from steerbook.audit.tampering import amount
from steerbook.calculate.model import from_neighbours
from steerbook.excel.address import Address
from steerbook.excel.read.book import NOTHING
from steerbook.excel.values import CellError, Value, exact, kept, plain, quoted, same, shortened

CURE = "Recalculate and save the workbook."
# Release 0.1.0 counted these before the cells that they count were computed, and stored the wrong count.
_MISCOUNTED = {("state_entered", 1), ("state_faults", 1)}


def stale_values(submission: Submission, effects: Effects) -> Iterator[Finding]:
    """A stored value is stale if it is neither the honest one nor what follows from the stored values that it reads.

    The second test is what spares every cell downstream of an edit.
    """
    yield from _stale_inputs(submission, effects)
    placement, model, differences = submission.placement, submission.as_built, submission.differences
    edited = {change.planned for change in differences.cells}
    suspects: dict[Address, tuple[Address, Value]] = {}
    for sheet, number, row, found, there in placement.rows():
        if not there or there in placement.outside.get(row.within, ()):
            continue
        columns, honest = placement.columns(sheet.name, row), model.row(sheet.name, number)
        contents = found.rows.get(there, {})
        for column, cell in row.cells.items():
            if cell.formula and column in columns:
                stored, formula, _ = contents.get(columns[column], NOTHING)
                if stored is None or formula is None or _agrees(stored, honest[column - 1]):
                    continue
                planned = Address(sheet.name, number, column)
                excused = differences.reads_broken(cell.formula) or _reads_position(cell.formula, placement.reordered)
                if planned not in edited and not excused and (cell.name, model.plan.template.format) not in _MISCOUNTED:
                    suspects[planned] = (Address(found.name, there, columns[column]), stored)
    follows = from_neighbours(model.plan, _stored(submission), list(suspects)) if suspects else {}
    for planned, (at, stored) in suspects.items():
        planned_cell = model.plan.cell(planned)
        if planned_cell and not _agrees(stored, follows[planned]):
            gives = amount(follows[planned], planned_cell)
            if isinstance(stored, float) and gives == amount(stored, planned_cell):
                gives = exact(follows[planned])
            message = f"The stored result is {quoted(stored)}, but its formula gives {gives}. {CURE}"
            details = {
                "found": plain(stored),
                "expected": plain(follows[planned]),
                "effects": effects.of_edit({planned: stored}),
            }
            yield finding("stale-value", "error", at, message, **details)


def _agrees(stored: Value, computed: Value) -> bool:
    """An .ods file may hold 0 for a formula that shows nothing, and a save may drop the spaces around a text."""
    if isinstance(stored, str) and isinstance(computed, str):
        return stored == computed or stored.split() == computed.split()
    return same(stored, computed) or (stored == 0 and isinstance(computed, str) and not computed.strip())


def _reads_position(text: str, reordered: set[str]) -> bool:
    """Sorting a look-up table is no edit, but it changes the row numbers that INDEX or MATCH alone work with."""
    return ("INDEX(" in text) != ("MATCH(" in text) and any(f"{table}[" in text for table in reordered)


def _stored(submission: Submission) -> dict[Address, Value]:
    """What the file holds in each planned cell. The honest value stands in where a formula has no stored result."""
    placement, values = submission.placement, {}
    for sheet, number, row, found, there in placement.rows():
        if there and there not in placement.outside.get(row.within, ()):
            for column, place in placement.columns(sheet.name, row).items():
                if column in row.cells:
                    cell, planned = found.get(there, place), Address(sheet.name, number, column)
                    values[planned] = (
                        submission.as_built[planned] if cell.formula and cell.value is None else kept(cell.value)
                    )
    return values | {planned: submission.book.get(at).value for planned, at in placement.moved.items()}


def _differs(stored: Value, computed: Value) -> bool:
    """Programs differ in the last digits of terms that cancel, and in how they store TRUE or an empty cell."""
    if stored is None or isinstance(computed, CellError) or (stored in (0, "") and computed in (0, "")):
        return False
    if isinstance(stored, float | bool) and isinstance(computed, float | bool):
        return not same(float(stored), float(computed)) and not (
            0 in (stored, computed) and abs(stored - computed) < 1e-12
        )
    return not _agrees(stored, computed)


def _stale_inputs(submission: Submission, effects: Effects) -> Iterator[Finding]:
    for slot, text in submission.typed.formulas.items():
        at, value = submission.typed.places[slot], submission.typed.values.get(slot)
        stored = submission.book.get(at).value
        if _differs(stored, value):
            message = f"The stored result is {quoted(stored)}, but ={shortened(text)} gives {quoted(value)}. {CURE}"
            changes = effects.of_edit({submission.placement.planned_at[at]: stored})
            yield finding(
                "stale-value", "error", at, message, found=plain(stored), expected=plain(value), effects=changes
            )
