"""What all four jobs show on the way to their results: the form, the progress, and what went wrong."""

from collections.abc import Callable

from flask import Blueprint, redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from steerbook.web.jobs import Job, desk

_PATIENCE = 1.0  # seconds: a quick job goes straight to its results


def job_pages(
    kind: str,
    work: Callable[[Job], object],
    results: Callable[[Job], ResponseReturnValue],
    form: Callable[[Job | None], str] | None = None,
) -> Blueprint:
    """The pages under /<kind>/. `work` runs in the background, and `results` finds its outcome in the job."""
    pages = Blueprint(kind, __name__, url_prefix=f"/{kind}")
    show_form = form or (lambda job: render_template(f"{kind}.html", job=job))

    @pages.get("/")
    def empty() -> str:
        return show_form(None)

    @pages.post("/")
    def send() -> ResponseReturnValue:
        job = desk().receive(kind)
        job.begin(work)
        return redirect(url_for(".show", id=job.id), 303)

    @pages.get("/<id>/")
    def show(id: str) -> ResponseReturnValue:
        job = desk().find(id, kind)
        if not job.finished.wait(_PATIENCE):
            return render_template("progress.html", job=job)
        return (show_form(job), 422) if job.problems else results(job)

    return pages
