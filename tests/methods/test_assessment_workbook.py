"""An assessment as a file: filled in a spreadsheet, audited, regenerated, and given a new scenario by a keeper."""

import random
import re
from pathlib import Path

import pytest
from python_calamine import CalamineWorkbook

import steerbook
from second_opinion.assessment import expected, with_scenario_rows
from second_opinion.random_assessments import random_inputs
from steerbook.calculate.model import Model
from steerbook.plan.model import Slot
from steerbook.plan.workbook import plan_workbook, with_spare_rows
from steerbook.template.context import Context
from steerbook.write.workbook import write_workbook
from support.agreement import disagreements
from support.office import convert
from support.workbooks import Rows, accusations, cell, editing, figure, pack, parts, type_in, verified

LAUNDRY = {"Qchem_yr": 102180, "VP": 0, "operations": [{"name": "Wash", "scenario": "laundry-liquid"}]}
TOTALS = {"All releases": "total_release_annual", "The most that could reach water": "most_to_water"}


def sheets(path):
    book = CalamineWorkbook.from_path(str(path))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def lines(rows, first="operation"):
    """The filled rows of a sheet's table, by its keys."""
    header = next(number for number, row in enumerate(rows) if row[0] == first)
    plain = ([None if value in ("", "n/a") else value for value in row] for row in rows[header + 1 :] if row[0])
    return [dict(zip(rows[header], row, strict=True)) for row in plain]


def small(path, sizes, typed=()):
    """A workbook without spare rows or stored values. LibreOffice's time goes into reading each row's formulas."""
    template = Context.of().template("assessment")
    plan = plan_workbook(template, sizes | {"report": template.mirrors["report"].most_lines(sizes) + 29})
    path.write_bytes(write_workbook(Model(plan, dict(typed))))
    return pack(path, {name: re.sub(rb"</f><v>[^<]*</v>", b"</f>", xml) for name, xml in parts(path).items()})


@pytest.fixture(scope="module")
def master(tmp_path_factory):
    """A keeper has changed a figure, added a scenario and an activity, and mistyped a key."""
    path = tmp_path_factory.mktemp("keeper") / "master.xlsx"
    steerbook.init_defaults(path)
    with editing(path) as book:
        cell(book, "edition").value = "2027.1"
        figure(book, "generic_activities", "laundry-liquid: washing", "loss_typical").value = 0.5
        source = {"source": "A survey"}
        scenario = {"key": "car-wash", "description": "Washing cars", "stage": "use", "form": "liquid", "days": 300}
        scenario |= {"material": 20, "balanced_on": "raw material", "fraction": 0.5, "workers": 4}
        Rows(book, "generic_scenarios").append(scenario | source)
        rows = Rows(book, "generic_activities")
        rows.append(
            {"key": "car-wash: washing", "scenario": "car-wash", "activity": "washing", "loss_worst": 0.9} | source
        )
        rows.append({"key": "laundry-liquid: mixing", "scenario": "laundry-liquid", "activity": "mixing"} | source)
        rows.append({"key": "car-wash: cleaning totes", "scenario": "car-wash", "activity": "cleaning totes"} | source)
        rows.append({"key": "mistyped", "scenario": "oil-well", "activity": "trimming"} | source)
    return path


def test_the_report_accounts_for_every_release_and_exposure(built):
    path = built("assessment-example")
    stored = sheets(path)
    report, releases = lines(stored["Report"], "subject_of_line"), lines(stored["Releases"])
    assert len(stored["Report"]) - len(report) <= 4 + 30, "more spare lines would print as empty pages"
    titles = [line["subject_of_line"] for line in report if line["line_style"] == "section"]
    assert titles == ["The chemical", "Operation: Formulation", "Operation: Roll coating", "Totals"]
    by_source = [line["figure_6"] for line in report if line["part"] in (8, 9, 10)]
    by_medium = [line["figure_6"] for line in report if line["part"] == 19]
    assert sum(by_source) == pytest.approx(sum(by_medium)) == sum(row["annual_worst"] for row in releases)
    exposures = [(line["third"], line["figure_4"]) for line in report if line["part"] in (13, 14)]
    assert exposures == [(row["route"], row["intake_worst"]) for row in lines(stored["Exposures"])]
    assert "The drums are poured and not pumped." in [(line["grounds"] or "").strip() for line in report]


def test_the_report_has_room_for_all_of_a_large_assessment():
    plan = with_spare_rows(Context.of().template("assessment"), {"operations": 100, "activities": 1000})
    # An operation has 7 lines, and an activity at most 3 media, a release to air and 2 exposures.
    assert plan.tables["report"].size >= 3 + 7 * 100 + 6 * 1000 + 2 + 18 + 6


def test_an_audit_shows_just_what_was_replaced_and_a_scenarios_new_figure_arrives(master, tmp_path):
    replaced = {
        "operation": "Wash",
        "activity": "unloading drums",
        "parameter": "area",
        "value": 500,
        "basis": "Gloves",
    }
    (built,) = steerbook.build("assessment", LAUNDRY | {"parameters": [replaced]}, out=tmp_path / "wash.xlsx")
    found = verified(built.path)
    assert found.inputs["activities"] == [{"operation": "Wash", "activity": a} for a in ("unloading drums", "washing")]
    assert [(f.code, f.found, f.expected, f.basis) for f in found.findings] == [
        ("input-overridden", 500, 1070, "Gloves")
    ]
    (done,) = steerbook.regenerate(built.path, defaults=master, out=tmp_path / "new")
    stored = sheets(done.output)
    assert "add on the sheet Activities: mixing" in lines(stored["Operations"], "name")[0]["warning"]
    (washing,) = lines(stored["Releases"])
    assert (washing["daily_typical"], washing["daily_worst"]) == pytest.approx((26.2 * 0.5, 26.2 * 0.97))


