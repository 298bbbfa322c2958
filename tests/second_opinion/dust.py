from second_opinion.common import Starts, flag, sometimes, spread

CAPTURE = {
    "none": 0,
    "total enclosure": 1,
    "overhead hood": 0.95,
    "laboratory fume hood": 0.994,
    "other or unknown": 0.33,
}
CONTROL = {
    "none": (0, "nothing removed"),
    "cyclone": (0.56, "incineration or land"),
    "dry electrostatic precipitator": (0.87, "incineration or land"),
    "wet electrostatic precipitator": (0.87, "water, incineration or land"),
    "filter": (0.99, "incineration or land"),
    "wet scrubber": (0.55, "water"),
    "other or unknown": (0.26, "water, incineration or land"),
}
MATERIALS = ["powder", "granules", "pellets or flakes", "sheets", "wax", "wet cake or slurry"]


def expected(given):
    capture = given.get("Fdust_capture", CAPTURE[given.get("capture", "none")])
    control, medium = CONTROL[given.get("control", "none")]
    control = given.get("Fdust_control", control)
    generated = given["Qchem_transferred"] * given.get("Fdust_generation", 0.005)
    removed = generated * capture * control
    daily = {
        "generated": generated,
        "captured": generated * capture,
        "removed": removed,
        "emitted": generated - removed,
    }
    found = {f"dust_{name}": value for name, value in daily.items()}
    for name, value in daily.items():
        found[f"dust_{name}_annual"] = (
            value * given["release_days"] * given.get("Nsites", 1) if "release_days" in given else None
        )
    material = given.get("material", "powder")
    wet = material == "wet cake or slurry" or given.get("moisture_percent", 0) > 50
    if wet or given.get("transfer", "pouring") != "pouring":
        verdict = "does not apply"
    elif material == "powder" and given.get("too_coarse") != "yes":
        verdict = "applies"
    else:
        verdict = "may overestimate" if given.get("friable") == "yes" else "does not apply"
    return found | {
        "dust_removed_medium": CONTROL["other or unknown"][1] if control and medium == "nothing removed" else medium,
        "applicability": Starts(verdict),
        "applicability_check": flag(verdict != "applies"),
        "control_check": flag(control and not capture),
    }


def random_inputs(rng):
    return (
        {"Qchem_transferred": spread(rng, 0.01, 1e6)}
        | sometimes(
            rng,
            0.5,
            capture=rng.choice(list(CAPTURE)),
            control=rng.choice(list(CONTROL)),
            release_days=rng.randint(1, 365),
            Nsites=rng.randint(1, 50),
        )
        | sometimes(
            rng,
            0.2,
            Fdust_generation=rng.random() / 10,
            Fdust_capture=rng.random(),
            Fdust_control=rng.random(),
            material=rng.choice(MATERIALS),
            friable="yes",
            too_coarse="yes",
            moisture_percent=rng.uniform(0, 100),
            transfer=rng.choice(["pouring", "vacuum or other means", "processing"]),
        )
    )


EDGES = [
    *({"Qchem_transferred": 100, "moisture_percent": moisture} for moisture in (49.999, 50, 50.001)),
    *(
        {"Qchem_transferred": 100, "capture": "overhead hood", key: value}
        for key in ("Fdust_generation", "Fdust_capture", "Fdust_control")
        for value in (0, 1)
    ),
    {"Qchem_transferred": 0, "release_days": 1},
]
