"""steerbook build"""

from __future__ import annotations

import sys
from argparse import Namespace
from typing import TYPE_CHECKING

import steerbook
from steerbook.cli.options import Commands, command, settings
from steerbook.cli.terminal import say, wrote

if TYPE_CHECKING:
    pass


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
        "--inputs", metavar="FILE", action="append", help="JSON, TOML, YAML, CSV or xlsx; may be repeated"
    )
    build.add_argument(
        "--out", metavar="PATH", default="output", help="a folder, or for one template a .xlsx file (default: output)"
    )
    build.add_argument(
        "--decimal", choices=("point", "comma"), help="the decimal mark, where 1.234 could be read two ways"
    )
    build.add_argument("--encoding", metavar="NAME", help="the code page of a file that is not Unicode, such as cp1250")


def run_build(options: Namespace) -> int:
    reading = {"decimal": options.decimal, "encoding": options.encoding}
    for built in steerbook.build(options.names, options.inputs, out=options.out, **reading, **settings(options)):
        say(built.notices, sys.stderr)
        wrote(options, built.path)
    return 0
