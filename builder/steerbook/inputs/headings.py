"""Which input a heading names. A match is exact, word for word; what only comes near is for the user to settle."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from functools import cached_property, lru_cache
from typing import NamedTuple

from steerbook.inputs import units
from steerbook.inputs.words import YEAR, spelling, stems, unmarked, words
from steerbook.template.model import Item, Template

# How a heading was matched, the surest first. By tag, "Screen ID" heads the names if nothing else does.
# By blend, "Dust control method" heads what "dust control" and "control method" both do.
BY_KEY, BY_LABEL, BY_WORDS, BY_UNIT, BY_TAG, BY_BLEND = range(6)
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*(?:\([^()]*\)[^()\[\]]*)?)[)\]]")
_ASIDE = re.compile(
    r"(?i)required|optional|est(imated?|\.)?|actual|measured|avg\.?|average|if any|text|[-\u2013#]|"
    r"count|number|no\.|unitless|dimensionless|your own column|list|choice|y/n|yes/no|"
)
_PERIODIC = re.compile(r"(?i)hourly|daily|weekly|monthly|quarterly|thousand|million")
_TONNES = re.compile(r"(?i)\b(?:metric )?tonnes?\b|\bmetric tons?\b")
_INNER_UNIT = re.compile(rf"{_TONNES.pattern}|\b(?:kg|kilograms?|lbs?|pounds|km|kilomet\w+|vkt|acres?|hectares?)\b")
_TAGGED = re.compile(r"(?i)(.+?)[ _]?(?:\bid|_id|\bno\.?|\bnumber|\btag|#)")
_IDLE_WORDS = {"actual", "total", "rate", "estimated", "measured"}  # where the unit is stated, they add nothing
_GENERAL = stems("annual average number per type kind name method source emission equipment plant process dust with of")
_LONGEST, _UNLIKE = 160, 0.7


class Match(NamedTuple):
    item: Item
    rank: int
    unit: str = ""  # as the heading spells it


@dataclass(frozen=True, eq=False)
class Shape:
    """The columns that a table may have: those of a template's list, or any other inputs."""

    template: Template
    name: str
    items: tuple[Item, ...]
    titles: tuple[str, ...] = ()  # what else a sheet or a title may call it
    computed: frozenset[str] = frozenset()  # the other columns of its table in a workbook
    sources: bool = True  # its rows are things that add up, and not cases that stand alone
    _matches: dict[tuple[str, ...], list[Match]] = field(default_factory=dict)

    @cached_property
    def naming(self) -> Item | None:
        """The column that tells the rows apart for a reader."""
        return self.items[0] if self.items and self.items[0].type == "text" else None

    @cached_property
    def _spelled(self) -> dict[str, Item]:
        former = {
            spelling(old.rpartition("[")[2]): item
            for item in self.items
            for old, new in self.template.renamed.items()
            if old.rpartition("[")[0] == item.table and new in (item.key, item.name)
        }
        return former | by_spelling(self.items)

    @cached_property
    def _worded(self) -> dict[frozenset[str], list[Item]]:
        found: dict[frozenset[str], list[Item]] = {}
        for item in self.items:
            for key in dict.fromkeys(_essence(text, item) for text in names_of(item)):
                found.setdefault(key, []).append(item)
        return found

    @cached_property
    def _vocabulary(self) -> dict[Item, frozenset[str]]:
        worded = (item for item in self.items if item.headings and item.type != "text")
        return {item: words(" ".join(names_of(item))) for item in worded}

    def touches(self, text: str, item: Item) -> bool:
        """Whether the text has a telling word in common with the input's names or choices."""
        choices = self.template.choices(item) if item.type == "choice" else []
        common = stems(text[:_LONGEST]) & stems(" ".join((*names_of(item), *choices))) - _GENERAL - stems(self.name)
        return any(len(word) > 2 and not (units.parse(word) or word in ("yes", "none", "other")) for word in common)

    def matches(self, parts: tuple[str, ...]) -> list[Match]:
        """The inputs that a heading may name, the surest first. `parts` are its rows, from the top."""
        if parts not in self._matches:
            best: dict[Item, Match] = {}
            for match in self._readings(parts) if sum(map(len, parts)) < 2 * _LONGEST else ():
                if match.item not in best or match.rank < best[match.item].rank:
                    best[match.item] = match
            self._matches[parts] = sorted(best.values(), key=lambda match: match.rank)
        return self._matches[parts]

    def _readings(self, parts: tuple[str, ...]) -> Iterator[Match]:
        parts = tuple(unmarked(" ".join(part.split())) for part in parts if not _ASIDE.fullmatch(part.strip("()")))
        spelled = [part for part in parts if units.parse(part)]
        worded = [part for part in parts if part not in spelled]
        if len(parts) > 1 and (key := next((item for item in self.items if item.name == parts[-1]), None)):
            yield Match(key, BY_KEY, _unit_among(parts[:-1], key))
            return
        joined = [*self._whole(" ".join(parts), ""), *self._split(" ".join(parts))]
        if not joined and len(parts) > 1 and worded:
            # What stands above a heading is a group's name, and may hold the unit. What stands below must be one.
            above = [unit for part in worded[:-1] for _, unit in _splits(part) if units.parse(unit)]
            unit = [*above, *spelled, ""][-2 if above or spelled else -1]
            qualified = _PERIODIC.search(" ".join(worded[:-1]))
            for text in dict.fromkeys((" ".join(worded), *([] if qualified else worded[-1:]))):
                joined = joined or [*self._whole(text, unit), *self._split(text)]
        if not joined and len(parts) > 1 and (key := self._spelled.get(spelling(parts[0]))):
            last = [match for match in self._whole(parts[-1], "".join(spelled[1:2])) if match.item is key]
            joined = last or ([Match(key, BY_KEY, parts[1])] if len(spelled) == len(parts) == 2 else [])
        if not joined and self.naming and (tagged := _TAGGED.fullmatch(" ".join(parts))):
            joined = [Match(m.item, BY_TAG) for m in self._whole(tagged[1], "") if m.item is self.naming]
        if len(parts) > 1 and not joined and len(spelled) == len(parts):
            joined = list(self._whole(parts[-1], ""))
        if all(match.unit and not fitting(match.unit, match.item) for match in joined):
            joined = self._blends(" ".join(parts)) or joined
        yield from joined

    def _blends(self, text: str) -> list[Match]:
        """The one input of which the text holds a name, and no word that is not in another of its names."""
        found: dict[Item, Match] = {}
        for rest, unit in (*_splits(text), (text, "")):
            for item, known in self._vocabulary.items():
                if not _essence(rest, item) <= known or (unit and not fitting(unit, item)):
                    continue
                if mentions(rest, item) or (unit and _goes_by_unit(item) and given_unit(unit, item) == unit_of(item)):
                    found.setdefault(item, Match(item, BY_BLEND, unit))
        return list(found.values()) if len(found) == 1 else []

    def _whole(self, text: str, unit: str) -> Iterator[Match]:
        item, bare = self._spelled.get(spelling(text)), re.sub(r"(?i)^annual (.*)", r"\1/yr", text)
        plain = units.parse(bare)
        # Mg and mg are one spelling.
        if item and not (re.search(r"\bM[Gg]\b", text) and "mg" in item.unit):
            yield Match(item, BY_KEY if spelling(text) == spelling(item.name) else BY_LABEL, unit)
        for item in self.items:
            if item in self._worded.get(_essence(text, item), ()):
                spelled = bare if plain and item.type == "number" and fitting(bare, item) else ""
                yield Match(item, BY_WORDS, unit or spelled)
            elif plain and plain.dimension and fitting(bare, item) and _goes_by_unit(item):
                yield Match(item, BY_WORDS if plain == unit_of(item) else BY_UNIT, unit or bare)
            elif unit and fitting(unit, item) and item in self._worded.get(_essence(text, item) - _IDLE_WORDS, ()):
                yield Match(item, BY_WORDS, unit)

    def _split(self, text: str) -> Iterator[Match]:
        for rest, unit in _splits(text):
            for match in self._whole(rest, unit):
                if unit.startswith("/") and match.item.unit.endswith(unit):
                    yield match._replace(rank=max(match.rank, BY_LABEL), unit=match.unit.removesuffix(unit))
                elif match.item.type == "number":
                    if match.rank != BY_UNIT or fitting(unit, match.item):
                        yield self._by_its_unit(rest, match._replace(rank=max(match.rank, BY_LABEL)))
                elif not units.parse(unit):  # such as (Y/N)
                    yield Match(match.item, max(match.rank, BY_LABEL))

    def _by_its_unit(self, text: str, match: Match) -> Match:
        """A throughput in tons an hour is the hourly one, though the bare word names the annual."""
        if not match.unit or fitting(match.unit, match.item):
            return match
        kin = [i for i in self.items if fitting(match.unit, i) and any(words(text) <= words(n) for n in names_of(i))]
        return Match(kin[0], BY_WORDS, match.unit) if len(kin) == 1 else match

    def named_in(self, text: str) -> int:
        """How many words of a title, or of a sheet's name, go to naming this list."""
        said = words(text[:_LONGEST])
        return max((len(own) for title in (self.name, *self.titles) if (own := words(title)) <= said), default=0)


