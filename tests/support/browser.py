"""Headless Chromium, on a local file."""

import os
import shutil
import subprocess
import tempfile

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
_QUIET = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)


def page_after_loading(path):
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = [
            CHROMIUM,
            *_QUIET.split(),
            *["--no-sandbox"] * as_root,
            f"--user-data-dir={profile}",
            "--dump-dom",
            path.as_uri(),
        ]
        return subprocess.run(command, check=True, capture_output=True, timeout=120).stdout.decode()
