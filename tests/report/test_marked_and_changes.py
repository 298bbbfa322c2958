"""Marked copies, and the keeper's report."""

import re
from dataclasses import replace

import openpyxl
import pytest

import steerbook
from support.authors import built_with, furnished_mill, picture, schema_errors
from support.reports import SCRIPT, Page
from support.workbooks import cell, editing, master_with, parts, place, verified


def test_a_marked_copy_has_each_finding_at_its_cell_and_the_submission_is_untouched(submissions, cli):
    before = (submissions / "edited.xlsx").read_bytes()
    assert cli("verify", "in/edited.xlsx", "--mark", "marked").status == 1
    book = openpyxl.load_workbook("marked/edited-marked.xlsx")
    marked = cell(book, "dyebath_release")
    assert (marked.value, marked.parent.row_dimensions[marked.row].hidden) == (2.56, False)
    assert "A typed 2.56 replaces" in marked.comment.text
    assert (cell(book, "subject_input").data_type, book["Inputs"]["K1"].data_type) == ("s", "s")
    assert place(submissions / "edited.xlsx", "dyebath_release") in [c.value for c in book["Findings"]["C"]]
    assert (submissions / "edited.xlsx").read_bytes() == before
    assert schema_errors("marked/edited-marked.xlsx") == []


@pytest.mark.filterwarnings("ignore:.*extension is not supported")
def test_a_marked_copy_keeps_charts_pictures_tables_and_comments(tmp_path):
    found = verified(furnished_mill(tmp_path / "upload.xlsx"))
    steerbook.write_marked(replace(found, path="mill.xlsx"), tmp_path / "marked.xlsx", source=tmp_path / "upload.xlsx")
    book, contents = openpyxl.load_workbook(tmp_path / "marked.xlsx"), parts(tmp_path / "marked.xlsx")
    assert [len(book[name]._charts) for name in ("Summary", "My data", "Pie")] == [2, 1, 1]
    assert (b"".join(contents.values()).count(b"<xdr:pic>"), set(book["My data"].tables)) == (2, {"Plants", "Shares"})
    assert book["My data"]["A1"].comment.text == "From the ledger"
    assert re.fullmatch(r"note, input-formula.*Is this right\? Yes\.", cell(book, "Qchem_yr_input").comment.text, re.S)
    assert (book["Findings"]["A1"].value, "Confidential" in book["Findings"].oddHeader.center.text) == (
        "mill.xlsx: verified",
        True,
    )
    assert (b"External" in b"".join(contents.values()), schema_errors(tmp_path / "marked.xlsx")) == (False, [])


def test_nothing_in_a_marked_copy_reaches_outside_it(tmp_path):
    fetch = '_xlfn.WEBSERVICE("https://example.org/")'

    def furnish(book, _):
        own = book.add_worksheet("Mine")
        own.write_formula("A1", fetch, None, "fetched")
        own.write_formula("A2", "=other|example.org!A1", None, 2)
        own.write_formula("A3", "='[example.org.xlsx]Data'!A1", None, 3)
        own.write_formula("A4", "=SUM(A2:A3)", None, 5)
        own.write_url("A5", "https://example.org/", None, "A link")
        own.add_table("C1:C3", {"columns": [{"formula": fetch}]})
        own.conditional_format("A4", {"type": "formula", "criteria": fetch, "format": book.add_format()})
        own.data_validation("A4", {"validate": "custom", "value": fetch})
        own.insert_image("E1", "logo.png", picture() | {"url": "https://example.org/"})
        chart = book.add_chart({"type": "line"})
        chart.add_series({"values": "='[example.org.xlsx]Data'!$A$1:$A$3"})
        own.insert_chart("E5", chart)
        book.define_name("fetched", "=" + fetch)

    with pytest.warns(UserWarning, match="Unknown worksheet"):
        path = built_with(furnish, "dust-transfer", None, tmp_path / "a.xlsx")
    steerbook.write_marked(verified(path), tmp_path / "marked.xlsx")
    own = openpyxl.load_workbook(tmp_path / "marked.xlsx")["Mine"]
    assert [one.value for one in own["A"]] == ["fetched", 2, 3, "=SUM(A2:A3)", "A link"]
    assert [name for name, data in parts(tmp_path / "marked.xlsx").items() if b"example.org" in data] == []
    assert schema_errors(tmp_path / "marked.xlsx") == []


def test_the_keepers_page_keeps_users_text_as_text(mill, tmp_path):
    with editing(mill) as book:
        book["Releases"]["B6"] = SCRIPT
    steerbook.write_changes(
        steerbook.regenerate(mill, dry_run=True, defaults=master_with(tmp_path / "m.xlsx", BW=80)), tmp_path / "a.html"
    )
    page = Page((tmp_path / "a.html").read_text(encoding="utf-8"))
    assert ("script" in page.tags, "-12.5" in page.texts, any(SCRIPT in text for text in page.texts)) == (
        False,
        True,
        True,
    )
