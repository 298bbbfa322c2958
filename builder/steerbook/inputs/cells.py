"""From what stands in a cell to the value of an input."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import Any

from steerbook.excel import numerals
from steerbook.excel.values import CellError, Value, exact, quoted
from steerbook.inputs import headings, units
from steerbook.inputs.grid import Content, Formatted, Grid, Unusable, is_figure, text_of
from steerbook.inputs.reading import Reading
from steerbook.inputs.words import DASH, FOOTNOTE, NOT_GIVEN, narrow, stems, unmarked, words
from steerbook.template.choices import matching_choices
from steerbook.template.model import Item, Template

Mark = Callable[[], numerals.Decimal | None]
MAX_TEXT = 32_767
_LARGEST = 1e300
_PLAIN = re.compile(r"[-+\d.eE\n]*", re.ASCII)
_GROUPED_BY_POINT = re.compile(r"(?m)^[-+]?[1-9]\d{0,2}\.\d{3}(?:[eE].*)?$")
_FIGURE_AND_REST = re.compile(r"([-+\u2212]?[\d.,'\u2019 \u202f\u2009]*\d\.?(?:[eE][-+]?\d+)?) ?(\D.*)", re.ASCII)
_LETTER_MARK = re.compile(rf"[a-c]|{FOOTNOTE}")
_OWN_NUMBER = re.compile(r"(?!-0$)-?(0|[1-9]\d*)(\.\d*[1-9])?", re.ASCII)
_TICKS = ("x", "\u2713", "\u2714", "\u221a", "\u2611", "\u2612")
_YES_NO = {
    **dict.fromkeys(("1", "1.0", *_TICKS), "yes"),
    **dict.fromkeys(("0", "0.0", "\u2610", "\u2717", "\u2718", "none"), "no"),
}
_NO_NAME = re.compile(
    rf"[(\[<#]?(?:{NOT_GIVEN.pattern[4:]}|tb[acd]|un(?:k|known|named)|not known|no (?:name|id)|n[./]d\.?|nil|nan|blank|"
    r"\?+|no?|0|y|yes|x|atmosphere|stack|fugitive)[)\]>.*]?",
    re.IGNORECASE,
)
_FILLERS = {"point", "system", "station", "pile", "bar"}  # with or without them, a choice is the same
_ROUGHLY = re.compile(r"(?i)^(?:[~\u2248]|approx\.?|ca\.|est\.?) ?(?=\d)| ?\(?\b(?:est(?:imated?)?|approx)\.?\)?$")
_NONE = re.compile(r"no|nil|uncontrolled|no controls?")
_UNDERSCORED = re.compile(r"\d{1,3}(?:_\d{3})+(?:\.\d*)?")


class DoubtfulTon(ValueError):
    def __init__(self, spelled: str) -> None:
        super().__init__(f"the t in {quoted(spelled)} may be a short ton or a metric tonne.")
        self.spelled = spelled


def decimal_mark(grid: Grid, reading: Reading, cells: Callable[[], Iterable[Content]]) -> Mark:
    """The mark that a list's other numbers use, if they agree. It is looked for only when a number needs it."""

    @cache
    def mark() -> numerals.Decimal | None:
        if reading.decimal:
            return reading.decimal
        texts = (cell for cell in cells() if isinstance(cell, str))
        marks = numerals.decimal_marks(text if text[-1].isdigit() else _figure_in(text) for text in texts)
        return marks.pop() if len(marks) == 1 else None if marks else grid.decimal

    return mark


def _figure_in(text: str) -> str:
    found = _FIGURE_AND_REST.fullmatch(text)
    return found[1] if found else ""


