"""The numbers of an assessment: against plain Python, the workbook `operation`, and the rules that hold everywhere."""

import random

import pytest

import steerbook
from second_opinion.assessment import expected
from second_opinion.random_assessments import random_inputs
from steerbook.errors import SteerbookError
from support.agreement import disagreements

PLANT = {"name": "Plant", "Nsites": 2, "operating_days": 200}


def assess(*activities, operations=(PLANT,), parameters=(), splits=(), **chemical):
    """An activity is its name or its row, and a parameter is (activity, key, value). All belong to Plant."""
    at = {"operation": "Plant"}
    return steerbook.compute(
        "assessment",
        {"Qchem_yr": 1e5, "MW": 120, "VP": 2}
        | chemical
        | {
            "operations": list(operations),
            "activities": [at | (row if isinstance(row, dict) else {"activity": row}) for row in activities],
            "parameters": [
                at | dict(zip(("activity", "parameter", "value", "worst"), p, strict=False)) for p in parameters
            ],
            "splits": [at | dict(zip(("activity", "medium", "percent", "release"), s, strict=False)) for s in splits],
        },
    )


def warnings(results, table):
    return [row["warning"] or "" for row in results[table]]


def column(results, table, key):
    return [row[key] for row in results[table]]


def test_random_assessments_agree_with_plain_python(exhaustive):
    for seed in range(150 if exhaustive else 8):
        inputs = random_inputs(random.Random(seed), activities=4)
        assert not list(disagreements(steerbook.compute("assessment", inputs), expected(inputs))), seed


@pytest.mark.parametrize(
    "given",
    [
        {"form": "liquid", "VP": 3, "Nsites": 2, "operating_days": 300, "Fchem": 0.4, "X": 0.5, "Fproduct": 0.1},
        {"form": "liquid", "VP": 40, "daily_rate": 37, "operating_days": 250, "container": "rail car"},
        {"form": "liquid", "VP": 0.0001, "Nsites": 7, "daily_rate": 61},
        {"form": "liquid", "VP": 1, "Nsites": 3, "operating_days": 250, "Qchem_batch": 470},
        {"form": "solid", "Nsites": 30, "operating_days": 100, "Fchem": 0.8},
        {"form": "solid", "Nsites": 1, "operating_days": 90, "Qchem_batch": 333, "container": "tote"},
    ],
)
def test_one_operation_gives_what_the_workbook_operation_gives(given):
    switches = dict.fromkeys(("sampling", "equipment_cleaning", "process_loss", "loading"), "yes")
    batch = {"process_type": "batch"} if "Qchem_batch" in given else {}
    single = steerbook.compute(
        "operation", {"Qchem_yr": 1e5, "MW": 120, "Fprocess_loss": 0.05} | switches | batch | given
    )
    liquid, container = given["form"] == "liquid", {"container": given.get("container", "drum")}
    # Only `operation` has an exposure for cleaning a liquid's equipment.
    exposed = {"dermal_model": "two hands"} | (
        {"inhalation_model": "mass balance"} if single["volatile"] == "yes" else {}
    )
    rows = {
        "unloading": {"activity": f"unloading {given['form']} raw material"} | container,
        "container": {"activity": "cleaning drums" if liquid else "cleaning raw material containers, solid"}
        | container,
        "sampling": {"activity": f"sampling {given['form']}"},
        "equipment": {"activity": "cleaning multiple vessels"} | exposed
        if liquid
        else {"activity": "cleaning equipment, solid"},
        "process": {"activity": "process loss", "medium": "air, water, incineration or land"},
        "loading": {"activity": f"loading {given['form']} product", "container": "drum"},
    }
    operation = {key: value for key, value in given.items() if key not in ("form", "VP", "container")}
    whole = assess(
        *rows.values(),
        operations=[{"name": "Plant"} | operation],
        parameters=[("process loss", "LF", 0.05)],
        VP=given.get("VP", 0),
    )
    keys = ("days", "daily_typical", "daily_worst", "annual_typical", "annual_worst")
    theirs = [[row[key] for key in keys] for row in single["releases"] if row["daily_worst"]]
    assert [[row[key] for key in keys] for row in whole["releases"]] == [pytest.approx(row) for row in theirs]
    for medium in (row for row in single["media"] if row["medium"] != "incineration"):
        assert whole[f"most_to_{medium['medium']}_worst"] == pytest.approx(medium["annual_worst"])
    for name, row in zip(rows, whole["activities"], strict=True):
        for ours, route in (("inhaled", "inhalation"), ("skin", "dermal")) if name != "process" else ():
            for end in ("typical", "worst", "add_worst", "ladd_typical"):
                assert (row[f"{ours}_{end}"] or 0) == pytest.approx(single[f"{name}_{route}_{end}"]), (name, route)


