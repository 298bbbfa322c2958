from second_opinion.common import sometimes, spread

DIAMETERS = (1, 2, 2.5, 3, 4, 5, 6, 10)
# Table B.2-2: the share up to each diameter, then the minimum and the maximum at 2.5, 6 and 10 um.
CATEGORIES = {
    1: ([82, 88, 90, 90, 92, 93, 93, 96], [78, 86, 92], [99, 99, 99]),
    2: ([23, 40, 45, 50, 58, 64, 70, 79], [32, 49, 56], [70, 84, 87]),
    3: ([4, 11, 15, 18, 25, 30, 34, 51], [3, 15, 23], [35, 65, 81]),
    4: ([6, 21, 30, 36, 48, 58, 62, 85], [1, 17, 70], [51, 83, 93]),
    5: ([6, 13, 18, 21, 28, 33, 37, 53], [3, 13, 25], [42, 74, 84]),
    6: ([0.07, 0.6, 1, 2, 3, 5, 7, 15], [0, 3, 6], [2, 12, 25]),
    7: ([8, 18, 23, 27, 34, 40, 43, 61], [17, 35, 56], [34, 48, 65]),
    8: ([72, 80, 82, 84, 86, 88, 89, 92], [63, 75, 80], [99, 99, 99]),
    9: ([60, 74, 78, 81, 85, 88, 91, 94], [59, 61, 71], [99, 99, 99]),
}
DEVICES = {
    "001": (90, 95, 99),
    "002": (25, 85, 95),
    "003": (20, 80, 90),
    "004": (3.6, 5, 6),
    "005": (2.9, 4, 4.8),
    "006": (1.5, 3.2, 3.7),
    "007": (80, 95, 95),
    "008": (50, 75, 85),
    "009": (10, 35, 50),
    "010": (95, 99, 99.5),
    "014": (10, 75, 90),
    "015": (5, 40, 75),
    "016": (99, 99.5, 99.5),
    "017": (99, 99.5, 99.5),
    "018": (99, 99.5, 99.5),
    "049": (50, 75, 85),
    "050": (90, 95, 99),
    "051": (25, 85, 95),
    "052": (20, 80, 90),
    "053": (90, 95, 99),
    "054": (1.5, 3.2, 3.7),
    "055": (25, 95, 99),
    "056": (90, 95, 99),
    "057": (50, 75, 85),
    "058": (92, 94, 97),
    "059": (10, 15, 20),
    "061": (40, 65, 90),
    "062": (40, 65, 90),
    "063": (0, 5, 80),
    "064": (80, 90, 97),
    "071": (10, 20, 90),
    "075": (10, 35, 50),
    "076": (80, 95, 95),
    "077": (50, 75, 85),
    "085": (50, 75, 85),
    "086": (10, 45, 90),
}
DEVICES |= {
    "Electrostatic precipitator - med-efficiency, boilers": (50, 80, 94),
    "Electrostatic precipitator - med-efficiency, other": (80, 90, 97),
    "Electrostatic precipitator - low-efficiency, boilers": (40, 70, 90),
    "Electrostatic precipitator - low-efficiency, other": (70, 80, 90),
}
PROCESSES = {
    "11.12 Concrete batching": 3,
    "10.7 Charcoal": 9,
    "3.2 Off highway vehicles": 1,
    "11.16 Gypsum manufacturing: roller mill": 4,
}
BINS, SIZES = ("fine", "medium", "coarse"), ("pm25", "pm6", "pm10")


def _controlled(shares, passing, total):
    bins = [(high - low) / 100 * total for low, high in zip([0, *shares], shares, strict=False)]
    after = [mass * part for mass, part in zip(bins, passing, strict=True)]
    return bins, after, [sum(after[: i + 1]) for i in range(3)]


def category(row):
    return row.get("category") or PROCESSES.get(row.get("process"))


