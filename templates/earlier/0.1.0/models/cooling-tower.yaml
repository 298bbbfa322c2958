title: Loss from a cooling tower
inputs:
  - {name: flow, label: Water recirculated, default: cooling_flow}
  - {name: density, label: Density of the water, default: cooling_density}
  - {name: fraction, label: Fraction of chemical in the water, default: cooling_fraction}
calculations:
  - name: recirculated
    label: Chemical recirculated
    formula: flow * minutes_per_hour * hours_per_day * density * fraction
    unit: kg/site-day
    source: ChemSTEER 3.2, cooling tower models
  - include: models/loss-fraction
    with: {amount: recirculated}
    amend:
      result: {source: "ChemSTEER 3.2, cooling tower models"}
  - include: models/annual
    with: {daily: result}
    amend:
      days: {default: cooling_days, note: ""}
