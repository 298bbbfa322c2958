title: A vapour's concentration, capped at saturation
inputs:
  - {name: uncapped, label: Concentration before the cap, unit: ppm, required: true}
  - include: models/volatile
calculations:
  - name: saturated
    label: Concentration at saturation
    formula: million_ppm * X * (VP / torr_per_atm) / standard_pressure
    unit: ppm
    source: ChemSTEER 3.2
  - {name: Cv, label: Concentration by volume, formula: "MIN(uncapped, saturated)", unit: ppm, source: ChemSTEER 3.2}
  - include: models/vapor-mass
    with: {Cv: Cv, MW: MW}
