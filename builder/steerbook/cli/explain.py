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

_SHORT = ("as above", "in the same way")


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


def _figure(step: Step) -> str:
    if isinstance(step.value, int | float):
        return f"{step.key} = {step.value:.6g} {step.unit.strip('-')}".rstrip()
    return step.key if step.value is None else f"{step.key} = {step.value}"


def explanation(step: Step, depth: int = 0) -> Iterator[str]:
    """Figures that were derived above, or are derived in the same way, share one line."""
    indent = "  " * depth
    yield f"{indent}{_figure(step)}  ({step.label})"
    yield f"{indent}    {step.origin}" + (f"  [{step.source}]" if step.source else "")
    for child in (child for child in step.steps if child.origin not in _SHORT):
        yield from explanation(child, depth + 1)
    for origin in _SHORT:
        if figures := [_figure(child) for child in step.steps if child.origin == origin]:
            yield f"{indent}  {origin}: {'; '.join(figures)}"
