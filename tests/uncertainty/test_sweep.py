"""A list of cases in, and a table of results out."""

import csv
import math
import re
from pathlib import Path

import openpyxl
import pandas
import pytest

import steerbook
from second_opinion import METHODS
from steerbook.calculate.arrays import program
from steerbook.commands import sweep as command
from support.agreement import disagreements, seeded_cases

CASES = """Chemical name,CAS,Qchem_yr,Fchem_dye,form,VP
=Blue 19,2580-78-1,"10,000",,,
Red 1,0012,5000,75,Liquid,
Green 3,,lots,,,
Black 5,,,,gel,
Yellow 2,,10000,75%,,0.01
"""


def refusal(template, inputs, **options):
    with pytest.raises(steerbook.SteerbookError) as refused:
        steerbook.compute(template, inputs, **options)
    return " ".join(problem.partition("  ")[2] for problem in refused.value.problems)


def as_results(row):
    return {key: None if pandas.isna(value) else value for key, value in row.items()}


@pytest.mark.parametrize("template", ["textile-dyes", "dust-transfer"])
def test_each_row_has_the_single_results_of_the_second_opinion(template, monkeypatch):
    monkeypatch.setattr(program, "_MEMORY", 1)  # several chunks
    cases = [*seeded_cases(template, 150), *METHODS[template].EDGES]
    frame = steerbook.sweep(template, pandas.DataFrame(cases))
    assert list(frame["problems"]) == [""] * len(cases)
    for inputs, row in zip(cases, frame.to_dict("records"), strict=True):
        singles = {key: one for key, one in METHODS[template].expected(inputs).items() if not isinstance(one, list)}
        assert not list(disagreements(as_results(row), singles)), inputs


def test_a_frame_keeps_its_order_its_index_and_its_own_columns(templates):
    cases = pandas.DataFrame(
        {"lot": [3, 1, 2, 2], "first": [20, None, 2, 2], "problems": list("abcd")}, index=["c", "a", "b", "b"]
    )
    frame = steerbook.sweep("plain", cases, {"first": 5, "second": 2}, templates=templates)
    assert list(frame.columns[:6]) == ["lot", "problems (yours)", "first", "problems", "warnings", "product"]
    assert frame["lot"].equals(cases["lot"])
    assert list(frame["product"]) == [80, 20, 8, 8]
    assert list(frame["warnings"]) == ["The first is large.", "", "", ""]
    assert [math.isnan(one) for one in frame["excess"]] == [False, True, True, True]


def test_a_bad_case_is_named_in_the_words_of_build_and_stops_no_other(templates):
    cases = [
        {"first": -1},
        {"first": -2, "share": 75},
        {"second": 1},
        {"first": "lots"},
        {"first": 1, "grade": "course"},
        {"first": 5, "limit": 4},
        {"first": 7},
        {"first": 1, "shifts": 1.5},
        {"first": True},
        {"first": math.inf},
    ]
    frame = steerbook.sweep("plain", [*cases, {"first": 1, "shifts": 0.1 * 3 * 10}], templates=templates)
    assert list(frame["problems"]) == [*(refusal("plain", case, templates=templates) for case in cases), ""]
    assert list(frame["batches"].notna()) == [False] * 4 + [True, False, True] + [False] * 3 + [True]


def test_cases_may_vary_the_cells_of_a_shared_list_or_be_the_only_row_of_one(templates):
    shared = {"first": 1, "parts": [{"name": "Lid", "mass": 7}, {"name": "Drum", "mass": 63}]}
    cases = [{"parts[Lid].mass": 77}, {"parts[2].mass": 0}, {"parts[2].mass": -1}]
    frame = steerbook.sweep("plain", cases, shared, templates=templates)
    assert list(frame["weighed"][:2]) == pytest.approx([48, 2.4])
    assert frame["problems"][2] == "Row 2 of parts: mass is -1, and must be 0 or more."
    alone = steerbook.sweep("plain", [{"name": "Lid", "mass": 35, "first": 1}], templates=templates)
    assert (alone["name"][0], alone["weighed"][0]) == ("Lid", 12)


