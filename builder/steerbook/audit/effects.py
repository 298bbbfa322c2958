"""What one cause does to the headline results."""

from collections.abc import Mapping

from steerbook.audit.findings import Effect
from steerbook.calculate.model import Model, Shadow
from steerbook.calculate.outcome import headline
from steerbook.excel.address import Address
from steerbook.excel.values import Plain, Value, result, same

# Each effect costs a recalculation. A file with thousands of findings gets effects for the first of them.
_MOST, _FEWEST, _CELLS = 300, 3, 1_000_000


def moved(before: Plain, after: Plain, tolerance: float = 1e-12) -> bool:
    one, other = (float(value) if type(value) is int else value for value in (before, after))
    return not same(one, other, tolerance)


class Effects:
    def __init__(self, model: Model, limit: int = _MOST) -> None:
        self._model = model
        self._units = {item.name: item.unit for item in model.plan.template.headline}
        self._base = headline(model)
        size = sum(area.size * len(area.columns) for area in model.plan.tables.values())
        self._left = min(limit, max(_FEWEST, _CELLS // (size + 1)))

    def of_edit(self, values: Mapping[Address, Value], shadow: Shadow | None = None) -> tuple[Effect, ...] | None:
        model = self._supposing(values, shadow)
        if model is None:
            return None
        edited = headline(model)
        for address, value in values.items():  # a summary's echo misleads, although nothing reads it
            cell = self._model.plan.cell(address)
            if cell and cell.item and not cell.name and cell.item.key in edited:
                edited[cell.item.key] = result(value)
        return self._between(edited, self._base)

    def of_override(self, address: Address) -> tuple[tuple[Effect, ...], Model] | None:
        """The honest side is the result with the default. The model is the workbook without the override."""
        cleared = self._supposing({address: None})
        return (self._between(self._base, headline(cleared)), cleared) if cleared else None

    def _supposing(self, values: Mapping[Address, Value], shadow: Shadow | None = None) -> Model | None:
        self._left -= 1
        return None if self._left < 0 else self._model.supposing(values, shadow)

    def _between(self, submitted: Mapping[str, Plain], honest: Mapping[str, Plain]) -> tuple[Effect, ...]:
        return tuple(
            Effect.of(key, unit, submitted[key], honest[key])
            for key, unit in self._units.items()
            if moved(submitted[key], honest[key])
        )
