title: Dust inhaled, by the model that the amount calls for
inputs:
  - {name: material, label: Material handled in a day, unit: kg/day, required: true}
  - {name: fraction, label: Fraction of chemical in the material, unit: kg/kg, range: 0 to 1, required: true}
calculations:
  - name: model
    label: Model for dust inhaled
    formula: IF(ROUND(material / Nshifts, 9) > small_volume_limit, "total PNOR", "small volume")
    type: text
    source: OECD 2015, section B.5
    note: The material handled in a shift decides, not the amount of chemical.
    corrected: &per_shift The solid handled in a day is shared among the shifts.
  - include: models/airborne-share
    as: pnor
    when: model = "total PNOR"
    label: Total PNOR
    with: {fraction: fraction, particulate: Cparticulate, hours: TIMEexposure}
    amend:
      result: {result: false}
  - include: models/small-volume
    as: small
    when: model = "small volume"
    label: Small volume
    with: {material: material / Nshifts, fraction: fraction, factor: [Fexposure_low, Fexposure_high], shifts: Nshifts}
    amend:
      result: {result: false, corrected: *per_shift}
  - name: result
    label: Dust inhaled
    formula: IF(model = "total PNOR", pnor, small)
    unit: mg/day
    source: OECD 2015, section B.5
    result: true
