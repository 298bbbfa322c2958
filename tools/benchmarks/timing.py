"""Timing whole processes."""

import os
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

STEERBOOK = (sys.executable, "-m", "steerbook")
BASELINE = ("env", f"PYTHONPATH={os.environ.get('STEERBOOK_BASELINE')}/builder", *STEERBOOK)  # release 0.1.0
SOFFICE = shutil.which("soffice") or shutil.which("libreoffice")


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def measure(*command: object, expect: int = 0) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != expect:
        raise SystemExit(f"{command[:5]} ended with status {process.returncode}")
    return Cost(time.perf_counter() - start, usage.ru_maxrss / (1 << (20 if sys.platform == "darwin" else 10)))


def in_turn(repeats: int, *jobs: Callable[[], Cost]) -> list[Cost]:
    """The median time and the peak memory of each job. They take turns, so that a slow minute hits them alike."""
    runs = [[job() for job in jobs] for _ in range(repeats)]
    return [
        Cost(statistics.median(c.seconds for c in own), max(c.megabytes for c in own))
        for own in zip(*runs, strict=True)
    ]


def report(what: str, figures: str, met: bool) -> None:
    print(f"{'met' if met else 'MISSED':7}{what}: {figures}", flush=True)


def office(scratch: Path) -> tuple[object, ...]:
    """The command that recalculates the files put after it, into scratch/recalculated."""
    profile = f"-env:UserInstallation={(scratch / 'profile').as_uri()}"
    return (SOFFICE, profile, "--headless", "--convert-to", "xlsx", "--outdir", scratch / "recalculated")
