"""Without ranges: what each figure does alone."""

import pytest
from lxml import html

import steerbook
from steerbook.template.catalog import Catalog

CREW = """
title: Crews
version: 1
headline: [work, load]
sections:
  - title: Rooms
    table: rooms
    sheet: Rooms
    inputs:
      - {name: name, label: Name, type: text, required: true}
      - {name: weight, label: Weight, unit: kg, range: above 0, default: BW}
    calculations:
      - {name: borne, label: Borne, unit: kg*yr, formula: weight * ATc}
  - title: Figures
    inputs:
      - {name: crews, label: Crews, unit: "-", range: "1 or more, whole", required: true}
      - {name: size, label: Size, unit: "-", required: true}
    calculations:
      - {name: work, label: Work, unit: "-", formula: crews * size ^ 2}
      - {name: load, label: Load, unit: kg*yr, formula: "SUM(rooms[borne])"}
"""


def swings(found, result):
    return {swing.key: swing for swing in found.sensitivity[result]}


def test_elasticities_are_the_exponents_of_a_power_law_and_the_widest_swing_comes_first(simulate):
    found = simulate()
    product = swings(found, "product")
    assert (found.draws, found.results, list(product)[:2]) == (0, {}, ["second", "first"])
    assert [product[key].elasticity for key in ("second", "first", "share")] == [2, 1, 1]
    assert (product["second"].result_low, product["second"].result_high) == pytest.approx((72.9, 108.9))


def test_the_exponents_of_a_fitted_equation_follow_what_can_be_measured(tmp_path):
    road = {"name": "Haul", "vmt_per_year": 1000, "silt_percent": 8, "vehicle_tons": 60}
    (built,) = steerbook.build("fugitive-dust", {"unpaved_roads": [road]}, out=tmp_path)
    found = next(iter(steerbook.simulate(built.path).sensitivity.values()))
    place = {one.key: number for number, one in enumerate(found)}
    power, weight = (place[key] for key in ("industrial_weight_power", "unpaved_roads[Haul].vehicle_tons"))
    assert (found[power].swing > found[weight].swing, power > weight, found[power].exponent) == (True, True, True)


def test_a_figure_at_the_end_of_its_range_or_at_zero_is_moved_the_way_it_can_go(simulate):
    product = swings(simulate(), "product")
    assert (product["share"].low, product["share"].high) == (0.9, 1)
    removed = product["removed"]
    assert (removed.low, removed.high, removed.result_high, removed.elasticity) == (0, 0.1, 81, None)


def test_a_zero_has_no_step_that_compares_with_the_others_so_it_follows_them_and_is_not_charted(
    simulate, tmp_path, templates
):
    found = simulate()
    product = swings(found, "product")
    assert list(product) == ["second", "first", "share", "removed"]
    steerbook.write_simulation(found, tmp_path / "report.html")
    charted = html.parse(tmp_path / "report.html").xpath("//svg/text/text()")
    assert ("Share" in charted, "Removed" in charted) == (True, False)
    (none,) = steerbook.build("plain", {"first": 0.1, "second": 0}, out=tmp_path, templates=templates)
    total = swings(simulate(path=none), "total")
    assert [(key, one.swing) for key, one in total.items()] == [
        ("first", pytest.approx(0.02)),
        ("second", 1),
        ("grade", 100),
    ]


def test_steps_whole_numbers_and_choices_are_told_apart(simulate, tmp_path, templates):
    (near,) = steerbook.build("plain", {"first": 11.5}, out=tmp_path, templates=templates)
    found = simulate(path=near)
    batches, grade = swings(found, "batches"), swings(found, "total")["grade"]
    assert (batches["first"].result_low, batches["first"].result_high, "steps" in batches["first"].note) == (6, 8, True)
    assert (batches["shifts"].low, batches["shifts"].high, "steps" in batches["shifts"].note) == (1, 3, False)
    assert (grade.low, grade.high, grade.swing) == ("fine", "coarse", 100)


