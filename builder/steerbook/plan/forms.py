"""The rows of inputs and calculations, and the sheets made of them."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from steerbook.excel.formula import references
from steerbook.plan import validation
from steerbook.plan.conditions import in_words
from steerbook.plan.guards import ABSENT, Guards
from steerbook.plan.model import Cell, Row, Sheet, computed, label, link
from steerbook.template.model import Condition, Item, Section, Template
from steerbook.template.percents import SIGN_CHECK

_INPUT_HEADERS = (
    "Description",
    "Symbol",
    "Your value",
    "Default",
    "Value used",
    "Unit",
    "Origin",
    "Source",
    "Your basis",
)
_INPUT_WIDTHS = ("label", "symbol", "entry", "entry", "entry", "unit", "status", "source", "basis")
_OVER_NUMBERS = ("Value", "Typical", "Worst", "Low", "High")
_HOW_TO_FILL = (
    "Type under Your value. Clear a cell to bring its default back. Give a basis for each default you replace."
)
FIRST_LABEL, LAST_LABEL = "state_first_label", "state_last_label"
HOW_TO_UNFOLD = "To open a fold, unprotect the sheet, which has no password, and click the + at the left."
_MANY_LISTS, _MOST = 5, 2 / 3
_COMMON_NOTE = "Each holds in every list that has the column and gives it no equation above."
_START_NOTE = "These decide what else is needed. Below them, rows that do not apply are dimmed."


def first_inputs(template: Template) -> list[Item]:
    """The few inputs without which there is no result, and those that the template puts beside them."""
    sections = (section for section in template.sections if not (section.block or section.table))
    return [
        item
        for section in sections
        for item in section.of("input")
        if item.first or (item.required and not item.formula and not _optional(section))
    ]


def _optional(section: Section) -> bool:
    return all(item.conditions for item in section.items)


def _applies(conditions: Mapping[Condition, str]) -> str:
    return f"Applies when {', and '.join(conditions.values())}." if conditions else ""


def heading(title: str, note: str, width: int) -> list[Row]:
    return [Row.of(label(title, "title", width)), Row.of(label(note, "subtitle", width))]


def header(text: str) -> Cell:
    return label(text, "header right" if text in _OVER_NUMBERS else "header")


def headers(texts: Iterable[str]) -> Row:
    return Row.of(*map(header, texts))


def value_style(item: Item, base: str = "value") -> str:
    return f"{base} {item.format if item.type == 'number' else 'date' if item.type == 'date' else 'text'}"


def computed_style(item: Item) -> str:
    return value_style(item, "result" if item.result else "value")


def cited(item: Item) -> str:
    return "\n".join(text for text in (item.source, item.note) if text)


def longest_text(item: Item, template: Template) -> str:
    """About as much as a cell that computes words may have to show."""
    if item.kind in ("check", "rule"):
        return f"Check: {item.message}"
    if item.type == "choice":
        return max(template.choices(item), key=len)
    return (
        max([*item.formula.split('"')[1::2], "x" * 34 * ("[" in item.formula)], key=len) if item.type == "text" else ""
    )


def side_by_side(items: Iterable[Item]) -> list[list[Item]]:
    return [list(group) for _, group in groupby(items, lambda item: item.stem if item.case is not None else item.name)]


class Forms:
    def __init__(self, template: Template, guards: Guards) -> None:
        self._template, self._guards = template, guards

    def inputs_sheet(self) -> Sheet:
        width = len(_INPUT_HEADERS)
        rows = [*heading("Inputs", _HOW_TO_FILL, width), headers(_INPUT_HEADERS)]
        first = first_inputs(self._template) if self._template.format > 1 else []
        if first:
            rows += [*_section_heading("Start here", _START_NOTE, width), *map(self._input_row, first)]
        for section in self._template.sections:
            items = [item for item in section.of("input") if item not in first]
            if not (section.block or section.table) and items:
                note = "" if section.of("calculation") else section.note
                note = f"{_applies(self._shared(items))} {note}".strip() if self._template.format > 1 else note
                rows += [*_section_heading(section.title, note, width), *map(self._input_row, items)]
        if self._template.format > 1:  # the Summary names the first input to fix
            typed = [number for number, row in enumerate(rows) if row.id]
            for number, name in ((typed[0], FIRST_LABEL), (typed[-1], LAST_LABEL)):
                cells = rows[number].cells
                rows[number] = replace(rows[number], cells={**cells, 1: cells[1]._replace(name=name)})
        return Sheet("Inputs", _INPUT_WIDTHS, tuple(rows), frozen=3)

    def _shared(self, items: Sequence[Item]) -> dict[Condition, str]:
        """The conditions of all these items that a heading can state, each as it is stated there."""
        shared = [c for c in items[0].conditions if all(c in item.conditions for item in items)] if items else []
        if self._template.format == 1:
            return {c: c.test for c in shared} if items[1:] and any(c.otherwise == ABSENT for c in shared) else {}
        return {c: words for c in shared if c.otherwise == ABSENT and (words := in_words(c.test, self._template))}

    def calculations_sheet(self, name: str, sections: Sequence[Section]) -> Sheet:
        paired = any(item.case is not None for s in sections if not s.table for item in s.of("calculation"))
        values = [case.capitalize() for case in self._template.cases] if paired else ["Value"]
        titles = ("Eq.", "Description", "Symbol", "Equation", *values, "Unit", "Source")
        note = "Every value is a live formula." + (f" A single value stands under {values[0]}." if paired else "")
        lists = [section.table for section in sections if section.table in self._template.lists]
        foldable = lists if self._template.format > 1 and len(lists) >= _MANY_LISTS else []
        note += f" The equations of unused lists are folded. {HOW_TO_UNFOLD}" * bool(foldable)
        rows = [*heading(name, note, len(titles)), headers(titles)]
        common = self._common([section for section in sections if section.table in foldable])
        for section in sections:
            items = [item for item in self._explained(section) if not item.table or _step(item) not in common]
            shared = self._shared(items)
            title, note = (f"{section.title}: for each row", "") if section.table else (section.title, section.note)
            if self._template.format > 1:
                note = f"{_applies(shared)} {note}".strip()
            elif not section.table:
                title += "".join(f", if {test}" for test, otherwise in shared if otherwise == ABSENT)
            fold = section.table if section.table in foldable else ""
            rows += _section_heading(title, note, len(titles))
            for group in side_by_side(items):
                rows.append(replace(_equation_row(group, self._values(group, len(values)), shared), fold=fold))
        if common:
            rows += _section_heading("Steps that most lists share: for each row", _COMMON_NOTE, len(titles))
        for group in side_by_side(common.values()):
            rows.append(_equation_row(group, [label("see the lists", "source", len(values)), label(group[0].unit)]))
        widths = ("eq", "label", "symbol", "equation", *(["value"] * 2 if paired else ["entry"]), "unit", "source")
        return Sheet(name, widths, tuple(rows), frozen=3)

    def _common(self, lists: Sequence[Section]) -> dict[tuple[str, ...], Item]:
        """The steps that most of many lists have word for word. They are explained once."""
        steps = [item for section in lists for item in self._explained(section)]
        counts = Counter(map(_step, steps))
        return {_step(item): item for item in steps if counts[_step(item)] > len(lists) * _MOST}

    def blocks_sheet(self, name: str, sections: Sequence[Section]) -> Sheet:
        width = len(_INPUT_HEADERS)
        rows = heading(name, "A model is computed once you type in it. " + _HOW_TO_FILL, width)
        cases = [case.capitalize() for case in self._template.cases]
        for section in sections:
            switch, *steps = section.of("calculation", "rule", "check")
            back = link("Back to the index", "sheet Index", "section link")
            state = computed(self._guards.guard(switch).formula, "section", switch.name, switch)
            title = label(section.title, "section", width - 4)
            rows += [
                Row(),
                Row.of(
                    title, label("In use:", "section"), state, label("", "section"), back, id=f"block {section.block}"
                ),
            ]
            rows += [Row.of(label(section.note, "note", width))] if section.note else []
            rows += [headers(_INPUT_HEADERS), *map(self._input_row, section.of("input"))]
            titles = map(header, ("Calculation", "Symbol", *cases, "Unit"))
            rows.append(Row.of(*titles, label("Equation", "header", 3), label("Source", "header")))
            for group in side_by_side(steps):
                item = group[0]
                first = (label(item.label), label(item.stem, "symbol"), *self._values(group, 2))
                rows.append(
                    Row.of(*first, _equation(group)._replace(span=3), label(cited(item), "source"), id=item.key)
                )
        return Sheet(name, _INPUT_WIDTHS, tuple(rows), frozen=2)

    def _explained(self, section: Section) -> Iterator[Item]:
        """Of a list, also the inputs that have a ruling; not the repeats of a column, nor a choice's spelling."""
        for item in section.items:
            if section.table and (item.repeat or (item.kind == "calculation" and item.type == "choice")):
                continue
            if section.table and item.kind == "check" and item.name.endswith(SIGN_CHECK):
                continue
            if item.kind != "input" or (section.table and item.note):
                yield item

    def _input_row(self, item: Item) -> Row:
        name, shown = item.name, value_style(item)
        case = "" if item.case is None else f", {self._template.cases[item.case]}"
        default = label("", "value text")
        if item.formula:
            # A default that needs no other input is shown even while its input is not needed.
            alone = self._template.items.keys().isdisjoint(references(item.formula))
            text = self._guards.guard(replace(item, conditions=()) if alone else item).formula
            default = computed(text, value_style(item, "default"), f"{name}_default", item)
        return Row.of(
            label(item.label + case + " (required)" * (item.required and not item.formula)),
            label(name, "symbol"),
            Cell(
                "entry",
                value_style(item, "entry") + " verbatim" * (item.type == "text"),
                name=f"{name}_input",
                item=item,
            ),
            default,
            computed(validation.input_value(item, self._template.format), shown, name, item),
            label(item.unit),
            computed(validation.input_status(item, self._guards), "status", f"{name}_status", item),
            label(cited(item), "source"),
            Cell("entry", "entry text", name=f"{name}_basis"),
            id=name,
        )

    def _values(self, group: Sequence[Item], columns: int) -> list[Cell]:
        """The cells under the value columns and under Unit. Words have no unit, and take all of them."""
        item = group[0]
        if item.table:
            return [label(f"see {self._template.tables[item.table].sheet}", "source", columns), label(item.unit)]
        room = longest_text(item, self._template)
        if item.kind != "calculation":
            return [computed(validation.verdict(item, self._guards), "status", item.name, item, columns + 1, room)]
        span = columns + 1 if item.type == "text" and len(group) == 1 else 1
        cells = [
            computed(self._guards.guard(one).formula, computed_style(one), one.name, one, span, room) for one in group
        ]
        return cells if span > 1 else [*cells, *[label("")] * (columns - len(cells)), label(item.unit)]


def _step(item: Item) -> tuple[str, ...]:
    return item.name, item.label, item.equation, item.unit, cited(item)


def _equation_row(group: Sequence[Item], values: Sequence[Cell], understood: Collection[Condition] = ()) -> Row:
    item = group[0]
    first = (label(item.eq), label(item.label), label(item.stem if group[1:] else item.name, "symbol"))
    return Row.of(*first, _equation(group, understood), *values, label(cited(item), "source"), id=item.key)


def _equation(group: Sequence[Item], understood: Collection[Condition] = ()) -> Cell:
    """The equation once for both cases, and without the conditions that its section's heading states."""
    if group[0].kind == "input":
        return label("typed in", "equation")
    equations = []
    for item in group:
        text = replace(item, conditions=tuple(c for c in item.conditions if c not in understood)).equation
        equations.append(text if item.case is None else text.replace(item.name.removeprefix(item.stem), ""))
    return label("fails if " * (group[0].kind != "calculation") + "  |  ".join(dict.fromkeys(equations)), "equation")


def _section_heading(title: str, note: str, width: int) -> list[Row]:
    return [Row.of(label(title, "section", width)), *([Row.of(label(note, "note", width))] if note else [])]
