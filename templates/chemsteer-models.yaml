title: ChemSTEER's standard models
version: 2
description: The 20 release and 18 exposure models, each on its own. Fill in only those that you need.
documents:
  - OECD (2015), Emission Scenario Document on the Use of Textile Dyes, Appendix B.
  - The model and default tables of EPA's ChemSTEER 3.2. They were not checked against a running ChemSTEER.
headline:
  [small_container, drum, bulk, solid_container, single_vessel, multiple_vessel, solids_dust_emitted, user_loss,
   user_vapor, loading, mass_transfer, penetration, blowdown, windage, evaporation, oem_overspray, refinish_overspray,
   water_saturation, spent_bath, rinse_water, mass_balance, total_pnor, respirable_pnor, small_volume,
   pel_particulate, pel_vapor, uv_roll, oem_spray, refinish_spray, isocyanate, user_inhalation, near_field, one_hand,
   two_hands, immersion, solids_contact, surfaces_contact, user_dermal]

sections:
  - include: models/ambient-air
  - include: models/dose-factors

  - title: Small container residue
    block: small_container
    sheet: Releases
    note: For liquids in containers under 20 gallons. Goes to water, incineration or land.
    calculations:
      - {include: models/container-residue, as: small_container, with: {model: '"small container"'}}
      - {include: models/annual, as: small_container, with: {daily: small_container}}

  - title: Drum residue
    block: drum
    sheet: Releases
    note: For liquids in containers of 20 to 100 gallons. Goes to water, incineration or land.
    inputs:
      - {name: drum_emptying, label: The drum is, choices: [pumped, poured], default: pumped}
    calculations:
      - {include: models/container-residue, as: drum, with: {model: '"drum, " & drum_emptying'}}
      - {include: models/annual, as: drum, with: {daily: drum}}

  - title: Bulk transport residue
    block: bulk
    sheet: Releases
    note: For liquids in totes, tank trucks and rail cars. Goes to water, incineration or land.
    calculations:
      - {include: models/container-residue, as: bulk, with: {model: '"bulk transport"'}}
      - {include: models/annual, as: bulk, with: {daily: bulk}}

  - title: Solid residue in containers
    block: solid_container
    sheet: Releases
    note: For solids in containers of any size. Goes to water, incineration or land.
    calculations:
      - {include: models/container-residue, as: solid_container, with: {model: '"solids"'}}
      - {include: models/annual, as: solid_container, with: {daily: solid_container}}

  - title: Single vessel residue
    block: single_vessel
    sheet: Releases
    note: Goes to water, incineration or land.
    inputs:
      - {name: single_vessel_emptying, label: The vessel is, choices: [pumped, drained], default: pumped}
    calculations:
      - {include: models/vessel-residue, as: single_vessel, with: {equipment: '"large vessel, " & single_vessel_emptying'}}
      - {include: models/annual, as: single_vessel, with: {daily: single_vessel}}

  - title: Multiple vessel residue
    block: multiple_vessel
    sheet: Releases
    note: Goes to water, incineration or land.
    calculations:
      - {include: models/vessel-residue, as: multiple_vessel, with: {equipment: '"multiple vessels"'}}
      - {include: models/annual, as: multiple_vessel, with: {daily: multiple_vessel}}

  - title: Dust from transferring solids
    block: solids_dust
    sheet: Releases
    note: The workbook dust-transfer also asks whether the model applies.
    calculations:
      - {include: models/dust, as: solids_dust}
      - {include: models/dust-credit, as: solids_dust, label: Dust, with: {Fdust_capture: solids_dust_Fdust_capture, Fdust_control: solids_dust_Fdust_control}}
      - {include: models/annual, as: solids_dust, with: {daily: solids_dust_emitted}}

  - title: User-defined loss rate
    block: user_loss
    sheet: Releases
    inputs:
      - {name: user_loss_medium, label: Goes to, choices: release_media, default: "air, water, incineration or land"}
    calculations:
      - {include: models/loss-fraction, as: user_loss}
      - {include: models/annual, as: user_loss, with: {daily: user_loss}}

  - title: User-defined vapour rate
    block: user_vapor
    sheet: Releases
    note: Goes to air.
    calculations:
      - {include: models/vapor-release, as: user_vapor}
      - {include: models/annual, as: user_vapor, with: {daily: user_vapor}}

  - title: AP-42 loading
    block: loading
    sheet: Releases
    note: Vapour displaced when containers are filled or emptied. Goes to air.
    calculations:
      - {include: models/container-choice, as: loading}
      - {include: models/loading-vapor, as: loading, with: {container: loading_handled_as, gallons: loading_gallons}}
      - {include: models/container-match, as: loading, label: AP-42 loading, with: {entry: loading_container_input, named: loading_container, handled_as: loading_handled_as}}
      - {include: models/vapor-range, as: loading, label: AP-42 loading, with: {VP: loading_VP, X: loading_X}}
      - {include: models/vapor-release, as: loading, with: {G: loading_G}}
      - {include: models/annual, as: loading, with: {daily: loading}}

  - title: Mass transfer coefficient
    block: mass_transfer
    sheet: Releases
    note: Evaporation from an open surface outdoors. Goes to air.
    calculations:
      - {include: models/mass-transfer, as: mass_transfer}
      - {include: models/vapor-range, as: mass_transfer, label: Mass transfer, with: {VP: mass_transfer_VP, X: mass_transfer_X}}
      - {include: models/vapor-release, as: mass_transfer, with: {G: mass_transfer_G}}
      - {include: models/annual, as: mass_transfer, with: {daily: mass_transfer}}

  - title: Penetration
    block: penetration
    sheet: Releases
    note: Evaporation from an open surface indoors. Goes to air.
    calculations:
      - {include: models/penetration, as: penetration}
      - {include: models/vapor-range, as: penetration, label: Penetration, with: {VP: penetration_VP, X: penetration_X}}
      - {include: models/vapor-release, as: penetration, with: {G: penetration_G}}
      - {include: models/annual, as: penetration, with: {daily: penetration}}

  - title: Cooling tower blowdown
    block: blowdown
    sheet: Releases
    note: Goes to water.
    calculations:
      - {include: models/cooling-tower, as: blowdown, amend: {LF: {default: LFblowdown}}}

  - title: Cooling tower windage
    block: windage
    sheet: Releases
    note: Goes to air.
    calculations:
      - {include: models/cooling-tower, as: windage, amend: {LF: {default: LFwindage}}}

  - title: Cooling tower evaporation
    block: evaporation
    sheet: Releases
    note: Goes to air.
    calculations:
      - {include: models/cooling-tower, as: evaporation}

  - title: Automobile OEM overspray
    block: oem_overspray
    sheet: Releases
    calculations:
      - {include: models/overspray, as: oem_overspray}
      - {include: models/annual, as: oem_overspray, with: {daily: oem_overspray}}

  - title: Automobile refinish overspray
    block: refinish_overspray
    sheet: Releases
    calculations:
      - {include: models/overspray, as: refinish_overspray, amend: {booth: {default: dry filter}}}
      - {include: models/annual, as: refinish_overspray, with: {daily: refinish_overspray}}

  - title: Water saturation
    block: water_saturation
    sheet: Releases
    note: Goes to water.
    calculations:
      - {include: models/water-saturation, as: water_saturation}
      - {include: models/annual, as: water_saturation, with: {daily: water_saturation}}

  - title: Electroplating spent bath
    block: spent_bath
    sheet: Releases
    note: Goes to water and solid waste.
    calculations:
      - {include: models/plating, as: spent_bath, amend: {fraction: {default: Fplating_bath}}}
      - {include: models/annual, as: spent_bath, with: {daily: spent_bath}}

  - title: Electroplating rinse water
    block: rinse_water
    sheet: Releases
    note: Goes to water and solid waste.
    inputs:
      - {name: rinse_water_recovery, label: Fraction recovered, unit: kg/kg, range: 0 to 1, default: 0}
    calculations:
      - include: models/plating
        as: rinse_water
        amend:
          fraction: {default: Fplating_rinse}
          result: {name: rinse_water_gross, label: Before recovery, result: false}
      - {include: models/loss-fraction, as: rinse_water, with: {amount: rinse_water_gross, LF: 1 - rinse_water_recovery}, amend: {result: {source: ChemSTEER 3.2}}}
      - {include: models/annual, as: rinse_water, with: {daily: rinse_water}}

  - title: Mass balance
    block: mass_balance
    sheet: Inhalation
    note: For vapour. Take the rate from one of the vapour release models.
    calculations:
      - {include: models/mass-balance, as: mass_balance}
      - {include: models/vapor-range, as: mass_balance, label: Mass balance, with: {VP: mass_balance_VP, X: mass_balance_X}}
      - {include: models/dose, as: mass_balance, with: {intake: mass_balance}}

  - title: Total PNOR
    block: total_pnor
    sheet: Inhalation
    note: For more than 54 kg of solids in a shift.
    calculations:
      - {include: models/airborne-share, as: total_pnor}
      - {include: models/dose, as: total_pnor, with: {intake: total_pnor}}

  - title: Respirable PNOR
    block: respirable_pnor
    sheet: Inhalation
    calculations:
      - {include: models/airborne-share, as: respirable_pnor, amend: {particulate: {default: Crespirable}}}
      - {include: models/dose, as: respirable_pnor, with: {intake: respirable_pnor}}

  - title: Small volume solids
    block: small_volume
    sheet: Inhalation
    note: For up to 54 kg of solids in a shift.
    calculations:
      - {include: models/small-volume, as: small_volume}
      - {include: models/dose, as: small_volume, with: {intake: small_volume}}
    checks:
      - name: small_volume_check
        label: The small volume model applies
        fail_when: ROUND(small_volume_material, 9) > small_volume_limit
        message: small_volume_material is above the range that the model was fitted on, 0 to 54 kg a shift. Use total PNOR
        source: OECD 2015, section B.5.1

  - title: Substance PEL, particulate
    block: pel_particulate
    sheet: Inhalation
    calculations:
      - {include: models/pel-particulate, as: pel_particulate}
      - {include: models/dose, as: pel_particulate, with: {intake: pel_particulate}}

  - title: Substance PEL, vapour
    block: pel_vapor
    sheet: Inhalation
    calculations:
      - {include: models/pel-vapor, as: pel_vapor}
      - {include: models/boiling, as: pel_vapor, label: Substance PEL, with: {VP: pel_vapor_VP, X: pel_vapor_X}}
      - {include: models/dose, as: pel_vapor, with: {intake: pel_vapor}}

  - title: UV roll coating
    block: uv_roll
    sheet: Inhalation
    calculations:
      - {include: models/mist, as: uv_roll, amend: {particulate: {default: [Cuv_typical, Cuv_worst]}}}
      - {include: models/dose, as: uv_roll, with: {intake: uv_roll}}

  - title: Automobile OEM spray
    block: oem_spray
    sheet: Inhalation
    inputs:
      - {name: oem_spray_booth, label: Booth, choices: oem_booths, default: "downdraft, conventional"}
    calculations:
      - include: models/mist
        as: oem_spray
        amend:
          particulate:
            source: ChemSTEER 3.2 defaults
            default:
              - INDEX(oem_booths[typical], MATCH(oem_spray_booth, oem_booths[key], 0))
              - INDEX(oem_booths[worst], MATCH(oem_spray_booth, oem_booths[key], 0))
      - {include: models/dose, as: oem_spray, with: {intake: oem_spray}}

  - title: Automobile refinish spray
    block: refinish_spray
    sheet: Inhalation
    inputs:
      - {name: refinish_spray_booth, label: Booth, choices: refinish_booths, default: "crossdraft"}
    calculations:
      - include: models/mist
        as: refinish_spray
        amend:
          particulate:
            source: ChemSTEER 3.2 defaults
            default:
              - INDEX(refinish_booths[typical], MATCH(refinish_spray_booth, refinish_booths[key], 0))
              - INDEX(refinish_booths[worst], MATCH(refinish_spray_booth, refinish_booths[key], 0))
          hours: {default: TIMErefinish}
      - {include: models/dose, as: refinish_spray, with: {intake: refinish_spray}}

  - title: Polyisocyanate spray
    block: isocyanate
    sheet: Inhalation
    note: The concentrations are of the polyisocyanate itself.
    inputs:
      - {name: isocyanate_booth, label: Booth, choices: isocyanate_booths, required: true}
    calculations:
      - include: models/inhalation
        as: isocyanate
        amend:
          Cm:
            source: ChemSTEER 3.2 defaults
            default:
              - INDEX(isocyanate_booths[typical], MATCH(isocyanate_booth, isocyanate_booths[key], 0))
              - INDEX(isocyanate_booths[worst], MATCH(isocyanate_booth, isocyanate_booths[key], 0))
      - {include: models/dose, as: isocyanate, with: {intake: isocyanate}}

  - title: User-defined inhalation
    block: user_inhalation
    sheet: Inhalation
    note: Give the concentration by mass, or by volume with the molecular weight.
    inputs:
      - {name: user_inhalation_fraction, label: "Fraction of chemical, for a concentration by volume", unit: kg/kg, range: 0 to 1, default: 1, override: false}
    calculations:
      - {include: models/vapor-mass, as: user_inhalation_vapor, label: Vapour}
      - include: models/inhalation
        as: user_inhalation
        amend:
          Cm: {default: user_inhalation_vapor_Cm * user_inhalation_fraction, override: false}
      - {include: models/dose, as: user_inhalation, with: {intake: user_inhalation}}

  - title: Near field and far field
    block: near_field
    sheet: Inhalation
    note: The worker stands in the near field, and bystanders in the far field.
    calculations:
      - {include: models/near-field, as: near_field}
      - {include: models/dose, as: near_field, with: {intake: near_field}}
      - {include: models/dose, as: near_field_far, label: Far field, with: {intake: near_field_far, days: near_field_days}}

  - title: One hand in contact with liquid
    block: one_hand
    sheet: Dermal
    note: For sampling and bench-scale transfers.
    calculations:
      - include: models/dermal-liquid
        as: one_hand
        amend:
          area: {default: AREAone_hand}
          film: {default: [Qliquid_skin_low, Qliquid_skin_high]}
      - {include: models/dose, as: one_hand, with: {intake: one_hand}}

  - title: Two hands in contact with liquid
    block: two_hands
    sheet: Dermal
    note: For cleaning, filling drums and connecting lines.
    calculations:
      - include: models/dermal-liquid
        as: two_hands
        amend:
          area: {default: AREAsurface}
          film: {default: [Qliquid_skin_low, Qliquid_skin_high]}
      - {include: models/dose, as: two_hands, with: {intake: two_hands}}

  - title: Two hands immersed in liquid
    block: immersion
    sheet: Dermal
    note: For handling wet surfaces and spray painting.
    calculations:
      - include: models/dermal-liquid
        as: immersion
        amend:
          area: {default: AREAsurface}
          film: {default: [Qimmersion_low, Qimmersion_high]}
      - {include: models/dose, as: immersion, with: {intake: immersion}}

  - title: Two hands in contact with solids
    block: solids_contact
    sheet: Dermal
    note: For filling, dumping, weighing and cleaning.
    calculations:
      - {include: models/dermal-solid, as: solids_contact}
      - {include: models/dose, as: solids_contact, with: {intake: solids_contact}}

  - title: Two hands on container surfaces
    block: surfaces_contact
    sheet: Dermal
    note: For handling closed or empty bags.
    calculations:
      - {include: models/dermal-solid, as: surfaces_contact, amend: {contact: {default: Qsurface_skin}}}
      - {include: models/dose, as: surfaces_contact, with: {intake: surfaces_contact}}

  - title: User-defined dermal
    block: user_dermal
    sheet: Dermal
    calculations:
      - {include: models/dermal-liquid, as: user_dermal}
      - {include: models/dose, as: user_dermal, with: {intake: user_dermal}}

