"""The formulas of a workbook that stand in no cell: in rules, charts, tables, links and controls."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from steerbook.write.parts import markup
from steerbook.write.parts.markup import Element

_IN_TEXT = ("f", "formula", "formula1", "formula2", "calculatedColumnFormula", "totalsRowFormula")
_IN_ATTRIBUTES = {
    "hyperlink": ("location",),
    "cfvo": ("val",),
    "sp": ("textlink",),
    "cameraTool": ("cellRange",),
    "formControlPr": ("fmlaLink", "fmlaRange", "fmlaTxbx", "fmlaGroup"),
    "controlPr": ("linkedCell", "listFillRange"),
}
_PARTS = re.compile(r"(drawing|chart|chartex|chartshapes|table|controlproperties)\+xml")


class Holder(NamedTuple):
    element: Element
    attribute: str = ""

    @property
    def text(self) -> str:
        return str(self.element.get(self.attribute) if self.attribute else self.element.text)

    def set(self, text: str) -> None:
        if self.attribute:
            self.element.set(self.attribute, text)
        else:
            self.element.text = text


def holders(root: Element) -> Iterator[Holder]:
    for element in markup.within(root, *_IN_TEXT, *_IN_ATTRIBUTES):
        keys = _IN_ATTRIBUTES.get(markup.name_of(element))
        if keys:
            yield from (Holder(element, key) for key in keys if element.get(key))
        elif (element.text or "").strip():
            yield Holder(element)


def may_hold_formulas(content_type: str) -> bool:
    return bool(_PARTS.search(content_type))


def links_elsewhere(text: str) -> set[int]:
    """The numbers of the other files that a formula reads. [0] is the workbook itself."""
    found = re.findall(r"(?<![\w\]])\[(\d+)\]", re.sub(r'"[^"]*"', "", text)) if "[" in text else ()
    return {int(number) for number in found} - {0}
