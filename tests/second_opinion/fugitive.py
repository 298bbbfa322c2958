from second_opinion.common import sometimes, spread
from second_opinion.screens import total

RATIOS = {
    "paved road": (0.25, 0.15), "unpaved road": (0.15, 0.1),
    "construction": (0.208, 0.1), "aggregate traffic": (0.314, 0.1),
    "aggregate transfer": (0.314, 0.15), "industrial wind erosion": (0.4, 0.15), "agricultural tilling": (0.222, 0.2),
    "open-area wind erosion": (None, 0.15),
}  # fmt: skip
TABLES = ("known_sources", "drops", "unpaved_roads", "public_unpaved_roads", "paved_roads", "erosion_events")
TSP_RATIOS = {
    "paved road": 0.011 / 0.0022, "unpaved road": 4.9 / 1.5, "construction": 4.9 / 1.5, "aggregate traffic": 4.9 / 1.5,
    "aggregate transfer": 0.74 / 0.35, "industrial wind erosion": 2, "agricultural tilling": 100 / 51,
    "open-area wind erosion": 2,
}  # fmt: skip
FITTED = {
    "drops": {"moisture_percent": (0.25, 4.8), "wind_mph": (1.3, 15)},
    "unpaved_roads": {"silt_percent": (1.8, 25.2), "vehicle_tons": (2, 290)},
    "public_unpaved_roads": {"silt_percent": (1.8, 35), "speed_mph": (10, 55), "moisture_percent": (0.03, 13)},
    "paved_roads": {"silt_loading": (0.03, 400), "vehicle_tons": (2, 42)},
}
_KINDS = {"drops": "aggregate transfer", "paved_roads": "paved road", "erosion_events": "industrial wind erosion"}


def _erosion_grams(row):
    """From a square metre, in one event."""
    pile = [(0.1 * 0.2, 0.40), (0.1 * 0.6, 0.48), (0.1 * 0.9, 0.12)]
    parts = pile if row.get("shape") == "conical pile" else [(0.053, 1)]
    excesses = [(ratio * row["fastest_mile"] - row["threshold_velocity"], share) for ratio, share in parts]
    return sum(share * (58 * excess**2 + 25 * excess) for excess, share in excesses if round(excess, 9) > 0)


def _may_be_a_pile(row):
    """It has no shape, and the most exposed 12 % of a pile would alone give more than all of it does as flat ground."""
    exposed = _erosion_grams(row | {"fastest_mile": row["fastest_mile"] * 0.09 / 0.053})
    return "shape" not in row and 0.12 * exposed > _erosion_grams(row)


def factors(table, row):
    """Pounds of TSP and of PM10 for a ton dropped, a mile on a dry day, or a wind event."""
    if table == "drops":
        factor = 0.0032 * (row["wind_mph"] / 5) ** 1.3 / (row["moisture_percent"] / 2) ** 1.4
        return 0.74 * factor, 0.35 * factor
    if table == "erosion_events":
        pounds = _erosion_grams(row) * row["area_m2"] / 453.59237
        return pounds, 0.5 * pounds
    if table == "paved_roads":
        factor = row["silt_loading"] ** 0.91 * row["vehicle_tons"] ** 1.02
        return 0.011 * factor, 0.0022 * factor
    silt = row["silt_percent"] / 12
    if table == "unpaved_roads":
        weight = (row["vehicle_tons"] / 3) ** 0.45
        return 4.9 * silt**0.7 * weight, 1.5 * silt**0.9 * weight
    speed, moisture = row["speed_mph"] / 30, row["moisture_percent"] / 0.5
    return (
        max(0, 6.0 * silt * speed**0.3 / moisture**0.3 - 0.00047),
        max(0, 1.8 * silt * speed**0.5 / moisture**0.2 - 0.00047),
    )


def _dust(table, row):
    """Uncontrolled TSP and PM10 in ton/yr, and the table's own results."""
    if table == "known_sources":
        return row["pm10_known_tpy"] * row.get("tsp_ratio", TSP_RATIOS[row["source_type"]]), row["pm10_known_tpy"], {}
    tsp, pm10 = factors(table, row)
    if table == "drops":
        amount, own = row["tons_per_year"], {"tsp_lb_ton": tsp, "pm10_lb_ton": pm10}
    elif table == "erosion_events":
        amount, own = row["events_per_year"], {}
    else:
        dry = 1 - row.get("wet_days", 0) / (1460 if table == "paved_roads" else 365)
        amount, own = row["miles_per_year"] * dry, {"pm10_lb_mile": pm10 * dry}
    return tsp * amount / 2000, pm10 * amount / 2000, own


def outside_range(table, row):
    return [key for key, (low, high) in FITTED.get(table, {}).items() if not low <= row[key] <= high]


def fine_ratio(table, row, given):
    if table == "paved_roads" and given.get("paved_ratio") != "report":
        return 0.25
    return _ratios(table, row)[given.get("ratio_set") != "previous"]


def _ratios(table, row):
    return RATIOS[row.get("source_type") or _KINDS.get(table, "unpaved road")]