def by_spelling(items: Iterable[Item]) -> dict[str, Item]:
    """Each item under its key and its label, with and without its unit. A label that two share finds neither."""
    items = list(items)
    found: dict[str, list[Item]] = {}
    for item in items:
        for text in {spelling(name + unit) for name in (item.name, item.label) for unit in ("", item.unit)} - {""}:
            found.setdefault(text, []).append(item)
    unique = {text: owners[0] for text, owners in found.items() if len(owners) == 1}
    return unique | {spelling(item.name): item for item in items}


def names_of(item: Item) -> list[str]:
    return [text for text in (item.name, item.label, *item.headings) if text]


def unit_of(item: Item) -> units.Unit | None:
    if item.type != "number":
        return None
    if item.range.is_fraction and item.unit != "%":
        return units.parse("fraction")
    return units.parse(item.unit, True)


def given_unit(text: str, item: Item) -> units.Unit | None:
    """A unit as it is written for this input, whose own spelling is always right."""
    if text.strip("()[] ") == item.unit:
        return unit_of(item)
    return units.parse(stand_in(text, item)[0], True)


def stand_in(text: str, item: Item) -> tuple[str, str]:
    """Where an input is per "unit", or in "units", any unit will do. The text with that word in it, and what it was."""
    over, _, under = (part.strip() for part in re.sub(r"(?i) per ", "/", text.strip("()[] ")).partition("/"))
    if item.unit.startswith("units/") and re.fullmatch(r"[\w ]+", over):
        spelled = units.parse(text)
        period = next((name for name, power in spelled.powers if power < 0), "") if spelled and not under else under
        return f"unit/{period}".rstrip("/"), over if under or not period else ""
    return (f"{over}/unit", under) if item.unit.endswith("/unit") and under else (text, "")


