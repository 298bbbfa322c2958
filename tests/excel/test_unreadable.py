"""Files that cannot be used, and files that would be costly to read."""

import os
import re
import zipfile
from pathlib import Path

import openpyxl
import pytest

import steerbook
from excel import fragile
from steerbook.commands import batch
from support.workbooks import accusations, cell, editing, pack, parts, type_in, verified, with_cell

OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(504)
SHEET = "xl/worksheets/sheet2.xml"


def with_rows(path, rows):
    contents = parts(path)
    return pack(path, contents | {SHEET: contents[SHEET].replace(b"</sheetData>", rows + b"</sheetData>")})


def formula_cell(path):
    names = parts(path)["xl/workbook.xml"].decode()
    return re.sub("['$]", "", re.search('"dyebath_release">([^<]*)', names)[1])


def with_formula(path, text):
    return pack(
        path, with_cell(parts(path), formula_cell(path), lambda xml: f"{xml[: xml.index('<f>')]}<f>{text}</f></c>")
    )


def padded(path):
    with (
        zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/padding.bin", "w") as stream,
    ):
        for _ in range(401):
            stream.write(bytes(1 << 20))


def with_entities(path, encoding):
    contents = parts(path)
    text = (
        contents[SHEET]
        .decode()
        .replace("<worksheet", '<!DOCTYPE w [<!ENTITY a "b">]><worksheet')
        .replace("UTF-8", encoding)
    )
    pack(path, contents | {SHEET: text.encode(encoding)})


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda path: path.write_bytes(b""), "empty"),
        (lambda path: path.write_bytes(path.read_bytes()[:9000]), "cut short"),
        (lambda path: path.write_bytes(OLE), ".xls"),
        (lambda path: path.write_bytes(OLE + "EncryptedPackage".encode("utf-16-le")), "It is encrypted"),
        (lambda path: path.write_text("name,tons"), "not an Excel workbook"),
        (
            lambda path: pack(
                path, {"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": "<a/>"}
            ),
            ".ods",
        ),
        (lambda path: pack(path, {"letter.txt": "Dear auditor"}), "not a workbook"),
        (lambda path: openpyxl.Workbook().save(path), "not one that steerbook built"),
        (lambda path: path.unlink(), "no such file"),
        (lambda path: pack(path, parts(path) | {SHEET: b"<worksheet><sheetData>"}), "damaged"),
        (lambda path: with_rows(path, b'<row r="900"><c r="A900" t="s"><v>99999</v></c></row>'), "damaged"),
        (lambda path: with_entities(path, "UTF-8"), "XML entities"),
        (lambda path: with_entities(path, "UTF-16"), "XML entities"),
        (lambda path: os.truncate(path, 51 << 20), "limit is 50 MB"),
        (padded, "limit is 400 MB"),
        (
            lambda path: with_rows(path, (b"<row>" + b'<c t="n"><v>1</v></c>' * 1000 + b"</row>") * 1001),
            "limit is 1,000,000",
        ),
        (lambda path: with_formula(path, "1+" * 5000 + "1"), "8,192 characters"),
        (lambda path: with_formula(path, "(" * 65 + "1" + ")" * 65), "64 nested brackets"),
    ],
)
def test_an_unusable_file_gets_one_line_with_its_cause_and_exit_2(spoil, cause, mill, cli):
    spoil(mill)
    run = cli("verify", mill.name)
    assert (run.status, run.out.count("\n"), run.err) == (2, 1, "")
    assert run.out.startswith("mill.xlsx  unreadable")
    assert cause in run.out


def test_a_stray_cell_at_the_far_corner_changes_nothing(mill):
    assert verified(with_rows(mill, b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>')).findings == ()


@pytest.mark.parametrize(
    "text",
    [
        "SUM(A1:XFD1048576)",
        "SUMPRODUCT(A:A*TRANSPOSE(A:A))",
        'REPT("x",1E9)',
        "SUM(SEQUENCE(1E6,1E4))",
        'WEBSERVICE("x")',
        "dyebath_release+1",
        "1+" * 4000 + "1",
        "-" * 8000 + "1",
        "2^" * 240 + "2",
        "ROUND(1,1E9)",
        "INDEX(A1:A3,1E18)",
        'LEFT("a",1E18)',
        "{1,2;3,4}",
        '"never closed',
        "))((",
        "Nowhere!A1",
    ],
    ids=lambda text: text[:24],
)
def test_no_submitted_formula_stops_the_audit(mill, text):
    found = verified(with_formula(mill, text))
    assert accusations(found) == [("formula-changed", formula_cell(mill))]
    assert found.results["dyebath_release"] == 102.375 / 4


@pytest.mark.parametrize("text", ["=Qchem_yr_input", "=TODAY()", "=Mine!A1"])
def test_an_input_that_cannot_be_computed_is_invalid_and_not_guessed(mill, text):
    with editing(mill) as book:
        chain = book.create_sheet("Mine")
        for row in range(1, 200):
            chain.cell(row, 1, f"=A{row + 1}+A{row + 1}")
        type_in(book, {"Qchem_yr": text})
        address = cell(book, "Qchem_yr_input").coordinate
    assert accusations(verified(mill)) == [("invalid-input", f"Inputs!{address}")]


def test_a_file_that_breaks_or_ends_its_process_does_not_stop_the_rest(monkeypatch):
    monkeypatch.delenv("STEERBOOK_DEBUG")
    done = batch.run(fragile.job, fragile.failed, [Path(name) for name in ("1", "crash", "0", "4")], 2, False)
    assert (done[0], "ended the process" in done[1], "ZeroDivisionError" in done[2], done[3]) == (1, True, True, 0.25)


def test_folders_and_patterns_skip_lock_files_and_keep_going_on_all_cores(copy, cli):
    Path("in/deep").mkdir(parents=True)
    for name in ("in/a.xlsx", "in/deep/B.XLSX", "in/~$a.xlsx", "in/c [1].xlsx"):
        copy("dust-transfer-example", name)
    Path("in/bad.xls").write_bytes(OLE)
    Path("in/notes.txt").write_text("not a workbook")
    run = cli("verify", "in", "in/a.xlsx", "--json", "--jobs", "2")
    verdicts = {Path(one["path"]).name: one["verdict"] for one in run.json["workbooks"]}
    assert (run.status, verdicts) == (
        2,
        {"a.xlsx": "verified", "B.XLSX": "verified", "c [1].xlsx": "verified", "bad.xls": "unreadable"},
    )
    assert [Path(one.path).name for one in steerbook.verify(["in/*.xlsx", "in/c [1].xlsx"])] == ["a.xlsx", "c [1].xlsx"]
    assert "No workbook is there" in cli("verify", "in/~$a.xlsx").err
