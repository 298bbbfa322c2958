"""What a few cells would hold if others were changed. Only the formulas that lie between the two are computed."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import lru_cache

from steerbook.calculate.model import LONG_LIST, Model
from steerbook.calculate.translation import translation_of
from steerbook.excel import formula
from steerbook.excel.address import Address
from steerbook.excel.engine import Engine
from steerbook.excel.formula import Column
from steerbook.excel.values import Value
from steerbook.plan.model import Plan

_SPAN = re.compile(r"\w+:\w+")
_TEXT = re.compile(r'"[^"]*"')


class _Graph:
    """Its nodes are single cells and the columns of tables, each under its first cell."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._formulas: dict[Address, list[str | None]] = {}
        self._reads: dict[Address, set[Address]] = {}

    def node(self, at: Address) -> Address:
        table = self._plan.sheet[at.sheet].rows[at.row - 1].within
        return at._replace(row=self._plan.tables[table].header + 1) if table else at

    def formulas(self, node: Address) -> list[str | None]:
        """One for each of its cells."""
        if node not in self._formulas:
            rows = self._plan.sheet[node.sheet].rows
            table = rows[node.row - 1].within
            own = rows[node.row - 1 : node.row - 1 + (self._plan.tables[table].size if table else 1)]
            self._formulas[node] = [cell.formula if (cell := row.cells.get(node.column)) else None for row in own]
        return self._formulas[node]

    def reads(self, node: Address) -> set[Address]:
        if node not in self._reads:
            self._reads[node] = {read for text in set(self.formulas(node)) if text for read in self._targets(text)}
        return self._reads[node]

    def between(self, changed: Iterable[Address], wanted: Iterable[Address]) -> set[Address]:
        """The nodes that follow from a changed cell and lead to a wanted one."""
        waiting = list({self.node(at) for at in wanted})
        readers: dict[Address, list[Address]] = {node: [] for node in waiting}
        for node in waiting:
            for read in self.reads(node):
                if read not in readers:
                    waiting.append(read)
                readers.setdefault(read, []).append(node)
        reached, waiting = set[Address](), [node for at in changed if (node := self.node(at)) in readers]
        while waiting:
            if (node := waiting.pop()) not in reached:
                reached.add(node)
                waiting += readers[node]
        return reached

    def _targets(self, text: str) -> Iterator[Address]:
        spans = _SPAN.findall(_TEXT.sub("", text)) if ":" in text else ()
        for reference in (*spans, *formula.references(text)):
            if not (column := Column.parse(reference)):
                first, last = (self._plan.names[reference.split(":")[end]] for end in (0, -1))
                yield from (first._replace(row=row) for row in range(first.row, last.row + 1))
            elif column.part != "headers":
                yield self._plan.tables[column.table].at(0, column.name)


_graph_of = lru_cache(maxsize=8)(_Graph)


def _spare_rows(model: Model) -> set[tuple[str, int]]:
    """Nothing is typed in them, so their formulas show nothing, whatever the other cells hold."""
    areas = (model.plan.tables[name] for name in model.plan.template.lists)
    verdicts = (area.at(row, "status") for area in areas for row in range(area.size))
    return {at[:2] for at in verdicts if model[at] == ""}


def supposed(model: Model, held: Mapping[Address, Value], wanted: Collection[Address]) -> dict[Address, Value]:
    """The wanted cells of `model.supposing(held)`, for a model in which nothing else is held."""
    plan = model.plan
    graph, translation = _graph_of(plan), translation_of(plan)
    moving = graph.between(held, wanted)
    if not moving:
        return {at: model[at] for at in wanted}
    if any(plan.tables[name].size >= LONG_LIST for name in plan.template.lists):  # arrays do all of it sooner
        whole = model.supposing(held)
        return {at: whole[at] for at in wanted}
    engine = Engine(translation.sheets.values())
    holding, spare = {graph.node(at) for at in held}, _spare_rows(model) - {at[:2] for at in held}
    for node in sorted(moving.union(*map(graph.reads, moving))):
        name, top, column = node
        sheet, texts = translation.sheets[name], graph.formulas(node)
        if node not in moving and node not in holding:
            engine.set_values(sheet, top, column, model.column(name, range(top, top + len(texts)), column))
            continue
        for row, text in enumerate(texts, top):
            at = Address(name, row, column)
            if text and node in moving and at not in held and (name, row) not in spare:
                engine.set_formulas(sheet, row, column, [translation.at(text, row)])
            elif (value := held[at] if at in held else model[at]) is not None:
                engine.set_value(sheet, row, column, value)
    engine.calculate()
    return {
        at: engine.value(translation.sheets[at.sheet], *at[1:]) if graph.node(at) in moving else model[at]
        for at in wanted
    }
