"""steerbook verify"""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import steerbook
from steerbook.cli.options import BATCH, Commands, command, settings
from steerbook.cli.terminal import aligned, more, show, wrote
from steerbook.excel.values import rounded, shortened

if TYPE_CHECKING:
    from steerbook.audit.findings import Figure, Finding, Verification

_MOST_FINDINGS, _MOST_EFFECTS, _MOST_SUMMARIES = 40, 3, 20
_MOST_LINES, _MOST_RESULTS, _MOST_NAMES = 20, 12, 50


def add(commands: Commands) -> None:
    verify = command(
        commands,
        "verify",
        run_verify,
        "recompute filled workbooks and report every edit",
        "verify submissions --report audit.html",
        *BATCH,
    )
    verify.add_argument("--all", action="store_true", help="print every result and every finding")
    verify.add_argument("--export", metavar="FILE", help="write all inputs and results as one table, .csv or .xlsx")
    verify.add_argument("--mark", metavar="DIR", help="write copies there, with each finding at its cell")


def run_verify(options: Namespace) -> int:
    from steerbook.audit.findings import exit_status

    if options.report:
        from steerbook.report import document

        document.check_target(Path(options.report))
    if options.export:
        from steerbook.report import export

        export.check_target(Path(options.export))
    outputs = [path for path in (options.report, options.export, options.mark) if path]
    found = steerbook.verify(options.paths, skip=outputs, jobs=options.jobs, progress=True, **settings(options))
    show(options, lambda: {"workbooks": [one.to_dict() for one in found]}, verifications(found, options.all))
    if options.report:
        steerbook.write_report(found, options.report)
        wrote(options, options.report)
    if options.export:
        steerbook.write_export(found, options.export)
        wrote(options, options.export)
    if options.mark:
        from steerbook.report.marked import mark_all

        written, problems = mark_all(found, Path(options.mark))
        wrote(options, *written)
        if problems:
            raise steerbook.SteerbookError(*problems)
    return exit_status(found)


def verifications(found: Sequence[Verification], everything: bool = False) -> Iterator[str]:
    from steerbook.audit.findings import tally

    for one in found:
        if one.verdict == "unreadable":
            yield f"{one.path}  unreadable  {one.findings[0].message}"
            continue
        yield f"{one.path}  {one.verdict}  ({one.template})"
        results = []
        if one.verdict != "blank" and (everything or len(found) <= _MOST_SUMMARIES):
            results = _table(one.summary) if everything else _main_results(one)
        yield from results
        yield from _findings(one, everything, _MOST_LINES - 1 - len(results))
    if len(found) > 1:
        yield from ("", tally(found))
        if warned := sum(one.verdict == "verified" and one.count("warning") > 0 for one in found):
            yield f"  Of those verified, {warned:,} {'has' if warned == 1 else 'have'} warnings to read."
        for verdict in ("failed", "unreadable"):
            paths = [one.path for one in found if one.verdict == verdict]
            shown = paths if everything else paths[:_MOST_NAMES]
            yield from (f"  {verdict}  {path}" for path in shown)
            yield from more(len(paths), len(shown), "--all")


def _table(figures: Sequence[Figure]) -> list[str]:
    rows = [
        (shortened(f.label, 80), rounded(f.value), f.unit.strip("-"), f.key) for f in figures if f.value is not None
    ]
    return list(aligned(rows, "    ", (1,)))


def _main_results(one: Verification) -> list[str]:
    """The headline results first in line for the room, and those that are not zero before those that are."""
    given = [figure for figure in one.summary if figure.value is not None]
    chosen = sorted(given, key=lambda figure: (not figure.value, not figure.headline))[:_MOST_RESULTS]
    lines = _table([figure for figure in given if figure in chosen])
    return lines + ["  " + line for line in more(len(given), len(chosen), "--all")]


def _findings(one: Verification, everything: bool, room: int) -> Iterator[str]:
    """Notes get the room that errors and warnings have left."""
    from steerbook.audit.findings import by_weight

    findings = by_weight(one.findings)
    most = len(findings) if everything else _MOST_FINDINGS
    shown = 0
    for finding in findings[:most]:
        brief = finding.severity == "note" and not everything
        lines = _finding(finding, len(finding.effects or ()) if everything else _MOST_EFFECTS, brief)
        room -= len(lines)
        if brief and room < (shown + 1 < len(findings)):
            break
        shown += 1
        yield from lines
    yield from more(len(findings), shown, "--all")


def _finding(finding: Finding, most: int, brief: bool) -> list[str]:
    effects = finding.ranked_effects
    return [
        "  " + "  ".join(filter(None, (finding.severity, finding.code, finding.place, finding.message))),
        *(f"      {effect}" for effect in effects[: 1 if brief else most]),
        *("    " + line for line in more(len(effects), most, "--all") if not brief),
    ]