def fitting(text: str, item: Item) -> bool:
    given, wanted = given_unit(text, item), unit_of(item)
    return text == item.unit or bool(given and wanted and units.fits(given, wanted))


def unit_within(heading: str, item: Item) -> str:
    """The unit that a heading states, whatever its words are."""
    stated = [text for text in (heading, *(unit for _, unit in _splits(heading))) if units.parse(text)]
    bracketed = [text for text in stated if f"({text})" in heading or "/" in text]
    inner = [text for text in _INNER_UNIT.findall(heading.replace("_", " ")) if fitting(text, item)]
    found = [*(text for text in stated if fitting(text, item)), *bracketed, *inner, ""][0]
    return found if item.type == "number" else ""


def _unit_among(parts: Sequence[str], item: Item) -> str:
    """The unit in the rows over a key, as our own sheets have it."""
    stated = [part.removesuffix(", required") for part in parts if part != item.label]
    found = [text if text == item.unit or units.parse(text) else unit_within(text, item) for text in stated]
    return next((text for text in reversed(found) if text), "") if item.type == "number" else ""


def _goes_by_unit(item: Item) -> bool:
    return "unit" not in item.unit and any(units.parse(text) for text in names_of(item))


def _essence(text: str, item: Item) -> frozenset[str]:
    """The words without those that the input's unit makes plain."""
    return words(text) - {"annual" if item.unit.endswith("/yr") else "", "percent" if item.unit == "%" else ""}


