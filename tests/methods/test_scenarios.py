"""ChemSTEER's generic scenarios, from their name, the volume and the chemical alone."""
# ruff: noqa: E501  # the tables have one row a line

import pytest

import steerbook
from steerbook.errors import SteerbookError

CHEMICAL = {"MW": 200, "VP": 0.1}
# What ChemSTEER 3.2 stored. Each release is (daily, annual), and a pair is the typical and the worst case.
STORED = {
    ("uv-application-volatile", 1e6): [
        ((2.79580e-4, 5.59161e-4), (0.768846, 1.53769)), (10.9091, 30000), (9.31058e-6, 0.0256041),
        ((2.57621e-5, 2.06097e-4), (0.0708457, 0.566765)), (287.7, 791175), (7.672, 21098), (0.0230045, 63.2623),
    ],
    ("fragrance-blending", 1e4): [
        ((3.58795e-5, 7.17590e-5), (0.0269096, 0.0538192)), (1.24905, 300), (0.337386, 253.040), (0.164, 123),
        (0.1107, 83.025),
    ],
    ("waterborne-formulation-liquid", 5e6): [(167.598, 150000), (105.63, 94538.8), (1.0563, 945.388), (1760.5, 61617.5)],
    ("carbonless-paper-liquid", 2386250): [(19.09, 4772.5), (190.9, 47725), (1431.75, 357938), (381.8, 95450)],
    ("laundry-solid", 1e5): [(0.480769, 500), (103.281, 107412)],
    ("auto-refinish", 98.75): [((0.13825, 0.316), (34.5625, 79)), (0.0079, 1.975), (0.0056775, 0.5925)],
}  # fmt: skip
STORED_AIR = {
    "uv-application-volatile": [(0.0286325, 0.858974), 2.3],
    "fragrance-blending": [0.06],
    "carbonless-paper-liquid": [(0.00368, 0.02392), 0.069],
    "laundry-solid": [15],
    "auto-refinish": [32],
}
# The volume that each was saved with; its sites, days, kg/site-day and workers; the worst-case releases as a share of
# the volume (v) or of the day's use, and their media (Air, Water, Incineration, Land); the number of vapour sources;
# and the worst-case amounts on the skin as a multiple of the weight fraction.
TWO, ONE, WET, DRY = 1070 * 2.1, 535 * 2.1, 1070 * 10.3, 3100
SAVED = {
    "adhesive-formulation-liquid": (1.46e6, 1, 365, 4000, 22, "v.03 WIL, .02 WIL", 0, [TWO]),
    "adhesive-formulation-solid": (1.46e6, 1, 365, 4000, 22, "v.005 AWIL, v.01 WIL, .02 WIL", 0, [DRY, TWO * .85]),
    "adhesive-formulation-volatile": (1.46e6, 1, 365, 4000, 22, "v.03 WIL, .02 WIL", 6, [TWO]),
    "uv-formulation-liquid": (1e6, 8, 250, 520, 39, "v.03 WIL, .01 IL", 0, [TWO]),
    "uv-formulation-solid": (1e6, 8, 250, 520, 39, "v.005 AWIL, v.01 WIL, .01 IL", 0, [DRY, TWO * .7]),
    "uv-formulation-volatile": (1e6, 8, 250, 520, 39, "v.03 WIL, .01 IL", 7, [TWO]),
    "waterborne-formulation-liquid": (5e6, 5, 179, 5281.5, 38, f"v.03 WL, .02 WIL, .0002 IL, {7 / 537} WIL", 0, [TWO]),
    "waterborne-formulation-solid": (5e6, 4, 179, 6790.5, 38, f"v.005 AWIL, v.01 WIL, .02 WIL, .0002 IL, {7 / 537} WIL", 0, [DRY, TWO * .45]),
    "waterborne-formulation-volatile": (5e6, 5, 179, 5281.5, 38, f"v.03 WL, .02 WIL, .0002 IL, {7 / 537} WIL", 7, [TWO]),
    "fragrance-blending": (1e4, 3, 250, 16.4, 29, "v.03 WIL, .01 WIL, .00675 AWIL", 5, [TWO * .2, DRY * .004]),
    "plastics-compounding-liquid": (1e8, 41, 250, 9793.55, 24, "v.03 WIL, .0005 -, .02 W", 0, [TWO]),
    "plastics-compounding-solid": (1e8, 41, 250, 9793.55, 24, "v.01 WIL, .0065 WL, .0005 -, .02 W", 0, [DRY, ONE * .05]),
    "plastics-converting": (1e7, 63, 250, 635.5, 48, "v.01 WIL, .0001 WL, .0025 -, .02 W, .025 WL", 0, []),
    "uv-application-liquid": (1e6, 11, 250, 383.6, 19, "v.03 WIL, .75 -, .02 IL", 0, [TWO * .7, WET * .7]),
    "uv-application-volatile": (1e6, 11, 250, 383.6, 19, "v.03 WIL, .75 -, .02 IL", 4, [TWO * .7, WET * .7]),
    "adhesive-use-liquid": (1e5, 12, 260, 31.659, 90, "v.03 WIL, .75 -, .01 WIL", 0, [TWO * .61, WET * .61]),
    "adhesive-use-volatile": (1e5, 12, 260, 31.659, 90, "v.03 WIL, .75 -, .01 WIL, .21 A", 3, [TWO * .61, WET * .61]),
    "auto-refinish": (98.75, 1, 250, 0.395, 8, "v.006 IL, .02 IL, .8 -", 0, [TWO * .25]),
    "carbonless-paper-liquid": (2386250, 1, 250, 9545, 90, "v.002 WIL, .02 W, .15 W, .04 W", 0, [TWO * .23]),
    "carbonless-paper-solid": (2386250, 1, 250, 9545, 90, "v.005 AWIL, v.01 IL, .02 W, .15 W, .04 W", 0, [DRY * .23, TWO * .023]),
    "thermal-paper-liquid": (450000, 1, 250, 1800, 90, "v.002 WIL, .02 W, .15 W, .04 W", 0, [TWO * .1]),
    "thermal-paper-solid": (450000, 1, 250, 1800, 90, "v.005 AWIL, v.01 IL, .02 W, .15 W, .04 W", 0, [DRY * .1, TWO * .01]),
    "laundry-liquid": (1e5, 15, 260, 26.2, 9, ".97 W", 0, [TWO]),
    "laundry-solid": (1e5, 4, 260, 103.8, 9, "v.005 AWIL, .995 W", 0, [DRY, ONE * .0005]),
    "laundry-volatile": (1e5, 15, 260, 26.2, 9, ".97 WA", 2, [TWO]),
    "metalworking-fluid": (987, 1, 247, 3.997, 48, "v.03 WIL, .1067 W, .3492 WIL, .5141 WI", 0, [1070 * .7 * .35]),
    "oil-well": (16000, 153, 350, 0.2993, 8, "v.03 WIL, .000437 WL, .485 I, .485 -, .029 L", 0, [TWO * .55]),
    "photoresist": (1e4, 2, 360, 14.4, 66, "v.006 WIL, .00994 IL, .915 I, .0344 W, .0344 W", 0, [TWO * .4, ONE * .4]),
    "vapour-deposition": (1e4, 10, 360, 2.8, 19, ".7 -", 0, []),
    "textile-dyes-liquid": (1e6, 99, 148, 68.25, 6, "v.03 WIL, .3 W, .01 W", 0, [TWO * .25]),
    "textile-dyes-solid": (1e6, 66, 148, 102.375, 6, ".005 AWIL, v.01 WIL, .3 W, .01 W", 0, [DRY * .75, ONE * .06]),
}  # fmt: skip
PARTIAL = ("auto-oem", "cooling-tower", "electroplating")
WHOLE = 1e8


