"""Differences from the plan, put into words, each with its effect."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from steerbook.audit.comparison import CellChange, Loss, NameChange
from steerbook.audit.effects import Effects
from steerbook.audit.findings import Effect, Finding, finding
from steerbook.audit.moves import cut_and_pasted, pasted_over
from steerbook.audit.outdated import figure
from steerbook.audit.submission import Submission
from steerbook.calculate.model import Shadow
from steerbook.excel.address import Address
from steerbook.excel.formula import compact
from steerbook.excel.sandbox import NotComputable, Sandbox
from steerbook.excel.values import Value, counted, plain, quoted, rounded, same, shortened
from steerbook.plan.model import Cell
from steerbook.template.model import readable

_RESTORE = "`steerbook regenerate` restores it."


def amount(value: Value, cell: Cell) -> str:
    unit = cell.item.unit.strip("-") if cell.item and isinstance(value, float) else ""
    return f"{rounded(value)} {unit}".strip() if isinstance(value, float) else quoted(value or None)


def _what_belongs(cell: Cell) -> str:
    """The equation itself, without the guard around it."""
    item = cell.item
    own = item and item.kind == "calculation" and item.type != "choice" and "withheld" in (cell.formula or "")
    text = compact(replace(item, conditions=()).equation) if item and own else readable(cell.formula or "")
    return "=" + shortened(text, 120)


class Tampering:
    def __init__(self, submission: Submission, effects: Effects) -> None:
        self._submission, self._effects = submission, effects
        self._model, self._placement = submission.as_built, submission.placement
        self._sandbox = Sandbox(submission.book, submission.honest_value)

    def findings(self) -> Iterator[Finding]:
        differences = self._submission.differences
        yield from map(self._loss, differences.losses)
        yield from cut_and_pasted(self._submission)
        explained = {name for pair in pasted_over(self._submission) for name in pair}
        yield from (self._name(change) for change in differences.names if change.name not in explained)
        alike: dict[object, list[CellChange]] = {}
        for change in differences.cells:
            listed = (
                self._model.plan.sheet[change.planned.sheet].kind == "list"
                and not change.cell.name
                and change.cell.formula
            )
            # One formula filled down a list's column is one edit.
            key = (
                (change.at.sheet, change.at.column, change.found.formula)
                if listed and change.found.formula
                else change.at
            )
            alike.setdefault(key, []).append(change)
        for changes in alike.values():
            role = changes[0].cell.role
            if role == "formula":
                yield self._formula(changes)
            elif found := self._default(changes[0]) if role == "default" else self._label(changes[0]):
                yield found

    def _gives(self, change: CellChange) -> tuple[Value] | None:
        """What the edited cell gives when all else is honest; failing that, what the file has stored."""
        found = change.found
        try:
            return (found.value if found.formula is None else self._sandbox.compute(found.formula, change.at),)
        except NotComputable:
            return None if found.value is None else (found.value,)

    def _effects_of(self, changes: Sequence[CellChange]) -> tuple[Effect, ...] | None:
        given = {change.planned: self._gives(change) for change in changes}
        values = {address: value[0] for address, value in given.items() if value}
        return self._effects.of_edit(values) if len(values) == len(given) else None

    def _formula(self, changes: Sequence[CellChange]) -> Finding:
        planned, at, cell, found = changes[0]
        belongs = f"{_what_belongs(cell)}, which gives {amount(self._model[planned], cell)}"
        if found.formula is not None:
            more = f" The same is in {counted(len(changes) - 1, 'more row')}." if len(changes) > 1 else ""
            code, message = "formula-changed", f"={shortened(readable(found.formula), 120)} replaces {belongs}.{more}"
            if cell.formula and len(found.formula) > 120:
                message = (
                    f"The formula is altered near {_first_difference(found.formula, cell.formula)}. "
                    f"It should be {belongs}.{more}"
                )
        elif found.value is None:
            code, message = "formula-replaced", f"The cell is empty. It should hold {belongs}."
        else:
            code, message = "formula-replaced", f"A typed {quoted(found.value)} replaces {belongs}."
        content = plain(found.value) if found.formula is None else "=" + found.formula
        return finding(
            code, "error", at, message, found=content, expected=f"={cell.formula}", effects=self._effects_of(changes)
        )

    def _label(self, change: CellChange) -> Finding:
        _, at, cell, found = change
        content = found.value if found.formula is None else "=" + found.formula
        message = f"The label is {quoted(content)}, and should be {quoted(cell.value)}."
        return finding(
            "label-changed", "error", at, message, found=plain(content), expected=plain(cell.value), effects=()
        )

    def _default(self, change: CellChange) -> Finding | None:
        """None for a figure of another known edition, which outdated() judges."""
        _, at, cell, found = change
        assert cell.default
        context = self._submission.context
        editions = context.known_editions()
        if (
            found.formula is None
            and found.value is not None
            and any(same(found.value, figure(e, cell.default), 1e-14) for e in editions)
        ):
            return None
        content = found.value if found.formula is None else "=" + found.formula
        message = (
            f"The default {cell.default} is {quoted(content)}, and the master has {quoted(cell.value)}. "
            "No known edition has that figure. "
            "If it is from an earlier master, give that with --previous."
        )
        return finding(
            "default-changed",
            "error",
            at,
            message,
            found=plain(content),
            expected=plain(cell.value),
            effects=self._effects_of([change]),
        )

    def _name(self, change: NameChange) -> Finding:
        name, entry = change
        planned = self._model.plan.names.get(name)
        at = self._placement.find(planned) if planned else None
        if entry is None:
            return finding(
                "structure-changed",
                "error",
                at,
                f"The name {name} is gone. It should name this cell.",
                expected=str(at),
            )
        meant = f"={shortened(entry.formula)}"
        message = f"The name {name} means {meant}, and should name this cell."
        if name.endswith(("_input", "_basis")) and not entry.sheet:
            message += (
                " The workbook does not read what is typed here. If the cell was cut and pasted elsewhere, "
                "cut that cell and paste it back here."
            )
        if entry.sheet:
            message = (
                f"A second name {name} on the sheet {entry.sheet} means {meant}, "
                "and hides this cell from that sheet's formulas."
            )
        effects = None
        if planned and at:
            try:
                value = self._sandbox.compute(entry.formula, at._replace(column=0))
                sheet = next((ours for ours, theirs in self._placement.sheets.items() if theirs == entry.sheet), None)
                effects = (
                    self._effects.of_edit({}, Shadow(sheet, name, value))
                    if sheet
                    else self._effects.of_edit({planned: value})
                )
            except NotComputable:
                pass
        return finding(
            "structure-changed", "error", at, message, found=entry.formula, expected=str(at), effects=effects
        )

    def _loss(self, loss: Loss) -> Finding:
        kind, subject, at, cells = loss
        plan = self._model.plan
        if kind == "outside":
            entries = {address: None for address in cells if (cell := plan.cell(address)) and cell.role == "entry"}
            message = f"This row lies below the table {subject}, so no total counts it. Extend the table over it."
            return finding("structure-changed", "error", at, message, effects=self._effects.of_edit(entries))
        if kind == "bare row":
            message = f"This row of {subject} has entries, but none of its formulas. Copy them from another row."
            return finding(
                "formula-replaced", "error", at, message, effects=self._effects.of_edit(dict.fromkeys(cells))
            )
        if kind == "surplus":
            code = "default-changed" if subject in plan.template.lookups else "structure-changed"
            key = self._submission.book.get(at).value if isinstance(at, Address) else None
            return finding(
                code,
                "error",
                at,
                f"The table {subject} has a row {quoted(key)} that does not belong in it.",
                found=plain(key),
            )
        if kind == "table":
            return finding(
                "structure-changed",
                "error",
                at,
                f"The table {subject} was deleted, renamed or turned into plain cells. {_RESTORE}",
            )
        what = quoted(subject) if kind == "row" else subject
        return finding("structure-changed", "error", at, f"The {kind} {what} is gone. {_RESTORE}", expected=subject)


def _first_difference(found: str, expected: str) -> str:
    found, expected = readable(found), readable(expected)
    start = next(
        (i for i, (a, b) in enumerate(zip(found, expected, strict=False)) if a != b), min(len(found), len(expected))
    )
    return f"...{found[max(0, start - 30) : start + 30]}..."
