"""Headless LibreOffice. Starting it costs seconds, so give one call all the files of a test."""

import atexit
import shutil
import subprocess
import tempfile
from functools import cache
from pathlib import Path

SOFFICE = shutil.which("soffice") or shutil.which("libreoffice")


@cache
def _profile():
    """One for each process, since making a profile takes longer than most conversions."""
    folder = tempfile.mkdtemp(prefix="steerbook-office-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return Path(folder).as_uri()


def convert(paths, folder, to="xlsx"):
    """LibreOffice trusts stored values, so it recalculates only a file that has been saved without them."""
    command = [SOFFICE, f"-env:UserInstallation={_profile()}", "--headless", "--convert-to", to, "--outdir", folder]
    subprocess.run([*map(str, command), *map(str, paths)], check=True, capture_output=True, timeout=1500)
    return [Path(folder) / f"{Path(path).stem}.{to.partition(':')[0]}" for path in paths]