def alone(scenario, volume, **given):
    operations = [{"name": scenario, "scenario": scenario} | given]
    return steerbook.compute("assessment", CHEMICAL | {"Qchem_yr": volume, "operations": operations})


def both(row, key):
    return row[f"{key}_typical"], row[f"{key}_worst"]


def near(stored):
    return pytest.approx(stored if isinstance(stored, tuple) else (stored, stored), rel=1e-3)


@pytest.fixture(scope="module")
def together():
    operations = [{"name": key, "scenario": key, "share": saved[0] / WHOLE} for key, saved in SAVED.items()]
    results = steerbook.compute("assessment", CHEMICAL | {"Qchem_yr": WHOLE, "operations": operations})
    return lambda table, key: [row for row in results[table] if row.get("operation", row.get("name")) == key]


@pytest.mark.parametrize(("scenario", "volume"), STORED)
def test_the_worked_checks_give_what_chemsteer_stored(scenario, volume):
    results = alone(scenario, volume)
    releases = [(both(row, "daily"), both(row, "annual")) for row in results["releases"]]
    for daily, annual in STORED[scenario, volume]:
        assert (near(daily), near(annual)) in releases
    for air in STORED_AIR.get(scenario, ()):
        assert near(air) in [both(row, "concentration") for row in results["exposures"] if row["route"] != "skin"]


