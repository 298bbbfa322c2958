"""Each kind of edit: found once, at its cell, with its effect."""

import re

import pytest
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Color, Font, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat
from openpyxl.workbook.defined_name import DefinedName

import steerbook
from support.office import convert
from support.workbooks import (
    Rows,
    accusations,
    cell,
    delete_row,
    editing,
    insert,
    master_with,
    pack,
    parts,
    stored,
    type_in,
    verified,
    with_cell,
)

BATH = 102.375 * 0.25


def effect(finding, result="dyebath_release"):
    (found,) = (effect for effect in finding.effects if effect.result == result)
    return found.submitted, found.honest, found.percent


def only(path, code, at, **options):
    found = verified(path, **options)
    assert accusations(found) == [(code, at)]
    return found.findings[0]


def address(one):
    return f"{one.parent.title}!{one.coordinate}"


def typed(value):
    content = f' t="inlineStr"><is><t>{value}</t></is>' if isinstance(value, str) else f"><v>{value}</v>"
    return lambda xml: re.match(r'<c r="\w+" s="\d+"', xml)[0] + content + "</c>"


def figures(book):
    """Nine results between 20 and 10,000."""
    names = "dyebath_release Qchem_site_day Qchem_from_fabric TIMEoperating_days total_release_annual Qchem_emptied"
    return [cell(book, name) for name in f"{names} container_release_days Vfabric operating_days".split()]


def test_a_typed_number_is_reported_with_what_belongs_there(mill, place):
    with editing(mill) as book:
        cell(book, "dyebath_release").value = 2.56
    finding = only(mill, "formula-replaced", place("dyebath_release"))
    assert finding.message == "A typed 2.56 replaces =Qchem_site_day*(1-Ffixation), which gives 25.6 kg/site-day."
    assert effect(finding) == pytest.approx((2.56, BATH, (2.56 / BATH - 1) * 100))
    assert verified(mill).results["dyebath_release"] == BATH


@pytest.mark.parametrize(
    ("content", "code"),
    [(BATH, "formula-replaced"), (None, "formula-replaced"), ("=Qchem_site_day*0.25", "formula-changed")],
)
def test_an_edit_is_found_even_if_it_gives_todays_value(mill, place, content, code):
    with editing(mill) as book:
        cell(book, "dyebath_release").value = content
    assert only(mill, code, place("dyebath_release")).severity == "error"


def test_a_factor_slipped_in_upstream_has_its_effect_on_each_headline_result(mill, place):
    with editing(mill) as book:
        cell(book, "Qchem_from_fabric").value += "*0.9"
    finding = only(mill, "formula-changed", place("Qchem_from_fabric"))
    assert [effect(finding)[2], effect(finding, "cleaning_release")[2]] == pytest.approx([-10, -10])
    assert finding.lowers_results


def test_a_shortened_range_and_one_row_of_a_table_are_found(quarry):
    with editing(quarry) as book:
        rows = Rows(book, "screens")
        total, one = cell(book, "total_pm10_lb_yr"), rows(3, "fugitive_tsp_lb_yr")
        total.value, one.value = (
            f"=SUM(Screens!{rows(1, 'pm10_lb_yr').coordinate}:{rows(4, 'pm10_lb_yr').coordinate})",
            one.value + "*0",
        )
    findings = {f.cell: f for f in verified(quarry).findings}
    assert set(findings) == {total.coordinate, one.coordinate}
    submitted, honest, _ = effect(findings[total.coordinate], "total_pm10_lb_yr")
    assert honest - submitted == pytest.approx(400000 * 0.015 * 0.25)
    submitted, honest, _ = effect(findings[one.coordinate], "total_tsp_lb_yr")
    assert honest - submitted == pytest.approx(90000 * 0.00444)


