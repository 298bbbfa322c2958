"""Regeneration: new defaults in, nothing of the author's lost."""

import errno
import os
import random
from pathlib import Path

import openpyxl
import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Font, PatternFill
from openpyxl.workbook.defined_name import DefinedName

import steerbook
from steerbook.template.context import Context
from support.agreement import seeded_cases
from support.authors import schema_errors
from support.office import convert
from support.stored import stored_results
from support.workbooks import (
    Rows,
    accusations,
    cell,
    editing,
    insert,
    master_with,
    pack,
    parts,
    place,
    rename_sheet,
    stored,
    type_in,
    verified,
    with_cell,
)

METALS = """
title: Metals in dust
version: 1
description: All the trace substances together.
headline: [metals]
sections:
  - title: Dust
    inputs:
      - {name: dust, label: Dust, unit: kg, range: above 0, required: true}
    calculations:
      - {name: metals, label: Metals, formula: "dust * SUM(trace_substances[ppmw]) / 1000000", unit: kg, source: Trial}
"""


def regenerated(path, folder="new", **options):
    (done,) = steerbook.regenerate(path, Path(path).parent / folder, **options)
    assert done.status == "regenerated", done.errors
    return done


def contents(path):
    book = openpyxl.load_workbook(path)
    return {
        (s.title, c.coordinate): (c.value, c.comment and c.comment.text)
        for s in book
        for c in s._cells.values()
        if c.value is not None or c.comment
    }


def shuffled_master(template, seed, path):
    rng, loaded = random.Random(f"{template} {seed}"), Context.of().template(template)
    singles = [loaded.master.singles[key] for key in loaded.constants.values()]
    scalable = [s for s in singles if s.table != "constants" and not s.range.whole and s.value * 0.9 in s.range]
    edits = {s.key: s.value * rng.uniform(0.9, 1) for s in rng.sample(scalable, min(4, len(scalable)))}
    edits |= {
        f"size_categories__{rng.randint(1, 9)}__under_1": 0.01,
        "screen_factors__dry fines__pm10": rng.uniform(0.01, 0.1),
    }
    return master_with(path, **edits)


@pytest.mark.parametrize(
    ("template", "seed"),
    [
        ("particle-size", None),
        *(
            pytest.param(name, seed, marks=pytest.mark.exhaustive)
            for name in steerbook.list_templates()
            for seed in range(1 if name in ("assessment", "chemsteer-models", "site-inventory") else 2)
        ),
    ],
)
def test_regenerating_equals_building_afresh_keeps_inputs_verifies_and_is_stable(template, seed, new, tmp_path):
    master = new if seed is None else shuffled_master(template, seed, tmp_path / "master.xlsx")
    (inputs,) = seeded_cases(template, 1, seed or 0)
    (old,) = steerbook.build(template, inputs, out=tmp_path / "old.xlsx")
    (fresh,) = steerbook.build(template, inputs, defaults=master, out=tmp_path / "fresh.xlsx")

    first = regenerated(old.path, defaults=master)
    assert first.defaults or seed is not None
    after = contents(first.output)
    assert {key: value for key, value in after.items() if key[0] != "Changes"} == contents(fresh.path)
    found = verified(first.output, defaults=master)
    assert (accusations(found), found.results, found.inputs) == ([], fresh.results, verified(old.path).inputs)
    scalars = [change for change in first.changes if change.result in old.results]
    assert [(c.before, c.after) for c in scalars] == [(old.results[c.result], fresh.results[c.result]) for c in scalars]

    second = regenerated(first.output, defaults=master)
    assert (second.changes, second.defaults, parts(second.output)) == ((), (), parts(first.output))


