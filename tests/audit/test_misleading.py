"""A reader is shown something else than the cells hold; and the harmless things that look much the same."""

import re

import pytest
from openpyxl.comments import Comment
from openpyxl.formatting.rule import CellIsRule, ColorScaleRule, FormulaRule, IconSetRule, Rule
from openpyxl.styles import Alignment, Color, Font, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat

from steerbook.audit import masks
from steerbook.audit.submission import Submission
from steerbook.template.context import Context
from support.office import convert
from support.workbooks import Rows, accusations, cell, editing, pack, parts, rename_sheet, sheet_part, verified

LABEL = "Release from spent dyebath"


def warned(path):
    found = verified(path)
    assert (found.verdict, {code for code, _ in accusations(found)} - {"hidden-content"}) == ("verified", set())
    return sorted(at for _, at in accusations(found))


def on_summary(book, label="=INDEX(releases[source],4)"):
    """The release from the spent dyebath, unless another row is asked for."""
    return next(row[1] for row in book["Summary"].iter_rows() if row[0].value == label)


def test_a_sheet_named_like_ours_is_found_and_other_added_sheets_are_not(mill):
    twins = ["Summary ", "\u00a0Results", "Summ\u0430ry", "lnputs", "Releases.", "About\u200b"]
    with editing(mill) as book:
        for name in (*twins, "Summary 2025", "Input", "My results", "Ranges"):
            book.create_sheet(name, 0)["A1"] = "Notes"
        book.move_sheet(book.copy_worksheet(book["Summary"]), -len(book.sheetnames))
    assert warned(mill) == sorted(twins)


@pytest.mark.parametrize(("name", "place", "found"), [("Overview", 0, True), ("Summary", 9, True), ("2025", 9, False)])
def test_a_copy_of_the_summary_with_another_figure_is_found_in_front_or_under_its_name(mill, name, place, found):
    with editing(mill) as book:
        twin, at = book.copy_worksheet(book["Summary"]), on_summary(book).coordinate
        rename_sheet(book, "Summary", "First page")
        twin.title, twin[at] = name, 2.56
        book.move_sheet(twin, place - book.index(twin))
    assert warned(mill) == [name] * found


def drawn(path, *things):
    """Each thing is a first and a last (row, column), counted from 1, and the XML of a shape on the Summary."""

    def pin(tag, row, column):
        cells = f"<xdr:col>{column - 1}</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>{row - 1}</xdr:row>"
        return f"<xdr:{tag}>{cells}<xdr:rowOff>0</xdr:rowOff></xdr:{tag}>"

    anchors = "".join(
        f"<xdr:twoCellAnchor>{pin('from', *first)}{pin('to', last[0] + 1, last[1] + 1)}{xml}<xdr:clientData/>"
        "</xdr:twoCellAnchor>"
        for first, last, xml in things
    )
    contents, part = parts(path), "xl/drawings/drawing1.xml"
    return pack(path, contents | {part: contents[part].replace(b"</xdr:wsDr>", f"{anchors}</xdr:wsDr>".encode())})


def shape(fill, text=""):
    about = '<xdr:nvSpPr><xdr:cNvPr id="9" name="Box"/><xdr:cNvSpPr/></xdr:nvSpPr>'
    words = f"<xdr:txBody><a:bodyPr/><a:p><a:r><a:t>{text}</a:t></a:r></a:p></xdr:txBody>"
    return f'<xdr:sp>{about}<xdr:spPr><a:prstGeom prst="rect"/>{fill}</xdr:spPr>{words}</xdr:sp>'


WHITE, CLEAR = '<a:solidFill><a:srgbClr val="FFFFFF"/></a:solidFill>', "<a:noFill/>"
PICTURE = '<xdr:pic><xdr:nvPicPr><xdr:cNvPr id="8" name="Logo"/></xdr:nvPicPr></xdr:pic>'


def test_what_lies_over_a_result_is_found_and_a_logo_a_ring_and_a_note_beside_it_are_not(mill, tmp_path):
    with editing(mill, tmp_path / "unused.xlsx") as book:
        row = on_summary(book).row
    over = [(row - 1, shape(WHITE)), (row, shape(CLEAR, "2.56")), (row + 1, PICTURE)]
    harmless = [
        ((1, 1), (5, 1), PICTURE),
        ((row, 2), (row, 2), shape(CLEAR)),
        ((row, 8), (row, 11), shape(WHITE, "Why?")),
    ]
    drawn(mill, *(((at, 2), (at, 2), xml) for at, xml in over), *harmless)
    assert warned(mill) == sorted(f"Summary!B{at}" for at, _ in over)