class CellReader:
    """Reads one input's cells. `told` collects what was converted or assumed, with the rows where it was."""

    def __init__(
        self, template: Template, item: Item, reading: Reading, mark: Mark, unit: str = "", keyed: bool = False
    ) -> None:
        self._template, self._item, self._reading, self._mark = template, item, reading, mark
        self._unit, self._keyed = unit, keyed
        self._wanted = headings.unit_of(item)
        self._row = 0
        self._choices: dict[str, Value] = {}
        self.told: dict[tuple[str, str], list[int]] = {}
        self.with_unit: set[int] = set()  # the rows whose cells state a unit, or a per cent sign
        self.names_a_thing = False  # so that "N/A" is no name

    def plainly(self, cells: Sequence[Content]) -> list[Value] | None:
        """A column of bare numbers or exact choices, at a fraction of the cost of `value`. None for any other."""
        if self._item.type == "choice" and not self._reading.values:
            return self._plain_choices(cells)
        ours = not self._unit or (self._wanted and headings.given_unit(self._unit, self._item) == self._wanted)
        if self._item.type != "number" or self._reading.values or not (ours or self._unit == self._item.unit):
            return None
        given: list[Any] = [cell for cell in cells if cell is not None]
        kinds = set(map(type, given))
        if kinds == {str}:
            joined = "\n".join(given)
            if not _PLAIN.fullmatch(joined) or (_GROUPED_BY_POINT.search(joined) and self._decimal(".") != "point"):
                return None
        elif kinds != {float}:
            return None
        try:
            numbers = list(map(float, given))
        except ValueError:
            return None
        if not sum(map(abs, numbers)) < _LARGEST:
            return None
        if kinds == {float} or max(map(len, given)) > 15:
            numbers = [float(f"{number:.15g}") for number in numbers] if self._item.table else numbers
        if len(numbers) == len(cells):
            return list(numbers)
        found = iter(numbers)
        return [None if cell is None else next(found) for cell in cells]

    def figures(self, cells: Sequence[Content]) -> list[float | None]:
        """The numbers among the cells, whatever is wrong with the rest."""
        values = self.plainly(cells) or map(self._if_readable, cells)
        return [value if isinstance(value, float) else None for value in values]

    def _if_readable(self, cell: Content) -> Value:
        try:
            return self.value(cell)
        except ValueError:
            return None

    def _plain_choices(self, cells: Sequence[Content]) -> list[Value] | None:
        known: dict[Content, Value] = {option: _stored(option) for option in self._template.choices(self._item)}
        known[None] = None
        return [known[cell] for cell in cells] if known.keys() >= set(cells) else None

    def value(self, cell: Content, row: int = 0, unit: str = "") -> Value:
        """`unit` is that of this row alone. Raises ValueError with the cause."""
        self._row = row
        if cell is None:
            return None
        if isinstance(cell, Unusable):
            raise ValueError(cell.reason)
        if self._reading.values and (meant := self._reading.values.get(text_of(cell).casefold())) is not None:
            self._tell("converted", f"Read {quoted(text_of(cell))} as {quoted(meant or None)}, as asked.")
            if not meant:
                return None
            cell = meant
        if isinstance(cell, CellError):
            return cell
        if isinstance(cell, str) and len(cell) > MAX_TEXT:
            raise ValueError(f"it has {len(cell):,} characters, and a cell holds {MAX_TEXT:,}.")
        if self._item.type == "number":
            number = self._number(cell, unit)
            # A spreadsheet keeps 15 digits, and the stored results must be those of what it keeps.
            return float(exact(number)) if isinstance(number, float) else number
        if self._item.type == "choice":
            return self._choice(text_of(cell))
        if self._item.type == "date":
            return float(math.floor(cell.number)) if isinstance(cell, Formatted) else cell
        text = text_of(cell)
        if self.names_a_thing and _NO_NAME.fullmatch(text):
            return self._blank(text)
        return text.rstrip("*\u2020\u2021 ") or text if self.names_a_thing else text

    def _tell(self, kind: str, message: str) -> None:
        self.told.setdefault((kind, message), []).append(self._row)

    def _blank(self, text: str) -> Value:
        self._tell("assumed", f"Took {quoted(text)} in {self._item.name} as not given.")
        return None

    def _decimal(self, text: str) -> numerals.Decimal | None:
        """JSON and its like write numbers with a point, and a fraction has no thousands."""
        if "," not in text and (self._keyed or self._item.range.is_fraction):
            doubted = not self._item.range.is_fraction and self._mark() == "comma"
            return self._reading.decimal or (None if doubted else "point")
        return self._mark()

    def _number(self, cell: float | str | bool | Formatted, unit: str) -> Value:
        item = self._item
        if isinstance(cell, bool):
            return cell
        if isinstance(cell, float):
            if not abs(cell) < _LARGEST:
                raise ValueError("it is not a finite number.")
            return self._converted(cell, unit)
        if isinstance(cell, Formatted) and cell.kind == "date":
            raise ValueError(f"it is the date {text_of(cell)}, and not a number.")
        if isinstance(cell, Formatted) and cell.kind != "percent":
            return self._converted(cell.number, cell.kind)
        text = narrow(text_of(cell))
        if DASH.fullmatch(text) and item.required and self._wanted and self._wanted.adds_up:
            self._tell("assumed", f"Took a dash in {item.name} as 0, as the accounting format shows it.")
            return 0.0
        if NOT_GIVEN.fullmatch(unmarked(text)):
            return self._blank(text)
        text, stated = self._bare(text.replace("_", "") if _UNDERSCORED.fullmatch(text) else text)
        decimal = "point" if isinstance(cell, Formatted) else self._decimal(text)
        number = numerals.parse(text, decimal, numerals.percent_of(item.unit, item.range))
        if text.endswith("%"):
            self.with_unit.add(self._row)
            return number
        return self._converted(number, stated or unit)

    def _bare(self, text: str) -> tuple[str, str]:
        """The figure without the mark of a footnote, and the unit after it."""
        if numerals.is_number(text):
            return text, ""
        if (sure := _ROUGHLY.sub("", text)) != text and is_figure(sure):
            self._tell("assumed", f"Took the estimates in {self._item.name} as they stand.")
            text = sure
        bare = unmarked(text)
        if re.search(r"(?<![\d.,])10$", bare) and text[len(bare) :].isdigit():
            return text, ""  # a power of ten
        found = None if numerals.is_number(bare) else _FIGURE_AND_REST.fullmatch(bare)
        if found and _LETTER_MARK.fullmatch(found[2]):
            bare, found = found[1], None
        if found and not (numerals.is_number(found[1]) and (units.parse(found[2]) or self._fits(found[2]))):
            return text, ""
        if not found and not numerals.is_number(bare):
            return text, ""
        if bare != text:
            self._tell("skipped", f"Skipped the marks of footnotes on {self._item.name}.")
        return (found[1].strip(), found[2]) if found else (bare, "")

    def _fits(self, spelled: str) -> bool:
        return headings.fitting(spelled, self._item)

    def _converted(self, number: float, stated: str) -> float:
        item, spelled = self._item, stated or self._unit
        if stated:
            self.with_unit.add(self._row)
        if spelled in ("", "-", item.unit):
            return number
        given = headings.given_unit(spelled, item)
        if given and given.doubtful and self._fits(spelled):
            settled = units.parse(self._unit)
            if not stated or not settled or not settled.names & {"short_ton", "metric_ton"}:
                raise DoubtfulTon(spelled)
            spelled = re.sub(r"(?i)\bt\b", "tonne" if "metric_ton" in settled.names else "ton", spelled)
            given = units.parse(spelled)
        line = given and self._wanted and units.conversion(given, self._wanted)
        if not line:
            raise ValueError(f"it is in {item.unit or 'no unit'}, and {quoted(spelled)} cannot be turned into that.")
        if (line.factor, line.offset) != (1, 0):
            by = "" if line.offset else f" (x {line.factor:.7g})"
            self._tell("converted", f"Converted {item.name} from {spelled} to {item.unit}{by}.")
        if line.yearly:
            self._tell("assumed", f"Took {quoted(spelled)} in {item.name} as a year's.")
        return line(number)

    def _choice(self, text: str) -> Value:
        if text in self._choices:
            return self._choices[text]
        item, options = self._item, self._template.choices(self._item)
        found = matching_choices(item, text, self._template)
        if not found:
            bare = unmarked(narrow(text)).casefold()
            bare = re.sub(r"^([a-z]+)\.? #?(?=\d+$)", lambda said: said[0] * (said[1] not in words(item.label)), bare)
            meant = _YES_NO.get(bare) if set(options) == {"yes", "no"} else "none" if _NONE.fullmatch(bare) else None
            found = matching_choices(item, meant or bare, self._template)
            found = found or [o for o in options if _same_words(o, bare)]
            if len(found) == 1:
                self._tell("converted", f"Read {quoted(text)} in {item.name} as {quoted(found[0])}.")
                return _stored(found[0])
            if NOT_GIVEN.fullmatch(bare) and bare != "none":
                return self._blank(text)
        self._choices[text] = _stored(found[0]) if len(found) == 1 else text
        return self._choices[text]

    def unticked(self, cells: Sequence[Content]) -> Value:
        """What an empty cell means among ticks, where that is not the default."""
        given = {text_of(cell).casefold() for cell in cells if cell is not None} if self._item.type == "choice" else ()
        ticks = given and set(given) <= set(_TICKS) and self._item.formula != '"no"'
        return "no" if ticks and "no" in self._template.choices(self._item) else None


def _same_words(option: str, text: str) -> bool:
    """Hyphens, an ampersand and endings aside, so that a crusher is crushing. Figures and signs must be as they are."""
    one, other = (stems(t) - _FILLERS for t in (option, text))
    return not re.search(r"[\d<>]", option + text) and one == other != set()


def is_yes(text: str) -> bool:
    return text.casefold() in ("y", "yes", "true", *_TICKS)


def _stored(choice: str) -> Value:
    return float(choice) if re.fullmatch(r"[1-9]\d{0,8}", choice) else choice


def own_value(cell: Content) -> Value:
    """A cell of the user's own column. A text becomes a number only if it would be written back the same."""
    if cell is None or isinstance(cell, bool) or (isinstance(cell, float) and math.isfinite(cell)):
        return cell
    text = text_of(cell)[:MAX_TEXT]
    if len(text) < 12 and _OWN_NUMBER.fullmatch(text):
        return float(text)
    return text
