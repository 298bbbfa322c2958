"""The formula engine: cells in, values out. It takes A1 references only; callers resolve names and tables."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date, datetime, time
from typing import Any

import formualizer

from steerbook.excel.values import CellError, Value

_CODES = {"Div": "#DIV/0!", "Na": "#N/A", "Name": "#NAME?", "Num": "#NUM!", "Ref": "#REF!", "Null": "#NULL!"}
_KINDS = {code: kind for kind, code in _CODES.items()}


def serial_date(moment: datetime) -> float:
    return (moment.replace(tzinfo=None) - datetime(1899, 12, 30)).total_seconds() / 86400


def _outgoing(value: Any) -> Value:
    if type(value) is float:
        return value if math.isfinite(value) else CellError("#NUM!")
    if value is None or isinstance(value, str | bool):
        return value
    if isinstance(value, int):
        return float(value)
    if isinstance(value, date):
        return serial_date(value if isinstance(value, datetime) else datetime.combine(value, time()))
    return CellError(_CODES.get(value.get("kind", ""), "#VALUE!") if isinstance(value, dict) else "#VALUE!")


def _incoming(value: Value) -> Any:
    if isinstance(value, CellError):
        return formualizer.LiteralValue.error(_KINDS.get(value.code, "Value"), None)
    return value


class Engine:
    """Sheets are numbered, so that no user's sheet name reaches the parser."""

    def __init__(self, sheets: Iterable[int]) -> None:
        settings = formualizer.EvaluationConfig()
        settings.enable_parallel = False  # files are spread over processes instead
        self._book = formualizer.Workbook(
            config=formualizer.WorkbookConfig(eval_config=settings, enable_changelog=False)
        )
        for sheet in sheets:
            self._book.add_sheet(self.name(sheet))

    @staticmethod
    def name(sheet: int) -> str:
        return f"Sheet_{sheet}"

    def set_value(self, sheet: int, row: int, column: int, value: Value) -> None:
        self._book.set_value(self.name(sheet), row, column, _incoming(value))

    def set_values(self, sheet: int, row: int, column: int, values: Sequence[Value]) -> None:
        """Fill a column downwards from a cell. For a long one, `set_value` would take 40 times as long."""
        self._book.set_values_batch(self.name(sheet), row, column, [[_incoming(value)] for value in values])

    def set_formulas(self, sheet: int, row: int, column: int, formulas: Sequence[str]) -> None:
        """Fill a column downwards from a cell."""
        self._book.set_formulas_batch(self.name(sheet), row, column, [["=" + text] for text in formulas])

    def define(self, functions: Mapping[str, Callable[..., Any]]) -> list[Exception]:
        """The list fills with what these functions raise, which a formula's IFERROR would otherwise swallow."""
        raised: list[Exception] = []

        def watched(function: Callable[..., Any]) -> Callable[..., Any]:
            def call(*arguments: Any) -> Any:
                try:
                    return function(*(_outgoing(one) if isinstance(one, date) else one for one in arguments))
                except Exception as error:
                    raised.append(error)
                    return None

            return call

        for name, function in functions.items():
            self._book.register_function(name, watched(function))
        return raised

    def calculate(self) -> None:
        self._book.evaluate_all()

    def value(self, sheet: int, row: int, column: int) -> Value:
        return _outgoing(self._book.get_value(self.name(sheet), row, column))

    def values(self, sheet: int, rows: int, columns: int) -> list[list[Value]]:
        """The block from A1, in one call."""
        name = self.name(sheet)
        block = self._book.sheet(name).get_values(formualizer.RangeAddress(name, 1, 1, rows, columns))
        return [[v if v is None or type(v) is str else _outgoing(v) for v in row] for row in block]