def test_every_kind_of_activity_gives_figures_or_asks_for_what_it_lacks():
    kinds = next(
        field.choices for field in steerbook.describe("assessment").tables["activities"].inputs if field.choices
    )
    with pytest.raises(SteerbookError) as refusal:
        assess(*kinds[:72])
    asked = {int(line.split("activities row ")[1].split()[0]) - 1: line for line in str(refusal.value).splitlines()}
    assert all(any(w in line for w in ("sheet Parameters", "sheet Inputs")) for line in asked.values())
    results = assess(*(kind for number, kind in enumerate(kinds[:72]) if number not in asked))
    assert len(results["activities"]) == 72 - len(asked) > 35
    assert all(row["released_worst"] or row["inhaled_worst"] or row["skin_worst"] for row in results["activities"])


def test_links_pass_on_the_weight_fraction_and_x_however_long_the_chain():
    chain = [PLANT | {"name": f"Step {n}", "after": f"Step {n - 1}"} for n in range(30, 0, -1)]
    first = PLANT | {"name": "Step 0", "Fproduct": 0.3, "Xproduct": 0.2}
    results = assess("sampling liquid", operations=[PLANT | {"after": " step  30"}, *chain, first])
    assert column(results, "operations", "Fchem") == [0.3] * 31 + [1]
    assert column(results, "operations", "X") == [1] * 30 + [0.2, 1]
    assert results["activities"][0]["skin_worst"] == pytest.approx(535 * 2.1 * 0.3)


def test_names_that_look_like_patterns_or_numbers_stay_apart():
    names = ["A*", "AB", "A?", "~", "1", "1.0", ">5"]
    operations = [PLANT | {"name": name, "share": (n + 1) / 100} for n, name in enumerate(names)]
    results = assess(
        *({"operation": name, "activity": "cleaning drums"} for name in names[::-1]), operations=operations, VP=0
    )
    assert column(results, "releases", "operation") == names
    assert column(results, "releases", "annual_worst") == pytest.approx([30 * n for n in range(1, 8)])


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"operations": [PLANT | {"after": "Plant"}]}, "operations row 1.*loop"),
        ({"operations": [PLANT | {"after": "B"}, PLANT | {"name": "B", "after": "Plant"}]}, "operations row 2.*loop"),
        ({"operations": [PLANT | {"after": "Mill"}]}, "no operation of this list: Mill"),
        ({"operations": [PLANT, PLANT]}, "operations row 2.*has this name"),
        ({"operations": [PLANT | {"share": 60}]}, "enter 0.6"),
        ({"operations": [{"name": "Plant", "Nsites": 2}]}, "lacks a figure"),
        ({"operations": [PLANT | {"daily_rate": 300}]}, "differs from this operation's volume"),
        (
            {
                "operations": [
                    {"name": "Plant", "operating_days": 100, "daily_rate": 500, "batches": 100, "Qchem_batch": 200}
                ]
            },
            "batch size differs from days",
        ),
        ({"operations": [{"name": "Plant", "Nsites": 1, "daily_rate": 3}]}, "exceed a year"),
        ({"operations": [PLANT | {"name": "Mill"}]}, "activities row 1.*no operation Plant"),
        ({"parameters": [("cleaning totes", "LF", 0.1)]}, "parameters row 1.*no such"),
        ({"parameters": [("cleaning drums", "LF", 3)]}, "at most 1"),
        ({"parameters": [("cleaning drums", "gallons", 0)]}, "above 0"),
        ({"parameters": [("cleaning drums", "days", 5, 9)]}, "has one value"),
        ({"parameters": [(None, "LF", 0.1)]}, "belongs to an activity"),
        ({"parameters": [("cleaning drums", "LF", 0.1)] * 2}, "parameters row 2.*already given"),
        ({"splits": [("cleaning drums", "air", 0.6), ("cleaning drums", "land", 0.4)]}, "add up to 100"),
        ({"VP": None}, "Enter VP"),
        ({"MW": None}, "Enter MW"),
        ({"VP": 760}, "boils"),
        ({"Qmade": 6e4, "Qimported": 5e4}, "do not add up"),
    ],
)
def test_a_bad_row_is_refused_at_its_place(given, words):
    with pytest.raises(SteerbookError, match=words):
        assess("cleaning drums", **given)


