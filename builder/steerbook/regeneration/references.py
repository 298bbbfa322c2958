"""The author's formulas, rewritten to read the same cells in the new workbook."""

import re
from collections.abc import Callable, Iterator
from itertools import count

from steerbook.excel import formula
from steerbook.excel.address import Address, Area, Corner, sheet_prefix
from steerbook.excel.formula import Token
from steerbook.excel.values import shortened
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
_COLUMNS = re.compile(r"\[([^\[\]#@]+)\]")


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
        self._spelling: dict[str, str | None] = {}  # of names and tables, in lower case; None if it is gone
        self._ours = self._template_names()
        self.own_tables = dict(self._own_tables())
        self._concerning = self._pattern()

    def is_ours(self, name: str) -> bool:
        return name.casefold() in self._ours

    def spelling(self, name: str) -> str | None:
        return self._spelling.get(name.casefold(), name)

    def forget(self, name: str) -> None:
        self._spelling[name.casefold()] = None
        self._concerning = self._pattern()

    def concerns(self, text: str) -> bool:
        """A quick test for a formula on one of the author's sheets. If it fails, the formula stays as it is."""
        return bool(self._concerning.search(text))

    def rewritten(self, text: str, sheet: str, host: str, place: object, series: bool = False) -> str | None:
        """A formula of `sheet`, for the sheet `host`. None if it cannot be. A `series` may be a union of ranges."""
        try:
            if max(links_elsewhere(text), default=0) > self._linked_files:
                raise _Unresolved
            tokens = _joined(formula.tokens(text))
            doubts: list[str] = []
            pieces = list(self._pieces(tokens, sheet, host, series, doubts.append))
        except _Unresolved:
            return None
        except ValueError:  # it is past our reading, which matters only if what it reads has moved
            return None if self.concerns(text) or sheet not in self._relocation.sheet_names else text
        calls = {_function(token) for token in tokens if token.kind == "call"} & _UNSEEN
        if calls and self._relocation.submission.outdated_template:
            doubts.append(f"finds its cells through {min(calls)}, which does not follow cells that moved")
        for doubt in doubts[:1]:
            self._notes.add("check", place, f"={shortened(text)} {doubt}. Check that it still gives what you mean.")
        return text if pieces == [token.text for token in tokens] else "".join(pieces)

    def _pieces(
        self, tokens: list[Token], sheet: str, host: str, series: bool, doubt: Callable[[str], None]
    ) -> Iterator[str]:
        calls: list[str] = []
        matches = any(token.kind == "call" and _function(token).endswith("MATCH") for token in tokens)
        solid = [(index, token) for index, token in enumerate(tokens) if token.kind != "space"]
        alone = {
            index
            for (_, before), (index, _), (_, after) in zip(solid, solid[1:], solid[2:], strict=False)
            if before.kind in ("call", "comma", "open") and after.kind in ("comma", "close")
        }
        for index, token in enumerate(tokens):
            if token.kind in ("call", "open"):
                calls.append(_function(token))
            elif token.kind == "close" and calls:
                calls.pop()
            if token.kind != "reference":
                yield token.text
            elif area := Area.parse(token.text):
                use = calls[-1] if index in alone and calls else next((c for c in calls if c in _BY_POSITION), "")
                use = "MATCH" if use == "INDEX" and matches else use
                union = series and not any(calls) and (len(solid) == 1 or index in alone)
                areas = self._areas(area, sheet, "SUM" if union else use, doubt)
                texts = [str(new if area.sheet or new.sheet != host else new._replace(sheet=None)) for new in areas]
                joined = token.text if texts == [str(area)] else ",".join(texts)
                yield f"({joined})" if texts[1:] and not calls else joined
            else:
                yield self._named(token.text)

    def _areas(self, area: Area, sheet: str, use: str, doubt: Callable[[str], None]) -> list[Area]:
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
            return prefix + self._named(found[3])
        name, bracket, rest = text.partition("[")
        new = self.spelling(name)
        if new is None:
            raise _Unresolved
        if bracket and self.is_ours(name):
            return new + _COLUMNS.sub(lambda column: f"[{self._column(name, new, column[1])}]", bracket + rest)
        return new + bracket + rest

    def _column(self, table: str, today: str, heading: str) -> str:
        found, area = self._book.tables.get(table.casefold()), self._relocation.plan.tables.get(today)
        move = self._relocation.moves.get(found.sheet) if found else None
        number = found.column(re.sub("'(.)", r"\1", heading)) if found else None
        if found and move and number in move.added:
            return heading + move.added[number].removeprefix(found.columns[number - found.left])
        key = self._relocation.name(f"{table}[{heading}]").partition("[")[2][:-1]
        if area is None or not area.column(key):
            raise _Unresolved
        return key

    def _template_names(self) -> set[str]:
        """The names and tables in the file that are the template's. One of the author's may now be taken."""
        relocation, submission = self._relocation, self._relocation.submission
        today = {name.casefold(): name for name in (*relocation.plan.names, *relocation.plan.tables)}
        ours = {name: name for name in (*submission.plan.names, *submission.plan.tables)}
        ours |= {area.name: name for name, area in submission.placement.tables.items() if area.name}
        found = [*(entry.name for entry in self._book.names), *(table.name for table in self._book.tables.values())]
        for name in found if submission.unknown_version else ():
            target = self._book.target(name) or self._book.tables.get(name.casefold())
            if target and target.sheet not in relocation.sheet_names:
                ours.setdefault(name, name)
        for name, planned in ours.items():
            if (new := today.get(relocation.name(planned).casefold())) != name:
                self._spelling[name.casefold()] = new
        known, taken = {name.casefold() for name in ours}, {name.casefold() for name in found} | today.keys()
        for name in dict.fromkeys(name for name in found if name.casefold() in today.keys() - known):
            options = (f"{name}_yours{number or ''}" for number in count())
            self._spelling[name.casefold()] = new = next(o for o in options if o.casefold() not in taken)
            self._notes.add("check", name, f"Today's template uses that name, so yours is now {new}.")
        return known

    def _own_tables(self) -> Iterator[tuple[str, Area]]:
        """The new place of the data of each of the author's tables on the template's sheets."""
        for table in self._book.tables.values():
            if table.sheet not in self._relocation.sheet_names and not self.is_ours(table.name):
                rows = range(table.header + 1, table.header + max(1, table.size) + 1)
                area = self.ranges.block(
                    rectangle(table.sheet, rows, range(table.left, table.left + len(table.columns)))
                )
                if area:
                    yield table.name.casefold(), area
                else:
                    self._spelling[table.name.casefold()] = None
                    self._notes.lose(table.sheet, f"The table {table.name} is kept as plain cells.")

    def _pattern(self) -> re.Pattern[str]:
        sheets = [name for name in self._book.sheets if self._relocation.sheet_names.get(name) != name]
        words = [re.escape(name.replace("'", "''")) + "'?!" for name in sheets]
        words += [re.escape(name) for name in {*self._spelling, *(self._ours & self._book.tables.keys())}]
        return re.compile("|".join([r"\[\d+\]", "INDIRECT", *words]), re.IGNORECASE)
