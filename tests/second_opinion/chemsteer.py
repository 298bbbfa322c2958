import random

import numpy
from scipy.linalg import expm

from second_opinion import dust, models
from second_opinion.common import doses, flag, sometimes, spread
from second_opinion.models import CASES, CONTAINERS, FILM, MIXING, SMALL_VOLUME

LOSS = {
    "small_container": (0.003, 0.006),
    "drum": (0.025, 0.03),
    "bulk": (0.0007, 0.002),
    "solid_container": (0.01, 0.01),
    "single_vessel": (0.01, 0.01),
    "multiple_vessel": (0.02, 0.02),
}
SKIN = {"one_hand": (535, FILM), "two_hands": (1070, FILM), "immersion": (1070, (1.3, 10.3))}
BOOTHS = {
    "oem_spray": {"downdraft, conventional": (2.3, 2.3), "downdraft, HVLP": (1.9, 1.9), "crossdraft": (15, 15)},
    "refinish_spray": {"crossdraft": (9, 32), "downdraft": (1, 7)},
    "isocyanate": {
        "downdraft, HVLP": (0.6, 1.4),
        "downdraft, conventional": (0.01, 3.7),
        "crossdraft, HVLP": (1, 5.2),
        "crossdraft, conventional": (0.05, 18.4),
    },
}


def two_zones(rate, far_volume, changes, length=3.05, width=3.05, height=1.83, speed=360):
    """The matrix and the source of C' = A C + b, for the near and the far field."""
    near_volume = length * width * height
    exchange = 0.5 * (2 * length * height + 2 * width * height + length * width) * speed
    matrix = [
        [-exchange / near_volume, exchange / near_volume],
        [exchange / far_volume, -exchange / far_volume - changes],
    ]
    return numpy.array(matrix), numpy.array([rate * 3.6e6 / near_volume, 0])


def _mean_of_zones(matrix, source, hours):
    steady = -numpy.linalg.solve(matrix, source)
    return steady - numpy.linalg.solve(matrix, (expm(matrix * hours) - numpy.eye(2)) @ steady) / hours


def _release(model, p, case, air):
    get = p.get
    if model in LOSS:
        other = {"poured": (0.003, 0.006), "drained": (0.0007, 0.002)}.get(get("emptying"))
        return p["amount"] * get(f"LF_{CASES[case]}", (other or LOSS[model])[case])
    if model == "solids_dust":
        return dust.expected({"Qchem_transferred": p["amount"]} | p)["dust_emitted"]
    if model == "user_loss":
        return p["amount"] * p["LF"]
    if model in ("blowdown", "windage", "evaporation"):
        return (
            get("LF", {"blowdown": 0.006, "windage": 0.001}.get(model))
            * get("flow", 2000)
            * 1440
            * 3.785
            * get("fraction", 0.001)
        )
    if model.endswith("overspray"):
        return p["amount"] * (1 - (0.65, 0.2)[case])
    if model == "water_saturation":
        return p["solubility"] * get("CF", 1) * p["water"] / 1000
    if model in ("spent_bath", "rinse_water"):
        return (
            p["gallons"]
            * 3.78
            * get("fraction", 0.0434 if model == "spent_bath" else 0.0235)
            * get("density", 1)
            * (1 - get("recovery", 0))
        )
    if model == "loading":
        kind, gallons = models.container_of(get("container", "drum"), get("gallons"))
        per_hour, saturation = CONTAINERS[kind][1:3]
        rate = models.loading(saturation[case], p["MW"], gallons, get("rate", per_hour), get("X", 1), p["VP"], air[0])
    elif model == "mass_transfer":
        rate = models.mass_transfer(p["MW"], get("X", 1), p["VP"], p["diameter"], get("air_speed", 440), air[0])
    elif model == "penetration":
        rate = models.penetration(p["MW"], get("X", 1), p["VP"], p["diameter"], get("air_speed", 100), *air)
    else:
        rate = p["G"]
    return rate * 3.6 * p["hours"]


