"""What each figure does to the headline results when it alone is moved."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from steerbook.calculate.arrays.program import Program
from steerbook.calculate.arrays.remarks import remarks, verdict_cells
from steerbook.calculate.arrays.values import Array, Values, as_floats, from_table
from steerbook.calculate.model import Model
from steerbook.excel.address import Address
from steerbook.excel.ranges import LARGEST
from steerbook.excel.values import exact
from steerbook.uncertainty.quantities import CHOICE, DEFAULT, MASTER, Quantity, used_cell
from steerbook.uncertainty.record import COARSE, NOISE, PERCENTILES, STEP, Result, Swing

_HAIR = 1e-5  # of a step: a result that is continuous in a figure still moves
_CASES_AT_ONCE = 1500  # each differs from the workbook in one cell, so a wide chunk would mostly repeat it


class Trial(NamedTuple):
    """The values to try: choices, or else numbers from low to high. Of five, the middle three lie a hair apart."""

    quantity: Quantity
    values: Sequence[float | str]
    note: str = ""


def around_its_value(quantity: Quantity, model: Model) -> Trial | None:
    """A tenth down and up, within its valid range. None for a figure that has no such step."""
    value, limits = quantity.value, quantity.range
    if quantity.origin == CHOICE and quantity.item and not quantity.item.table and value is not None:
        return Trial(quantity, model.plan.template.choices(quantity.item))
    if not isinstance(value, float) or quantity.exact:
        return None
    step, note = abs(value) * STEP, "It is an exponent of the method, and no site can measure it." * quantity.exponent
    if limits.whole:
        step = max(1.0, float(round(step)))
    elif not value and limits.high < LARGEST:
        step, note = (limits.high - limits.low) * STEP, "It is 0, so it was moved by a tenth of its valid range."
    elif not value:
        step, note = 1.0, "It is 0, so it was moved by one unit."
    hair = 0.0 if limits.whole else step * _HAIR
    values = [_within(value + shift, quantity) for shift in (-step, -hair, 0.0, hair, step)]
    if limits.whole and value and values[-1] - values[0] > 2 * COARSE * STEP * abs(value):
        note = (
            f"It is whole, so its step is above {STEP * 100:g} %. It is ranked as if it were not, and is not charted."
        )
    if not note and value and not math.isclose(values[-1] - values[0], 2 * step):
        note = "Its valid range cuts the step short."
    return Trial(quantity, values, note) if values[0] < values[-1] else None


def over_its_range(quantity: Quantity, quantiles: Callable[[Array], Array], options: Sequence[str]) -> Trial:
    """From its 5th percentile to its 95th."""
    ends = quantiles(np.array([PERCENTILES["p5"], PERCENTILES["p95"]])).tolist()
    return Trial(quantity, options or [_within(end, quantity) for end in ends])


def _within(number: float, quantity: Quantity) -> float:
    """In place of an end that is excluded stands the workbook's own value."""
    limits = quantity.range
    number = float(exact(min(max(number, limits.low), limits.high)))
    return number if number in limits or not isinstance(quantity.value, float) else quantity.value


def swings(
    model: Model, headline: Mapping[Result, Address], trials: Sequence[Trial], advance: Callable[[int], None]
) -> dict[str, list[Swing]]:
    """For each result, the figures that move it or that could not be moved."""
    cases = [(trial.quantity, value) for trial in trials for value in trial.values]
    outcomes, refusals = _computed(model, list(headline.values()), cases, advance)
    found: dict[str, list[Swing]] = {result.key: [] for result in headline}
    start = 0
    for trial in trials:
        own = slice(start, start := start + len(trial.values))
        for result, row in zip(headline, outcomes[:, own].tolist(), strict=True):
            if swing := _swing(trial, result, [None if math.isnan(one) else one for one in row], refusals[own]):
                found[result.key].append(swing)
    return found


def widest_first(found: Sequence[Swing]) -> list[Swing]:
    return sorted(found, key=lambda one: -_without_noise(one.swing))


def worth_measuring(model: Model, trials: Sequence[Trial], found: Mapping[str, list[Swing]]) -> dict[str, list[Swing]]:
    """Without ranges: each figure once, by the swing of a like step. Zeros, choices and what cannot move follow."""
    repeats = _repeats(model, trials, found)

    def rank(one: Swing) -> tuple[bool, bool, bool, float]:
        return not one.swing, not one.relative, one.origin == CHOICE, -_without_noise(one.swing / one.stretch)

    return {key: sorted((one for one in own if one.key not in repeats), key=rank) for key, own in found.items()}


def _without_noise(swing: float) -> float:
    """Swings that differ only by rounding keep the workbook's order."""
    return float(f"{swing:.9g}")


