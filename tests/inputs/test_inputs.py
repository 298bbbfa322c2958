"""Inputs files, as people really save them."""

import json
from pathlib import Path

import openpyxl
import pandas
import pytest

import steerbook

HEAD = "name,tons_per_year,percent_fines,moisture_percent,control"
CLEAN = f"{HEAD}\nCrible é,90000,12.5,1.25,covered\nSand,1234567,45,2.5,water spray\n"
TOTAL = 90000 * 0.015 * 0.5 + 1234567 * 0.071 * 0.25
FORMS = {
    "clean": CLEAN.encode(),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "Windows code page": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "old Mac line ends": CLEAN.replace("\n", "\r").encode(),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ",").replace("90000", "90.000").encode(),
    "a declared separator": ("sep=;\n" + CLEAN.replace(",", ";")).encode(),
    "thousands separators": CLEAN.replace("90000", '"90,000"').replace("1234567", '"1,234,567"').encode(),
    "spaces for thousands": CLEAN.replace("90000", "90 000").replace("1234567", "1\u00a0234\u00a0567").encode(),
    "a title and empty rows": (
        "Screens; 2026, draft\n\n,,,,\n" + CLEAN.replace("\nSand", "\n\n,,,,\nSand") + "\n\n"
    ).encode(),
    "a repeated header": CLEAN.replace("\nSand", f"\n{HEAD}\nSand").encode(),
    "per cent signs": CLEAN.replace("12.5", "12.5%").replace(",2.5", ",2.5 %").encode(),
    "labels in another case and order": (
        "CONTROL, Average moisture (%) ,Screen,Annual throughput (ton/yr),Percent Fines,\n"
        "Covered,1.25, Crible é ,9e4,12.5,\nWATER  SPRAY,2.5,Sand,1234567,45,\n"
    ).encode(),
}


def screens_from(tmp_path, data, name="list.csv"):
    (tmp_path / name).write_bytes(data)
    return steerbook.compute("aggregate-screening", tmp_path / name)


def workbook(path, sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return book


@pytest.mark.parametrize("form", FORMS)
def test_a_list_in_any_form_gives_the_clean_result(form, tmp_path):
    found = screens_from(tmp_path, FORMS[form])
    assert found["total_pm10_lb_yr"] == pytest.approx(TOTAL)
    assert [(row["name"], row["moisture_percent"]) for row in found["screens"]] == [("Crible é", 1.25), ("Sand", 2.5)]


def test_an_xlsx_list_may_have_a_title_percent_formats_text_numbers_and_formulas(tmp_path):
    rows = [
        ["Our screens"],
        [],
        [None, *HEAD.upper().split(",")],
        [None, "A", "=9*10000", 0.125, "1.25", "covered"],
        [],
        [None, 7, "1,234,567", 45, 0.025, "water spray"],
    ]
    book = workbook(tmp_path / "list.xlsx", {"Notes": [["Made in May"]], "2026": rows})
    book["2026"]["D4"].number_format = book["2026"]["E6"].number_format = "0.0%"
    book.save(tmp_path / "list.xlsx")
    (built,) = steerbook.build("aggregate-screening", tmp_path / "list.xlsx", out=tmp_path)
    assert built.results["total_pm10_lb_yr"] == pytest.approx(TOTAL)
    assert [(row["name"], row["percent_fines"], row["moisture_percent"]) for row in built.results["screens"]] == [
        ("A", 12.5, 1.25),
        ("7", 45, 2.5),
    ]
    assert any("Notes  Skipped" in notice for notice in built.notices)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "name;tons_per_year;percent_fines;moisture_percent\nA;1.234;10;1\n",
            r'row 2, column B.*"1.234" may mean 1.234 or 1234',
        ),
        ("name;tons_per_year;percent_fines;moisture_percent\nA;1,234;10.5;1,5\n", r"row 2, column B.*may mean"),
        (
            CLEAN.replace("control", "contrl"),
            r'row 1, column E  "contrl" is not a column of screens. Did you mean "control"',
        ),
        (CLEAN.replace("control", "Screen"), "row 1, column E  name heads two columns"),
        (CLEAN.replace("90000", "90,000"), 'row 2, column F  "covered" has no heading'),
        (CLEAN.replace("90000", "90000 t"), r"row 2, column B.*short ton or a metric tonne"),
        (CLEAN.replace("90000", "90000 or so"), r"row 2, column B.*not a number"),
        (CLEAN.replace("90000", "90%"), r"row 2, column B.*is a percentage"),
        (CLEAN.replace("90000", ""), r"row 2  tons_per_year .* is missing"),
        (CLEAN.replace("45", "145"), r"row 3, column C  percent_fines is 145"),
        (CLEAN.replace("Crible", '"Crible'), "row 2.*quotation marks"),
        (CLEAN + "Other,5000,,,\n", "row 4.*percent_fines is required"),
        ("B,5,10,1,none\n" + CLEAN, "row 1.*above the header"),
        ("a,b\n1,2\n", "No header row"),
        ("", "It is empty"),
    ],
)
def test_a_doubtful_list_is_refused_with_its_row_and_column(text, message, tmp_path):
    with pytest.raises(steerbook.SteerbookError, match=message):
        screens_from(tmp_path, text.encode())


