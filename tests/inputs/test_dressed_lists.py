"""Random clean lists in random combinations of habits: the clean total or a refusal, and never a third thing."""

import json
import random

import pytest

import steerbook
from support.lists import TONS_IN_A_TONNE, Hidden, Styled, as_csv, as_xlsx

YEARLY = {"tons/yr": 1, "TPY": 1, "tonnes per year": TONS_IN_A_TONNE, "kg/yr": TONS_IN_A_TONNE / 1000, "lb/yr": 0.0005}
PER_CENT = {"%": 1, "percent": 1}
# template -> its list, and for each column its headings, its units with their worth in ours, and its values
LISTS = {
    "aggregate-screening": (
        "screens",
        {
            "tons_per_year": (["Annual throughput", "Production"], YEARLY, range(1000, 900000, 500)),
            "percent_fines": (["Fines", "Passing #4"], PER_CENT, range(2, 90)),
            "moisture_percent": (["Moisture content", "Avg moisture"], PER_CENT, [0.6, 1.2, 2.5, 4]),
            "control": (["Controls", "Control method"], {}, ["none", "covered", "water spray"]),
            "passes": (["Passes", "Number of passes"], {}, [1, 2, 3]),
        },
    ),
    "fugitive-dust": (
        "unpaved_roads",
        {
            "miles_per_year": (
                ["Distance", "Vehicle miles"],
                {"mi/yr": 1, "km/yr": 1 / 1.609344},
                range(100, 90000, 50),
            ),
            "silt_percent": (["Silt", "Silt content"], PER_CENT, [4.8, 8.3, 10]),
            "vehicle_tons": (["Vehicle weight", "Avg weight"], {"tons": 1, "tonnes": TONS_IN_A_TONNE}, [25, 40, 90]),
            "control_percent": (["Control eff.", "Control efficiency"], PER_CENT, [50, 70, 90]),
        },
    ),
}
ANSWERS = dict.fromkeys(("hidden", "struck", "retired", "repeated"), "skip") | {"fractions": "convert"}


