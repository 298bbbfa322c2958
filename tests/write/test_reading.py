"""What a reader meets in a built workbook."""

import re
from html import unescape

import openpyxl
import pytest

import steerbook
from support.office import convert
from support.stored import stored_results
from support.workbooks import Rows, accusations, cell, delete_row, editing, parts, type_in, verified

TEMPLATES = list(steerbook.list_templates())
SCREEN = {"name": "S", "tons_per_year": 1000, "percent_fines": 10, "moisture_percent": 1.2}
# What is typed in a screen's row, and the PM10 that the District's factors and efficiencies then give.
TYPED = [
    ({"control": "covered\xa0"}, 7.5),
    ({"control": "\xa0Water\xa0 spray "}, 3.75),
    ({"wet_plant": "Y"}, 0),
    ({"wet_plant": True}, 0),
    ({"wet_plant": "true"}, 0),
    ({"wet_plant": "Yes\xa0"}, 0),
    ({"wet_plant": "n"}, 15),
    ({"wet_plant": False}, 15),
    ({"wet_plant": "no,yes"}, None),
    ({"wet_plant": "y*"}, None),
    ({"wet_plant": "maybe"}, None),
]


def sheets_of(path):
    return [xml.decode() for name, xml in parts(path).items() if re.fullmatch(r"xl/worksheets/\w+\.xml", name)]


@pytest.mark.parametrize("template", TEMPLATES)
def test_no_formula_is_long_and_no_table_is_wide(template, built):
    sheets = sheets_of(built(f"{template}-example"))
    assert max(len(unescape(text)) for xml in sheets for text in re.findall(r"<f>(.*?)</f>", xml)) <= 1200
    for xml in (xml for xml in sheets if "<tablePart " in xml):
        runs = re.findall(r'<col min="(\d+)" max="(\d+)"([^>]*)>', xml)
        assert 0 < sum(int(last) - int(first) + 1 for first, last, rest in runs if "hidden" not in rest) <= 24


@pytest.mark.parametrize("template", TEMPLATES)
def test_a_blank_summary_says_where_to_start_and_no_heading_shows_code(template, built):
    book = openpyxl.load_workbook(built(template), data_only=True)
    cells = [c for row in book["Summary"].iter_rows() for c in row]
    assert not [c.coordinate for c in cells if c.value == "withheld"]
    start = next(c for c in cells if c.hyperlink).hyperlink.location.partition("!")[0].strip("'")
    assert f"sheet {start}" in cell(book, "state_advice").value
    headings = [c.value for sheet in book for (c,) in sheet.iter_rows(max_col=1) if c.style == "Section heading"]
    assert [text for text in headings if re.search(r"[=<>_]", text or "")] == []
    long = [
        f"{sheet.title}!{c.coordinate}"
        for sheet in book
        for row in sheet.iter_rows()
        for c in row
        if isinstance(c.value, float) and len(repr(c.value)) > 12 and c.number_format == "General"
    ]
    assert long == []


def test_the_index_leads_to_every_sheet_and_says_which_lists_are_in_use(tmp_path):
    (site,) = steerbook.build("site-inventory", {"screens": [SCREEN, SCREEN | {"name": "T"}]}, out=tmp_path)
    book = openpyxl.load_workbook(site.path, data_only=True)
    rows = {row[0].value: row for row in book["Index"].iter_rows() if row[0].hyperlink}
    assert all(row[0].hyperlink.location.replace("'", "") == f"{name}!A1" for name, row in rows.items())
    assert set(rows) >= {sheet.title for sheet in book if sheet.tables}
    assert (rows["Screens"][1].value, rows["Drops"][1].value) == ("in use: 2 rows", "not in use")


def test_the_summary_names_the_lists_that_warn_and_a_source_without_a_name_by_its_row(tmp_path):
    inputs = {
        "screens": [SCREEN | {"percent_fines": 0.6}],
        "equipment": [{"operation": "screening", "tons_per_year": 9}],
    }
    (site,) = steerbook.build("site-inventory", inputs, out=tmp_path)
    shown = {row[0].value: row[1].value for row in openpyxl.load_workbook(site.path, data_only=True)["Summary"]}
    assert (shown["No list warns"], shown["No list has a row to fix"]) == ("Check: see Screens", "ok")
    assert shown["Row 1 (equipment)"] == pytest.approx(9 * 0.0087)


def test_required_inputs_come_first_and_those_not_needed_are_dimmed(built):
    book = openpyxl.load_workbook(built("operation"))
    row = {key: cell(book, f"{key}_input").row for key in ("Qchem_yr", "form", "VP", "subject", "equipment_hours")}
    assert row["Qchem_yr"] < row["form"] < row["VP"] < row["subject"] < row["equipment_hours"]
    dimming = [f for f in book["Inputs"].conditional_formatting if '"not needed"' in f.rules[0].formula[0]]
    assert [f"C{row[key]}" in dimming[0] for key in ("equipment_hours", "Qchem_yr")] == [True, False]