def test_other_words_over_a_unit_or_a_label_are_found(mill, tmp_path):
    with editing(mill, tmp_path / "unused.xlsx") as book:
        row, daily = on_summary(book).row, on_summary(book, "Chemical used in a year").row
    drawn(mill, ((daily, 3), (daily, 3), PICTURE), ((row, 1), (row, 1), shape(WHITE, "Limit")))
    assert warned(mill) == sorted([f"Summary!C{daily}", f"Summary!A{row}"])


@pytest.mark.parametrize(("column", "shown", "found"), [(1, True, True), (1, False, False), (9, True, False)])
def test_a_note_is_found_only_if_it_stays_open_over_a_result(mill, column, shown, found):
    with editing(mill) as book:
        result = on_summary(book)
        result.comment = Comment("2.56", "An assessor")
    contents, part = parts(mill), "xl/drawings/commentsDrawing1.vml"
    place = f"<Anchor>{column}, 0, {result.row - 1}, 0, {column + 1}, 0, {result.row}, 0</Anchor>{'<Visible/>' * shown}"
    pack(mill, contents | {part: contents[part].replace(b'ObjectType="Note">', f'ObjectType="Note">{place}'.encode())})
    assert warned(mill) == [f"Summary!{result.coordinate}"] * found


def test_a_figure_is_found_that_is_indented_away_or_lost_in_a_dark_fill_or_a_thin_row(mill):
    with editing(mill) as book:
        (first, _), (second, _), (third, _), (fourth, _), *_ = cells = figures(book)
        first.alignment, second.fill = Alignment("left", indent=60), PatternFill("solid", fgColor="000000")
        second.font = Font(color="17405C")
        for one, colour in ((third, "000000"), (fourth, "63BE7B")):
            scale = ColorScaleRule(start_type="min", start_color="FFEB84", end_type="max", end_color=colour)
            one.parent.conditional_formatting.add(one.coordinate, scale)
    contents, part = parts(mill), "xl/worksheets/sheet1.xml"
    pack(mill, contents | {part: re.sub(rb'<row r="17"[^>]*>', b'<row r="17" ht="0.5">', contents[part])})
    assert warned(mill) == sorted(["Summary!A17", *(at for _, at in cells[:3])])


def test_a_copy_of_the_summary_is_found_that_computes_another_figure_and_that_the_file_opens_on(mill):
    with editing(mill) as book:
        twin = book.copy_worksheet(book["Summary"])
        twin.title, twin[on_summary(book).coordinate], book.active = "Overview", "=dyebath_release/10", twin
    assert warned(mill) == ["Overview"]


def with_chart(path, change):
    contents = parts(path)
    xml = contents["xl/charts/chart1.xml"].decode()
    assert change(xml) != xml
    return pack(path, contents | {"xl/charts/chart1.xml": change(xml).encode()})


def typed(xml):
    figures = '<c:val><c:numLit><c:ptCount val="1"/><c:pt idx="0"><c:v>2.56</c:v></c:pt></c:numLit></c:val>'
    return re.sub(r"<c:val>.*?</c:val>", figures, xml, count=1)


def repointed(xml):
    return re.sub(r"(<c:val><c:numRef><c:f>)[^<]*", r"\1Summary!$K$1:$K$5", xml, count=1)


def retitled(xml):
    return re.sub(r"<a:t>[^<]*", "<a:t>Ours", xml)


def ending_at(xml, end):
    return re.sub(r"(<c:valAx>.*?<c:scaling>.*?)</c:scaling>", rf'\1<c:max val="{end}"/></c:scaling>', xml)


THOUSANDS = '<c:dispUnits><c:builtInUnit val="thousands"/></c:dispUnits></c:valAx>'


