"""What people and their programs do to a workbook without changing what it says."""

import re

import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Font, PatternFill
from openpyxl.workbook.defined_name import DefinedName

import steerbook
from support.office import convert
from support.workbooks import Rows, cell, editing, insert, pack, parts, rename_sheet, type_in, verified

TEMPLATES = list(steerbook.list_templates())


def assert_same_as(path, original):
    found, before = verified(path), verified(original)
    assert [(f.code, f.message) for f in found.findings] == [(f.code, f.message) for f in before.findings]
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
    [shared_formulas, extension_validations, prefixed_elements, respelled_formulas, strict, macro_enabled],
    ids="shared extension prefixed respelled strict xlsm".split(),
)
@pytest.mark.parametrize("template", ["textile-dyes", "aggregate-screening"])
def test_a_file_in_excels_manner_is_not_accused(manner, template, output, tmp_path):
    original = output / f"{template}-example.xlsx"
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


@pytest.mark.parametrize("template", TEMPLATES)
def test_a_file_rearranged_and_saved_by_openpyxl_is_not_accused(template, output, tmp_path):
    original = output / f"{template}-example.xlsx"
    with editing(original, tmp_path / "a.xlsx") as book:
        rearranged(book)
    assert_same_as(tmp_path / "a.xlsx", original)


@pytest.mark.libreoffice
def test_a_file_saved_by_libreoffice_is_not_accused(output, mill, tmp_path):
    with editing(mill) as book:
        rearranged(book)
    originals = sorted(output.glob("*.xlsx"))
    *saved, moved = convert([*originals, mill], tmp_path / "saved")
    for path, original in zip(saved, originals, strict=True):
        assert_same_as(path, original)
    assert_same_as(moved, output / "textile-dyes-example.xlsx")


def test_a_row_or_column_inserted_among_the_inputs_is_not_accused(mill, output):
    with editing(mill) as book:
        row = cell(book, "form").row
        insert(book, "Inputs", row=row)
        insert(book, "Inputs", column=3)
        book["Inputs"].cell(row, 4, 999), book["Inputs"].cell(row, 7, "kg/yr"), book["Inputs"].cell(row - 1, 3, 5)
    assert_same_as(mill, output / "textile-dyes-example.xlsx")


def test_a_column_a_note_and_a_sum_added_to_a_list_are_not_accused(quarry, output):
    with editing(quarry) as book:
        rows = Rows(book, "screens")
        rows.add_column("Permit", ["A-1", "A-2"])
        rows.fill(
            len(rows) + 1, {"name": "From the 2026 weighbridge log", "tons_per_year": "=SUM(screens[tons_per_year])"}
        )
    assert_same_as(quarry, output / "aggregate-screening-example.xlsx")


def test_a_copied_sheet_with_its_own_names_is_not_accused(mill, output):
    with editing(mill) as book:
        twin = book.copy_worksheet(book["Releases"])
        twin.defined_names["dyebath_release"] = DefinedName("dyebath_release", attr_text=f"'{twin.title}'!$E$13")
    assert_same_as(mill, output / "textile-dyes-example.xlsx")


@pytest.mark.parametrize(
    "code", ["General", "0.000000", "0", "#,##0.00_);(#,##0.00)", '0.0" kg"', "0.00E+00", "[Red]0.0"]
)
def test_a_plain_number_format_is_not_accused(mill, code):
    with editing(mill) as book:
        cell(book, "dyebath_release").number_format = code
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