@lru_cache(maxsize=4096)
def _splits(text: str) -> list[tuple[str, str]]:
    """The ways to read the text as words and a unit: in brackets, at the end, or a per cent sign at the start."""
    if len(text) > _LONGEST:
        return []
    asides = [aside.strip() for aside in _BRACKETS.findall(text)]
    rest = " ".join(YEAR.sub(" ", _BRACKETS.sub(" ", text)).split())
    said = [aside for aside in asides if not _ASIDE.fullmatch(aside) and not YEAR.fullmatch(aside)]
    said = [
        re.sub(r"(?i)^(?:avg|average|est|actual|(?:19|20)\d\d)\b[., ]*|,? ?(?:19|20)\d\d$", "", aside) for aside in said
    ]
    found = [(unmarked(rest), " ".join(said))] if rest != text else []
    if len(said) > 1 or (said and not units.parse(said[0])):
        found.insert(0, (f"{rest} {said[0]}", " ".join(said[1:])))
    if not said:
        gaps = re.finditer(r"[\s_,:;-]+|(?=[%/])", rest)
        found += [(rest[: g.start()], rest[g.end() :]) for g in gaps if g.start() and units.parse(rest[g.end() :])]
        if leading := re.match(r"(?i)(%|(?:metric |short )?[a-z]+\b) ?(.+)", rest):
            found += [(leading[2], leading[1])] if units.parse(leading[1]) else []
        if _TONNES.search(rest) and not re.search(r"(?i)\bper\b|/", rest):
            found.append((_TONNES.sub("tons", rest), "tonnes"))
    return found


def misspelt(heading: str, item: Item) -> bool:
    """Whether the heading is one of the input's names but for a slip of the fingers."""
    typed = {spelling(text) for text in (heading, *(rest for rest, _ in _splits(heading)))}
    return any(_alike(one, spelling(name)) for one in typed for name in names_of(item))


def _alike(one: str, other: str) -> bool:
    if min(len(one), len(other)) < 4 or abs(len(one) - len(other)) > 4:
        return False
    swapped = sorted(one) == sorted(other) and sum(a != b for a, b in zip(one, other, strict=True)) == 2
    return swapped or SequenceMatcher(None, one, other).ratio() >= 0.82


def mentions(heading: str, item: Item) -> bool:
    """Whether the heading holds one of the input's names among other words."""
    names = (_essence(name, item) for name in names_of(item) if len(name) > 1)
    return any(own and own <= words(heading) for own in names)


def measures(heading: str, item: Item) -> bool:
    """Whether the heading states a unit that the input could be in."""
    return bool(unit := unit_within(heading, item)) and unit != "-" and fitting(unit, item)


def shares_a_word(heading: str, item: Item) -> bool:
    said = {"wet" if word == "dry" else word for word in words(heading)}
    common = said & words(f"{item.name} {item.label}") - _IDLE_WORDS - {"per", "annual", "average", "number"}
    return any(len(word) > 2 and not units.parse(word) for word in common)


def nearest(heading: str, items: Sequence[Item]) -> list[Item]:
    """The inputs, the likeliest first."""

    def likeness(item: Item) -> float:
        return max(SequenceMatcher(None, spelling(heading[:_LONGEST]), spelling(n)).ratio() for n in names_of(item))

    return sorted(items, key=lambda item: (max(likeness(item), _UNLIKE), item.required), reverse=True)
