title: Discharge from electroplating
inputs:
  - {name: gallons, label: Liquid discharged on a day of release, unit: gal/site-day, required: true}
  - {name: fraction, label: Fraction of chemical in it, unit: kg/kg, range: 0 to 1, required: true}
  - {name: density, default: plating_density}
calculations:
  - name: result
    label: Daily release to water and solid waste
    formula: gallons * plating_L_per_gal * fraction * density
    unit: kg/site-day
    source: ChemSTEER 3.2, electroplating models
    result: true
