"""Seven rules that hold in every particulate workbook, for random lists, controls and materials.

Each rule is a function that yields what breaks it, so that it can be shown to fail on the first release's templates.
"""

import copy
import math
import random
from functools import cache

import pytest

import steerbook
from second_opinion import fugitive, inventory, particles, screens
from steerbook.files import shipped
from support.agreement import seeded_cases

TEMPLATES = ("aggregate-screening", "particle-size", "fugitive-dust", "site-inventory")
FIRST_RELEASE = shipped.TEMPLATES / "earlier" / "0.1.0"
ANNUAL = ("tons_per_year", "activity", "miles_per_year", "pm10_known_tpy", "events_per_year", "activity_per_year")
HOURLY = ("tons_per_hour", "vmt_per_hour", "activity_per_hour")
# For each template: its sizes from the largest down, and how a row and the site name each in a year and in an hour.
SIZES = {
    "aggregate-screening": (("tsp", "pm10"), {"{}_lb_yr": "total_{}_lb_yr", "{}_lb_hr": "total_{}_lb_hr"}),
    "particle-size": (("pm10", "pm6", "pm25"), {"{}_tpy": "total_{}_tpy"}),
    "fugitive-dust": (("tsp", "pm10", "pm25"), {"{}_tpy": "total_{}_tpy"}),
    "site-inventory": (("tsp", "pm10", "pm25"), {"site_{}_lb_yr": "total_{}_lb_yr", "{}_lb_hr": "total_{}_lb_hr"}),
}


class Workbook:
    """A template of some release, which is given those of the inputs that it has."""

    def __init__(self, template, folder=None):
        self.template, self._options = template, {"templates": folder} if folder else {}
        described = steerbook.describe(template, **self._options)
        self._scalars = {field.key for field in described.inputs}
        self._columns = {
            name: {f.key for f in table.inputs} for name, table in described.tables.items() if table.inputs
        }
        self.sizes, self.keys = SIZES[template]

    def taken(self, given):
        found = {key: value for key, value in given.items() if key in self._scalars}
        for table, columns in self._columns.items():
            found[table] = [{k: v for k, v in row.items() if k in columns} for row in given.get(table, [])]
        return found

    def __call__(self, given):
        """The results, or None if the inputs are refused."""
        try:
            return steerbook.compute(self.template, self.taken(given), **self._options)
        except steerbook.SteerbookError:
            return None

    def totals(self, found):
        return {key: found.get(key) for total in self.keys.values() for key in map(total.format, self.sizes)}


def rows_of(given, *tables):
    return [(table, number) for table in tables or inventory.TABLES for number in range(len(given.get(table, [])))]


def one_of_each(given, *tables):
    return [(table, len(given[table]) - 1) for table in tables if given.get(table)]


def changed(given, table, number, **values):
    given = copy.deepcopy(given)
    given[table][number] |= values
    return given


def within(smaller, larger):
    return None in (smaller, larger) or smaller <= larger * (1 + 1e-9)


def same(one, other):
    return within(one, other) and within(other, one) and (one is None) == (other is None)


def mass(book, given, found, rng):
    """No source gives off more than it handles, and the dust holds no more substances than its weight, or it warns."""
    for table, number in one_of_each(given, "screens", "processes", "equipment", "drops"):
        extreme = {
            "screens": {"tons_per_year": 1e-3},
            "processes": {"emission_factor": rng.uniform(1500, 5000)},
            "drops": {"moisture_percent": 1e-5},
        }
        typed = changed(given, table, number, **extreme.get(table, {}))
        row = book(typed)[table][number]
        tons = row.get("total_tpy") or row.get("tsp_tpy") or row.get("tsp_lb_yr", 0) / 2000
        if not (row["warning"] or within(tons, row.get("activity") or row["tons_per_year"] * row.get("points", 1))):
            yield f"{table} gives off more than it handles"
    if given.get("screens"):
        rich = book(given | {"silica_crystalline_ppmw": rng.uniform(9.9e5, 1e6)})
        if not any(str(value).startswith("Check: the concentrations") for value in rich.values()):
            yield "the substances outweigh the dust"
        hexavalent = book(given | {"hexavalent_chromium_ppmw": rng.uniform(1, 28)})
        if not all(same(hexavalent[key], found[key]) for key in found if key.endswith("substances_lb_yr")):
            yield "hexavalent chromium is added to total chromium"


