"""Users' own templates: their faults, and their later versions."""

import shutil
from pathlib import Path

import pytest
from openpyxl.comments import Comment

import steerbook
from support.stored import stored_results
from support.workbooks import accusations, cell, editing, verified

FIRST = """title: Rinsing
version: 1
headline: [loss]
sections:
  - title: Rinse
    inputs:
      - {name: amount, label: Amount, unit: kg/site-day, required: true}
      - {name: share, label: Share, default: Fequipment_cleaning}
      - {name: colour, label: Colour, type: text}
    calculations:
      - {name: loss, label: Loss, formula: amount * share, unit: kg/site-day}
  - title: Tanks
    table: tanks
    inputs:
      - {name: name, label: Tank, type: text}
      - {name: size, label: Size, unit: L, required: true}
    calculations:
      - {name: half, label: Half, formula: size / 2, unit: L, result: true}
"""
SECOND = (
    FIRST.replace("version: 1", 'version: 2\nrenamed: {amount: Qrinsed, "tanks[size]": "tanks[volume]"}')
    .replace("amount * share", "Qrinsed * share * passes")
    .replace(
        "{name: amount, label: Amount",
        "{name: passes, label: Passes, unit: '-', default: 2}\n      - {name: Qrinsed, label: Rinsed",
    )
    .replace("      - {name: colour, label: Colour, type: text}\n", "")
    .replace("name: size", "name: volume")
    .replace("size / 2", "volume / 2")
)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("amount * share", "amont * share", r'rinsing.yaml:11  loss uses amont.*Did you mean "amount"'),
        ("amount * share", "amount * loss", r"rinsing.yaml:11  .*circle: loss -> loss"),
        ("default: Fequipment_cleaning", "unit: '-', default: loss", r"rinsing.yaml:\d+  .*circle"),
        ("amount * share", '"SUM(tank[half])"', r'rinsing.yaml:11  There is no table tank.*Did you mean "tanks"'),
        ("amount * share", '"SUM(tanks[halve])"', "tanks has no column halve"),
        ("amount * share", '"tanks[half] * 2"', "whole column"),
        ("amount * share", "amount *", "is not a formula"),
        ("amount * share", "RAND()", "cannot use the function RAND"),
        ("amount * share", "B2 * share", "uses B2"),
        ("name: share", "name: PM10", "PM10 cannot be a name"),
        ("name: colour", "name: Amount", "already taken"),
        ("name: colour", "name: amount_input", "already taken"),
        ("name: half", "name: status", "already taken"),
        (
            "required: true}\n      - {name: share",
            "requird: true}\n      - {name: share",
            r'rinsing.yaml:7  .*Did you mean "required"',
        ),
        ("unit: L, required", "unit: L, range: lots, required", "rinsing.yaml:16  .*not a range"),
        ("type: text}\n    calc", "choices: colours}\n    calc", "has no table colours"),
        ("type: text}\n    calc", "choices: [red], default: blue}\n    calc", "not among the choices"),
        ("share, unit: kg/site-day}", "share}", "loss has no unit"),
        (
            "{name: loss, label: Loss, formula: amount * share, unit: kg/site-day}",
            "include: models/dos",
            'Did you mean "models/dose"',
        ),
        (
            "{name: loss, label: Loss, formula: amount * share, unit: kg/site-day}",
            "{include: models/dose, with: {intak: amount}}",
            "has no input intak",
        ),
        (
            "{name: loss, label: Loss, formula: amount * share, unit: kg/site-day}",
            "include: rinsing",
            "includes itself",
        ),
        ("headline: [loss]", "headline: [los]", "no input or result los"),
        ("headline: [loss]", "headline: [loss", r"rinsing.yaml:\d+  This is not valid YAML"),
        ("version: 1", "version: one", "whole number"),
        ("title: Rinse", "title: Rinse\n    sheet: Summary", "cannot be a sheet's name"),
    ],
)
def test_a_fault_in_a_template_is_named_with_its_file_and_place(old, new, message, tmp_path):
    assert old in FIRST
    (tmp_path / "rinsing.yaml").write_text(FIRST.replace(old, new, 1))
    with pytest.raises(steerbook.SteerbookError, match=message):
        steerbook.build("rinsing", templates=tmp_path, out=tmp_path)


