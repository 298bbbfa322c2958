"""The quick reader of rows gives what the XML parser gives."""

import pytest

from steerbook.excel.read import rows
from steerbook.excel.read.package import Package
from steerbook.excel.read.workbook import read_book
from support.workbooks import editing, pack, parts

ODD_ROWS = [
    '<row r="90" hidden="1"/><row r="91" ht="3" customHeight="1"></row>',
    '<row r="90"><c r="A90" t="str"><f>"a&lt;"&amp;"&#233;"</f><v></v></c><c r="B90" t="e"><v>#N/A</v></c></row>',
    '<row r="90"><c r="A90"><f t="shared" ref="A90:B90" si="7">C1</f><v>1</v></c>'
    '<c r="B90"><f t="shared" si="7"/></c></row>',
    '<row r="90"><c r="A90" t="inlineStr"><is><t xml:space="preserve"> a\r\nb</t></is></c></row>',
    '<row r="90"><!-- <c r="A90"><v>1</v></c> --><c r="B90"><v>2</v></c></row>',
    '<row r="90"><c r="A90"><v><![CDATA[3]]></v></c><c t="b" r="B90"><v>1</v></c></row>',
    '<row r="90"><c r="A91"><v>1</v></c><c><v>2</v></c></row><row><c><v>3</v></c></row>',
    '\n <row r="90">\n <c r="A90"><v>1</v></c>\n </row>',
]


def assert_read_alike(path, monkeypatch):
    def give_up(*_):
        raise rows._NotPlain

    rows._rows_of_sheets_named.cache_clear()
    first, second, remembered = (read_book(path).sheets for _ in range(3))
    monkeypatch.setattr(rows, "_read_plain", give_up)
    assert first == second == remembered == read_book(path).sheets


@pytest.mark.parametrize("odd", ODD_ROWS)
def test_rows_in_any_form_are_read_alike(odd, mill, monkeypatch):
    contents, part = parts(mill), "xl/worksheets/sheet1.xml"
    pack(mill, contents | {part: contents[part].replace(b"</sheetData>", f"{odd}</sheetData>".encode())})
    assert_read_alike(mill, monkeypatch)


@pytest.mark.parametrize("saved", [False, True])
def test_usual_files_need_no_parser_for_their_rows(saved, quarry, monkeypatch):
    if saved:
        with editing(quarry):
            pass
    with monkeypatch.context() as patch:
        patch.delattr(Package, "elements")
        read_book(quarry)
    assert_read_alike(quarry, monkeypatch)


def test_rows_that_an_earlier_workbook_had_are_read_with_this_ones_texts(mill):
    contents, part = parts(mill), "xl/sharedStrings.xml"
    assert [read_book(mill).named_value("dye_class_input") for _ in range(3)] == ["reactive"] * 3
    pack(mill, contents | {part: contents[part].replace(b">reactive<", b">disperse<")})
    assert read_book(mill).named_value("dye_class_input") == "disperse"
