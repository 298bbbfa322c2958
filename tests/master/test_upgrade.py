"""A keeper's master beside the shipped one: its units, and the defaults that came after it."""

import shutil
from pathlib import Path

import pytest

import steerbook
from support.stored import stored_results
from support.workbooks import Rows, accusations, cell, editing, figure, master_with, verified

STORED = Path(__file__).parents[1] / "fixtures" / "format-1" / "defaults.xlsx"
MILL = {"Qchem_yr": 10000, "dye_class": "ours"}


@pytest.fixture
def earlier(tmp_path):
    """A master of release 0.1.0, with a figure changed and a row added."""
    path = shutil.copy(STORED, tmp_path / "ours.xlsx")
    with editing(path) as book:
        cell(book, "edition").value = "ours 3"
        figure(book, "Fequipment_cleaning").value = 0.02
        rows = Rows(book, "dye_classes")
        rows.append({column: rows(0, column).value for column in rows.columns} | {"key": "ours", "fixation": 0.5})
    return path


def test_an_earlier_master_keeps_its_figures_and_is_lent_the_later_ones(earlier, tmp_path):
    assert steerbook.check_defaults(earlier) == []
    (built,) = steerbook.build("textile-dyes", MILL, defaults=earlier, out=tmp_path)
    shown = stored_results(built.path)
    assert (shown["cleaning_release"], shown["dyebath_release"]) == pytest.approx((102.375 * 0.02, 102.375 * 0.5))
    assert accusations(verified(built.path, defaults=earlier)) == []
    assert all(steerbook.describe(name, defaults=earlier).inputs for name in steerbook.list_templates())


def test_an_earlier_master_can_be_written_anew_with_all_that_it_was_lent(earlier, cli):
    assert cli("defaults", "init", "new.xlsx", "--earlier", earlier).status == 0
    assert {difference.change for difference in steerbook.diff_defaults(earlier, "new.xlsx")} == {"added"}
    results = [steerbook.compute("textile-dyes", MILL, defaults=master) for master in (earlier, "new.xlsx")]
    assert results[0] == results[1]


def test_a_default_that_its_keeper_deleted_is_not_lent(earlier):
    with editing(earlier) as book:
        row = figure(book, "Vfabric")
        row.parent.delete_rows(row.row)
    assert "The key Vfabric" in steerbook.check_defaults(earlier)[0].message


@pytest.mark.parametrize("format", [1, 2])
def test_a_changed_unit_is_refused_and_a_respelt_one_is_not(format, earlier, tmp_path):
    path = earlier if format == 1 else master_with(tmp_path / "new.xlsx")
    with editing(path) as book:
        weight = figure(book, "BW")
        weight.value, weight.offset(column=1).value = 154, "lb"
        figure(book, "Vfabric").offset(column=1).value = "KG / site-day"
        columns = Rows(book, "table_columns")
        columns(next(n for n in range(len(columns)) if columns(n, "column").value == "gallons"), "unit").value = "L"
    faults = steerbook.check_defaults(path)
    assert [fault.place for fault in faults] == [f"exposure!{weight.coordinate}", "table_columns"]
    with pytest.raises(steerbook.SteerbookError, match='BW is "lb", but the equations take "kg"'):
        steerbook.compute("textile-dyes", {"Qchem_yr": 1}, defaults=path)
