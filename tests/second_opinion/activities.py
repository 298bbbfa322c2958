"""One activity of an assessment with any of the 38 models, and a sample of the activities and scenarios."""
# ruff: noqa: E501  # the tables have one row a line

import math

from second_opinion import models
from second_opinion.chemsteer import _mean_of_zones, two_zones

WIL, WAIL, IL = "water, incineration or land", "air, water, incineration or land", "incineration or land"
RESIDUES = {
    "small container residue": (0.003, 0.006),
    "drum residue": (0.025, 0.03),
    "drum residue, poured": (0.003, 0.006),
    "bulk transport residue": (0.0007, 0.002),
    "solid residue": (0.01, 0.01),
}
VESSELS = {
    "single vessel residue": (0.01, 0.01),
    "single vessel residue, drained": (0.0007, 0.002),
    "multiple vessel residue": (0.02, 0.02),
}
MISTS = {
    "UV roll coating": (0.04, 0.26),
    "OEM spray, downdraft, HVLP": (1.9, 1.9),
    "OEM spray, downdraft, conventional": (2.3, 2.3),
    "OEM spray, crossdraft": (15, 15),
    "refinish spray, downdraft": (1, 7),
    "refinish spray, crossdraft": (9, 32),
    "user-defined mist": None,
}
PLAIN_AIR = {
    "polyisocyanate, downdraft, HVLP": (0.6, 1.4),
    "polyisocyanate, downdraft, conventional": (0.01, 3.7),
    "polyisocyanate, crossdraft, HVLP": (1, 5.2),
    "polyisocyanate, crossdraft, conventional": (0.05, 18.4),
    "user-defined": None,
}
WET = {"one hand": (535, models.FILM), "two hands": (1070, models.FILM), "immersion": (1070, (1.3, 10.3))}
DRY = {"solids": 3100, "container surfaces": 1100}
CAPTURE = {"none": 0, "overhead hood": 0.95, "other or unknown": 0.33}
CONTROL = {"none": (0, IL), "cyclone": (0.56, IL), "filter": (0.99, IL), "wet scrubber": (0.55, "water")}
VAPOUR = ("AP-42 loading", "penetration", "mass transfer", "penetration or mass transfer", "user-defined vapour rate")
PARTICULATE, LOSS, BALANCE = "small volume or total PNOR", "user-defined loss", "mass balance"


def kind(release="none", air="none", inhalation="none", dermal="none", **more):
    return {"release_model": release, "air_model": air, "inhalation_model": inhalation, "dermal_model": dermal} | more


