"""From files, folders and patterns to the workbooks that they mean. Windows shells do not expand patterns."""

import glob
from collections.abc import Iterable
from pathlib import Path, PurePath

from steerbook.errors import SteerbookError

# Those that cannot be read are listed too, so that an auditor learns of them.
_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")


def is_lock(path: PurePath) -> bool:
    return path.name.startswith(("~$", ".~lock.", "._"))


def is_workbook(path: PurePath) -> bool:
    """By its name alone."""
    return path.suffix.lower() in _SUFFIXES and not is_lock(path)


def _within(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if is_workbook(path) and not path.is_dir())


def find_workbooks(paths: Iterable[Path], skip: Iterable[Path] = ()) -> dict[Path, Path]:
    """Each workbook once, with its path below the folder that it was found in. `skip` are this run's own outputs."""
    found: dict[Path, tuple[Path, Path]] = {}
    paths, skipped = list(paths), [path.resolve() for path in skip]
    for given in paths:
        if given.is_dir():
            root, files = given, _within(given)
        elif not given.exists() and glob.has_magic(str(given)):
            root = next(parent for parent in given.parents if not glob.has_magic(str(parent)))
            matches = [Path(match) for match in sorted(glob.glob(str(given), recursive=True))]  # noqa: PTH207
            files = [f for match in matches for f in (_within(match) if match.is_dir() else [match]) if is_workbook(f)]
            files = files or [given]
        else:
            root, files = given.parent, [given]
        inner = [path for path in skipped if files != [given] and not root.resolve().is_relative_to(path)]
        for file in files:
            real = file.resolve()
            if not is_lock(file) and not any(real.is_relative_to(path) for path in inner):
                found.setdefault(real, (file, file.relative_to(root)))
    if not found:
        raise SteerbookError(
            f"{', '.join(map(str, paths))}  No workbook is there. Give .xlsx files, or a folder that holds some."
        )
    return dict(found.values())