@pytest.fixture
def folder(tmp_path):
    """Holds version 2, and beside it a workbook of version 1."""
    folder = tmp_path / "ours"
    (folder / "earlier" / "1").mkdir(parents=True)
    for path in (folder, folder / "earlier" / "1"):
        (path / "rinsing.yaml").write_text(FIRST)
    inputs = {"amount": 100, "amount_basis": "Meter", "colour": "blue", "tanks": [{"name": "T", "size": 8}]}
    steerbook.build("rinsing", inputs, templates=folder, out=tmp_path / "old.xlsx")
    (folder / "rinsing.yaml").write_text(SECOND)
    return folder


def test_a_workbook_of_an_unknown_template_asks_for_its_folder(folder):
    assert "--templates" in verified(folder.parent / "old.xlsx").findings[0].message


def test_an_earlier_version_is_recognised_and_still_audited(folder):
    path = folder.parent / "old.xlsx"
    found = verified(path, templates=folder)
    assert (found.verdict, {f.code for f in found.findings}, found.results["loss"]) == (
        "verified",
        {"template-outdated"},
        2,
    )
    with editing(path) as book:
        cell(book, "loss").value = 0.1
    assert [f.code for f in verified(path, templates=folder).findings if f.severity == "error"] == ["formula-replaced"]


def test_an_earlier_version_that_was_not_kept_is_neither_accused_nor_passed(folder):
    shutil.rmtree(folder / "earlier")
    found = verified(folder.parent / "old.xlsx", templates=folder)
    assert [f.code for f in found.findings if f.severity == "error"] == ["template-unknown"]


@pytest.mark.parametrize("kept", [True, False])
def test_an_earlier_version_regenerates_with_renamed_keys_and_names_a_dropped_one(folder, kept):
    if not kept:
        shutil.rmtree(folder / "earlier")
    path = folder.parent / "old.xlsx"
    (done,) = steerbook.regenerate(path, folder.parent / "new", templates=folder)
    found = verified(done.output, templates=folder)
    assert (accusations(found), found.inputs) == (
        [],
        {"Qrinsed": 100, "Qrinsed_basis": "Meter", "tanks": [{"name": "T", "volume": 8}]},
    )
    assert [(c.result, c.before, c.after, c.causes) for c in done.changes] == [("loss", 1, 2, ("template version 2",))]
    assert any(note.kind == "not-carried" and 'colour was "blue"' in note.message for note in done.notes)

    with editing(path) as book:
        cell(book, "amount_input").comment = Comment("Read in May", "Author")
        book.create_sheet("Mine")["A1"] = "=amount_input*2"
    (done,) = steerbook.regenerate(path, folder.parent / "new", templates=folder)
    with editing(done.output, folder.parent / "read.xlsx") as book:
        assert (cell(book, "Qrinsed_input").comment.text, book["Mine"]["A1"].value) == (
            "Read in May",
            "=Qrinsed_input*2",
        )


def test_an_inputs_file_with_the_earlier_keys_still_builds(folder):
    (built,) = steerbook.build("rinsing", {"amount": 100, "tanks": [{"size": 8}]}, templates=folder, out=folder.parent)
    assert stored_results(built.path)["tanks"][0]["half"] == 4


def test_the_package_knows_no_method():
    source = " ".join(
        path.read_text(encoding="utf-8")
        for path in Path(steerbook.__file__).parent.rglob("*.py")
        if path.parent.name != "cli"
    )
    keys = {
        field.key
        for name in steerbook.list_templates()
        for field in steerbook.describe(name).results
        if "_" in field.key
    }
    assert len(keys) > 500
    assert not [key for key in keys if f'"{key}"' in source]


def test_a_template_with_many_checks_may_have_a_sheet_of_its_own_called_checks(tmp_path):
    checks = ", ".join(
        f"{{name: over_{n}, label: Over, fail_when: amount > {n}, message: too much}}" for n in range(20)
    )
    section = f"  - {{title: Limits, sheet: Checks, checks: [{checks}]}}\n"
    (tmp_path / "rinsing.yaml").write_text(FIRST.replace("  - title: Tanks\n", section + "  - title: Tanks\n"))
    (built,) = steerbook.build("rinsing", {"amount": 2.5}, templates=tmp_path, out=tmp_path)
    assert stored_results(built.path)["state_warnings"] == 3
