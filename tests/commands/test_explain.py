"""How a result is explained."""


import pytest

import steerbook
from support.workbooks import cell, editing, type_in

LINK, SCRIPT = '=HYPERLINK("x","y")', "<script>document.title='ran'</script><img src=x>"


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
    assert "Name one with --row" in cli("explain", "quarry.xlsx", "pm10_lb_yr").err


@pytest.mark.parametrize("template", steerbook.list_templates())
def test_explain_gives_what_verify_gives(template, output):
    path = output / f"{template}-example.xlsx"
    figures = [figure for figure in steerbook.verify(path)[0].summary if figure.value is not None]
    for figure in (figures[0], figures[-1]):
        assert steerbook.explain(path, figure.key).value == figure.value
