"""The habits of people who keep lists: each gives the clean total, or a question whose answer does."""

import pytest

import steerbook
from support.lists import EACH, HEAD, ROWS, TONS_IN_A_TONNE, TOTAL, Hidden, Styled, beside, changed, pm10, written

CLEAN = [HEAD, *ROWS]
A, B, C = ROWS
OLD = ["Old deck", 99000, 10, 1.2, "none"]
OLD_PM10 = 99000 * 0.015
TONNES = [row[1] / TONS_IN_A_TONNE for row in ROWS]
WORDS = ["Screen", "Throughput", "Fines", "Moisture", "Control"]
IN_TONNES = changed("tons_per_year", *TONNES)[1:]


def tons(heading, factor=1.0):
    return changed("tons_per_year", *(row[1] * factor for row in ROWS), heading=heading)


READ = {
    "a total with every cell filled": [*CLEAN, ["TOTALS:", 564000, 30, 1.6, "none"]],
    "a total that is out of date": [*CLEAN, ["Grand total", 500000, 30, 1.6]],
    "a total on top": [HEAD, ["All screens", 564000, 30, 1.6], *ROWS],
    "a named total on top": [HEAD, ["Quarry total", 564000, 30, 1.6], *ROWS],
    "named subtotals": [HEAD, A, B, ["North pit total", 500000, 18, 1.2], C, ["Subtotal - south", 64000, 55, 2.4]],
    "a total labelled in the user's own column": [
        ["ID", *HEAD],
        *([n, *row] for n, row in enumerate(ROWS, 1)),
        ["Total", None, 564000, 30, 1.6],
    ],
    "a total that only its formula shows": [*CLEAN, ["Quarry", "=SUM(B2:B4)", 30, 1.6, "none"]],
    "a total by adding cells": [*CLEAN, [None, "=B2+B3+B4", 30, 1.6]],
    "rows of statistics": [*CLEAN, ["Average", 188000, 30.3, 1.6], ["Max", 320000, 55, 2.4]],
    "a source whose name starts with Total": changed("name", "Total Minerals screen", "Summit", "Maxwell"),
    "a comment that says total": beside(CLEAN, "Comments", "Total", "average", None),
    "labels of sections": [HEAD, ["North pit"], A, B, [], [Styled("South pit", across=5)], C],
    "notes of several cells": [
        *CLEAN,
        [],
        ["Prepared by:", "J. Doe"],
        ["Notes"],
        ["(a)", "From the 2024 test, table 3"],
    ],
    "a title block without colons": [["Facility", "Acme", "Year", 2025], ["Permit", "P-12"], *CLEAN],
    "a title that names another unit of something else": [["Emissions in lb/yr, 12 km from town"], *CLEAN],
    "a title of a project": [["Proposed expansion, Nine Mile yard: all screens"], *CLEAN],
    "comments that retire nothing": beside(CLEAN, "Notes", "Sand is sold wet", "Shut down in winter", "Old model"),
    "a note with a comma": "\n".join(",".join(map(str, r)) for r in [*CLEAN, [], ["* From the source test", 2024]]),
    "a signature and a legend": [*CLEAN, [], ["Checked by", "J. Doe"], ["TPY", "tons per year"]],
    "ruled lines, and numbered columns": [HEAD, ["(1)", "(2)", "(3)", "(4)", "(5)"], *ROWS, ["-----", "_____"]],
    "a row of nothing but N/A": [*CLEAN, ["Spare", "N/A", "-", "n/a", "N/A"]],
    "a total that names the quantity": [*CLEAN, ["Total throughput", 560000, 25, 1.3, "none"]],
    "words that add nothing": tons("Actual production rate (st/yr)"),
    "sheets of results and of factors": {
        "Screens": CLEAN,
        "Summary": [["Screen", "PM10", "TSP", "Lead"], ["Grizzly", 1, 2, 3], ["Total", 1, 2, 3]],
        "Factors": [["Class", "PM10", "TSP"], ["dry", 0.015, 0.03]],
    },
    "a margin": [[], *([None, None, *row] for row in CLEAN)],
    "plain words": [
        ["Source name", "Annual Production, TPY", "Fines, %", "Avg. moisture content [%]", "Controls"],
        *ROWS,
    ],
    "line breaks and marks in headings": [["Screen", "Throughput\n(tons/year)*", "% fines (a)", *HEAD[3:]], *ROWS],
    "a heading cut in two": [
        ["Screen", "Annual", "Percent", "Average", "Control"],
        ["name", *WORDS[1:4], "type"],
        *ROWS,
    ],
    "a group over the headings": [[None, Styled("Material", across=3)], WORDS, *ROWS],
    "a group that holds the unit": [
        ["Screen", "Metric tonnes per year", None, None, None],
        [None, *WORDS[1:]],
        *IN_TONNES,
    ],
    "a row of other units": [WORDS, ["-", "(Mg/yr)", "(%)", "(wt %)", "-"], *IN_TONNES],
    "a row of units under keys": [HEAD, ["Units", "tonnes/yr", "%", "%"], *IN_TONNES],
    "a row of one unit": [HEAD, [None, "tonnes"], *IN_TONNES],
    "a row of units above": [[None, "tonnes/yr", "%", "%"], HEAD, *IN_TONNES],
    "a header repeated without its units": [WORDS, [None, "tpa", "%", "%"], IN_TONNES[0], WORDS, *IN_TONNES[1:]],
    "a second header with other units": [HEAD, A, [], HEAD, [None, "tonnes/yr", "%", "%"], *IN_TONNES[1:]],
    "a column of units": [
        [*WORDS[:2], "Units", *WORDS[2:]],
        *([*r[:2], u, *r[2:]] for r, u in zip([A, *IN_TONNES[1:]], ["tons/yr", "tonnes/yr", "MT"], strict=True)),
    ],
    "units in cells": changed("tons_per_year", "640,000,000 lb/yr", f"{TONNES[1]} tonnes per annum", "64000tpy"),
    "a unit in the format": changed("tons_per_year", *(Styled(t, num_format='#,##0 "tonnes"') for t in TONNES)),
    "kilograms": tons("Throughput (kg/yr)", 907.18474),
    "pounds": tons("Throughput lbs per year", 2000),
    "thousands of tons": tons("Throughput (1,000 tons/yr)", 0.001),
    "thousands, marked otherwise": tons("Throughput ('000 tpy)", 0.001),
    "tonnes as a key": tons("tonnes_per_year", 1 / TONS_IN_A_TONNE),
    "tons, said to be metric": tons("Annual throughput (tons, metric)", 1 / TONS_IN_A_TONNE),
    "a year in the heading": tons("2025 throughput (short tons)"),
    "an hourly throughput under the same word": beside(tons("Throughput (tpy)"), "Throughput (tons/hr)", 300, 200, 60),
    "fractions, said to be so": changed("percent_fines", 0.14, 0.22, 0.55, heading="Fines (fraction)"),
    "marks of footnotes": changed("tons_per_year", "320000\u2020", "180000 [2]", ("64000", "1")),
    "choices in other forms": changed("control", "Water-sprays", "Covered*", "N/A"),
    "ticks for yes": [*beside(CLEAN, "Wet plant?", None, None, None), [*OLD, "X"]],
    "two names for a row": beside(CLEAN, "Description", "6 x 20", "6 x 16", "5 x 12"),
    "a column without a heading": beside(CLEAN, None, "see photo", None, None),
    "a status that is the same for all": beside(CLEAN, "Status", "Active", "In service", "Operating"),
    "a record merged over two rows": [
        [*HEAD, "Notes"],
        [*(Styled(cell, down=2) for cell in A), "first"],
        [*[None] * 5, "second"],
        B,
        C,
    ],
    "formulas over formulas": beside(changed("tons_per_year", "=F2*2", "=B2-140000", 64000), "Half", "=160*1000", 1, 1),
    "sheets for two pits": {
        "North": [HEAD, A],
        "South": [HEAD, B, C],
        "Contacts": [["Who", "Phone"], ["Al", "555 01"]],
    },
    "a total without a label": [*CLEAN, [None, 564000, 30, 1.6]],
    "a total named for the site, and rounded": [*CLEAN, ["Whole plant", 564001, 30, 1.6]],
    "subtotals named for their sections": [HEAD, ["North"], A, B, ["North", 500000], ["South"], C, ["South", 64000]],
    "a subtotal of the last row alone": [*CLEAN, ["South total", 64000]],
    "the feet of pages": [HEAD, A, ["Acme", *[None] * 3, "Page 1 of 2"], B, C, ["Checked by: J", "3/4/2026"]],
    "own figures in units of ours": beside(beside(CLEAN, "Operating hours", 1, 2, 3), "No. of decks", 2, 3, 2),
    "names under a tag": changed("name", heading="Screen ID"),
    "numbers that start again": beside(CLEAN, "#", 1, 2, 1),
    "tonnes amid the words": tons("Annual tonnes processed", 1 / TONS_IN_A_TONNE),
    "tonnes p.a.": tons("Throughput (tonnes p.a.)", 1 / TONS_IN_A_TONNE),
    "digits grouped as in Python": changed("tons_per_year", "320_000", "180_000", "64_000"),
    "choices with other endings": changed("control", "Water spraying", "Cover", "Uncontrolled"),
    "a blend of our words": [
        ["Screen", "Annual Process Rate (TPY)", "Fines (% passing #4)", "Moisture (MC)", "Dust Control Method"],
        *ROWS,
    ],
    "a blend beside the heading itself": beside(tons("Throughput (tpy)"), "Annual production tonnage", 1, 2, 3),
    "a control and its description": beside(changed("control", heading="Controls"), "Control description", *"abc"),
    "an hourly rate in short": beside(CLEAN, "Max tph", 300, 200, 60),
    "a plural in brackets": changed("control", heading="Control(s)"),
    "millions of tons": tons("Throughput (MM tons/yr)", 1e-6),
    "estimates": changed("tons_per_year", "~320000", "180000 (est.)", "approx. 64000"),
    "choices with a word to spare": changed("control", "Water spray system", "covered", "none"),
    "a deviation and a count": [*CLEAN, ["Std. dev.", 128000, 21, 0.7], ["Count", 3, 3, 3]],
    "names like those of other rows": changed("name", "Check screen", "Std screen", "Deck 5 x 8"),
    "names with numbers and models": changed("name", "S-2021", "S-2022", "Terex X2"),
    "a comment on what is removed": beside(CLEAN, "Notes", "Oversize removed by grizzly", None, None),
    "ticks that bear on nothing": beside(CLEAN, "Portable plant?", "Y", "N", "Y"),
    "a year's tons beside its hours": beside(tons("Throughput (tons)"), "Operating hours", 2000, 2000, 900),
    "a title that spans a year": [["July 2024 to June 2025"], *tons("Throughput (tons)")],
    "two lists side by side": [[*HEAD, None, *HEAD], [*A, None, *C], B],
}


