"""steerbook list, and steerbook describe"""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from itertools import groupby
from typing import TYPE_CHECKING

import steerbook
from steerbook.cli.options import Commands, command, settings
from steerbook.cli.terminal import aligned, more, show
from steerbook.excel.values import exact

if TYPE_CHECKING:
    from steerbook import Description
    from steerbook.commands.describe import Field, Scenario, ScenarioDefaults

_MOST_CHOICES = 20


def add(commands: Commands) -> None:
    command(
        commands, "list", run_list_templates, "list the templates and their scenarios", "list", "--defaults", "--json"
    )
    describe = command(
        commands,
        "describe",
        run_describe,
        "list a template's inputs and results, or a scenario's defaults",
        "describe textile-dyes",
        "--defaults",
        "--json",
    )
    describe.add_argument("name", metavar="TEMPLATE", help="a template or a scenario that `steerbook list` shows")


def run_list_templates(options: Namespace) -> int:
    titles = steerbook.list_templates(templates=options.templates)
    scenarios = steerbook.list_scenarios(**settings(options))
    show(
        options,
        lambda: {
            "templates": [{"name": n, "title": t} for n, t in titles.items()],
            "scenarios": [asdict(scenario) for scenario in scenarios],
        },
        [*aligned(list(titles.items())), *_scenarios(scenarios)],
    )
    return 0


def run_describe(options: Namespace) -> int:
    from steerbook.commands.describe import describe_scenario

    if scenario := describe_scenario(options.name, **settings(options)):
        show(options, lambda: asdict(scenario), _scenario_defaults(scenario))
    else:
        found = steerbook.describe(options.name, **settings(options))
        show(options, lambda: asdict(found), description(found))
    return 0


def _scenario_defaults(found: ScenarioDefaults) -> Iterator[str]:
    one = found.scenario
    yield f"{one.key}: {one.description}"
    yield f"A scenario of {one.template}, to give as {one.column} in a row of {one.table}. Source: {one.source}."
    for title, fields in {"Its defaults": found.defaults, **found.brought}.items():
        rows = [(f.label, f"{exact(f.default)} {f.unit.strip('-')}") for f in fields if f.default != "none"]
        yield from ("", title, *(aligned(rows, "  ") if rows else ["  no model of its own"]))


def _scenarios(scenarios: Sequence[Scenario], in_full: bool = False) -> Iterator[str]:
    for (template, table, column), group in groupby(scenarios, lambda one: (one.template, one.table, one.column)):
        own = list(group)
        yield from ("", f"Scenarios of {template}, to give as {column} in a row of {table}")
        for scenario, line in zip(own, aligned([(one.key, one.description) for one in own], "  "), strict=True):
            yield line
            if in_full:
                yield f"      brings: {'; '.join(scenario.brings)}"
                yield f"      source: {scenario.source}. {scenario.note}".rstrip()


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
    yield from _scenarios(found.scenarios, in_full=True)
    results = {"Results": found.results} | {
        f"Results of each row of {name}": table.results for name, table in found.tables.items()
    }
    for title, fields in results.items():
        yield from ("", title, *aligned([(f.key, f.unit, f.label) for f in fields], "  "))
