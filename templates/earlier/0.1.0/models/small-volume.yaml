title: Handling a small volume of solids
inputs:
  - {name: material, label: Material handled in a shift, unit: kg/day, required: true}
  - {name: fraction, label: Fraction of chemical in the material, unit: kg/kg, range: 0 to 1, required: true}
  - {name: factor, label: Dust inhaled for each kg handled, unit: mg/kg, default: [Fexposure_low, Fexposure_high]}
  - {name: shifts, default: Nshifts}
calculations:
  - name: result
    label: Amount inhaled
    formula: material * shifts * fraction * factor
    unit: mg/day
    source: OECD 2015, eq. B-5
    result: true
