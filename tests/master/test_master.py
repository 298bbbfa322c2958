"""The master: what must be true of it, and the keeper's commands."""

from pathlib import Path

import openpyxl
import pytest
from openxml_audit import OpenXmlValidator

import steerbook
from steerbook.files import shipped
from steerbook.master.editions import load_master
from steerbook.master.reader import read_master, read_sound_master
from steerbook.template.context import Context
from support.office import convert
from support.workbooks import Rows, cell, editing, figure, insert, master_with, verified


def rows_of(table):
    rows = Rows(openpyxl.load_workbook(shipped.MASTER), table)
    return [{column: rows(row, column).value for column in rows.columns} for row in range(len(rows))]


def test_the_text_export_equals_the_master():
    assert shipped.EXPORT.read_text(encoding="utf-8") == steerbook.export_defaults(), (
        "run: steerbook defaults export --out defaults.toml"
    )
    assert steerbook.diff_defaults(shipped.EXPORT, shipped.MASTER) == []


def test_the_shipped_master_is_sound():
    assert steerbook.check_defaults() == []
    assert [str(error) for error in OpenXmlValidator().validate(shipped.MASTER).errors] == []


def test_the_shipped_master_is_the_same_when_its_tables_are_read_on_first_use():
    whole, lazy = read_master(shipped.MASTER)[0], read_sound_master(shipped.MASTER)
    assert lazy.equals(whole)
    assert (lazy.format, list(lazy.figures)) == (whole.format, list(whole.figures))


def test_every_default_is_used_by_a_template():
    context = Context.of()
    templates = [context.template(name) for name in context.catalog.paths]
    assert {key for template in templates for key in template.constants.values()} == set(context.master.singles)
    read = {name for template in templates for name in template.lookups}
    valid_keys = {c.key_of for name in read for c in context.master.lookups[name].columns.values() if c.key_of}
    assert read | valid_keys == set(context.master.lookups)


def test_size_distributions_rise_and_lie_within_their_ranges():
    categories = rows_of("size_categories")
    assert [row["key"] for row in categories] == list("123456789")
    for row in categories:
        shares = [value for column, value in row.items() if column.startswith("under_")]
        assert (len(shares), shares) == (8, sorted(shares))
        assert all(
            0 <= row[f"min_{size}"] <= row[f"under_{size}"] <= row[f"max_{size}"] <= 100 for size in ("2_5", "6", "10")
        )


def test_collectors_do_better_on_larger_particles_and_only_two_codes_repeat():
    devices = rows_of("collectors")[1:]
    codes = [row["code"] for row in devices]
    assert (len(devices), {code for code in codes if codes.count(code) > 1}) == (41, {11, 12})
    assert [row["code"] for row in devices if row["fine"] is None] == [46]
    assert all(0 <= row["fine"] <= row["medium"] <= row["coarse"] < 100 for row in devices if row["code"] != 46)


def test_table_b21_is_whole_and_its_unreadable_categories_are_left_open():
    processes = rows_of("process_categories")
    assert len({row["key"].lower() for row in processes}) == len(processes) == 147
    assert sum(row["description"] == "unreadable in the scan" for row in processes) == 8
    assert all(row["category"] == (row["description"] if len(row["description"]) == 1 else None) for row in processes)


@pytest.mark.parametrize(
    ("table", "column", "count"), [("trace_substances", "ppmw", 17), ("dye_classes", "fixation", 16)]
)
def test_each_default_lies_in_its_reported_range(table, column, count):
    rows = rows_of(table)
    assert len(rows) == count
    assert all(row["lowest"] <= row[column] <= row["highest"] for row in rows if row["lowest"])


def test_the_published_control_defaults_are_the_means_of_their_evidence():
    published = {row["key"]: row["efficiency"] for row in rows_of("dust_control")}
    for word, key in (
        ("cyclone", "cyclone"),
        ("precipitator", "dry electrostatic precipitator"),
        ("filter", "filter"),
        ("scrubber", "wet scrubber"),
    ):
        lows = [row["low"] for row in rows_of("dust_control_evidence") if word in row["key"]]
        assert round(sum(lows) / len(lows)) == round(published[key] * 100)


def test_init_writes_a_copy_and_never_replaces_a_file(cli):
    assert cli("defaults", "init").status == 0
    assert Path("defaults.xlsx").read_bytes() == shipped.MASTER.read_bytes()
    assert cli("defaults", "init").status == 2


