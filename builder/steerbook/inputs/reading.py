"""The options that settle a file which can be read in two ways."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, TypedDict, Unpack, cast

from steerbook.errors import SteerbookError
from steerbook.excel import numerals
from steerbook.inputs.words import spelling

OWN, IGNORE = "own", "ignore"
Verdict = Literal["count", "skip"]
Pairs = str | Iterable[str] | Mapping[str, str] | None
CHOICES: dict[str, tuple[str, ...]] = {
    "decimal": ("point", "comma"),
    **dict.fromkeys(("hidden", "struck", "retired", "repeated"), ("count", "skip")),
    "merged": ("each", "split"),
    "fractions": ("convert", "keep"),
}


class Options(TypedDict, total=False):
    """The keywords of `build`, `compute` and `preview`. Each is also a flag."""

    decimal: numerals.Decimal | None
    encoding: str | None
    sheet: Pairs  # "2025", "2024=ignore" or "Haul=unpaved_roads"
    column: Pairs  # "Heading=key", "Heading=key:unit", "Heading=own" or "Heading=ignore"
    row: Pairs  # "7=skip", or "Screens!7-9=count"
    value: Pairs  # "Baghouse=central filter", or "TBD=" for a blank
    hidden: Verdict | None
    struck: Verdict | None
    retired: Verdict | None
    repeated: Verdict | None
    merged: Literal["each", "split"] | None
    fractions: Literal["convert", "keep"] | None


class RowChoice(NamedTuple):
    sheet: str
    rows: range
    verdict: str


@dataclass(frozen=True)
class Reading:
    decimal: numerals.Decimal | None = None
    encoding: str | None = None
    sheets: Mapping[str, str] = field(default_factory=dict)  # sheet -> its list, or ignore; "" picks it
    columns: Mapping[str, str] = field(default_factory=dict)
    rows: tuple[RowChoice, ...] = ()
    values: Mapping[str, str] = field(default_factory=dict)  # a cell's text in lower case -> what to read instead
    settled: Mapping[str, str] = field(default_factory=dict)  # the other options, by name

    @staticmethod
    def of(**options: Unpack[Options]) -> "Reading":
        if unknown := set(options) - set(Options.__annotations__):
            raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
        settled = {name: str(value) for name, value in options.items() if name in CHOICES and value is not None}
        for name, value in settled.items():
            if value not in CHOICES[name]:
                raise SteerbookError(f'--{name} is "{value}", and must be {" or ".join(CHOICES[name])}.')
        columns = _pairs(options.get("column"))
        for heading in (heading for heading, meaning in columns.items() if not meaning):
            raise SteerbookError(f'--column "{heading}" must read "Heading=key", "Heading=key:unit" or "Heading=own".')
        rows = tuple(choice for pair in _pairs(options.get("row")).items() for choice in _row_choices(*pair))
        values = {text.casefold(): meant for text, meant in _pairs(options.get("value")).items()}
        sheets = _pairs(options.get("sheet"))
        return Reading(options.get("decimal"), options.get("encoding"), sheets, columns, rows, values, settled)

    def column(self, sheet: str, *names: str) -> str | None:
        """The option, if any, that speaks of a column known by these names. One that names the sheet comes first."""
        for prefix in (f"{sheet}!", ""):
            for name in names:
                for compared in (str.strip, spelling):
                    for given in self.columns:
                        if compared(name) and compared(given) == compared(prefix + name):
                            return given
        return None

    def sheet(self, name: str) -> str | None:
        """The option, if any, that picks this sheet."""
        return next((given for given in self.sheets if given.casefold() == name.strip().casefold()), None)

    def row(self, sheet: str, number: int) -> str | None:
        named = ("", sheet.strip().casefold())
        return next((c.verdict for c in reversed(self.rows) if number in c.rows and c.sheet in named), None)


def added(options: Options, option: str, values: Iterable[str]) -> Options:
    """The options with more values for one of them, or with its value replaced if it takes only one."""
    given: dict[str, Any] = dict(options)
    if option in CHOICES or option == "encoding":
        (given[option],) = values
    else:
        given[option] = [f"{name}={meant}" for name, meant in (_pairs(given.get(option)) | _pairs(values)).items()]
    return cast(Options, given)


def _pairs(given: Pairs) -> dict[str, str]:
    if isinstance(given, Mapping):
        return {str(name).strip(): str(meaning or "").strip() for name, meaning in given.items()}
    texts = [str(given)] if isinstance(given, str | int) else map(str, given or ())
    split = (text.rsplit("=", 1) if "=" in text else (text, "") for text in texts)
    return {name.strip(): meaning.strip() for name, meaning in split}


def _row_choices(where: str, verdict: str) -> list[RowChoice]:
    sheet, _, numbers = where.rpartition("!")
    spans = [re.fullmatch(r" *(\d{1,9})(?:-(\d{1,9}))? *", span) for span in numbers.split(",")]
    if verdict not in ("count", "skip") or not all(spans):
        raise SteerbookError(f'--row "{where}={verdict}" must read like "7=skip" or "Sheet!7-9,12=count".')
    return [RowChoice(sheet.casefold(), range(int(s[1]), int(s[2] or s[1]) + 1), verdict) for s in spans if s]
