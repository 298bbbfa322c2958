"""The author's columns, totals and filters in our tables, and own tables and pivot tables beside them."""

from itertools import count

from steerbook.excel import formula
from steerbook.excel.address import Address, Area, Corner
from steerbook.excel.read.book import Book
from steerbook.excel.read.sheet import unescape
from steerbook.regeneration.additions.pair import Pair
from steerbook.regeneration.blocks import places
from steerbook.regeneration.names import Names
from steerbook.regeneration.ranges import overlap
from steerbook.write.parts import markup
from steerbook.write.parts.cells import Cell
from steerbook.write.parts.markup import Element
from steerbook.write.parts.package import Part
from steerbook.write.parts.worksheet import Worksheet

_ORDER = ("autoFilter", "sortState", "tableColumns", "tableStyleInfo", "extLst")
_IN_A_COLUMN = ("calculatedColumnFormula", "totalsRowFormula", "xmlColumnPr", "extLst")
_TOTALS = ("totalsRowFunction", "totalsRowLabel", "totalsRowDxfId")


def _name(part: Part) -> str:
    return str(part.xml.get("displayName") or part.xml.get("name"))


def _area(element: Element) -> Area:
    area = Area.parse(element.get("ref", ""))
    if area is None:
        raise ValueError("a table without a place")
    return area


def _shift(root: Element, down: int, across: int) -> None:
    for element in (element for element in root.iter() if "ref" in element.attrib):
        element.set("ref", formula.shifted(element.get("ref").replace("$", ""), down, across))


def carry_own_tables(old: Worksheet, new: Worksheet, book: Book, names: Names) -> list[Part]:
    parts = [part for part in old.part.related("table") if _name(part).casefold() in names.own_tables]
    for part in parts:
        was, area = book.tables[_name(part).casefold()], names.own_tables[_name(part).casefold()]
        _shift(part.xml, area.rows[0] - was.header - 1, area.columns[0] - was.left)
        new.add_table(part)
    return parts


def carry_tables(pair: Pair) -> None:
    ours = pair.new.part.related("table")
    carry_own_tables(pair.old, pair.new, pair.submission.book, pair.references.names)
    for part in pair.old.part.related("table"):
        if pair.move.table and pair.move.table.name == _name(part) and len(ours) == 1:
            _extend(pair, part.xml, ours[0].xml)
    _sheet_filter(pair, [_area(part.xml) for part in pair.new.part.related("table")])
    for part in pair.old.part.related("pivotTable"):
        _pivot(pair, part)


def _extend(pair: Pair, old: Element, new: Element) -> None:
    move, area, left = pair.move, _area(new), _area(old).columns[0]
    columns = markup.child(new, "tableColumns")
    theirs = dict(enumerate(markup.within(old, "tableColumn"), left))
    for column, heading in move.added.items():
        copy = markup.copied(theirs[column])
        if heading != unescape(copy.get("name")):
            copy.set("name", copy.get("name") + heading.removeprefix(unescape(copy.get("name"))))
        if not pair.follow(copy):
            del copy[:]
        columns.append(copy)
        header = pair.new.cells.get(area.rows[0], move.columns[column])
        pair.new.cells.put(area.rows[0], move.columns[column], header.with_value(heading))  # as its table has it
    # A slicer knows a table and its columns by their ids.
    new.set("id", old.get("id", "0"))
    ids = {move.columns[column]: one.get("id") for column, one in theirs.items() if column in move.columns}
    free = (str(number) for number in count(1) if str(number) not in ids.values())
    for number, one in enumerate(columns, 1):
        one.set("id", ids.get(number) or next(free))
    columns.set("count", str(len(columns)))
    area = area._replace(last=Corner(area.rows[-1], len(columns)))
    new.set("ref", str(area))
    if move.sheet.kind == "list":
        _filter(pair, old, new, area)
        if old.get("totalsRowCount", "0") != "0":
            _totals(pair, theirs, new, area)
        if (style := markup.child(old, "tableStyleInfo")) is not None and style.get("name"):
            markup.remove(markup.child(new, "tableStyleInfo"))
            markup.insert(new, markup.copied(style), _ORDER)


