"""Comparing a workbook's results with the second opinion."""

import math
import random

from second_opinion import METHODS, random_assessments
from second_opinion.common import Starts


def seeded_cases(template, count, seed=2015):
    rng = random.Random(f"{template} {seed}")
    method = random_assessments if template == "assessment" else METHODS[template]
    return [method.random_inputs(rng) for _ in range(count)]


def disagreements(results, expected, place=""):
    for key, wanted in expected.items():
        # A model with one value has one key, and the second opinion gives it under both cases.
        found = results[key if key in results else key.rpartition("_")[0]]
        if isinstance(wanted, list):
            assert len(found) == len(wanted), key
            for number, (row, wanted_row) in enumerate(zip(found, wanted, strict=True)):
                yield from disagreements(row, wanted_row, f"{key}[{number}].")
        elif not _agree(found, wanted):
            yield f"{place}{key}: {found!r}, not {wanted!r}"


def _agree(found, wanted):
    if wanted is str or isinstance(wanted, Starts):
        return isinstance(found, str) and (wanted is str or found.startswith(wanted))
    if isinstance(wanted, int | float) and isinstance(found, int | float):
        return math.isclose(found, wanted, rel_tol=1e-9) or (0 in (found, wanted) and abs(found - wanted) < 1e-12)
    return found == wanted
