title: What rounding adds to the annual amount, or takes from it
inputs:
  - {name: annual, label: "Chemical in a year, all sites", unit: kg/yr, range: above 0, required: true}
  - {name: sites, label: Number of sites, unit: sites, range: "1 or more, whole", required: true}
  - {name: days, label: Days, unit: days/yr, range: above 0, required: true}
  - {name: daily, label: Daily amount, unit: kg/site-day, required: true}
calculations:
  - {name: balanced, label: Daily amount that gives the annual amount exactly, formula: annual / (sites * days), unit: kg/site-day}
  - name: gap_percent
    label: Gap in the annual amount from rounding
    formula: ROUND(daily / balanced - 1, 9) * hundred_percent
    unit: "%"
    format: signed
    note: Sites x days x daily amount, against the annual amount.
