"""The sheet of changes in a regenerated workbook, and the keeper's report across all files."""

from collections.abc import Sequence
from pathlib import Path

from steerbook.context import Location
from steerbook.plan.forms import heading
from steerbook.plan.model import Row, Sheet, label
from steerbook.regeneration.record import Change, Regeneration, largest_first, tally
from steerbook.report import document
from steerbook.report.document import Heading, Listing, table_rows
from steerbook.values import NOT_APPLICABLE, Plain

SHEET, TITLE = "Changes", "Changes on regeneration"
_MOST_ROWS = 300
_FILE = Heading("Workbook", "label")
_BEFORE_AFTER = (Heading("Before", "value", "number"), Heading("After", "value", "number"), Heading("Unit", "unit"))
_CHANGE = (
    Heading("Result", "label"),
    Heading("Key", "symbol"),
    *_BEFORE_AFTER,
    Heading("Per cent", "value", "signed"),
    Heading("Caused by", "source"),
)
_DEFAULT = (
    Heading("Default", "label"),
    *(h._replace(kind="plain") for h in _BEFORE_AFTER[:2]),
    _BEFORE_AFTER[2],
    Heading("Source", "source"),
)
_KINDS = {
    "not-carried": "Not carried over",
    "restored": "Edit undone",
    "override": "Your override stays",
    "invalid-input": "Input to fix",
    "template": "New template",
}


def _change_row(change: Change) -> tuple[Plain, ...]:
    before, after = (NOT_APPLICABLE if value is None else value for value in (change.before, change.after))
    return change.label, change.result, before, after, change.unit, change.percent, ", ".join(change.causes)


def changes_sheet(record: Regeneration, edition: str) -> Sheet:
    width = len(_CHANGE)
    note = (
        f"Built anew from defaults edition {edition}. On the template's own sheets, "
        "sheet names, formats, widths, links and validation rules are the template's again."
    )
    rows = [*heading(TITLE, note, width), Row.of(label("Results that moved", "section", width))]
    rows += (
        table_rows(Listing("", "", _CHANGE, [_change_row(change) for change in record.changes[:_MOST_ROWS]]))
        if record.changes
        else []
    )
    if not 0 < len(record.changes) <= _MOST_ROWS:
        rest = (
            f"The run's report has {len(record.changes) - _MOST_ROWS:,} smaller changes." if record.changes else "None."
        )
        rows.append(Row.of(label(rest, "note", width)))
    if record.defaults:
        listing = Listing("", "", _DEFAULT, [(d.default, d.before, d.after, d.unit, d.source) for d in record.defaults])
        spread = [list(row.cells.values()) for row in table_rows(listing)]
        rows += [Row(), Row.of(label("Defaults that changed", "section", width))]
        rows += [Row.of(cells[0]._replace(span=2), *cells[1:4], cells[4]._replace(span=2)) for cells in spread]
    if record.notes:
        rows += [Row(), Row.of(label("For your attention", "section", width))]
        rows += [Row.of(label(_KINDS[n.kind]), label(n.place), label(n.message, span=width - 2)) for n in record.notes]
    return Sheet(SHEET, tuple(column.width for column in _CHANGE), tuple(rows), "report")


def write_changes(regenerations: Sequence[Regeneration], path: Location) -> None:
    """Write the report of a regeneration as .xlsx or .html, largest change first."""
    defaults = dict.fromkeys(change for one in regenerations for change in one.defaults)
    notes = [(one.path, one.status, None, error) for one in regenerations for error in one.errors]
    listings = {
        "Changes": Listing(
            "Results that moved, largest change first",
            tally(regenerations),
            (_FILE, *_CHANGE),
            [(one.path, *_change_row(change)) for one, change in largest_first(regenerations)],
        ),
        "Defaults": Listing(
            "Defaults that changed",
            "As the workbooks held them, and as the master has them." if defaults else "None.",
            _DEFAULT,
            [(d.default, d.before, d.after, d.unit, d.source) for d in defaults],
        ),
        "Notes": Listing(
            "For your attention",
            "Files that failed, edits that were undone, overrides whose default moved, and what could not be carried.",
            (_FILE, Heading("Kind", "entry", "state"), Heading("Place", "entry"), Heading("Note", "message")),
            [*notes, *((one.path, _KINDS[n.kind], n.place, n.message) for one in regenerations for n in one.notes)],
        ),
        "Workbooks": Listing(
            "Workbooks",
            "Every file of the run.",
            (
                _FILE,
                Heading("Template", "entry"),
                Heading("Status", "value", "state"),
                Heading("Results moved", "value", "whole"),
                Heading("Written to", "equation"),
            ),
            [(one.path, one.template, one.status, len(one.changes), one.output) for one in regenerations],
        ),
    }
    sheets = [document.as_sheet(name, listing) for name, listing in listings.items()]
    document.save(Path(path), "Regenerated workbooks", sheets, list(listings.values()))
