from second_opinion import dust, models
from second_opinion.common import by_medium, doses, flag, sometimes, spread
from second_opinion.models import CASES, CONTAINERS, FILM, MIXING, SMALL_VOLUME, container_of, whole

VESSELS = {
    "multiple vessels": ((0.02, 0.02), 4),
    "large vessel, pumped": ((0.01, 0.01), 1),
    "large vessel, drained": ((0.0007, 0.002), 1),
    "small vessel, pumped": ((0.01, 0.01), 0.5),
    "small vessel, drained": ((0.0007, 0.002), 0.5),
}
ANYWHERE, RINSED = "air, water, incineration or land", "water, incineration or land"


class Material:
    """What an activity handles, and the containers that a site needs for it in a year."""

    def __init__(self, given, per_site, product=False):
        get = given.get
        self.fraction, self.x, density = get("Fchem", 1), get("X", 1), get("RHOform", 1)
        named, gallons = get("container"), get("received_gallons")
        if product:
            self.fraction, self.x = get("Fproduct", self.fraction), get("Xproduct", 1)
            density, named, gallons = get("RHOproduct", density), get("product_container"), get("product_gallons")
        self.kind, self.gallons = container_of(named or "drum", gallons)
        self.misnamed = named not in (None, self.kind)
        _, self.per_hour, self.saturation, self.opening, self.left, self.outdoors = CONTAINERS[self.kind]
        self.content = self.gallons * 3.7854 * density * self.fraction
        self.containers = per_site / self.content
        self.pressure = self.x * given["VP"] if given["form"] == "liquid" else 0
        self.volatile = self.pressure >= 0.001
        self.chemical = (get("MW"), self.x, get("VP"))


