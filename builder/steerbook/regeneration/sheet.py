"""The sheet of changes in a regenerated workbook."""

from steerbook.excel.values import NOT_APPLICABLE, Plain
from steerbook.plan.forms import heading
from steerbook.plan.model import Row, Sheet, label
from steerbook.regeneration.record import Change, Regeneration
from steerbook.write.listing import Heading, Listing, table_rows

SHEET, TITLE = "Changes", "Changes on regeneration"
_MOST_ROWS = 300
_BEFORE_AFTER = (Heading("Before", "value", "number"), Heading("After", "value", "number"), Heading("Unit", "unit"))
CHANGE_HEADINGS = (
    Heading("Result", "label"),
    Heading("Key", "symbol"),
    *_BEFORE_AFTER,
    Heading("Per cent", "value", "signed"),
    Heading("Caused by", "equation"),
)
DEFAULT_HEADINGS = (
    Heading("Default", "label"),
    *(h._replace(kind="plain") for h in _BEFORE_AFTER[:2]),
    _BEFORE_AFTER[2],
    Heading("Source", "source"),
)
NOTE_KINDS = {
    "not-carried": "Not carried over",
    "restored": "Edit undone",
    "override": "Your override stays",
    "invalid-input": "Input to fix",
    "template": "New template",
    "check": "To check",
}


def change_row(change: Change) -> tuple[Plain, ...]:
    before, after = (NOT_APPLICABLE if value is None else value for value in (change.before, change.after))
    return change.label, change.result, before, after, change.unit, change.percent, change.why


def changes_sheet(record: Regeneration, edition: str) -> Sheet:
    width = len(CHANGE_HEADINGS)
    note = (
        f"Built anew from defaults edition {edition}. On the template's own sheets, "
        "names, borders and the number formats of results are the template's again."
    )
    rows = [*heading(TITLE, note, width)]
    if record.notes:
        rows.append(Row.of(label("For your attention", "section", width)))
        rows += [
            Row.of(label(NOTE_KINDS[n.kind]), label(n.place), label(n.message, span=width - 2)) for n in record.notes
        ]
        rows.append(Row())
    rows.append(Row.of(label("Results that moved", "section", width)))
    rows += (
        table_rows(Listing("", "", CHANGE_HEADINGS, [change_row(change) for change in record.changes[:_MOST_ROWS]]))
        if record.changes
        else []
    )
    if not 0 < len(record.changes) <= _MOST_ROWS:
        rest = (
            f"The run's report has {len(record.changes) - _MOST_ROWS:,} smaller changes." if record.changes else "None."
        )
        rows.append(Row.of(label(rest, "note", width)))
    if record.defaults:
        listing = Listing(
            "", "", DEFAULT_HEADINGS, [(d.default, d.before, d.after, d.unit, d.source) for d in record.defaults]
        )
        spread = [list(row.cells.values()) for row in table_rows(listing)]
        rows += [Row(), Row.of(label("Defaults that changed", "section", width))]
        rows += [Row.of(cells[0]._replace(span=2), *cells[1:4], cells[4]._replace(span=2)) for cells in spread]
    return Sheet(SHEET, tuple(column.width for column in CHANGE_HEADINGS), tuple(rows), "report")