@pytest.mark.parametrize("habit", READ)
def test_a_habit_gives_the_clean_total(habit, tmp_path):
    assert pm10(written(tmp_path, READ[habit])) == pytest.approx(TOTAL, rel=1e-9)


def struck(row):
    return [Styled(cell, font_strikeout=True) for cell in row]


WITH_OLD = (TOTAL, TOTAL + OLD_PM10)
# habit -> the list, words of the question, and the total after each of its answers
ASKED = {
    "a hidden row": ([*CLEAN, Hidden(OLD)], "row 5  This row is hidden", WITH_OLD),
    "a hidden sheet": ({"A": CLEAN, "B": Hidden([HEAD, OLD])}, "is hidden", WITH_OLD),
    "a row struck through": ([HEAD, struck(OLD), *ROWS], "row 2  This row is struck", WITH_OLD),
    "a name struck through": ([*CLEAN, struck(OLD[:1]) + OLD[1:]], "struck", WITH_OLD),
    "a status": (beside([*CLEAN, OLD], "Status", "Active", None, "active", "Idle"), '"Idle"', WITH_OLD),
    "a status in code": (beside([*CLEAN, OLD], "Unit status", "A", "A", "A", "R"), '"R"', WITH_OLD),
    "a column of yes and no": (beside([*CLEAN, OLD], "In service?", "Y", "Y", "Y", "N"), '"N"', WITH_OLD),
    "a date of removal": (beside([*CLEAN, OLD], "Date removed", None, "-", None, "2021"), '"2021"', WITH_OLD),
    "a comment": (beside([*CLEAN, OLD], "Notes", None, None, None, "Out of service"), "Out of service", WITH_OLD),
    "a section": ([*CLEAN, ["Decommissioned equipment"], OLD], "stands under", WITH_OLD),
    "a row twice": ([*CLEAN, ["GRIZZLY ", *A[1:]]], "row 5  This row repeats row 2", (TOTAL, TOTAL + EACH[0])),
    "a row twice, numbered": (beside([*CLEAN, A], "No.", 1, 2, 3, 4), "repeats row 2", (TOTAL, TOTAL + EACH[0])),
    "two years in a column": (
        beside([*CLEAN, ["Grizzly", *OLD[1:]]], "Year", 2025, 2025, 2025, 2024),
        "more than one year",
        (TOTAL, OLD_PM10, TOTAL + OLD_PM10),
    ),
    "two years below each other": (
        [["Year 2025"], *CLEAN, [], ["Year 2024"], HEAD, ["Grizzly", *OLD[1:]]],
        "more than one year",
        (TOTAL, OLD_PM10, TOTAL + OLD_PM10),
    ),
    "two years on sheets": ({"2025": CLEAN, "2024": [HEAD, OLD]}, "versions", (TOTAL, OLD_PM10, TOTAL + OLD_PM10)),
    "two years in columns": (
        beside(tons("Throughput 2025"), "Throughput 2024", 160000, 90000, 32000),
        "heads two columns",
        (TOTAL, TOTAL / 2),
    ),
    "a sheet in unknown words": (
        {"Screens": CLEAN, "Pit 2": [["Sieb", "Menge", "Feinanteil", "Feuchte"], OLD[:4]]},
        "name no list's columns",
        (TOTAL,),
    ),
    "a full total without a label": ([*CLEAN, [None, 564000, 30, 1.6, "none"]], "row 5  This row may be", (TOTAL,)),
    "a source that sounds like several": ([*CLEAN, ["Combined screen", *OLD[1:]]], "may be a total", WITH_OLD),
    "a name with Total, and the figure above": (
        [HEAD, A, ["Total Minerals screen", *A[1:]], B, C],
        "may be a total",
        (TOTAL, TOTAL + EACH[0]),
    ),
    "two fiscal years": ({"FY25": CLEAN, "FY24": [HEAD, OLD]}, "versions", (TOTAL, OLD_PM10, TOTAL + OLD_PM10)),
    "a sheet that sums another up": ({"A": CLEAN, "B": [HEAD, ["Pit", 564000, 30, 1.6]]}, "versions", (TOTAL,)),
    "a form's example": ([HEAD, ["e.g. Deck", *OLD[1:]], *ROWS], '"e.g. Deck"', WITH_OLD),
    "a part of another row": ([*CLEAN, ["of which recycled", *OLD[1:]]], "of which", WITH_OLD),
    "a footnote that retires": ([*CLEAN, ["Old*", *OLD[1:]], [], ["* Removed in 2022"]], "row 5", WITH_OLD),
    "a note that retires": ([*CLEAN, OLD, [], ["Note: Old deck was removed."]], "row 5", WITH_OLD),
    "a month's report": ([["Monthly production"], *tons("Throughput (tons)")], "suggests", (TOTAL,)),
    "a column of periods": (beside(tons("Throughput"), "Period", *["per month"] * 3), "suggests", (TOTAL,)),
    "a column of unknown units": (beside(tons("Throughput"), "Throughput units", *["CY"] * 3), '"CY"', (TOTAL,)),
    "Mt": (tons("Throughput (Mt/yr)"), "cannot be turned", (TOTAL * TONS_IN_A_TONNE, TOTAL)),
    "tonnes amid unknown words": (tons("Weighed tonnes in"), "No heading names", (TOTAL * TONS_IN_A_TONNE,)),
    "a count of screens": (changed("# of screens", 1, 2, 1), "no figure is multiplied", (TOTAL,)),
    "a count under a bare sign": (changed("#", 1, 1, 6), "no figure is multiplied", (TOTAL,)),
    "an hourly rate in other words": (changed("Belt scale (tph)", 300, 200, 60), "tons_per_hour", (TOTAL,)),
    "a list that runs across": ({"A": CLEAN, "B": list(zip(*CLEAN, strict=True))}, "first column", (TOTAL,)),
    "a total in another language": ([*CLEAN, ["Yhteensa", 564000, 30.3, 1.6, "none"]], "may be a total", (TOTAL,)),
    "a total that does not add up": ([*CLEAN, ["South total", *OLD[1:]]], "may be a total", WITH_OLD),
    "a merged quantity": (
        [HEAD, ["a", Styled(1000, down=2), 10, 1.2], ["b", None, 10, 1.2]],
        "merged over these rows",
        (30, 15),
    ),
    "fractions": (
        changed("percent_fines", 0.14, 0.22, 0.55),
        "may be a fraction",
        (TOTAL, TOTAL - 64000 * (0.071 - 0.00084)),
    ),
    "a fraction among percentages": (
        changed("percent_fines", Styled(0.14, num_format="0%"), "22%", 0.55),
        "row 4, column C",
        (TOTAL, TOTAL - 64000 * (0.071 - 0.00084)),
    ),
    "a fraction among far larger figures": (changed("percent_fines", 14, 22, 0.55), "row 4, column C", (TOTAL,)),
    "a sheet of notes that says tonnes": (
        {"Notes": [["All throughputs are in metric tonnes."]], "List": CLEAN},
        "Notes  row 1",
        (TOTAL * TONS_IN_A_TONNE, TOTAL),
    ),
    "a total that only its sum shows": ([*CLEAN, ["Quarry", 564000, 25, 1.3, "none"]], "may be a total", (TOTAL,)),
    "an input above the list": ([["lead_ppmw", 80], *CLEAN], "seems to give lead_ppmw", (TOTAL,)),
    "a bare t": (tons("Throughput (t/yr)"), "short ton or a metric tonne", (TOTAL, TOTAL * TONS_IN_A_TONNE)),
    "a bare t in a cell": (
        changed("tons_per_year", *(f"{row[1]} t" for row in ROWS)),
        "short ton or a metric tonne",
        (TOTAL, TOTAL * TONS_IN_A_TONNE),
    ),
    "a note that says tonnes": ([*CLEAN, ["* Quantities are in tonnes"]], "suggests", (TOTAL * TONS_IN_A_TONNE, TOTAL)),
    "a title that says kilograms": ([["Units: kg per year"], *CLEAN], "suggests", (TOTAL / 907.18474, TOTAL)),
    "a title that says thousands": ([["Production in thousands"], *CLEAN], "suggests", (TOTAL * 1000, TOTAL)),
    "a sheet whose name says tonnes": ({"Screens (tonnes)": CLEAN}, "suggests", (TOTAL * TONS_IN_A_TONNE, TOTAL)),
    "a title that says a day's": ([["Throughput in tons per day"], *CLEAN], "suggests", (TOTAL,)),
    "a daily throughput": (tons("Throughput (tons/day)"), "cannot be turned", (TOTAL,)),
    "an unknown unit": (tons("Throughput (truckloads)"), "cannot be turned", (TOTAL,)),
    "an unknown heading": (tons("Durchsatz"), "No heading names tons_per_year", (TOTAL,)),
    "a slip in a heading": (changed("control", heading="Contorl"), 'Did you mean "control"', (TOTAL,)),
    "our choices under an unknown heading": (changed("control", heading="Abatement kit"), "Did you mean", (TOTAL,)),
    "more words around ours": (changed("Passes through deck", 2, 2, 2), 'Did you mean "passes"', ()),
    "a count of units": (changed("Qty", 1, 2, 1), "no figure is multiplied", (TOTAL,)),
    "a row above the header": ([OLD, *CLEAN], "above the header", (TOTAL + OLD_PM10, TOTAL)),
    "a subtotal over its rows": ([HEAD, ["North plant", 500000, 18, 1.2], *ROWS], '"North plant" may be', (TOTAL,)),
    "a row to compare with": ([*CLEAN, ["Permit limit", *OLD[1:]]], '"Permit limit" may be', WITH_OLD),
    "a name that starts like a statistic": ([*CLEAN, ["Max screen", *OLD[1:]]], "may be a total", WITH_OLD),
    "a named example": ([HEAD, ["Example: Deck 1", *OLD[1:]], *ROWS], "Example", WITH_OLD),
    "quarters under their source": ([*CLEAN, ["- Q1", *OLD[1:]], ["- Q2", 0, *OLD[2:]]], "Q1", WITH_OLD),
    "a name that retires": ([*CLEAN, ["Deck (sold)", *OLD[1:]]], "sold", WITH_OLD),
    "a row that another includes": (beside([*CLEAN, OLD], "Notes", *[None] * 3, "Included in S-1"), "S-1", WITH_OLD),
    "an end date": (beside([*CLEAN, OLD], "End date", *[None] * 3, "2019-05-01"), "2019", WITH_OLD),
    "a copy of a row": ([*CLEAN, [f"{A[0]} (copy)", *A[1:]]], "repeats row 2", (TOTAL, TOTAL + EACH[0])),
    "one ID under two names": (
        beside([*CLEAN, ["Scalper", *A[1:]]], "Unit ID", "S1", "S2", "S3", "S1"),
        "repeats row 2",
        (TOTAL, TOTAL + EACH[0]),
    ),
    "two cases in the names": (
        [HEAD, ["Deck (actual)", *A[1:]], ["Deck (PTE)", *OLD[1:]]],
        "year or case",
        (OLD_PM10, EACH[0], OLD_PM10 + EACH[0]),
    ),
    "two cases in sections": (
        [HEAD, ["Actual"], *ROWS, ["Potential to emit"], [A[0], *OLD[1:]]],
        "year or case",
        (OLD_PM10, TOTAL, TOTAL + OLD_PM10),
    ),
    "a count in a name": (changed("name", "Grizzly", "Decks (x2)", "Sand"), "several sources", (TOTAL,)),
    "ticks for a control": (beside([row[:4] for row in CLEAN], "Sprayed?", "Y", "N", "N"), '"control"', ()),
    "half a year": ([["Jan-Jun 2025"], *tons("Throughput (tons)")], "suggests", (TOTAL,)),
    "an hour's tons beside the hours": (
        beside(tons("Throughput", 0.001), "Operating hours", 1000, 1000, 1000),
        "is not multiplied",
        (TOTAL / 1000,),
    ),
    "an input for all rows in a title": ([["Passes:", 2], *CLEAN], "seems to give passes", (2 * TOTAL, TOTAL)),
    "thousands as text": (changed("tons_per_year", "320,000", 180000, 64000), "may mean 320 or 320000", (TOTAL,)),
}