def test_an_audit_weighs_a_model_that_is_switched_off_but_not_a_choice_that_is_needed(tmp_path):
    rows = [
        {"activity": "washing", "release_model": "none"},
        {"activity": "cleaning storage vessels, liquid", "container": "tote"},
    ]
    inputs = LAUNDRY | {"activities": [{"operation": "Wash"} | row for row in rows]}
    (built,) = steerbook.build("assessment", inputs, out=tmp_path / "wash.xlsx")
    found = {f.found: f for f in verified(built.path).findings if f.code == "input-overridden"}
    assert (found["none"].severity, found["tote"].severity) == ("warning", "note")
    (total,) = (effect for effect in found["none"].effects if effect.result == "total_release_annual_worst")
    assert total.honest - total.submitted == pytest.approx(0.97 * 102180)


def test_a_keeper_adds_a_scenario_in_the_master_alone(master):
    def compute(scenario):
        operations = [{"name": "Shop", "scenario": scenario}]
        return steerbook.compute("assessment", {"Qchem_yr": 3e4, "VP": 0, "operations": operations}, defaults=master)

    results = compute("car-wash")
    assert [row["annual_worst"] for row in results["releases"]] == pytest.approx([27000, 60])
    assert (results["total_workers"], results["operations"][0]["warning"]) == (40, None)
    assert [one.brings for one in steerbook.list_scenarios(defaults=master)][-1] == ("washing", "cleaning totes")
    with pytest.raises(steerbook.SteerbookError, match="must have the key oil-well: trimming"):
        compute("oil-well")


def test_an_operation_names_its_scenarios_missing_activities_one_by_one():
    template = Context.of().template("assessment")
    plan = plan_workbook(template, {"activities": 3})
    typed = {Slot("Qchem_yr"): 1e5, Slot("name", "operations"): "Wash", Slot("scenario", "operations"): "laundry-solid"}
    named = []
    for row, activity in enumerate(["handling damp laundry", "unloading solid raw material", "washing"]):
        typed |= {Slot("operation", "activities", row): "wash", Slot("activity", "activities", row): activity}
        warning = Model(plan, typed)[plan.tables["operations"].at(0, "warning")]
        named += re.findall(r"add on the sheet Activities: ([^.]+)", warning)
    assert named == ["unloading solid raw material", "washing"]


@pytest.mark.libreoffice
def test_libreoffice_computes_what_an_assessor_types_into_the_file(built, tmp_path, exhaustive):
    cases = [with_scenario_rows(random_inputs(random.Random(seed))) for seed in range(3, 9 if exhaustive else 4)]
    paths = [tmp_path / f"case{number}.xlsx" for number in range(len(cases))]
    for path, inputs in zip(paths, cases, strict=True):
        sizes = {name: len(rows) for name, rows in inputs.items() if isinstance(rows, list)}
        with editing(built("assessment") if exhaustive else small(path, sizes), path) as book:
            for name in ("parameters", "splits"):
                rows = Rows(book, name)
                while len(rows) < len(inputs[name]):
                    rows.append({})
            type_in(book, inputs)
    stray = {
        Slot("Qchem_yr"): 1e5,
        Slot("name", "operations"): "Wash",
        Slot("scenario", "operations"): "laundry-liquid",
    }
    for row, name in enumerate(("Wash", "Dry")):
        stray |= {Slot("operation", "activities", row): name, Slot("activity", "activities", row): "washing"}
    faulty = small(tmp_path / "faulty.xlsx", {"operations": 1, "activities": 2}, stray)

    *saved, faulty = convert([*paths, faulty], tmp_path / "saved")
    for path, inputs in zip(saved, cases, strict=True):
        stored, wanted = sheets(path), expected(inputs)
        found = {"releases": lines(stored["Releases"]), "exposures": lines(stored["Exposures"])}
        for line in lines(stored["Report"], "subject_of_line"):
            if key := TOTALS.get(line["subject_of_line"]):
                found |= {f"{key}_typical": line["figure_5"], f"{key}_worst": line["figure_6"]}
        assert len(found) == 6
        assert not list(disagreements(found, {key: wanted[key] for key in found}))
        audit = verified(path) if exhaustive else None
        assert not audit or (audit.verdict, accusations(audit)) == ("verified", [])
    assert not [name for path in (*saved, faulty) for name, xml in parts(path).items() if b' t="e"' in xml]
    stored = sheets(faulty)
    assert lines(stored["Activities"])[1]["status"] == "Fix: the sheet Operations has no operation Dry"
    assert [row[1:3] for row in stored["Summary"] if row[0] == "All releases, all sites"] == [["withheld"] * 2]
    assert [line["subject_of_line"] for line in lines(stored["Report"], "subject_of_line")] == [
        "No report yet: see the Summary."
    ]


def test_the_guide_works_the_shipped_example():
    root = Path(__file__).parents[2]
    example = (root / "templates/examples/assessment.yaml").read_text(encoding="utf-8")
    assert f"```yaml agent.yaml\n{example}```" in (root / "docs/assessment.md").read_text(encoding="utf-8")
