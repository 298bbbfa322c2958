from second_opinion import fugitive, particles, screens
from second_opinion.common import Starts

UNITS = {"lb_yr": 1, "ton_yr": 1 / 2000, "kg_yr": 0.45359237}


def _sources(given):
    """Table, and pounds a year of TSP, PM10 and PM2.5."""
    for row in screens.screen_rows(given):
        yield "screens", row["tsp_lb_yr"], row["pm10_lb_yr"], row["pm10_lb_yr"] * 15 / 51
    for row, uncontrolled in map(particles.process_row, given.get("processes", [])):
        yield (
            "processes",
            row["total_tpy"] * 2000 if uncontrolled else None,
            row["pm10_tpy"] * 2000,
            row["pm25_tpy"] * 2000,
        )
    for table in fugitive.TABLES:
        for row in fugitive.source_rows(table, given):
            yield (
                table,
                *(
                    None if (tons := row.get(f"{name}_tpy")) is None else tons * 2000
                    for name in ("tsp", "pm10", "pm25")
                ),
            )


def _in_units(name, pounds):
    return {f"{name}{unit}": None if pounds is None else pounds * factor for unit, factor in UNITS.items()}


def expected(given):
    sources, found = list(_sources(given)), {}
    for table, *pounds in sources:
        found.setdefault(table, []).append(
            _in_units("site_tsp_", pounds[0]) | _in_units("site_pm10_", pounds[1]) | _in_units("site_pm25_", pounds[2])
        )
    for column, name in enumerate(("tsp", "pm10", "pm25"), 1):
        known = [source[column] for source in sources if source[column] is not None]
        lacking = len(sources) - len(known)
        found |= _in_units(f"total_{name}_", sum(known) if known else None)
        found[f"total_{name}_coverage"] = Starts(
            f"incomplete: lacks {lacking} of {len(sources)}" if lacking else "covers every source"
        )
    rows = screens.screen_rows(given)
    largest = sorted((source[2] for source in sources), key=lambda pounds: -int(round(pounds, 9) + 0.5))[:10]
    return found | {
        "substances": [_in_units("", screens.total(rows, f"{name}_lb_yr")) for name in screens.PPMW],
        "largest": [{"pm10_lb_yr": pounds} for pounds in largest + [None] * (10 - len(largest))],
    }


def random_inputs(rng):
    parts = rng.sample([screens, particles, fugitive], rng.randint(1, 3))
    return {key: value for part in parts for key, value in part.random_inputs(rng).items()}


_TIED = {"source_type": "construction", "pm10_known_tpy": 1}
EDGES = [
    *screens.EDGES[2:4],
    *fugitive.EDGES[:3],
    {"known_sources": [_TIED] * 11, "processes": [{"emission_factor": 1, "activity": 2000 / 0.51, "category": 3}]},
]
