title: The margin that an exposure leaves, and the protection that it would need
inputs:
  - {name: POD, label: Point of departure, unit: mg/kg-day, range: above 0}
  - {name: dose, label: Acute potential dose rate, unit: mg/kg-day}
  - {name: target, default: target_margin}
  - {name: excess, label: "Exposure over its limit, or 0 if it has none", unit: "-"}
calculations:
  - {name: margin, label: Margin of exposure, when: "AND(ISNUMBER(POD), N(dose) > 0)", formula: POD / dose, unit: "-"}
  - name: protection
    label: Protection factor needed
    when: OR(ISNUMBER(margin), excess > 0)
    formula: MAX(1, IF(ISNUMBER(margin), target / margin, 0), excess)
    unit: "-"
    note: By how much the exposure must fall to meet the limit and to leave the margin wanted. 1 means that it does already.
