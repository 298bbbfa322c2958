"""What must hold for any valid input of the chemical templates: mass, size, credit, choice, material, range, direction.

Exceptions that the documents build in, each of which a test below names where it allows it:
- ChemSTEER keeps the daily use after rounding, and warns only from 5 %. The gap is always shown.
- The textile scenario keeps its whole sites, days and containers, so a little more dye can release a little less.
- At 54 kg a shift the inhalation model changes, and the amount inhaled jumps.
- The textile scenario's two residue equations agree only roughly where containers and days are as many.
"""

import random
from functools import cache
from itertools import pairwise

import pytest
from pytest import approx

import steerbook
from second_opinion import chemsteer, dust
from second_opinion.common import spread
from second_opinion.models import CASES
from support.agreement import seeded_cases

ACTIVITIES = ("unloading", "container", "sampling", "equipment", "loading")
RELEASES = {
    "operation": (
        *(f"{activity}_vapor" for activity in ACTIVITIES),
        *(f"{activity}_dust_{fate}" for activity in ("unloading", "loading") for fate in ("emitted", "removed")),
        "container_residue", "equipment_residue", "process_release",
    ),
    "textile-dyes": ("dust_release", "dust_captured", "container_release", "dyebath_release", "cleaning_release"),
}  # fmt: skip
# Table B-1: the least and nearly the most gallons, the worst-case residue, containers an hour, and the place.
KINDS = {
    "bottle": (0.1, 4.99, 0.006, 60, "indoors"),
    "small container": (5, 19.99, 0.006, 60, "indoors"),
    "drum": (20, 99.9, 0.03, 20, "indoors"),
    "tote": (100, 999, 0.002, 20, "indoors"),
    "tank truck": (1000, 9999, 0.002, 2, "outdoors"),
    "rail car": (10000, 40000, 0.002, 1, "outdoors"),
}
EVERYTHING = dict.fromkeys(("unloading", "container_cleaning", "sampling", "equipment_cleaning", "loading"), "yes")


@cache
def _computed(template, items):
    return steerbook.compute(template, dict(items))


def run(template, inputs, **changes):
    """A change to None clears that input."""
    return _computed(template, frozenset((k, v) for k, v in (inputs | changes).items() if v is not None))


@pytest.fixture
def cases(exhaustive):
    return lambda template, count: seeded_cases(template, count * (6 if exhaustive else 1), "rules")


@pytest.fixture
def rng():
    return random.Random(7)


def of(results, key, case="worst"):
    return results[key if key in results else f"{key}_{case}"] or 0


def warns(results, words):
    return any(isinstance(text, str) and text.startswith("Check: ") and words in text for text in results.values())


def annual(results, source, key="annual_worst"):
    return next(row[key] for row in results["releases"] if row["source"] == source)


def numbers(results, prefixes):
    return {key: v for key, v in results.items() if key.startswith(prefixes) and isinstance(v, float | int)}


def fell(before, after, keys):
    return [key for key in keys if (after[key] or 0) < (before[key] or 0) * (1 - 1e-9)]


def test_mass_no_step_of_an_operation_evaporates_more_than_it_holds_unless_a_check_says_so(cases):
    excesses = 0
    for inputs in cases("operation", 30):
        found = run("operation", inputs)
        for case in CASES:
            year = {row["source"]: row[f"annual_{case}"] for row in found["releases"]}
            holds = {
                "unloading": (year["Unloading, vapour"], inputs["Qchem_yr"]),
                "loading": (year["Loading, vapour"], inputs["Qchem_yr"]),
                "container": (year["Container cleaning, vapour"], year["Container residue"]),
                "equipment": (year["Equipment cleaning, vapour"], year["Equipment residue"]),
                "sampling": (of(found, "sampling_vapor", case), found["Qchem_equipment"]),
            }
            for step, (vapor, held) in holds.items():
                if vapor > held:
                    excesses += 1
                    assert warns(found, "evaporates"), (step, inputs)
                    assert of(found, f"{step}_vapor_balanced", case) < of(found, f"{step}_vapor", case)
            assert sum(year.values()) <= inputs["Qchem_yr"] or warns(found, "more is released"), inputs
    assert excesses


def test_mass_containers_carry_exactly_the_annual_amount(cases):
    for inputs in cases("operation", 30):
        found, used = run("operation", inputs), inputs["Qchem_yr"]
        left = of(found, "container_residue_LF") * (found["container_cleaning"] == "yes")
        assert annual(found, "Container residue") == approx(used * left), inputs
        for step in ("Unloading", "Loading"):
            lost = annual(found, f"{step}, dust emitted") + annual(found, f"{step}, dust removed")
            assert lost == approx(used * 0.005 * (inputs["form"] == "solid" and found[step.lower()] == "yes")), inputs


