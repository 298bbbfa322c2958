"""What people and their programs do to a workbook without changing what it says."""

import re
import shutil
from functools import cache
from pathlib import Path

import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Font, PatternFill
from openpyxl.workbook.defined_name import DefinedName

import steerbook
from support.office import convert
from support.workbooks import Rows, accusations, cell, editing, insert, pack, parts, rename_sheet, type_in, verified

STORED = Path(__file__).parents[1] / "fixtures" / "format-1"
as_built = cache(verified)


def assert_same_as(path, original):
    found, before = verified(path), as_built(original)
    assert [(f.code, f.message) for f in found.findings] == [(f.code, f.message) for f in before.findings], original
    assert (found.verdict, found.inputs, found.results) == (before.verdict, before.inputs, before.results)


def in_sheets(change):
    return lambda contents: {
        name: change(data.decode()).encode() if re.match(r"xl/worksheets/sheet", name) else data
        for name, data in contents.items()
    }


@in_sheets
def shared_formulas(xml):
    """ECMA-376 part 1, 18.3.1.40: the first cell holds the text, and the others its index."""
    seen = {}

    def share(found):
        key = (found[2], found[4])
        if key in seen:
            return f'{found[1]}<f t="shared" si="{seen[key]}"/>'
        seen[key] = len(seen)
        return f'{found[1]}<f t="shared" ref="{found[2]}{found[3]}:{found[2]}999" si="{seen[key]}">{found[4]}</f>'

    return re.sub(r'(<c r="([A-Z]+)(\d+)"[^>/]*>)<f>(.*?)</f>', share, xml)


@in_sheets
def extension_validations(xml):
    """MS-XLSX 2.6.4: a list on another sheet moves into the worksheet's extension."""
    rules = re.findall(r'<dataValidation type="list"[^>]*sqref="([^"]+)"><formula1>([^<"]+)</formula1>', xml)
    moved = "".join(
        "<x14:dataValidation "
        f'type="list"><x14:formula1><xm:f>{f}</xm:f></x14:formula1><xm:sqref>{at}</xm:sqref></x14:dataValidation>'
        for at, f in rules
    )
    spaces = 'xmlns:x14="http://schemas.microsoft.com/office/spreadsheetml/2009/9/main" xmlns:xm="http://schemas.microsoft.com/office/excel/2006/main"'
    extension = (
        f'<extLst><ext uri="{{CCE6A557-97BC-4b89-ADB6-D9C93CAAB3DF}}" '
        f"{spaces}><x14:dataValidations>{moved}</x14:dataValidations></ext></extLst>"
    )
    return re.sub(r"<dataValidations.*</dataValidations>", "", xml, flags=re.DOTALL).replace(
        "</worksheet>", extension + "</worksheet>"
    )


@in_sheets
def prefixed_elements(xml):
    return re.sub(r"<(/?)(?=[a-zA-Z]+[ />])", r"<\1x:", xml).replace('xmlns="', 'xmlns:x="', 1)


@in_sheets
def respelled_formulas(xml):
    def respell(found):
        pieces = found[1].replace("FALSE", "FALSE()").replace("1E+15", "1000000000000000").split('"')
        return "<f>" + '"'.join(p if i % 2 else p.replace("IF(", "if( ") for i, p in enumerate(pieces)) + "</f>"

    return re.sub(r"<f>(.*?)</f>", respell, xml)


@in_sheets
def single_values(xml):
    """Excel marks what might be many cells, in a formula that knows nothing of arrays."""
    xml = re.sub(r"(?<=TRIM\()\w+(?=\))", r"_xlfn.SINGLE(\g<0>)", xml)
    return re.sub(r"<f>(IF\(state_entered=0,[^<]*)</f>", r"<f>_xlfn.SINGLE(\1)</f>", xml)


