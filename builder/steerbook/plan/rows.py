"""The formulas that judge a row of a list, and that hold its calculations back until it is sound."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from steerbook.excel.formula import Column, literal
from steerbook.excel.values import CHECK, FIX, OK
from steerbook.plan.choices import chosen, is_choice
from steerbook.plan.guards import ABSENT, HELD, Guards
from steerbook.plan.validation import fix, in_range, worded
from steerbook.template.model import Item, Table

LONGEST_FORMULA = 1200  # that a person can still read; format 1 had no such limit
_OK = literal(OK)


class _Test(NamedTuple):
    """The text before and after what a row gives if it passes."""

    before: str
    after: str = ")"


def _nested(tests: Sequence[_Test]) -> str:
    return "".join(test.before for test in tests) + _OK + "".join(test.after for test in reversed(tests))


class RowFormulas:
    """Each verdict is given as columns and their formulas: its parts, if it is long, and then itself."""

    def __init__(self, table: Table, guards: Guards) -> None:
        self._table, self._guards = table, guards
        self._inputs = [item for item in table.of("input") if item.name != "basis"]

    def entry(self, column: str) -> dict[str, str]:
        """Empty for an empty row, else "ok" or the first cell to mend."""
        joined, error = "&".join(self._cell(item.name) for item in self._inputs), fix("a cell holds an error value")
        tests = [test for item in self._inputs for test in self._entry_tests(item)]
        return self._chain(column, tests, lambda text: f'IFERROR(IF(TRIM({joined})="","",{text}),{error})')

    def status(self) -> dict[str, str]:
        tests = [_Test(f"IF({self._fails(rule)},{worded(FIX, rule)},") for rule in self._table.of("rule")]
        return self._chain("status", tests, self._after("entry"))

    def warning(self) -> dict[str, str]:
        def joined(parts: Sequence[str]) -> str:
            return f'IF({self._cell("status")}={_OK},TRIM({"&".join(parts)}),"")'

        columns: dict[str, str] = {}
        parts: list[str] = []
        for check in self._table.of("check"):
            part = f'IF({self._fails(check)},{worded(CHECK, check, " ")},"")'
            if parts and self._too_long(joined([*parts, part])):
                name = f"warning__{len(columns) + 1}"
                columns[name], parts = joined(parts), [self._cell(name) + '&" "']
            parts.append(part)
        return columns | {"warning": joined(parts)}

    def calculation(self, item: Item) -> str:
        """Computed only in a sound row. What the rules themselves need waits for `entry` alone."""
        gate = self._cell("status" if item.gates or not self._table.of("rule") else "entry")
        if item.type == "choice":
            stated = next(other for other in self._inputs if other.name == item.stem)
            spelled = chosen(item, item.formula, self._guards.format)
            body = f'IF(TRIM({item.formula})="",{stated.formula or ABSENT},{spelled})'
        else:
            body = self._guards.guard(item).formula
        return f'IF({gate}={_OK},{body},IF({gate}="","",{HELD}))'

    def _entry_tests(self, item: Item) -> Iterator[_Test]:
        cell = self._cell(item.name)
        if item.required:
            yield _Test(f'IF(TRIM({cell})="",{fix(f"{item.name} is required")},')
        if item.type == "number":
            message = fix(f"{item.name} must be a number, {item.range.wording}")
            yield _Test(f'IF(IF(ISNUMBER({cell}),{in_range(item, cell)},TRIM({cell})=""),', f",{message})")
        elif item.type == "choice":
            known = is_choice(item, cell, self._guards.format)
            yield _Test(f'IF(OR(TRIM({cell})="",{known}),', f",{fix(f'pick {item.name} from the list')})")

    def _chain(self, column: str, tests: Sequence[_Test], start: Callable[[str], str]) -> dict[str, str]:
        """The tests in order, over as few columns as keep each formula short."""
        columns: dict[str, str] = {}
        taken: list[_Test] = []
        for test in tests:
            if self._too_long(start(_nested([*taken, test]))) and (taken or not columns):
                name = f"{column}__{len(columns) + 1}"
                columns[name], taken, start = start(_nested(taken)), [], self._after(name)
            taken.append(test)
        return columns | {column: start(_nested(taken))}

    def _after(self, column: str) -> Callable[[str], str]:
        return lambda text: f"IF({self._cell(column)}={_OK},{text},{self._cell(column)})"

    def _too_long(self, text: str) -> bool:
        return self._guards.format > 1 and len(text) >= LONGEST_FORMULA

    def _fails(self, item: Item) -> str:
        return self._guards.guard(item, held="FALSE", absent="FALSE").formula

    def _cell(self, column: str) -> str:
        return str(Column(self._table.name, column, "this row"))
