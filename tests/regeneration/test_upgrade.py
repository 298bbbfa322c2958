"""Workbooks of format 1 regenerate to today's layout, and what their authors added follows the cells that moved."""

import json
import re
from pathlib import Path

import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.table import Table

import steerbook
from support.authors import schema_errors
from support.workbooks import Rows, accusations, cell, editing, pack, parts, sheet_part, type_in, verified

FIXTURES = Path(__file__).parent.parent / "fixtures" / "format-1"
INPUTS = json.loads((FIXTURES / "inputs.json").read_text(encoding="utf-8"))
MARGIN = 200  # to the right of every sheet


def reference(found):
    return f"='{found.parent.title}'!{found.coordinate}"


def meanings(book):
    """Each cell that has a name, or stands in the first row of a table."""
    found = {name: cell(book, name) for name in book.defined_names}
    for name in (name for sheet in book for name in sheet.tables):
        rows = Rows(book, name)
        row, suffix = (len(rows) - 1, rows(len(rows) - 1, "key").value) if "key" in rows.columns else (0, "")
        found |= {f"{name}|{column}|{suffix}": rows(row, column) for column in rows.columns}
    return found


def today(book, meaning):
    name, column, key = (*meaning.split("|"), "", "")[:3]
    if not column:
        return cell(book, name) if name in book.defined_names else None
    rows = Rows(book, name) if any(name in sheet.tables for sheet in book) else None
    return rows(rows.index(key) if key else 0, column) if rows and column in rows.columns else None


def target(book, text):
    sheet, _, address = text.removeprefix("=").rpartition("!")
    return book[sheet.strip("'")][address.replace("$", "")]


@pytest.mark.parametrize(
    "template",
    [pytest.param(name, marks=[] if name == "dust-transfer" else pytest.mark.exhaustive) for name in INPUTS],
)
def test_every_reference_note_and_comment_follows_its_cell(template, tmp_path):
    with editing(FIXTURES / f"{template}.xlsx", tmp_path / "old.xlsx") as book:
        own, inputs = book.create_sheet("Mine"), [name for name in book.defined_names if name.endswith("_input")]
        for meaning, found in meanings(book).items():
            own.append([meaning, reference(found)])
        for name in inputs:
            found = cell(book, name)
            found.comment = Comment(name, "Author")
            found.parent.cell(found.row, MARGIN, name)
    (done,) = steerbook.regenerate(tmp_path / "old.xlsx", tmp_path / "new")
    book, lost = openpyxl.load_workbook(done.output), {note.place for note in done.notes if note.kind == "not-carried"}
    for meaning, carried in book["Mine"].iter_rows():
        if (found := today(book, meaning.value)) is None:
            assert f"Mine!{carried.coordinate}" in lost
        elif not re.search(r"\|(description|source)\|", meaning.value) or f"Mine!{carried.coordinate}" not in lost:
            assert target(book, carried.value) is found, meaning.value
    for name in inputs:
        found = cell(book, name)
        assert (found.comment.text, name in [one.value for one in found.parent[found.row]]) == (name, True)
    again = verified(done.output)
    assert (accusations(again), again.inputs) == ([], INPUTS[template])


def test_look_ups_own_columns_and_a_total_follow_a_list_whose_columns_were_reordered(tmp_path):
    with editing(FIXTURES / "aggregate-screening.xlsx", tmp_path / "old.xlsx") as book:
        rows, own = Rows(book, "screens"), book.create_sheet("Mine")
        last, number = len(rows) - 1, rows.columns["pm10_factor"]
        rows.add_column("Twice #", [f"=N({rows(n, 'tons_per_year').coordinate})*2" for n in range(last + 1)])
        rows(last + 2, "name").value = "Total"
        rows(last + 2, "tons_per_year").value = f"=SUM(B{rows.header + 1}:B{rows.last})"
        whole, key = f"Screens!A{rows.header + 1}:{rows(last, 'Twice #').coordinate}", rows(0, "name").value
        own.append([f'=VLOOKUP("{key}",{area},{rows.columns["Twice #"]},FALSE)' for area in (whole, "screens[]")])
        own.append([f'=VLOOKUP("{key}",{area},{number},FALSE)' for area in (whole, "screens[]")])
        own.append(["=SUM(screens[Twice '#])", f"=INDEX(screens[],1,{rows.columns['Twice #']})"])
    (done,) = steerbook.regenerate(tmp_path / "old.xlsx", tmp_path / "new")
    values = openpyxl.load_workbook(done.output, data_only=True)
    rows, tons = (
        Rows(values, "screens"),
        [row.get("tons_per_year", 0) for row in INPUTS["aggregate-screening"]["screens"]],
    )
    assert list(values["Mine"].values) == [
        (2 * tons[0],) * 2,
        (rows(0, "pm10_factor").value,) * 2,
        (2 * sum(tons), 2 * tons[0]),
    ]
    assert rows(len(rows) + 1, "tons_per_year").value == sum(tons)
    assert [note.place for note in done.notes if note.kind != "template"] == ["Mine!B3"]