def size(book, given, found, rng):
    """Each size includes the smaller ones, and a total is that of every source or is not given."""
    rows = [found[table][number] for table, number in rows_of(given)]
    for in_row, in_site in book.keys.items():
        for holder, key in [*((row, in_row) for row in rows), (found, in_site)]:
            figures = [holder.get(key.format(name)) for name in book.sizes]
            if not all(map(within, figures[1:], figures)):
                yield f"{key} rises: {figures}"
        for name in book.sizes:
            parts = [row.get(in_row.format(name)) for row in rows]
            if not same(found.get(in_site.format(name)), None if None in parts else math.fsum(parts)):
                yield f"{in_site.format(name)} is not the total of {parts}"
    if book.template == "site-inventory" and None in [found[f"total_{name}_lb_yr"] for name in book.sizes]:
        yield "the site lacks a size"


def credit(book, given, found, rng):
    """A filter earns nothing unless it runs, and wet material earns nothing for water."""
    for table, number in one_of_each(given, "screens"):
        dry = {"wet_plant": "no", "moisture_percent": 1, "tons_per_year": 1e5, "tons_per_hour": 100, "filter_name": ""}
        running = dry | {"control": rng.choice(list(screens.CONTROLS)[-2:]), "filter_cfm": 9000, "filter_hours": 1000}
        if book(changed(given, table, number, **running | {rng.choice(["filter_cfm", "filter_hours"]): 0})):
            yield "a filter that does not run is accepted"
        brief = {"filter_hours": rng.uniform(1, 40), "tons_per_hour": rng.choice([100, None])}
        if "filter" not in (book(changed(given, table, number, **running | brief))[table][number]["warning"] or ""):
            yield "a filter that hardly runs earns full credit in silence"
    for table, number in one_of_each(given, "screens", "equipment"):
        wet = {"moisture_percent": rng.uniform(3, 5), "operation": "tertiary crushing", "control_by": "water"}
        bare, sprayed = (
            book(changed(given, table, number, **wet, control=control, control_percent=percent))[table][number]
            for control, percent in (("none", 0), ("water spray", 75))
        )
        if not same(bare["pm10_lb_yr"], sprayed["pm10_lb_yr"]):
            yield f"wet material in {table} earns credit for water"


def choice(book, given, found, rng):
    """What decides the model changes it, whatever else the row holds."""
    screen = {"wet_plant": "no", "control": "none", "percent_fines": 20, "moisture_percent": 1}
    switches = {
        "screens": (screen, rng.choice([{"percent_fines": 31}, {"moisture_percent": 1.5}, {"moisture_percent": 5}])),
        "equipment": ({"operation": "screening", "moisture_percent": 1.4}, {"moisture_percent": 1.5}),
        "erosion_events": ({"shape": "flat", "fastest_mile": 29, "events_per_year": 3}, {"shape": "conical pile"}),
        "processes": (
            {"category": 3} | dict.fromkeys(("pm25_percent", "pm6_percent", "pm10_percent")),
            {"category": rng.choice([1, 4, 8])},
        ),
    }  # fmt: skip
    for table in (table for table in switches if given.get(table)):
        start, switch = switches[table]
        one, other = (book(changed(given, table, 0, **values))[table][0] for values in (start, start | switch))
        key = "pm10_tpy" if "pm10_tpy" in one else "pm10_lb_yr"
        if same(one[key], other[key]):
            yield f"{switch} does not change the model of {table}"


def material(book, given, found, rng):
    """A row depends on its own material alone, and the substances follow the rock dust of every source."""
    table, number = rng.choice(rows_of(given))
    row = given[table][number]
    if not row.get("filter_name"):
        alone = book({key: value for key, value in given.items() if key not in inventory.TABLES} | {table: [row]})
        keys = [key.format(name) for key in book.keys for name in book.sizes]
        if not all(same(alone[table][0].get(key), found[table][number].get(key)) for key in keys):
            yield f"a row of {table} depends on other rows"
    if book.template == "site-inventory":
        for rock, share in (("yes", 50e-6), ("no", 0)):
            site = {"substance_basis": "PM10", "lead_ppmw": 50}
            site |= {
                t: [r | {"rock_dust": rock, "nondust_pm10_tpy": 0} for r in given.get(t, [])] for t in fugitive.TABLES
            }
            site["drops"].append({"tons_per_year": 1e4, "wind_mph": 8, "moisture_percent": 1, "rock_dust": rock})
            results = book(site)
            lead = next(s for s in results.get("site_substances", results["substances"]) if s["substance"] == "Lead")
            if not same(lead["lb_yr"], results["total_pm10_lb_yr"] * share):
                yield f"lead is {lead['lb_yr']} where rock dust is {rock}"


