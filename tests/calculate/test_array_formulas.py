"""Every function and operator over arrays, against the engine, on every mix of what a cell can hold."""

import itertools
import random
import re

import numpy as np
import pytest

from steerbook.calculate.arrays.formulas import Unsupported, compiled
from steerbook.calculate.arrays.lookups import Span
from steerbook.calculate.arrays.operators import as_stored
from steerbook.calculate.arrays.values import from_table, in_case
from steerbook.excel import formula
from steerbook.excel.engine import Engine
from steerbook.excel.values import CellError, same

ANYTHING = [
    0.0,
    1.0,
    2.0,
    -2.5,
    3.7,
    1e300,
    "withheld",
    "N/A",
    "",
    " ",
    "2",
    "a*",
    True,
    False,
    None,
    CellError("#VALUE!"),
]
SCALAR = """
    x+y; x-y; x*y; x/y; x^y; -x; +x; x%; x&y; x=y; x<>y; x<y; x<=y; x>y; x>=y; x="n/a"; x>"m"; 2<x; "n/a"<>x; (x>1)=y;
    (x>1)+y; ABS(x); EXP(x); INT(x); LN(x); LOG10(x); SQRT(x); POWER(x,y); PI()*x; N(x); NOT(x); AND(x,y); OR(x,y);
    AND(x>1,y>1,TRUE()); OR(x>1,FALSE(),y=2); IF(x,y,"no"); IF(x>1,y); IF(x=y,,y); IFERROR(x/y,y); IFERROR(x,y)&"";
    ISBLANK(x); ISERROR(x); ISLOGICAL(x); ISNUMBER(x); ISTEXT(x); ISLOGICAL(x>1); TRIM(x)=""; TRIM(x&y)=""; TRIM(x);
    LEN(x); LOWER(x); UPPER(x); LEFT(x,2); SEARCH(x,y); SUBSTITUTE(x,y,"-"); VALUE(x); CHOOSE(x,y,"two",3);
    SUM(x,y,1); SUM(x+1,y); SUM(IF(x=1,y,0),1); COUNT(x,y); COUNTA(x,y); MAX(x,y); MIN(x,y,3); AVERAGE(x,y);
    MEDIAN(x,y,1); MAX(x*2,y); SUM({1,2},x); INDEX({"a","b"},x); MATCH(x,{"n/a","b"},0)
"""
OVER_COLUMNS = """
    SUM(t[a]); COUNT(t[a],t[b]); COUNTA(t[a]); MAX(t[a]); MIN(t[a],x); AVERAGE(t[a]); MEDIAN(t[a]); ROWS(t[a])+x;
    LARGE(t[b],2); SMALL(t[b],ROUND(N(x),0)); SUMPRODUCT(t[a],t[b]); INDEX(t[a],x+5*(N(x)<1)); INDEX(t[a],2,1);
    SUM(INDEX(t[a],0)); SUM(INDEX(t[b],1):INDEX(t[b],3)); MATCH(x,t[a],0); MATCH("WITH*",t[a],0); MATCH(2,t[a],0);
    MATCH(x,t[rising]); MATCH(x,t[rising],1); MATCH(x,t[falling],-1); INDEX(t[b],MATCH(x,t[a],0));
    COUNTIF(t[a],x); COUNTIF(t[a],"withheld"); COUNTIF(t[a],"?*"); COUNTIF(t[a],">1"); COUNTIF(t[a],"<>2");
    COUNTIF(t[a],"<>n/a"); COUNTIF(t[a],""); COUNTIF(t[a],"<>"); COUNTIF(t[a],"a~*"); COUNTIF(t[a],TRUE);
    COUNTIF(t[b],">"&x); COUNTIF(t[b],"<="&x); COUNTIF(t[a],"="&x); COUNTIF(t[a],"<>"&x); COUNTIF(x,"with*");
    COUNTIFS(t[a],x,t[b],">1"); SUMIF(t[b],">=1"); SUMIF(t[a],x,t[b]);
    SUMIFS(t[b],t[a],"*a*",t[b],"<"&y); AVERAGEIF(t[b],">1"); AVERAGEIF(t[a],x,t[b])
"""
ROUNDING = "ROUND(x,y); ROUNDUP(x,y); ROUNDDOWN(x,y); ROUNDUP(ROUND(x,9),0); MOD(x,y)"
ROWS = 4
SORTED = {"t[rising]": [0.0, 2.0, 2.0, 3.0], "t[falling]": [3.0, 2.0, 1.0, 0.0]}


