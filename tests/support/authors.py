"""Workbooks with all that an author may add in Excel, written as Excel writes them."""

import base64
import io
import re
from unittest import mock

from openxml_audit import OpenXmlValidator

import steerbook
from steerbook.write.book import Workbook
from support.workbooks import pack, parts, sheet_part

PIXEL = base64.b64decode(
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg=="
)
_MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_MICROSOFT = "http://schemas.microsoft.com/office"
_SPREADSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_THREADS = f'xmlns="{_MICROSOFT}/spreadsheetml/2018/threadedcomments"'
_PERSON, THREAD = "{11111111-1111-4111-8111-111111111111}", "{22222222-2222-4222-8222-222222222222}"
LABEL = (
    f'<clbl:labelList xmlns:clbl="{_MICROSOFT}/2020/mipLabelMetadata"><clbl:label id="{_PERSON}" enabled="1" '
    f'method="Standard" siteId="{THREAD}" removed="0"/></clbl:labelList>'
)


def schema_errors(path):
    return [str(error) for error in OpenXmlValidator().validate(path).errors]


def picture():
    return {"image_data": io.BytesIO(PIXEL), "x_scale": 40, "y_scale": 20}


def built_with(furnish, template, inputs, path):
    """A workbook that `furnish(book, where)` adds to through XlsxWriter. `where(name)` gives (row, column) from 0."""
    finish = Workbook.finish

    def furnished(book):
        def where(name):
            text = next(entry[2] for entry in book.defined_names if entry[0] == name)
            column, row = re.search(r"\$([A-Z])\$(\d+)", text).groups()
            return int(row) - 1, ord(column) - 65

        furnish(book, where)
        return finish(book)

    with mock.patch.object(Workbook, "finish", furnished):
        steerbook.build(template, inputs, out=path)
    return path


def _add(contents, name, xml, content_type, owner, relation):
    """Returns the id of its relationship."""
    folder, _, base = owner.rpartition("/")
    listing = f"{folder}/_rels/{base}.rels".lstrip("/")
    empty = b'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"></Relationships>'
    key = f"rId{900 + len(contents)}"
    entry = f'<Relationship Id="{key}" Type="{relation}" Target="/{name}"/></Relationships>'
    contents[listing] = contents.get(listing, empty).replace(b"</Relationships>", entry.encode())
    if xml:
        contents[name] = xml.encode()
        override = f'<Override PartName="/{name}" ContentType="{content_type}"/></Types>'
        contents["[Content_Types].xml"] = contents["[Content_Types].xml"].replace(b"</Types>", override.encode())
    return key


def add_thread(path, sheet, cell):
    """The cell must have a comment by the author "tc=" + THREAD, as Excel gives it."""
    contents = parts(path)
    people = f'<personList {_THREADS}><person displayName="Reviewer" id="{_PERSON}" providerId="None"/></personList>'
    entry = f'<threadedComment ref="{cell}" dT="2026-01-05T10:00:00.00" personId="{_PERSON}"'
    thread = (
        f'<ThreadedComments {_THREADS}>{entry} id="{THREAD}"><text>Is this right?</text></threadedComment>'
        f'{entry} id="{_PERSON}" parentId="{THREAD}"><text>Yes.</text></threadedComment></ThreadedComments>'
    )
    links = f"{_MICROSOFT}/2017/10/relationships"
    kind = "application/vnd.ms-excel"
    _add(contents, "xl/persons/person.xml", people, f"{kind}.person+xml", "xl/workbook.xml", f"{links}/person")
    owner, name = sheet_part(contents, sheet), "xl/threadedComments/threadedComment1.xml"
    _add(contents, name, thread, f"{kind}.threadedcomments+xml", owner, f"{links}/threadedComment")
    pack(path, contents)


def add_label(path):
    contents, relation = parts(path), f"{_MICROSOFT}/2020/02/relationships/classificationlabels"
    _add(
        contents, "docMetadata/LabelInfo.xml", LABEL, "application/vnd.ms-office.classificationlabels+xml", "", relation
    )
    pack(path, contents)


def add_pivot(path, sheet, source, area, heading):
    """A pivot table at A30 that sums the one column of `area` on the sheet `source`."""
    contents, cache, table = parts(path), "xl/pivotCache/pivotCacheDefinition1.xml", "xl/pivotTables/pivotTable1.xml"
    definition = (
        f'<pivotCacheDefinition {_MAIN} saveData="0" refreshOnLoad="1"><cacheSource type="worksheet">'
        f'<worksheetSource ref="{area}" sheet="{source}"/></cacheSource><cacheFields count="1">'
        f'<cacheField name="{heading}" numFmtId="0"><sharedItems/></cacheField></cacheFields></pivotCacheDefinition>'
    )
    pivot = (
        f'<pivotTableDefinition {_MAIN} name="Pivot" cacheId="7" dataCaption="Values"><location ref="A30:A31" '
        'firstHeaderRow="1" firstDataRow="1" firstDataCol="0"/><pivotFields count="1"><pivotField dataField="1"/>'
        '</pivotFields><dataFields count="1"><dataField name="Sum" fld="0"/></dataFields></pivotTableDefinition>'
    )
    relation = f"{_RELATIONS}/pivotCacheDefinition"
    key = _add(contents, cache, definition, f"{_SPREADSHEET}.pivotCacheDefinition+xml", "xl/workbook.xml", relation)
    owner = sheet_part(contents, sheet)
    _add(contents, table, pivot, f"{_SPREADSHEET}.pivotTable+xml", owner, f"{_RELATIONS}/pivotTable")
    _add(contents, cache, "", "", table, relation)
    listed = f'<pivotCaches><pivotCache cacheId="7" r:id="{key}"/></pivotCaches></workbook>'
    pack(path, contents | {"xl/workbook.xml": contents["xl/workbook.xml"].replace(b"</workbook>", listed.encode())})