def fitted_range(book, given, found, rng):
    """A row names the range of each figure that lies outside it, and no other."""
    for table, number in rows_of(given, *fugitive.FITTED):
        key, (low, high) = rng.choice(list(fugitive.FITTED[table].items()))
        typed = changed(given, table, number, **{key: rng.choice([low * 0.99, low, high, high * 1.01])})
        warning = book(typed)[table][number]["warning"] or ""
        named = [name for name, ends in fugitive.FITTED[table].items() if "outside {} to {} ".format(*ends) in warning]
        if named != fugitive.outside_range(table, typed[table][number]):
            yield f"{typed[table][number]} warns: {warning}"


def _more_control(table, row, rng):
    if table == "processes":
        return {} if "second_control_code" in row else {"second_control_code": rng.choice(list(particles.DEVICES))}
    if table != "screens":
        return {"control_percent": rng.uniform(row.get("control_percent", 0), 100)}
    # The District's exception: a filter adds its own exhaust, which may be more than it removes.
    ladder = list(screens.CONTROLS)
    step = ladder.index(row.get("control", "none"))
    return {"control": rng.choice(ladder[step:4] or ladder[step:])}


def direction(book, given, found, rng):
    """More throughput never gives the site less, and more control never gives it more."""
    before = book.totals(found)
    for table, number in rng.choices(rows_of(given), k=2):
        row = given[table][number]
        more = {key: row[key] * rng.uniform(1, 3) for key in ANNUAL + HOURLY if key in row}
        busier = book.totals(book(changed(given, table, number, **more)))
        cleaner = book.totals(book(changed(given, table, number, **_more_control(table, row, rng))))
        for key, figure in before.items():
            if not (within(figure, busier[key]) and within(cleaner[key], figure)):
                yield f"{key} moves the wrong way for {row}: {cleaner[key]}, {figure}, {busier[key]}"


RULES = (mass, size, credit, choice, material, fitted_range, direction)


@cache
def cases(template, folder, count):
    book = Workbook(template, folder)
    inputs = (book.taken(given) for given in seeded_cases(template, count, seed=10))
    return book, [(given, book(given)) for given in inputs if rows_of(given)]


def breaches(rule, template, count, folder=None):
    book, computed = cases(template, folder, count)
    rng = random.Random(f"{rule.__name__} {template}")
    for given, found in computed:
        assert found or folder, given
        yield from rule(book, given, found, rng) if found else ()


@pytest.mark.parametrize("template", TEMPLATES)
@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.__name__)
def test_the_rule_holds(rule, template, exhaustive):
    count = 30 if exhaustive else 3 if template == "site-inventory" else 6
    assert list(breaches(rule, template, count)) == []


@pytest.mark.parametrize(
    ("rule", "template"),
    [
        (mass, "aggregate-screening"),
        (mass, "particle-size"),
        (size, "site-inventory"),
        (credit, "aggregate-screening"),
        (choice, "fugitive-dust"),
        (material, "site-inventory"),
        (fitted_range, "fugitive-dust"),
    ],
    ids=lambda value: getattr(value, "__name__", value),
)
def test_the_rule_fails_on_the_first_release(rule, template):
    assert next(breaches(rule, template, 6, FIRST_RELEASE), None)


def test_the_rule_of_direction_fails_if_a_control_adds_dust(tmp_path):
    model = (shipped.TEMPLATES / "models" / "fine-fraction.yaml").read_text(encoding="utf-8")
    (tmp_path / "models").mkdir()
    (tmp_path / "models" / "fine-fraction.yaml").write_text(model.replace("1 - N(control", "1 + N(control"), "utf-8")
    assert next(breaches(direction, "fugitive-dust", 6, tmp_path), None)
