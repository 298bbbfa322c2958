"""A whole workbook, opened for editing: its tabs, names, styles and strings."""

import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from itertools import count

from steerbook.excel.read.package import DAMAGED, SAVE_AS, Package, Unreadable
from steerbook.excel.read.sheet import unescape
from steerbook.excel.values import shortened
from steerbook.write.parts import markup
from steerbook.write.parts.cells import is_usual
from steerbook.write.parts.markup import DECLARATION, ID, MAIN, Element
from steerbook.write.parts.package import SPREADSHEET, Part, pack, unpack
from steerbook.write.parts.styles import StyleSheet
from steerbook.write.parts.worksheet import Worksheet

_ORDER = (
    "fileVersion fileSharing workbookPr workbookProtection bookViews sheets functionGroups externalReferences "
    "definedNames calcPr oleSize customWorkbookViews pivotCaches smartTagPr smartTagTypes webPublishing "
    "fileRecoveryPr webPublishObjects extLst"
).split()
# These describe the cells as they were, and programs make them anew.
_OUTDATED = ("calcChain", "thumbnail", "revisionHeaders", "usernames", "volatileDependencies")
_MACROS = ("vbaProject", "extensibility", "attachedToolbars")
_SHEETS = ("worksheet", "chartsheet")


@contextmanager
def unless_damaged() -> Iterator[None]:
    """A part that the audit had no need to read may be broken."""
    try:
        yield
    except (zipfile.BadZipFile, zlib.error, EOFError) as error:
        raise Unreadable(DAMAGED) from error
    except (LookupError, ValueError, TypeError, AttributeError) as error:
        raise Unreadable(f"A part of it is not as expected ({shortened(str(error), 80)}). {SAVE_AS}") from error


@dataclass(eq=False)
class Tab:
    name: str
    kind: str
    part: Part
    number: int = 0  # its sheetId, by which slicers and custom views know it
    state: str = "visible"

    @cached_property
    def sheet(self) -> Worksheet:
        return Worksheet(self.part)


@dataclass(eq=False)
class Name:
    element: Element
    scope: Tab | None

    @property
    def name(self) -> str:
        return str(self.element.get("name"))


def _strings(part: Part) -> list[str]:
    start = re.search(rb"<sst\b[^>]*>", part.data)
    if start and is_usual(text := part.data[start.end() :].decode()):
        return re.findall(r"<si\s*/>|<si[\s>].*?</si\s*>", text, re.DOTALL)
    return [markup.unprefixed(one) for one in markup.within(markup.parse(part.data), "si")]


