title: Vapour inhaled in a ventilated space (mass balance model)
inputs:
  - {name: G, label: Vapour generated, unit: g/s, required: true}
  - {name: place, label: Indoors or outdoors, choices: places, default: indoors}
  - name: ventilation
    label: Ventilation rate
    default:
      - INDEX(places[ventilation_typical], MATCH(place, places[key], 0))
      - INDEX(places[ventilation_worst], MATCH(place, places[key], 0))
    unit: ft3/min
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