def strict(contents):
    """ISO/IEC 29500 Strict has its own namespaces."""
    spaces = {
        b"schemas.openxmlformats.org/spreadsheetml/2006/": b"purl.oclc.org/ooxml/spreadsheetml/",
        b"schemas.openxmlformats.org/officeDocument/2006/": b"purl.oclc.org/ooxml/officeDocument/",
        b"schemas.openxmlformats.org/drawingml/2006/": b"purl.oclc.org/ooxml/drawingml/",
        b"<workbook ": b'<workbook conformance="strict" ',
    }
    for old, new in spaces.items():
        contents = {name: data.replace(old, new) for name, data in contents.items()}
    return contents


def macro_enabled(contents):
    types = contents["[Content_Types].xml"].replace(
        b"vnd.openxmlformats-officedocument.spreadsheetml.sheet.main", b"vnd.ms-excel.sheet.macroEnabled.main"
    )
    return contents | {"[Content_Types].xml": types}


@pytest.mark.parametrize(
    "manner",
    [
        shared_formulas,
        extension_validations,
        prefixed_elements,
        respelled_formulas,
        single_values,
        strict,
        macro_enabled,
    ],
    ids="shared extension prefixed respelled single strict xlsm".split(),
)
@pytest.mark.parametrize("template", ["textile-dyes", "aggregate-screening"])
def test_a_file_in_excels_manner_is_not_accused(manner, template, built, tmp_path):
    original = built(f"{template}-example")
    changed = manner(parts(original))
    assert changed != parts(original)
    assert_same_as(pack(tmp_path / ("a.xlsm" if manner is macro_enabled else "a.xlsx"), changed), original)


def rearranged(book):
    for number, sheet in enumerate(book.worksheets):
        insert(book, sheet.title, row=3, count=2)
        insert(book, sheet.title, row=1)
        insert(book, sheet.title, column=1)
        sheet["B4"], sheet["C5"] = "Checked on site", 12.5
        sheet.column_dimensions["C"].width = 60
        sheet["B2"].fill, sheet["B2"].font = PatternFill("solid", fgColor="FF99CC"), Font(color="FF0000")
        sheet["B2"].comment = Comment("Why this?", "Reviewer")
        rename_sheet(book, sheet.title, f"Bob's {number}")
    book.create_sheet("Inputs", 0)["A1"] = "=1+1"
    book.move_sheet(book.worksheets[1], 3)


@pytest.fixture
def originals(built, exhaustive):
    """Both formats; and of the shipped workbooks, blank and filled, those with each kind of sheet or all."""
    names = [name + suffix for name in steerbook.list_templates() for suffix in ("", "-example")]
    few = ["textile-dyes", "aggregate-screening-example", "fugitive-dust-example"]
    stored = [path for path in STORED.glob("*.xlsx") if path.stem in steerbook.list_templates()]
    return [*map(built, names if exhaustive else few), *(stored if exhaustive else [STORED / "particle-size.xlsx"])]


def test_a_file_rearranged_and_saved_by_openpyxl_is_not_accused(originals, tmp_path):
    for original in originals:
        with editing(original, tmp_path / "a.xlsx") as book:
            rearranged(book)
        assert_same_as(tmp_path / "a.xlsx", original)


@pytest.mark.libreoffice
def test_a_file_saved_by_libreoffice_is_not_accused(originals, exhaustive, built, mill, tmp_path):
    originals = originals if exhaustive else originals[1::2]
    with editing(mill) as book:
        rearranged(book)
    copies = [shutil.copy(path, tmp_path / f"{number}.xlsx") for number, path in enumerate(originals)]
    saved = convert([*copies, mill], tmp_path / "saved")
    for path, original in zip(saved, [*originals, built("textile-dyes-example")], strict=True):
        assert_same_as(path, original)