@pytest.mark.parametrize("habit", ASKED)
def test_a_doubt_is_a_question_and_each_answer_settles_it(habit, tmp_path):
    content, words, totals = ASKED[habit]
    path = written(tmp_path, content)
    with pytest.raises(steerbook.SteerbookError, match=r"Give --\w+ "):
        pm10(path)
    (question,) = steerbook.preview("aggregate-screening", path).questions
    assert words in str(question)
    assert len(question.answers) >= len(totals)
    for answer, total in zip(question.answers, totals, strict=False):
        assert pm10(path, **answer.applied({})) == pytest.approx(total, rel=1e-9), answer


FILTERED = [[*HEAD, "Filter", "Air flow (cfm)", "Filter hours"], *([*row[:4], "central filter"] for row in (A, B))]
FUGITIVE = 500000 * 0.015 * 0.05
OUTLET = 9000 * 60 * 1500 * 0.008 / 7000  # 0.008 grains in each cubic foot


@pytest.mark.parametrize(
    ("first", "second", "filters"),
    [
        *(
            ([no_name, 9000, 1500], [no_name, 9000, 1500], 2)
            for no_name in ("n/a", "\u2014", "None", "TBD", "#N/A", "(none)")
        ),
        (["BH", 9000, 1500], ['"', '"', "same"], 1),
        (["BH*", 9000, 1500], ["BH", "9000 acfm", "1500 hrs"], 1),
        ([Styled(cell, down=2) for cell in ("BH", 9000, 1500)], [], 1),
        (["BH", f"{9000 * 0.3048**3 * 60} m\u00b3/h", 1500], ["other", f"{9000 * 0.3048**3 / 60} m3/s", 1500], 2),
    ],
)
def test_two_screens_share_a_filter_only_if_they_name_one(first, second, filters, tmp_path):
    path = written(tmp_path, [FILTERED[0], FILTERED[1] + first, FILTERED[2] + second])
    assert pm10(path) == pytest.approx(FUGITIVE + filters * OUTLET)