def test_options_settle_the_decimal_mark_and_the_code_page(cli):
    Path("list.csv").write_bytes(
        "name;tons_per_year;percent_fines;moisture_percent\nSíto č;1.234;10;1\n".encode("cp1250")
    )
    build = ("build", "aggregate-screening", "--inputs", "list.csv", "--out", "a.xlsx", "--decimal", "comma")
    assert "read as Windows-1252" in cli(*build).err
    assert cli(*build, "--encoding", "cp1250").status == 0
    assert cli("verify", "a.xlsx", "--json").json["workbooks"][0]["inputs"]["screens"][0] == {
        "name": "Síto č",
        "tons_per_year": 1234,
        "percent_fines": 10,
        "moisture_percent": 1,
    }


def test_several_files_and_sheets_each_find_their_list(tmp_path):
    (tmp_path / "a.csv").write_text(
        "Process name,emission_factor,activity,category,control_code\nBrick,96,63700,3,16\n"
    )
    (tmp_path / "b.csv").write_text("key,value,basis\nlead_ppmw,80,Test 7\nsubject,North pit,\n")
    workbook(
        tmp_path / "c.xlsx",
        {
            "One": [HEAD.split(","), ["A", 1000, 10, 1, None]],
            "Two": [["source_type", "pm10_known_tpy"], ["construction", 2]],
        },
    )
    found = steerbook.compute("site-inventory", sorted(tmp_path.iterdir()))
    assert found["total_pm10_lb_yr"] == pytest.approx(10.09008 * 2000 + 15 + 4000)
    assert (found["subject"], found["screens"][0]["lead_lb_yr"]) == ("North pit", pytest.approx(15 * 80e-6))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.json", '\ufeff{"QCHEM_YR": "1e4", "form": " Solid", "Ffixation": {"value": "80%", "basis": "Trial"}}'),
        ("a.toml", 'Qchem_yr = 10_000\nFfixation = 0.8\nFfixation_basis = "Trial"\nassessment_date = 2026-03-01'),
        ("a.yml", "Qchem_yr: 1e4\nFfixation: .8\nFfixation_basis: Trial\nknown_sites:\n"),
        ("b.json", '```json\n// Mill\n{"Qchem_yr": 1e4, /* , */ "Ffixation": 0.8, "Ffixation_basis": "Trial",}\n```\n'),
        ("b.yaml", "Qchem_yr:\u00a010 tonnes/yr\nFfixation: \uff10\uff0e\uff18\nFfixation_basis: Trial\n"),
        ("b.csv", "Parameter,Value,Unit,Basis\nThe mill\nQchem_yr,10,Mg/yr,\nFfixation,80,%,Trial\n"),
        ("a.CSV", "Key;Value;Basis\nQchem_yr;10.000;\nFfixation;0,8;Trial\n"),
    ],
)
def test_each_format_gives_the_same_workbook(name, text, cli):
    Path(name).write_text(text, encoding="utf-8")
    assert cli("build", "textile-dyes", "--inputs", name, "--out", "a.xlsx").status == 0
    (found,) = cli("verify", "a.xlsx", "--json").json["workbooks"]
    assert found["results"]["dyebath_release"] == pytest.approx(102.375 * 0.2)
    assert [(f["code"], f["severity"], f["basis"]) for f in found["findings"] if f["code"] != "input-read"] == [
        ("input-overridden", "note", "Trial")
    ]