def test_a_formula_filled_down_a_column_is_one_finding(quarry):
    with editing(quarry) as book:
        rows = Rows(book, "screens")
        for row in range(len(rows)):
            rows(row, "fugitive_pm10_lb_yr").value = "=0"
    finding = only(quarry, "formula-changed", f"Screens!{rows(0, 'fugitive_pm10_lb_yr').coordinate}")
    assert effect(finding, "total_pm10_lb_yr")[0] == pytest.approx(0.008 * 12000 * 60 / 7000 * 2000)


def test_a_default_edited_in_place_is_found_and_not_used(mill):
    with editing(mill) as book:
        rows = Rows(book, "dye_classes")
        edited = rows(rows.index("reactive"), "fixation")
        edited.value = 0.975
    finding = only(mill, "default-changed", f"Tables!{edited.coordinate}")
    assert (finding.found, finding.expected, effect(finding)[2]) == (0.975, 0.75, pytest.approx(-90))
    assert verified(mill).results["dyebath_release"] == BATH


def test_a_row_added_to_a_look_up_table_is_found(mill):
    with editing(mill) as book:
        rows = Rows(book, "residue_models")
        insert(book, "Tables", row=rows.header + 1)
        rows.fill(0, {"key": "ours", "worst": 0})
    only(mill, "default-changed", f"Tables!A{rows.header + 1}")


def test_a_repointed_name_is_found_at_the_cell_that_it_should_name(mill, place):
    at = place("Ffixation")
    with editing(mill) as book:
        book.create_sheet("Mine")["A1"] = 0.95
        book.defined_names["Ffixation"].attr_text = "Mine!$A$1"
    assert effect(only(mill, "structure-changed", at))[2] == pytest.approx(-80)


def test_a_sheet_level_name_that_shadows_one_is_found(mill, place):
    with editing(mill) as book:
        book["Releases"].defined_names["QCHEM_site_day"] = DefinedName("QCHEM_site_day", attr_text="10")
    finding = only(mill, "structure-changed", place("Qchem_site_day"))
    assert effect(finding)[:2] == (2.5, BATH)


def test_an_edited_stored_value_is_found_once_even_if_those_after_it_were_made_to_match(mill, place):
    at, contents = place("dyebath_release"), parts(mill)
    for edited in (at, "By source!C9"):
        contents = with_cell(contents, edited, stored(2.56))
    assert effect(only(pack(mill, contents), "stale-value", at))[:2] == (2.56, BATH)


def test_a_changed_label_or_unit_is_found(mill):
    edits = {
        "container_release": ("C", None),
        "dyebath_release": ("F", "g/site-day"),
        "cleaning_release": ("B", "Else"),
    }
    with editing(mill) as book:
        texts = {f"{column}{cell(book, name).row}": text for name, (column, text) in edits.items()}
        for at, text in texts.items():
            book["Releases"][at] = text
    assert sorted(accusations(verified(mill))) == sorted(("label-changed", f"Releases!{at}") for at in texts)


def test_a_number_format_that_shows_another_figure_is_found(mill):
    codes = [";;;", '"2.56"', "0.0,", '"0."00', '0"0"', "0%", "yyyy", "[>20]\\2;0", '"<"0']
    with editing(mill) as book:
        edited = dict(zip(codes, figures(book), strict=False))
        for code, one in edited.items():
            one.number_format = code
    found = {(f.code, f.severity, f.place, f.found) for f in verified(mill).findings}
    assert found == {("hidden-content", "warning", address(edited[code]), code) for code in codes}


def test_a_figure_that_cannot_be_seen_is_found_and_other_colours_are_not(mill):
    unseen = [
        (Font(color="ffffff"), None),
        (Font(color=Color(theme=0)), "FFFFFF"),
        (Font(color="C00000"), "C00000"),
        (Font(size=1), None),
    ]
    seen = [
        (Font(color="FFFFFF"), "C00000"),
        (Font(color="FFFFFF"), Color(indexed=10)),
        (Font(color="FFFFFF"), "000000"),
        (Font(color="C00000", size=6), None),
    ]
    with editing(mill) as book:
        edited = figures(book)
        for one, (font, fill) in zip(edited, unseen + seen, strict=False):
            one.font, one.fill = font, PatternFill("solid", fgColor=fill) if fill else PatternFill()
    assert sorted(accusations(verified(mill))) == sorted(("hidden-content", address(one)) for one in edited[:4])


