"""The keeper's pages: a new master and filled workbooks in, what moves and the regenerated files out."""

from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from flask import Response, abort, render_template

import steerbook
from steerbook.commands.defaults import Difference
from steerbook.master.reader import Fault
from steerbook.regeneration.record import Regeneration, tally
from steerbook.web.downloads import download, inline, made, workbook_name, write_archive
from steerbook.web.jobs import Job, desk
from steerbook.web.stages import job_pages

_REPORT = "regeneration-report"


@dataclass(frozen=True)
class Update:
    regenerations: list[Regeneration]
    files: dict[int, Path]  # the new workbooks, by their number from 1
    faults: list[Fault]  # of a master that can be used all the same
    differences: list[Difference]


def _regenerate(job: Job) -> Update:
    """With a master alone, it is checked and compared."""
    faults, differences = _review(job) if job.files("master") else ([], [])
    if job.files("master") and not job.files("workbooks"):
        job.title = job.files("master")[0].name
        return Update([], {}, faults, differences)
    uploads, out = job.workbooks(), job.folder / "regenerated"
    done = job.run_batch(partial(steerbook.regenerate, [upload.path for upload in uploads], out, **job.settings))
    files = {n: out / f"{uploads[n - 1].path.stem}.xlsx" for n, one in enumerate(done, 1) if one.output}
    named = [replace(one, output=one.output and workbook_name(one.path)) for one in done]
    return Update(named, files, faults, differences)


def _review(job: Job) -> tuple[list[Fault], list[Difference]]:
    new, earlier, templates = job.settings["defaults"], job.settings["previous"], job.settings.get("templates")
    differences = job.run(partial(steerbook.diff_defaults, earlier[0], new, templates=templates))
    return job.run(partial(steerbook.check_defaults, new, previous=earlier, templates=templates)), differences


def _report(job: Job, ending: str) -> Path:
    return made(job, f"{_REPORT}.{ending}", steerbook.write_changes, job.outcome.regenerations)


def _changes(job: Job) -> str:
    done = job.outcome.regenerations
    shown = inline(_report(job, "html")) if done else None
    return render_template("changes.html", job=job, update=job.outcome, tally=tally(done), report=shown)


pages = job_pages("update", _regenerate, _changes)


@pages.get("/master")
def master() -> Response:
    return download(desk().master)


@pages.get("/<id>/report.<any(html, xlsx):ending>")
def report(id: str, ending: str) -> Response:
    return download(_report(desk().sound(id, "update"), ending))


@pages.get("/<id>/<int:number>/regenerated.xlsx")
def workbook(id: str, number: int) -> Response:
    update = desk().sound(id, "update").outcome
    if number not in update.files:
        abort(404)
    return download(update.files[number], update.regenerations[number - 1].output)


@pages.get("/<id>/regenerated.zip")
def all_workbooks(id: str) -> Response:
    job = desk().sound(id, "update")
    files = [(path, job.outcome.regenerations[number - 1].output) for number, path in job.outcome.files.items()]
    shown = _report(job, "html")
    return download(made(job, "regenerated.zip", write_archive, [*files, (shown, shown.name)]))
