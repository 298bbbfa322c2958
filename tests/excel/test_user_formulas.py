"""Formulas that users type, against LibreOffice and against the rules that Microsoft documents for Excel."""

import io

import openpyxl
import pytest
import xlsxwriter

from steerbook.excel.address import Address
from steerbook.excel.read.workbook import read_book
from steerbook.excel.sandbox import NotComputable, Sandbox
from steerbook.excel.values import CellError
from support.office import convert

DATA = [
    ["kind", "tons", "mixed", "share"],
    ["a", 10, 1, 0.33],
    ["b", 20, "x", 0.56],
    ["a", 40, "3", 0.11],
    ["c", 80, None, "=1/3"],
    ["A", 160, 2, "=100*(1-0.7)"],
]
# By hand. Excel keeps 15 digits, SUMIF takes its shape from the first range, and SUMPRODUCT counts text as 0.
BY_RULE = {
    "100*(1-0.7)": 30,
    "0.7*360": 252,
    "0.33+0.56+0.11": 1,
    "1-0.7-0.3": 0,
    "INT(0.7*360)": 252,
    "ROUNDUP(100*(1-0.7),0)": 30,
    "IF(100*(1-0.7)>30,1,2)": 2,
    "IF(SUM(D2:D4)=1,1,2)": 1,
    "IF(D6<=30,1,2)": 1,
    "D5*3": 1,
    "CEILING(0.1*3,0.1)": 0.3,
    '0.1+0.2&""': "0.3",
    'SUMIF(A2:A6,"a",B2:B3)': 210,
    'SUMIF(A2:A6,"a",B2)': 210,
    'AVERAGEIF(A2:A6,"a",B2)': 70,
    "SUMPRODUCT(B2:B6,C2:C6)": 330,
    'SUMPRODUCT((A2:A6="a")*B2:B6)': 210,
    "GEOMEAN(B2:B4)": 20,
    "_xlfn.LET(_xlpm.x,B2*2,_xlpm.y,B2:B3,_xlpm.x+SUM(_xlpm.y))": 50,
    '_xlfn.XLOOKUP("b",A2:A6,B2:B6)': 20,
    '_xlfn.IFNA(MATCH("z",A2:A6,0),7)': 7,
    "_xlfn.SINGLE(B3)*2": 40,
    'VLOOKUP("c",log[],2,FALSE)': 80,
    "SUM(log[[tons]:[mixed]])": 313,
    "-2^2": 4,
    "50%*B3": 10,
    "{SUM(B2:B3*D2:D3)}": 14.5,
    '{MAX(IF(A2:A5="a",B2:B5))}': 40,
}
_TOO_NEW = ("LET", "XLOOKUP", "SINGLE")  # for some releases of LibreOffice
OTHERS = (
    """
SUM(B:B)|SUM(C2:C6)|AVERAGE(C2:C6)|COUNT(C2:C6)|COUNTA(C2:C6)|COUNTBLANK(C2:C6)|MEDIAN(B2:B6)|PRODUCT(C2:C6)|MIN(C2:C6)
GEOMEAN(C2:C6)|HARMEAN(B2:B6)|STDEV(B2:B6)|_xlfn.STDEV.S(C2:C6)|_xlfn.STDEV.P(B2:B6)|VAR(B2:B6)|AVEDEV(B2:B6)|SUMSQ(C2:C6)
PERCENTILE(B2:B6,0.95)|_xlfn.PERCENTILE.EXC(B2:B6,0.4)|QUARTILE(B2:B6,3)|TRIMMEAN(B2:B6,0.4)|LARGE(B2:B6,2)|SMALL(C2:C6,2)
SLOPE(B2:B4,D2:D4)|INTERCEPT(B2:B4,D2:D4)|RSQ(B2:B4,D2:D4)|CORREL(B2:B4,D2:D4)|FORECAST(0.5,B2:B4,D2:D4)|AVERAGEA(B2:B6)
SUMIFS(B2:B6,A2:A6,"a",B2:B6,">10")|COUNTIF(B2:B6,">="&B3)|COUNTIFS(A2:A6,"<>a")|AVERAGEIFS(B2:B6,A2:A6,"a")
_xlfn.MAXIFS(B2:B6,A2:A6,"a")|_xlfn.MINIFS(B2:B6,A2:A6,"a")|SUMIF(A:A,"a",B:B)|SUMIF(B2:B6,">20")|SUMIF(A2:A6,"a",C2:C6)
SUMPRODUCT(B2:B4*D2:D4)/SUM(B2:B4)|SUMPRODUCT(--(A2:A6="a"),B2:B6)|SUMPRODUCT(B2:B4,1-D2:D4)|SUMPRODUCT(B2:B6)
SUMPRODUCT((B2:B6>10)*(A2:A6<>"c")*B2:B6)|SUMPRODUCT(B2:B3^2)|SUMPRODUCT(ABS(B2:B4-25))|SUMPRODUCT(--ISNUMBER(C2:C6))
SUMPRODUCT(ROUND(D2:D4,1))|SUMPRODUCT(LN(B2:B4))|SUMPRODUCT(B2:B3,{2;-3})|SUMPRODUCT(SQRT(B2:B4))|SUMPRODUCT(INT(D2:D4*10))
SUMPRODUCT(LEN(A2:A4))|SUMPRODUCT(POWER(B2:B4,2))|SUMPRODUCT(EXP(D2:D4))|SUMPRODUCT(1/COUNTIF(A2:A5,A2:A5))
SUMPRODUCT(SUMIF(A2:A6,A2:A3,B2:B6))|SUM(SUMIF(A2:A6,{"a","b"},B2:B6))|SUMPRODUCT(--(LEFT(A2:A4,1)="a"))
{SUM(IF(ISNUMBER(C2:C6),C2:C6*B2:B6,0))}|{EXP(AVERAGE(LN(B2:B4)))}|{AVERAGE(IF(A2:A6="a",B2:B6))}|{SUM(IFERROR(1/(B2:B4-10),0))}
{INDEX(B2:B6,MATCH(1,(A2:A6="a")*(B2:B6>10),0))}|{MIN(IF(B2:B6>10,B2:B6))}
INDEX(B2:B6,MATCH("c",A2:A6,0))|INDEX(A2:D6,2,2)|SUM(INDEX(A2:D6,0,2))|VLOOKUP(45,B2:D6,3)|HLOOKUP("tons",A1:D6,3,0)
LOOKUP(25,B2:B6,D2:D6)|MATCH(50,B2:B6)|CHOOSE(2,B2,B3)|_xlfn.IFS(B2>10,1,TRUE,2)|_xlfn.SWITCH(A3,"a",1,"b",2)|ROWS(B2:B6)
SUBTOTAL(109,B2:B6)|SUBTOTAL(1,B2:B6)|SUM(log[tons])|SUM(IF(B2>1,B2:B3,B4:B5))|SUM(CHOOSE(2,B2:B3,B4:B5))|C5+1|C4+1|IF(C5="",1,2)
IF(C5=0,1,2)|IF(A2="A",1,2)|IF(A2>5,1,2)|IFERROR(1/C5,9)|IFERROR(C3+1,9)|N(C3)|IF(AND(B2>1,OR(B3<1,NOT(B4<1))),1,2)|IF(B2>1,,2)
ROUND(2.675,2)|ROUND(1.005,2)|ROUND(-2.5,0)|ROUND(1250,-2)|ROUNDDOWN(0.7*360,0)|TRUNC(4.35*100)|TRUNC(-2.57,1)|INT(-2.5)
MOD(17,5)|MOD(-17,5)|MOD(5.5,2)|MROUND(17,5)|FLOOR(0.7*360,1)|_xlfn.CEILING.MATH(4.2)|QUOTIENT(17,5)|EVEN(3)|ODD(2)|SIGN(-3)
2^3^2|2*-3|10-2-3|10-(2-3)|100/5/2|100/(5/2)|1E-7*1E+20|LOG(8,2)|LOG(100)|LOG10(B2)|SQRT(B3)|PI()*B2^2|TAN(RADIANS(37))
ATAN2(1,2)|DEGREES(ASIN(0.5))|_xlfn.NORM.S.INV(0.95)|_xlfn.NORM.INV(0.9,10,2)|_xlfn.NORM.DIST(1,0,1,TRUE)|_xlfn.LOGNORM.INV(0.9,0,1)
{SUM(ROUND(B2:B3*{1.11,2.22},0))}|SUM(LARGE(B2:B6,{1,2}))|{SUM(IF(B2:B6>10,IF(A2:A6="a",B2:B6,0),0))}|SUMPRODUCT(MOD(B2:B4,3))
DATE(2026,3,1)|DATE(2026,12,31)-DATE(2026,1,1)+1|NETWORKDAYS(DATE(2026,1,1),DATE(2026,12,31))|YEAR(46000)|EOMONTH(46000,1)
_xlfn.DAYS(46100,46000)|WEEKDAY(46000)|VALUE("12.5")|VALUE(LEFT("55 gal",2))|LEN(1/4)|MID("abcdef",2,3)|UPPER(A2)&" "&B2
CONCATENATE(A2,B2)|_xlfn.CONCAT(A2:A4)|TRIM(" a  b ")|PROPER("wet screen")|FIND("c","abc")|RIGHT(0.7*360,2)
""".replace("\n", "|")
    .strip("|")
    .split("|")
)


