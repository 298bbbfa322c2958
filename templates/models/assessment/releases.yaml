# The two releases of a row of the list activities: its main one, and the one to air.
title: Releases of an activity
sections:
  - table: activities
    rules:
      - name: batch_rule
        label: The batch is known
        fail_when: AND(release_equation = "batch loss", NOT(ISNUMBER(batch)))
        message: "this model loses whole batches. Give the operation batches or Qchem_batch"
        at: release_model
      - name: solubility_rule
        label: The solubility is known
        fail_when: AND(release_equation = "saturation", NOT(ISNUMBER(solubility)))
        message: this model needs the solubility. Enter it on the sheet Inputs
        at: release_model
      - name: release_rule
        label: The main release has its figures
        fail_when: AND(release_equation <> "none", release_lacks <> "")
        message: "the main release has no default for this parameter. Give its value on the sheet Parameters:"
        detail: release_lacks
        at: release_model
      - name: MW_rule
        label: The molecular weight is known
        fail_when: AND(NOT(ISNUMBER(MW)), OR(evaporates = "yes", air_equation = "loading", in_ppm = "yes", ISNUMBER(Cv_worst)))
        message: the vapour models need the molecular weight. Enter MW on the sheet Inputs
      - name: air_rule
        label: The release to air has its figures
        fail_when: AND(air_equation <> "none", COUNT(vapor_typical, vapor_worst, drift, drift) < 2)
        message: "the release to air has no default for this parameter. Give its value on the sheet Parameters:"
        detail: air_lacks
        at: air_model
      - name: media_rule
        label: The release has its media
        fail_when: >-
          IF(release_equation = "none", FALSE, OR(percent_1 < 0, COUNTIF(chemsteer_media[key], medium_1) = 0, AND(percent_2 > 0,
          COUNTIF(chemsteer_media[key], medium_2) = 0), AND(percent_3 > 0, medium_3 = "n/a")))
        message: the master gives this release no known medium, or shares above 100 %. Pick a medium
        at: medium

    calculations:
      - name: release_step
        label: "Row of the scenario's activity, if its model is kept"
        formula: IF(IFERROR(OR(release_model = "n/a", release_model = INDEX(generic_activities[release_model], step)), FALSE), step, "n/a")
        unit: "-"
        format: whole
      - name: cooled
        label: It is a cooling tower
        type: text
        formula: IF(OR(release_equation = "blowdown", air_family = "windage", air_family = "evaporation"), "yes", "no")
      - {name: plated, label: It is a plating bath, type: text, formula: 'IF(OR(release_equation = "bath", release_equation = "rinse"), "yes", "no")'}
      - name: flow
        label: Cooling water recirculated
        when: &cooled cooled = "yes"
        formula: IFERROR(INDEX(parameters[given_typical], MATCH(id & "|flow", parameters[id_typical], 0)), cooling_flow)
        unit: gal/min
      - name: flow_density
        label: Density of the cooling water
        when: *cooled
        formula: IFERROR(INDEX(parameters[given_typical], MATCH(id & "|flow_density", parameters[id_typical], 0)), cooling_density)
        unit: kg/gal
      - name: bath_fraction
        label: Fraction of chemical in the bath, rinse or cooling water
        when: OR(cooled = "yes", plated = "yes")
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|bath_fraction", parameters[id_typical], 0)),
          IF(release_equation = "bath", Fplating_bath, IF(release_equation = "rinse", Fplating_rinse, cooling_fraction)))
        unit: kg/kg
      - {include: models/cooling-tower, only: [recirculated], when: *cooled, with: {flow: flow, density: flow_density, fraction: bath_fraction}}
      - name: discharged
        label: Bath or rinse discharged
        when: &plated plated = "yes"
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|discharged", parameters[id_typical], 0)),
          IF(ISNUMBER(INDEX(generic_activities[discharged], step)), INDEX(generic_activities[discharged], step), "n/a"))
        unit: gal/site-day
      - name: bath_density
        label: Density of the bath or rinse
        when: *plated
        formula: IFERROR(INDEX(parameters[given_typical], MATCH(id & "|bath_density", parameters[id_typical], 0)), plating_density)
        unit: kg/L
      - name: recovery
        label: Recovered from the rinse
        when: release_equation = "rinse"
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|recovery", parameters[id_typical], 0)),
          IF(ISNUMBER(INDEX(generic_activities[recovery], step)), INDEX(generic_activities[recovery], step), 0))
        unit: kg/kg
      - include: models/plating
        as: bath
        when: *plated
        with: {gallons: discharged, fraction: bath_fraction, density: bath_density}
        amend: {result: {label: Chemical in the bath or rinse, result: false}}
      - name: water
        label: Saturated water discharged
        when: &saturated release_equation = "saturation"
        formula: IFERROR(INDEX(parameters[given_typical], MATCH(id & "|water", parameters[id_typical], 0)), "n/a")
        unit: kg/site-day
      - name: CF
        label: Correction of the solubility
        when: *saturated
        formula: IFERROR(INDEX(parameters[given_typical], MATCH(id & "|CF", parameters[id_typical], 0)), saturation_CF)
        unit: "-"
      - {include: models/water-saturation, as: dissolved, when: *saturated, with: {solubility: solubility, CF: CF, water: water}, amend: {result: {result: false}}}
      - name: lost_batches
        label: Share of the batches that is lost
        when: &batched release_equation = "batch loss"
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|lost_batches", parameters[id_typical], 0)),
          IF(ISNUMBER(INDEX(generic_activities[lost_batches], step)), INDEX(generic_activities[lost_batches], step), "n/a"))
        unit: "-"
      - {name: batch, label: Chemical in a batch, when: *batched, formula: "INDEX(operations[Qchem_batch], op)", unit: kg/batch}
      - name: batch_losses
        label: Days on which a batch is lost
        when: COUNT(lost_batches, batch) = 2
        formula: ROUNDUP(ROUND(INDEX(operations[batches], op) * lost_batches / one_batch_per_day, 9), 0)
        unit: days/yr
        source: ChemSTEER 3.2, waterborne coatings

      - name: amount_from
        label: The main release is a share of
        type: text
        formula: >-
          IF(OR(release_equation = "none", release_equation = "saturation"), "nothing", IF(plated = "yes", "the bath",
          IF(release_equation = "blowdown", "the water",
          IF(release_equation = "batch loss", "a batch",
          IF(OR(contained = "no", release_equation = "daily loss", release_equation = "overspray"), "the day's use",
          IF(release_equation = "dust", "the day's containers", "whole containers"))))))
        source: OECD 2015, Tables B-2 and B-4
      - name: amount
        label: Chemical that the main release is a share of
        when: AND(amount_from <> "nothing", plated = "no")
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|amount", parameters[id_typical], 0)),
          IF(amount_from = "the day's use", process_amount, IF(amount_from = "whole containers", emptied_amount,
          IF(amount_from = "the water", recirculated, IF(ISNUMBER(batch), batch * one_batch_per_day, contained_amount)))))
        unit: kg/site-day
      - name: release_days
        label: Days of the main release
        when: release_equation <> "none"
        formula: IF(amount_from = "whole containers", emptied_days, days)
        unit: days/yr
      - name: residue
        label: Residue model
        type: text
        formula: >-
          IF(release_equation <> "container residue", INDEX(models_of_release[residue], release_row),
          IF(form = "solid", "solids", IFERROR(INDEX(containers[residue_model], container_row), "n/a")))
        source: OECD 2015, Table B-1
      - name: model_LF
        label: The model's loss fraction
        formula:
          - >-
            IF(release_equation = "dust", Fdust_generation, IF(release_equation = "blowdown", LFblowdown,
            IFERROR(INDEX(residue_models[typical], MATCH(residue, residue_models[key], 0)),
            IFERROR(INDEX(vessels[typical], MATCH(INDEX(models_of_release[vessel], release_row), vessels[key], 0)), INDEX(models_of_release[typical],
            release_row)))))
          - >-
            IF(release_equation = "dust", Fdust_generation, IF(release_equation = "blowdown", LFblowdown,
            IFERROR(INDEX(residue_models[worst], MATCH(residue, residue_models[key], 0)),
            IFERROR(INDEX(vessels[worst], MATCH(INDEX(models_of_release[vessel], release_row), vessels[key], 0)), INDEX(models_of_release[worst],
            release_row)))))
        unit: kg/kg
      - name: LF
        label: Loss fraction
        when: &losing AND(ISNUMBER(amount), release_equation <> "overspray")
        formula:
          - >-
            IFERROR(INDEX(parameters[given], MATCH(id & "|LF", parameters[id], 0)),
            IF(ISNUMBER(INDEX(generic_activities[loss_typical], release_step)), INDEX(generic_activities[loss_typical], release_step),
            IF(ISNUMBER(release_step), IF(ISNUMBER(INDEX(generic_activities[loss_worst], release_step)), INDEX(generic_activities[loss_worst],
            release_step), model_LF_worst), IF(ISNUMBER(model_LF), model_LF, "n/a"))))
          - >-
            IFERROR(INDEX(parameters[given], MATCH(id & "|LF", parameters[id], 0)),
            IF(ISNUMBER(INDEX(generic_activities[loss_worst], release_step)), INDEX(generic_activities[loss_worst], release_step),
            IF(ISNUMBER(INDEX(generic_activities[loss_typical], release_step)), INDEX(generic_activities[loss_typical], release_step),
            IF(ISNUMBER(model_LF), model_LF, "n/a"))))
        unit: kg/kg
        note: A scenario takes the model's worst case alone, and so gives it under both.
      - {include: models/loss-fraction, as: lost, with: {amount: amount, LF: LF}, amend: {result: {result: false}}}
      - name: TE
        label: Spray that reaches the part
        when: &sprayed release_equation = "overspray"
        formula:
          - >-
            IFERROR(INDEX(parameters[given], MATCH(id & "|TE", parameters[id], 0)),
            IF(ISNUMBER(INDEX(generic_activities[transfer_typical], release_step)), INDEX(generic_activities[transfer_typical], release_step),
            IF(ISNUMBER(release_step), TEconventional, TEhvlp)))
          - >-
            IFERROR(INDEX(parameters[given], MATCH(id & "|TE", parameters[id], 0)),
            IF(ISNUMBER(INDEX(generic_activities[transfer_worst], release_step)), INDEX(generic_activities[transfer_worst], release_step),
            TEconventional))
        unit: kg/kg
      - name: mist_capture
        label: Overspray that the booth captures
        when: *sprayed
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|mist_capture", parameters[id_typical], 0)),
          IF(ISNUMBER(INDEX(generic_activities[capture], release_step)), INDEX(generic_activities[capture], release_step), Fmist_capture))
        unit: kg/kg
      - name: removal
        label: Solids removed from the captured mist
        when: *sprayed
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|removal", parameters[id_typical], 0)), INDEX(booth_removal[efficiency],
          MATCH(INDEX(models_of_release[booth], release_row), booth_removal[key], 0)))
        unit: kg/kg
      - {include: models/overspray, as: overspray, only: [result], when: *sprayed, with: {amount: amount, TE: TE}, amend: {result: {result: false}}}
      - name: release
        label: Main release
        when: release_equation <> "none"
        formula: IF(plated = "yes", N(bath) * (1 - N(recovery)), N(lost) + N(overspray) + N(dissolved))
        unit: kg/site-day
        note: At most one of these terms applies.
      - name: release_lacks
        label: What the main release lacks
        type: text
        formula: >-
          IF(plated = "yes", IF(ISNUMBER(bath), "", "discharged"), IF(release_equation = "saturation", IF(ISNUMBER(water), "", "water"),
          IF(COUNT(lost_typical, lost_worst, overspray_typical, overspray_worst) < 2, "LF",
          IF(AND(release_equation = "batch loss", NOT(ISNUMBER(batch_losses))), "lost_batches", ""))))

      # The shares of the media are those of one unit of overspray, or of dust.
      - include: models/overspray
        as: mist_share
        label: Share of the overspray
        only: [air, water]
        when: *sprayed
        with: {capture: mist_capture, removal: removal}
        amend:
          result: {formula: hundred_percent, unit: "%", result: false}
          air: {unit: "%"}
          water: {unit: "%"}
      - name: Fdust_capture
        label: Dust captured
        when: &dusty release_equation = "dust"
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|Fdust_capture", parameters[id_typical], 0)), INDEX(dust_capture[efficiency],
          MATCH(capture, dust_capture[key], 0)))
        unit: kg/kg
      - name: Fdust_control
        label: Captured dust that is removed
        when: *dusty
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|Fdust_control", parameters[id_typical], 0)), INDEX(dust_control[efficiency],
          MATCH(control, dust_control[key], 0)))
        unit: kg/kg
      - include: models/dust
        as: dust_share
        label: Share of the dust
        only: [removed, removed_medium]
        when: *dusty
        with: {control: control, Fdust_capture: Fdust_capture, Fdust_control: Fdust_control}
        amend:
          generated: {formula: hundred_percent, unit: "%"}
          captured: {unit: "%"}
          removed: {unit: "%"}
      - name: medium_1
        label: First medium
        type: text
        formula: >-
          IF(medium <> "n/a", medium, IF(IFERROR(INDEX(generic_activities[medium], release_step), "n/a") <> "n/a", INDEX(generic_activities[medium],
          release_step), INDEX(models_of_release[medium], release_row)))
        note: A residue goes to water, incineration or land, as in OECD 2015. ChemSTEER's default is water alone.
      - name: medium_2
        label: Second medium
        type: text
        formula: >-
          IF(release_equation = "overspray", "air", IF(release_equation = "dust", dust_share_removed_medium,
          IF(IFERROR(INDEX(generic_activities[medium], release_step), "n/a") <> "n/a", INDEX(generic_activities[medium_2], release_step),
          INDEX(models_of_release[medium_2], release_row))))
      - name: medium_3
        label: Third medium
        type: text
        formula: IF(release_equation = "overspray", "water", IFERROR(INDEX(generic_activities[medium_3], release_step), "n/a"))
      - name: percent_2
        label: Share of the second medium
        formula: >-
          IF(medium <> "n/a", 0, IF(OR(release_equation = "overspray", release_equation = "dust"), N(mist_share_air) + N(dust_share_removed),
          N(IF(IFERROR(INDEX(generic_activities[medium], release_step), "n/a") <> "n/a", INDEX(generic_activities[percent_2], release_step),
          INDEX(models_of_release[percent_2], release_row)))))
        unit: "%"
      - name: percent_3
        label: Share of the third medium
        formula: >-
          IF(medium <> "n/a", 0, IF(release_equation = "overspray", mist_share_water,
          IFERROR(N(INDEX(generic_activities[percent_3], release_step)), 0)))
        unit: "%"
      - {name: percent_1, label: Share of the first medium, formula: "ROUND(hundred_percent - percent_2 - percent_3, 12)", unit: "%"}

      - {name: evaporates, label: It has an open surface, type: text, formula: 'IF(OR(air_equation = "penetration", air_equation = "mass transfer"), "yes", "no")'}
      - name: saturation
        label: Saturation factor
        when: &displaced AND(air_equation = "loading", ISNUMBER(gallons))
        formula:
          - IFERROR(INDEX(parameters[given], MATCH(id & "|saturation", parameters[id], 0)), INDEX(containers[saturation_typical], container_row))
          - IFERROR(INDEX(parameters[given], MATCH(id & "|saturation", parameters[id], 0)), INDEX(containers[saturation_worst], container_row))
        unit: "-"
      - {include: models/loading-vapor, as: displaced, only: [G], when: *displaced, with: {MW: MW, VP: VP, X: X, gallons: gallons, rate: rate, saturation: saturation}}
      - name: diameter
        label: Diameter of the opening or pool
        when: evaporates = "yes"
        formula:
          - >-
            IFERROR(INDEX(parameters[given], MATCH(id & "|diameter", parameters[id], 0)),
            IF(ISNUMBER(INDEX(generic_activities[diameter], step)), INDEX(generic_activities[diameter], step),
            IF(task = "sampling", sampling_d_typical, IF(task = "equipment cleaning", vessel_d,
            IFERROR(INDEX(containers[opening], container_row), "n/a")))))
          - >-
            IFERROR(INDEX(parameters[given], MATCH(id & "|diameter", parameters[id], 0)),
            IF(ISNUMBER(INDEX(generic_activities[diameter], step)), INDEX(generic_activities[diameter], step),
            IF(task = "sampling", sampling_d_worst, IF(task = "equipment cleaning", vessel_d,
            IFERROR(INDEX(containers[opening], container_row), "n/a")))))
        unit: cm
      - name: air_speed
        label: Air speed
        when: OR(evaporates = "yes", AND(inhalation_family = "mass balance", location <> "indoors"))
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|air_speed", parameters[id_typical], 0)), INDEX(places[air_speed],
          MATCH(IF(air_equation = "penetration", "indoors", IF(air_equation = "mass transfer", "outdoors", location)), places[key], 0)))
        unit: ft/min
      - {include: models/penetration, as: indoor, when: air_equation = "penetration", with: {MW: MW, VP: VP, X: X, diameter: diameter, air_speed: air_speed}}
      - {include: models/mass-transfer, as: outdoor, when: air_equation = "mass transfer", with: {MW: MW, VP: VP, X: X, diameter: diameter, air_speed: air_speed}}
      - name: gives_vapor
        label: The release to air is vapour
        type: text
        formula: IF(OR(evaporates = "yes", air_equation = "loading", air_equation = "vapour rate"), "yes", "no")
      - name: G
        label: Vapour generated
        when: OR(gives_vapor = "yes", inhalation_family = "mass balance", inhalation_family = "near field", inhalation_family = "far field")
        formula: >-
          IFERROR(INDEX(parameters[given], MATCH(id & "|G", parameters[id], 0)),
          IF(COUNT(displaced_G, indoor_G, outdoor_G) = 0, "n/a", N(displaced_G) + N(indoor_G) + N(outdoor_G)))
        unit: g/s
      - {include: models/vapor-release, as: vapor, when: gives_vapor = "yes", with: {G: G, hours: hours}, amend: {result: {result: false}}}
      - name: air_LF
        label: Loss fraction of windage or evaporation
        when: 'OR(air_equation = "windage", air_equation = "evaporation")'
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|air_LF", parameters[id_typical], 0)), IF(air_equation = "windage", LFwindage, "n/a"))
        unit: kg/kg
      - {include: models/loss-fraction, as: drift, with: {amount: recirculated, LF: air_LF}, amend: {result: {label: Windage or evaporation, result: false}}}
      - {name: to_air, label: Release to air, when: air_equation <> "none", formula: N(vapor) + N(drift), unit: kg/site-day}
      - name: air_lacks
        label: What the release to air would lack
        type: text
        formula: IF(gives_vapor = "no", "air_LF", IF(NOT(ISNUMBER(hours)), "hours", IF(air_equation = "vapour rate", "G", "diameter")))
      - name: residue_handled
        label: Residue cleaned out on a working day
        when: AND(OR(task = "container cleaning", task = "equipment cleaning"), release_equation <> "none")
        formula: release * release_days / days
        unit: kg/site-day
        source: OECD 2015, Table B-6
      - {include: models/vapor-balance, as: vapor, when: gives_vapor = "yes", with: {vapor: vapor, held: "IF(ISNUMBER(residue_handled), residue_handled, daily_amount)"}}

      - {include: models/annual, as: release, label: Main release, with: {daily: release, days: release_days, sites: sites}}
      - {include: models/annual, as: air, label: To air, with: {daily: to_air, days: days, sites: sites}}
      - {name: released, label: "Released, all sites", formula: N(release_annual) + N(air_annual), unit: kg/yr, result: true}
      - name: released_balanced
        label: Released, in balance
        formula: >-
          N(release_annual) / IF(OR(amount_from = "the day's use", amount_from = "a batch"), 1 + INDEX(operations[gap_percent],
          op) / hundred_percent, 1)
          + N(air_annual) - N(vapor_excess) * days * sites
        unit: kg/yr
      - {name: own_split, label: Its main release has rows on Splits, formula: "COUNTIF(splits[target], number)", unit: "-", format: whole}
      - {name: own_air_split, label: Its release to air has rows on Splits, formula: "COUNTIF(splits[target], -number)", unit: "-", format: whole}
      - {name: annual_1, label: "First medium, all sites", formula: "IF(own_split > 0, 0, N(release_annual) * percent_1 / hundred_percent)", unit: kg/yr}
      - {name: annual_2, label: "Second medium, all sites", formula: "IF(own_split > 0, 0, N(release_annual) * percent_2 / hundred_percent)", unit: kg/yr}
      - {name: annual_3, label: "Third medium, all sites", formula: "IF(own_split > 0, 0, N(release_annual) * percent_3 / hundred_percent)", unit: kg/yr}

    checks:
      - {include: models/dust-credit, as: dust, when: release_equation = "dust", with: {Fdust_capture: Fdust_capture, Fdust_control: Fdust_control}}
      - name: control_check
        label: Capture and control have dust to act on
        fail_when: AND(release_equation <> "dust", OR(capture <> "none", control <> "none"))
        message: "capture and control have no effect, since the main release is not dust from transfer."
      - name: diverted_check
        label: What the control removes has its own medium
        fail_when: AND(N(dust_share_removed) > 0, OR(medium <> "n/a", own_split > 0))
        message: "capture and control have no effect, since your medium or split takes all of the dust."
      - name: container_year_check
        label: A site empties at least one container a year
        fail_when: IF(amount_from = "whole containers", ROUND(release_days, 9) < one_day_per_year, FALSE)
        message: a site uses less than one container a year, and the daily residue is that of a full one.
      - name: evaporation_check
        label: A volatile chemical's evaporation is counted
        fail_when: AND(air_equation = "windage", volatile = "yes", COUNTIFS(activities[op], op, activities[air_family], "evaporation") = 0)
        message: "the chemical is volatile, and its evaporation is not counted. Add the activity cooling tower evaporation."
      - name: volume_check
        label: It releases no more than the operation has
        fail_when: ROUND(MAX(released_typical, released_worst) / INDEX(operations[volume], op), 9) > 1
        message: this source alone releases more than the operation's volume.
      - name: order_check
        label: The worst case is the higher
        fail_when: >-
          OR(ROUND(released_typical - released_worst, 9) > 0, ROUND(MAX(N(inhaled_typical) - N(inhaled_worst), N(skin_typical) - N(skin_worst)),
          9) > 0)
        message: a typical result is above the worst case. Give both values of the parameter.
