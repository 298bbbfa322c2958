title: Particles, limited by another substance's exposure limit
inputs:
  - {name: PEL, label: Exposure limit of the other substance, unit: mg/m3, required: true}
  - {name: Ypel, label: Fraction of that substance in the material, unit: kg/kg, range: above 0 to 1, required: true}
calculations:
  - {name: particulate, label: Particulate at that limit, formula: PEL / Ypel, unit: mg/m3, source: ChemSTEER 3.2}
  - include: models/airborne-share
    with: {particulate: particulate}
