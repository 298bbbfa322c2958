"""Writing files whole or not at all, and never over somebody's work."""

import contextlib
import hashlib
import io
import os
import zipfile
from collections.abc import Collection, Iterable
from pathlib import Path

from steerbook.errors import SteerbookError

_SEAL = "steerbook"


def write_atomically(path: Path, data: bytes | Iterable[bytes]) -> None:
    """The file appears under its name only when it is complete. A killed run leaves at most a hidden .tmp file."""
    if any((path.parent / lock).exists() for lock in (f"~${path.name}", f".~lock.{path.name}#")) and path.exists():
        raise SteerbookError(f"{path}  It is open in a spreadsheet program. Close it and run again.")
    temporary = path.parent / f".{os.urandom(6).hex()}.tmp"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with temporary.open("xb") as stream:
            stream.writelines([data] if isinstance(data, bytes) else data)
            stream.flush()
            os.fsync(stream.fileno())
        temporary.replace(path)
    except OSError as error:
        cure = (
            "Close it if it is open, and check your rights"
            if isinstance(error, PermissionError)
            else "Check the path and the free space"
        )
        raise SteerbookError(f"{path}  It cannot be written ({error.strerror}). {cure}.") from None
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink(missing_ok=True)


def _digest(archive: zipfile.ZipFile) -> str:
    return hashlib.sha256(repr([(entry.filename, entry.CRC) for entry in archive.infolist()]).encode()).hexdigest()[:32]


def sealed(workbook: bytes, kind: str) -> bytes:
    """The workbook with a zip comment that no later save keeps true. It guards against overwriting, not forgery."""
    stream = io.BytesIO(workbook)
    with zipfile.ZipFile(stream, "a") as archive:
        archive.comment = f"{_SEAL} {kind} {_digest(archive)}".encode()
    return stream.getvalue()


def seal_of(path: Path) -> str | None:
    """The kind of workbook that steerbook wrote there, if nobody has saved it since."""
    try:
        with zipfile.ZipFile(path) as archive:
            words = archive.comment.decode("ascii", "replace").split()
            return words[1] if len(words) == 3 and words[::2] == [_SEAL, _digest(archive)] else None
    except (OSError, ValueError, NotImplementedError, zipfile.BadZipFile):
        return None


def refuse_overwrite(path: Path, replaceable: Collection[str]) -> None:
    if path.exists() and not (path.is_file() and path.stat().st_size == 0) and seal_of(path) not in replaceable:
        raise SteerbookError(
            f"{path}  It exists and may hold somebody's entries, so it is kept. Move it, or write elsewhere."
        )


def refuse_other_text(path: Path, start: bytes) -> None:
    """A text file may be replaced only by another of its kind, which its first bytes tell."""
    if path.exists():
        with path.open("rb") as stream:
            if stream.read(len(start)) not in (start, b""):
                refuse_overwrite(path, ())


def save_workbook(path: Path, workbook: bytes, kind: str, replaceable: Collection[str] = ()) -> None:
    """Replaces only an untouched workbook of its own kind, or of a `replaceable` one."""
    refuse_overwrite(path, {kind, *replaceable})
    write_atomically(path, sealed(workbook, kind))
