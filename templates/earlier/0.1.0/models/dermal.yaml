title: Skin contact, by the model that the physical form calls for
inputs:
  - {name: form, label: Physical form, choices: [solid, liquid], required: true}
  - {name: fraction, label: Fraction of chemical in the material, unit: kg/kg, range: 0 to 1, required: true}
  - {name: area, default: AREAsurface}
calculations:
  - include: models/dermal-liquid
    as: liquid
    when: form = "liquid"
    label: Liquid
    with: {fraction: fraction, area: area, film: [Qliquid_skin_low, Qliquid_skin_high], events: Nexp_incident}
    amend:
      result: {result: false}
  - include: models/dermal-solid
    as: solid
    when: form = "solid"
    label: Solid
    with: {fraction: fraction, contact: Qsolid_skin, events: Nexp_incident}
    amend:
      result: {result: false}
  - name: result
    label: Amount on the skin
    formula: IF(form = "liquid", liquid, solid)
    unit: mg/day
    source: OECD 2015, Table B-7
    result: true
