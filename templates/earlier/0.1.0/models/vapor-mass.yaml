title: From ppm to mg/m3
inputs:
  - {name: Cv, label: Concentration by volume, unit: ppm, range: 0 to 1000000}
  - {name: MW, label: Molecular weight, unit: g/mol, range: above 0}
calculations:
  - {name: Cm, label: Concentration by mass, formula: Cv * MW / molar_volume * ppm_to_mg_m3, unit: mg/m3, source: ChemSTEER 3.2}
