"""A report as titled tables, and its two renderings."""

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import NamedTuple

from steerbook import storage
from steerbook.errors import SteerbookError
from steerbook.plan.forms import heading
from steerbook.plan.model import Row, Sheet, label
from steerbook.values import Plain, rounded

_MARK = b'<!doctype html>\n<html lang="en" data-generator="steerbook">'
_STYLE = """
body{font:15px/1.45 system-ui,sans-serif;color:#1b2631;margin:2rem auto;max-width:88rem;padding:0 1rem}
h1,h2{color:#17405c;overflow-wrap:anywhere}h2{font-size:1.15rem;margin:2rem 0 .3rem}
p{color:#52606d;margin:.3rem 0 .6rem}
table{border-collapse:collapse;width:100%}th{background:#17405c;color:#fff;text-align:left}
th,td{padding:.35rem .6rem;vertical-align:top}
td{border-bottom:1px solid #dde3e8;white-space:pre-line;overflow-wrap:anywhere}
.value,.entry,.unit{overflow-wrap:normal}td.value,td.entry,td.unit{white-space:nowrap}.number,.signed,.whole{text-align:right}
td[data-state]{font-weight:600}td[data-state=bad]{background:#ffd9dc;color:#9c0006}
td[data-state=doubtful]{background:#ffe9b8;color:#7a4b00}td[data-state=good]{background:#e4f1e8}
td.label{min-width:13rem}td.equation{min-width:24rem}
a{color:#0b5cad}section{overflow-x:auto}@media print{body{margin:0;font-size:10pt}tr{break-inside:avoid}}
"""
_STATES = dict.fromkeys(("failed", "unreadable", "unwritable", "error"), "bad") | {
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


def table_rows(listing: Listing) -> list[Row]:
    def style(column: Heading, value: Plain) -> str:
        if column.kind == "state":
            return f"text {_STATES.get(str(value), 'text')}"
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


def as_workbook(title: str, sheets: Sequence[Sheet]) -> bytes:
    from steerbook.write.book import Workbook
    from steerbook.write.workbook import write_labels

    book = Workbook(title)
    for sheet in sheets:
        write_labels(book, sheet).autofilter(sheet.frozen - 1, 0, len(sheet.rows) - 1, len(sheet.widths) - 1)
    return book.finish()


def _cell(column: Heading, value: Plain, link: int | None) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        text = (
            f"{value:+,.1f}" if column.kind == "signed" else f"{value:,}" if column.kind == "whole" else rounded(value)
        )
    else:
        text = escape("" if value is None else str(value))
    state = f' data-state="{_STATES[text]}"' if column.kind == "state" and text in _STATES else ""
    text = text if link is None else f'<a href="#part{link}">{text}</a>'
    return f'<td class="{column.width} {column.kind}"{state}>{text}</td>'


def as_page(title: str, listings: Sequence[Listing]) -> bytes:
    """One file that loads nothing and runs nothing."""
    parts = [
        '<head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">',
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">",
        f"<title>{escape(title)}</title><style>{_STYLE}</style></head><body><h1>{escape(title)}</h1>",
    ]
    for number, listing in enumerate(listings):
        parts.append(f'<section id="part{number}"><h2>{escape(listing.title)}</h2><p>{escape(listing.note)}</p>')
        if listing.rows:
            parts.append(
                "<table><tr>"
                + "".join(f'<th class="{c.kind}">{escape(c.title)}</th>' for c in listing.headings)
                + "</tr>"
            )
            for index, values in enumerate(listing.rows):
                link = listing.links[index] if listing.links else None
                cells = (
                    _cell(c, v, None if i else link)
                    for i, (c, v) in enumerate(zip(listing.headings, values, strict=True))
                )
                parts.append(f"<tr>{''.join(cells)}</tr>")
            parts.append("</table>")
        parts.append("</section>")
    return _MARK + "\n".join([*parts, "</body></html>\n"]).encode(errors="replace")


def check_target(path: Path) -> None:
    """Raises SteerbookError unless a report may be written there."""
    if path.suffix.lower() == ".xlsx":
        storage.refuse_overwrite(path, {"report"})
    elif path.suffix.lower() in (".html", ".htm"):
        storage.refuse_other_text(path, _MARK)
    else:
        raise SteerbookError(f"{path}  A report must end in .xlsx or .html.")


def save(path: Path, title: str, sheets: Sequence[Sheet], listings: Sequence[Listing]) -> None:
    check_target(path)
    if path.suffix.lower() == ".xlsx":
        storage.save_workbook(path, as_workbook(title, sheets), "report")
    else:
        storage.write_atomically(path, as_page(title, listings))
