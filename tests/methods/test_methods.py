"""The numbers: against the documents' own figures, the second opinion, and LibreOffice."""

from pathlib import Path

import pytest
import yaml
from scipy.integrate import solve_ivp

import steerbook
from second_opinion import METHODS, chemsteer
from support.agreement import disagreements, seeded_cases
from support.office import convert
from support.stored import error_values, stored_results
from support.workbooks import accusations, editing, type_in, verified

PRINTED = yaml.safe_load((Path(__file__).parent / "printed" / "figures.yaml").read_text(encoding="utf-8"))


def as_printed(found, printed):
    if isinstance(printed, list):
        return [as_printed(*pair) for pair in zip(found, printed, strict=True)]
    if isinstance(printed, dict):
        return {key: as_printed(found[key], text) for key, text in printed.items()}
    return f"{found:.{len(printed.partition('.')[2])}f}"


def test_every_template_has_a_second_opinion():
    assert set(METHODS) == set(steerbook.list_templates())


@pytest.mark.parametrize("example", PRINTED, ids=lambda example: example["source"][:50])
def test_a_built_file_stores_the_printed_figures(example, tmp_path):
    (built,) = steerbook.build(example["template"], example["inputs"], out=tmp_path)
    assert as_printed(stored_results(built.path), example["prints"]) == example["prints"]


@pytest.mark.parametrize("template", METHODS)
def test_200_random_cases_agree_with_the_second_opinion(template):
    for inputs in seeded_cases(template, 200):
        assert not list(disagreements(steerbook.compute(template, inputs), METHODS[template].expected(inputs))), inputs


@pytest.mark.parametrize("template", METHODS)
def test_both_sides_of_every_threshold_agree_with_the_second_opinion(template):
    for inputs in METHODS[template].EDGES:
        assert not list(disagreements(steerbook.compute(template, inputs), METHODS[template].expected(inputs))), inputs


@pytest.mark.libreoffice
@pytest.mark.parametrize("template", METHODS)
def test_libreoffice_computes_the_same_from_inputs_typed_into_a_blank_file(template, output, tmp_path):
    edges = METHODS[template].EDGES
    cases = [*seeded_cases(template, 3), *edges[:: max(1, len(edges) // 5)]]
    paths = [tmp_path / f"case{number}.xlsx" for number in range(len(cases))]
    for path, inputs in zip(paths, cases, strict=True):
        with editing(output / f"{template}.xlsx", path) as book:
            type_in(book, inputs)
    assert stored_results(paths[0])["state_entered"] is None, "stored values must be gone, or LibreOffice trusts them"
    for path, inputs in zip(convert(paths, tmp_path / "saved"), cases, strict=True):
        assert not list(disagreements(stored_results(path), METHODS[template].expected(inputs))), inputs
        found = verified(path)
        assert (found.verdict, accusations(found)) == ("verified", []), inputs
    assert not error_values(tmp_path / "saved" / "case0.xlsx")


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
