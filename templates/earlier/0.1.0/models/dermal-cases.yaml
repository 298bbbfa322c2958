title: Cases in which skin contact is not quantified
inputs:
  - {name: pH, label: pH of the material, unit: pH, range: -2 to 16, source: "OECD 2015, Table B-8"}
  - {name: temperature, label: Temperature of the material, unit: degC, range: -273 to 3000, source: "OECD 2015, Table B-8"}
  - name: dermal_case
    label: Special form of the material
    choices: [none, cast solid, dry surface coating, gas or vapor]
    default: none
    source: OECD 2015, Table B-8
calculations:
  - name: dermal_assessment
    label: Skin contact is
    type: text
    source: OECD 2015, Table B-8
    formula: >-
      IF(IF(ISNUMBER(pH), OR(pH < corrosive_pH_low, pH > corrosive_pH_high), FALSE), "negligible: corrosive",
      IF(IF(ISNUMBER(temperature), temperature > hot_material_limit, FALSE), "negligible: too hot to touch",
      IF(dermal_case = "none", "quantified", "not quantifiable: " & dermal_case)))
checks:
  - name: dermal_check
    label: The dermal models apply
    fail_when: dermal_assessment <> "quantified"
    message: Table B-8 treats this material qualitatively. Report that finding in place of the dermal figures
    source: OECD 2015, Table B-8