def test_yaml_does_not_read_016_as_octal_nor_no_as_false(tmp_path):
    (tmp_path / "a.yaml").write_text(
        "processes:\n- {name: no, emission_factor: 2, activity: 1000, category: 3, control_code: 016}"
    )
    row = steerbook.compute("particle-size", tmp_path / "a.yaml")["processes"][0]
    assert (row["name"], row["control_code"]) == ("no", "Fabric filter - high temperature")


def test_python_may_give_a_list_as_a_data_frame():
    frame = pandas.DataFrame(
        {"tons_per_year": [1000, 2000], "percent_fines": [10, None], "moisture_percent": 1, "wet_plant": [False, True]}
    )
    assert steerbook.compute("aggregate-screening", {"screens": frame})["total_pm10_lb_yr"] == 15


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (json.dumps({"Qchem_yr": "plenty"}), '"plenty" is not a number. Type digits only'),
        (
            json.dumps({"Qchem_yr": 1, "Fchem_dye": 75}),
            "Fchem_dye is 75, and must be above 0 and at most 1. For 75 %, enter 0.75.",
        ),
        (json.dumps({"Qchem_yr": -1}), "Qchem_yr is -1, and must be above 0."),
        (json.dumps({"Qchem_yr": 1, "form": "soild"}), 'Did you mean "solid"?'),
        (json.dumps({"form": "solid"}), "Qchem_yr (Chemical used in a year) is missing. Enter a value in kg/yr."),
        (json.dumps({"Qchem_yr": 1, "Ffixaton": 0.5}), 'Did you mean "Ffixation"'),
        (json.dumps({"Qchem_yr": True}), "must be a number"),
        (json.dumps({"Qchem_yr": [1]}), "one number or one piece of text"),
        (json.dumps({"Qchem_yr": "1,234"}), "may mean 1.234 or 1234"),
        (json.dumps({"Qchem_yr": 1e30}), "Qchem_yr is 1e+30"),
        ('{"Qchem_yr": NaN}', "not a finite number"),
        ('{"Qchem_yr": 1, "Qchem_yr": 2}', "given twice"),
        ('{"Qchem_yr": 1, "qchem_yr": 2}', "also given at"),
        ('{"Qchem_yr": 1,,}', "not valid JSON"),
        ("[1]", "must hold keys"),
        ("{}", "is missing"),
    ],
)
def test_a_bad_inputs_file_gives_exit_2_a_cure_and_no_file(text, message, cli):
    Path("in.json").write_text(text)
    run = cli("build", "textile-dyes", "--inputs", "in.json")
    assert (run.status, run.err.startswith("in.json"), Path("output").exists()) == (2, True, False)
    assert message in run.err


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"Nsites": 1}, "at least two of"),
        ({"Nsites": 1, "operating_days": 100, "daily_rate": 102}, "differs from Qchem_yr"),
        ({"Nsites": 1, "operating_days": 100, "process_type": "batch"}, "Qchem_batch .* is missing"),
        ({"Nsites": 1, "operating_days": 100, "form": "liquid", "VP": 1}, "MW .* is missing"),
        ({"Nsites": 1, "operating_days": 100, "process_loss": True}, "Fprocess_loss .* is missing"),
    ],
)
def test_an_operation_asks_for_what_its_choices_need(inputs, message):
    with pytest.raises(steerbook.SteerbookError, match=message):
        steerbook.compute("operation", {"Qchem_yr": 1e4, "form": "solid"} | inputs)
