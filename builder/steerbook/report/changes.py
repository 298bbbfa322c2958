"""The keeper's report across all regenerated files."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from steerbook.files.locations import Location
from steerbook.regeneration.record import Regeneration, largest_first, tally
from steerbook.regeneration.sheet import CHANGE_HEADINGS, DEFAULT_HEADINGS, NOTE_KINDS, change_row
from steerbook.report import document
from steerbook.write.listing import Heading, Listing, as_sheet

_FILE = Heading("Workbook", "label")


def write_changes(regenerations: Sequence[Regeneration], path: Location) -> None:
    """Write the report of a regeneration as .xlsx or .html, largest change first."""
    defaults = dict.fromkeys(change for one in regenerations for change in one.defaults)
    notes = [(one.path, one.status, None, error) for one in regenerations for error in one.errors]
    listings = {
        "Changes": Listing(
            "Results that moved, largest change first",
            tally(regenerations),
            (_FILE, *CHANGE_HEADINGS),
            [(one.path, *change_row(change)) for one, change in largest_first(regenerations)],
        ),
        "Defaults": Listing(
            "Defaults that changed",
            "As the workbooks held them, and as the master has them." if defaults else "None.",
            DEFAULT_HEADINGS,
            [(d.default, d.before, d.after, d.unit, d.source) for d in defaults],
        ),
        "Notes": Listing(
            "For your attention",
            "Files that failed, edits that were undone, overrides whose default moved, and what was not carried or "
            "needs a look.",
            (_FILE, Heading("Kind", "entry", "state"), Heading("Place", "entry"), Heading("Note", "message")),
            [*notes, *((one.path, NOTE_KINDS[n.kind], n.place, n.message) for one in regenerations for n in one.notes)],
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
    sheets = [as_sheet(name, listing) for name, listing in listings.items()]
    document.save(Path(path), "Regenerated workbooks", sheets, [_contents(listings), *listings.values()])


def _contents(listings: Mapping[str, Listing]) -> Listing:
    """A page has no tabs, and its losses would lie unseen below hundreds of results."""
    rows = [(listing.title, len(listing.rows)) for listing in listings.values()]
    headings = (Heading("On this page", "label"), Heading("Rows", "value", "whole"))
    return Listing("", "", headings, rows, range(1, len(rows) + 1))
