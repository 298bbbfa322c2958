title: The margin that an exposure leaves, and the protection that it would need
inputs:
  - {name: POD, label: Point of departure, unit: mg/kg-day, range: above 0}
  - {name: dose, label: Acute potential dose rate, unit: mg/kg-day}
  - {name: target, default: target_margin}
  - {name: limit_margin, label: Exposure limit over the exposure, unit: "-"}
calculations:
  - {name: margin, label: Margin of exposure, when: "AND(ISNUMBER(POD), N(dose) > 0)", formula: POD / dose, unit: "-"}
  - name: protection
    label: Protection factor needed
    when: N(margin) + N(limit_margin) > 0
    formula: MAX(1, IF(N(margin) > 0, target / margin, 0), IF(N(limit_margin) > 0, 1 / N(limit_margin), 0))
    unit: "-"
    note: By how much the exposure must fall to meet the limit and to leave the margin wanted. 1 means that it does already.
