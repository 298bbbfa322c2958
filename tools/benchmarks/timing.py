"""Timing whole processes."""

import os
import shutil
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import NamedTuple

STEERBOOK = (sys.executable, "-m", "steerbook")
BASELINE = ("env", f"PYTHONPATH={os.environ.get('STEERBOOK_BASELINE')}/builder", *STEERBOOK)  # release 0.1.0
SOFFICE = shutil.which("soffice") or shutil.which("libreoffice")
SAMPLE = Path(__file__).parents[2] / "tests" / "fixtures" / "format-1" / "textile-dyes.xlsx"  # both releases read it
# A process's peak memory counts what its parent held, so a small one stands between.
_METER = """
import os, sys, time
quiet = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
start = time.perf_counter()
_, status, used = os.wait4(os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ, file_actions=quiet), 0)
print(os.waitstatus_to_exitcode(status), time.perf_counter() - start, used.ru_utime + used.ru_stime, used.ru_maxrss)
"""


class Cost(NamedTuple):
    seconds: float
    cpu: float  # seconds, of all its processes
    megabytes: float  # of the largest

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s ({self.cpu:.2f} s of CPU, {self.megabytes:,.0f} MB)"


def measure(*command: object, expect: int = 0) -> Cost:
    words = list(map(str, command))
    status, seconds, cpu, peak = map(float, subprocess.check_output([sys.executable, "-c", _METER, *words]).split())
    if status != expect:
        raise SystemExit(f"{' '.join(words[:8])} ended with status {status:.0f}")
    return Cost(seconds, cpu, peak / (1 << (20 if sys.platform == "darwin" else 10)))


def in_turn(repeats: int, *jobs: Callable[[], Cost]) -> list[Cost]:
    """The median times and the peak memory of each job. They take turns, so that a slow minute hits them alike."""
    runs = [[job() for job in jobs] for _ in range(repeats)]
    figures = (zip(*own, strict=True) for own in zip(*runs, strict=True))
    return [Cost(median(seconds), median(cpu), max(megabytes)) for seconds, cpu, megabytes in figures]


def report(what: str, figures: str, met: bool) -> None:
    print(f"{'met' if met else 'MISSED':7}{what}: {figures}", flush=True)


def recalculating(scratch: Path, *files: Path) -> Callable[[], Cost]:
    """LibreOffice, with a warm profile, converting files that have no stored values."""
    profile, out = f"-env:UserInstallation={(scratch / 'profile').as_uri()}", scratch / "recalculated"
    office = (SOFFICE, profile, "--headless", "--convert-to", "xlsx", "--outdir", out)
    measure(*office, SAMPLE)

    def job() -> Cost:
        shutil.rmtree(out)
        cost = measure(*office, *files)
        if not all((out / file.name).exists() for file in files):
            raise SystemExit("LibreOffice did not convert every file")
        return cost

    return job
