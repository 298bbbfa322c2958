"""The formulas that judge a single input. Pasting skips Excel's own validation, so these decide."""

from dataclasses import replace

from steerbook.excel.formula import compact, literal
from steerbook.excel.values import CHECK, FIX, OK, exact
from steerbook.plan.choices import chosen, is_choice
from steerbook.plan.guards import ABSENT, HELD, Guards
from steerbook.template.model import Item

YOURS, DEFAULT, OPTIONAL, NOT_NEEDED, WAITING = "yours", "default", "optional", "not needed", "waiting"
REQUIRED = f"{FIX}required"


def demand(item: Item) -> str:
    """What the input must be, in a few words."""
    if item.type == "choice":
        return "pick from the list"
    return f"must be {item.range.wording}" + (" (for 75 %, enter 0.75)" if item.range.is_fraction else "")


def in_range(item: Item, cell: str) -> str:
    limits = item.range
    tests = [f"{cell}{'>' if limits.above else '>='}{exact(limits.low)}", f"{cell}<={exact(limits.high).upper()}"]
    # LibreOffice counts TRUE as a number, and Excel does not.
    return f"AND({','.join(tests + [f'{cell}=INT({cell})'] * limits.whole)},NOT(ISLOGICAL({cell})))"


def fix(message: str) -> str:
    return literal(FIX + message)


def worded(mark: str, item: Item, end: str = "") -> str:
    """What a check or a rule says when it fails."""
    if not item.detail:
        return literal(mark + item.message + end)
    return f"{literal(f'{mark}{item.message} ')}&{compact(item.detail)}" + f"&{literal(end)}" * bool(end)


def input_status(item: Item, guards: Guards) -> str:
    cell, default = f"{item.name}_input", f"{item.name}_default"
    unfilled = literal(REQUIRED if item.required else OPTIONAL)
    if item.formula:
        own = guards.guard(item)
        lacking = own.optional or item.required or guards.traits[item.key].optional
        unfilled = f"IF({default}={ABSENT},{unfilled},{literal(DEFAULT)})" if lacking else literal(DEFAULT)
        unfilled = f"IF({default}={HELD},{literal(WAITING)},{unfilled})" if own.fallible else unfilled
    unfilled = guards.guard(
        replace(item, formula="0", gates=()), unfilled, literal(WAITING), literal(NOT_NEEDED)
    ).formula
    filled = literal(YOURS)
    if item.type == "choice":
        filled = f"IF({is_choice(item, cell, guards.format)},{filled},{fix(demand(item))})"
    elif item.type == "number":
        filled = f"IF(ISNUMBER({cell}),IF({in_range(item, cell)},{filled},{fix(demand(item))}),{fix('not a number')})"
    return f'IF(ISERROR({cell}),{fix("holds an error value")},IF(TRIM({cell})="",{unfilled},{filled}))'


def input_value(item: Item, format: int) -> str:
    cell, status = f"{item.name}_input", f"{item.name}_status"
    text = HELD
    if item.conditions or not item.required:
        text = f"IF(OR({status}={literal(OPTIONAL)},{status}={literal(NOT_NEEDED)}),{ABSENT},{text})"
    if item.formula:
        text = f"IF({status}={literal(DEFAULT)},{item.name}_default,{text})"
    return f"IF({status}={literal(YOURS)},{chosen(item, cell, format) if item.type == 'choice' else cell},{text})"


def verdict(item: Item, guards: Guards) -> str:
    """A check or a rule that stands alone."""
    mark, absent = (CHECK, ABSENT) if item.kind == "check" else (FIX, literal(OK))
    return guards.guard(item, f"IF({item.formula},{worded(mark, item)},{literal(OK)})", absent=absent).formula
