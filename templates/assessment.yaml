title: Assessment of a chemical
version: 1
description: Releases and worker exposures of one chemical through linked operations, from ChemSTEER's models and generic scenarios.
documents:
  - The model, default and scenario tables of EPA's ChemSTEER 3.2. They were not checked against a running ChemSTEER.
  - OECD (2015), Emission Scenario Document on the Use of Textile Dyes, Appendix B.
headline: [total_release_annual, most_to_air, most_to_water, most_to_land, highest_inhaled, highest_skin, highest_ladd, total_workers]

sections:
  - title: The chemical
    inputs:
      - name: Qchem_yr
        label: Volume of the chemical in a year
        unit: kg/yr
        range: above 0
        required: true
        first: true
        default: IF(N(Qmade) + N(Qimported) > 0, N(Qmade) + N(Qimported), "n/a")
        override: false
        headings: [production volume, annual volume, annual amount, PV]
        note: Enter it, or its two parts.
      - {name: VP, label: Vapour pressure, unit: torr, first: true, headings: [vapor pressure], note: Needed for a liquid's default models.}
      - {name: MW, label: Molecular weight, unit: g/mol, range: above 0, first: true, headings: [molar mass, mol wt], note: Needed for the vapour models.}
      - {name: Qmade, label: Volume that is made, unit: kg/yr, headings: [domestic volume, manufactured volume]}
      - {name: Qimported, label: Volume that is imported, unit: kg/yr, headings: [import volume, imported volume]}
      - {name: density, label: Density, default: RHOform, override: false, note: "Every material takes it, unless the sheet Parameters gives another."}
      - {name: solubility, label: Solubility in water, unit: g/L, note: Needed for the water saturation model.}
      - {name: property_temperature, label: Temperature of these properties, unit: degC, range: -273 to 3000, note: For the record. No model reads it.}
      - {name: melting_point, label: Melting point, unit: degC, range: -273 to 4000, note: For the record.}
      - {name: boiling_point, label: Boiling point, unit: degC, range: -273 to 6000, note: For the record.}
      - {name: chemical_use, label: What it is used for, type: text}
    rules:
      - name: volume_rule
        label: The volume agrees with its parts
        fail_when: >-
          IF(COUNT(Qmade, Qimported) = 2, ABS(ROUND((N(Qmade) + N(Qimported)) / Qchem_yr - 1, 9)) > 0,
          N(Qmade) + N(Qimported) > Qchem_yr)
        message: Qmade and Qimported do not add up to Qchem_yr. Clear or correct one of the three
        at: Qchem_yr
    calculations:
      - {name: production_volume, label: Volume that is assessed, formula: Qchem_yr, unit: kg/yr}
      - {name: imported_volume, label: Imported, formula: "IF(ISNUMBER(Qimported), Qimported, IF(ISNUMBER(Qmade), Qchem_yr - Qmade, 0))", unit: kg/yr}
      - {name: made_volume, label: Made, formula: Qchem_yr - imported_volume, unit: kg/yr}

  - title: Limits to compare with (optional)
    inputs:
      - {name: exposure_limit, label: "Exposure limit, as the mean of a shift", unit: mg/m3, range: above 0, headings: [OEL, occupational exposure limit]}
      - name: POD
        label: Point of departure
        unit: mg/kg-day
        range: above 0
        headings: [NOAEL]
        note: "It is set against the acute dose (APDR), with all of the chemical absorbed."
      - {name: POD_skin, label: Point of departure for skin contact, unit: mg/kg-day, range: above 0, default: POD, override: false}
      - {name: target_margin, default: target_margin, when: "COUNT(POD, POD_skin) > 0"}

  - include: models/assessment/operations
  - include: models/assessment/activities
  - include: models/assessment/releases
  - include: models/assessment/exposures
  - include: models/assessment/parameters
  - include: models/assessment/media
  - include: models/assessment/lines
  - include: models/assessment/report

  - title: The whole life cycle
    rules:
      - name: activities_rule
        label: There is something to assess
        fail_when: activities_rows = 0
        message: no activity is listed. Add operations, and give each a scenario's activities or your own
    calculations:
      - {name: total_release_annual, label: "All releases, all sites", formula: "SUM(by_medium[annual])", unit: kg/yr, result: true, note: What is destroyed counts too.}
      - name: total_release_balanced
        label: The same, with each operation in balance
        formula: SUM(operations[released_balanced])
        unit: kg/yr
        note: Without the gaps from rounding, with no more vapour than there is liquid, and with no operation above its volume.
      - {name: most_to_air, label: The most that could reach air, formula: "SUM(by_medium[air])", unit: kg/yr, result: true}
      - {name: most_to_water, label: The most that could reach water, formula: "SUM(by_medium[water])", unit: kg/yr, result: true}
      - {name: most_to_land, label: The most that could reach land, formula: "SUM(by_medium[land])", unit: kg/yr, result: true}
      - {name: only_air, label: Air, formula: 'SUMIF(by_medium[medium], "air", by_medium[annual])', unit: kg/yr}
      - {name: only_water, label: Water, formula: 'SUMIF(by_medium[medium], "water", by_medium[annual])', unit: kg/yr}
      - {name: only_incineration, label: Incineration, formula: 'SUMIF(by_medium[medium], "incineration", by_medium[annual])', unit: kg/yr}
      - {name: only_land, label: Land, formula: 'SUMIF(by_medium[medium], "land", by_medium[annual])', unit: kg/yr}
      - {name: undecided, label: One of several media, formula: 'SUMIF(by_medium[group], "several", by_medium[annual])', unit: kg/yr}
      - {name: elsewhere, label: "Deep wells, destroyed or other", formula: 'SUMIF(by_medium[group], "elsewhere", by_medium[annual])', unit: kg/yr}
      - {name: released_percent, label: Share of the volume that is released, formula: total_release_annual / production_volume * hundred_percent, unit: "%"}
      - name: unreleased
        label: Left in products, or not assessed
        formula: MAX(0, production_volume - total_release_annual)
        unit: kg/yr
        result: true
      - name: excess_release
        label: Released beyond the volume
        formula: MAX(0, total_release_annual - production_volume)
        unit: kg/yr
        note: "As in ChemSTEER, what is lost upstream is not taken from the next operation's volume."
      - {name: total_workers, label: "Workers, all sites", formula: "SUM(operations[all_workers])", unit: workers, format: whole, result: true}
      - {name: highest_inhaled, label: Highest amount inhaled, formula: "MAX(activities[inhaled])", unit: mg/day, result: true}
      - {name: highest_skin, label: Highest amount on the skin, formula: "MAX(activities[skin])", unit: mg/day, result: true}
      - {name: highest_ladd, label: "Highest lifetime dose, by one route", formula: "MAX(activities[inhaled_ladd], activities[skin_ladd])", unit: mg/kg-day}
      - name: protection_needed
        label: Highest protection factor needed
        when: COUNT(exposure_limit, POD, POD_skin) > 0
        formula: MAX(1, activities[inhaled_protection], activities[skin_protection])
        unit: "-"
    checks:
      - name: balance_check
        label: Releases stay within the volume
        fail_when: ROUND(MAX(total_release_annual_typical, total_release_annual_worst) / production_volume, 9) > 1
        message: more is released over the life cycle than is made and imported. See the balanced figures
      - name: margin_check
        label: Exposures stay within the limits given
        fail_when: ROUND(MAX(N(protection_needed_typical), N(protection_needed_worst)), 9) > 1
        message: an exposure passes the limit, or leaves less than the margin wanted. The sheet Exposures has the protection that each needs

  - include: models/ambient-air
  - include: models/dose-factors
  - title: Shifts
    inputs:
      - {name: Nshifts, default: Nshifts, note: A day's solid is shared among the shifts.}

summary:
  - title: Releases and exposures
    note: The sheet Report has each operation. Exposures are without protective equipment.
    show: [total_release_annual, most_to_air, most_to_water, most_to_land, highest_inhaled, highest_skin, protection_needed, total_workers]
  - &fate
    title: Where the mass goes
    note: Other includes deep wells. What is not released is left in products, or its sources are not assessed.
    columns: [Over the life cycle, Typical (kg/yr), Worst (kg/yr)]
    rows:
      - [Air, only_air]
      - [Water, only_water]
      - [Incineration, only_incineration]
      - [Land, only_land]
      - [One of several, undecided]
      - [Destroyed or other, elsewhere]
      - [Not released, unreleased]
    chart: {title: Where the mass goes, unit: kg/yr, columns: [2, 3]}

results:
  - title: Mass balance of the life cycle
    show: [made_volume, imported_volume, production_volume, total_release_annual, total_release_balanced, released_percent, unreleased, excess_release]
  - *fate
  - title: Releases by medium, all sites
    note: A release to "water or land" goes wholly to one of the two, and which is not known. It is neither split nor added to them.
    table: by_medium
    columns: [medium, annual]
  - title: The most that could reach each medium
    note: Each counts in full every release that may go there, so these must not be added up.
    show: [most_to_air, most_to_water, most_to_land]
