"""The five distributions, from the parameters that a row of ranges gives. SciPy supplies each of them."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from steerbook.calculate.arrays.values import Array
from steerbook.excel.values import exact

Quantiles = Callable[[Array], Array]  # from probabilities to values
Parameters = Mapping[str, float]

# The sets of columns that each may be given by. Normal and lognormal also take `low` and `high`, which cut them off.
FORMS = {
    "uniform": (("low", "high"),),
    "triangular": (("low", "mode", "high"),),
    "normal": (("mean", "sd"),),
    "lognormal": (("gm", "gsd"), ("mean", "sd")),
    "discrete": (("values",), ("values", "weights")),
}
_CUT = {"normal": {"low", "high"}, "lognormal": {"low", "high"}}
_LEAST_SHARE = 1e-6


def check_form(name: str, given: set[str]) -> None:
    """Raises ValueError."""
    if not any(given - _CUT.get(name, set()) == set(form) for form in FORMS[name]):
        forms = ", or ".join(" and ".join(form).replace(" and ", ", ", len(form) - 2) for form in FORMS[name])
        cut = " (low and high only cut it off)" * (name in _CUT)
        raise ValueError(
            f"a {name} distribution takes {forms}{cut}, and this row gives {', '.join(sorted(given)) or 'none'}."
        )


def continuous(name: str, given: Parameters, whole: bool) -> Quantiles:
    """A figure that must be whole is rounded. Raises ValueError."""
    from scipy import stats  # takes a second

    _check_order(given)
    low, high = given.get("low", -math.inf), given.get("high", math.inf)
    quantiles: Quantiles
    if low == high:
        quantiles = lambda shares: np.full(len(shares), low)  # noqa: E731
    elif name == "uniform" and whole:
        quantiles = stats.randint(math.ceil(low), math.floor(high) + 1).ppf
    elif name == "uniform":
        quantiles = stats.uniform(low, high - low).ppf
    elif name == "triangular":
        quantiles = stats.triang((given["mode"] - low) / (high - low), low, high - low).ppf
    elif name == "normal":
        quantiles = _cut_off(stats.norm(given["mean"], given["sd"]), low, high)
    else:
        median, sigma = _log_parameters(given)
        quantiles = _cut_off(stats.lognorm(sigma, scale=median), low, high)

    def drawn(shares: Array) -> Array:
        with np.errstate(over="ignore"):  # such a draw is beyond every valid range, and is counted as invalid
            numbers = np.nan_to_num(quantiles(shares))
        return np.asarray(np.floor(numbers + 0.5) if whole else numbers).clip(low, high)

    return drawn


def discrete(values: Sequence[float], weights: Sequence[float]) -> Quantiles:
    """Raises ValueError."""
    if len(weights) != len(values):
        raise ValueError(f"it has {len(values)} values and {len(weights)} weights. Give one weight for each value.")
    if min(weights) < 0 or not sum(weights):
        raise ValueError("weights must be 0 or more, and not all 0.")
    order = np.argsort(values)
    shares = np.cumsum(np.take(weights, order))
    return lambda wanted: np.take(values, order).take(np.searchsorted(shares / shares[-1], wanted))


def _check_order(given: Parameters) -> None:
    low, high = given.get("low", -math.inf), given.get("high", math.inf)
    if low > high:
        raise ValueError(f"the range is reversed: low is {exact(low)} and high is {exact(high)}. Swap them.")
    if not low <= given.get("mode", low) <= high:
        raise ValueError(f"mode is {exact(given['mode'])}, and must lie between {exact(low)} and {exact(high)}.")
    if given.get("sd", 1) <= 0:
        raise ValueError(f"sd is {exact(given['sd'])}, and must be above 0.")
    if given.get("gsd", 2) <= 1:
        raise ValueError(f"gsd is {exact(given['gsd'])}, and must be above 1. It is a factor, and not its logarithm.")


def _log_parameters(given: Parameters) -> tuple[float, float]:
    """The median, and the standard deviation of the logarithm. `mean` and `sd` are those of the figure itself."""
    centre = "gm" if "gm" in given else "mean"
    if given[centre] <= 0:
        raise ValueError(f"{centre} is {exact(given[centre])}, and must be above 0 in a lognormal distribution.")
    if centre == "gm":
        return given["gm"], math.log(given["gsd"])
    variance = 2 * math.log(math.hypot(1, given["sd"] / given["mean"]))
    return given["mean"] * math.exp(-variance / 2), math.sqrt(variance)


def _cut_off(distribution: Any, low: float, high: float) -> Quantiles:
    start, end = distribution.cdf([low, high])
    if not end - start > _LEAST_SHARE:
        raise ValueError("low and high leave next to nothing of the distribution. Check them against its centre.")
    return lambda shares: distribution.ppf(start + shares * (end - start))