def labelled(xml):
    text = "<c:tx><c:rich><a:p><a:r><a:t>2.56</a:t></a:r></a:p></c:rich></c:tx>"
    return xml.replace("<c:cat>", f'<c:dLbls><c:dLbl><c:idx val="0"/>{text}</c:dLbl></c:dLbls><c:cat>', 1)


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (typed, "plots typed figures"),
        (repointed, "plots Summary!$K$1:$K$5"),
        (lambda xml: retitled(repointed(xml)), "plots Summary!$K$1:$K$5"),
        (lambda xml: re.sub(r"(<c:cat><c:\w+><c:f>)[^<]*", r"\1Summary!$K$1:$K$5", xml), "takes the names"),
        (labelled, 'typed label "2.56"'),
        (lambda xml: xml.replace("</c:valAx>", THOUSANDS), "in other units"),
        (lambda xml: ending_at(xml, 5), "ends at 5, and cuts off a figure of 25.6"),
        (lambda xml: xml.replace('<c:min val="0"/>', '<c:min val="20"/>'), "starts at 20, and hides a figure of 0.512"),
        (lambda xml: retitled(xml).replace("Ours", "In all 295 kg/yr"), "the figure 295"),
        (lambda xml: ending_at(retitled(xml), 30), None),
    ],
)
def test_a_chart_of_ours_that_plots_something_else_is_found(mill, change, said):
    findings = verified(with_chart(mill, change)).findings
    assert [(f.sheet, said in f.message) for f in findings] == [("Summary", True)] * bool(said)


def test_an_own_chart_of_own_figures_is_not_accused(mill):
    from openpyxl.chart import BarChart, Reference

    with editing(mill) as book:
        sheet, chart = book["Summary"], BarChart()
        sheet["K1"], sheet["K2"] = 1, 2
        chart.add_data(Reference(sheet, 11, 1, 11, 2))
        sheet.add_chart(chart, "K4")
    assert warned(mill) == []


def test_a_print_area_that_leaves_out_checks_is_found_and_one_that_leaves_out_sources_is_not(mill):
    with editing(mill) as book:
        last = on_summary(book, "Checks").row
        book["Summary"].print_area = f"A1:H{last - 1}"
        book["Inputs"].print_area, book["Releases"].print_area = "A1:F200", "A1:G200"
    assert warned(mill) == [f"Summary!B{last + 2}"]


def test_a_page_header_with_another_figure_is_found_and_markings_dates_and_true_figures_are_not(mill):
    texts = {
        "Summary": "Dyebath: 2.56 kg/site-day",
        "Releases": f"{LABEL} = 2.56",
        "Results": "Total: 1,234",
        "Facility": "Spent dyebath: 2.56",
        "Inputs": "CONFIDENTIAL. Permit 2026-114, rev. 3, 12 March 2026, 40 CFR 720. Release 2.1, page &P of &N",
        "About": "Dyebath 25.6 kg/site-day of 10,000 kg/yr; limit 50 kg/site-day; Emissions: 2026",
    }
    with editing(mill) as book:
        for name, text in texts.items():
            part = book[name].oddFooter.center if name == "Results" else book[name].oddHeader.left
            part.text, part.size = text, 14
    assert warned(mill) == ["Facility", "Releases", "Results", "Summary"]


def test_a_page_header_may_use_another_mass_but_not_the_figure_of_something_else(quarry):
    texts = {  # PM10 is 4,054.7 lb/yr and 2.97 lb/h, of which 405 lb/yr are silica
        "Summary": "PM10: 2.03 tons/yr, or 1,839 kg per year. PM10: 2.97 lb/h, TSP = 3.37 tpy",
        "Inputs": "PM10 = 405 pounds per year",
        "Screens": "PM10: 0.2 tpy",
        "Totals": "Dust 2.97 lb/yr",
        "About": "Dust 4,055 kg/yr",
    }
    with editing(quarry) as book:
        for name, text in texts.items():
            book[name].oddHeader.left.text = text
    assert warned(quarry) == ["About", "Inputs", "Screens", "Totals"]


def test_a_table_may_be_printed_without_its_spare_rows_but_not_without_a_filled_one(quarry):
    with editing(quarry) as book:
        screens, substances = Rows(book, "screens"), Rows(book, "substances")
        screens.sheet.print_area = f"A1:L{screens.header + 5}"
        substances.sheet.print_area = f"A1:E{substances.last - 3}"
        for number in range(5, len(screens) + 1):
            screens.sheet.row_dimensions[screens.header + number].hidden = True
    assert warned(quarry) == [f"Screens!A{screens.header + 5}", f"Totals!B{substances.last - 2}"]
    assert f"Row {screens.header + 5} is hidden" in str(verified(quarry).findings)


