"""The author's conditional formats, validation rules, sparklines, links and ranges that may be edited."""

from collections.abc import Collection, Iterator

from steerbook.excel import formula
from steerbook.excel.address import Address, Area
from steerbook.regeneration.accused import Mask
from steerbook.regeneration.additions.pair import Pair
from steerbook.regeneration.move import planned_cell
from steerbook.regeneration.ranges import overlap
from steerbook.write.parts import markup
from steerbook.write.parts.formulas import holders
from steerbook.write.parts.markup import Element
from steerbook.write.parts.worksheet import CONTAINERS, Worksheet

Shape = tuple[str, ...]
_FORMAT_1 = (
    'OR(A1="withheld",A1="n/a")',
    'LEFT(A1,5)="Fix: "',
    'LEFT(A1,7)="Check: "',
    "N(A1)>=10",
    "AND(N(A1)>=0.01,N(A1)<0.1)",
)
_TITLE = 32  # characters in the title of a prompt
_CALLED = {"conditionalFormatting": "conditional format", "dataValidation": "validation rule", "sparkline": "sparkline"}


def _shape(text: str) -> Shape:
    return tuple("@" if Area.parse(word) else word for word in formula.canonical(text))


def our_shapes(sheets: Collection[Worksheet]) -> set[Shape]:
    """The tests of our own conditional formats, whatever cells they are about."""
    tests = {one.text or "" for sheet in sheets for one in markup.within(sheet.root, "formula")}
    return set(map(_shape, (*tests, *_FORMAT_1)))


def _sqref(element: Element) -> str:
    return str(element.get("sqref") or element.findtext("{*}sqref", ""))


def _set_sqref(element: Element, areas: list[Area]) -> None:
    text = " ".join(str(area._replace(sheet=None)) for area in areas)
    if "sqref" in element.attrib:
        element.set("sqref", text)
    else:
        markup.child(element, "sqref").text = text


def _is_relative(element: Element) -> bool:
    return any(formula.shifted(holder.text, 1, 1) != holder.text for holder in holders(element))


def _is_mask(test: Element, areas: list[Area], mask: Mask) -> bool:
    look = int(test.get("dxfId")) if "dxfId" in test.attrib else None
    there = any(mask.at.row in area.rows and mask.at.column in area.columns for area in areas)
    return there and (test.get("type"), look) == (mask.kind, mask.look)


