"""The report of a simulation."""

import json
import re
import zipfile

import openpyxl
import pytest
from lxml import html
from openxml_audit import OpenXmlValidator

import steerbook

RANGES = ("first | uniform | low=8 | high=20 | basis=<b>Survey</b>", "share | normal | mean=0.9 | sd=0.1")


def test_the_page_has_its_charts_and_what_reproduces_it_and_loads_nothing(simulate, tmp_path):
    found = simulate(*RANGES, seed=77)
    steerbook.write_simulation(found, tmp_path / "report.html")
    source = (tmp_path / "report.html").read_text(encoding="utf-8")
    page = html.fromstring(source)
    words = " ".join(page.itertext())
    titles = [one.text for one in page.xpath("//svg/title")]
    assert {"Histogram of Product", "Tornado chart of Product"} <= set(titles)
    for wanted in ("workbook: 90", "Seed 77", found.edition, "<b>Survey</b>", "share must be between 0 and 1"):
        assert wanted in words
    assert not re.search(r"<script|<img|src=|url\(|https?:", source)


def test_a_histogram_holds_the_draws_and_marks_both_cases_of_the_workbook(mill):
    found = steerbook.simulate(mill, [{"key": "Fchem_dye", "distribution": "uniform", "low": 0.2, "high": 0.4}])
    bath = found.results["dyebath_release"].histogram
    daily = 9100 * 0.3 * 0.05 * (1 - 0.75)  # OECD 2015, section 6
    assert bath.marks == {"workbook": pytest.approx(daily * 0.75)}
    assert (bath.edges[0], bath.edges[-1]) == pytest.approx((daily * 0.2, daily * 0.75), rel=0.002)
    assert bath.counts[1] == pytest.approx(10_000 * 0.55 / 0.2 / len(bath.counts), abs=3)
    assert list(found.results["unloading_inhalation_low"].histogram.marks) == ["workbook, low", "workbook, high"]


def test_the_workbook_has_native_charts_and_ranges_that_give_the_same_results_again(
    simulate, plain, templates, tmp_path
):
    found, path = simulate(*RANGES), tmp_path / "report.xlsx"
    steerbook.write_simulation(found, path)
    with zipfile.ZipFile(path) as archive:
        charts = "".join(archive.read(name).decode() for name in archive.namelist() if "charts/chart" in name)
    assert charts.count("<c:scatterChart>") == charts.count("<c:barChart>") == 3
    assert OpenXmlValidator().validate(path).errors == []
    product = next(row for row in openpyxl.load_workbook(path)["Results"].values if row[0] == "Product\nproduct")
    assert product[2:4] == (90, pytest.approx(found.results["product"].mean))
    assert steerbook.simulate(plain, path, sheet="Ranges", templates=templates).results == found.results


def test_a_negative_figure_has_no_format_that_could_drop_its_sign(simulate, tmp_path):
    steerbook.write_simulation(simulate("removed | uniform | low=0 | high=1", draws=50), tmp_path / "report.xlsx")
    cells = [one for sheet in openpyxl.load_workbook(tmp_path / "report.xlsx") for row in sheet for one in row]
    negative = [one for one in cells if one.data_type == "n" and (one.value or 0) < 0]
    assert ("Sensitivity", -1) in [(one.parent.title, one.value) for one in negative]
    assert {one.number_format for one in negative} == {"General"}


@pytest.mark.parametrize("name", ["report.html", "report.xlsx"])
def test_the_sensitivity_alone_is_reported_and_no_other_file_is_overwritten(cli, mill, tmp_path, name):
    assert [cli("simulate", mill, "--report", name).status for _ in range(2)] == [0, 0]
    content = (tmp_path / name).read_bytes()
    assert b"Tornado chart" in content or b"xl/charts/chart1.xml" in content
    assert cli("simulate", mill, "--report", mill).status == 2


@pytest.mark.parametrize("draws", [1, 2, 50])
@pytest.mark.parametrize(
    "stated", ["uniform | low=10 | high=10", "discrete | values=0; 1e12", "lognormal | gm=1e-9 | gsd=9"]
)
def test_ranges_that_are_degenerate_or_extreme_are_reported_too(simulate, tmp_path, stated, draws):
    found = simulate(f"first | {stated}", draws=draws)
    for name in ("report.html", "report.xlsx"):
        steerbook.write_simulation(found, tmp_path / name)
    assert not re.search(r"\b(nan|inf)\b", (tmp_path / "report.html").read_text(encoding="utf-8"))
    json.dumps(found.to_dict(), allow_nan=False)
