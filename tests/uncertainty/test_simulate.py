"""Draws from ranges, against distributions with closed forms."""

import math
import pickle
import subprocess
import sys
from pathlib import Path
from statistics import NormalDist

import pytest

import steerbook
from steerbook.calculate.arrays import program
from support.workbooks import cell, editing

Z = NormalDist().inv_cdf
SHARES = {"p5": 0.05, "p50": 0.5, "p95": 0.95}
SIGMA = math.sqrt(math.log(1 + (5 / 20) ** 2))
# The range of `first`, its quantile function and its mean.
CLOSED_FORMS = {
    "uniform | low=8 | mode=- | high=20 | sd=n/a": (lambda p: 8 + 12 * p, 14),
    "Triangular | low=8 | mode=11 | high=20": (
        lambda p: 8 + math.sqrt(p * 12 * 3) if p < 0.25 else 20 - math.sqrt((1 - p) * 12 * 9),
        13,
    ),
    "normal | mean=50 | sd=4": (lambda p: 50 + 4 * Z(p), 50),
    "normal | mean=8 | sd=4 | low=8": (lambda p: 8 + 4 * Z((1 + p) / 2), 8 + 4 * math.sqrt(2 / math.pi)),
    "log-normal | gm=20 | gsd=1.5": (lambda p: 20 * 1.5 ** Z(p), 20 * math.exp(math.log(1.5) ** 2 / 2)),
    "lognormal | mean=20 | sd=5": (lambda p: 20 * math.exp(SIGMA * Z(p) - SIGMA**2 / 2), 20),
    "discrete | values=30; 10; 20 | weights=10%; 30%; 60%": (lambda p: 10 if p < 0.3 else 20 if p < 0.9 else 30, 18),
}


@pytest.mark.parametrize("stated", CLOSED_FORMS)
def test_percentiles_are_those_of_the_closed_form(simulate, stated):
    quantile, mean = CLOSED_FORMS[stated]
    total = simulate(f"first | {stated}").results["total"]
    assert total.mean == pytest.approx(mean + 3, rel=2e-4)
    for name, share in SHARES.items():
        assert getattr(total, name) == pytest.approx(quantile(share) + 3, rel=5e-4)  # plain random draws miss this
        assert total.intervals[name][0] <= quantile(share) + 3 <= total.intervals[name][1]


def test_a_product_of_lognormals_is_lognormal_within_the_stated_sampling_error(simulate):
    ranges = ("first | lognormal | gm=10 | gsd=2", "second | lognormal | gm=3 | gsd=1.2")
    sigma = math.hypot(math.log(2), 2 * math.log(1.2))
    found = simulate(*ranges, draws=40_000)
    product = found.results["product"]
    for name, share in SHARES.items():
        exact, (low, high) = 90 * math.exp(sigma * Z(share)), product.intervals[name]
        density = NormalDist().pdf(Z(share)) / (exact * sigma)
        assert low < exact < high
        assert (high - low) / 2 == pytest.approx(1.96 * math.sqrt(share * (1 - share) / 40_000) / density, rel=0.25)
    first, second = found.sensitivity["product"]
    assert (first.key, first.result_high) == ("first", pytest.approx(90 * 2 ** Z(0.95)))
    assert second.rank_correlation == pytest.approx(6 / math.pi * math.asin(math.log(1.2) / sigma), abs=0.02)


def test_too_few_draws_claim_no_sampling_error(simulate):
    assert simulate("first | uniform | low=8 | high=9", draws=20).results["total"].intervals["p95"] is None


def test_a_seed_repeats_its_draws_whatever_the_order_of_ranges_or_the_size_of_chunks(simulate, monkeypatch):
    ranges = ("first | uniform | low=8 | high=11.002", "second | triangular | low=1 | mode=2 | high=5")
    found = simulate(*ranges, draws=3000, seed=7)
    assert found.results != simulate(*ranges, draws=3000, seed=8).results
    assert pickle.loads(pickle.dumps(found)) == found
    assert found.results["excess"].count == 2  # it applies in so few draws that most chunks have none
    monkeypatch.setattr(program, "_MEMORY", 1)
    steps = []
    assert simulate(*ranges[::-1], draws=3000, seed=7, progress=lambda *s: steps.append(s)).results == found.results
    assert steps == sorted(steps)
    assert (len(steps) > 10, steps[-1]) == (True, (3000, 3000))


def test_cells_of_lists_defaults_whole_numbers_and_choices_take_ranges(simulate):
    found = simulate(
        "parts[drum no. 2].mass | uniform | low=0 | high=70",
        "parts[1].mass | discrete | values=14",
        "BW | discrete | values=35, 70",
        "shifts | uniform | low=1 | high=4",
        "grade | discrete | values=Fine; coarse | weights=3; 1",
        "share | uniform | low=20% | high=40%",
    )
    means = {
        key: found.results[key].mean for key in ("weighed", "parts[Lid].per_worker", "batches", "total", "product")
    }
    expected = (24 * 49 * (1 / 35 + 1 / 70) / 2, 0.3, 3 * 2.5, 13 + 25, 90 * 0.3)
    assert list(means.values()) == pytest.approx(expected, rel=0.005)


