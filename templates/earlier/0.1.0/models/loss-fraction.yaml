title: A fixed fraction is lost
inputs:
  - {name: amount, label: Chemical handled, unit: kg/site-day, required: true}
  - {name: LF, label: Loss fraction, unit: kg/kg, range: 0 to 1, required: true}
calculations:
  - name: result
    label: Daily release
    formula: amount * LF
    unit: kg/site-day
    source: OECD 2015, eq. B-1 and B-2
    result: true
