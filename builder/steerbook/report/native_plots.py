"""A simulation's charts as Excel's own, each drawn from a block of cells on the sheet of chart data."""

import math
from collections.abc import Sequence
from typing import Any

from steerbook.excel.values import Value, rounded, shortened
from steerbook.uncertainty.record import Histogram, Result, Spread, Swing
from steerbook.write.book import Sheet, Workbook
from steerbook.write.theme import theme, width

_FONT = {"size": 9, "bold": False}


class Plots:
    def __init__(self, book: Workbook) -> None:
        self._book, self._look = book, theme()["chart"]
        self._data: Sheet = book.sheet("Chart data")
        self._data.hide()  # it would print on dozens of pages
        self._data.set_column(0, 0, width("label"))
        self._data.set_column(1, 2, width("name"))
        self._row = 0

    def histogram(self, spread: Spread, shape: Histogram) -> Any:
        """A line of steps, since only a scatter chart can mark a figure at its exact place."""
        shares = [count / spread.count * 100 for count in shape.counts]
        steps = zip(shape.edges, shape.edges[1:], shares, strict=False)
        outline = [(shape.edges[0], 0.0)]
        outline += [point for start, end, share in steps for point in ((start, share), (end, share), (end, 0.0))]
        lines = {"draws": (outline, {"color": self._look["colours"][0], "width": 1.5})}
        for number, (name, value) in enumerate(shape.marks.items()):
            look = {"color": self._look["colours"][1 + number], "width": 2.5}
            lines[f"{name}: {rounded(value)}"] = [(value, 0.0), (value, max(shares) * 1.1)], look
        for name, dash in (("p5", "round_dot"), ("p50", "dash"), ("p95", "long_dash_dot")):
            value, look = getattr(spread, name), {"color": "#1B2631", "width": 1, "dash_type": dash}
            lines[f"{name}: {rounded(value)}"] = [(value, 0.0), (value, max(shares) * 1.1)], look
        chart = self._book.add_chart({"type": "scatter", "subtype": "straight"})
        for name, (points, look) in lines.items():
            across, (values,) = self._block((f"{spread.result.key} ({spread.result.unit})", name), points)
            chart.add_series({"categories": across, "line": look, "marker": {"type": "none"}} | values)
        scale = {"log_base": 10} if shape.logarithmic else {}
        chart.set_x_axis(self._axis(spread.result.unit) | scale | _bounds(shape))
        chart.set_y_axis(self._axis("% of the draws") | {"min": 0})
        return self._finished(chart, f"{spread.result.label}: histogram", self._look["scatter"])

    def tornado(self, result: Result, swings: Sequence[Swing]) -> Any:
        assert result.value is not None
        rows = [
            (
                f"{shortened(one.label, 50)}: {rounded(one.low)} to {rounded(one.high)}",
                *(None if end is None else end - result.value for end in (one.result_low, one.result_high)),
            )
            for one in swings
        ]
        across, sides = self._block((f"Change of {result.key}", "at its low value", "at its high value"), rows)
        chart = self._book.add_chart({"type": "bar"})
        for side, colour in zip(sides, self._look["colours"], strict=False):
            chart.add_series({"categories": across, "fill": {"color": colour}, "gap": 40, "overlap": 100} | side)
        chart.set_x_axis(self._axis(f"change from the workbook's {rounded(result.value)} {result.unit}"))
        names = {"reverse": True, "num_font": _FONT, "label_position": "low", "interval_unit": 1, "crossing": "max"}
        chart.set_y_axis(names)
        height = self._look["height"] + self._look["bar"] * len(swings)
        return self._finished(chart, f"{result.label}: tornado", height)

    def _block(self, titles: Sequence[str], rows: Sequence[Sequence[Value]]) -> tuple[list[Any], list[dict[str, Any]]]:
        """Writes the cells. Gives the range of the first column, and each other column as a series."""
        header, name = self._row, self._data.name
        for row, values in enumerate((titles, *rows), header + 1):
            for column, value in enumerate(values, 1):
                style = "header" if values is titles else "text" if isinstance(value, str) else "value plain"
                self._data.put(row, column, value, self._book.style(style, value))
        self._row += len(rows) + 2
        first, *others = ([name, header + 1, column, header + len(rows), column] for column in range(len(titles)))
        return first, [{"name": [name, header, cells[2]], "values": cells} for cells in others]

    def _axis(self, name: str) -> dict[str, Any]:
        grid = {"visible": True, "line": {"color": self._look["grid"]}}
        return {"name": name, "name_font": _FONT, "num_font": _FONT, "num_format": "General", "major_gridlines": grid}

    def _finished(self, chart: Any, title: str, height: float) -> Any:
        chart.set_title({"name": title, "name_font": {"size": 11, "bold": True}})
        chart.set_legend({"position": "right", "font": _FONT})
        chart.set_chartarea({"border": {"none": True}})
        chart.set_size({"width": self._look["width"], "height": height})
        return chart


def _bounds(shape: Histogram) -> dict[str, Any]:
    """Round ends, or the axis would start at 0 or 1 however narrow the draws."""
    low, high = shape.edges[0], shape.edges[-1]
    if shape.logarithmic:
        start, end = 10.0 ** math.floor(math.log10(low)), 10.0 ** math.ceil(math.log10(high))
    else:
        unit = 10.0 ** math.floor(math.log10((high - low) / 2))
        start, end = math.floor(low / unit) * unit, math.ceil(high / unit) * unit
    return {"min": start, "max": end, "crossing": "min"}