def test_the_report_gives_before_after_per_cent_and_cause_largest_first(mill, new, cli):
    run = cli("regenerate", "mill.xlsx", "--defaults", new, "--out", "new", "--json", "--report", "report.xlsx")
    changes = run.json["workbooks"][0]["changes"]
    by_key = {c["result"]: (c["before"], c["after"], c["percent"], c["causes"]) for c in changes}
    assert by_key["cleaning_release"] == (
        pytest.approx(1.02375),
        pytest.approx(2.0475),
        pytest.approx(100),
        ["Fequipment_cleaning"],
    )
    assert by_key["dyebath_release"][2:] == (pytest.approx(20), ["dye_classes[reactive].fixation"])
    assert len(by_key["total_release_annual"][3]) == 2
    assert "Nsites" not in by_key
    sizes = [round(abs(change["percent"]), 6) for change in changes]
    assert (run.status, sizes) == (0, sorted(sizes, reverse=True))
    assert [c.value for c in openpyxl.load_workbook("new/mill.xlsx", read_only=True)["Changes"][5]][1:4] == [
        "cleaning_release",
        pytest.approx(1.02375),
        pytest.approx(2.0475),
    ]
    assert [c.value for c in openpyxl.load_workbook("report.xlsx")["Changes"][4]][:3:2] == [
        "mill.xlsx",
        "cleaning_release",
    ]


def test_a_dry_run_reports_and_writes_no_workbook(mill, new, cli):
    run = cli("regenerate", "mill.xlsx", "--defaults", new, "--out", "new", "--dry-run")
    assert (run.status, "+100.0 %" in run.out, Path("new").exists()) == (0, True, False)


def furnished(book):
    """All that an author may put into a textile workbook."""
    own = book.create_sheet("My data")
    own.append(["Plant A", 4000, "=B1+B2"])
    own.append(["'Plant B", 6000, f"=Out!{cell(book, 'cleaning_release').offset(1, 0).coordinate}*1000"])
    rows = Rows(book, "dye_classes")
    own.append(["=dyebath_release*2", f"=Tables!{rows(rows.index('reactive'), 'fixation').coordinate}"])
    own["A1"].font, own["A1"].fill, own["B1"].number_format = (
        Font(bold=True),
        PatternFill("solid", fgColor="FFCC00"),
        "#,##0",
    )
    own["A5"] = "Merged"
    own.merge_cells("A5:C5")
    own.column_dimensions["A"].width, own["A1"].comment = 30, Comment("From the ledger", "Author")
    book.defined_names["ours"] = DefinedName("ours", attr_text="'My data'!$C$1")
    type_in(
        book, {"Qchem_yr": "=ours", "Vfabric": "=91*100", "Fdye": 1, "Fdye_basis": "One dye only", "notes": "Draft 2"}
    )
    cell(book, "Qchem_yr_input").comment = Comment("Sum of two plants", "Author")
    cell(book, "form_basis").offset(0, 2).value = "Note in the margin"
    row = cell(book, "dyebath_release").row
    insert(book, "Releases", row=row)
    book["Releases"].cell(row, 2, "An inserted remark")
    rename_sheet(book, "Releases", "Out")


def test_formulas_bases_notes_comments_rows_and_sheets_are_carried(mill, new):
    with editing(mill) as book:
        furnished(book)
    before = mill.read_bytes()
    done = regenerated(mill, defaults=new)
    book, values = openpyxl.load_workbook(done.output), openpyxl.load_workbook(done.output, data_only=True)
    assert (done.notes, mill.read_bytes()) == ((), before)
    typed = [cell(book, name).value for name in ("Qchem_yr_input", "Vfabric_input", "Fdye_basis", "notes_input")]
    assert typed == ["=ours", "=91*100", "One dye only", "Draft 2"]
    assert cell(book, "Qchem_yr_input").comment.text == "Sum of two plants"
    assert cell(book, "form_basis").offset(0, 2).value == "Note in the margin"
    assert cell(book, "dyebath_release").offset(-1, -3).value == "An inserted remark"
    own = book["My data"]
    assert (own["A1"].font.b, own["A1"].fill.fgColor.rgb, own["B1"].number_format, own["A1"].comment.text) == (
        True,
        "00FFCC00",
        "#,##0",
        "From the ledger",
    )
    assert ([str(area) for area in own.merged_cells.ranges], round(own.column_dimensions["A"].width)) == (["A5:C5"], 30)
    assert [values["My data"][at].value for at in ("C1", "C2", "A3", "B3")] == pytest.approx(
        [10000, 2047.5, 102.375 * 0.6, 0.7]
    )
    assert accusations(verified(done.output, defaults=new)) == []
    assert schema_errors(done.output) == []
    assert parts(regenerated(done.output, defaults=new).output) == parts(done.output)


