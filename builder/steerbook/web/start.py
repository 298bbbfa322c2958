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
from steerbook.web.answers import answers_in, asked_once, options_of
from steerbook.web.downloads import download
from steerbook.web.jobs import Job, desk
from steerbook.web.stages import job_pages

_SCENARIOS = "scenarios:"  # before a template's name, where the user starts from its generic scenarios


@dataclass(frozen=True)
class Draft:
    template: Description
    inputs: Sequence[Path | NamedFile | Mapping[str, Any]]
    scenarios: Sequence[Scenario] = ()
    answers: tuple[Answer, ...] = ()
    preview: Preview | None = None
    missing: Sequence[str] = ()  # what the workbook will ask for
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
    ticked = _ticked(template, job.form.getlist(picked)) if picked.startswith(_SCENARIOS) else []
    if job.form.get("example"):
        return _built(job, Draft(template, [_example(job, template, alone=not ticked and not lists)]))
    draft = Draft(template, [_rows(template, ticked), *lists] if ticked else lists, ticked)
    if lists:
        return _previewed(job, draft)
    return _built(job, replace(draft, missing=_preview(job, draft, incomplete=False).problems if ticked else ()))


def _example(job: Job, template: Description, alone: bool) -> Path:
    example = Catalog(as_paths(job.settings.get("templates"))).example(template.name)
    if not example:
        raise SteerbookError(f"{template.name} has no worked example. Untick it.")
    if not alone:
        raise SteerbookError("The worked example cannot be mixed with scenarios or a list. Untick it, or them.")
    return example


def _ticked(template: Description, keys: Sequence[str]) -> list[Scenario]:
    known = {one.key: one for one in template.scenarios}
    if not keys:
        raise SteerbookError("Tick one generic scenario or more.")
    for key in keys:
        if key not in known:
            raise SteerbookError(f"The master has no scenario {key}. Untick it, or use the master that has it.")
    return [known[key] for key in dict.fromkeys(keys)]


def _rows(template: Description, scenarios: Sequence[Scenario]) -> dict[str, list[dict[str, str]]]:
    """A row for each scenario, which is named after it in its list's first column."""
    rows: dict[str, list[dict[str, str]]] = {}
    for one in scenarios:
        rows.setdefault(one.table, []).append({template.tables[one.table].inputs[0].key: one.key, one.column: one.key})
    return rows


def _how(job: Job, draft: Draft, incomplete: bool = True) -> dict[str, Any]:
    return {"incomplete": incomplete, **job.today, **options_of(draft.answers)}


def _preview(job: Job, draft: Draft, incomplete: bool) -> Preview:
    try:
        return job.run(partial(steerbook.preview, draft.template.name, draft.inputs, **_how(job, draft, incomplete)))
    except SteerbookError as error:  # a mistyped answer, which the user must be able to take back
        return Preview((), (), (), (), error.problems, None)


def _previewed(job: Job, draft: Draft) -> Draft:
    """What stops only a complete workbook is merely missing."""
    whole = _preview(job, draft, incomplete=False)
    preview = _preview(job, draft, incomplete=True) if whole.problems else whole
    wrong = set(preview.problems)
    return replace(draft, preview=preview, missing=[line for line in whole.problems if line not in wrong])


def _built(job: Job, draft: Draft) -> Draft:
    out = job.folder / f"built-{secrets.token_hex(4)}.xlsx"
    (built,) = job.run(partial(steerbook.build, draft.template.name, draft.inputs, out=out, **_how(job, draft)))
    return replace(draft, built=built)


def _settled(job: Job, draft: Draft, build: bool) -> Draft:
    draft = _previewed(job, draft)
    return _built(job, draft) if build and draft.preview and draft.preview.ready else draft


def _next_step(job: Job) -> ResponseReturnValue:
    """Each step has an address of its own, so that Back leads from the workbook to its list."""
    if not job.outcome.built:
        return redirect(url_for(".reading", id=job.id), 303)
    return render_template("workbook.html", job=job, draft=job.outcome)


pages = job_pages("start", _begin, _next_step, _form)


@pages.get("/<id>/reading")
def reading(id: str) -> str:
    job = desk().sound(id, "start")
    if not job.outcome.preview:
        abort(404)
    return render_template("reading.html", job=job, draft=job.outcome, asked=asked_once(job.outcome.preview.questions))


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
