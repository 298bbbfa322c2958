"""A package as a graph of parts. Only what can be reached from its root is saved, so to unlink is to delete."""

import io
import posixpath
import re
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple
from urllib.parse import quote, unquote

from steerbook.write.parts import markup
from steerbook.write.parts.markup import DECLARATION, RELATIONS, Element

SPREADSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml."
_PACKAGE = "http://schemas.openxmlformats.org/package/2006/"
_TYPES = "[Content_Types].xml"
_NO_DATE = (1980, 1, 1, 0, 0, 0)  # so that equal contents give equal bytes
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/((?:relationships/)?(?:extended|custom)Properties)?")
_MAY_DANGLE = ("image", "hyperlink")  # Excel puts up with a missing target, but not with a missing id
_LARGE = 4 << 20


class Link(NamedTuple):
    type: str
    target: "Part | str"  # a text is an address outside the package, or a place in the workbook after a #
    external: bool = False

    @property
    def kind(self) -> str:
        return self.type.rpartition("/")[2]


@dataclass(eq=False)
class Part:
    name: str
    type: str
    data: bytes = b""
    links: dict[str, Link] = field(default_factory=dict)
    _root: Element = None

    @property
    def xml(self) -> Element:
        """Once asked for, this is what is saved."""
        if self._root is None:
            self._root = markup.parse(self.data)
        return self._root

    def content(self) -> bytes:
        return self.data if self._root is None else markup.written(self._root).encode()

    def related(self, *kinds: str) -> list["Part"]:
        targets = (link.target for link in self.links.values() if link.kind in kinds)
        return list(dict.fromkeys(target for target in targets if isinstance(target, Part)))

    def target(self, element: Element) -> "Part | None":
        """The part that an element's r:id names."""
        link = None if element is None else self.links.get(element.get(markup.ID, ""))
        return link.target if link and isinstance(link.target, Part) else None

    def link(self, link: Link) -> str:
        key = next(key for number in count(len(self.links) + 1) if (key := f"rId{number}") not in self.links)
        self.links[key] = link
        return key

    def attach(self, kind: str, part: "Part") -> str:
        return self.link(Link(kind if "/" in kind else f"{RELATIONS}/{kind}", part))

    def unlink(self, unwanted: Callable[[Link], bool]) -> dict[str, Link]:
        gone = {key: link for key, link in self.links.items() if unwanted(link)}
        self.links = {key: link for key, link in self.links.items() if key not in gone}
        return gone

    def receive(self, element: Element, source: "Part") -> Element:
        """A copy of another part's element, with all that it links to. The caller puts it in its place."""
        copy = markup.copied(element)
        for one, key in list(markup.link_attributes(copy)):
            if link := source.links.get(one.get(key)):
                one.set(key, self.link(link))
            else:
                del one.attrib[key]
        return copy

    def reach(self) -> Iterator["Part"]:
        """Itself and every part that it leads to."""
        found, seen = [self], {self}
        for part in found:
            yield part
            for link in part.links.values():
                if isinstance(link.target, Part) and link.target not in seen:
                    seen.add(link.target)
                    found.append(link.target)


def _listing(name: str) -> str:
    folder, base = posixpath.split(name)
    return posixpath.join(folder, "_rels", base + ".rels")


def _transitional(found: re.Match[bytes]) -> bytes:
    rest = (found[2] or b"").replace(b"Properties", b"-properties")
    return b"http://schemas.openxmlformats.org/" + found[1] + b"/2006/" + rest


def unpack(data: bytes) -> Part:
    """The root of the package. Strict parts become Transitional, as ours are."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        contents = {e.filename.replace("\\", "/").lstrip("/"): archive.read(e) for e in archive.infolist()}
    if any(name.lower() == "_rels/.rels" and _STRICT.search(text) for name, text in contents.items()):
        contents |= {n: _STRICT.sub(_transitional, t) for n, t in contents.items() if n.endswith((".xml", ".rels"))}
    parts = {unquote(name).lower(): Part(name, "", content) for name, content in contents.items()}
    types = {
        unquote(entry.get("PartName") or entry.get("Extension", "")).lower(): entry.get("ContentType", "")
        for entry in parts[_TYPES.lower()].xml
    }
    root = Part("", "")
    for part in root.reach():
        name = unquote(part.name).lower()
        part.type = types.get("/" + name) or types.get(name.rpartition(".")[2], "application/octet-stream")
        for entry in parts[_listing(name)].xml if _listing(name) in parts else ():
            address, external = entry.get("Target", ""), entry.get("TargetMode") == "External"
            path = posixpath.normpath(posixpath.join(posixpath.dirname(name), unquote(address).replace("\\", "/")))
            target = address if external or address.startswith("#") else parts.get(path.lstrip("/").lower())
            link = Link(entry.get("Type", ""), target or address, external)
            if target or link.kind in _MAY_DANGLE:
                part.links[entry.get("Id", "")] = link
    return root


def _name_apart(parts: list[Part]) -> None:
    """Parts from two packages may share a name."""
    taken, seen = {part.name.lower() for part in parts}, set()
    for part in parts:
        if part.name.lower() in seen:
            stem, extension = posixpath.splitext(part.name)
            names = (f"{stem.rstrip('0123456789')}{number}{extension}" for number in count(1))
            part.name = next(name for name in names if name.lower() not in taken)
            taken.add(part.name.lower())
        seen.add(part.name.lower())


def _spelled(name: str) -> str:
    return quote(unquote(name))


def _relationships(part: Part) -> str:
    entries = []
    for key, (kind, target, external) in part.links.items():
        if isinstance(target, Part):
            target = _spelled(posixpath.relpath("/" + target.name, "/" + posixpath.dirname(part.name)))
        attributes = {"Id": key, "Type": kind, "Target": target} | ({"TargetMode": "External"} if external else {})
        entries.append(f"<Relationship{markup.quoted_attributes(attributes)}/>")
    return f'{DECLARATION}<Relationships xmlns="{_PACKAGE}relationships">{"".join(entries)}</Relationships>'


def _content_types(parts: list[Part]) -> str:
    """As Excel does, XML parts are typed one by one and all others by their extension."""
    defaults = {"rels": "application/vnd.openxmlformats-package.relationships+xml", "xml": "application/xml"}
    overrides = []
    for part in parts:
        extension = posixpath.splitext(part.name)[1][1:].lower()
        if not extension or defaults.setdefault(extension, part.type) != part.type:
            overrides.append(("Override", {"PartName": "/" + _spelled(part.name), "ContentType": part.type}))
    entries = [*(("Default", {"Extension": key, "ContentType": value}) for key, value in defaults.items()), *overrides]
    listed = "".join(f"<{tag}{markup.quoted_attributes(attributes)}/>" for tag, attributes in entries)
    return f'{DECLARATION}<Types xmlns="{_PACKAGE}content-types">{listed}</Types>'


def pack(root: Part) -> bytes:
    _, *parts = root.reach()
    _name_apart(parts)
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:

        def add(name: str, content: bytes) -> None:
            level = 6 if len(content) < _LARGE else 3
            archive.writestr(zipfile.ZipInfo(name, _NO_DATE), content, zipfile.ZIP_DEFLATED, level)

        add(_TYPES, _content_types(parts).encode())
        for part in (root, *parts):
            if part is not root:
                add(part.name, part.content())
            if part.links:
                add(_listing(part.name), _relationships(part).encode())
    return stream.getvalue()
