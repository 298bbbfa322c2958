title: Pounds a year in other units
inputs:
  - {name: pounds, label: Emission, unit: lb/yr, required: true}
calculations:
  - {name: ton_yr, label: In tons, formula: pounds / lb_per_ton, unit: ton/yr}
  - {name: kg_yr, label: In kilograms, formula: pounds * kg_per_lb, unit: kg/yr}
