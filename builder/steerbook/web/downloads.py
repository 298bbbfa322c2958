"""Files for the browser to save, and reports to show inside the page."""

import re
import zipfile
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

from flask import Response, send_file
from markupsafe import Markup

from steerbook.web.jobs import Job
from steerbook.web.uploads import distinct

_NOT_ON_WINDOWS = re.compile(r'[<>:"|?*]')


class Report(NamedTuple):
    style: Markup
    body: Markup


def made(job: Job, name: str, write: Callable[..., object], *arguments: Any, **options: Any) -> Path:
    """The file `name` of a job, which `write(*arguments, path, **options)` makes when it is first asked for."""
    path = job.folder / name
    with job.making:
        if not path.exists():
            job.run(partial(write, *arguments, path, **options))
    return path


def download(path: Path, name: str | None = None) -> Response:
    leaf = PurePosixPath(name or path.name).name
    return send_file(path, as_attachment=True, download_name=_NOT_ON_WINDOWS.sub("_", leaf), conditional=False)


def workbook_name(name: str, ending: str = "") -> str:
    """What a workbook made from the upload `name` is called."""
    return f"{PurePosixPath(name).with_suffix('')}{ending}.xlsx"


def write_archive(files: Sequence[tuple[Path, str]], path: Path) -> None:
    """A zip of the files under the names given, which Windows can unpack."""
    names = distinct(_NOT_ON_WINDOWS.sub("_", name) for _, name in files)
    unfinished = path.with_suffix(".tmp")
    with zipfile.ZipFile(unfinished, "w") as archive:
        for (file, _), name in zip(files, names, strict=True):
            archive.write(file, name)
    unfinished.replace(path)


def inline(path: Path) -> Report:
    """A report page of the command line without its title. Its writer has escaped all that is a user's."""
    page = path.read_text(encoding="utf-8")
    style = page.partition("<style>")[2].partition("</style>")[0]
    body = page.partition("</h1>")[2].rpartition("</body>")[0]
    return Report(Markup(style), Markup(body))
