"""The auditor's report: the verdicts at a glance, then each workbook's findings."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from itertools import compress
from pathlib import Path

from steerbook.audit.findings import SEVERITIES, Finding, Verification, by_weight, tally, worst_first
from steerbook.excel.values import Plain, shortened
from steerbook.files.locations import Location
from steerbook.report import document
from steerbook.write.listing import Heading, Listing, as_sheet

_FILE = Heading("Workbook", "label")
_LARGEST = (Heading("Largest effect, %", "value", "signed"), Heading("On the result", "symbol"))
_RESULT_HEADINGS = (
    Heading("Result", "label"),
    Heading("Key", "symbol"),
    Heading("Value", "value", "number"),
    Heading("Unit", "unit"),
)
_EFFECT = "An effect is that of one finding alone: the result as submitted, instead of the honest one."
_HONEST = "Honest results, computed from the inputs with today's template and master."
FINDING_HEADINGS = (
    Heading("Severity", "value", "state"),
    Heading("Code", "entry"),
    Heading("Cell", "entry"),
    Heading("Finding", "message"),
    Heading("Effect on the results", "equation"),
)
_MOST_EFFECTS = 8
_GIVEN_BELOW = ("Template", "Built from", "Assessed on", "On the result")  # a page has no room for them in its overview


def finding_row(one: Finding) -> tuple[Plain, ...]:
    effects = [str(effect) for effect in one.ranked_effects]
    more = [f"and {len(effects) - _MOST_EFFECTS} more"] * (len(effects) > _MOST_EFFECTS)
    text = "\n".join(effects[:_MOST_EFFECTS] + more) or ("" if one.effects is None else "none")
    return one.severity, one.code, one.place, one.message, text


def write_report(verifications: Sequence[Verification], path: Location) -> None:
    """Write .xlsx, or one self-contained .html page. The worst verdicts and the largest effects come first."""
    ordered = worst_first(verifications)
    editions = ", ".join(dict.fromkeys(one.edition for one in ordered if one.edition))
    against = f", against edition {editions} of the defaults" if editions else ""
    verdicts = _verdicts(ordered, f"{tally(ordered)} Audited on {date.today()}{against}.")
    findings = Listing(
        "Findings",
        "Of each severity, those that move a result most come first. The sheet Effects has all the figures.",
        (_FILE, *FINDING_HEADINGS[:-1], *_LARGEST),
        [(v.path, *finding_row(one)[:-1], *_largest(one)) for v in ordered for one in by_weight(v.findings)],
    )
    results = Listing(
        "Honest results", _HONEST, (_FILE, *_RESULT_HEADINGS), [(v.path, *row) for v in ordered for row in _results(v)]
    )
    listings = {"Verdicts": verdicts, "Findings": findings, "Effects": _effects(ordered), "Results": results}
    sheets = [as_sheet(name, listing) for name, listing in listings.items()]
    each = [listing for one in ordered for listing in _parts(one)]
    document.save(Path(path), "Audit of submitted workbooks", sheets, [_without(verdicts, _GIVEN_BELOW), *each])


def _without(listing: Listing, titles: Sequence[str]) -> Listing:
    kept = [heading.title not in titles for heading in listing.headings]
    rows = [tuple(compress(row, kept)) for row in listing.rows]
    return replace(listing, headings=tuple(compress(listing.headings, kept)), rows=rows)


def _largest(subject: Finding | Verification) -> tuple[Plain, Plain]:
    effect = subject.largest_effect
    return (effect.percent, effect.result) if effect else (None, None)


def _results(one: Verification) -> list[tuple[Plain, ...]]:
    return [(f.label, f.key, f.value, f.unit) for f in one.summary if f.value is not None and one.verdict != "blank"]


def _verdicts(ordered: Sequence[Verification], note: str) -> Listing:
    headings = (
        _FILE,
        Heading("Chemical or site", "name"),
        Heading("Template", "entry"),
        Heading("Built from", "wide"),
        Heading("Assessed on", "value"),
        Heading("Verdict", "value", "state"),
        *(Heading(f"{severity.capitalize()}s", "narrow", "whole") for severity in SEVERITIES),
        *_LARGEST,
        Heading("First finding", "equation"),
    )
    rows = [
        (
            *(one.path, one.site, one.template, one.built_from, one.date, one.verdict),
            *(*map(one.count, SEVERITIES), *_largest(one)),
            shortened(by_weight(one.findings)[0].message, 110) if one.findings else None,
        )
        for one in ordered
    ]
    return Listing("Verdicts", note, headings, rows, range(1, 2 * len(ordered), 2))


def _effects(ordered: Sequence[Verification]) -> Listing:
    headings = (
        *(_FILE, Heading("Code", "entry"), Heading("Cell", "entry"), Heading("Result", "symbol")),
        *(Heading(title, "value", "number") for title in ("As submitted", "Honest")),
        *(Heading("Unit", "unit"), Heading("Effect, %", "value", "signed")),
    )
    rows = [
        (v.path, one.code, one.place, e.result, e.submitted, e.honest, e.unit, e.percent)
        for v in ordered
        for one in by_weight(v.findings)
        for e in one.ranked_effects
    ]
    return Listing("Effects", _EFFECT, headings, rows)


def _parts(one: Verification) -> tuple[Listing, Listing]:
    facts = (
        f"{one.template or 'No template'}: {one.verdict}",
        one.site,
        one.date and f"Assessed on {one.date}",
        one.built_from and f"Built from {one.built_from}",
    )
    note = " ".join(f"{fact.removesuffix('.')}." for fact in facts if fact)
    results = _results(one)
    return (
        Listing(one.path, note, FINDING_HEADINGS, [finding_row(found) for found in by_weight(one.findings)]),
        Listing("", _HONEST * bool(results), _RESULT_HEADINGS, results),
    )
