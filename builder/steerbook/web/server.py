"""The life of the server: its port, its address, the browser, and its end."""

import errno
import logging
import os
import secrets
import signal
import socket
import sys
import time
import webbrowser
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path
from threading import Event, Thread
from typing import Any

from waitress.server import create_server

from steerbook.errors import SteerbookError
from steerbook.template.context import Context
from steerbook.web.app import create_app
from steerbook.web.folder import private_folder
from steerbook.web.guard import LOOPBACK, Guard
from steerbook.web.jobs import Desk
from steerbook.web.uploads import MAX_UPLOAD

_SIGNALS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGBREAK")
_THREADS = 8


def serve(port: int, settings: Mapping[str, Any], announce: Callable[[str], None], *, browser: bool) -> None:
    """Serve until a signal or the page says stop, then delete every file. The process is meant to end afterwards."""
    Context.of(**settings)  # a faulty master is refused now, and not by every job
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    # A cancelled batch leaves its locks to Python's tracker, which removes them and would warn that it did.
    os.environ.setdefault("PYTHONWARNINGS", "ignore:resource_tracker")
    listener, token = _listen(port), secrets.token_urlsafe(24)
    port = listener.getsockname()[1]
    with _stop_request() as stop, private_folder() as folder, closing(Desk(folder, settings, stop)) as desk:
        server = create_server(
            Guard(create_app(desk), port, token),
            sockets=[listener],
            threads=_THREADS,
            ident="steerbook",
            max_request_body_size=MAX_UPLOAD * 3 // 2,  # up to here, the refusal is our own page
        )
        Thread(target=server.run, daemon=True).start()
        address = f"http://{LOOPBACK}:{port}/{token}/"
        announce(address)
        if browser:
            _open_browser(address, folder)
        while not stop.is_set():  # on Windows, no signal interrupts Event.wait
            time.sleep(0.1)


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, port))
    except OSError as error:
        cause = "is in use by another program" if error.errno == errno.EADDRINUSE else "is not open to you"
        raise SteerbookError(f"Port {port} {cause}. Give another with --port, or --port 0 for any free one.") from None


def _open_browser(address: str, folder: Path) -> None:
    """Through a file that only this user can read, since every user can see a browser's command line."""
    page = folder / "open.html"
    page.write_text(
        f'<!doctype html><title>steerbook</title><meta http-equiv="refresh" content="0;url={address}">'
        f'<a href="{address}">Open steerbook</a>',
        encoding="utf-8",
    )
    Thread(target=webbrowser.open, args=(page.as_uri(),), daemon=True).start()  # some browsers are waited for


@contextmanager
def _stop_request() -> Iterator[Event]:
    """An event that signals set, so that not even a second Ctrl-C cuts the deleting short."""
    stop, stopped = Event(), Event()
    numbers = [getattr(signal, name) for name in _SIGNALS if hasattr(signal, name)]
    before = {number: signal.signal(number, lambda *_: stop.set()) for number in numbers}
    if sys.platform == "win32":
        import ctypes

        def hold_the_window(_event: int) -> bool:
            """Closing the console ends the process as soon as this returns."""
            stop.set()
            return stopped.wait()

        handler = ctypes.WINFUNCTYPE(ctypes.c_int, ctypes.c_uint)(hold_the_window)
        ctypes.windll.kernel32.SetConsoleCtrlHandler(handler, True)
    try:
        yield stop
    finally:
        stopped.set()
        for number, previous in before.items():
            signal.signal(number, previous)
