"""The record of reading as a sheet of the workbook, and read back from one."""

from steerbook.excel.address import Address
from steerbook.excel.read.book import Book
from steerbook.excel.values import exact, shortened
from steerbook.inputs.record import Note, Record
from steerbook.plan.forms import headers, heading
from steerbook.plan.model import Row, Sheet, label

SHEET = "Reading of inputs"
_HEADERS = ("What", "Where in the inputs", "How it was read")
_ABOUT = "What was skipped, converted or assumed when this workbook was built from files. Later edits do not show here."
_MOST_NOTES = 500


def record_sheet(record: Record) -> Sheet:
    notes = record.notes
    if len(notes) > _MOST_NOTES:
        rest = f"{len(notes) - _MOST_NOTES + 1:,} more notes are left out."
        notes = [*notes[: _MOST_NOTES - 1], Note("skipped", "", rest)]
    rows = [*heading("How the inputs were read", _ABOUT, len(_HEADERS)), headers(_HEADERS)]
    rows += [Row.of(*(label(shortened(text, 2000)) for text in note)) for note in notes]
    return Sheet(SHEET, ("value", "source", "message"), tuple(rows), "report")


def recorded(book: Book) -> list[tuple[Address, Note]]:
    """The notes that a workbook holds, wherever its author has moved the sheet or whatever they call it."""
    for sheet in book.sheets.values():
        for top in range(1, 10):
            if tuple(sheet.get(top, column).value for column in (1, 2, 3)) == _HEADERS:
                rows = [row for row in sorted(sheet.rows) if row > top and sheet.get(row, 3).value][:_MOST_NOTES]
                return [
                    (Address(sheet.name, row, 3), Note(*(exact(sheet.get(row, c).value) for c in (1, 2, 3))))
                    for row in rows
                ]
    return []
