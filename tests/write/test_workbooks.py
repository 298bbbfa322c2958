"""The built files themselves."""

import os
import re
from pathlib import Path

import openpyxl
import pytest
from openxml_audit import OpenXmlValidator

import steerbook
from support.office import convert
from support.stored import error_values, stored_results
from support.workbooks import Rows, cell, editing, master_with, parts, type_in, verified

TEMPLATES = list(steerbook.list_templates())
USUAL = ("aggregate-screening", "operation", "particle-size")  # lists, a mirror, forms and both kinds of chart
WRONG = [
    ("Vfabric", "a lot", "Fix: not a number"),
    ("Vfabric", "9100", "Fix: not a number"),
    ("Vfabric", True, "Fix: "),
    ("Vfabric", "#N/A", "Fix: holds an error value"),
    ("Fchem_dye", 75, "Fix: must be above 0 and at most 1 (for 75 %, enter 0.75)"),
    ("Qchem_yr", -5, "Fix: must be above 0"),
    ("operating_days", 157.5, "Fix: must be a whole number"),
    ("form", "gel", "Fix: pick from the list"),
    ("form", "s*", "Fix: pick from the list"),
    ("Qchem_yr", None, "Fix: required"),
]


@pytest.mark.parametrize("template", TEMPLATES)
def test_a_blank_workbook_is_blank_and_shows_no_error_value(template, built):
    path = built(template)
    assert not error_values(path)
    assert stored_results(path)["state_message"].startswith("Nothing is entered yet")
    found = verified(path)
    assert (found.verdict, found.findings, found.inputs) == ("blank", (), {})


@pytest.mark.parametrize("template", TEMPLATES)
def test_an_example_verifies_with_no_warning(template, built):
    path = built(f"{template}-example")
    assert not error_values(path)
    found = verified(path)
    assert (found.verdict, [f.message for f in found.findings if f.severity != "note"]) == ("verified", [])


@pytest.mark.parametrize(
    "template", [pytest.param(t, marks=[pytest.mark.exhaustive] * (t not in USUAL)) for t in TEMPLATES]
)
def test_an_example_passes_the_open_xml_schema(template, built):
    assert [str(error) for error in OpenXmlValidator().validate(built(f"{template}-example")).errors] == []


@pytest.mark.parametrize("template", TEMPLATES)
def test_formulas_use_names_and_no_volatile_or_newer_function(template, built):
    text = " ".join(
        f
        for name, xml in parts(built(template)).items()
        if "worksheets/sheet" in name
        for f in re.findall(r"<f>(.*?)</f>", xml.decode())
    )
    assert "IF(" in text
    assert not re.search(r"_xlfn|OFFSET|INDIRECT|NOW\(|TODAY|RAND|\[@|![$A-Z]", text)


def test_every_input_has_its_two_names_a_prompt_and_an_unlocked_cell(built):
    book = openpyxl.load_workbook(built("textile-dyes"))
    prompted = {str(rule.sqref) for rule in book["Inputs"].data_validations.dataValidation}
    for field in steerbook.describe("textile-dyes").inputs:
        typed, used = cell(book, f"{field.key}_input"), cell(book, field.key)
        assert (typed.protection.locked, used.protection.locked, used.data_type) == (False, True, "f")
        assert (typed.style, used.style) == ("Your value", "Calculated")
        assert typed.coordinate in prompted
    assert book["Inputs"].protection.sheet
    assert not book["Inputs"].protection.password
    assert book.active.title == "Summary"


def test_a_list_can_grow_and_its_columns_fill_themselves(quarry):
    rows = Rows(openpyxl.load_workbook(quarry), "screens")
    column = next(column for column in rows.table.tableColumns if column.name == "pm10_lb_yr")
    assert not rows.sheet.protection.sheet
    assert "=" + column.calculatedColumnFormula.attr_text == rows(0, "pm10_lb_yr").value


def test_every_model_is_reached_from_the_index(built):
    book = openpyxl.load_workbook(built("chemsteer-models"))
    links = {c.value: c.hyperlink.location for row in book["Index"].iter_rows() for c in row if c.hyperlink}
    links = {title: target for title, target in links.items() if title not in book}
    assert len(links) == 38
    for title, target in links.items():
        sheet, address = target.split("!")
        assert book[sheet.strip("'")][address].value == title


def test_zero_is_a_value_and_clearing_brings_the_default_back(mill):
    with editing(mill) as book:
        type_in(book, {"Ffixation": 0})
    assert verified(mill).results["dyebath_release"] == 102.375
    with editing(mill) as book:
        type_in(book, {"Ffixation": " "})
    assert verified(mill).results["dyebath_release"] == 102.375 / 4