class Rules:
    def __init__(self, pair: Pair, ours: Collection[Shape], masks: Collection[Mask]) -> None:
        self._pair, self._ours, self._masks = pair, ours, masks
        root, template = pair.new.root, pair.submission.plan.template
        self._validated = [a for one in markup.within(root, "dataValidation") for a in pair.areas(_sqref(one))]
        keys = [item.name for item in template.items.values()]
        if pair.submission.unknown_version:
            book = pair.submission.book
            keys += [
                *(n.name.removesuffix("_input") for n in book.names),
                *(c for t in book.tables.values() for c in t.columns),
            ]
        self._titles = {key[:_TITLE] for key in keys}
        self._tests = set(markup.within(root, "cfRule"))

    def carry(self) -> None:
        old, new = self._pair.old, self._pair.new
        for element in old.root.findall("{*}conditionalFormatting"):
            for copy in self._moved(element):
                new.add(copy)
        for element in markup.within(old.find("dataValidations"), "dataValidation"):
            for copy in self._moved(element):
                new.ensure("dataValidations").append(copy)
        for element in markup.within(old.find("protectedRanges"), "protectedRange"):
            for copy in self._moved(element):
                new.ensure("protectedRanges").append(copy)
        for extension in markup.within(old.find("extLst"), "ext"):
            self._extension(extension)
        self._links()
        ranked = [test for test in markup.within(new.root, "cfRule") if "priority" in test.attrib]
        ranked.sort(key=lambda test: (test not in self._tests, int(test.get("priority"))))  # "Fix" always shows
        for priority, test in enumerate(ranked, 1):
            test.set("priority", str(priority))

    def _extension(self, extension: Element) -> None:
        """Excel 2010's rules, sparklines and slicers. LibreOffice's own extensions repeat what is there already."""
        copy = self._pair.copy(extension)
        for element in markup.within(copy, *_CALLED):
            for moved in self._moved(element):
                element.addprevious(moved)
            markup.discard(element, (*CONTAINERS, "sparklineGroup"))
        for group in markup.within(copy, "sparklineGroup"):
            if not markup.within(group, "sparkline"):
                markup.discard(group, CONTAINERS)
        if len(copy):
            self._pair.new.ensure("extLst").append(copy)

    def _moved(self, element: Element) -> Iterator[Element]:
        """A formula is written for the first cell of a rule, so a rule that is torn apart needs one for each piece."""
        pair, kind, rule = self._pair, markup.name_of(element), markup.copied(element)
        areas = pair.areas(_sqref(rule))
        if not areas or not self._is_authors(rule, areas):
            return
        pieces = [piece for area in areas for piece in pair.references.ranges.cover(area)]
        place = Address(pair.name, min(a.rows[0] for a in areas), min(a.columns[0] for a in areas))
        if kind == "dataValidation":
            free = [(old, new) for old, new in pieces if not any(overlap(new, ours) for ours in self._validated)]
            if free != pieces:
                pair.notes.lose(place, "Your validation rule gives way to the template's, where its cells have one.")
            pieces = free
        for number, group in enumerate(
            [[piece] for piece in pieces] if _is_relative(rule) else [pieces] * bool(pieces)
        ):
            copy, first = markup.copied(rule), group[0][0]
            for holder in holders(copy) if kind != "sparkline" else ():
                holder.set(formula.shifted(holder.text, first.rows[0] - place.row, first.columns[0] - place.column))
            if not pair.follow(copy):
                pair.notes.lose(place, f"A {_CALLED.get(kind, 'rule')} reads cells that today's template lacks.")
                return
            _set_sqref(copy, [new for _, new in group])
            for one in markup.within(copy, "cfRule") if number else ():
                one.attrib.pop("id", None)
            yield copy

    def _is_authors(self, rule: Element, areas: list[Area]) -> bool:
        """Our own tests, and those that mask a figure, are taken out of it."""
        if markup.name_of(rule) == "dataValidation":
            return rule.get("promptTitle") not in self._titles
        for test in markup.within(rule, "cfRule"):
            text = next((holder.text for holder in holders(test)), "")
            if test.get("type") == "expression" and _shape(text) in self._ours:
                rule.remove(test)
            elif place := next((mask.at for mask in self._masks if _is_mask(test, areas, mask)), None):
                rule.remove(test)
                self._pair.notes.add("restored", place, "A conditional format that hid or altered figures is left out.")
        return markup.name_of(rule) != "conditionalFormatting" or bool(markup.within(rule, "cfRule"))

    def _links(self) -> None:
        pair = self._pair
        linked = {one.get("ref") for one in markup.within(pair.new.root, "hyperlink")}
        for element in markup.within(pair.old.find("hyperlinks"), "hyperlink"):
            for area in pair.areas(element.get("ref", ""))[:1]:
                at = Address(pair.name, area.rows[0], area.columns[0])
                if (cell := planned_cell(pair.submission, at)) and cell.link:
                    continue
                new, copy = pair.relocation.address(at), pair.copy(element)
                if new and new.sheet == pair.move.sheet.name and new.cell not in linked and pair.follow(copy):
                    block = pair.references.ranges.block(area)
                    copy.set("ref", str(block._replace(sheet=None)) if block else new.cell)
                    pair.new.ensure("hyperlinks").append(copy)
                else:
                    pair.new.part.links.pop(copy.get(markup.ID), None)
                    pair.notes.lose(at, "The link has no cell, or leads to none, in today's template.")
