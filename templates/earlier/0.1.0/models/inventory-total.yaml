# One pollutant of the whole site, for site-inventory.
title: The total of a site
inputs:
  - {name: column, label: The totals of the lists, unit: lb/yr, required: true}
  - {name: gaps, label: Their sources without a figure, unit: "-", required: true}
calculations:
  - {name: lb_yr, label: In pounds, when: COUNT(column) > 0, formula: SUM(column), unit: lb/yr, result: true}
  - {include: models/mass-units, with: {pounds: lb_yr}}
  - name: coverage
    label: The total
    type: text
    formula: 'IF(SUM(gaps) = 0, "covers every source", "incomplete: lacks " & SUM(gaps) & " of " & total_sources & " sources")'
