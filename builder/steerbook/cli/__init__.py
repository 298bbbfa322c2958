"""The command line. It only parses and prints."""

import gc
import io
import os
import sys
from argparse import ArgumentParser, RawDescriptionHelpFormatter
from collections.abc import Sequence
from importlib import import_module

from steerbook import __version__
from steerbook.cli.terminal import say
from steerbook.commands.batch import collect_rarely
from steerbook.commands.memory import supervised
from steerbook.errors import SteerbookError

_MOST_PROBLEMS = 50
_VERBS = ("build", "verify", "explain", "regenerate", "sweep", "simulate", "serve", "defaults", "describe")
_EXIT = """exit status:
  0  nothing worse than a warning
  1  a finding that is an error
  2  a file or a call that cannot be used"""


def parser() -> ArgumentParser:
    top = ArgumentParser(
        prog="steerbook",
        description=(
            "Build and audit screening-level release and exposure workbooks,\nin which every equation is a live "
            "formula."
        ),
        epilog=f"Start with `steerbook build`, and open a workbook in output/.\n\n{_EXIT}",
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    top.add_argument("--version", action="version", version=f"steerbook {__version__}")
    commands = top.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for verb in _VERBS:
        import_module(f"steerbook.cli.{verb}").add(commands)
    return top


def console() -> int:
    """The command as a process of its own, which may tune the collector and need not tidy up before it ends."""
    collect_rarely()
    status = supervised(main)
    gc.freeze()
    return status


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows console may lack a letter of somebody's name
            stream.reconfigure(errors="backslashreplace")
    options = parser().parse_args(arguments)
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except SteerbookError as error:
        rest = len(error.problems) - _MOST_PROBLEMS
        say([*error.problems[:_MOST_PROBLEMS], *[f"... and {rest:,} more."] * (rest > 0)], sys.stderr)
        return 2
    except KeyboardInterrupt:
        say(["Stopped. No file was left half written."], sys.stderr)
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except OSError as error:
        say([f"{error.filename or 'steerbook'}  {error.strerror}. Check the path and your rights."], sys.stderr)
        return 2
    return status