def test_a_cas_number_is_kept_as_text(copy):
    path = copy("textile-dyes")
    with editing(path) as book:
        type_in(book, {"cas_number": "7440-02-0"})
        assert cell(book, "cas_number_input").number_format == "@"
    assert verified(path).results["cas_number"] == "7440-02-0"


@pytest.mark.libreoffice
def test_what_people_type_means_the_same_here_and_in_libreoffice(copy, mill, tmp_path):
    lenient, low = (copy("aggregate-screening", f"{name}.xlsx") for name in ("lenient", "low"))
    started = copy("textile-dyes")
    with editing(lenient) as book:
        type_in(book, {"screens": [SCREEN | {"name": f"S{n}"} | typed for n, (typed, _) in enumerate(TYPED)]})
    with editing(low) as book:
        type_in(book, {"screens": [SCREEN | {"percent_fines": 0.6}]})
    with editing(started) as book:
        type_in(book, {"company": "A mill"})
    with editing(mill) as book:
        type_in(book, {"form": "Solid\xa0"})
    saved = [stored_results(path) for path in convert([lenient, low, started, mill], tmp_path / "saved")]

    for shown in (saved[0], verified(lenient).results):
        assert [row["pm10_lb_yr"] for row in shown["screens"]] == [pm10 for _, pm10 in TYPED]
    assert saved[1]["state_message"].startswith("Check: ")
    assert "Type 60 for 60 %" in saved[1]["screens"][0]["warning"]
    assert re.search(r"First to fix.*Chemical used in a year.*required", saved[2]["state_advice"])
    assert (saved[3]["form"], saved[3]["state_message"][:24]) == ("solid", "The results are complete")
    assert accusations(verified(mill)) == []


@pytest.mark.libreoffice
def test_after_any_inputs_row_is_deleted_the_summary_does_not_say_complete(mill, tmp_path):
    book = openpyxl.load_workbook(mill)
    rows = sorted(cell(book, name).row for name in book.defined_names if name.endswith("_input"))
    paths = [tmp_path / f"cut{row}.xlsx" for row in (rows[0], cell(book, "notes").row, rows[-2], rows[-1])]
    for path in paths:
        with editing(mill, path) as book:
            delete_row(book, "Inputs", int(path.stem[3:]))
    for path in convert(paths, tmp_path / "saved"):
        assert "was deleted" in openpyxl.load_workbook(path, data_only=True)["Summary"]["A3"].value, path


@pytest.mark.libreoffice
def test_of_many_checks_the_summary_shows_those_that_fail(copy, tmp_path):
    with editing(path := copy("operation-example")) as book:
        type_in(book, {"VP": 280, "Fchem": 1, "Qchem_yr": 100, "Nsites": 1, "operating_days": 10, "sampling": "no"})
    (saved,) = convert([path], tmp_path / "saved")
    book = openpyxl.load_workbook(saved, data_only=True)
    failing = [c.value for c in book["Checks"]["B"] if str(c.value).startswith("Check: ")]
    assert "35 torr" in failing[0]
    assert any("less than one container a year" in text for text in failing)
    assert [c.value for c in book["Summary"]["A"][3:] if str(c.value).startswith("Check: ")] == failing[:4]
    assert cell(book, "state_warnings").value == len(failing)
    assert accusations(verified(saved)) == []


def test_a_mirror_shows_a_lists_rows_and_may_be_dragged_longer(tmp_path):
    (tmp_path / "tanks.yaml").write_text(
        """
title: Tanks
version: 1
headline: [total]
sections:
  - {title: Tanks, table: tanks, inputs: [{name: size, label: Size, unit: L, required: true}]}
  - {title: Total, calculations: [{name: total, label: Total, unit: L, formula: "SUM(tanks[size])"}]}
  - title: Lines
    table: lines
    mirrors: {tanks: 1}
    calculations:
      - {name: line, label: Line, type: text, when: row_number <= tanks_rows, formula: '"Tank " & row_number'}
      - {name: size, label: Size, unit: L, when: row_number <= tanks_rows, formula: "INDEX(tanks[size], row_number)"}
""",
        encoding="utf-8",
    )
    (made,) = steerbook.build("tanks", {"tanks": [{"size": 5}, {"size": 7}]}, templates=tmp_path, out=tmp_path)
    book = openpyxl.load_workbook(made.path, data_only=True)
    assert [Rows(book, "lines")(row, "size").value for row in range(3)] == [5, 7, None]
    assert ("lines" in made.results, book["Lines"]["A3"].value) == (False, None)
    with editing(made.path) as book:
        Rows(book, "lines").append({})
    assert accusations(verified(made.path, templates=tmp_path)) == []