def _filter(pair: Pair, old: Element, new: Element, area: Area) -> None:
    target, left = markup.ensure(new, "autoFilter", _ORDER), _area(old).columns[0]
    target.set("ref", str(area))
    tests = {pair.move.columns.get(left + int(one.get("colId"))): one for one in markup.within(old, "filterColumn")}
    for column in sorted(filter(None, tests)):
        target.append(copy := markup.copied(tests[column]))
        copy.set("colId", str(column - 1))
    for order in markup.within(old, "sortState")[:1]:
        copy, data = markup.copied(order), area._replace(first=Corner(area.rows[0] + 1, 1))
        copy.set("ref", str(data))
        for key in markup.within(copy, "sortCondition"):
            column = pair.move.column(_area(key).columns[0])
            key.set("ref", str(Area(None, Corner(data.rows[0], column), Corner(data.rows[-1], column))))
        markup.insert(new, copy, _ORDER)


def _totals(pair: Pair, theirs: dict[int, Element], new: Element, area: Area) -> None:
    """The cells of the row come with the author's other cells, and stand right below the table again."""
    assert pair.move.table
    if pair.move.row(pair.move.table.rows[-1] + 1) != area.rows[-1] + 1:
        return
    columns = dict(enumerate(markup.within(new, "tableColumn"), 1))
    for column, old in theirs.items():
        if (today := columns.get(pair.move.columns.get(column, 0))) is not None and column not in pair.move.added:
            today.attrib.update({key: old.get(key) for key in _TOTALS if key in old.attrib})
            for custom in map(markup.copied, markup.within(old, "totalsRowFormula")):
                if pair.follow(custom):
                    markup.insert(today, custom, _IN_A_COLUMN)
    new.attrib.pop("totalsRowShown", None)
    new.attrib.update({"totalsRowCount": "1", "ref": str(area._replace(last=Corner(area.rows[-1] + 1, len(columns))))})


def fill_new_rows(pair: Pair) -> None:
    """A list may have gained empty rows. The author's columns run through them as through its last one."""
    move = pair.move
    if not move.table or not move.added:
        return
    last = max((row for row in move.table.rows if row in move.rows), default=0)
    old_rows = set(move.rows.values())
    rows = [n for n, row in enumerate(move.sheet.rows, 1) if row.within and n not in old_rows] if last else []
    for column, row in ((move.columns[column], row) for column in move.added for row in rows):
        model = pair.new.cells.get(move.rows[last], column)
        cell, (text, attributes) = Cell({}).styled(model.style), model.formula or ("", {})
        if text and not attributes:
            cell = cell.with_formula(formula.shifted(text, row - move.rows[last], 0), {})
        pair.new.cells.put(row, column, cell)


def _sheet_filter(pair: Pair, tables: list[Area]) -> None:
    found = pair.old.find("autoFilter")
    if found is None or not (areas := pair.areas(found.get("ref", ""))):
        return
    image = pair.references.ranges.image(areas[0])
    if image.hull and not any(overlap(image.hull, table) for table in tables):
        copy = pair.new.replace("autoFilter", pair.old)
        copy.set("ref", str(image.hull._replace(sheet=None)))
        markup.remove(markup.child(copy, "sortState"))
    elif not pair.move.table:
        pair.notes.lose(pair.name, f"The filter on {found.get('ref')} has no such range in today's template.")


def _pivot(pair: Pair, part: Part) -> None:
    location = markup.child(part.xml, "location")
    old, sheet = _area(location), pair.move.sheet.name
    new = pair.references.ranges.block(old._replace(sheet=pair.name))
    if new and new.sheet == sheet and not any(pair.relocation.is_needed(Address(sheet, *p)) for p in places(new)):
        location.set("ref", str(new._replace(sheet=None)))
        pair.new.part.attach("pivotTable", part)
    else:
        pair.notes.lose(pair.name, f"The pivot table at {old} is kept as plain cells.")
