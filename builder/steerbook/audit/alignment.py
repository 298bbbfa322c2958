"""Pairing planned rows or columns with those of a file in which some were inserted, deleted or edited."""

from collections.abc import Hashable, Mapping
from difflib import SequenceMatcher

Marks = Mapping[int, frozenset[Hashable]]  # a line's number -> the labels, formulas and names on it
_MAX_GAP = 400


def align(planned: Marks, found: Marks) -> dict[int, int]:
    """Planned number -> found number, in order. A line that is gone has no entry."""
    if planned == found:
        return {number: number for number in planned}
    ours = sorted(planned)
    theirs = sorted(found)[: 4 * len(ours) + _MAX_GAP]
    matcher = SequenceMatcher(None, [planned[n] for n in ours], [found[n] for n in theirs], autojunk=False)
    pairs: dict[int, int] = {}
    for tag, a, a_end, b, b_end in matcher.get_opcodes():
        if tag == "equal":
            pairs |= zip(ours[a:a_end], theirs[b:b_end], strict=True)
        elif tag == "replace":
            pairs |= _most_alike(ours[a:a_end], theirs[b:b_end][: a_end - a + _MAX_GAP], planned, found)
    return _with_unmarked(pairs, ours)


def _most_alike(ours: list[int], theirs: list[int], planned: Marks, found: Marks) -> dict[int, int]:
    """The pairing in order that shares most marks."""
    best = [[0] * (len(theirs) + 1) for _ in range(len(ours) + 1)]
    for i in reversed(range(len(ours))):
        for j in reversed(range(len(theirs))):
            best[i][j] = max(
                best[i + 1][j], best[i][j + 1], best[i + 1][j + 1] + len(planned[ours[i]] & found[theirs[j]])
            )
    pairs, i, j = {}, 0, 0
    while i < len(ours) and j < len(theirs):
        shared = len(planned[ours[i]] & found[theirs[j]])
        if shared and best[i][j] == best[i + 1][j + 1] + shared:
            pairs[ours[i]] = theirs[j]
            i, j = i + 1, j + 1
        elif best[i][j] == best[i + 1][j]:
            i += 1
        else:
            j += 1
    return pairs


def _with_unmarked(pairs: dict[int, int], ours: list[int]) -> dict[int, int]:
    """A line with all its marks edited keeps its distance from the line before it, if there is room."""
    complete, before = dict(pairs), (0, 0)
    for index, number in enumerate(ours):
        if number not in pairs:
            limit = next((pairs[later] for later in ours[index:] if later in pairs), None)
            place = before[1] + number - before[0]
            if limit is not None and place >= limit:
                continue
            complete[number] = place
        before = (number, complete[number])
    return complete
