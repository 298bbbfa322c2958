"""Sources that a list, or several lists together, may hold more than once."""

import re
from collections.abc import Hashable, Sequence
from math import isclose

from steerbook.excel.values import Value, exact, quoted
from steerbook.inputs import sheets
from steerbook.inputs.columns import BASIS
from steerbook.inputs.headings import unit_of
from steerbook.inputs.lists import Rows
from steerbook.inputs.reading import Reading
from steerbook.inputs.record import Answer, Record, answer, some
from steerbook.inputs.retired import GONE
from steerbook.inputs.words import words, years

_WHERE = {"location", "pit", "site", "facility"}
_CASE = {"scenario", "case", "version", "revision", "rev"}
_PERIOD = {"year", "reporting", "inventory", "calendar", "data", "period", "operating", "fy", "cy"}
_CASES = r"actuals?|potential|pte|permitted|allowable|baseline|projected|forecast|budget|worst[- ]case"
_A_CASE = re.compile(rf"(?i)({_CASES})(?: \w+){{0,2}}:?")
_CASE_IN_NAME = re.compile(rf"[\s,(\[-]+({_CASES}|(?<!-)20[1-4]\d)[)\]]?$")
_TAG = {"id", "tag", "eu", "unit", "source", "equipment", "asset", "serial", "number"}
_COPY = re.compile(r"(?i) \(\d\)$|\bv\d+$")
_VERSION = {"old", "copy", "draft", "backup", "previous", "prior", "revised", "rev", "proposed", "actual", "potential"}
_VERSION |= {"pte", "future", "baseline", "scenario", "option", "alternative", "forecast", "projected"}
_VERSION |= {"example", "template", "summary", "total"}


def rival_sheets(parts: Sequence[Rows], alone: bool, reading: Reading, record: Record) -> bool:
    """Asks which, if one file's sheets for one list look like versions of each other. `alone`: it has no other."""
    by_sheet: dict[str, list[Rows]] = {}
    for rows in (rows for rows in parts if rows.size):
        by_sheet.setdefault(rows.block.grid.name, []).append(rows)
    if len(by_sheet) < 2 or all(reading.sheet(name) for name in by_sheet):
        return False
    names = [{_name(rows, i) for rows in group for i in range(rows.size)} for group in by_sheet.values()]
    versions = len({year for name in by_sheet for year in years(name)}) > 1 or any(
        words(name) & _VERSION or GONE.search(name) or _COPY.search(name) for name in by_sheet
    )
    if not versions and not _one_sums_up(list(by_sheet.values())) and sum(map(len, names)) == len(set().union(*names)):
        return False
    cause = (
        f"The sheets {some([quoted(name) for name in by_sheet])} may be versions of one list of {parts[0].shape.name}."
    )
    sheets.ask_which([group[0].block.grid for group in by_sheet.values()], cause, not alone, record, parts[0].shape)
    return True


def _one_sums_up(groups: Sequence[Sequence[Rows]]) -> bool:
    """Whether one sheet's few rows hold as much as all the others' do."""
    sizes = [sum(rows.size for rows in group) for group in groups]
    for item in groups[0][0].shape.items:
        if item.required and (unit := unit_of(item)) and unit.adds_up:
            cells = ([v for rows in group for v in rows.values.get(item.name, ())] for group in groups)
            sums = [sum(value for value in values if isinstance(value, float)) for values in cells]
            halves = (size for part, size in zip(sums, sizes, strict=True) if part and isclose(2 * part, sum(sums)))
            return any(2 * size < sum(sizes) for size in halves)
    return False


def _name(rows: Rows, index: int) -> str:
    naming = rows.shape.naming
    name = rows.values[naming.name][index] if naming and naming.name in rows.values else None
    return " ".join(exact(name).casefold().split())


def repeated_rows(parts: Sequence[Rows], reading: Reading, record: Record) -> None:
    """Rows that are the same in all that matters, and names that come again for another year."""
    first: dict[Hashable, str] = {}
    for rows in parts:
        grid, again = rows.block.grid, {}
        tags = [
            values for heading, values in rows.own.items() if {"id", "tag"} & words(heading) and words(heading) <= _TAG
        ]
        for index, number in enumerate(rows.numbers):
            if index not in rows.problems:
                for key in _signatures(rows, index, tags):
                    if key in first and reading.row(grid.name, number) != "count":
                        again[index] = first[key]
                    first.setdefault(key, rows.place(index))
        if not again:
            continue
        place, earlier = grid.at_rows([rows.numbers[index] for index in again]), next(iter(again.values()))
        what = f"{'This row repeats' if len(again) == 1 else 'These rows repeat others, the first of them'} "
        what += earlier.removeprefix(grid.place).strip() if earlier.startswith(f"{grid.place} ") else earlier
        verdict = reading.settled.get("repeated")
        if verdict == "skip":
            rows.left_out |= again.keys()
            record.note("skipped", place, f"Skipped as asked. {what}.")
        elif verdict or grid.kind == "program" or (grid.keyed and not any(_name(rows, index) for index in again)):
            record.note("assumed", place, f"Counted{' as asked' * bool(verdict)}. {what}.")
        else:
            answers = answer("repeated", "skip", "to count each once"), answer("repeated", "count", "if they are twins")
            record.ask(place, f"{what}.", *answers)
    _repeated_names(parts, reading, record)


