"""What reading leaves behind: the record, the user's own columns, and the same as data."""

import datetime
import shlex
import subprocess
import sys
from pathlib import Path

import openpyxl
import pandas
import pytest

import steerbook
from steerbook.excel.read.workbook import read_book
from steerbook.inputs.files import NamedFile
from steerbook.inputs.reading import Reading
from steerbook.inputs.record_sheet import SHEET, recorded
from steerbook.inputs.table import read_table
from steerbook.template.context import Context
from support.lists import HEAD, ROWS, TOTAL, Hidden, Styled, as_csv, as_xlsx, beside, changed, pm10

BUILD = ("build", "aggregate-screening", "--out", "a.xlsx", "--inputs")


def test_the_record_is_printed_once_and_stays_in_the_workbook_with_the_own_columns(cli):
    rows = changed("tons_per_year", heading="Throughput (tonnes/yr)")
    rows = beside(beside(rows, "=ID", "007", "=1+1", 12), "Status", "Active", "Active", None)
    as_csv(Path("list.csv"), [["Quarry"], *rows, ["Total", 564000]])
    lines = cli(*BUILD, "list.csv").err.splitlines()
    notes = [note for _, note in recorded(read_book(Path("a.xlsx")))]
    assert lines == [f"{note.place}  {note.message}" for note in notes]
    assert [note.kind for note in notes] == ["assumed", "carried", "skipped", "skipped", "converted", "read"]
    assert "rows 3-5, column B  Converted tons_per_year from tonnes/yr to ton/yr (x 1.102311)." in lines[4]

    book = openpyxl.load_workbook("a.xlsx")
    head, *body = book["Screens"][book["Screens"].tables["screens"].ref]
    assert book.sheetnames[:2] == ["Summary", SHEET]
    assert [[cell.value for cell in row[-2:]] for row in (head, *body[:3])] == [
        ["=ID", "Status (own)"],
        ["007", "Active"],
        ["=1+1", "Active"],
        [12, None],
    ]
    assert body[1][-2].data_type == head[-2].data_type == "s"
    assert "a.xlsx  verified" in cli("verify", "a.xlsx").out


def test_a_clean_list_leaves_no_record(tmp_path):
    (built,) = steerbook.build("aggregate-screening", as_csv(tmp_path / "a.csv", [HEAD, *ROWS]), out=tmp_path)
    assert (recorded(read_book(built.path)), len(built.notices)) == ([], 1)


def test_own_columns_of_several_sheets_keep_to_their_rows(tmp_path):
    day = Styled(datetime.date(2019, 5, 1), num_format="d-mmm-yy")
    sheets = {"North": [[*HEAD, "Bought"], [*ROWS[0], day]], "South": [["ID", *HEAD], ["S-1", *ROWS[1]]]}
    (built,) = steerbook.build("aggregate-screening", as_xlsx(tmp_path / "l.xlsx", sheets), out=tmp_path)
    sheet = openpyxl.load_workbook(built)["Screens"]
    found = [[cell.value for cell in row[-2:]] for row in sheet[sheet.tables["screens"].ref][:3]]
    assert found == [["Bought", "ID"], ["2019-05-01", None], [None, "S-1"]]


OWN = [
    *("ID", "Permit number", "Comments", "Notes", "Make", "Model", "Manufacturer", "Serial no.", "Location", "Owner"),
    *("Year installed", "Stack height (ft)", "SCC", "Latitude", "Size", "Material", "Inspected by", "Unit ID", "Plant"),
    *("PM10 (lb/yr)", "Emissions (tons/yr)", "Horsepower", "Decks", "Operating days", "Reference", "Tons sold"),
]


@pytest.mark.parametrize("cell", [12, "abc"])
def test_usual_columns_of_consultants_are_their_own(cell, tmp_path):
    path = as_csv(tmp_path / "a.csv", [HEAD + OWN, *(row + [cell] * len(OWN) for row in ROWS)])
    found = steerbook.preview("aggregate-screening", path)
    assert (found.questions, found.problems) == ((), ())
    assert [column.heading for column in found.lists[0].columns if column.use == "own"] == OWN


def test_the_flags_that_a_refusal_names_work_as_they_are_printed(cli):
    rows = [["Sieb", "Menge (t/a)", *HEAD[2:]], *ROWS, Hidden(["Old", 1, 10, 1.2])]
    as_xlsx(Path("list.xlsx"), {"Pit 1": rows, "Notes": [["Made in May"]]})
    refused = cli(*BUILD, "list.xlsx")
    assert (refused.status, Path("a.xlsx").exists()) == (2, False)
    flags = [
        word for line in refused.err.splitlines() for word in shlex.split(line.partition("Give ")[2].split(",")[0])[:2]
    ]
    assert flags == ["--column", "Pit 1!Menge (t/a)=tons_per_year", "--hidden", "skip"]
    assert "from t/a to ton/yr" in cli(*BUILD, "list.xlsx", *flags).err


