# For a row that has fastest_mile and threshold_velocity.
title: What one wind event lifts from a surface
inputs:
  - {name: friction, label: Friction velocity over fastest mile, unit: "-", required: true}
calculations:
  - {name: friction_velocity, label: Friction velocity, formula: friction * fastest_mile, unit: m/s, source: AP-42 section 13.2.5}
  - name: excess_velocity
    label: Excess over the threshold
    formula: IF(ROUND(friction_velocity - threshold_velocity, 9) > 0, friction_velocity - threshold_velocity, 0)
    unit: m/s
    note: Nothing erodes at or below the threshold.
  - name: potential
    label: Erosion potential
    formula: erosion_quadratic * excess_velocity ^ 2 + erosion_linear * excess_velocity
    unit: g/m2-event
    source: AP-42 section 13.2.5, from a secondary source
