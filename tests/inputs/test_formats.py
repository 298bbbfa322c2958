"""Every kind of file goes one way, and keeps the limits on size."""

import datetime
import json
import zipfile
from pathlib import Path

import pandas
import pytest
import yaml

import steerbook
from steerbook.excel.read.workbook import read_book
from steerbook.excel.values import exact
from support.lists import HEAD, ROWS, TONS_IN_A_TONNE, TOTAL, Hidden, Styled, as_csv, as_xlsx, pm10
from support.office import convert

WORDS = ["Screen", "Throughput (tonnes/yr)", "% fines", "Moisture", "Control", "Permit"]
LINES = [*([n, t / TONS_IN_A_TONNE, f"{f}%", m, c, "P-1"] for n, t, f, m, c in ROWS), ["Total", 511652, *["N/A"] * 4]]
RECORDS = [dict(zip(WORDS, line, strict=True)) for line in LINES]
TOML = "".join("[[screens]]\n" + "".join(f'"{k}" = {json.dumps(v)}\n' for k, v in r.items()) for r in RECORDS)
TEXTS = {
    "bare.json": json.dumps(RECORDS),
    "keyed.json": json.dumps({"screens": RECORDS}),
    "wrapped.json": json.dumps({"data": RECORDS}),
    "bare.yaml": yaml.safe_dump(RECORDS, sort_keys=False),
    "keyed.toml": TOML,
}


@pytest.mark.parametrize("name", TEXTS)
def test_records_in_a_file_have_the_habits_of_any_list(name, tmp_path):
    (tmp_path / name).write_text(TEXTS[name])
    assert pm10(tmp_path / name) == pytest.approx(TOTAL)


def test_a_data_frame_has_them_too_with_or_without_its_lists_name():
    frame = pandas.DataFrame(RECORDS)
    assert [pm10(frame), pm10({"screens": frame.set_index("Screen")})] == pytest.approx([TOTAL, TOTAL])


def test_records_may_spell_one_key_in_two_ways():
    rows = [dict(zip(HEAD, row, strict=True)) for row in ROWS]
    rows[1]["Annual throughput"] = rows[1].pop("tons_per_year")
    assert pm10({"screens": rows}) == pytest.approx(TOTAL)


def dressed(path, **options):
    a, b, c = ROWS
    day = Styled(datetime.date(2026, 3, 4), num_format="yyyy-mm-dd")
    screens = [
        [*HEAD, "passes"],
        [a[0], ("320000", "1"), Styled(0.14, num_format="0%"), *a[3:], Styled(2, down=3)],
        Hidden(["Old", 5000, 10, 1.2, "none"]),
        [b[0], Styled(b[1] * 2000, num_format='#,##0 "lb"'), *b[2:]],
        [Styled(cell, font_strikeout=True) for cell in ("Older", 7000, 10, 1.2, "none")],
        [*c, 2],
    ]
    sheets = {"Site": [["key", "value"], ["assessment_date", day]], "Screens": screens, "Old": Hidden([HEAD, a])}
    return as_xlsx(path, sheets, **options)


@pytest.fixture(
    scope="module", params=["xlsx", *(pytest.param(f, marks=pytest.mark.libreoffice) for f in ("xls", "ods"))]
)
def saved(request, tmp_path_factory):
    """The dressed list, and one whose few cells lie far apart, in a format."""
    folder = tmp_path_factory.mktemp(request.param)
    wide = as_xlsx(folder / "wide.xlsx", [[1, *[None] * 254, 2]] * 4000)
    paths = [dressed(folder / "list.xlsx", date_1904=True), wide]
    return paths if request.param == "xlsx" else convert(paths, folder, request.param)


def test_each_workbook_format_shows_what_is_hidden_struck_merged_raised_or_dated(saved):
    causes = [question.cause for question in steerbook.preview("aggregate-screening", saved[0]).questions]
    assert [cause.partition(",")[0] for cause in causes] == [
        "This sheet holds inputs",
        "This row is hidden",
        "This row is struck through.",
    ]
    found = steerbook.compute("aggregate-screening", saved[0], hidden="skip", struck="skip")
    assert [(row["tons_per_year"], row["percent_fines"], row["passes"]) for row in found["screens"]] == [
        (320000, 14, 2),
        (180000, 22, 2),
        (64000, 55, 2),
    ]
    assert found["assessment_date"] == (datetime.date(2026, 3, 4) - datetime.date(1899, 12, 30)).days