def _signatures(rows: Rows, index: int, tags: Sequence[Sequence[Value]]) -> list[Hashable]:
    """What a row has in common with its copy: its figures, and its name or its ID."""
    name, naming = (
        re.sub(r"[\s#_-]+", " ", re.sub(r"[ (-]+(?:copy|duplicate)\)?$", "", _name(rows, index))),
        rows.shape.naming,
    )
    aside = (BASIS, naming.name if naming else "")
    ours = frozenset((key, v[index]) for key, v in rows.values.items() if key not in aside and v[index] is not None)
    own = (v[index] for heading, v in rows.own.items() if not name or words(heading) & _WHERE)
    rest = ours, tuple(value for value in own if value is not None), _period(rows, index)
    ids = [exact(values[index]) for values in tags]
    return [(name, rest), *(("id", tag, rest) for tag in ids[:1] if re.search(r"\d", tag))]


def _period(rows: Rows, index: int) -> str:
    own = (exact(values[index]) for heading, values in rows.own.items() if set() < words(heading) <= _PERIOD)
    found = years(" ".join((*own, rows.labels.get(rows.numbers[index], ""))))
    cases = (exact(values[index]) for heading, values in rows.own.items() if set() < words(heading) <= _CASE)
    texts = [rows.labels.get(rows.numbers[index]), *(values[index] for values in rows.own.values())]
    texts += [rows.values[BASIS][index]] if BASIS in rows.values else []
    said = [case[1].lower() for text in texts if isinstance(text, str) and (case := _A_CASE.fullmatch(text))]
    named = _CASE_IN_NAME.findall(_name(rows, index))
    return " ".join(filter(None, [*found[:1], *cases] or [*named, *said][:1]))


def _repeated_names(parts: Sequence[Rows], reading: Reading, record: Record) -> None:
    naming = parts[0].shape.naming
    kept = [(rows, i) for rows in parts for i in range(rows.size) if i not in rows.left_out]
    periods = [_period(rows, index) for rows, index in kept]
    by_name: dict[str, list[int]] = {}
    for position, (rows, index) in enumerate(kept):
        by_name.setdefault(_CASE_IN_NAME.sub("", _name(rows, index)), []).append(position)
    yearly = [group for group in by_name.values() if len({periods[position] for position in group} - {""}) > 1]
    picked = all(reading.sheet(rows.block.grid.name) for rows in parts) and len(parts) > 1
    if yearly and reading.settled.get("repeated") != "count" and not picked:
        rows, index = kept[yearly[0][-1]]
        known = sorted(set(periods) - {""}, reverse=True)
        answers = [_only(year, kept, periods) for year in known[:4]]
        cause = f"The list holds its sources for more than one year or case: {some(known)}."
        record.ask(rows.place(index), cause, *answers, answer("repeated", "count", "to add them up"))
    elif naming and naming.name == "name":  # other first columns refer to things, and repeat by design
        twice = [kept[group[-1]] for name, group in by_name.items() if name and len(group) > 1]
        if twice and not record.questions and not reading.settled.get("repeated"):
            names = some([quoted(rows.values[naming.name][index]) for rows, index in twice], 4)
            record.note(
                "assumed", twice[0][0].place(twice[0][1]), f"Counted each of the rows that share a name: {names}."
            )


def _only(year: str, kept: Sequence[tuple[Rows, int]], periods: Sequence[str]) -> Answer:
    others: dict[int, tuple[Rows, list[int]]] = {}
    for (rows, index), period in zip(kept, periods, strict=True):
        if period not in ("", year):
            others.setdefault(id(rows), (rows, []))[1].append(rows.numbers[index])
    values = (rows.block.grid.row_answer(numbers, "skip", "").values[0] for rows, numbers in others.values())
    return Answer("row", tuple(values), f"for {year} alone")
