"""Drawing from the ranges by Latin hypercube, and computing the workbook for every draw."""

import operator
import zlib
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from tempfile import TemporaryFile

import numpy as np
from scipy.stats import qmc

from steerbook.calculate.arrays.operators import compare, truth
from steerbook.calculate.arrays.program import Batch, Program
from steerbook.calculate.arrays.remarks import remarks, verdict_cells
from steerbook.calculate.arrays.values import Array, as_floats
from steerbook.calculate.model import Model
from steerbook.excel.address import Address
from steerbook.uncertainty.ranges import Ranged
from steerbook.uncertainty.record import Cause, Result, Spread
from steerbook.uncertainty.spool import Spool
from steerbook.uncertainty.spread import constant, rank_correlation, spread
from steerbook.uncertainty.watched import Line
from steerbook.uncertainty.wording import sentences

_CORRELATED = 20_000  # draws, which give a correlation to two decimals
_EDGE = 2.0**-53


@dataclass(frozen=True)
class Drawn:
    results: dict[str, Spread]
    invalid: int
    causes: tuple[Cause, ...]
    warnings: tuple[Cause, ...]
    correlations: dict[tuple[str, str], float | None]  # by result and range
    shifting: int = 0  # results that are left out, since their lines are not the same in all draws


def _shares(key: str, count: int, seed: int) -> Array:
    """One column of the hypercube. Seeded by its key, it stays the same when other ranges come, go or move."""
    generator = np.random.default_rng([seed, zlib.crc32(key.encode(errors="replace"))])
    shares: Array = qmc.LatinHypercube(1, seed=generator).random(count)[:, 0]
    return shares.clip(_EDGE, 1 - _EDGE)


def draw(
    model: Model,
    ranges: Sequence[Ranged],
    watched: Mapping[Result, Address],
    lines: Sequence[Line],
    count: int,
    seed: int,
    advance: Callable[[int], None],
) -> Drawn:
    watched = {**watched, **{result: at for line in lines for result, at in line.results.items()}}
    naming = [address for line in lines for address in line.naming]
    shifting: set[Result] = set()
    with TemporaryFile() as file:
        spool, judge = Spool(file, count), _Judge(ranges, count)
        for one in ranges:
            spool.write(one.quantity, 0, one.quantiles(_shares(one.quantity.key, count, seed)))
        program = Program(model, [*watched.values(), *naming, *verdict_cells(model.plan)])
        for batch in program.batches(
            count, lambda cases: {one.quantity.address: one.cells(spool.read(one.quantity, cases)) for one in ranges}
        ):
            judge.add(batch)
            shifting.update(result for line in lines if _shifts(line, batch, judge.valid) for result in line.results)
            for result, address in watched.items():
                if address in batch.changed and result not in spool:  # until now it was as in the workbook
                    spool.write(result, 0, as_floats(result.value, batch.cases.start))
                if result in spool:
                    spool.write(result, batch.cases.start, as_floats(batch[address], len(batch)))
            advance(len(batch))
        drawn = _summed_up(model, ranges, [result for result in watched if result not in shifting], spool, judge)
    return replace(drawn, shifting=len(shifting))


def _shifts(line: Line, batch: Batch, valid: Array) -> bool:
    """Whether the line is about something else in a valid draw, as when a source appears above it."""
    moved = (compare(operator.ne, batch[address], batch.base[address]) for address in line.naming)
    return any(np.any(truth(one)[0] & valid[batch.cases]) for one in moved)


def _summed_up(model: Model, ranges: Sequence[Ranged], results: list[Result], spool: Spool, judge: "_Judge") -> Drawn:
    valid, sound = judge.valid, int(judge.valid.sum())
    headline = {item.name for item in model.plan.template.headline}
    spreads, correlations = {}, {}
    for result in results:
        if result not in spool:
            if result.value is not None and sound:
                spreads[result.key] = constant(result, result.value, sound)
            continue
        draws = spool.read(result)
        if len(numbers := draws[valid & ~np.isnan(draws)]):
            spreads[result.key] = spread(result, numbers, _marks(model, result) if result.key in headline else None)
        for one in ranges if result.key in headline else ():
            first = slice(_CORRELATED)
            pair = (spool.read(one.quantity, first)[valid[first]], draws[first][valid[first]])
            correlations[result.key, one.quantity.key] = None if one.options else rank_correlation(*pair)
    return Drawn(spreads, len(valid) - sound, _causes(judge.causes), _causes(judge.warnings), correlations)


def _causes(counts: Counter[str]) -> tuple[Cause, ...]:
    return tuple(Cause(*pair) for pair in counts.most_common())


def _marks(model: Model, result: Result) -> dict[str, float]:
    """The workbook's own figure, under both cases if it has two."""
    template = model.plan.template
    item = template.items[result.key]
    pair = {
        template.cases[o.case]: o.name
        for o in template.scalars(item.kind)
        if o.case is not None and o.stem == item.stem
    }
    names = {f"workbook, {case}": name for case, name in pair.items()} or {"workbook": item.name}
    return {words: value for words, name in names.items() if isinstance(value := model.named(name), float)}


class _Judge:
    """Which draws are invalid and why, and what the others warn of."""

    def __init__(self, ranges: Sequence[Ranged], count: int) -> None:
        self._ranges = ranges
        self.valid = np.ones(count, bool)
        self.causes: Counter[str] = Counter()
        self.warnings: Counter[str] = Counter()

    def add(self, batch: Batch) -> None:
        valid = self.valid[batch.cases]
        for quantity in (one.quantity for one in self._ranges if not one.options):
            # The workbook checks its inputs so, but not the figures of the master.
            drawn, limits = as_floats(batch[quantity.address], len(batch)), quantity.range
            inside = ((drawn > limits.low) if limits.above else (drawn >= limits.low)) & (drawn <= limits.high)
            if outside := len(batch) - int(inside.sum()):
                message = f"{quantity.key} must be {limits.wording_for(drawn.max())}, and was drawn outside that."
                self.causes[f"{message} Give low and high to cut its distribution off."] += outside
                valid &= inside
        said, groups = remarks(batch, [one.quantity.slot for one in self._ranges if one.quantity.slot], by_value=False)
        for (faults, warnings), size in zip(
            said, np.bincount(groups[valid], minlength=len(said)).tolist(), strict=True
        ):
            if size:
                self.causes.update(dict.fromkeys(sentences(faults), size))
                self.warnings.update(dict.fromkeys((one.message for one in warnings), size))
        valid &= np.array([not one.faults for one in said]).take(groups)