def unpaved(miles, silt, tons):
    return miles * 1.5 * (silt / 12) ** 0.9 * (tons / 3) ** 0.45  # AP-42, section 13.2.2, equation 1a


def drop(tons, mph, moisture):
    return tons * 0.35 * 0.0032 * (mph / 5) ** 1.3 / (moisture / 2) ** 1.4  # AP-42, section 13.2.4, equation 1


ROADS = [["Road", "Distance (km/yr)", "Silt %", "Vehicle weight (tonnes)"], ["Ramp", 1609.344, 9, 30]]
DROPS = [["Transfer point", "Throughput (tpy)", "Wind speed (m/s)", "Moisture"], ["Belt", 50000, 4.4704, 0.8]]
RAMP = unpaved(1000, 9, 30 * TONS_IN_A_TONNE)
SITE = RAMP + drop(50000, 10, 0.8)


@pytest.mark.parametrize(
    "content",
    [
        {"Haul": ROADS, "Conveyors": DROPS},
        [["Unpaved roads"], *ROADS, ["Total", 1609.344], [], ["Drops"], *DROPS],
        [*ROADS, *DROPS],
        [[*road, None, *drop] for road, drop in zip(ROADS, DROPS, strict=True)],
    ],
)
def test_two_lists_in_metric_units_are_both_read(content, tmp_path):
    assert pm10(written(tmp_path, content), "fugitive-dust") == pytest.approx(SITE)