summary:
  - title: Releases
    columns: [Model, Typical (kg/site-day), Worst (kg/site-day)]
    rows:
      - ["Small container residue", small_container]
      - ["Drum residue", drum]
      - ["Bulk transport residue", bulk]
      - ["Solid residue in containers", solid_container]
      - ["Single vessel residue", single_vessel]
      - ["Multiple vessel residue", multiple_vessel]
      - ["Dust from transferring solids", solids_dust_emitted]
      - ["User-defined loss rate", user_loss]
      - ["User-defined vapour rate", user_vapor]
      - ["AP-42 loading", loading]
      - ["Mass transfer coefficient", mass_transfer]
      - ["Penetration", penetration]
      - ["Cooling tower blowdown", blowdown]
      - ["Cooling tower windage", windage]
      - ["Cooling tower evaporation", evaporation]
      - ["Automobile OEM overspray", oem_overspray]
      - ["Automobile refinish overspray", refinish_overspray]
      - ["Water saturation", water_saturation]
      - ["Electroplating spent bath", spent_bath]
      - ["Electroplating rinse water", rinse_water]
    chart: {title: Daily release by model, unit: kg/site-day, columns: [2, 3]}
  - title: Exposures
    columns: [Model, Typical (mg/day), Worst (mg/day)]
    rows:
      - ["Mass balance", mass_balance]
      - ["Total PNOR", total_pnor]
      - ["Respirable PNOR", respirable_pnor]
      - ["Small volume solids", small_volume]
      - ["Substance PEL, particulate", pel_particulate]
      - ["Substance PEL, vapour", pel_vapor]
      - ["UV roll coating", uv_roll]
      - ["Automobile OEM spray", oem_spray]
      - ["Automobile refinish spray", refinish_spray]
      - ["Polyisocyanate spray", isocyanate]
      - ["User-defined inhalation", user_inhalation]
      - ["Near field and far field", near_field]
      - ["One hand in contact with liquid", one_hand]
      - ["Two hands in contact with liquid", two_hands]
      - ["Two hands immersed in liquid", immersion]
      - ["Two hands in contact with solids", solids_contact]
      - ["Two hands on container surfaces", surfaces_contact]
      - ["User-defined dermal", user_dermal]
