"""The command line. It only parses and prints."""

import gc
import io
import os
import sys
from collections.abc import Sequence

from steerbook.batch import collect_rarely
from steerbook.cli.arguments import parser
from steerbook.errors import SteerbookError

_MOST_PROBLEMS = 50


def console() -> int:
    """The command as a process of its own, which may tune the collector and need not tidy up before it ends."""
    collect_rarely()
    status = main()
    gc.freeze()
    return status


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows console may lack a letter of somebody's name
            stream.reconfigure(errors="backslashreplace")
    options = parser().parse_args(arguments)
    from steerbook.cli import commands
    from steerbook.cli.text import say

    try:
        status: int = getattr(commands, options.run)(options)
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