@pytest.mark.exhaustive
@pytest.mark.libreoffice
def test_a_carried_formula_still_reads_the_right_cell_in_libreoffice(mill, new, tmp_path):
    with editing(mill) as book:
        furnished(book)
    done = regenerated(*convert([mill], tmp_path / "saved"), defaults=new)
    with editing(done.output):
        pass
    own = openpyxl.load_workbook(*convert([done.output], tmp_path / "again"), data_only=True)["My data"]
    assert (done.notes, [own[at].value for at in ("C2", "B3")]) == ((), pytest.approx([2047.5, 0.7]))


def test_added_rows_and_columns_of_a_list_are_carried_and_a_row_left_outside_is_brought_in(quarry, new):
    screen = {"tons_per_year": 1000, "percent_fines": 10, "moisture_percent": 1}
    with editing(quarry) as book:
        rows = Rows(book, "screens")
        rows.append(screen | {"name": "Added"})
        rows.add_column("Permit", ["A-1", None, "A-3"])
        rows.add_column("Per ton", [f"={rows(n, 'pm10_lb_yr').coordinate}/1000" for n in range(len(rows))])
        rows(2, "name").comment = Comment("Rebuilt in May", "Author")
        rows.fill(len(rows) + 1, screen | {"name": "Outside"})
        rows.fill(len(rows) + 3, {"name": "A footnote"})
    done = regenerated(quarry, defaults=new)
    screens = stored_results(done.output)["screens"]
    assert [(row["name"], row["Permit"]) for row in screens[:3:2] + screens[-2:]] == [
        ("Scalping screen", "A-1"),
        ("Tertiary screen", "A-3"),
        ("Added", None),
        ("Outside", None),
    ]
    assert (screens[0]["Per ton"], screens[-1]["vanadium_lb_yr"]) == pytest.approx((1.5, 15e-4))
    assert [note.kind for note in done.notes] == ["restored"]
    after = contents(done.output)
    assert {("Tertiary screen", "Rebuilt in May"), ("A footnote", None)} <= set(after.values())
    assert accusations(verified(done.output, defaults=new)) == []
    assert schema_errors(done.output) == []
    assert contents(regenerated(done.output, defaults=new).output) == after


def test_an_override_stays_an_input_over_a_default_follows_it_and_both_are_pointed_out(mill, new):
    with editing(mill) as book:
        type_in(book, {"Ffixation": 0.8, "Vfabric": 5000, "Fcontainer_residue": "=Fequipment_cleaning_master*2"})
    done = regenerated(mill, defaults=new)
    override, follower = (note.message for note in done.notes)
    assert override == "Ffixation stays at your 0.8, but its default moved from 0.75 to 0.7."
    assert "It went from 0.02 to 0.04." in follower
    assert stored_results(done.output)["Ffixation"] == 0.8
    assert verified(done.output, defaults=new).inputs["Fcontainer_residue"] == 0.04


def test_a_choice_that_is_gone_fails_that_file_alone(new, copy, cli):
    copy("dust-transfer-example")
    inputs = {"Qchem_yr": 10000, "dye_class": "reactive", "form": "paste"}
    steerbook.build("textile-dyes", inputs, defaults=new, out="mill.xlsx")
    run = cli("regenerate", ".", "--out", "new")
    assert (run.status, sorted(path.name for path in Path("new").iterdir())) == (
        1,
        ["dust-transfer-example.xlsx", "regeneration-report.html"],
    )
    assert 'form is "paste", which is not a choice' in run.out


def test_tampered_formulas_and_defaults_are_restored_and_reported(mill):
    with editing(mill) as book:
        cell(book, "dyebath_release").value, cell(book, "Fequipment_cleaning_master").value = 2.56, 0.001
    done = regenerated(mill)
    changes = {change.result: (change.before, change.after) for change in done.changes}
    causes = {change.result: change.causes for change in done.changes}
    assert [note.kind for note in done.notes] == ["restored", "restored"]
    assert causes["dyebath_release"] == (f"restored {done.notes[0].place}",)
    assert causes["cleaning_release"] == ("Fequipment_cleaning",)
    assert (changes["dyebath_release"], changes["cleaning_release"]) == (
        pytest.approx((2.56, 25.59375)),
        pytest.approx((0.102375, 1.02375)),
    )
    assert verified(done.output).findings == ()


