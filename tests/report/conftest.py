import pytest

import steerbook
from support.reports import LINK, SCRIPT
from support.workbooks import cell, editing


@pytest.fixture
def submissions(tmp_path):
    folder = tmp_path / "in"
    inputs = {"Qchem_yr": 1e4, "dye_class": "reactive", "subject": LINK, "Fdye": 0.5, "Fdye_basis": SCRIPT}
    steerbook.build("textile-dyes", inputs, out=folder / "=honest.xlsx")
    with editing(folder / "=honest.xlsx", folder / "edited.xlsx") as book:
        cell(book, "dyebath_release").value = 2.56
        book["Inputs"]["K1"] = LINK
        book["Releases"].row_dimensions[cell(book, "dyebath_release").row].hidden = True
    (folder / "empty.xlsx").touch()
    return folder