class Operation:
    def __init__(self, given):
        self.given, get, annual = given, given.get, given["Qchem_yr"]
        self.sites = get("Nsites") or whole(annual / given["operating_days"] / given["daily_rate"])
        days = get("operating_days") or whole(annual / self.sites / given["daily_rate"])
        rate = get("daily_rate") or annual / self.sites / days
        self.per_site, self.solid = annual / self.sites, given["form"] == "solid"
        self.days, self.in_process = days, rate
        if get("process_type") == "batch":
            batches = whole(self.per_site / given["Qchem_batch"])
            self.days = min(days, batches)
            self.in_process = batches * given["Qchem_batch"] / self.days
        gaps = [round(abs(kg / self.per_site - 1), 9) for kg in (days * rate, self.days * self.in_process)]
        self.found = {
            "Nsites_used": self.sites,
            "TIMEoperating_days": days,
            "Qchem_site_day": rate,
            "Qchem_site_day_balanced": self.per_site / days,
            "rounding_check": flag(max(gaps) >= 0.05),
        }
        self.sources, self.balanced = [], [0, 0]

    def on(self, activity):
        return self.given.get(activity, "yes" if activity in ("unloading", "container_cleaning") else "no") == "yes"

    def release(self, key, medium, days, daily, balanced=None):
        amounts = {}
        for number, case in enumerate(CASES):
            self.found[f"{key}_{case}"] = daily[number]
            amounts[f"_{case}"] = (daily[number], daily[number] * days * self.sites)
            self.balanced[number] += (balanced or daily)[number] * days * self.sites
        self.sources.append((medium, days, amounts))

    def evaporate(self, activity, material, rate, hours, days, held, outdoors, speed=440):
        """The vapour's release, and mg/day inhaled in each case. `rate` gives g/s for a case."""
        rates = [rate(case) if material.volatile else 0 for case in (0, 1)]
        daily = [g * 3.6 * hours for g in rates]
        balanced = list(map(min, daily, held))
        self.release(f"{activity}_vapor", "air", days, daily, balanced)
        self.found[f"{activity}_vapor_check"] = flag(balanced != daily)
        air = [(models.ventilation(outdoors, case, speed), MIXING[case]) for case in (0, 1)]
        return [
            g and models.mass_balance(g, *material.chemical, *room) * 1.25 * min(8, hours)
            for g, room in zip(rates, air, strict=True)
        ]

    def expose(self, activity, material, vapor, handled, days, area=1070):
        """`handled` is the chemical in the day's solid, in each case."""
        for case, name in enumerate(CASES):
            inhaled = vapor[case]
            if self.solid:
                small = round(handled[case] / material.fraction / self.given.get("Nshifts", 1), 9) <= 54
                inhaled = SMALL_VOLUME[case] * handled[case] if small else 15 * 1.25 * 8 * material.fraction
            skin = material.fraction * (3100 if self.solid else area * FILM[case])
            for route, amount in (("inhalation", inhaled), ("dermal", skin)):
                self.found[f"{activity}_{route}_{name}"] = amount
                for dose, value in doses(amount, days, self.given).items():
                    self.found[f"{activity}_{route}_{dose}_{name}"] = value

    def transfer(self, activity, material):
        amount, hours = self.per_site / self.days, material.containers / self.days / material.per_hour

        def displaced(case):
            weight, x, pressure = material.chemical
            return models.loading(material.saturation[case], weight, material.gallons, material.per_hour, x, pressure)

        vapor = self.evaporate(activity, material, displaced, hours, self.days, [amount] * 2, material.outdoors)
        self.expose(activity, material, vapor, [amount] * 2, self.days)
        controls = {name: self.given.get(f"{activity}_dust_{name}", "none") for name in ("capture", "control")}
        powder = dust.expected({"Qchem_transferred": amount * self.solid} | controls)
        self.release(f"{activity}_dust_emitted", ANYWHERE, self.days, [powder["dust_emitted"]] * 2)
        self.release(f"{activity}_dust_removed", powder["dust_removed_medium"], self.days, [powder["dust_removed"]] * 2)
        self.found[f"{activity}_dust_control_check"] = powder["control_check"] if self.solid else None

    def clean_containers(self, material):
        get, left = self.given.get, material.left
        if self.solid or (material.kind == "drum" and get("drum_emptying") == "poured"):
            left = (0.01, 0.01) if self.solid else (0.003, 0.006)
        left = [get(f"container_residue_LF_{case}", part) for case, part in zip(CASES, left, strict=True)]
        days = min(material.containers, self.days)
        residue = [self.per_site / days * part for part in left]
        self.release("container_residue", get("container_medium", RINSED), days, residue)
        model, speed = (models.mass_transfer, 440) if material.outdoors else (models.penetration, 100)
        speed, each_day = get("container_air_speed", speed), [self.per_site / self.days * part for part in left]
        vapor = self.evaporate(
            "container", material, lambda _: model(*material.chemical, material.opening, speed),
            material.containers / self.days / material.per_hour, self.days, each_day, material.outdoors, speed,
        )  # fmt: skip
        self.expose("container", material, vapor, each_day, self.days)

    def sample(self, material):
        vapor = self.evaporate(
            "sampling", material, lambda case: models.penetration(*material.chemical, (2.5, 10)[case]),
            1, self.days, [self.in_process] * 2, outdoors=False,
        )  # fmt: skip
        self.expose("sampling", material, vapor, [min(54 * material.fraction, self.in_process)] * 2, self.days, 535)

    def clean_equipment(self, material):
        get = self.given.get
        left, hours = VESSELS[get("equipment", "multiple vessels")]
        left, days = (0.01, 0.01) if self.solid else left, get("equipment_days", self.days)
        residue = [self.in_process * part for part in left]
        self.release("equipment_residue", RINSED, days, residue, [self.per_site / self.days * part for part in left])
        model, speed, place = (
            (models.penetration, 100, "indoors")
            if get("equipment_vapor_model") == "penetration"
            else (models.mass_transfer, 440, "outdoors")
        )
        speed = get("equipment_air_speed", speed)
        vapor = self.evaporate(
            "equipment", material, lambda _: model(*material.chemical, 92, speed),
            hours, days, residue, get("equipment_place", place) == "outdoors", speed,
        )  # fmt: skip
        self.expose("equipment", material, vapor, [self.in_process] * 2, days)

    def lose(self):
        part, medium = self.given["Fprocess_loss"], self.given.get("process_medium", ANYWHERE)
        balanced = self.per_site / self.days * part
        self.release("process_release", medium, self.days, [self.in_process * part] * 2, [balanced] * 2)


def expected(given):
    work = Operation(given)
    raw, product = Material(given, work.per_site), Material(given, work.per_site, product=True)
    work.sources.append(("", 0, {"_typical": (0, 0), "_worst": (0, 0)}))
    steps = {
        "unloading": lambda: work.transfer("unloading", raw),
        "container_cleaning": lambda: work.clean_containers(raw),
        "sampling": lambda: work.sample(raw),
        "equipment_cleaning": lambda: work.clean_equipment(raw),
        "process_loss": work.lose,
        "loading": lambda: work.transfer("loading", product),
    }
    for activity in filter(work.on, steps):
        steps[activity]()
    totals = {
        f"total_release_annual_{case}": sum(source[2][f"_{case}"][1] for source in work.sources) for case in CASES
    }
    off = {f"{name}_dermal_worst": None for name in ("unloading", "container", "sampling", "equipment", "loading")}
    received = work.on("unloading") or work.on("container_cleaning")
    return off | work.found | totals | {
        "media": by_medium(work.sources),
        "total_release_balanced_typical": work.balanced[0],
        "total_release_balanced_worst": work.balanced[1],
        "balance_check": flag(round(max(totals.values()) / given["Qchem_yr"], 9) > 1),
        "vapor_range_check": None if work.solid else flag(raw.pressure > 35),
        "product_range_check": flag(product.pressure > 35) if work.on("loading") and not work.solid else None,
        "received_size_check": flag(raw.misnamed) if received else None,
        "product_size_check": flag(product.misnamed) if work.on("loading") else None,
    }  # fmt: skip


