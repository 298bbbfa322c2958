"""The author's formulas, rewritten to read the same cells in the new workbook."""

import re
from collections.abc import Callable, Iterator

from steerbook.excel import formula
from steerbook.excel.address import Address, Area, Corner, sheet_prefix
from steerbook.excel.formula import Token
from steerbook.excel.values import shortened
from steerbook.regeneration.names import Names
from steerbook.regeneration.ranges import Ranges, rectangle
from steerbook.regeneration.record import Notes
from steerbook.regeneration.relocation import Relocation
from steerbook.write.parts.formulas import links_elsewhere

# To these, a range is its figures in any order, and may be given in pieces.
_UNORDERED = frozenset("SUM PRODUCT MIN MAX AVERAGE MEDIAN COUNT COUNTA SUMSQ SUBTOTAL GEOMEAN STDEV VAR".split())
_BY_KEY = frozenset("VLOOKUP XLOOKUP MATCH XMATCH SUMIF SUMIFS COUNTIF COUNTIFS AVERAGEIF MAXIFS MINIFS".split())
_BY_POSITION = frozenset("INDEX OFFSET HLOOKUP".split())
_UNSEEN = frozenset("INDIRECT OFFSET".split())
_MOST_PIECES = 60
_SHEET = re.compile(r"(\[0\])?('(?:[^']|'')+'|[^'!\[\]]*)!(.+)", re.DOTALL)
_COLUMNS = re.compile(r"\[((?:'.|[^\[\]#@'])+)\]")
Doubt = Callable[[str], None]


class _Unresolved(Exception):
    """A formula reads something that the new workbook will not have."""


def _function(token: Token) -> str:
    return token.text[:-1].upper().removeprefix("_XLFN.")


def _joined(tokens: tuple[Token, ...]) -> list[Token]:
    """With Sheet!A1:Sheet!B2 as the one range that it is."""
    found: list[Token] = []
    for token in tokens:
        ends = [Area.parse(t.text) for t in (found[-2], token)] if found[1:] and found[-1].text == ":" else [None]
        if ends[0] and ends[-1] and ends[0].sheet == ends[-1].sheet:
            found[-2:] = [Token(str(ends[0]._replace(last=ends[-1].last)), "reference")]
        else:
            found.append(token)
    return found


def _uses(tokens: list[Token], series: bool) -> Iterator[tuple[int, str, int]]:
    """The index of each reference, the function that uses it, and the index of VLOOKUP's column number, or 0."""
    calls: list[str] = []
    matches = any(token.kind == "call" and _function(token).endswith("MATCH") for token in tokens)
    solid = [index for index, token in enumerate(tokens) if token.kind != "space"]
    kinds = ["open", *(tokens[index].kind for index in solid), "close", "", ""]
    for place, index in enumerate(solid):
        before, kind, after, *further = kinds[place : place + 5]
        if kind in ("call", "open"):
            calls.append(_function(tokens[index]))
        elif kind == "close" and calls:
            calls.pop()
        elif kind == "reference":
            alone = before in ("call", "comma", "open") and after in ("comma", "close")
            use = calls[-1] if alone and calls else next((call for call in calls if call in _BY_POSITION), "")
            numbered = (use, before, after, further[0]) == ("VLOOKUP", "comma", "comma", "number")
            numbered = numbered and further[1] in ("comma", "close") and tokens[solid[place + 2]].text.isdigit()
            if series and alone and not any(calls):
                use = "SUM"
            elif matches and use in ("INDEX", "VLOOKUP") and not numbered:
                use = "MATCH"
            yield index, use, solid[place + 2] if numbered else 0


def _escaped(heading: str) -> str:
    return re.sub(r"([\[\]#'@])", r"'\1", heading)


