title: Where releases go
sections:
  - title: Your own splits of a release over media
    table: splits
    note: Only for a release that you divide yourself. Its rows replace the default media, and must add up to 100 %.
    inputs:
      - {name: operation, label: Operation, type: text, required: true, suggestions: "operations[name]"}
      - {name: activity, label: Activity, type: text, required: true, width: wide, suggestions: "activities[label]"}
      - {name: medium, label: Medium, choices: chemsteer_media, required: true, width: wide}
      - {name: percent, label: Share, unit: "%", range: 0 to 100, required: true, usual_from: 0, override: true}
      - {name: release, label: Of the release, choices: [main, to air], note: "If blank, the main one, or else the one to air."}
    rules:
      - name: activity_rule
        label: The activity is listed
        fail_when: ISERROR(MATCH(id, activities[id], 0))
        message: "the sheet Activities has no such activity in this operation. Use your name for it, if it has one"
        at: activity
      - {name: release_rule, label: It has that release, fail_when: equation = "none", message: this activity has no such release to split, at: activity}
      - name: whole_rule
        label: The shares are the whole
        fail_when: ROUND(SUMIF(splits[target], target, splits[percent]) - hundred_percent, 9) <> 0
        message: "the shares of this release must add up to 100. Type 60 for 60 %"
        at: percent
    calculations:
      - {name: number, label: Row, formula: row_number, unit: "-", format: whole}
      - {include: models/assessment/key, as: operation_key, label: Operation, with: {words: operation}}
      - {include: models/assessment/key, as: activity_key, label: Activity, with: {words: activity}}
      - {name: id, label: Operation and activity, type: text, formula: operation_key & "|" & activity_key}
      - {name: at, label: Row of the activity, formula: 'IFERROR(MATCH(id, activities[id], 0), "n/a")', unit: "-", format: whole}
      - {name: op, label: Row of the operation, formula: "INDEX(activities[op], at)", unit: "-", format: whole}
      - name: target
        label: That row, negative for the release to air
        formula: at * IF(OR(release = "to air", AND(release = "n/a", INDEX(activities[release_equation], at) = "none")), -1, 1)
        unit: "-"
        format: whole
      - name: equation
        label: Equation of the release
        type: text
        formula: IF(target > 0, INDEX(activities[release_equation], at), INDEX(activities[air_equation], at))
      - {name: whole_daily, label: The whole release, formula: "IF(target > 0, INDEX(activities[release], at), INDEX(activities[to_air], at))", unit: kg/site-day}
      - name: whole_annual
        label: "The whole release, all sites"
        formula: IF(target > 0, INDEX(activities[release_annual], at), INDEX(activities[air_annual], at))
        unit: kg/yr
      - {name: part_daily, label: To this medium, formula: whole_daily * percent / hundred_percent, unit: kg/site-day, result: true}
      - {name: part_annual, label: "To this medium, all sites", formula: whole_annual * percent / hundred_percent, unit: kg/yr, result: true}

  - title: Releases by medium
    table: by_medium
    sheet: By medium
    note: A medium with "or" is one of its own. It is neither split nor added to its members.
    rows: chemsteer_media
    calculations:
      - {name: medium, label: Medium, type: text, formula: '"{key}"'}
      - name: annual
        label: All sites
        formula: >-
          SUMIF(activities[medium_1], medium, activities[annual_1]) + SUMIF(activities[medium_2], medium, activities[annual_2])
          + SUMIF(activities[medium_3], medium, activities[annual_3]) + SUMIF(splits[medium], medium, splits[part_annual])
          + IF(medium = "air", SUMIF(activities[own_air_split], 0, activities[air_annual]), 0)
        unit: kg/yr
        result: true
      - {name: air, label: Could reach air, formula: "annual * INDEX(chemsteer_media[air], MATCH(medium, chemsteer_media[key], 0))", unit: kg/yr}
      - {name: water, label: Could reach water, formula: "annual * INDEX(chemsteer_media[water], MATCH(medium, chemsteer_media[key], 0))", unit: kg/yr}
      - {name: land, label: Could reach land, formula: "annual * INDEX(chemsteer_media[land], MATCH(medium, chemsteer_media[key], 0))", unit: kg/yr}
      - name: group
        label: In the chart, under
        type: text
        formula: >-
          IF(ISNUMBER(SEARCH(" or ", medium)), "several",
          IF(OR(medium = "air", medium = "water", medium = "incineration", medium = "land"), medium, "elsewhere"))
      - {name: used, label: "Row, if anything goes there", when: annual_typical + annual_worst > 0, formula: row_number, unit: "-", format: whole, folded: true}