@pytest.mark.libreoffice
def test_a_trip_through_ods_is_not_accused_and_hides_no_edit(originals, exhaustive, tmp_path):
    originals = originals if exhaustive else originals[1:2]
    copies = [shutil.copy(path, tmp_path / f"{number}.xlsx") for number, path in enumerate(originals)]
    saved = convert(convert(copies, tmp_path / "ods", "ods"), tmp_path / "saved")
    for path, original in zip(saved, originals, strict=True):
        assert_same_as(path, original)
    path = next(path for path, original in zip(saved, originals, strict=True) if "screening-example" in original.stem)
    with editing(path) as book:
        total = cell(book, "total_pm10_lb_yr")
        total.value = re.sub(r"\d+(?=:)", lambda first: str(int(first[0]) + 1), total.value, count=1)
    assert accusations(verified(path)) == [("formula-changed", f"{total.parent.title}!{total.coordinate}")]


def test_single_around_a_whole_column_is_an_edit(quarry):
    with editing(quarry) as book:
        total = cell(book, "total_pm10_lb_yr")
        total.value = re.sub(r"screens\[\w+\]", r"_xlfn.SINGLE(\g<0>)", total.value)
    assert [code for code, _ in accusations(verified(quarry))] == ["formula-changed"]


def test_our_folds_may_be_opened(quarry, built):
    with editing(quarry) as book:
        lines = [
            line
            for sheet in book
            for lines in (sheet.column_dimensions, sheet.row_dimensions)
            for line in lines.values()
        ]
        assert any(line.hidden for line in lines)
        for line in lines:
            line.hidden = False
    assert_same_as(quarry, built("aggregate-screening-example"))


def test_a_row_or_column_inserted_among_the_inputs_is_not_accused(mill, built):
    with editing(mill) as book:
        row = cell(book, "form").row
        insert(book, "Inputs", row=row)
        insert(book, "Inputs", column=3)
        book["Inputs"].cell(row, 4, 999), book["Inputs"].cell(row, 7, "kg/yr"), book["Inputs"].cell(row - 1, 3, 5)
    assert_same_as(mill, built("textile-dyes-example"))


def test_a_column_a_note_and_a_sum_added_to_a_list_are_not_accused(quarry, built):
    with editing(quarry) as book:
        rows = Rows(book, "screens")
        rows.add_column("Permit", ["A-1", "A-2"])
        rows.fill(
            len(rows) + 1, {"name": "From the 2026 weighbridge log", "tons_per_year": "=SUM(screens[tons_per_year])"}
        )
    assert_same_as(quarry, built("aggregate-screening-example"))


def test_a_copied_sheet_with_its_own_names_is_not_accused(mill, built):
    with editing(mill) as book:
        twin = book.copy_worksheet(book["Releases"])
        twin.defined_names["dyebath_release"] = DefinedName("dyebath_release", attr_text=f"'{twin.title}'!$E$13")
    assert_same_as(mill, built("textile-dyes-example"))


def test_a_plain_number_format_is_not_accused(mill):
    codes = {
        "Qchem_from_fabric": "General",
        "Qchem_site_day": "0.000000",
        "dyebath_release": "0",
        "total_release_annual": "#,##0.00_);(#,##0.00)",
        "cleaning_release": '0.0" kg"',
        "dust_release": "0.00E+00",
        "container_release": "[Red]0.0",
    }
    with editing(mill) as book:
        for name, code in codes.items():
            cell(book, name).number_format = code
        cell(book, "Ffixation").number_format = "0%"
    assert verified(mill).findings == ()


@pytest.mark.parametrize("formula", ["=2*5000", "='My data'!B1", "=SUM('My data'!A:A)", "=ours*10", "=Vfabric+900"])
def test_an_input_typed_as_a_formula_is_computed_and_noted(mill, formula):
    with editing(mill) as book:
        book.create_sheet("My data").append([4000, "=A1+A2"])
        book["My data"].append([6000, 1000])
        book.defined_names["ours"] = DefinedName("ours", attr_text="'My data'!$B$2")
        type_in(book, {"Qchem_yr": formula})
    found = verified(mill)
    assert [(f.code, f.severity, f.found) for f in found.findings] == [("input-formula", "note", formula)]
    assert (found.verdict, found.inputs["Qchem_yr"], found.results["TIMEoperating_days"]) == ("verified", 10000, 98)
