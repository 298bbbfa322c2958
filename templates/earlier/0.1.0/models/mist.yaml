title: A coating's mist
inputs:
  - {name: in_mist, label: Fraction of chemical in the mist, unit: kg/kg, range: 0 to 1, required: true}
  - {name: solids, default: Fmist_solids}
calculations:
  - {name: Ys, label: Fraction of chemical in the solids, formula: "MIN(1, in_mist / solids)", unit: kg/kg, source: ChemSTEER 3.2}
  - include: models/airborne-share
    with: {fraction: Ys}
