"""XML through lxml, which keeps the prefixes that mc:Ignorable and mc:Choice name."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias
from xml.sax.saxutils import escape

from lxml import etree

from steerbook.excel.read.package import local

Element: TypeAlias = Any  # lxml ships no types

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
COMPATIBILITY = "http://schemas.openxmlformats.org/markup-compatibility/2006"
ID = f"{{{RELATIONS}}}id"
DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_FONT = "b i strike condense extend outline shadow u vertAlign sz color name rFont family charset scheme"
IN_A_FONT = {name: number for number, name in enumerate(_FONT.split())}
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"


def parse(data: bytes | str, lenient: bool = False) -> Element:
    """Raises ValueError. No entity is expanded and nothing is fetched."""
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True, recover=lenient
    )
    try:
        root = etree.fromstring(data.encode() if isinstance(data, str) else data, parser)
    except etree.XMLSyntaxError as error:
        raise ValueError(str(error)) from None
    if root is None or root.getroottree().docinfo.doctype:
        raise ValueError("a part that is empty or declares entities")
    return root


def written(root: Element) -> str:
    return DECLARATION + str(etree.tostring(root, encoding="unicode"))


def name_of(element: Element) -> str:
    return local(element.tag)


def child(parent: Element, name: str) -> Element:
    """The first child of that name in any namespace, or None."""
    return None if parent is None else parent.find("{*}" + name)


def within(parent: Element, *names: str) -> list[Element]:
    return [] if parent is None else list(parent.iter(*("{*}" + name for name in names)))


def made(tag: str, /, **attributes: object) -> Element:
    return etree.Element(f"{{{MAIN}}}{tag}", {key: str(value) for key, value in attributes.items()}, {None: MAIN})


def remove(element: Element) -> None:
    if element is not None and element.getparent() is not None:
        element.getparent().remove(element)


def discard(element: Element, containers: Sequence[str]) -> None:
    """Remove it, and each of the named containers that it leaves empty, which Excel would refuse."""
    parent = element.getparent()
    if parent is None:
        return
    parent.remove(element)
    if "count" in parent.attrib:
        parent.set("count", str(len(parent)))
    if name_of(parent) in containers and all(name_of(other) == "sqref" for other in parent):
        discard(parent, containers)


def insert(parent: Element, element: Element, order: Sequence[str]) -> Element:
    """Put it where the schema's `order` wants it, after any others of its name."""
    later = order[order.index(name_of(element)) + 1 :]
    parent.insert(next((n for n, one in enumerate(parent) if _stands_for(one) in later), len(parent)), element)
    return element


def _stands_for(element: Element) -> str:
    wrapped = name_of(element) == "AlternateContent" and len(element) and len(element[0])
    return name_of(element[0][0] if wrapped else element)


def ensure(parent: Element, name: str, order: Sequence[str]) -> Element:
    found = child(parent, name)
    return insert(parent, made(name), order) if found is None else found


def copied(element: Element) -> Element:
    """A copy for another part, without the attributes that only its own part declares ignorable."""
    root = element.getroottree().getroot()
    ignorable = tuple(f"{{{root.nsmap.get(p)}}}" for p in root.get(f"{{{COMPATIBILITY}}}Ignorable", "").split())
    copy = parse(etree.tostring(element, with_tail=False))
    for one in copy.iter():
        for key in [key for key in one.attrib if key.startswith(ignorable)]:
            del one.attrib[key]
    required = [prefix for choice in within(copy, "Choice") for prefix in choice.get("Requires", "").split()]
    etree.cleanup_namespaces(copy, keep_ns_prefixes=required)
    return copy


def link_attributes(element: Element) -> Iterator[tuple[Element, str]]:
    """Each attribute within it that holds the id of a relationship."""
    for one in element.iter():
        yield from ((one, key) for key in one.attrib if key.startswith(f"{{{RELATIONS}}}") and one.get(key))


def quoted_attributes(attributes: dict[str, str]) -> str:
    return "".join(f' {key}="{escape(value, {chr(34): "&quot;"})}"' for key, value in attributes.items())


def plain_attributes(element: Element) -> dict[str, str]:
    pairs = (("xml:space" if key == _SPACE else key, value) for key, value in element.attrib.items())
    return {key: value for key, value in pairs if not key.startswith("{")}


def unprefixed(element: Element) -> str:
    """Its text without prefixes or extensions, as Excel spells cells and strings."""
    name = name_of(element)
    inner = escape(element.text or "", {"\r": "&#13;"}) if not len(element) else "".join(map(unprefixed, element))
    return "" if name == "extLst" else f"<{name}{quoted_attributes(plain_attributes(element))}>{inner}</{name}>"


def with_fonts_in_order(text: str) -> str:
    """openpyxl writes the looks of rich text in an order that the schema refuses."""

    def ordered(found: re.Match[str]) -> str:
        pieces = re.findall(r"(<(\w+)[^>]*>(?:</\w+>)?)", found[1])
        return f"<rPr>{''.join(piece for piece, _ in sorted(pieces, key=lambda one: IN_A_FONT.get(one[1], 0)))}</rPr>"

    return re.sub(r"<rPr>(.*?)</rPr>", ordered, text)


def fingerprint(element: Element) -> object:
    """Equal for elements that say the same."""
    return name_of(element), frozenset(element.attrib.items()), tuple(map(fingerprint, element))
