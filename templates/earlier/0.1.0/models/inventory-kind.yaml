# One pollutant of one list, for site-inventory.
title: The total of a list
inputs:
  - {name: column, label: The list's column, unit: lb/yr, required: true}
calculations:
  - {name: lb_yr, label: In pounds, when: COUNT(column) > 0, formula: SUM(column), unit: lb/yr, result: true}
  - {include: models/mass-units, with: {pounds: lb_yr}}
  - {name: lacking, label: Sources without it, formula: sources - COUNT(column), unit: "-", format: whole}
