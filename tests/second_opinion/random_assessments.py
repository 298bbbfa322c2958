"""Assessments that are sound, and otherwise as varied as can be."""

from second_opinion import activities as known
from second_opinion.common import sometimes, spread
from second_opinion.models import CONTAINERS

_OWN_KINDS = [name for name, kind in known.KINDS.items() if "release_model" in kind]
_INHALATION = [
    *known.MISTS,
    *known.PLAIN_AIR,
    *("total PNOR", "respirable PNOR", "small volume", known.PARTICULATE, "none", known.BALANCE),
    *("substance PEL, particulate", "substance PEL, vapour", "near field", "far field"),
]
_RELEASES = [*known.RESIDUES, *known.VESSELS, known.LOSS, "none"]
_MEDIA = ["air", "water or air", "water, air or land", "air or incineration", "land", "destroyed", "other"]


def _balance(rng, volume):
    sites, days = rng.randint(1, 9), rng.randint(5, 330)
    rate, batches = (
        volume / sites / days * rng.uniform(0.97, 1.03),
        rng.choice([rng.randint(3, 300), rng.randint(400, 1500)]),
    )
    size = volume / sites / batches * rng.uniform(0.97, 1.03)
    return rng.choice(
        [
            {"Nsites": sites, "operating_days": days},
            {"Nsites": sites, "daily_rate": rate},
            {"operating_days": days, "daily_rate": rate},
            {"operating_days": days, "material_rate": rate},
            {"Nsites": sites, "operating_days": days, "Qchem_batch": size},
            {"Nsites": sites, "batches": batches},
            {"batches": batches, "Qchem_batch": size},
        ]
    )


def _parameters(rng, kind, row):
    """What the row's models need, and some of what they allow."""

    def two(low, high):
        return tuple(sorted(spread(rng, low, high) for _ in range(2)))

    release, air, inhalation, dermal = ((kind | row)[key] for key in known.kind())
    needed, allowed = {}, {"days": rng.randint(1, 365), "fraction": rng.uniform(0.01, 1), "X": rng.random()}
    if "task" in kind:
        allowed |= {"rate": rng.uniform(1, 80), "container_share": rng.uniform(0.1, 1)}
        size = rng.choice([{"gallons": spread(rng, 1, 30000)}, {"container_mass": spread(rng, 5, 900)}])
        (allowed if "container" in kind | row else needed).update(size)
    if release == known.LOSS:
        needed["LF"] = two(0.001, 0.2)
    elif release.endswith("overspray"):
        allowed |= {"TE": two(0.1, 0.9)[::-1], "mist_capture": rng.random(), "removal": rng.random()}
    elif "residue" in release or release == "dust from transfer":
        allowed |= {"LF": two(0.001, 0.1), "amount": spread(rng, 1, 500), "Fdust_capture": rng.random()}
    elif release == "water saturation":
        needed["water"], allowed["CF"] = spread(rng, 10, 1e5), rng.uniform(0.5, 2)
    elif "plating" in release:
        needed["discharged"] = spread(rng, 10, 5000)
        allowed |= {"bath_fraction": rng.random() / 10, "bath_density": rng.uniform(1, 1.4)}
        allowed |= {"recovery": rng.random()} if "rinse" in release else {}
    if air.startswith("cooling"):
        needed["air_LF"], allowed["flow"], allowed["flow_density"] = rng.random() / 100, spread(rng, 10, 5000), 3.9
    elif air in known.VAPOUR:
        allowed |= {"hours": rng.uniform(0.1, 12), "air_speed": rng.uniform(20, 600)}
        allowed |= {"saturation": two(0.3, 1.4), "diameter": two(2, 100)}
    if air == "user-defined vapour rate" or row.get("inhalation_model") in (known.BALANCE, "near field", "far field"):
        needed["G"], needed["hours"] = two(1e-5, 0.1), rng.uniform(0.1, 12)
    if inhalation == "user-defined":
        needed[rng.choice(["concentration", "Cv"])] = two(0.01, 20)
    elif inhalation == "user-defined mist":
        needed["concentration"] = two(0.01, 20)
    elif inhalation.startswith("substance PEL"):
        needed |= {
            "PEL": 2.0,
            "PEL_ppm": spread(rng, 1, 500),
            "Ypel": rng.uniform(0.1, 1),
            "MWpel": 92.0,
            "VPpel": 22.0,
        }
    allowed |= {
        "ventilation": two(300, 9000)[::-1],
        "mixing": two(0.1, 1)[::-1],
        "exposure_hours": rng.uniform(0.5, 10),
    }
    allowed |= {"far_volume": two(200, 3000), "air_changes": two(1, 20), "near_length": rng.uniform(2, 5)}
    allowed |= {"solids": rng.uniform(0.1, 1), "handled": two(5, 200), "factor": two(0.01, 0.3)}
    (needed if dermal == "user-defined" else allowed).update({"area": rng.uniform(100, 2000), "film": two(0.3, 9)})
    allowed |= {"contact": rng.uniform(500, 4000), "events": rng.randint(1, 3), "workers": rng.randint(1, 30)}
    return sometimes(rng, 0.06, **allowed) | needed


