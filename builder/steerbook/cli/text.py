"""Results as lines for a terminal."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, TextIO

from steerbook.values import NOT_APPLICABLE, Plain, counted, exact, rounded

if TYPE_CHECKING:
    from steerbook import Description, Regeneration, Step, Verification
    from steerbook.describing import Field
    from steerbook.keeping import Difference
    from steerbook.master.reader import Fault

_MOST_FINDINGS, _MOST_EFFECTS, _MOST_CHANGES, _MOST_CHOICES, _MOST_SUMMARIES = 40, 3, 40, 20, 20


def say(lines: Iterable[str], stream: TextIO | None = None) -> None:
    """A submitted file must not be able to steer the terminal, nor to forge a line of output."""
    for line in lines:
        print(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", line), file=stream)


def aligned(rows: Sequence[Sequence[str]], indent: str = "", right: Sequence[int] = ()) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield (
            indent
            + "  ".join(
                cell.rjust(w) if i in right else cell.ljust(w)
                for i, (cell, w) in enumerate(zip(row, widths, strict=True))
            )
        ).rstrip()


def _more(total: int, shown: int, where: str) -> list[str]:
    return [f"  ... and {total - shown:,} more: see {where}."] * (total > shown)


def verifications(found: Sequence[Verification]) -> Iterator[str]:
    from steerbook.audit.findings import tally

    for one in found:
        if one.verdict == "unreadable":
            yield f"{one.path}  unreadable  {one.findings[0].message}"
            continue
        yield f"{one.path}  {one.verdict}  ({one.template})"
        if one.verdict != "blank" and len(found) <= _MOST_SUMMARIES:
            yield from aligned(
                [(f.key, rounded(f.value), f.unit) for f in one.summary if f.value is not None], "    ", (1,)
            )
        for finding in one.findings[:_MOST_FINDINGS]:
            yield "  " + "  ".join(filter(None, (finding.severity, finding.code, finding.place, finding.message)))
            effects = finding.ranked_effects
            yield from (f"      {effect}" for effect in effects[:_MOST_EFFECTS])
            yield from ("    " + line for line in _more(len(effects), _MOST_EFFECTS, "--json"))
        yield from _more(len(one.findings), _MOST_FINDINGS, "--report or --json")
    if len(found) > 1:
        yield from ("", tally(found))


def _figure(value: Plain) -> str:
    return NOT_APPLICABLE if value is None else rounded(value)


def regenerations(done: Sequence[Regeneration]) -> Iterator[str]:
    from steerbook.regeneration.record import largest_first, tally

    for one in done:
        if one.errors:
            yield from (f"{one.path}  {one.status}  {error}" for error in one.errors)
        else:
            yield f"{one.path}  {counted(len(one.changes), 'result')} moved" + (
                f"  -> {one.output}" if one.output else ""
            )
        yield from (
            "  " + "  ".join(filter(None, (note.kind, note.place, note.message))) for note in one.notes[:_MOST_FINDINGS]
        )
        yield from _more(len(one.notes), _MOST_FINDINGS, "--report or --json")
    if defaults := dict.fromkeys(change for one in done for change in one.defaults):
        yield from ("", "Defaults that changed")
        yield from aligned([(d.default, f"{exact(d.before)} -> {exact(d.after)}", d.unit) for d in defaults], "  ")
    if changes := largest_first(done):
        rows = [
            (
                one.path,
                c.result,
                _figure(c.before),
                _figure(c.after),
                c.unit,
                "" if c.percent is None else f"{c.percent:+.1f} %",
                ", ".join(c.causes),
            )
            for one, c in changes[:_MOST_CHANGES]
        ]
        yield from ("", "Results that moved, largest change first")
        yield from aligned(
            [("workbook", "result", "before", "after", "unit", "change", "caused by"), *rows], "  ", (2, 3, 5)
        )
        yield from _more(len(changes), _MOST_CHANGES, "--report or --json")
    yield from ("", tally(done))


def explanation(step: Step, depth: int = 0) -> Iterator[str]:
    indent = "  " * depth
    number = isinstance(step.value, int | float)
    value = (
        ""
        if step.value is None
        else f" = {step.value:.6g} {step.unit.strip('-')}".rstrip()
        if number
        else f" = {step.value}"
    )
    if step.origin == "as above":
        yield f"{indent}{step.key}{value}  (as above)"
        return
    yield f"{indent}{step.key}{value}  ({step.label})"
    yield f"{indent}    {step.origin}" + (f"  [{step.source}]" if step.source else "")
    for child in step.steps:
        yield from explanation(child, depth + 1)


def faults(file: object, found: Sequence[Fault]) -> Iterator[str]:
    yield from (f"{file}  {fault.place}  {fault.message}" for fault in found)
    yield f"{counted(len(found), 'fault')}." if found else f"{file}  No faults."


def differences(found: Sequence[Difference]) -> Iterator[str]:
    from steerbook.master.model import DefaultId

    for d in found:
        name = str(DefaultId(d.table, d.key, d.column)) + ("" if d.table or d.column == "value" else f" ({d.column})")
        values = (
            f"{exact(d.old) or 'empty'} -> {exact(d.new) or 'empty'}"
            if d.change == "changed"
            else exact(d.old if d.new is None else d.new)
        )
        yield f"{d.change}  {name}  {values} {d.unit.strip('-')}".rstrip()
        if d.column != "source":
            yield "    source: " + " -> ".join(dict.fromkeys(filter(None, (d.old_source, d.new_source))))
        yield f"    reaches: {', '.join(d.templates) or 'no template'}"
    yield f"{counted(len(found), 'difference')}." if found else "The masters have the same defaults."


def _inputs(fields: Sequence[Field]) -> Iterator[str]:
    rows = [
        (f.key, f.unit, "required" if f.required else "" if f.default is None else exact(f.default), f.valid, f.label)
        for f in fields
    ]
    header, *lines = aligned([("key", "unit", "default", "valid", "description"), *rows], "  ")
    yield header
    for field, line in zip(fields, lines, strict=True):
        yield line
        if field.choices:
            yield f"      one of: {'; '.join(field.choices[:_MOST_CHOICES])}"
            yield from ("    " + more for more in _more(len(field.choices), _MOST_CHOICES, "--json"))


def description(found: Description) -> Iterator[str]:
    yield from (f"{found.name}, version {found.version}: {found.title}", found.description, "", "Inputs")
    yield from _inputs(found.inputs)
    for name, table in found.tables.items():
        if table.inputs:
            yield from ("", f"Inputs of each row of the list {name}", *_inputs(table.inputs))
    results = {"Results": found.results} | {
        f"Results of each row of {name}": table.results for name, table in found.tables.items()
    }
    for title, fields in results.items():
        yield from ("", title, *aligned([(f.key, f.unit, f.label) for f in fields], "  "))
