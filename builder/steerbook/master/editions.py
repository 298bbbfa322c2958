"""Loading a master, and the other editions that a workbook may have been built from."""

from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path

from steerbook.errors import SteerbookError
from steerbook.files import shipped
from steerbook.master.model import Master
from steerbook.master.reader import read_master

_SUFFIXES = (".xlsx", ".xlsm", ".toml")


def load_master(path: Path | None = None) -> Master:
    """A sound master, from a workbook or its export. Raises SteerbookError with every fault."""
    path = path or shipped.MASTER
    try:
        state = path.stat()
    except OSError as error:
        raise SteerbookError(f"{path}  The master cannot be opened ({error.strerror}). Check the path.") from None
    return _load(path, (state.st_ino, state.st_mtime_ns, state.st_ctime_ns, state.st_size))


@lru_cache(maxsize=16)
def _load(path: Path, _state: tuple[int, ...]) -> Master:
    if path.suffix.lower() == ".toml":
        from steerbook.master.export import from_file

        return from_file(path)
    master, faults = read_master(path)
    if faults:
        raise SteerbookError(*(f"{path}  {fault.place}  {fault.message}" for fault in faults))
    return master


def _files(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    return sorted(p for p in path.iterdir() if p.suffix.lower() in _SUFFIXES and not p.name.startswith("~$"))


def given_editions(previous: Iterable[Path]) -> list[Master]:
    """The masters that --previous names, each a file or a folder of them."""
    return [load_master(file) for path in previous for file in _files(path)]


def shipped_editions() -> list[Master]:
    """Newest first. In a checkout, the export still holds the last edition while the master is being edited."""
    return given_editions([shipped.EDITIONS, *([shipped.EXPORT] if shipped.EXPORT.exists() else [])])[::-1]
