title: Aggregate screening
version: 2
description: PM10, TSP and trace substances from each screen of a site, by the San Diego Air Pollution Control District's method.
documents:
  - San Diego County Air Pollution Control District, calculation procedure for aggregate screening (policy of 9 April 1996).
headline: [total_pm10_lb_yr, total_tsp_lb_yr, total_pm10_lb_hr, total_tsp_lb_hr, total_substances_lb_yr]

sections:
  - title: Substances in the rock dust
    note: Replace a concentration where the site has its own tests.
    inputs:
      - name: substance_basis
        label: The concentrations are a share of
        choices: [PM10, TSP]
        default: PM10
        note: The document does not say which factor they multiply.
      - for_each: trace_substances
        name: "{id}_ppmw"
        label: "{key}"
        default: INDEX(trace_substances[ppmw], MATCH("{key}", trace_substances[key], 0))
        unit: ppm
        range: 0 to 1000000
        source: "{source}"

  - title: Screens
    table: screens
    note: A screen with several decks is one row.
    inputs:
      - {name: name, label: Screen, type: text,
         headings: [screen name, description, source, source name, emission source, emission unit, emission point, equipment, equipment name, unit name, device name]}
      - {name: tons_per_year, label: Annual throughput, unit: ton/yr, required: true,
         headings: [throughput, yearly throughput, annual tonnage, tonnage, annual tons, annual production, production, material processed, tons processed, amount processed, annual feed, tpy,
                    process rate, annual output, quantity processed, qty processed, total tons, material screened, tons screened]}
      - {include: models/hourly-throughput, with: {annual: tons_per_year}}
      - {name: percent_fines, label: "Passing #4 mesh", unit: "%", range: 0 to 100,
         headings: [fines, fines content, "passing #4", passing no. 4, passing no. 4 mesh, passing no. 4 sieve, "passing #4 sieve", passing 4 mesh, "through #4 mesh", "minus #4", "minus #4 mesh", minus 4 mesh, "-#4",
                    "passing #4 screen", passing 4.75 mm, fines 4.75 mm]}
      - {name: moisture_percent, label: Average moisture, unit: "%", range: 0 to 100, usual_from: 0.15,
         headings: [moisture, moisture content, material moisture, material moisture content, average moisture content, water content, feed moisture, MC, H2O]}
      - {name: wet_plant, label: Wet plant, choices: ["no", "yes"], default: "no",
         headings: [wet, wash plant, wet process, wet screening, wet screen, washed]}
      - name: control
        headings: [controls, control type, control device, control method, control measure, control equipment, dust control, emission control, type of control, abatement,
                   suppression, dust suppression, mitigation, APCD, control technology, control system, control description, controlled by, control technique]
        label: Control
        choices: screen_controls
        default: none
        note: Each control includes a cover. The District fixes the efficiencies, so they cannot be replaced.
      - name: filter_name
        headings: [filter id, baghouse, baghouse name, baghouse id, dust collector, collector, dust collector id, filter number, baghouse number, vents to, vented to, ducted to]
        label: Filter
        width: column
        type: text
        note: Rows with the same filter name each state that filter's whole flow and hours, and share them once.
      - {name: filter_cfm, label: Flow of the filter, unit: ft3/min,
         headings: [flow, flow rate, filter flow, filter flow rate, filter airflow, filter air flow, baghouse flow, baghouse airflow, airflow, air flow, air flow rate, exhaust flow, cfm, acfm]}
      - {name: filter_hours, label: Hours the filter runs, unit: h/yr, range: 0 to 8784,
         headings: [filter operating hours, filter run hours, filter runtime, baghouse hours, baghouse operating hours, fan hours]}
      - {name: passes, label: Passes of each ton, unit: "-", range: 1 to 100, default: 1, override: false, note: Material that returns counts again.,
         headings: [number of passes, no. of passes, passes per ton, times screened]}
    rules:
      - name: fines_rule
        label: The material can be classified
        fail_when: AND(wet_plant = "no", N(moisture_percent) < zero_emission_limit, NOT(ISNUMBER(percent_fines)))
        message: percent_fines is required, unless the material is wet enough to emit nothing
        at: percent_fines
      - name: moisture_rule
        label: The moisture is known
        fail_when: AND(wet_plant = "no", NOT(ISNUMBER(moisture_percent)))
        message: moisture_percent is required, unless this is a wet plant
        at: moisture_percent
      - name: filter_rule
        label: A filter has its flow and hours
        fail_when: AND(ducted = "yes", OR(N(filter_cfm) = 0, NOT(ISNUMBER(filter_hours))))
        message: a filter needs both filter_cfm and filter_hours, above 0. If it did not run, choose the control "covered"
        at: filter_cfm
        corrected: A filter with no flow earns no efficiency, and is an error.
      - name: filter_hours_rule
        label: The filter of a working screen runs
        fail_when: AND(ducted = "yes", N(filter_hours) = 0, tons_per_year > 0)
        message: filter_hours is 0, so the filter earns no efficiency. Enter its hours, or choose the control "covered"
        at: filter_hours
        corrected: A filter with no hours earns no efficiency, and is an error.
      - name: shared_filter_rule
        label: Rows on one filter agree
        when: ISNUMBER(filter_row)
        fail_when: OR(filter_cfm <> INDEX(screens[filter_cfm], filter_row), filter_hours <> INDEX(screens[filter_hours], filter_row))
        message: rows with the same filter_name must state the same filter_cfm and filter_hours
        at: filter_cfm
    calculations:
      - name: material
        label: Class of material
        width: column
        type: text
        result: true
        source: San Diego APCD, Material Classifications and Moisture Contents
        note: Fines is more than the limit. Wet and zero emission start at their limits.
        formula: >-
          IF(OR(wet_plant = "yes", N(moisture_percent) >= zero_emission_limit), "zero emission",
          IF(N(percent_fines) > fines_limit, IF(N(moisture_percent) >= wet_fines_limit, "wet fines", "dry fines"),
          IF(N(moisture_percent) >= wet_process_limit, "wet process", "dry process")))
      - name: pm10_factor
        label: PM10 factor
        formula: INDEX(screen_factors[pm10], MATCH(material, screen_factors[key], 0))
        unit: lb/ton
        format: plain
        source: San Diego APCD, Emission Factors
      - name: tsp_factor
        label: TSP factor
        formula: INDEX(screen_factors[tsp], MATCH(material, screen_factors[key], 0))
        unit: lb/ton
        format: plain
        source: San Diego APCD, Emission Factors
        note: The published factor, not PM10 x 0.74 / 0.35.
      - name: efficiency
        label: Control efficiency
        formula: IF(LEFT(material, 3) = "dry", INDEX(screen_controls[efficiency], MATCH(control, screen_controls[key], 0)), 0)
        unit: "%"
        format: plain
        source: San Diego APCD, Control Efficiencies
        note: Wet material takes none.
      - {name: escaping, label: Share escaping over all passes, formula: passes * (1 - efficiency / hundred_percent), unit: "-"}
      - {name: fugitive_pm10_lb_yr, label: Fugitive PM10, formula: tons_per_year * pm10_factor * escaping, unit: lb/yr, source: "San Diego APCD, Ea"}
      - {name: fugitive_pm10_lb_hr, label: "Fugitive PM10, hourly", formula: tons_per_hour * pm10_factor * escaping, unit: lb/h, source: "San Diego APCD, Eh"}
      - {name: fugitive_tsp_lb_yr, label: Fugitive TSP, formula: tons_per_year * tsp_factor * escaping, unit: lb/yr, source: "San Diego APCD, Ea"}
      - {name: fugitive_tsp_lb_hr, label: "Fugitive TSP, hourly", formula: tons_per_hour * tsp_factor * escaping, unit: lb/h, source: "San Diego APCD, Eh"}
      - name: ducted
        label: Vents through a filter
        type: text
        note: Wet material does too. Zero emission material does not, and takes no share of a filter.
        formula: >-
          IF(AND(material <> "zero emission", INDEX(screen_controls[ducted], MATCH(control, screen_controls[key], 0)) = 1),
          "yes", "no")
      - include: models/name-key
        when: ducted = "yes"
        with: {text: filter_name, kind: '"filter "'}
        amend: {name_key: {name: filter_key, label: "Filter, for matching"}}
      - name: filter_row
        label: First row on that filter
        when: filter_key <> "n/a"
        formula: MATCH(filter_key, screens[filter_key], 0)
        unit: "-"
        format: whole
      - name: filter_tons
        label: Throughput on that filter
        when: filter_row = row_number
        formula: SUMIF(screens[filter_row], filter_row, screens[tons_per_year])
        unit: ton/yr
        note: Computed once, in the filter's first row.
      - name: filter_share
        label: Share of the filter
        when: ISNUMBER(filter_row)
        otherwise: 1
        formula: >-
          IF(INDEX(screens[filter_tons], filter_row) > 0, tons_per_year / INDEX(screens[filter_tons], filter_row),
          1 / COUNTIF(screens[filter_row], filter_row))
        unit: "-"
        source: San Diego APCD, Assumptions
        note: By annual throughput, or equally if there is none.
      - name: ducted_lb_hr
        label: Ducted, hourly
        when: ducted = "yes"
        otherwise: 0
        formula: filter_grain_loading * N(filter_cfm) * minutes_per_hour / grains_per_lb * N(filter_share)
        unit: lb/h
        source: San Diego APCD, Assumptions
        note: It counts as PM10 and as TSP.
      - {name: ducted_lb_yr, label: Ducted, formula: ducted_lb_hr * N(filter_hours), unit: lb/yr, source: "San Diego APCD, Assumptions"}
      - {name: pm10_lb_yr, label: PM10, formula: fugitive_pm10_lb_yr + ducted_lb_yr, unit: lb/yr, result: true}
      - {name: pm10_lb_hr, label: "PM10, hourly", formula: fugitive_pm10_lb_hr + ducted_lb_hr, unit: lb/h, result: true}
      - {name: tsp_lb_yr, label: TSP, formula: fugitive_tsp_lb_yr + ducted_lb_yr, unit: lb/yr, result: true}
      - {name: tsp_lb_hr, label: "TSP, hourly", formula: fugitive_tsp_lb_hr + ducted_lb_hr, unit: lb/h, result: true}
      - {name: dust_lb_yr, label: Dust that carries substances, formula: 'IF(substance_basis = "TSP", tsp_lb_yr, pm10_lb_yr)', unit: lb/yr}
      - name: dust_lb_hr
        label: Dust that carries substances, hourly
        when: ISNUMBER(tons_per_hour)
        formula: IF(substance_basis = "TSP", tsp_lb_hr, pm10_lb_hr)
        unit: lb/h
      - for_each: trace_substances
        name: "{id}_lb_yr"
        label: "{key}"
        formula: dust_lb_yr * {id}_ppmw / million_ppm
        unit: lb/yr
        source: San Diego APCD, Ea
        note: Each substance has such a column.
      - for_each: trace_substances
        name: "{id}_lb_hr"
        label: "{key}, hourly"
        formula: dust_lb_hr * {id}_ppmw / million_ppm
        unit: lb/h
        source: San Diego APCD, Eh
        note: Each substance has such a column.
    checks:
      - name: stray_filter_check
        label: Filter data belong to a filter
        fail_when: AND(N(filter_cfm) > 0, INDEX(screen_controls[ducted], MATCH(control, screen_controls[key], 0)) = 0)
        message: filter_cfm is not used, because the control is not a filter.
      - name: filter_time_check
        label: The filter runs while the screen does
        when: AND(ducted = "yes", N(tons_per_hour) > 0)
        fail_when: ROUND(tons_per_year / tons_per_hour - filter_hours, 9) > 0
        message: >-
          the filter runs fewer hours than the screen must (tons_per_year / tons_per_hour). Correct filter_hours,
          or put the tons screened without it in a row of their own.
      - name: filter_rate_check
        label: The filter's hours are plausible
        when: AND(ducted = "yes", N(tons_per_hour) = 0)
        fail_when: tons_per_year > filter_hours * screen_rate_limit
        message: filter_hours is very low for this throughput. Enter tons_per_hour, to show that the filter runs while the screen does.
      - name: mass_check
        label: The dust is less than the material
        fail_when: tsp_lb_yr > tons_per_year * lb_per_ton
        message: the filter's exhaust outweighs the material screened. Check tons_per_year and filter_hours.

  - title: Substances from the screens
    table: substances
    rows: trace_substances
    sheet: Totals
    note: Hexavalent chromium is part of total chromium, so the two are never added.
    calculations:
      - {name: substance, label: Substance, type: text, formula: '"{key}"'}
      - {name: ppmw, label: Concentration, formula: "{id}_ppmw", unit: ppm, format: plain, note: "The document's range for aluminum starts at 6,000: the scan lost a digit."}
      - {name: lb_yr, label: Annual, when: screens_rows > 0, formula: "SUM(screens[{id}_lb_yr])", unit: lb/yr, result: true}
      - name: lb_hr
        label: Maximum hourly
        when: AND(screens_rows > 0, COUNT(screens[tons_per_hour]) = screens_rows)
        formula: SUM(screens[{id}_lb_hr])
        unit: lb/h
        result: true
      - name: in_total
        label: Added to the total
        type: text
        formula: IF("{key}" = "Hexavalent Chromium", "no", "yes")
        corrected: Hexavalent chromium is part of total chromium, and is no longer added to it.

  - title: The concentrations
    checks:
      - name: chromium_check
        label: Hexavalent chromium is within total chromium
        fail_when: >-
          SUMIF(substances[in_total], "no", substances[ppmw])
          > SUMIF(substances[substance], "Chromium (total)", substances[ppmw])
        message: hexavalent chromium is part of total chromium, so it cannot be more. Raise chromium_total_ppmw
      - name: concentrations_check
        label: The substances are within the dust
        fail_when: SUMIF(substances[in_total], "yes", substances[ppmw]) > million_ppm
        message: the concentrations add up to more than the whole dust, which is 1,000,000 ppm

  - title: Substances from each screen
    table: substances_by_screen
    standalone: true
    mirrors: {screens: 2}
    lines: 2 * screens_rows
    spare: 30
    note: A screen has a line for the year and one for its maximum hour. Hexavalent chromium is part of total chromium.
    calculations:
      - {name: screen, label: Screen, type: text, when: position > 0, formula: 'IF(INDEX(screens[name], position) = "", "Row " & position, INDEX(screens[name], position) & "")'}
      - {name: unit, label: Unit, type: text, width: narrow, when: position > 0, formula: 'IF(MOD(row_number, 2) = 1, "lb/yr", "lb/h")'}
      - for_each: trace_substances
        name: "{id}"
        label: "{key}"
        width: narrow
        when: position > 0
        formula: IF(unit = "lb/yr", INDEX(screens[{id}_lb_yr], position), INDEX(screens[{id}_lb_hr], position))
        unit: "-"
      - name: position
        label: Row of the list
        formula: IF(IFERROR(INDEX(screens[material], INT((row_number + 1) / 2)), "") = "", 0, INT((row_number + 1) / 2))
        unit: "-"
        format: whole
        folded: true

  - title: Site totals
    standalone: true
    when: screens_rows > 0
    calculations:
      - {name: total_fugitive_pm10_lb_yr, label: Fugitive PM10, formula: "SUM(screens[fugitive_pm10_lb_yr])", unit: lb/yr}
      - {name: total_fugitive_tsp_lb_yr, label: Fugitive TSP, formula: "SUM(screens[fugitive_tsp_lb_yr])", unit: lb/yr}
      - {name: total_ducted_lb_yr, label: Ducted, formula: "SUM(screens[ducted_lb_yr])", unit: lb/yr}
      - {name: total_pm10_lb_yr, label: PM10 from all screens, formula: "SUM(screens[pm10_lb_yr])", unit: lb/yr, result: true}
      - {name: total_tsp_lb_yr, label: TSP from all screens, formula: "SUM(screens[tsp_lb_yr])", unit: lb/yr, result: true}
      - name: total_pm10_lb_hr
        label: PM10, maximum hourly
        when: COUNT(screens[tons_per_hour]) = screens_rows
        formula: SUM(screens[pm10_lb_hr])
        unit: lb/h
        note: Given only if every screen has tons_per_hour.
      - name: total_tsp_lb_hr
        label: TSP, maximum hourly
        when: COUNT(screens[tons_per_hour]) = screens_rows
        formula: SUM(screens[tsp_lb_hr])
        unit: lb/h
      - name: total_substances_lb_yr
        label: All listed substances
        formula: SUMIF(substances[in_total], "yes", substances[lb_yr])
        unit: lb/yr
        note: Hexavalent chromium is counted once, within total chromium.

  - title: Completeness
    standalone: true
    rules:
      - {name: screens_rule, label: There is a screen, fail_when: screens_rows = 0, message: enter at least one row in screens}

summary:
  - title: Emissions from all screens
    columns: [Release, PM10 (lb/yr), TSP (lb/yr)]
    rows:
      - [Fugitive, total_fugitive_pm10_lb_yr, total_fugitive_tsp_lb_yr]
      - [Ducted through filters, total_ducted_lb_yr, total_ducted_lb_yr]
      - [Total, total_pm10_lb_yr, total_tsp_lb_yr]
    chart: {title: Annual emissions, unit: lb/yr, columns: [2, 3]}
  - title: Maximum hour
    note: Given only if every screen has an hourly throughput.
    show: [total_pm10_lb_hr, total_tsp_lb_hr]
  - title: Substances
    note: Hexavalent chromium is part of total chromium. The sheet Substances by screen has the same for each screen.
    table: substances
    columns: [substance, ppmw, lb_yr, lb_hr]
