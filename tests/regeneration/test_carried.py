"""What the author made comes through as it is, on own sheets and on ours. What masks our results does not."""

import io
import re
from datetime import datetime

import openpyxl
import pytest
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat
from openpyxl.worksheet.filters import FilterColumn, Filters
from openpyxl.worksheet.formula import ArrayFormula

import steerbook
from steerbook.regeneration.carry import Carrier
from support.authors import LABEL, PIXEL, built_with, furnished_mill, schema_errors
from support.office import convert
from support.workbooks import (
    Rows,
    accusations,
    cell,
    editing,
    pack,
    parts,
    sheet_part,
    verified,
    with_cell,
)

pytestmark = pytest.mark.filterwarnings("ignore:.*extension is not supported")


def regenerated(path, **options):
    (done,) = steerbook.regenerate(path, path.parent / "new", **options)
    assert done.status == "regenerated", done.errors
    return done


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    return furnished_mill(tmp_path_factory.mktemp("furnished") / "mill.xlsx")


@pytest.fixture(scope="module")
def done(original, new):
    return regenerated(original, defaults=new)


@pytest.fixture(scope="module")
def book(done):
    return openpyxl.load_workbook(done.output, rich_text=True)


def test_the_file_is_valid_verifies_and_regenerates_to_the_same_bytes(done, new, tmp_path):
    assert (done.notes, schema_errors(done.output)) == ((), [])
    assert accusations(verified(done.output, defaults=new)) == []
    (again,) = steerbook.regenerate(done.output, tmp_path, defaults=new)
    assert parts(again.output) == parts(done.output)


def test_parts_that_we_do_not_read_come_through_untouched(original, done):
    before, after = parts(original), parts(done.output)
    kinds = "metadata|persons|pivotTables|theme|media|docProps/(core|custom)|LabelInfo"
    untouched = [name for name in before if re.search(kinds, name) and not name.endswith(".rels")]
    assert len(untouched) == 9
    assert {name: after[name] for name in untouched} == {name: before[name] for name in untouched}
    assert (after["docMetadata/LabelInfo.xml"], after["xl/media/image1.png"]) == (LABEL.encode(), PIXEL)


def test_an_own_sheet_keeps_its_tables_spill_dates_rules_and_objects(done, book):
    own, xml = book["My data"], parts(done.output)[sheet_part(parts(done.output), "My data")].decode()
    plants, shares = own.tables["Plants"], own.tables["Shares"]
    assert (plants.totalsRowCount, shares.headerRowCount, own["B4"].value) == (1, 0, "=SUBTOTAL(109,[Kg])")
    assert plants.tableColumns[2].calculatedColumnFormula.attr_text == "[[#This Row],Kg]*2"
    assert (own["A11"].value, str(own["A6"].value[1]), own["G1"].value.ref) == (datetime(2024, 6, 19), "red", "G1:G2")
    assert (own["A7"].hyperlink.target, own.oddHeader.center.text) == ("https://example.org/ledger", "Ledger")
    assert (len(own._charts), len(own._pivots), own.row_dimensions[6].outlineLevel) == (1, 1, 1)
    assert all(piece in xml for piece in ('cm="1"', "<x14:sparkline>", "<x14:dataBar", "<dataValidation ", "password="))
    assert (book.defined_names["YTD2025"].attr_text, book.sheetnames[-2:]) == ("'My data'!$B$4", ["My data", "Pie"])


def test_what_stands_on_our_sheets_comes_too(done, book):
    inputs, typed, contents = book["Inputs"], cell(book, "Qchem_yr_input"), parts(done.output)
    assert (type(typed.value), typed.value.ref) == (ArrayFormula, typed.coordinate)
    assert str(cell(book, "form_basis").value[1]) == "data sheet"
    assert (inputs.cell(typed.row, 11).hyperlink.target, inputs.tables["Beside"].ref) == (
        "https://example.org/permit",
        "M6:N9",
    )
    assert (inputs.protection.password, inputs.page_setup.paperSize, inputs.print_area) == (
        "DAA7",
        9,
        "'Inputs'!$A$1:$N$200",
    )
    assert (inputs.row_dimensions[typed.row].outlineLevel, inputs.row_breaks.brk[0].id) == (1, typed.row - 1)
    assert (inputs.conditional_formatting["N7:N9"][0].formula, "N8" in inputs.data_validations.dataValidation[-1]) == (
        ["N7>1"],
        True,
    )
    thread = contents["xl/threadedComments/threadedComment1.xml"].decode()
    assert re.findall(r'ref="(\w+)"', thread) == [typed.coordinate] * 2
    assert (len(book["Summary"]._charts), b"".join(contents.values()).count(b"<xdr:pic>")) == (2, 2)
    assert any(b"Reviewed in May" in data for name, data in contents.items() if "drawing" in name)
    assert book["Changes"].oddHeader.center.text == "Confidential business information"


def test_no_stale_figure_stays_stored_and_no_sound_one_goes(done):
    own = openpyxl.load_workbook(done.output, data_only=True)["My data"]
    assert [own[at].value for at in ("A8", "A9", "A10", "G1", "G2")] == [pytest.approx(2047.5), None, "M", 6000, 4000]


@pytest.mark.libreoffice
def test_libreoffice_opens_it_and_what_it_saves_regenerates(done, new, tmp_path):
    (saved,) = convert([done.output], tmp_path)
    assert openpyxl.load_workbook(saved, data_only=True)["My data"]["A9"].value == "MMXLVII"
    again = regenerated(saved, defaults=new)
    book = openpyxl.load_workbook(again.output)
    assert (again.changes, again.notes, schema_errors(again.output)) == ((), (), [])
    assert (len(book["Summary"]._charts), book["Inputs"].oddHeader.center.text) == (
        2,
        "Confidential business information",
    )


