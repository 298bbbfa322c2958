"""One of the template's sheets, as the author left it and as it is written today."""

from dataclasses import dataclass

from steerbook.audit.submission import Submission
from steerbook.excel.address import Area
from steerbook.regeneration.move import SheetMove
from steerbook.regeneration.record import Notes
from steerbook.regeneration.references import References
from steerbook.regeneration.relocation import Relocation
from steerbook.write.parts.formulas import holders
from steerbook.write.parts.markup import Element
from steerbook.write.parts.worksheet import Worksheet


@dataclass(frozen=True)
class Pair:
    old: Worksheet
    new: Worksheet
    move: SheetMove
    relocation: Relocation
    references: References
    notes: Notes

    @property
    def name(self) -> str:
        return self.move.name

    @property
    def submission(self) -> Submission:
        return self.relocation.submission

    @property
    def same_layout(self) -> bool:
        """If so, whatever differs between the two sheets' set-up is the author's doing."""
        return not self.submission.outdated_template

    def areas(self, text: str) -> list[Area]:
        """The old sheet's ranges in a list such as "A1:A4 C2"."""
        return [area._replace(sheet=self.name) for piece in text.split() if (area := Area.parse(piece))]

    def moved(self, text: str) -> list[Area]:
        covers = (self.references.ranges.cover(area) for area in self.areas(text))
        return [new._replace(sheet=None) for cover in covers for _, new in cover]

    def copy(self, element: Element) -> Element:
        return self.new.part.receive(element, self.old.part)

    def follow(self, element: Element) -> bool:
        """Rewrite the formulas within it. False if one reads something that is gone."""
        for holder in holders(element):
            text = self.references.rewritten(holder.text, self.name, self.move.sheet.name, self.name)
            if text is None:
                return False
            holder.set(text)
        return True
