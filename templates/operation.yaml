title: Assessment of an operation
version: 2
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
      - name: Qchem_yr
        label: Chemical in a year, all sites
        unit: kg/yr
        range: above 0
        required: true
        headings: [production volume, annual volume, annual amount, PV]
      - {name: form, label: Physical form of the material, choices: [liquid, solid], required: true, headings: [physical form, physical state]}
      - {name: VP, label: Vapour pressure, unit: torr, when: form = "liquid", required: true, headings: [vapor pressure], note: "Of the pure chemical, at the temperature of use. A solid needs none."}
      - name: MW
        label: Molecular weight
        unit: g/mol
        range: above 0
        when: OR(volatile = "yes", product_volatile = "yes")
        required: true
        note: Needed only where the vapour models apply.
        headings: [molar mass, mol wt]
      - name: Fchem
        label: Fraction of chemical in the material
        unit: kg/kg
        range: above 0 to 1
        default: 1
        override: false
        first: true
        headings: [weight fraction, mass fraction]
      - {name: RHOform, label: Density of the material, default: RHOform, headings: [density]}
      - name: X
        label: Correction of the vapour pressure for a mixture
        unit: "-"
        range: 0 to 1
        default: 1
        when: form = "liquid"
        source: ChemSTEER 3.2 defaults
        note: To refine it, enter the chemical's mole fraction, or its weight fraction. The product has its own, Xproduct.
        headings: [vapor pressure correction factor]
        corrected: X defaults to 1, as in ChemSTEER, and not to the weight fraction.
    calculations:
      - {include: models/volatility, with: {form: form, VP: VP, X: X}}
      - {include: models/vapor-range, as: vapor, when: form = "liquid", with: {VP: VP, X: X}}
    checks:
      - name: volatile_solid_check
        label: No vapour is left out
        fail_when: AND(form = "solid", N(VP) >= volatile_limit)
        message: this solid is volatile, and the default models for solids do not cover its vapour

  - title: Mass balance
    sheet: Mass balance
    inputs:
      - {name: Nsites, label: Number of sites, unit: sites, range: "1 or more, whole", first: true, headings: [sites], note: &two "Give any two of sites, days and daily use."}
      - {name: operating_days, label: Days of operation, unit: days/yr, range: "1 to 366, whole", first: true, headings: [days, days per year], note: *two}
      - {name: daily_rate, label: Daily use of the chemical, unit: kg/site-day, range: above 0, first: true, headings: [use rate, throughput], note: *two}
      - {name: process_type, label: The process is, choices: [continuous, batch], default: continuous, first: true, source: "OECD 2015, Table B-4"}
      - {name: Qchem_batch, label: Chemical in one batch, unit: kg/batch, range: above 0, when: process_type = "batch", required: true, headings: [batch size]}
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
      - {include: models/whole-number, as: derived_sites, label: Sites, when: NOT(ISNUMBER(Nsites)), with: {exact: Qchem_yr / (operating_days * daily_rate)}}
      - name: Nsites_used
        label: Number of sites
        formula: IF(ISNUMBER(Nsites), Nsites, derived_sites)
        unit: sites
        format: whole
        result: true
        corrected: Derived sites are rounded as in ChemSTEER, and not up.
      - include: models/whole-number
        as: derived_days
        label: Days
        when: NOT(ISNUMBER(operating_days))
        with: {exact: Qchem_yr / (Nsites * daily_rate) / one_day_per_year}
      - name: TIMEoperating_days
        label: Days of operation
        formula: IF(ISNUMBER(operating_days), operating_days, derived_days * one_day_per_year)
        unit: days/yr
        format: whole
        result: true
        corrected: Derived days are rounded as in ChemSTEER, up from 0.4.
      - name: Qchem_site_day
        label: Daily use of the chemical
        formula: IF(ISNUMBER(daily_rate), daily_rate, Qchem_yr / (Nsites * operating_days))
        unit: kg/site-day
        note: As in ChemSTEER, it is not computed again after sites or days are rounded.
        result: true
      - include: models/mass-gap
        as: mass
        with: {annual: Qchem_yr, sites: Nsites_used, days: TIMEoperating_days, daily: Qchem_site_day}
        amend:
          balanced: {name: Qchem_site_day_balanced}
      - include: models/batches
        as: batches
        label: Batches
        when: process_type = "batch"
        with: {annual: Qchem_yr, sites: Nsites_used, operating: TIMEoperating_days, size: Qchem_batch}
      - name: Qchem_equipment
        label: Chemical in the equipment on a working day
        formula: IF(process_type = "batch", batches_amount, Qchem_site_day)
        unit: kg/site-day
        source: OECD 2015, Table B-4
        note: The daily use, or the day's batches, or one batch if there is less than one a day.
        corrected: A year has a whole number of batches, rounded as in ChemSTEER.
      - name: process_days
        label: Working days
        formula: IF(process_type = "batch", batches_days, TIMEoperating_days)
        unit: days/yr
        format: whole
        source: OECD 2015, Table B-4
        note: The days of operation, or one day for each batch if there are fewer.
        corrected: Working days follow from sites, days and batches as ChemSTEER rounds them.
      - include: models/mass-gap
        as: process
        label: Working days
        with: {annual: Qchem_yr, sites: Nsites_used, days: process_days, daily: Qchem_equipment}
        amend:
          balanced: {name: Qchem_handled, label: Chemical in the containers of a working day, note: Containers follow from the annual amount.}
    checks:
      - name: days_check
        label: No more days than a year has
        fail_when: TIMEoperating_days > days_per_year
        message: the days of operation exceed a year. Raise the sites or the daily rate
      - name: rounding_check
        label: Rounding keeps the annual amount
        fail_when: ROUND(MAX(ABS(mass_gap_percent), ABS(process_gap_percent)), 7) >= mass_gap_limit
        message: whole sites, days or batches do not give the annual amount. See the balanced figures, or enter sites and days, and a batch that fits
        source: ChemSTEER 3.2, mass balance
        corrected: The gap from rounding is always shown, and warns from 5 %, as in ChemSTEER.

  - title: Activities
    inputs:
      - {name: unloading, label: Unloading containers, choices: ["yes", "no"], default: "yes", first: true}
      - {name: container_cleaning, label: Cleaning containers, choices: ["yes", "no"], default: "yes", first: true}
      - {name: sampling, label: Sampling, choices: ["yes", "no"], default: "no", first: true}
      - {name: equipment_cleaning, label: Cleaning equipment, choices: ["yes", "no"], default: "no", first: true}
      - {name: process_loss, label: A loss from the process, choices: ["yes", "no"], default: "no", first: true}
      - {name: loading, label: Loading the product, choices: ["yes", "no"], default: "no", first: true}
    checks:
      - name: batch_entry_check
        label: A batch size belongs to a batch process
        fail_when: AND(process_type = "continuous", TRIM(process_type_input) = "", ISNUMBER(Qchem_batch_input))
        message: Qchem_batch is not used while process_type is blank. Choose batch, or continuous
      - name: sampling_entry_check
        label: Sampling that is described is counted
        fail_when: AND(sampling = "no", TRIM(sampling_input) = "", COUNT(sampling_days_input, sampling_hours_input, sampling_material_input) > 0)
        message: sampling has entries, but is left out while its switch is blank. Set sampling to yes or no
      - name: equipment_entry_check
        label: Equipment that is described is counted
        fail_when: >-
          AND(equipment_cleaning = "no", TRIM(equipment_cleaning_input) = "",
          OR(ISTEXT(equipment_input), COUNT(equipment_amount_input, equipment_days_input, equipment_hours_input) > 0))
        message: cleaning equipment has entries, but is left out while its switch is blank. Set equipment_cleaning to yes or no
      - name: process_entry_check
        label: A loss that is described is counted
        fail_when: AND(process_loss = "no", TRIM(process_loss_input) = "", ISNUMBER(Fprocess_loss_input))
        message: Fprocess_loss is left out while its switch is blank. Set process_loss to yes or no
      - name: loading_entry_check
        label: A product that is described is loaded
        fail_when: >-
          AND(loading = "no", TRIM(loading_input) = "",
          OR(ISTEXT(product_container_input), COUNT(Fproduct_input, RHOproduct_input, Xproduct_input, product_gallons_input) > 0))
        message: the product has entries, but its loading is left out while the switch is blank. Set loading to yes or no

  - title: Containers received
    sheet: Mass balance
    when: OR(unloading = "yes", container_cleaning = "yes")
    calculations:
      - include: models/container-flow
        as: received
        with: {fraction: Fchem, density: RHOform, daily: Qchem_handled, operating: process_days}
        amend:
          container: {name: container}
          needed: &from_annual {corrected: "Containers follow from the annual amount, and not from the daily use after rounding."}
          hours:
            formula: received_needed / received_rate
            note: Under one container a day, a part of one is handled on every working day.
            corrected: &daily_handling Vapour, dust and exposure follow each working day's share of the year's containers, even if that is less than one. In a batch process, only days with a batch count.
      - {include: models/container-match, as: received, with: {entry: container_input, named: container, handled_as: received_handled_as}}

  - title: Unloading containers
    sheet: Activities
    when: unloading = "yes"
    calculations:
      - include: models/transfer-activity
        as: unloading
        with:
          {container: received_handled_as, fraction: Fchem, gallons: received_gallons, rate: received_rate, amount: Qchem_handled,
           hours: received_hours, place: received_place, days: process_days}
        amend:
          vapor: {label: Vapour from unloading}
          dust_emitted: {label: Dust emitted from unloading}
          inhalation: {label: Inhaled while unloading}
          dermal: {label: On the skin while unloading}
          dust_generated: {corrected: *daily_handling}
          powder_model: &daily_solid {corrected: "The solid handled is each working day's share of the year's containers, and the shifts share it."}
          powder_small: *daily_solid
          exposure_days: {corrected: *daily_handling}
      - include: models/vapor-balance
        as: unloading_vapor
        with: {vapor: unloading_vapor, held: Qchem_handled}
        amend:
          check: {label: "Unloading: no more evaporates than is there", message: "more evaporates in unloading than is unloaded. The model's figure is kept: see unloading_vapor_balanced, and look at X"}
      - include: models/dust-credit
        as: unloading_dust
        label: Unloading
        when: form = "solid"
        with: {Fdust_capture: unloading_dust_Fdust_capture, Fdust_control: unloading_dust_Fdust_control}
        amend:
          control_check: {message: "with no capture, no dust of unloading reaches the control. Choose unloading_dust_capture"}

  - title: Cleaning containers
    sheet: Activities
    when: container_cleaning = "yes"
    inputs:
      - {name: drum_emptying, label: A drum is, choices: [pumped, poured], default: pumped, when: form = "liquid"}
      - name: container_medium
        label: The residue goes to
        choices: release_media
        default: water, incineration or land
        source: OECD 2015, section B.2
        note: ChemSTEER's default is water alone.
      - name: container_opening
        label: Diameter of the opening
        default: INDEX(containers[opening], MATCH(received_handled_as, containers[key], 0))
        unit: cm
        range: above 0
        when: volatile = "yes"
        source: ChemSTEER 3.2 defaults
      - name: container_air_speed
        label: Air speed
        default: INDEX(places[air_speed], MATCH(received_place, places[key], 0))
        unit: ft/min
        range: above 0
        when: volatile = "yes"
        source: ChemSTEER 3.2 defaults
      - {name: container_hours, label: Hours of cleaning on a working day, default: received_hours, unit: h/day, range: above 0 to 24, when: volatile = "yes"}
    calculations:
      - name: container_model
        label: Model for the residue
        type: text
        source: OECD 2015, Table B-1
        formula: >-
          IF(form = "solid", "solids", SUBSTITUTE(INDEX(containers[residue_model], MATCH(received_handled_as, containers[key], 0)),
          "pumped", drum_emptying))
      - include: models/container-residue
        as: container_residue
        with: {model: container_model, amount: received_amount}
        amend:
          result: {label: Container residue}
      - name: container_residue_handled
        label: Residue cleaned out on a working day
        formula: container_residue * received_needed / received_count
        unit: kg/site-day
        source: OECD 2015, Table B-6
        note: Under one container a day, the residue is released on fewer days, but vapour and exposure fall on every working day.
      - name: container_vapor_model
        label: Model for the vapour
        type: text
        formula: IF(volatile = "no", "none", IF(received_place = "indoors", "penetration", "mass transfer"))
        source: ChemSTEER 3.2, default models
      - include: models/evaporation
        as: container
        with: {model: container_vapor_model, MW: MW, VP: VP, X: X, diameter: container_opening, air_speed: container_air_speed}
      - include: models/vapor-release
        as: container_vapor
        when: volatile = "yes"
        otherwise: 0
        with: {G: container_G, hours: container_hours}
        amend:
          result: {label: Vapour from cleaning containers}
      - include: models/vapor-balance
        as: container_vapor
        with: {vapor: container_vapor, held: container_residue_handled}
        amend:
          check: {label: "Cleaning containers: no more evaporates than is there", message: "more evaporates from the containers than their residue holds. The model's figure is kept: see container_vapor_balanced, and look at X"}
      - include: models/worker-exposure
        as: container
        with:
          {volatile: volatile, X: X, G: container_G, hours: container_hours, place: received_place, air_speed: container_air_speed,
           material: container_residue_handled / Fchem, fraction: Fchem, area: AREAsurface, days: process_days}
        amend:
          inhalation: {label: Inhaled while cleaning containers}
          dermal: {label: On the skin while cleaning containers}
          powder_model: *daily_solid
          powder_small: *daily_solid
          exposure_days: {corrected: *daily_handling}
    checks:
      - name: container_year_check
        label: A site empties at least one container a year
        fail_when: ROUND(received_days, 9) < one_day_per_year
        message: a site uses less than one container a year, and the daily residue is that of a full one. Choose a smaller container

  - title: Sampling
    sheet: Activities
    when: sampling = "yes"
    inputs:
      - {name: sampling_days, label: Days of sampling, default: process_days, unit: days/yr, range: "1 to 366, whole"}
      - {name: sampling_hours, default: sampling_hours, when: volatile = "yes"}
      - {name: AREAone_hand, default: AREAone_hand, when: form = "liquid"}
      - name: sampling_material
        label: Solid handled in sampling
        default: MIN(Qchem_equipment / Fchem, small_volume_limit * MIN(1, Nshifts))
        unit: kg/day
        when: form = "solid"
        source: OECD 2015, Table B-6
        note: Sampling always takes the small volume model, so the default stops at that model's limit.
    rules:
      - name: sampling_rule
        label: A sample is a small volume
        when: form = "solid"
        fail_when: ROUND(sampling_material / Nshifts, 9) > small_volume_limit
        message: sampling_material is more in a shift than the small volume model covers
        at: sampling_material
    calculations:
      - include: models/penetration
        as: sampling
        when: volatile = "yes"
        with: {MW: MW, VP: VP, X: X}
        amend:
          diameter: {default: [sampling_d_typical, sampling_d_worst]}
      - include: models/vapor-release
        as: sampling_vapor
        when: volatile = "yes"
        otherwise: 0
        with: {G: sampling_G, hours: sampling_hours}
        amend:
          result: {label: Vapour from sampling}
      - include: models/vapor-balance
        as: sampling_vapor
        with: {vapor: sampling_vapor, held: Qchem_equipment}
        amend:
          check: {label: "Sampling: no more evaporates than is there", message: "more evaporates in sampling than the process holds. The model's figure is kept: see sampling_vapor_balanced, and look at X"}
      - include: models/activity-exposure
        as: sampling
        with:
          {G: sampling_G, hours: sampling_hours, place: '"indoors"', material: sampling_material, fraction: Fchem,
           area: AREAone_hand, days: sampling_days}
        amend:
          inhalation: {label: Inhaled while sampling}
          dermal: {label: On the skin while sampling}

  - title: Cleaning equipment
    sheet: Activities
    when: equipment_cleaning = "yes"
    inputs:
      - {name: equipment, label: Equipment, choices: vessels, default: multiple vessels, when: form = "liquid", source: "OECD 2015, Table B-3"}
      - name: equipment_medium
        label: The residue goes to
        choices: release_media
        default: water, incineration or land
        source: OECD 2015, section B.3
        note: ChemSTEER's default is water alone.
      - {name: equipment_amount, label: Chemical in the equipment, default: Qchem_equipment, unit: kg/site-day, source: "OECD 2015, Table B-4"}
      - {name: equipment_days, label: Days of cleaning, default: process_days, unit: days/yr, range: "1 to 366, whole", source: "OECD 2015, Table B-4"}
      - name: equipment_hours
        label: Hours of cleaning
        default: INDEX(vessels[hours], MATCH(equipment, vessels[key], 0))
        unit: h/day
        range: above 0 to 24
        when: volatile = "yes"
        source: ChemSTEER 3.2 defaults
      - name: equipment_vapor_model
        label: Model for the vapour
        choices: [mass transfer, penetration]
        default: mass transfer
        when: volatile = "yes"
        source: ChemSTEER 3.2, default models
        note: Mass transfer is for outdoors, and penetration for indoors. Most of ChemSTEER's scenarios choose penetration.
      - name: equipment_place
        label: The worker stands
        choices: places
        when: volatile = "yes"
        note: If left blank, outdoors with mass transfer and indoors with penetration. ChemSTEER has no default exposure here, so this one is the workbook's own.
      - {name: equipment_diameter, label: Diameter of the opening or pool, default: vessel_d, when: volatile = "yes"}
      - name: equipment_air_speed
        label: Air speed
        default: INDEX(places[air_speed], MATCH(equipment_model_place, places[key], 0))
        unit: ft/min
        range: above 0
        when: volatile = "yes"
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
      - {name: equipment_residue, label: Equipment residue, formula: 'IF(form = "liquid", equipment_liquid, equipment_solid)', unit: kg/site-day, result: true}
      - name: equipment_model_place
        label: The vapour model is for
        type: text
        when: volatile = "yes"
        formula: IF(equipment_vapor_model = "penetration", "indoors", "outdoors")
        source: ChemSTEER 3.2, default models
      - name: equipment_worker_place
        label: The worker stands
        type: text
        when: volatile = "yes"
        formula: IF(ISNUMBER(MATCH(equipment_place, places[key], 0)), equipment_place, equipment_model_place)
      - include: models/evaporation
        as: equipment
        when: volatile = "yes"
        with: {model: equipment_vapor_model, MW: MW, VP: VP, X: X, diameter: equipment_diameter, air_speed: equipment_air_speed}
        amend:
          outdoor_surface: {name: equipment_surface}
      - include: models/vapor-release
        as: equipment_vapor
        when: volatile = "yes"
        otherwise: 0
        with: {G: equipment_G, hours: equipment_hours}
        amend:
          result: {label: Vapour from cleaning equipment, cases: true}
      - include: models/vapor-balance
        as: equipment_vapor
        with: {vapor: equipment_vapor, held: equipment_residue}
        amend:
          check: {label: "Cleaning equipment: no more evaporates than is there", message: "more evaporates from the equipment than its residue holds. The model's figure is kept: see equipment_vapor_balanced, and look at X"}
      - name: equipment_material
        label: Solid handled
        formula: equipment_amount / Fchem
        unit: kg/day
        cases: true
        when: form = "solid"
        source: OECD 2015, Table B-6
        note: The day's throughput or the batch, and not the residue.
      - include: models/worker-exposure
        as: equipment
        with:
          {volatile: volatile, X: X, G: equipment_G, hours: equipment_hours, place: equipment_worker_place, air_speed: equipment_air_speed,
           material: equipment_material, fraction: Fchem, area: AREAsurface, days: equipment_days}
        amend:
          powder_model: &whole_solid {corrected: "The solid handled in cleaning equipment is a shift's throughput, and not the residue."}
          powder_small: *whole_solid
          dermal: {label: On the skin while cleaning equipment}
          inhalation: {label: Inhaled while cleaning equipment, note: "ChemSTEER has no default exposure for cleaning a liquid's equipment. This one is the workbook's own, by the models of container cleaning."}
    checks:
      - name: equipment_batch_check
        label: The shifts do not split a single batch
        when: AND(form = "solid", process_type = "batch")
        fail_when: >-
          AND(process_days < TIMEoperating_days, ROUND(equipment_material_worst, 9) > small_volume_limit,
          equipment_powder_model_worst = "small volume")
        message: the shifts split a batch of over 54 kg, which Table B-6 counts whole, so too little dust is inhaled. Clear Nshifts
        source: OECD 2015, Table B-6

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
          LF: {name: Fprocess_loss, label: Fraction lost from the process}
          result: {label: Loss from the process, cases: true, source: "ChemSTEER 3.2, user-defined loss rate model"}

  - title: The product and its containers
    sheet: Mass balance
    when: loading = "yes"
    inputs:
      - {name: Fproduct, label: Fraction of chemical in the product, default: Fchem, unit: kg/kg, range: above 0 to 1, override: false, note: The product has the form of the material received.}
      - {name: RHOproduct, label: Density of the product, default: RHOform, unit: kg/L, range: above 0, override: false}
      - name: Xproduct
        label: Correction of the vapour pressure for the product
        unit: "-"
        range: 0 to 1
        default: 1
        when: form = "liquid"
        source: ChemSTEER 3.2 defaults
        note: To refine it, enter the chemical's mole fraction in the product, or its weight fraction.
    calculations:
      - include: models/volatility
        as: product
        label: Product
        with: {form: form, VP: VP, X: Xproduct}
        amend:
          volatile: {corrected: ""}
      - include: models/vapor-range
        as: product
        label: Product
        when: form = "liquid"
        with: {VP: VP, X: Xproduct}
        amend:
          boiling_rule: {at: Xproduct, message: "the product boils, because Xproduct x VP is 760 torr or more, and no model here covers a gas. Look at both"}
          range_check: {message: "Xproduct x VP is above the vapour models' range of 0.001 to 35 torr. The estimate is kept, but is uncertain"}
      - include: models/container-flow
        as: product
        label: Product
        with: {fraction: Fproduct, density: RHOproduct, daily: Qchem_handled, operating: process_days}
        amend:
          needed: *from_annual
          hours:
            formula: product_needed / product_rate
            note: Under one container a day, a part of one is handled on every working day.
            corrected: *daily_handling
      - include: models/container-match
        as: product
        label: Product
        with: {entry: product_container_input, named: product_container, handled_as: product_handled_as}
        amend:
          size_check: {message: "product_gallons is the volume of another kind of container, whose defaults are used. Correct it, or product_container"}

  - title: Loading the product
    sheet: Activities
    when: loading = "yes"
    calculations:
      - include: models/container-transfer
        as: loading
        with:
          {volatile: product_volatile, X: Xproduct, container: product_handled_as, fraction: Fproduct, gallons: product_gallons,
           rate: product_rate, amount: Qchem_handled, hours: product_hours, place: product_place, days: process_days}
        amend:
          vapor: {label: Vapour from loading}
          dust_emitted: {label: Dust emitted from loading}
          inhalation: {label: Inhaled while loading}
          dermal: {label: On the skin while loading}
          G: &own_X {corrected: "Loading takes the product's own Xproduct, which defaults to 1."}
          air_saturated: *own_X
          dust_generated: {corrected: *daily_handling}
          powder_model: *daily_solid
          powder_small: *daily_solid
          exposure_days: {corrected: *daily_handling}
      - include: models/vapor-balance
        as: loading_vapor
        with: {vapor: loading_vapor, held: Qchem_handled}
        amend:
          check: {label: "Loading: no more evaporates than is there", message: "more evaporates in loading than is loaded. The model's figure is kept: see loading_vapor_balanced, and look at Xproduct"}
      - include: models/dust-credit
        as: loading_dust
        label: Loading
        when: form = "solid"
        with: {Fdust_capture: loading_dust_Fdust_capture, Fdust_control: loading_dust_Fdust_control}
        amend:
          control_check: {message: "with no capture, no dust of loading reaches the control. Choose loading_dust_capture"}

  - title: Releases by source
    table: releases
    sheet: By source
    note: Balanced is the year's release without the gap that rounding leaves, and with no more vapour than its step holds.
    rows:
      - {source: "Unloading, vapour", daily: unloading_vapor, days: process_days, medium: '"air"', balanced: unloading_vapor_balanced}
      - {source: "Unloading, dust emitted", daily: unloading_dust_emitted, days: process_days, medium: unloading_dust_emitted_medium, balanced: daily}
      - {source: "Unloading, dust removed", daily: unloading_dust_removed, days: process_days, medium: unloading_dust_removed_medium, balanced: daily}
      - {source: Container residue, daily: container_residue, days: received_days, medium: container_medium, balanced: daily}
      - {source: "Container cleaning, vapour", daily: container_vapor, days: process_days, medium: '"air"', balanced: container_vapor_balanced}
      - {source: "Sampling, vapour", daily: sampling_vapor, days: sampling_days, medium: '"air"', balanced: sampling_vapor_balanced}
      - source: Equipment residue
        daily: equipment_residue
        days: equipment_days
        medium: equipment_medium
        balanced: daily * IF(ISNUMBER(equipment_amount_input), 1, Qchem_handled / Qchem_equipment)
      - {source: "Equipment cleaning, vapour", daily: equipment_vapor, days: equipment_days, medium: '"air"', balanced: equipment_vapor_balanced}
      - {source: Process loss, daily: process_release, days: process_days, medium: process_medium, balanced: daily * Qchem_handled / Qchem_equipment}
      - {source: "Loading, vapour", daily: loading_vapor, days: process_days, medium: '"air"', balanced: loading_vapor_balanced}
      - {source: "Loading, dust emitted", daily: loading_dust_emitted, days: process_days, medium: loading_dust_emitted_medium, balanced: daily}
      - {source: "Loading, dust removed", daily: loading_dust_removed, days: process_days, medium: loading_dust_removed_medium, balanced: daily}
    calculations:
      - {name: source, label: Source, type: text, formula: '"{source}"'}
      - {name: medium, label: Goes to, type: text, formula: 'IF(days > 0, {medium}, "nothing")'}
      - {name: daily, label: Daily, formula: "N({daily})", unit: kg/site-day, result: true}
      - name: days
        label: Days
        formula: IF(daily_typical + daily_worst > 0, {days}, 0)
        unit: days/yr
        corrected: *daily_handling
      - {include: models/annual, with: {daily: daily, days: days, sites: Nsites_used}, amend: {annual: {label: "Year, all sites"}}}
      - {name: balanced, label: "Year, balanced", formula: "IF(days > 0, {balanced} * days * Nsites_used, 0)", unit: kg/yr}
  - include: models/media

  - title: All releases
    sheet: Mass balance
    calculations:
      - {name: total_release_annual, label: "All releases, all sites", formula: "SUM(releases[annual])", unit: kg/yr, result: true}
      - name: total_release_balanced
        label: All releases, balanced
        formula: SUM(releases[balanced])
        unit: kg/yr
        note: Without the gap that rounding leaves, and with no more vapour than its step holds.
      - {name: released_percent, label: Share of the chemical released, formula: total_release_annual / Qchem_yr * hundred_percent, unit: "%"}
    checks:
      - name: balance_check
        label: Releases stay within the amount used
        fail_when: ROUND(MAX(total_release_annual_typical, total_release_annual_worst) / Qchem_yr, 9) > 1
        message: more is released than is used. Look at the vapour and at the loss fractions

  - title: Limits of the dermal models
    sheet: Activities
    calculations:
      - include: models/dermal-cases
    checks:
      - name: skin_check
        label: No more is on the skin than is handled
        fail_when: >-
          MAX(N(unloading_dermal_worst), N(container_dermal_worst), N(sampling_dermal_worst), N(equipment_dermal_worst),
          N(loading_dermal_worst)) > Qchem_handled * g_per_kg * mg_per_g
        message: the dermal models put more on the skin than a site handles in a day, so they overestimate
  - {include: models/ambient-air, when: form = "liquid"}
  - include: models/contact-factors
    amend:
      Cparticulate: &solids {when: form = "solid"}
      Fexposure_low: *solids
      Fexposure_high: *solids
      Nshifts: *solids
      Qsolid_skin: *solids
      AREAsurface: &liquids {when: form = "liquid"}
      Qliquid_skin_low: *liquids
      Qliquid_skin_high: *liquids
  - include: models/dose-factors

