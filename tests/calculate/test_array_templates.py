"""Every cell of every template over arrays, against the engine."""

import random

import numpy as np
import pytest

import steerbook
from second_opinion import METHODS
from steerbook.calculate import outcome
from steerbook.calculate.arrays.program import Program
from steerbook.calculate.arrays.remarks import remarks
from steerbook.calculate.arrays.values import from_table, in_case
from steerbook.calculate.model import Model
from steerbook.excel.values import CellError, same
from steerbook.inputs.gather import gather
from steerbook.inputs.reading import Reading
from steerbook.plan.workbook import plan_workbook
from steerbook.template.context import Context
from support.agreement import seeded_cases

MISTAKES = [None, -1.0, 0.0, 0.5, 75.0, 1e16, 1e-300, "lots", " ", True, CellError("#VALUE!")]


def spoiled(typed, rng):
    return typed | {rng.choice(sorted(typed)): rng.choice(MISTAKES) for _ in range(rng.randint(1, 2)) if typed}


def agree(found, expected):
    """A difference of nearly equal numbers is rounding noise in both."""
    tiny = all(isinstance(value, float) and abs(value) < 1e-12 for value in (found, expected))
    return same(found, expected, 1e-9) or (tiny and 0 in (found, expected))


@pytest.mark.parametrize("name", steerbook.list_templates())
def test_arrays_agree_with_the_engine_on_random_cases_both_sides_of_every_threshold_and_mistakes(name, exhaustive):
    template, rng = Context().template(name), random.Random(name)
    randoms, edges = seeded_cases(name, 30 if exhaustive else 3), METHODS[name].EDGES
    edges = edges if exhaustive else rng.sample(edges, min(len(edges), 8))
    entries = [gather(template, [inputs], Reading()) for inputs in (*randoms, *edges)]
    plan = plan_workbook(template, {key: max(one.sizes.get(key, 0) for one in entries) for key in template.lists})
    cases = [one.values for one in entries]
    cases += [spoiled(typed, rng) for typed in cases[: len(randoms)]]
    slots = sorted({slot for typed in cases for slot in typed})
    mirrors = {plan.tables[key].sheet for key in template.mirrors}
    cells = [address for address, cell in plan.cells() if cell.formula and address.sheet not in mirrors]

    def given(chunk):
        some = cases[chunk]
        return {plan.address(s): from_table([typed.get(s) for typed in some], np.arange(len(some))) for s in slots}

    for batch in Program(Model(plan, cases[0]), cells).batches(len(cases), given):
        said, groups = remarks(batch, slots, by_value=True)
        columns = [batch[address] for address in cells]
        for number, typed in enumerate(cases[batch.cases]):
            model = Model(plan, typed)
            pairs = zip(cells, (in_case(values, number) for values in columns), strict=True)
            assert [(at, found, model[at]) for at, found in pairs if not agree(found, model[at])] == [], typed
            faults = list(outcome.faults(model)) or outcome.error_values(model)
            assert said[groups[number]] == (faults, [] if faults else list(outcome.warnings(model))), typed
