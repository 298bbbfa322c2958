"""Where the particulate methods must ask, and what the inventory says of its sources."""

import pytest

import steerbook
from support.workbooks import Rows, editing, verified

ROWS = [
    {"name": f"S{n}", "tons_per_year": 1000 * n, "tons_per_hour": n, "percent_fines": 10 * n, "moisture_percent": 1}
    for n in range(1, 6)
]
FILTER = {"control": "central filter", "filter_name": "F", "filter_cfm": 7000, "filter_hours": 100}
ROWS[1] |= FILTER
ROWS[4] |= FILTER


@pytest.mark.parametrize(
    ("template", "table", "rows", "message"),
    [
        ("aggregate-screening", "screens", [{"tons_per_year": 1, "moisture_percent": 1}], "percent_fines is required"),
        ("aggregate-screening", "screens", [{"tons_per_year": 1, "percent_fines": 1}], "moisture_percent is required"),
        (
            "aggregate-screening",
            "screens",
            [ROWS[0] | {"control": "central filter"}],
            "needs both filter_cfm and filter_hours",
        ),
        (
            "aggregate-screening",
            "screens",
            [ROWS[1], ROWS[4] | {"filter_cfm": 1}],
            "row 2.*must state the same filter_cfm",
        ),
        ("aggregate-screening", "screens", [], "nter at least one row"),
        ("particle-size", "processes", [{"process": "9.12 Fermentation"}], "Choose a category"),
        ("particle-size", "processes", [{"process": "6.4 Paint and varnish"}], "Choose a category"),
        ("particle-size", "processes", [{"process": "8.2 Urea"}], "Choose a category"),
        ("particle-size", "processes", [{"category": 10}], "not a choice"),
        ("particle-size", "processes", [{"category": 3, "control_code": "046"}], "no efficiency"),
        ("particle-size", "processes", [{"category": 3, "control_code": 11}], "may mean .*boilers.* or .*other"),
        ("particle-size", "processes", [{"category": 3, "pm25_percent": 40}], "must rise"),
        (
            "fugitive-dust",
            "known_sources",
            [{"source_type": "construction", "pm10_known_tpy": 1, "nondust_pm10_tpy": 1}],
            "paved roads only",
        ),
    ],
)
def test_where_the_method_cannot_say_the_workbook_asks(template, table, rows, message):
    given = {"emission_factor": 1, "activity": 1} if table == "processes" else {}
    with pytest.raises(steerbook.SteerbookError, match=message):
        steerbook.compute(template, {table: [given | row for row in rows]})


@pytest.mark.parametrize("code", ["016", 16, "16", " fabric filter - HIGH temperature "])
def test_a_device_typed_by_code_or_by_name_is_the_same(copy, code):
    path = copy("particle-size-example")
    with editing(path) as book:
        Rows(book, "processes").fill(0, {"control_code": code})
    assert verified(path).results["total_pm25_tpy"] == pytest.approx(3057.6 * 0.15 * 0.01)


def test_the_inventory_marks_the_screens_pm25_and_names_its_largest_source(output):
    found = verified(output / "site-inventory-example.xlsx").results
    assert found["largest"][0]["source"] == "Haul road (unpaved road)"
    labels = {field.key: field.label for field in steerbook.describe("site-inventory").tables["screens"].results}
    assert "outside the District's method" in labels["pm25_lb_yr"]
