title: Skin contact with a solid
inputs:
  - {name: fraction, label: Fraction of chemical in the solid, unit: kg/kg, range: 0 to 1, required: true}
  - {name: contact, default: Qsolid_skin}
  - {name: events, default: Nexp_incident}
calculations:
  - name: result
    label: Amount on the skin
    formula: contact * fraction * events
    unit: mg/day
    source: OECD 2015, eq. B-8 and Table B-7
    result: true