@pytest.mark.parametrize(
    ("ranges", "share", "cause"),
    [
        (
            ["share | normal | mean=0.9 | sd=0.1"],
            1 - NormalDist().cdf(1),
            "share must be between 0 and 1, and was drawn",
        ),
        (["BW | normal | mean=70 | sd=70"], NormalDist().cdf(-1), "BW must be above 0"),
        (["limit | uniform | low=8 | high=18"], 0.2, "The first is above its limit."),
        (["first | discrete | values=7; 8; 9; 10"], 0.25, "per_gap gives #DIV/0! with these inputs."),
    ],
)
def test_invalid_draws_are_counted_explained_and_left_out(simulate, ranges, share, cause):
    found = simulate(*ranges)
    (only,) = found.invalid_causes
    assert found.invalid_draws == only.draws == pytest.approx(share * 10_000, abs=1)
    assert only.message.startswith(cause)
    assert found.results["total"].count == 10_000 - found.invalid_draws


def test_a_reported_line_has_percentiles_only_if_it_is_about_the_same_thing_in_every_draw(simulate):
    load = simulate("parts[Lid].mass | uniform | low=10 | high=20").results["heavy[2].load"]
    assert (load.result.label, load.p50) == ("Load (Lid)", pytest.approx(150, rel=1e-3))
    overtaking = simulate("parts[Lid].mass | uniform | low=10 | high=100")
    assert [key for key in overtaking.results if key.startswith("heavy")] == []
    assert "2 results are left out" in overtaking.notices[-1]


def test_the_warnings_of_checks_are_counted_and_their_draws_kept(simulate):
    found = simulate("first | uniform | low=10 | high=20")
    assert [(one.message, one.draws) for one in found.warnings] == [("The first is large.", 2000)]
    assert (found.invalid_draws, found.results["excess"].count) == (0, 9000)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("first | uniform | low=9 | high=8", "first: the range is reversed: low is 9 and high is 8"),
        (
            "share | uniform | low=0.5 | high=75",
            "high is 75, outside the input's valid range: it must be between 0 and 1",
        ),
        ("first | uniform | low=-1 | high=8", "low is -1, outside"),
        ("shifts | uniform | low=1.5 | high=3", "it must be a whole number"),
        ("frist | uniform | low=1 | high=8", '"frist" is not an input or a default of plain. Did you mean "first"'),
        ("product | uniform | low=1 | high=8", "product is computed"),
        ("parts[3].mass | uniform | low=1 | high=8", "Name one row, as in: parts[Lid].mass"),
        ("mass | uniform | low=1 | high=8", "Name one row, as in: parts[Lid].mass"),
        ("first | beta | low=1 | high=8", '"beta" is not a distribution. Choose from: uniform;'),
        ("first | normal | low=1 | high=8", "a normal distribution takes mean and sd"),
        ("first | uniform | low=1 | mode=2 | high=8", "takes low and high, and this row gives high, low, mode"),
        ("first | triangular | low=1 | mode=9 | high=8", "mode is 9, and must lie between 1 and 8"),
        ("first | normal | mean=5 | sd=0", "sd is 0, and must be above 0"),
        ("first | normal | mean=5 | sd=0.1 | low=50", "next to nothing"),
        ("first | lognormal | gm=5 | gsd=0.4", "gsd is 0.4, and must be above 1"),
        ("first | uniform | low=few | high=8", 'under low, "few" is not a number'),
        ("first | uniform | low=1 | high=8 | unit=lb", "Give its figures in kg"),
        ("first | discrete | values=1,5", "may be one number or several"),
        ("first | discrete | values=1,000,2,000", "may be one number or several"),
        ("first | discrete | values=0,5, 1,5", "may be one number or several"),
        ("first | discrete | values=1; 5 | weights=1", "2 values and 1 weights"),
        ("grade | uniform | low=1 | high=2", "it is a choice"),
        ("grade | discrete | values=fine; course", 'Did you mean "coarse"'),
        ("limit | uniform | low=1 | high=2", "Every draw is invalid"),
    ],
)
def test_a_wrong_range_is_refused_with_its_cause(simulate, line, words):
    with pytest.raises(steerbook.SteerbookError) as refusal:
        simulate(line, draws=100)
    assert words in str(refusal.value)


def test_two_ranges_for_one_cell_and_too_many_draws_are_refused(simulate):
    with pytest.raises(steerbook.SteerbookError, match="also has a range"):
        simulate("parts[1].mass | discrete | values=1", "parts[Lid].mass | discrete | values=2")
    with pytest.raises(steerbook.SteerbookError, match="from 1 to 1,000,000"):
        simulate(draws=1_000_001)