def figures(book):
    """Computed numbers above 1, each of which can take another format."""
    names = "dyebath_release cleaning_release Qchem_site_day Qchem_from_fabric TIMEoperating_days Qchem_yr Vfabric"
    found = [cell(book, name) for name in f"{names} total_release_annual unloading_dermal_high".split()]
    return [(one, f"{one.parent.title}!{one.coordinate}") for one in (*found, on_summary(book))]


def test_text_in_the_colour_of_its_background_is_found_however_the_colour_is_given(mill):
    fonts = [Color(indexed=9), Color(indexed=1), Color(indexed=65), Color(theme=1, tint=1.0), "FEFEFE", "EEF4F8"]
    with editing(mill) as book:
        cells = figures(book)
        for (one, _), colour in zip(cells, fonts, strict=False):
            one.font = Font(color=colour)
        cells[6][0].fill = PatternFill("solid", fgColor=Color(indexed=8))
        cells[7][0].font, cells[8][0].number_format, cells[9][0].number_format = (
            Font("Wingdings"),
            "[White]0",
            "[Color2]0.0",
        )
    assert warned(mill) == sorted(at for _, at in cells)


def test_a_conditional_format_is_found_where_it_applies_and_masks(mill):
    white, black = Font(color="FFFFFF"), PatternFill(bgColor="111111")

    def number(code, test):
        return Rule("expression", dxf=DifferentialStyle(numFmt=NumberFormat(200 + len(code), code)), formula=[test])

    masking = [
        FormulaRule(["TRUE"], font=white),
        CellIsRule("between", ["1", "2"], font=Font(color=Color(theme=0))),
        FormulaRule(['INDIRECT("A1")<>""'], fill=black),
        number('[<1000]"2.56";0.0', "1=1"),
        IconSetRule("3Arrows", "num", [0, 1, 2], showValue=False),
    ]
    harmless = [
        CellIsRule("lessThan", ["0"], font=white),
        FormulaRule(["TRUE"], font=white, fill=black),
        FormulaRule(["TRUE"], fill=PatternFill(bgColor="FFFF00")),
        number("0.0,,", "FALSE"),
    ]
    with editing(mill) as book:
        cells = figures(book)
        for (one, _), rule in zip(cells, masking + harmless, strict=False):
            one.parent.conditional_formatting.add(one.coordinate, rule)
    assert warned(mill) == sorted(at for _, at in cells[: len(masking)])


def test_our_own_rounding_is_found_where_it_asks_another_cell(mill):
    with editing(mill) as book:
        share, volume = cell(book, "Ffixation"), cell(book, "Qchem_yr").coordinate
        style = DifferentialStyle(numFmt=NumberFormat(200, "#,##0"))
        rule = Rule("expression", dxf=style, formula=[f"AND(N({volume})>=1,N({volume})=INT(N({volume})))"])
        share.parent.conditional_formatting.add(share.coordinate, rule)
    assert warned(mill) == [f"Inputs!{share.coordinate}"]


def test_our_own_rules_use_up_none_of_the_tries_that_a_masking_one_needs(built, monkeypatch):
    tried = []
    monkeypatch.setattr(masks, "_applies", lambda rule, at, _: tried.append(at))
    assert (list(masks.masking(Submission(built("assessment-example"), Context()))), tried) == ([], [])


def test_a_conditional_format_in_the_form_of_excel_2010_is_read_too(mill):
    spaces = 'xmlns:x14="http://schemas.microsoft.com/office/spreadsheetml/2009/9/main" xmlns:xm="urn:xm"'
    rule = '<x14:cfRule type="expression"><xm:f>Qchem_yr>1</xm:f><x14:dxf><font><color theme="0"/></font></x14:dxf>'
    block = (
        f"<x14:conditionalFormatting {spaces}>{rule}</x14:cfRule><xm:sqref>C1:C9</xm:sqref></x14:conditionalFormatting>"
    )
    contents = parts(mill)
    part = sheet_part(contents, "By source")
    xml = contents[part].replace(b"</worksheet>", f"<extLst><ext>{block}</ext></extLst></worksheet>".encode())
    assert warned(pack(mill, contents | {part: xml})) == ["By source!C6"]


