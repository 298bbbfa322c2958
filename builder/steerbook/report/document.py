"""A report as titled tables, and its two renderings."""

from collections.abc import Sequence
from html import escape
from pathlib import Path

from steerbook.errors import SteerbookError
from steerbook.excel.values import Plain, rounded
from steerbook.files import storage
from steerbook.plan.model import Sheet
from steerbook.write.listing import STATES, Heading, Listing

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
td.label,td.message{min-width:13rem}td.name{min-width:9rem}td.symbol{min-width:14rem}td.equation{min-width:24rem}
a{color:#0b5cad}section{overflow-x:auto}@media print{body{margin:0;font-size:10pt}tr{break-inside:avoid}}
"""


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
    state = f' data-state="{STATES[text]}"' if column.kind == "state" and text in STATES else ""
    text = text if link is None else f'<a href="#part{link}">{text}</a>'
    return f'<td class="{column.width} {column.kind}"{state}>{text}</td>'


def as_page(title: str, listings: Sequence[Listing]) -> bytes:
    """One file that loads nothing and runs nothing. A listing without a title continues the one before it."""
    parts = [
        '<head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">',
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">",
        f"<title>{escape(title)}</title><style>{_STYLE}</style></head><body><h1>{escape(title)}</h1>",
    ]
    for number, listing in enumerate(listings):
        parts.append(f'<section id="part{number}">')
        parts += [
            f"<{tag}>{escape(text)}</{tag}>" for tag, text in (("h2", listing.title), ("p", listing.note)) if text
        ]
        parts += [listing.figure] * bool(listing.figure)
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
