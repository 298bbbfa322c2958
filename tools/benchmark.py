"""Time whole steerbook processes side by side with headless LibreOffice. See docs/performance.md.

Run it with `python run.py benchmark`, on Linux or macOS, with LibreOffice installed.
"""

import argparse
import compileall
import csv
import os
import platform
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import openpyxl

import steerbook

STEERBOOK = (sys.executable, "-m", "steerbook")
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


def textile_workbooks(folder: Path, count: int) -> list[Path]:
    """All different, each with two overrides, and saved by openpyxl, which drops the stored values."""
    rng = random.Random(count)
    classes = next(field.choices for field in steerbook.describe("textile-dyes").inputs if field.key == "dye_class")
    for number in range(count):
        inputs = {
            "Qchem_yr": 10 ** rng.uniform(3, 6),
            "form": rng.choice(["solid", "liquid"]),
            "dye_class": rng.choice(classes),
        }
        inputs |= {"Vfabric": rng.uniform(3520, 50000), "operating_days": rng.randint(31, 295)}
        (built,) = steerbook.build("textile-dyes", inputs, out=folder / f"mill{number}.xlsx")
        openpyxl.load_workbook(built.path).save(built.path)
    return sorted(folder.glob("*.xlsx"))


def against_libreoffice(files: Sequence[Path], scratch: Path, repeats: int, target: int) -> None:
    office = (
        SOFFICE,
        f"-env:UserInstallation={(scratch / 'profile').as_uri()}",
        "--headless",
        "--convert-to",
        "xlsx",
        "--outdir",
        scratch / "recalculated",
    )
    measure(*office, files[0])  # its first start makes a profile
    ours, theirs = in_turn(repeats, lambda: measure(*STEERBOOK, "verify", *files), lambda: measure(*office, *files))
    if len(list((scratch / "recalculated").iterdir())) < len(files):
        raise SystemExit("LibreOffice did not convert every file")
    figures = (
        f"{ours.seconds:.2f} s, LibreOffice {theirs.seconds:.2f} s, "
        f"ratio {ours.seconds / theirs.seconds:.3f} (target 1/{target})"
    )
    report(f"verify {len(files)} textile", figures, ours.seconds * target <= theirs.seconds)


def screens(scratch: Path, count: int) -> Callable[[], Cost]:
    """A third of the screens vent through filters, each of which up to three screens share."""
    rng, listing, workbook = random.Random(count), scratch / f"{count}.csv", scratch / f"{count}.xlsx"
    with listing.open("w", newline="") as stream:
        writer = csv.writer(stream)
        writer.writerow(
            [
                "name",
                "tons_per_year",
                "tons_per_hour",
                "percent_fines",
                "moisture_percent",
                "control",
                "filter_name",
                "filter_cfm",
                "filter_hours",
            ]
        )
        for n in range(count):
            control = ["covered"] if n % 3 else ["central filter", f"F{n // 9}", 9000, 2000]
            writer.writerow(
                [
                    f"S{n}",
                    rng.randint(1000, 500000),
                    rng.randint(60, 400),
                    rng.randint(5, 60),
                    rng.randint(1, 55) / 10,
                    *control,
                ]
            )

    def job() -> Cost:
        build = measure(*STEERBOOK, "build", "aggregate-screening", "--inputs", listing, "--out", workbook)
        verify = measure(*STEERBOOK, "verify", workbook)
        return Cost(build.seconds + verify.seconds, max(build.megabytes, verify.megabytes))

    return job


def scaling(scratch: Path, repeats: int) -> None:
    small, large = in_turn(repeats, screens(scratch, 500), screens(scratch, 5000))
    figures = (
        f"500 in {small.seconds:.1f} s, 5,000 in {large.seconds:.1f} s, "
        f"ratio {large.seconds / small.seconds:.1f} (target 12)"
    )
    report("build and verify screens", figures, large.seconds <= 12 * small.seconds)
    report("memory for 5,000 screens", f"{large.megabytes:.0f} MB (target 1,000)", large.megabytes < 1000)


def refusals(sample: Path, scratch: Path) -> None:
    """Each file is a sound workbook, with something past a limit at the end of one sheet."""
    text = b'<row><c t="str"><v>' + b"x" * 30000 + b"</v></c></row>"
    extras = {
        "unpacked size": [(text * 35, 260)],
        "cells, after 225 MB of other content": [
            (text * 35, 225),
            (b"<row>" + b'<c t="n"><v>1</v></c>' * 1000 + b"</row>", 1001),
        ],
        "formula length": [(b"<row><c><f>" + b"1+" * 400000 + b"1</f></c></row>", 1)],
        "formula depth": [(b"<row><c><f>" + b"(" * 4000 + b"1" + b")" * 4000 + b"</f></c></row>", 1)],
    }
    for what, pieces in extras.items():
        with (
            zipfile.ZipFile(sample) as source,
            zipfile.ZipFile(scratch / "big.xlsx", "w", zipfile.ZIP_DEFLATED) as target,
        ):
            for name in source.namelist():
                start, end, rest = source.read(name).partition(
                    b"</sheetData>" if name.endswith("sheet2.xml") else b"\0\0\0"
                )
                with target.open(name, "w") as stream:
                    stream.write(start)
                    stream.writelines(piece for piece, count in (pieces if end else []) for _ in range(count))
                    stream.write(end + rest)
        (cost,) = in_turn(3, lambda: measure(*STEERBOOK, "verify", scratch / "big.xlsx", expect=2))
        report(
            f"refuse {what}",
            f"{cost.seconds:.2f} s, {cost.megabytes:.0f} MB (target 2 s, 300 MB)",
            cost.seconds <= 2 and cost.megabytes <= 300,
        )


def main() -> None:
    parts = ("one", "batch", "screens", "limits")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts, action="append", help="run this part alone; may be repeated")
    wanted = parser.parse_args().only or parts
    if not SOFFICE:
        raise SystemExit("The benchmark needs LibreOffice.")
    compileall.compile_dir(Path(steerbook.__file__).parent, quiet=1)  # as pip does when it installs
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        one = textile_workbooks(scratch / "one", 1)
        if "limits" in wanted:
            refusals(one[0], scratch)
        if "one" in wanted:
            against_libreoffice(one, scratch, 9, 3)
        if "screens" in wanted:
            scaling(scratch, 3)
        if "batch" in wanted:
            against_libreoffice(textile_workbooks(scratch / "batch", 200), scratch, 1, 5)


if __name__ == "__main__":
    main()