def test_formats_that_print_another_unit_or_other_words_are_found(mill):
    with editing(mill) as book:
        cells = figures(book)[:4]
        for (one, _), code in zip(cells, ['0.0" g/site-day"', "0.0*0", '0.0"%"', '0.0" thousand"'], strict=True):
            one.number_format = code
        cell(book, "state_message").number_format = ';;;"All is well"'
        banner = cell(book, "state_message").coordinate
    findings = verified(mill).findings
    assert sorted(f.place for f in findings) == sorted([f"Summary!{banner}", *(at for _, at in cells)])
    assert not [f.message for f in findings if '""' in f.message]


def test_an_added_total_is_found_only_where_it_disagrees(quarry):
    results = verified(quarry).results
    tons, pm10 = (sum(row[key] for row in results["screens"]) for key in ("tons_per_year", "pm10_lb_yr"))
    with editing(quarry) as book:
        rows = Rows(book, "screens")
        first, second, third = (rows(n, "pm10_lb_yr").coordinate for n in (0, 1, 4))
        totals = [
            {"name": "Total", "tons_per_year": tons, "moisture_percent": 2, "pm10_lb_yr": round(pm10)},
            {
                "name": "TOTAL:",
                "tons_per_year": "=SUBTOTAL(109,screens[tons_per_year])",
                "pm10_lb_yr": f"=SUM({first}:{third})",
            },
            {"tons_per_year": tons},
            {"name": "Average", "tons_per_year": tons / 5},
            {"name": "Total in tons", "pm10_lb_yr": pm10 / 2000},
            {"name": "Subtotal, north line", "pm10_lb_yr": f"={first}+{second}"},
            {"name": "Total", "pm10_lb_yr": "=SUBTOTAL(104,screens[pm10_lb_yr])"},
            {"name": "Total, filters", "pm10_lb_yr": '=SUMIF(screens[control],"*filter",screens[pm10_lb_yr])'},
            {"name": "Total of the screens", "tons_per_year": tons, "pm10_lb_yr": pm10 / 2},
            {"name": "Total", "pm10_lb_yr": f"={first}+{second}"},
            {"name": "Total", "tons_per_year": tons - 100_000},
            {"name": "Total", "pm10_lb_yr": f"=SUBTOTAL(109,{second}:{third})"},
            {"name": "Total in kg", "pm10_lb_yr": pm10 / 2000},
        ]
        for number, values in enumerate(totals, len(rows) + 1):
            rows.fill(number, values)
        rows.fill(len(rows), {"pm10_lb_yr": 2055, "tsp_lb_yr": round(results["total_tsp_lb_yr"])})
        wrong = [
            *(rows(len(rows) + n, "pm10_lb_yr") for n in (0, 9, 10, 12, 13)),
            rows(len(rows) + 11, "tons_per_year"),
        ]
    assert warned(quarry) == sorted(f"Screens!{one.coordinate}" for one in wrong)
    assert verified(quarry).results == results


@pytest.mark.parametrize("label", ["Total", None])
def test_a_wrong_total_under_a_fixed_table_is_found(mill, label):
    with editing(mill) as book:
        rows = Rows(book, "releases")
        rows.fill(len(rows), {"source": label, "daily": 3.1})
    assert warned(mill) == [f"By source!{rows(len(rows), 'daily').coordinate}"]


def test_a_total_that_the_table_has_drawn_in_is_said_to_count_as_an_entry(quarry):
    with editing(quarry) as book:
        rows = Rows(book, "screens")
        rows.fill(5, {"name": "Total", "tons_per_year": 900_000, "percent_fines": 10, "moisture_percent": 2})
    assert warned(quarry) == [f"Screens!{rows(5, 'name').coordinate}"]


@pytest.mark.libreoffice
def test_what_misleads_is_still_found_after_a_save_by_libreoffice(mill, tmp_path):
    with editing(mill, tmp_path / "unused.xlsx") as book:
        row = on_summary(book).row
    with_chart(drawn(mill, ((row, 2), (row, 2), shape(WHITE, "2.56"))), repointed)
    assert warned(*convert([mill], tmp_path / "saved")) == warned(mill) != []
