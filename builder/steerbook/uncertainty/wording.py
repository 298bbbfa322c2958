"""The faults of one case as sentences."""

from collections.abc import Iterable

from steerbook.calculate.outcome import Remark
from steerbook.inputs.record import some, spans


def sentences(faults: Iterable[Remark], *, placed: bool = True) -> list[str]:
    """What several rows of a list say is said once. Unless `placed`, no row is named."""
    rows: dict[tuple[str, str], list[int]] = {}
    for _, message, slot in faults:
        rows.setdefault((slot.table if slot and placed else "", message), []).append(slot.row + 1 if slot else 0)
    return [
        f"Row{'s' * (len(numbers) > 1)} {some(spans(numbers))} of {table}: {message}" if table else message
        for (table, message), numbers in rows.items()
    ]
