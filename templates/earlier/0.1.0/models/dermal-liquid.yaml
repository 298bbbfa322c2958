title: Skin contact with a liquid
inputs:
  - {name: fraction, label: Fraction of chemical in the liquid, unit: kg/kg, range: 0 to 1, required: true}
  - {name: area, label: Skin area in contact, unit: cm2, range: above 0, required: true}
  - {name: film, label: Liquid left on the skin, unit: mg/cm2-event, required: true}
  - {name: events, default: Nexp_incident}
calculations:
  - name: result
    label: Amount on the skin
    formula: area * film * fraction * events
    unit: mg/day
    source: OECD 2015, eq. B-8
    result: true
