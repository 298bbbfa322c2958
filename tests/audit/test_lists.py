"""Lists that are changed after the build, and what their rows must have."""

from datetime import date

import pytest

import steerbook
from second_opinion import screens
from support.agreement import disagreements
from support.office import convert
from support.stored import stored_results
from support.workbooks import Rows, accusations, editing, insert, verified

ROWS = [
    {"name": f"S{n}", "tons_per_year": 1000 * n, "tons_per_hour": n, "percent_fines": 10 * n, "moisture_percent": 1}
    for n in range(1, 6)
]
FILTER = {"control": "central filter", "filter_name": "F", "filter_cfm": 7000, "filter_hours": 4000}
ROWS[1] |= FILTER
ROWS[4] |= FILTER
NEW = {"name": "New", "tons_per_year": 777, "tons_per_hour": 7, "percent_fines": 50, "moisture_percent": 2} | FILTER
COLUMNS = dict.fromkeys(NEW)


def added(rows):
    rows.append(NEW)
    return [*ROWS, NEW]


def deleted(rows):
    rows.sheet.delete_rows(rows.header + 2)
    rows.resize(rows=-1)
    return [ROWS[0], *ROWS[2:]]


def reversed_(rows):
    for number, row in enumerate(ROWS[::-1]):
        rows.fill(number, COLUMNS | row)
    return ROWS[::-1]


def emptied(rows):
    rows.fill(2, dict.fromkeys(COLUMNS, " "))
    return [*ROWS[:2], *ROWS[3:]]


def gap_inserted(rows):
    insert(rows.sheet.parent, rows.sheet.title, row=rows.header + 2, count=2)
    return ROWS


EDITS = [added, deleted, reversed_, emptied, gap_inserted]


def all_at_once(rows):
    for edit in (added, reversed_, emptied, deleted, gap_inserted):
        edit(rows)
    return [ROWS[4], ROWS[1], ROWS[0], NEW]


def edited(edit, folder):
    (built,) = steerbook.build("aggregate-screening", {"screens": ROWS}, out=folder / f"{edit.__name__}.xlsx")
    with editing(built.path) as book:
        left = edit(Rows(book, "screens"))
    return built.path, screens.expected({"screens": left})


@pytest.mark.parametrize("edit", EDITS)
def test_verify_counts_the_rows_that_are_there(edit, tmp_path):
    path, expected = edited(edit, tmp_path)
    found = verified(path)
    assert (found.verdict, found.findings) == ("verified", ())
    assert not list(disagreements(found.results, expected))


@pytest.mark.libreoffice
def test_the_totals_count_the_rows_that_are_there_in_libreoffice(exhaustive, tmp_path):
    cases = dict(edited(edit, tmp_path) for edit in [all_at_once, *EDITS * exhaustive])
    for path, expected in zip(convert(cases, tmp_path / "saved"), cases.values(), strict=True):
        assert not list(disagreements(stored_results(path), expected)), path
        assert verified(path).findings == (), path


@pytest.mark.libreoffice
def test_a_row_without_formulas_withholds_the_totals_and_is_reported_once(quarry, tmp_path):
    with editing(quarry) as book:
        rows = Rows(book, "screens")
        rows.resize(rows=1)
        rows.fill(len(rows) - 1, NEW)
    (saved,) = convert([quarry], tmp_path / "saved")
    assert stored_results(saved)["total_pm10_lb_yr"] is None
    assert [f.code for f in verified(saved).findings] == ["formula-replaced"]


@pytest.mark.parametrize(
    ("name", "figures"),
    [("Left out", (1000, 10, 1)), ("Left out", ("=2*500", "=10", "=1")), ("Total Rock pit", (1000, 10, 1))],
)
def test_a_row_typed_below_the_table_is_reported_with_what_it_leaves_out(quarry, name, figures):
    honest = verified(quarry).results["total_pm10_lb_yr"]
    with editing(quarry) as book:
        rows = Rows(book, "screens")
        keys = ("name", "tons_per_year", "percent_fines", "moisture_percent")
        rows.fill(len(rows) + 2, dict(zip(keys, (name, *figures), strict=True)))
    found = verified(quarry)
    assert accusations(found) == [("structure-changed", f"Screens!A{rows.last + 3}")]
    effect = found.findings[0].effects[0]
    assert (effect.result, effect.submitted, effect.honest) == ("total_pm10_lb_yr", honest, pytest.approx(honest + 15))


def test_a_signature_below_the_table_is_no_entry_but_half_a_row_is(quarry):
    below = [
        {"name": "Signed", "tons_per_year": "J. Miller", "tons_per_hour": date(2026, 3, 1)},
        {"name": "Permit no.", "tons_per_year": 4471},
        {"name": "Screen 6", "tons_per_year": 4471},
    ]
    with editing(quarry) as book:
        rows = Rows(book, "screens")
        for number, values in enumerate(below, len(rows)):
            rows.fill(number, values)
    assert [f.place for f in verified(quarry).findings if f.code == "structure-changed"] == [
        f"Screens!A{rows.last + 3}"
    ]


def test_a_table_shrunk_to_leave_rows_out_is_reported(quarry):
    with editing(quarry) as book:
        rows = Rows(book, "screens")
        rows.resize(rows=3 - len(rows))
    assert accusations(verified(quarry)) == [("structure-changed", f"Screens!A{rows.header + n}") for n in (4, 5)]


def test_a_percentage_typed_with_its_sign_is_not_read_as_a_hundredth(quarry):
    with editing(quarry) as book:
        typed = Rows(book, "screens")(2, "percent_fines")
        typed.value, typed.number_format = 0.45, "0%"
    assert accusations(verified(quarry)) == [("invalid-input", f"Screens!{typed.coordinate}")]
