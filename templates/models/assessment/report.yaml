# Every line of the report has the same formulas. `part` says what a line shows, and each CHOOSE lists the parts in this order:
#    1 the chemical: title, 2 header, 3 figures
#    4 an operation: title, 5 header, 6 figures
#    7 releases: header, 8 a main release's share of one medium, 9 a release to air, 10 a row of splits, 11 total
#   12 exposures: header, 13 inhalation, 14 skin
#   15 parameters: header, 16 a row of parameters
#   17 totals: title, 18 header, 19 a medium, 20 a line of the mass balance
title: Engineering report
sections:
  - table: activities
    calculations:
      - name: main_parts
        label: Lines of its main release in the report
        formula: IF(OR(release_equation = "none", own_split > 0), 0, 1 + IF(percent_2 > 0, 1, 0) + IF(percent_3 > 0, 1, 0))
        unit: "-"
        format: whole
      - {name: parts, label: Lines of both releases, formula: 'main_parts + IF(OR(air_equation = "none", own_air_split > 0), 0, 1)', unit: "-", format: whole}
      - {name: part_line, label: First of those lines, when: parts > 0, formula: '1 + SUMIF(activities[order], "<" & order, activities[parts])', unit: "-", format: whole}
      - name: changes
        label: Whether the assessor changed it, if above 0
        formula: >-
          COUNTIF(parameters[activity_row], number) + own_split + own_air_split
          + LEN(SUBSTITUTE(release_model & air_model & inhalation_model & dermal_model & medium & place, "n/a", ""))
          + IF(AND(capture = "none", control = "none", OR(container = "n/a", AND(INDEX(activity_kinds[container], kind) = "n/a",
          NOT(ISNUMBER(step))))), 0, 1)
        unit: "-"
        format: whole
      - name: grounds
        label: Its basis, for the report
        type: text
        formula: >-
          TRIM(IFERROR(basis & "", "") & " " & IF(ISNUMBER(step), "The scenario", "The defaults") & IF(changes > 0,
          ", with the assessor's changes. ", ". ")
          & IF(ISNUMBER(container_share), IF(container_share < 1, "These containers hold " & ROUND(container_share * hundred_percent,
          0) & " % of the volume. ", ""), "")
          & IFERROR(SUBSTITUTE(INDEX(generic_activities[note], step), "n/a", ""), ""))
  - table: splits
    calculations:
      - {name: line, label: Place in the report, formula: 'op * 100000 + COUNTIFS(splits[op], op, splits[number], "<=" & number)', unit: "-", format: whole}
  - table: parameters
    calculations:
      - {name: activity_row, label: Row of its activity, when: belongs_to <> "operation", formula: at, unit: "-", format: whole}
      - {name: line, label: Place in the report, formula: 'op * 100000 + COUNTIFS(parameters[op], op, parameters[number], "<=" & number)', unit: "-", format: whole}
  - table: operations
    calculations:
      - {name: parts_end, label: "Report: last line of its releases", formula: "4 + SUMIF(activities[op], number, activities[parts])", unit: "-", format: whole}
      - {name: splits_end, label: "Report: last line of its splits", formula: "parts_end + COUNTIF(splits[op], number)", unit: "-", format: whole}
      - name: exposures_end
        label: "Report: last line of its exposures"
        formula: "splits_end + 2 + SUMIF(activities[op], number, activities[exposure_count])"
        unit: "-"
        format: whole
      - name: report_size
        label: "Report: its lines"
        formula: "exposures_end + IF(COUNTIF(parameters[op], number) > 0, 1 + COUNTIF(parameters[op], number), 0)"
        unit: "-"
        format: whole
      - {name: report_start, label: "Report: lines before it", formula: '3 + SUMIF(operations[number], "<" & number, operations[report_size])', unit: "-", format: whole}
      - {name: parts_before, label: "Report: releases before it", formula: 'SUMIF(activities[op], "<" & number, activities[parts])', unit: "-", format: whole}
      - name: exposures_before
        label: "Report: exposures before it"
        formula: SUMIF(activities[op], "<" & number, activities[exposure_count])
        unit: "-"
        format: whole

  - title: Lines of the report
    calculations:
      - {name: report_body, label: Up to the totals, formula: "3 + SUM(operations[report_size])", unit: "-", format: whole}
      - {name: report_media, label: Up to the mass balance, formula: "report_body + 2 + COUNT(by_medium[used])", unit: "-", format: whole}
      - {name: report_lines, label: In all, when: ISNUMBER(total_release_annual_worst), formula: report_media + 6, unit: "-", format: whole}

  - title: Engineering report
    table: report
    mirrors: {operations: 7, activities: 6, parameters: 1, splits: 1}
    lines: report_lines
    spare: 200
    note: Screening-level estimates, without protective equipment. This is not EPA's form. The chart of where the mass goes is on the next sheet.
    calculations:
      - name: subject_of_line
        label: " "
        type: text
        width: wide
        formula: >-
          IF(ISNUMBER(part), CHOOSE(part, "The chemical", "Name", IF(subject = "n/a", "not given", subject & ""),
          "Operation: " & TRIM(INDEX(operations[name], op)), "Mass balance", INDEX(operations[stage_taken], op),
          "Releases", INDEX(activities[label], at), INDEX(activities[label], at), INDEX(activities[label], at), "All its releases",
          "Exposures", INDEX(activities[label], at), INDEX(activities[label], at),
          "Parameters given", IF(INDEX(parameters[activity_key], entry_row) = "#", "The operation", TRIM(INDEX(parameters[activity], entry_row))),
          "Totals", "Medium", INDEX(by_medium[medium], entry_row),
          CHOOSE(place, "All releases", "Left in products, or not assessed", "Released beyond the volume", "The most that could reach air",
          "The most that could reach water", "The most that could reach land")),
          IF(row_number = 1, "No report yet: see the Summary.", ""))
      - name: second
        label: " "
        type: text
        when: &shown ISNUMBER(part)
        formula: >-
          CHOOSE(part, "", "CAS number", IF(cas_number = "n/a", "not given", cas_number & ""),
          "", "Scenario", SUBSTITUTE(INDEX(operations[scenario], op), "n/a", "none"),
          "Model", INDEX(activities[release_name], at), INDEX(activities[air_name], at),
          IF(INDEX(splits[target], entry_row) > 0, INDEX(activities[release_name], at), INDEX(activities[air_name], at)), "",
          IF(INDEX(operations[exposures_end], op) = offset, "None is estimated.", "Model"), INDEX(activities[inhalation_name], at),
          INDEX(activities[skin_by], at), "Parameter",
          INDEX(parameters[parameter], entry_row) & ": " & INDEX(parameters[meaning], entry_row), "", "", "", "")
      - name: third
        label: " "
        type: text
        when: *shown
        formula: >-
          CHOOSE(part, "", "Company", IF(company = "n/a", "not given", company & ""), "", "Comes after", TRIM(INDEX(operations[after], op)),
          "Medium", CHOOSE(share, INDEX(activities[medium_1], at), INDEX(activities[medium_2], at), INDEX(activities[medium_3], at)), "air",
          INDEX(splits[medium], entry_row), "",
          "Route", "inhalation", "skin", "Unit", INDEX(parameters[unit], entry_row), "", "", "", "")
      - name: figure_1
        label: " "
        unit: "-"
        when: *shown
        formula: >-
          CHOOSE(part, "", "MW, g/mol", MW, "", "Days/yr", INDEX(operations[operating_days], op),
          "Days/yr", INDEX(activities[release_days], at), INDEX(activities[days], at),
          IF(INDEX(splits[target], entry_row) > 0, INDEX(activities[release_days], at), INDEX(activities[days], at)), "",
          "Days/yr", INDEX(activities[exposure_days], at), INDEX(activities[exposure_days], at), "", "", "", "", "", "")
      - name: figure_2
        label: " "
        unit: "-"
        when: *shown
        formula: >-
          CHOOSE(part, "", "VP, torr", VP, "", "Workers per site", INDEX(operations[site_workers], op),
          "Share, %", percent, hundred_percent, INDEX(splits[percent], entry_row), "",
          "Workers per site", INDEX(activities[workers], at), INDEX(activities[workers], at), "", "", "", "", "", "")
      - name: figure_3
        label: " "
        unit: "-"
        when: *shown
        formula: >-
          CHOOSE(part, "", "Density, kg/L", density, "", "Sites", INDEX(operations[Nsites], op),
          "kg/site-day, typical", INDEX(activities[release_typical], at) * percent / hundred_percent, INDEX(activities[to_air_typical], at),
          INDEX(splits[part_daily_typical], entry_row), "",
          "Typical amount, mg/day", INDEX(activities[inhaled_typical], at), INDEX(activities[skin_typical], at), "Typical", INDEX(parameters[value],
          entry_row), "", "", "", "")
      - name: figure_4
        label: " "
        unit: "-"
        when: *shown
        formula: >-
          CHOOSE(part, "", "Solubility, g/L", solubility, "", "kg/site-day", INDEX(operations[daily_rate], op),
          "kg/site-day, worst", INDEX(activities[release_worst], at) * percent / hundred_percent, INDEX(activities[to_air_worst], at),
          INDEX(splits[part_daily_worst], entry_row), "",
          "Worst amount, mg/day", INDEX(activities[inhaled_worst], at), INDEX(activities[skin_worst], at), "Worst", INDEX(parameters[worst], entry_row), "",
          "", "", "")
      - name: figure_5
        label: " "
        unit: "-"
        width: column
        when: *shown
        formula: >-
          CHOOSE(part, "", "Volume, kg/yr", production_volume, "", "Volume, kg/yr", INDEX(operations[volume], op),
          "kg/yr, typical", INDEX(activities[release_annual_typical], at) * percent / hundred_percent, INDEX(activities[air_annual_typical], at),
          INDEX(splits[part_annual_typical], entry_row), INDEX(operations[released_typical], op),
          "APDR, worst, mg/kg-day", INDEX(activities[inhaled_apdr_worst], at), INDEX(activities[skin_apdr_worst], at), "", "",
          "", "kg/yr, typical", INDEX(by_medium[annual_typical], entry_row),
          CHOOSE(place, total_release_annual_typical, unreleased_typical, excess_release_typical, most_to_air_typical, most_to_water_typical,
          most_to_land_typical))
      - name: figure_6
        label: " "
        unit: "-"
        width: column
        when: *shown
        formula: >-
          CHOOSE(part, "", "Imported, kg/yr", imported_volume, "", "After rounding, % of volume", hundred_percent + INDEX(operations[gap_percent],
          op),
          "kg/yr, worst", INDEX(activities[release_annual_worst], at) * percent / hundred_percent, INDEX(activities[air_annual_worst], at),
          INDEX(splits[part_annual_worst], entry_row), INDEX(operations[released_worst], op),
          "ADD, worst, mg/kg-day", INDEX(activities[inhaled_add_worst], at), INDEX(activities[skin_add_worst], at), "", "",
          "", "kg/yr, worst", INDEX(by_medium[annual_worst], entry_row),
          CHOOSE(place, total_release_annual_worst, unreleased_worst, excess_release_worst, most_to_air_worst, most_to_water_worst,
          most_to_land_worst))
      - name: figure_7
        label: " "
        unit: "-"
        when: *shown
        formula: >-
          CHOOSE(part, "", "Limit, mg/m3", exposure_limit, "", "Fraction, raw material", INDEX(operations[Fchem], op),
          "", "", "", "", IF(ABS(INDEX(operations[released_balanced_worst], op) - INDEX(operations[released_worst],
          op)) > balance_tolerance * INDEX(operations[released_worst], op), "in balance:", ""),
          "LADD, worst, mg/kg-day", INDEX(activities[inhaled_ladd_worst], at), INDEX(activities[skin_ladd_worst], at), "", "", "", "", "",
          IF(AND(place = 1, ABS(total_release_balanced_worst - total_release_annual_worst) > balance_tolerance * total_release_annual_worst),
          "in balance:", ""))
      - name: figure_8
        label: " "
        unit: "-"
        width: column
        when: *shown
        formula: >-
          CHOOSE(part, "", "POD, mg/kg-day", POD, "", "Fraction, product", INDEX(operations[Fproduct], op),
          "", "", "", "", IF(figure_7 = "", "", INDEX(operations[released_balanced_worst], op)),
          "Protection needed", INDEX(activities[inhaled_protection_worst], at), INDEX(activities[skin_protection_worst], at), "", "", "", "", "",
          IF(figure_7 = "", "", total_release_balanced_worst))
      - name: grounds
        label: " "
        type: text
        width: source
        when: *shown
        formula: >-
          CHOOSE(part, "", "Use", IF(chemical_use = "n/a", "", chemical_use & ""), "", "Basis", INDEX(operations[grounds],
          op) & " " & INDEX(operations[warning], op),
          "Basis", IF(place = 1, remarks, ""), IF(place = 1, remarks, ""), TRIM(INDEX(splits[basis], entry_row) & " "
          & IF(AND(INDEX(activities[parts], at) = 0, MATCH(at, splits[at], 0) = entry_row), remarks, "")), "",
          "Basis", remarks, remarks, "Basis", INDEX(parameters[basis], entry_row) & " " & INDEX(parameters[warning], entry_row), "", "", "",
          IF(place = 4, "These three overlap: do not add them up.", ""))
      - name: line_style
        label: Style of the line
        type: text
        when: *shown
        formula: >-
          CHOOSE(part, "section", "header", "", "section", "header", "", "header", "", "", "", "total", "header", "", "", "header", "", "section",
          "header", "", IF(place = 1, "total", ""))

      - name: op
        label: Row of the operation
        when: AND(row_number > 3, row_number <= N(report_body), ISNUMBER(report_lines))
        formula: SMALL(operations[number], COUNTIF(operations[report_start], "<" & row_number))
        unit: "-"
        folded: true
      - {name: offset, label: Line within the operation, when: &within ISNUMBER(op), formula: "row_number - INDEX(operations[report_start], op)", unit: "-", folded: true}
      - name: block
        label: Block of the operation
        type: text
        when: *within
        formula: >-
          IF(offset <= 4, "head", IF(offset <= INDEX(operations[parts_end], op), "releases", IF(offset <= INDEX(operations[splits_end], op), "splits",
          IF(offset <= INDEX(operations[splits_end], op) + 2, "middle",
          IF(offset <= INDEX(operations[exposures_end], op), "exposures", "parameters")))))
        folded: true
      - name: index
        label: Line among those of its block
        when: *within
        formula: >-
          offset + IF(block = "releases", INDEX(operations[parts_before], op) - 4, IF(block = "splits", -INDEX(operations[parts_end], op),
          IF(block = "middle", -INDEX(operations[splits_end], op),
          IF(block = "exposures", INDEX(operations[exposures_before], op) - INDEX(operations[splits_end], op) - 2,
          IF(block = "parameters", -INDEX(operations[exposures_end], op) - 1, 0)))))
        unit: "-"
        folded: true
      - name: entry_row
        label: Row of the split, parameter or medium
        formula: >-
          IF(block = "splits", MATCH(op * 100000 + index, splits[line], 0), IF(block = "parameters",
          IF(index > 0, MATCH(op * 100000 + index, parameters[line], 0), ""),
          IF(AND(ISNUMBER(report_lines), row_number > N(report_body) + 2, row_number <= N(report_media)), SMALL(by_medium[used],
          row_number - report_body - 2), "")))
        unit: "-"
        folded: true
      - name: at
        label: Row of the activity
        formula: >-
          IF(block = "releases", IFERROR(MATCH(index, activities[part_line], 0), IFERROR(MATCH(index - 1, activities[part_line], 0),
          IFERROR(MATCH(index - 2, activities[part_line], 0), MATCH(index - 3, activities[part_line], 0)))),
          IF(block = "exposures", IFERROR(MATCH(index, activities[exposure_line], 0), MATCH(index - 1, activities[exposure_line], 0)),
          IF(block = "splits", INDEX(splits[at], entry_row), "")))
        unit: "-"
        folded: true
      - name: place
        label: Line within the activity, or the mass balance
        formula: >-
          IF(block = "releases", index - INDEX(activities[part_line], at) + 1,
          IF(block = "exposures", index - INDEX(activities[exposure_line], at) + 1,
          row_number - N(report_media)))
        unit: "-"
        folded: true
      - name: part
        label: What the line shows
        when: row_number <= N(report_lines)
        formula: >-
          IF(row_number <= 3, row_number, IF(row_number > report_body, IF(row_number > report_media, 20, MIN(19, 16 + row_number - report_body)),
          IF(block = "head", 3 + offset, IF(block = "releases", IF(place <= INDEX(activities[main_parts], at), 8, 9), IF(block = "splits", 10,
          IF(block = "middle", 10 + index,
          IF(block = "exposures", IF(AND(place = 1, ISNUMBER(INDEX(activities[inhaled_worst], at))), 13, 14), IF(index = 0, 15, 16))))))))
        unit: "-"
        folded: true
      - name: share
        label: Which of its media
        when: &main N(part) = 8
        formula: IF(AND(place = 2, INDEX(activities[percent_2], at) = 0), 3, place)
        unit: "-"
        folded: true
      - name: percent
        label: Share of that medium
        when: *main
        formula: CHOOSE(share, INDEX(activities[percent_1], at), INDEX(activities[percent_2], at), INDEX(activities[percent_3], at))
        unit: "%"
        folded: true
      - name: remarks
        label: The activity's basis and warnings
        type: text
        when: ISNUMBER(at)
        formula: TRIM(INDEX(activities[grounds], at) & " " & INDEX(activities[warning], at))
        folded: true
  - table: operations
    calculations:
      - name: grounds
        label: Its basis, for the report
        type: text
        formula: >-
          TRIM(IFERROR(basis & "", "") & " " & IF(ISNUMBER(scenario_row), INDEX(generic_scenarios[source], scenario_row) & ". "
          & SUBSTITUTE(INDEX(generic_scenarios[note], scenario_row), "n/a", ""), ""))
