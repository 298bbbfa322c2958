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
_NOTICEABLE = 0.05


class _Section(NamedTuple):
    condition: tuple[str, float] | None
    code: str  # the placeholders alone
    words: str  # what is printed as it stands
    inner: bool  # something printed stands before or among the digits


@lru_cache(maxsize=512)
def _sections(number_format: str) -> tuple[_Section, ...]:
    sections, condition, code, words, inner = [], None, "", "", False
    for piece in [*_PIECE.findall(number_format[:1000]), ";"]:
        if piece == ";":
            sections.append(_Section(condition, code.lower(), words, inner))
            condition, code, words, inner = None, "", "", False
        elif found := _CONDITION.fullmatch(piece):
            condition = (found[1], float(found[2]))
        elif piece[0] in "_*[" and len(piece) > 1:
            words += piece[2:].partition("-")[0].rstrip("]") if piece.startswith("[$") else ""
        elif piece[0] in '"\\' or not re.fullmatch(r"(?i)[0#?.,%@/ymdhs]|general|e[-+]", piece):
            words += piece.strip('"\\')
        else:
            inner = inner or (piece in "0#?" and bool(re.search(r"[.,<]|-", words)))
            code += piece
    return tuple(sections)


def _section_for(value: float, number_format: str) -> _Section:
    sections = _sections(number_format)[:3]
    if any(section.condition for section in sections):
        holds = (s for s in sections if not s.condition or _COMPARE[s.condition[0]](value, s.condition[1]))
        return next(holds, _Section(None, "", "", False))
    index = 1 if value < 0 else 2 if value == 0 else 0
    return sections[index if index < len(sections) and sections[index].code != "@" else 0]


def kind(value: float, number_format: str) -> str:
    """percent, date or number."""
    code = _section_for(value, number_format).code
    return "percent" if "%" in code else "date" if re.search(r"[ymdhs]", code.replace("general", "")) else "number"


def masking(value: float | str, number_format: str, *, fraction: bool = False) -> str | None:
    """How the format misleads about the value, if it does. A fraction may fairly be shown as a percentage."""
    if isinstance(value, str):
        sections = _sections(number_format)
        texts = sections[3] if len(sections) > 3 else None
        return "hides the text" if texts and "@" not in texts.code and "general" not in texts.code else None
    _, code, words, inner = _section_for(value, number_format)
    shown_as = kind(value, number_format)
    if shown_as == "date":
        return "shows it as a date"
    if not re.search(r"[0#?@]|general", code):
        return None if value == 0 and words.strip() in ("-", "0") else "hides the figure"
    if re.search(r"\d", words) or (inner and value > 0):
        return "prints digits or signs of its own"
    if shown_as == "percent" and not fraction:
        return f"shows {value * 100:.6g}%"
    if "general" in code or "@" in code or "/" in code or re.search(r"e[-+]", code) or not value:
        return None
    digits = code.replace("%", "")
    thousands = len(digits) - len(digits.rstrip(",")) + len(re.findall(r",(?=,*\.)", digits))
    true = value * 100 ** min(code.count("%"), 5)
    shown = round(true / 1000 ** min(thousands, 5), len(re.findall(r"[0#?]", digits.partition(".")[2])))
    return None if math.isclose(shown, true, rel_tol=_NOTICEABLE) else f"shows {shown:.6g}"