def test_check_reports_all_faults_at_once_by_cell(cli):
    master_with("ours.xlsx", edition=None)
    with editing("ours.xlsx") as book:
        wrong = {
            ("Ffabric",): (30, "must be above 0 and at most 1"),
            ("Vfabric",): ("lots", "not a number"),
            ("BW",): (None, "missing"),
            ("RHOform",): ("1,234", "may mean"),
            ("AREAsurface",): (840, "edition is still"),
            ("size_categories", "3", "under_6"): (20, "must rise"),
            ("dye_classes", "vat", "key"): ("Sulfur", "is also at dye_classes!"),
            ("containers", "drum", "residue_model"): ("drum, pumpd", 'Did you mean "drum, pumped"'),
        }
        expected = {}
        for name, (value, words) in wrong.items():
            target = figure(book, *name)
            target.value, expected[f"{target.parent.title}!{target.coordinate}"] = value, words
        row = figure(book, "Fequipment_cleaning")
        for emptied in row.parent[row.row]:
            emptied.value = None
    run = cli("defaults", "check", "ours.xlsx", "--json")
    found = {fault["place"]: fault["message"] for fault in run.json["faults"]}
    expected["textile"] = "Fequipment_cleaning (Fraction left in the equipment) is missing"
    assert (run.status, set(found)) == (1, set(expected))
    assert all(words in found[place] for place, words in expected.items()), found
    build = cli("build", "textile-dyes", "--defaults", "ours.xlsx")
    assert (build.status, "ours.xlsx  textile!C8  Ffabric is 30" in build.err) == (2, True)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda book: book.remove(book["dye_classes"]), "dye_classes is described here, but no sheet holds it"),
        (lambda book: setattr(Rows(book, "dye_classes")(-1, "fixation"), "value", "fix"), "one column headed fixation"),
        (
            lambda book: setattr(figure(book, "dye_classes", "unknown", "key"), "value", "other"),
            'default "unknown" is not among the choices',
        ),
        (lambda book: setattr(figure(book, "places", "outdoors", "key"), "value", "outside"), "not a key of places"),
        (lambda book: setattr(cell(book, "edition"), "value", None), "edition is missing"),
    ],
)
def test_a_missing_part_of_a_master_is_named(spoil, message, tmp_path):
    with editing(master_with(tmp_path / "ours.xlsx")) as book:
        spoil(book)
    assert any(message in fault.message for fault in steerbook.check_defaults(tmp_path / "ours.xlsx"))


def untidy(path):
    with editing(master_with(path, edition=None)) as book:
        for key, value in {
            "Vfabric": " 9100 ",
            "Ffabric": "30%",
            "Fdye_dyebath": "0,06",
            "AREAsurface": "=2*535",
            "AT": "=C7",
        }.items():
            figure(book, key).value = value
        figure(book, "BW").offset(0, -2).value = " BW\u00a0"
        rows = Rows(book, "dye_classes")
        values = [{column: rows(row, column).value for column in rows.columns} for row in range(len(rows))]
        for number, row in enumerate(sorted(values, key=lambda row: row["key"])):
            rows.fill(number, row)
        rows.add_column("Our notes", ["Ask the mill"])
        rows(-1, "fixation").value = " Fixation "
        insert(book, "dye_classes", row=9, count=2)
        insert(book, "textile", row=1)
        insert(book, "textile", column=1)
        del book["collectors"].tables["collectors"]
        figure(book, "size_categories", "3", "key").value = 3
        book.create_sheet("To do").append(["Check the vat dyes", 3])
    return path


def test_an_untidy_master_has_the_same_defaults(tmp_path):
    path = untidy(tmp_path / "ours.xlsx")
    assert (steerbook.check_defaults(path), steerbook.diff_defaults(shipped.MASTER, path)) == ([], [])


@pytest.mark.libreoffice
def test_a_master_saved_by_libreoffice_has_the_same_defaults(tmp_path):
    (saved,) = convert([untidy(tmp_path / "ours.xlsx")], tmp_path / "saved")
    assert load_master(saved).figures == load_master().figures


def test_a_new_row_appears_in_the_drop_down_and_works(tmp_path):
    master = master_with(tmp_path / "ours.xlsx")
    with editing(master) as book:
        Rows(book, "dye_classes").append({"key": "mordant", "fixation": 0.6, "source": "Our trial"})
        substances = Rows(book, "trace_substances")  # typed below the table, which LibreOffice does not extend
        substances.fill(len(substances), {"key": "Vanadium", "ppmw": 100, "source": "Our test"})
    (built,) = steerbook.build("textile-dyes", {"Qchem_yr": 1e4, "dye_class": "Mordant"}, defaults=master, out=tmp_path)
    book = openpyxl.load_workbook(built.path)
    rule = next(
        rule
        for rule in book["Inputs"].data_validations.dataValidation
        if cell(book, "dye_class_input").coordinate in rule.sqref
    )
    assert book["Tables"][rule.formula1.partition("!")[2].replace("$", "")][-1][0].value == "mordant"
    assert verified(built.path, defaults=master).results["dyebath_release"] == pytest.approx(102.375 * 0.4)
    screen = {"tons_per_year": 1000, "percent_fines": 1, "moisture_percent": 1}
    found = steerbook.compute("aggregate-screening", {"screens": [screen]}, defaults=master)
    assert (found["substances"][-1]["substance"], found["screens"][0]["vanadium_lb_yr"]) == (
        "Vanadium",
        pytest.approx(15e-4),
    )


def test_diff_lists_what_changed_with_its_source_and_the_templates_it_reaches(cli):
    with editing(master_with("new.xlsx", AREAone_hand=600)) as book:
        figure(book, "AREAone_hand").offset(0, 3).value = "Our study"
        Rows(book, "dust_capture").append({"key": "glovebox", "efficiency": 0.999, "source": "Maker"})
        rows = Rows(book, "dye_dust_control")
        rows.fill(rows.index("cyclone"), dict.fromkeys(rows.columns))
    run = cli("defaults", "diff", shipped.MASTER, "new.xlsx", "--json")
    brief = {
        kind: [(d["key"], d["column"], d["old"], d["new"], d["new_source"], d["templates"]) for d in found][:1]
        for kind, found in run.json.items()
    }
    assert brief == {
        "added": [
            (
                "glovebox",
                "efficiency",
                None,
                0.999,
                "Maker",
                ["assessment", "chemsteer-models", "dust-transfer", "operation"],
            )
        ],
        "removed": [("cyclone", "efficiency", 0.8, None, None, ["textile-dyes"])],
        "changed": [("AREAone_hand", "value", 535, 600, "Our study", ["assessment", "chemsteer-models", "operation"])],
    }
    assert "changed  AREAone_hand  535 -> 600 cm2" in cli("defaults", "diff", shipped.MASTER, "new.xlsx").out
