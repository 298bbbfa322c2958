"""How a figure's look follows its size, and a word's its meaning. The audit knows our own rules by these."""

from steerbook.excel.values import CHECK, FIX, NOT_APPLICABLE, WITHHELD, Value, exact
from steerbook.plan.model import Cell

_LONGEST_FIGURE = 10  # characters, beyond which a figure is no longer shown with all its digits
_QUIET = {"quiet": f'OR(@="{WITHHELD}",@="{NOT_APPLICABLE}")'}
_LONG = f"LEN(@)>{_LONGEST_FIGURE}"
# In the theme's format of numbers, LibreOffice shows a negative one without its sign.
_NEGATIVE = {"negative": "N(@)<=-0.01", "tiny negative": "N(@)<0"}
# For each kind of cell, a state of the theme and its test. The first number format whose test holds is used.
TESTS = {
    "words": _QUIET | {"fix": f'LEFT(@,{len(FIX)})="{FIX}"', "check": f'LEFT(@,{len(CHECK)})="{CHECK}"'},
    "number": _QUIET
    | _NEGATIVE
    | {"whole": "AND(N(@)>=1,N(@)=INT(N(@)))", "large": "N(@)>=10", "small": "AND(N(@)>=0.001,N(@)<0.1)"},
    "plain": _QUIET
    | _NEGATIVE
    | {
        "whole": "AND(N(@)>=1000,N(@)=INT(N(@)))",
        "large": f"AND(N(@)>=1000,{_LONG})",
        "rounded": f"AND(N(@)>=0.001,{_LONG})",
    },
    "typed": {"whole": "AND(N(@)>=10000,N(@)=INT(N(@)))"},
    "other": _QUIET,
}


def fitting_style(cell: Cell, value: Value) -> str:
    """A computed figure with a long tail is rounded by its own format too, for viewers without conditional formats."""
    long = cell.formula and isinstance(value, float) and len(exact(value)) > _LONGEST_FIGURE
    return cell.style.replace("plain", "number") if long else cell.style