@pytest.mark.parametrize(
    "content",
    [
        {"Drops": DROPS, "Unpaved roads": [["Weg", "Strecke", "Schluff", "Masse"], ["Ramp", 1000, 9, 30]]},
        {"Drops": DROPS, "Unpaved roads": [["Ramp", 1000, 9, 30]]},
        {"Drops": DROPS, "Paved roads": ROADS},
        [*DROPS, [], ["Weg", "Strecke", "Schluff", "Masse"], ["Ramp", 1000, 9, 30]],
        [[*DROPS[0], None, "Weg", "Strecke", "Schluff", "Masse"], [*DROPS[1], None, "Ramp", 1000, 9, 30]],
    ],
)
def test_a_list_that_is_not_understood_is_never_dropped(content, tmp_path):
    with pytest.raises(steerbook.SteerbookError, match=r"[Gg]ive --"):
        pm10(written(tmp_path, content), "fugitive-dust")


@pytest.mark.parametrize("cell", ["<500", "300-400", "10\u00b3", "(400)", "12 k", "5 m", "1.2 million?", "TBD"])
def test_a_cell_that_is_no_one_figure_is_refused_and_an_option_gives_it(cell, tmp_path):
    path = written(tmp_path, changed("tons_per_year", cell, 180000, 64000))
    with pytest.raises(steerbook.SteerbookError, match=r"row 2, column B  tons_per_year.*--value"):
        pm10(path)
    assert pm10(path, value={cell: "320000"}) == pytest.approx(TOTAL)