def test_shares_above_the_whole_warn_and_imports_join_after_manufacturing():
    def shares(*later, **first):
        operations = [
            PLANT | first,
            *(PLANT | {"name": f"User {n}", "after": "Plant", "share": s} for n, s in enumerate(later)),
        ]
        results = assess("sampling liquid", operations=operations, Qchem_yr=None, Qmade=6e4, Qimported=4e4)
        return ["more than the whole" in text for text in warnings(results, "operations")]

    assert shares(0.7, 0.3) == [False, False, False]
    assert shares(0.4, 0.3, share=0.6) == [False, True, True]
    assert shares(0.7, 0.3, share=0.6, stage="manufacturing") == [False, False, False]


def test_mass_is_kept_or_a_check_says_why_and_the_balanced_figure_stands_beside_it():
    rounded = {"name": "Plant", "operating_days": 200, "daily_rate": 200}  # 2.5 sites become 3
    results = assess(
        "process loss", "cleaning drums", operations=[rounded], parameters=[("process loss", "LF", 0.9)], VP=0
    )
    assert results["operations"][0]["gap_percent"] == pytest.approx(20)
    assert results["total_release_annual_worst"] == pytest.approx(108000 + 3000)
    assert results["total_release_balanced_worst"] == pytest.approx(90000 + 3000)
    assert (results["unreleased_worst"], results["excess_release_worst"]) == (0, pytest.approx(11000))
    assert all(words in warnings(results, "operations")[0] for words in ("do not give the volume", "above its volume"))
    assert results["balance_check"].startswith("Check")
    dried = assess("cleaning multiple vessels", VP=30)
    assert "more evaporates" in warnings(dried, "activities")[0]
    assert dried["total_release_balanced_worst"] == pytest.approx(2 * 0.02 * 1e5)


def test_the_media_add_up_to_the_total_and_an_or_medium_stays_apart():
    splits = [("cleaning drums", "destroyed", 90, "to air"), ("cleaning drums", "air", 10, "to air")]
    results = assess("cleaning drums", "automobile OEM spraying", splits=splits)
    media = {row["medium"]: row["annual_worst"] for row in results["by_medium"]}
    residue, vapour, _ = column(results, "releases", "annual_worst")
    assert len(media) == 18
    assert sum(media.values()) == pytest.approx(residue + vapour + 8e4)
    assert (media["water"], media["destroyed"]) == pytest.approx((7680, vapour * 0.9))
    assert results["most_to_water_worst"] == pytest.approx(7680 + residue)
    assert results["most_to_air_worst"] == pytest.approx(3200 + vapour * 0.1)


def test_a_control_earns_credit_only_on_what_is_captured():
    row = {"activity": "unloading solid raw material", "container": "drum", "control": "filter"}
    uncaptured, hooded = assess(row, VP=0), assess(row | {"capture": "overhead hood"}, VP=0)
    assert uncaptured["most_to_air_worst"] == pytest.approx(500)
    assert "no capture" in warnings(uncaptured, "activities")[0]
    assert hooded["most_to_air_worst"] == pytest.approx(500 * (1 - 0.95 * 0.99))
    assert hooded["total_release_annual_worst"] == pytest.approx(500)


def test_a_typed_size_picks_the_model():
    sizes = (4.9, 19.9, 20, 100, 1000)
    rows = [{"activity": "cleaning drums", "name": str(size)} for size in sizes]
    results = assess(*rows, parameters=[(str(size), "gallons", size) for size in sizes])
    assert column(results, "activities", "LF_worst") == [0.006, 0.006, 0.03, 0.002, 0.002]
    assert column(results, "activities", "air_name") == ["penetration"] * 4 + ["mass transfer"]
    assert ["another kind" in text for text in warnings(results, "activities")] == [True, True, False, True, True]


