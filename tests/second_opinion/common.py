import math


def nearest(x):
    return max(1, math.floor(round(x, 9) + 0.5))


def up(x):
    return max(1, math.ceil(round(x, 9)))


def spread(rng, low, high):
    """Evenly over orders of magnitude."""
    return math.exp(rng.uniform(math.log(low), math.log(high)))


def sometimes(rng, chance=0.35, **values):
    return {key: value for key, value in values.items() if rng.random() < chance}


def doses(intake, days, given):
    weight, years = given.get("BW", 70), given.get("EY", 40)
    lifelong = intake * min(days, 250) * years / weight / 365
    return {"apdr": intake / weight, "add": lifelong / given.get("AT", 40), "ladd": lifelong / given.get("ATc", 70)}


def flag(failed):
    """The start of what a check's cell says."""
    return Starts("Check: " if failed else "ok")


class Starts(str):
    """Matches any text that starts with it."""


def by_medium(sources):
    """Sources are (medium, days, {suffix: (daily, annual)})."""
    rows = []
    for medium in ("air", "water", "incineration", "land"):
        going = [s for s in sources if medium in s[0].replace(",", "").split() and any(d for d, _ in s[2].values())]
        days = [s[1] for s in going] or [0]
        row = {"medium": medium, "days_together": min(days), "days": max(days)}
        for suffix in sources[0][2]:
            row |= {
                f"daily{suffix}": sum(s[2][suffix][0] for s in going),
                f"annual{suffix}": sum(s[2][suffix][1] for s in going),
            }
        rows.append(row)
    return rows
