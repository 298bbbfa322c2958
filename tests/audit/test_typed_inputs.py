"""What the assessor typed: formulas, bases, and cells that were cut and pasted."""

import pytest

import steerbook
from support.workbooks import Rows, accusations, cell, editing, pack, parts, type_in, verified, with_cell


def with_formula(path, at, text, value):
    def change(xml):
        kind = ' t="str"' * isinstance(value, str)
        return f"{xml[: xml.index(' s=')]}{kind}><f>{text}</f><v>{value}</v></c>"

    return pack(path, with_cell(parts(path), at, change))


def test_typed_numbers_are_judged_at_15_digits(tmp_path):
    """Fines of 30 % are not above 30 %, so the factor is 0.015 lb/ton, and not 0.071."""
    rows = [{"name": name, "tons_per_year": 1000, "percent_fines": 10, "moisture_percent": 1.2} for name in "AB"]
    (built,) = steerbook.build("aggregate-screening", {"screens": rows}, out=tmp_path)
    with editing(built.path) as book:
        for row, typed in enumerate(("=100*(1-0.7)", 100 * (1 - 0.7))):
            Rows(book, "screens")(row, "percent_fines").value = typed
    found = verified(built.path)
    assert (found.verdict, found.results["total_pm10_lb_yr"]) == ("verified", pytest.approx(2000 * 0.015))


def test_a_product_that_is_whole_and_a_sum_that_is_one_are_accepted(mill):
    with editing(mill) as book:
        type_in(book, {"operating_days": "=0.7*360", "Fdye": "=0.33+0.56+0.11"})
    found = verified(mill)
    assert (found.verdict, found.results["operating_days"], found.results["Fdye"]) == ("verified", 252, 1)


@pytest.mark.parametrize(
    ("name", "text", "forged", "true"),
    [
        ("Qchem_yr", "GEOMEAN(1000,100000)", 500, 10_000),
        ("Qchem_yr", "_xlfn.LET(_xlpm.a,5000,2*_xlpm.a)", 500, 10_000),
        ("dye_class", 'LOWER("Reactive")', "disperse", "reactive"),
    ],
)
def test_a_forged_result_of_an_inputs_formula_is_not_believed(mill, place, name, text, forged, true):
    found = verified(with_formula(mill, place(f"{name}_input"), text, forged))
    assert accusations(found) == [("stale-value", place(f"{name}_input"))]
    assert found.inputs[name] == pytest.approx(true)


def test_a_result_that_cannot_be_computed_is_said_to_be_taken_on_trust(mill, place):
    (finding,) = verified(with_formula(mill, place("Qchem_yr_input"), "[1]Log!A1", 10_000)).findings
    assert (finding.code, finding.severity, "taken on trust" in finding.message) == ("input-formula", "warning", True)


def test_a_what_if_table_over_an_input_is_not_taken_for_a_typed_value(mill, place):
    at = place("Qchem_yr_input")
    table = f'<f t="dataTable" ref="{at.partition("!")[2]}" r1="K1"/><v>'
    (finding,) = verified(pack(mill, with_cell(parts(mill), at, lambda xml: xml.replace("<v>", table)))).findings
    assert (finding.place, finding.severity, "taken on trust" in finding.message) == (at, "warning", True)


def test_a_stored_text_that_lost_its_outer_spaces_is_not_stale(tmp_path):
    (built,) = steerbook.build("textile-dyes", {"subject": "Old mill", "Qchem_yr": 1e4}, out=tmp_path)
    contents, part = parts(built.path), "xl/sharedStrings.xml"
    for typed, stale in ((b"Old  mill ", False), (b"New mill", True)):
        pack(built.path, contents | {part: contents[part].replace(b"Old mill", typed)})
        assert any(f.code == "stale-value" for f in verified(built.path).findings) == stale


def test_a_basis_must_say_something(tmp_path):
    bases = {
        "Ffixation": ".",
        "Fdye": "n/a",
        "Ffabric": "xx",
        "Fchem_dye": "None given.",
        "Vfabric": "\u200b-",
        "Fequipment_cleaning": "SDS",
    }
    inputs = dict.fromkeys(bases, 0.2) | {f"{key}_basis": text for key, text in bases.items()} | {"Vfabric": 9000}
    (built,) = steerbook.build("textile-dyes", inputs | {"Qchem_yr": 1e4, "dye_class": "reactive"}, out=tmp_path)
    overrides = [(f.severity, f.basis) for f in verified(built.path).findings if f.code == "input-overridden"]
    assert overrides == [("warning", None)] * 5 + [("note", "SDS")]


def cut_and_paste(book, name, target):
    source = cell(book, name)
    target.value, source.value = source.value, None
    book.defined_names[name].attr_text = f"{target.parent.title}!${target.column_letter}${target.row}"


def test_an_input_that_was_cut_and_pasted_is_read_where_it_went(mill, place):
    home, before = place("Qchem_yr_input"), verified(mill)
    with editing(mill) as book:
        cut_and_paste(book, "Qchem_yr_input", book["Inputs"]["L9"])
    found = verified(mill)
    assert (found.verdict, found.results, accusations(found)) == (
        "verified",
        before.results,
        [("structure-changed", home)],
    )
    assert "Cut L9 and paste it back here" in found.findings[0].message
    with editing(mill) as book:  # now a reader sees one value, and the workbook uses another
        book["Inputs"][home.partition("!")[2]] = 500
    assert verified(mill).verdict == "failed"


def test_an_input_pasted_over_another_is_one_finding_that_says_so(mill, place):
    home = place("Fdye_input")
    with editing(mill) as book:
        type_in(book, {"Fdye": 0.5})
        cut_and_paste(book, "Fdye_input", cell(book, "Ffabric_input"))
        book.defined_names["Ffabric_input"].attr_text = "Inputs!#REF!"
    found = verified(mill)
    assert accusations(found) == [("structure-changed", home)]
    assert "Fdye was cut and pasted over that for Ffabric" in found.findings[0].message


def test_what_was_skipped_when_a_list_was_read_is_a_note(tmp_path):
    (tmp_path / "screens.csv").write_text(
        "name,tons_per_year,percent_fines,moisture_percent\nA,1000,10,2\nTotal,1000,,\n"
    )
    (built,) = steerbook.build("aggregate-screening", tmp_path / "screens.csv", out=tmp_path)
    findings = verified(built.path).findings
    assert {(f.code, f.severity) for f in findings} == {("input-read", "note")}
    assert any(f.message.startswith("When it was built") and "Skipped" in f.message for f in findings)
