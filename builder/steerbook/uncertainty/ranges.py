"""A list of ranges, read and checked against the workbook's inputs."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from steerbook.calculate.arrays.values import Array, Values, from_table
from steerbook.errors import SteerbookError, suggest
from steerbook.excel import numerals
from steerbook.excel.values import exact, quoted
from steerbook.inputs.lists import Rows
from steerbook.inputs.words import DASH, NOT_GIVEN
from steerbook.template.choices import matching_choices
from steerbook.template.model import Item, Template
from steerbook.uncertainty import distributions
from steerbook.uncertainty.quantities import CHOICE, Keys, Quantity
from steerbook.uncertainty.record import MOST_RANGES, StatedRange

SHEET = "Ranges"
_HEADINGS = {
    "key": ("input", "symbol", "parameter"),
    "distribution": ("dist",),
    "low": ("min", "minimum", "lower"),
    "mode": ("most likely", "likeliest"),
    "high": ("max", "maximum", "upper"),
    "mean": ("average",),
    "sd": ("standard deviation", "stdev", "std", "std dev"),
    "gm": ("geometric mean", "median"),
    "gsd": ("geometric standard deviation", "geometric sd"),
    "values": ("choices",),
    "weights": ("probabilities",),
    "unit": ("units",),
    "basis": ("source", "note", "notes", "comment"),
}
# As text, since what "80%" means depends on the row's key.
COLUMNS = tuple(
    Item("input", name, SHEET, name, type="text", required=name in ("key", "distribution"), headings=words)
    for name, words in _HEADINGS.items()
)
PARAMETERS = tuple(name for name in _HEADINGS if name not in ("key", "distribution", "unit", "basis"))
_SINGLE_NUMBERS = tuple(name for name in PARAMETERS if name not in ("values", "weights"))
_ONE_OR_SEVERAL = re.compile(r"^\d+,\d+ ?%?$|\d[, ]\d{3}(?![\d.])|\d,\d.*, |, .*\d,\d")  # 1,5 or 1,000 or 0,5, 1
_SYNONYMS = {"triangle": "triangular", "gaussian": "normal"}
_WITHIN_THE_RANGE = ("low", "mode", "high", "mean", "gm")


@dataclass(frozen=True)
class Ranged:
    quantity: Quantity
    stated: StatedRange
    quantiles: distributions.Quantiles
    options: tuple[str, ...] = ()  # of a choice, whose draws are positions in this

    def cells(self, drawn: Array) -> Values:
        return from_table(self.options, drawn.astype(np.intp)) if self.options else drawn


def checked_ranges(rows: Rows, keys: Keys, template: Template, decimal: numerals.Decimal | None) -> list[Ranged]:
    """Raises SteerbookError with every fault of the list. A row that gives only a key is passed over."""
    cells = [
        {name: text for name, column in rows.values.items() if _says_something(name, text := exact(column[row]))}
        for row in range(rows.size)
    ]
    marks = numerals.decimal_marks(row[name] for row in cells for name in _SINGLE_NUMBERS if name in row)
    grid = rows.block.grid
    decimal = decimal or (marks.pop() if len(marks) == 1 else None if marks else grid.decimal)
    found: dict[Quantity, Ranged] = {}
    places: dict[Quantity, str] = {}
    problems = [f"{rows.place(row)}  {words}" for row, faults in rows.problems.items() for words in faults.values()]
    for index, row in enumerate(cells):
        if index in rows.problems or row.keys().isdisjoint(("distribution", *PARAMETERS)):
            continue
        try:
            if "key" not in row:
                raise ValueError("This range has no key. Name the input that it is for.")
            quantity = keys.find(row["key"])
            if places.setdefault(quantity, rows.place(index)) != rows.place(index):
                raise ValueError(f"{quantity.key} also has a range at {places[quantity]}. Keep one of them.")
            found[quantity] = _Row(quantity, row, template, decimal, grid.kind == "text").ranged()
        except ValueError as error:
            problems.append(f"{rows.place(index)}  {error}")
    if len(found) > MOST_RANGES:
        problems.append(f"{rows.place(MOST_RANGES)}  A simulation takes at most {MOST_RANGES} ranges. Drop the rest.")
    if problems:
        raise SteerbookError(*problems)
    return list(found.values())


def _says_something(column: str, text: str) -> bool:
    """People put a dash under the parameters that a distribution lacks. Under values, "none" is a choice."""
    return bool(text) and not (DASH.fullmatch(text) or (column in _SINGLE_NUMBERS and NOT_GIVEN.fullmatch(text)))


@dataclass(frozen=True)
class _Row:
    quantity: Quantity
    cells: Mapping[str, str]
    template: Template
    decimal: numerals.Decimal | None
    in_text_file: bool  # elsewhere a number's cell comes spelled with a point, whatever the texts beside it use

    def ranged(self) -> Ranged:
        """Raises ValueError."""
        try:
            if self.quantity.item and self.quantity.item.brings:
                raise ValueError("it brings rows to another list, so it takes no range. Build a workbook for each.")
            name = self._distribution()
            self._check_unit()
            return self._discrete() if name == "discrete" else self._continuous(name)
        except ValueError as error:
            raise ValueError(f"{self.quantity.key}: {error}") from None

    def _distribution(self) -> str:
        given = self.cells.get("distribution", "")
        name = re.sub(r"[\W_]", "", given.casefold())
        name = _SYNONYMS.get(name, name)
        if name not in distributions.FORMS:
            cause = f"{quoted(given)} is not a distribution." if given else "it has no distribution."
            raise ValueError(f"{cause} {suggest('', distributions.FORMS)}")
        if self.quantity.origin == CHOICE and name != "discrete":
            raise ValueError("it is a choice, so its distribution must be discrete, with the choices under values.")
        distributions.check_form(name, self.cells.keys() & PARAMETERS)
        return name

    def _check_unit(self) -> None:
        given, own = self.cells.get("unit", self.quantity.unit), self.quantity.unit
        if given.strip("-").split() != own.strip("-").split():
            wanted = f"in {own}" if own.strip("-") else "as pure numbers"
            raise ValueError(f"the unit is {quoted(given)}, and ranges are not converted. Give its figures {wanted}.")

    def _number(self, column: str, text: str) -> float:
        quantity = self.quantity
        whole = {"weights": 1.0, "gsd": None}.get(column, numerals.percent_of(quantity.unit, quantity.range))
        doubtful = "," in text or (self.in_text_file and not quantity.range.is_fraction)
        try:
            return numerals.parse(text, self.decimal if doubtful else "point", whole)
        except ValueError as error:
            raise ValueError(f"under {column}, {error}") from None

    def _check_valid(self, column: str, number: float) -> None:
        """A range may start at an end that is itself excluded, since no draw falls on it."""
        limits = self.quantity.range
        fractional = column in ("mean", "gm", "mode") and limits.low < number <= limits.high
        if not (number in limits or fractional or (column == "low" and number == limits.low and not limits.whole)):
            hint = f" For {exact(number)} %, enter {exact(number / 100)}." * (limits.is_fraction and 1 < number <= 100)
            raise ValueError(
                f"{column} is {exact(number)}, outside the input's valid range: it must be {limits.wording}.{hint}"
            )

    def _stated(self, name: str, parameters: Mapping[str, float | str]) -> StatedRange:
        one = self.quantity
        return StatedRange(one.key, one.label, one.unit, one.value, name, parameters, self.cells.get("basis", ""))

    def _continuous(self, name: str) -> Ranged:
        given = {column: self._number(column, self.cells[column]) for column in PARAMETERS if column in self.cells}
        for column in (column for column in _WITHIN_THE_RANGE if column in given):
            self._check_valid(column, given[column])
        quantiles = distributions.continuous(name, given, self.quantity.range.whole)
        return Ranged(self.quantity, self._stated(name, given), quantiles)

    def _discrete(self) -> Ranged:
        options: tuple[str, ...] = ()
        if self.quantity.origin == CHOICE:
            options = tuple(map(self._choice, self._listed("values")))
            values = list(map(float, range(len(options))))
        else:
            values = [self._number("values", text) for text in self._listed("values")]
            for value in values:
                self._check_valid("a value", value)
        weights = [self._number("weights", text) for text in self._listed("weights")]
        parameters = {"values": options or values, "weights": weights}
        stated = {name: "; ".join(map(exact, listed)) for name, listed in parameters.items() if listed}
        quantiles = distributions.discrete(values, weights or [1.0] * len(values))
        return Ranged(self.quantity, self._stated("discrete", stated), quantiles, options)

    def _listed(self, column: str) -> list[str]:
        """Semicolons part the entries. So does a comma that can be no part of a number or of a choice."""
        text = self.cells.get(column, "")
        if re.search(r"[;|\n]", text):
            parts = re.split(r"[;|\n]", text)
        elif column == "values" and self.quantity.origin == CHOICE:
            parts = [text] if self._choices(text) else text.split(",")
        elif _ONE_OR_SEVERAL.search(text) or (self.decimal == "comma" and re.search(r",\d", text)):
            raise ValueError(f"under {column}, {quoted(text)} may be one number or several. Part them with semicolons.")
        else:
            parts = text.split(",")
        if column == "values" and not "".join(parts).strip():
            raise ValueError("it lists no values.")
        return [part.strip() for part in parts if part.strip()]

    def _choices(self, text: str) -> list[str]:
        assert self.quantity.item
        return matching_choices(self.quantity.item, text, self.template)

    def _choice(self, text: str) -> str:
        assert self.quantity.item
        if len(found := self._choices(text)) != 1:
            hint = suggest(text, found or self.template.choices(self.quantity.item))
            raise ValueError(f"{quoted(text)} is not one of its choices. {hint}")
        return found[0]
