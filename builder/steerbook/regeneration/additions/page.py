"""The author's page headers and footers, print set-up, protection and view."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence

from steerbook.excel import formula
from steerbook.excel.address import Area, Corner
from steerbook.regeneration.additions.pair import Pair
from steerbook.regeneration.ranges import hull_of
from steerbook.write.parts import markup
from steerbook.write.parts.comments import second_drawing
from steerbook.write.parts.document import Document, Name, Tab
from steerbook.write.parts.markup import ID
from steerbook.write.parts.worksheet import Worksheet
from steerbook.write.theme import theme

AREA, TITLES, FILTER = "_xlnm.Print_Area", "_xlnm.Print_Titles", "_xlnm._FilterDatabase"
_LOOKS = re.compile(r'&"[^"]*"|&K[0-9A-Fa-f+-]{6}|&\d+|\s')
_OUR_FOOTER = "&L&F,&A&RPage&Pof&N"  # without its looks
_FORMAT_1_MARGINS = (0.5, 0.5, 0.5, 0.7)
_OF_THE_VIEW = ("zoomScale", "zoomScaleNormal", "showGridLines")
_PROPERTIES = ("tabColor", "outlinePr", "pageSetUpPr")


def words(sheet: Worksheet) -> tuple[str, ...]:
    """What its headers and footers say, without the font codes that programs add."""
    texts = (_LOOKS.sub("", one.text or "") for one in markup.within(sheet.find("headerFooter"), "*")[1:])
    return tuple(text for text in texts if text.strip("&LCR") and text != _OUR_FOOTER)


def mark(document: Document, sheet: Worksheet, source: Worksheet) -> None:
    sheet.replace("headerFooter", source)
    if picture := source.part.target(source.find("legacyDrawingHF")):
        sheet.refer("legacyDrawingHF", "vmlDrawing", second_drawing(document, picture))


def carry_markings(document: Document, pairs: Sequence[Pair], others: Collection[Worksheet], false: set[str]) -> None:
    """The sheets that are new get the marking that most of the old ones have. `false` ones lose their figures."""
    for text in (text for pair in pairs if pair.name in false for text in pair.old.find("headerFooter")):
        pieces = re.split(r"(&[LCR]|\n)", text.text or "")
        text.text = "".join(piece for piece in pieces if not re.search(r"\d", _LOOKS.sub("", piece)))
    marked = [pair for pair in pairs if words(pair.old)]
    for pair in marked:
        for name in ("headerFooter", "legacyDrawingHF"):
            pair.new.replace(name, pair.old)
    if marked:
        usual = Counter(words(pair.old) for pair in marked).most_common(1)[0][0]
        source = next(pair.old for pair in marked if words(pair.old) == usual)
        for sheet in others:
            mark(document, sheet, source)
    papers = Counter(one.get("paperSize") for pair in pairs if (one := pair.old.find("pageSetup")) is not None)
    if paper := next(iter(papers.most_common(1)), (None,))[0]:
        for sheet in others:
            sheet.ensure("pageSetup").set("paperSize", paper)


def carry_page(pair: Pair) -> None:
    _set_up(pair)
    _breaks(pair)
    _protection(pair)
    for name in ("printOptions", "picture", "customProperties"):
        if pair.old.find(name) is not None:
            pair.new.replace(name, pair.old)
    old, new = (markup.child(sheet.find("sheetViews"), "sheetView") for sheet in (pair.old, pair.new))
    if old is not None:
        new.attrib.update({key: old.get(key) for key in _OF_THE_VIEW if key in old.attrib})


def _set_up(pair: Pair) -> None:
    """Where the layout is new, it decides whatever the author left as it was built."""
    old, new, same = pair.old, pair.new, pair.same_layout
    if (margins := old.find("pageMargins")) is not None:
        sides = tuple(round(float(margins.get(side, 0)), 2) for side in ("left", "right", "top", "bottom"))
        if same or sides != _FORMAT_1_MARGINS:
            new.replace("pageMargins", old)
    if (found := old.find("pageSetup")) is not None:
        ours, upright = dict(new.ensure("pageSetup").attrib), pair.move.old.kind == "page"
        setup = new.replace("pageSetup", old)
        as_built = {
            "orientation": (found.get("orientation") != "landscape") == upright,
            "fitToHeight": found.get("fitToHeight", "1") == str(int(upright)),
            "fitToWidth": found.get("fitToWidth", "1") != "1" or not pair.move.table,
        }
        for key in (key for key, untouched in as_built.items() if untouched and not same):
            setup.attrib.pop(key, None)
            setup.attrib.update({key: ours[key]} if key in ours else {})
        if old.part.target(found) is None:
            setup.attrib.pop(ID, None)
    properties = old.find("sheetPr")
    colours = {colour.lstrip("#") for colour in theme()["tabs"].values()}
    for name in _PROPERTIES if same else ("tabColor", "pageSetUpPr"):
        if (element := markup.child(properties, name)) is not None and element.get("rgb", "")[2:] not in colours:
            markup.remove(markup.child(new.find("sheetPr"), name))
            markup.insert(new.ensure("sheetPr"), markup.copied(element), _PROPERTIES)


def _breaks(pair: Pair) -> None:
    for name, moved in (("rowBreaks", pair.move.row), ("colBreaks", pair.move.column)):
        found = {moved(int(one.get("id", 0)) + 1) - 1: one for one in markup.within(pair.old.find(name), "brk")}
        ours = {int(one.get("id")): one for one in markup.within(pair.new.find(name), "brk")}
        for number, element in sorted((ours | found).items()) if found else ():
            markup.remove(ours.get(number))
            pair.new.ensure(name).append(copy := markup.copied(element))
            copy.set("id", str(number))
            pair.new.ensure(name).set("manualBreakCount", str(len(pair.new.ensure(name))))


def _protection(pair: Pair) -> None:
    found = pair.old.find("sheetProtection")
    if found is None:
        if pair.move.own:  # the author's own cells must stay open to the author
            markup.remove(pair.new.find("sheetProtection"))
    elif pair.same_layout or pair.move.old.kind == "list" or {"password", "hashValue"} & set(found.attrib):
        pair.new.replace("sheetProtection", pair.old)


def page_names(pair: Pair, names: Sequence[Name], tab: Tab, cut: bool) -> Iterator[Name]:
    """The author's print area and titles, for today's `tab`. One that was `cut` left checks off the page."""
    move = pair.move
    for name in (name for name in names if name.scope and name.scope.name == pair.name):
        areas = _areas(name.element.text or "")
        if name.name == AREA and cut:
            pair.notes.add("restored", pair.name, "A print area that cut off the checks is left out.")
        elif name.name == AREA and areas:
            yield _named(AREA, [_printed(pair, area) for area in areas], tab)
        elif name.name == AREA:
            if text := pair.references.rewritten(name.element.text or "", pair.name, "", pair.name):
                name.element.text = text
                yield Name(name.element, tab)
            else:
                pair.notes.lose(pair.name, "The formula of the print area reads cells that today's template lacks.")
        elif name.name == TITLES and areas and (pair.same_layout or not _repeats_our_headings(pair, areas)):
            ends = [
                [Corner(c.row and move.row(c.row), c.column and move.column(c.column)) for c in a[1:]] for a in areas
            ]
            yield _named(TITLES, [Area(None, *corners) for corners in ends], tab)
    if (element := pair.new.find("autoFilter")) is not None and (area := Area.parse(element.get("ref"))):
        name = _named(FILTER, [area], tab)
        name.element.set("hidden", "1")
        yield name


def _repeats_our_headings(pair: Pair, areas: list[Area]) -> bool:
    old = pair.move.old
    last = pair.submission.placement.row(old.name, old.frozen) or 0
    headings = range(last - 2 * (old.kind in ("list", "table")), last + 1)
    return all(area.rows == headings or area.columns == range(1, 2) for area in areas)


def _areas(text: str) -> list[Area]:
    """None, if it is a formula."""
    try:
        references = () if formula.functions(text) else formula.references(text)
    except ValueError:
        return []
    return [area for reference in references if (area := Area.parse(reference))]


def _printed(pair: Pair, area: Area) -> Area:
    """All that it held, and what the template has added, lest a new check be left off the page."""
    move, whole = pair.move, not pair.same_layout and area.rows[0] == area.columns[0] == 1
    hull = hull_of(pair.moved(str(area._replace(sheet=None))) or [area])
    bottom = max(hull.rows[-1], len(move.sheet.rows) * (whole or move.bottom in area.rows))
    right = max(hull.columns[-1], len(move.sheet.widths) * (whole or move.right in area.columns))
    return hull._replace(last=Corner(bottom, right))


def _named(name: str, areas: list[Area], tab: Tab) -> Name:
    element = markup.made("definedName", name=name)
    fixed = (Area(tab.name, *(c._replace(fixed_row=True, fixed_column=True) for c in area[1:])) for area in areas)
    element.text = ",".join(map(str, fixed))
    return Name(element, tab)
