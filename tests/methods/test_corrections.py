"""A result that differs from the first release's is given its own cause, and no other."""

from pathlib import Path

import pytest

import steerbook
from support.workbooks import editing, type_in

STORED = Path(__file__).parents[1] / "fixtures" / "format-1"
# These replace or clear what the stored workbook holds.
YEAR = {"Qchem_yr": 250_000, "Nsites": 1, "operating_days": 250, "daily_rate": None, "process_type": None}
DRUMS = YEAR | {"Fchem": 1, "unloading": "yes", "container": None}


@pytest.mark.parametrize(
    ("template", "inputs", "causes"),
    [
        (
            "operation",
            DRUMS | {"form": "liquid", "VP": 28, "X": 0.1, "received_gallons": 5},
            {"loading_vapor_worst": "product's own Xproduct", "container_residue_worst": "A typed volume"},
        ),
        (
            "operation",
            DRUMS | {"Qchem_yr": 10_000, "equipment_cleaning": "yes"},
            {"equipment_inhalation_worst": "not the residue", "unloading_inhalation_worst": "working day's share"},
        ),
        ("fugitive-dust", {}, {"total_pm25_tpy": "their own equation"}),
    ],
)
def test_a_move_has_its_own_cause_alone(template, inputs, causes, tmp_path):
    with editing(STORED / f"{template}.xlsx", tmp_path / "old.xlsx") as book:
        type_in(book, inputs)
    (found,) = steerbook.regenerate(tmp_path / "old.xlsx", dry_run=True)
    given = {change.result: change.causes for change in found.changes}
    for result, words in causes.items():
        assert [words in cause for cause in given[result]] == [True], given[result]
