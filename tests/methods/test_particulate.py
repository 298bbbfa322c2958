"""Where the particulate methods must ask, and their rulings."""

import re

import pytest

import steerbook
from steerbook.template.context import Context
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


def test_a_device_typed_by_code_or_by_name_is_the_same(copy):
    path, codes = copy("particle-size"), ["016", 16, "16", " fabric filter - HIGH temperature "]
    with editing(path) as book:
        for number, code in enumerate(codes):
            dryer = {"emission_factor": 96, "activity": 63_700, "category": 3, "control_code": code}
            Rows(book, "processes").fill(number, dryer)
    found = [row["pm25_tpy"] for row in verified(path).results["processes"]]
    assert found == pytest.approx([3057.6 * 0.15 * 0.01] * len(codes))


SCREEN = {"tons_per_year": 500_000, "tons_per_hour": 250, "percent_fines": 50, "moisture_percent": 1}
PAVED = {"miles_per_year": 12_000, "silt_loading": 8.2, "vehicle_tons": 25, "wet_days": 45}


def screen(**values):
    return steerbook.compute("aggregate-screening", {"screens": [SCREEN | values]})["screens"][0]


@pytest.mark.parametrize("idle", [{"filter_cfm": 0}, {"filter_hours": 0}, {"filter_cfm": 0, "filter_hours": 0}])
def test_a_filter_that_does_not_run_earns_no_credit(idle):
    assert screen()["pm10_lb_yr"] == pytest.approx(35_500)
    with pytest.raises(steerbook.SteerbookError, match=next(iter(idle))):
        screen(**FILTER | idle)


def test_a_filter_that_runs_fewer_hours_than_its_screen_warns():
    assert "fewer hours than the screen" in screen(**FILTER | {"filter_hours": 1999})["warning"]
    assert screen(**FILTER | {"filter_hours": 2000})["warning"] is None


def test_hexavalent_chromium_is_counted_once_and_cannot_pass_total_chromium():
    found = steerbook.compute("aggregate-screening", {"screens": [SCREEN], "hexavalent_chromium_ppmw": 20})
    assert found["screens"][0]["hexavalent_chromium_lb_yr"] == pytest.approx(35_500 * 20e-6)
    assert (found["total_substances_lb_yr"], found["chromium_check"]) == (pytest.approx(35_500 * 0.116033), "ok")
    found = steerbook.compute("aggregate-screening", {"screens": [SCREEN], "hexavalent_chromium_ppmw": 29})
    assert found["chromium_check"].startswith("Check: hexavalent chromium is part of total chromium")


@pytest.mark.parametrize(("shape", "grams"), [("conical pile", 354), ("flat", 0), (None, 0)])
def test_a_conical_pile_erodes_in_a_wind_that_leaves_flat_ground_alone(shape, grams):
    pile = {"area_m2": 838, "fastest_mile": 14.6, "threshold_velocity": 1.12, "events_per_year": 1, "shape": shape}
    found = steerbook.compute("fugitive-dust", {"erosion_events": [pile]})
    assert round(found["total_pm10_tpy"] * 907_184.74) == grams
    assert ("Choose a shape" in (found["erosion_events"][0]["warning"] or "")) == (shape is None)


@pytest.mark.parametrize(("given", "tons"), [({}, 0.579), ({"paved_ratio": "report"}, 0.347)])
def test_a_paved_road_takes_the_ratio_of_its_equation_and_a_known_one_that_of_the_report(given, tons):
    known = {"source_type": "paved road", "pm10_known_tpy": 10}
    found = steerbook.compute("fugitive-dust", given | {"paved_roads": [PAVED], "known_sources": [known]})
    assert round(found["total_pm25_tpy"] - 1.5, 3) == tons


def test_a_total_that_would_lack_a_source_is_not_given():
    sources = [{"source_type": kind, "pm10_known_tpy": 1} for kind in ("construction", "open-area wind erosion")]
    found = steerbook.compute("fugitive-dust", {"ratio_set": "previous", "known_sources": sources})
    assert (found["total_pm25_tpy"], found["total_coarse_tpy"], found["by_kind"][0]["pm25_tpy"]) == (None, None, None)
    assert "no previous ratio" in found["coverage_check"]


def test_each_warning_of_a_range_names_the_masters_figures():
    template = Context.of().template("fugitive-dust")
    checks = [item for table in template.lists.values() for item in table.of("check") if "_range_" in item.name]
    assert len(checks) == 9
    for check in checks:
        low, high = (template.master.singles[key].value for key in re.findall(r"\w+_m(?:in|ax)\b", check.formula))
        assert f"outside {low:g} to {high:g} " in check.message
