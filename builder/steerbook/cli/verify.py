"""steerbook verify"""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import steerbook
from steerbook.cli.options import BATCH, Commands, command, settings
from steerbook.cli.terminal import aligned, more, show, wrote
from steerbook.excel.values import rounded

if TYPE_CHECKING:
    from steerbook import Verification

_MOST_FINDINGS, _MOST_EFFECTS, _MOST_SUMMARIES = 40, 3, 20


def add(commands: Commands) -> None:
    verify = command(
        commands,
        "verify",
        run_verify,
        "recompute filled workbooks and report every edit",
        "verify submissions --report audit.html",
        *BATCH,
    )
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
    show(options, lambda: {"workbooks": [one.to_dict() for one in found]}, verifications(found))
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


def verifications(found: Sequence[Verification]) -> Iterator[str]:
    from steerbook.audit.findings import tally

    for one in found:
        if one.verdict == "unreadable":
            yield f"{one.path}  unreadable  {one.findings[0].message}"
            continue
        yield f"{one.path}  {one.verdict}  ({one.template})"
        if one.verdict != "blank" and len(found) <= _MOST_SUMMARIES:
            yield from aligned(
                [(f.key, rounded(f.value), f.unit) for f in one.summary if f.value is not None], "    ", (1,)
            )
        for finding in one.findings[:_MOST_FINDINGS]:
            yield "  " + "  ".join(filter(None, (finding.severity, finding.code, finding.place, finding.message)))
            effects = finding.ranked_effects
            yield from (f"      {effect}" for effect in effects[:_MOST_EFFECTS])
            yield from ("    " + line for line in more(len(effects), _MOST_EFFECTS, "--json"))
        yield from more(len(one.findings), _MOST_FINDINGS, "--report or --json")
    if len(found) > 1:
        yield from ("", tally(found))