def test_a_lists_filter_total_row_and_highlights_are_carried(vats):
    with editing(vats) as book:
        rows = Rows(book, "vats")
        name, last = rows.table.name, len(rows)
        rows.table.autoFilter.filterColumn.append(
            FilterColumn(colId=0, filters=Filters(filter=[rows(0, "name").value]))
        )
        rows.sheet.row_dimensions[rows.header + 2].hidden = True
        rows(0, "name").fill = PatternFill("solid", fgColor="FF00FF00")
        rows(last, "name").value = rows.table.tableColumns[0].totalsRowLabel = "Total"
        rows.table.totalsRowCount, filtered = 1, rows.table.autoFilter.ref
        rows.resize(rows=1)
        rows.table.autoFilter.ref = filtered
    done = regenerated(vats, templates=vats.parent)
    rows = Rows(openpyxl.load_workbook(done.output), name)
    assert (rows.table.totalsRowCount, rows(len(rows) - 1, "name").value) == (1, "Total")
    assert rows.table.autoFilter.filterColumn[0].filters.filter == [rows(0, "name").value]
    assert [rows(n, "name").fill.fgColor.rgb == "FF00FF00" for n in (0, 1)] == [True, False]
    assert [note.kind for note in done.notes] == ["restored"]
    assert accusations(verified(done.output, templates=vats.parent)) == []


def test_what_masks_a_result_is_not_carried(tmp_path):
    def furnish(book, where):
        releases, (row, column) = book.get_worksheet_by_name("Releases"), where("dyebath_release")
        releases.insert_textbox(row, column, "2.56", {"width": 100, "height": 20})
        book.add_worksheet("Summary ").write("A1", "Textile dyes")

    path = built_with(furnish, "textile-dyes", {"Qchem_yr": 10000, "dye_class": "reactive"}, tmp_path / "mill.xlsx")
    done = regenerated(path)
    assert accusations(verified(done.output)) == []
    assert "Summary " not in openpyxl.load_workbook(done.output).sheetnames
    assert any("would cover" in note.message for note in done.notes)
    with editing(path) as book:
        result = cell(book, "dyebath_release")
        lie = DifferentialStyle(numFmt=NumberFormat(200, '"2.56"'))
        result.parent.conditional_formatting.add(result.coordinate, Rule("expression", formula=["TRUE"], dxf=lie))
        cell(book, "cleaning_release").font = Font(color="FFFFFFFF")
        cell(book, "Qchem_yr_input").number_format = '"500"'
        book["Releases"].column_dimensions["E"].hidden = True
    assert accusations(verified(regenerated(path).output)) == []


def test_a_file_in_which_an_input_would_change_is_not_written(original, tmp_path, monkeypatch):
    finish = Carrier.finish

    def faulty(carrier, changes):
        contents = parts(io.BytesIO(finish(carrier, changes)))
        contents = with_cell(contents, "My data!B2", lambda xml: xml.replace("4000", "40"))
        return pack(tmp_path / "faulty.zip", contents).read_bytes()

    monkeypatch.setattr(Carrier, "finish", faulty)
    (done,) = steerbook.regenerate(original, tmp_path / "new")
    assert (done.status, (tmp_path / "new").exists()) == ("failed", False)
    assert "Qchem_yr is 10000, but would be 6040" in done.errors[0]


def test_what_cannot_be_carried_is_named(copy):
    mill = copy("dust-transfer-example")
    with editing(mill) as book:
        book.create_sheet("Mine").append([1, "='[1]Other'!A1"])
    contents = parts(mill) | {"xl/vbaProject.bin": b"macros"}
    kind = "http://schemas.microsoft.com/office/2006/relationships/vbaProject"
    link = f'<Relationship Id="v" Type="{kind}" Target="vbaProject.bin"/>'.encode()
    listing = "xl/_rels/workbook.xml.rels"
    contents[listing] = contents[listing].replace(b"</Relationships>", link + b"</Relationships>")
    done = regenerated(pack(mill.with_suffix(".xlsm"), contents))
    assert [(note.kind, note.place) for note in done.notes] == [("not-carried", ""), ("not-carried", "Mine!B1")]
    assert not any("vba" in name for name in parts(done.output))
    changes = openpyxl.load_workbook(done.output)["Changes"]
    assert any("Macros cannot be carried" in str(value) for row in changes.values for value in row)


def shown(path):
    return {s.title: list(s.values) for s in openpyxl.load_workbook(path, data_only=True, read_only=True).worksheets}


def _prefixed(xml):
    xml = re.sub(rb"<(/?)(?=\w+[\s/>])", rb"<\1x:", xml).replace(b'xmlns="', b'xmlns:x="')
    return xml.replace(b'<x:c r="A1"', b"<x:c")


def _strict(xml):
    pattern = rb"http://schemas.openxmlformats.org/(spreadsheetml|officeDocument|drawingml)/2006/"
    return re.sub(pattern, rb"http://purl.oclc.org/ooxml/\1/", xml)


@pytest.mark.parametrize("respell", [_prefixed, _strict])
def test_other_spellings_of_the_xml_give_the_same_workbook(respell, original, done, new, tmp_path):
    plain = re.compile(
        r"xl/(workbook|styles|sharedStrings|worksheets/\w+|tables/\w+)\.xml" if respell is _prefixed else ".*"
    )
    contents = {name: respell(data) if plain.fullmatch(name) else data for name, data in parts(original).items()}
    other = regenerated(pack(tmp_path / "mill.xlsx", contents), defaults=new)
    assert (other.notes, shown(other.output)) == ((), shown(done.output))
