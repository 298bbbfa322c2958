"""Figures and the command line's messages, as the page shows them."""

import re
from collections.abc import Iterable

from steerbook.excel.values import Plain, exact
from steerbook.inputs.record import Note
from steerbook.master.reader import Fault

_ON_THE_PAGE = {
    "--defaults": "drop it as the master on the form, and send the workbooks again.",
    "--previous": "drop it as the previous or earlier master on the form, and send the workbooks again.",
    "--templates": "ask whoever set up the page to add that folder to its shortcut.",
    "--ranges": "drop the list under Ranges on the form.",
    "--starter": "send the workbook without ranges, and download the list of keys.",
    "steerbook verify": "drop the workbook under Audit.",
    "steerbook regenerate": "drop the workbook under Update.",
    "steerbook defaults init": "download the master in use, under Update.",
}
_OUR_ROWS_READ = re.compile(r"inputs  \w+  Read \d+ rows? into \w+\.")
_WAYS_PAST_A_ROW = re.compile(r" Or give --.*")


def figure(value: Plain) -> str:
    """Six significant digits, and a large number in full."""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return exact(value)
    return f"{value:,.0f}" if 1e5 <= abs(value) < 1e15 else f"{value:,.6g}"


def placed(remark: Fault | Note) -> str:
    return f"{remark.place}  {remark.message}"


def instead_of_flags(messages: Iterable[str]) -> list[str]:
    """What to do on the page where a message names a flag or a command. It may quote a user, so is not changed."""
    text = "\n".join(messages)
    return [f"Where a message says {flag}, {cure}" for flag, cure in _ON_THE_PAGE.items() if flag in text]


def about_the_users(notices: Iterable[str]) -> list[str]:
    """The rows of ticked scenarios are the page's own, so that they were read is no news."""
    return [line.removeprefix("inputs  ") for line in notices if not _OUR_ROWS_READ.fullmatch(line)]


def each_once(problems: Iterable[str]) -> list[str]:
    """What many rows lack, in one line."""
    places: dict[str, list[str]] = {}
    for problem in problems:
        place, _, message = _WAYS_PAST_A_ROW.sub("", problem).rpartition("  ")
        places.setdefault(message, []).append(" ".join(place.split()).removeprefix("inputs").strip())
    return [message + _where(found) for message, found in places.items()]


def _where(places: list[str]) -> str:
    more = f", and {len(places) - 1:,} more" * (len(places) > 1)
    return f" ({places[0]}{more})" if places[0] else ""
