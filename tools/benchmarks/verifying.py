"""Verifying one workbook, and a batch, beside LibreOffice recalculating them."""

import random
from collections.abc import Sequence
from pathlib import Path

import openpyxl

import steerbook
from benchmarks.timing import STEERBOOK, in_turn, measure, recalculating, report

_BATCH = 200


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
    ours, theirs = in_turn(repeats, lambda: measure(*STEERBOOK, "verify", *files), recalculating(scratch, *files))
    figures = (
        f"{ours}, LibreOffice {theirs}: {theirs.seconds / ours.seconds:.1f} times its rate (target {target}), "
        f"{theirs.cpu / ours.cpu:.1f} times by CPU"
    )
    report(f"verify {len(files)} textile", figures, ours.seconds * target <= theirs.seconds)


def run(folder: Path) -> None:
    against_libreoffice(textile_workbooks(folder / "one", 1), folder, 9, 5)
    against_libreoffice(textile_workbooks(folder / "batch", _BATCH), folder, 3, 30)
