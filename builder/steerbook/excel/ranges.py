"""A valid range, written the same way in the master and in templates."""

import re
from dataclasses import dataclass
from functools import lru_cache

from steerbook.excel.values import exact

# No real quantity comes near this, and products of smaller numbers cannot overflow.
LARGEST = 1e15

_NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?"
_SYNTAX = re.compile(rf"(above )?({_NUMBER})(?: to ({_NUMBER})| or more)?(, whole)?")
EXAMPLES = '"0 to 1", "above 0", "above 0 to 1", "0 or more" or "1 to 365, whole"'


@dataclass(frozen=True)
class Range:
    low: float = 0.0
    high: float = LARGEST
    above: bool = False
    whole: bool = False

    @staticmethod
    @lru_cache(maxsize=256)
    def parse(text: str) -> "Range":
        text = " ".join(text.lower().split())
        found = _SYNTAX.fullmatch(text)
        if not found or not (found[1] or found[3] or "or more" in text):
            raise ValueError(f'"{text}" is not a range. Write it like {EXAMPLES}.')
        parsed = Range(float(found[2]), float(found[3] or LARGEST), bool(found[1]), bool(found[4]))
        if parsed.low > parsed.high:
            raise ValueError(f'The range "{text}" ends below its start.')
        return parsed

    def __contains__(self, value: float) -> bool:
        started = value > self.low if self.above else value >= self.low
        return started and value <= self.high and (not self.whole or value.is_integer())

    def __str__(self) -> str:
        start = ("above " if self.above else "") + exact(self.low)
        end = f" to {exact(self.high)}" if self.high < LARGEST else "" if self.above else " or more"
        return start + end + (", whole" if self.whole else "")

    @property
    def is_fraction(self) -> bool:
        return self.low == 0 and self.high == 1

    @property
    def wording(self) -> str:
        """Completes "must be ..."."""
        low, high = exact(self.low), exact(self.high)
        if self.high >= LARGEST:
            words = f"above {low}" if self.above else f"{low} or more"
        else:
            words = f"above {low} and at most {high}" if self.above else f"between {low} and {high}"
        return f"a whole number, {words}" if self.whole else words

    def wording_for(self, value: float) -> str:
        """Names the limit that every number has only to somebody who passed it."""
        return self.wording + f" and at most {exact(LARGEST)}" * bool(value > self.high == LARGEST)
