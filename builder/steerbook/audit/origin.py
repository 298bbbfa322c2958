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
from steerbook.plan.workbook import plan_workbook
from steerbook.template.context import Context
from steerbook.template.model import Template

_SURE, _LIKELY, _POSSIBLE = 0.9, 0.6, 0.25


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
    claimed = context.template(claim) if isinstance(claim, str) and claim in context.catalog.paths else None
    if claimed and _likeness(book, claimed) >= _SURE:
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
    return any(sheet.get(1, 1).value == template.title for sheet in book.sheets.values())


def _alternatives(today: Template, context: Context) -> Iterator[Template]:
    for master in (context.master, *context.other_editions):
        if master is not context.master:
            with suppress(SteerbookError):  # that edition lacks a default which today's version needs
                yield context.catalog.load(today.name, master)
        yield from context.catalog.earlier(today.name, master)


def trace(book: Book, context: Context) -> Origin:
    today = _identify(book, context)
    placement = Placement(book, today)
    differences = compare(placement)
    versions = {today.version}
    for template in _alternatives(today, context) if differences else ():
        versions.add(template.version)
        other = Placement(book, template)
        fewer = compare(other)
        if len(fewer) < len(differences):
            placement, differences = other, fewer
        if not differences:
            break
    claim = book.named_value("about_version")
    unknown = (
        bool(differences) and isinstance(claim, float) and claim in range(1, today.version) and claim not in versions
    )
    return Origin(today, placement, differences, int(claim) if unknown and isinstance(claim, float) else None)
