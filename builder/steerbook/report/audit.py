"""The auditor's report: the verdicts at a glance, then each workbook's findings."""

from collections.abc import Sequence
from pathlib import Path

from steerbook.audit.findings import SEVERITIES, Finding, Verification, tally
from steerbook.excel.values import Plain, shortened
from steerbook.files.locations import Location
from steerbook.report import document
from steerbook.write.listing import Heading, Listing, as_sheet

_ORDER = ("failed", "unreadable", "verified", "blank")
_FILE = Heading("Workbook", "label")
FINDING_HEADINGS = (
    Heading("Severity", "value", "state"),
    Heading("Code", "entry"),
    Heading("Cell", "entry"),
    Heading("Finding", "message"),
    Heading("Effect on the results", "equation"),
)
_MOST_EFFECTS = 8


def finding_row(one: Finding) -> tuple[Plain, ...]:
    effects = [str(effect) for effect in one.ranked_effects]
    more = [f"and {len(effects) - _MOST_EFFECTS} more"] * (len(effects) > _MOST_EFFECTS)
    text = "\n".join(effects[:_MOST_EFFECTS] + more) or ("" if one.effects is None else "none")
    return one.severity, one.code, one.place, one.message, text


def write_report(verifications: Sequence[Verification], path: Location) -> None:
    """Write .xlsx, or one self-contained .html page. The worst verdicts come first."""
    ordered = sorted(verifications, key=lambda one: (_ORDER.index(one.verdict), -one.count("warning")))
    counts = (Heading(f"{severity.capitalize()}s", "value", "whole") for severity in SEVERITIES)
    with_findings = [one for one in ordered if one.findings]
    numbers = {id(one): number for number, one in enumerate(with_findings, 1)}
    verdicts = Listing(
        "Verdicts",
        tally(verifications),
        (
            _FILE,
            Heading("Template", "entry"),
            Heading("Verdict", "value", "state"),
            *counts,
            Heading("First finding", "equation"),
        ),
        [
            (
                v.path,
                v.template,
                v.verdict,
                *map(v.count, SEVERITIES),
                shortened(v.findings[0].message, 110) if v.findings else None,
            )
            for v in ordered
        ],
        [numbers.get(id(one)) for one in ordered],
    )
    findings = Listing(
        "Findings",
        "An effect is that of one finding alone: the result as submitted, instead of the honest one.",
        (_FILE, *FINDING_HEADINGS),
        [(one.path, *finding_row(found)) for one in ordered for found in one.findings],
    )
    results = Listing(
        "Honest results",
        "Computed from each workbook's inputs, with today's template and master.",
        (
            _FILE,
            Heading("Result", "label"),
            Heading("Key", "symbol"),
            Heading("Value", "value", "number"),
            Heading("Unit", "unit"),
        ),
        [(one.path, f.label, f.key, f.value, f.unit) for one in ordered for f in one.summary if f.value is not None],
    )
    each = [
        Listing(
            v.path, f"{v.template or 'No template'}: {v.verdict}.", FINDING_HEADINGS, list(map(finding_row, v.findings))
        )
        for v in with_findings
    ]
    sheets = [
        as_sheet(name, listing)
        for name, listing in (("Verdicts", verdicts), ("Findings", findings), ("Results", results))
    ]
    document.save(Path(path), "Audit of submitted workbooks", sheets, [verdicts, *each])