@pytest.mark.libreoffice
def test_a_wrong_entry_gives_a_message_and_no_result_in_libreoffice(mill, quarry, tmp_path, exhaustive):
    wrong = WRONG if exhaustive else WRONG[1::4]
    paths = [tmp_path / f"wrong{number}.xlsx" for number in range(len(wrong))]
    for path, (key, value, _) in zip(paths, wrong, strict=True):
        with editing(mill, path) as book:
            type_in(book, {key: value})
    with editing(quarry) as book:
        Rows(book, "screens").fill(1, {"tons_per_year": "90,000 t"})
    *saved, listed = convert([*paths, quarry], tmp_path / "saved")
    for path, (key, _, message) in zip(saved, wrong, strict=True):
        shown = stored_results(path)
        assert shown[f"{key}_status"].startswith(message)
        assert (shown["Nsites"], shown["total_release_annual"]) == (None, None)
        assert shown["state_message"].startswith("Fix: ")
    shown = stored_results(listed)
    assert shown["screens"][1]["status"] == "Fix: tons_per_year must be a number, 0 or more"
    assert (shown["screens"][0]["pm10_lb_yr"], shown["screens"][1]["pm10_lb_yr"], shown["total_pm10_lb_yr"]) == (
        1500,
        None,
        None,
    )


@pytest.mark.parametrize(("key", "value", "_"), WRONG)
def test_verify_reports_a_wrong_entry_at_its_cell_and_withholds_results(mill, key, value, _):
    with editing(mill) as book:
        type_in(book, {key: value})
        address = cell(book, f"{key}_input").coordinate
    found = verified(mill)
    assert [(f.code, f.cell) for f in found.findings] == [("invalid-input", address)]
    assert key in found.findings[0].message
    assert (found.verdict, found.results["Nsites"], found.results["total_release_annual"]) == ("failed", None, None)


def test_a_number_past_the_largest_is_told_the_limit():
    with pytest.raises(steerbook.SteerbookError, match="must be above 0 and at most 1"):
        steerbook.compute("textile-dyes", {"Qchem_yr": 1e16})


def test_a_changed_default_moves_the_result(tmp_path):
    master = master_with(tmp_path / "ours.xlsx", Fequipment_cleaning=0.02, dye_classes__reactive__fixation=0.5)
    (built,) = steerbook.build(
        "textile-dyes", {"Qchem_yr": 10000, "dye_class": "reactive"}, defaults=master, out=tmp_path
    )
    shown = stored_results(built.path)
    assert (shown["cleaning_release"], shown["dyebath_release"]) == pytest.approx((102.375 * 0.02, 102.375 * 0.5))


@pytest.mark.parametrize(
    "text", ["=1+1", "{=1+1}", "https://example.com", "+1", "@x", "<r><t>x</t></r>", "a\x07_x0041_ ő", "#N/A"]
)
def test_users_text_stays_text(text, tmp_path):
    row = {"name": text, "tons_per_year": 1, "percent_fines": 10, "moisture_percent": 2}
    (built,) = steerbook.build("aggregate-screening", {"subject": text, "screens": [row]}, out=tmp_path)
    book = openpyxl.load_workbook(built.path)
    for typed in (cell(book, "subject_input"), Rows(book, "screens")(0, "name")):
        assert (typed.data_type, typed.hyperlink) == ("s", None)
    found = verified(built.path)
    assert (found.findings, found.inputs["subject"], found.results["screens"][0]["name"]) == ((), text, text)


def test_building_again_gives_the_same_bytes(built, tmp_path):
    (again,) = steerbook.build("dust-transfer", out=tmp_path)
    assert again.path.read_bytes() == built("dust-transfer").read_bytes()


def test_a_workbook_that_somebody_saved_is_never_overwritten(cli):
    assert [cli("build", "dust-transfer").status for _ in range(2)] == [0, 0]
    path = Path("output/dust-transfer.xlsx")
    with editing(path) as book:
        type_in(book, {"Qchem_transferred": 5})
    before = path.read_bytes()
    run = cli("build", "textile-dyes", "dust-transfer")
    assert (run.status, path.read_bytes()) == (2, before)
    assert "may hold somebody's entries" in run.err
    assert os.listdir("output") == ["dust-transfer.xlsx"]  # noqa: PTH208


def test_a_blank_does_not_replace_a_filled_workbook_but_new_inputs_do(tmp_path):
    for amount in (1, 2):
        (built,) = steerbook.build("dust-transfer", {"Qchem_transferred": amount}, out=tmp_path)
    with pytest.raises(steerbook.SteerbookError, match="it is kept"):
        steerbook.build("dust-transfer", out=tmp_path)
    assert stored_results(built.path)["Qchem_transferred"] == 2
