"""The auditor's pages: verdicts, one workbook's findings, the derivation of a result, and the downloads."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from flask import Response, abort, render_template, request

import steerbook
from steerbook.audit.findings import Verification, tally, worst_first
from steerbook.errors import SteerbookError
from steerbook.report.audit import FINDING_HEADINGS, finding_row
from steerbook.web.downloads import download, made, workbook_name, write_archive
from steerbook.web.jobs import Job, desk
from steerbook.web.stages import job_pages


@dataclass(frozen=True)
class Audited:
    file: Path
    verification: Verification


def _verify(job: Job) -> list[Audited]:
    files = [upload.path for upload in job.workbooks()]
    found = job.run_batch(partial(steerbook.verify, files, **job.settings))
    return [Audited(*pair) for pair in zip(files, found, strict=True)]


def _verifications(job: Job) -> list[Verification]:
    return [one.verification for one in job.outcome]


def _verdicts(job: Job) -> str:
    found = _verifications(job)
    numbers = {id(one): number for number, one in enumerate(found, 1)}
    rows = [(numbers[id(one)], one) for one in worst_first(found)]
    return render_template("verdicts.html", job=job, rows=rows, tally=tally(found))


pages = job_pages("audit", _verify, _verdicts)


def _audited(id: str, number: int) -> tuple[Job, Audited]:
    job = desk().sound(id, "audit")
    if not 1 <= number <= len(job.outcome):
        abort(404)
    return job, job.outcome[number - 1]


@pages.get("/<id>/<int:number>/")
def findings(id: str, number: int) -> str:
    job, audited = _audited(id, number)
    one, description = audited.verification, None
    if one.template and one.verdict != "blank":
        description = job.run(partial(steerbook.describe, one.template, **job.today))
    return render_template(
        "findings.html",
        job=job,
        number=number,
        one=one,
        headings=FINDING_HEADINGS,
        findings=[finding_row(finding) for finding in one.findings],
        description=description,
    )


@pages.get("/<id>/<int:number>/derivation")
def derivation(id: str, number: int) -> str:
    job, audited = _audited(id, number)
    key, position = request.args.get("key", ""), request.args.get("position", type=int)
    step = job.run(partial(steerbook.explain, audited.file, key, position=position, **job.settings))
    return render_template("derivation.html", job=job, number=number, one=audited.verification, step=step)


@pages.get("/<id>/report.<any(html, xlsx):ending>")
def report(id: str, ending: str) -> Response:
    job = desk().sound(id, "audit")
    return download(made(job, f"audit-report.{ending}", steerbook.write_report, _verifications(job)))


@pages.get("/<id>/export.<any(csv, xlsx):ending>")
def export(id: str, ending: str) -> Response:
    job = desk().sound(id, "audit")
    return download(made(job, f"audit-export.{ending}", steerbook.write_export, _verifications(job)))


@pages.get("/<id>/<int:number>/marked.xlsx")
def marked(id: str, number: int) -> Response:
    job, audited = _audited(id, number)
    path = made(job, f"marked-{number}.xlsx", steerbook.write_marked, audited.verification, source=audited.file)
    return download(path, workbook_name(audited.verification.path, "-marked"))


@pages.get("/<id>/marked.zip")
def all_marked(id: str) -> Response:
    job = desk().sound(id, "audit")
    return download(made(job, "marked-copies.zip", _write_all_marked, job.outcome))


def _write_all_marked(batch: Sequence[Audited], path: Path) -> None:
    files, problems = [], list[str]()
    for number, audited in enumerate(batch, 1):
        one, copy = audited.verification, path.with_name(f"marked-{number}.xlsx")
        try:
            if one.verdict == "unreadable":
                raise SteerbookError(f"{one.path}  {one.findings[0].message}")
            steerbook.write_marked(one, copy, source=audited.file)
            files.append((copy, workbook_name(one.path, "-marked")))
        except SteerbookError as error:
            problems += error.problems
    if problems:
        note = path.with_name("not-marked.txt")
        note.write_text("\n".join(problems) + "\n", encoding="utf-8")
        files.append((note, note.name))
    write_archive(files, path)
