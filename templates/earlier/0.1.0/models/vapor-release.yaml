title: From a rate of vapour to a day's release
inputs:
  - {name: G, label: Vapour generated, unit: g/s, required: true}
  - {name: hours, label: Hours of the activity, unit: h/day, range: above 0 to 24, required: true}
calculations:
  - name: result
    label: Daily release to air
    formula: G * seconds_per_hour * hours / g_per_kg
    unit: kg/site-day
    source: ChemSTEER 3.2
    result: true
