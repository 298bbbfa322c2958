"""Marked copies, and the keeper's report."""

from html.parser import HTMLParser

import openpyxl
import pytest
from openxml_audit import OpenXmlValidator

import steerbook
from support.workbooks import cell, editing, master_with, place

LINK, SCRIPT = '=HYPERLINK("x","y")', "<script>document.title='ran'</script><img src=x>"


@pytest.fixture
def submissions(tmp_path):
    folder = tmp_path / "in"
    inputs = {"Qchem_yr": 1e4, "dye_class": "reactive", "subject": LINK, "Fdye": 0.5, "Fdye_basis": SCRIPT}
    steerbook.build("textile-dyes", inputs, out=folder / "=honest.xlsx")
    with editing(folder / "=honest.xlsx", folder / "edited.xlsx") as book:
        cell(book, "dyebath_release").value = 2.56
        book["Inputs"]["K1"] = LINK
        book["Releases"].row_dimensions[cell(book, "dyebath_release").row].hidden = True
    (folder / "empty.xlsx").touch()
    return folder


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.links, self.ids, self.texts = set(), [], set(), []
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.links += [value for name, value in attrs if name in ("href", "src")]
        self.ids |= {f"#{value}" for name, value in attrs if name == "id"}

    def handle_data(self, data):
        self.texts.append(data)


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
    assert [str(error) for error in OpenXmlValidator().validate("marked/edited-marked.xlsx").errors] == []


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
