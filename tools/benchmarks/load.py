"""A workbook with a pasted sheet of 100,000 x 8 cells: verified, regenerated and marked."""

import random
from pathlib import Path

import xlsxwriter

from benchmarks.timing import BASELINE, SAMPLE, STEERBOOK, measure, report
from steerbook.write.parts.document import Document

_ROWS = 100_000


def pasted(folder: Path) -> Path:
    """Two columns of text and six of numbers, as from a logger."""
    rng, data, path = random.Random(_ROWS), folder / "data.xlsx", folder / "pasted.xlsx"
    folder.mkdir(parents=True, exist_ok=True)
    with xlsxwriter.Workbook(data) as book:
        sheet = book.add_worksheet("Pasted")
        for row in range(_ROWS):
            sheet.write_row(row, 0, [f"Batch {row}", rng.choice("ABCD"), *(round(rng.random(), 6) for _ in range(6))])
    document, other = Document(SAMPLE.read_bytes()), Document(data.read_bytes())
    document.adopt(other)
    document.tabs += other.tabs
    path.write_bytes(document.finish(document.tabs[0]))
    return path


def run(folder: Path) -> None:
    path = pasted(folder)
    released = measure(*BASELINE, "verify", path)
    jobs = {
        "verify": ("verify", path),
        "regenerate": ("regenerate", path, "--out", folder / "regenerated"),
        "verify --mark": ("verify", path, "--mark", folder / "marked"),
    }
    for name, arguments in jobs.items():
        cost = measure(*STEERBOOK, *arguments)
        figures = f"{cost}, verify of release 0.1.0 {released}: ratio {cost.seconds / released.seconds:.2f} (target 2)"
        report(f"{name} with {_ROWS:,} x 8 pasted cells", figures, cost.seconds <= 2 * released.seconds)
