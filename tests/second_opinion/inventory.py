from second_opinion import fugitive, particles, screens, stone
from second_opinion.common import sometimes, spread
from second_opinion.screens import times, total
from second_opinion.stone import SIZES

UNITS = {"lb_yr": 1, "ton_yr": 1 / 2000, "kg_yr": 0.45359237}
TABLES = ("equipment", "screens", "processes", *fugitive.TABLES, "other_sources")


def _source(annual, hourly, estimated):
    out = {f"{size}_lb_yr": pounds for size, pounds in zip(SIZES, annual, strict=True)}
    out |= {f"{size}_lb_hr": pounds for size, pounds in zip(SIZES, hourly, strict=True)}
    return out | {"estimated": ", ".join(estimated) or "none"}


def _screen(found):
    annual, hourly = ([found[f"{size}_lb_{per}"] for size in ("tsp", "pm10")] for per in ("yr", "hr"))
    return _source([*annual, annual[1] * 15 / 51], [*hourly, times(hourly[1], 15 / 51)], ["PM2.5"])


def _process(row):
    def pounds(activity):
        if activity is None:
            return [None] * 3
        found, passing = particles.process_row(row | {"activity": activity})
        tsp = found["pm10_tpy"] + found["above_10_tpy"] * passing[2]
        return [tsp * 2000, found["pm10_tpy"] * 2000, found["pm25_tpy"] * 2000]

    controlled = particles.process_row(row)[1] != [1, 1, 1]
    return _source(pounds(row["activity"]), pounds(row.get("tons_per_hour")), ["TSP"] * controlled)


def _fugitive(table, row, found, given):
    no_ratio = found["pm25_tpy"] is None
    fine = found["pm10_tpy"] * 15 / 51 if no_ratio else found["pm25_tpy"]
    annual = [found["tsp_tpy"] * 2000, found["pm10_tpy"] * 2000, fine * 2000]
    if table == "known_sources":
        hourly = [pounds / row["hours_per_year"] if "hours_per_year" in row else None for pounds in annual]
        return _source(annual, hourly, ["TSP"] * ("tsp_ratio" not in row) + ["PM2.5"] * no_ratio)
    events = int(row["events_per_year"] > 0) if table == "erosion_events" else None
    amount = row.get("tons_per_hour", row.get("vmt_per_hour", events))
    tsp, pm10 = (factor * (1 - row.get("control_percent", 0) / 100) for factor in fugitive.factors(table, row))
    return _source(annual, [times(amount, f) for f in (tsp, pm10, pm10 * fugitive.fine_ratio(table, row, given))], [])


def _sources(table, given):
    rows = given.get(table, [])
    if table == "screens":
        return list(map(_screen, screens.screen_rows(given)))
    if table in fugitive.TABLES:
        return [_fugitive(table, *pair, given) for pair in zip(rows, fugitive.source_rows(table, given), strict=True)]
    method = {"equipment": stone.equipment_row, "processes": _process, "other_sources": stone.other_row}[table]
    return list(map(method, rows))


def _rock(row, source, basis):
    """Pounds of rock dust in a year and in an hour."""
    if row.get("rock_dust", "yes" if particles.category(row) in (None, 3, 4, 5) else "no") == "no":
        return {"lb_yr": 0, "lb_hr": 0}
    exhaust = row.get("nondust_pm10_tpy", 0) * 2000
    hourly = source[f"{basis}_lb_hr"]
    return {
        "lb_yr": source[f"{basis}_lb_yr"] - exhaust,
        "lb_hr": None if hourly is None else hourly - exhaust / row.get("hours_per_year", 1),
    }


def _in_units(name, pounds):
    return {f"{name}{unit}": times(pounds, factor) for unit, factor in UNITS.items()}


def _as_listed(source):
    listed = {key: value for key, value in source.items() if not key.endswith("_yr")}
    for size in SIZES:
        listed |= _in_units(f"site_{size}_", source[f"{size}_lb_yr"])
    return listed


def expected(given):
    lists = {table: _sources(table, given) for table in TABLES}
    found = {table: list(map(_as_listed, rows)) for table, rows in lists.items()}
    sources = [source for rows in lists.values() for source in rows]
    for size, name in SIZES.items():
        pounds = total(sources, f"{size}_lb_yr")
        estimated = sum(source[f"{size}_lb_yr"] for source in sources if name in source["estimated"])
        found |= _in_units(f"total_{size}_", pounds) | {
            f"total_{size}_lb_hr": total(sources, f"{size}_lb_hr"),
            f"total_{size}_estimated_percent": 100 * estimated / pounds if pounds else 0,
            f"total_{size}_coverage": "covers every source",
        }
    basis, typed = screens.basis(given), [row for table in TABLES for row in given.get(table, [])]
    rock = [_rock(row, source, basis) for row, source in zip(typed, sources, strict=True)]
    from_screens, shares = total(lists["screens"], f"{basis}_lb_yr"), screens.concentrations(given).values()
    largest = sorted((source["pm10_lb_yr"] for source in sources), key=lambda lb: -int(round(lb, 9) + 0.5))[:10]
    return found | {
        "substances": [_in_units("", times(from_screens, share)) for share in shares],
        "site_substances": [{per: times(total(rock, per), share) for per in ("lb_yr", "lb_hr")} for share in shares],
        "total_substances_lb_yr": times(from_screens, screens.listed_share(given)),
        "total_site_substances_lb_yr": total(rock, "lb_yr") * screens.listed_share(given),
        "total_site_substances_lb_hr": times(total(rock, "lb_hr"), screens.listed_share(given)),
        "largest": [{"pm10_lb_yr": pounds} for pounds in largest + [None] * (10 - len(largest))],
    }


def random_inputs(rng):
    parts = rng.sample([stone, screens, particles, fugitive], rng.randint(1, 4))
    given = {key: value for part in parts for key, value in part.random_inputs(rng).items()}
    hourly = {"processes": "tons_per_hour", "drops": "tons_per_hour", "known_sources": "hours_per_year"}
    for table in ("processes", *fugitive.TABLES):
        key = hourly.get(table, "vmt_per_hour")
        for row in given.get(table, []):
            row |= sometimes(rng, 0.9 * (table != "erosion_events"), **{key: spread(rng, 1, 5000)})
            row |= sometimes(rng, 0.3, rock_dust=rng.choice(["yes", "no"]))
    return given


_TIED = {"source_type": "construction", "pm10_known_tpy": 1}
EDGES = [
    *stone.EDGES,
    *screens.EDGES[2:4],
    *fugitive.EDGES[:3],
    {"known_sources": [_TIED] * 11, "processes": [{"emission_factor": 1, "activity": 2000 / 0.51, "category": 3}]},
]