def workbook(formulas, stored=""):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        sheet = book.add_worksheet("Mine")
        sheet.add_table("A1:D6", {"name": "log", "columns": [{"header": text} for text in DATA[0]]})
        for number, row in enumerate(DATA[1:], 1):
            sheet.write_row(number, 0, row)
        for number, text in enumerate(formulas, 10):
            sheet.write_formula(number, 5, "{=" + text[1:] if text[0] == "{" else "=" + text, None, stored)
    return data.getvalue()


def computed(formulas):
    sandbox = Sandbox(read_book(workbook(formulas)))
    return {text: sandbox.value_or_error(Address("Mine", row, 6)) for row, text in enumerate(formulas, 11)}


def test_formulas_follow_excels_documented_rules():
    assert computed(BY_RULE) == BY_RULE


@pytest.mark.libreoffice
def test_formulas_give_what_libreoffice_gives(tmp_path):
    formulas = [text for text in (*BY_RULE, *OTHERS) if not any(name in text for name in _TOO_NEW)]
    openpyxl.load_workbook(io.BytesIO(workbook(formulas))).save(tmp_path / "a.xlsx")
    sheet = openpyxl.load_workbook(*convert([tmp_path / "a.xlsx"], tmp_path / "saved"), data_only=True).active
    theirs = {text: sheet.cell(row, 6).value for row, text in enumerate(formulas, 11)}
    theirs = {t: openpyxl.utils.datetime.to_excel(v) if hasattr(v, "year") else v for t, v in theirs.items()}
    ours = computed(formulas)
    near = {text: v if isinstance(v, str) else pytest.approx(v, rel=1e-10) for text, v in theirs.items()}
    wrong = [f"{text} is {ours[text]}, not {theirs[text]}" for text in formulas if ours[text] != near[text]]
    assert not wrong, "\n".join(wrong)