@pytest.fixture(scope="module")
def upgraded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("upgrade")
    with editing(FIXTURES / "textile-dyes.xlsx", folder / "old.xlsx") as book:
        inputs, own = book["Inputs"], book.create_sheet("Mine")
        first, last = (cell(book, name).row for name in ("subject_input", "Vfabric_input"))
        own.append(
            [f"=SUM(Inputs!C{first}:C{last})", f"=INDEX(Inputs!C{first}:C{last},{last - first + 1})", "=cas_number"]
        )
        own.append([f'=VLOOKUP("Qchem_yr",Inputs!B{first}:E{last},4,FALSE)', 7])
        own.append(['=HYPERLINK("#Inputs!C6","Go")', "=SUM(Inputs:Releases!Z1)"])
        book.defined_names["cas_number"] = DefinedName("cas_number", attr_text="Mine!$B$2")
        for row, values in enumerate([("Plant", "Kg"), *((f"P{n}", 100 * n) for n in range(1, 13))], first):
            inputs.cell(row, 12, values[0]), inputs.cell(row, 13, values[1])
        inputs.add_table(Table(displayName="Plants", ref=f"L{first}:M{first + 12}"))
        type_in(book, {"Qchem_yr": f"=SUM(M{first + 1}:M{first + 12})", "Vfabric": 9000})
        typed = sum(c.value for (c,) in inputs[f"C{first}:C{last}"] if isinstance(c.value, int | float))
        chart, found = BarChart(), cell(book, "Qchem_yr")
        chart.add_data(Reference(inputs, found.column, found.row, found.column, found.row))
        book["Summary"].add_chart(chart, "K2")
        for sheet in book:
            sheet.oddHeader.center.text = "CONFIDENTIAL"
    (done,) = steerbook.regenerate(folder / "old.xlsx", folder / "new")
    return done, openpyxl.load_workbook(done.output), openpyxl.load_workbook(done.output, data_only=True), typed


def test_a_table_in_the_margin_stays_whole_while_the_inputs_beside_it_are_reordered(upgraded):
    done, book, values, _ = upgraded
    rows = Rows(book, "Plants")
    assert [rows(n, "Kg").value for n in range(len(rows))] == list(range(100, 1300, 100))
    assert cell(book, "Qchem_yr_input").value == f"=SUM({rows(0, 'Kg').coordinate}:{rows(11, 'Kg').coordinate})"
    assert cell(values, "Qchem_yr").value == 7800
    assert (accusations(verified(done.output)), schema_errors(done.output)) == ([], [])


def test_a_range_whose_rows_were_reordered_gives_the_same_or_is_named(upgraded):
    done, book, values, typed = upgraded
    assert [values["Mine"][at].value for at in ("A1", "A2")] == [pytest.approx(typed + 7800), 7800]
    assert book["Mine"]["B1"].value == 9000
    assert {("not-carried", "Mine!B1"), ("check", "Mine!A2")} <= {(note.kind, note.place) for note in done.notes}


def test_a_link_by_formula_and_a_range_of_sheets_are_listed_for_checking(upgraded):
    messages = {note.place: note.message for note in upgraded[0].notes if note.kind == "check"}
    assert ("through HYPERLINK" in messages["Mine!A3"], "a range of sheets" in messages["Mine!B3"]) == (True, True)


def test_a_name_that_the_template_has_since_taken_keeps_its_meaning(upgraded):
    _, book, values, _ = upgraded
    assert (book["Mine"]["C1"].value, values["Mine"]["C1"].value) == ("=cas_number_yours", 7)


def test_the_authors_chart_follows_and_the_marking_reaches_new_sheets(upgraded):
    _, book, _, _ = upgraded
    drawn = [target(book, chart.series[0].val.numRef.f) for chart in book["Summary"]._charts]
    assert (len(drawn), cell(book, "Qchem_yr") in drawn) == (2, True)
    assert {sheet.oddHeader.center.text for sheet in book} == {"CONFIDENTIAL"}
    assert {"Changes", "Index"} <= set(book.sheetnames)


