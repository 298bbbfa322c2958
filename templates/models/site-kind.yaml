# One pollutant of one list, for site-inventory.
title: The totals of a list
inputs:
  - {name: size, label: A pattern that finds the pollutant among the marks, type: text}
  - {name: annual, label: The list's annual column, unit: lb/yr, required: true}
  - {name: hourly, label: Its hourly column, unit: lb/h, required: true}
  - {name: marks, label: Its column of estimated sizes, type: text}
calculations:
  - include: models/inventory-kind
    with: {column: annual}
    amend: {lacking: {folded: true}, kg_yr: {folded: true}}
  - {name: lb_hr, label: Maximum hourly, when: "AND(sources > 0, hourly_sources = sources)", formula: SUM(hourly), unit: lb/h}
  - {name: estimated_lb_yr, label: Estimated, formula: 'SUMIF(marks, size, annual)', unit: lb/yr}
