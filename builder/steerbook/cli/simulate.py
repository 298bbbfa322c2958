"""steerbook simulate"""

import sys
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

import steerbook
from steerbook.cli.build import add_reading, reading
from steerbook.cli.options import Commands, command, count, settings
from steerbook.cli.terminal import aligned, more, say, show, wrote
from steerbook.excel.values import counted, rounded
from steerbook.uncertainty.record import DRAWS, MOST_DRAWS, SEED, STEP, Result, Simulation

_MOST_SWINGS = _MOST_CAUSES = _MOST_IN_FULL = 5


def add(commands: Commands) -> None:
    simulate = command(
        commands,
        "simulate",
        run_simulate,
        "give percentiles from ranges of inputs, or the sensitivity to each figure",
        "simulate mill.xlsx --ranges ranges.csv --report mill.html",
        *("--defaults", "--previous", "--json", "--report"),
    )
    simulate.add_argument("path", metavar="FILE", help="a filled workbook")
    simulate.add_argument("--ranges", metavar="FILE", help="CSV or xlsx (default: the workbook's sheet Ranges, if any)")
    simulate.add_argument(
        "--draws", metavar="N", type=count, default=DRAWS, help=f"default: {DRAWS:,}; at most {MOST_DRAWS:,}"
    )
    simulate.add_argument("--seed", metavar="N", type=int, default=SEED, help=f"default: {SEED}")
    simulate.add_argument(
        "--starter", metavar="FILE", help="only write a .csv of the workbook's keys, to give ranges in"
    )
    add_reading(simulate)


def run_simulate(options: Namespace) -> int:
    if options.starter:
        from steerbook.commands.simulate import write_starter

        write_starter(options.path, options.starter, **settings(options))
        wrote(options, options.starter)
        return 0
    if options.report:
        from steerbook.report import document

        document.check_target(Path(options.report))
    given = {"draws": options.draws, "seed": options.seed, **reading(options), **settings(options)}
    found = steerbook.simulate(options.path, options.ranges, progress=True, **given)
    say(found.notices, sys.stderr)
    show(options, found.to_dict, _lines(found))
    if options.report:
        steerbook.write_simulation(found, options.report)
        wrote(options, options.report)
    return 0


def _lines(found: Simulation) -> Iterator[str]:
    start = f"{found.path}  ({found.template}, defaults edition {found.edition})"
    if not found.draws:
        yield f"{start}  No ranges, so each figure is moved alone by {STEP * 100:g} %."
    else:
        yield f"{start}  {counted(found.draws, 'draw')}, seed {found.seed}, {found.invalid_draws:,} invalid"
        yield from _percentiles(found)
    for word, causes in (("invalid", found.invalid_causes), ("warning", found.warnings)):
        yield from (f"  {word} in {counted(one.draws, 'draw')}: {one.message}" for one in causes[:_MOST_CAUSES])
        yield from more(len(causes), _MOST_CAUSES, "--report or --json")
    yield from _drivers(found)
    if found.draws and found.without_effect:
        yield from ("", f"Alone, these move no headline result: {', '.join(found.without_effect)}.")


def _drivers(found: Simulation) -> Iterator[str]:
    """The first results in full, and the others in a line each."""
    moved = [(result, swings) for result in found.headline if (swings := found.moving(result))]
    for result, swings in moved[:_MOST_IN_FULL]:
        yield from ("", f"{_valued(result)} moves most with:")
        rows = [
            (one.key, _between(one.low, one.high), "gives", _between(one.result_low, one.result_high), one.label)
            for one in swings[:_MOST_SWINGS]
        ]
        yield from aligned(rows, "    ")
        yield from ("  " + line for line in more(len(swings), _MOST_SWINGS, "--report or --json"))
    if others := moved[_MOST_IN_FULL:]:
        yield from ("", "The other results move most with:")
        yield from aligned([(_valued(result), ", ".join(s.key for s in own[:3])) for result, own in others], "    ")
    if stuck := dict.fromkeys(one.key for own in found.sensitivity.values() for one in own if not one.swing):
        names = ", ".join(list(stuck)[:_MOST_SWINGS]) + " and others" * (len(stuck) > _MOST_SWINGS)
        yield from ("", f"Moved alone, these leave a result without a value, and --report says why: {names}.")


def _valued(result: Result) -> str:
    return f"{result.key} ({'n/a' if result.value is None else rounded(result.value)} {result.unit})"


def _between(low: float | str | None, high: float | str | None) -> str:
    return " to ".join("no result" if one is None else rounded(one) for one in (low, high))


def _percentiles(found: Simulation) -> Iterator[str]:
    rows: list[tuple[str, ...]] = [("", "workbook", "mean", "p5", "p50", "p95", "")]
    for result in found.headline:
        if one := found.results.get(result.key):
            figures = (result.value, one.mean, one.p5, one.p50, one.p95)
            partial = f", in the {counted(one.count, 'draw')} where it applies"
            unit = result.unit + partial * (one.count < found.draws - found.invalid_draws)
            rows.append((result.key, *("n/a" if figure is None else rounded(figure) for figure in figures), unit))
    yield from aligned(rows, "    ", range(1, 6))
