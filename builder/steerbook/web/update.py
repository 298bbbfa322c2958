"""The keeper's pages: a new master and filled workbooks in, what moves and the regenerated files out."""

from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from flask import Response, abort, render_template

import steerbook
from steerbook.commands.defaults import Difference
from steerbook.master.editions import load_master
from steerbook.master.reader import Fault
from steerbook.regeneration.record import Regeneration, tally
from steerbook.web.downloads import download, inline, made, workbook_name, write_archive
from steerbook.web.jobs import Job, desk
from steerbook.web.stages import job_pages

_REPORT = "regeneration-report"


@dataclass(frozen=True)
class Review:
    """Of the master that was dropped."""

    faults: list[Fault]  # with which it can be used all the same
    differences: list[Difference]
    lender: str  # the edition that supplies what a master of an earlier release lacks


@dataclass(frozen=True)
class Update:
    regenerations: list[Regeneration]
    files: dict[int, Path]  # the new workbooks, by their number from 1
    review: Review | None


def _regenerate(job: Job) -> Update:
    """With a master alone, it is checked and compared."""
    review = _review(job) if job.files("master") else None
    if review and not job.files("workbooks"):
        job.title = job.files("master")[0].name
        return Update([], {}, review)
    uploads, out = job.workbooks(), job.folder / "regenerated"
    done = job.run_batch(partial(steerbook.regenerate, [upload.path for upload in uploads], out, **job.settings))
    files = {n: out / f"{uploads[n - 1].path.stem}.xlsx" for n, one in enumerate(done, 1) if one.output}
    named = [replace(one, output=one.output and workbook_name(one.path)) for one in done]
    return Update(named, files, review)


def _review(job: Job) -> Review:
    new, earlier, templates = job.settings["defaults"], job.settings["previous"], job.settings.get("templates")
    lender = job.run(partial(_lender, new))
    # What is lent has not been removed.
    compared = _completed(job) if lender and not job.run(partial(_lender, earlier[0])) else new
    differences = job.run(partial(steerbook.diff_defaults, earlier[0], compared, templates=templates))
    checked = _completed(job) if new.suffix == ".toml" else new  # only a workbook can be checked
    faults = job.run(partial(steerbook.check_defaults, checked, previous=earlier, templates=templates))
    return Review(faults, differences, lender)


def _lender(master: Path) -> str:
    return load_master(master).lender


def _completed(job: Job) -> Path:
    return made(job, "completed.xlsx", steerbook.init_defaults, earlier=job.settings["defaults"])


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


@pages.get("/<id>/master.xlsx")
def completed_master(id: str) -> Response:
    job = desk().sound(id, "update")
    if not job.files("master"):
        abort(404)
    return download(_completed(job), workbook_name(job.files("master")[0].name, "-completed"))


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
