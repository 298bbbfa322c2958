title: Waste water saturated with the chemical
inputs:
  - {name: solubility, label: Solubility in water, unit: g/L, required: true}
  - {name: CF, default: saturation_CF}
  - {name: water, label: Water discharged, unit: kg/site-day, required: true}
calculations:
  - name: result
    label: Daily release to water
    formula: solubility * CF * (water / water_density) / g_per_kg
    unit: kg/site-day
    source: ChemSTEER 3.2, water saturation model
    result: true
