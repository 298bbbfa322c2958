"""The regeneration of one file."""

import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from steerbook.audit import stale
from steerbook.audit.effects import Effects
from steerbook.audit.submission import LOST, Submission
from steerbook.audit.verdict import edits
from steerbook.calculate import outcome
from steerbook.errors import SteerbookError
from steerbook.excel.read.package import Unreadable, load
from steerbook.excel.values import is_blank
from steerbook.files import storage
from steerbook.regeneration.carry import Carrier
from steerbook.regeneration.check import altered_inputs
from steerbook.regeneration.impact import Impact
from steerbook.regeneration.record import Note, Regeneration
from steerbook.regeneration.relocation import Relocation
from steerbook.regeneration.sheet import SHEET, TITLE, changes_sheet
from steerbook.template.context import Context
from steerbook.write.parts.document import Document, unless_damaged


def unreadable(path: Path, cause: str) -> Regeneration:
    return Regeneration(str(path), "unreadable", errors=(cause,))


def regenerate_file(path: Path, context: Context, targets: Mapping[Path, Path], dry_run: bool) -> Regeneration:
    try:
        submission = Submission(path, context)
    except (Unreadable, SteerbookError) as error:
        return unreadable(path, str(error))
    template = submission.today
    faults = [
        fault
        for fault in outcome.faults(submission.honest)
        if not (fault.slot and submission.typed.values.get(fault.slot) is LOST)
    ]
    if errors := tuple(_lost_choices(submission, faults)):
        return Regeneration(str(path), "failed", template.name, errors=errors)

    try:
        with unless_damaged():
            record, data = _built_anew(path, submission)
    except Unreadable as error:
        return unreadable(path, str(error))
    if dry_run or record.errors:
        return record
    # The seal names the original, so that this output is replaced only by another of the same original.
    seal = "regenerated-" + hashlib.sha256(str(path.resolve()).encode(errors="replace")).hexdigest()[:12]
    try:
        storage.save_workbook(targets[path], data, seal)
    except SteerbookError as error:
        return replace(record, status="unwritable", errors=error.problems)
    return replace(record, status="regenerated", output=str(targets[path]))


def _built_anew(path: Path, submission: Submission) -> tuple[Regeneration, bytes]:
    """If nothing moves, the record of the last regeneration that did move something stays in its place."""
    earlier, restored = submission.book.sheets.get(SHEET), list(_restored(submission))
    original, current = load(path), submission.plan.template is submission.today and not restored
    may_stay = current and earlier is not None and earlier.get(1, 1).value == TITLE
    for stays in (True, False) if may_stay else (False,):
        relocation = Relocation(submission, () if stays else (SHEET,))
        carrier = Carrier(Document(original), relocation)
        record = _record(path, submission, carrier, restored)
        if not (record.changes or record.defaults or any(note.kind == "not-carried" for note in record.notes)):
            break
    data = carrier.finish(None if stays else changes_sheet(record, submission.today.master.edition))
    if errors := tuple(altered_inputs(data, original, relocation, carrier.model.inputs)):
        return Regeneration(str(path), "failed", submission.today.name, errors=errors), b""
    return record, data


def _record(path: Path, submission: Submission, carrier: Carrier, restored: list[Note]) -> Regeneration:
    impact, faults = Impact(submission, carrier.model), [] if submission.blank else outcome.faults(carrier.model)
    invalid = (Note("invalid-input", str(fault.address), fault.message) for fault in faults)
    return Regeneration(
        str(path),
        "dry-run",
        submission.today.name,
        changes=tuple(impact.changes()),
        defaults=tuple(impact.defaults()),
        notes=(*_version(submission), *restored, *impact.moved_overrides(), *invalid, *carrier.notes),
    )


def _lost_choices(submission: Submission, faults: list[outcome.Remark]) -> Iterator[str]:
    for fault in faults:
        slot = fault.slot
        item = submission.today.items.get(slot.key) if slot else None
        value = submission.typed.values.get(slot) if slot else None
        if (
            slot
            and item
            and item.type == "choice"
            and not is_blank(value)
            and outcome.entry_fault(item, value, submission.today)
        ):
            yield (
                f"{submission.typed.places[slot]}  {fault.message} Pick a present choice in the original, "
                "and run again."
            )


def _restored(submission: Submission) -> Iterator[Note]:
    if not submission.unknown_version:
        for one in edits(submission, Effects(submission.as_built, limit=0)):
            yield Note("restored", one.place, one.message.removesuffix(f" {stale.CURE}"))


def _version(submission: Submission) -> Iterator[Note]:
    old, today = submission.plan.template, submission.today
    if submission.outdated_template and old.version == today.version and not submission.unknown_version:
        yield Note("template", "", f"It was laid out in format {old.format}, and now in format {today.format}.")
    elif submission.outdated_template:
        yield Note(
            "template",
            "",
            f"It was built from version {submission.unknown_version or old.version} of {today.name}, "
            f"and now from version {today.version}.",
        )
