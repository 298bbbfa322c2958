"""Every cell of every template over arrays, against the engine."""

import random

import numpy as np
import pytest

import steerbook
from second_opinion import METHODS, random_assessments
from steerbook.calculate import outcome
from steerbook.calculate.arrays.program import Program
from steerbook.calculate.arrays.remarks import remarks
from steerbook.calculate.arrays.values import from_table, in_case
from steerbook.calculate.model import Model
from steerbook.commands.build import sources_of
from steerbook.excel.values import CellError, same
from steerbook.inputs.gather import gather
from steerbook.inputs.reading import Reading
from steerbook.plan.workbook import plan_workbook
from steerbook.template.catalog import Catalog
from steerbook.template.context import Context
from steerbook.uncertainty.quantities import quantities
from support.agreement import seeded_cases

LARGE = ("assessment", "chemsteer-models", "operation", "site-inventory")
MISTAKES = [None, -1.0, 0.0, 0.5, 75.0, 1e16, 1e-300, "lots", " ", True, CellError("#VALUE!")]


def spoiled(typed, rng):
    return typed | {rng.choice(sorted(typed)): rng.choice(MISTAKES) for _ in range(rng.randint(1, 2)) if typed}


def agree(found, expected):
    """A difference of nearly equal numbers is rounding noise in both."""
    tiny = all(isinstance(value, float) and abs(value) < 1e-12 for value in (found, expected))
    return same(found, expected, 1e-9) or (tiny and 0 in (found, expected))


def randoms_and_edges(name, count, rng):
    if name != "assessment":
        return seeded_cases(name, count), METHODS[name].EDGES
    randoms = [random_assessments.random_inputs(rng) for _ in range(count // 2)]
    limits = (0.001, 35)  # torr, at which ChemSTEER's models change
    return randoms, [case | {"VP": vp * by} for case in randoms[:2] for vp in limits for by in (0.999, 1, 1.001)]


def formula_cells(plan):
    unread = {plan.tables[key].sheet for key, mirror in plan.template.mirrors.items() if not mirror.reported}
    return [address for address, cell in plan.cells() if cell.formula and address.sheet not in unread]


def differences(batch, number, model, cells):
    found = ((address, in_case(batch[address], number), model[address]) for address in cells)
    return [difference for difference in found if not agree(*difference[1:])]


@pytest.mark.parametrize(
    "name",
    [pytest.param(name, marks=[pytest.mark.exhaustive] * (name in LARGE)) for name in steerbook.list_templates()],
)
def test_cells_that_are_not_computed_again_are_those_that_a_change_cannot_reach(name, exhaustive):
    template, rng = Context().template(name), random.Random(name)
    entries = gather(template, sources_of(Catalog().example(name)), Reading())
    base = Model(plan_workbook(template, entries.sizes), entries.values)
    figures = [one for one in quantities(base) if isinstance(one.value, float)]
    cells = formula_cells(base.plan)
    program = Program(base, cells)
    for one in rng.sample(figures, min(len(figures), 12 if exhaustive else 1)):
        values = [one.value * 0.3, one.value + 1]
        given = {one.address: np.array(values)}
        (batch,) = program.batches(2, lambda _, given=given: given)
        for number, value in enumerate(values):
            assert differences(batch, number, base.supposing({one.address: value}), cells) == [], one.key


@pytest.mark.parametrize("name", steerbook.list_templates())
def test_arrays_agree_with_the_engine_on_random_cases_both_sides_of_every_threshold_and_mistakes(name, exhaustive):
    template, rng = Context().template(name), random.Random(name)
    randoms, edges = randoms_and_edges(name, 30 if exhaustive else 2, rng)
    edges = edges if exhaustive else rng.sample(edges, min(len(edges), 2 if name in LARGE else 6))
    entries = [gather(template, [inputs], Reading()) for inputs in (*randoms, *edges)]
    plan = plan_workbook(template, {key: max(one.sizes.get(key, 0) for one in entries) for key in template.lists})
    cases = [one.values for one in entries]
    cases += [spoiled(typed, rng) for typed in cases[: len(randoms)]]
    slots = sorted({slot for typed in cases for slot in typed})
    cells = formula_cells(plan)

    def given(chunk):
        some = cases[chunk]
        return {plan.address(s): from_table([typed.get(s) for typed in some], np.arange(len(some))) for s in slots}

    for batch in Program(Model(plan, cases[0]), cells).batches(len(cases), given):
        said, groups = remarks(batch, slots, by_value=True)
        for number, typed in enumerate(cases[batch.cases]):
            model = Model(plan, typed)
            assert differences(batch, number, model, cells) == [], typed
            faults = list(outcome.faults(model)) or outcome.error_values(model)
            assert said[groups[number]] == (faults, [] if faults else list(outcome.warnings(model))), typed
