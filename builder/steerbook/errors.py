"""The one exception that means "this file or call cannot be used"."""

from collections.abc import Iterable
from difflib import get_close_matches


class SteerbookError(Exception):
    """One or more problems, each naming its place, its cause and, where known, its cure."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(self.problems)


def suggest(word: str, options: Iterable[str], *, listing: int = 12) -> str:
    """A sentence that offers the options nearest to a mistyped word, or a short list in full."""
    spelled = {option.casefold(): option for option in options}
    word = word.casefold().strip()
    near = sorted((key for key in spelled if len(word) > 2 and key.startswith(word)), key=len)[:4]
    near = near or get_close_matches(word, spelled, n=2, cutoff=0.6)
    if near:
        return "Did you mean " + " or ".join(f'"{spelled[key]}"' for key in near) + "?"
    if not spelled:
        return ""
    shown = "; ".join(list(spelled.values())[:listing])
    return f"Choose from: {shown}" + ("." if len(spelled) <= listing else f"; and {len(spelled) - listing} more.")
