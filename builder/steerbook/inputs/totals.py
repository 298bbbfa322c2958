"""Rows that sum up other rows, and are no sources themselves."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence, Set
from itertools import accumulate, islice
from typing import Literal, NamedTuple

from steerbook.excel.values import exact
from steerbook.inputs.blocks import Block
from steerbook.inputs.columns import INPUT, Column
from steerbook.inputs.grid import Cells, Content, is_figure, text_of
from steerbook.inputs.headings import names_of, unit_of
from steerbook.inputs.words import YEAR, unmarked, words
from steerbook.template.model import Item

Figures = Sequence[float | None]
FiguresOf = Callable[[Column, Sequence[Content]], Figures]
_TOTAL = {"total", "subtotal", "sum", "tot", "totaal", "totale", "gesamt", "summe", "ttl"}
_STATISTIC = {"average", "maximum", "minimum", "min", "median", "stdev", "count"}
_TOGETHER = {"overall", "combined", "all"}
_SUMMING_UP = _TOTAL | _STATISTIC | _TOGETHER
_BESIDE = set("grand sub site plant facility wide annual weighted and or for all source page running year row".split())
_BESIDE |= {"whole", "entire", "both"}
_COMPARED = set("limit cap allowable permitted prior previous last budget target forecast typical range".split())
_COMPARED |= {"change", "difference", "variance", "remaining", "check"}
_AROUND_IT = {"permit", "percent", "from", "vs"}
_GROUPS = {"plant", "pit", "area", "site", "circuit", "line", "section", "quarry", "facility"}
_HINT = re.compile(r"(?i)t ?o ?t|ttl|sum|av[eg]|mean|max|min|median|all|combined|gesamt|dev|count|[\u03a3\u2211]")
_ROUNDED, _MOST_ROUNDING, _NEAR_THE_TOP, _LONGEST_PART = 2e-3, 1e-2, 3, 200


class Total(NamedTuple):
    row: int
    label: str
    verdict: Literal["skip", "ask", "count"]
    remark: str = ""


def find_totals(
    block: Block, columns: Sequence[Column], rows: Sequence[int], labels: Mapping[int, str], figures_of: FiguresOf
) -> Iterator[Total]:
    """`labels` are those of the rows' sections."""
    grid, shape = block.grid, block.shapes[0]
    things = _SUMMING_UP | _BESIDE | words(" ".join((shape.name, *shape.titles)))
    if len(rows) < 2:
        return
    if shape.sources:
        yield from _Search(block, columns, rows, things, figures_of).totals(labels)
        return
    for row in rows:
        first = next(iter(grid.rows[row].values()))
        if isinstance(first, str) and "t" in first.lower() and (said := _said(first)) & _TOTAL and said <= things:
            yield Total(row, first, "skip")


