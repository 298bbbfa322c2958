"""The library of ChemSTEER's models."""

import pytest
from scipy.integrate import solve_ivp

import steerbook
from second_opinion import chemsteer


def test_the_library_has_20_release_and_18_exposure_models():
    blocks = {
        field.key.removesuffix("_in_use")
        for field in steerbook.describe("chemsteer-models").results
        if field.key.endswith("_in_use")
    }
    assert (len(chemsteer.RELEASES), len(chemsteer.EXPOSURES)) == (20, 18)
    assert blocks == {*chemsteer.RELEASES, *chemsteer.EXPOSURES}


@pytest.mark.parametrize(("hours", "volume", "changes"), [(0.01, 300, 2), (2, 300, 2), (8, 2000, 15), (0.5, 40, 0.1)])
def test_near_and_far_field_agree_with_numerical_integration(hours, volume, changes):
    matrix, source = chemsteer.two_zones(0.03, volume, changes)
    run = solve_ivp(
        lambda _, c: [*(matrix @ c[:2] + source), *c[:2]], (0, hours), [0] * 4, "LSODA", rtol=1e-11, atol=1e-13
    )
    inputs = {
        "near_field_G": 0.03,
        "near_field_hours": hours,
        "near_field_Vf_worst": volume,
        "near_field_air_changes_worst": changes,
    }
    found = steerbook.compute("chemsteer-models", inputs)
    assert [found["near_field_Cm_worst"], found["near_field_far_Cm_worst"]] == pytest.approx(
        run.y[2:, -1] / hours, rel=1e-8
    )