def source_rows(table, given):
    found = []
    for row in given.get(table, []):
        tsp, dust, out = _dust(table, row)
        passing, other = 1 - row.get("control_percent", 0) / 100, row.get("nondust_pm10_tpy", 0)
        previous, proposed, fine = (
            None if ratio is None else dust * passing * ratio + other * 0.76
            for ratio in (*_ratios(table, row), fine_ratio(table, row, given))
        )
        warned = outside_range(table, row) or fine is None or passing < 1 or row.get("moisture_percent", 0) > 1
        warned = warned or (table == "erosion_events" and _may_be_a_pile(row))
        out |= {
            "tsp_tpy": tsp * passing + other,
            "pm10_tpy": dust * passing + other,
            "pm25_tpy": fine,
            "pm25_previous_tpy": previous,
            "pm25_proposed_tpy": proposed,
            "coarse_tpy": None if fine is None else dust * passing + other - fine,
            "warning": str if warned else None,
        }
        found.append(out | ({"pm25_2011_tpy": dust * passing * 0.25} if table == "paved_roads" else {}))
    return found


def expected(given):
    found = {table: source_rows(table, given) for table in TABLES}
    rows = [row for table in TABLES for row in found[table]]
    for name in ("tsp", "pm10", "pm25", "coarse", "pm25_proposed"):
        found[f"total_{name}_tpy"] = total(rows, f"{name}_tpy")
    both = [row for row in rows if row["pm25_previous_tpy"] is not None]
    before = total(both, "pm25_previous_tpy")
    change = (total(both, "pm25_proposed_tpy") / before - 1) * 100 if before else None
    return found | {"total_pm25_previous_tpy": before, "total_change_percent": change}


def _random_row(table, rng):
    road = {"miles_per_year": spread(rng, 10, 1e6)} | sometimes(rng, 0.7, wet_days=rng.randint(0, 365))
    kind = rng.choice(list(RATIOS))
    return {
        "known_sources": {"source_type": kind, "pm10_known_tpy": spread(rng, 0.01, 500)}
        | sometimes(rng, 0.8 * (kind == "paved road"), nondust_pm10_tpy=rng.random())
        | sometimes(rng, tsp_ratio=rng.uniform(1, 6)),
        "drops": {
            "tons_per_year": spread(rng, 100, 1e7),
            "wind_mph": rng.uniform(0, 20),
            "moisture_percent": spread(rng, 0.2, 6),
        },
        "unpaved_roads": road | {"silt_percent": rng.uniform(0, 30), "vehicle_tons": spread(rng, 1, 400)},
        "public_unpaved_roads": road
        | {
            "silt_percent": rng.uniform(0, 40),
            "speed_mph": rng.uniform(5, 60),
            "moisture_percent": spread(rng, 0.02, 15),
        },
        "paved_roads": road | {"silt_loading": spread(rng, 0.01, 600), "vehicle_tons": spread(rng, 1, 60)},
        "erosion_events": {
            "area_m2": spread(rng, 10, 1e5),
            "fastest_mile": rng.uniform(5, 30),
            "threshold_velocity": rng.uniform(0.3, 1.3),
            "events_per_year": rng.randint(0, 40),
        }
        | sometimes(rng, 0.6, shape="conical pile"),
    }[table] | sometimes(rng, control_percent=rng.uniform(0, 100))


def random_inputs(rng):
    tables = rng.sample(TABLES, rng.randint(1, 4))
    rows = {
        table: [{"name": f"{table} {n}"} | _random_row(table, rng) for n in range(rng.randint(1, 2))]
        for table in tables
    }
    return rows | sometimes(rng, ratio_set="previous", paved_ratio="report")


_PILE = {"area_m2": 100, "fastest_mile": 10, "events_per_year": 1, "shape": "conical pile"}
_PUBLIC = {"miles_per_year": 1000, "silt_percent": 10, "speed_mph": 30, "moisture_percent": 0.5}
EDGES = [
    *(
        {"ratio_set": chosen, "known_sources": [{"source_type": kind, "pm10_known_tpy": 10} for kind in RATIOS]}
        for chosen in ("previous", "proposed")
    ),
    {"ratio_set": "previous", "known_sources": [{"source_type": "open-area wind erosion", "pm10_known_tpy": 1}]},
    {
        "erosion_events": [
            {"area_m2": 100, "fastest_mile": 10, "threshold_velocity": ut, "events_per_year": 1}
            for ut in (0.529, 0.53, 0.531)
        ]
    },
    {"erosion_events": [_PILE | {"threshold_velocity": ut} for ut in (0.19, 0.2, 0.59, 0.6, 0.89, 0.9)]},
    {"public_unpaved_roads": [_PUBLIC | {"silt_percent": s} for s in (0, 0.003, 0.004, 1.79, 1.8, 35, 35.1)]},
    {"public_unpaved_roads": [_PUBLIC | {"speed_mph": s} for s in (9.9, 10, 55, 55.1)] + [_PUBLIC | {"wet_days": 365}]},
    {"public_unpaved_roads": [_PUBLIC | {"moisture_percent": m} for m in (0.029, 0.03, 1, 1.01, 13, 13.1)]},
]
