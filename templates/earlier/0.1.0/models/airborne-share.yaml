title: A share of the particles in the air (PNOR models)
inputs:
  - {name: fraction, label: Fraction of chemical in the material, unit: kg/kg, range: 0 to 1, required: true}
  - {name: particulate, label: Particulate in the breathing zone, unit: mg/m3, default: Cparticulate}
calculations:
  - {name: Cm, label: Chemical in the air, formula: particulate * fraction, unit: mg/m3, source: "OECD 2015, eq. B-6"}
  - include: models/inhalation
    with: {Cm: Cm}
