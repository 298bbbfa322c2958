"""The options that several commands share."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace, RawDescriptionHelpFormatter
from collections.abc import Callable
from typing import Any

Commands = Any  # argparse keeps the type of a group of commands to itself
BATCH = ("paths", "--defaults", "--previous", "--json", "--report", "--jobs")


def count(text: str) -> int:
    if not text.isdigit() or not int(text):
        raise ArgumentTypeError("give a whole number, 1 or more")
    return int(text)


_OPTIONS: dict[str, dict[str, Any]] = {
    "--defaults": {"metavar": "FILE", "help": "the master of defaults (default: the one shipped)"},
    "--previous": {
        "metavar": "PATH",
        "action": "append",
        "help": "an earlier master, or a folder of them; may be repeated",
    },
    "--templates": {"metavar": "DIR", "action": "append", "help": "a folder of your own templates; may be repeated"},
    "--json": {"action": "store_true", "help": "print JSON for programs"},
    "--jobs": {"metavar": "N", "type": count, "help": "processes to use (default: all cores)"},
    "--report": {"metavar": "FILE", "help": "write a report, as .xlsx or .html"},
    "paths": {"metavar": "PATH", "nargs": "+", "help": "workbooks, folders, or patterns such as *.xlsx"},
}


def command(
    group: Commands, name: str, run: Callable[[Namespace], int], summary: str, example: str, *shared: str
) -> ArgumentParser:
    parser: ArgumentParser = group.add_parser(
        name,
        help=summary,
        description=f"{summary[0].upper()}{summary[1:]}.",
        epilog=f"example:\n  steerbook {example}",
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.set_defaults(run=run)
    for option in (*shared, "--templates"):
        parser.add_argument(option, **_OPTIONS[option])
    return parser


def settings(options: Namespace) -> dict[str, Any]:
    return {name: getattr(options, name) for name in ("defaults", "previous", "templates") if hasattr(options, name)}
