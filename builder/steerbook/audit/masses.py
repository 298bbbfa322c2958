"""Amounts that a person wrote in another unit of mass than ours."""

import re

_POUND = 0.45359237
_KILOGRAMS = {
    **{"µg": 1e-9, "μg": 1e-9, "mg": 1e-6, "g": 1e-3, "kg": 1, "kilogram": 1, "tonne": 1000, "metric ton": 1000},
    **{"lb": _POUND, "pound": _POUND, "ton": 2000 * _POUND, "tpy": 2000 * _POUND},
}
NAMES = "|".join(_KILOGRAMS)
_MASS = re.compile(rf"(?i)\b({NAMES})s?\b")


def kilograms(unit: str) -> float | None:
    """In the mass that a unit starts with."""
    return _KILOGRAMS.get(found[1].lower()) if (found := _MASS.match(unit)) else None


def factors(unit: str, text: str) -> list[float]:
    """From a unit to each unit of mass that a text names."""
    own = kilograms(unit)
    return [own / other for name in _MASS.findall(text) if own and (other := kilograms(name))]
