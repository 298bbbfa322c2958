"""What a simulation reports."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from steerbook.excel.values import same

DRAWS, SEED = 10_000, 1
MOST_DRAWS = MOST_CASES = 1_000_000
MOST_RANGES = 500
STEP = 0.1  # by which a figure is moved when it has no range
COARSE = 1.5  # times STEP: the step of a small whole number, which would dwarf the others in a chart
NOISE = 1e-12  # results that differ by less, relatively, differ only by rounding
PERCENTILES = {"p5": 0.05, "p50": 0.5, "p95": 0.95}
PROBLEMS, WARNINGS = "problems", "warnings"  # columns of a sweep

Interval = tuple[float, float]


@dataclass(frozen=True)
class Result:
    """A result as the workbook has it."""

    key: str
    label: str
    unit: str
    value: float | None


@dataclass(frozen=True)
class Histogram:
    edges: tuple[float, ...]
    counts: tuple[int, ...]
    logarithmic: bool
    marks: Mapping[str, float]  # the workbook's own figures, by what they are called


@dataclass(frozen=True)
class Spread:
    """A result over the valid draws in which it is a number."""

    result: Result
    count: int
    mean: float
    p5: float
    p50: float
    p95: float
    sd: float
    intervals: Mapping[str, Interval | None]  # 95 % confidence, by statistic; None if the draws are too few
    histogram: Histogram | None = None

    @property
    def varies(self) -> bool:
        return self.sd > 0 or not same(self.mean, self.result.value, NOISE)


@dataclass(frozen=True)
class Swing:
    """What one result does when one figure alone goes from `low` to `high`. None where that gives no number."""

    key: str
    label: str
    unit: str
    origin: str  # yours, default, master or choice
    value: float | str | None
    low: float | str
    high: float | str
    result_low: float | None
    result_high: float | None
    swing: float  # from the least to the greatest of those two and the workbook's own result
    elasticity: float | None = None  # per cent of the result for one per cent of the figure
    rank_correlation: float | None = None  # over the draws
    note: str = ""
    exponent: bool = False  # of a fitted equation

    @property
    def relative(self) -> bool:
        """Whether its step compares with the others. That of a zero, a choice or an exponent does not."""
        return isinstance(self.value, float) and self.value != 0 and not self.exponent

    @property
    def stretch(self) -> float:
        """Without ranges: how many times wider than the usual step its own is, as a whole number's may be."""
        if not self.relative:
            return 1.0
        return max(1.0, (float(self.high) - float(self.low)) / (2 * STEP * abs(float(self.value or 0))))


@dataclass(frozen=True)
class StatedRange:
    key: str
    label: str
    unit: str
    value: float | str | None  # in the workbook
    distribution: str
    parameters: Mapping[str, float | str]
    basis: str = ""


@dataclass(frozen=True)
class Cause:
    message: str
    draws: int


@dataclass(frozen=True)
class Simulation:
    """Without ranges there are no draws and no `results`, and `sensitivity` covers every input and default."""

    path: str
    template: str
    version: int
    edition: str
    headline: tuple[Result, ...]
    sensitivity: Mapping[str, tuple[Swing, ...]]  # by headline result, the most telling figure first
    without_effect: tuple[str, ...] = ()  # the inputs that were moved, and moved no headline result
    ranges: tuple[StatedRange, ...] = ()
    ranges_from: str = ""
    draws: int = 0
    seed: int | None = None
    invalid_draws: int = 0
    invalid_causes: tuple[Cause, ...] = ()
    warnings: tuple[Cause, ...] = ()
    results: Mapping[str, Spread] = field(default_factory=dict)
    notices: tuple[str, ...] = ()
    software: Mapping[str, str] = field(default_factory=dict)

    def moving(self, result: Result) -> list[Swing]:
        """The figures that move a headline result, without those whose every step breaks a rule."""
        return [one for one in self.sensitivity[result.key] if one.swing]

    def to_dict(self) -> dict[str, Any]:
        found = asdict(self)
        for spread in found["results"].values():
            result = spread.pop("result")
            del spread["histogram"]
            spread |= {"workbook": result["value"], "label": result["label"], "unit": result["unit"]}
        return found
