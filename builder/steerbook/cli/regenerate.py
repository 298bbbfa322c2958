"""steerbook regenerate"""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import steerbook
from steerbook.cli.options import BATCH, Commands, command, settings
from steerbook.cli.terminal import aligned, more, show, wrote
from steerbook.excel.values import NOT_APPLICABLE, Plain, counted, exact, rounded

if TYPE_CHECKING:
    from steerbook import Regeneration

_REPORT = "regeneration-report.html"
_MOST_FINDINGS, _MOST_CHANGES = 40, 40


def add(commands: Commands) -> None:
    regenerate = command(
        commands,
        "regenerate",
        run_regenerate,
        "build filled workbooks anew from today's defaults",
        "regenerate filled --defaults new.xlsx --previous old.xlsx --out updated",
        *BATCH,
    )
    regenerate.add_argument("--out", metavar="DIR", help="the folder for the new workbooks and the report")
    regenerate.add_argument("--dry-run", action="store_true", help="give the report alone, and write no workbook")


def run_regenerate(options: Namespace) -> int:
    from steerbook.regeneration.record import exit_status
    from steerbook.report import document

    report = options.report or (Path(options.out) / _REPORT if options.out and not options.dry_run else None)
    if report:
        document.check_target(Path(report))
    how = {"dry_run": options.dry_run, "skip": report, "jobs": options.jobs, "progress": True}
    done = steerbook.regenerate(options.paths, options.out, **how, **settings(options))
    show(options, lambda: {"workbooks": [one.to_dict() for one in done]}, regenerations(done))
    if report:
        steerbook.write_changes(done, report)
        wrote(options, report)
    return exit_status(done)


def _figure(value: Plain) -> str:
    return NOT_APPLICABLE if value is None else rounded(value)


def regenerations(done: Sequence[Regeneration]) -> Iterator[str]:
    from steerbook.regeneration.record import largest_first, tally

    for one in done:
        if one.errors:
            yield from (f"{one.path}  {one.status}  {error}" for error in one.errors)
        else:
            yield f"{one.path}  {counted(len(one.changes), 'result')} moved" + (
                f"  -> {one.output}" if one.output else ""
            )
        yield from (
            "  " + "  ".join(filter(None, (note.kind, note.place, note.message))) for note in one.notes[:_MOST_FINDINGS]
        )
        yield from more(len(one.notes), _MOST_FINDINGS, "--report or --json")
    if defaults := dict.fromkeys(change for one in done for change in one.defaults):
        yield from ("", "Defaults that changed")
        yield from aligned([(d.default, f"{exact(d.before)} -> {exact(d.after)}", d.unit) for d in defaults], "  ")
    if changes := largest_first(done):
        rows = [
            (
                one.path,
                c.result,
                _figure(c.before),
                _figure(c.after),
                c.unit,
                "" if c.percent is None else f"{c.percent:+.1f} %",
                c.why,
            )
            for one, c in changes[:_MOST_CHANGES]
        ]
        yield from ("", "Results that moved, largest change first")
        yield from aligned(
            [("workbook", "result", "before", "after", "unit", "change", "caused by"), *rows], "  ", (2, 3, 5)
        )
        yield from more(len(changes), _MOST_CHANGES, "--report or --json")
    yield from ("", tally(done))
