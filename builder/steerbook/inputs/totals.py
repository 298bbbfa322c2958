"""Rows that sum up other rows, and are no sources themselves."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import accumulate
from typing import Literal, NamedTuple

from steerbook.excel.values import exact
from steerbook.inputs.blocks import Block
from steerbook.inputs.columns import INPUT, Column
from steerbook.inputs.grid import Content, is_figure, text_of
from steerbook.inputs.headings import names_of, unit_of
from steerbook.inputs.words import YEAR, unmarked, words
from steerbook.template.model import Item

Figures = Sequence[float | None]
FiguresOf = Callable[[Column, Sequence[Content]], Figures]
_TOTAL = {"total", "subtotal", "sum", "tot", "totaal", "totale", "gesamt", "summe", "ttl"}
_STATISTIC = {"average", "maximum", "minimum", "min", "median", "overall", "combined", "all"}
_BESIDE = set("grand sub site plant facility wide annual weighted and or for all source page running year row".split())
_BESIDE |= {"whole", "entire", "both"}
_HINT = re.compile(r"(?i)t ?o ?t|ttl|sum|av[eg]|mean|max|min|median|all|combined|gesamt|[\u03a3\u2211]")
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
    numeric = [c for c in columns if c.use == INPUT and c.item and c.item.type == "number"]
    ours = [column.number for column in columns if column.use == INPUT]
    naming = [column.number for column in columns if column.item and column.item is shape.naming]
    things = _TOTAL | _STATISTIC | _BESIDE | words(" ".join((shape.name, *shape.titles)))
    if len(rows) < 2:
        return
    if not shape.sources:
        for row in rows:
            first = next(iter(grid.rows[row].values()))
            if isinstance(first, str) and "t" in first.lower() and (said := _said(first)) & _TOTAL and said <= things:
                yield Total(row, first, "skip")
        return

    by_column = [figures_of(column, [grid.rows[row].get(column.number) for row in rows]) for column in numeric]
    figures = [[column[index] for column in by_column] for index in range(len(rows))]
    usual = [n for n in ours if sum(n in grid.rows[row] for row in rows) >= max(2, len(rows) / 2)]
    all_but_one_named = sum(any(n in grid.rows[row] for n in naming) for row in rows) >= len(rows) - 1
    items = [column.item for column in numeric if column.item]
    summed = [i for i, item in enumerate(items) if (unit := unit_of(item)) and unit.adds_up and item.required]
    summed = summed or [i for i, item in enumerate(items) if item.required]
    things |= words(" ".join(name for i in summed for name in (*names_of(items[i]), items[i].unit)))
    whole, part = _Sums(len(numeric), summed), _Sums(len(numeric), summed)
    for index, row in enumerate(rows):
        cells, own = grid.rows[row], figures[index]
        name = next((text_of(cells[n]) for n in naming if n in cells), "")
        texts = [name, next(iter(cells.values()))] if name else list(cells.values())
        hints = [text for text in texts if isinstance(text, str) and not is_figure(text) and _HINT.search(text)]
        label = next((text for text in hints if _said(text) & _TOTAL), "")
        plain = next((t for t in hints if _said(t) & (_TOTAL | _STATISTIC) and _said(t) <= things), "")
        lacking = {n for n in usual if n not in cells}
        sparse = bool(lacking)
        # A row that lacks cells, and is named for its section or for the whole site, or is alone in having no name.
        sweeping = sparse and (name == labels.get(row) or set() < _said(name) <= _BESIDE if name else all_but_one_named)
        fewest = 1 if label or plain or (sweeping and name) else 2
        adds_up = any(sums.match(own, fewest) for sums in (part, whole))
        if (label or sweeping) and not adds_up and index < _NEAR_THE_TOP:
            adds_up = _Sums(len(numeric), summed, figures[index + 1 :]).match(own, 1 if label else 2)
        if label and sparse and not adds_up:  # a subtotal of the last few rows, where those before have none
            adds_up = _ends_in_sum(figures[max(0, index - _LONGEST_PART) : index], own, summed)
        by_formula = any(column.number in grid.sums.get(row, ()) for column in numeric)

        if plain and name in (plain, "") and (_said(plain) & _TOTAL or sparse or name or adds_up):
            yield Total(row, plain, "skip", "" if adds_up or not label else whole.differs(own, items))
        elif adds_up and (label or by_formula or (sweeping and lacking.difference(naming))):
            yield Total(row, label or name, "skip")
        elif by_formula or (label and (sparse or label != name or not _starts_a_name(label))):
            yield Total(row, label or name, "ask")
        elif adds_up and (sparse or any(sums.is_no_chance(own) for sums in (part, whole))):
            yield Total(row, name, "ask")
        else:
            if adds_up or label:
                why = "its figure is the sum of those above" if adds_up else "its name speaks of a total"
                yield Total(row, name, "count", f"Counted this row, though {why}.")
            whole.add(own)
            part.add(own)
            continue
        part = _Sums(len(numeric), summed)


def _ends_in_sum(rows: Sequence[Figures], figures: Figures, summed: Sequence[int]) -> bool:
    tails = ((i, accumulate(row[i] or 0 for row in reversed(rows))) for i in summed if figures[i])
    return any(math.isclose(figures[i] or 0, total) for i, totals in tails for total in totals)


def _said(text: str) -> frozenset[str]:
    text = re.sub(r"[\u03a3\u2211]", " sum ", YEAR.sub("", re.sub(r"\(.*\)", "", unmarked(text[:200]))))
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
