"""References in the parts that come with the author's sheets: rules, charts, tables, pivot caches and controls."""

import html
import re
from urllib.parse import unquote
from xml.sax.saxutils import escape

from steerbook.excel.address import Area
from steerbook.excel.values import shortened
from steerbook.regeneration.ranges import hull_of
from steerbook.regeneration.record import Notes
from steerbook.regeneration.references import References
from steerbook.regeneration.relocation import Relocation
from steerbook.write.parts import markup
from steerbook.write.parts.formulas import holders, may_hold_formulas
from steerbook.write.parts.markup import Element
from steerbook.write.parts.package import Part

_BROKEN = "#REF!"
_CONTROL = re.compile(rb"(<\w+:Fmla(?:Link|Range|Txbx|Pict)>)([^<]+)")
_CACHES = ("numCache", "strCache", "multiLvlStrCache")


class Attachments:
    def __init__(self, relocation: Relocation, references: References, notes: Notes) -> None:
        self._relocation, self._references, self._notes = relocation, references, notes
        self._done: set[Part] = set()
        self._our_sheet = re.compile(
            "|".join(
                re.escape(name.replace("'", "''")) + "'?!" for name in relocation.submission.placement.sheets.values()
            ),
            re.IGNORECASE,
        )

    def spare(self, parts: set[Part]) -> None:
        """These are today's, and need no rewriting."""
        self._done |= parts

    def follow(self, part: Part, sheet: str) -> None:
        """Rewrite all that a part of `sheet` leads to."""
        for one in (one for one in part.reach() if one not in self._done):
            self._done.add(one)
            self.follow_links(one, sheet)
            if may_hold_formulas(one.type):
                self.follow_formulas(one.xml, sheet)
                if markup.name_of(one.xml) == "table":
                    self._rename(one.xml, "name", "displayName")
            elif "pivotCacheDefinition" in one.type:
                self._pivot_source(one.xml, sheet)
            elif "vmlDrawing" in one.type:
                one.data = _CONTROL.sub(lambda found: found[1] + self._control(found[2], sheet), one.data)

    def follow_formulas(self, root: Element, sheet: str) -> None:
        for holder in holders(root):
            if self._our_sheet.search(holder.text):  # a chart's copy of our figures, which is drawn anew from the cells
                for cache in markup.within(holder.element.getparent(), *_CACHES) * (not holder.attribute):
                    markup.remove(cache)
            holder.set(self._rewritten(holder.text, sheet, series=markup.name_of(holder.element) == "f"))

    def follow_links(self, part: Part, sheet: str) -> None:
        for key, link in part.links.items():
            if isinstance(link.target, str) and link.target.startswith("#"):
                place = unquote(link.target[1:])
                if (new := self._rewritten(place, sheet)) != place:
                    part.links[key] = link._replace(target="#" + new)

    def _control(self, text: bytes, sheet: str) -> bytes:
        return escape(self._rewritten(html.unescape(text.decode(errors="replace")), sheet)).encode()

    def _rewritten(self, text: str, sheet: str, series: bool = False) -> str:
        if sheet in self._relocation.sheet_names and not self._references.names.concern(text):
            return text
        new = self._references.rewritten(text, sheet, self._relocation.sheet_today(sheet) or "", sheet, series)
        if new is None:
            message = (
                f"A chart, rule or link reads {shortened(text)}, which today's template lacks. It shows {_BROKEN}."
            )
            self._notes.lose(sheet, message)
        return new or _BROKEN

    def _rename(self, element: Element, *keys: str) -> None:
        for key in (key for key in keys if key in element.attrib):
            element.set(key, self._references.names.spelling(element.get(key)) or element.get(key))

    def _pivot_source(self, cache: Element, sheet: str) -> None:
        for source in markup.within(cache, "worksheetSource", "rangeSet"):
            if markup.ID in source.attrib:
                continue
            name, area = source.get("sheet", ""), Area.parse(source.get("ref", ""))
            ours = name in self._relocation.moves or self._references.names.is_ours(source.get("name", ""))
            self._rename(source, "name")
            if today := self._relocation.sheet_today(name):
                source.set("sheet", today)
            if area and name in self._relocation.moves:
                image = self._references.ranges.image(area._replace(sheet=name))
                pieces = [new for _, new in self._references.ranges.cover(area._replace(sheet=name))] or [area]
                source.set("ref", str((image.hull or hull_of(pieces))._replace(sheet=None)))
            if ours:
                message = "A pivot table shows the figures of its last refresh, until Excel has opened the workbook."
                self._notes.add("check", sheet, message)
                cache.set("refreshOnLoad", "1")
