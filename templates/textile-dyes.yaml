title: Use of textile dyes
version: 2
description: Releases and worker exposures for a non-volatile chemical in a textile dye, by the OECD emission scenario.
documents:
  - OECD (2015), Emission Scenario Document on the Use of Textile Dyes, ENV/JM/MONO(2015)50.
  - Doses follow the equations and defaults of EPA's ChemSTEER 3.2. They were not checked against a running ChemSTEER.
cases: [low, high]
headline:
  [dust_release, container_release, dyebath_release, cleaning_release, total_release_annual,
   unloading_inhalation, unloading_dermal, container_inhalation, container_dermal, machine_dermal]

sections:
  - title: The chemical and the dye
    inputs:
      - name: Qchem_yr
        label: Chemical used in a year
        unit: kg/yr
        range: above 0
        required: true
        source: OECD 2015, section 3.6
        headings: [production volume, annual volume, annual amount, PV]
      - {name: form, label: Physical form of the dye, choices: dye_forms, default: solid, first: true, source: "OECD 2015, section 4.3", headings: [physical form, physical state]}
      - {name: dye_class, label: Dye class and process, choices: dye_classes, default: unknown, first: true, source: "OECD 2015, Table 1-2 and section 4.4", headings: [dye type]}
      - name: Fchem_dye
        label: Fraction of chemical in the dye formulation
        default: INDEX(dye_forms[chemical_fraction], MATCH(form, dye_forms[key], 0))
        unit: kg/kg
        range: above 0 to 1
        source: OECD 2015, section 3.3
        headings: [weight fraction, mass fraction]
      - {name: VP, label: Vapour pressure, unit: torr, note: "Used only to check that the scenario applies.", headings: [vapor pressure]}

  - title: General facility estimates
    sheet: Facility
    inputs:
      - {name: Vfabric, default: Vfabric}
      - {name: Ffabric, default: Ffabric}
      - name: Fdye_fabric
        label: Dye formulation used on the textile
        default: INDEX(dye_forms[dye_on_fabric], MATCH(form, dye_forms[key], 0))
        unit: kg/kg
        range: above 0 to 1
        source: OECD 2015, section 3.4
      - {name: Fdye, default: Fdye}
      - {name: operating_days, default: operating_days, headings: [days, days per year], note: The worked example prints 148 where 157 is meant.}
      - name: known_sites
        label: Number of sites, if known
        unit: sites
        range: 1 or more, whole
        source: OECD 2015, section 3.6
        note: The daily rate then follows from the sites and the days.
        headings: [sites, number of sites]
      - name: site_rounding
        label: Round the number of sites
        choices: [nearest, up]
        default: nearest
        note: Section 3.6 rounds to the nearest non-zero number, and Appendix A rounds up.
      - {name: Vcontainer, default: Vcontainer, headings: [container volume, container size], note: A liquid's container picks its residue model by volume.}
      - {name: RHOform, default: RHOform, headings: [density]}
      - {name: Fdye_dyebath, default: Fdye_dyebath}
    calculations:
      - name: Qdye_from_fabric
        eq: 3-1
        label: Dye formulation, from the textile dyed
        formula: Vfabric * Ffabric * Fdye_fabric
        unit: kg/site-day
        source: OECD 2015, eq. 3-1
      - name: Qchem_from_fabric
        eq: 3-2
        label: Chemical, from the textile dyed
        formula: Qdye_from_fabric * Fchem_dye * Fdye
        unit: kg/site-day
        source: OECD 2015, eq. 3-2
        note: With known sites, compare this with the rate used.
      - name: Qchem_site_day
        label: Daily use of the chemical
        formula: IF(ISNUMBER(known_sites), Qchem_yr / (known_sites * operating_days), Qchem_from_fabric)
        unit: kg/site-day
        source: OECD 2015, eq. 3-2 and section 3.6
        result: true
      - name: Qdye_formulation_day
        label: Daily use of dye formulation
        formula: IF(ISNUMBER(known_sites), Qchem_site_day / (Fchem_dye * Fdye), Qdye_from_fabric)
        unit: kg/site-day
        source: OECD 2015, eq. 3-1 and 3-2
      - name: Nsites_unrounded
        eq: 3-3
        label: Sites, before rounding
        formula: Qchem_yr / (Qchem_site_day * operating_days)
        unit: sites
        source: OECD 2015, eq. 3-3
      - name: Nsites
        label: Number of sites
        formula: MAX(1, IF(site_rounding = "up", ROUNDUP(ROUND(Nsites_unrounded, 9), 0), ROUND(ROUND(Nsites_unrounded, 9), 0)))
        unit: sites
        format: whole
        source: OECD 2015, section 3.6 and Table A-1
        note: A quotient is rounded to 9 decimals first, so that every program takes the same branch.
        result: true
      - name: TIMEoperating_days
        label: Days of operation
        formula: MAX(1, ROUND(ROUND(Qchem_yr / (Nsites * Qchem_site_day), 9), 0))
        unit: days/yr
        format: whole
        source: OECD 2015, section 3.6, note 4
        note: Computed again for the whole number of sites.
        result: true
      - include: models/mass-gap
        as: mass
        with: {annual: Qchem_yr, sites: Nsites, days: TIMEoperating_days, daily: Qchem_site_day}
        amend:
          balanced: {name: Qchem_site_day_balanced, note: "The scenario keeps the daily use after rounding, and so do the releases here."}
      - name: Qchem_container
        label: Chemical in one container
        formula: Vcontainer * RHOform * Fchem_dye
        unit: kg/container
        source: OECD 2015, eq. 3-4
      - name: Ncontainers
        eq: 3-4
        label: Containers emptied at a site
        formula: MAX(1, ROUNDUP(ROUND(Qchem_site_day * TIMEoperating_days / Qchem_container, 9), 0))
        unit: containers/site-yr
        format: whole
        source: OECD 2015, eq. 3-4
        note: Rounded up.
      - name: Fchem_dyebath
        eq: 3-5
        label: Fraction of chemical in the dyebath
        formula: Fchem_dye * Fdye_dyebath
        unit: kg/kg
        source: OECD 2015, eq. 3-5
    checks:
      - name: sites_check
        label: No more sites than exist
        fail_when: Nsites > max_textile_sites
        message: there are more sites than the United States has. Raise the daily use or the days
        source: OECD 2015, section 3.6
      - name: days_check
        label: No more days than a year has
        fail_when: TIMEoperating_days > days_per_year
        message: the days of operation exceed a year. Round the sites up, or give known_sites
      - name: rounding_check
        label: Whole sites and days keep the annual amount
        fail_when: ROUND(ABS(mass_gap_percent) / hundred_percent, 9) > balance_tolerance
        message: the scenario's whole sites and days do not give the annual amount. See the balanced figures, or give known_sites and the days
        source: OECD 2015, section 3.6, note 4
      - name: vapor_check
        label: The chemical is not volatile
        fail_when: VP >= volatile_limit
        message: the chemical is volatile, and its vapour is not covered. Assess it with the operation workbook
        source: OECD 2015, Coverage and methodology

  - title: "Release 1: dust from unloading"
    sheet: Releases
    inputs:
      - {name: Fdust_generation, default: Fdust_generation}
      - name: dust_control_device
        label: Dust control
        choices: dye_dust_control
        default: none
        source: OECD 2015, Table B-5
        note: These efficiencies differ from those of the dust transfer model.
      - name: Fdust_control
        label: Efficiency of the dust control
        default: INDEX(dye_dust_control[efficiency], MATCH(dust_control_device, dye_dust_control[key], 0))
        unit: kg/kg
        range: 0 to 1
        source: OECD 2015, Table B-5
        note: The share of all the dust that is caught. If a hood takes in only a part of it, enter capture x removal.
    calculations:
      - include: models/loss-fraction
        as: dust_captured
        when: form = "solid"
        otherwise: 0
        with: {amount: Qchem_site_day, LF: Fdust_generation * Fdust_control}
        amend:
          result: {eq: 4-1, label: Dust captured by the control, source: "OECD 2015, eq. 4-1", result: false}
      - include: models/loss-fraction
        as: dust_release
        when: form = "solid"
        otherwise: 0
        with: {amount: Qchem_site_day, LF: Fdust_generation * (1 - Fdust_control)}
        amend:
          result: {eq: 4-2, label: Dust released from unloading, source: "OECD 2015, eq. 4-2", note: A liquid makes no dust.}
      - name: dust_captured_medium
        label: Captured dust goes to
        type: text
        source: OECD 2015, Table B-5
        formula: >-
          IF(AND(dust_control_device = "none", Fdust_control > 0), "incineration or land",
          INDEX(dye_dust_control[medium], MATCH(dust_control_device, dye_dust_control[key], 0)))

  - title: "Release 2: container residue"
    sheet: Releases
    inputs:
      - name: container_model
        label: Another container residue model
        choices: residue_models
        override: true
        source: OECD 2015, section 4.3
        note: Its worst-case fraction then becomes the default below.
      - name: Fcontainer_residue
        label: Fraction left in a container
        default: >-
          IF(ISNUMBER(MATCH(residue_model, residue_models[key], 0)),
          INDEX(residue_models[worst], MATCH(residue_model, residue_models[key], 0)), Fcontainer_residue)
        unit: kg/kg
        range: 0 to 1
        source: OECD 2015, section 4.3 and Table A-4
        note: The drum figure applies to solids too, as in the worked example.
        corrected: A liquid's container volume picks its residue model.
    calculations:
      - {name: container_gallons, label: Volume of a container, formula: "ROUND(Vcontainer * cm3_per_L / cm3_per_gal, 9)", unit: gal/container, when: form = "liquid"}
      - {include: models/container-size, as: container_kind, when: form = "liquid", with: {gallons: container_gallons}}
      - name: residue_model_by_volume
        label: Residue model for that kind
        type: text
        when: form = "liquid"
        formula: INDEX(containers[residue_model], MATCH(container_kind, containers[key], 0))
        source: OECD 2015, section 4.3 and Table B-1
      - name: residue_model
        label: Model for the residue
        type: text
        source: OECD 2015, section 4.3
        formula: >-
          IF(ISNUMBER(MATCH(container_model, residue_models[key], 0)), container_model,
          IF(OR(form = "solid", container_kind = "drum"), "the scenario's drum", residue_model_by_volume))
      - name: container_release_days
        label: Days of release from containers
        formula: MIN(Ncontainers / one_container_per_day, TIMEoperating_days)
        unit: days/yr
        format: whole
        source: OECD 2015, section 4.3
      - name: Qchem_emptied
        eq: 4-3a, 4-3b
        label: Chemical in the containers emptied that day
        formula: IF(container_release_days < TIMEoperating_days, Qchem_container * one_container_per_day, Qchem_site_day)
        unit: kg/site-day
        source: OECD 2015, eq. 4-3a and 4-3b
        note: One container if there are fewer containers than days, and else the daily use.
      - include: models/loss-fraction
        as: container_release
        with: {amount: Qchem_emptied, LF: Fcontainer_residue}
        amend:
          result: {eq: 4-3, label: Release from container residue, source: "OECD 2015, eq. 4-3a and 4-3b"}
      - include: models/mass-gap
        as: container
        label: Containers
        with: {annual: Qchem_yr, sites: Nsites, days: container_release_days, daily: Qchem_emptied}
        amend:
          balanced: {name: Qchem_emptied_balanced}
    checks:
      - name: container_rounding_check
        label: Whole containers keep the annual amount
        fail_when: AND(container_release_days < TIMEoperating_days, ROUND(ABS(container_gap_percent) / hundred_percent, 9) > balance_tolerance)
        message: the scenario's whole containers do not give the annual amount. See the balanced residue, or enter a smaller container
        source: OECD 2015, eq. 3-4 and 4-3a
      - name: container_size_check
        label: The residue model fits the container's volume
        when: form = "liquid"
        fail_when: >-
          AND(ISNUMBER(Vcontainer_input), residue_model = container_model,
          SUBSTITUTE(container_model, "poured", "pumped") <> residue_model_by_volume)
        message: the residue model that was chosen, and is used, is for containers of another volume. Clear it, or correct Vcontainer
        source: OECD 2015, Table B-1

  - title: "Release 3: spent dyebath"
    sheet: Releases
    inputs:
      - name: Ffixation
        label: Fraction fixed to the textile
        default: INDEX(dye_classes[fixation], MATCH(dye_class, dye_classes[key], 0))
        unit: kg/kg
        range: 0 to 1
        source: OECD 2015, Table 1-2
    calculations:
      - name: dyebath_release
        eq: 4-4
        label: Release from spent dyebath
        formula: Qchem_site_day * (1 - Ffixation)
        unit: kg/site-day
        source: OECD 2015, eq. 4-4
        result: true

  - title: "Release 4: equipment cleaning"
    sheet: Releases
    inputs:
      - {name: Fequipment_cleaning, default: Fequipment_cleaning}
    calculations:
      - include: models/loss-fraction
        as: cleaning_release
        with: {amount: Qchem_site_day, LF: Fequipment_cleaning}
        amend:
          result: {eq: 4-5, label: Release from equipment cleaning, source: "OECD 2015, eq. 4-5"}

  - title: Releases by source
    table: releases
    sheet: By source
    note: Water means a public treatment works. Balanced is the year's release without the gap that whole sites, days and containers leave.
    rows:
      - {source: Dust released, daily: dust_release, days: TIMEoperating_days, medium: '"air, water, incineration or land"', gap: mass_gap_percent}
      - {source: Dust captured, daily: dust_captured, days: TIMEoperating_days, medium: dust_captured_medium, gap: mass_gap_percent}
      - {source: Container residue, daily: container_release, days: container_release_days, medium: '"water, incineration or land"', gap: container_gap_percent}
      - {source: Spent dyebath, daily: dyebath_release, days: TIMEoperating_days, medium: '"water"', gap: mass_gap_percent}
      - {source: Equipment cleaning, daily: cleaning_release, days: TIMEoperating_days, medium: '"water"', gap: mass_gap_percent}
    calculations:
      - {name: source, label: Source, type: text, formula: '"{source}"'}
      - {name: medium, label: Goes to, type: text, formula: "{medium}", source: "OECD 2015, Table A-2"}
      - {name: daily, label: Daily release, formula: "{daily}", unit: kg/site-day, result: true}
      - {name: days, label: Days of release, formula: "IF({daily} > 0, {days}, 0)", unit: days/yr, format: whole}
      - {include: models/annual, with: {daily: daily, days: days, sites: Nsites}}
      - {name: balanced, label: "Annual release, balanced", formula: "annual / (1 + {gap} / hundred_percent)", unit: kg/yr}
  - include: models/media

  - title: All releases
    sheet: Releases
    calculations:
      - {name: total_release_annual, label: "All releases, all sites", formula: "SUM(releases[annual])", unit: kg/yr, source: "OECD 2015, section 4", result: true}
      - name: total_release_balanced
        label: All releases, balanced
        formula: SUM(releases[balanced])
        unit: kg/yr
        note: Without the gap that whole sites, days and containers leave.
    checks:
      - name: balance_check
        label: Releases stay within the amount used
        fail_when: ROUND(total_release_annual / Qchem_yr, 9) > 1
        message: more is released than is used. For a small annual amount, give known_sites, the days and the container
        source: OECD 2015, section 4

  - include: models/contact-factors
  - include: models/dose-factors

  - title: Workers
    sheet: Exposures
    inputs:
      - {name: workers_per_activity, label: Workers on each activity, default: [workers_low, workers_high]}
    calculations:
      - {name: workers_per_site, label: Workers exposed at a site, formula: workers_per_activity * textile_activities, unit: workers/site, format: whole, source: "OECD 2015, section 5.2"}
      - {name: workers_total, label: Workers exposed at all sites, formula: workers_per_site * Nsites, unit: workers, format: whole, source: "OECD 2015, section 5.2"}
      - name: exposure_days
        label: Days of exposure A and C
        formula: MIN(TIMEoperating_days, max_exposure_days)
        unit: days/yr
        format: whole
        source: OECD 2015, section 5.2
      - name: container_exposure_days
        label: Days of exposure B
        formula: MIN(container_release_days, max_exposure_days)
        unit: days/yr
        format: whole
        source: OECD 2015, section 5.4

  - title: "Exposure A: unloading the dye"
    sheet: Exposures
    calculations:
      - include: models/particulate
        as: unloading_inhalation
        when: form = "solid"
        otherwise: 0
        with: {material: Qdye_formulation_day, fraction: Fchem_dye}
        amend:
          pnor: {eq: 5-1a}
          small: {eq: 5-1b, note: Table A-3 misprints this equation. Section 5 has it right.}
          result: {label: Inhaled while unloading, source: "OECD 2015, section 5.3.1", note: A liquid gives no dust to inhale.}
      - include: models/dermal
        as: unloading_dermal
        with: {form: form, fraction: Fchem_dye, area: AREAsurface}
        amend:
          liquid: {eq: 5-2a}
          solid: {eq: 5-2b}
          result: {label: On the skin while unloading, source: "OECD 2015, section 5.3.2"}
      - {include: models/dose, as: unloading_inhalation, label: Inhaled, with: {intake: unloading_inhalation, days: exposure_days}}
      - {include: models/dose, as: unloading_dermal, label: Skin, with: {intake: unloading_dermal, days: exposure_days}}

  - title: "Exposure B: cleaning containers"
    sheet: Exposures
    calculations:
      - name: Qdye_formulation_residue
        eq: 5-3
        label: Dye formulation cleaned out
        formula: container_release / Fchem_dye
        unit: kg/site-day
        source: OECD 2015, eq. 5-3
      - include: models/particulate
        as: container_inhalation
        when: form = "solid"
        otherwise: 0
        with: {material: Qdye_formulation_residue, fraction: Fchem_dye}
        amend:
          pnor: {eq: 5-4a}
          small: {eq: 5-4b, note: "Table A-3 misprints this equation, and the worked example prints 0.11 for 0.146."}
          result: {label: Inhaled while cleaning containers, source: "OECD 2015, section 5.4.1"}
      - include: models/dermal
        as: container_dermal
        with: {form: form, fraction: Fchem_dye, area: AREAsurface}
        amend:
          liquid: {eq: 5-5a}
          solid: {eq: 5-5b}
          result: {label: On the skin while cleaning containers, source: "OECD 2015, section 5.4.2"}
      - {include: models/dose, as: container_inhalation, label: Inhaled, with: {intake: container_inhalation, days: container_exposure_days}}
      - {include: models/dose, as: container_dermal, label: Skin, with: {intake: container_dermal, days: container_exposure_days}}

  - title: "Exposure C: operating the dyeing machine"
    sheet: Exposures
    calculations:
      - include: models/dermal-liquid
        as: machine_dermal
        with: {fraction: Fchem_dyebath, area: AREAsurface, film: Qliquid_skin_low, events: Nexp_incident}
        amend:
          result: {eq: 5-6, label: On the skin at the machine, source: "OECD 2015, eq. 5-6"}
      - {include: models/dose, as: machine_dermal, label: Skin, with: {intake: machine_dermal, days: exposure_days}}

  - title: Limits of the exposure models
    sheet: Exposures
    calculations:
      - include: models/dermal-cases
    checks:
      - name: shift_check
        label: The dust limit is for a whole shift
        fail_when: AND(form = "solid", TIMEexposure <> TIMEexposure_master, Cparticulate = Cparticulate_master)
        message: the default particulate concentration is an 8-hour average, and needs the default hours
        source: OECD 2015, eq. 5-1a
      - name: skin_check
        label: No more is on the skin than is handled
        fail_when: MAX(unloading_dermal_high, machine_dermal) > Qchem_site_day * g_per_kg * mg_per_g
        message: the dermal models put more on the skin than a site uses in a day, so they overestimate

summary:
  - title: The use
    show: [Qchem_yr, form, dye_class, Qchem_site_day, Nsites, TIMEoperating_days, mass_gap_percent]
  - title: Releases
    table: releases
    columns: [source, daily, days, annual, balanced, medium]
    chart: {title: Daily release by source, unit: kg/site-day, columns: [2]}
  - title: Worker exposures, without protective equipment
    columns: [Activity and route, Low (mg/day), High (mg/day), Days a year]
    rows:
      - ["A: unloading, inhaled", unloading_inhalation, exposure_days]
      - ["A: unloading, skin", unloading_dermal, exposure_days]
      - ["B: cleaning containers, inhaled", container_inhalation, container_exposure_days]
      - ["B: cleaning containers, skin", container_dermal, container_exposure_days]
      - ["C: dyeing machine, skin", machine_dermal, machine_dermal, exposure_days]

results:
  - title: Facility
    show: [Qdye_formulation_day, Qchem_site_day, Qchem_from_fabric, Nsites, TIMEoperating_days, Ncontainers, Fchem_dyebath, residue_model,
           total_release_annual, total_release_balanced]
  - title: Releases by medium
    note: A release that may go to several media counts in full under each.
    table: media
    columns: [medium, daily, days_together, days, annual]
  - title: Workers
    show: [workers_per_site, workers_total, dermal_assessment]
  - title: Doses (mg/kg-day)
    columns: [Activity and route, "APDR, low", "APDR, high", "ADD, low", "ADD, high", "LADD, low", "LADD, high"]
    rows:
      - ["A: unloading, inhaled", unloading_inhalation_apdr, unloading_inhalation_add, unloading_inhalation_ladd]
      - ["A: unloading, skin", unloading_dermal_apdr, unloading_dermal_add, unloading_dermal_ladd]
      - ["B: cleaning containers, inhaled", container_inhalation_apdr, container_inhalation_add, container_inhalation_ladd]
      - ["B: cleaning containers, skin", container_dermal_apdr, container_dermal_add, container_dermal_ladd]
      - ["C: dyeing machine, skin", machine_dermal_apdr, machine_dermal_apdr, machine_dermal_add, machine_dermal_add, machine_dermal_ladd, machine_dermal_ladd]