def test_each_activity_takes_the_fraction_density_and_x_of_its_own_material():
    operation = PLANT | {"Fchem": 0.8, "Fproduct": 0.1, "X": 0.5, "Xproduct": 0.0001}
    results = assess("unloading drums", "loading drums", operations=[operation], parameters=[(None, "RHOproduct", 2)])
    assert column(results, "activities", "emptied_content") == pytest.approx([208.197 * 0.8, 208.197 * 0.2])
    assert column(results, "releases", "activity") == ["unloading drums"]
    assert column(results, "activities", "skin_worst") == pytest.approx([2247 * 0.8, 224.7])


def test_above_the_range_of_the_vapour_models_the_estimate_is_kept_and_warns():
    inside, outside = assess("sampling liquid", VP=35), assess("sampling liquid", VP=70)
    assert warnings(inside, "activities") == [""]
    assert "0.001 to 35 torr" in warnings(outside, "activities")[0]
    assert outside["most_to_air_worst"] == pytest.approx(2 * inside["most_to_air_worst"])


def test_more_volume_never_gives_less():
    """A site's daily figures are left out where sites are derived, since one more site shares the same containers."""
    operations = [PLANT, {"name": "Shop", "after": "Plant", "scenario": "uv-application-volatile"}]
    before = None
    for volume in (3e3, 2e4, 1.3e5, 1.4e5, 2e6):
        results = assess(
            "unloading drums", "cleaning drums", "cleaning a large vessel", operations=operations, Qchem_yr=volume
        )
        now = column(results, "releases", "annual_worst")
        now += [row["intake_worst"] for row in results["exposures"] if row["operation"] == "Plant"]
        assert not before or all(new >= old * (1 - 1e-12) for new, old in zip(now, before, strict=True))
        before = now


def test_margins_and_protection_factors_follow_from_a_limit_or_a_point_of_departure():
    inhaled, skin = assess("miscellaneous activity, solid", exposure_limit=3, POD=1000, POD_skin=10, VP=0)["exposures"]
    assert (inhaled["limit_margin_worst"], inhaled["protection_worst"]) == pytest.approx((0.2, 5))
    assert inhaled["margin_worst"] == pytest.approx(1000 / (150 / 70))
    assert (skin["limit_margin_worst"], skin["protection_worst"]) == (None, pytest.approx(100 * 3100 / 70 / 10))


def test_a_parameter_shows_its_default_and_says_when_it_has_no_effect():
    keys = next(
        field.choices for field in steerbook.describe("assessment").tables["parameters"].inputs if field.choices
    )
    own = keys[: keys.index("days")]
    results = assess("cleaning drums", parameters=[(None if key in own else "cleaning drums", key) for key in keys])
    shown = {row["parameter"]: (row["value"], row["worst"]) for row in results["parameters"]}
    for key in keys:
        row = results["operations" if key in own else "activities"][0]
        assert shown[key] == tuple(row.get(key, row.get(f"{key}_{case}")) for case in ("typical", "worst")), key
        assert {key, f"{key}_worst"} & set(row), key
    assert (shown["LF"], shown["gallons"], shown["ventilation"]) == ((0.025, 0.03), (55, 55), (3000, 500))
    assert (
        "no effect" in warnings(assess("cleaning drums", parameters=[("cleaning drums", "TE", 0.5)]), "parameters")[0]
    )


def test_containers_of_one_task_share_the_volume_unless_they_are_switched_off():
    off = dict.fromkeys(("release_model", "air_model", "inhalation_model", "dermal_model"), "none")
    results = assess("cleaning drums", "cleaning totes", {"activity": "cleaning bottles"} | off, VP=0)
    assert column(results, "releases", "annual_worst") == pytest.approx([5e4 * 0.03, 5e4 * 0.002])
    assert "hold 50 % of the volume" in results["activities"][0]["grounds"]


def test_typed_hours_shorten_any_inhalation_and_an_entry_without_effect_warns():
    rows = ["coating with a hand spray gun", {"activity": "sampling liquid", "medium": "land"}, "open liquid surface"]
    results = assess(*rows, parameters=[(rows[0], "hours", 2)], VP=0)
    assert results["highest_inhaled_worst"] == 15 * 1.25 * 2
    sprayed, sampled, left_open = warnings(results, "activities")
    assert (sprayed, "no effect" in sampled, "below their range" in left_open) == ("", True, True)


