"""steerbook sweep"""

import sys
from argparse import Namespace
from pathlib import Path

import steerbook
from steerbook.cli.build import add_reading, reading
from steerbook.cli.options import Commands, command, settings
from steerbook.cli.terminal import more, say, wrote
from steerbook.excel.values import counted
from steerbook.uncertainty.record import MOST_CASES, PROBLEMS, WARNINGS


def add(commands: Commands) -> None:
    sweep = command(
        commands,
        "sweep",
        run_sweep,
        "compute a template for a whole list of cases",
        "sweep textile-dyes --cases chemicals.csv --out results.xlsx",
        "--defaults",
    )
    sweep.add_argument("template", metavar="TEMPLATE")
    sweep.add_argument(
        "--cases", metavar="FILE", required=True, help=f"a case a row, headed by input keys; at most {MOST_CASES:,}"
    )
    sweep.add_argument("--inputs", metavar="FILE", action="append", help="inputs that all cases share; may be repeated")
    sweep.add_argument("--out", metavar="FILE", required=True, help="the table of results, .csv or .xlsx")
    add_reading(sweep)


def run_sweep(options: Namespace) -> int:
    from steerbook.report.cases import check_target

    out = Path(options.out)
    if out.resolve() in (Path(given).resolve() for given in (options.cases, *(options.inputs or ()))):
        raise steerbook.SteerbookError(f"{out}  It is read by this sweep, so it is kept. Write the results elsewhere.")
    check_target(out)
    frame = steerbook.sweep(
        options.template, options.cases, options.inputs, progress=True, **reading(options), **settings(options)
    )
    steerbook.write_sweep(frame, out, progress=True)
    bad, warned = (int((frame[column] != "").sum()) for column in (PROBLEMS, WARNINGS))
    named = frame.attrs["bad_cases"]
    errors = [f"error  {line}" for line in named]
    say([*frame.attrs["notices"], *errors, *more(bad, len(named), f"the column {PROBLEMS}")], sys.stderr)
    say([f"{counted(len(frame), 'case')}: {bad:,} with problems, {warned:,} with warnings."])
    wrote(options, out)
    return int(bad > 0)
