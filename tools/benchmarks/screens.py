"""Building and verifying long lists."""

import csv
import random
from collections.abc import Callable, Sequence
from pathlib import Path

from benchmarks.timing import BASELINE, STEERBOOK, Cost, in_turn, measure, report

_USUAL, _MANY = 2000, 5000
_COLUMNS = "name tons_per_year tons_per_hour percent_fines moisture_percent control filter_name filter_cfm filter_hours"


def screens(scratch: Path, count: int, program: Sequence[str] = STEERBOOK) -> Callable[[], Cost]:
    """A third of the screens vent through filters, each of which up to three screens share."""
    rng, listing, workbook = random.Random(count), scratch / f"{count}.csv", scratch / f"{count}-{len(program)}.xlsx"
    with listing.open("w", newline="") as stream:
        writer = csv.writer(stream)
        writer.writerow(_COLUMNS.split())
        for n in range(count):
            control = ["covered"] if n % 3 else ["central filter", f"F{n // 9}", 9000, 2000]
            writer.writerow(
                [
                    f"S{n}",
                    rng.randint(1000, 500000),
                    rng.randint(60, 400),
                    rng.randint(5, 60),
                    rng.randint(11, 55) / 10,  # up to 1, a per cent might be a fraction, and build would ask
                    *control,
                ]
            )

    def job() -> Cost:
        build = measure(*program, "build", "aggregate-screening", "--inputs", listing, "--out", workbook)
        verify = measure(*program, "verify", workbook)
        return Cost(build.seconds + verify.seconds, build.cpu + verify.cpu, max(build.megabytes, verify.megabytes))

    return job


def run(folder: Path) -> None:
    now, then = in_turn(3, screens(folder, _USUAL), screens(folder, _USUAL, BASELINE))
    figures = f"{now}, release 0.1.0 {then}: ratio {now.seconds / then.seconds:.2f} (target 0.5)"
    report(f"build and verify {_USUAL:,} screens", figures, now.seconds <= then.seconds / 2)
    few, many = in_turn(1, screens(folder, _MANY // 10), screens(folder, _MANY))
    figures = f"{many}, a tenth of them {few}: ratio {many.seconds / few.seconds:.1f} (target 12, and 1,000 MB)"
    report(f"build and verify {_MANY:,} screens", figures, many.seconds <= 12 * few.seconds and many.megabytes < 1000)
