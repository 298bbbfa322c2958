from second_opinion.common import by_medium, doses, flag, nearest, sometimes, spread, up

FIXATION = {
    "unknown": 70, "unknown, batch": 75, "reactive": 75, "acid, one SO3 group": 90, "acid, several SO3 groups": 95,
    "azoic": 84, "basic": 99, "direct": 88, "disperse, continuous": 95, "disperse, batch": 97, "premetallized": 94,
    "reactive, batch, wool": 95, "reactive, batch, cotton": 75,
    "reactive, continuous, cotton": 80, "sulfur": 70, "vat": 85,
}  # fmt: skip
DUST_CONTROL = {"none": 0, "filter": 0.99, "cyclone": 0.8, "scrubber": 0.95}
RESIDUE = {
    None: 0.03,
    "small container": 0.006,
    "drum, pumped": 0.03,
    "drum, poured": 0.006,
    "bulk transport": 0.002,
    "solids": 0.01,
}


def expected(given):
    get, annual = given.get, given["Qchem_yr"]
    solid = get("form", "solid") == "solid"
    fraction, share, planned_days = (
        get("Fchem_dye", 0.75 if solid else 0.25),
        get("Fdye", 1),
        get("operating_days", 157),
    )
    formulation = get("Vfabric", 9100) * get("Ffabric", 0.3) * get("Fdye_fabric", 0.05 if solid else 0.1)
    rate = formulation * fraction * share
    if "known_sites" in given:
        sites, days = given["known_sites"], planned_days
        rate = annual / sites / days
        formulation = rate / fraction / share
    else:
        sites = (up if get("site_rounding") == "up" else nearest)(annual / rate / planned_days)
        days = nearest(annual / sites / rate)
    drum = get("Vcontainer", 132.5) * get("RHOform", 1) * fraction
    containers = up(rate * days / drum)
    gallons = round(get("Vcontainer", 132.5) / 3.7854, 9)
    by_volume = None if solid or 20 <= gallons < 100 else "small container" if gallons < 20 else "bulk transport"
    left = get("Fcontainer_residue", RESIDUE[get("container_model", by_volume)])
    residue, residue_days = (drum * left, containers) if containers < days else (rate * left, days)
    dust = rate * get("Fdust_generation", 0.005) if solid else 0
    control = get("Fdust_control", DUST_CONTROL[get("dust_control_device", "none")])
    bath = rate * (1 - get("Ffixation", FIXATION[get("dye_class", "unknown")] / 100))
    cleaning = rate * get("Fequipment_cleaning", 0.01)
    releases = [
        ("air, water, incineration or land", days, dust * (1 - control)),
        ("water" if get("dust_control_device") == "scrubber" else "incineration or land", days, dust * control),
        ("water, incineration or land", residue_days, residue),
        ("water", days, bath),
        ("water", days, cleaning),
    ]
    total = sum(daily * n * sites for _, n, daily in releases)
    gap, container_gap = rate * days * sites / annual - 1, drum * containers * sites / annual - 1
    lost = left + (dust + bath + cleaning) / rate
    in_bath = fraction * get("Fdye_dyebath", 0.06)
    skin, events = get("AREAsurface", 1070), get("Nexp_incident", 1)
    machine = get("Qliquid_skin_low", 0.7) * skin * events * in_bath
    qualitative = not 2 <= get("pH", 7) <= 12 or get("temperature", 20) > 60 or get("dermal_case", "none") != "none"
    found = {
        "Qdye_formulation_day": formulation, "Qchem_site_day": rate, "Nsites": sites, "TIMEoperating_days": days,
        "Ncontainers": containers, "Fchem_dyebath": in_bath, "dust_release": dust * (1 - control),
        "dust_captured": dust * control, "container_release": residue, "container_release_days": residue_days,
        "dyebath_release": bath, "cleaning_release": cleaning, "total_release_annual": total, "machine_dermal": machine,
        "exposure_days": min(days, 250), "container_exposure_days": min(containers, days, 250),
        "workers_total_low": 3 * sites, "workers_total_high": 6 * sites,
        "sites_check": flag(sites > 918), "days_check": flag(days > 365),
        "total_release_balanced": annual * lost, "Qchem_site_day_balanced": annual / sites / days,
        "rounding_check": flag(round(abs(gap), 9) > 0.01),
        "container_rounding_check": flag(containers < days and round(abs(container_gap), 9) > 0.01),
        "balance_check": flag(round(total / annual, 9) > 1),
        "vapor_check": flag(given["VP"] >= 0.001) if "VP" in given else None, "dermal_check": flag(qualitative),
        "releases": [{"daily": daily, "annual": daily * n * sites} for _, n, daily in releases],
        "media": by_medium([(medium, n, {"": (daily, daily * n * sites)}) for medium, n, daily in releases]),
    }  # fmt: skip
    found |= {f"machine_dermal_{name}": dose for name, dose in doses(machine, days, given).items()}
    for activity, handled, n in (("unloading", formulation, days), ("container", residue / fraction, residue_days)):
        for case, factor, film in (("low", 0.0477, 0.7), ("high", 0.161, 2.1)):
            breathed = get("Cparticulate", 15) * get("RATEbreathing", 1.25) * get("TIMEexposure", 8)
            small = round(handled / get("Nshifts", 1), 9) <= 54
            inhaled = (handled * get(f"Fexposure_{case}", factor) if small else breathed) * fraction * solid
            dermal = (3100 if solid else get(f"Qliquid_skin_{case}", film) * skin) * events * fraction
            for route, amount in (("inhalation", inhaled), ("dermal", dermal)):
                found[f"{activity}_{route}_{case}"] = amount
                found |= {f"{activity}_{route}_{name}_{case}": dose for name, dose in doses(amount, n, given).items()}
    return found