def test_ranges_come_alike_from_the_workbooks_own_sheet_and_from_files(simulate, plain, templates, tmp_path):
    expected = simulate("share | triangular | low=0.2 | mode=0.25 | high=0.5").results
    with editing(plain, tmp_path / "own.xlsx") as book:
        sheet = book.create_sheet("Ranges")
        for row in (
            ["My ranges"],
            [],
            ["Key", "Distribution", "Low", "Mode", "High"],
            ["share", "triangular", 0.2, 0.25, 0.5],
        ):
            sheet.append(row)
        sheet["C4"].number_format = "0%"
    (tmp_path / "ranges.csv").write_text("key;distribution;min;mode;max\nshare;triangular;0,2;25 %;0,5\n")
    found = simulate(path=tmp_path / "own.xlsx")
    assert found.results == expected
    assert found.notices
    assert all("own.xlsx  Ranges" in notice for notice in found.notices)
    assert steerbook.simulate(plain, tmp_path / "ranges.csv", templates=templates).results == expected


def test_a_number_that_may_be_a_rows_name_or_its_place_is_not_guessed(simulate, templates, tmp_path):
    parts = [{"name": name, "mass": mass} for name, mass in (("2", 7), ("5", 14), ("3", 49))]
    (path,) = steerbook.build("plain", {"first": 1, "parts": parts}, out=tmp_path, templates=templates)
    with pytest.raises(steerbook.SteerbookError, match=r"parts\[1\].mass; parts\[row 2\].mass; parts\[3\].mass"):
        simulate("parts[2].mass | discrete | values=0", path=path)
    found = simulate("parts[row 2].mass | discrete | values=0", path=path, draws=2)
    assert found.results["weighed"].p50 == pytest.approx(56 / 70 * 24)


def test_a_sheet_that_is_nearly_named_ranges_is_not_passed_over_in_silence(simulate, plain, tmp_path):
    with editing(plain, tmp_path / "own.xlsx") as book:
        book.create_sheet("My ranges").append(["key", "distribution"])
    found = simulate(path=tmp_path / "own.xlsx")
    assert (found.draws, ['"My ranges" is not read' in notice for notice in found.notices]) == (0, [True])


@pytest.mark.filterwarnings("error")
def test_draws_that_overflow_are_invalid(simulate):
    found = simulate("second | lognormal | gm=1 | gsd=1e300", draws=1000)
    beyond = 1 - NormalDist().cdf(15 / 300)
    assert found.invalid_causes[0].draws == pytest.approx(1000 * beyond, abs=1)
    assert "at most 1e+15" in found.invalid_causes[0].message


def test_a_workbook_that_fails_its_audit_or_is_blank_is_refused(mill, built, cli):
    with editing(mill) as book:
        cell(book, "dyebath_release").value = 2.56
    run = cli("simulate", mill)
    assert (run.status, "fails its audit" in run.err, "2.56" in run.err) == (2, True, True)
    assert "Nothing is entered" in cli("simulate", built("textile-dyes")).err


def test_a_starter_list_is_filled_in_and_simulated_from_the_command_line(mill, cli):
    assert cli("simulate", mill, "--starter", "ranges.csv").status == 0
    starter = Path("ranges.csv").read_text(encoding="utf-8-sig").splitlines()
    filled = [
        line.replace("kg/kg,,,,", "kg/kg,uniform,0.5,,1") if line.startswith("Ffixation,") else line for line in starter
    ]
    Path("ranges.csv").write_text("\n".join(filled), encoding="utf-8")
    assert cli("simulate", mill, "--starter", "ranges.csv").status == 2
    found = cli("simulate", mill, "--ranges", "ranges.csv", "--draws", 2000, "--json").json
    daily = 9100 * 0.3 * 0.05 * 0.75  # OECD 2015, section 6
    bath = [found["results"]["dyebath_release"][name] for name in ("mean", "p5", "p50", "p95")]
    assert bath == pytest.approx([daily * lost for lost in (0.25, 0.025, 0.25, 0.475)], rel=0.01)
    assert (found["draws"], found["invalid_draws"], found["seed"]) == (2000, 0, 1)
    assert [one["key"] for one in found["sensitivity"]["dyebath_release"]] == ["Ffixation"]


@pytest.mark.exhaustive
def test_a_starter_list_says_what_each_row_is_about_and_offers_no_key_that_takes_no_range(built, tmp_path):
    steerbook.write_starter(built("assessment-example"), tmp_path / "keys.csv")
    starter = (tmp_path / "keys.csv").read_text(encoding="utf-8-sig")
    assert "Value (Formulation, cleaning drums, LF)" in starter and "].scenario" not in starter


def test_the_terminal_has_five_results_in_full_and_a_line_for_each_other(mill, cli):
    out, headline = cli("simulate", mill).out, steerbook.simulate(mill).headline
    assert out.count(") moves most with:") == 5 < len(headline)
    assert f"\n    {headline[-1].key} (" in out


def test_a_command_loads_no_array_library_that_it_does_not_need(mill):
    script = (
        "import sys; from steerbook.cli import main\n"
        "for verb in ('verify', 'simulate'):\n"
        "    main([verb, sys.argv[1]])\n"
        "    print(sorted({'numpy', 'scipy', 'pandas'} & set(sys.modules)), file=sys.stderr)"
    )
    run = subprocess.run([sys.executable, "-c", script, mill], capture_output=True, text=True, check=True)
    assert run.stderr.splitlines() == ["[]", "['numpy']"]
