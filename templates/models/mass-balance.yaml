title: Vapour inhaled in a ventilated space (mass balance model)
inputs:
  - {name: G, label: Vapour generated, unit: g/s, required: true}
  - {name: place, label: Indoors or outdoors, choices: places, default: indoors}
  - name: outdoor_air_speed
    label: "Air speed, if outdoors"
    default: INDEX(places[air_speed], MATCH(place, places[key], 0))
    unit: ft/min
    range: above 0
    source: ChemSTEER 3.2 defaults
  - name: ventilation
    label: Ventilation rate
    default:
      - INDEX(places[ventilation_typical], MATCH(place, places[key], 0))
      - >-
        INDEX(places[ventilation_worst], MATCH(place, places[key], 0))
        * IF(place = "indoors", 1, outdoor_air_speed / INDEX(places[air_speed], MATCH(place, places[key], 0)))
    unit: ft3/min
    note: Outdoors, the worst case is 300 x the air speed.
    corrected: The worst-case ventilation outdoors is 300 x the air speed.
    range: above 0
    source: ChemSTEER 3.2 defaults
  - {name: mixing, label: Mixing factor, default: [mixing_typical, mixing_worst]}
calculations:
  - name: mixed
    label: Concentration in the ventilated air
    formula: mass_balance_k * Tambient * G / (MW * ventilation * mixing)
    unit: ppm
    source: ChemSTEER 3.2, mass balance model
  - include: models/saturated-air
    with: {uncapped: mixed}
  - include: models/inhalation
    with: {Cm: Cm}