def test_a_fault_names_its_rows_once_and_none_if_the_case_is_the_only_row(templates):
    shared = {"first": 1, "parts": [{"name": name, "mass": 1} for name in "abcd"]}
    cases = [{f"parts[{row}].mass": -1 for row in (1, 2, 4)}]
    (problems,) = steerbook.sweep("plain", cases, shared, templates=templates)["problems"]
    assert problems == "Rows 1-2, 4 of parts: mass is -1, and must be 0 or more."
    screen = {"tons_per_year": 1000, "percent_fines": 20, "moisture_percent": 1}
    frame = steerbook.sweep("aggregate-screening", [screen, screen | {"passes": 0, "control": "Covered"}])
    assert list(frame["problems"]) == ["", "passes is 0, and must be between 1 and 100."]
    assert (list(frame["passes"]), list(frame["control"])) == ([1, 0], ["none", "covered"])


@pytest.mark.parametrize("heading", ["parts[Lid].kilos", "Parts!B8", "dye_classes[vat].fixation", "parts[2].mass"])
def test_a_heading_that_is_meant_as_a_key_is_neither_carried_along_nor_guessed(templates, heading):
    shared = {"parts": [{"name": "2", "mass": 7}, {"name": "Lid", "mass": 63}]}
    with pytest.raises(steerbook.SteerbookError, match=re.escape(heading)):
        steerbook.sweep("plain", [{"first": 1, heading: 0}], shared, templates=templates)


def test_rows_whose_names_are_nearly_alike_are_not_confused(templates):
    shared = {"first": 1, "parts": [{"name": "Deck 1.1", "mass": 7}, {"name": "Deck 11", "mass": 63}]}
    cases = [{"parts[1].mass": 0}, {"parts[2].mass": 0}]
    assert list(steerbook.sweep("plain", cases, shared, templates=templates)["weighed"]) == pytest.approx([21.6, 2.4])
    for parts in (shared["parts"], shared["parts"][1:]):
        with pytest.raises(steerbook.SteerbookError, match=r"parts\[Deck 1\.1\]"):
            steerbook.sweep("plain", [{"parts[Deck 1.1].mass": 0}], shared | {"parts": parts}, templates=templates)


def test_every_notice_of_reading_is_given_and_a_question_about_shared_inputs_says_how_to_settle_it(templates, tmp_path):
    book = openpyxl.Workbook()
    for row in (["first"], [1]):
        book.active.append(row)
    for number in range(8):
        book.create_sheet(f"Notes {number}").append(["Nothing to read"])
    book.save(tmp_path / "cases.xlsx")
    notices = steerbook.sweep("plain", tmp_path / "cases.xlsx", templates=templates).attrs["notices"]
    assert sum("Notes" in notice for notice in notices) == 8
    (tmp_path / "parts.csv").write_text("name,mass (t)\nLid,7\n")
    with pytest.raises(steerbook.SteerbookError, match="speak of --cases alone"):
        steerbook.sweep("plain", [{"first": 1}], tmp_path / "parts.csv", templates=templates)


def test_a_long_number_of_the_users_own_keeps_its_digits(templates, tmp_path):
    frame = steerbook.sweep("plain", pandas.DataFrame({"lot": [2**60 + 1, 5], "first": 1}), templates=templates)
    steerbook.write_sweep(frame, tmp_path / "out.xlsx")
    assert [one.value for one in openpyxl.load_workbook(tmp_path / "out.xlsx").active["A"]][1:] == [str(2**60 + 1), 5]


