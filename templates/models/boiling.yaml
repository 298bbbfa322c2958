title: A liquid that boils
inputs:
  - {name: VP, label: Vapour pressure, unit: torr, required: true}
  - {name: X, label: Correction of the vapour pressure for a mixture, unit: "-", range: 0 to 1, required: true}
rules:
  - name: boiling_rule
    label: The liquid does not boil
    fail_when: ROUND(X * VP, 9) >= torr_per_atm * standard_pressure
    message: the liquid boils, because X x VP is 760 torr or more, and no model here covers a gas. Give VP in torr, at the temperature of use
    at: VP
    corrected: A liquid that boils is an error.
