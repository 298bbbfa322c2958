title: Assessment of an operation
version: 1
description: Releases and worker exposures of one manufacturing, processing or use operation, from ChemSTEER's default models.
documents:
  - OECD (2015), Emission Scenario Document on the Use of Textile Dyes, Appendix B.
  - The model and default tables of EPA's ChemSTEER 3.2. They were not checked against a running ChemSTEER.
headline:
  [total_release_annual, unloading_vapor, unloading_dust_emitted, container_residue, container_vapor, sampling_vapor,
   equipment_residue, equipment_vapor, process_release, loading_vapor, loading_dust_emitted,
   unloading_inhalation, unloading_dermal, container_inhalation, container_dermal, sampling_inhalation, sampling_dermal,
   equipment_inhalation, equipment_dermal, loading_inhalation, loading_dermal]

sections:
  - title: The chemical
    sheet: Mass balance
    inputs:
      - {name: Qchem_yr, label: "Chemical in a year, all sites", unit: kg/yr, range: above 0, required: true}
      - {name: form, label: Physical form of the material, choices: [liquid, solid], required: true}
      - {name: Fchem, label: Fraction of chemical in the material, unit: kg/kg, range: above 0 to 1, default: 1, override: false}
      - {name: VP, label: Vapour pressure, unit: torr, when: form = "liquid", required: true}
      - {name: MW, label: Molecular weight, unit: g/mol, range: above 0, when: volatile = "yes", required: true}
      - {name: RHOform, label: Density of the material, default: RHOform}
      - name: X
        label: Correction of the vapour pressure for a mixture
        unit: "-"
        range: 0 to 1
        default: Fchem
        note: The default is the weight fraction. It also serves for the product that is loaded.
    calculations:
      - name: volatile
        label: Vapour models apply
        type: text
        formula: IF(AND(form = "liquid", N(VP) >= volatile_limit), "yes", "no")
        source: ChemSTEER 3.2, default models
    checks:
      - name: volatile_solid_check
        label: No vapour is left out
        fail_when: AND(form = "solid", N(VP) >= volatile_limit)
        message: this solid is volatile, and the default models for solids do not cover its vapour

  - title: Mass balance
    sheet: Mass balance
    inputs:
      - {name: Nsites, label: Number of sites, unit: sites, range: "1 or more, whole", note: "Give any two of sites, days and daily rate."}
      - {name: operating_days, label: Days of operation, unit: days/yr, range: "1 to 366, whole"}
      - {name: daily_rate, label: Daily use of the chemical, unit: kg/site-day, range: above 0}
      - {name: process_type, label: The process is, choices: [continuous, batch], default: continuous, source: "OECD 2015, Table B-4"}
      - {name: Qchem_batch, label: Chemical in one batch, unit: kg/batch, range: above 0, when: process_type = "batch", required: true}
    rules:
      - name: two_of_three_rule
        label: The mass balance can be solved
        fail_when: COUNT(Nsites, operating_days, daily_rate) < 2
        message: give at least two of Nsites, operating_days and daily_rate
        at: Nsites
      - name: agreement_rule
        label: Sites, days and rate agree
        fail_when: ROUND(ABS(Nsites * operating_days * daily_rate / Qchem_yr - 1), 9) > balance_tolerance
        message: Nsites x operating_days x daily_rate differs from Qchem_yr. Clear one of the three
        at: daily_rate
    calculations:
      - name: Nsites_used
        label: Number of sites
        formula: IF(ISNUMBER(Nsites), Nsites, MAX(1, ROUNDUP(ROUND(Qchem_yr / (operating_days * daily_rate), 9), 0)))
        unit: sites
        format: whole
        note: Rounded up, so that none of the chemical is left out.
        result: true
      - name: TIMEoperating_days
        label: Days of operation
        formula: IF(ISNUMBER(operating_days), operating_days, MAX(1, ROUND(ROUND(Qchem_yr / (Nsites * daily_rate), 9), 0)))
        unit: days/yr
        format: whole
        note: Rounded to the nearest non-zero number.
        result: true
      - name: Qchem_site_day
        label: Daily use of the chemical
        formula: IF(ISNUMBER(daily_rate), daily_rate, Qchem_yr / (Nsites * operating_days))
        unit: kg/site-day
        result: true
      - name: Qchem_equipment
        label: Chemical in the equipment on a working day
        formula: IF(process_type = "batch", MAX(Qchem_site_day, Qchem_batch * one_batch_per_day), Qchem_site_day)
        unit: kg/site-day
        source: OECD 2015, Table B-4
        note: One batch if there is less than one a day, and else the daily use.
      - name: process_days
        label: Days on which the equipment is emptied
        formula: MAX(1, ROUNDUP(ROUND(TIMEoperating_days * Qchem_site_day / Qchem_equipment, 9), 0))
        unit: days/yr
        format: whole
        source: OECD 2015, Table B-4
    checks:
      - name: days_check
        label: No more days than a year has
        fail_when: TIMEoperating_days > days_per_year
        message: the days of operation exceed a year. Raise the sites or the daily rate
      - name: rounding_check
        label: Rounding keeps the annual amount
        fail_when: ROUND(ABS(Nsites_used * TIMEoperating_days * Qchem_site_day / Qchem_yr - 1), 9) > balance_tolerance
        message: whole sites and days do not give the annual amount. Enter Nsites and operating_days instead

  - title: Activities
    inputs:
      - {name: unloading, label: Unloading containers, choices: ["yes", "no"], default: "yes"}
      - {name: container_cleaning, label: Cleaning containers, choices: ["yes", "no"], default: "yes"}
      - {name: sampling, label: Sampling, choices: ["yes", "no"], default: "no"}
      - {name: equipment_cleaning, label: Cleaning equipment, choices: ["yes", "no"], default: "no"}
      - {name: process_loss, label: A loss from the process, choices: ["yes", "no"], default: "no"}
      - {name: loading, label: Loading the product, choices: ["yes", "no"], default: "no"}

  - title: Containers received
    sheet: Mass balance
    when: OR(unloading = "yes", container_cleaning = "yes")
    calculations:
      - include: models/container-flow
        as: received
        with: {fraction: Fchem, density: RHOform, daily: Qchem_site_day, operating: TIMEoperating_days}
        amend:
          container: {name: container}

  - title: Unloading containers
    sheet: Activities
    when: unloading = "yes"
    calculations:
      - include: models/transfer-activity
        as: unloading
        with:
          {container: container, fraction: Fchem, gallons: received_gallons, rate: received_rate, amount: received_amount,
           hours: received_hours, place: received_place, days: received_days}

  - title: Cleaning containers
    sheet: Activities
    when: container_cleaning = "yes"
    inputs:
      - {name: drum_emptying, label: A drum is, choices: [pumped, poured], default: pumped}
      - {name: container_medium, label: The residue goes to, choices: release_media, default: "water, incineration or land"}
      - name: container_opening
        label: Diameter of the opening
        default: INDEX(containers[opening], MATCH(container, containers[key], 0))
        unit: cm
        range: above 0
        source: ChemSTEER 3.2 defaults
      - name: container_air_speed
        label: Air speed
        default: INDEX(places[air_speed], MATCH(received_place, places[key], 0))
        unit: ft/min
        range: above 0
        source: ChemSTEER 3.2 defaults
      - {name: container_hours, label: Hours of cleaning, default: received_hours, unit: h/day, range: above 0 to 24}
    calculations:
      - name: container_model
        label: Model for the residue
        type: text
        source: OECD 2015, Table B-1
        formula: >-
          IF(form = "solid", "solids", SUBSTITUTE(INDEX(containers[residue_model], MATCH(container, containers[key], 0)),
          "pumped", drum_emptying))
      - include: models/container-residue
        as: container_residue
        with: {model: container_model, amount: received_amount}
      - include: models/penetration
        as: container_indoor
        when: AND(volatile = "yes", received_place = "indoors")
        with: {MW: MW, VP: VP, X: X, diameter: container_opening, air_speed: container_air_speed}
      - include: models/mass-transfer
        as: container_outdoor
        when: AND(volatile = "yes", received_place <> "indoors")
        with: {MW: MW, VP: VP, X: X, diameter: container_opening, air_speed: container_air_speed}
      - {name: container_G, label: Vapour generated, formula: N(container_indoor_G) + N(container_outdoor_G), unit: g/s, note: Indoors by penetration; outdoors by mass transfer.}
      - {include: models/vapor-release, as: container_vapor, with: {G: container_G, hours: container_hours}}
      - include: models/activity-exposure
        as: container
        with:
          {G: container_G, hours: container_hours, place: received_place, material: container_residue / Fchem, fraction: Fchem,
           area: AREAsurface, days: received_days}

  - title: Sampling
    sheet: Activities
    when: sampling = "yes"
    inputs:
      - {name: sampling_hours, default: sampling_hours}
      - {name: sampling_days, label: Days of sampling, default: process_days, unit: days/yr, range: "1 to 366, whole"}
      - {name: AREAone_hand, default: AREAone_hand}
      - name: sampling_material
        label: Solid handled in sampling
        default: MIN(Qchem_equipment / Fchem, small_volume_limit)
        unit: kg/day
        source: OECD 2015, Table B-6
        note: Sampling always takes the small volume model, so the default stops at that model's limit.
    rules:
      - name: sampling_rule
        label: A sample is a small volume
        fail_when: ROUND(sampling_material, 9) > small_volume_limit
        message: sampling_material is more than the small volume model covers
        at: sampling_material
    calculations:
      - include: models/penetration
        as: sampling
        when: volatile = "yes"
        with: {MW: MW, VP: VP, X: X}
        amend:
          diameter: {default: [sampling_d_typical, sampling_d_worst]}
      - {include: models/vapor-release, as: sampling_vapor, when: volatile = "yes", otherwise: 0, with: {G: sampling_G, hours: sampling_hours}}
      - include: models/activity-exposure
        as: sampling
        with:
          {G: sampling_G, hours: sampling_hours, place: '"indoors"', material: sampling_material, fraction: Fchem,
           area: AREAone_hand, days: sampling_days}

  - title: Cleaning equipment
    sheet: Activities
    when: equipment_cleaning = "yes"
    inputs:
      - {name: equipment, label: Equipment, choices: vessels, default: multiple vessels, source: "OECD 2015, Table B-3"}
      - {name: equipment_medium, label: The residue goes to, choices: release_media, default: "water, incineration or land"}
      - {name: equipment_amount, label: Chemical in the equipment, default: Qchem_equipment, unit: kg/site-day, source: "OECD 2015, Table B-4"}
      - {name: equipment_days, label: Days of cleaning, default: process_days, unit: days/yr, range: "1 to 366, whole", source: "OECD 2015, Table B-4"}
      - name: equipment_hours
        label: Hours of cleaning
        default: INDEX(vessels[hours], MATCH(equipment, vessels[key], 0))
        unit: h/day
        range: above 0 to 24
        source: ChemSTEER 3.2 defaults
    calculations:
      - {include: models/vessel-residue, as: equipment_liquid, label: Liquid, when: form = "liquid", with: {equipment: equipment, amount: equipment_amount}, amend: {result: {result: false}}}
      - include: models/loss-fraction
        as: equipment_solid
        label: Solid
        when: form = "solid"
        with: {amount: equipment_amount}
        amend:
          LF: {default: LFsolid_equipment}
          result: {result: false}
      - {name: equipment_residue, label: Residue released, formula: 'IF(form = "liquid", equipment_liquid, equipment_solid)', unit: kg/site-day, result: true}
      - include: models/mass-transfer
        as: equipment
        when: volatile = "yes"
        with: {MW: MW, VP: VP, X: X}
        amend:
          diameter: {default: vessel_d}
      - {include: models/vapor-release, as: equipment_vapor, when: volatile = "yes", otherwise: 0, with: {G: equipment_G, hours: equipment_hours}, amend: {result: {cases: true}}}
      - include: models/activity-exposure
        as: equipment
        with:
          {G: equipment_G, hours: equipment_hours, place: '"outdoors"', material: equipment_residue / Fchem, fraction: Fchem,
           area: AREAsurface, days: equipment_days}
        amend:
          inhalation: {note: "A liquid takes the models of container cleaning, outdoors like its vapour model."}

  - title: A loss from the process
    sheet: Activities
    when: process_loss = "yes"
    inputs:
      - {name: process_medium, label: The loss goes to, choices: release_media, default: "air, water, incineration or land"}
    calculations:
      - include: models/loss-fraction
        as: process_release
        with: {amount: Qchem_equipment}
        amend:
          LF: {name: Fprocess_loss}
          result: {cases: true, source: "ChemSTEER 3.2, user-defined loss rate model"}

  - title: Loading the product
    sheet: Activities
    when: loading = "yes"
    inputs:
      - {name: Fproduct, label: Fraction of chemical in the product, default: Fchem, unit: kg/kg, range: above 0 to 1, override: false, note: The product has the form of the material received.}
      - {name: RHOproduct, label: Density of the product, default: RHOform, unit: kg/L, range: above 0, override: false}
    calculations:
      - include: models/container-flow
        as: product
        label: Product
        with: {fraction: Fproduct, density: RHOproduct, daily: Qchem_site_day, operating: TIMEoperating_days}
      - include: models/transfer-activity
        as: loading
        with:
          {container: product_container, fraction: Fproduct, gallons: product_gallons, rate: product_rate, amount: product_amount,
           hours: product_hours, place: product_place, days: product_days}

  - title: Releases by source
    table: releases
    sheet: By source
    rows:
      - {source: "Unloading, vapour", daily: unloading_vapor, days: received_days, medium: '"air"'}
      - {source: "Unloading, dust emitted", daily: unloading_dust_emitted, days: received_days, medium: unloading_dust_emitted_medium}
      - {source: "Unloading, dust removed", daily: unloading_dust_removed, days: received_days, medium: unloading_dust_removed_medium}
      - {source: Container residue, daily: container_residue, days: received_days, medium: container_medium}
      - {source: "Container cleaning, vapour", daily: container_vapor, days: received_days, medium: '"air"'}
      - {source: "Sampling, vapour", daily: sampling_vapor, days: sampling_days, medium: '"air"'}
      - {source: Equipment residue, daily: equipment_residue, days: equipment_days, medium: equipment_medium}
      - {source: "Equipment cleaning, vapour", daily: equipment_vapor, days: equipment_days, medium: '"air"'}
      - {source: Process loss, daily: process_release, days: process_days, medium: process_medium}
      - {source: "Loading, vapour", daily: loading_vapor, days: product_days, medium: '"air"'}
      - {source: "Loading, dust emitted", daily: loading_dust_emitted, days: product_days, medium: loading_dust_emitted_medium}
      - {source: "Loading, dust removed", daily: loading_dust_removed, days: product_days, medium: loading_dust_removed_medium}
    calculations:
      - {name: source, label: Source, type: text, formula: '"{source}"'}
      - {name: medium, label: Goes to, type: text, formula: 'IF(days > 0, {medium}, "nothing")'}
      - {name: daily, label: Daily, formula: "N({daily})", unit: kg/site-day, result: true}
      - {name: days, label: Days, formula: "IF(daily_typical + daily_worst > 0, {days}, 0)", unit: days/yr, format: whole}
      - {include: models/annual, with: {daily: daily, days: days, sites: Nsites_used}, amend: {annual: {label: "Year, all sites"}}}
  - include: models/media

  - title: All releases
    sheet: Mass balance
    calculations:
      - {name: total_release_annual, label: "All releases, all sites", formula: "SUM(releases[annual])", unit: kg/yr, result: true}
      - {name: released_percent, label: Share of the chemical released, formula: total_release_annual / Qchem_yr * hundred_percent, unit: "%"}
    checks:
      - name: balance_check
        label: Releases stay within the amount used
        fail_when: ROUND(MAX(total_release_annual_typical, total_release_annual_worst) / Qchem_yr, 9) > 1
        message: more is released than is used. Look at the container size and the loss fractions

  - title: Limits of the dermal models
    sheet: Activities
    calculations:
      - include: models/dermal-cases
  - include: models/ambient-air
  - include: models/contact-factors
  - include: models/dose-factors

