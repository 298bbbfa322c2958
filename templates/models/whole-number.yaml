title: A derived number of sites, days or batches
inputs:
  - {name: exact, label: Number before rounding, unit: "-", required: true}
calculations:
  - {name: nudged, label: "Quotient, with the nudge", formula: "ROUND(exact + rounding_nudge, 9)", unit: "-", source: "ChemSTEER 3.2, mass balance"}
  - name: result
    label: Rounded
    formula: MAX(1, IF(MOD(nudged, 2) = 0.5, INT(nudged), ROUND(nudged, 0)))
    unit: "-"
    format: whole
    source: ChemSTEER 3.2, mass balance
    note: 2.39 gives 2, and 2.41 gives 3. A half goes to the even number.
