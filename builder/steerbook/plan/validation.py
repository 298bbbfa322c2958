"""The formulas that judge what was typed. Pasting skips Excel's own validation, so these decide."""

from dataclasses import replace

from steerbook.excel.formula import Column, literal
from steerbook.excel.values import CHECK, FIX, OK, exact
from steerbook.plan.guards import ABSENT, HELD, Guards
from steerbook.template.model import Item, Table

YOURS, DEFAULT, OPTIONAL, NOT_NEEDED, WAITING = "yours", "default", "optional", "not needed", "waiting"
REQUIRED = f"{FIX}required"


def demand(item: Item) -> str:
    """What the input must be, in a few words."""
    if item.type == "choice":
        return "pick from the list"
    return f"must be {item.range.wording}" + (" (for 75 %, enter 0.75)" if item.range.is_fraction else "")


def _in_range(item: Item, cell: str) -> str:
    limits = item.range
    tests = [f"{cell}{'>' if limits.above else '>='}{exact(limits.low)}", f"{cell}<={exact(limits.high).upper()}"]
    # LibreOffice counts TRUE as a number, and Excel does not.
    return f"AND({','.join(tests + [f'{cell}=INT({cell})'] * limits.whole)},NOT(ISLOGICAL({cell})))"


def _is_choice(item: Item, cell: str) -> str:
    """MATCH takes * and ? as patterns, so what it finds is compared with what was typed."""
    if not item.choices_from:
        return f"OR({','.join(f'LOWER(TRIM({cell}))={literal(choice.lower())}' for choice in item.choices)})"
    keys = f"{item.choices_from}[key]"
    test = f"IFERROR(LOWER(INDEX({keys},MATCH(TRIM({cell}),{keys},0)))=LOWER(TRIM({cell})),FALSE)"
    if not item.aliases:
        return test
    return f"OR({test},IFERROR(COUNTIF({item.choices_from}[{item.aliases}],VALUE(TRIM({cell})))=1,FALSE))"


def chosen(item: Item, cell: str) -> str:
    """A valid choice, spelled as the list has it."""
    if not item.choices_from:
        text = literal(item.choices[-1])
        for choice in reversed(item.choices[:-1]):
            text = f"IF(LOWER(TRIM({cell}))={literal(choice.lower())},{literal(choice)},{text})"
        return text
    keys = f"{item.choices_from}[key]"
    position = f"MATCH(TRIM({cell}),{keys},0)"
    if item.aliases:
        position = f"IFERROR({position},MATCH(VALUE(TRIM({cell})),{item.choices_from}[{item.aliases}],0))"
    return f"INDEX({keys},{position})"


def _fix(message: str) -> str:
    return literal(FIX + message)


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
        filled = f"IF({_is_choice(item, cell)},{filled},{_fix(demand(item))})"
    elif item.type == "number":
        filled = (
            f"IF(ISNUMBER({cell}),IF({_in_range(item, cell)},{filled},{_fix(demand(item))}),{_fix('not a number')})"
        )
    return f'IF(ISERROR({cell}),{_fix("holds an error value")},IF(TRIM({cell})="",{unfilled},{filled}))'


def input_value(item: Item) -> str:
    cell, status = f"{item.name}_input", f"{item.name}_status"
    text = HELD
    if item.conditions or not item.required:
        text = f"IF(OR({status}={literal(OPTIONAL)},{status}={literal(NOT_NEEDED)}),{ABSENT},{text})"
    if item.formula:
        text = f"IF({status}={literal(DEFAULT)},{item.name}_default,{text})"
    return f"IF({status}={literal(YOURS)},{chosen(item, cell) if item.type == 'choice' else cell},{text})"


def verdict(item: Item, guards: Guards) -> str:
    """A check or a rule that stands alone."""
    mark, absent = (CHECK, ABSENT) if item.kind == "check" else (FIX, literal(OK))
    return guards.guard(item, f"IF({item.formula},{literal(mark + item.message)},{literal(OK)})", absent=absent).formula


def this_row(table: Table, column: str) -> str:
    return str(Column(table.name, column, "this row"))


def row_entry(table: Table) -> str:
    """Empty for an empty row, else "ok" or the first cell to mend."""
    inputs = [item for item in table.of("input") if item.name != "basis"]
    text = literal(OK)
    for item in reversed(inputs):
        cell = this_row(table, item.name)
        if item.type == "number":
            test = f'IF(ISNUMBER({cell}),{_in_range(item, cell)},TRIM({cell})="")'
            text = f"IF({test},{text},{_fix(f'{item.name} must be a number, {item.range.wording}')})"
        elif item.type == "choice":
            text = f'IF(OR(TRIM({cell})="",{_is_choice(item, cell)}),{text},{_fix(f"pick {item.name} from the list")})'
        if item.required:
            text = f'IF(TRIM({cell})="",{_fix(f"{item.name} is required")},{text})'
    joined = "&".join(this_row(table, item.name) for item in inputs)
    return f'IFERROR(IF(TRIM({joined})="","",{text}),{_fix("a cell holds an error value")})'


def _fails(item: Item, guards: Guards) -> str:
    return guards.guard(item, held="FALSE", absent="FALSE").formula


def row_status(table: Table, guards: Guards) -> str:
    text, entry = literal(OK), this_row(table, "entry")
    for rule in reversed(table.of("rule")):
        text = f"IF({_fails(rule, guards)},{_fix(rule.message)},{text})"
    return f"IF({entry}={literal(OK)},{text},{entry})"


def row_warning(table: Table, guards: Guards) -> str:
    parts = (f'IF({_fails(check, guards)},{literal(CHECK + check.message + " ")},"")' for check in table.of("check"))
    return f'IF({this_row(table, "status")}={literal(OK)},TRIM({"&".join(parts)}),"")'


def row_calculation(table: Table, item: Item, guards: Guards) -> str:
    """Computed only in a sound row. What the rules themselves need waits for `entry` alone."""
    gate = this_row(table, "status" if item.gates or not table.of("rule") else "entry")
    if item.type == "choice":
        stated = next(other for other in table.of("input") if other.name == item.stem)
        body = f'IF(TRIM({item.formula})="",{stated.formula or ABSENT},{chosen(item, item.formula)})'
    else:
        body = guards.guard(item).formula
    return f'IF({gate}={literal(OK)},{body},IF({gate}="","",{HELD}))'