def test_a_template_of_ones_own_brings_its_words_and_units(tmp_path):
    (tmp_path / "tanks.yaml").write_text(
        "title: Tanks\nversion: 1\nheadline: [total]\nsections:\n- title: Tanks\n  table: tanks\n  inputs:\n"
        "  - {name: name, label: Tank, type: text}\n"
        "  - {name: heat, label: Heat input, unit: kW, required: true, headings: [burner rating]}\n"
        "  - {name: warmth, label: Temperature, unit: degC, required: true}\n"
        "  calculations:\n  - {name: both, label: Both, formula: heat + warmth, unit: '-', source: None}\n"
        "- title: Total\n  calculations:\n"
        "  - {name: total, label: Total, formula: 'SUM(tanks[both])', unit: '-', source: None}\n"
    )
    path = as_csv(tmp_path / "a.csv", [["Tank", "Rating of burner (MW)", "Temperature (\u00b0F)"], ["T1", 2, 212]])
    assert steerbook.compute("tanks", path, templates=tmp_path)["total"] == pytest.approx(2100)


def test_a_preview_gives_the_reading_as_data_under_an_uploads_own_name(tmp_path):
    rows = beside(changed("control", heading="Contrl"), "Permit", "P1", "P2", "P3")
    upload = NamedFile(as_xlsx(tmp_path / "x.xlsx", {"Read me": [["Hello"]], "Pit": rows}), "mine.xlsx")
    found = steerbook.preview("aggregate-screening", upload)
    assert [(sheet.name, sheet.used) for sheet in found.sheets] == [("Read me", False), ("Pit", True)]
    (screens,) = found.lists
    assert (screens.place, screens.name, screens.rows, found.ready) == ("mine.xlsx  Pit  row 1", "screens", 3, False)
    assert [(c.use, c.key, c.unit) for c in screens.columns[3:]] == [
        ("input", "moisture_percent", "%"),
        ("open", "", ""),
        ("own", "", ""),
    ]
    assert screens.columns[4].alternatives[0] == "control"
    settled = steerbook.preview("aggregate-screening", upload, **found.questions[0].answers[0].applied({}))
    assert settled.results["total_pm10_lb_yr"] == pytest.approx(TOTAL)
    assert "no such file" in steerbook.preview("aggregate-screening", tmp_path / "none.csv").problems[0]


def test_an_incomplete_build_leaves_only_what_is_missing_to_the_workbook(tmp_path):
    (built,) = steerbook.build("textile-dyes", {"Ffixation": 0.8}, out=tmp_path, incomplete=True)
    assert (built.results["Ffixation"], built.results["dyebath_release"]) == (0.8, None)
    with pytest.raises(steerbook.SteerbookError, match="Ffixation is 8"):
        steerbook.build("textile-dyes", {"Ffixation": 8}, out=tmp_path / "b.xlsx", incomplete=True)


def test_a_table_of_cases_keeps_going_past_a_bad_cell(tmp_path):
    template = Context.of(None).template("textile-dyes")
    lines = [["Case", "Qchem_yr (tonnes/yr)", "Ffixation"], ["Max", 2, "80%"], ["b", "lots", 0.7], ["Max", 2, "80%"]]
    for source in (as_csv(tmp_path / "a.csv", [["Trials"], *lines]), pandas.DataFrame(lines[1:], columns=lines[0])):
        rows = read_table(template, list(template.inputs.values()), source, Reading())
        assert rows.values == {"Qchem_yr": [2000, None, 2000], "Ffixation": [0.8, 0.7, 0.8]}
        assert (rows.own, list(rows.problems)) == ({"Case": ["Max", "b", "Max"]}, [1])
    one = as_csv(tmp_path / "b.csv", [["Qchem_yr"], [2000], [5]])
    assert read_table(template, list(template.inputs.values()), one, Reading()).values == {"Qchem_yr": [2000, 5]}


@pytest.mark.parametrize(("line", "cause"), [("Red;500;7", "one too many"), ("Red;1,000", "may mean 1 or 1000")])
def test_a_doubt_about_one_case_stops_no_other(line, cause, tmp_path):
    template = Context.of(None).template("textile-dyes")
    (path := tmp_path / "a.csv").write_text(f"Case;Qchem_yr\nBlue;20\n{line}\nGreen;30\n")
    rows = read_table(template, list(template.inputs.values()), path, Reading())
    assert (rows.values["Qchem_yr"][::2], list(rows.problems)) == ([20, 30], [1])
    assert cause in rows.problems[1]["Qchem_yr"]


def test_a_build_says_once_that_an_earlier_master_was_lent_defaults(tmp_path):
    earlier = Path(__file__).parents[1] / "fixtures" / "format-1" / "defaults.xlsx"
    built = steerbook.build(["dust-transfer", "textile-dyes"], defaults=earlier, out=tmp_path)
    assert ["earlier release" in notice for one in built for notice in one.notices] == [True]


def test_a_clean_list_is_read_without_the_heavy_libraries(tmp_path):
    path = as_csv(tmp_path / "a.csv", [HEAD, *ROWS])
    code = f"import sys, steerbook; steerbook.compute('aggregate-screening', {str(path)!r}); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert {"pint", "pandas", "scipy"} & set(loaded) == set()


def test_a_factor_and_an_activity_in_any_unit_must_agree_on_it(tmp_path):
    head = ["Source", "PM10 factor (lb/blast)", "Activity (blasts/yr)", "citation"]
    path = as_xlsx(tmp_path / "a.xlsx", {"Other sources": [head, ["Pit", 3, 40, "A test"]]})
    assert pm10(path, "site-inventory") == pytest.approx(120)
    path = as_xlsx(
        tmp_path / "b.xlsx",
        {"Other sources": [[*head[:2], "Activity (tons/yr)", "citation"], ["Pit", 3, 40, "A test"]]},
    )
    with pytest.raises(steerbook.SteerbookError, match="different units"):
        pm10(path, "site-inventory")
