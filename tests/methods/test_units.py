"""Dimensions and scale of every equation that is not an empirical fit, proved with pint."""

import re
from functools import cache, reduce

import formualizer
import pint
import pytest

import steerbook
from steerbook.excel.formula import Column
from steerbook.template.context import Context
from steerbook.template.order import key_of

UNITS = pint.UnitRegistry()
for counted in ("container", "batch", "event", "acidity", "warmth"):
    UNITS.define(f"{counted} = [{counted}]")
# "Per site", "per worker" and "per shift" name whose share a figure is. They do not scale it.
WORDS = dict.fromkeys(("site", "sites", "workers", "shifts"), "dimensionless") | {
    "containers": "container", "batches": "batch", "events": "event",
    "days": "day", "yr": "common_year", "%": "percent",
    "gr": "grain", "pH": "acidity", "degC": "warmth",
    "1": "dimensionless", "min": "minute", "h": "hour", "ton": "short_ton",
}  # fmt: skip
ONE, ANY = UNITS.dimensionless, None  # ANY is a bare number or a word, which takes the unit of its neighbour
ZERO = "zero"  # fits any unit, even after it is multiplied
COUNTS = {"COUNT", "COUNTA", "COUNTIF", "COUNTIFS", "MATCH", "ROW", "ROWS", "LEN", "PI"}
FIRST = {"INDEX", "ROUND", "ROUNDUP", "ROUNDDOWN", "SUMIFS", "LARGE", "SMALL"}  # give the unit of their first argument
WORDY = {"AND", "OR", "NOT", "ISNUMBER", "SEARCH", "SUBSTITUTE", "LEFT", "LOWER", "TRIM", "ISTEXT", "ISERROR", "UPPER"}


@cache
def unit(text):
    """In "kg/site-day", all that follows the slash divides."""
    if text == "see Unit":  # a column of parameters, each of which has its own
        return ANY

    def product(part):
        words = (re.fullmatch(r"(.+?)(\d?)", word).groups() for word in part.split("-") if word)
        return reduce(lambda a, b: a * b, (UNITS.Unit(WORDS.get(w, w)) ** int(power or 1) for w, power in words), ONE)

    top, _, bottom = text.partition("/")
    return product(top) / product(bottom)


def alike(units):
    known = [u for u in units if u is not ANY and u is not ZERO]
    assert all(u == known[0] for u in known), f"{known} are mixed"
    return known[0] if known else ZERO if units == [ZERO] else ANY


def number(node):
    if node["node_type"] == "BinaryOp":
        return number(node["left"]) / number(node["right"])
    return node.get("value")


def unit_of(node, lookup):
    kind = node["node_type"]
    if kind == "Literal":
        return ZERO if node.get("value") == 0 else ANY
    if kind == "Reference":
        return lookup(node["reference"])
    if kind == "UnaryOp":
        return unit_of(node["operand"], lookup)
    if kind == "BinaryOp":
        left, right, sign = unit_of(node["left"], lookup), unit_of(node["right"], lookup), node["operator"]
        if sign == "^":
            assert right in (ANY, ONE)
            return left if left in (ANY, ONE) else left ** number(node["right"])
        if sign in "*/":
            if sign == "*" and (left is ZERO or right is ZERO):
                return ZERO
            return (
                ANY
                if left is right is ANY
                else (ONE if left is ANY or left is ZERO else left) * (right or ONE) ** (1 if sign == "*" else -1)
            )
        if sign in "+-":
            literal = next(
                (side.get("value") for side in (node["left"], node["right"]) if side["node_type"] == "Literal"), 0
            )
            return alike([left, right, ONE if literal else ANY])
        alike([left, right] if sign != "&" else [])
        return ANY
    name, args = node["name"], [unit_of(arg, lookup) for arg in node["args"]]
    if name == "EXP":
        return alike([args[0], ONE])
    if name == "SQRT":
        return args[0] ** 0.5
    if name in COUNTS | WORDY:
        return ANY
    return alike(
        args[:1] if name in FIRST else {"IF": args[1:], "CHOOSE": args[1:], "SUMIF": args[-1:]}.get(name, args)
    )


def prove(text, declared, lookup):
    found = unit_of(formualizer.parse("=" + text).to_dict(), lookup)
    alike([found, declared])


def lookup_in(template):
    def lookup(reference):
        column, item = Column.parse(reference), template.items.get(key_of(reference))
        if reference in template.constants:
            return unit(template.master.singles[template.constants[reference]].unit)
        if column and column.table in template.lookups:
            described = template.master.lookups[column.table].columns[column.name]
            return unit(described.unit) if described.range else ANY
        return unit(item.unit) if item and item.type == "number" else ANY

    return lookup


@pytest.mark.parametrize("name", steerbook.list_templates())
def test_every_equation_has_the_unit_that_it_states(name):
    template = Context.of().template(name)
    items = {*template.order, *(item for table in template.tables.values() for row in table.fixed_rows for item in row)}
    # The inventory's sort key packs pounds, a list and a row into one number, and is no quantity.
    equations = [item for item in items if item.formula and not item.empirical and item.name != "sort_key"]
    equations = [item for item in equations if item.unit != "see Unit"]
    failures = []
    for item in equations:
        try:
            for text in (item.formula, *(condition.otherwise for condition in item.conditions)):
                prove(text, unit(item.unit) if item.type == "number" else ANY, lookup_in(template))
            for condition in item.conditions:
                prove(condition.test, ANY, lookup_in(template))
        except AssertionError as error:
            failures.append(f"{item.key} ({item.place}): {str(error).splitlines()[0]}")
    assert len(equations) > 20
    assert not failures, "\n".join(failures)


def test_each_parameter_of_an_assessment_has_the_unit_and_the_cases_that_the_master_tells_the_assessor():
    template = Context.of().template("assessment")
    for key, row in template.master.lookups["activity_parameters"].rows.items():
        table = template.tables["operations" if row["belongs_to"] == "operation" else "activities"]
        assert [item.unit for item in table.items if item.stem == key] == [row["unit"]] * int(row["cases"]), key


def test_only_three_equations_are_empirical_fits():
    fits = {
        item.place
        for name in steerbook.list_templates()
        for item in Context.of().template(name).order
        if item.empirical
    }
    assert {re.search(r"([\w-]+)\.yaml", place)[1] for place in fits} == {
        "mass-transfer",
        "penetration",
        "fugitive-dust",
    }


@pytest.mark.parametrize(
    "wrong", ["G * hours / g_per_kg", "G * seconds_per_hour * hours", "G * 3600 * hours / g_per_kg", "G + hours"]
)
def test_a_forgotten_conversion_is_caught(wrong):
    units = {"G": "g/s", "hours": "h/day", "seconds_per_hour": "s/h", "g_per_kg": "g/kg"}
    prove("G * seconds_per_hour * hours / g_per_kg", unit("kg/site-day"), lambda name: unit(units[name]))
    with pytest.raises(AssertionError):
        prove(wrong, unit("kg/site-day"), lambda name: unit(units[name]))


def test_each_conversion_factor_equals_one():
    singles = Context.of().master.singles
    factors = [
        s for key, s in singles.items() if s.table == "constants" and re.search("_per_|hundred|million|_to_", key)
    ]
    assert len(factors) == 15
    for factor in factors:
        assert (factor.value * unit(factor.unit)).to("").magnitude == pytest.approx(1, rel=1e-5), factor.key
    assert (singles["gas_constant"].value * unit(singles["gas_constant"].unit) / UNITS.R).to(
        ""
    ).magnitude == pytest.approx(1, rel=1e-4)