class Document:
    def __init__(self, data: bytes) -> None:
        Package(data)  # for its limits
        self.root = unpack(data)
        self.main = self.root.related("officeDocument")[0]
        self.tabs = []
        for entry in markup.child(self.main.xml, "sheets"):
            link = self.main.links.pop(entry.get(ID))
            if not isinstance(link.target, Part):
                raise ValueError("a sheet outside the file")
            name, number = unescape(entry.get("name")), int(entry.get("sheetId", 0))
            self.tabs.append(Tab(name, link.kind, link.target, number, entry.get("state", "visible")))
        self.names = [
            Name(one, self.tabs[int(one.get("localSheetId"))] if "localSheetId" in one.attrib else None)
            for one in markup.within(markup.child(self.main.xml, "definedNames"), "definedName")
        ]

    @cached_property
    def styles(self) -> StyleSheet:
        return StyleSheet(self.main.related("styles")[0])

    def setting(self, name: str) -> Element:
        return markup.ensure(self.main.xml, name, _ORDER)

    def parts(self) -> Iterator[Part]:
        """Those that the tabs lead to."""
        return iter(dict.fromkeys(part for tab in self.tabs for part in tab.part.reach()))

    def drop_macros(self) -> list[str]:
        """An .xlsx file can hold none. Returns the names of the macro and dialog sheets that went with them."""
        gone = [tab for tab in self.tabs if tab.kind not in _SHEETS]
        self.tabs = [tab for tab in self.tabs if tab not in gone]
        for part in (self.root, self.main):
            part.unlink(lambda link: link.kind in _MACROS)
        self.main.type = SPREADSHEET + "sheet.main+xml"
        return [tab.name for tab in gone]

    def drop_signatures(self) -> bool:
        return bool(self.root.unlink(lambda link: "digital-signature" in link.type))

    def adopt(self, other: "Document") -> None:
        """Make the tabs of a workbook that we wrote fit to stand in this one."""
        for kind in ("styles", "theme"):
            if not self.main.related(kind):
                self.main.attach(kind, other.main.related(kind)[0])
        styles, conditional = self.styles.adopt(other.styles)
        strings = self._adopt_strings(other)
        for tab in other.tabs:
            tab.number = 0
            tab.sheet.cells.renumber(styles, strings)
            for root in (tab.sheet.root, *(table.xml for table in tab.part.related("table"))):
                if root is not tab.sheet.root:
                    root.set("id", "0")  # for the new owner to number
                for one in root.iter():
                    for key in (key for key in one.attrib if key.lower().endswith("dxfid") or key == "style"):
                        one.set(key, str((styles if key == "style" else conditional)[int(one.get(key))]))

    def _adopt_strings(self, other: "Document") -> list[int]:
        (theirs,) = other.main.related("sharedStrings")
        ours = self.main.related("sharedStrings")
        strings, added = _strings(ours[0]) if ours else [], _strings(theirs)
        wanted = set(added)
        known = {text: number for number, text in enumerate(strings) if text in wanted}
        for text in (text for text in added if text not in known):
            known[text] = len(strings)
            strings.append(text)
        text = f'{DECLARATION}<sst xmlns="{MAIN}" uniqueCount="{len(strings)}">{"".join(strings)}</sst>'
        text = markup.with_fonts_in_order(text)
        self.main.unlink(lambda link: link.kind == "sharedStrings")
        self.main.attach("sharedStrings", Part(theirs.name, theirs.type, text.encode()))
        return [known[text] for text in added]

    def finish(self, first: Tab) -> bytes:
        """The file, which opens on `first`."""
        self._write_tabs(first)
        self._write_names()
        for part in (self.root, self.main):
            part.unlink(lambda link: link.kind in _OUTDATED)
        self.main.xml.attrib.pop("conformance", None)
        for part in self.root.related("extended-properties"):
            for element in markup.within(part.xml, "HeadingPairs", "TitlesOfParts"):
                markup.remove(element)
        return pack(self.root)

    def _write_tabs(self, first: Tab) -> None:
        sheets, taken = self.setting("sheets"), {tab.number for tab in self.tabs}
        sheets.clear()
        for number, tab in enumerate(self.tabs, 1):
            tab.number = tab.number or next(n for n in count(1) if n not in taken)
            taken.add(tab.number)
            tab.part.name = f"xl/{tab.kind}s/sheet{number}.xml"
            entry = markup.made("sheet", name=tab.name, sheetId=tab.number)
            sheets.append(entry)
            if tab.state != "visible":
                entry.set("state", tab.state)
            entry.set(ID, self.main.attach(tab.kind, tab.part))
            for view in markup.within(tab.sheet.root, "sheetView"):
                view.attrib.pop("tabSelected", None)  # with two selected, typing in one changes both
                if tab is first:
                    view.set("tabSelected", "1")
            tab.sheet.store()
        views = self.setting("bookViews")
        if not len(views):
            views.append(markup.made("workbookView"))
        for view in views:
            view.attrib.pop("firstSheet", None)
            view.set("activeTab", str(self.tabs.index(first)))

    def _write_names(self) -> None:
        markup.remove(markup.child(self.main.xml, "definedNames"))
        kept = [name for name in self.names if name.scope is None or name.scope in self.tabs]
        for name in sorted(kept, key=lambda name: (name.name.casefold(), name.scope.name if name.scope else "")):
            if name.scope:
                name.element.set("localSheetId", str(self.tabs.index(name.scope)))
            else:
                name.element.attrib.pop("localSheetId", None)
            self.setting("definedNames").append(name.element)