@pytest.mark.parametrize(
    "text", ['INDIRECT("B2")', "OFFSET(B2,1,0)", "RAND()", "[1]Log!A1", "IFERROR(MOD(0.3,0.1),1)", '"1,000"+1']
)
def test_what_cannot_be_computed_is_marked_as_trusted_and_so_is_what_reads_it(text):
    sandbox = Sandbox(read_book(workbook([text, "F11*2", "B2*2"], stored=5)))
    first, second, third = (Address("Mine", row, 6) for row in (11, 12, 13))
    assert [(sandbox.value(at), sandbox.trusted(at)) for at in (second, first, third)] == [
        (10, first),
        (5, first),
        (20, None),
    ]


def test_a_cell_that_an_array_formula_fills_is_computed_whatever_it_stores():
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        sheet = book.add_worksheet("Mine")
        sheet.write_column("A1", [1, 2, 3])
        sheet.write_dynamic_array_formula("B1:B3", "=A1:A3*10")
        sheet.write_formula("C1", "=SUM(_xlfn.ANCHORARRAY(B1))")
    sandbox = Sandbox(read_book(data.getvalue()))
    assert [sandbox.value(Address("Mine", *at)) for at in ((3, 2), (1, 3))] == [30, 60]


def test_text_that_doubles_without_end_is_not_computed_and_an_error_stays_what_it_is():
    doubling = "".join(f"_xlpm.v{n + 1}_,_xlpm.v{n}_&_xlpm.v{n}_," for n in range(60))
    sandbox, at = Sandbox(read_book(workbook([]))), Address("Mine", 9, 9)
    with pytest.raises(NotComputable):
        sandbox.compute(f'_xlfn.LET(_xlpm.v0_,"x",{doubling}_xlpm.v60_)', at)
    assert sandbox.compute("1+1/0", at) == CellError("#DIV/0!")