def _anchored_like(old: Area, new: Area) -> Area:
    """With the old reference's dollar signs, and open where that was."""
    first, last = (
        Corner(was.row and now.row, was.column and now.column, was.fixed_row, was.fixed_column)
        for was, now in ((old.first, new.first), (old.last, new.last))
    )
    return Area(new.sheet, first, first if first[:2] == last[:2] else last)


class References:
    def __init__(self, relocation: Relocation, notes: Notes, linked_files: int) -> None:
        self._relocation, self._notes, self._linked_files = relocation, notes, linked_files
        self._book, self.ranges = relocation.submission.book, Ranges(relocation)
        self.names = Names(relocation, self.ranges, notes)

    def rewritten(self, text: str, sheet: str, host: str, place: object, series: bool = False) -> str | None:
        """A formula of `sheet`, for the sheet `host`. None if it cannot be. A `series` may be a union of ranges."""
        try:
            if max(links_elsewhere(text), default=0) > self._linked_files:
                raise _Unresolved
            tokens = _joined(formula.tokens(text))
            doubts: list[str] = []
            pieces = self._pieces(tokens, sheet, host, series, doubts.append)
        except _Unresolved:
            return None
        except ValueError:  # it is past our reading, which matters only if what it reads has moved
            return None if self.names.concern(text) or sheet not in self._relocation.sheet_names else text
        calls = {_function(token) for token in tokens if token.kind == "call"} & _UNSEEN
        if any(token.text.startswith('"#') for token in tokens) and "HYPERLINK(" in text.upper():
            calls.add("HYPERLINK")
        if any(self._spans_ours(token.text) for token in tokens if token.kind == "reference"):
            calls.add("a range of sheets")
        if calls and self._relocation.submission.outdated_template:
            doubts.append(f"finds its cells through {min(calls)}, which does not follow cells that moved")
        for doubt in doubts[:1]:
            self._notes.add("check", place, f"={shortened(text)} {doubt}. Check that it still gives what you mean.")
        return text if pieces == [token.text for token in tokens] else "".join(pieces)

    def _spans_ours(self, reference: str) -> bool:
        """As in First:Last!A1, with one of the template's sheets among them."""
        ends = [self._book.sheet_named(name) for name in reference.rpartition("!")[0].strip("'").split(":")]
        if len(ends) != 2 or not all(ends):
            return False
        names = list(self._book.sheets)
        first, last = sorted(names.index(end.name) for end in ends if end)
        return any(name not in self._relocation.sheet_names for name in names[first : last + 1])

    def _pieces(self, tokens: list[Token], sheet: str, host: str, series: bool, doubt: Doubt) -> list[str]:
        pieces = [token.text for token in tokens]
        for index, use, number in _uses(tokens, series):
            column = int(tokens[number].text) if number else 0
            if area := Area.parse(pieces[index]):
                try:
                    areas = self._areas(area, sheet, use, doubt)
                except _Unresolved:
                    if not 0 < column <= len(area.columns):
                        raise
                    areas, column = self._looked_up(area, sheet, column, doubt)
                spelled = {area.sheet or host: "".join(pieces[index].rpartition("!")[:2])}
                texts = [
                    spelled.get(new.sheet or "", sheet_prefix(new.sheet or "")) + str(new._replace(sheet=None))
                    for new in areas
                ]
                if areas != [area]:
                    pieces[index] = f"({','.join(texts)})" if texts[1:] and len(tokens) == 1 else ",".join(texts)
            else:
                pieces[index], column = self._across_table(pieces[index], use, column, doubt)
            if number:
                pieces[number] = str(column)
        return pieces

    def _looked_up(self, area: Area, sheet: str, column: int, doubt: Doubt) -> tuple[list[Area], int]:
        """Of the range of a VLOOKUP, only the first column and the one with that number matter."""
        ends = (area.columns[0], area.columns[column - 1])
        strips = (Area(area.sheet, *(corner._replace(column=end) for corner in area[1:])) for end in ends)
        (keys,), (values,) = (self._areas(strip, sheet, "VLOOKUP", doubt) for strip in strips)
        if (keys.sheet, keys.rows) != (values.sheet, values.rows) or values.first.column < keys.first.column:
            raise _Unresolved
        return [keys._replace(last=values.last)], values.first.column - keys.first.column + 1

    def _across_table(self, text: str, use: str, column: int, doubt: Doubt) -> tuple[str, int]:
        """A name, or a table reference. One over several columns of ours may find them in another order today."""
        name = text.partition("[")[0]
        table = self._book.tables.get(name.casefold()) if self.names.is_ours(name) else None
        area = table and self._book.table_area(text, Address(table.sheet, table.header + 1, table.left))
        if not table or not area or len(area.columns) == 1:
            return self._named(text), column
        today = self.names.columns(table)
        spanned = [today.get(table.columns[number - table.left].casefold(), ("", 0)) for number in area.columns]
        (first, start), whole = spanned[0], ":" not in text
        if start and [place for _, place in spanned] == list(range(start, start + len(spanned))):
            return self._named(text), column
        if 0 < column <= len(spanned) and 0 < start <= spanned[column - 1][1]:
            last, end = spanned[column - 1]
            span = f"{self.names.spelling(name)}[[{_escaped(first)}]:[{_escaped(last)}]]"
            return self._named(text) if whole and start == 1 else span, end - start + 1
        if not whole or column or use in _BY_POSITION:
            raise _Unresolved
        if use not in ("MATCH", "ROWS"):
            doubt(f"reads the whole of {name}, which has other columns in today's template")
        return self._named(text), column

    def _areas(self, area: Area, sheet: str, use: str, doubt: Doubt) -> list[Area]:
        relocation, found = self._relocation, self._book.sheet_named(area.sheet or sheet)
        if found is None:
            return [area]
        if found.name in relocation.sheet_names:
            return [area._replace(sheet=relocation.sheet_names[found.name])]
        if len(area.rows) == len(area.columns) == 1:
            if new := relocation.address(Address(found.name, area.rows[0], area.columns[0])):
                return [_anchored_like(area, Area.between(new, new))]
            raise _Unresolved
        image = self.ranges.image(rectangle(found.name, area.rows, area.columns))
        if whole := image.same or (None if use in _BY_POSITION else image.stretched):
            return [_anchored_like(area, whole)]
        if use in _UNORDERED and image.pieces and len(image.pieces) <= _MOST_PIECES:
            fixed = Corner(1, 1, area.first.fixed_row, area.first.fixed_column)
            return [_anchored_like(Area(None, fixed, fixed), piece) for piece in image.pieces]
        if use in _BY_KEY and image.hull:
            doubt(f"searches {area}, where today's template has other rows or another order")
            return [_anchored_like(area, image.hull)]
        raise _Unresolved

    def _named(self, text: str) -> str:
        if links_elsewhere(text):
            return text
        if found := _SHEET.fullmatch(text):
            sheet = self._book.sheet_named(found[2].strip("'").replace("''", "'"))
            name = self._relocation.sheet_today(sheet.name) if sheet else None
            prefix = sheet_prefix(name) if sheet and name and name != sheet.name else text.removesuffix(found[3])
            return ("" if sheet and not name else prefix) + self._named(found[3])
        name, bracket, rest = text.partition("[")
        new, table = self.names.spelling(name), self._book.tables.get(name.casefold())
        if new is None:
            raise _Unresolved
        if not table or not self.names.is_ours(name):
            return new + bracket + rest
        today = self.names.columns(table)

        def respelled(found: re.Match[str]) -> str:
            heading = re.sub("'(.)", r"\1", found[1])
            if heading.casefold() not in today:
                raise _Unresolved
            return (
                found[0] if today[heading.casefold()][0] == heading else f"[{_escaped(today[heading.casefold()][0])}]"
            )

        return new + _COLUMNS.sub(respelled, bracket + rest)
