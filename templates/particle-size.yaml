title: Particle size of process emissions
version: 2
description: PM2.5, PM6 and PM10 before and after control, from AP-42's generalized particle size distributions.
documents:
  - US EPA, AP-42, Appendix B.2, Generalized Particle Size Distributions.
headline: [total_pm25_tpy, total_pm6_tpy, total_pm10_tpy, total_uncontrolled_tpy]

sections:
  - title: Processes
    table: processes
    note: >-
      Give a category or pick a process. Use these generic sizes only where the source has no data of its own. A device
      acts on the whole row, so give dust that it does not capture a row of its own.
    inputs:
      - {name: name, label: Process name, type: text,
         headings: [process, process description, description, source, source name, emission source, emission unit, emission point, equipment, equipment name, unit name]}
      - {name: emission_factor, label: Uncontrolled emission factor, unit: lb/ton, required: true,
         headings: [EF, factor, uncontrolled factor, uncontrolled EF, PM emission factor, PM factor, TSP emission factor, TSP factor, AP-42 emission factor]}
      - {name: activity, label: Activity, unit: ton/yr, required: true,
         headings: [activity rate, activity level, activity parameter, annual activity, annual throughput, throughput, yearly throughput, annual tonnage, tonnage, annual tons, annual production, production, material processed, tons processed, amount processed, annual feed, tpy,
                    process rate, annual output, quantity processed, qty processed, total tons]}
      - {name: category, label: Size category, choices: size_categories, source: "AP-42, Table B.2-2", note: The sheet Tables describes each.,
         headings: [category number, particle size category, AP-42 category, distribution category]}
      - name: process
        headings: [listed process, AP-42 process, AP-42 source category]
        label: Process of Table B.2-1
        choices: process_categories
        source: AP-42, Table B.2-1
        note: Where the table gives a letter or two categories, or the scan lost the number, choose the category yourself.
      - include: models/collector
      - include: models/collector
        as: second
        label: Second device in series
        amend:
          control_code:
            headings: [second control, second control device, second device, secondary control, secondary control device, second collector]
      - name: pm25_percent
        label: Measured share up to 2.5 um
        default: INDEX(size_categories[under_2_5], category_row)
        unit: "%"
        range: 0 to 100
        source: AP-42, Table B.2-2
        headings: [PM2.5 share, PM2.5 fraction, measured PM2.5 share]
      - name: pm6_percent
        label: Measured share up to 6 um
        default: INDEX(size_categories[under_6], category_row)
        unit: "%"
        range: 0 to 100
        source: AP-42, Table B.2-2
        headings: [PM6 share, PM6 fraction, measured PM6 share]
      - name: pm10_percent
        label: Measured share up to 10 um
        default: INDEX(size_categories[under_10], category_row)
        unit: "%"
        range: 0 to 100
        source: AP-42, Table B.2-2
        headings: [PM10 share, PM10 fraction, measured PM10 share]
    rules:
      - name: category_rule
        label: The sizes are known
        fail_when: COUNT(pm25_percent, pm6_percent, pm10_percent) < 3
        message: choose a category, or enter all three measured shares. Table B.2-1 gives no single category for this process
        at: category
      - name: rising_rule
        label: Cumulative shares rise
        fail_when: OR(pm25_percent > pm6_percent, pm6_percent > pm10_percent)
        message: the shares are cumulative, so they must rise from 2.5 to 6 to 10 um. Enter all three measured shares
        at: pm25_percent
    calculations:
      - name: listed_category
        label: Category of that process
        type: text
        formula: INDEX(process_categories[category], MATCH(process, process_categories[key], 0))
        source: AP-42, Table B.2-1
      - {name: size_category, label: Category used, type: text, formula: 'IF(category = "n/a", listed_category, category)'}
      - name: category_row
        label: Its row in the table
        formula: MATCH(size_category, size_categories[key], 0)
        unit: "-"
        format: whole
      - {name: total_tpy, label: Total before control, formula: emission_factor * activity / lb_per_ton, unit: ton/yr, source: "AP-42, section B.2.2", folded: false}
      - name: fine_passing
        label: Passing both devices, 0 to 2.5 um
        formula: (1 - efficiency_fine / hundred_percent) * (1 - second_efficiency_fine / hundred_percent)
        unit: "-"
        source: AP-42, section B.2.3
      - name: medium_passing
        label: Passing both devices, 2.5 to 6 um
        formula: (1 - efficiency_medium / hundred_percent) * (1 - second_efficiency_medium / hundred_percent)
        unit: "-"
        source: AP-42, section B.2.3
      - name: coarse_passing
        label: Passing both devices, 6 to 10 um
        formula: (1 - efficiency_coarse / hundred_percent) * (1 - second_efficiency_coarse / hundred_percent)
        unit: "-"
        source: AP-42, section B.2.3
      - include: models/size-bins
        with:
          total: total_tpy
          under_2_5: pm25_percent
          under_6: pm6_percent
          under_10: pm10_percent
          fine_passing: fine_passing
          medium_passing: medium_passing
          coarse_passing: coarse_passing
        amend:
          fine_after_tpy: {note: "Efficiencies apply to size ranges, never to cumulative mass."}
          pm25_tpy: {result: true}
          pm6_tpy: {result: true}
          pm10_tpy: {result: true, note: "The printed example adds rounded figures, so it shows 7.50 and 10.10 for 7.49 and 10.09."}
      - name: above_10_tpy
        label: Above 10 um, uncontrolled
        formula: total_tpy - pm10_uncontrolled_tpy
        unit: ton/yr
        source: AP-42, section B.2.3
        note: The appendix does not cover the control of this mass.
      - name: measured
        label: Sizes are measured
        type: text
        formula: IF(COUNT(pm25_percent_input, pm6_percent_input, pm10_percent_input) > 0, "yes", "no")
        note: Measured sizes have no range, so the minimum and maximum then repeat the estimate.
      - include: models/size-bins
        as: low
        label: Minimum
        with:
          total: total_tpy
          under_2_5: IF(measured = "yes", pm25_percent, INDEX(size_categories[min_2_5], category_row))
          under_6: IF(measured = "yes", pm6_percent, INDEX(size_categories[min_6], category_row))
          under_10: IF(measured = "yes", pm10_percent, INDEX(size_categories[min_10], category_row))
          fine_passing: fine_passing
          medium_passing: medium_passing
          coarse_passing: coarse_passing
      - include: models/size-bins
        as: high
        label: Maximum
        with:
          total: total_tpy
          under_2_5: IF(measured = "yes", pm25_percent, INDEX(size_categories[max_2_5], category_row))
          under_6: IF(measured = "yes", pm6_percent, INDEX(size_categories[max_6], category_row))
          under_10: IF(measured = "yes", pm10_percent, INDEX(size_categories[max_10], category_row))
          fine_passing: fine_passing
          medium_passing: medium_passing
          coarse_passing: coarse_passing
      - include: models/size-point
        as: pm1
        label: Up to 1 um
        with:
          at: INDEX(size_categories[under_1], category_row)
          start: 0
          end: INDEX(size_categories[under_2_5], category_row)
          along: 1 / 2.5
          below_before: 0
          range_before: fine_before_tpy
          below_after: 0
          range_after: fine_after_tpy
      - include: models/size-point
        as: pm2
        label: Up to 2 um
        with:
          at: INDEX(size_categories[under_2], category_row)
          start: 0
          end: INDEX(size_categories[under_2_5], category_row)
          along: 2 / 2.5
          below_before: 0
          range_before: fine_before_tpy
          below_after: 0
          range_after: fine_after_tpy
      - include: models/size-point
        as: pm3
        label: Up to 3 um
        with:
          at: INDEX(size_categories[under_3], category_row)
          start: INDEX(size_categories[under_2_5], category_row)
          end: INDEX(size_categories[under_6], category_row)
          along: (3 - 2.5) / (6 - 2.5)
          below_before: pm25_uncontrolled_tpy
          range_before: medium_before_tpy
          below_after: pm25_tpy
          range_after: medium_after_tpy
      - include: models/size-point
        as: pm4
        label: Up to 4 um
        with:
          at: INDEX(size_categories[under_4], category_row)
          start: INDEX(size_categories[under_2_5], category_row)
          end: INDEX(size_categories[under_6], category_row)
          along: (4 - 2.5) / (6 - 2.5)
          below_before: pm25_uncontrolled_tpy
          range_before: medium_before_tpy
          below_after: pm25_tpy
          range_after: medium_after_tpy
      - include: models/size-point
        as: pm5
        label: Up to 5 um
        with:
          at: INDEX(size_categories[under_5], category_row)
          start: INDEX(size_categories[under_2_5], category_row)
          end: INDEX(size_categories[under_6], category_row)
          along: (5 - 2.5) / (6 - 2.5)
          below_before: pm25_uncontrolled_tpy
          range_before: medium_before_tpy
          below_after: pm25_tpy
          range_after: medium_after_tpy
    checks:
      - name: category_check
        label: The category fits the process
        fail_when: AND(listed_category <> "n/a", listed_category <> size_category)
        message: your category differs from the one that Table B.2-1 gives this process.
      - name: mass_check
        label: The dust is less than the material
        fail_when: emission_factor > lb_per_ton
        message: emission_factor is above 2,000 lb/ton, so more is emitted than processed. Check its unit.

  - title: Size distribution of all processes
    table: distribution
    sheet: Totals
    standalone: true
    note: Mass up to each diameter. In the scan, the row labels 1.2, 3.7, 507 and the like are 1, 3 and 5 um with a footnote mark.
    rows:
      - {diameter: 1, id: pm1}
      - {diameter: 2, id: pm2}
      - {diameter: 2.5, id: pm25}
      - {diameter: 3, id: pm3}
      - {diameter: 4, id: pm4}
      - {diameter: 5, id: pm5}
      - {diameter: 6, id: pm6}
      - {diameter: 10, id: pm10}
    calculations:
      - {name: diameter, label: Up to, formula: "{diameter}", unit: um, format: plain}
      - {name: uncontrolled_tpy, label: Before control, when: processes_rows > 0, formula: "SUM(processes[{id}_uncontrolled_tpy])", unit: ton/yr, result: true}
      - {name: controlled_tpy, label: After control, when: processes_rows > 0, formula: "SUM(processes[{id}_tpy])", unit: ton/yr, result: true}

  - title: Range of all processes
    table: size_ranges
    sheet: Totals
    standalone: true
    note: The minimum and maximum are those of each category in Table B.2-2.
    rows: [{size: PM2.5, id: pm25}, {size: PM6, id: pm6}, {size: PM10, id: pm10}]
    calculations:
      - {name: size, label: Size, type: text, formula: '"{size}"'}
      - {name: uncontrolled_tpy, label: Before control, when: processes_rows > 0, formula: "SUM(processes[{id}_uncontrolled_tpy])", unit: ton/yr}
      - {name: low_uncontrolled_tpy, label: Its minimum, when: processes_rows > 0, formula: "SUM(processes[low_{id}_uncontrolled_tpy])", unit: ton/yr}
      - {name: high_uncontrolled_tpy, label: Its maximum, when: processes_rows > 0, formula: "SUM(processes[high_{id}_uncontrolled_tpy])", unit: ton/yr}
      - {name: controlled_tpy, label: After control, when: processes_rows > 0, formula: "SUM(processes[{id}_tpy])", unit: ton/yr, result: true}
      - {name: low_tpy, label: Its minimum, when: processes_rows > 0, formula: "SUM(processes[low_{id}_tpy])", unit: ton/yr}
      - {name: high_tpy, label: Its maximum, when: processes_rows > 0, formula: "SUM(processes[high_{id}_tpy])", unit: ton/yr}

  - title: Site totals
    standalone: true
    when: processes_rows > 0
    calculations:
      - {name: total_uncontrolled_tpy, label: All particulate before control, formula: "SUM(processes[total_tpy])", unit: ton/yr}
      - {name: total_pm25_tpy, label: PM2.5 after control, formula: "SUM(processes[pm25_tpy])", unit: ton/yr, result: true}
      - {name: total_pm6_tpy, label: PM6 after control, formula: "SUM(processes[pm6_tpy])", unit: ton/yr, result: true}
      - {name: total_pm10_tpy, label: PM10 after control, formula: "SUM(processes[pm10_tpy])", unit: ton/yr, result: true}
      - {name: total_above_10_tpy, label: "Above 10 um: uncontrolled, not covered", formula: "SUM(processes[above_10_tpy])", unit: ton/yr}

  - title: Completeness
    standalone: true
    rules:
      - {name: processes_rule, label: There is a process, fail_when: processes_rows = 0, message: enter at least one row in processes}

summary:
  - title: Emissions from all processes
    show: [total_pm25_tpy, total_pm6_tpy, total_pm10_tpy, total_uncontrolled_tpy, total_above_10_tpy]
  - title: Range that the categories allow
    table: size_ranges
  - title: Size distribution
    table: distribution
    chart: {type: scatter, title: Mass up to each diameter, unit: ton/yr, across: Particle diameter (um), columns: [2, 3]}