def test_a_small_whole_number_is_ranked_by_a_like_step_and_a_default_is_listed_once(tmp_path):
    folder = tmp_path / "templates"
    folder.mkdir()
    (folder / "crew.yaml").write_text(CREW)
    (crew,) = steerbook.build(
        "crew", {"crews": 1, "size": 10, "rooms": [{"name": "A"}]}, out=tmp_path, templates=folder
    )
    found = steerbook.simulate(crew, templates=folder)
    work = swings(found, "work")
    assert (list(work), work["crews"].swing, work["size"].swing) == (["size", "crews"], 100, pytest.approx(40))
    assert "not charted" in work["crews"].note
    steerbook.write_simulation(found, tmp_path / "report.html")
    charted = html.parse(tmp_path / "report.html").xpath("//svg/text/text()")
    assert ("Size" in charted, "Crews" in charted) == (True, False)
    # BW only supplies the room's default. ATc is 70 as well and has the same effect, but is a factor of its own.
    assert set(swings(found, "load")) == {"rooms[A].weight", "ATc"}


def test_cells_of_lists_and_defaults_of_the_master_are_moved_but_no_constant(simulate):
    weighed = swings(simulate(), "weighed")
    assert list(weighed) == ["BW", "parts[Drum no. 2].mass", "parts[Lid].mass"]
    assert (weighed["BW"].elasticity, weighed["parts[Lid].mass"].swing) == (-1, pytest.approx(1.4 / 70 * 24))


def test_the_default_in_a_blank_cell_of_a_list_is_moved_too(tmp_path):
    screen = {"name": "S", "tons_per_year": 1000, "percent_fines": 20, "moisture_percent": 1}
    (site,) = steerbook.build("aggregate-screening", {"screens": [screen]}, out=tmp_path)
    passes = swings(steerbook.simulate(site), "total_pm10_lb_yr")["screens[S].passes"]
    assert (passes.origin, passes.low, passes.high) == ("default", 1, 1.1)
    assert passes.swing == pytest.approx(1000 * 0.015 * 0.1)  # lb/ton of dry process material, by the district


def test_a_step_that_breaks_a_rule_gives_no_number_and_says_why(simulate, tmp_path, templates):
    (tight,) = steerbook.build("plain", {"first": 10, "limit": 10}, out=tmp_path, templates=templates)
    found = simulate(path=tight)
    first = swings(found, "product")["first"]
    assert (first.result_low, first.result_high, first.note) == (81, None, "At 11: The first is above its limit.")
    assert "limit" in found.without_effect


def test_a_figure_that_cannot_move_at_all_is_not_said_to_move_a_result(cli, tmp_path):
    (tmp_path / "crew.yaml").write_text(
        CREW + "    rules: [{name: ten, label: Ten, fail_when: size <> 10, message: it is not 10}]"
    )
    steerbook.build("crew", {"crews": 1, "size": 10, "rooms": [{"name": "A"}]}, out=tmp_path, templates=tmp_path)
    moving, _, stuck = cli("simulate", "crew.xlsx", "--templates", ".").out.partition("Moved alone")
    assert ("crews" in moving, "size" in moving, stuck.endswith(": size.\n")) == (True, False, True)


@pytest.mark.parametrize(
    "template",
    [
        pytest.param(name, marks=[pytest.mark.exhaustive] * (name != "textile-dyes"))
        for name in steerbook.list_templates()
    ],
)
def test_every_example_has_a_sensitivity_that_the_engine_confirms(template, built):
    found = steerbook.simulate(built(f"{template}-example"))
    assert any(found.sensitivity.values())
    singles = {one.key for one in steerbook.describe(template).inputs}
    for result, own in list(found.sensitivity.items())[:3]:
        for swing in [one for one in own if one.origin == "default" and one.key in singles and one.result_high][:2]:
            again = steerbook.compute(template, [Catalog().example(template), {swing.key: swing.high}])
            assert swing.result_high == pytest.approx(again[result], rel=1e-9)
