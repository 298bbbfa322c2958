"""Which template, version and edition a file was built from. Its own stamps only say where to look first."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from steerbook.audit.comparison import Differences, compare
from steerbook.audit.placement import Placement
from steerbook.errors import SteerbookError
from steerbook.excel.read.book import Book
from steerbook.excel.read.package import Unreadable
from steerbook.excel.values import quoted
from steerbook.master.model import COLUMNS_TABLE
from steerbook.plan.workbook import plan_workbook
from steerbook.template.context import Context
from steerbook.template.model import FORMAT, Template

_SURE, _LIKELY, _POSSIBLE = 0.9, 0.6, 0.25
_FEW = 8  # any two formats of one template differ in more cells than that
_Rank = tuple[int, int, int]  # of two candidates that fit equally well, the lower wins


class Origin(NamedTuple):
    today: Template
    placement: Placement  # against the version and edition that fit best
    differences: Differences
    unknown_version: int | None  # the earlier version that it claims, if no copy of that is at hand


def _likeness(book: Book, template: Template) -> float:
    plan = plan_workbook(template)
    planned = {name.casefold() for name in (*plan.names, *plan.tables)}
    found = {entry.name.casefold() for entry in book.names if not entry.name.startswith("_")} | set(book.tables)
    return max(len(planned & found) / len(planned | found), _LIKELY * _titled(book, template))


def _identify(book: Book, context: Context) -> Template:
    claim = book.named_value("about_template")
    if COLUMNS_TABLE in book.tables and not claim:
        raise Unreadable("It is a master of defaults, and no assessment. To audit against it, give it with --defaults.")
    claimed = context.template(claim) if isinstance(claim, str) and claim in context.catalog.paths else None
    if claimed and any(_likeness(book, one) >= _SURE for _, one in _candidates(book, claimed, context, set())):
        return claimed
    scores = {}
    for name in context.catalog.paths if book.names or "Summary" in book.sheets else ():
        with suppress(SteerbookError):  # a fault in another template is no fault of this file
            template = context.template(name)
            scores[template] = max(
                _likeness(book, one) for one in (template, *context.catalog.earlier(name, context.master))
            )
    best = max(scores, key=lambda template: scores[template], default=None)
    if best and scores[best] >= _LIKELY and (claimed or not claim or scores[best] >= _SURE or _titled(book, best)):
        return best
    if claimed and scores.get(claimed, 0) >= _POSSIBLE:
        return claimed
    if claim and not claimed:
        raise Unreadable(
            f"It was built from the template {quoted(claim)}, which is not known here. "
            "Give its folder with --templates."
        )
    raise Unreadable("It is a workbook, but not one that steerbook built. Ask for the assessment's own workbook.")


def _titled(book: Book, template: Template) -> bool:
    return any(sheet.top().get(1, 1).value == template.title for sheet in book.sheets.values())


def _candidates(book: Book, today: Template, context: Context, fitting: set[int]) -> Iterator[tuple[_Rank, Template]]:
    """Those that the stamps name come first. Once the caller puts a format in `fitting`, the others are left out."""
    stamp, edition = book.named_value("about_format"), book.named_value("about_edition")
    for format in sorted(range(FORMAT, 0, -1), key=lambda format: format != stamp):
        for number, master in context.editions(edition):
            if fitting - {format}:
                break
            if format == FORMAT:
                with suppress(SteerbookError):  # that edition lacks a default which today's version needs
                    yield (-format, number, 0), context.catalog.load(today.name, master)
            # A release knew nothing of the defaults that later ones lend to its master.
            for one in dict.fromkeys((master.as_stored, master)) if format < FORMAT else (master,):
                earlier = context.catalog.earlier(today.name, one, format)
                yield from (((-format, number, order), template) for order, template in enumerate(earlier, 1))


def trace(book: Book, context: Context) -> Origin:
    today = _identify(book, context)
    tried: list[tuple[int, _Rank, Placement, Differences]] = []
    fitting: set[int] = set()
    for rank, template in _candidates(book, today, context, fitting):
        placement = Placement(book, template)
        differences = compare(placement)
        tried.append((len(differences), rank, placement, differences))
        if not differences:
            break
        if len(differences) < _FEW and not fitting:
            fitting.add(template.format)
    _, _, placement, differences = min(tried, key=lambda one: one[:2])
    claim, versions = book.named_value("about_version"), {one[2].plan.template.version for one in tried}
    unknown = (
        bool(differences) and isinstance(claim, float) and claim in range(1, today.version) and claim not in versions
    )
    if unknown and fitting:  # that version may be one of another format
        unknown = all(one.version != claim for _, one in _candidates(book, today, context, set()))
    return Origin(today, placement, differences, int(claim) if unknown and isinstance(claim, float) else None)
