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
    note: Use the weight fraction of the chemical, for lack of its mole fraction.
