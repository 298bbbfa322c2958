"""A whole assessment, from ChemSTEER's rules. Its activities and scenarios are in activities.py."""

import math
from collections import Counter

from second_opinion.activities import KINDS, SCENARIOS, Activity, kind
from second_opinion.common import doses
from second_opinion.models import CASES, whole

MEDIA_OF = {
    "air": lambda medium: "air" in medium,
    "water": lambda medium: "water" in medium,
    "land": lambda medium: "land" in medium,
}


def with_scenario_rows(inputs):
    """What an assessor would type who has no inputs file."""
    rows = list(inputs.get("activities", ()))
    for op in inputs["operations"]:
        typed = {row["activity"] for row in rows if row["operation"] == op["name"]}
        brought = SCENARIOS[op["scenario"]]["activities"] if "scenario" in op else ()
        rows += [{"operation": op["name"], "activity": name} for name in brought if name not in typed]
    return inputs | {"activities": rows}


def _replaced(inputs, operation, activity=None):
    return {
        row["parameter"]: (row["value"], row.get("worst", row["value"]))
        for row in inputs.get("parameters", ())
        if (row["operation"], row.get("activity")) == (operation, activity)
    }


def _materials(op, inputs):
    """The weight fraction and X of the raw material and of the product."""
    scenario = SCENARIOS.get(op.get("scenario"), {})
    before = next((other for other in inputs["operations"] if other["name"] == op.get("after")), None)
    fraction, x = _materials(before, inputs)["product"] if before else (scenario.get("raw", 1), 1)
    fraction = op.get("Fchem", fraction)
    product = op.get("Fproduct", scenario.get("product", fraction))
    return {"raw": (fraction, op.get("X", x)), "product": (product, op.get("Xproduct", 1))}


def _batch_days(batches, hours):
    if hours <= 24 and batches <= 365:
        return batches
    return whole(hours * batches / 24 / math.ceil(round(hours * batches / 24 / 365, 9)))


def _balance(op, inputs):
    scenario, own = SCENARIOS.get(op.get("scenario"), {}), _replaced(inputs, op["name"])
    volume, materials = op.get("share", 1) * inputs["Qchem_yr"], _materials(op, inputs)
    made = op.get("stage") == "manufacturing"
    fraction = materials["product" if scenario.get("on_product", made) else "raw"][0]
    sites, batches, size = op.get("Nsites"), op.get("batches"), op.get("Qchem_batch")
    days = op.get("operating_days", scenario.get("days"))
    rate = op["material_rate"] * fraction if "material_rate" in op else op.get("daily_rate")
    if scenario and not (sites or rate):
        rate = scenario["material"] * scenario.get("batches", 1) * fraction
    sites = sites or whole(volume / (days * rate if rate else batches * size))
    batches = batches or (size and whole(volume / sites / size))
    hours = own.get("batch_hours", [24])[0]
    days = days or (whole(volume / sites / rate) if rate else _batch_days(batches, hours))
    rate = rate or volume / sites / days
    running = min(24, hours * max(1, batches / days)) if batches else 24
    batches = batches or (scenario and days * scenario.get("batches", 1))
    size = size or (batches and rate * days / batches)
    working = min(days, batches or days)
    density = inputs.get("density", 1)
    return {
        "volume": volume,
        "Nsites": sites,
        "operating_days": days,
        "daily_rate": rate,
        "working": working,
        "held": size * batches / working if batches else rate,
        "batch": (batches, size),
        "running": running,
        "materials": materials,
        "densities": {"raw": own.get("RHOform", [density])[0], "product": own.get("RHOproduct", [density])[0]},
        "usual": "product" if made else "raw",
        "scenario": scenario,
    }


def _by_case(**values):
    return {f"{key}_{case}": pair and pair[n] for key, pair in values.items() for n, case in enumerate(CASES)}


def _exposure(route, air, intake, days, inputs):
    found = [doses(amount, days, inputs) for amount in intake]
    limit, departure = inputs.get("exposure_limit") if air else None, inputs.get("POD")
    margin = departure and [departure / dose["apdr"] for dose in found]
    room = limit and [limit / (amount / 1.25 / 8) for amount in intake]
    needs = [[1, 1], *([[100 / m for m in margin]] if margin else []), *([[1 / r for r in room]] if room else [])]
    protection = [max(pair) for pair in zip(*needs, strict=True)] if needs[1:] else None
    figures = {key: [dose[key] for dose in found] for key in found[0]}
    figures |= {"concentration": air, "intake": intake, "margin": margin, "limit_margin": room}
    return {"route": route, "days": min(days, 250), **_by_case(protection=protection, **figures)}


def expected(inputs):
    inputs = with_scenario_rows(inputs)
    operations, releases, exposures, media, workers = [], [], [], [Counter(), Counter()], 0
    for op in inputs["operations"]:
        balance = _balance(op, inputs)
        rows = [row for row in inputs["activities"] if row["operation"] == op["name"]]
        specs = [
            KINDS[row["activity"]] | balance["scenario"].get("activities", {}).get(row["activity"], {}) for row in rows
        ]
        flows = [(spec.get("task"), spec.get("material", balance["usual"])) for spec in specs]
        flows = [
            flow if any((spec | row)[model] != "none" for model in kind()) else number
            for number, (row, spec, flow) in enumerate(zip(rows, specs, flows, strict=True))
        ]
        exposed = 0
        for row, spec, flow in zip(rows, specs, flows, strict=True):
            name = row.get("name", row["activity"])
            who = {"operation": op["name"], "activity": name}
            activity = Activity(row, spec, _replaced(inputs, op["name"], name), balance, 1 / flows.count(flow), inputs)
            own = [s for s in inputs.get("splits", ()) if (s["operation"], s["activity"]) == (op["name"], name)]
            for number, (daily, days, split) in enumerate(activity.releases()):
                annual = [amount * days * balance["Nsites"] for amount in daily]
                releases.append(who | {"days": days} | _by_case(daily=daily, annual=annual))
                for medium, share in [(s["medium"], s["percent"] / 100) for s in own if not number] or split:
                    for totals, amount in zip(media, annual, strict=True):
                        totals[medium] += amount * share
            found = [who | _exposure(*exposure, activity.days, inputs) for exposure in activity.exposures()]
            exposures += found
            exposed += activity.figure("workers", 1) if found else 0
        workers += balance["Nsites"] * balance["scenario"].get("workers", exposed)
        operations.append({key: balance[key] for key in ("volume", "Nsites", "operating_days", "daily_rate")})
    totals = {
        f"most_to_{name}": [sum(amount for medium, amount in case.items() if reaches(medium)) for case in media]
        for name, reaches in MEDIA_OF.items()
    }
    totals |= {f"only_{name}": [case[name] for case in media] for name in ("air", "water", "incineration", "land")}
    totals["total_release_annual"] = [case.total() for case in media]
    totals["unreleased"] = [max(0, inputs["Qchem_yr"] - case.total()) for case in media]
    return {
        "operations": operations,
        "releases": releases,
        "exposures": exposures,
        "total_workers": workers,
    } | _by_case(**totals)
