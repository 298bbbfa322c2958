"""steerbook serve"""

import sys
from argparse import ArgumentTypeError, Namespace

from steerbook.cli.options import Commands, command, settings
from steerbook.cli.terminal import say

_LAST_PORT = 65_535


def add(commands: Commands) -> None:
    serve = command(
        commands,
        "serve",
        run_serve,
        "open a page in the browser to start, audit and update workbooks",
        "serve --defaults ours.xlsx",
        "--defaults",
        "--previous",
    )
    serve.add_argument("--port", metavar="N", type=_port, default=0, help="default: 0, which takes any free one")
    serve.add_argument("--no-browser", action="store_true", help="only print the address")


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > _LAST_PORT:
        raise ArgumentTypeError(f"give a whole number from 0 to {_LAST_PORT}")
    return int(text)


def run_serve(options: Namespace) -> int:
    from steerbook.web.server import serve

    def announce(address: str) -> None:
        print(address, flush=True)
        say(["The page is at that address. Whoever has it can read your files. Ctrl-C stops the page."], sys.stderr)

    serve(options.port, settings(options), announce, browser=not options.no_browser)
    return 0
