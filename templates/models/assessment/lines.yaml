# One line for each release and each exposure, by operation. An activity counts the lines before its own, and a line finds it by that.
title: Releases and exposures, line by line
sections:
  - table: activities
    calculations:
      - {name: order, label: Place in the order of operations, formula: op * 100000 + number, unit: "-", format: whole}
      - {name: release_count, label: Its releases, formula: "COUNT(release_worst, to_air_worst)", unit: "-", format: whole}
      - name: release_line
        label: First of their lines
        when: release_count > 0
        formula: '1 + SUMIF(activities[order], "<" & order, activities[release_count])'
        unit: "-"
        format: whole
      - {name: exposure_count, label: Its exposures, formula: "COUNT(inhaled_worst, skin_worst)", unit: "-", format: whole}
      - name: exposure_line
        label: First of their lines
        when: exposure_count > 0
        formula: '1 + SUMIF(activities[order], "<" & order, activities[exposure_count])'
        unit: "-"
        format: whole
      - name: release_name
        label: Main release, model used
        type: text
        formula: IF(release_equation = "container residue", "residue, " & residue, release_by)
      - {name: air_name, label: "Release to air, model used", type: text, formula: 'IF(air_family = "by place", air_equation, air_wanted)'}
      - name: inhalation_name
        label: Inhalation, model used
        type: text
        formula: IF(AND(inhalation_family = "by amount", powder_model_typical = powder_model_worst), powder_model_worst, inhalation_wanted)

  - title: Releases, source by source
    table: releases
    mirrors: {activities: 2}
    lines: release_lines
    reported: true
    spare: 80
    note: Each release, before it is split by medium. A model with one value gives it under both cases.
    calculations:
      - {name: operation, label: Operation, type: text, when: &shown ISNUMBER(at), formula: "TRIM(INDEX(operations[name], INDEX(activities[op], at)))", width: name}
      - {name: activity, label: Source, type: text, when: *shown, formula: "INDEX(activities[label], at)", width: wide}
      - {name: model, label: Model, type: text, when: *shown, formula: 'IF(main = "yes", INDEX(activities[release_name], at), INDEX(activities[air_name], at))'}
      - name: medium
        label: Goes to
        type: text
        width: wide
        when: *shown
        formula: >-
          IF(IF(main = "yes", INDEX(activities[own_split], at), INDEX(activities[own_air_split], at)) > 0, "your split: see the Report",
          IF(main = "no", "air", IF(INDEX(activities[percent_1], at) < hundred_percent, "several: see the Report", INDEX(activities[medium_1], at))))
      - {name: sites, label: Sites, when: *shown, formula: "INDEX(activities[sites], at)", unit: sites, format: whole}
      - {name: days, label: Days, when: *shown, formula: 'IF(main = "yes", INDEX(activities[release_days], at), INDEX(activities[days], at))', unit: days/yr}
      - name: daily
        label: Daily
        when: *shown
        formula: IF(main = "yes", INDEX(activities[release], at), INDEX(activities[to_air], at))
        unit: kg/site-day
        result: true
      - name: annual
        label: All sites
        when: *shown
        formula: IF(main = "yes", INDEX(activities[release_annual], at), INDEX(activities[air_annual], at))
        unit: kg/yr
        result: true
      - name: at
        label: Row of the activity
        when: row_number <= N(release_lines)
        formula: IFERROR(MATCH(row_number, activities[release_line], 0), MATCH(row_number - 1, activities[release_line], 0))
        unit: "-"
        folded: true
      - name: main
        label: It is the main release
        type: text
        when: *shown
        formula: IF(AND(INDEX(activities[release_line], at) = row_number, ISNUMBER(INDEX(activities[release_worst], at))), "yes", "no")
        folded: true

  - title: Exposures, doses and margins
    table: exposures
    mirrors: {activities: 2}
    lines: exposure_lines
    reported: true
    spare: 80
    note: Without protective equipment. Margins and protection factors appear once the sheet Inputs has a limit or a point of departure.
    calculations:
      - {name: operation, label: Operation, type: text, when: *shown, formula: "TRIM(INDEX(operations[name], INDEX(activities[op], at)))", width: column}
      - {name: activity, label: Activity, type: text, when: *shown, formula: "INDEX(activities[label], at)"}
      - name: route
        label: Route
        type: text
        when: *shown
        formula: IF(AND(INDEX(activities[exposure_line], at) = row_number, ISNUMBER(INDEX(activities[inhaled_worst], at))), "inhalation", "skin")
        width: narrow
      - name: model
        label: Model
        type: text
        when: *shown
        formula: IF(route = "skin", INDEX(activities[skin_by], at), INDEX(activities[inhalation_name], at))
        width: column
      - {name: workers, label: Workers, when: *shown, formula: "INDEX(activities[workers], at)", unit: workers/site, format: whole}
      - {name: days, label: Days, when: *shown, formula: "INDEX(activities[exposure_days], at)", unit: days/yr}
      - {name: concentration, label: In the air, when: route = "inhalation", formula: "INDEX(activities[Cm], at)", unit: mg/m3}
      - name: intake
        label: Amount
        when: *shown
        formula: IF(route = "skin", INDEX(activities[skin], at), INDEX(activities[inhaled], at))
        unit: mg/day
        width: narrow
        result: true
      - name: apdr
        label: Acute dose (APDR)
        when: *shown
        formula: IF(route = "skin", INDEX(activities[skin_apdr], at), INDEX(activities[inhaled_apdr], at))
        unit: mg/kg-day
        width: narrow
      - name: add
        label: Average dose (ADD)
        when: *shown
        formula: IF(route = "skin", INDEX(activities[skin_add], at), INDEX(activities[inhaled_add], at))
        unit: mg/kg-day
        width: narrow
      - name: ladd
        label: Lifetime dose (LADD)
        when: *shown
        formula: IF(route = "skin", INDEX(activities[skin_ladd], at), INDEX(activities[inhaled_ladd], at))
        unit: mg/kg-day
        width: narrow
      - {name: limit_margin, label: Limit over exposure, when: route = "inhalation", formula: "INDEX(activities[limit_margin], at)", unit: "-", width: column}
      - name: margin
        label: Margin of exposure
        when: *shown
        formula: IF(route = "skin", INDEX(activities[skin_margin], at), INDEX(activities[inhaled_margin], at))
        unit: "-"
        width: column
      - name: protection
        label: Protection factor needed
        when: *shown
        formula: IF(route = "skin", INDEX(activities[skin_protection], at), INDEX(activities[inhaled_protection], at))
        unit: "-"
        width: narrow
        result: true
      - name: at
        label: Row of the activity
        when: row_number <= N(exposure_lines)
        formula: IFERROR(MATCH(row_number, activities[exposure_line], 0), MATCH(row_number - 1, activities[exposure_line], 0))
        unit: "-"
        folded: true

  - title: Lines of the tables for reading
    calculations:
      - {name: release_lines, label: Releases, formula: "SUM(activities[release_count])", unit: "-", format: whole}
      - {name: exposure_lines, label: Exposures, formula: "SUM(activities[exposure_count])", unit: "-", format: whole}
