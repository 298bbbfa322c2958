"""steerbook build"""

import sys
from argparse import ArgumentParser, Namespace
from typing import Any

import steerbook
from steerbook.cli.options import Commands, command, settings
from steerbook.cli.terminal import say, wrote

_VERDICTS = ("count", "skip")
_READING: dict[str, dict[str, Any]] = {
    "sheet": {"metavar": "NAME", "action": "append", "help": "read only this sheet; or NAME=LIST, or NAME=ignore"},
    "column": {
        "metavar": "HEADING=KEY",
        "action": "append",
        "help": "what a heading means: KEY, KEY:UNIT, own (carry it along) or ignore",
    },
    "row": {"metavar": "N=skip", "action": "append", "help": "skip or count rows, as in 7=skip or Screens!7-9=count"},
    "value": {"metavar": "TEXT=MEANT", "action": "append", "help": "what to read for a cell that holds this text"},
    "hidden": {"choices": _VERDICTS, "help": "hidden rows and sheets"},
    "struck": {"choices": _VERDICTS, "help": "rows that are struck through"},
    "retired": {"choices": _VERDICTS, "help": "rows whose words say that they are not in use"},
    "repeated": {"choices": _VERDICTS, "help": "rows that repeat an earlier one"},
    "merged": {"choices": ("each", "split"), "help": "a quantity in a cell that is merged over several rows"},
    "fractions": {"choices": ("convert", "keep"), "help": "figures up to 1 in a per cent column"},
    "decimal": {"choices": ("point", "comma"), "help": "the decimal mark, where 1.234 could be read two ways"},
    "encoding": {"metavar": "NAME", "help": "the code page of a file that is not Unicode, such as cp1250"},
}


def add(commands: Commands) -> None:
    build = command(
        commands,
        "build",
        run_build,
        "write workbooks, blank or filled from your inputs",
        "build textile-dyes --inputs mill.json --out mill.xlsx",
        "--defaults",
    )
    build.add_argument("names", metavar="TEMPLATE", nargs="*", help="default: all, each blank and with its example")
    build.add_argument(
        "--inputs", metavar="FILE", action="append", help="JSON, TOML, YAML, CSV, xlsx, xls or ods; may be repeated"
    )
    build.add_argument(
        "--out", metavar="PATH", default="output", help="a folder, or for one template a .xlsx file (default: output)"
    )
    add_reading(build)


def add_reading(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("where a file can be read in two ways")
    for name, arguments in _READING.items():
        group.add_argument(f"--{name}", **arguments)


def reading(options: Namespace) -> dict[str, Any]:
    return {name: getattr(options, name) for name in _READING}


def run_build(options: Namespace) -> int:
    given = reading(options) | settings(options)
    for built in steerbook.build(options.names, options.inputs, out=options.out, **given):
        say(built.notices, sys.stderr)
        wrote(options, built.path)
    return 0