class _Search:
    """Goes down a list of sources with the sums of all rows so far, and of those since the last total."""

    def __init__(
        self, block: Block, columns: Sequence[Column], rows: Sequence[int], things: Set[str], figures_of: FiguresOf
    ) -> None:
        self._grid, self._rows, naming = block.grid, rows, block.shapes[0].naming
        lines = [block.grid.rows[row] for row in rows]
        ours = [column for column in columns if column.use == INPUT]
        numeric = [c for c in ours if c.item and c.item.type == "number"]
        self._numeric = [column.number for column in numeric]
        self._naming = [column.number for column in columns if column.item and column.item is naming]
        self._worded = {column.number for column in ours} - {*self._numeric, *self._naming}
        self._usual = {c.number for c in ours if sum(c.number in line for line in lines) >= max(2, len(rows) / 2)}
        self._mostly_named = sum(not line.keys().isdisjoint(self._naming) for line in lines) >= len(rows) - 1
        self._refers = bool(naming and naming.name != "name")  # its rows are named for those of another list
        by_column = [figures_of(column, [line.get(column.number) for line in lines]) for column in numeric]
        self._figures = [[column[index] for column in by_column] for index in range(len(rows))]
        self._items = items = [column.item for column in numeric if column.item]
        required = [i for i, item in enumerate(items) if item.required]
        self._summed = [i for i in required if (unit := unit_of(items[i])) and unit.adds_up] or required
        self._things = things | words(" ".join(n for i in self._summed for n in (*names_of(items[i]), items[i].unit)))
        self._kind = words(block.shapes[0].name)
        self._whole, self._part = self._sums(), self._sums()

    def _sums(self, rows: Sequence[Figures] = ()) -> "_Sums":
        return _Sums(len(self._numeric), self._summed, rows)

    def totals(self, labels: Mapping[int, str]) -> Iterator[Total]:
        for index, row in enumerate(self._rows):
            if total := self._judge(index, labels.get(row, "")):
                yield total
            if total and total.verdict != "count":
                self._part = self._sums()
            else:
                self._whole.add(self._figures[index])
                self._part.add(self._figures[index])

    def _judge(self, index: int, section: str) -> Total | None:
        row, own = self._rows[index], self._figures[index]
        cells = self._grid.rows[row]
        name = next((text_of(cells[n]) for n in self._naming if n in cells), "")
        texts = [name, next(iter(cells.values()))] if name else list(cells.values())
        hints = [text for text in texts if isinstance(text, str) and not is_figure(text) and _HINT.search(text)]
        label = next((text for text in hints if _said(text) & _TOTAL), "")
        plain = next((t for t in hints if _said(t) & _SUMMING_UP and _said(t) <= self._things), "")
        sparse = not self._usual <= cells.keys()
        by_formula = any(number in self._grid.sums.get(row, ()) for number in self._numeric)
        if not (label or plain or by_formula) and name and self._refers:
            return None
        if not (label or plain) and (self._compares(name) or (sparse and self._heads_a_group(index, name))):
            return Total(row, name, "ask")
        # "Total Recycling's screen" may have the throughput of the one row above it by chance.
        could_be_a_name = label == name and not plain and _starts_a_name(label)
        sweeping = sparse and self._is_sweeping(cells, name, section)
        alone = bool(sweeping and name) and sum(figure is not None for figure in own) == 1
        fewest = 1 if plain or (label and not could_be_a_name) or alone else 2
        adds_up = self._adds_up(index, fewest, or_below=bool(label or plain or sweeping))
        if label and sparse and not adds_up and not could_be_a_name:
            adds_up = _starts_with_sum(self._figures[max(0, index - _LONGEST_PART) : index][::-1], own, self._summed, 1)

        if plain and name in (plain, "") and (_said(plain) & _TOTAL or sparse or name or adds_up):
            statistic = _said(plain) & _STATISTIC and not _said(plain) & self._kind  # "Median road" may be a road
            if not (adds_up or statistic or _said(plain) & _TOTAL):
                return Total(row, plain, "ask")
            return Total(row, plain, "skip", "" if adds_up or not label else self._whole.differs(own, self._items))
        if adds_up and (label or by_formula or sweeping):
            return Total(row, label or name, "skip")
        if by_formula or (label and (sparse or not could_be_a_name or self._adds_up(index, 1, or_below=True))):
            return Total(row, label or name, "ask")
        if adds_up and (sparse or any(sums.is_no_chance(own) for sums in (self._part, self._whole))):
            return Total(row, name, "ask")
        if adds_up or label:
            why = "its figure is the sum of those above" if adds_up else "its name speaks of a total"
            return Total(row, name, "count", f"Counted this row, though {why}.")
        return None

    def _compares(self, name: str) -> bool:
        """As "Permit limit" and "Prior year" do."""
        return bool(words(name[:60]) & _COMPARED) and _said(name) <= self._things - self._kind | _COMPARED | _AROUND_IT

    def _heads_a_group(self, index: int, name: str) -> bool:
        """Whether a row that is named for a place, or has one figure only, is the sum of the next few."""
        own, place = (
            self._figures[index],
            name.rpartition(" ")[2].lower() in _GROUPS or name.lower().startswith("plant "),
        )
        if not place and (sum(figure is not None for figure in own) > 1 or len(own) < 2):
            return False
        below = self._figures[index + 1 : index + _LONGEST_PART]
        return _starts_with_sum(below, own, self._summed, 1 if place else 2)

    def _is_sweeping(self, cells: Cells, name: str, section: str) -> bool:
        """Whether a row of a few figures is named for its section or the whole site, or alone has no name."""
        if self._worded & cells.keys() or self._usual.difference(self._naming) <= cells.keys():
            return False
        return name == section or set() < _said(name) <= _BESIDE if name else self._mostly_named

    def _adds_up(self, index: int, fewest: int, or_below: bool) -> bool:
        own = self._figures[index]
        if self._part.match(own, fewest) or self._whole.match(own, fewest):
            return True
        return or_below and index < _NEAR_THE_TOP and self._sums(self._figures[index + 1 :]).match(own, fewest)


