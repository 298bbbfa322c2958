"""A spreadsheet stores a typed "60%" as 0.6, and no lasting formula can see that. So a small per cent warns."""

from collections.abc import Iterator, Sequence

from steerbook.excel.values import exact
from steerbook.template.model import Item

SIGN_CHECK = "_sign_check"


def percent_checks(items: Sequence[Item]) -> Iterator[Item]:
    taken = {item.name.casefold() for item in items}
    for item in items:
        name, typed = item.name + SIGN_CHECK, f"{item.name}_input"
        if item.kind != "input" or item.unit != "%" or item.usual_from == 0 or item.range.low > 1:
            continue
        if name.casefold() not in taken:
            small = f"{typed}<=1" if item.usual_from is None else f"{typed}<{exact(item.usual_from)}"
            yield Item(
                "check",
                name,
                item.place,
                f"{item.label} is in per cent",
                item.table,
                "text",
                formula=f"IF(ISNUMBER({typed}), AND({typed}>0, {small}), FALSE)",
                stem=name,
                message=f"{item.name} is very low for a per cent. Type 60 for 60 %, without the sign.",
            )