def test_a_conditional_format_that_masks_a_figure_is_found(mill, place):
    with editing(mill) as book:
        style = DifferentialStyle(numFmt=NumberFormat(200, '"2.56"'))
        book["Releases"].conditional_formatting.add(
            cell(book, "dyebath_release").coordinate, Rule("expression", dxf=style, formula=["TRUE"])
        )
    only(mill, "hidden-content", place("dyebath_release"))


def test_hidden_content_is_a_warning(mill):
    with editing(mill) as book:
        rows = book["Releases"].row_dimensions
        rows[6].hidden, rows[8].height, book["Releases"].column_dimensions["E"].hidden = True, 0.5, True
        book["Defaults"].sheet_state, book.calculation.calcMode = "veryHidden", "manual"
    found, places = verified(mill), ["", "Defaults", "Releases!A6", "Releases!A8", "Releases!E1"]
    assert (found.verdict, sorted(accusations(found))) == ("verified", [("hidden-content", at) for at in places])


@pytest.mark.parametrize("part", ["xl/vbaProject.bin", "xl/externalLinks/externalLink1.xml"])
def test_macros_and_links_are_a_warning(mill, part):
    only(pack(mill, parts(mill) | {part: b"never read"}), "hidden-content", "")


def test_a_typed_row_that_poses_as_a_hidden_one_is_an_error(mill):
    with editing(mill) as book:
        sheet = book["Summary"]
        row = next(c.row for c in sheet["A"] if c.value == "Number of sites")
        insert(book, "Summary", row=row + 1)
        sheet.cell(row + 1, 1, "Number of sites"), sheet.cell(row + 1, 2, 9)
        sheet.row_dimensions[row].hidden = True
    assert ("structure-changed", f"Summary!A{row + 1}") in accusations(verified(mill))


@pytest.mark.parametrize(
    "sheet",
    [
        *("Summary", "Inputs", "Releases", "Tables", "About"),
        *(pytest.param(name, marks=pytest.mark.exhaustive) for name in ("By source", "Results", "Defaults")),
    ],
)
def test_a_deleted_sheet_is_one_finding(mill, sheet):
    with editing(mill) as book:
        del book[sheet]
    only(mill, "structure-changed", sheet)
    assert verified(mill).results["dyebath_release"] == (None if sheet == "Inputs" else BATH)


def test_a_deleted_input_row_withholds_results_and_does_not_fall_back_on_the_default(mill):
    with editing(mill) as book:
        row = cell(book, "dye_class").row
        delete_row(book, "Inputs", row)
    only(mill, "structure-changed", f"Inputs!A{row}")
    assert verified(mill).results["dyebath_release"] is None


def test_a_table_turned_into_plain_cells_is_one_finding_and_its_rows_still_count(quarry):
    honest = verified(quarry).results["total_pm10_lb_yr"]
    with editing(quarry) as book:
        header = Rows(book, "screens").header
        del book["Screens"].tables["screens"]
    only(quarry, "structure-changed", f"Screens!A{header}")
    assert verified(quarry).results["total_pm10_lb_yr"] == honest


def test_forged_stamps_change_nothing(mill, place):
    forgeries = [
        {"about_edition": "1999"},
        {"about_version": 0},
        {"about_version": 7, "about_format": 9},
        {"about_template": "operation"},
        {"about_template": "nothing"},
    ]
    contents = with_cell(parts(mill), place("Fequipment_cleaning_master"), typed(0.001))
    before = verified(pack(mill, contents))
    assert [f.code for f in before.findings] == ["default-changed"]
    for stamps in forgeries:
        forged = contents
        for name, value in stamps.items():
            forged = with_cell(forged, place(name), typed(value))
        assert verified(pack(mill, forged)) == before, stamps


