"""The statistics of one result over the draws."""

import math
from collections.abc import Mapping
from functools import lru_cache

import numpy as np
from scipy import stats

from steerbook.calculate.arrays.values import Array
from steerbook.uncertainty.record import NOISE, PERCENTILES, Histogram, Interval, Result, Spread

_CONFIDENCE = 0.95
_BINS, _TAIL, _WIDE = 40, 0.001, 20  # bins are logarithmic where the top is 20 times the bottom


def constant(result: Result, value: float, count: int) -> Spread:
    return Spread(result, count, value, value, value, value, 0.0, dict.fromkeys(("mean", *PERCENTILES), (value, value)))


def spread(result: Result, draws: Array, marks: Mapping[str, float] | None = None) -> Spread:
    """The intervals are those of independent draws. A Latin hypercube does at least about as well."""
    ordered, count = np.sort(draws), len(draws)
    if math.isclose(ordered[0], ordered[-1], rel_tol=NOISE) and count > 1:
        return constant(result, float(ordered[count // 2]), count)
    scale = max(abs(ordered[0]), abs(ordered[-1])) or 1.0  # so that no square overflows
    mean, sd = float(ordered.mean()), float((ordered / scale).std(ddof=1) * scale) if count > 1 else 0.0
    margin = _student(count) * sd / count**0.5 if count > 1 else None
    intervals = {"mean": None if margin is None else (mean - margin, mean + margin)}
    intervals |= {name: _interval(ordered, share) for name, share in PERCENTILES.items()}
    p5, p50, p95 = (_percentile(ordered, share) for share in PERCENTILES.values())
    histogram = None if marks is None or not sd else _histogram(ordered, marks)
    return Spread(result, count, mean, p5, p50, p95, sd, intervals, histogram)


def _percentile(ordered: Array, share: float) -> float:
    """As Excel's PERCENTILE.INC."""
    place = share * (len(ordered) - 1)
    below, above = ordered[int(place)], ordered[min(int(place) + 1, len(ordered) - 1)]
    return float(below + (above - below) * (place % 1))


@lru_cache(maxsize=64)
def _student(count: int) -> float:
    return float(stats.t.ppf((1 + _CONFIDENCE) / 2, count - 1))


@lru_cache(maxsize=64)
def _ranks(count: int, share: float) -> tuple[int, int]:
    """How many draws fall below a percentile is binomial, whatever the result's own distribution."""
    fewest, most = stats.binom.interval(_CONFIDENCE, count, share)
    return int(fewest) - 1, int(most)


def _interval(ordered: Array, share: float) -> Interval | None:
    first, last = _ranks(len(ordered), share)
    return (float(ordered[first]), float(ordered[last])) if first >= 0 and last < len(ordered) else None


def _histogram(ordered: Array, marks: Mapping[str, float]) -> Histogram:
    """It spans the marks, and all but the outermost thousandth of the draws at each end."""
    tail = int(_TAIL * len(ordered))
    ends = [ordered[tail], ordered[-1 - tail]] if ordered[tail] < ordered[-1 - tail] else [ordered[0], ordered[-1]]
    low, high = min(*ends, *marks.values()), max(*ends, *marks.values())
    logarithmic = bool(low > 0 and high > _WIDE * low)
    edges = (np.geomspace if logarithmic else np.linspace)(low, high, _BINS + 1)
    places = np.append(np.searchsorted(ordered, edges[:-1]), np.searchsorted(ordered, high, "right"))
    return Histogram(tuple(edges.tolist()), tuple(np.diff(places).tolist()), logarithmic, marks)


def rank_correlation(drawn: Array, results: Array) -> float | None:
    """Spearman's, over the draws that have a result."""
    pairs = [column[~np.isnan(results)] for column in (drawn, results)]
    if any(len(column) < 3 or column.min() == column.max() for column in pairs):
        return None
    return float(np.corrcoef(stats.rankdata(pairs, axis=1))[0, 1])
