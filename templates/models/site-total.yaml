# One pollutant of the whole site, for site-inventory.
title: The totals of a site
inputs:
  - {name: annual, label: The lists' annual totals, unit: lb/yr, required: true}
  - {name: hourly, label: Their hourly totals, unit: lb/h, required: true}
  - {name: estimates, label: Their estimated parts, unit: lb/yr, required: true}
  - {name: lacking, label: Their sources without a figure, unit: "-", required: true}
calculations:
  - {include: models/inventory-total, with: {column: annual, gaps: lacking}}
  - {name: lb_hr, label: Maximum hourly, when: sources_without_hourly = 0, formula: SUM(hourly), unit: lb/h}
  - name: estimated_percent
    label: Share estimated
    when: lb_yr > 0
    otherwise: 0
    formula: SUM(estimates) / lb_yr * hundred_percent
    unit: "%"