def _own_sheet(book, where):
    own, bold = book.add_worksheet("My data"), book.add_format({"bold": True, "font_color": "red"})
    columns = [
        {"header": "Plant", "total_string": "Total"},
        {"header": "Kg", "total_function": "sum", "total_value": 10000},
        {"header": "Twice", "formula": "=[@Kg]*2"},
    ]
    data = [["A", 4000], ["B", 6000]]
    own.add_table("A1:C4", {"name": "Plants", "columns": columns, "data": data, "total_row": True})
    own.add_table("E1:E2", {"name": "Shares", "header_row": False, "data": [[0.25], [0.75]]})
    own.write_dynamic_array_formula("G1:G2", "=_xlfn._xlws.SORT(B2:B3,1,-1)", None, 6000)
    own.write("G2", 4000)
    own.write_rich_string("A6", "Plain and ", bold, "red")
    own.write_url("A7", "https://example.org/ledger")
    row, column = where("cleaning_release")
    own.write_formula("A8", f"=Releases!{chr(65 + column)}{row + 1}*1000", None, 1023.75)
    own.write_formula("A9", '=_xlfn.TEXTJOIN("",TRUE,ROMAN(A8))', None, "MXXIII")
    own.write_formula("A10", "=ROMAN(B2/4)", None, "M")
    own.write("A11", 44000, book.add_format({"num_format": "yyyy-mm-dd"}))
    own.write_comment("A1", "From the ledger")
    own.conditional_format("B2:B3", {"type": "data_bar", "data_bar_2010": True})
    own.data_validation("B2:B3", {"validate": "decimal", "criteria": ">", "value": 0})
    own.add_sparkline("D2", {"range": "B2:C2"})
    own.set_row(5, None, None, {"level": 1})
    own.insert_image("J1", "logo.png", picture())
    own.set_header("&CLedger")
    own.protect("secret")
    chart = book.add_chart({"type": "column"})
    chart.add_series({"values": ["Releases", row, column, row, column]})
    own.insert_chart("J5", chart)
    chart = book.add_chart({"type": "pie"})
    chart.add_series({"values": "='My data'!$B$2:$B$3"})
    book.add_chartsheet("Pie").set_chart(chart)
    book.defined_names.append(["YTD2025", -1, "'My data'!$B$4", False])


def _our_sheets(book, where):
    inputs, summary = book.get_worksheet_by_name("Inputs"), book.get_worksheet_by_name("Summary")
    row, column = where("Qchem_yr_input")
    entry, bold = book.style("entry plain"), book.add_format({"bold": True})
    inputs.write_array_formula(row, column, row, column, "=SUM(Plants[Kg]*Shares/Shares)", entry, 10000)
    inputs.write_comment(row, column, "Is this right? Yes.", {"author": f"tc={THREAD}"})
    inputs.write_url(row, 10, "https://example.org/permit", None, "Permit")
    inputs.write_rich_string(*where("form_basis"), "From the ", bold, "data sheet", book.style("entry text"))
    inputs.add_table(5, 12, 8, 13, {"name": "Beside", "data": [["x", 1], ["y", 2], ["z", 3]]})
    inputs.write_formula(9, 13, "=SUM(N7:N9)", None, 6)
    inputs.conditional_format("N7:N9", {"type": "formula", "criteria": "=N7>1", "format": bold})
    inputs.data_validation("N7:N9", {"validate": "integer", "criteria": ">", "value": 0})
    inputs.set_row(row, 30, None, {"level": 1})
    inputs.protect("secret")
    inputs.set_paper(9)
    inputs.set_h_pagebreaks([row])
    inputs.print_area(0, 0, 199, 13)
    for sheet in book.worksheets()[:3]:
        sheet.set_header(
            "&L&G&CConfidential business information", {"image_left": "logo.png", "image_data_left": io.BytesIO(PIXEL)}
        )
    summary.insert_image("L1", "logo.png", picture())
    summary.insert_textbox("L5", "Reviewed in May")
    chart = book.add_chart({"type": "line"})
    chart.add_series({"values": "='My data'!$B$2:$B$3"})
    summary.insert_chart("L14", chart)


def furnished_mill(path):
    """A textile workbook with a little of everything, on the author's sheets and on ours."""
    place = {}

    def furnish(book, where):
        book.date_1904 = True
        book.set_properties({"title": "Mill 4", "author": "Assessor"})
        book.set_custom_property("Case", "P-26-0001")
        _our_sheets(book, where)
        _own_sheet(book, where)
        place["row"] = where("Qchem_yr_input")[0] + 1

    built_with(furnish, "textile-dyes", {"Qchem_yr": 10000, "dye_class": "reactive"}, path)
    add_thread(path, "Inputs", f"C{place['row']}")
    add_label(path)
    add_pivot(path, "My data", "My data", "B1:B3", "Kg")
    return path
