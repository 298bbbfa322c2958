"""A whole assessment: building and verifying it beside LibreOffice's recalculation, and at ten times the size."""

import json
import re
import zipfile
from collections.abc import Callable
from pathlib import Path

from benchmarks.timing import STEERBOOK, Cost, in_turn, measure, recalculating, report

_OPERATIONS, _GROWTH, _MOST_GROWTH = 10, 10, 12
_SCENARIO = "waterborne-formulation-volatile"  # it brings eight activities
_MORE = ("sampling liquid raw material", "cleaning a small vessel")


def _inputs(folder: Path, count: int) -> Path:
    """Ten activities in each operation. One operation in ten supplies the other nine."""
    operations, activities = [], []
    for number in range(count):
        name, first = f"Plant {number}", number - number % _OPERATIONS
        link = {"share": 10 / count} if number == first else {"share": 1 / count, "after": f"Plant {first}"}
        operations.append({"name": name, "scenario": _SCENARIO} | link)
        activities += [{"operation": name, "activity": activity} for activity in _MORE]
    path = folder / f"{count}.json"
    chemical = {"Qchem_yr": 2e6 * count, "MW": 200, "VP": 0.1}
    path.write_text(json.dumps(chemical | {"operations": operations, "activities": activities}), encoding="utf-8")
    return path


def _without_values(path: Path) -> Path:
    """LibreOffice trusts stored values, and recalculates only a file that has none."""
    bare = path.with_stem("bare")
    with zipfile.ZipFile(path) as source, zipfile.ZipFile(bare, "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            target.writestr(name, re.sub(rb"</f><v>[^<]*</v>", b"</f>", source.read(name)))
    return bare


def _jobs(folder: Path, count: int) -> tuple[Callable[[], Cost], Callable[[], Cost]]:
    inputs, workbook = _inputs(folder, count), folder / f"{count}.xlsx"
    return (
        lambda: measure(*STEERBOOK, "build", "assessment", "--inputs", inputs, "--out", workbook),
        lambda: measure(*STEERBOOK, "verify", workbook),
    )


def run(folder: Path) -> None:
    build, verify = _jobs(folder, _OPERATIONS)
    build()
    *small, theirs = in_turn(3, build, verify, recalculating(folder, _without_values(folder / f"{_OPERATIONS}.xlsx")))
    large = in_turn(1, *_jobs(folder, _OPERATIONS * _GROWTH))
    for verb, ours, grown in zip(("build", "verify"), small, large, strict=True):
        figures = f"{ours}, LibreOffice {theirs}: ratio {ours.seconds / theirs.seconds:.2f} (target 1)"
        report(f"{verb} 10 operations with 100 activities", figures, ours.seconds < theirs.seconds)
        ratio = grown.seconds / ours.seconds
        figures = f"{grown}: {ratio:.1f} times as long (target {_MOST_GROWTH})"
        report(f"{verb} ten times that", figures, ratio <= _MOST_GROWTH)
