"""Many cases at once: a sweep beside release 0.1.0's `compute()` and beside plain NumPy, and large simulations."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas

import steerbook
from benchmarks.timing import STEERBOOK, measure, report
from steerbook.template.catalog import Catalog

CASES, ONE_BY_ONE, DRAWS = 100_000, 200, 100_000
FIXATION = {"unknown": 0.7, "reactive": 0.75, "direct": 0.88, "vat": 0.85}
CONTROL = {"none": 0.0, "filter": 0.99, "cyclone": 0.8}
RANGES = """key,distribution,low,mode,high,gm,gsd
Qchem_yr,triangular,500000,1000000,2000000,,
VP,lognormal,,,,0.1,2
MW,uniform,180,,220,,
BW,lognormal,,,,70,1.2
operations[2].share,uniform,0.4,,0.8,,
"""
_COMPUTE = """
import json, sys, time, steerbook
cases = json.load(sys.stdin)
steerbook.compute("textile-dyes", cases[0])
start = time.perf_counter()
for case in cases:
    steerbook.compute("textile-dyes", case)
print((time.perf_counter() - start) / len(cases))
"""


def textile_cases() -> pandas.DataFrame:
    rng = np.random.default_rng(15)
    columns = {
        "name": [f"Chemical {number}" for number in range(CASES)],
        "Qchem_yr": 10 ** rng.uniform(2, 7, CASES),
        "form": rng.choice(["solid", "liquid"], CASES),
        "dye_class": rng.choice(list(FIXATION), CASES),
        "dust_control_device": rng.choice(list(CONTROL), CASES),
        "Fchem_dye": rng.uniform(0.05, 1, CASES),
        "Vfabric": rng.uniform(1000, 20_000, CASES),
    }
    return pandas.DataFrame(columns)


def in_plain_numpy(cases: pandas.DataFrame) -> dict[str, Any]:
    """The scenario's equations as one would write them by hand: no checks of inputs, no warnings, nothing withheld."""

    def nearest(numbers: Any) -> Any:
        return np.maximum(1, np.floor(numbers.round(9) + 0.5))

    annual, fraction, fabric = (cases[key].to_numpy() for key in ("Qchem_yr", "Fchem_dye", "Vfabric"))
    solid = (cases["form"] == "solid").to_numpy()
    fixation, control = (
        cases["dye_class"].map(FIXATION).to_numpy(),
        cases["dust_control_device"].map(CONTROL).to_numpy(),
    )
    formulation = fabric * 0.3 * np.where(solid, 0.05, 0.1)
    rate, drum = formulation * fraction, 132.5 * fraction
    sites = nearest(annual / rate / 157)
    days = nearest(annual / sites / rate)
    containers = np.maximum(1, np.ceil((rate * days / drum).round(9)))
    residue, residue_days = np.where(containers < days, drum, rate) * 0.03, np.minimum(containers, days)
    dust, bath, cleaning = rate * 0.005 * solid, rate * (1 - fixation), rate * 0.01
    found = {
        **{"Qchem_site_day": rate, "Nsites": sites, "TIMEoperating_days": days, "Ncontainers": containers},
        **{"dust_release": dust * (1 - control), "dust_captured": dust * control, "container_release": residue},
        **{"dyebath_release": bath, "cleaning_release": cleaning},
        "total_release_annual": sites * ((dust + bath + cleaning) * days + residue * residue_days),
    }
    intakes = {"machine_dermal{}": (0.7 * 1070 * fraction * 0.06, days)}
    for activity, handled, count in (("unloading", formulation, days), ("container", residue / fraction, residue_days)):
        for case, factor, film in (("low", 0.0477, 0.7), ("high", 0.161, 2.1)):
            inhaled = np.where(handled.round(9) <= 54, handled * factor, 15 * 1.25 * 8) * fraction * solid
            intakes[f"{activity}_inhalation{{}}_{case}"] = inhaled, count
            intakes[f"{activity}_dermal{{}}_{case}"] = np.where(solid, 3100, film * 1070) * fraction, count
    for key, (intake, count) in intakes.items():
        lifelong = intake * np.minimum(count, 250) * 40 / 70 / 365
        doses = {"": intake, "_apdr": intake / 70, "_add": lifelong / 40, "_ladd": lifelong / 70}
        found |= {key.format(name): dose for name, dose in doses.items()}
    return found


def seconds(job: Callable[[], object], repeats: int = 3) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def sweeps(folder: Path) -> None:
    cases = textile_cases()
    release = os.environ | {"PYTHONPATH": f"{os.environ['STEERBOOK_BASELINE']}/builder"}
    some = cases.drop(columns="name").head(ONE_BY_ONE).to_json(orient="records")
    each = float(subprocess.check_output([sys.executable, "-c", _COMPUTE], input=some, env=release, text=True))
    swept, plain = steerbook.sweep("textile-dyes", cases), in_plain_numpy(cases)
    if wrong := [key for key in plain if not np.allclose(swept[key], plain[key], rtol=1e-9, atol=0)]:
        raise SystemExit(f"The sweep and plain NumPy differ in {wrong}")
    ours, by_hand = seconds(lambda: steerbook.sweep("textile-dyes", cases)), seconds(lambda: in_plain_numpy(cases))
    figures = (
        f"{ours:.2f} s for {len(swept.columns)} columns, {each * CASES / ours:,.0f} times the rate of compute() "
        f"({each * 1000:.1f} ms a case; target 500); {ours / by_hand:.0f} times as long as {len(plain)} results "
        f"in plain NumPy ({by_hand:.3f} s)"
    )
    report(f"Sweep of {CASES:,} textile cases", figures, each * CASES / ours >= 500)
    cases.to_csv(folder / "cases.csv", index=False)
    cost = measure(*STEERBOOK, "sweep", "textile-dyes", "--cases", folder / "cases.csv", "--out", folder / "out.csv")
    print(f"{'':7}The same as a command, from CSV to CSV: {cost}")


def simulations(folder: Path) -> None:
    (built,) = steerbook.build("assessment", Catalog().example("assessment"), out=folder)
    (folder / "ranges.csv").write_text(RANGES)
    command = (*STEERBOOK, "simulate", built.path, "--ranges", folder / "ranges.csv", "--draws")
    few, many = measure(*command, DRAWS), measure(*command, 10 * DRAWS)
    report(f"{DRAWS:,} draws of the example assessment", f"{few} (target 1,000 MB)", few.megabytes < 1000)
    slower, larger = many.seconds / few.seconds, many.megabytes / few.megabytes
    figures = f"{many}: {slower:.1f} times as long (target 12), in {larger:.2f} times the memory (target 2)"
    report(f"{10 * DRAWS:,} draws", figures, slower <= 12 and larger <= 2)
    if invalid := steerbook.simulate(built.path, folder / "ranges.csv", draws=2000).invalid_causes:
        raise SystemExit(f"Invalid draws cost less than valid ones, and some were timed: {invalid[0].message}")


def run(folder: Path) -> None:
    sweeps(folder)
    simulations(folder)
