"""A job is one form that was sent: its uploads, its progress, its outcome, and the files made from it."""

import secrets
import shutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from filecmp import cmp
from functools import partial
from pathlib import Path, PurePosixPath
from threading import Event, Lock, Thread
from typing import Any, cast

from flask import abort, current_app, request
from werkzeug.datastructures import MultiDict

from steerbook.commands.discovery import is_lock, is_workbook
from steerbook.errors import SteerbookError
from steerbook.excel.values import counted
from steerbook.files import shipped
from steerbook.files.locations import as_paths
from steerbook.web.folder import delete
from steerbook.web.uploads import Names, Upload, UploadRequest
from steerbook.web.workers import Crashed, Result, Workers

_GONE = "Those files are not here any more. They were deleted from the page; send them again."


@dataclass
class Job:
    kind: str
    folder: Path
    uploads: Mapping[str, list[Upload]]
    form: "MultiDict[str, str]"
    settings: Mapping[str, Any]  # defaults, previous and templates, as the public functions take them
    workers: Workers
    title: str = ""
    sent: datetime = field(default_factory=datetime.now)
    done: int = 0
    total: int = 0
    left_out: list[str] = field(default_factory=list)
    outcome: Any = None
    problems: tuple[str, ...] = ()
    finished: Event = field(default_factory=Event)
    cancelled: Event = field(default_factory=Event)
    making: Lock = field(default_factory=Lock)

    def __post_init__(self) -> None:
        self.names = Names(self.folder, (upload for uploads in self.uploads.values() for upload in uploads))

    @property
    def id(self) -> str:
        return self.folder.name

    @property
    def today(self) -> dict[str, Any]:
        """The settings of a function that knows no earlier masters."""
        return {name: value for name, value in self.settings.items() if name != "previous"}

    def files(self, name: str) -> list[Upload]:
        return self.uploads.get(name, [])

    def workbooks(self) -> list[Upload]:
        """Of a folder, only what the command line would take from it. The rest is named in `left_out`, and deleted."""
        masters = [upload.path for upload in (*self.files("master"), *self.files("previous"))]
        taken = []
        for upload in sorted(self.files("workbooks"), key=lambda upload: upload.name.casefold()):
            name = PurePosixPath(upload.name)
            wanted = is_workbook(name) if len(name.parts) > 1 else not is_lock(name)
            if wanted and not any(cmp(upload.path, master, shallow=False) for master in masters):
                taken.append(upload)
            else:
                self.left_out.append(upload.name)
                upload.path.unlink()
        if not taken:
            raise SteerbookError("No workbook was among the files. Choose .xlsx files, or a folder that holds some.")
        self.total = len(taken)
        self.title = taken[0].name + f" and {counted(len(taken) - 1, 'other')}" * (len(taken) > 1)
        return taken

    def run(self, task: "partial[Result]", *, watched: bool = False) -> Result:
        """In a worker. The result and any problem name the user's files, and not where they lie."""
        try:
            return self.names.within(self.workers.run(task, self.cancelled, self._advance if watched else None))
        except SteerbookError as error:
            raise type(error)(*self.names.within(error.problems)) from None

    def run_batch(self, task: "partial[Result]") -> Result:
        try:
            return self.run(partial(task, jobs=None), watched=True)
        except Crashed:  # a small batch runs in the worker itself. In processes, the file at fault is singled out.
            return self.run(partial(task, jobs=2), watched=True)

    def begin(self, work: Callable[["Job"], object]) -> None:
        self.problems = ()
        self.finished.clear()
        Thread(target=self._finish, args=(work,), daemon=True).start()

    def _finish(self, work: Callable[["Job"], object]) -> None:
        try:
            self.outcome = work(self)
        except SteerbookError as error:
            self.problems = error.problems
        except Exception as error:
            self.problems = (f"steerbook could not finish ({type(error).__name__}: {error}). Please report it.",)
        finally:
            self.finished.set()

    def _advance(self, done: int, total: int) -> None:
        self.done, self.total = done, total


class Desk:
    """All that one run of the server holds."""

    def __init__(self, folder: Path, settings: Mapping[str, Any], stop: Event) -> None:
        self.folder, self.settings, self.stop = folder, settings, stop
        self.master = Path(settings.get("defaults") or shipped.MASTER)
        self.workers = Workers()
        self.jobs: dict[str, Job] = {}

    def receive(self, kind: str) -> Job:
        """The form of this request as a new job. A master sent with it replaces the server's, for this job alone.

        A form that continues a job need not send that job's files again.
        """
        folder = self.folder / secrets.token_hex(6)
        folder.mkdir()
        try:
            uploads = cast(UploadRequest, request).receive(folder)
            if earlier_job := request.form.get("continues"):
                uploads |= _copies(self.find(earlier_job, kind), folder, but=uploads)
        except BaseException:
            delete(folder)
            raise
        settings = dict(self.settings)
        earlier = [upload.path for upload in uploads.get("previous", ())]  # the first is what a new master follows
        if masters := uploads.get("master"):
            earlier.append(self.master)
            settings["defaults"] = masters[0].path
        earlier += as_paths(settings.get("previous"))
        job = Job(kind, folder, uploads, request.form, settings | {"previous": earlier}, self.workers)
        self.jobs[job.id] = job
        return job

    def find(self, id: str, kind: str | None = None) -> Job:
        job = self.jobs.get(id)
        if job is None or kind not in (None, job.kind):
            abort(404, _GONE)
        return job

    def sound(self, id: str, kind: str) -> Job:
        """A job that has an outcome."""
        job = self.find(id, kind)
        if job.outcome is None:
            abort(404, "That job has no results. Go back to its page.")
        return job

    def discard(self, job: Job) -> None:
        self.jobs.pop(job.id, None)
        job.cancelled.set()
        job.finished.wait()
        with job.making:
            delete(job.folder)

    def close(self) -> None:
        self.workers.close()


def _copies(job: Job, folder: Path, but: Mapping[str, list[Upload]]) -> dict[str, list[Upload]]:
    """Copies, since either job may be deleted first."""
    return {
        name: [Upload(Path(shutil.copy(one.path, folder)), one.name) for one in uploads if one.path.exists()]
        for name, uploads in job.uploads.items()
        if not but.get(name)
    }


def desk() -> Desk:
    found: Desk = current_app.extensions["desk"]
    return found
