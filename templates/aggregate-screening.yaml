title: Aggregate screening
version: 1
description: PM10, TSP and trace substances from each screen of a site, by the San Diego Air Pollution Control District's method.
documents:
  - San Diego County Air Pollution Control District, calculation procedure for aggregate screening (policy of 9 April 1996).
headline: [total_pm10_lb_yr, total_tsp_lb_yr, total_pm10_lb_hr, total_tsp_lb_hr, total_substances_lb_yr]

sections:
  - title: Substances in the screens' dust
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
         headings: [screen name, source, source name, emission source, emission unit, emission point, equipment, equipment name, unit name, device name]}
      - {name: tons_per_year, label: Annual throughput, unit: ton/yr, required: true,
         headings: [throughput, yearly throughput, annual tonnage, tonnage, annual tons, annual production, production, material processed, tons processed, amount processed, annual feed, tpy, material screened, tons screened]}
      - {name: tons_per_hour, label: Maximum hourly throughput, unit: ton/h, note: Needed only for hourly results.,
         headings: [hourly throughput, max hourly throughput, maximum throughput, max throughput, peak throughput, hourly rate, max hourly rate, maximum hourly rate, hourly tonnage, rated capacity, capacity, feed rate, tph]}
      - {name: percent_fines, label: "Passing #4 mesh", unit: "%", range: 0 to 100,
         headings: [fines, fines content, "passing #4", passing no. 4, passing no. 4 mesh, passing no. 4 sieve, "passing #4 sieve", passing 4 mesh, "through #4 mesh", "minus #4", "minus #4 mesh"]}
      - {name: moisture_percent, label: Average moisture, unit: "%", range: 0 to 100,
         headings: [moisture, moisture content, material moisture, material moisture content, average moisture content, water content]}
      - {name: wet_plant, label: Wet plant, choices: ["no", "yes"], default: "no",
         headings: [wash plant, wet process, wet screening, wet screen, washed]}
      - name: control
        headings: [controls, control type, control device, control method, control measure, control equipment, dust control, emission control, type of control, abatement]
        label: Control
        choices: screen_controls
        default: none
        note: Each control includes a cover. The District fixes the efficiencies, so they cannot be replaced.
      - name: filter_name
        headings: [filter id, baghouse, baghouse name, baghouse id, dust collector, collector]
        label: Filter
        type: text
        note: Rows with the same filter name each state that filter's whole flow and hours, and share them once.
      - {name: filter_cfm, label: Flow of the filter, unit: ft3/min,
         headings: [filter flow, filter flow rate, filter airflow, filter air flow, baghouse flow, baghouse airflow, airflow, air flow, air flow rate, exhaust flow, cfm, acfm]}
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
        fail_when: AND(ducted = "yes", COUNT(filter_cfm, filter_hours) < 2)
        message: a filter needs both filter_cfm and filter_hours
        at: filter_cfm
      - name: shared_filter_rule
        label: Rows on one filter agree
        when: ISNUMBER(filter_row)
        fail_when: OR(filter_cfm <> INDEX(screens[filter_cfm], filter_row), filter_hours <> INDEX(screens[filter_hours], filter_row))
        message: rows with the same filter_name must state the same filter_cfm and filter_hours
        at: filter_cfm
    calculations:
      - name: material
        label: Class of material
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
      - name: filter_key
        label: Filter, for matching
        type: text
        when: AND(ducted = "yes", TRIM(filter_name) <> "")
        formula: '"filter " & SUBSTITUTE(SUBSTITUTE(SUBSTITUTE(LEFT(LOWER(TRIM(filter_name)), 80), "~", "(t)"), "*", "(x)"), "?", "(q)")'
        note: Look-ups would take * and ? in a name as patterns.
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
      - name: hourly_check
        label: The hourly rate can give the annual
        fail_when: tons_per_hour * hours_per_day * days_per_year < tons_per_year
        message: tons_per_hour is too low to reach tons_per_year.

  - title: Substances from all screens
    table: substances
    rows: trace_substances
    note: The sheet Screens has the same for each screen.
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
      - {name: total_substances_lb_yr, label: All listed substances, formula: "SUM(substances[lb_yr])", unit: lb/yr}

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
    table: substances