def test_a_share_under_an_unknown_heading_is_not_left_to_its_default(tmp_path):
    path = written(tmp_path, beside(ROADS, "Chloride credit (%)", 80))
    (question,) = steerbook.preview("fugitive-dust", path).questions
    found = [pm10(path, "fugitive-dust", **answer.applied({})) for answer in question.answers]
    assert found == pytest.approx([RAMP * 0.2, RAMP])


@pytest.mark.parametrize(
    ("content", "words", "totals"),
    [
        ([["Road", "Miles", *ROADS[0][2:], "Trips/yr"], ["Ramp", 0.5, 9, 30, 2000]], "Trips/yr", [RAMP / 2000]),
        (beside(beside(ROADS, "Control %", 80), "Capture %", 70), "Capture %", [RAMP * 0.2]),
        ([*ROADS, [], ["Note: Rain days = 73"]], "wet_days", [RAMP * 0.8, RAMP]),
        (beside(ROADS, "Watered?", "Yes"), "control_percent", []),
        ([["Source", "Type", "PM10 (lb/yr)"], ["Pad", "construction", 700]], '"pm10_known_tpy"', [700]),
    ],
)
def test_what_bears_on_a_source_and_is_not_read_is_a_question(content, words, totals, tmp_path):
    path = written(tmp_path, content)
    (question,) = steerbook.preview("fugitive-dust", path).questions
    assert words in str(question)
    found = [pm10(path, "fugitive-dust", **answer.applied({})) for answer in question.answers[: len(totals)]]
    assert found == pytest.approx(totals)


