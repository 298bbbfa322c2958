"""Effects compute only a part of the workbook, and must give what the whole gives."""

import random

import pytest

import steerbook
from steerbook.audit.submission import Submission
from steerbook.calculate.supposition import supposed
from steerbook.excel.values import CellError, same
from steerbook.template.context import Context

USUAL = {"textile-dyes": 16, "aggregate-screening": 16, "particle-size": 6}


@pytest.mark.parametrize(
    "name", [pytest.param(n, marks=() if n in USUAL else pytest.mark.exhaustive) for n in steerbook.list_templates()]
)
def test_the_part_that_is_computed_agrees_with_the_whole(name, built, exhaustive):
    model, rng = Submission(built(f"{name}-example"), Context()).honest, random.Random(1)
    named = [at for at, cell in model.plan.cells() if cell.name and cell.formula]
    figures = [at for at, cell in model.plan.cells() if cell.role != "label" and isinstance(model[at], float)]
    typed, moved = list(model.entered), 0
    for turn in range(40 if exhaustive else USUAL[name]):
        held = {rng.choice(pool): rng.choice([None, 0.5, 7.0, "x", CellError("#N/A")]) for pool in (figures, typed)}
        wanted = [*(rng.sample(named, 8) if turn % 2 else named), *rng.sample(figures, 8)]
        whole, part = model.supposing(held), supposed(model, held, wanted)
        assert [at for at in wanted if not same(part[at], whole[at], 1e-14)] == [], held
        moved += any(part[at] != model[at] for at in wanted)
    assert moved