summary:
  - title: The operation
    show: [Nsites_used, TIMEoperating_days, Qchem_site_day, total_release_annual, dermal_assessment]
  - title: Releases by medium
    note: A release that may go to several media counts in full under each. The sheet Results has each source.
    table: media
    columns: [medium, daily, days_together, days, annual]
    chart: {title: Release on the peak day, unit: kg/site-day, columns: [2, 3]}
  - title: Worker exposures, without protective equipment (mg/day)
    columns: [Activity, "Inhaled, typical", "Inhaled, worst", "Skin, typical", "Skin, worst", Days a year]
    rows:
      - [Unloading, unloading_inhalation, unloading_dermal, unloading_exposure_days]
      - [Cleaning containers, container_inhalation, container_dermal, container_exposure_days]
      - [Sampling, sampling_inhalation, sampling_dermal, sampling_exposure_days]
      - [Cleaning equipment, equipment_inhalation, equipment_dermal, equipment_exposure_days]
      - [Loading, loading_inhalation, loading_dermal, loading_exposure_days]
    chart: {title: Amount inhaled, unit: mg/day, columns: [2, 3]}

results:
  - title: Releases by source
    table: releases
    columns: [source, daily, days, medium]
  - title: The models chosen
    columns: [Question, Answer]
    rows:
      - [Vapour models apply, volatile]
      - ["Unloading, release", unloading_model]
      - ["Unloading, inhalation", unloading_inhalation_model]
      - [Container residue, container_model]
      - [Containers are handled, received_place]
      - ["Cleaning containers, inhalation, worst case", container_inhalation_model_worst]
      - ["Sampling, inhalation", sampling_inhalation_model]
      - ["Cleaning equipment, inhalation, worst case", equipment_inhalation_model_worst]
      - ["Loading, release", loading_model]
      - ["Loading, inhalation", loading_inhalation_model]
  - title: Inhaled doses (mg/kg-day)
    columns: [Activity, "APDR, typical", "APDR, worst", "ADD, typical", "ADD, worst", "LADD, typical", "LADD, worst"]
    rows:
      - [Unloading, unloading_inhalation_apdr, unloading_inhalation_add, unloading_inhalation_ladd]
      - [Cleaning containers, container_inhalation_apdr, container_inhalation_add, container_inhalation_ladd]
      - [Sampling, sampling_inhalation_apdr, sampling_inhalation_add, sampling_inhalation_ladd]
      - [Cleaning equipment, equipment_inhalation_apdr, equipment_inhalation_add, equipment_inhalation_ladd]
      - [Loading, loading_inhalation_apdr, loading_inhalation_add, loading_inhalation_ladd]
  - title: Skin doses (mg/kg-day)
    columns: [Activity, "APDR, typical", "APDR, worst", "ADD, typical", "ADD, worst", "LADD, typical", "LADD, worst"]
    rows:
      - [Unloading, unloading_dermal_apdr, unloading_dermal_add, unloading_dermal_ladd]
      - [Cleaning containers, container_dermal_apdr, container_dermal_add, container_dermal_ladd]
      - [Sampling, sampling_dermal_apdr, sampling_dermal_add, sampling_dermal_ladd]
      - [Cleaning equipment, equipment_dermal_apdr, equipment_dermal_add, equipment_dermal_ladd]
      - [Loading, loading_dermal_apdr, loading_dermal_add, loading_dermal_ladd]
