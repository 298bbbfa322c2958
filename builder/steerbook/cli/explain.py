"""steerbook explain"""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterator
from dataclasses import asdict
from typing import TYPE_CHECKING

import steerbook
from steerbook.cli.options import Commands, command, settings
from steerbook.cli.terminal import show

if TYPE_CHECKING:
    from steerbook import Step


def add(commands: Commands) -> None:
    explain = command(
        commands,
        "explain",
        run_explain,
        "show how a result follows from inputs and defaults",
        "explain mill.xlsx dyebath_release",
        "--defaults",
        "--previous",
        "--json",
    )
    explain.add_argument("file", metavar="FILE", help="a filled workbook")
    explain.add_argument("key", metavar="KEY", help="a result's key, or a column such as screens.pm10_lb_yr")
    explain.add_argument("--row", help="for a column: the row's name or number")


def run_explain(options: Namespace) -> int:
    step = steerbook.explain(options.file, options.key, row=options.row, **settings(options))
    show(options, lambda: asdict(step), explanation(step))
    return 0


def explanation(step: Step, depth: int = 0) -> Iterator[str]:
    indent = "  " * depth
    number = isinstance(step.value, int | float)
    value = (
        ""
        if step.value is None
        else f" = {step.value:.6g} {step.unit.strip('-')}".rstrip()
        if number
        else f" = {step.value}"
    )
    if step.origin == "as above":
        yield f"{indent}{step.key}{value}  (as above)"
        return
    yield f"{indent}{step.key}{value}  ({step.label})"
    yield f"{indent}    {step.origin}" + (f"  [{step.source}]" if step.source else "")
    for child in step.steps:
        yield from explanation(child, depth + 1)
