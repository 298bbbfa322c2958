"""The comments of a sheet: their text, their threads, and the boxes in which Excel shows them."""

import re
from collections.abc import Mapping
from contextlib import suppress
from itertools import count
from typing import NamedTuple
from xml.sax.saxutils import escape

from steerbook.excel.address import LAST_COLUMN, LAST_ROW, Address, Area
from steerbook.excel.read.sheet import rich_text
from steerbook.write.book import MAX_TEXT, storable
from steerbook.write.parts import markup
from steerbook.write.parts.document import Document
from steerbook.write.parts.markup import COMPATIBILITY, MAIN, Element
from steerbook.write.parts.package import SPREADSHEET, Part
from steerbook.write.parts.worksheet import Worksheet

Place = tuple[int, int]
_REVISION = "http://schemas.microsoft.com/office/spreadsheetml/2014/revision"
_UID = f"{{{_REVISION}}}uid"
_THREADS = "http://schemas.microsoft.com/office/spreadsheetml/2018/threadedcomments"
_THREAD_LINK = "http://schemas.microsoft.com/office/2017/10/relationships/threadedComment"
_VML = "application/vnd.openxmlformats-officedocument.vmlDrawing"
_BLOCK = 1024  # shapes are numbered in blocks, and no two drawings of a workbook may share one
_BLOCKS = re.compile(rb"(idmap\b[^>]*\bdata=.)([\d, ]+)")
_DRAWING = (
    '<xml xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office" '
    'xmlns:x="urn:schemas-microsoft-com:office:excel"><o:shapelayout v:ext="edit"><o:idmap v:ext="edit" data="{}"/>'
    '</o:shapelayout><v:shapetype id="_x0000_t202" coordsize="21600,21600" o:spt="202" '
    'path="m,l,21600r21600,l21600,xe"><v:stroke joinstyle="miter"/><v:path gradientshapeok="t" o:connecttype="rect"/>'
    "</v:shapetype>{}</xml>"
)
_SHAPE = (
    '<v:shape id="_x0000_s{number}" type="#_x0000_t202" style="position:absolute;{size};visibility:{visibility}" '
    'fillcolor="#ffffe1" o:insetmode="auto"><v:fill color2="#ffffe1"/><v:shadow on="t" color="black" obscured="t"/>'
    '<v:path o:connecttype="none"/><v:textbox style="mso-direction-alt:auto"><div style="text-align:left"></div>'
    '</v:textbox><x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/><x:Anchor>{anchor}</x:Anchor>'
    "<x:AutoFill>False</x:AutoFill><x:Row>{row}</x:Row><x:Column>{column}</x:Column>{shown}</x:ClientData></v:shape>"
)


class Box(NamedTuple):
    # As in a VML anchor, but counted from the comment's cell: column, pixels, row, pixels, for two corners
    corners: tuple[int, ...] = (1, 15, 0, 2, 4, 15, 6, 4)
    size: str = "width:240pt;height:110pt"
    shown: bool = False

    def anchor(self, row: int, column: int) -> list[int]:
        limits = (LAST_COLUMN - 1, 9999, LAST_ROW - 1, 9999) * 2
        moved = zip(self.corners, (column - 1, 0, row - 1, 0) * 2, limits, strict=True)
        return [max(0, min(limit, own + shift)) for own, shift, limit in moved]


class Comment(NamedTuple):
    text: Element
    author: str
    box: Box = Box()
    thread: tuple[Element, ...] = ()
    uid: str = ""  # ties it to its thread

    @staticmethod
    def of(text: str, author: str) -> "Comment":
        words = escape(str(storable(text[:MAX_TEXT])))
        return Comment(markup.parse(f'<text xmlns="{MAIN}"><t xml:space="preserve">{words}</t></text>'), author)

    @property
    def words(self) -> str:
        return rich_text(self.text)


def _place(element: Element) -> Place:
    area = Area.parse(element.get("ref", ""))
    return (area.rows[0], area.columns[0]) if area else (1, 1)


def _boxes(sheet: Worksheet) -> dict[Place, Box]:
    boxes = {}
    drawing = sheet.part.target(sheet.find("legacyDrawing"))
    for data in markup.within(markup.parse(drawing.data, lenient=True), "ClientData") if drawing else ():
        with suppress(TypeError, ValueError):  # no comment, or one whose box we make anew
            row, column = int(data.findtext("{*}Row")), int(data.findtext("{*}Column"))
            style, box = data.getparent().get("style", ""), Box()
            sizes = re.findall(r"(?<![\w-])(?:width|height): ?[\d.]+[a-z]+", style)
            box = box._replace(size=";".join(sizes) or box.size, shown=markup.child(data, "Visible") is not None)
            if anchor := data.findtext("{*}Anchor"):
                corners = zip(anchor.split(","), (column, 0, row, 0) * 2, strict=True)
                box = box._replace(corners=tuple(int(own) - shift for own, shift in corners))
            boxes[row + 1, column + 1] = box
    return boxes