def process_row(row):
    """Its results, and the share of each size range that passes its devices."""
    total = row["emission_factor"] * row["activity"] / 2000
    curve, lowest, highest = CATEGORIES.get(category(row), (DIAMETERS, None, None))
    shares = [row.get(f"{size}_percent", curve[i]) for size, i in zip(SIZES, (2, 6, 7), strict=True)]
    passing = [1, 1, 1]
    for device in ("", "second_"):
        typical = DEVICES.get(row.get(f"{device}control_code"), (0, 0, 0))
        passing = [passing[i] * (1 - row.get(f"{device}efficiency_{BINS[i]}", typical[i]) / 100) for i in range(3)]
    before, after, cumulative = _controlled(shares, passing, total)
    out = {"total_tpy": total, "above_10_tpy": total * (1 - shares[2] / 100)}
    measured = any(f"{size}_percent" in row for size in SIZES)
    for i, size in enumerate(SIZES):
        out |= {
            f"{size}_uncontrolled_tpy": total * shares[i] / 100,
            f"{size}_tpy": cumulative[i],
            f"{BINS[i]}_before_tpy": before[i],
            f"{BINS[i]}_after_tpy": after[i],
        }
        for end, bound in (("low", shares if measured else lowest), ("high", shares if measured else highest)):
            out |= {
                f"{end}_{size}_uncontrolled_tpy": total * bound[i] / 100,
                f"{end}_{size}_tpy": _controlled(bound, passing, total)[2][i],
            }
    for diameter, at in ((1, 0), (2, 1), (3, 3), (4, 4), (5, 5)):
        i = int(diameter > 2.5)
        part = (curve[at] - curve[2]) / (curve[6] - curve[2]) if i else curve[at] / curve[2]
        out |= {
            f"pm{diameter}_uncontrolled_tpy": i * before[0] + part * before[i],
            f"pm{diameter}_tpy": i * after[0] + part * after[i],
        }
    return out, passing


def expected(given):
    rows = [process_row(row)[0] for row in given["processes"]]
    names = [f"pm{str(d).replace('.', '')}" for d in DIAMETERS]
    curve = [
        {
            "diameter": d,
            "uncontrolled_tpy": sum(r[f"{n}_uncontrolled_tpy"] for r in rows),
            "controlled_tpy": sum(r[f"{n}_tpy"] for r in rows),
        }
        for d, n in zip(DIAMETERS, names, strict=True)
    ]
    return {"processes": rows, "distribution": curve} | {
        f"total_{size}_tpy": sum(row[f"{size}_tpy"] for row in rows) for size in SIZES
    }


def random_inputs(rng):
    rows = []
    for number in range(rng.randint(1, 4)):
        row = {"name": f"P{number}", "emission_factor": spread(rng, 0.001, 200), "activity": spread(rng, 10, 1e6)}
        way = rng.random()
        if way > 0.1:
            row |= {"category": rng.randint(1, 9)} if way > 0.3 else {"process": rng.choice(list(PROCESSES))}
        if way <= 0.1 or way > 0.85:
            row |= zip((f"{size}_percent" for size in SIZES), sorted(rng.uniform(0, 100) for _ in SIZES), strict=True)
        row |= sometimes(rng, 0.8, control_code=rng.choice(list(DEVICES))) | sometimes(
            rng, second_control_code=rng.choice(list(DEVICES))
        )
        rows.append(
            row
            | sometimes(rng, 0.15, efficiency_fine=rng.uniform(0, 100), second_efficiency_coarse=rng.uniform(0, 100))
        )
    return {"processes": rows}


_ROW = {"emission_factor": 2, "activity": 1000, "category": 3}
EDGES = [
    {"processes": [_ROW | {"category": number} for number in CATEGORIES]},
    *(
        {"processes": [_ROW | {"control_code": code} for code in list(DEVICES)[start : start + 10]]}
        for start in range(0, 40, 10)
    ),
    {
        "processes": [
            _ROW | {"control_code": "046", "efficiency_fine": 0, "efficiency_medium": 50, "efficiency_coarse": 100}
        ]
    },
    {"processes": [_ROW | {"pm25_percent": 34}, _ROW | {"pm25_percent": 0, "pm6_percent": 0, "pm10_percent": 100}]},
]
