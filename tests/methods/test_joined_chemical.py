"""Right values where the chemical models join, each worked by hand from ChemSTEER's and the OECD's equations."""

import shutil
from pathlib import Path

import pytest
from pytest import approx

import steerbook

EARLIER = Path(__file__).parents[2] / "templates" / "earlier" / "0.1.0"
SOLID = {"Qchem_yr": 250_000, "Nsites": 1, "operating_days": 250, "form": "solid"}
LIQUID = SOLID | {"form": "liquid", "VP": 28, "MW": 92}
# AP-42 at saturation: kg of vapour that one litre of this liquid displaces.
DISPLACED = 92 * 28 / 760 / (298 * 82.05)


def operation(base, **changes):
    return steerbook.compute("operation", base | changes)


def textile(**inputs):
    return steerbook.compute("textile-dyes", inputs)


def warnings(results):
    return {key for key, value in results.items() if isinstance(value, str) and value.startswith("Check: ")}


def source(results, name):
    return next(row for row in results["releases"] if row["source"] == name)


def test_cleaning_a_solids_equipment_handles_the_throughput_and_not_the_residue():
    assert operation(SOLID, equipment_cleaning="yes")["equipment_inhalation_worst"] == approx(15 * 1.25 * 8)


def test_a_dilute_liquid_keeps_its_vapour_pressure_until_x_is_given():
    assert operation(LIQUID, Fchem=0.2)["unloading_vapor_worst"] == approx(5000 * DISPLACED, rel=1e-6)
    assert operation(LIQUID, Fchem=0.2, X=0.2)["unloading_vapor_worst"] == approx(1000 * DISPLACED, rel=1e-6)


@pytest.mark.parametrize("raw", [{}, {"X": 0.1}, {"X": 0}])
def test_a_product_concentrated_to_neat_is_loaded_as_neat(raw):
    found = operation(LIQUID | raw, Fchem=0.1, loading="yes", Fproduct=1)
    assert found["loading_vapor_worst"] == approx(1000 * DISPLACED, rel=1e-6)


def test_under_one_drum_a_day_the_residue_is_rare_and_the_exposure_daily():
    found = operation(LIQUID, Qchem_yr=10_000)
    assert found["container_residue_worst"] == approx(6.25, abs=0.005)
    assert source(found, "Container residue")["days"] == approx(48.04, abs=0.01)
    assert found["received_hours"] == approx(0.0096, abs=5e-5)
    assert found["unloading_exposure_days"] == found["container_exposure_days"] == 250
    assert found["unloading_dermal_add_worst"] == approx(1070 * 2.1 * 250 / (70 * 365))


def test_less_than_one_container_a_year_warns():
    found = operation(LIQUID, Qchem_yr=100)
    assert "container_year_check" in warnings(found)
    assert source(found, "Container residue")["annual_worst"] == approx(3)


def test_550_gallons_leave_a_totes_residue():
    found = operation(LIQUID, received_gallons=550)
    assert (found["container_residue_worst"], warnings(found)) == (approx(4.16, abs=0.005), set())
    assert warnings(operation(LIQUID, received_gallons=550, container="drum")) == {"received_size_check"}


def test_1000_litres_of_liquid_dye_leave_a_bulk_residue():
    tote = {"Qchem_yr": 10_000, "form": "liquid", "Vcontainer": 1000}
    assert textile(**tote)["container_release"] == approx(0.5)
    assert "container_size_check" in warnings(textile(**tote, container_model="drum, poured"))
    assert "container_size_check" not in warnings(textile(**tote, container_model="bulk transport"))


def test_vapour_beyond_the_residue_is_kept_with_a_warning_and_a_balanced_figure():
    found = operation(LIQUID, Qchem_yr=25_000, VP=167.5, equipment_cleaning="yes")
    assert (found["equipment_vapor_worst"], found["equipment_vapor_balanced_worst"]) == approx((53.8, 2), abs=0.05)
    assert warnings(found) == {"equipment_vapor_check", "vapor_range_check"}


def test_a_liquid_that_boils_is_refused():
    with pytest.raises(steerbook.SteerbookError, match="boils"):
        operation(LIQUID, VP=760)
    with pytest.raises(steerbook.SteerbookError, match="boils"):
        operation(LIQUID, VP=800, X=0.01, loading="yes")


@pytest.mark.parametrize("used", [40, 150])
def test_a_small_use_of_dye_keeps_the_scenarios_figure_beside_a_balanced_one(used):
    found = textile(Qchem_yr=used)
    assert found["total_release_annual"] == approx(35.3, abs=0.05)
    assert found["total_release_balanced"] == approx(used * (0.005 + 0.03 + 0.3 + 0.01))
    assert "rounding_check" in warnings(found)