def test_mass_an_operation_shows_what_rounding_moves_and_warns_from_5_per_cent(cases):
    for inputs in cases("operation", 20):
        found = run("operation", inputs, process_loss="yes")
        due = inputs["Qchem_yr"] * inputs["Fprocess_loss"]
        gap = 100 * (annual(found, "Process loss") / due - 1)
        assert abs(gap) < 5 or warns(found, "annual amount"), inputs
        assert found["process_gap_percent"] == approx(gap, abs=1e-6)
        assert annual(found, "Process loss", "balanced_worst") == approx(due)


def test_mass_the_textile_scenario_warns_where_rounding_moves_a_release_by_1_per_cent(cases):
    for inputs in cases("textile-dyes", 40):
        found = run("textile-dyes", inputs)
        parts = {"Spent dyebath": 1 - found["Ffixation"], "Container residue": found["Fcontainer_residue"]}
        for source, part in parts.items():
            due = inputs["Qchem_yr"] * part
            assert annual(found, source, "annual") == approx(due, rel=0.01) or warns(found, "do not give"), inputs
            assert annual(found, source, "balanced") == approx(due)
        assert found["total_release_annual"] <= inputs["Qchem_yr"] or warns(found, "more is released"), inputs


def test_mass_the_parts_of_dust_and_of_overspray_make_the_whole(cases):
    for inputs in cases("dust-transfer", 20):
        found = run("dust-transfer", inputs)
        assert found["dust_removed"] + found["dust_emitted"] == approx(found["dust_generated"])
        assert found["dust_generated"] <= inputs["Qchem_transferred"]
    for inputs in cases("chemsteer-models", 4):
        found = run("chemsteer-models", inputs)
        for model in ("oem_overspray", "refinish_overspray"):
            parts = sum(of(found, f"{model}_{medium}") for medium in ("air", "land", "water"))
            assert parts == approx(of(found, model))
        for model in (model for model in chemsteer.RELEASES if f"{model}_amount" in inputs):
            assert of(found, model.replace("solids_dust", "solids_dust_generated")) <= inputs[f"{model}_amount"]


@pytest.mark.parametrize("template", RELEASES)
def test_size_a_total_holds_every_source_and_no_medium_exceeds_it(template, cases):
    for inputs in cases(template, 30):
        found = run(template, inputs)
        daily = sorted(of(found, key) for key in RELEASES[template])
        assert sorted(of(row, "daily") for row in found["releases"]) == approx(daily), inputs
        total, media = of(found, "total_release_annual"), [of(row, "annual") for row in found["media"]]
        assert total == approx(sum(of(row, "annual") for row in found["releases"]))
        assert max(media) <= total * (1 + 1e-9) <= sum(media) * (1 + 2e-9), inputs


def test_size_respirable_dust_is_a_part_of_the_total(rng):
    fraction = rng.random()
    found = run("chemsteer-models", {"total_pnor_fraction": fraction, "respirable_pnor_fraction": fraction})
    assert 0 < found["respirable_pnor"] < found["total_pnor"]


@pytest.mark.parametrize(
    ("template", "base", "prefix", "stem"),
    [
        ("dust-transfer", {}, "", "dust_"),
        ("operation", {"form": "solid", "unloading": "yes"}, "unloading_dust_", "unloading_dust_"),
        ("operation", {"form": "solid", "loading": "yes"}, "loading_dust_", "loading_dust_"),
        ("chemsteer-models", {"solids_dust_amount": 80}, "solids_dust_", "solids_dust_"),
    ],
)
def test_credit_a_control_earns_only_on_what_is_captured_and_more_never_emits_more(
    template, base, prefix, stem, cases, rng
):
    for inputs in cases(template, 2):
        control = {f"{prefix}control": rng.choice(list(dust.CONTROL)[1:]), f"{prefix}Fdust_control": None}
        steps = [
            run(template, inputs | base | control | {f"{prefix}Fdust_capture": share}) for share in (0, rng.random(), 1)
        ]
        assert steps[0][f"{stem}emitted"] == approx(steps[0][f"{stem}generated"])
        assert warns(steps[0], "no capture"), inputs
        for less, more in pairwise(steps):
            assert 0 < more[f"{stem}removed"] < more[f"{stem}captured"]
            assert more[f"{stem}emitted"] < less[f"{stem}emitted"]