def random_inputs(rng):
    part = lambda: rng.uniform(0.01, 1)  # noqa: E731
    given = {"Qchem_yr": spread(rng, 5, 5e7), "form": rng.choice(["solid", "liquid"])}
    return given | {"dye_class": rng.choice(list(FIXATION))} | sometimes(
        rng, 0.25, Vfabric=spread(rng, 500, 5e4), Ffabric=part(), Fdye_fabric=part() / 5, Fchem_dye=part(), Fdye=part(),
        operating_days=rng.randint(1, 365), known_sites=rng.randint(1, 30),
        site_rounding="up", Vcontainer=spread(rng, 4, 2e4),
        RHOform=rng.uniform(0.5, 2), Fcontainer_residue=part() / 2, container_model=rng.choice(list(RESIDUE)[1:]),
        Ffixation=part(), Fdust_control=part(),
        dust_control_device=rng.choice(list(DUST_CONTROL)), Fdust_generation=part() / 20,
        Fequipment_cleaning=part() / 10, Fdye_dyebath=part() / 5,
        Cparticulate=rng.uniform(1, 30), RATEbreathing=rng.uniform(1, 2),
        TIMEexposure=rng.uniform(1, 12), AREAsurface=rng.uniform(300, 2000), Nexp_incident=rng.randint(1, 3),
        Qliquid_skin_low=part(), Qliquid_skin_high=1 + part(), Fexposure_low=part() / 10, Fexposure_high=part(),
        Nshifts=rng.choice([1.5, 2, 3]),
        BW=rng.uniform(50, 100), EY=rng.randint(1, 40), VP=spread(rng, 1e-6, 1), pH=rng.uniform(0, 14),
    )  # fmt: skip


_YEAR = 102.375 * 157  # what one site uses under the defaults
_ONE_SITE = {"known_sites": 1, "operating_days": 100, "Fchem_dye": 0.5}
EDGES = [
    *({"Qchem_yr": _YEAR * sites} for sites in (0.49, 1.4999, 1.5, 2.5, 918.49, 918.5)),
    *({"Qchem_yr": _YEAR * sites, "site_rounding": "up"} for sites in (2.9999, 3, 3.0001)),
    *({"Qchem_yr": 102.375 * days, "operating_days": 366} for days in (0.4, 97.49, 97.5, 249, 250, 251, 365, 366)),
    *({"Qchem_yr": 50 * kg} | _ONE_SITE for kg in (53.999, 54, 54.001)),
    *({"Qchem_yr": 50 * kg / 0.03} | _ONE_SITE for kg in (53.999, 54, 54.001)),
    *({"Qchem_yr": 50 * drums, "Vcontainer": 100} | _ONE_SITE for drums in (98.5, 99, 99.001, 100, 100.001)),
    *({"Qchem_yr": 1e4, "VP": pressure} for pressure in (0.000999, 0.001)),
    *({"Qchem_yr": 1e4, "pH": ph} for ph in (1.99, 2, 12, 12.01)),
    *({"Qchem_yr": 1e4, "temperature": degrees} for degrees in (60, 60.01)),
    *({"Qchem_yr": kg} for kg in (35, 36)),
    *({"Qchem_yr": 102.375 * 10 / share} for share in (1.01, 1.0101)),
    *({"Qchem_yr": 1e4, "form": "liquid", "Vcontainer": 3.7854 * gallons} for gallons in (19.99, 20, 99.99, 100)),
    {"Qchem_yr": 1e4, "Ffixation": 0, "Fequipment_cleaning": 0, "dermal_case": "cast solid"},
]
