title: From a daily release to a year's
inputs:
  - {name: daily, label: Daily release, unit: kg/site-day, required: true}
  - {name: days, label: Days of release, unit: days/yr, range: above 0 to 366, note: Needed only for annual totals.}
  - {name: sites, label: Number of sites, unit: sites, range: "1 or more, whole", default: 1, override: false}
calculations:
  - name: annual
    label: Annual release, all sites
    formula: daily * days * sites
    unit: kg/yr
    source: OECD 2015, section 4