def test_credit_a_dye_houses_control_moves_dust_and_loses_none(cases):
    for inputs in cases("textile-dyes", 4):
        steps = [run("textile-dyes", inputs, form="solid", Fdust_control=share) for share in (0, 0.5, 1)]
        whole = steps[0]["dust_release"]
        assert [step["dust_release"] for step in steps] == approx([whole, whole / 2, 0])
        assert [step["dust_captured"] for step in steps] == approx([0, whole / 2, whole])


@pytest.mark.parametrize("kind", KINDS)
def test_choice_a_typed_volume_picks_the_container_whatever_is_named(kind, cases, rng):
    least, most, residue, per_hour, place = KINDS[kind]
    for inputs, gallons in zip(rng.sample(cases("operation", 30), 2), (least, rng.uniform(least, most)), strict=True):
        inputs |= EVERYTHING | {"form": "liquid", "VP": 5, "received_gallons": gallons, "product_gallons": gallons}
        inputs |= dict.fromkeys(("drum_emptying", "container_residue_LF_worst"))
        other = rng.choice([name for name in KINDS if name != kind])
        named, misnamed = (run("operation", inputs, container=name, product_container=name) for name in (kind, other))
        steps = ("unloading_", "container_", "loading_")
        assert numbers(misnamed, steps) == approx(numbers(named, steps)), inputs
        assert (named["container_residue_LF_worst"], named["received_rate"]) == (residue, per_hour)
        assert (named["received_place"], named["product_place"]) == (place, place)
        assert (warns(named, "another kind"), warns(misnamed, "another kind")) == (False, True)


@pytest.mark.parametrize("kind", KINDS)
def test_choice_a_typed_volume_picks_the_model_in_the_dye_house_and_the_library(kind):
    least, most, residue, per_hour, _ = KINDS[kind]
    for gallons in (least, most):
        dye = {"Qchem_yr": 1e5, "Vcontainer": gallons * 3.7854}
        assert run("textile-dyes", dye, form="liquid")["Fcontainer_residue"] == residue
        assert run("textile-dyes", dye, form="solid")["Fcontainer_residue"] == 0.03
    loading = {"loading_MW": 92, "loading_VP": 28, "loading_hours": 1, "loading_gallons": least}
    assert run("chemsteer-models", loading)["loading_rate"] == per_hour


def test_choice_the_solid_of_a_shift_picks_the_inhalation_model(rng):
    for _ in range(5):
        shifts, fraction = rng.choice([1, 2, 3]), rng.uniform(0.05, 1)
        for kg, inhaled in ((54, 54 * shifts * 0.161), (54.01, 150)):
            year = {"Qchem_yr": kg * shifts * fraction * 200, "operating_days": 200, "Nshifts": shifts}
            found = run("operation", year | EVERYTHING, Nsites=1, form="solid", Fchem=fraction)
            dye = run("textile-dyes", year, known_sites=1, Fchem_dye=fraction)
            each = [of(found, f"{activity}_inhalation") for activity in ("unloading", "equipment", "loading")]
            assert [*each, dye["unloading_inhalation_high"]] == approx([inhaled * fraction] * 4)


def test_material_each_activity_takes_the_properties_of_what_it_handles(cases, rng):
    def drawn(*keys):
        return {key: rng.uniform(0.05, 1) for key in keys}

    received = tuple(f"{activity}_" for activity in ACTIVITIES[:-1])
    for inputs in cases("operation", 8):
        inputs |= EVERYTHING | drawn("Fproduct", "RHOproduct", "Fchem", "RHOform", "X")
        found = run("operation", inputs)
        other_raw = run("operation", inputs | drawn("Fchem", "RHOform", "X"))
        assert numbers(other_raw, "loading_") == approx(numbers(found, "loading_")), inputs
        other_product = run("operation", inputs | drawn("Fproduct", "RHOproduct", "Xproduct"))
        assert numbers(other_product, received) == approx(numbers(found, received)), inputs
        assert of(found, "loading_dermal") / of(found, "unloading_dermal") == approx(
            inputs["Fproduct"] / inputs["Fchem"]
        )


def test_material_a_dye_worker_touches_the_dye_and_then_the_bath(cases):
    for inputs in cases("textile-dyes", 5):
        strong, weak = (run("textile-dyes", inputs, Fchem_dye=part, Fdye_dyebath=part / 10) for part in (0.8, 0.4))
        assert strong["unloading_dermal_high"] == approx(2 * weak["unloading_dermal_high"])
        assert strong["machine_dermal"] == approx(4 * weak["machine_dermal"])