@pytest.fixture(scope="module")
def bereaved(tmp_path_factory):
    """Today's particle-size has no sheet "Size ranges": its rows are on Totals."""
    folder = tmp_path_factory.mktemp("lost")
    with editing(FIXTURES / "particle-size.xlsx", folder / "old.xlsx") as book:
        lost, rows = book["Size ranges"], Rows(book, "size_ranges")
        lost.cell(rows.last, 9, "Beside the last range")
        lost.cell(rows.last, 1).comment = Comment("On the last range", "Author")
        for row, values in enumerate([("Plant", "Kg"), ("A", 10), (None, 20), (None, "=SUM(M3:M4)*rate")], 2):
            lost.cell(row, 12, values[0]), lost.cell(row, 13, values[1])
        lost.add_table(Table(displayName="Plants", ref="L2:M4"))
        lost.defined_names["rate"] = DefinedName("rate", attr_text="'Size ranges'!$M$3")
        chart = BarChart()
        chart.add_data(Reference(lost, 13, 3, 13, 4))
        lost.add_chart(chart, "L8")
        lost.oddHeader.center.text = "CONFIDENTIAL"
        book.create_sheet("Mine").append(["=SUM(Plants[Kg])", "='Size ranges'!M5", "='Size ranges'!rate"])
        subject = lost.cell(rows.last, 1).value.strip('="')
    (done,) = steerbook.regenerate(folder / "old.xlsx", folder / "new")
    return done, openpyxl.load_workbook(done.output), subject


def test_the_work_on_a_lost_sheet_goes_to_the_sheet_that_has_its_rows(bereaved):
    done, book, subject = bereaved
    heir, plants = book["Totals"], Rows(book, "Plants")
    (row,) = (row for row in heir.iter_rows() if any(one.value == "Beside the last range" for one in row))
    assert (subject in row[0].value, row[0].comment.text) == (True, "On the last range")
    assert (plants.sheet, [plants(n, "Kg").value for n in (0, 1)]) == (heir, [10, 20])
    (chart,) = heir._charts
    assert target(book, chart.series[0].val.numRef.f) == ((plants(0, "Kg"),), (plants(1, "Kg"),))
    assert chart.anchor._from.col >= plants.right
    assert (heir.oddHeader.center.text, book["Inputs"].oddHeader.center.text) == ("CONFIDENTIAL", None)
    assert accusations(verified(done.output)) == []


def test_formulas_over_a_lost_sheets_table_and_names_stay_formulas(bereaved):
    done, book, _ = bereaved
    plants, values = Rows(book, "Plants"), openpyxl.load_workbook(done.output, data_only=True, read_only=True)
    assert list(book["Mine"].values) == [("=SUM(Plants[Kg])", f"='Totals'!{plants(2, 'Kg').coordinate}", "=rate")]
    assert (cell(book, "rate"), list(values["Mine"].values)) == (plants(0, "Kg"), [(30, 300, 10)])
    assert [note.place for note in done.notes if note.kind != "template"] == ["Size ranges"]


def test_the_reports_say_at_their_top_that_something_was_not_carried(bereaved, tmp_path):
    done, book, _ = bereaved
    steerbook.write_changes([done], tmp_path / "report.html")
    top = (tmp_path / "report.html").read_text(encoding="utf-8").partition("<h2>Defaults")[0]
    assert ('<a href="#part3">For your attention</a>' in top, "could not be carried in 1." in top) == (True, True)
    first = [row[0] for row in book["Changes"].values]
    assert first.index("Not carried over") < first.index("Results that moved")


@pytest.fixture(scope="module")
def operation(tmp_path_factory):
    """With a note beside the heading "Mass balance" of its Inputs."""
    note = b'<c r="Z18" t="inlineStr"><is><t>Ask the plant</t></is></c>'
    contents, end = parts(FIXTURES / "operation.xlsx"), b'</row><row r="19"'
    inputs = sheet_part(contents, "Inputs")
    contents[inputs] = contents[inputs].replace(end, note + end)
    (done,) = steerbook.regenerate(pack(tmp_path_factory.mktemp("operation") / "old.xlsx", contents), dry_run=True)
    return done


def test_a_note_on_a_row_that_is_gone_is_pointed_out(operation):
    assert [note.message for note in operation.notes if note.kind == "check"] == [
        '"Ask the plant" stood on the row "Mass balance", which today\'s template lacks.'
    ]


def test_a_correction_that_lies_behind_a_result_and_does_not_move_it_is_not_named(operation):
    """A year's dust is a share of the 4,648 kg, however many containers hold them."""
    (dust,) = (change for change in operation.changes if change.result == "media[air].annual_typical")
    assert (dust.after, ["working day's share" in cause for cause in dust.causes]) == (pytest.approx(23.24), [True])
