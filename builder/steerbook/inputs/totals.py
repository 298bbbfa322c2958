"""Rows that sum up other rows, and are no sources themselves."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from steerbook.inputs.blocks import Block
from steerbook.inputs.columns import INPUT, Column
from steerbook.inputs.grid import Content, is_figure, text_of
from steerbook.inputs.words import YEAR, unmarked, words

_TOTAL = {"total", "subtotal", "sum", "tot", "totaal", "totale", "gesamt", "summe"}
_STATISTIC = {"average", "maximum", "minimum", "min", "median", "overall", "combined", "all"}
_BESIDE = set("grand sub site plant facility wide annual weighted and or for all source page running year row".split())
_HINT = re.compile(r"(?i)tot|sum|av[eg]|mean|max|min|median|all|combined|gesamt|[\u03a3\u2211]")
_ROUNDED = 2e-3


class Total(NamedTuple):
    row: int
    label: str
    sure: bool
    stated: str = ""  # what it says, and what the rows add up to, if the two differ


def find_totals(
    block: Block, columns: Sequence[Column], rows: Sequence[int], number: Callable[[Column, Content], float | None]
) -> Iterator[Total]:
    """`number` gives the figure in a cell, if there is one."""
    grid, shape = block.grid, block.shapes[0]
    numeric = [c for c in columns if c.use == INPUT and c.item and c.item.type == "number"]
    ours = [column.number for column in columns if column.use == INPUT]
    naming = [column.number for column in columns if column.item and column.item is shape.naming]
    worded = naming + [c.number for c in columns if c not in numeric and c.number not in naming]
    things = _TOTAL | _STATISTIC | _BESIDE | words(" ".join((shape.name, *shape.titles)))
    if len(rows) < 2:
        return
    if not shape.sources:
        for row in rows:
            first = next(iter(grid.rows[row].values()))
            if isinstance(first, str) and "t" in first.lower() and (said := _said(first)) & _TOTAL and said <= things:
                yield Total(row, first, True)
        return

    figures = [[number(column, grid.rows[row].get(column.number)) for column in numeric] for row in rows]
    usual = [n for n in ours if sum(n in grid.rows[row] for row in rows) > len(rows) / 2]
    whole, part = _Sums(len(numeric)), _Sums(len(numeric))
    for index, row in enumerate(rows):
        cells = grid.rows[row]
        texts = [cell for n in worded if isinstance(cell := cells.get(n), str) and not is_figure(cell)]
        first = next(iter(cells.values()))
        named = any(n in cells for n in naming)
        name = text_of(next(cells[n] for n in naming if n in cells)) if named else ""
        hints = [text for text in texts if _HINT.search(text) and (not named or text in (name, first))]
        sparse = any(n not in cells for n in usual)
        label = next((text for text in hints if _said(text) & _TOTAL), "")
        plain = next((t for t in hints if _said(t) & (_TOTAL | _STATISTIC) and _said(t) <= things), "")
        adds_up = any(sums.match(figures[index], 1 if label or plain else 2) for sums in (part, whole))
        if label and not adds_up:
            adds_up = _Sums.of(figures[index + 1 :]).match(figures[index], 1) if index < 3 else False
        by_formula = any(column.number in grid.sums.get(row, ()) for column in numeric)

        if plain and (plain == name or not named) and (_said(plain) & _TOTAL or sparse or named or adds_up):
            off = "" if adds_up or not _said(plain) & _TOTAL else whole.differs(figures[index], numeric)
            yield Total(row, plain, True, off)
        elif adds_up and (label or by_formula):
            yield Total(row, label or name, True)
        elif by_formula or (label and (sparse or label != name or not _starts_a_name(label))):
            yield Total(row, label or name, False)
        elif adds_up and (sparse or max(part.agreeing(figures[index]), whole.agreeing(figures[index])) > 1):
            yield Total(row, name, False)
        else:
            whole.add(figures[index])
            part.add(figures[index])
            continue
        part = _Sums(len(numeric))


def _said(text: str) -> frozenset[str]:
    text = re.sub(r"[\u03a3\u2211]", " sum ", YEAR.sub("", re.sub(r"\(.*\)", "", unmarked(text[:200]))))
    return words(text)


def _starts_a_name(label: str) -> bool:
    """As in "Total Recycling's screen", and not in "North pit total" or "Total for the north pit"."""
    return not re.search(r"(?i)sub-?total|(total|sum)s?\W*$|(total|sum)s?\s*([-:,(\u2013]|(for|of)\b)", label)


class _Sums:
    """The running sums of the numeric columns."""

    def __init__(self, width: int) -> None:
        self._sums, self._counts = [0.0] * width, [0] * width
        self._least, self._most = [math.inf] * width, [-math.inf] * width

    @staticmethod
    def of(rows: Sequence[Sequence[float | None]]) -> "_Sums":
        sums = _Sums(len(rows[0]) if rows else 0)
        for figures in rows:
            sums.add(figures)
        return sums

    def add(self, figures: Sequence[float | None]) -> None:
        for i, figure in enumerate(figures):
            if figure:
                self._sums[i] += figure
                self._counts[i] += 1
                self._least[i], self._most[i] = min(self._least[i], figure), max(self._most[i], figure)

    def match(self, figures: Sequence[float | None], fewest: int) -> bool:
        """Whether one of the figures is the sum of at least so many rows."""
        near = _ROUNDED if fewest == 1 else 1e-9
        return any(
            figure and count >= fewest and math.isclose(figure, total, rel_tol=near)
            for figure, total, count in zip(figures, self._sums, self._counts, strict=False)
        )

    def agreeing(self, figures: Sequence[float | None]) -> int:
        """How many of the figures are a sum, or a mean of unlike figures. 0 if any is something else."""
        count = 0
        for i, figure in enumerate(figures):
            if not figure or not self._counts[i]:
                continue
            if math.isclose(figure, self._sums[i]) and self._counts[i] > 1:
                count += 1
            elif math.isclose(figure, self._sums[i] / self._counts[i], rel_tol=0.03):
                count += self._least[i] < self._most[i]
            else:
                return 0
        return count

    def differs(self, figures: Sequence[float | None], columns: Sequence[Column]) -> str:
        for figure, total, most, column in zip(figures, self._sums, self._most, columns, strict=True):
            if figure and total and figure > most and column.item and column.item.required:
                return f"It says {figure:,.10g} for {column.item.name}, and the rows above add up to {total:,.10g}."
        return ""
