"""Verifying submitted workbooks."""

from functools import partial

from steerbook.audit.findings import Verification
from steerbook.audit.verdict import audit, unreadable
from steerbook.commands import batch
from steerbook.commands.discovery import find_workbooks
from steerbook.files.locations import Location, Locations, as_paths
from steerbook.template.context import Context


def verify(
    paths: Locations,
    *,
    defaults: Location | None = None,
    previous: Locations = None,
    templates: Locations = None,
    skip: Locations = None,
    jobs: int | None = 1,
    progress: batch.Progress = False,
) -> list[Verification]:
    """Audit files, folders and patterns, except what is at or under `skip`. The files are only read.

    `jobs=None` uses all cores, and then needs the usual `if __name__ == "__main__":` guard in a script.
    """
    context = Context.of(defaults, previous, templates)
    files = list(find_workbooks(as_paths(paths), (*as_paths(skip), *context.masters)))
    return batch.run(partial(audit, context=context), unreadable, files, jobs, progress)
