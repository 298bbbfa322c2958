"""What an audit reports."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any, Literal, get_args

from steerbook.excel.address import Address
from steerbook.excel.values import Plain, counted, percent_change, rounded

Severity = Literal["error", "warning", "note"]
Verdict = Literal["verified", "failed", "blank", "unreadable"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "note")


@dataclass(frozen=True)
class Effect:
    """One headline result with the finding's cause alone, and without it. None is a result that is withheld."""

    result: str
    unit: str
    submitted: Plain
    honest: Plain
    percent: float | None

    @staticmethod
    def of(result: str, unit: str, submitted: Plain, honest: Plain) -> "Effect":
        return Effect(result, unit, submitted, honest, percent_change(honest, submitted))

    @property
    def direction(self) -> int:
        """-1 where the submitted number is the lower, 1 where it is the higher, and 0 unless both are numbers."""
        if isinstance(self.submitted, int | float) and isinstance(self.honest, int | float):
            return (self.submitted > self.honest) - (self.submitted < self.honest)
        return 0

    @property
    def size(self) -> float:
        """In per cent. A result that appears, vanishes or leaves zero counts as 100."""
        return 100.0 if self.percent is None else abs(self.percent)

    def __str__(self) -> str:
        change = "" if self.percent is None else f" ({'+' * (self.percent > 0)}{float(f'{self.percent:.3g}'):,.12g} %)"
        if self.honest is None:
            return f"{self.result} is {rounded(self.submitted)} {self.unit} instead of no result"
        return f"{self.result} is {rounded(self.submitted)} instead of {rounded(self.honest)} {self.unit}{change}"


def _largest(effects: Iterable[Effect]) -> Effect | None:
    """One that can be put in per cent, if there is any. A rise has no limit, so a fall by half goes before it."""
    return max(effects, key=lambda e: (e.percent is not None, (e.percent or 0) <= -50, e.size), default=None)


@dataclass(frozen=True)
class Finding:
    code: str
    severity: Severity
    sheet: str | None
    cell: str | None
    message: str
    found: Plain = None
    expected: Plain = None
    effects: tuple[Effect, ...] | None = None  # None where they were not or cannot be computed
    basis: str | None = None
    lowers_results: bool | None = None

    @property
    def place(self) -> str:
        return "!".join(filter(None, (self.sheet, self.cell)))

    @property
    def ranked_effects(self) -> list[Effect]:
        """Lowered results first, then by size, so that a shortened list keeps what an auditor looks for."""
        return sorted(self.effects or (), key=lambda e: (e.direction >= 0, -e.size))

    @property
    def largest_effect(self) -> Effect | None:
        return _largest(self.ranked_effects)


def by_weight(findings: Iterable[Finding]) -> list[Finding]:
    """Errors, warnings, notes; and of each, those that move a result most first."""

    def weight(one: Finding) -> tuple[int, float]:
        return SEVERITIES.index(one.severity), -effect.size if (effect := one.largest_effect) else 0

    return sorted(findings, key=weight)


def finding(code: str, severity: Severity, at: Address | str | None, message: str, **details: Any) -> Finding:
    """`at` is a cell, a sheet, or None for the whole file."""
    sheet, cell = (at.sheet, at.cell) if isinstance(at, Address) else (at, None)
    if details.get("effects") is not None:
        details["lowers_results"] = any(effect.direction < 0 for effect in details["effects"])
    return Finding(code, severity, sheet, cell, message, **details)


def warning(at: Address | str | None, message: str, **details: Any) -> Finding:
    """Of something that hides or misstates what the workbook holds."""
    return finding("hidden-content", "warning", at, message, **details)


@dataclass(frozen=True)
class Figure:
    """A result as a summary shows it."""

    key: str
    label: str
    value: Plain
    unit: str
    headline: bool = False


@dataclass(frozen=True)
class Verification:
    path: str
    template: str | None
    verdict: Verdict
    inputs: Mapping[str, Any] = field(default_factory=dict)
    results: Mapping[str, Any] = field(default_factory=dict)
    findings: tuple[Finding, ...] = ()
    summary: tuple[Figure, ...] = ()
    units: Mapping[str, str] = field(default_factory=dict)  # by key, and by table[column]
    site: str | None = None  # the chemical or site, and the company, as typed
    edition: str | None = None  # of the master that gave the honest results
    built_from: str | None = None  # the version and the edition that the workbook was found to have
    date: str | None = None  # of the assessment, as typed

    def count(self, severity: Severity) -> int:
        return sum(item.severity == severity for item in self.findings)

    @property
    def largest_effect(self) -> Effect | None:
        """Of the gravest findings that have any, so that an override with a basis does not outweigh an edit."""
        effects = [(one.severity, effect) for one in by_weight(self.findings) if (effect := one.largest_effect)]
        return _largest(effect for severity, effect in effects if severity == effects[0][0])

    def to_dict(self) -> dict[str, Any]:
        names = ("path", "template", "verdict", "site", "date", "built_from", "edition", "inputs", "results")
        head = {name: getattr(self, name) for name in names}
        return head | {"findings": [asdict(item) for item in self.findings]}


def tally(verifications: Sequence[Verification]) -> str:
    verdicts = Counter(one.verdict for one in verifications)
    parts = ", ".join(f"{verdicts[verdict]:,} {verdict}" for verdict in get_args(Verdict) if verdicts[verdict])
    return f"{counted(len(verifications), 'workbook')}: {parts}."


def worst_first(verifications: Iterable[Verification]) -> list[Verification]:
    order = ("failed", "unreadable", "verified", "blank")

    def weight(one: Verification) -> tuple[float, ...]:
        size = effect.size if (effect := one.largest_effect) else 0
        return order.index(one.verdict), not (one.count("error") or one.count("warning")), -size, -one.count("warning")

    return sorted(verifications, key=weight)


def exit_status(verifications: Iterable[Verification]) -> int:
    return max(({"failed": 1, "unreadable": 2}.get(one.verdict, 0) for one in verifications), default=0)
