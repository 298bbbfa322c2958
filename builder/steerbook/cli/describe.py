"""steerbook list, and steerbook describe"""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING

import steerbook
from steerbook.cli.options import Commands, command, settings
from steerbook.cli.terminal import aligned, more, show
from steerbook.excel.values import exact

if TYPE_CHECKING:
    from steerbook import Description
    from steerbook.commands.describe import Field

_MOST_CHOICES = 20


def add(commands: Commands) -> None:
    command(commands, "list", run_list_templates, "list the templates", "list", "--json")
    describe = command(
        commands,
        "describe",
        run_describe,
        "list a template's inputs and results",
        "describe textile-dyes",
        "--defaults",
        "--json",
    )
    describe.add_argument("name", metavar="TEMPLATE", help="a name that `steerbook list` shows")


def run_list_templates(options: Namespace) -> int:
    titles = steerbook.list_templates(**settings(options))
    show(
        options,
        lambda: {"templates": [{"name": n, "title": t} for n, t in titles.items()]},
        aligned(list(titles.items())),
    )
    return 0


def run_describe(options: Namespace) -> int:
    found = steerbook.describe(options.name, **settings(options))
    show(options, lambda: asdict(found), description(found))
    return 0


def _inputs(fields: Sequence[Field]) -> Iterator[str]:
    rows = [
        (f.key, f.unit, "required" if f.required else "" if f.default is None else exact(f.default), f.valid, f.label)
        for f in fields
    ]
    header, *lines = aligned([("key", "unit", "default", "valid", "description"), *rows], "  ")
    yield header
    for field, line in zip(fields, lines, strict=True):
        yield line
        if field.choices:
            yield f"      one of: {'; '.join(field.choices[:_MOST_CHOICES])}"
            yield from ("    " + line for line in more(len(field.choices), _MOST_CHOICES, "--json"))


def description(found: Description) -> Iterator[str]:
    yield from (f"{found.name}, version {found.version}: {found.title}", found.description, "", "Inputs")
    yield from _inputs(found.inputs)
    for name, table in found.tables.items():
        if table.inputs:
            yield from ("", f"Inputs of each row of the list {name}", *_inputs(table.inputs))
    results = {"Results": found.results} | {
        f"Results of each row of {name}": table.results for name, table in found.tables.items()
    }
    for title, fields in results.items():
        yield from ("", title, *aligned([(f.key, f.unit, f.label) for f in fields], "  "))
