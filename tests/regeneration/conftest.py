import pytest

import steerbook
from support.workbooks import Rows, cell, editing, figure


@pytest.fixture(scope="session")
def new(tmp_path_factory):
    """An edition with changed figures, and with rows that move others down."""
    path = tmp_path_factory.mktemp("master") / "new.xlsx"
    steerbook.init_defaults(path)
    with editing(path) as book:
        cell(book, "edition").value = "2027.1"
        figure(book, "Fequipment_cleaning").value = 0.02
        figure(book, "dye_classes", "reactive", "fixation").value = 0.7
        Rows(book, "dye_forms").append(
            {"key": "paste", "chemical_fraction": 0.5, "dye_on_fabric": 0.1, "source": "Trial"}
        )
        Rows(book, "trace_substances").append({"key": "Vanadium", "ppmw": 100, "source": "Trial"})
    return path
