"""Building and verifying long lists."""

import csv
import random
from collections.abc import Callable, Sequence
from pathlib import Path

from benchmarks.timing import BASELINE, STEERBOOK, Cost, in_turn, measure, report


def screens(scratch: Path, count: int, program: Sequence[str] = STEERBOOK) -> Callable[[], Cost]:
    """A third of the screens vent through filters, each of which up to three screens share."""
    rng, listing, workbook = random.Random(count), scratch / f"{count}.csv", scratch / f"{count}-{len(program)}.xlsx"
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
                    rng.randint(11, 55) / 10,  # up to 1, a per cent might be a fraction, and build would ask
                    *control,
                ]
            )

    def job() -> Cost:
        build = measure(*program, "build", "aggregate-screening", "--inputs", listing, "--out", workbook)
        verify = measure(*program, "verify", workbook)
        return Cost(build.seconds + verify.seconds, max(build.megabytes, verify.megabytes))

    return job


def run(folder: Path) -> None:
    now, then = in_turn(2, screens(folder, 2000), screens(folder, 2000, BASELINE))
    figures = f"{now.seconds:.1f} s, release 0.1.0 {then.seconds:.1f} s, ratio {now.seconds / then.seconds:.2f}"
    report("build and verify 2,000 screens", f"{figures} (target 0.5)", now.seconds <= then.seconds / 2)
    small, large = in_turn(1, screens(folder, 500), screens(folder, 5000))
    figures = (
        f"500 in {small.seconds:.1f} s, 5,000 in {large.seconds:.1f} s, "
        f"ratio {large.seconds / small.seconds:.1f} (target 12)"
    )
    report("build and verify screens", figures, large.seconds <= 12 * small.seconds)
    report("memory for 5,000 screens", f"{large.megabytes:.0f} MB (target 1,000)", large.megabytes < 1000)
