title: Parameters
sections:
  - title: Parameters that you replace or give
    table: parameters
    note: Pick a parameter to see its unit and the value in use, and type another to replace it. Give a basis for each.
    inputs:
      - {name: operation, label: Operation, type: text, required: true, suggestions: "operations[name]"}
      - {name: activity, label: Activity, type: text, width: wide, suggestions: "activities[label]", note: Leave it blank for a parameter of the operation.}
      - {name: parameter, label: Parameter, choices: activity_parameters, required: true, width: column}
      - {name: value, label: Value, unit: see Unit, default: in_use_typical, result: true, headings: [typical], note: "For both cases, unless a worst case is given."}
      - {name: worst, label: Worst case, unit: see Unit, default: in_use_worst, result: true, note: Only for a parameter that has two values.}
    rules:
      - name: owner_rule
        label: The parameter belongs there
        fail_when: (activity_key = "#") <> (belongs_to = "operation")
        message: "the activity must be blank for a parameter of an operation, and given for any other. This one belongs to an"
        detail: belongs_to
        at: activity
      - name: target_rule
        label: The operation and the activity are listed
        fail_when: NOT(ISNUMBER(at))
        message: there is no such operation, or no such activity in it. Use your name for the activity, if it has one
        at: activity
      - name: twin_rule
        label: It is given once
        fail_when: MATCH(own_id, parameters[own_id], 0) <> number
        message: this parameter is already given in a row above. Keep one of them
        at: parameter
      - name: cases_rule
        label: It has a worst case
        fail_when: AND(ISNUMBER(worst_input), INDEX(activity_parameters[cases], kind) = 1)
        message: this parameter has one value. Clear worst
        at: worst
      - name: zero_rule
        label: It may be 0
        fail_when: >-
          AND(INDEX(activity_parameters[zero], kind) = 0, COUNT(value_input, worst_input) > 0, MIN(given_worst,
          IF(ISNUMBER(value_input), value_input, 1)) = 0)
        message: this parameter must be above 0
        at: value
      - name: most_rule
        label: It is within its range
        fail_when: IF(ISNUMBER(most), MAX(given_typical, given_worst) > most, FALSE)
        message: "a fraction is typed as 0.75, not 75, and this parameter is at most"
        detail: ROUNDUP(most, 0)
        at: value
    calculations:
      - {name: meaning, label: Meaning, type: text, formula: "INDEX(activity_parameters[description], kind)", result: true, width: wide}
      - {name: unit, label: Unit, type: text, formula: "INDEX(activity_parameters[unit], kind)", result: true, width: column}
      - {name: number, label: Row, formula: row_number, unit: "-", format: whole}
      - {name: kind, label: Row of the parameter, formula: "MATCH(parameter, activity_parameters[key], 0)", unit: "-", format: whole}
      - {name: belongs_to, label: It belongs to an, type: text, formula: "INDEX(activity_parameters[belongs_to], kind)"}
      - {name: most, label: At most, formula: "INDEX(activity_parameters[most], kind)", unit: see Unit}
      - {include: models/assessment/key, as: operation_key, label: Operation, with: {words: operation}}
      - {include: models/assessment/key, as: activity_key, label: Activity, with: {words: activity}}
      - {name: own_id, label: "Operation, activity and parameter", type: text, formula: 'operation_key & "|" & activity_key & "|" & parameter'}
      - name: at
        label: Row of the activity or operation
        formula: >-
          IFERROR(IF(activity_key = "#", MATCH(operation_key, operations[key], 0), MATCH(operation_key & "|" & activity_key, activities[id], 0)),
          "n/a")
        unit: "-"
        format: whole
      - {name: op, label: Row of the operation, formula: "MATCH(operation_key, operations[key], 0)", unit: "-", format: whole}
      - {name: given, label: Value given, formula: [N(value_input), "IF(ISNUMBER(worst_input), worst_input, N(value_input))"], unit: see Unit}
      - name: id
        label: Key that it is found by
        type: text
        formula: ['IF(ISNUMBER(value_input), own_id, "-")', 'IF(COUNT(value_input, worst_input) > 0, own_id, "-")']
      # The value in use is fetched by name. No formula may be long, so each column tries a few names and hands on the one before.
      - name: fetched_1
        label: Value in use, step 1
        unit: see Unit
        formula: >-
          IF(parameter = "volume", INDEX(operations[volume], at), IF(parameter = "RHOform", INDEX(operations[RHOform], at),
          IF(parameter = "RHOproduct", INDEX(operations[RHOproduct], at), IF(parameter = "batch_hours", INDEX(operations[batch_hours], at),
          IF(parameter = "max_days", INDEX(operations[max_days], at), IF(parameter = "lines", INDEX(operations[lines], at),
          IF(parameter = "site_workers", INDEX(operations[site_workers], at), "n/a")))))))
      - name: fetched_2
        label: Value in use, step 2
        unit: see Unit
        formula: >-
          IF(parameter = "days", INDEX(activities[days], at), IF(parameter = "hours", INDEX(activities[hours], at),
          IF(parameter = "workers", INDEX(activities[workers], at), IF(parameter = "fraction", INDEX(activities[fraction], at),
          IF(parameter = "X", INDEX(activities[X], at), IF(parameter = "gallons", INDEX(activities[gallons], at),
          IF(parameter = "container_mass", INDEX(activities[container_mass], at),
          IF(parameter = "rate", INDEX(activities[rate], at), fetched_1))))))))
      - name: fetched_3
        label: Value in use, step 3
        unit: see Unit
        formula: >-
          IF(parameter = "container_share", INDEX(activities[container_share], at), IF(parameter = "amount", INDEX(activities[amount], at),
          IF(parameter = "lost_batches", INDEX(activities[lost_batches], at), IF(parameter = "Fdust_capture", INDEX(activities[Fdust_capture], at),
          IF(parameter = "Fdust_control", INDEX(activities[Fdust_control], at), IF(parameter = "mist_capture", INDEX(activities[mist_capture], at),
          IF(parameter = "removal", INDEX(activities[removal], at), IF(parameter = "water", INDEX(activities[water], at), fetched_2))))))))
      - name: fetched_4
        label: Value in use, step 4
        unit: see Unit
        formula: >-
          IF(parameter = "CF", INDEX(activities[CF], at), IF(parameter = "discharged", INDEX(activities[discharged], at),
          IF(parameter = "bath_fraction", INDEX(activities[bath_fraction], at), IF(parameter = "bath_density", INDEX(activities[bath_density], at),
          IF(parameter = "recovery", INDEX(activities[recovery], at), IF(parameter = "flow", INDEX(activities[flow], at),
          IF(parameter = "flow_density", INDEX(activities[flow_density], at),
          IF(parameter = "air_LF", INDEX(activities[air_LF], at), fetched_3))))))))
      - name: fetched_5
        label: Value in use, step 5
        unit: see Unit
        formula: >-
          IF(parameter = "air_speed", INDEX(activities[air_speed], at), IF(parameter = "exposure_days", INDEX(activities[exposure_days], at),
          IF(parameter = "exposure_hours", INDEX(activities[exposure_hours], at), IF(parameter = "solids", INDEX(activities[solids], at),
          IF(parameter = "PEL", INDEX(activities[PEL], at), IF(parameter = "PEL_ppm", INDEX(activities[PEL_ppm], at),
          IF(parameter = "Ypel", INDEX(activities[Ypel], at), IF(parameter = "MWpel", INDEX(activities[MWpel], at), fetched_4))))))))
      - name: fetched_6
        label: Value in use, step 6
        unit: see Unit
        formula: >-
          IF(parameter = "VPpel", INDEX(activities[VPpel], at), IF(parameter = "near_length", INDEX(activities[near_length], at),
          IF(parameter = "near_width", INDEX(activities[near_width], at), IF(parameter = "near_height", INDEX(activities[near_height], at),
          IF(parameter = "near_air_speed", INDEX(activities[near_air_speed], at), IF(parameter = "area", INDEX(activities[area], at),
          IF(parameter = "contact", INDEX(activities[contact], at), IF(parameter = "events", INDEX(activities[events], at), fetched_5))))))))
      - name: fetched_7
        label: Value in use, step 7
        unit: see Unit
        formula: >-
          IF(parameter = "LF", INDEX(activities[LF], at), IF(parameter = "TE", INDEX(activities[TE], at),
          IF(parameter = "saturation", INDEX(activities[saturation], at), IF(parameter = "diameter", INDEX(activities[diameter], at),
          IF(parameter = "G", INDEX(activities[G], at), IF(parameter = "ventilation", INDEX(activities[ventilation], at),
          IF(parameter = "mixing", INDEX(activities[mixing], at), fetched_6)))))))
      - name: in_use
        label: Value in use
        unit: see Unit
        formula: >-
          IF(parameter = "concentration", INDEX(activities[concentration], at), IF(parameter = "Cv", INDEX(activities[Cv], at),
          IF(parameter = "handled", INDEX(activities[handled], at), IF(parameter = "factor", INDEX(activities[factor], at),
          IF(parameter = "far_volume", INDEX(activities[far_volume], at), IF(parameter = "air_changes", INDEX(activities[air_changes], at),
          IF(parameter = "film", INDEX(activities[film], at), fetched_7)))))))
    checks:
      - {name: blank_check, label: A value is given, fail_when: "COUNT(value_input, worst_input) = 0", message: "no value is typed, so nothing is replaced."}
      - name: unused_check
        label: The value is used
        fail_when: AND(NOT(ISNUMBER(in_use_typical)), NOT(ISNUMBER(in_use_worst)))
        message: "the models of this row do not read this parameter, so it has no effect."
      - name: cap_check
        label: All of the value counts
        fail_when: >-
          AND(ISNUMBER(in_use_typical), OR(AND(parameter = "exposure_days", given_typical > max_exposure_days),
          AND(parameter = "exposure_hours", given_typical > TIMEexposure)))
        message: "no more than a working year or a shift counts, so a lower value is used. A longer shift is TIMEexposure, on the sheet Inputs."
