"""Loading a master, and the other editions that a workbook may have been built from."""

from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path

from steerbook.errors import SteerbookError
from steerbook.files import shipped, storage
from steerbook.master.model import MASTER_FORMAT, Master
from steerbook.master.reader import Fault, read_master, read_sound_master
from steerbook.master.upgrade import changed_units, completed

SEAL = "master"
_FORMAT_1_ENDS, _FORMAT_2_STARTS = shipped.EDITIONS / "2026.1.toml", shipped.EDITIONS / "2026.2.toml"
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
        master = _exported(path)
        faults = [] if path.parent in (shipped.EDITIONS, shipped.ROOT) else _unit_faults(master)
    elif path == shipped.MASTER and storage.seal_of(path) == SEAL:
        master, faults = read_sound_master(path), []
    else:
        master, faults = examine_master(path)
    if faults:
        raise SteerbookError(*(f"{path}  {fault.place}  {fault.message}" for fault in faults))
    return _up_to_date(master)


def _exported(path: Path) -> Master:
    from steerbook.master.export import from_file

    return from_file(path)


def examine_master(path: Path) -> tuple[Master, list[Fault]]:
    """All that is sound in a workbook, with the defaults that came after its format, and all that is not."""
    master, faults = read_master(path)
    if storage.seal_of(path) != SEAL:
        faults += _unit_faults(master)
    return _up_to_date(master), faults


def _unit_faults(master: Master) -> list[Fault]:
    # In a checkout the shipped master may be the one that is being edited, so its export is the judge.
    reference = shipped.EXPORT if shipped.EXPORT.exists() else shipped.MASTER
    if master.format < MASTER_FORMAT:
        reference = _FORMAT_1_ENDS
    return [] if Path(master.path) == reference else list(changed_units(master, load_master(reference).as_stored))


def _up_to_date(master: Master) -> Master:
    if master.format >= MASTER_FORMAT:
        return master
    # Always from the same edition, so that a workbook built from the pair is recognised in later releases too.
    lender = _FORMAT_2_STARTS if _FORMAT_2_STARTS.exists() else shipped.MASTER
    if Path(master.path) == lender:
        return master
    then = master if Path(master.path) == _FORMAT_1_ENDS else load_master(_FORMAT_1_ENDS).as_stored
    return completed(master, then, load_master(lender))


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
