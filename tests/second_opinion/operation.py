from second_opinion import dust, models
from second_opinion.common import by_medium, doses, flag, nearest, sometimes, spread, up
from second_opinion.models import CASES, CONTAINERS, FILM, MIXING, SMALL_VOLUME, VENTILATION

VESSELS = {
    "multiple vessels": ((0.02, 0.02), 4),
    "large vessel, pumped": ((0.01, 0.01), 1),
    "large vessel, drained": ((0.0007, 0.002), 1),
    "small vessel, pumped": ((0.01, 0.01), 0.5),
    "small vessel, drained": ((0.0007, 0.002), 0.5),
}
ANYWHERE, RINSED = "air, water, incineration or land", "water, incineration or land"


class Operation:
    def __init__(self, given):
        self.given, get, annual = given, given.get, given["Qchem_yr"]
        self.sites = get("Nsites") or up(annual / given["operating_days"] / given["daily_rate"])
        self.days = get("operating_days") or nearest(annual / self.sites / given["daily_rate"])
        self.rate = get("daily_rate") or annual / self.sites / self.days
        self.solid, self.fraction = given["form"] == "solid", get("Fchem", 1)
        self.volatile = not self.solid and given["VP"] >= 0.001
        self.chemical = (get("MW"), get("X", self.fraction), get("VP"))
        self.found = {"Nsites_used": self.sites, "TIMEoperating_days": self.days, "Qchem_site_day": self.rate}
        self.sources = []

    def on(self, activity):
        return self.given.get(activity, "yes" if activity in ("unloading", "container_cleaning") else "no") == "yes"

    def flow(self, container, fraction):
        """Table B-2: the chemical, the hours and the days of handling."""
        content = CONTAINERS[container][0] * 3.7854 * self.given.get("RHOform", 1) * fraction
        count, days = (
            (self.rate / content, self.days) if self.rate >= content else (1, up(self.rate * self.days / content))
        )
        return count * content, count / CONTAINERS[container][1], days

    def release(self, key, medium, days, daily):
        self.found |= {f"{key}_{case}": value for case, value in zip(CASES, daily, strict=True)}
        self.sources.append(
            (
                medium,
                days,
                {f"_{case}": (value, value * days * self.sites) for case, value in zip(CASES, daily, strict=True)},
            )
        )

    def expose(self, activity, rate, hours, outdoors, handled, fraction, days, area=1070):
        """`rate` gives g/s for a case, and `handled` is the solid in each case."""
        rates = [rate(case) if self.volatile else 0 for case in (0, 1)]
        self.release(f"{activity}_vapor", "air", days, [g * 3.6 * hours for g in rates])
        for case, name in enumerate(CASES):
            inhaled = 0
            if self.solid:
                inhaled = fraction * (
                    15 * 1.25 * 8 if round(handled[case], 9) > 54 else SMALL_VOLUME[case] * handled[case]
                )
            elif self.volatile:
                inhaled = (
                    models.mass_balance(rates[case], *self.chemical, VENTILATION[outdoors][case], MIXING[case])
                    * 1.25
                    * min(8, hours)
                )
            for route, amount in (
                ("inhalation", inhaled),
                ("dermal", fraction * (3100 if self.solid else area * FILM[case])),
            ):
                self.found[f"{activity}_{route}_{name}"] = amount
                self.found |= {
                    f"{activity}_{route}_{dose}_{name}": value
                    for dose, value in doses(amount, days, self.given).items()
                }

    def transfer(self, activity, container, fraction):
        amount, hours, days = self.flow(container, fraction)
        gallons, per_hour, saturation, _, _, outdoors = CONTAINERS[container]
        weight, x, pressure = self.chemical
        self.expose(
            activity,
            lambda case: models.loading(saturation[case], weight, gallons, per_hour, x, pressure),
            hours,
            outdoors,
            [amount / fraction] * 2,
            fraction,
            days,
        )
        controls = {name: self.given.get(f"{activity}_dust_{name}", "none") for name in ("capture", "control")}
        powder = dust.expected({"Qchem_transferred": amount * self.solid} | controls)
        self.release(f"{activity}_dust_emitted", ANYWHERE, days, [powder["dust_emitted"]] * 2)
        self.release(f"{activity}_dust_removed", powder["dust_removed_medium"], days, [powder["dust_removed"]] * 2)

    def clean_containers(self, container):
        amount, hours, days = self.flow(container, self.fraction)
        *_, opening, left, outdoors = CONTAINERS[container]
        if self.solid or (container == "drum" and self.given.get("drum_emptying") == "poured"):
            left = (0.01, 0.01) if self.solid else (0.003, 0.006)
        residue = [
            amount * self.given.get(f"container_residue_LF_{case}", part)
            for case, part in zip(CASES, left, strict=True)
        ]
        self.release("container_residue", self.given.get("container_medium", RINSED), days, residue)
        model = models.mass_transfer if outdoors else models.penetration
        self.expose(
            "container",
            lambda _: model(*self.chemical, opening),
            hours,
            outdoors,
            [kg / self.fraction for kg in residue],
            self.fraction,
            days,
        )

    def in_equipment(self):
        """Table B-4, and the activities that follow it."""
        get, fraction = self.given.get, self.fraction
        batch = get("Qchem_batch", 0)
        amount, days = (batch, up(self.rate * self.days / batch)) if batch > self.rate else (self.rate, self.days)
        if self.on("sampling"):
            self.expose(
                "sampling",
                lambda case: models.penetration(*self.chemical, (2.5, 10)[case]),
                1,
                False,
                [min(54, amount / fraction)] * 2,
                fraction,
                days,
                535,
            )
        if self.on("equipment_cleaning"):
            left, hours = VESSELS[get("equipment", "multiple vessels")]
            residue = [amount * (0.01 if self.solid else part) for part in left]
            self.release("equipment_residue", RINSED, get("equipment_days", days), residue)
            self.expose(
                "equipment",
                lambda _: models.mass_transfer(*self.chemical, 92),
                hours,
                True,
                [kg / fraction for kg in residue],
                fraction,
                get("equipment_days", days),
            )
        if self.on("process_loss"):
            self.release("process_release", get("process_medium", ANYWHERE), days, [amount * get("Fprocess_loss")] * 2)


