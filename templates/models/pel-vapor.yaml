title: Vapour, limited by another substance's exposure limit
inputs:
  - {name: fraction, label: Fraction of chemical in the liquid, unit: kg/kg, range: 0 to 1, required: true}
  - {name: PEL, label: Exposure limit of the other substance, unit: ppm, range: 0 to 1000000, required: true}
  - {name: Ypel, label: Fraction of that substance in the liquid, unit: kg/kg, range: above 0 to 1, required: true}
  - {name: MWpel, label: Molecular weight of that substance, unit: g/mol, range: above 0, required: true}
  - {name: VPpel, label: Vapour pressure of that substance, unit: torr, range: above 0, required: true}
calculations:
  - name: scaled
    label: Concentration at that limit
    formula: PEL * (VP * fraction / MW) / (VPpel * Ypel / MWpel)
    unit: ppm
    source: ChemSTEER 3.2, PEL-limiting model for vapours
  - include: models/saturated-air
    with: {uncapped: scaled}
    amend:
      X: {corrected: "X defaults to 1, as in ChemSTEER, and not to the weight fraction."}
  - include: models/inhalation
    with: {Cm: Cm}