def test_what_is_wrong_with_the_whole_call_is_refused(templates, monkeypatch):
    with pytest.raises(steerbook.SteerbookError, match="is None"):
        steerbook.sweep("plain", None, templates=templates)
    with pytest.raises(steerbook.SteerbookError, match="share is 75"):
        steerbook.sweep("plain", [{"first": 1}], {"share": 75}, templates=templates)
    with pytest.raises(steerbook.SteerbookError, match="Fchem_dye"):
        steerbook.sweep("textile-dyes", [{"Qchem_yr": 1, "Fchem_dey": 0.5}])
    for cases, words in (({"lot": 1}, "No column is an input"), ({"first": 1, "BW": 80}, "a default of the master")):
        with pytest.raises(steerbook.SteerbookError, match=words):
            steerbook.sweep("plain", [cases], templates=templates)
    shared, cases = {"parts": [{"name": "Lid", "mass": 7}]}, [{"first": 1, "mass": 70}]
    with pytest.raises(steerbook.SteerbookError, match=r"parts\[1\].mass"):
        steerbook.sweep("plain", cases, shared, templates=templates)
    assert steerbook.sweep("plain", cases, shared, templates=templates, column="mass=own")["mass"][0] == 70
    monkeypatch.setattr(command, "MOST_CASES", 2)
    with pytest.raises(steerbook.SteerbookError, match="3 cases, and a sweep takes at most 2"):
        steerbook.sweep("plain", [{"first": 1}] * 3, templates=templates)


def test_a_file_of_cases_gives_the_same_table_as_csv_and_as_xlsx(cli):
    Path("cases.csv").write_text(CASES)
    for out in ("out.csv", "out.xlsx", "out.csv"):
        run = cli("sweep", "textile-dyes", "--cases", "cases.csv", "--out", out)
        assert (run.status, "5 cases: 3 with problems" in run.out) == (1, True)
    assert "cases.csv  row 3  Fchem_dye is 75" in run.err
    with Path("out.csv").open(encoding="utf-8-sig", newline="") as stream:
        rows = list(csv.DictReader(stream))
    assert [row["Chemical name"] for row in rows] == ["'=Blue 19", "Red 1", "Green 3", "Black 5", "Yellow 2"]
    assert (rows[1]["CAS"], rows[1]["Fchem_dye"], rows[1]["dyebath_release"]) == ("0012", "75", "")
    assert float(rows[0]["Qchem_site_day"]) == 9100 * 0.3 * 0.05 * 0.75  # OECD 2015, section 6
    assert "The chemical is volatile" in rows[4]["warnings"]
    book = openpyxl.load_workbook("out.xlsx")
    assert ("dyebath_release", "Release from spent dyebath", "kg/site-day") in book["Columns"].values
    header, *cells = book["Results"].iter_rows()
    assert [one.value for one in header] == list(rows[0])
    assert (cells[0][0].value, cells[0][0].data_type) == ("=Blue 19", "s")
    for row, own in zip(rows[1:], cells[1:], strict=True):
        shown = [f"{one.value:.15g}" if isinstance(one.value, int | float) else one.value or "" for one in own]
        assert shown == list(row.values())


def test_no_file_of_the_users_is_overwritten(cli, mill):
    Path("cases.csv").write_text(CASES)
    Path("notes.csv").write_text("mine")
    for out in ("cases.csv", "notes.csv", mill, "out.txt"):
        assert cli("sweep", "textile-dyes", "--cases", "cases.csv", "--out", out).status == 2
    assert (Path("cases.csv").read_text(), Path("notes.csv").read_text()) == (CASES, "mine")


def test_an_assessment_is_swept_over_chemicals_but_not_over_a_choice_that_brings_rows():
    shared = {"operations": [{"name": "Formulation", "scenario": "uv-formulation-volatile"}], "MW": 200}
    cases = [{"Qchem_yr": 1e6, "VP": 0.1}, {"Qchem_yr": 5e3, "VP": 1e-4}, {"Qchem_yr": 2e5, "VP": 50}]
    for case, row in zip(cases, steerbook.sweep("assessment", cases, shared).to_dict("records"), strict=True):
        alone = steerbook.compute("assessment", shared | case)
        numbers = {key: value for key, value in alone.items() if isinstance(value, int | float)}
        assert {key: row[key] for key in numbers} == pytest.approx(numbers, rel=1e-9)
    with pytest.raises(steerbook.SteerbookError, match="brings rows"):
        steerbook.sweep("assessment", [{"operations[1].scenario": "uv-application-volatile"}], shared)