def random_inputs(rng):
    sites, days, rate = rng.randint(1, 20), rng.randint(5, 360), spread(rng, 0.5, 1e5)
    given = dict(rng.sample([("Nsites", sites), ("operating_days", days), ("daily_rate", rate)], 2))
    given |= {"Qchem_yr": sites * days * rate * rng.uniform(0.8, 1), "form": rng.choice(["liquid", "liquid", "solid"])}
    given |= {"MW": rng.uniform(30, 500), "VP": spread(rng, 1e-5, 300), "Fprocess_loss": rng.random() / 5}
    given |= sometimes(
        rng, 0.6, sampling="yes", equipment_cleaning="yes", process_loss="yes", loading="yes",
        Fchem=rng.uniform(0.01, 1), container=rng.choice(list(CONTAINERS)),
    )  # fmt: skip
    given |= {"process_type": "batch", "Qchem_batch": rate * spread(rng, 0.1, 10)} if rng.random() < 0.4 else {}
    return given | sometimes(
        rng, 0.25, unloading="no", container_cleaning="no",
        RHOform=rng.uniform(0.6, 2), X=rng.random(), drum_emptying="poured", received_gallons=spread(rng, 0.5, 3e4),
        equipment=rng.choice(list(VESSELS)), equipment_days=rng.randint(1, 12),
        equipment_vapor_model="penetration", equipment_place=rng.choice(["indoors", "outdoors"]),
        equipment_air_speed=rng.uniform(50, 700), container_air_speed=rng.uniform(50, 700),
        product_container=rng.choice(list(CONTAINERS)), product_gallons=spread(rng, 0.5, 3e4),
        Fproduct=rng.uniform(0.01, 1), Xproduct=rng.random(), RHOproduct=rng.uniform(0.6, 2),
        container_medium="incineration", process_medium="water", BW=rng.uniform(50, 90), Nshifts=rng.choice([2, 3]),
        container_residue_LF_worst=rng.random() / 10,
        unloading_dust_capture="overhead hood", unloading_dust_control="wet scrubber", loading_dust_control="filter",
    )  # fmt: skip


_CHEMICAL = {"MW": 100, "VP": 10, "form": "liquid", "sampling": "yes", "equipment_cleaning": "yes"}
_YEAR = _CHEMICAL | {"Nsites": 1, "operating_days": 100}
_DRUM = 55 * 3.7854
EDGES = [
    *(_YEAR | {"Qchem_yr": 1e5, "VP": pressure} for pressure in (0, 0.000999, 0.001)),
    *(_YEAR | {"Qchem_yr": 1e5, "VP": torr, "X": 0.5, "loading": "yes"} for torr in (0.00199, 70, 70.01, 759)),
    *(
        _YEAR | {"Qchem_yr": 100 * kg, "form": "solid", "container": "bottle"}
        for kg in (53.999, 54, 54.001, 5399, 5400, 5401)
    ),
    *(_YEAR | {"Qchem_yr": 100 * kg, "form": "solid", "Nshifts": 2} for kg in (108, 108.001)),
    *(_YEAR | {"Qchem_yr": 100 * _DRUM * drums} for drums in (0.99, 0.999, 1, 1.001, 159.9, 160, 160.1)),
    *(_YEAR | {"Qchem_yr": 1e4, "process_type": "batch", "Qchem_batch": kg} for kg in (99.5, 100, 100.7, 250)),
    *(_YEAR | {"Qchem_yr": 1e7, "operating_days": days, "container": "tote"} for days in (249, 250, 251)),
    *(_CHEMICAL | {"Qchem_yr": 1e4 * x, "operating_days": 100, "daily_rate": 100} for x in (0.2, 2.4, 2.41, 3.4)),
    *(_CHEMICAL | {"Qchem_yr": 2100 / gap, "Nsites": 1, "daily_rate": 700} for gap in (1.0499, 1.05)),
    *(
        _YEAR | {"Qchem_yr": 1e6, "received_gallons": limit - 0.01, "loading": "yes", "product_gallons": limit}
        for limit in (5, 20, 100, 1000, 10000)
    ),
]
