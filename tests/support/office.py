"""Headless LibreOffice."""

import shutil
import subprocess
import tempfile
from pathlib import Path

SOFFICE = shutil.which("soffice") or shutil.which("libreoffice")


def convert(paths, folder, to="xlsx"):
    """LibreOffice trusts stored values, so it recalculates only a file that openpyxl has saved without them."""
    with tempfile.TemporaryDirectory() as profile:
        command = [
            SOFFICE,
            f"-env:UserInstallation={Path(profile).as_uri()}",
            "--headless",
            "--convert-to",
            to,
            "--outdir",
            folder,
        ]
        subprocess.run([*map(str, command), *map(str, paths)], check=True, capture_output=True, timeout=1500)
    return [Path(folder) / f"{Path(path).stem}.{to}" for path in paths]