def expected(given):
    work, container = Operation(given), given.get("container", "drum")
    work.sources.append(("", 0, {"_typical": (0, 0), "_worst": (0, 0)}))
    if work.on("unloading"):
        work.transfer("unloading", container, work.fraction)
    if work.on("container_cleaning"):
        work.clean_containers(container)
    work.in_equipment()
    if work.on("loading"):
        work.transfer("loading", given.get("product_container", "drum"), given.get("Fproduct", work.fraction))
    totals = {
        f"total_release_annual_{case}": sum(source[2][f"_{case}"][1] for source in work.sources) for case in CASES
    }
    off = {f"{name}_dermal_worst": None for name in ("unloading", "container", "sampling", "equipment", "loading")}
    return (
        off
        | work.found
        | totals
        | {
            "media": by_medium(work.sources),
            "balance_check": flag(round(max(totals.values()) / given["Qchem_yr"], 9) > 1),
        }
    )


def random_inputs(rng):
    sites, days, rate = rng.randint(1, 20), rng.randint(5, 360), spread(rng, 0.5, 1e5)
    given = dict(rng.sample([("Nsites", sites), ("operating_days", days), ("daily_rate", rate)], 2))
    given |= {"Qchem_yr": sites * days * rate * rng.uniform(0.8, 1), "form": rng.choice(["liquid", "liquid", "solid"])}
    given |= {
        "MW": rng.uniform(30, 500),
        "VP": spread(rng, 1e-5, 300),
        "container": rng.choice(list(CONTAINERS)),
        "Fprocess_loss": rng.random() / 5,
    }
    given |= sometimes(
        rng,
        0.6,
        sampling="yes",
        equipment_cleaning="yes",
        process_loss="yes",
        loading="yes",
        Fchem=rng.uniform(0.01, 1),
    )
    given |= {"process_type": "batch", "Qchem_batch": rate * spread(rng, 0.1, 10)} if rng.random() < 0.4 else {}
    return given | sometimes(
        rng, 0.2, unloading="no", container_cleaning="no",
        RHOform=rng.uniform(0.6, 2), X=rng.random(), drum_emptying="poured",
        equipment=rng.choice(list(VESSELS)), equipment_days=rng.randint(1, 12),
        product_container=rng.choice(list(CONTAINERS)),
        Fproduct=rng.uniform(0.01, 1), container_medium="incineration", process_medium="water", BW=rng.uniform(50, 90),
        container_residue_LF_worst=rng.random() / 10,
        unloading_dust_capture="overhead hood", unloading_dust_control="wet scrubber",
    )  # fmt: skip


_YEAR = {
    "Nsites": 1,
    "operating_days": 100,
    "MW": 100,
    "VP": 10,
    "form": "liquid",
    "sampling": "yes",
    "equipment_cleaning": "yes",
}
_DRUM = 55 * 3.7854
EDGES = [
    *(_YEAR | {"Qchem_yr": 1e5, "VP": pressure} for pressure in (0, 0.000999, 0.001)),
    *(
        _YEAR | {"Qchem_yr": 100 * kg, "form": "solid", "container": "bottle"}
        for kg in (53.999, 54, 54.001, 5399, 5400, 5401)
    ),
    *(_YEAR | {"Qchem_yr": 100 * _DRUM * drums} for drums in (0.99, 0.999, 1, 1.001, 159.9, 160, 160.1)),
    *(_YEAR | {"Qchem_yr": 1e4, "process_type": "batch", "Qchem_batch": kg} for kg in (99.9, 100, 100.1, 250)),
    *(_YEAR | {"Qchem_yr": 1e7, "operating_days": days, "container": "tote"} for days in (249, 250, 251)),
]
