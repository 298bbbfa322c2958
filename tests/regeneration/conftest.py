import pytest

import steerbook
from support.workbooks import Rows, cell, editing, figure

LINES = """
title: Residues
version: 1
description: A table for reading, with figures that no other table shows.
headline: [total]
sections:
  - title: Vats
    table: vats
    inputs:
      - {name: name, label: Vat, type: text, required: true}
      - {name: kg, label: Contents, unit: kg, range: above 0, required: true}
  - title: Totals
    calculations:
      - {name: total, label: Contents, formula: "SUM(vats[kg])", unit: kg, source: Trial}
      - {name: share, label: Share left, formula: Fequipment_cleaning, unit: "-", source: Trial}
  - title: Residues
    table: residues
    mirrors: {vats: 1}
    lines: vats_rows
    reported: true
    calculations:
      - {name: vat, label: Vat, type: text, when: row_number <= vats_rows, formula: "INDEX(vats[name], row_number)"}
      - {name: left, label: Left, when: vat <> "", formula: "INDEX(vats[kg], row_number) * share", unit: kg}
"""


@pytest.fixture(scope="session")
def new(tmp_path_factory):
    """An edition with changed figures, and with rows that move others down."""
    path = tmp_path_factory.mktemp("master") / "new.xlsx"
    steerbook.init_defaults(path)
    with editing(path) as book:
        cell(book, "edition").value = "2027.1"
        figure(book, "Fequipment_cleaning").value = 0.02
        figure(book, "dye_classes", "reactive", "fixation").value = 0.7
        for category in range(1, 10):
            figure(book, "size_categories", str(category), "under_1").value = 0.01
        Rows(book, "dye_forms").append(
            {"key": "paste", "chemical_fraction": 0.5, "dye_on_fabric": 0.1, "source": "Trial"}
        )
        Rows(book, "trace_substances").append({"key": "Vanadium", "ppmw": 100, "source": "Trial"})
    return path


@pytest.fixture
def vats(tmp_path):
    """A small workbook with a list. Its template is in its folder."""
    (tmp_path / "lines.yaml").write_text(LINES)
    rows = [{"name": "Vat", "kg": 100}, {"name": "Vat", "kg": 300}]
    steerbook.build("lines", {"vats": rows}, templates=tmp_path, out=tmp_path / "vats.xlsx")
    return tmp_path / "vats.xlsx"
