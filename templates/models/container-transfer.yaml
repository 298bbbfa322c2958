# Unloading or loading. Reads form, MW and VP of the template that includes it.
title: Moving material out of containers or into them
inputs:
  - {name: volatile, label: Vapour models apply, choices: ["yes", "no"], required: true}
  - {name: X, label: Correction of the vapour pressure for a mixture, unit: "-", range: 0 to 1}
  - {name: container, label: Container, choices: containers, default: drum}
  - {name: fraction, label: Fraction of chemical in the material, unit: kg/kg, range: above 0 to 1, required: true}
  - {name: gallons, label: Volume of a container, unit: gal/container, required: true}
  - {name: rate, label: Containers handled in an hour, unit: containers/h, required: true}
  - {name: amount, label: Chemical moved in a day, unit: kg/site-day, required: true}
  - {name: hours, label: Hours of the activity, unit: h/day, required: true}
  - {name: place, label: Indoors or outdoors, choices: places, default: indoors}
  - {name: days, label: Days of the activity, unit: days/yr, required: true}
calculations:
  - name: model
    label: Model for the release
    type: text
    formula: >-
      IF(form = "solid", "dust from transfer, for a solid",
      IF(volatile = "yes", "AP-42 loading, for a volatile liquid", "none, for a liquid that is not volatile"))
    source: ChemSTEER 3.2, default models
  - include: models/loading-vapor
    when: volatile = "yes"
    with: {MW: MW, VP: VP, X: X, container: container, gallons: gallons, rate: rate}
  - {include: models/vapor-release, as: vapor, when: volatile = "yes", otherwise: 0, with: {G: G, hours: hours}}
  - {include: models/dust, as: dust, when: form = "solid", otherwise: 0, with: {amount: amount}}
  - include: models/worker-exposure
    with:
      {volatile: volatile, X: X, G: G, hours: hours, place: place, air_speed: "INDEX(places[air_speed], MATCH(place, places[key], 0))",
       material: amount / fraction, fraction: fraction, area: AREAsurface, days: days}