def _concentration(model, p, case, air):
    get = p.get
    if model == "mass_balance":
        flow = models.ventilation(get("place") == "outdoors", case, get("outdoor_air_speed", 440))
        return models.mass_balance(p["G"], p["MW"], get("X", 1), p["VP"], flow, MIXING[case], air[0])
    if model.endswith("pnor"):
        return (15 if model == "total_pnor" else 5) * p["fraction"]
    if model == "pel_particulate":
        return p["PEL"] * p["fraction"] / p["Ypel"]
    if model == "pel_vapor":
        ppm = p["PEL"] * (p["VP"] * p["fraction"] / p["MW"]) / (p["VPpel"] * p["Ypel"] / p["MWpel"])
        return models.saturated(ppm, p["MW"], get("X", 1), p["VP"])
    if model == "user_inhalation":
        return p["Cm"] if "Cm" in p else p["vapor_Cv"] * p["vapor_MW"] / 24.45 * get("fraction", 1)
    if model in ("near_field", "far_field"):
        zones = two_zones(
            p["G"], get(f"Vf_{CASES[case]}", (2000, 300)[case]), (15, 2)[case], height=get("height", 1.83)
        )
        return float(_mean_of_zones(*zones, min(8, get("hours", 8)))[int(model == "far_field")])
    mist = (0.04, 0.26) if model == "uv_roll" else BOOTHS[model][get("booth", next(iter(BOOTHS[model])))]
    return mist[case] * (1 if model == "isocyanate" else min(1, p["in_mist"] / 0.25))


def _exposure(model, p, case, air, breathing):
    if model in SKIN:
        return p.get("area", SKIN[model][0]) * SKIN[model][1][case] * p["fraction"] * p.get("events", 1)
    if model.endswith("_contact"):
        return (3100 if model == "solids_contact" else 1100) * p["fraction"] * p.get("events", 1)
    if model == "user_dermal":
        return p["area"] * p["film"] * p["fraction"]
    if model == "small_volume":
        return SMALL_VOLUME[case] * p["material"] * p["fraction"] * p.get("shifts", 1)
    return (
        _concentration(model, p, case, air)
        * breathing
        * min(8, p.get("hours", 2.35 if model == "refinish_spray" else 8))
    )


def _parameters(rng):
    """For each model: what it needs, and what it may be given."""
    part, amount, hours = (lambda: rng.uniform(0.001, 1)), (lambda: spread(rng, 0.1, 1e5)), rng.uniform(0.1, 12)
    liquid, rate = {"MW": rng.uniform(30, 600), "VP": spread(rng, 1e-4, 200)}, {"G": spread(rng, 1e-6, 5)}
    surface = (
        liquid | {"diameter": spread(rng, 1, 200), "hours": hours},
        {"X": part(), "air_speed": rng.uniform(20, 900)},
    )
    tower, share = {"flow": amount(), "fraction": part() / 50}, {"fraction": part()}
    releases = {name: ({"amount": amount()}, {"LF_worst": part()}) for name in LOSS} | {
        "drum": ({"amount": amount()}, {"emptying": "poured", "LF_typical": part()}),
        "single_vessel": ({"amount": amount()}, {"emptying": "drained"}),
        "solids_dust": (
            {"amount": amount()},
            {"capture": rng.choice(list(dust.CAPTURE)), "control": rng.choice(list(dust.CONTROL))},
        ),
        "user_loss": ({"amount": amount(), "LF": part()}, {}),
        "user_vapor": (rate | {"hours": hours}, {}),
        "loading": (
            liquid | {"hours": hours},
            {"X": part(), "container": rng.choice(list(CONTAINERS)), "rate": rng.uniform(1, 60), "gallons": amount()},
        ),
        "mass_transfer": surface,
        "penetration": surface,
        "blowdown": ({"sites": 2}, tower),
        "windage": ({"sites": 1}, tower),
        "evaporation": ({"LF": part()}, tower),
        "oem_overspray": ({"amount": amount()}, {"booth": "dry filter"}),
        "refinish_overspray": ({"amount": amount()}, {"booth": "water wash"}),
        "water_saturation": ({"solubility": part(), "water": amount()}, {"CF": 1 + part()}),
        "spent_bath": ({"gallons": amount()}, share | {"density": 1 + part()}),
        "rinse_water": ({"gallons": amount()}, share | {"recovery": part()}),
    }
    timed, limit = {"hours": hours}, {"PEL": spread(rng, 0.01, 1000), "Ypel": part()}
    exposures = {name: (share, {"events": 2, "area": rng.uniform(100, 2000)}) for name in SKIN} | {
        "mass_balance": (liquid | rate, timed | {"X": part(), "place": "outdoors", "outdoor_air_speed": amount()}),
        "total_pnor": (share, timed),
        "respirable_pnor": (share, timed),
        "small_volume": (share | {"material": rng.uniform(0, 70)}, {"shifts": 1.5}),
        "pel_particulate": (share | limit, timed),
        "pel_vapor": (
            share | limit | liquid | {"MWpel": rng.uniform(30, 200), "VPpel": spread(rng, 0.01, 100)},
            {"X": part()},
        ),
        "uv_roll": ({"in_mist": part() / 2}, timed),
        **{
            name: ({"in_mist": part() / 2}, {"booth": rng.choice(list(BOOTHS[name]))})
            for name in ("oem_spray", "refinish_spray")
        },
        "isocyanate": ({"booth": rng.choice(list(BOOTHS["isocyanate"]))}, timed),
        "user_inhalation": (
            rng.choice([{"Cm": part()}, {"vapor_Cv": amount(), "vapor_MW": liquid["MW"]}]),
            share | timed,
        ),
        "near_field": (rate, timed | {"Vf_typical": rng.uniform(300, 2000), "height": rng.uniform(1, 3)}),
        "solids_contact": (share, {"events": 2}),
        "surfaces_contact": (share, {}),
        "user_dermal": (share | {"area": amount(), "film": part()}, {}),
    }
    return releases, exposures