class Dresser:
    def __init__(self, seed):
        self.random = rng = random.Random(seed)
        self.template = rng.choice(list(LISTS))
        self.table, self.columns = LISTS[self.template]
        self.clean = [
            {"name": f"Unit {letter}"} | {key: rng.choice(values) for key, (_, _, values) in self.columns.items()}
            for letter in "ABCDEF"[: rng.randint(2, 6)]
        ]
        self.form = rng.choice(["csv", "semicolons", "xlsx", "xlsx", "json"])
        self.units_in = rng.choice(["heading", "cells", "nowhere"] + ["row"] * (self.form != "json"))
        self.unit = {key: rng.choice(list(units)) for key, (_, units, _) in self.columns.items() if units}
        self.fractions = self.units_in != "cells" and self.has(0.15)
        self.keys = ["name", *rng.sample(list(self.columns), len(self.columns))]
        self.own = rng.sample(["Permit", "Comments", "Status"], rng.randint(0, 3))

    def has(self, chance=0.3):
        return self.random.random() < chance

    def heading(self, key):
        words = self.random.choice([key, *(self.columns[key][0] if key != "name" else ["Source", "Name"])])
        words = self.random.choice([str, str.upper, str.title])(words) if words != key else words
        if key in self.unit and self.units_in == "heading":
            return self.random.choice(["{} ({})", "{} [{}]", "{}, {}"]).format(words, self.unit[key])
        return words

    def cell(self, key, value):
        if key not in self.unit:
            return value
        unit, percent = self.unit[key], self.columns[key][1] is PER_CENT
        if percent and self.fractions:
            return value / 100
        if percent and self.form == "xlsx" and self.has():
            return Styled(value / 100, num_format="0.0%")
        value /= 1 if self.units_in == "nowhere" else self.columns[key][1][unit]
        if self.form in ("xlsx", "json") and self.units_in != "cells" and not self.has(0.1):
            return f"={value!r}/2*2" if self.form == "xlsx" and self.has(0.1) else value
        text = f"{value:,.12g}" if self.has() else f"{value:.12g}"
        text = text.translate(str.maketrans(",.", ".,")) if self.form == "semicolons" else text
        return text + f" {unit}" * (self.units_in == "cells") + self.random.choice(["*", " (a)", *[""] * 12])

    def line(self, row, status="Active"):
        own = {"Permit": f"P-{row['name'][-1]}", "Comments": self.random.choice(["ok", "N/A", None]), "Status": status}
        return [*(self.cell(key, row[key]) if key in row else None for key in self.keys), *map(own.get, self.own)]

    def total(self, label, rows):
        first, *others = self.columns
        sums = {"name": label, first: sum(row[first] for row in rows)}
        means = {key: sum(row[key] for row in rows) / len(rows) for key in others if key in self.unit}
        return self.line(sums | (means if self.has(0.5) else {}), None)

    def lines(self):
        rng, tabular = self.random, self.form != "json"
        body = [self.line(row) for row in self.clean]
        if self.form == "xlsx" and "passes" in self.keys and self.clean[0]["passes"] == self.clean[1]["passes"]:
            column = self.keys.index("passes")
            body[0][column], body[1][column] = Styled(body[0][column], down=2), None
        if len(body) > 2 and self.has():
            body[2:2] = [self.total(rng.choice(["Subtotal", "North total"]), self.clean[:2]), *[["South"]] * tabular]
        ghost = self.clean[0] | {"name": "Unit Z"}
        ghosts = [self.line(self.clean[-1]), *[self.line(ghost, "Removed 2021")] * ("Status" in self.own)]
        if self.form == "xlsx":
            ghosts += [Hidden(self.line(ghost)), [Styled("Unit Z", font_strikeout=True), *self.line(ghost)[1:]]]
        body += [rng.choice(ghosts)] * self.has()
        body += [self.total(rng.choice(["Total", "TOTAL:", "Site total", "Sum"]), self.clean)] * self.has(0.5)
        head = [[*map(self.heading, self.keys), *self.own]]
        head += [[self.unit.get(key) for key in self.keys]] * (self.units_in == "row")
        if not tabular:
            return head + body
        title = rng.choice([[], [["Acme quarry"], []], [["Facility:", "Acme", "Year:", 2025]]])
        notes = [[], ["Notes:"], ["(a) Estimated, from 2024 records."]] * self.has()
        return [*title, *head, *body, *notes]

    def write(self, folder):
        lines = self.lines()
        if self.form == "xlsx":
            return as_xlsx(folder / "list.xlsx", lines)
        if self.form != "json":
            return as_csv(folder / "list.csv", lines, "," if self.form == "csv" else ";")
        (folder / "list.json").write_text(json.dumps([dict(zip(lines[0], line, strict=True)) for line in lines[1:]]))
        return folder / "list.json"


def total(results):
    return results.get("total_pm10_lb_yr") or results["total_pm10_tpy"]


def test_a_dressed_list_gives_the_clean_total_or_questions_whose_answers_do(exhaustive, tmp_path):
    seeds, refused = range(1500 if exhaustive else 30), 0
    for seed in seeds:
        dresser = Dresser(seed)
        path = dresser.write(tmp_path)
        found = steerbook.preview(dresser.template, path)
        if not found.ready:
            refused += 1
            decimal = "comma" if dresser.form == "semicolons" else "point"
            answers = ANSWERS | {"decimal": decimal, "fractions": "convert" if dresser.fractions else "keep"}
            found = steerbook.preview(dresser.template, path, **answers)
        assert found.ready, (seed, found.questions, found.problems)
        clean = steerbook.compute(dresser.template, {dresser.table: dresser.clean})
        assert total(found.results) == pytest.approx(total(clean), rel=1e-9), (seed, found.notes)
    assert refused < 0.6 * len(seeds)
