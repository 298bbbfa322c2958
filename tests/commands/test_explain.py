"""How a result is explained."""

import pytest

import steerbook
from support.workbooks import cell, editing, type_in


def test_explain_follows_a_result_to_inputs_and_cited_defaults(mill, cli):
    with editing(mill) as book:
        type_in(book, {"Vfabric": 4550, "Vfabric_basis": "Mill records"})
        cell(book, "dyebath_release").value = 2.56
    lines = [line.strip() for line in cli("explain", "mill.xlsx", "DYEBATH_release").out.splitlines()]
    assert lines[:2] == [
        "dyebath_release = 12.7969 kg/site-day  (Release from spent dyebath)",
        "= Qchem_site_day * (1 - Ffixation)  [OECD 2015, eq. 4-4]",
    ]
    assert "typed by the assessor; basis: Mill records" in lines
    assert "dye_classes[reactive].fixation = 0.75 kg/kg  (Fixation)" in lines
    assert 'Did you mean "dyebath_release"' in cli("explain", "mill.xlsx", "dyebath_relase").err


def test_explain_takes_a_row_by_name_or_number(quarry, cli):
    assert steerbook.explain(quarry, "pm10_lb_yr", row="sand SCREEN").value == pytest.approx(90000 * 0.0021)
    assert (
        "screen_factors[dry process].pm10 = 0.015"
        in cli("explain", "quarry.xlsx", "screens.pm10_lb_yr", "--row", "1").out
    )
    assert steerbook.explain(quarry, "pm10_lb_yr", position=1).value == pytest.approx(400000 * 0.015 * 0.25)
    assert "Name one with --row" in cli("explain", "quarry.xlsx", "pm10_lb_yr").err


@pytest.mark.parametrize("template", steerbook.list_templates())
def test_explain_gives_what_verify_gives(template, built):
    path = built(f"{template}-example")
    figures = [figure for figure in steerbook.verify(path)[0].summary if figure.value is not None]
    for figure in (figures[0], figures[-1]):
        step = steerbook.explain(path, figure.key)
        assert step.value == figure.value
        derived = [one.key for one in flattened(step) if one.steps or one.origin == "master"]
        assert [key for key in set(derived) if derived.count(key) > 1] == []


def flattened(step):
    return [step, *(one for child in step.steps for one in flattened(child))]


def test_explain_follows_only_the_branch_that_is_taken(mill):
    assert "Qchem_from_fabric" in {one.key for one in flattened(steerbook.explain(mill, "Qchem_site_day"))}
    with editing(mill) as book:
        type_in(book, {"known_sites": 2})
    keys = {one.key for one in flattened(steerbook.explain(mill, "Qchem_site_day"))}
    assert keys == {"Qchem_site_day", "known_sites", "Qchem_yr", "operating_days"}


def test_the_rows_of_a_list_are_explained_through_the_largest(quarry):
    (column,) = steerbook.explain(quarry, "total_pm10_lb_yr").steps
    assert [bool(row.steps) for row in column.steps] == [True] + [False] * (len(column.steps) - 1)
    rows = steerbook.verify(quarry)[0].results["screens"]
    assert column.steps[0].value == max(row["pm10_lb_yr"] for row in rows)