summary:
  - title: The operation
    show: [Nsites_used, TIMEoperating_days, Qchem_site_day, mass_gap_percent, total_release_annual, total_release_balanced, dermal_assessment]
  - title: Releases by medium
    note: A release that may go to several media counts in full under each. The sheet Results has each source.
    table: media
    columns: [medium, daily, days_together, days, annual]
    chart: {title: Release on the peak day, unit: kg/site-day, columns: [2, 3]}
  - title: Worker exposures, without protective equipment (mg/day)
    note: ChemSTEER has no default exposure for cleaning a liquid's equipment. That row is the workbook's own.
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
  - title: Releases in a year, as modelled and balanced
    note: Balanced is without the gap that rounding leaves, and with no more vapour than its step holds.
    table: releases
    columns: [source, annual, balanced]
  - title: The models chosen
    columns: [Question, Answer]
    rows:
      - [Vapour models apply, volatile]
      - ["Unloading, release", unloading_model]
      - ["Unloading, inhalation", unloading_inhalation_model]
      - [Container residue, container_model]
      - [Containers count as, received_handled_as]
      - [Containers are handled, received_place]
      - ["Cleaning containers, inhalation, worst case", container_inhalation_model_worst]
      - ["Sampling, inhalation", sampling_inhalation_model]
      - ["Cleaning equipment, inhalation, worst case", equipment_inhalation_model_worst]
      - ["Cleaning equipment, the worker stands", equipment_worker_place]
      - [Product containers count as, product_handled_as]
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
