"""A titled table of plain values, as the rows of a sheet."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from steerbook.excel.values import Plain
from steerbook.plan.forms import heading
from steerbook.plan.model import Row, Sheet, label

STATES = dict.fromkeys(("failed", "unreadable", "unwritable", "error"), "bad") | {
    "warning": "doubtful",
    "verified": "good",
}


class Heading(NamedTuple):
    title: str
    width: str  # a name of the theme
    kind: str = "text"  # text, state, number, whole or signed


@dataclass(frozen=True)
class Listing:
    title: str
    note: str
    headings: Sequence[Heading]
    rows: Sequence[Sequence[Plain]]
    links: Sequence[int | None] = ()  # for each row, the listing that its first cell leads to
    figure: str = ""  # SVG of our own making, which a page shows above the table


def table_rows(listing: Listing) -> list[Row]:
    def style(column: Heading, value: Plain) -> str:
        if column.kind == "state":
            return f"text {STATES.get(str(value), 'text')}"
        if column.kind == "number" and isinstance(value, int | float) and value < 0:
            return "value plain"  # or LibreOffice would drop the sign
        return f"value {column.kind}" if column.kind != "text" else "text"

    rows = [
        Row.of(*(label(c.title, "header" if c.kind in ("text", "state") else "header right") for c in listing.headings))
    ]
    for values in listing.rows:
        cells = (
            label("", style(c, v))._replace(value=float(v) if type(v) is int else v)
            for c, v in zip(listing.headings, values, strict=True)
        )
        rows.append(Row.of(*cells))
    return rows


def as_sheet(name: str, listing: Listing) -> Sheet:
    rows = (*heading(listing.title, listing.note, len(listing.headings)), *table_rows(listing))
    return Sheet(name, tuple(column.width for column in listing.headings), rows, "report", 3)
