# Reads form, MW and VP of the template that includes it.
title: A worker's exposure in one activity
inputs:
  - {name: volatile, label: Vapour models apply, choices: ["yes", "no"], required: true}
  - {name: X, label: Correction of the vapour pressure for a mixture, unit: "-", range: 0 to 1}
  - {name: G, label: Vapour generated, unit: g/s}
  - {name: hours, label: Hours of the activity, unit: h/day, required: true}
  - {name: place, label: Indoors or outdoors, choices: places, default: indoors}
  - {name: air_speed, label: Air speed, unit: ft/min, range: above 0}
  - {name: material, label: Solid handled in a day, unit: kg/day}
  - {name: fraction, label: Fraction of chemical in the material, unit: kg/kg, range: 0 to 1, required: true}
  - {name: area, default: AREAsurface}
  - {name: days, label: Days of the activity, unit: days/yr, required: true}
calculations:
  - include: models/mass-balance
    as: air
    when: volatile = "yes"
    label: Vapour
    with: {G: G, hours: hours, place: place, outdoor_air_speed: air_speed, MW: MW, VP: VP, X: X}
    amend:
      result: {result: false}
  - include: models/particulate
    as: powder
    when: form = "solid"
    with: {material: material, fraction: fraction}
    amend:
      result: {result: false}
  - name: inhalation_model
    label: Model for inhalation
    type: text
    formula: IF(form = "solid", powder_model, IF(volatile = "yes", "mass balance", "none, not volatile"))
    source: ChemSTEER 3.2, default models
  - name: inhalation
    label: Amount inhaled
    formula: IF(form = "solid", powder, IF(volatile = "yes", air, 0))
    unit: mg/day
    result: true
  - {include: models/dermal, as: dermal, with: {form: form, fraction: fraction, area: area}}
  - {name: exposure_days, label: Days of exposure, formula: "MIN(days, max_exposure_days)", unit: days/yr, format: whole, source: "OECD 2015, section 5.2"}
  - {include: models/dose, as: inhalation, label: Inhaled, with: {intake: inhalation, days: exposure_days}}
  - {include: models/dose, as: dermal, label: Skin, with: {intake: dermal, days: exposure_days}}