def test_a_tree_keeps_its_shape_and_originals_are_never_written_to(copy, cli):
    Path("in/2026").mkdir(parents=True)
    originals = {
        path: path.read_bytes()
        for path in (copy("dust-transfer-example", name) for name in ("in/a.xlsx", "in/a.xlsm", "in/2026/b.xlsx"))
    }
    assert [cli("regenerate", "in", "--out", "in/new").status for _ in range(2)] == [0, 0]
    assert sorted(path.as_posix() for path in Path("in/new").rglob("*.xlsx")) == [
        "in/new/2026/b.xlsx",
        "in/new/a (2).xlsx",
        "in/new/a.xlsx",
    ]
    run = cli("regenerate", "in", "--out", "in")
    assert (run.status, "originals are never written to" in run.err) == (2, True)
    assert all(path.read_bytes() == data for path, data in originals.items())


def test_an_output_that_was_edited_is_open_or_came_from_another_file_is_kept(copy, tmp_path):
    mill = copy("dust-transfer-example", "mill.xlsx")
    target = Path(regenerated(mill).output)
    (tmp_path / "other").mkdir()
    before, lock = target.read_bytes(), target.with_name("~$mill.xlsx")
    assert steerbook.regenerate(copy("dust-transfer", "other/mill.xlsx"), target.parent)[0].status == "unwritable"
    lock.touch()
    assert "open in a spreadsheet program" in steerbook.regenerate(mill, target.parent)[0].errors[0]
    assert target.read_bytes() == before
    lock.unlink()
    with editing(target) as book:
        type_in(book, {"notes": "Mine"})
    assert steerbook.regenerate(mill, target.parent)[0].status == "unwritable"
    assert verified(target).inputs["notes"] == "Mine"


@pytest.mark.parametrize("stop", [OSError(errno.ENOSPC, "No space left on device"), KeyboardInterrupt()])
def test_a_full_disk_or_an_interruption_leaves_no_half_written_file(stop, copy, cli, monkeypatch):
    copy("dust-transfer-example", "mill.xlsx")

    def fail(_):
        assert not list(Path("new").glob("*.xlsx")), "a kill at this moment would leave a workbook"
        raise stop

    monkeypatch.setattr(os, "fsync", fail)
    run = cli("regenerate", "mill.xlsx", "--out", "new")
    assert (run.status, list(Path("new").iterdir())) == (2 if isinstance(stop, OSError) else 130, [])


@pytest.mark.parametrize("known", [True, False], ids=["edition at hand", "edition unknown"])
def test_a_row_added_to_a_look_up_table_is_the_cause_of_what_it_moves(known, new, tmp_path):
    folder, old = tmp_path / "templates", None
    folder.mkdir()
    (folder / "metals.yaml").write_text(METALS)
    if not known:
        steerbook.init_defaults(old := tmp_path / "old.xlsx")
        shipped = f">{Context.of().master.edition}<".encode()
        assert shipped in parts(old)["xl/sharedStrings.xml"]
        pack(old, {name: data.replace(shipped, b">private<") for name, data in parts(old).items()})
    (built,) = steerbook.build("metals", {"dust": 1e6}, templates=folder, defaults=old, out=tmp_path / "a.xlsx")
    (change,) = regenerated(built.path, templates=folder, defaults=new).changes
    assert (change.after - change.before, change.causes) == (
        pytest.approx(100),
        ("row Vanadium added to trace_substances",),
    )


def test_a_stored_result_that_its_own_formula_does_not_give_is_called_stale(copy):
    path = copy("dust-transfer-example")
    name = Context.of().template("dust-transfer").headline[0].name
    pack(path, with_cell(parts(path), place(path, name), stored(12345)))
    (change,) = regenerated(path).changes
    assert (change.result, change.before, change.causes) == (name, 12345, ("a stale stored value",))


def test_each_line_of_a_table_for_reading_is_a_result_of_its_own(vats, new):
    changes = regenerated(vats, templates=vats.parent, defaults=new).changes
    assert [(c.result, c.before, c.after, c.causes) for c in changes if c.result != "share"] == [
        ("residues[Vat].left", pytest.approx(before), pytest.approx(2 * before), ("Fequipment_cleaning",))
        for before in (1, 3)
    ]
