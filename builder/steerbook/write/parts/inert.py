"""A workbook stripped of all that could run, or reach outside it. It opens as a local file, without Protected View."""

from functools import lru_cache

from steerbook.excel import formula
from steerbook.write.parts import markup
from steerbook.write.parts.cells import Cell
from steerbook.write.parts.document import Document
from steerbook.write.parts.drawing import drawn_on
from steerbook.write.parts.formulas import holders, links_elsewhere, may_hold_formulas
from steerbook.write.parts.markup import Element
from steerbook.write.parts.package import Link, Part
from steerbook.write.parts.worksheet import CONTAINERS, Worksheet

# Whatever is not listed goes, so that a kind which we have not heard of goes too.
_HARMLESS = frozenset(
    "officeDocument core-properties extended-properties custom-properties classificationlabels styles theme "
    "sharedStrings person drawing chart chartEx chartStyle chartColorStyle chartUserShapes themeOverride image table "
    "comments threadedComment vmlDrawing".split()
)
_OF_THE_WORKBOOK = (
    "externalReferences pivotCaches functionGroups webPublishing webPublishObjects workbookProtection fileSharing "
    "customWorkbookViews extLst"
).split()
_OF_A_SHEET = (
    "oleObjects controls customProperties webPublishItems dataConsolidate smartTags customSheetViews "
    "legacyDrawingHF drawingHF picture sheetProtection protectedRanges"
).split()
_OF_A_QUERY = ("tableType", "connectionId", "queryTableFieldId", "uniqueName")
_RULES = ("cfRule", "dataValidation", "sparklineGroup", "hyperlink", "numRef", "strRef", "multiLvlStrRef")
_OF_A_SERIES = ("tx", "cat", "val", "xVal", "yVal", "bubbleSize", "plus", "minus")
_OUTWARD = ("|", "\\", "://", "'#$")  # another program, a path, an address, or LibreOffice's way to name a file
_FUNCTIONS = formula.FUNCTIONS | frozenset(
    "AVERAGEIFS CEILING COLUMN COLUMNS CONCATENATE COUNTBLANK DATE FIND FLOOR HLOOKUP ISNA LOG LOOKUP MID NA PRODUCT "
    "RIGHT SUBTOTAL TEXT VLOOKUP".split()
)


@lru_cache(maxsize=1024)
def is_plain(text: str) -> bool:
    if any(sign in text for sign in _OUTWARD) or links_elsewhere(text):
        return False
    try:
        tokens = formula.tokens(text) if "(" in text or "[" in text else ()
    except ValueError:
        return False
    other_file = any(kind == "reference" and "[" in word.rpartition("!")[0] for word, kind in tokens)
    return not other_file and all(word[:-1].upper() in _FUNCTIONS for word, kind in tokens if kind == "call")


def make_inert(document: Document) -> None:
    document.drop_macros()
    document.names = [name for name in document.names if is_plain(name.element.text or "") and not _runs(name.element)]
    for element in [one for one in document.main.xml if markup.name_of(one) in (*_OF_THE_WORKBOOK, "AlternateContent")]:
        markup.remove(element)
    sheets = {tab.part: tab.sheet for tab in document.tabs}
    for sheet in sheets.values():
        _sheet(sheet)
    for start in (document.root, *sheets):
        for part in start.reach():
            _part(part, sheets[part].root if part in sheets else part.xml if may_hold_formulas(part.type) else None)


def _runs(name: Element) -> bool:
    return "auto_" in name.get("name", "").lower() or bool({"function", "xlm", "vbProcedure"} & set(name.attrib))


def _is_active(link: Link) -> bool:
    return link.kind not in _HARMLESS or not isinstance(link.target, Part) or link.external


def _sheet(sheet: Worksheet) -> None:
    shared: dict[str, bool] = {}

    def change(_row: int, _column: int, cell: Cell) -> Cell:
        text, attributes = cell.formula or ("", {})
        plain = is_plain(text)
        if attributes.get("t") == "shared":
            plain = shared.setdefault(attributes.get("si", ""), plain) and plain
        return (
            cell
            if plain
            else cell.without_formula()
            if cell.has_value
            else cell.without_formula().with_value(f"={text}")
        )

    sheet.cells.edit_formulas(change)
    sheet.cells.drop_metadata()
    for element in [*markup.within(sheet.root, *_OF_A_SHEET), *sheet.root.findall("{*}AlternateContent")]:
        for one, key in markup.link_attributes(element):
            sheet.part.links.pop(one.get(key), None)
        markup.remove(element)
    for extension in markup.within(sheet.find("extLst"), "ext"):
        if any(markup.link_attributes(extension)):
            markup.discard(extension, CONTAINERS)
    for drawn in drawn_on(sheet):
        lost = any(_is_active(link) for link in drawn.links if link.kind != "hyperlink")
        if (
            lost
            or drawn.kind == "form control"
            or markup.within(drawn.element, "slicer", "timeslicer", "webextensionref")
        ):
            drawn.remove()


def _part(part: Part, root: Element) -> None:
    part.unlink(_is_active)
    if root is None:
        return
    for element, key in list(markup.link_attributes(root)):
        if element.get(key) not in part.links:
            if markup.name_of(element) in ("pageSetup", "blip"):
                del element.attrib[key]
            else:
                markup.discard(element, CONTAINERS)
    for holder in [holder for holder in holders(root) if not is_plain(holder.text)]:
        around = [one for one in (holder.element, *holder.element.iterancestors()) if markup.name_of(one) in _RULES]
        if around:
            markup.discard(around[0], (*CONTAINERS, *_OF_A_SERIES))
        elif holder.attribute:
            del holder.element.attrib[holder.attribute]
        else:
            markup.remove(holder.element)
    for element in markup.within(root, "xmlColumnPr"):
        markup.remove(element)
    for element in root.iter():
        for key in {"macro", *_OF_A_QUERY} & set(element.attrib):
            del element.attrib[key]
