"""Formats that make a cell show another figure than it holds, or none."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache

from steerbook.audit.findings import Finding, finding, warning
from steerbook.audit.submission import Submission
from steerbook.excel import formula, number_formats
from steerbook.excel.address import Address
from steerbook.excel.read.book import Rule
from steerbook.excel.read.styles import Look, Styles
from steerbook.excel.sandbox import NotComputable, Sandbox
from steerbook.excel.values import Value, exact, plain, quoted
from steerbook.plan.model import Cell
from steerbook.write.looks import TESTS
from steerbook.write.theme import properties, theme

_UNSEEN = "Its text cannot be seen: it is tiny, indented too far, in a font of symbols, or coloured like its fill."
_MOST_RULES, _MOST_TRIES = 2_000, 3_000
_OF_RELEASE_1 = ("AND(N(@)>=0.01,N(@)<0.1)", "0.000#")
_ON_A_TOTAL = re.compile(r'^AND\(\$[A-Z]+\d+="total",(.*)\)$')  # as a mirror narrows our rules
_OPERATORS = {
    **{"equal": "{0}={1}", "notEqual": "{0}<>{1}", "lessThan": "{0}<{1}", "lessThanOrEqual": "{0}<={1}"},
    **{"greaterThan": "{0}>{1}", "greaterThanOrEqual": "{0}>={1}", "between": "({0}-{1})*({0}-{2})<=0"},
    "notBetween": "({0}-{1})*({0}-{2})>0",
}


def _own_format(style: str) -> str:
    return str(properties(style).get("num_format", "General"))


def masked_values(submission: Submission) -> Iterator[Finding]:
    placement, styles = submission.placement, submission.book.styles

    @cache
    def is_plain(style: int, planned: str) -> bool:
        ours = ("General", "@", _own_format(planned), _own_format(planned.replace("plain", "number")))
        return styles.number_format(style) in ours and style not in styles.unseen

    for sheet, number, row, found, there in placement.rows():
        columns, contents = placement.columns(sheet.name, row), found.rows.get(there or 0, {})
        for column, cell in row.cells.items():
            content = contents.get(columns.get(column, 0))
            if content and there and not is_plain(content.style, cell.style):
                at, look = Address(found.name, there, columns[column]), styles.look(content.style)
                value = submission.shown(at, Address(sheet.name, number, column))
                if how := _how_masked(submission, cell, value, look):
                    yield _masked(submission, cell, value, look, at, how)


def _unit(submission: Submission, cell: Cell) -> str:
    return submission.plan.template.master.unit(cell.default) if cell.default else cell.item.unit if cell.item else ""


def _is_unseen(styles: Styles, value: float | str, look: Look) -> bool:
    named = number_formats.colour(value, look.number_format or "General")
    return (look._replace(ink=styles.palette.named(named) or look.ink) if named else look).unseen


def _how_masked(submission: Submission, cell: Cell, value: Value, look: Look) -> str | None:
    if not isinstance(value, float | str) or value == "":
        return None
    if cell.role in ("formula", "entry", "default") and _is_unseen(submission.book.styles, value, look):
        return _UNSEEN
    code, unit = look.number_format or "General", _unit(submission, cell)
    if isinstance(value, float):
        kind, wordy = (
            number_formats.kind(value, code),
            cell.role == "stamp" or bool({"text", "date"} & {*cell.style.split()}),
        )
        if (wordy and kind != "number") or (kind == "percent" and not value):
            return None
    how = number_formats.masking(value, code, fraction=unit in ("kg/kg", "-"), unit=unit)
    return None if how == number_formats.masking(value, _own_format(cell.style)) else how


def _masked(submission: Submission, cell: Cell, value: Value, look: Look, at: Address, how: str) -> Finding:
    code = look.number_format or "General"
    if how == _UNSEEN:
        return warning(at, f"{how} Clear the format.")
    percent = isinstance(value, float) and number_formats.kind(value, code) == "percent"
    if percent and cell.role == "entry" and _unit(submission, cell) == "%":
        message = (
            f"The cell {how}, but holds {exact(value)}, and the workbook reads {exact(value)} %. "
            "Clear the format and type the figure without %."
        )
        return finding("invalid-input", "error", at, message, found=plain(value))
    message = f"The cell holds {quoted(value)}, but its number format {how}. Clear the format, which is {code[:80]}"
    return warning(at, message, found=code, expected=plain(value))


def masking_rules(submission: Submission) -> Iterator[Finding]:
    for _, at, how in masking(submission):
        said = "makes its text unreadable" if how == _UNSEEN else how
        yield warning(at, f"A conditional format on this cell {said}. Remove that rule.")


def masking(submission: Submission) -> Iterator[tuple[Rule, Address, str]]:
    """Each conditional format that applies to a figure and masks it, with the first such cell."""
    book, placement = submission.book, submission.placement
    conditional, sandbox, tries = cache(book.styles.conditional), Sandbox(book, submission.honest_value), _MOST_TRIES
    for name in placement.sheets.values():
        for rule in book.sheets[name].rules[:_MOST_RULES]:
            look = Look(number_format=";;;") if rule.look is None else conditional(rule.look)
            if _is_ours(rule, look):
                continue
            for at, planned, cell in (found for area in rule.areas for found in placement.within(name, area)):
                value, under = submission.shown(at, planned), book.styles.look(book.get(at).style)
                how = _how_masked(submission, cell, value, look.over(under)) if value else None
                if how and how != _how_masked(submission, cell, value, under):
                    tries -= 1
                    if tries >= 0 and _applies(rule, at, sandbox):
                        yield rule, at, how
                        break


@lru_cache(maxsize=1024)  # the workbooks of a batch have the same rules
def _is_ours(rule: Rule, look: Look) -> bool:
    """Trying our own rules on every cell would find nothing, slowly."""
    if look.illegible or (look.ink, look.ground) not in _our_colours():
        return False
    if look.number_format is None:
        return True
    own = _first_cell(rule).cell
    tests = [(found[1] if (found := _ON_A_TOTAL.match(text)) else text).replace(own, "@") for text in rule.formulas]
    return (*tests, look.number_format) in _our_roundings()


def _first_cell(rule: Rule) -> Address:
    """The one for which its formulas are written."""
    return Address("", min(area.rows[0] for area in rule.areas), min(area.columns[0] for area in rule.areas))


@cache
def _our_colours() -> set[tuple[tuple[int, ...] | None, ...]]:
    states = theme()["states"]
    looks = [*states.values(), *(look | states["line total"] for look in states.values())]
    pairs = ((look.get("font_color"), look.get("bg_color")) for look in looks)
    return {tuple(colour and tuple(bytes.fromhex(colour[1:])) for colour in pair) for pair in pairs}


@cache
def _our_roundings() -> set[tuple[str, ...]]:
    states = theme()["states"]
    ours = {(test, states[state].get("num_format")) for tests in TESTS.values() for state, test in tests.items()}
    return {*ours, _OF_RELEASE_1}


def _applies(rule: Rule, at: Address, sandbox: Sandbox) -> bool:
    """A rule that cannot be computed is taken to apply."""
    _, top, left = _first_cell(rule)
    texts = [f"({formula.shifted(text, at.row - top, at.column - left)})" for text in rule.formulas]
    if rule.look is None or not texts or rule.kind == "timePeriod":
        return True
    try:
        test = _OPERATORS[rule.operator].format(at.cell, *texts) if rule.kind == "cellIs" else texts[0]
        holds = sandbox.compute(test, at)
    except (NotComputable, LookupError):
        return True
    return isinstance(holds, bool | float) and bool(holds)