def _repeats(model: Model, trials: Sequence[Trial], found: Mapping[str, list[Swing]]) -> set[str]:
    """The figures of the master that do just what one input does, and do so by supplying its default."""
    effects: dict[str, list[object]] = {}
    for result, own in found.items():
        for one in own:
            effects.setdefault(one.key, [one.low, one.high]).append((result, one.result_low, one.result_high))
    acting = [(trial, tuple(effects[trial.quantity.key])) for trial in trials if trial.quantity.key in effects]
    cells: dict[object, list[Address]] = {}
    for trial, effect in acting:
        if trial.quantity.origin == DEFAULT and trial.quantity.slot:
            cells.setdefault(effect, []).append(used_cell(model.plan, trial.quantity.slot))
    alike = [(trial, cells[effect]) for trial, effect in acting if trial.quantity.origin == MASTER and effect in cells]
    if not alike:
        return set()
    # Two unrelated factors of a product have the same effect too, so each is moved to see whether the input follows.
    cases = [(trial.quantity, end) for trial, _ in alike for end in (trial.values[0], trial.values[-1])]
    wanted = list(dict.fromkeys(cell for _, own in alike for cell in own))
    used = dict(zip(wanted, _computed(model, wanted, cases, lambda _: None)[0].tolist(), strict=True))
    return {
        quantity.key
        for number, (quantity, end) in enumerate(cases)
        if end != quantity.value and any(used[cell][number] == end for cell in alike[number // 2][1])
    }


def _computed(
    model: Model, wanted: list[Address], cases: Sequence[tuple[Quantity, float | str]], advance: Callable[[int], None]
) -> tuple[Array, list[str]]:
    """Each result in each case, and for each case why it is invalid, if it is."""

    def given(chunk: slice) -> dict[Address, Values]:
        tables: dict[Address, tuple[list[float | str], Array]] = {}
        for number, (quantity, value) in enumerate(cases[chunk]):
            if quantity.address not in tables:
                tables[quantity.address] = [], np.zeros(chunk.stop - chunk.start, np.intp)
            values, positions = tables[quantity.address]
            values.append(value)
            positions[number] = len(values)
        return {at: from_table([model[at], *values], positions) for at, (values, positions) in tables.items()}

    outcomes, refusals = np.empty((len(wanted), len(cases))), list[str]()
    for batch in Program(model, [*wanted, *verdict_cells(model.plan)]).batches(len(cases), given, _CASES_AT_ONCE):
        said, groups = remarks(batch, {one.slot for one, _ in cases[batch.cases] if one.slot}, by_value=False)
        refusals += [said[group].faults[0].message if said[group].faults else "" for group in groups.tolist()]
        for row, address in enumerate(wanted):
            outcomes[row, batch.cases] = as_floats(batch[address], len(batch))
        advance(len(batch))
    outcomes[:, np.array(refusals, object) != ""] = np.nan
    return outcomes, refusals


def _differ(one: float | None, other: float | None) -> bool:
    return one is not None and other is not None and not math.isclose(one, other, rel_tol=NOISE)


def _swing(trial: Trial, result: Result, outcomes: list[float | None], refusals: list[str]) -> Swing | None:
    quantity, values = trial.quantity, trial.values
    numbers = {place: one for place, one in enumerate(outcomes) if one is not None}
    low, high, notes = 0, len(values) - 1, [trial.note]
    if quantity.origin == CHOICE:
        low, high = (pick(numbers, key=numbers.__getitem__, default=0) for pick in (min, max))
    ends = [one for one in (outcomes[low], outcomes[high], result.value) if one is not None]
    blocked = result.value is not None and quantity.origin != CHOICE and not numbers.keys() >= {low, high}
    if not ends or not (_differ(min(ends), max(ends)) or blocked):
        return None
    for place in (place for place in (low, high) if place not in numbers):
        notes.append(f"At {exact(values[place])}: {refusals[place] or 'the result does not apply.'}")
    elasticity = None
    if quantity.origin != CHOICE and len(values) == 5:
        elasticity = _elasticity([(float(values[place]), numbers[place]) for place in (0, 2, 4) if place in numbers])
        if any(
            _differ(outcomes[far], outcomes[2]) and _is_flat(values, outcomes, near) for far, near in ((0, 1), (4, 3))
        ):
            notes.append("It acts in steps, or only past a threshold.")
    if not _differ(min(ends), max(ends)) and len(numbers) > (len(values) > 2):
        return None  # it can be moved one way, and that does nothing
    return Swing(
        *(quantity.key, quantity.label, quantity.unit, quantity.origin, quantity.value),
        low=values[low],
        high=values[high],
        result_low=outcomes[low],
        result_high=outcomes[high],
        swing=max(ends) - min(ends),
        elasticity=elasticity,
        note=" ".join(filter(None, notes)),
        exponent=quantity.exponent,
    )


def _is_flat(values: Sequence[float | str], outcomes: Sequence[float | None], near: int) -> bool:
    return values[near] != values[2] and outcomes[near] == outcomes[2]


def _elasticity(points: Sequence[tuple[float, float]]) -> float | None:
    """The slope between the outermost points on logarithmic axes, which is the exponent of a power law."""
    if len(points) < 2:
        return None
    (low, at_low), (high, at_high) = points[0], points[-1]
    if low * high <= 0 or low == high or at_low * at_high <= 0:
        return None
    return round(math.log(at_high / at_low) / math.log(high / low), 9)