@pytest.mark.parametrize("scenario", SAVED)
def test_each_scenario_has_its_balance_its_losses_and_its_skin_contact(scenario, together):
    volume, sites, days, rate, workers, losses, vapours, skin = SAVED[scenario]
    (operation,) = together("operations", scenario)
    found = [operation[key] for key in ("Nsites", "operating_days", "daily_rate", "site_workers")]
    assert found == pytest.approx([sites, days, rate, workers])
    releases = together("releases", scenario)
    main = [row for row in releases if row["model"] not in ("AP-42 loading", "penetration", "mass transfer")]
    assert len(releases) - len(main) == vapours
    for row, (share, media) in zip(main, map(str.split, losses.split(", ")), strict=True):
        base = volume if share[0] == "v" else sites * days * rate
        assert row["annual_worst"] == pytest.approx(base * float(share.lstrip("v")))
        letters = "".join(word[0].upper() for word in row["medium"].split() if word != "or")
        assert letters == media or (media == "-" and row["medium"].startswith("several"))
    assert [row["intake_worst"] for row in together("exposures", scenario) if row["route"] == "skin"] == pytest.approx(
        skin
    )


def test_each_scenario_has_its_air_and_the_worked_checks_their_containers(together):
    """Worst cases in mg/m3, without the vapours."""
    air = {key: [15] for key in SAVED if key.endswith("-solid")} | {
        "fragrance-blending": [15 * 0.004],
        "plastics-converting": [15 * 0.05],
        "auto-refinish": [32],
        "carbonless-paper-liquid": [3 * 0.023, 0.26 * 0.023 / 0.25],
        "carbonless-paper-solid": [15 * 0.23, 3 * 0.023, 0.26 * 0.023 / 0.25],
        "thermal-paper-liquid": [0.069, 0.26 * 0.01 / 0.25],
        "thermal-paper-solid": [15 * 0.1, 0.069, 0.26 * 0.01 / 0.25],
        "metalworking-fluid": [1.1 * 0.35 / 0.4],
        "textile-dyes-solid": [15 * 0.75],
    }
    air |= {key: [2.3] for key in SAVED if key.startswith(("uv-application", "adhesive-use"))}
    for scenario in SAVED:
        rows = (row for row in together("exposures", scenario) if row["route"] != "skin")
        found = [row["concentration_worst"] for row in rows if row["model"] != "mass balance"]
        assert found == pytest.approx(air.get(scenario, [])), scenario
    containers = {"uv-application-volatile": 623.851, "fragrance-blending": 80.0608, "laundry-solid": 120.088}
    containers |= {"waterborne-formulation-liquid": 4803.65, "carbonless-paper-liquid": 548.217}
    for scenario, stored in containers.items():
        unloading = together("activities", scenario)[0]
        assert unloading["emptied_needed"] * unloading["days"] == pytest.approx(stored, rel=1e-3)