KINDS = {
    "unloading solid raw material": kind("dust from transfer", "none", PARTICULATE, "solids", task="unload", material="raw", solid=True),
    "loading solid product": kind("dust from transfer", "none", PARTICULATE, "solids", task="load", material="product", solid=True),
    "cleaning raw material containers, solid": kind("solid residue", "none", PARTICULATE, "solids", task="clean", material="raw", solid=True),
    "cleaning equipment, solid": kind("solid residue", "none", PARTICULATE, "solids", solid=True),
    "cleaning multiple vessels": kind("multiple vessel residue", "mass transfer", hours=4, diameter=92),
    "cleaning a large vessel": kind("single vessel residue", "mass transfer", hours=1, diameter=92),
    "cleaning a small vessel": kind("single vessel residue", "mass transfer", hours=0.5, diameter=92),
    "sampling liquid": kind("none", "penetration", BALANCE, "one hand", hours=1, diameter=(2.5, 10), sample=True),
    "sampling liquid raw material": kind("none", "penetration", BALANCE, "one hand", hours=1, diameter=(2.5, 10), material="raw", sample=True),
    "sampling solid product": kind("none", "none", "small volume", "solids", material="product", solid=True, sample=True),
    "open liquid surface": kind("none", "user-defined vapour rate", BALANCE, open=True),
    "miscellaneous activity, liquid": kind("none", "none", "user-defined", "immersion"),
    "filter change": kind(LOSS, dermal="solids"),
    "aqueous wash of organic mass": kind("water saturation", "none", "user-defined", "two hands"),
    "grinding and sanding": kind(LOSS, "none", "total PNOR", "solids", solid=True),
    "roll coating": kind(LOSS, "none", "UV roll coating"),
    "automobile OEM spraying": kind("OEM overspray", "none", "OEM spray, downdraft, conventional", "immersion", workers=17),
    "automobile refinish spraying": kind("refinish overspray", "none", "refinish spray, crossdraft", "immersion", workers=3),
    "cooling tower": kind("cooling tower blowdown", "cooling tower windage", days=360),
    "cooling tower evaporation": kind("none", "cooling tower evaporation", days=360),
    "changing a plating bath": kind("spent plating bath", workers=20),
    "rinsing plated parts": kind("plating rinse water", workers=20),
    "running a plating bath": kind(inhalation="substance PEL, particulate", PEL=0.5, Ypel=0.25, workers=20),
    "spray coating": {},
    "off-spec waste": {"material": "product"},
    "washing": {},
    "handling damp laundry": {},
}  # fmt: skip
for name in models.CONTAINERS:
    moving = kind("none", "AP-42 loading", BALANCE, "two hands", container=name)
    KINDS[f"unloading {name}s"] = moving | {"task": "unload", "material": "raw"}
    KINDS[f"loading {name}s"] = moving | {"task": "load", "material": "product"}
    cleaning = {"release_model": "container residue", "air_model": "penetration or mass transfer"}
    KINDS[f"cleaning {name}s"] = moving | cleaning | {"task": "clean", "material": "raw"}

SCENARIOS = {
    "uv-application-volatile": {"days": 250, "material": 548, "raw": 0.7, "product": 0.7, "workers": 19, "activities": {
        "unloading drums": kind(air="AP-42 loading"),
        "cleaning drums": kind("drum residue", "penetration", BALANCE, "two hands"),
        "sampling liquid raw material": kind(air="penetration"),
        "spray coating": kind("refinish overspray", "none", "OEM spray, downdraft, conventional", "immersion", TE=0.25, mist_capture=0.9),
        "cleaning multiple vessels": kind("multiple vessel residue", "penetration", medium=IL),
    }},
    "waterborne-formulation-liquid": {"days": 179, "material": 5030, "batches": 3, "on_product": True, "product": 0.35, "workers": 38, "activities": {
        "unloading drums": kind(dermal="two hands"),
        "cleaning drums": kind("drum residue", medium="water or land"),
        "cleaning multiple vessels": kind("multiple vessel residue"),
        "filter change": kind(LOSS, LF=0.0002, medium=IL),
        "loading drums": kind(),
        "off-spec waste": kind("loss of whole batches", lost_batches=0.012),
    }},
    "laundry-solid": {"days": 260, "material": 103.8, "workers": 9, "activities": {
        "unloading solid raw material": kind("dust from transfer", "none", "total PNOR", "solids", gallons=55),
        "washing": kind(LOSS, LF=0.995),
        "handling damp laundry": kind(dermal="one hand", fraction=0.0005),
    }},
}  # fmt: skip


