"""What figure a number format makes a cell show."""

import math
import operator
import re
from functools import lru_cache
from typing import NamedTuple

_PIECE = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|general|e[-+]|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?\d*\.?\d+(?:e[-+]?\d+)?)\]", re.IGNORECASE)
_COMPARE = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_COLOUR = re.compile(r"\[(black|white|red|green|blue|yellow|magenta|cyan|color ?\d+)\]", re.IGNORECASE)
_SCALES = re.compile(r"%|\b(?:[mµμnk]?g|lbs?|oz|tons?|tonnes?|thousands?|millions?|ppm|ppb)\b", re.IGNORECASE)
_NOTICEABLE = 0.05


class _Section(NamedTuple):
    """One of a format's parts between semicolons."""

    condition: tuple[str, float] | None
    kind: str  # number, percent, date, text, or nothing
    words: str  # what is printed as it stands
    forges: bool  # it prints digits of its own
    signs: bool  # it prints a sign or a separator before a digit
    decimals: int | None  # None where all the digits that matter are shown
    thousands: int
    figures: int | None = None  # significant digits, of a scientific format
    colour: str = ""


def _section(condition: tuple[str, float] | None, code: str, words: str, signs: bool, colour: str = "") -> _Section:
    kind = (
        "percent"
        if "%" in code
        else "text"
        if code == "@"
        else "number"
        if re.search(r"[0#?]|general", code)
        else "nothing"
    )
    kind = "date" if re.search(r"[ymdhs]", code.replace("general", "")) else kind
    digits = code.replace("%", "")
    decimals = None if re.search(r"general|@|/|e[-+]", code) else len(re.findall(r"[0#?]", digits.partition(".")[2]))
    thousands = len(digits) - len(digits.rstrip(",")) + len(re.findall(r",(?=,*\.)", digits))
    forges = bool(re.search(r"\d", words)) or code.count("%") > 1
    mantissa = re.match(r"([^e]*)e[-+]", code)
    figures = 1 + len(re.findall(r"[0#?]", mantissa[1].partition(".")[2])) if mantissa else None
    return _Section(condition, kind, words.strip(), forges, signs, decimals, min(thousands, 5), figures, colour)


@lru_cache(maxsize=512)
def _sections(number_format: str) -> tuple[_Section, ...]:
    sections, condition, code, words, signs, colour = [], None, "", "", False, ""
    for piece in [*_PIECE.findall(number_format[:1000]), ";"]:
        if piece == ";":
            sections.append(_section(condition, code.lower(), words, signs, colour))
            condition, code, words, signs, colour = None, "", "", False, ""
        elif found := _CONDITION.fullmatch(piece):
            condition = (found[1], float(found[2]))
        elif _COLOUR.fullmatch(piece):
            colour = piece[1:-1].lower()
        elif piece[0] == "*" and piece[1:].isdigit():  # it fills the cell with that digit
            words += piece[1]
        elif piece[0] in "_*[" and len(piece) > 1:
            words += piece[2:].partition("-")[0].rstrip("]") if piece.startswith("[$") else ""
        elif piece[0] in '"\\' or not re.fullmatch(r"(?i)[0#?.,%@/ymdhs]|general|e[-+]", piece):
            words += piece.strip('"\\')
        else:
            signs = signs or (piece in "0#?" and bool(re.search(r"[.,<-]", words)))
            code += piece
    return tuple(sections)


def _section_for(value: float, number_format: str) -> _Section:
    sections = _sections(number_format)[:3]
    if sections[0].condition:
        for section in sections:
            if not section.condition or _COMPARE[section.condition[0]](value, section.condition[1]):
                return section
        return _section(None, "", "", False)
    index = 1 if value < 0 else 2 if value == 0 else 0
    return sections[index if index < len(sections) and sections[index].kind != "text" else 0]


def kind(value: float, number_format: str) -> str:
    """percent, date or number."""
    shown = _section_for(value, number_format).kind
    return shown if shown in ("percent", "date") else "number"


def forges(number_format: str) -> bool:
    """Whether it prints digits that are not the value's."""
    return _section_for(1.0, number_format).forges


def _text_section(number_format: str) -> _Section | None:
    sections = _sections(number_format)
    return sections[3] if sections[3:] else sections[-1] if sections[-1].kind == "text" else None


def colour(value: float | str, number_format: str) -> str:
    """The name of the colour that the format gives the value, if any."""
    section = _text_section(number_format) if isinstance(value, str) else _section_for(value, number_format)
    return section.colour if section else ""


def _scales(text: str) -> set[str]:
    return {word.lower().removesuffix("s") for word in _SCALES.findall(text)}


def masking(value: float | str, number_format: str, *, fraction: bool = False, unit: str | None = None) -> str | None:
    """How the format misleads about the value, if it does. A fraction may fairly be shown as a percentage."""
    if isinstance(value, str):
        words = _text_section(number_format)
        if words and words.kind == "nothing":
            return f"shows {words.words} in its place" if words.words else "hides the text"
        return "prints digits of its own" if words and words.forges else None
    section = _section_for(value, number_format)
    if unit is not None and section.words and not _scales(section.words) <= _scales(unit):
        return f"prints another unit, {section.words}"
    if section.kind == "date":
        return "shows it as a date"
    if section.kind == "nothing":
        return (
            None
            if value == 0 and section.words in ("-", "0")
            else f"shows {section.words} in its place"
            if section.words
            else "hides the figure"
        )
    if section.forges or (section.signs and value > 0):
        return "prints digits or signs of its own"
    true = value * 100 if section.kind == "percent" else value
    if section.kind == "percent" and not fraction:
        return f"shows {true:.6g}%"
    shown = true if section.decimals is None else round(true / 1000**section.thousands, section.decimals)
    shown = float(f"{true:.{section.figures}g}") if section.figures else shown
    return None if math.isclose(shown, true, rel_tol=_NOTICEABLE) else f"shows {shown:.6g}"
