"""Headless LibreOffice, started once for each process that asks for it."""

import atexit
import os
import shutil
import signal
import subprocess
import tempfile
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

SOFFICE = shutil.which("soffice") or shutil.which("libreoffice")
_EMPTY = """<?xml version="1.0" encoding="UTF-8"?>
<office:document xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0" office:version="1.2"
 office:mimetype="application/vnd.oasis.opendocument.spreadsheet"><office:body><office:spreadsheet/></office:body>
</office:document>"""


@cache
def _command():
    folder = Path(tempfile.mkdtemp(prefix="steerbook-office-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    command = [SOFFICE, f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", "--norestore"]
    if os.name == "posix":
        _keep_running(command, folder)
    return command


def _keep_running(command, folder):
    """While it has a document open, LibreOffice stays, and later calls with its profile hand their files to it."""
    # Not an xlsx: a file that is handed over while that still loads would make both imports wait for ever.
    (folder / "open.fods").write_text(_EMPTY)
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    office = subprocess.Popen([*command, folder / "open.fods"], start_new_session=True, **quiet)
    atexit.register(_end, office)
    deadline = time.monotonic() + 300
    while office.poll() is None and not list(folder.glob(".~lock.*")):
        assert time.monotonic() < deadline, "LibreOffice did not start"
        time.sleep(0.05)


def _end(office):
    with suppress(ProcessLookupError):
        os.killpg(office.pid, signal.SIGKILL)
    office.wait()


def convert(paths, folder, to="xlsx"):
    """LibreOffice trusts stored values, so it recalculates only a file that has been saved without them."""
    made = [Path(folder) / f"{Path(path).stem}.{to.partition(':')[0]}" for path in paths]
    arguments = ["--convert-to", to, "--outdir", Path(folder).absolute(), *(Path(path).absolute() for path in paths)]
    subprocess.run([*_command(), *arguments], check=True, capture_output=True, timeout=1500)
    assert all(path.exists() for path in made), made
    return made
