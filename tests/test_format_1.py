"""What users stored in format 1 opens, whole, in every later release. These fixtures are never rebuilt."""

import json
import re
import shutil
from pathlib import Path

import pytest

import steerbook
from second_opinion import METHODS
from steerbook.files import shipped
from support.agreement import disagreements
from support.workbooks import accusations, parts, verified

FIXTURES = Path(__file__).parent / "fixtures" / "format-1"
MASTER = FIXTURES / "defaults.xlsx"
INPUTS = json.loads((FIXTURES / "inputs.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("template", INPUTS)
def test_a_stored_workbook_is_not_accused_and_regenerates_with_its_inputs(template, tmp_path):
    path = FIXTURES / f"{template}.xlsx"
    found = verified(path)
    assert (found.template, found.verdict, found.inputs) == (template, "verified", INPUTS[template])
    assert {code for code, _ in accusations(found)} <= {"default-outdated", "template-outdated"}
    (done,) = steerbook.regenerate(path, tmp_path)
    again = verified(done.output)
    assert (accusations(again), again.inputs) == ([], INPUTS[template])


@pytest.mark.parametrize("template", INPUTS)
def test_the_stored_master_and_inputs_still_give_the_methods_results(template):
    results = steerbook.compute(template, INPUTS[template], defaults=MASTER)
    assert not list(disagreements(results, METHODS[template].expected(INPUTS[template])))


@pytest.mark.parametrize("template", INPUTS)
def test_every_key_and_defined_name_remains(template, built):
    stored = FIXTURES / f"{template}.xlsx"
    assert names_in(stored) <= names_in(built(template))


def names_in(path):
    """The defined names, and each column of the lists and tables of results."""
    contents = {name: xml.decode() for name, xml in parts(path).items() if name.endswith(".xml")}
    found = set(re.findall(r'<definedName name="(\w+)"', contents["xl/workbook.xml"]))
    for xml in (xml for name, xml in contents.items() if "/tables/" in name and 'name="key"' not in xml):
        table = re.search(r'displayName="(\w+)"', xml)[1]
        found |= {f"{table}[{column}]" for column in re.findall(r'<tableColumn id="\d+" name="(\w+)"', xml)}
    return found


@pytest.mark.parametrize("template", INPUTS)
def test_a_released_template_kept_as_a_users_own_works_with_todays_models(template, tmp_path):
    shutil.copy(shipped.TEMPLATES / "earlier" / "0.1.0" / f"{template}.yaml", tmp_path)
    assert steerbook.compute(template, INPUTS[template], templates=tmp_path)
    assert verified(FIXTURES / f"{template}.xlsx", templates=tmp_path).verdict == "verified"


def test_a_stored_template_still_builds_and_its_workbook_verifies(tmp_path):
    folder = FIXTURES / "templates"
    (built,) = steerbook.build(
        "parts-washing", {"Qchem_day": 40, "Fchem_bath": 0.05, "Fdragout": 0.1}, templates=folder, out=tmp_path
    )
    for path in (built.path, FIXTURES / "parts-washing.xlsx"):
        found = verified(path, templates=folder)
        assert (found.verdict, found.results["hands_worst"]) == ("verified", pytest.approx(1070 * 2.1 * 0.05))
