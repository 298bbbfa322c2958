# A parameter is the assessor's, from the list parameters; or else the scenario's; or else the model's default.
# It is n/a wherever the row's models do not read it, and so the list parameters can tell a value that has no effect.
title: Sources and activities
sections:
  - title: Sources and activities
    table: activities
    spare: 25
    note: >-
      Pick the operation and the activity, and leave the rest blank to take the models of the scenario or of the activity.
      Pick none to switch a model off. Figures are replaced on the sheet Parameters.
    inputs:
      - {name: operation, label: Operation, type: text, required: true, suggestions: "operations[name]"}
      - {name: activity, label: Source or activity, choices: activity_kinds, required: true, width: wide, headings: [source, kind]}
      - {name: name, label: Your name for it, type: text, width: column, note: Needed to tell two of a kind apart in one operation.}
      - {name: release_model, label: Main release, choices: models_of_release, override: true, width: column}
      - {name: air_model, label: Release to air, choices: models_of_air, override: true, width: column}
      - {name: inhalation_model, label: Inhalation, choices: models_of_inhalation, override: true, width: column}
      - {name: dermal_model, label: Skin contact, choices: models_of_skin, override: true, width: column}
      - {name: medium, label: All the main release goes to, choices: chemsteer_media, override: true, width: column, note: "To divide it, use the sheet Splits."}
      - {name: container, label: Container, choices: containers, override: true, width: narrow, note: "If blank, that of the scenario or of the activity's name."}
      - {name: place, label: The worker stands, choices: places, override: true, note: "If blank, outdoors at trucks and rail cars and with mass transfer."}
      - {name: capture, label: Dust capture, choices: dust_capture, default: none, width: narrow}
      - {name: control, label: Dust control, choices: dust_control, default: none, width: narrow}

    rules:
      - name: operation_rule
        label: The operation is listed
        fail_when: ISERROR(MATCH(operation_key, operations[key], 0))
        message: "the sheet Operations has no operation"
        detail: TRIM(operation)
        at: operation
      - name: twin_rule
        label: The activity can be told from the others
        fail_when: IF(LEN(id) > 200, TRUE, MATCH(id, activities[id], 0) <> number)
        message: this operation lists the activity twice, or its name is too long. Give each a short name of its own
        at: name
      - name: master_rule
        label: The scenario's row can be found
        fail_when: >-
          IF(OR(scenario = "n/a", ISNUMBER(step)), FALSE, COUNTIFS(generic_activities[scenario], scenario, generic_activities[activity],
          activity) > 0)
        message: "in the master, this row of generic_activities must have the key"
        detail: 'scenario & ": " & activity'
        at: activity
      - name: VP_rule
        label: The vapour pressure is known
        fail_when: AND(needs_VP = "yes", NOT(ISNUMBER(VP)))
        message: "this activity needs the vapour pressure. Enter VP on the sheet Inputs, or 0 for a chemical that is not volatile"
      - name: container_rule
        label: The container is known
        fail_when: AND(contained = "yes", NOT(ISNUMBER(gallons)))
        message: "pick a container, or give gallons or container_mass on the sheet Parameters"
        at: container
      - {include: models/boiling, when: 'AND(needs_VP = "yes", ISNUMBER(VP))', with: {VP: VP, X: X}, amend: {boiling_rule: {at: activity}}}

    calculations:
      - {name: number, label: Row, formula: row_number, unit: "-", format: whole}
      - {name: label, label: Its name, type: text, formula: 'IF(TRIM(name) = "", activity, TRIM(name))'}
      - {include: models/assessment/key, as: operation_key, label: Operation, with: {words: operation}}
      - {include: models/assessment/key, as: label_key, label: Activity, with: {words: label}}
      - {name: id, label: Start of its parameters' keys, type: text, formula: operation_key & "|" & label_key}
      - {name: op, label: Row of the operation, formula: 'IFERROR(MATCH(operation_key, operations[key], 0), "withheld")', unit: "-", format: whole}
      - {name: kind, label: Row of the kind of activity, formula: "MATCH(activity, activity_kinds[key], 0)", unit: "-", format: whole}
      - {name: scenario, label: Scenario, type: text, formula: "INDEX(operations[scenario], op)"}
      - name: step
        label: Row of the scenario's activity
        formula: 'IFERROR(MATCH(scenario & ": " & activity, generic_activities[key], 0), "n/a")'
        unit: "-"
        format: whole
      - {name: step_id, label: Operation and that row, type: text, formula: op & "|" & N(step)}
      - name: next_step
        label: Row of the scenario's next activity
        formula: IFERROR(IF(INDEX(generic_activities[scenario], step + 1) = scenario, step + 1, "n/a"), "n/a")
        unit: "-"
        format: whole
      - name: gap_in
        label: "Row of the operation, if that one is missing"
        formula: IF(ISNUMBER(next_step), IF(ISERROR(MATCH(op & "|" & next_step, activities[step_id], 0)), op, 0), 0)
        unit: "-"
        format: whole
      - {name: task, label: Task, type: text, formula: "INDEX(activity_kinds[task], kind)"}
      - {name: form, label: Form, type: text, formula: "INDEX(activity_kinds[form], kind)"}
      - name: material
        label: Material handled
        type: text
        formula: >-
          IF(IFERROR(INDEX(generic_activities[material], step), "n/a") <> "n/a", INDEX(generic_activities[material], step),
          IF(INDEX(activity_kinds[material], kind) <> "n/a", INDEX(activity_kinds[material], kind),
          IF(INDEX(operations[stage_taken], op) = "manufacturing", "product", "raw material")))
        source: ChemSTEER 3.2, mass balance
      - {name: sites, label: Sites, formula: "INDEX(operations[Nsites], op)", unit: sites, format: whole}
      - {name: process_amount, label: Chemical in the equipment on a working day, formula: "INDEX(operations[process_amount], op)", unit: kg/site-day}
      - name: fraction
        label: Fraction of chemical in the material
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|fraction", parameters[id_typical], 0)),
          IF(ISNUMBER(INDEX(generic_activities[fraction], step)), INDEX(generic_activities[fraction], step),
          IF(material = "product", INDEX(operations[Fproduct], op), INDEX(operations[Fchem], op))))
        unit: kg/kg
      - name: X
        label: Correction of the vapour pressure
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|X", parameters[id_typical], 0)),
          IF(ISNUMBER(INDEX(generic_activities[correction], step)), INDEX(generic_activities[correction], step),
          IF(material = "product", INDEX(operations[Xproduct], op), INDEX(operations[X], op))))
        unit: "-"
      - {include: models/volatility, with: {form: form, VP: VP, X: X}}

      - name: release_by
        label: Model of the main release
        type: text
        formula: >-
          IF(release_model <> "n/a", release_model,
          IF(IFERROR(INDEX(generic_activities[release_model], step), "n/a") <> "n/a", INDEX(generic_activities[release_model], step),
          INDEX(activity_kinds[release_model], kind)))
      - {name: release_row, label: Its row, formula: "MATCH(release_by, models_of_release[key], 0)", unit: "-", format: whole}
      - {name: release_equation, label: Its equation, type: text, formula: "INDEX(models_of_release[equation], release_row)"}
      - name: air_wanted
        label: Model of the release to air
        type: text
        formula: >-
          IF(air_model <> "n/a", air_model, IF(IFERROR(INDEX(generic_activities[air_model], step), "n/a") <> "n/a",
          INDEX(generic_activities[air_model], step), INDEX(activity_kinds[air_model], kind)))
      - {name: air_family, label: Its equation, type: text, formula: "INDEX(models_of_air[equation], MATCH(air_wanted, models_of_air[key], 0))"}
      - name: air_equation
        label: Equation of the release to air, as it applies
        type: text
        formula: >-
          IF(AND(volatile = "no", air_model = "n/a",
          IFERROR(INDEX(generic_activities[air_model], step), "n/a") = "n/a", air_family <> "windage", air_family <> "evaporation"), "none",
          IF(air_family = "by place", IF(location = "indoors", "penetration", "mass transfer"), air_family))
        note: An activity's own vapour models apply from X x VP = 0.001 torr. One that you or a scenario pick always does.
      - name: inhalation_wanted
        label: Model of inhalation
        type: text
        formula: >-
          IF(inhalation_model <> "n/a", inhalation_model,
          IF(IFERROR(INDEX(generic_activities[inhalation_model], step), "n/a") <> "n/a", INDEX(generic_activities[inhalation_model], step),
          INDEX(activity_kinds[inhalation_model], kind)))
      - {name: inhalation_row, label: Its row, formula: "MATCH(inhalation_wanted, models_of_inhalation[key], 0)", unit: "-", format: whole}
      - name: inhalation_family
        label: Its equation, as it applies
        type: text
        formula: >-
          IF(AND(INDEX(models_of_inhalation[equation], inhalation_row) = "mass balance", volatile = "no", air_equation = "none",
          inhalation_model = "n/a"),
          "none", INDEX(models_of_inhalation[equation], inhalation_row))
      - name: skin_by
        label: Model of skin contact
        type: text
        formula: >-
          IF(dermal_model <> "n/a", dermal_model, IF(IFERROR(INDEX(generic_activities[dermal_model], step), "n/a") <> "n/a",
          INDEX(generic_activities[dermal_model], step), INDEX(activity_kinds[dermal_model], kind)))
      - {name: skin_equation, label: Its equation, type: text, formula: "INDEX(models_of_skin[equation], MATCH(skin_by, models_of_skin[key], 0))"}
      - name: switched_off
        label: All its models are none
        type: text
        formula: IF(AND(release_by = "none", air_wanted = "none", inhalation_wanted = "none", skin_by = "none"), "yes", "no")
      - name: needs_VP
        label: It needs the vapour pressure
        type: text
        formula: >-
          IF(OR(AND(air_family <> "none", air_family <> "windage", air_family <> "evaporation"),
          INDEX(models_of_inhalation[equation], inhalation_row) = "mass balance", inhalation_family = "vapour limit"), "yes", "no")

      - name: contained
        label: It handles containers
        type: text
        formula: >-
          IF(OR(task = "unloading", task = "loading", task = "container cleaning", release_equation = "container residue", air_family = "loading"),
          "yes", "no")
      - {name: named_container, label: Container by name, type: text, formula: 'IF(container <> "n/a", container, INDEX(activity_kinds[container], kind))'}
      - name: material_density
        label: Density of the material
        when: &contained contained = "yes"
        formula: IF(material = "product", INDEX(operations[RHOproduct], op), INDEX(operations[RHOform], op))
        unit: kg/L
      - name: container_mass
        label: Material in a container
        when: AND(contained = "yes", ISERROR(MATCH(id & "|gallons", parameters[id_typical], 0)))
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|container_mass", parameters[id_typical], 0)), IF(container = "n/a",
          IF(ISNUMBER(INDEX(generic_activities[container_mass], step)), INDEX(generic_activities[container_mass], step), "n/a"), "n/a"))
        unit: kg/container
      - name: gallons
        label: Volume of a container
        when: *contained
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|gallons", parameters[id_typical], 0)),
          IF(ISNUMBER(container_mass), container_mass / material_density * cm3_per_L / cm3_per_gal,
          IF(AND(container = "n/a", ISNUMBER(INDEX(generic_activities[gallons], step))), INDEX(generic_activities[gallons], step),
          IFERROR(INDEX(containers[gallons], MATCH(named_container, containers[key], 0)), "n/a"))))
        unit: gal/container
      - {include: models/container-size, as: sized, with: {gallons: gallons}}
      - include: models/container-size
        as: named_size
        when: named_container <> "n/a"
        with: {gallons: named_gallons}
        amend:
          result: {label: "Kind of container, by its name"}
      - name: named_gallons
        label: Volume that the name implies
        when: named_container <> "n/a"
        formula: INDEX(containers[gallons], MATCH(named_container, containers[key], 0))
        unit: gal/container
      - name: container_row
        label: Row of the container that it is handled as
        when: ISNUMBER(gallons)
        formula: MATCH(IF(sized = named_size, named_container, sized), containers[key], 0)
        unit: "-"
        format: whole
        source: OECD 2015, Table B-1
        note: Where name and volume disagree, the volume decides.
      - name: location
        label: The worker stands
        type: text
        formula: IF(place <> "n/a", place, IF(air_family = "mass transfer", "outdoors", IFERROR(INDEX(containers[place], container_row), "indoors")))
        source: ChemSTEER 3.2, default models
      - name: flow_id
        label: Operation, task and material, as one number
        when: *contained
        formula: >-
          IF(switched_off = "yes", -number,
          op * 10 + IF(task = "unloading", 0, IF(task = "loading", 1, IF(task = "container cleaning", 2, 3))) + IF(material = "product", 5, 0))
        unit: "-"
        format: whole
      - name: container_share
        label: Share of the volume in these containers
        when: *contained
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|container_share", parameters[id_typical], 0)), 1 / COUNTIF(activities[flow_id],
          flow_id))
        unit: "-"
        source: ChemSTEER 3.2, mass balance
        note: Activities with the same task and material share the volume equally, unless all their models are none.
      - name: days
        label: Days of the activity
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|days", parameters[id_typical], 0)),
          IF(ISNUMBER(INDEX(generic_activities[days], step)), INDEX(generic_activities[days], step), IF(ISNUMBER(batch_losses), batch_losses,
          IF(AND(cooled = "yes", NOT(ISNUMBER(step))), cooling_days, INDEX(operations[process_days], op)))))
        unit: days/yr
      - name: contained_amount
        label: Chemical in the containers of a day
        when: *contained
        formula: INDEX(operations[volume], op) * container_share / (sites * days)
        unit: kg/site-day
        note: Containers follow from the annual amount.
      - include: models/container-count
        as: emptied
        when: ISNUMBER(gallons)
        with: {gallons: gallons, fraction: fraction, density: material_density, daily: contained_amount, operating: days}
        amend:
          days: {corrected: ""}
      - name: rate
        label: Containers handled in an hour
        when: ISNUMBER(gallons)
        formula: IFERROR(INDEX(parameters[given_typical], MATCH(id & "|rate", parameters[id_typical], 0)), INDEX(containers[per_hour], container_row))
        unit: containers/h
      - name: task_hours
        label: Hours of its task, without containers
        formula: >-
          IF(task = "sampling", sampling_hours, IF(task = "open surface", INDEX(operations[running_hours], op),
          IFERROR(INDEX(vessels[hours], MATCH(INDEX(activity_kinds[vessel], kind), vessels[key], 0)), "n/a")))
        unit: h/day
      - name: hours
        label: Hours of the activity
        when: OR(contained = "yes", gives_vapor = "yes", inhalation_family <> "none")
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|hours", parameters[id_typical], 0)),
          IF(ISNUMBER(INDEX(generic_activities[hours], step)), INDEX(generic_activities[hours], step), IF(ISNUMBER(rate), emptied_needed / rate,
          IF(ISNUMBER(task_hours), task_hours, "n/a"))))
        unit: h/day
        note: Under one container a day, a part of one is handled on every working day.
      - {name: daily_amount, label: Chemical handled in a day, formula: 'IF(contained = "yes", contained_amount, process_amount)', unit: kg/site-day}
      - {name: slip, label: ChemSTEER's probable slip, type: text, formula: 'IFERROR(INDEX(generic_activities[slip], step), "n/a")'}

    checks:
      - name: slip_check
        label: The scenario has no known slip
        fail_when: slip <> "n/a"
        message: "ChemSTEER's figure is the default, and is probably a slip."
        detail: slip
      - name: size_check
        label: The container's name fits its volume
        fail_when: AND(ISNUMBER(gallons), named_size <> "n/a", named_size <> sized)
        message: "the volume is that of another kind of container, whose defaults are used."
        source: "OECD 2015, Table B-1"
      - name: hours_check
        label: It fits into a day
        fail_when: ROUND(hours, 9) > hours_per_day
        message: the containers take more than a day to handle. Choose a larger container or a higher rate.
      - name: shares_check
        label: The containers hold the volume
        fail_when: IF(ISNUMBER(flow_id), ROUND(SUMIF(activities[flow_id], flow_id, activities[container_share]), 9) > 1, FALSE)
        message: the shares of this operation's containers add up to more than its volume.
      - name: rest_check
        label: No containers are left out
        fail_when: >-
          IF(AND(ISNUMBER(flow_id), ISERROR(MATCH(id & "|container_share", parameters[id_typical], 0))),
          ROUND(SUMIF(activities[flow_id], flow_id, activities[container_share]), 9) < 1, FALSE)
        message: the shares of this operation's containers leave out a part of its volume. Give container_share for this row too.
      - name: days_check
        label: It keeps to the operation's days
        fail_when: ROUND(days - IF(amount_from = "the day's use", INDEX(operations[process_days], op), INDEX(operations[operating_days], op)), 9) > 0
        message: it is counted on more days than its operation works.
      - {include: models/vapor-range, only: [range_check], when: 'AND(needs_VP = "yes", ISNUMBER(VP))', with: {VP: VP, X: X}}
      - name: silent_check
        label: It gives a figure
        fail_when: AND(switched_off = "no", release_equation = "none", air_equation = "none", exposes = "no")
        message: its only models are for vapour, and X x VP is below their range. Pick them yourself to have an estimate.
      - name: idle_check
        label: What is picked has an effect
        fail_when: >-
          OR(AND(container <> "n/a", contained = "no"), AND(medium <> "n/a", OR(release_equation = "none", own_split > 0)),
          AND(place <> "n/a", inhalation_family <> "mass balance", air_family <> "by place"))
        message: the medium, container or place that is picked has no effect on this row's models, or a split replaces it.
      - name: solid_check
        label: No vapour is left out
        fail_when: AND(form = "solid", NOT(ISNUMBER(step)), air_equation = "none", N(VP) >= volatile_limit)
        message: "this solid is volatile, and the default models for solids do not cover its vapour."