def test_gaps_that_were_merged_cells_before_a_csv_was_saved_are_on_record(tmp_path):
    path = written(tmp_path, "Road,VMT,Silt,Weight,Control eff.\nA,1000,9,30,80\nB,1000,8,30,\n")
    assert pm10(path, "fugitive-dust") == pytest.approx(unpaved(200, 9, 30) + unpaved(1000, 8, 30))
    (note,) = [note for note in steerbook.preview("fugitive-dust", path).notes if "merged" in note.message]
    assert note.place.endswith("row 3, column E")


def test_words_beside_the_figure_that_they_could_head_are_the_users_own(tmp_path):
    path = written(tmp_path, beside(beside(ROADS, "Control", "Watering"), "Control eff. (%)", 80))
    assert pm10(path, "fugitive-dust") == pytest.approx(RAMP * 0.2)


@pytest.mark.parametrize(
    "content",
    [
        beside([*ROADS, ["Gate", 500, 9, 30]], "Surface", "Unpaved", "Paved"),
        [*ROADS, ["Paved roads"], ["Gate", 500, 9, 30]],
    ],
)
def test_a_paved_road_among_unpaved_ones_is_a_question(content, tmp_path):
    path = written(tmp_path, content)
    (question,) = steerbook.preview("fugitive-dust", path).questions
    assert pm10(path, "fugitive-dust", **question.answers[0].applied({})) == pytest.approx(RAMP)


