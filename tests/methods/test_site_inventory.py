"""A quarry's whole inventory: the shipped example from end to end, and what the lists must ask or say."""

import pytest

import steerbook
from steerbook.template.catalog import Catalog
from support.office import convert
from support.stored import error_values, stored_results
from support.workbooks import Rows, editing, verified

CRUSHER = {"name": "Jaw", "operation": "primary crushing", "tons_per_year": 100_000}
SCREEN = {"name": "Deck", "tons_per_year": 1000, "percent_fines": 10, "moisture_percent": 1}
BLASTS = {"name": "Blasting", "activity_per_year": 20, "tsp_factor": 100, "citation": "A test"}


def site(**lists):
    return steerbook.compute("site-inventory", lists)


def quarry():
    """Each source of the example: its TSP, PM10 and PM2.5 in a year, the same in an hour, and if PM2.5 is estimated."""

    def source(factors, year, hour, exhaust=0):
        tsp, pm10, *known = factors
        annual, hourly = (
            [amount * f + exhaust * hours for f in (tsp, pm10)] for amount, hours in ((year, 2000), (hour, 1))
        )
        fine = known[0] / pm10 if known else 15 / 51
        return [*annual, annual[1] * fine], [*hourly, hourly[1] * fine], not known

    weight = (40 / 3) ** 0.45
    road = (4.9 * (8.3 / 12) ** 0.7 * weight, 1.5 * (8.3 / 12) ** 0.9 * weight)
    # At 18 m/s, only the most exposed 12 % of the pile passes the threshold, by 0.09 x 18 - 1.12 = 0.5 m/s.
    event = 0.12 * 838 * (58 * 0.5**2 + 25 * 0.5) / 453.59237
    return {
        "Jaw crusher": source((0.0054 * 0.3, 0.0024 * 0.3), 400_000, 350),
        "Cone crusher": source((0.0012, 0.00054, 0.0001), 250_000, 220),
        "Feed conveyors": source((0.003, 0.0011), 3 * 400_000, 3 * 350),
        "Product conveyors": source((0.00014, 0.000046, 0.000013), 5 * 80_000, 5 * 70),
        "Scalping screen": source((0.03171 * 0.25, 0.015 * 0.25), 400_000, 350),
        "Secondary screen": source((0.03171 * 0.05, 0.015 * 0.05), 250_000, 220, 0.008 * 12_000 * 60 / 7000),
        "Sand screen": source((0.00444, 0.0021), 90_000, 80),
        "Haul road": source((*road, road[1] * 0.1), 3000 * 320 / 365, 2.5),
        "Surge pile": source((event, event * 0.5, event * 0.5 * 0.15), 12, 1),
    }


@pytest.mark.libreoffice
def test_the_example_quarry_recalculates_in_libreoffice_and_verifies_with_the_right_totals(built, tmp_path):
    assert Catalog().example("site-inventory").suffix == ".xlsx"
    with editing(built("site-inventory-example"), tmp_path / "quarry.xlsx"):
        pass  # saving drops the stored values, which LibreOffice would trust
    (path,) = convert([tmp_path / "quarry.xlsx"], tmp_path / "saved")
    audit, stored, sources = verified(path), stored_results(path), quarry()
    assert (audit.verdict, [finding for finding in audit.findings if finding.severity != "note"]) == ("verified", [])

    expected = {}
    for number, size in enumerate(("tsp", "pm10", "pm25")):
        expected[f"total_{size}_lb_yr"] = sum(annual[number] for annual, _, _ in sources.values())
        expected[f"total_{size}_lb_hr"] = sum(hourly[number] for _, hourly, _ in sources.values())
    estimated = sum(annual[2] for annual, _, is_estimate in sources.values() if is_estimate)
    expected["total_pm25_estimated_percent"] = 100 * estimated / expected["total_pm25_lb_yr"]
    expected["total_site_substances_lb_yr"] = expected["total_pm10_lb_yr"] * 0.116033
    for results in (stored, audit.results):
        assert {key: results[key] for key in expected} == pytest.approx(expected)
        assert results["largest"][0]["source"] == "Haul road (unpaved road)"

    listed = [line for line in stored["all_sources"] if line["source"]]
    assert [line["source"] for line in listed] == list(sources)
    lead = [line["lead"] for line in stored["substances_by_source"] if line["source"]]
    for number, (line, (annual, hourly, is_estimate)) in enumerate(zip(listed, sources.values(), strict=True)):
        figures = [line[f"{size}_lb_{period}"] for period in ("yr", "hr") for size in ("tsp", "pm10", "pm25")]
        assert figures == pytest.approx(annual + hourly)
        assert line["estimated"] == ("PM2.5" if is_estimate else "none")
        assert lead[2 * number : 2 * number + 2] == pytest.approx([annual[1] * 50e-6, hourly[1] * 50e-6])


@pytest.mark.exhaustive
@pytest.mark.libreoffice
def test_the_tables_by_source_follow_rows_that_are_typed_after_a_gap(built, tmp_path):
    paths = [tmp_path / f"{name}.xlsx" for name in ("site-inventory", "aggregate-screening")]
    for path in paths:
        with editing(built(path.stem), path) as book:
            Rows(book, "screens").fill(0, SCREEN)
            Rows(book, "screens").fill(3, SCREEN | {"name": None, "tons_per_hour": 2})
            if path.stem == "site-inventory":
                Rows(book, "other_sources").fill(1, BLASTS | {"category": 1})
    whole, screens = map(stored_results, convert(paths, tmp_path / "saved"))
    lines = [("Deck", 15 * 50e-6), ("Deck", None), ("Row 4", 15 * 50e-6), ("Row 4", 0.03 * 50e-6)]
    for table, key, expected in (
        (screens["substances_by_screen"], "screen", lines),
        (whole["substances_by_source"], "source", [*lines, ("Blasting", 0), ("Blasting", 0)]),
    ):
        assert [(line[key], line["lead"]) for line in table if line[key]] == [pytest.approx(e) for e in expected]