def read_comments(sheet: Worksheet) -> dict[Place, Comment]:
    threads: dict[Place, list[Element]] = {}
    for part in sheet.part.related("threadedComment"):
        for entry in markup.within(part.xml, "threadedComment"):
            threads.setdefault(_place(entry), []).append(entry)
    found = {  # a thread should have a plain comment beside it, for programs that know no threads
        place: Comment.of("\n".join(one.findtext("{*}text", "") for one in thread), f"tc={thread[0].get('id')}")
        for place, thread in threads.items()
    }
    for part in sheet.part.related("comments"):
        authors, boxes = dict(enumerate(one.text or "" for one in markup.within(part.xml, "author"))), _boxes(sheet)
        for entry in markup.within(part.xml, "comment"):
            if (text := markup.child(entry, "text")) is not None:
                author, box = authors.get(int(entry.get("authorId", 0)), ""), boxes.get(_place(entry), Box())
                found[_place(entry)] = Comment(text, author, box, uid=entry.get(_UID, ""))
    return {place: comment._replace(thread=tuple(threads.get(place, ()))) for place, comment in found.items()}


def _free_blocks(document: Document, needed: int) -> range:
    lists = (found[2] for part in document.parts() if part.type == _VML for found in _BLOCKS.finditer(part.data))
    taken = {int(number) for text in lists for number in re.findall(rb"\d+", text)}
    return next(blocks for first in count(1) if taken.isdisjoint(blocks := range(first, first + needed)))


def second_drawing(document: Document, part: Part) -> Part:
    """A copy of a small VML drawing, such as the picture of a page header, for another sheet."""
    block = _free_blocks(document, 1)[0]
    data = _BLOCKS.sub(lambda found: found[1] + b"%d" % block, part.data)
    data = re.sub(rb"_x0000_s(\d+)", lambda found: b"_x0000_s%d" % (block * _BLOCK + int(found[1]) % _BLOCK), data)
    return Part(part.name, part.type, data, dict(part.links))


def write_comments(document: Document, sheet: Worksheet, comments: Mapping[Place, Comment]) -> None:
    """They take the place of any that it had, and of the form controls that share their drawing."""
    if (old := sheet.find("legacyDrawing")) is not None:
        sheet.part.links.pop(old.get(markup.ID), None)
        markup.remove(old)
    sheet.part.unlink(lambda link: link.kind in ("comments", "threadedComment"))
    if not comments:
        return
    authors = {name: number for number, name in enumerate(dict.fromkeys(one.author for one in comments.values()))}
    listing = Part("xl/comments1.xml", SPREADSHEET + "comments+xml")
    listing.data = (
        f'<comments xmlns="{MAIN}" xmlns:mc="{COMPATIBILITY}" mc:Ignorable="xr" xmlns:xr="{_REVISION}"><authors>'
        f"{''.join(f'<author>{escape(name)}</author>' for name in authors)}</authors><commentList/></comments>"
    ).encode()
    threads = Part("xl/threadedComments/threadedComment1.xml", "application/vnd.ms-excel.threadedcomments+xml")
    threads.data = f'<ThreadedComments xmlns="{_THREADS}" xmlns:x="{MAIN}"/>'.encode()
    blocks, shapes = _free_blocks(document, len(comments) // _BLOCK + 1), []
    for number, (row, column) in enumerate(sorted(comments), blocks[0] * _BLOCK + 1):
        text, author, box, thread, uid = comments[row, column]
        cell = Address("", row, column).cell
        entry = markup.made("comment", ref=cell, authorId=authors[author])
        entry.append(markup.copied(text))
        listing.xml[1].append(entry)
        if uid:
            entry.set(_UID, uid)
        for reply in map(markup.copied, thread):
            reply.set("ref", cell)
            threads.xml.append(reply)
        state = {"visibility": "visible" if box.shown else "hidden", "shown": "<x:Visible/>" * box.shown}
        anchor = ", ".join(map(str, box.anchor(row, column)))
        shapes.append(
            _SHAPE.format(number=number, size=box.size, anchor=anchor, row=row - 1, column=column - 1, **state)
        )
    drawing = _DRAWING.format(",".join(map(str, blocks)), "".join(shapes))
    sheet.refer("legacyDrawing", "vmlDrawing", Part("xl/drawings/vmlDrawing1.vml", _VML, drawing.encode()))
    sheet.part.attach("comments", listing)
    if len(threads.xml):
        sheet.part.attach(_THREAD_LINK, threads)
