"""The chart under a view."""

from typing import Any

from steerbook.plan.model import PlacedChart
from steerbook.write.book import Sheet, Workbook
from steerbook.write.theme import theme


def add_chart(book: Workbook, sheet: Sheet, row: int, placed: PlacedChart) -> None:
    """`row` counts from 1 and is the empty row that holds the chart."""
    spec, look = placed.chart, theme()["chart"]
    header, last = row - placed.size - 2, row - 2
    bars = spec.type == "bar"
    chart = book.add_chart({"type": "bar"} if bars else {"type": "scatter", "subtype": "straight_with_markers"})
    for number, column in enumerate(spec.columns):
        colour = look["colours"][number % len(look["colours"])]
        series: dict[str, Any] = {
            "name": [sheet.name, header, column - 1],
            "categories": [sheet.name, header + 1, 0, last, 0],
            "values": [sheet.name, header + 1, column - 1, last, column - 1],
        }
        if bars:
            series |= {"fill": {"color": colour}, "gap": 60}
        else:
            marker = {
                "type": ("circle", "square", "triangle")[number % 3],
                "fill": {"color": colour},
                "border": {"color": colour},
            }
            series |= {"line": {"color": colour, "width": 1.75}, "marker": marker}
        chart.add_series(series)

    font = {"size": 9, "bold": False}
    grid = {"visible": True, "line": {"color": look["grid"]}}
    amounts = {
        "name": spec.unit,
        "name_font": font,
        "num_font": font,
        "num_format": "General",
        "major_gridlines": grid,
        "min": 0,
    }
    if bars:
        chart.set_x_axis(amounts)
        chart.set_y_axis({"reverse": True, "num_font": font, "crossing": "max", "interval_unit": 1})
    else:
        chart.set_x_axis(amounts | {"name": spec.across})
        chart.set_y_axis(amounts)
    chart.set_title({"name": spec.title, "name_font": {"size": 11, "bold": True}})
    chart.set_legend({"position": "right", "font": font} if len(spec.columns) > 1 else {"none": True})
    chart.set_chartarea({"border": {"none": True}})
    height = (
        min(520, look["height"] + look["bar"] * placed.size * (0.6 + 0.4 * len(spec.columns)))
        if bars
        else look["scatter"]
    )
    chart.set_size({"width": look["width"], "height": height})
    sheet.set_row_pixels(row - 1, height + 8)
    sheet.insert_chart(row - 1, 0, chart, {"y_offset": 4, "description": f"{spec.title} ({spec.unit})"})