def test_a_release_to_several_media_is_divided_as_the_scenario_says(together):
    def split(scenario, activity):
        (row,) = (row for row in together("activities", scenario) if row["activity"] == activity)
        return {row[f"medium_{n}"]: round(row[f"percent_{n}"], 9) for n in (1, 2, 3) if row[f"percent_{n}"]}

    assert split("uv-application-liquid", "spray coating") == {"air": 10, "incineration or land": 90}
    assert split("auto-refinish", "automobile refinish spraying") == {"air": 4, "incineration or land": 96}
    assert split("plastics-converting", "fugitive losses") == {"air": 50, "water": 50}
    assert split("oil-well", "separation, water phase") == {"deep-well injection": 36, "water": 1, "other": 63}
    assert split("vapour-deposition", "vapour deposition") == {"destroyed": 99, "water or air": 1}


@pytest.mark.parametrize(
    ("scenario", "table", "words"),
    [
        ("thermal-paper-liquid", "activities", "gives 0.03"),
        ("uv-formulation-volatile", "activities", "24 h"),
        ("oil-well", "activities", "holds it twice"),
        ("adhesive-formulation-liquid", "operations", "4,000 kg a day of product"),
        ("fragrance-blending", "activities", "more evaporates"),
        ("laundry-solid", "operations", "above its volume"),
        ("laundry-liquid", "operations", "another volatility"),
    ],
)
def test_a_slip_or_a_broken_balance_is_said_in_its_row(scenario, table, words, together):
    assert any(words in (row["warning"] or "") for row in together(table, scenario))


def test_all_34_scenarios_are_listed_with_their_sources():
    found = {scenario.key: scenario for scenario in steerbook.list_scenarios()}
    assert set(found) == {*SAVED, *PARTIAL}
    assert len(found) == 34
    assert all("ChemSTEER 3.2, scenario" in scenario.source and scenario.brings for scenario in found.values())


@pytest.mark.parametrize(("scenario", "asked"), list(zip(PARTIAL, ("Fchem", "Nsites", "Nsites"), strict=True)))
def test_a_partial_scenario_asks_for_what_its_tables_lack(scenario, asked):
    with pytest.raises(SteerbookError, match=asked):
        alone(scenario, 1e5)


def test_the_partial_scenarios_compute_once_they_have_it():
    cars = alone("auto-oem", 265600, Fchem=0.1, operating_days=250)
    assert (cars["operations"][0]["Nsites"], cars["total_workers"]) == (2, 34)
    media = [cars[f"only_{medium}_worst"] / (265600 * 0.8) for medium in ("air", "water", "land")]
    assert media == pytest.approx([0.04, 0.096, 0.864])
    recirculated = 2000 * 1440 * 3.785 * 0.001
    tower = alone("cooling-tower", 1e5, Nsites=3)["releases"]
    assert [row["annual_worst"] for row in tower] == pytest.approx(
        [recirculated * lost * 1080 for lost in (0.006, 0.001)]
    )
    plating = alone("electroplating", 1e5, daily_rate=180)
    assert plating["operations"][0]["Nsites"] == 3, "2.22 sites are rounded up here"
    assert [(row["daily_worst"], row["days"]) for row in plating["releases"]] == [
        (pytest.approx(7500 * 3.78 * 0.0434), 2),
        (pytest.approx(4932 * 3.78 * 0.0235 * 0.1), 250),
    ]
    assert "Give PEL" in plating["activities"][2]["warning"]


def test_list_and_describe_show_the_scenarios(cli):
    assert "  oil-well " in cli("list").out
    assert len(cli("list", "--json").json["scenarios"]) == 34
    described = cli("describe", "assessment").out
    assert "brings: unloading drums; washing" in described
    assert "Results of each row of releases" in described


def test_describe_shows_one_scenarios_defaults_and_slips(cli):
    shown = " ".join(cli("describe", "Thermal-paper-liquid").out.split())
    assert all(text in shown for text in ("18000 kg/batch", "LF, worst case 0.15 kg/kg", "slip 0.069 mg/m3 is"))
    brought = cli("describe", "laundry-liquid", "--json").json["brought"]
    assert {field["key"]: field["default"] for field in brought["washing"]}["loss_worst"] == 0.97
    assert 'Did you mean "laundry-solid"' in cli("describe", "laundry-solids").err
