"""ChemSTEER's equations that both the library and an operation use."""

import bisect
import math

CASES = ("typical", "worst")
# gallons, containers an hour, saturation factors, opening in cm, residue, outdoors
CONTAINERS = {
    "bottle": (1, 60, (0.5, 1), 5.08, (0.003, 0.006), False),
    "small container": (5, 60, (0.5, 1), 5.08, (0.003, 0.006), False),
    "drum": (55, 20, (0.5, 1), 5.08, (0.025, 0.03), False),
    "tote": (550, 20, (0.5, 1), 5.08, (0.0007, 0.002), False),
    "tank truck": (5000, 2, (1, 1), 7.6, (0.0007, 0.002), True),
    "rail car": (20000, 1, (1, 1), 7.6, (0.0007, 0.002), True),
}
MIXING, FILM, SMALL_VOLUME = (0.5, 0.1), (0.7, 2.1), (0.0477, 0.161)


def whole(x):
    """ChemSTEER's R(x). Python rounds a half to the even number too."""
    return max(1, round(round(x + 0.1, 9)))


def container_of(name, gallons):
    """Table B-1: the kind that a container counts as, and its volume."""
    if gallons is None:
        return name, CONTAINERS[name][0]
    return list(CONTAINERS)[bisect.bisect_right((5, 20, 100, 1000, 10000), round(gallons, 9))], gallons


def ventilation(outdoors, case, speed=440):
    return ((237600, 300 * speed) if outdoors else (3000, 500))[case]


def loading(f, weight, gallons, rate, x, pressure, kelvin=298):
    return f * weight * gallons * 3785.4 * rate * x * pressure / 760 / (3600 * kelvin * 82.05)


def mass_transfer(weight, x, pressure, diameter, speed=440, kelvin=298):
    top = (
        1.93e-7 * weight**0.78 * x * pressure * (1 / 29 + 1 / weight) ** 0.33 * speed**0.78 * math.pi * diameter**2 / 4
    )
    return top / (kelvin**0.4 * diameter**0.11 * (kelvin**0.5 - 5.87) ** (2 / 3))


def penetration(weight, x, pressure, diameter, speed=100, kelvin=298, atmospheres=1):
    top = (
        8.24e-8 * weight**0.835 * x * pressure * (1 / 29 + 1 / weight) ** 0.25 * speed**0.5 * math.pi * diameter**2 / 4
    )
    return top / (kelvin**0.05 * diameter**0.5 * atmospheres**0.5)


def saturated(ppm, weight, x, pressure):
    """mg/m3"""
    return min(ppm, 1e6 * x * pressure / 760) * weight / 24.45


def mass_balance(rate, weight, x, pressure, air, mixing, kelvin=298):
    return saturated(170000 * kelvin * rate / (weight * air * mixing), weight, x, pressure)
