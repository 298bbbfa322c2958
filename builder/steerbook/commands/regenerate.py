"""Bringing filled workbooks up to date."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from steerbook.commands import batch
from steerbook.commands.discovery import find_workbooks
from steerbook.errors import SteerbookError
from steerbook.files.locations import Location, Locations, as_paths
from steerbook.regeneration.record import Regeneration
from steerbook.regeneration.workbook import regenerate_file, unreadable
from steerbook.template.context import Context


def regenerate(
    paths: Locations,
    out: Location | None = None,
    *,
    defaults: Location | None = None,
    previous: Locations = None,
    templates: Locations = None,
    dry_run: bool = False,
    skip: Locations = None,
    jobs: int | None = 1,
    progress: bool | Callable[[int, int], None] = False,
) -> list[Regeneration]:
    """Build each workbook anew under the folder `out`, in the same tree. The originals are only read.

    `skip` and `jobs` are as for `verify`.
    """
    if out is None and not dry_run:
        raise SteerbookError("Name a folder for the new workbooks with --out, or ask for --dry-run.")
    context = Context.of(defaults, previous, templates)
    files = find_workbooks(as_paths(paths), (*as_paths(out), *as_paths(skip), *context.masters))
    targets = {} if out is None or dry_run else _targets(files, Path(out))
    job = partial(regenerate_file, context=context, targets=targets, dry_run=dry_run)
    return batch.run(job, unreadable, list(files), jobs, progress)


def _targets(files: dict[Path, Path], out: Path) -> dict[Path, Path]:
    if out.is_file() or out.suffix.lower() == ".xlsx":
        raise SteerbookError(f"{out}  --out must be a folder.")
    originals = {path.resolve() for path in files}
    targets, taken = {}, set()
    for path, relative in files.items():
        target, number = out / relative.with_suffix(".xlsx"), 1
        if target.resolve() in originals:
            raise SteerbookError(
                f"{target}  That is an original, and originals are never written to. Give --out another folder."
            )
        while str(target).casefold() in taken:  # a.xlsx and a.xlsm, or two files of one name from different folders
            number += 1
            target = out / relative.with_name(f"{relative.stem} ({number}).xlsx")
        taken.add(str(target).casefold())
        targets[path] = target
    return targets
