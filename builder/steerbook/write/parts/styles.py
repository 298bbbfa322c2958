"""A workbook's styles part. Styles are only ever added, so every index in the author's sheets stays true."""

from collections.abc import Mapping

from steerbook.write.parts import markup
from steerbook.write.parts.markup import Element
from steerbook.write.parts.package import Part

_ORDER = "numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs tableStyles colors extLst".split()
_PIECES = {"fontId": "fonts", "fillId": "fills", "borderId": "borders"}
_APPLIES = {"fontId": "applyFont", "fillId": "applyFill", "borderId": "applyBorder", "numFmtId": "applyNumberFormat"}
_FIRST_OWN_FORMAT = 164


class StyleSheet:
    def __init__(self, part: Part) -> None:
        self._root = part.xml
        self._known: dict[str, dict[object, int]] = {}
        self._members: dict[str, list[Element]] = {}
        for font in markup.within(self._root, "font"):  # openpyxl writes them in an order that the schema refuses
            font[:] = sorted(font, key=lambda one: markup.IN_A_FONT.get(markup.name_of(one), 0))

    def members(self, group: str) -> list[Element]:
        if group not in self._members:
            found = markup.child(self._root, group)
            self._members[group] = [] if found is None else list(found)
        return self._members[group]

    def pieces(self, style: int) -> dict[str, int]:
        """The indexes of a cell style's font, fill, border and number format."""
        styles = self.members("cellXfs")
        return {key: int(styles[style].get(key, 0)) if 0 <= style < len(styles) else 0 for key in _APPLIES}

    def add(self, group: str, element: Element) -> int:
        """The index of such an element, which is added if it is new."""
        members = self.members(group)
        if group not in self._known:
            self._known[group] = {markup.fingerprint(one): n for n, one in reversed(list(enumerate(members)))}
        number = self._known[group].setdefault(markup.fingerprint(element), len(members))
        if number == len(members):
            parent = markup.ensure(self._root, group, _ORDER)
            parent.append(element)
            members.append(element)
            parent.set("count", str(len(members)))
        return number

    def derived(self, style: int, pieces: Mapping[str, int]) -> int:
        """A cell style like that one, with another font, fill, border or number format."""
        styles = self.members("cellXfs")
        element = markup.copied(styles[style if 0 <= style < len(styles) else 0])
        for key, number in pieces.items():
            element.attrib.update({key: str(number), _APPLIES[key]: "1"})
        return self.add("cellXfs", element)

    def adopt(self, other: "StyleSheet") -> tuple[list[int], list[int]]:
        """Take in all its styles. Returns the new index of each cell style, and of each conditional one."""
        numbers = {
            key: dict(enumerate(self.add(group, markup.copied(one)) for one in other.members(group)))
            for key, group in _PIECES.items()
        }
        numbers["numFmtId"] = {
            int(one.get("numFmtId")): self._number_format(one.get("formatCode")) for one in other.members("numFmts")
        }

        def moved(element: Element) -> Element:
            copy = markup.copied(element)
            for one in copy.iter():
                for key in numbers.keys() & one.attrib.keys():
                    one.set(key, str(numbers[key].get(int(one.get(key)), one.get(key))))
            return copy

        named = {one.get("name", "").casefold(): int(one.get("xfId", 0)) for one in self.members("cellStyles")}
        parents = {}
        for style in other.members("cellStyles"):
            name, number = style.get("name").casefold(), int(style.get("xfId"))
            if name not in named:
                definition = moved(other.members("cellStyleXfs")[number])
                self._known["cellStyleXfs"] = {}  # two names never share a definition
                named[name] = self.add("cellStyleXfs", definition)
                self.add("cellStyles", markup.made("cellStyle", **{**style.attrib, "xfId": named[name]}))
            parents[number] = named[name]
        numbers["xfId"] = parents
        return (
            [self.add("cellXfs", moved(one)) for one in other.members("cellXfs")],
            [self.add("dxfs", moved(one)) for one in other.members("dxfs")],
        )

    def _number_format(self, code: str) -> int:
        known = {one.get("formatCode"): int(one.get("numFmtId", 0)) for one in self.members("numFmts")}
        if code not in known:
            taken = (int(one.get("numFmtId", 0)) for one in markup.within(self._root, "numFmt"))
            known[code] = max([_FIRST_OWN_FORMAT - 1, *taken]) + 1
            self.add("numFmts", markup.made("numFmt", numFmtId=known[code], formatCode=code))
        return known[code]
