"""The last word before a file is written: read back from its bytes, every input is what it was."""

from collections.abc import Iterator, Mapping
from contextlib import suppress

from steerbook.audit.submission import UNCOMPUTED
from steerbook.excel.address import Address
from steerbook.excel.read.book import Book
from steerbook.excel.read.package import MB, Unreadable
from steerbook.excel.read.workbook import read_book
from steerbook.excel.sandbox import NotComputable, Sandbox
from steerbook.excel.values import Value, is_blank, quoted, same
from steerbook.plan.model import Slot
from steerbook.regeneration.relocation import Relocation
from steerbook.write.parts.document import Document

_MOST = 20
_CURE = "Type its value into the original in place of the formula, and run again."


def altered_inputs(data: bytes, original: bytes, relocation: Relocation, expected: Mapping[Slot, Value]) -> list[str]:
    """One message for each fault. `expected` are the inputs from which the stored results were computed."""
    submission = relocation.submission
    try:
        if submission.typed.formulas:
            known = _large_and_unchanged(data, original) & relocation.sheet_names.keys()
            book = read_book(data, without=known)
            book.sheets |= {name: submission.book.sheets[name] for name in known}
        else:  # only a formula can read the author's sheets
            book = read_book(data, without=set(relocation.sheet_names.values()))
    except Unreadable as error:
        return [f"The new workbook could not be read back, so it was not written. {error}"]
    return list(_faults(book, relocation, expected))[:_MOST]


def _large_and_unchanged(data: bytes, original: bytes) -> set[str]:
    """The sheets whose cells are the same bytes as before. To compare those is far quicker than to read them."""
    if len(data) < MB // 10:
        return set()
    before = {tab.name: tab for tab in Document(original).tabs}
    large = (tab for tab in Document(data).tabs if len(tab.part.data) > MB and tab.name in before)
    return {tab.name for tab in large if tab.sheet.cells.text == before[tab.name].sheet.cells.text}


def _found_at(book: Book, slot: Slot, relocation: Relocation) -> Address | None:
    """Where the workbook's own formulas look for it."""
    if not slot.table:
        return book.target(f"{slot.name}_input" if slot.name in relocation.plan.template.inputs else slot.name)
    table = book.tables.get(slot.table.casefold())
    return table.at(slot.row, slot.name) if table and slot.name in table.columns and slot.row < table.size else None


def _faults(book: Book, relocation: Relocation, expected: Mapping[Slot, Value]) -> Iterator[str]:
    typed, old, sandbox = relocation.submission.typed, relocation.submission.book, Sandbox(book)
    if book.date1904 != old.date1904:
        yield "The new workbook would count its dates from another year, so it was not written."
    for slot in dict.fromkeys((*relocation.plan.slots(), *expected)):
        at, was, wanted = _found_at(book, slot, relocation), typed.places.get(slot), expected.get(slot)
        cell = book.get(at) if at else None
        value = cell and cell.value
        if at and cell and cell.formula:
            with suppress(NotComputable):
                computed = sandbox.value(at)
                value = computed if value is None or type(computed) is type(value) else value
            if was and (was[1:] in old.sheets[was.sheet].arrays) != (at[1:] in book.sheets[at.sheet].arrays):
                yield f"{was}  {slot.name} would no longer be an array formula, so nothing was written. {_CURE}"
            if typed.values.get(slot) is UNCOMPUTED and value is None:
                continue
        if at is None or not (same(value, wanted, 1e-12) or (is_blank(value) and is_blank(wanted))):
            change = f"{slot.name} is {quoted(wanted)}, but would be {quoted(value)} in the new workbook"
            yield f"{was or at}  {change}, so that was not written. {_CURE if slot in typed.formulas else ''}".strip()