RELEASES, EXPOSURES = map(list, _parameters(random.Random(0)))


def expected(given):
    """A model with one value has one key, which stands here under both cases."""
    found, air = {}, (given.get("Tambient", 298), given.get("Pambient", 1))
    for model in (*RELEASES, *EXPOSURES):
        p = {key.removeprefix(f"{model}_"): value for key, value in given.items() if key.startswith(f"{model}_")}
        found[f"{model}_in_use"] = "yes" if p else "no"
        if p and model in ("loading", "mass_transfer", "penetration", "mass_balance"):
            found[f"{model}_range_check"] = flag(p.get("X", 1) * p["VP"] > 35)
        for case, suffix in enumerate(CASES):
            main = "solids_dust_emitted" if model == "solids_dust" else model
            if not p:
                values = {main: None}
            elif model in RELEASES:
                daily, days = (
                    _release(model, p, case, air),
                    p.get("days", 360 if model in ("blowdown", "windage", "evaporation") else None),
                )
                values = {main: daily, f"{model}_annual": days and daily * days * p.get("sites", 1)}
                if model.endswith("overspray"):
                    removed = 0.9 if p.get("booth", "water wash" if "oem" in model else "") == "water wash" else 1
                    values |= {
                        f"{model}_air": daily * 0.04,
                        f"{model}_land": daily * 0.96 * removed,
                        f"{model}_water": daily * 0.96 * (1 - removed),
                    }
            else:
                intake = _exposure(model, p, case, air, given.get("RATEbreathing", 1.25))
                values = {model: intake} | {
                    f"{model}_{name}": dose for name, dose in doses(intake, p.get("days", 250), given).items()
                }
                if model == "near_field":
                    values["near_field_far_Cm"] = _concentration("far_field", p, case, air)
            found |= {f"{key}_{suffix}": value for key, value in values.items()}
    return found | {
        "small_volume_check": flag(given["small_volume_material"] > 54) if "small_volume_material" in given else None
    }


def random_inputs(rng):
    given = sometimes(
        rng,
        0.3,
        Tambient=rng.uniform(273, 350),
        Pambient=rng.uniform(0.7, 1.2),
        BW=rng.uniform(50, 90),
        RATEbreathing=rng.uniform(1, 2),
    )
    for group, more in zip(_parameters(rng), ({"sites": rng.randint(1, 40)}, {}), strict=True):
        for model, (needed, optional) in group.items():
            if rng.random() < 0.9:
                chosen = needed | sometimes(rng, 0.4, days=rng.randint(1, 365), **optional, **more)
                given |= {f"{model}_{key}": value for key, value in chosen.items()}
    return given


# At this rate the worst-case air is just saturated: 170000 x 298 x G / (100 x 500 x 0.1) = 1e6 x 0.76 / 760.
_SATURATING = 1000 * 100 * 500 * 0.1 / (170000 * 298)
EDGES = [
    *(
        {
            "mass_balance_G": _SATURATING * k,
            "mass_balance_MW": 100,
            "mass_balance_VP": 0.76,
            "mass_balance_hours": 8 * k,
        }
        for k in (0.999, 1, 1.001)
    ),
    *(
        {"small_volume_material": kg, "small_volume_fraction": 1, "small_volume_days": 196 + round(kg)}
        for kg in (53, 54, 54.001, 55)
    ),
    *(
        {"loading_MW": 100, "loading_VP": torr, "loading_hours": 1, "loading_gallons": gallons}
        for torr, gallons in ((35, 999), (35.001, 1000))
    ),
    *({"uv_roll_in_mist": fraction} for fraction in (0.249, 0.25, 0.251)),
]
