from second_opinion.common import sometimes, spread

RATIOS = {
    "paved road": (0.25, 0.15), "unpaved road": (0.15, 0.1),
    "construction": (0.208, 0.1), "aggregate traffic": (0.314, 0.1),
    "aggregate transfer": (0.314, 0.15), "industrial wind erosion": (0.4, 0.15), "agricultural tilling": (0.222, 0.2),
    "open-area wind erosion": (None, 0.15),
}  # fmt: skip
TABLES = ("known_sources", "drops", "unpaved_roads", "public_unpaved_roads", "paved_roads", "erosion_events")


def _dust(table, row):
    """The source type, its uncontrolled PM10 in ton/yr, and the table's own results."""
    wet = row.get("wet_days", 0)
    if table == "known_sources":
        return row["source_type"], row["pm10_known_tpy"], {}
    if table == "drops":
        factor = 0.0032 * (row["wind_mph"] / 5) ** 1.3 / (row["moisture_percent"] / 2) ** 1.4
        tsp = 0.74 * factor * row["tons_per_year"] / 2000 * (1 - row.get("control_percent", 0) / 100)
        return (
            "aggregate transfer",
            0.35 * factor * row["tons_per_year"] / 2000,
            {"tsp_lb_ton": 0.74 * factor, "pm10_lb_ton": 0.35 * factor, "tsp_tpy": tsp},
        )
    if table == "erosion_events":
        excess = 0.053 * row["fastest_mile"] - row["threshold_velocity"]
        grams = 0.5 * (58 * excess**2 + 25 * excess) if round(excess, 9) > 0 else 0
        return "industrial wind erosion", grams * row["area_m2"] * row["events_per_year"] / 907184.74, {}
    if table == "paved_roads":
        factor = 0.0022 * row["silt_loading"] ** 0.91 * row["vehicle_tons"] ** 1.02 * (1 - wet / 1460)
    elif table == "unpaved_roads":
        factor = 1.5 * (row["silt_percent"] / 12) ** 0.9 * (row["vehicle_tons"] / 3) ** 0.45 * (365 - wet) / 365
    else:
        dry = (
            1.8 * row["silt_percent"] / 12 * (row["speed_mph"] / 30) ** 0.5 / (row["moisture_percent"] / 0.5) ** 0.2
            - 0.00047
        )
        factor = max(0, dry) * (365 - wet) / 365
    return (
        "paved road" if table == "paved_roads" else "unpaved road",
        factor * row["miles_per_year"] / 2000,
        {"pm10_lb_mile": factor},
    )


def _warned(table, row, lacking):
    ranges = {"silt_percent": (1.8, 35), "speed_mph": (10, 55), "moisture_percent": (0.03, 13)}
    outside = table == "public_unpaved_roads" and any(
        not low <= row[key] <= high for key, (low, high) in ranges.items()
    )
    return bool(outside or lacking or row.get("control_percent") or row.get("moisture_percent", 0) > 1)


def source_rows(table, given):
    found = []
    for row in given.get(table, []):
        kind, dust, out = _dust(table, row)
        dust *= 1 - row.get("control_percent", 0) / 100
        other = row.get("nondust_pm10_tpy", 0)
        previous, proposed = (None if ratio is None else dust * ratio + other * 0.76 for ratio in RATIOS[kind])
        fine = previous if given.get("ratio_set") == "previous" else proposed
        out |= {
            "pm10_tpy": dust + other,
            "pm25_tpy": fine,
            "pm25_previous_tpy": previous,
            "pm25_proposed_tpy": proposed,
        }
        out |= {
            "coarse_tpy": None if fine is None else dust + other - fine,
            "warning": str if _warned(table, row, fine is None) else None,
        }
        found.append(out | ({"pm25_2011_tpy": dust * 0.25} if table == "paved_roads" else {}))
    return found


def expected(given):
    found = {table: source_rows(table, given) for table in TABLES}
    rows = [row for table in TABLES for row in found[table]]
    for name in ("pm10", "pm25", "coarse", "pm25_previous", "pm25_proposed"):
        known = [row[f"{name}_tpy"] for row in rows if row[f"{name}_tpy"] is not None]
        found[f"total_{name}_tpy"] = sum(known) if known else None
    both = [row for row in rows if row["pm25_previous_tpy"]]
    before = sum(row["pm25_previous_tpy"] for row in both)
    return found | {
        "total_change_percent": (sum(row["pm25_proposed_tpy"] for row in both) / before - 1) * 100 if both else None
    }


def _random_row(table, rng):
    road = {"miles_per_year": spread(rng, 10, 1e6)} | sometimes(rng, 0.7, wet_days=rng.randint(0, 365))
    kind = rng.choice(list(RATIOS))
    return {
        "known_sources": {"source_type": kind, "pm10_known_tpy": spread(rng, 0.01, 500)}
        | sometimes(rng, 0.8 * (kind == "paved road"), nondust_pm10_tpy=rng.random()),
        "drops": {
            "tons_per_year": spread(rng, 100, 1e7),
            "wind_mph": rng.uniform(0, 20),
            "moisture_percent": spread(rng, 0.2, 6),
        },
        "unpaved_roads": road | {"silt_percent": rng.uniform(0, 30), "vehicle_tons": spread(rng, 2, 290)},
        "public_unpaved_roads": road
        | {
            "silt_percent": rng.uniform(0, 40),
            "speed_mph": rng.uniform(5, 60),
            "moisture_percent": spread(rng, 0.02, 15),
        },
        "paved_roads": road | {"silt_loading": spread(rng, 0.03, 400), "vehicle_tons": spread(rng, 2, 42)},
        "erosion_events": {
            "area_m2": spread(rng, 10, 1e5),
            "fastest_mile": rng.uniform(5, 30),
            "threshold_velocity": rng.uniform(0.3, 1.3),
            "events_per_year": rng.randint(0, 40),
        },
    }[table] | sometimes(rng, control_percent=rng.uniform(0, 100))


def random_inputs(rng):
    tables = rng.sample(TABLES, rng.randint(1, 4))
    rows = {
        table: [{"name": f"{table} {n}"} | _random_row(table, rng) for n in range(rng.randint(1, 2))]
        for table in tables
    }
    return rows | sometimes(rng, ratio_set="previous")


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
    {"public_unpaved_roads": [_PUBLIC | {"silt_percent": s} for s in (0, 0.003, 0.004, 1.79, 1.8, 35, 35.1)]},
    {"public_unpaved_roads": [_PUBLIC | {"speed_mph": s} for s in (9.9, 10, 55, 55.1)] + [_PUBLIC | {"wet_days": 365}]},
    {"public_unpaved_roads": [_PUBLIC | {"moisture_percent": m} for m in (0.029, 0.03, 1, 1.01, 13, 13.1)]},
]