def listed(formulas):
    return [text.strip() for text in formulas.split(";")]


class Cells:
    """Each cell is an array over the cases, or a plain value if there is one case."""

    def __init__(self, cases):
        self.cases, self.shared = cases, {}

    def _across(self, values):
        return values[0] if len(values) == 1 else from_table(values, np.arange(len(values)))

    def value(self, reference):
        return self._across([case[reference] for case in self.cases])

    def span(self, reference):
        if reference in SORTED:
            return Span(SORTED[reference])
        if "[" not in reference:
            return Span.of([self.value(name) for name in reference.split(":")])
        cells = [self._across([case[reference][row] for case in self.cases]) for row in range(ROWS)]
        return Span(self.cases[0][reference], dict(enumerate(cells)) if self.cases[1:] else {})


def by_engine(text, cases):
    engine = Engine([0])
    for number, case in enumerate(cases):
        top = 1 + number * ROWS
        places = {"x": f"A{top}", "y": f"A{top + 1}"}
        columns = {"": [case["x"], case["y"]]} | {key: cells for key, cells in (case | SORTED).items() if "[" in key}
        for column, (key, cells) in enumerate(columns.items(), 1):
            places[key] = f"{chr(64 + column)}{top}:{chr(64 + column)}{top + ROWS - 1}"
            for row, value in enumerate(cells, top):
                if value is not None:
                    engine.set_value(0, row, column, value)
        engine.set_formulas(0, top, 9, [formula.rewrite(text, lambda name, places=places: places.get(name, name))])
    engine.calculate()
    return [engine.value(0, 1 + number * ROWS, 9) for number in range(len(cases))]


def differences(text, cases):
    function, _ = compiled(text)
    with np.errstate(all="ignore"):
        together = as_stored(function(Cells(cases)))
        alone = [as_stored(function(Cells([case]))) for case in cases]
    return [
        (case, found, expected)
        for number, (case, expected) in enumerate(zip(cases, by_engine(text, cases), strict=True))
        for found in (in_case(together, number), alone[number])
        if not same(found, expected, 1e-12) or type(found) is not type(expected)
    ]


def test_every_function_that_a_template_may_use_is_tried():
    assert set(re.findall(r"([A-Z0-9]+)\(", SCALAR + OVER_COLUMNS + ROUNDING)) | {"ROW"} == formula.FUNCTIONS


@pytest.mark.parametrize("text", listed(SCALAR))
def test_a_function_of_single_cells_gives_what_the_engine_gives(text):
    pairs = itertools.product(ANYTHING, ANYTHING if "y" in text else [None])
    assert differences(text, [{"x": x, "y": y} for x, y in pairs]) == []


@pytest.mark.parametrize("text", listed(OVER_COLUMNS))
def test_a_function_of_columns_gives_what_the_engine_gives(text, exhaustive):
    rng, numbers = random.Random(15), [0.0, 1.0, 2.0, -2.5, 3.7, "withheld", None]
    cases = [
        {"x": x, "y": 3.0, "t[a]": rng.choices(ANYTHING, k=ROWS), "t[b]": rng.choices(numbers, k=ROWS)}
        for x in ANYTHING * (30 if exhaustive else 6)
    ]
    assert differences(text, cases) == []


@pytest.mark.parametrize("text", listed(ROUNDING))
def test_rounding_goes_by_fifteen_digits_as_in_the_engine(text):
    rng = random.Random(15)
    halves = [
        2.5,
        -2.5,
        1.005,
        2.675,
        0.285,
        1250.0,
        0.1 + 0.2,
        0.7 * 360,
        4.35,
        1.1,
        2.4999999999999996,
        0.0,
        1e14 / 3,
    ]
    numbers = [*halves, *(round(10 ** rng.uniform(-6, 9), rng.randrange(12)) for _ in range(60))]
    assert differences(text, [{"x": x, "y": y} for x in numbers for y in (-2.0, 0.0, 1.0, 2.0, 9.0)]) == []


def test_what_cannot_be_done_for_many_cases_is_refused_and_not_guessed():
    with pytest.raises(Unsupported, match="arithmetic on a range"):
        compiled("SUM({1,2}*x)")