@pytest.mark.exhaustive
@pytest.mark.libreoffice
def test_one_wrong_row_withholds_the_totals_and_the_tables_by_source(built, tmp_path):
    with editing(built("site-inventory-example"), tmp_path / "wrong.xlsx") as book:
        Rows(book, "screens").fill(1, {"tons_per_year": "many"})
    (path,) = convert([tmp_path / "wrong.xlsx"], tmp_path / "saved")
    stored = stored_results(path)
    totals = [key for key in stored if key.startswith("total_") and key.endswith(("_yr", "_hr", "_percent"))]
    assert ("total_pm10_lb_yr" in totals, [key for key in totals if stored[key] is not None]) == (True, [])
    for table in ("all_sources", "substances_by_source"):
        assert [line["source"] for line in stored[table] if line["source"]] == ["withheld until every row is fixed"]
    assert not error_values(path)


def test_a_haul_road_counts_in_the_sites_tsp():
    road = {"miles_per_year": 1000, "silt_percent": 12, "vehicle_tons": 3}
    found = site(screens=[SCREEN], unpaved_roads=[road])
    assert (round(found["total_tsp_lb_yr"]), found["total_pm10_lb_yr"]) == (4932, pytest.approx(1515))


def test_above_10_um_a_controlled_process_takes_the_efficiency_of_6_to_10_um_as_an_estimate():
    found = site(processes=[{"emission_factor": 96, "activity": 63_700, "category": 3, "control_code": "016"}])
    assert found["total_tsp_ton_yr"] == pytest.approx(3057.6 * (0.15 * 0.01 + 0.85 * 0.005))
    assert (found["total_tsp_estimated_percent"], found["total_pm10_estimated_percent"]) == (100, 0)


def test_a_source_with_no_previous_ratio_is_estimated_and_the_site_says_so():
    found = site(ratio_set="previous", known_sources=[{"source_type": "open-area wind erosion", "pm10_known_tpy": 51}])
    assert (found["total_pm25_ton_yr"], found["total_pm25_estimated_percent"]) == pytest.approx((15, 100))
    assert "estimated as for stone" in found["coverage_check"]


def test_the_screens_pm25_is_marked_as_outside_the_districts_method():
    labels = {field.key: field.label for field in steerbook.describe("site-inventory").tables["screens"].results}
    assert "outside the District's method" in labels["pm25_lb_yr"]


def test_a_name_in_both_equipment_and_screens_warns_and_a_pattern_does_not():
    found = site(
        screens=[SCREEN, SCREEN | {"name": None}], equipment=[CRUSHER | {"name": n} for n in (" deck", "D*", None)]
    )
    assert ["counted twice" in (row["warning"] or "") for row in found["equipment"]] == [True, False, False]


def test_wet_equipment_takes_credit_for_a_filter_and_says_that_it_takes_none_for_water():
    wet = CRUSHER | {"moisture_percent": 1.5, "control_percent": 90}
    sprayed, filtered = site(equipment=[wet, wet | {"control_by": "other"}])["equipment"]
    assert (sprayed["pm10_lb_yr"], filtered["pm10_lb_yr"]) == pytest.approx((54, 5.4))
    assert ("already allow for water" in sprayed["warning"], filtered["warning"]) == (True, None)


def test_water_that_takes_dry_material_below_the_wet_factor_warns():
    # The wet factor of crushing, 0.00054, is 77.5 % below the dry one.
    sprayed = [CRUSHER | {"control_percent": percent, "points": 2} for percent in (77.5, 78)]
    others = [sprayed[1] | {"control_by": "other"}, sprayed[1] | {"operation": "truck loading"}]
    rows = site(equipment=sprayed + others)["equipment"]
    assert ["below the wet factor" in (row["warning"] or "") for row in rows] == [False, True, False, False]
    assert rows[1]["pm10_lb_yr"] == pytest.approx(2 * 240 * 0.22)


def test_fine_sizes_that_are_estimated_behind_a_control_warn():
    filtered = BLASTS | {"category": 3, "control_percent": 99}
    rows = site(other_sources=[filtered, filtered | {"pm10_factor": 90, "pm25_factor": 60}])["other_sources"]
    assert ("may be too low" in rows[0]["warning"], rows[1]["warning"]) == (True, None)


def test_a_source_of_unstated_material_is_taken_as_rock_and_says_so():
    blasts, engine = site(other_sources=[BLASTS, BLASTS | {"category": 1}])["other_sources"]
    assert (blasts["pm25_lb_yr"], engine["pm25_lb_yr"]) == pytest.approx((300, 1800))
    assert ("taken as rock dust" in blasts["warning"], engine["warning"]) == (True, None)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ({"tsp_factor": None}, "at least one of"),
        ({"citation": None}, "citation .* is missing"),
        ({"pm25_factor": 101}, "cannot rise"),
        ({"pm10_factor": 10, "pm25_factor": 11}, "cannot rise"),
        ({"rock_dust": "no"}, "choose a category"),
    ],
)
def test_an_other_source_that_cannot_be_computed_asks(row, message):
    with pytest.raises(steerbook.SteerbookError, match=message):
        site(other_sources=[BLASTS | row])
