"""The one folder that holds all uploads and all that is made from them."""

import os
import shutil
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from steerbook.errors import SteerbookError

_PREFIX, _CLAIM = "steerbook-page-", "in-use"
_ATTEMPTS = 20


@contextmanager
def private_folder() -> Iterator[Path]:
    """A new folder that only this user can enter. While it lasts, the process's other temporary files go there too."""
    _delete_abandoned()
    folder, usual = Path(tempfile.mkdtemp(prefix=_PREFIX)), tempfile.tempdir
    tempfile.tempdir = str(folder)
    try:
        with (folder / _CLAIM).open("wb", buffering=0) as claim:
            _lock(claim)
            claim.write(b"steerbook serve deletes this folder when it stops.\n")
            yield folder
    finally:
        tempfile.tempdir = usual
        delete(folder)


def delete(folder: Path) -> None:
    """Tries for a while, since a request may still be writing, and Windows keeps a file that is open."""
    for _ in range(_ATTEMPTS):
        shutil.rmtree(folder, ignore_errors=True)
        if not folder.exists():
            return
        time.sleep(0.1)
    raise SteerbookError(f"{folder}  It could not be deleted, and may hold uploaded files. Delete it yourself.")


def _lock(claim: IO[bytes]) -> None:
    """Raises OSError if a living server holds it. On Windows, having it open is lock enough."""
    if sys.platform != "win32":
        import fcntl

        fcntl.flock(claim, fcntl.LOCK_EX | fcntl.LOCK_NB)


def _delete_abandoned() -> None:
    """What a server of this user left when it was killed, or the power failed."""
    for folder in Path(tempfile.gettempdir()).glob(f"{_PREFIX}*"):
        claim = folder / _CLAIM
        with suppress(OSError):
            mine = sys.platform == "win32" or folder.lstat().st_uid == os.getuid()
            if mine and claim.stat().st_size:  # an empty claim is not locked yet
                with claim.open("rb") as stream:
                    _lock(stream)
                claim.unlink()
                shutil.rmtree(folder)
