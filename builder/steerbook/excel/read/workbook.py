"""From bytes to a Book. Nothing in the file is run, and no link is followed."""

from collections.abc import Collection
from functools import lru_cache
from pathlib import Path
from xml.etree.ElementTree import Element

from steerbook.excel.address import Area, TableArea
from steerbook.excel.formula import is_oversized
from steerbook.excel.read.book import Book, Comment, DefinedName, FoundSheet
from steerbook.excel.read.deferred import DeferredSheet, SharedStrings
from steerbook.excel.read.drawing import read_drawing
from steerbook.excel.read.legacy import read_legacy_drawing
from steerbook.excel.read.package import DAMAGED, SAVE_AS, Package, Unreadable, damage_reported, load, local
from steerbook.excel.read.rows import read_sheet
from steerbook.excel.read.sheet import TRUE, oversized, rich_text, unescape
from steerbook.excel.read.styles import Styles

_styles = lru_cache(maxsize=4)(Styles)  # for the workbooks of a batch


def read_book(source: Path | bytes, without: Collection[str] = (), *, lazily: bool = False) -> Book:
    """Raises Unreadable with the cause and the cure. The sheets named in `without` are left empty.

    A large sheet is read on first use, and with `lazily` every sheet is.
    """
    with damage_reported():
        return _book(Package(source if isinstance(source, bytes) else load(source)), without, lazily)


def _within(root: Element, tag: str) -> list[Element]:
    return list(root.iter(root.tag[: root.tag.find("}") + 1] + tag))


def _book(package: Package, without: Collection[str], lazily: bool) -> Book:
    main = next((part for kind, part in package.relations("").values() if kind == "officeDocument"), "")
    if main.endswith(".bin"):
        raise Unreadable("It is a binary workbook (.xlsb). " + SAVE_AS)
    root = package.root(main) if main in package.parts else None
    if root is None or local(root.tag) != "workbook":
        raise Unreadable("It is a zip archive or another kind of document, not a workbook. Ask for the .xlsx file.")
    links = package.relations(main)
    by_kind = {kind: part for kind, part in links.values() if part in package.parts}
    entries = [(e, links[next(v for k, v in e.attrib.items() if k.endswith("}id"))][1]) for e in _within(root, "sheet")]
    if len({part for _, part in entries}) < len(entries):
        raise Unreadable(DAMAGED)
    text_parts = [by_kind["sharedStrings"]] if "sharedStrings" in by_kind else []
    package.weigh(text_parts + [part for _, part in entries])

    string = SharedStrings(package, text_parts).__getitem__
    sheets: dict[str, FoundSheet] = {}
    tables: dict[str, TableArea] = {}
    for entry, part in entries:
        sheet = FoundSheet(unescape(entry.attrib["name"]), entry.get("state", "visible") != "visible", part=part)
        tables |= _attachments(package, part, sheet)
        if sheet.name not in without and package.is_small(part) and not lazily:
            sheet = read_sheet(package, sheet, string)
        elif sheet.name not in without:
            sheet = DeferredSheet(sheet, package, string)
        sheets[sheet.name] = sheet

    settings = next((element.attrib for element in _within(root, "calcPr")), {})
    active = next((view.get("activeTab", "0") for view in _within(root, "workbookView")), "0")
    return Book(
        sheets,
        [*_names(root, tuple(sheets))],
        tables,
        _styles(*(package.root(by_kind[kind]) if kind in by_kind else None for kind in ("styles", "theme"))),
        macros=any("vbaproject" in part or "macrosheets/" in part for part in package.parts),
        external_links=any("externallinks/" in part or part.endswith("/connections.xml") for part in package.parts),
        manual_calculation=settings.get("calcMode") == "manual",
        precision_as_shown=settings.get("fullPrecision", "1") not in TRUE,
        date1904=any(element.get("date1904") in TRUE for element in _within(root, "workbookPr")),
        opens_on=next((name for number, name in enumerate(sheets) if str(number) == active), ""),
    )


@lru_cache(maxsize=4)
def _names(root: Element, sheets: tuple[str, ...]) -> list[DefinedName]:
    return [_name(element, sheets) for element in _within(root, "definedName")]


def _name(element: Element, sheets: tuple[str, ...]) -> DefinedName:
    name, text, scope = element.attrib["name"], (element.text or "").removeprefix("="), element.get("localSheetId")
    if is_oversized(text):
        raise oversized(f"the name {name}")
    return DefinedName(name, text, None if scope is None else sheets[int(scope)])


def _attachments(package: Package, part: str, sheet: FoundSheet) -> dict[str, TableArea]:
    """Note the sheet's comments and drawings on it, and return its tables."""
    tables = {}
    for kind, target in dict.fromkeys(package.relations(part).values()):
        if target not in package.parts:
            continue
        if kind == "table":
            table = _table(package.root(target), sheet.name)
            tables[table.name.casefold()] = table
        elif kind == "comments":
            sheet.comments |= _comments(package.root(target))
        elif kind == "drawing":
            sheet.drawn += read_drawing(package, target)
        elif kind == "vmlDrawing":
            sheet.drawn += read_legacy_drawing(package, target)
    return tables


def _table(root: Element, sheet: str) -> TableArea:
    area = Area.parse(root.attrib["ref"])
    if not area:
        raise ValueError("a table without a place")
    columns = tuple(unescape(element.attrib["name"]) for element in _within(root, "tableColumn"))
    headers, totals = int(root.get("headerRowCount", 1)), int(root.get("totalsRowCount", 0))
    name = root.get("displayName") or root.attrib["name"]
    size = max(0, len(area.rows) - headers - totals)
    return TableArea(
        name, sheet, area.rows[0] + headers - 1, area.columns[0], columns[: len(area.columns)], size, totals > 0
    )


def _comments(root: Element) -> dict[tuple[int, int], Comment]:
    authors = dict(enumerate(element.text or "" for element in _within(root, "author")))
    comments = {}
    for element in _within(root, "comment"):
        if area := Area.parse(element.get("ref", "")):
            text = "".join(rich_text(child) for child in element if local(child.tag) == "text")
            comments[area.rows[0], area.columns[0]] = Comment(text, authors.get(int(element.get("authorId", 0)), ""))
    return comments
