"""Workbooks of an earlier template or release, against what today's gives."""

import shutil
from pathlib import Path

import pytest

import steerbook
from support.workbooks import accusations, cell, editing, place, type_in, verified

STORED = Path(__file__).parents[1] / "fixtures" / "format-1"
TEMPLATE = """
title: Rinsing
version: {version}
description: A release from rinsing.
headline: [release]
sections:
  - title: Rinsing
    inputs:
      - {{name: used, label: Used, unit: kg/day, required: true, range: {range}}}
      - {{name: spilled, label: Spilled, unit: kg/day, default: 0, source: Ours}}
    calculations:
      - {{name: rinsed, label: Rinsed off, unit: kg/day, source: Ours, {rinsed}}}
      - {{name: lost, label: Lost, unit: kg/day, source: Ours, {lost}}}
      - {{name: release, label: Release, unit: kg/day, source: Ours, formula: rinsed + lost, result: true}}
"""
FIRST = {"version": 1, "range": "above 0", "rinsed": "formula: used / 10", "lost": "formula: spilled / 2"}
SECOND = {
    "version": 2,
    "range": "above 0 to 100",
    "rinsed": "formula: used / 4, corrected: A quarter is rinsed off.",
    "lost": "formula: spilled, corrected: All of a spill is lost.",
}


@pytest.fixture
def old(tmp_path):
    """Builds a workbook of version 1, and audits it once version 2 is out."""

    def audited(inputs):
        (tmp_path / "earlier" / "1").mkdir(parents=True)
        for folder in (tmp_path, tmp_path / "earlier" / "1"):
            (folder / "rinsing.yaml").write_text(TEMPLATE.format(**FIRST))
        (built,) = steerbook.build("rinsing", {"used": 1}, templates=tmp_path, out=tmp_path / "a.xlsx")
        with editing(built.path) as book:
            type_in(book, inputs)
        (tmp_path / "rinsing.yaml").write_text(TEMPLATE.format(**SECOND))
        return verified(built.path, templates=tmp_path)

    return audited


def test_a_moved_result_is_given_with_the_corrections_that_moved_it_and_no_other(old):
    found = old({"used": 40})
    (finding,) = found.findings
    assert (found.verdict, finding.code, finding.lowers_results) == ("verified", "template-outdated", True)
    assert [(e.result, e.submitted, e.honest) for e in finding.effects] == [("release", 4, 10)]
    assert ("A quarter is rinsed off." in finding.message, "spill" in finding.message) == (True, False)


def test_an_input_that_only_todays_template_refuses_is_a_warning_and_withholds_the_results(old, tmp_path):
    found = old({"used": 400})
    assert (found.verdict, found.results["release"]) == ("verified", None)
    assert accusations(found) == [
        ("template-outdated", ""),
        ("template-outdated", place(tmp_path / "a.xlsx", "used_input")),
    ]


def test_a_result_that_is_withheld_today_is_not_put_down_to_a_corrected_equation(old):
    assert "quarter" not in old({"used": 400}).findings[0].message


def test_an_input_that_its_own_version_refused_is_an_error_once(old):
    assert [code for code, _ in accusations(old({"used": -1}))] == ["invalid-input", "template-outdated"]


def test_a_users_template_that_did_not_change_is_not_said_to_have_another_version():
    (finding,) = verified(STORED / "parts-washing.xlsx", templates=STORED / "templates").findings
    assert (finding.severity, finding.effects, "version" in finding.message) == ("note", (), False)
    assert "an earlier release of steerbook" in finding.message


@pytest.mark.parametrize("option", ["defaults", "previous"])
def test_an_edit_in_format_1_is_found_against_its_own_master_whatever_the_stamps_say(option, tmp_path):
    path = shutil.copy(STORED / "dust-transfer.xlsx", tmp_path)
    with editing(path) as book:
        cell(book, "dust_emitted").value = 1
        cell(book, "about_format").value, cell(book, "about_edition").value = 2, "2026.2"
    found = verified(path, **{option: STORED / "defaults.xlsx"})
    assert accusations(found) == [("formula-replaced", place(path, "dust_emitted")), ("template-outdated", "")]


def test_a_master_among_the_workbooks_is_called_one():
    assert "It is a master" in verified(STORED / "defaults.xlsx").findings[0].message
