"""Each command: call the library, print, and give the exit status."""

import json
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable
from dataclasses import asdict
from pathlib import Path
from typing import Any

import steerbook
from steerbook.cli import text
from steerbook.cli.text import say

_REPORT = "regeneration-report.html"


def _print(options: Namespace, data: Callable[[], object], lines: Iterable[str]) -> None:
    if options.json:
        print(json.dumps(data(), indent=2))
    else:
        say(lines)


def _wrote(options: Namespace, *paths: object) -> None:
    say((f"Wrote {path}" for path in paths), sys.stderr if getattr(options, "json", False) else None)


def _settings(options: Namespace) -> dict[str, Any]:
    return {name: getattr(options, name) for name in ("defaults", "previous", "templates") if hasattr(options, name)}


def build(options: Namespace) -> int:
    reading = {"decimal": options.decimal, "encoding": options.encoding}
    for built in steerbook.build(options.names, options.inputs, out=options.out, **reading, **_settings(options)):
        say(built.notices, sys.stderr)
        _wrote(options, built.path)
    return 0


def verify(options: Namespace) -> int:
    from steerbook.audit.findings import exit_status

    if options.report:
        from steerbook.report import document

        document.check_target(Path(options.report))
    if options.export:
        from steerbook.report import export

        export.check_target(Path(options.export))
    outputs = [path for path in (options.report, options.export, options.mark) if path]
    found = steerbook.verify(options.paths, skip=outputs, jobs=options.jobs, progress=True, **_settings(options))
    _print(options, lambda: {"workbooks": [one.to_dict() for one in found]}, text.verifications(found))
    if options.report:
        steerbook.write_report(found, options.report)
        _wrote(options, options.report)
    if options.export:
        steerbook.write_export(found, options.export)
        _wrote(options, options.export)
    if options.mark:
        from steerbook.report.marked import mark_all

        written, problems = mark_all(found, Path(options.mark))
        _wrote(options, *written)
        if problems:
            raise steerbook.SteerbookError(*problems)
    return exit_status(found)


def explain(options: Namespace) -> int:
    step = steerbook.explain(options.file, options.key, row=options.row, **_settings(options))
    _print(options, lambda: asdict(step), text.explanation(step))
    return 0


def regenerate(options: Namespace) -> int:
    from steerbook.regeneration.record import exit_status
    from steerbook.report import document

    report = options.report or (Path(options.out) / _REPORT if options.out and not options.dry_run else None)
    if report:
        document.check_target(Path(report))
    how = {"dry_run": options.dry_run, "skip": report, "jobs": options.jobs, "progress": True}
    done = steerbook.regenerate(options.paths, options.out, **how, **_settings(options))
    _print(options, lambda: {"workbooks": [one.to_dict() for one in done]}, text.regenerations(done))
    if report:
        steerbook.write_changes(done, report)
        _wrote(options, report)
    return exit_status(done)


def defaults_init(options: Namespace) -> int:
    path = steerbook.init_defaults(options.file)
    say([f"Wrote {path}. Edit it, then give it to other commands with --defaults."])
    return 0


def defaults_check(options: Namespace) -> int:
    from steerbook import shipped

    faults = steerbook.check_defaults(options.file, **_settings(options))
    _print(
        options,
        lambda: {"faults": [fault._asdict() for fault in faults]},
        text.faults(options.file or shipped.MASTER, faults),
    )
    return 1 if faults else 0


def defaults_diff(options: Namespace) -> int:
    found = steerbook.diff_defaults(options.old, options.new, **_settings(options))
    kinds = ("added", "removed", "changed")
    _print(
        options,
        lambda: {kind: [asdict(d) for d in found if d.change == kind] for kind in kinds},
        text.differences(found),
    )
    return 0


def defaults_export(options: Namespace) -> int:
    from steerbook import storage

    data = steerbook.export_defaults(options.file).encode()
    if options.out:
        storage.refuse_other_text(Path(options.out), data[:20])
        storage.write_atomically(Path(options.out), data)
        _wrote(options, options.out)
    else:
        sys.stdout.buffer.write(data)
    return 0


def list_templates(options: Namespace) -> int:
    titles = steerbook.list_templates(**_settings(options))
    _print(
        options,
        lambda: {"templates": [{"name": n, "title": t} for n, t in titles.items()]},
        text.aligned(list(titles.items())),
    )
    return 0


def describe(options: Namespace) -> int:
    found = steerbook.describe(options.name, **_settings(options))
    _print(options, lambda: asdict(found), text.description(found))
    return 0