def test_two_shifts_share_the_days_solid():
    assert operation(SOLID, Qchem_yr=10_000, Nshifts=2)["unloading_inhalation_worst"] == approx(40 * 0.161)
    assert operation(SOLID, Qchem_yr=25_000, Nshifts=2)["unloading_inhalation_worst"] == approx(100 * 0.161)
    assert textile(Qchem_yr=10_000, Nshifts=2)["container_inhalation_high"] == approx(102.375 * 0.03 * 0.161)


def test_shifts_that_split_a_single_batch_below_54_kg_warn():
    batches = SOLID | {"Qchem_yr": 5000, "process_type": "batch", "Qchem_batch": 100, "equipment_cleaning": "yes"}
    whole, split = operation(batches), operation(batches, Nshifts=2)
    assert (whole["equipment_inhalation_worst"], warnings(whole)) == (approx(150), set())
    assert (split["equipment_inhalation_worst"], warnings(split)) == (approx(16.1), {"equipment_batch_check"})
    assert warnings(operation(batches, Nshifts=2, Qchem_yr=25_000)) == set()


def test_under_one_batch_a_day_a_whole_batch_is_unloaded_on_each_of_fewer_days():
    found = operation(LIQUID, process_type="batch", Qchem_batch=25_000)
    assert (found["unloading_vapor_worst"], found["unloading_exposure_days"]) == (approx(25_000 * DISPLACED), 10)


def test_entries_for_an_activity_whose_switch_is_blank_warn_that_it_is_left_out():
    entries = {"Qchem_batch": 1000, "sampling_days": 5, "equipment_days": 5, "Fprocess_loss": 0.1, "Fproduct": 0.5}
    checks = {f"{name}_entry_check" for name in ("batch", "sampling", "equipment", "process", "loading")}
    assert warnings(operation(SOLID | entries)) == checks
    off = dict.fromkeys(("sampling", "equipment_cleaning", "process_loss", "loading"), "no")
    assert warnings(operation(SOLID | entries | off, process_type="continuous")) == set()


@pytest.mark.parametrize(("exact", "rounded"), [(0.2, 1), (2.39, 2), (2.4, 2), (2.41, 3), (3.4, 4)])
def test_sites_days_and_batches_are_rounded_as_in_chemsteer(exact, rounded):
    given = {"form": "solid", "Qchem_yr": 1000 * exact}
    assert operation(given, operating_days=10, daily_rate=100)["Nsites_used"] == rounded
    assert operation(given, Nsites=10, daily_rate=100)["TIMEoperating_days"] == rounded
    assert operation(SOLID | given, process_type="batch", Qchem_batch=1000)["process_days"] == rounded


def test_the_worst_ventilation_outdoors_is_300_times_the_air_speed():
    found = operation(LIQUID, container="rail car", container_air_speed=100)
    assert (found["container_air_ventilation_typical"], found["container_air_ventilation_worst"]) == (237_600, 30_000)
    assert found["unloading_air_ventilation_worst"] == 132_000


def test_where_the_worker_stands_changes_the_air_and_not_the_release():
    cleaning = LIQUID | {"equipment_cleaning": "yes"}
    out, inside = operation(cleaning), operation(cleaning, equipment_place="indoors")
    assert inside["equipment_vapor_worst"] == out["equipment_vapor_worst"]
    assert inside["equipment_inhalation_typical"] == approx(out["equipment_inhalation_typical"] * 237_600 / 3000)


def test_more_on_the_skin_than_is_handled_warns():
    assert "skin_check" in warnings(operation(SOLID, Qchem_yr=0.5))
    assert "skin_check" in warnings(textile(Qchem_yr=0.3, known_sites=1))


@pytest.mark.parametrize(
    ("name", "inputs"),
    [
        ("operation", LIQUID | dict.fromkeys(("sampling", "equipment_cleaning", "loading"), "yes")),
        ("textile-dyes", {"Qchem_yr": 10_000}),
        ("dust-transfer", {"Qchem_transferred": 1000, "release_days": 250}),
        ("chemsteer-models", {"loading_MW": 92, "loading_VP": 28, "loading_hours": 1}),
    ],
)
def test_a_users_copy_of_the_first_version_runs_on_todays_models_and_loses_no_key(name, inputs, tmp_path):
    shutil.copy(EARLIER / f"{name}.yaml", tmp_path / "mine.yaml")
    mine, shipped = steerbook.compute("mine", inputs, templates=tmp_path), steerbook.compute(name, inputs)
    first = steerbook.compute(name, inputs, templates=EARLIER)
    assert set(first) <= set(mine) & set(shipped)
    numbers = {key: value for key, value in first.items() if isinstance(value, float | int)}
    assert {key: mine[key] for key in numbers} == approx(numbers)