def test_each_override_is_listed_with_its_basis_and_whether_it_lowers_the_results(mill):
    with editing(mill) as book:
        type_in(book, {"Ffixation": 0.9, "Ffixation_basis": "Mill trial", "Fequipment_cleaning": 0.02})
    found = verified(mill)
    listed = [(f.code, f.severity, f.found, f.expected, f.basis, f.lowers_results) for f in found.findings]
    assert listed == [
        ("input-overridden", "warning", 0.02, 0.01, None, False),
        ("input-overridden", "note", 0.9, 0.75, "Mill trial", True),
    ]
    assert (found.verdict, effect(found.findings[1])) == ("verified", pytest.approx((10.2375, BATH, -60)))


def test_an_override_that_moves_results_both_ways_says_so_and_shows_the_lowered_first(tmp_path):
    # A lighter drum holds less than a day's 200 kg: more drums are opened, and each day leaves 2.5 % of 200 kg.
    inputs = {"Qchem_yr": 100_000, "Nsites": 2, "operating_days": 250, "form": "liquid", "Fchem": 1, "MW": 92, "VP": 28}
    (built,) = steerbook.build("operation", inputs | {"container": "drum", "RHOform": 0.87}, out=tmp_path)
    (finding,) = verified(built.path).findings
    assert "lowers some results and raises others" in finding.message
    assert finding.ranked_effects[0].result.startswith("container_residue")
    assert finding.ranked_effects[0].percent == pytest.approx(100 * (200 / (55 * 3.7854) - 1), rel=1e-3)


def test_an_override_in_a_row_takes_the_rows_basis(copy):
    path = copy("particle-size-example")
    with editing(path) as book:
        Rows(book, "processes").fill(0, {"efficiency_fine": 99.9, "basis": "Stack test"})
    (finding,) = verified(path).findings
    assert (finding.severity, finding.expected, finding.basis, effect(finding, "total_pm25_tpy")[2]) == (
        "note",
        99,
        "Stack test",
        pytest.approx(-90),
    )


def test_a_failed_check_is_a_warning(mill, place):
    with editing(mill) as book:
        type_in(book, {"Qchem_yr": 5})
    found = verified(mill)
    assert (found.verdict, {(f.code, f.severity) for f in found.findings}) == (
        "verified",
        {("check-failed", "warning")},
    )
    assert place("balance_check") in [f.place for f in found.findings]


def test_an_earlier_edition_is_outdated_if_it_is_known_and_changed_if_not(tmp_path, mill, place):
    old, new = (
        master_with(tmp_path / f"{name}.xlsx", name, Fequipment_cleaning=value)
        for name, value in (("old", 0.015), ("new", 0.02))
    )
    at = place("Fequipment_cleaning_master")
    finding = only(mill, "default-outdated", at, defaults=new)
    assert effect(finding, "cleaning_release") == pytest.approx((1.02375, 2.0475, -50))
    with editing(mill) as book:
        cell(book, "Fequipment_cleaning_master").value = 0.015
    only(mill, "default-changed", at, defaults=new)
    only(mill, "default-outdated", at, defaults=new, previous=old)


@pytest.mark.libreoffice
def test_after_a_recalculation_each_cause_is_still_reported_once(mill, place, tmp_path):
    causes = [
        ("structure-changed", place("Ffabric")),
        ("formula-replaced", place("Nsites")),
        ("default-changed", place("Vfabric_master")),
    ]
    with editing(mill) as book:
        book.defined_names["Ffabric"].attr_text = book.defined_names["Fdye_dyebath"].attr_text
        cell(book, "Nsites").value, cell(book, "Vfabric_master").value = 4, 910
    assert accusations(verified(*convert([mill], tmp_path / "saved"))) == causes
