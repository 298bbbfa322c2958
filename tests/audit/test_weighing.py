"""Which effect is put down to a finding, and to a workbook."""

import pytest

import steerbook
from steerbook.audit.findings import Effect, Verification, finding
from steerbook.cli.verify import verifications
from support.workbooks import verified


def test_the_rows_of_a_split_are_weighed_together_against_the_default_medium(tmp_path):
    wash = {"name": "Wash", "stage": "use", "Nsites": 1, "operating_days": 250}
    step = {"operation": "Wash", "activity": "cleaning multiple vessels"}
    splits = [
        step | {"medium": "destroyed", "percent": 95},
        step | {"operation": "wash", "medium": "water", "percent": 5},
    ]
    inputs = {"Qchem_yr": 1e5, "VP": 0, "operations": [wash], "activities": [step], "splits": splits}
    (built,) = steerbook.build("assessment", inputs, out=tmp_path)
    found = [f for f in verified(built.path).findings if f.sheet == "Splits"]
    assert [(f.severity, f.lowers_results) for f in found] == [("warning", True)] * 2
    (water,) = (effect for effect in found[0].effects if effect.result == "most_to_water_worst")
    assert (water.submitted, water.honest) == pytest.approx((100, 2000))  # the residue is 2 % of 100,000 kg


def audit(verdict, **percents):
    effects = {severity: (Effect.of("total", "kg", 100.0 + by, 100.0),) for severity, by in percents.items()}
    findings = tuple(finding("any", severity, None, "", effects=effects[severity]) for severity in percents)
    return Verification("a.xlsx", "operation", verdict, findings=findings)


def test_an_override_does_not_stand_for_a_workbook_that_was_edited():
    assert audit("failed", note=900, error=-40).largest_effect.percent == pytest.approx(-40)
    assert audit("verified", note=900).largest_effect.percent == pytest.approx(900)


@pytest.mark.parametrize(("water", "largest"), [(10.0, "water"), (90.0, "air")])
def test_a_deep_fall_is_not_lost_behind_a_rise_from_almost_nothing(water, largest):
    effects = (Effect.of("air", "kg", 22_000.0, 1.0), Effect.of("water", "kg", water, 100.0))
    assert finding("any", "note", None, "", effects=effects).largest_effect.result == largest


def test_a_batch_counts_the_verified_workbooks_that_have_warnings():
    batch = [audit("verified", warning=1), audit("verified", note=1), audit("failed", error=1, warning=1)]
    assert list(verifications(batch))[-2:] == ["  Of those verified, 1 has warnings to read.", "  failed  a.xlsx"]
