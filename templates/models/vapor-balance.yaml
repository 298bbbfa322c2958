title: Vapour against the liquid that it comes from
inputs:
  - {name: vapor, label: Daily release to air, unit: kg/site-day, required: true}
  - {name: held, label: Chemical that can evaporate, unit: kg/site-day, required: true}
calculations:
  - name: balanced
    label: "Vapour, at most the chemical that is there"
    formula: MIN(vapor, held)
    unit: kg/site-day
    cases: true
    note: The vapour models do not know how much liquid there is. Their figure is kept, and this one stands beside it.
  - {name: excess, label: Vapour beyond that, formula: vapor - balanced, unit: kg/site-day}
checks:
  - name: check
    label: No more evaporates than is there
    fail_when: MAX(excess_typical, excess_worst) > 0
    message: more evaporates than the step holds. The model's figure is kept, and the balanced one stands beside it. Look at X and the hours
