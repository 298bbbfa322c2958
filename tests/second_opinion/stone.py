"""A stone plant's equipment by AP-42's Table 11.19.2-2, and sources with the assessor's own factors."""

from second_opinion.common import sometimes, spread
from second_opinion.particles import CATEGORIES

SIZES = {"tsp": "TSP", "pm10": "PM10", "pm25": "PM2.5"}
_CRUSHING = ((0.0054, 0.0024, None), (0.0012, 0.00054, 0.00010))
# Dry, then wet: TSP, PM10 and PM2.5 in lb/ton.
FACTORS = {
    "primary crushing": _CRUSHING,
    "secondary crushing": _CRUSHING,
    "tertiary crushing": _CRUSHING,
    "fines crushing": ((0.039, 0.015, None), (0.0030, 0.0012, 0.000070)),
    "screening": ((0.025, 0.0087, None), (0.0022, 0.00074, 0.000050)),
    "fines screening": ((0.30, 0.072, None), (0.0036, 0.0022, None)),
    "conveyor transfer": ((0.0030, 0.0011, None), (0.00014, 0.000046, 0.000013)),
    "wet drilling": (None, (None, 0.000080, None)),
    "truck unloading": ((None, 0.000016, None), None),
    "truck loading": ((None, 0.00010, None), None),
}


def _completed(factors, category):
    tsp, pm10, pm25 = factors
    fine, middle = (CATEGORIES[category][0][at] / 100 for at in (2, 7))
    if pm10 is None and None not in (tsp, pm25):
        pm10 = pm25 + (tsp - pm25) * (middle - fine) / (1 - fine)
    elif pm10 is None:
        pm10 = tsp * middle if pm25 is None else pm25 / fine * middle
    return pm10 / middle if tsp is None else tsp, pm10, pm10 / middle * fine if pm25 is None else pm25


def _emissions(factors, category, annual, hourly, escaping):
    lacking = [name for name, factor in zip(SIZES.values(), factors, strict=True) if factor is None]
    out = {"estimated": ", ".join(lacking) or "none"}
    for size, factor in zip(SIZES, _completed(factors, category), strict=True):
        out[f"{size}_lb_yr"] = annual * factor * escaping
        out[f"{size}_lb_hr"] = None if hourly is None else hourly * factor * escaping
    return out


def equipment_row(row):
    dry, wet = FACTORS[row["operation"]]
    is_wet = wet and (not dry or row.get("moisture_percent", 0) >= 1.5)
    credit = 0 if is_wet and row.get("control_by") != "other" else row.get("control_percent", 0) / 100
    escaping = row.get("points", 1) * (1 - credit)
    return _emissions(wet if is_wet else dry, 3, row["tons_per_year"], row.get("tons_per_hour"), escaping)


def other_row(row):
    factors, escaping = [row.get(f"{size}_factor") for size in SIZES], 1 - row.get("control_percent", 0) / 100
    return _emissions(factors, row.get("category", 3), row["activity_per_year"], row.get("activity_per_hour"), escaping)


def _random_equipment(rng):
    row = {"operation": rng.choice(list(FACTORS)), "tons_per_year": spread(rng, 100, 2e6)}
    row |= sometimes(rng, 0.85, tons_per_hour=spread(rng, 1, 900), moisture_percent=rng.uniform(0, 3))
    return row | sometimes(rng, 0.5, points=rng.randint(1, 9), control_percent=rng.uniform(0, 100), control_by="other")


def _random_other(rng):
    factors = dict(zip(SIZES, sorted((spread(rng, 0.001, 90) for _ in SIZES), reverse=True), strict=True))
    row = {f"{size}_factor": factors[size] for size in rng.sample(list(SIZES), rng.randint(1, 3))}
    row |= {"activity_per_year": spread(rng, 1, 1e5), "citation": "A stack test"}
    row |= sometimes(rng, 0.8, activity_per_hour=spread(rng, 1, 50), category=rng.randint(1, 9))
    rock = rng.choice(["yes", "no"]) if "category" in row else "yes"
    return row | sometimes(rng, control_percent=rng.uniform(0, 100), rock_dust=rock)


def random_inputs(rng):
    return {
        table: [{"name": f"{table} {n}"} | make(rng) for n in range(rng.randint(fewest, 3))]
        for table, make, fewest in (("equipment", _random_equipment, 1), ("other_sources", _random_other, 0))
    }


_ROW = {"tons_per_year": 1000, "tons_per_hour": 10, "control_percent": 50}
EDGES = [
    {"equipment": [_ROW | {"operation": name, "moisture_percent": moisture} for name in FACTORS]}
    for moisture in (1.499, 1.5)
]