def test_range_an_operation_warns_above_35_torr_of_the_mixture(cases):
    for inputs in cases("operation", 30):
        shares = [inputs.get("X", 1), inputs.get("Xproduct", 1) * ("loading" in inputs)]
        outside = inputs["form"] == "liquid" and inputs["VP"] * max(shares) > 35
        assert warns(run("operation", inputs), "35 torr") == outside, inputs


@pytest.mark.parametrize(
    ("model", "rest"),
    [
        ("loading", {"hours": 1}),
        ("mass_transfer", {"hours": 1, "diameter": 5}),
        ("penetration", {"hours": 1, "diameter": 5}),
        ("mass_balance", {"G": 0.1}),
    ],
)
def test_range_each_vapour_model_warns_above_35_torr_and_refuses_a_boiling_liquid(model, rest, rng):
    share = rng.uniform(0.1, 1)

    def at(torr):
        given = rest | {"MW": 80, "X": share, "VP": torr / share}
        return run("chemsteer-models", {f"{model}_{key}": value for key, value in given.items()})

    assert [warns(at(torr), "35 torr") for torr in (35, 35.1)] == [False, True]
    with pytest.raises(steerbook.SteerbookError, match="boils"):
        at(760)


def test_direction_more_throughput_never_releases_or_exposes_less_in_an_operation(cases, rng):
    for inputs in cases("operation", 20):
        before = run("operation", inputs)
        sites = {"Nsites": before["Nsites_used"], "operating_days": min(before["TIMEoperating_days"], 365)}
        inputs |= sites | {"daily_rate": None}
        more = inputs["Qchem_yr"] * spread(rng, 1.001, 3)
        before, after = run("operation", inputs), run("operation", inputs, Qchem_yr=more)
        for old, new in zip(before["releases"], after["releases"], strict=True):
            assert not fell(old, new, ("annual_typical", "annual_worst")), (old["source"], inputs)
        keys = [f"{activity}_{route}_add_worst" for activity in ACTIVITIES for route in ("inhalation", "dermal")]
        if before["process_days"] == after["process_days"]:
            keys += [key.replace("_add", "") for key in keys] + list(numbers(before, RELEASES["operation"]))
        else:  # One more batch spreads the containers over more days, which can cross the step at 54 kg.
            keys = [key for key in keys if "dermal" in key]
        assert not fell(before, after, [key for key in keys if "excess" not in key]), inputs


def test_direction_more_dye_releases_less_only_by_the_scenarios_rounding(cases, rng):
    for inputs in cases("textile-dyes", 40):
        more = inputs["Qchem_yr"] * spread(rng, 1.001, 3)
        before, after = run("textile-dyes", inputs), run("textile-dyes", inputs, Qchem_yr=more)
        assert not fell(before, after, ("dust_release", "dyebath_release", "cleaning_release")), inputs
        if after["total_release_annual"] < 0.98 * before["total_release_annual"]:
            assert warns(before, "do not give") or warns(after, "do not give"), inputs
        assert after["total_release_balanced"] > before["total_release_balanced"]


def test_direction_more_shifts_never_raise_what_is_inhaled(cases):
    for template, suffix in (("operation", "worst"), ("textile-dyes", "high")):
        for inputs in cases(template, 5):
            one, two = (run(template, inputs, form="solid", Nshifts=shifts) for shifts in (1, 2))
            assert not fell(two, one, [key for key in one if key.endswith(f"_inhalation_{suffix}")]), inputs


def test_direction_every_model_of_the_library_grows_with_what_drives_it(cases, rng):
    drivers = ("_amount", "_G", "_hours", "_flow", "_water", "_material", "_diameter", "_PEL", "_events", "_Cv")
    for inputs in cases("chemsteer-models", 4):
        more = {key: value * rng.uniform(1.01, 2) for key, value in inputs.items() if key.endswith(drivers)}
        before, after = run("chemsteer-models", inputs), run("chemsteer-models", inputs | more)
        models = [model.replace("solids_dust", "solids_dust_emitted") for model in chemsteer.RELEASES]
        assert not [m for m in (*models, *chemsteer.EXPOSURES) if of(after, m) < of(before, m) * (1 - 1e-9)], inputs


def test_direction_more_powder_makes_more_dust(cases):
    for inputs in cases("dust-transfer", 10):
        twice = run("dust-transfer", inputs, Qchem_transferred=2 * inputs["Qchem_transferred"])
        assert twice["dust_emitted"] == approx(2 * run("dust-transfer", inputs)["dust_emitted"])
