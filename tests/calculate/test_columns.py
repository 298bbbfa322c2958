"""Long lists are computed a column at a time, and must come out as the engine has them."""

import pytest

import steerbook
from steerbook.calculate import model
from steerbook.calculate.columns import by_columns
from steerbook.calculate.model import Model
from steerbook.excel.values import CellError, same
from steerbook.inputs.gather import gather
from steerbook.inputs.reading import Reading
from steerbook.plan.workbook import with_spare_rows
from steerbook.template.context import Context
from support.agreement import seeded_cases

WITH_LISTS = [name for name in steerbook.list_templates() if Context.of().template(name).lists]


@pytest.mark.parametrize("name", WITH_LISTS)
def test_every_cell_agrees_with_the_engine_for_sound_and_wrong_rows_and_held_cells(name, exhaustive, monkeypatch):
    template = Context.of().template(name)
    for number, inputs in enumerate(seeded_cases(name, 30 if exhaustive else 3)):
        entries = gather(template, [inputs], Reading())
        plan, values = with_spare_rows(template, entries.sizes), dict(entries.values)
        slot = next(slot for slot, value in reversed(values.items()) if slot.table and isinstance(value, float))
        answer = next(item for item in template.lists[slot.table].of("calculation") if item.result)
        held = {plan.tables[slot.table].at(slot.row, answer.name): 1.5} if number % 3 == 1 else {}
        values |= {slot: ("much", -1.0, CellError("#N/A"))[number // 3 % 3]} if number % 3 == 2 else {}
        engine = Model(plan, values, held)
        assert by_columns(plan, {}, (), 2) is not None
        with monkeypatch.context() as patch:
            patch.setattr(model, "LONG_LIST", 2)
            columns = Model(plan, values, held)
        assert [(at, columns[at], engine[at]) for at, _ in plan.cells() if not same(columns[at], engine[at])] == []
