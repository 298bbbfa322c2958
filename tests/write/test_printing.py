"""The workbooks on paper, as LibreOffice prints them."""

import re
import shutil
import subprocess

import pytest

import steerbook
from support.office import convert
from support.workbooks import pack, parts

pytestmark = [
    pytest.mark.libreoffice,
    pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler is not installed"),
]
NAMES = [name + suffix for name in steerbook.list_templates() for suffix in ("", "-example")]
USUAL = ("textile-dyes", "textile-dyes-example", "aggregate-screening-example", "operation-example")


def text_of(path, folder):
    (pdf,) = convert([path], folder, "pdf")
    return subprocess.run(["pdftotext", "-layout", pdf, "-"], check=True, capture_output=True).stdout.decode()


def printed(path, folder):
    text = text_of(path, folder)
    assert text.count(".xlsx, Summary") == 1
    assert not re.search(r"#(VALUE|REF|NAME|DIV|NUM|N/A)|Err:\d", text)
    return text.split("\f")[:-1]


@pytest.mark.parametrize("name", [pytest.param(n, marks=[pytest.mark.exhaustive] * (n not in USUAL)) for n in NAMES])
def test_the_summary_prints_on_one_page_and_no_cell_overflows_even_in_the_folded_working(name, built, tmp_path):
    unfolded = {part: re.sub(rb'(<col [^>]*) hidden="1"', rb"\1", xml) for part, xml in parts(built(name)).items()}
    assert [page for page in printed(pack(tmp_path / "unfolded.xlsx", unfolded), tmp_path) if "###" in page] == []


def test_a_negative_figure_keeps_its_sign_in_a_workbook_and_in_a_report(tmp_path):
    (tmp_path / "gap.yaml").write_text(
        """
title: Gap
version: 1
headline: [large, tiny]
sections:
  - title: Gap
    inputs: [{name: size, label: Size, unit: kg, required: true}]
    calculations:
      - {name: large, label: Large, unit: kg, formula: 1 - size}
      - {name: tiny, label: Tiny, unit: kg, formula: large / size ^ 5}
""",
        encoding="utf-8",
    )
    (built,) = steerbook.build("gap", {"size": 10}, templates=tmp_path, out=tmp_path)
    assert re.search(r"Large +-9.0 .*Tiny +-9.00E-05", printed(built.path, tmp_path)[0], re.DOTALL)
    steerbook.write_report(steerbook.verify(built.path, templates=tmp_path), tmp_path / "report.xlsx")
    assert re.search(r"Large .*-9\b", text_of(tmp_path / "report.xlsx", tmp_path))


@pytest.mark.parametrize(
    "name", ["site-inventory-example", pytest.param("site-inventory", marks=pytest.mark.exhaustive)]
)
def test_the_site_inventory_prints_on_few_pages_and_none_holds_empty_rows_alone(name, built, tmp_path):
    pages = printed(built(name), tmp_path)
    assert len(pages) <= 25
    assert min(len(page.split()) for page in pages) > 40
    assert sum(".xlsx, All sources" in page for page in pages) == 1
    equations = " ".join(page for page in pages if ".xlsx, Calculations" in page)
    assert ("see Unpaved roads" in equations, "see Paved roads" in equations) == (name.endswith("example"), False)
