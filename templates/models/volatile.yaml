title: A volatile chemical
inputs:
  - {name: MW, label: Molecular weight, unit: g/mol, range: above 0, required: true}
  - {name: VP, label: Vapour pressure, unit: torr, required: true}
  - name: X
    label: Correction of the vapour pressure for a mixture
    unit: "-"
    range: 0 to 1
    default: 1
    override: false
    note: ChemSTEER's default is 1. To refine it, enter the chemical's mole fraction, or its weight fraction.