def _activity(rng, operation, number):
    name = rng.choice(_OWN_KINDS)
    kind, row = known.KINDS[name], {"operation": operation, "activity": name, "name": f"step {number}"}
    row |= sometimes(rng, 0.3, inhalation_model=rng.choice(_INHALATION))
    row |= sometimes(rng, 0.2, dermal_model=rng.choice([*known.WET, *known.DRY, "user-defined", "none"]))
    row |= sometimes(rng, 0.15, medium=rng.choice(_MEDIA), place=rng.choice(["indoors", "outdoors"]))
    if "days" not in kind:
        row |= sometimes(rng, 0.15, release_model=rng.choice(_RELEASES))
    if "task" in kind:
        row |= sometimes(rng, 0.3, container=rng.choice(list(CONTAINERS)))
    if "diameter" in kind or "container" in kind:
        row |= sometimes(rng, 0.15, air_model=rng.choice(["penetration", "mass transfer"]))
    if (kind | row)["release_model"] == "dust from transfer":
        row |= {"capture": rng.choice(list(known.CAPTURE)), "control": rng.choice(list(known.CONTROL))}
    return kind, row


def random_inputs(rng, operations=3, activities=3):
    volume = spread(rng, 1e3, 1e7)
    inputs = {
        "Qchem_yr": volume,
        "MW": rng.uniform(40, 500),
        "VP": spread(rng, 3e-4, 60),
        "solubility": spread(rng, 0.01, 50),
    }
    inputs |= sometimes(
        rng, 0.5, density=rng.uniform(0.7, 1.6), exposure_limit=spread(rng, 0.1, 50), POD=spread(rng, 1, 1000)
    )
    inputs |= sometimes(rng, BW=rng.uniform(50, 90), ATc=78)
    ops, rows, parameters, splits = [], [], [], []
    for name in (f"Operation {number}" for number in range(1, operations + 1)):
        op = {"name": name} | sometimes(rng, 0.6, share=rng.uniform(0.05, 1))
        op |= sometimes(rng, 0.7, after=rng.choice(ops)["name"]) if ops else {}
        op |= sometimes(
            rng, Fchem=rng.uniform(0.05, 1), Fproduct=rng.uniform(0.01, 1), X=rng.random(), Xproduct=rng.random()
        )
        if rng.random() < 0.25:
            ops.append(op | {"scenario": rng.choice(list(known.SCENARIOS))} | sometimes(rng, Nsites=rng.randint(1, 20)))
            continue
        ops.append(
            op | sometimes(rng, stage=rng.choice(["manufacturing", "use"])) | _balance(rng, volume * op.get("share", 1))
        )
        own = sometimes(
            rng, 0.2, RHOform=rng.uniform(0.7, 2), RHOproduct=rng.uniform(0.7, 2), batch_hours=rng.uniform(2, 60)
        )
        parameters += [{"operation": name, "parameter": key, "value": value} for key, value in own.items()]
        for number in range(activities):
            kind, row = _activity(rng, name, number)
            rows.append(row)
            at = {"operation": name, "activity": row["name"]}
            for key, value in _parameters(rng, kind, row).items():
                figures = (
                    dict(zip(("value", "worst"), value, strict=True)) if isinstance(value, tuple) else {"value": value}
                )
                parameters.append(at | {"parameter": key} | figures)
            if (kind | row)["release_model"] != "none" and rng.random() < 0.2:
                splits += [
                    at | {"medium": m, "percent": p}
                    for m, p in zip(rng.sample(_MEDIA, 4), (10, 20, 30, 40), strict=True)
                ]
    rng.shuffle(ops)
    rng.shuffle(rows)
    return inputs | {"operations": ops, "activities": rows, "parameters": parameters, "splits": splits}
