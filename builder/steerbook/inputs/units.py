"""Units as people spell them, and the conversion between two of them.

A year, a month and a day are no multiples of an hour here: how long a plant runs is a fact, and not a conversion.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Any, NamedTuple

Powers = tuple[tuple[str, int], ...]

# dimension -> the name that pint knows -> other spellings. Plurals and capitals are taken for granted.
_SPELLINGS = {
    "mass": {
        "short_ton": "ton shortton uston st",
        "metric_ton": "tonne metricton metrictonne megagram Mg MT mt te",
        "long_ton": "longton imperialton",
        "kilotonne": "kt ktonne",
        "t": "",
        **{"kilogram": "kg kilo", "gram": "g gm", "milligram": "mg", "microgram": "ug \u03bcg"},
        **{"pound": "lb", "ounce": "oz", "grain": "gr"},
    },
    "length": {
        **{"meter": "m metre", "kilometer": "km kilometre vkt", "centimeter": "cm centimetre", "millimeter": "mm"},
        **{"micrometer": "um \u03bcm micron", "mile": "mi vmt", "foot": "ft feet", "inch": "inches", "yard": "yd"},
    },
    "length length": {"international_acre": "acre ac", "hectare": "ha"},
    "length length length": {"liter": "l litre", "milliliter": "ml cc", "gallon": "gal usgal", "oil_barrel": "bbl"},
    "time": {"second": "s sec", "minute": "min", "hour": "h hr"},
    **{
        name: {name: others} for name, others in (("day", "d"), ("week", "wk"), ("month", "mo"), ("year", "yr y annum"))
    },
    "pressure": {
        **{"torr": "mmhg", "atmosphere": "atm", "pascal": "pa", "kilopascal": "kpa", "hectopascal": "hpa"},
        **{"bar": "", "millibar": "mbar", "psi": "psia"},
    },
    "temperature": {"degC": "degc celsius", "degF": "degf fahrenheit", "kelvin": "K"},
    "amount": {"mole": "mol", "kilomole": "kmol"},
    "": {"percent": "pct", "ppm": "ppmw ppmv", "ppb": "", "dimensionless": "fraction"},
}
_COUNTED = ("site", "event", "container", "batch", "worker", "shift", "vehicle", "unit")
_NAMES = {
    spelled: name
    for names in _SPELLINGS.values()
    for name, others in names.items()
    for spelled in (name, *others.split())
} | {"batches": "batch", **{name: name for name in _COUNTED}}
_DIMENSIONS = {name: dimension.split() for dimension, names in _SPELLINGS.items() for name in names}
_TWO_FACED = ("MG", "Mt")  # milligrams, megagrams or millions of gallons; tonnes or millions of them
_PERIODS = ("day", "week", "month", "year")
_SHORT = {
    **{"tpy": "ton/yr", "tph": "ton/h", "tpd": "ton/day", "tpa": "tonne/yr", "t/a": "tonne/yr", "mtpy": "tonne/yr"},
    **{"mtph": "tonne/h", "stph": "ton/h", "stpy": "ton/yr", "ktpa": "kt/yr", "ktpy": "1000 t/yr"},
    **dict.fromkeys(("cfm", "acfm", "scfm", "dscfm"), "ft3/min"),
    **{"mph": "mile/h", "kph": "km/h", "kmh": "km/h", "fpm": "ft/min", "fps": "ft/s", "gpm": "gal/min", "sf": "ft2"},
    **{"knots": "1852 m/h", "knot": "1852 m/h", "c": "degC", "f": "degF", "hpy": "h/yr"},
}
_REWRITES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"(?:%|per ?cent(?:age)?)(?: ?(?:by )?(?:w/w|wt|weight|mass))?|\b(?:wt|weight) ?%", " percent "),
        (r"(?:\u00b0 ?|\bdeg(?:rees?)? )([cf])\b", r"deg\1"),
        (r"\bmetric tp([yh])\b", r"tonne/\1"),
        (r"\b(?:metric|m) t\b", "tonne"),
        (r"\b(short|us|metric|long|imperial) (ton|gal)", r"\1\2"),
        (r"\btons?,? \(?(short|us|metric|long)\b\)?", r"\1ton"),
        (r"\bmm hg\b", "mmhg"),
        (r"\b(?:sq|square) ?(m|ft|feet|foot|km|cm|yd|(?:met(?:er|re)|yard)s?)\b", r"\g<1>2"),
        (r"\b(?:cu|cubic) ?(m|ft|feet|foot|cm|yd|(?:met(?:er|re)|yard)s?)\b", r"\g<1>3"),
        (r"(?:^| )(?:per|an?|each) ", "/"),
        (r"/ ?a$| (?:annually|yearly|p ?a)$", "/yr"),
    )
]
_SCALE = re.compile(
    r"(?i)(?:in )?(?:[x\u00d7] ?)?(?:(1[, ]?000[, ]?000|millions?|(?-i:MM)|10\^?6)|"
    r"(1[, ]?000'?s?|'?000'?s?|thousands?|k |10\^?3)|"
    r"(1852))(?: of)?(?![\d,.]) ?"
)
_TOKEN = re.compile(r"([^\W\d_]+)\^?(-?[1-3])?(?![\w^])[ *\u00b7-]*")


class Unit(NamedTuple):
    powers: Powers
    scale: float = 1.0

    @property
    def dimension(self) -> dict[str, int]:
        return dict(_summed((d, power) for name, power in self.powers for d in _DIMENSIONS.get(name, ())))

    @property
    def names(self) -> set[str]:
        return {name for name, _ in self.powers}

    @property
    def doubtful(self) -> bool:
        """A bare t is a tonne by the book, and a short ton in many an American list."""
        return "t" in self.names

    @property
    def adds_up(self) -> bool:
        """Whether two sources together have the sum of it, as of a throughput or an area and not of a speed."""
        rest = {name: power for name, power in self.dimension.items() if name not in ("time", *_PERIODS)}
        yearly, rate = self.dimension.get("year") == -1, len(rest) < len(self.dimension)
        return rest == {"length": 2} or (rate and rest in ({"mass": 1}, {"length": 3})) or (yearly and bool(rest))


class Conversion(NamedTuple):
    factor: float = 1.0
    offset: float = 0.0
    yearly: bool = False  # the unit named no period, and the figure is taken for a year's

    def __call__(self, number: float) -> float:
        return number if (self.factor, self.offset) == (1, 0) else float(f"{number * self.factor + self.offset:.15g}")


def _summed(powers: Iterable[tuple[str, int]]) -> Powers:
    total: Counter[str] = Counter()
    for name, power in powers:
        total[name] += power
    return tuple(sorted(pair for pair in total.items() if pair[1]))


def _name(word: str) -> str | None:
    lower = word.lower()
    spellings = (word, lower, lower.removesuffix("s") if len(word) > 2 else "")
    return next((_NAMES[spelled] for spelled in spellings if spelled in _NAMES), None)


@lru_cache(maxsize=4096)
def parse(text: str, foreign: bool = False) -> Unit | None:
    """The unit that the whole text spells, if any. With `foreign`, words unknown here are left for pint to judge."""
    if len(text) > 60:
        return None
    text = " ".join(re.sub(r"[_.]", " ", unicodedata.normalize("NFKC", text).replace("\u2212", "-")).split())
    text = text[1:-1].strip() if text[:1] + text[-1:] in ("()", "[]") else text
    text = re.sub(r"(?i)^in |,? ?\b(?:required|optional)$", "", text)
    factor = 1.0
    for _ in range(2):  # a short form may stand after a scale, or hold one
        text = _SHORT.get(text.lower(), text)
        if scaled := _SCALE.match(text):
            factor, text = factor * (1e6 if scaled[1] else 1e3 if scaled[2] else 1852), text[scaled.end() :]
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    powers = []
    for index, part in enumerate(part.strip() for part in text.split("/")):
        if _TOKEN.sub("", part) not in ("", "1" * (not index)) or (index and not part):
            return None
        for word, power in _TOKEN.findall(part):
            if word in _TWO_FACED or not (name := _name(word) or (foreign and word)):
                return None
            powers.append((name, int(power or 1) * (-1 if index else 1)))
    return Unit(_summed(powers), factor) if powers else None


def fits(given: Unit, wanted: Unit) -> bool:
    """Whether the one can be turned into the other. Things counted, and a year, may go without saying."""
    if not {pair for pair in given.powers if pair[0] in _COUNTED and pair[0] != "vehicle"} <= set(wanted.powers):
        return False
    if (given.names | wanted.names) - _DIMENSIONS.keys() - set(_COUNTED):
        return given == wanted or _by_pint(given, wanted) is not None
    if not wanted.dimension and wanted.names & set(_COUNTED):
        return given == wanted
    return given.dimension == wanted.dimension or _lacks_year(given, wanted)


def _lacks_year(given: Unit, wanted: Unit) -> bool:
    said = bool(given.dimension or given.names & set(_COUNTED))
    return said and "year" not in given.dimension and given.dimension | {"year": -1} == wanted.dimension


def conversion(given: Unit, wanted: Unit) -> Conversion | None:
    if given.doubtful or not fits(given, wanted):
        return None
    line = (1.0, 0.0) if _measured(given) == _measured(wanted) else _by_pint(given, wanted)
    return line and Conversion(line[0] * given.scale / wanted.scale, line[1], _lacks_year(given, wanted))


def _measured(unit: Unit) -> Powers:
    return tuple(pair for pair in unit.powers if pair[0] not in (*_COUNTED, *_PERIODS, "dimensionless"))


@lru_cache(maxsize=256)
def _by_pint(given: Unit, wanted: Unit) -> tuple[float, float] | None:
    periods = [[pair for pair in unit.powers if pair[0] in _PERIODS] for unit in (given, wanted)]
    if periods[0] != periods[1] and not _lacks_year(given, wanted):
        return None
    source, target = (
        " * ".join(name if power == 1 else f"{name} ** {power}" for name, power in _measured(unit))
        for unit in (given, wanted)
    )
    try:
        zero, one = (float(_registry().Quantity(number, source).to(target).magnitude) for number in (0.0, 1.0))
    except (AttributeError, TypeError, ValueError):  # pint's errors for unknown and for unlike units derive from these
        return None
    return one - zero, zero


@cache
def _registry() -> Any:
    import pint  # takes most of a second

    registry: Any = pint.UnitRegistry()
    registry.define("international_acre = 43560 * foot ** 2")  # its own acre is that of the survey foot
    return registry
