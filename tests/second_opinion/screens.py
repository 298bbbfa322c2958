from second_opinion.common import sometimes, spread

FACTORS = {
    "dry process": (0.015, 0.03171),
    "wet process": (0.00084, 0.00178),
    "dry fines": (0.071, 0.15011),
    "wet fines": (0.0021, 0.00444),
    "zero emission": (0, 0),
}
CONTROLS = {
    "none": 0,
    "covered": 0.5,
    "water spray": 0.75,
    "water spray and surfactant": 0.9,
    "central filter": 0.95,
    "insertable filter": 0.975,
}
PPMW = {
    "aluminum": 15000, "arsenic": 22, "barium": 225, "beryllium": 1, "cadmium": 1, "hexavalent_chromium": 0,
    "chromium_total": 28, "cobalt": 11, "copper": 37, "lead": 50, "manganese": 530, "mercury": 0, "nickel": 28,
    "selenium": 1, "silica_crystalline": 100000, "zinc": 99, "asbestos": 0,
}  # fmt: skip


def material(row):
    if row.get("wet_plant") == "yes" or row["moisture_percent"] >= 5:
        return "zero emission"
    kind, wet_from = ("fines", 3) if row["percent_fines"] > 30 else ("process", 1.5)
    return f"{'wet' if row['moisture_percent'] >= wet_from else 'dry'} {kind}"


def _ducted(row, rows):
    vented = [r for r in rows if "filter" in r.get("control", "") and material(r) != "zero emission"]
    if not any(r is row for r in vented):
        return 0
    name = row.get("filter_name", "").lower()
    sharing = [r for r in vented if r is row or (name and r.get("filter_name", "").lower() == name)]
    tons = sum(r["tons_per_year"] for r in sharing)
    return 0.008 * row["filter_cfm"] * 60 / 7000 * (row["tons_per_year"] / tons if tons else 1 / len(sharing))


def _warned(row, vented, tsp):
    tons, rate, hours = row["tons_per_year"], row.get("tons_per_hour"), row.get("filter_hours", 0)
    return (
        0 < row.get("percent_fines", 0) <= 1
        or 0 < row.get("moisture_percent", 0) < 0.15
        or (rate is not None and rate * 8760 < tons)
        or (vented and round(tons / (rate or 2000) - hours, 9) > 0)
        or tsp > tons * 2000
    )


def concentrations(given):
    return {name: given.get(f"{name}_ppmw", ppmw) / 1e6 for name, ppmw in PPMW.items()}


def listed_share(given):
    """Hexavalent chromium is part of total chromium."""
    return sum(share for name, share in concentrations(given).items() if name != "hexavalent_chromium")


def basis(given):
    return given.get("substance_basis", "PM10").lower()


def screen_rows(given):
    rows, found = given.get("screens", []), []
    for row in rows:
        kind, ducted = material(row), _ducted(row, rows)
        escaping = row.get("passes", 1) * (1 - CONTROLS[row.get("control", "none")] * kind.startswith("dry"))
        out = {"material": kind, "ducted_lb_hr": ducted, "ducted_lb_yr": ducted * row.get("filter_hours", 0)}
        for name, factor in zip(("pm10", "tsp"), FACTORS[kind], strict=True):
            out[f"fugitive_{name}_lb_yr"] = row["tons_per_year"] * factor * escaping
            out[f"{name}_lb_yr"] = out[f"fugitive_{name}_lb_yr"] + out["ducted_lb_yr"]
            out[f"{name}_lb_hr"] = row["tons_per_hour"] * factor * escaping + ducted if "tons_per_hour" in row else None
        for substance, share in concentrations(given).items():
            for period in ("yr", "hr"):
                out[f"{substance}_lb_{period}"] = times(out[f"{basis(given)}_lb_{period}"], share)
        vented = "filter" in row.get("control", "") and kind != "zero emission"
        found.append(out | {"warning": str if _warned(row, vented, out["tsp_lb_yr"]) else None})
    return found


def times(amount, factor):
    return None if amount is None else amount * factor


def total(rows, key):
    values = [row[key] for row in rows]
    return None if None in values or not values else sum(values)


def expected(given):
    rows = screen_rows(given)
    totals = {
        f"total_{key}": total(rows, key)
        for key in ("pm10_lb_yr", "tsp_lb_yr", "pm10_lb_hr", "tsp_lb_hr", "ducted_lb_yr")
    }
    return totals | {
        "screens": rows,
        "total_substances_lb_yr": total(rows, f"{basis(given)}_lb_yr") * listed_share(given),
        "substances": [{"lb_yr": total(rows, f"{s}_lb_yr"), "lb_hr": total(rows, f"{s}_lb_hr")} for s in PPMW],
    }


def random_inputs(rng):
    # Names that a look-up could take for patterns or numbers, or for each other.
    filters = {
        name: (spread(rng, 100, 5e4), rng.uniform(0, 8760))
        for name in ("", "BH1", "BH*", "BH?", "16", "016", ">1", "a~b")
    }
    rows = []
    for number in range(rng.randint(1, 6)):
        row = {
            "name": f"S{number}",
            "tons_per_year": spread(rng, 10, 2e6),
            "percent_fines": rng.uniform(0, 70),
            "moisture_percent": rng.uniform(0, 6),
        }
        row |= sometimes(
            rng,
            0.9,
            tons_per_hour=spread(rng, 1, 900),
            control=rng.choice([*CONTROLS, "central filter", "central filter"]),
        )
        row |= sometimes(rng, 0.12, wet_plant="yes", passes=rng.uniform(1, 3))
        if "filter" in row.get("control", ""):
            name = rng.choice(list(filters)[: rng.choice([2, 8])])
            row |= {
                "filter_name": rng.choice([name, name.lower()]),
                "filter_cfm": filters[name][0],
                "filter_hours": filters[name][1],
            }
        rows.append(row)
    return {"screens": rows} | sometimes(
        rng,
        substance_basis="TSP",
        lead_ppmw=rng.uniform(0, 500),
        asbestos_ppmw=rng.uniform(0, 9),
        hexavalent_chromium_ppmw=rng.uniform(0, 28),
    )


_ROW = {"name": "S", "tons_per_year": 1000, "tons_per_hour": 10, "control": "covered"}
_FILTER = _ROW | {
    "percent_fines": 10,
    "moisture_percent": 1,
    "control": "central filter",
    "filter_name": "F",
    "filter_cfm": 7000,
    "filter_hours": 100,
}
EDGES = [
    *(
        {
            "screens": [
                _ROW | {"percent_fines": fines, "moisture_percent": wet} for wet in (0, 1.499, 1.5, 2.999, 3, 4.999, 5)
            ]
        }
        for fines in (29.999, 30, 30.001)
    ),
    {"screens": [_FILTER, _FILTER | {"moisture_percent": 2, "tons_per_year": 3000}, _FILTER | {"moisture_percent": 5}]},
    {"screens": [_FILTER | {"tons_per_year": 0}, _FILTER | {"tons_per_year": 0}]},
    {"screens": [_ROW | {"wet_plant": "yes"}]},
    {"screens": [_FILTER | {"filter_name": "", "filter_hours": hours} for hours in (99.9, 100, 100.1)]},
    {"screens": [_FILTER | {"filter_name": "", "tons_per_year": 0, "filter_hours": 0}]},
]
