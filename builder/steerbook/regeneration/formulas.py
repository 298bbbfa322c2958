"""The author's formulas in cells and in names, each rewritten for its new place."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from steerbook.excel import formula
from steerbook.excel.address import Address, Area
from steerbook.excel.sandbox import NotComputable, Sandbox
from steerbook.excel.values import Value, shortened
from steerbook.regeneration.record import Notes
from steerbook.regeneration.references import References
from steerbook.regeneration.relocation import Relocation
from steerbook.write.parts.cells import Cell
from steerbook.write.parts.document import Document, Name, Tab
from steerbook.write.parts.formulas import links_elsewhere

_BUILT_IN = re.compile(r"(?i)_xlnm\.|_*Anonymous_|Excel_BuiltIn|Print_(Area|Titles)$|Z_\w+\.wvu\.")


class Authored(NamedTuple):
    new: Address
    words: str  # the old formula, or the one that it is shared from
    text: str | None = None  # if it was rewritten
    stored: bool = True  # false too for the 0 that scripts store in place of a result


def _lacks(text: str) -> str:
    if links_elsewhere(text):
        return "reads another file whose link is missing, or cells that today's template lacks"
    return "reads cells that today's template lacks or has in another order"


def _stores_result(cell: Cell) -> bool:
    return cell.has_value and not cell.body.endswith("<v>0</v>")


class Formulas:
    def __init__(self, document: Document, relocation: Relocation, references: References, notes: Notes) -> None:
        """The author's sheets and names are changed in the document. Cells of the template's sheets go to `cells`."""
        self._relocation, self._references, self._notes = relocation, references, notes
        self._book = relocation.submission.book
        self._sandbox = Sandbox(self._book, relocation.submission.honest_value)
        self.authored: dict[Address, Authored] = {}  # like the next three, by the old address
        self.frozen: dict[Address, Value] = {}  # formulas of which only the value is left
        self.cells: dict[Address, Cell] = {}
        self.arrays: dict[Address, Area] = {}  # the new place of what an array formula fills
        self.names = list(self._names(document))
        tabs = {tab.name: tab for tab in document.tabs}
        for tab in (tab for tab in document.tabs if tab.name in relocation.sheet_names):
            self._own_sheet(tab)
        typed = relocation.submission.typed
        inputs = (at for slot, at in typed.places.items() if slot in typed.values or slot in typed.formulas)
        for at in (*inputs, *relocation.own):
            cell, new = tabs[at.sheet].sheet.cells.get(at.row, at.column), relocation.address(at)
            self.cells[at] = self._moved(cell, at, new) if cell.formula and new else cell

    def _names(self, document: Document) -> Iterator[Name]:
        relocation, references = self._relocation, self._references

        def is_own(name: Name) -> bool:
            if name.scope and name.scope.name in relocation.sheet_names:
                return True
            return not references.names.is_ours(name.name) and not _BUILT_IN.match(name.name)

        def is_homeless(name: Name) -> bool:
            return name.scope is not None and relocation.sheet_today(name.scope.name) is None

        def rewritten(name: Name) -> str | None:
            if is_homeless(name) and spellings[name.name.casefold()] > 1:
                return None
            text = name.element.text or ""
            return (
                references.rewritten(text, "", "", name.name, series=True) if references.names.concern(text) else text
            )

        own = [name for name in document.names if is_own(name)]
        spellings = Counter(name.name.casefold() for name in document.names)
        while lost := [name for name in own if rewritten(name) is None]:  # one name may be defined by another
            for name in lost:
                own.remove(name)
                self._notes.lose(
                    name.name, f"The name means ={shortened(text := name.element.text or '')}, which {_lacks(text)}."
                )
                if not references.names.is_ours(name.name):
                    references.names.forget(name.name)
        for name in own:
            name.element.text = rewritten(name)
            name.element.set("name", references.names.spelling(name.name) or name.name)
            yield Name(name.element, None) if is_homeless(name) else name  # it then holds on every sheet

    def _own_sheet(self, tab: Tab) -> None:
        shared: dict[str, tuple[str, int, int]] = {}
        host = self._relocation.sheet_names[tab.name]

        def change(row: int, column: int, cell: Cell) -> Cell:
            at, (text, attributes) = Address(tab.name, row, column), cell.formula or ("", {})
            origin = (text, row, column)
            if attributes.get("t") == "shared":
                origin = shared.setdefault(attributes.get("si", ""), origin)
            words, top, left = origin
            self.authored[at] = entry = Authored(Address(host, row, column), words, None, _stores_result(cell))
            if not self._references.names.concern(words):
                return cell
            text = text or formula.shifted(words, row - top, column - left)
            new = self._references.rewritten(text, tab.name, host, at)
            if new is None:
                return self._freeze(cell, at, text, _lacks(text))
            self.authored[at] = entry._replace(text=None if new == text else new)
            return cell.with_formula(new, _unshared(attributes))

        tab.sheet.cells.edit_formulas(change)

    def _moved(self, cell: Cell, at: Address, new: Address) -> Cell:
        text, attributes = self._book.get(at).formula, _unshared((cell.formula or ("", {}))[1])
        if text is None:
            return self._freeze(cell, at, "TABLE()", "is a data table, which cannot move with the template's cells")
        if area := self._book.sheets[at.sheet].arrays.get((at.row, at.column)):
            filled = self._references.ranges.block(area._replace(sheet=at.sheet))
            if filled is None:
                return self._freeze(cell, at, text, "fills cells that no longer stand together")
            self.arrays[at] = filled._replace(sheet=None)
            attributes["ref"] = str(self.arrays[at])
        rewritten = self._references.rewritten(text, at.sheet, new.sheet, at)
        if rewritten is None:
            return self._freeze(cell, at, text, _lacks(text))
        self.authored[at] = Authored(new, text, rewritten, _stores_result(cell))
        return cell.with_formula(rewritten, attributes)

    def _freeze(self, cell: Cell, at: Address, text: str, why: str) -> Cell:
        self.authored.pop(at, None)
        self.frozen[at] = self._book.get(at).value
        if not cell.has_value:
            with suppress(NotComputable):
                self.frozen[at] = self._sandbox.value(at)
                cell = cell.with_value(self.frozen[at])
        kept = "Its last value is kept." if cell.has_value else "The file stores no value for it."
        self._notes.lose(at, f"={shortened(text)} {why}. {kept}")
        return cell.without_formula()


def _unshared(attributes: dict[str, str]) -> dict[str, str]:
    """Cells that shared a formula may read cells that no longer lie side by side."""
    if attributes.get("t") != "shared":
        return attributes
    return {key: value for key, value in attributes.items() if key not in ("t", "si", "ref")}