def _starts_with_sum(rows: Sequence[Figures], figures: Figures, summed: Sequence[int], fewest: int) -> bool:
    for i in summed:
        if figure := figures[i]:
            totals = islice(accumulate(row[i] or 0 for row in rows), fewest - 1, None)
            if math.isclose(figure, next((total for total in totals if total > figure * (1 - 1e-9)), 0)):
                return True
    return False


def _said(text: str) -> frozenset[str]:
    text = re.sub(r"[\u03a3\u2211]", " sum ", YEAR.sub("", re.sub(r"\(.*\)", "", unmarked(text[:200]))))
    text = re.sub(r"(?i)\bst(?:d|andard)?\W*dev\w*", "stdev", text)
    return words(text.replace(" ", "") if re.fullmatch(r"(?:\w ){2,}\w\W*", text) else text)


def _starts_a_name(label: str) -> bool:
    """As in "Total Recycling's screen", and not in "North pit total" or "Total for the north pit"."""
    return not re.search(r"(?i)sub-?total|(total|sum)s?\W*$|(total|sum)s?\s*([-:,(\u2013]|(for|of)\b)", label)


class _Sums:
    """The running sums of the numeric columns. `summed` are those that a total would add up."""

    def __init__(self, width: int, summed: Sequence[int], rows: Sequence[Figures] = ()) -> None:
        self._summed, self._sums, self._counts = summed, [0.0] * width, [0] * width
        self._least, self._most = [math.inf] * width, [-math.inf] * width
        for figures in rows:
            self.add(figures)

    def add(self, figures: Figures) -> None:
        for i, figure in enumerate(figures):
            if figure:
                self._sums[i] += figure
                self._counts[i] += 1
                self._least[i], self._most[i] = min(self._least[i], figure), max(self._most[i], figure)

    def match(self, figures: Figures, fewest: int) -> bool:
        """Whether a figure is the sum of at least so many rows. Under a label, one row and a rounded sum will do."""
        near = _ROUNDED if fewest == 1 else 1e-9
        return any(self._counts[i] >= fewest and self._is_sum(figures[i] or 0, i, near) for i in self._summed)

    def _is_sum(self, figure: float, i: int, near: float = 1e-9) -> bool:
        """Figures that are shown rounded may each be off by half of their last digit."""
        gap = abs(figure - self._sums[i])
        if gap > _MOST_ROUNDING * figure:
            return False
        digit = 10.0 ** -len(exact(figure).partition(".")[2])
        return gap <= max(near * figure, digit * (self._counts[i] + 1) / 2)

    def is_no_chance(self, figures: Figures) -> bool:
        """Whether it is the sum of three unlike figures, or has more sums and means beside it and nothing else."""
        varied = [least < most for least, most in zip(self._least, self._most, strict=True)]
        if self.match(figures, 3) and any(varied[i] for i in self._summed):
            return True
        given = [(i, figure) for i, figure in enumerate(figures) if figure and self._counts[i] > 1]
        sums = {i for i, figure in given if self._is_sum(figure, i)}
        means = {i for i, figure in given if math.isclose(figure, self._sums[i] / self._counts[i], rel_tol=0.03)}
        return len(sums | means) == len(given) and len(sums) + sum(varied[i] for i in means) > 1

    def differs(self, figures: Figures, items: Sequence[Item]) -> str:
        for i in self._summed:
            if (figure := figures[i]) and self._counts[i] and figure > self._most[i]:
                return f"Took the rows, whose {items[i].name} add up to {self._sums[i]:,.10g} and not {figure:,.10g}."
        return ""
