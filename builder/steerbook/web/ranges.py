"""The pages of sensitivity and percentiles."""

from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any

from flask import Response, render_template

import steerbook
from steerbook.errors import SteerbookError
from steerbook.uncertainty.record import DRAWS, MOST_DRAWS, SEED, Simulation
from steerbook.web.downloads import download, inline, made
from steerbook.web.jobs import Job, desk
from steerbook.web.stages import job_pages


def _whole_numbers(job: Job) -> dict[str, int]:
    """One left empty keeps its default, and `simulate` judges the size of the others."""
    typed = {name: text for name in ("draws", "seed") if (text := job.form.get(name, "").strip())}
    for name, text in typed.items():
        if not text.isdecimal() or len(text) > 18:
            raise SteerbookError(f'{name.capitalize()} is "{text}". Give a whole number, in digits alone.')
    return {name: int(text) for name, text in typed.items()}


def _simulate(job: Job) -> Simulation:
    if len(job.files("workbook")) != 1:
        raise SteerbookError("Choose or drop one filled workbook.")
    (workbook,), lists = job.files("workbook"), job.files("ranges")
    job.title = workbook.name
    ranges = lists[0].path if lists else None
    how: dict[str, Any] = {"decimal": job.form.get("decimal") or None, **_whole_numbers(job), **job.settings}
    task = partial(steerbook.simulate, workbook.path, ranges, **how)
    return job.run(task, watched=True)


def _report(job: Job, ending: str) -> Path:
    return made(job, f"ranges-report.{ending}", steerbook.write_simulation, job.outcome)


def _form(job: Job | None) -> str:
    return render_template("ranges.html", job=job, draws=DRAWS, most_draws=MOST_DRAWS, seed=SEED)


def _results(job: Job) -> str:
    return render_template("simulation.html", job=job, report=inline(_report(job, "html")))


pages = job_pages("ranges", _simulate, _results, _form)


@pages.get("/<id>/report.<any(html, xlsx):ending>")
def report(id: str, ending: str) -> Response:
    return download(_report(desk().sound(id, "ranges"), ending))


@pages.get("/<id>/ranges.csv")
def starter(id: str) -> Response:
    job = desk().sound(id, "ranges")
    (workbook,) = job.files("workbook")
    path = made(job, "ranges.csv", steerbook.write_starter, workbook.path, **job.settings)
    return download(path, f"{PurePosixPath(workbook.name).stem}-ranges.csv")