class Activity:
    def __init__(self, row, spec, replaced, op, share, chemical):
        self.given, self.replaced, self.op, self.chemical = spec | row, replaced, op, chemical
        self.in_scenario = row["activity"] in op["scenario"].get("activities", ())
        material = spec.get("material", op["usual"])
        self.fraction = self.figure("fraction", op["materials"][material][0])
        self.x = self.figure("X", op["materials"][material][1])
        self.release, self.air, self.inhalation, self.dermal = (self.given[key] for key in kind())
        volatile = not spec.get("solid") and round(self.x * chemical["VP"], 12) >= 0.001
        if not volatile and not self.in_scenario and "air_model" not in row and self.air in VAPOUR:
            self.air = "none"
        if not volatile and self.air == "none" and "inhalation_model" not in row and self.inhalation == BALANCE:
            self.inhalation = "none"
        self.days, self.daily = self.figure("days", op["working"]), op["held"]
        self.hours = self.figure("hours", op["running"] if spec.get("open") else None)
        self.outdoors = self.air == "mass transfer"
        if "task" in spec:
            self._fill_containers(op["densities"][material], self.figure("container_share", share))
        if self.air == "penetration or mass transfer":
            self.air = "mass transfer" if self._place() else "penetration"

    def _fill_containers(self, density, share):
        mass = self.figure("container_mass", None)
        gallons = self.figure("gallons", mass and mass / density / 3.7854)
        name, self.gallons = models.container_of(self.given.get("container"), gallons)
        _, rate, self.saturation, self.opening, self.residue, outdoors = models.CONTAINERS[name]
        self.content = self.gallons * 3.7854 * density * self.fraction
        self.daily = self.op["volume"] * share / self.op["Nsites"] / self.days
        self.rate, self.outdoors = self.figure("rate", rate), self.outdoors or outdoors
        self.hours = self.hours or self.daily / self.content / self.rate

    def _place(self):
        return self.given["place"] == "outdoors" if "place" in self.given else self.outdoors

    def pair(self, key, default):
        value = self.replaced.get(key, self.given.get(key, default))
        return value if isinstance(value, tuple) else (value, value)

    def figure(self, key, default):
        return self.pair(key, default)[0]

    def _usual(self, pair):
        """A scenario switches on the worst case alone."""
        return pair and (pair[1], pair[1]) if self.in_scenario else pair

    def _share(self, amount, default):
        return [self.figure("amount", amount) * share for share in self.pair("LF", self._usual(default))]

    def _recirculated(self):
        return (
            self.figure("flow", 2000) * 1440 * self.figure("flow_density", 3.785) * self.figure("bath_fraction", 0.001)
        )

    def main_release(self):
        """Daily amounts, days, and the shares of the media."""
        model, days, held = self.release, self.days, self.op["held"]
        if model in (*RESIDUES, "container residue", LOSS):
            amount = self.daily
            if "task" in self.given and amount < self.content:
                amount, days = self.content, days * amount / self.content
            default = self.residue if model == "container residue" else RESIDUES.get(model)
            return self._share(amount, default), days, [("water" if model == LOSS else WIL, 1)]
        if model in VESSELS:
            return self._share(held, VESSELS[model]), days, [(WIL, 1)]
        if model == "loss of whole batches":
            batches, size = self.op["batch"]
            return [size] * 2, math.ceil(round(batches * self.figure("lost_batches", None), 9)), [(WIL, 1)]
        if model == "dust from transfer":
            efficiency, medium = CONTROL[self.given.get("control", "none")]
            removed = self.figure("Fdust_capture", CAPTURE[self.given.get("capture", "none")]) * efficiency
            return self._share(self.daily, (0.005, 0.005)), days, [(WAIL, 1 - removed), (medium, removed)]
        if model.endswith("overspray"):
            oem, caught = model.startswith("OEM"), self.figure("mist_capture", 0.96)
            solid = caught * self.figure("removal", 0.9 if oem else 1)
            split = [("land" if oem else IL, solid), ("air", 1 - caught), ("water", caught - solid)]
            return [held * (1 - reached) for reached in self.pair("TE", (0.65, 0.2))], days, split
        if model == "cooling tower blowdown":
            return self._share(self._recirculated(), (0.006, 0.006)), days, [("water", 1)]
        if model == "water saturation":
            amount = self.chemical["solubility"] * self.figure("CF", 1) * self.figure("water", None) / 1000
            return [amount] * 2, days, [("water", 1)]
        fraction = self.figure("bath_fraction", 0.0434 if model == "spent plating bath" else 0.0235)
        amount = self.figure("discharged", None) * 3.78 * fraction * self.figure("bath_density", 1)
        return [amount * (1 - self.figure("recovery", 0))] * 2, days, [("water", 0.5), (IL, 0.5)]

    def _speed(self):
        indoors = self.air == "penetration" or (self.air != "mass transfer" and not self._place())
        return self.figure("air_speed", 100 if indoors else 440)

    def vapour(self):
        weight, pressure = self.chemical["MW"], self.chemical["VP"]
        if "G" in self.replaced:
            return self.replaced["G"]
        if self.air == "AP-42 loading":
            factors = self.pair("saturation", self.saturation)
            return [models.loading(f, weight, self.gallons, self.rate, self.x, pressure) for f in factors]
        model = models.penetration if self.air == "penetration" else models.mass_transfer
        openings = self.pair("diameter", getattr(self, "opening", None))
        return [model(weight, self.x, pressure, opening, self._speed()) for opening in openings]

    def releases(self):
        if self.release != "none":
            daily, days, split = self.main_release()
            yield daily, days, [(self.given["medium"], 1)] if "medium" in self.given else split
        if self.air in VAPOUR:
            yield [rate * 3.6 * self.hours for rate in self.vapour()], self.days, [("air", 1)]
        elif self.air != "none":
            yield [self._recirculated() * self.figure("air_LF", 0.001)] * 2, self.days, [("air", 1)]

    def _solid_handled(self, case):
        if self.given.get("task") == "clean" and self.release != "none":
            daily, days, _ = self.main_release()
            return self.pair("handled", daily[case] * days / self.days / self.fraction)[case]
        material = self.daily / self.fraction
        return self.pair("handled", min(material, 54) if self.given.get("sample") else material)[case]

    def _air(self, case):
        """mg/m3, and the hours that it is breathed."""
        model, weight, pressure = self.inhalation, self.chemical["MW"], self.chemical["VP"]

        def value(key, default):
            return self.pair(key, default)[case]

        if model == BALANCE:
            air = value("ventilation", models.ventilation(self._place(), case, self._speed()))
            rate, mixing = self.vapour()[case], value("mixing", models.MIXING)
            return models.mass_balance(rate, weight, self.x, pressure, air, mixing), self.hours
        if model.endswith(" field"):
            hours = min(8, self.figure("exposure_hours", self.hours or 8))
            room = (value("far_volume", (2000, 300)), value("air_changes", (15, 2)), value("near_length", 3.05))
            return float(
                _mean_of_zones(*two_zones(self.vapour()[case], *room), hours)[int(model == "far field")]
            ), hours
        if model == "small volume" or (model == PARTICULATE and round(self._solid_handled(case), 9) <= 54):
            return self._solid_handled(case) * self.fraction * value("factor", models.SMALL_VOLUME) / 10, None
        if model in MISTS:
            share = min(1, self.fraction / value("solids", 0.25))
            return value("concentration", MISTS[model]) * share, 2.35 if model.startswith("refinish") else 8
        if "Cv" in self.replaced:
            return value("Cv", None) * weight / 24.45 * self.fraction, 8
        if model in PLAIN_AIR:
            return value("concentration", PLAIN_AIR[model]), 8
        if model == "substance PEL, particulate":
            return value("PEL", None) * self.fraction / value("Ypel", None), 8
        if model == "substance PEL, vapour":
            other = value("VPpel", None) * value("Ypel", None) / value("MWpel", None)
            ppm = value("PEL_ppm", None) * pressure * self.fraction / weight / other
            return models.saturated(ppm, weight, self.x, pressure), 8
        return value("concentration", 5 if model == "respirable PNOR" else 15) * self.fraction, 8

    def exposures(self):
        """The route, the air if it is inhaled, and mg/day."""
        if self.inhalation != "none":
            found = [self._air(case) for case in (0, 1)]
            hours = [
                min(8, self.figure("exposure_hours", self.replaced.get("hours", [h])[0])) if h else 8 for _, h in found
            ]
            air = [concentration for concentration, _ in found]
            yield "inhalation", air, [c * 1.25 * h for c, h in zip(air, hours, strict=True)]
        touched = self.fraction * self.figure("events", 1)
        if self.dermal in DRY:
            yield "skin", None, [self.figure("contact", DRY[self.dermal]) * touched] * 2
        elif self.dermal != "none":
            area, films = WET.get(self.dermal, (None, None))
            yield "skin", None, [self.figure("area", area) * f * touched for f in self.pair("film", self._usual(films))]
