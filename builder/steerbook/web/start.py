"""The assessor's pages: a template or generic scenarios, how a list was read, and the workbook."""

import secrets
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path, PurePosixPath
from threading import Event
from typing import Any

from flask import Response, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

import steerbook
from steerbook.commands.build import Built
from steerbook.commands.describe import Description, Scenario
from steerbook.commands.preview import Preview
from steerbook.errors import SteerbookError
from steerbook.files.locations import as_paths
from steerbook.inputs.files import NamedFile
from steerbook.inputs.record import Answer
from steerbook.template.catalog import Catalog
from steerbook.template.includes import read_file
from steerbook.web.answers import answers_in, options_of
from steerbook.web.downloads import download
from steerbook.web.jobs import Job, desk
from steerbook.web.stages import job_pages

_SCENARIOS = "scenarios:"  # before a template's name, where the user starts from its generic scenarios


@dataclass(frozen=True)
class Draft:
    template: Description
    inputs: Sequence[Path | NamedFile | Mapping[str, Any]]
    answers: tuple[Answer, ...] = ()
    preview: Preview | None = None
    built: Built | None = None


def _form(job: Job | None) -> str:
    settings = {name: desk().settings.get(name) for name in ("defaults", "templates")}
    paths = Catalog(as_paths(settings["templates"])).paths
    templates, faults = {}, list[str]()
    for name in sorted(paths):
        try:  # one faulty template of the user's must not hide the others
            templates[name] = read_file(paths[name])
        except SteerbookError as error:
            faults += error.problems
    scenarios: dict[str, list[Scenario]] = {}
    for one in desk().workers.run(partial(steerbook.list_scenarios, **settings), Event()):
        scenarios.setdefault(_SCENARIOS + one.template, []).append(one)
    return render_template("start.html", job=job, templates=templates, scenarios=scenarios, faults=faults)


def _begin(job: Job) -> Draft:
    picked = job.form.get("template")
    if not picked:
        raise SteerbookError("Pick a template, or generic scenarios.")
    template = job.run(partial(steerbook.describe, picked.removeprefix(_SCENARIOS), **job.today))
    lists = [NamedFile(upload.path, upload.name) for upload in job.files("lists")]
    job.title = template.title + (f", from {lists[0].name}" if lists else "")
    rows = [_scenario_rows(template, job.form.getlist(picked))] if picked.startswith(_SCENARIOS) else []
    if job.form.get("example"):
        return _built(job, Draft(template, [_example(job, template, alone=not rows and not lists)]))
    draft = Draft(template, [*rows, *lists])
    return _previewed(job, draft) if lists else _built(job, draft)


def _example(job: Job, template: Description, alone: bool) -> Path:
    example = Catalog(as_paths(job.settings.get("templates"))).example(template.name)
    if not example:
        raise SteerbookError(f"{template.name} has no worked example. Untick it.")
    if not alone:
        raise SteerbookError("The worked example cannot be mixed with scenarios or a list. Untick it, or them.")
    return example


def _scenario_rows(template: Description, keys: Sequence[str]) -> dict[str, list[dict[str, str]]]:
    """A row for each scenario, which is named after it in its list's first column."""
    known = {one.key: one for one in template.scenarios}
    if not keys:
        raise SteerbookError("Tick one generic scenario or more.")
    rows: dict[str, list[dict[str, str]]] = {}
    for key in keys:
        if key not in known:
            raise SteerbookError(f"The master has no scenario {key}. Untick it, or use the master that has it.")
        one = known[key]
        rows.setdefault(one.table, []).append({template.tables[one.table].inputs[0].key: key, one.column: key})
    return rows


def _how(job: Job, draft: Draft) -> dict[str, Any]:
    return {"incomplete": True, **job.today, **options_of(draft.answers)}


def _previewed(job: Job, draft: Draft) -> Draft:
    try:
        preview = job.run(partial(steerbook.preview, draft.template.name, draft.inputs, **_how(job, draft)))
    except SteerbookError as error:  # a mistyped answer, which the user must be able to take back
        preview = Preview((), (), (), (), error.problems, None)
    return replace(draft, preview=preview)


def _built(job: Job, draft: Draft) -> Draft:
    out = job.folder / f"built-{secrets.token_hex(4)}.xlsx"
    (built,) = job.run(partial(steerbook.build, draft.template.name, draft.inputs, out=out, **_how(job, draft)))
    return replace(draft, built=built)


def _settled(job: Job, draft: Draft, build: bool) -> Draft:
    draft = _previewed(job, draft)
    return _built(job, draft) if build and draft.preview and draft.preview.ready else draft


def _next_step(job: Job) -> str:
    return render_template("workbook.html" if job.outcome.built else "reading.html", job=job, draft=job.outcome)


pages = job_pages("start", _begin, _next_step, _form)


@pages.get("/<id>/reading")
def reading(id: str) -> str:
    job = desk().sound(id, "start")
    if not job.outcome.preview:
        abort(404)
    return render_template("reading.html", job=job, draft=job.outcome)


@pages.post("/<id>/reading")
def settle(id: str) -> ResponseReturnValue:
    job = desk().sound(id, "start")
    draft = replace(job.outcome, answers=answers_in(request.form), built=None)
    job.finished.wait()
    job.begin(partial(_settled, draft=draft, build="build" in request.form))
    return redirect(url_for(".show", id=id), 303)


@pages.get("/<id>/workbook.xlsx")
def workbook(id: str) -> Response:
    job = desk().sound(id, "start")
    if not job.outcome.built:
        abort(404, "The workbook is not made yet. Go back, and settle what is open about the list.")
    lists = [PurePosixPath(upload.name).stem for upload in job.files("lists")]
    parts = (job.outcome.template.name, *lists[:1], *["example"] * bool(job.form.get("example")))
    return download(job.outcome.built.path, f"{'-'.join(parts)}.xlsx")
