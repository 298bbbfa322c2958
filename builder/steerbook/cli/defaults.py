"""steerbook defaults"""

from __future__ import annotations

import sys
from argparse import Namespace
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import steerbook
from steerbook.cli.options import Commands, command, settings
from steerbook.cli.terminal import say, show, wrote
from steerbook.excel.values import counted, exact

if TYPE_CHECKING:
    from steerbook.commands.defaults import Difference
    from steerbook.master.reader import Fault


def add(commands: Commands) -> None:
    summary = "copy, check, compare or export a master of defaults"
    defaults = commands.add_parser("defaults", help=summary, description=f"{summary.capitalize()}.")
    actions = defaults.add_subparsers(title="commands", metavar="COMMAND", required=True)
    master = {"metavar": "FILE", "nargs": "?", "help": "a master (default: the one shipped)"}
    init = command(
        actions, "init", run_defaults_init, "write an editable copy of the shipped master", "defaults init ours.xlsx"
    )
    init.add_argument("file", metavar="FILE", nargs="?", default="defaults.xlsx", help="default: defaults.xlsx")
    init.add_argument(
        "--earlier", metavar="FILE", help="take the figures of your earlier master, and add the defaults that it lacks"
    )
    check = command(
        actions,
        "check",
        run_defaults_check,
        "report every fault of a master, by cell",
        "defaults check ours.xlsx",
        "--previous",
        "--json",
    )
    diff = command(
        actions,
        "diff",
        run_defaults_diff,
        "list what differs between two masters",
        "defaults diff old.xlsx new.xlsx",
        "--json",
    )
    diff.add_argument("old", metavar="OLD", help="the earlier master")
    diff.add_argument("new", metavar="NEW", help="the later master")
    export = command(
        actions,
        "export",
        run_defaults_export,
        "print a master as text that reads well in git",
        "defaults export --out defaults.toml",
    )
    export.add_argument("--out", metavar="FILE", help="write it there, as UTF-8")
    for action in (check, export):
        action.add_argument("file", **master)  # type: ignore[arg-type]


def run_defaults_init(options: Namespace) -> int:
    path = steerbook.init_defaults(options.file, earlier=options.earlier)
    say([f"Wrote {path}. Edit it, then give it to other commands with --defaults."])
    return 0


def run_defaults_check(options: Namespace) -> int:
    from steerbook.files import shipped

    found = steerbook.check_defaults(options.file, **settings(options))
    show(
        options,
        lambda: {"faults": [fault._asdict() for fault in found]},
        faults(options.file or shipped.MASTER, found),
    )
    return 1 if found else 0


def run_defaults_diff(options: Namespace) -> int:
    found = steerbook.diff_defaults(options.old, options.new, **settings(options))
    kinds = ("added", "removed", "changed")
    show(
        options,
        lambda: {kind: [asdict(d) for d in found if d.change == kind] for kind in kinds},
        differences(found),
    )
    return 0


def run_defaults_export(options: Namespace) -> int:
    from steerbook.files import storage

    data = steerbook.export_defaults(options.file).encode()
    if options.out:
        storage.refuse_other_text(Path(options.out), data[:20])
        storage.write_atomically(Path(options.out), data)
        wrote(options, options.out)
    else:
        sys.stdout.buffer.write(data)
    return 0


def faults(file: object, found: Sequence[Fault]) -> Iterator[str]:
    yield from (f"{file}  {fault.place}  {fault.message}" for fault in found)
    yield f"{counted(len(found), 'fault')}." if found else f"{file}  No faults."


def differences(found: Sequence[Difference]) -> Iterator[str]:
    from steerbook.master.model import DefaultId

    for d in found:
        name = str(DefaultId(d.table, d.key, d.column)) + ("" if d.table or d.column == "value" else f" ({d.column})")
        values = (
            f"{exact(d.old) or 'empty'} -> {exact(d.new) or 'empty'}"
            if d.change == "changed"
            else exact(d.old if d.new is None else d.new)
        )
        yield f"{d.change}  {name}  {values} {d.unit.strip('-')}".rstrip()
        if d.column != "source":
            yield "    source: " + " -> ".join(dict.fromkeys(filter(None, (d.old_source, d.new_source))))
        yield f"    reaches: {', '.join(d.templates) or 'no template'}"
    yield f"{counted(len(found), 'difference')}." if found else "The masters have the same defaults."