def test_a_row_that_starts_like_a_signature_counts_if_it_has_its_figure(tmp_path):
    rows = [["Permit", "name", "source_type", "pm10_known_tpy"], ["Approved by the county", "Pad", "construction", 4]]
    assert pm10(written(tmp_path, rows), "fugitive-dust") == pytest.approx(8000)


def test_a_dash_is_zero_only_in_a_quantity_that_adds_up(tmp_path):
    assert pm10(written(tmp_path, changed("tons_per_year", 320000, 180000, " -   "))) == pytest.approx(sum(EACH[:2]))
    with pytest.raises(steerbook.SteerbookError, match=r"silt_percent .* is missing"):
        pm10(written(tmp_path, [ROADS[0], ["Ramp", 1000, "-", 30]]), "fugitive-dust")


def test_a_comma_in_a_number_does_not_push_its_rest_into_an_own_column(tmp_path):
    text = "name,source_type,pm10_known_tpy,Notes\nA,construction,4,\nB,construction,1,200,\n"
    with pytest.raises(steerbook.SteerbookError, match=r"row 3 .*cut a number in two"):
        pm10(written(tmp_path, text), "fugitive-dust")


def test_a_lone_row_called_total_and_a_chance_sum_are_sources(tmp_path):
    assert pm10(written(tmp_path, [HEAD, ["Total", *A[1:]]])) == pytest.approx(EACH[0])
    path = written(tmp_path, [HEAD, A, B, ["Deck 3", 500000, 10, 1.2, "none"]])
    assert pm10(path) == pytest.approx(sum(EACH[:2]) + 7500)


def test_a_source_named_for_the_site_counts_though_it_has_the_miles_of_the_one_above(tmp_path):
    rows = [[*ROADS[0], "Control eff."], [*ROADS[1], 50], ["Site", *ROADS[1][1:]], ["Gate", 0, 9, 30, 50]]
    assert pm10(written(tmp_path, rows), "fugitive-dust") == pytest.approx(1.5 * RAMP)


def test_a_program_is_taken_at_its_word():
    row = {"name": "Twin", "tons_per_year": 1000, "percent_fines": 0.5, "moisture_percent": 1}
    assert pm10({"screens": [row, row]}) == pytest.approx(30)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"sheet": "Sheet2"}, 'no sheet "Sheet2". Did you mean "Sheet1"'),
        ({"column": "Tonnage=tons_per_year"}, "fits no heading"),
        ({"column": "control=contrl"}, "names no column of ours"),
        ({"column": "control"}, "must read"),
        ({"row": "seven=skip"}, "must read"),
        ({"hidden": "maybe"}, "count or skip"),
    ],
)
def test_an_option_that_finds_nothing_is_an_error(options, message, tmp_path):
    with pytest.raises(steerbook.SteerbookError, match=message):
        pm10(written(tmp_path, CLEAN), **options)
