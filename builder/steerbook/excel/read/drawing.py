"""What lies on top of a sheet's cells: pictures, shapes and charts."""

from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from steerbook.excel.read.package import Package, local

_POINT = 12_700  # in the units of a drawing
_KINDS = {"graphicFrame": "chart", "pic": "picture", "sp": "shape"}
MOST_DRAWN = 500


class Pin(NamedTuple):
    """A place on a sheet: so many points below and to the right of a cell's corner."""

    row: int
    column: int
    down: float = 0.0
    across: float = 0.0


class Source(NamedTuple):
    """Where a chart takes something from: cells, or else what is typed into the chart itself."""

    reference: str = ""
    typed: tuple[str, ...] = ()


class Series(NamedTuple):
    name: Source
    categories: Source
    values: Source


class FoundChart(NamedTuple):
    part: str
    title: str
    series: tuple[Series, ...]
    labels: tuple[str, ...]  # typed over its points
    number_formats: tuple[str, ...]
    floor: float | None = None  # where its one axis of values is made to start,
    ceiling: float | None = None  # and to end
    rescaled: bool = False  # an axis counts in thousands or the like, and does not say so


class Drawn(NamedTuple):
    kind: str  # chart, picture, shape or note
    start: Pin
    end: Pin
    text: str
    filled: bool
    chart: FoundChart | None


def _text(element: Element | None) -> str:
    paragraphs = () if element is None else element.iterfind(".//{*}p")
    return "\n".join("".join(run.text or "" for run in one.iterfind(".//{*}t")) for one in paragraphs).strip()


def _pin(element: Element) -> Pin:
    row, column, down, across = (
        float(element.findtext("{*}" + tag) or 0) for tag in ("row", "col", "rowOff", "colOff")
    )
    return Pin(int(row) + 1, int(column) + 1, down / _POINT, across / _POINT)


def _corners(anchor: Element) -> tuple[Pin, Pin]:
    found = {local(child.tag): child for child in anchor}
    place, size = (found[tag].attrib if tag in found else {} for tag in ("pos", "ext"))
    top, left, high, wide = (
        float(a.get(key, 0)) / _POINT for a, key in zip((place, place, size, size), ("y", "x", "cy", "cx"), strict=True)
    )
    start = _pin(found["from"]) if "from" in found else Pin(1, 1, top, left)
    return start, _pin(found["to"]) if "to" in found else start._replace(
        down=start.down + high, across=start.across + wide
    )


def _is_filled(shape: Element) -> bool:
    """A ring or a frame leaves what it marks in view."""
    if local(shape.tag) != "sp":
        return True
    outline = shape.find("{*}spPr/{*}prstGeom")
    if outline is not None and any(word in outline.get("prst", "").lower() for word in ("line", "connector")):
        return False
    alpha = shape.find("{*}spPr/{*}solidFill/*/{*}alpha")
    faint = alpha is not None and alpha.get("val", "").isdecimal() and int(alpha.attrib["val"]) <= 50_000
    fills = [local(part.tag) for part in shape.iterfind("{*}spPr/*") if part.tag.endswith("Fill")]
    styled = shape.find("{*}style/{*}fillRef")
    return not faint and (fills != ["noFill"] if fills else styled is not None and styled.get("idx") != "0")


def _source(series: Element, *tags: str) -> Source:
    for holder in (part for part in series if local(part.tag) in tags):
        reference = holder.findtext("*/{*}f") or ""
        if "!" in reference and not reference.startswith("{"):
            return Source(reference)
        return Source("", tuple(point.text or "" for point in holder.iterfind(".//{*}v")))
    return Source()


def _chart(part: str, root: Element) -> FoundChart:
    series = (
        Series(_source(one, "tx"), _source(one, "cat", "xVal"), _source(one, "val", "yVal"))
        for one in root.iterfind(".//{*}ser")
    )
    labels = (_text(label) for label in root.iterfind(".//{*}dLbl") if label.find(".//{*}fld") is None)
    formats = (element.get("formatCode", "") for element in root.iterfind(".//{*}numFmt"))
    axes = root.findall(".//{*}valAx")
    ends = (axes[0].find("{*}scaling/{*}" + tag) if len(axes) == 1 else None for tag in ("min", "max"))
    floor, ceiling = (None if end is None else float(end.get("val", "nan")) for end in ends)
    rescaled = any(units.find("{*}dispUnitsLbl") is None for units in root.iterfind(".//{*}dispUnits"))
    title = _text(root.find("{*}chart/{*}title"))
    return FoundChart(part, title, tuple(series), tuple(labels), tuple(formats), floor, ceiling, rescaled)


def read_drawing(package: Package, part: str) -> Iterator[Drawn]:
    """A group is taken as one thing."""
    links, charts = package.relations(part), dict[str, FoundChart]()
    anchors = [element for element in package.root(part).iter() if element.tag.endswith("Anchor")]
    for anchor in anchors[:MOST_DRAWN]:
        shapes = [element for element in anchor.iter() if local(element.tag) in _KINDS]
        about = anchor.find(".//{*}cNvPr")
        if not shapes or (about is not None and about.get("hidden") in ("1", "true")):
            continue
        targets = (links.get(key) for link in anchor.iterfind(".//{*}chart") for key in link.attrib.values())
        target = next((link[1] for link in targets if link and link[1] in package.parts), "")
        if target and target not in charts:
            charts[target] = _chart(target, package.root(target))
        kind, filled = _KINDS[local(shapes[0].tag)], any(map(_is_filled, shapes))
        yield Drawn(kind, *_corners(anchor), _text(anchor), filled, charts.get(target))
