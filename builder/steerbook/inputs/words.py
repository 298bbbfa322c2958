"""Words as people type them: what two spellings of one heading have in common, and the marks around them."""

import re
from functools import lru_cache

DASH = re.compile(r"[-\u2010-\u2015\u2212]{1,3}")
NOT_GIVEN = re.compile(rf"(?i)n[./ ]{{0,2}}a\.?|not applicable|not available|none|null|{DASH.pattern}")
_FISCAL_YEAR = re.compile(r"(?i)\b[fcr]y ?'?(\d\d)\b")
YEAR = re.compile(r"(?<![\d.,])(?:19|20)\d\d(?![\d]|[.,]\d)")
MONTH = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|"
    r"(?:nov|dec)(?:ember)?)"
)
_RAISED = "\u00b9\u00b2\u00b3\u2070-\u2079\u1d43-\u1dbb\u02b0-\u02e3\u207d\u207e"
FOOTNOTE = rf"[*\u2020\u2021\u00a7]+|[(\[](?:[a-f]|\d|note ?\w{{1,2}})(?:, ?(?:[a-f]|\d))*[)\]]|[{_RAISED}]+"
# After a unit of length, a raised 2 or 3 is a power.
_MARKED = re.compile(rf"(?is)(.*?\S)(?!(?<=m)[\u00b2\u00b3]|(?<=ft|yd)[\u00b2\u00b3])(?: ?(?:{FOOTNOTE})){{1,3}}")
_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_ENDING = re.compile(r"(?<=\w{4})(?:ing|e[dr])+$")
_LONGEST = 200
_IN_FULL = {
    **dict.fromkeys(("avg", "ave", "mean"), "average"),
    **dict.fromkeys(("eff", "effic"), "efficiency"),
    **dict.fromkeys(("yearly", "ann"), "annual"),
    **dict.fromkeys(("no", "num", "nbr"), "number"),
    **{"max": "maximum", "pct": "percent", "wt": "weight", "hr": "hour", "yr": "year", "ctrl": "control"},
    **{"thruput": "throughput", "travelled": "traveled", "veh": "vehicle", "desc": "description"},
    **{"moist": "moisture", "precip": "precipitation", "conc": "concentration", "equip": "equipment", "vol": "volume"},
}


def narrow(text: str) -> str:
    """Full-width letters and digits, as East Asian keyboards type them, in their usual form."""
    return text if text.isascii() else text.translate(_NARROW)


def spelling(text: str) -> str:
    """What is left of a key or a heading when case, spaces and punctuation are set aside."""
    return re.sub(r"[\W_]+", "", narrow(text).casefold().replace("%", "percent"))


@lru_cache(maxsize=4096)
def words(text: str) -> frozenset[str]:
    """The words that matter, in the singular and in full."""
    text = re.sub(r"(?<=[a-z])\(s\)", "", text)
    found = re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text).casefold().replace("%", " percent "))
    single = (re.sub(r"(?<=ss)es$|(?<=\w[^su])s$", "", word) for word in found if word not in ("of", "the"))
    return frozenset(_IN_FULL.get(word, word) for word in single)


def stems(text: str) -> set[str]:
    """The words without their endings, so that a crusher is crushing."""
    return {_ENDING.sub("", word) for word in words(text) - {"and"}}


def years(text: str) -> list[str]:
    return YEAR.findall(_FISCAL_YEAR.sub(r"20\1", text))


def unmarked(text: str) -> str:
    """The text without the mark of a footnote at its end."""
    found = _MARKED.fullmatch(text) if len(text) < _LONGEST else None
    return found[1] if found else text
