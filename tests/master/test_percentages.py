"""A figure of the master that is shown as a percentage."""

import pytest

import steerbook
from support.workbooks import editing, figure, master_with


def shown_as_percent(path, **values):
    with editing(master_with(path)) as book:
        for key, value in values.items():
            figure(book, key).value, figure(book, key).number_format = value, "0%"
    return path


def test_it_is_read_as_it_is_shown_in_per_cent_and_as_a_fraction_elsewhere(tmp_path):
    master = shown_as_percent(tmp_path / "a.xlsx", fines_limit=0.7, Fequipment_cleaning=0.07)
    row = {"name": "S", "tons_per_year": 1000, "percent_fines": 60, "moisture_percent": 1.2}
    # 60 % of fines is below a limit of 70 %, so the factor is 0.015 lb/ton.
    assert steerbook.compute("aggregate-screening", {"screens": [row]}, defaults=master)["total_pm10_lb_yr"] == 15
    dyes = steerbook.compute("textile-dyes", {"Qchem_yr": 1e4, "dye_class": "reactive"}, defaults=master)
    assert dyes["Fequipment_cleaning"] == 0.07


def test_it_is_refused_where_the_unit_has_no_percentages(tmp_path):
    with pytest.raises(steerbook.SteerbookError, match='BW: "7000%" is a percentage'):
        steerbook.compute("dust-transfer", {}, defaults=shown_as_percent(tmp_path / "a.xlsx", BW=70))
