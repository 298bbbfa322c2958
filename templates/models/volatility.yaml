title: Whether a material gives off vapour
inputs:
  - {name: form, label: Physical form, choices: [solid, liquid], required: true}
  - {name: VP, label: Vapour pressure, unit: torr}
  - {name: X, label: Correction of the vapour pressure for a mixture, unit: "-", range: 0 to 1}
calculations:
  - name: volatile
    label: Vapour models apply
    type: text
    formula: IF(AND(form = "liquid", ROUND(N(X) * N(VP), 12) >= volatile_limit), "yes", "no")
    source: ChemSTEER 3.2, default models
    corrected: The corrected vapour pressure, X x VP, decides whether the vapour models apply.