def test_a_sheet_that_would_expand_past_the_limit_is_refused(saved):
    message = "No header row" if saved[1].suffix == ".xlsx" else "too many cells.*limit is 1,000,000"
    with pytest.raises(steerbook.SteerbookError, match=message):
        pm10(saved[1])


@pytest.mark.parametrize("kept", [0.1, 0.6])
def test_a_workbook_cut_short_is_refused(saved, kept, tmp_path):
    data = saved[0].read_bytes()
    (path := tmp_path / saved[0].name).write_bytes(data[: int(len(data) * kept)])
    with pytest.raises(steerbook.SteerbookError, match="cut short or damaged"):
        pm10(path)


TEXT_CELL = '<table:table-cell office:value-type="string" table:number-columns-repeated="{}"><text:p>{}</text:p>'


@pytest.mark.parametrize(
    ("start", "rows", "cell", "message"),
    [
        ("", 1_000_000, TEXT_CELL.format(16_000, ""), "too many cells"),
        ("", 1, TEXT_CELL.format(1, '<text:s text:c="2000000000"/>'), "too much text"),
        ("", 900, TEXT_CELL.format(900, "long " * 200), "too much text"),
        ('<!DOCTYPE d [<!ENTITY a "b">]>', 1, TEXT_CELL.format(1, "&a;"), "declares XML entities"),
    ],
    ids=["cells", "spaces", "text", "entities"],
)
def test_a_small_ods_file_cannot_stand_for_a_vast_one(start, rows, cell, message, tmp_path):
    row = f'<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-cell></table:table-row>'
    with zipfile.ZipFile(tmp_path / "list.ods", "w") as package:
        package.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        package.writestr("META-INF/manifest.xml", "<manifest/>")
        package.writestr("content.xml", f'{start}<d><table:table table:name="A">{row}</table:table></d>')
    with pytest.raises(steerbook.SteerbookError, match=message):
        pm10(tmp_path / "list.ods")


def test_a_text_file_of_too_many_cells_is_refused(tmp_path):
    (tmp_path / "list.csv").write_text("1," * 5_000_000)
    with pytest.raises(steerbook.SteerbookError, match="too many cells"):
        pm10(tmp_path / "list.csv")


def test_a_scripts_formula_that_cannot_be_computed_is_not_taken_for_zero(tmp_path):
    path = as_xlsx(tmp_path / "list.xlsx", [HEAD, ["A", '=INDIRECT("Z1")+1', 10, 1.2], ["B", "=B2*2", 10, 1.2]])
    assert ["no stored result" in problem for problem in steerbook.preview("aggregate-screening", path).problems] == [
        True,
        True,
    ]


def sheet_as_csv(workbook, sheet, path):
    found = read_book(Path(workbook)).sheets[sheet]
    width = max(max(cells) for cells in found.rows.values())
    return as_csv(
        path, [[exact(found.get(r, c).value) for c in range(1, width + 1)] for r in range(1, max(found.rows) + 1)]
    )


def test_our_own_sheet_saved_as_csv_gives_its_total_again_in_both_formats(tmp_path):
    earlier = Path(__file__).parents[1] / "fixtures" / "format-1" / "aggregate-screening.xlsx"
    given = json.loads((earlier.parent / "inputs.json").read_text())["aggregate-screening"]
    assert pm10(sheet_as_csv(earlier, "Screens", tmp_path / "a.csv")) == pytest.approx(pm10(given))

    (built,) = steerbook.build("aggregate-screening", {"screens": RECORDS}, out=tmp_path / "b.xlsx")
    found = steerbook.preview("aggregate-screening", sheet_as_csv(built, "Screens", tmp_path / "b.csv"))
    assert found.results["total_pm10_lb_yr"] == pytest.approx(TOTAL)
    assert [column.heading for column in found.lists[0].columns if column.use == "own"] == ["Permit"]
