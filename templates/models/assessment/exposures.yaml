# What a worker inhales and gets on the skin, in a row of the list activities.
title: Exposures in an activity
sections:
  - table: activities
    rules:
      - name: inhalation_rule
        label: Inhalation has its figures
        fail_when: inhalation_lacks <> ""
        message: "inhalation has no default for this. Pick none as its model, or give on the sheet Parameters:"
        detail: inhalation_lacks
        at: inhalation_model
      - name: skin_rule
        label: Skin contact has its figures
        fail_when: AND(skin_equation = "liquid", OR(NOT(ISNUMBER(area)), NOT(ISNUMBER(film_typical)), NOT(ISNUMBER(film_worst))))
        message: skin contact has no default for area and film. Give them on the sheet Parameters
        at: dermal_model

    calculations:
      - {name: exposes, label: It exposes workers, type: text, formula: 'IF(AND(inhalation_family = "none", skin_equation = "none"), "no", "yes")'}
      - name: workers
        label: Workers
        when: &exposes exposes = "yes"
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|workers", parameters[id_typical], 0)),
          IF(ISNUMBER(INDEX(generic_activities[workers], step)), INDEX(generic_activities[workers], step),
          IF(AND(ISNUMBER(step), ISNUMBER(INDEX(operations[scenario_workers], op))), INDEX(operations[scenario_workers], op),
          IF(ISNUMBER(INDEX(activity_kinds[workers], kind)), INDEX(activity_kinds[workers], kind), activity_workers))))
        unit: workers/site
        format: whole
        note: In a scenario, every worker counts in every exposure unless its row says otherwise.
      - name: exposure_days
        label: Days of exposure
        when: *exposes
        formula: MIN(max_exposure_days, IFERROR(INDEX(parameters[given_typical], MATCH(id & "|exposure_days", parameters[id_typical], 0)), days))
        unit: days/yr
        source: "OECD 2015, section 5.2"

      - name: handled
        label: Solid handled in a day
        when: &weighed OR(inhalation_family = "by amount", inhalation_family = "small volume")
        formula: >-
          IFERROR(INDEX(parameters[given], MATCH(id & "|handled", parameters[id], 0)),
          IF(AND(task = "container cleaning", ISNUMBER(residue_handled)), residue_handled / fraction,
          IF(task = "sampling", MIN(daily_amount / fraction, small_volume_limit * MIN(1, Nshifts)), daily_amount / fraction)))
        unit: kg/day
        source: OECD 2015, Table B-6
        note: The containers' content in loading and unloading, their residue in cleaning them, and otherwise the day's use.
      - {include: models/particulate, as: powder, only: [model], when: inhalation_family = "by amount", with: {material: handled}}
      - name: factor
        label: Dust inhaled for each kg handled
        when: &small OR(inhalation_family = "small volume", powder_model = "small volume")
        formula:
          - IFERROR(INDEX(parameters[given], MATCH(id & "|factor", parameters[id], 0)), Fexposure_low)
          - IFERROR(INDEX(parameters[given], MATCH(id & "|factor", parameters[id], 0)), Fexposure_high)
        unit: mg/kg
      - include: models/small-volume
        as: small
        when: *small
        with: {material: handled / Nshifts, fraction: fraction, factor: factor, shifts: Nshifts}
        amend: {result: {result: false}}

      - {name: in_ppm, label: It is a vapour in ppm, type: text, formula: 'IF(OR(inhalation_family = "mass balance", inhalation_family = "vapour limit"), "yes", "no")'}
      - name: ventilation
        label: Ventilation rate
        when: &ventilated inhalation_family = "mass balance"
        formula: IFERROR(INDEX(parameters[given], MATCH(id & "|ventilation", parameters[id], 0)), usual_ventilation)
        unit: ft3/min
      - include: models/mass-balance
        as: usual
        only: [ventilation]
        when: *ventilated
        with: {place: location, outdoor_air_speed: air_speed}
      - name: mixing
        label: Mixing factor
        when: *ventilated
        formula:
          - IFERROR(INDEX(parameters[given], MATCH(id & "|mixing", parameters[id], 0)), mixing_typical_master)
          - IFERROR(INDEX(parameters[given], MATCH(id & "|mixing", parameters[id], 0)), mixing_worst_master)
        unit: "-"
      - {include: models/mass-balance, only: [mixed], when: *ventilated, with: {G: G, MW: MW, ventilation: ventilation, mixing: mixing}}
      - name: PEL
        label: "Limit of another substance, particles"
        when: inhalation_family = "particle limit"
        formula: IFERROR(INDEX(parameters[given_typical], MATCH(id & "|PEL", parameters[id_typical], 0)), INDEX(activity_kinds[pel], kind))
        unit: mg/m3
      - name: PEL_ppm
        label: "Limit of another substance, vapour"
        when: &scaled inhalation_family = "vapour limit"
        formula: IFERROR(INDEX(parameters[given_typical], MATCH(id & "|PEL_ppm", parameters[id_typical], 0)), "n/a")
        unit: ppm
      - name: Ypel
        label: Fraction of that substance
        when: 'OR(inhalation_family = "particle limit", inhalation_family = "vapour limit")'
        formula: IFERROR(INDEX(parameters[given_typical], MATCH(id & "|Ypel", parameters[id_typical], 0)), INDEX(activity_kinds[pel_fraction], kind))
        unit: kg/kg
      - name: MWpel
        label: Its molecular weight
        when: *scaled
        formula: IFERROR(INDEX(parameters[given_typical], MATCH(id & "|MWpel", parameters[id_typical], 0)), "n/a")
        unit: g/mol
      - name: VPpel
        label: Its vapour pressure
        when: *scaled
        formula: IFERROR(INDEX(parameters[given_typical], MATCH(id & "|VPpel", parameters[id_typical], 0)), "n/a")
        unit: torr
      - {include: models/pel-vapor, only: [scaled], when: *scaled, with: {MW: MW, VP: VP, fraction: fraction, PEL: PEL_ppm, Ypel: Ypel, MWpel: MWpel, VPpel: VPpel}}
      - {include: models/saturated-air, as: breathed, when: in_ppm = "yes", with: {uncapped: N(mixed) + N(scaled), MW: MW, VP: VP, X: X}}
      - name: Cv
        label: User-defined vapour
        when: inhalation_family = "concentration"
        formula: IFERROR(INDEX(parameters[given], MATCH(id & "|Cv", parameters[id], 0)), "n/a")
        unit: ppm
      - {include: models/vapor-mass, as: own, label: User-defined, with: {Cv: Cv * fraction, MW: MW}}

      - {include: models/pel-particulate, as: limited, only: [particulate], when: inhalation_family = "particle limit", with: {PEL: PEL, Ypel: Ypel}}
      - name: inhalation_step
        label: "Row of the scenario's activity, if its model is kept"
        formula: IF(IFERROR(OR(inhalation_model = "n/a", inhalation_model = INDEX(generic_activities[inhalation_model], step)), FALSE), step, "n/a")
        unit: "-"
        format: whole
      - name: booth_air
        label: What the model's table gives
        formula:
          - >-
            IFERROR(INDEX(oem_booths[typical], MATCH(INDEX(models_of_inhalation[oem], inhalation_row), oem_booths[key], 0)),
            IFERROR(INDEX(refinish_booths[typical], MATCH(INDEX(models_of_inhalation[refinish], inhalation_row), refinish_booths[key], 0)),
            IFERROR(INDEX(isocyanate_booths[typical], MATCH(INDEX(models_of_inhalation[isocyanate], inhalation_row), isocyanate_booths[key], 0)),
            INDEX(models_of_inhalation[typical], inhalation_row))))
          - >-
            IFERROR(INDEX(oem_booths[worst], MATCH(INDEX(models_of_inhalation[oem], inhalation_row), oem_booths[key], 0)),
            IFERROR(INDEX(refinish_booths[worst], MATCH(INDEX(models_of_inhalation[refinish], inhalation_row), refinish_booths[key], 0)),
            IFERROR(INDEX(isocyanate_booths[worst], MATCH(INDEX(models_of_inhalation[isocyanate], inhalation_row), isocyanate_booths[key], 0)),
            INDEX(models_of_inhalation[worst], inhalation_row))))
        unit: mg/m3
      - name: model_air
        label: What the model takes to be in the air
        formula:
          - >-
            IF(ISNUMBER(booth_air), IF(ISNUMBER(inhalation_step), booth_air_worst, booth_air),
            IF(OR(inhalation_family = "total particles", inhalation_family = "by amount"), Cparticulate,
            IF(inhalation_family = "respirable particles", Crespirable, IF(inhalation_family = "roll mist", Cuv_typical,
            IF(ISNUMBER(limited_particulate), limited_particulate, "n/a")))))
          - >-
            IF(ISNUMBER(booth_air), booth_air, IF(OR(inhalation_family = "total particles", inhalation_family = "by amount"), Cparticulate,
            IF(inhalation_family = "respirable particles", Crespirable, IF(inhalation_family = "roll mist", Cuv_worst,
            IF(ISNUMBER(limited_particulate), limited_particulate, "n/a")))))
        unit: mg/m3
        note: A scenario takes a booth's worst case alone, and so gives it under both.
      - name: concentration
        label: Particulate, mist or chemical in the air
        when: AND(in_ppm = "no", zoned = "no", inhalation_family <> "none", NOT(ISNUMBER(factor)), NOT(ISNUMBER(Cv)))
        formula:
          - >-
            IFERROR(INDEX(parameters[given], MATCH(id & "|concentration", parameters[id], 0)),
            IF(ISNUMBER(INDEX(generic_activities[air_typical], inhalation_step)), INDEX(generic_activities[air_typical], inhalation_step),
            IF(ISNUMBER(model_air), model_air, "n/a")))
          - >-
            IFERROR(INDEX(parameters[given], MATCH(id & "|concentration", parameters[id], 0)),
            IF(ISNUMBER(INDEX(generic_activities[air_worst], inhalation_step)), INDEX(generic_activities[air_worst], inhalation_step),
            IF(ISNUMBER(model_air), model_air, "n/a")))
        unit: mg/m3
      - name: solids
        label: Fraction of solids in the mist
        when: &misty 'OR(inhalation_family = "mist", inhalation_family = "roll mist")'
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|solids", parameters[id_typical], 0)),
          IF(ISNUMBER(INDEX(generic_activities[solids], inhalation_step)), INDEX(generic_activities[solids], inhalation_step), Fmist_solids))
        unit: kg/kg
      - {include: models/mist, only: [Ys], when: *misty, with: {in_mist: fraction, solids: solids}}
      - include: models/airborne-share
        as: share
        only: [Cm]
        with: {particulate: concentration, fraction: 'IF(ISNUMBER(Ys), Ys, IF(inhalation_family = "concentration", 1, fraction))'}

      - {name: zoned, label: It has two zones, type: text, formula: 'IF(OR(inhalation_family = "near field", inhalation_family = "far field"), "yes", "no")'}
      - name: near_length
        label: Length of the near field
        when: &zoned zoned = "yes"
        formula: IFERROR(INDEX(parameters[given_typical], MATCH(id & "|near_length", parameters[id_typical], 0)), near_field_length)
        unit: m
      - name: near_width
        label: Width of the near field
        when: *zoned
        formula: IFERROR(INDEX(parameters[given_typical], MATCH(id & "|near_width", parameters[id_typical], 0)), near_field_width)
        unit: m
      - name: near_height
        label: Height of the near field
        when: *zoned
        formula: IFERROR(INDEX(parameters[given_typical], MATCH(id & "|near_height", parameters[id_typical], 0)), near_field_height)
        unit: m
      - name: near_air_speed
        label: Air speed at the near field
        when: *zoned
        formula: IFERROR(INDEX(parameters[given_typical], MATCH(id & "|near_air_speed", parameters[id_typical], 0)), near_field_air_speed)
        unit: m/h
      - name: far_volume
        label: Volume of the far field
        when: *zoned
        formula:
          - IFERROR(INDEX(parameters[given], MATCH(id & "|far_volume", parameters[id], 0)), far_volume_typical_master)
          - IFERROR(INDEX(parameters[given], MATCH(id & "|far_volume", parameters[id], 0)), far_volume_worst_master)
        unit: m3
      - name: air_changes
        label: Air changes in the far field
        when: *zoned
        formula:
          - IFERROR(INDEX(parameters[given], MATCH(id & "|air_changes", parameters[id], 0)), air_changes_typical_master)
          - IFERROR(INDEX(parameters[given], MATCH(id & "|air_changes", parameters[id], 0)), air_changes_worst_master)
        unit: 1/h
      - include: models/near-field
        as: zone
        only: [Cm, far_Cm]
        when: *zoned
        with: {G: G, hours: exposure_hours, length: near_length, width: near_width, height: near_height, air_speed: near_air_speed, Vf: far_volume, air_changes: air_changes}

      - name: exposure_hours
        label: Hours of inhalation
        when: AND(inhalation_family <> "none", COUNT(small_typical, small_worst) < 2)
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|exposure_hours", parameters[id_typical], 0)),
          IF(AND(ISNUMBER(hours), OR(inhalation_family = "mass balance", zoned = "yes", ISNUMBER(MATCH(id & "|hours", parameters[id_typical], 0)))),
          hours,
          IF(INDEX(models_of_inhalation[refinish], inhalation_row) = "n/a", TIMEexposure, TIMErefinish)))
        unit: h/day
        note: The activity's hours, for vapour or where you give them. At most a shift counts.
      - name: Cm
        label: Chemical in the air
        when: &inhales inhalation_family <> "none"
        formula: >-
          IF(ISNUMBER(small), small / (RATEbreathing * TIMEexposure), IF(zoned = "no", N(share_Cm) + N(breathed_Cm) + N(own_Cm),
          IF(inhalation_family = "near field", N(zone_Cm), N(zone_far_Cm))))
        unit: mg/m3
        note: The small volume model gives an amount, and this is the mean of a shift that would give the same.
      - {include: models/inhalation, as: inhaled, when: *inhales, with: {Cm: Cm, hours: "IF(ISNUMBER(small), TIMEexposure, exposure_hours)"}}
      - name: known_air
        label: Cases in which the air is known
        formula: COUNT(concentration_typical, concentration_worst, factor_typical, factor_worst, Cv_typical, Cv_worst, scaled, scaled)
        unit: "-"
        format: whole
      - name: inhalation_lacks
        label: What inhalation lacks
        type: text
        formula: >-
          IF(OR(inhalation_family = "mass balance", zoned = "yes"),
          IF(COUNT(G_typical, G_worst) < 2, "G, unless you pick a vapour model for the release to air", ""),
          IF(OR(inhalation_family = "none", known_air = 2), "",
          IF(inhalation_family = "vapour limit", "PEL_ppm, Ypel, MWpel and VPpel",
          IF(inhalation_family = "particle limit", "PEL and Ypel", "concentration"))))

      - name: wetted
        label: The skin meets a liquid
        type: text
        formula: IF(OR(skin_equation = "none", skin_equation = "solids", skin_equation = "surfaces"), "no", "yes")
      - {name: model_area, label: The model's own skin area, formula: "INDEX(models_of_skin[area], MATCH(skin_by, models_of_skin[key], 0))", unit: cm2}
      - name: area
        label: Skin area in contact
        when: &wetted wetted = "yes"
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|area", parameters[id_typical], 0)), IF(ISNUMBER(model_area), model_area,
          IF(skin_equation = "one hand", AREAone_hand, IF(skin_equation = "liquid", "n/a", AREAsurface))))
        unit: cm2
        note: Most of ChemSTEER's scenarios still store the older 420 and 840 cm2. Today's areas are used.
      - name: film
        label: Liquid left on the skin
        when: *wetted
        formula:
          - >-
            IFERROR(INDEX(parameters[given], MATCH(id & "|film", parameters[id], 0)),
            IF(AND(dermal_model = "n/a", ISNUMBER(INDEX(generic_activities[film], step))), INDEX(generic_activities[film], step),
            IF(skin_equation = "liquid", "n/a", IF(skin_equation = "immersion", IF(ISNUMBER(step), Qimmersion_high, Qimmersion_low),
            IF(ISNUMBER(step), Qliquid_skin_high, Qliquid_skin_low)))))
          - >-
            IFERROR(INDEX(parameters[given], MATCH(id & "|film", parameters[id], 0)),
            IF(AND(dermal_model = "n/a", ISNUMBER(INDEX(generic_activities[film], step))), INDEX(generic_activities[film], step),
            IF(skin_equation = "liquid", "n/a", IF(skin_equation = "immersion", Qimmersion_high, Qliquid_skin_high))))
        unit: mg/cm2-event
        note: A scenario takes one film, and so gives it under both cases.
      - name: contact
        label: Solid left on the skin
        when: 'OR(skin_equation = "solids", skin_equation = "surfaces")'
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|contact", parameters[id_typical], 0)),
          IF(skin_equation = "solids", Qsolid_skin, Qsurface_skin))
        unit: mg/event
      - name: events
        label: Skin contacts in a day
        when: &touches skin_equation <> "none"
        formula: IFERROR(INDEX(parameters[given_typical], MATCH(id & "|events", parameters[id_typical], 0)), Nexp_incident)
        unit: events/day
      - {include: models/dermal-liquid, as: wet, label: Liquid, with: {fraction: fraction, area: area, film: film, events: events}, amend: {result: {result: false}}}
      - {include: models/dermal-solid, as: dry, label: Solid, with: {fraction: fraction, contact: contact, events: events}, amend: {result: {result: false}}}
      - {name: skin, label: Amount on the skin, when: *touches, formula: N(wet) + N(dry), unit: mg/day, result: true}

      - {include: models/dose, as: inhaled, label: Inhaled, with: {intake: inhaled, days: exposure_days}}
      - {include: models/dose, as: skin, label: Skin, with: {intake: skin, days: exposure_days}}
      - name: limit_margin
        label: Exposure limit over the mean of a shift
        when: AND(ISNUMBER(exposure_limit), N(inhaled) > 0)
        formula: exposure_limit / (inhaled / (RATEbreathing * TIMEexposure))
        unit: "-"
      - include: models/margin
        as: inhaled
        label: Inhaled
        with: {POD: POD, dose: inhaled_apdr, target: target_margin, excess: "IF(ISNUMBER(limit_margin), 1 / limit_margin, 0)"}
      - {include: models/margin, as: skin, label: Skin, with: {POD: POD_skin, dose: skin_apdr, target: target_margin, excess: 0}}

    checks:
      - name: small_volume_check
        label: The small volume model applies
        fail_when: IF(inhalation_family = "small volume", ROUND(MAX(handled_typical, handled_worst) / Nshifts, 9) > small_volume_limit, FALSE)
        message: more solid is handled in a shift than the 54 kg that the small volume model covers. Pick total PNOR.
        source: OECD 2015, section B.5.1
      - name: shift_check
        label: The shifts do not split a single batch
        fail_when: >-
          IF(AND(powder_model_worst = "small volume", contained = "no", task <> "sampling"),
          AND(days < INDEX(operations[operating_days], op), ISNUMBER(INDEX(operations[batches], op)), ROUND(handled_worst, 9) > small_volume_limit),
          FALSE)
        message: the shifts split a batch of over 54 kg, which Table B-6 counts whole, so too little dust is inhaled. Pick total PNOR.
        source: OECD 2015, Table B-6
      - name: exposure_days_check
        label: Workers are exposed only while it runs
        fail_when: ROUND(exposure_days - days, 9) > 0
        message: exposure_days is more than the days of the activity.
      - name: workers_check
        label: The site has these workers
        fail_when: workers > INDEX(operations[site_workers], op)
        message: it has more workers than the operation's total for a site. Give site_workers on the sheet Parameters.
