"""What the format offers to lists that belong together, in a template that knows nothing of assessments."""

import openpyxl
import pytest

import steerbook
from steerbook.calculate import outcome
from steerbook.calculate.model import Model
from steerbook.plan.model import Slot
from steerbook.plan.workbook import plan_workbook
from steerbook.template.context import Context
from support.workbooks import Rows

SHOPS = """title: Shops
version: 1
headline: [total]
sections:
  - title: Shops
    table: shops
    inputs:
      - {name: name, label: Shop, type: text, required: true}
      - {name: staff, label: Staff, unit: workers, required: true}
      - name: scenario
        label: Scenario
        choices: generic_scenarios
        brings: {from: generic_activities, into: jobs, link: shop, copy: activity}
    rules:
      - {name: idle_rule, label: Busy, fail_when: "ISERROR(MATCH(key, jobs[key], 0))", message: idle is, detail: key}
    calculations:
      - {name: key, label: Key, type: text, formula: TRIM(name)}
  - title: Jobs
    table: jobs
    inputs:
      - {name: shop, label: Shop, type: text, required: true, suggestions: "shops[name]"}
      - {name: activity, label: Job, choices: activity_kinds, required: true}
    rules:
      - {name: shop_rule, label: Known, fail_when: "ISERROR(MATCH(key, shops[key], 0))", message: no such shop}
    calculations:
      - {name: key, label: Key, type: text, formula: TRIM(shop)}
      - {name: staff, label: Staff, unit: workers, formula: "INDEX(shops[staff], MATCH(key, shops[key], 0))"}
      - {include: models/mass-balance, only: [ventilation], with: {place: '"indoors"', outdoor_air_speed: 1}}
  - title: Lines
    table: lines
    mirrors: {jobs: 1}
    reported: true
    calculations:
      - {name: job, label: Job, type: text, when: row_number <= jobs_rows, formula: "INDEX(jobs[activity], row_number)"}
  - title: All
    calculations:
      - {name: total, label: Staff in jobs, unit: workers, formula: "SUM(jobs[staff])"}
"""
LAUNDRY = {"name": "Wash", "staff": 4, "scenario": "laundry-liquid"}


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "shops.yaml").write_text(SHOPS, encoding="utf-8")
    return tmp_path


def test_a_choice_brings_the_rows_that_are_not_given_and_a_mirror_reports_them(folder):
    inputs = {"shops": [LAUNDRY], "jobs": [{"shop": "wash", "activity": "Washing"}]}
    (built,) = steerbook.build("shops", inputs, templates=folder, out=folder / "shops.xlsx")
    assert built.results["lines"] == [{"job": "washing"}, {"job": "unloading drums"}]
    assert built.results["total"] == 8
    assert [key for key in built.results["jobs"][0] if key.startswith(("vent", "mix", "G"))] == [
        "ventilation_typical",
        "ventilation_worst",
    ]
    jobs = Rows(openpyxl.load_workbook(built.path), "jobs")
    (rule,) = (rule for rule in jobs.sheet.data_validations.dataValidation if jobs(0, "shop").coordinate in rule.sqref)
    assert (rule.type, rule.formula1.partition("!")[0]) == ("list", "'Shops'")


def test_the_rules_of_two_lists_ask_for_each_others_names(folder):
    inputs = {"shops": [{"name": "Mill", "staff": 2}], "jobs": [{"shop": "Mil", "activity": "mixing"}]}
    with pytest.raises(steerbook.SteerbookError, match=r"(?s)Idle is Mill.*No such shop"):
        steerbook.compute("shops", inputs, templates=folder)


def test_the_results_hold_every_line_of_a_mirror_that_is_too_short(folder):
    plan = plan_workbook(Context.of(templates=folder).template("shops"), {"jobs": 3, "lines": 1})
    typed = {Slot("name", "shops"): "Mill", Slot("staff", "shops"): 2.0}
    for row in range(3):
        typed |= {Slot("shop", "jobs", row): "Mill", Slot("activity", "jobs", row): "mixing"}
    assert outcome.results(Model(plan, typed))["lines"] == [{"job": "mixing"}] * 3


def test_a_row_without_formulas_withholds_the_total_though_its_list_has_no_number(folder):
    plan = plan_workbook(Context.of(templates=folder).template("shops"), {"jobs": 2})
    typed = {Slot("name", "shops"): "Mill", Slot("staff", "shops"): 2.0}
    for row in range(2):
        typed |= {Slot("shop", "jobs", row): "Mill", Slot("activity", "jobs", row): "mixing"}
    jobs = plan.tables["jobs"]
    cleared = {jobs.at(1, column): None for column in jobs.columns[3:]}
    assert (Model(plan, typed).named("total"), Model(plan, typed, cleared).named("total")) == (4, "withheld")


@pytest.mark.parametrize(
    ("right", "wrong", "words"),
    [
        ('"shops[name]"', '"shops[nme]"', "suggestions must be a list's column"),
        ("into: jobs", "into: tasks", "not an input of a list"),
        ("from: generic_activities", "from: containers", "needs a table containers with the columns"),
        (", copy: activity", "", "has no copy"),
        ("only: [ventilation]", "only: [ventilate]", "has no item ventilate"),
        ("reported: true", "spare: many", "spare is a number"),
    ],
)
def test_a_faulty_link_is_refused_with_its_place(folder, right, wrong, words):
    (folder / "shops.yaml").write_text(SHOPS.replace(right, wrong), encoding="utf-8")
    with pytest.raises(steerbook.SteerbookError, match=rf"shops.yaml:\d+ .*{words}"):
        steerbook.describe("shops", templates=folder)