def test_a_row_that_is_given_stands_for_the_one_that_a_scenario_would_bring():
    shop = {"name": "Plant", "scenario": "laundry-liquid"}
    results = assess({"activity": "washing", "release_model": "multiple vessel residue"}, operations=[shop], VP=0)
    assert column(results, "activities", "activity") == ["washing", "unloading drums"]
    assert [(row["daily_worst"], row["medium"]) for row in results["releases"]] == [
        (pytest.approx(26.2 * 0.02), "water, incineration or land")
    ]


def test_an_entry_that_loses_or_adds_mass_or_is_not_used_in_full_warns_in_its_row():
    dusty = {"activity": "unloading solid raw material", "container": "drum", "capture": "overhead hood"}
    rows = [
        ("cleaning drums", {"container_share": 0.2}, ""),
        ("cleaning totes", {}, "leave out a part of its volume"),
        ("process loss", {"LF": 0.1, "days": 365}, "more days than its operation"),
        (dusty | {"control": "filter", "medium": "air"}, {}, "your medium or split takes all"),
        ("sampling liquid", {"exposure_days": 300, "exposure_hours": 12}, "more than the days of the activity"),
        ("loading drums", {"gallons": 55, "container_mass": 20, "workers": 9}, "more workers than"),
    ]
    given = [(row, key, value) for row, figures, _ in rows for key, value in figures.items()]
    results = assess(*(row for row, _, _ in rows), parameters=[*given, (None, "site_workers", 5)], VP=0)
    for text, (_, _, words) in zip(warnings(results, "activities"), rows, strict=True):
        assert words in text if words else not text
    said = {row["parameter"]: row["warning"] for row in results["parameters"] if row["warning"]}
    assert {key: "no effect" in text for key, text in said.items()} == dict.fromkeys(
        ("exposure_hours", "container_mass"), True
    ) | {"exposure_days": False}
    assert "a lower value is used" in said["exposure_days"]


def test_batches_that_pass_the_days_given_or_that_shifts_split_warn():
    operation = {"name": "Plant", "Nsites": 10, "batches": 100}
    parameters = [(None, "batch_hours", 48), (None, "lines", 1), (None, "max_days", 150)]
    results = assess("cleaning equipment, solid", operations=[operation], parameters=parameters, VP=0, Nshifts=2)
    assert results["operations"][0]["operating_days"] == 200
    assert "more days than max_days" in warnings(results, "operations")[0]
    assert results["highest_inhaled_worst"] == pytest.approx(100 * 0.161)
    assert "split a batch" in warnings(results, "activities")[0]


def test_a_cooling_tower_warns_until_a_volatile_chemicals_evaporation_is_counted():
    assert "evaporation is not counted" in warnings(assess("cooling tower", Qchem_yr=1e7), "activities")[0]
    rows = ("cooling tower", "cooling tower evaporation")
    results = assess(
        *rows, operations=[PLANT | {"operating_days": 360}], parameters=[(rows[1], "air_LF", 0.01)], Qchem_yr=1e7
    )
    assert warnings(results, "activities") == ["", ""]
    assert results["only_air_worst"] == pytest.approx(2000 * 1440 * 3.785 * 0.001 * 0.011 * 360 * 2)


def test_the_report_says_where_a_container_or_a_control_is_the_assessors():
    solid = {"activity": "unloading solid raw material", "container": "drum"}
    rows = [
        {"activity": "cleaning drums", "container": "tote"},
        solid,
        solid | {"name": "b", "capture": "overhead hood"},
    ]
    grounds = column(assess(*rows, VP=0), "activities", "grounds")
    assert ["assessor's changes" in text for text in grounds] == [True, False, True]


def test_a_shift_limits_the_hours_that_are_typed():
    results = assess(
        "coating with a hand spray gun", parameters=[("coating with a hand spray gun", "exposure_hours", 12)]
    )
    assert results["highest_inhaled_worst"] == 15 * 1.25 * 8
    assert "a lower value is used" in warnings(results, "parameters")[0]
