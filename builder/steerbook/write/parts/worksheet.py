"""One sheet's part: its cells as text, and everything around them as XML."""

import re
from collections.abc import Iterator

from steerbook.excel.address import LAST_COLUMN, Area
from steerbook.write.parts import markup
from steerbook.write.parts.cells import Cells, is_usual, respelled
from steerbook.write.parts.markup import MAIN, Element
from steerbook.write.parts.package import Part

_ORDER = (
    "sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetCalcPr sheetProtection protectedRanges scenarios "
    "autoFilter sortState dataConsolidate customSheetViews mergeCells phoneticPr conditionalFormatting "
    "dataValidations hyperlinks printOptions pageMargins pageSetup headerFooter rowBreaks colBreaks customProperties "
    "cellWatches ignoredErrors smartTags drawing legacyDrawing legacyDrawingHF drawingHF picture oleObjects controls "
    "webPublishItems tableParts extLst"
).split()
_COUNTED = ("mergeCells", "dataValidations", "tableParts", "rowBreaks", "colBreaks")
# Those that may not be left empty
CONTAINERS = (
    "conditionalFormatting conditionalFormattings dataValidations hyperlinks sparklines sparklineGroups ext extLst "
    "mergeCells protectedRanges tableParts"
).split()
Columns = dict[int, dict[str, str]]


def _split(data: bytes) -> tuple[Element, str]:
    start, end = data.find(b"<sheetData>"), data.rfind(b"</sheetData>")
    if 0 < start < end and b"<!" not in data[:start] and re.match(rb"(?i)(?![^>]*encoding=.(?!utf-8))", data):
        rows = data[start + len(b"<sheetData>") : end].decode()
        if is_usual(rows) and "sheetData>" not in rows:
            root = markup.parse(data[:start] + b"<sheetData>" + data[end:])
            if len(markup.within(root, "sheetData")) == 1:
                return root, rows
    root = markup.parse(data)
    rows, *others = markup.within(root, "sheetData") or [None]
    if others:
        raise ValueError("a sheet with two sets of cells")
    text = respelled(rows)
    if rows is not None:
        rows.clear()
    return root, text


class Worksheet:
    """A chart sheet is one without cells."""

    def __init__(self, part: Part) -> None:
        self.part = part
        self.root, rows = _split(part.data)
        self.cells = Cells(rows)

    def store(self) -> None:
        for name in _COUNTED:
            if (group := self.find(name)) is not None:
                group.set("count", str(len(group)))
        start = "<sheetData>" if self.root.nsmap.get(None) == MAIN else f'<sheetData xmlns="{MAIN}">'
        empty = r"<(?:[\w.-]+:)?sheetData\b[^>]*/>"
        rows = markup.with_fonts_in_order(self.cells.text)
        text = re.sub(empty, lambda _: f"{start}{rows}</sheetData>", markup.written(self.root), count=1)
        self.part.data = text.encode()

    def find(self, name: str) -> Element:
        return markup.child(self.root, name)

    def ensure(self, name: str) -> Element:
        return markup.ensure(self.root, name, _ORDER)

    def add(self, element: Element) -> Element:
        return markup.insert(self.root, element, _ORDER)

    def replace(self, name: str, source: "Worksheet") -> Element:
        """Take the other sheet's element of that name in place of its own. Returns the copy, or None."""
        markup.remove(self.find(name))
        element = source.find(name)
        return None if element is None else self.add(self.part.receive(element, source.part))

    def refer(self, name: str, kind: str, part: Part) -> None:
        """Link to a part through an element, such as <drawing>, of which a sheet has one."""
        if (element := self.find(name)) is not None:
            self.part.links.pop(element.get(markup.ID), None)
        self.ensure(name).set(markup.ID, self.part.attach(kind, part))

    def add_table(self, part: Part) -> None:
        entry = markup.made("tablePart")
        self.ensure("tableParts").append(entry)
        entry.set(markup.ID, self.part.attach("table", part))

    def merges(self) -> Iterator[Area]:
        return filter(None, (Area.parse(one.get("ref", "")) for one in markup.within(self.root, "mergeCell")))

    def columns(self) -> Columns:
        """The attributes of each column that has any."""
        found: Columns = {}
        for run in sorted(self.root.findall("{*}cols/{*}col"), key=lambda run: int(run.get("min", 1))):
            attributes, free = markup.plain_attributes(run), next(reversed(found), 0) + 1
            first, last = max(free, int(attributes.pop("min", 1))), min(int(attributes.pop("max", 1)), LAST_COLUMN)
            found |= dict.fromkeys(range(first, last + 1), attributes)
        return found

    def set_columns(self, columns: Columns) -> None:
        markup.remove(self.find("cols"))
        last = None
        for number in sorted(columns):
            if last is not None and columns.get(number - 1) == columns[number]:
                last.set("max", str(number))
            else:
                last = markup.made("col", min=number, max=number, **columns[number])
                self.ensure("cols").append(last)
