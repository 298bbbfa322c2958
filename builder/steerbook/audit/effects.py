"""What one cause does to the headline results."""

from collections.abc import Iterable, Mapping

from steerbook.audit.findings import Effect
from steerbook.calculate.model import Model, Shadow
from steerbook.calculate.outcome import headline
from steerbook.calculate.supposition import supposed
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
        cells = self._supposing(values, shadow)
        if cells is None:
            return None
        edited = self._headline(cells)
        for address, value in values.items():  # a summary's echo misleads, although nothing reads it
            cell = self._model.plan.cell(address)
            if cell and cell.item and not cell.name and cell.item.key in edited:
                edited[cell.item.key] = result(value)
        return self._between(edited, self._base)

    def of_override(
        self, entries: Iterable[Address], default: Address | None
    ) -> tuple[tuple[Effect, ...], Value] | None:
        """The honest side is the result with the default. With it comes what the cell `default` then holds."""
        cells = self._supposing(dict.fromkeys(entries), None, *filter(None, [default]))
        if cells is None:
            return None
        return self._between(self._base, self._headline(cells)), cells[default] if default else None

    def _supposing(
        self, values: Mapping[Address, Value], shadow: Shadow | None, *more: Address
    ) -> dict[Address, Value] | None:
        self._left -= 1
        if self._left < 0:
            return None
        wanted = [*(self._model.plan.names[name] for name in self._units), *more]
        if not shadow:
            return supposed(self._model, values, wanted)
        model = self._model.supposing(values, shadow)
        return {at: model[at] for at in wanted}

    def _headline(self, cells: Mapping[Address, Value]) -> dict[str, Plain]:
        return {name: result(cells[self._model.plan.names[name]]) for name in self._units}

    def _between(self, submitted: Mapping[str, Plain], honest: Mapping[str, Plain]) -> tuple[Effect, ...]:
        return tuple(
            Effect.of(key, unit, submitted[key], honest[key])
            for key, unit in self._units.items()
            if moved(submitted[key], honest[key])
        )
