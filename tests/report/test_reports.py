"""Reports, exports, marked copies and explanations."""

import csv
import re
from datetime import date
from pathlib import Path

import openpyxl
import pytest
from openxml_audit import OpenXmlValidator

import steerbook
from support.browser import page_after_loading
from support.reports import LINK, SCRIPT, Page
from support.workbooks import Rows, cell, editing, type_in


@pytest.mark.parametrize(
    "load",
    [lambda path: path.read_text(encoding="utf-8"), pytest.param(page_after_loading, marks=pytest.mark.browser)],
    ids=["text", "browser"],
)
def test_the_page_lists_the_worst_first_and_runs_and_loads_nothing(load, submissions, tmp_path):
    steerbook.write_report(steerbook.verify(submissions), tmp_path / "audit.html")
    page = Page(load(tmp_path / "audit.html"))
    assert [text for text in page.texts if text in ("failed", "unreadable", "verified")][:3] == [
        "failed",
        "unreadable",
        "verified",
    ]
    assert any(SCRIPT in text for text in page.texts)
    assert "ran" not in page.texts
    assert not page.tags & {"script", "img", "link"}
    assert len(page.links) == 3
    assert set(page.links) <= page.ids


def test_the_report_leads_with_the_largest_effect_and_gives_the_results_the_site_the_edition_and_the_date(
    mill, tmp_path
):
    with editing(mill) as book:
        type_in(book, {"subject": "Blue 19", "company": "Mill Ltd"})
        cell(book, "container_release").value += "*0.99"
        cell(book, "dyebath_release").value = 2.559375
    found = steerbook.verify(mill)
    for suffix in ("xlsx", "html"):
        steerbook.write_report(found, tmp_path / f"audit.{suffix}")
    book = openpyxl.load_workbook(tmp_path / "audit.xlsx")
    verdicts, findings, effects = (
        [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]
        for name in ("Verdicts", "Findings", "Effects")
        if (rows := list(book[name].values)[2:])
    )
    assert [row["Largest effect, %"] for row in (*verdicts, *findings)] == pytest.approx([-90, -90, -1])
    assert [effects[0][key] for key in ("As submitted", "Honest")] == pytest.approx([2.559375, 25.59375])
    page = " ".join(Page((tmp_path / "audit.html").read_text(encoding="utf-8")).texts)
    cells = " ".join(str(value) for sheet in book for row in sheet.values for value in row)
    for text in (
        "Blue 19, Mill Ltd",
        "edition 2026.2",
        f"Audited on {date.today().year}",
        "dyebath",
    ):
        assert (text in page, text in cells) == (True, True), text


def test_the_largest_effect_is_a_figure_even_where_other_results_vanish(quarry):
    """1,000 tons at 0.03171 lb of TSP. The row has no hourly rate, so the honest hourly totals are withheld."""
    with editing(quarry) as book:
        rows = Rows(book, "screens")
        rows.fill(len(rows) + 1, {"name": "A", "tons_per_year": 1000, "percent_fines": 10, "moisture_percent": 1})
    (found,) = steerbook.verify(quarry)
    assert None in [effect.percent for effect in found.findings[0].effects]
    assert found.largest_effect.honest - found.largest_effect.submitted == pytest.approx(31.71)


def test_the_xlsx_report_and_export_hold_no_formula(submissions, cli, monkeypatch):
    monkeypatch.chdir(submissions)
    for _ in range(2):  # they lie in the folder the second time, and are neither audited nor refused
        run = cli("verify", ".", "--report", "audit.xlsx", "--export", "values.xlsx")
        assert (run.status, "3 workbooks: 1 verified, 1 failed, 1 unreadable." in run.out) == (2, True)
    for name, wanted in (
        ("audit.xlsx", {"=honest.xlsx", "formula-replaced"}),
        ("values.xlsx", {LINK, SCRIPT, 12.796875}),
    ):
        cells = [c for sheet in openpyxl.load_workbook(name) for row in sheet.iter_rows() for c in row]
        assert not [c for c in cells if c.data_type == "f"]
        assert wanted <= {c.value for c in cells}
        assert [str(error) for error in OpenXmlValidator().validate(name).errors] == []


def test_the_csv_is_tidy_and_no_field_of_it_would_run(submissions, quarry, tmp_path):
    found = steerbook.verify([submissions, quarry])
    steerbook.write_export(found, tmp_path / "values.csv")
    with (tmp_path / "values.csv").open(encoding="utf-8-sig", newline="") as stream:
        rows = list(csv.DictReader(stream))
    assert {row["text"] for row in rows if row["key"] == "subject"} == {"'" + LINK}
    assert not [text for row in rows for text in row.values() if re.match(r"[=+@]|-\D", text)]
    frame = steerbook.to_frame(found)
    assert len(frame) == len(rows)
    first = frame.query("kind == 'result' and table == 'screens' and key == 'pm10_lb_yr'").iloc[0]
    assert (first["row"], first["value"], first["unit"]) == (1, 1500, "lb/yr")


@pytest.mark.parametrize(
    "option",
    [("--report", "in/edited.xlsx"), ("--export", "in/edited.xlsx"), ("--export", "mine.csv"), ("--report", "a.pdf")],
)
def test_a_report_never_replaces_somebody_elses_file(option, submissions, cli):
    Path("mine.csv").write_text("name,tons")
    before = {path: path.read_bytes() for path in Path().rglob("*.*")}
    assert cli("verify", "in", *option).err.startswith(str(Path(option[1])))
    assert {path: path.read_bytes() for path in Path().rglob("*.*")} == before
