title: Particulate inventory of a site
version: 2
description: Equipment, screens, processes, roads and piles together, with TSP, PM10, PM2.5 and trace substances for the year and the hour.
documents:
  - San Diego County Air Pollution Control District, calculation procedure for aggregate screening (policy of 9 April 1996).
  - US EPA, AP-42, Appendix B.2, Generalized Particle Size Distributions.
  - Western Regional Air Partnership and Midwest Research Institute, report on the fine fraction ratios of AP-42's fugitive dust factors.
  - US EPA, AP-42, sections 11.19.2, 13.2.1, 13.2.2, 13.2.4 and 13.2.5. These factors and equations are taken from secondary sources.
headline: [total_tsp_lb_yr, total_pm10_lb_yr, total_pm25_lb_yr, total_site_substances_lb_yr, total_substances_lb_yr]

sections:
  - include: models/stone-equipment
  - include: aggregate-screening
  - include: particle-size
  - include: fugitive-dust
  - include: models/other-sources

  - table: equipment
    calculations:
      - {include: models/site-source, with: {order: 0, tsp: tsp_lb_yr, pm10: pm10_lb_yr, pm25: pm25_lb_yr, rock: 1}}
  - table: screens
    calculations:
      - name: pm25_lb_yr
        label: PM2.5, an estimate outside the District's method
        formula: pm10_lb_yr * stone_pm25_percent / stone_pm10_percent
        unit: lb/yr
        source: AP-42, Table B.2-2, category 3
        note: The District's method has no PM2.5. This takes the share that AP-42 gives for aggregate.
        result: true
      - {name: pm25_lb_hr, label: "PM2.5, hourly, an estimate", formula: pm10_lb_hr * stone_pm25_percent / stone_pm10_percent, unit: lb/h, result: true}
      - {name: estimated, label: Sizes estimated, type: text, formula: '"PM2.5"'}
      - {include: models/name-key, with: {text: name, kind: '"name "'}}
      - {include: models/site-source, with: {order: 1, tsp: tsp_lb_yr, pm10: pm10_lb_yr, pm25: pm25_lb_yr, rock: 1}}
  - table: processes
    inputs:
      - {include: models/hourly-throughput, with: {annual: activity}}
      - {include: models/categorized-dust, with: {kind: stated_category}}
    calculations:
      - {name: stated_category, label: "Category, if there is one", type: text, formula: 'IF(ISNUMBER(category_row), size_category, "n/a")'}
      - name: tsp_tpy
        label: TSP
        formula: pm10_tpy + above_10_tpy * coarse_passing
        unit: ton/yr
        result: true
        note: The appendix gives no efficiency above 10 um, so that mass takes the efficiency of 6 to 10 um, as an estimate.
        corrected: Roads, piles, known sources and controlled processes had no TSP, and a site's total left them out.
      - {name: estimated, label: Sizes estimated, type: text, formula: 'IF(fine_passing * medium_passing * coarse_passing = 1, "none", "TSP")'}
      - {name: before_lb_hr, label: "Total before control, hourly", formula: tons_per_hour * emission_factor, unit: lb/h}
      - {name: pm25_lb_hr, label: "PM2.5, hourly", formula: before_lb_hr * pm25_percent * fine_passing / hundred_percent, unit: lb/h}
      - name: pm10_lb_hr
        label: PM10, hourly
        formula: >-
          pm25_lb_hr + before_lb_hr
          * ((pm6_percent - pm25_percent) * medium_passing + (pm10_percent - pm6_percent) * coarse_passing) / hundred_percent
        unit: lb/h
      - {name: tsp_lb_hr, label: "TSP, hourly", formula: pm10_lb_hr + before_lb_hr * (1 - pm10_percent / hundred_percent) * coarse_passing, unit: lb/h}
      - include: models/site-source
        with: {order: 2, tsp: tsp_tpy * lb_per_ton, pm10: pm10_tpy * lb_per_ton, pm25: pm25_tpy * lb_per_ton, rock: 'IF(from_rock = "yes", 1, 0)'}
  - table: known_sources
    inputs:
      - name: hours_per_year
        label: Hours of operation
        unit: h/yr
        range: above 0 to 8784
        note: Needed only for hourly results, which are the average over these hours.
        headings: [operating hours, annual hours, annual operating hours, hours]
      - include: models/rock-dust
    calculations:
      - name: fine_tpy
        label: PM2.5 for the inventory
        formula: IF(ISNUMBER(pm25_tpy), pm25_tpy, pm10_tpy * stone_pm25_percent / stone_pm10_percent)
        unit: ton/yr
        source: AP-42, Table B.2-2, category 3
        note: With no previous ratio it is estimated as for stone, so that the total lacks no source.
        corrected: A source with no previous ratio had no PM2.5, so a site's total left it out.
      - {name: tsp_lb_hr, label: "TSP, hourly", formula: site_tsp_lb_yr / hours_per_year, unit: lb/h, result: true}
      - {name: pm10_lb_hr, label: "PM10, hourly", formula: site_pm10_lb_yr / hours_per_year, unit: lb/h, result: true}
      - {name: pm25_lb_hr, label: "PM2.5, hourly", formula: site_pm25_lb_yr / hours_per_year, unit: lb/h, result: true}
      - name: estimated
        label: Sizes estimated
        type: text
        formula: IF(ISNUMBER(pm25_tpy), IF(tsp_estimated = "yes", "TSP", "none"), IF(tsp_estimated = "yes", "TSP, PM2.5", "PM2.5"))
      - name: dust_share
        label: Share that is dust
        when: pm10_tpy > 0
        otherwise: 0
        formula: 1 - N(nondust_pm10_tpy) / IF(substance_basis = "TSP", tsp_tpy, pm10_tpy)
        unit: "-"
        note: Exhaust, brakes and tyres carry none of the rock's substances.
      - include: models/site-source
        with: {order: 3, tsp: tsp_tpy * lb_per_ton, pm10: pm10_tpy * lb_per_ton, pm25: fine_tpy * lb_per_ton, rock: 'IF(rock_dust = "yes", dust_share, 0)'}
  - table: drops
    inputs:
      - {include: models/hourly-throughput, with: {annual: tons_per_year}}
    calculations:
      - {include: models/site-fugitive, with: {order: 4, tsp_hourly: tons_per_hour * tsp_lb_ton, pm10_hourly: tons_per_hour * pm10_lb_ton}}
  - table: unpaved_roads
    calculations:
      - {include: models/site-road, with: {order: 5}}
  - table: public_unpaved_roads
    calculations:
      - {include: models/site-road, with: {order: 6}}
  - table: paved_roads
    calculations:
      - include: models/site-road
        with: {order: 7}
        amend:
          fine_ratio: {formula: 'IF(paved_ratio = "equation", paved_2011_ratio, IF(ratio_set = "proposed", ratio_proposed, ratio_previous))'}
  - table: erosion_events
    calculations:
      - name: event_lb_hr
        label: PM10 before control, hourly
        formula: IF(events_per_year > 0, event_lb * erosion_events_per_hour, 0)
        unit: lb/h
        note: The worst hour holds the whole of one event.
      - {include: models/site-fugitive, with: {order: 8, tsp_hourly: event_lb_hr * erosion_k_tsp / erosion_k_pm10, pm10_hourly: event_lb_hr}}
  - table: other_sources
    calculations:
      - {include: models/site-source, with: {order: 9, tsp: tsp_lb_yr, pm10: pm10_lb_yr, pm25: pm25_lb_yr, rock: 'IF(from_rock = "yes", 1, 0)'}}
  - table: substances
    calculations:
      - {include: models/mass-units, with: {pounds: lb_yr}}

  - include: models/site-listings

  - title: Totals by kind of source
    table: by_kind
    note: An hourly total is given only if every source of the kind has an hourly rate.
    rows:
      - {kind: Screens, table: screens, order: 1}
      - {kind: Processes, table: processes, order: 2}
      - {kind: Known fugitive sources, table: known_sources, order: 3}
      - {kind: Drops, table: drops, order: 4}
      - {kind: Industrial unpaved roads, table: unpaved_roads, order: 5}
      - {kind: Public unpaved roads, table: public_unpaved_roads, order: 6}
      - {kind: Paved roads, table: paved_roads, order: 7}
      - {kind: Wind erosion, table: erosion_events, order: 8}
      - {kind: Equipment, table: equipment, order: 0}
      - {kind: Other sources, table: other_sources, order: 9}
    calculations:
      - {name: kind, label: Kind of source, type: text, formula: '"{kind}"'}
      - {name: sources, label: Sources, formula: "{table}_rows", unit: "-", format: whole}
      - {name: hourly_sources, label: With an hourly rate, formula: "COUNT({table}[pm10_lb_hr])", unit: "-", format: whole}
      - include: models/site-kind
        as: tsp
        label: TSP
        with: {size: '"*TSP*"', annual: "{table}[site_tsp_lb_yr]", hourly: "{table}[tsp_lb_hr]", marks: "{table}[estimated]"}
      - include: models/site-kind
        as: pm10
        label: PM10
        with: {size: '"*PM10*"', annual: "{table}[site_pm10_lb_yr]", hourly: "{table}[pm10_lb_hr]", marks: "{table}[estimated]"}
      - include: models/site-kind
        as: pm25
        label: PM2.5
        with: {size: '"*PM2.5*"', annual: "{table}[site_pm25_lb_yr]", hourly: "{table}[pm25_lb_hr]", marks: "{table}[estimated]"}
      - {name: rock_lb_yr, label: Rock dust, formula: "SUM({table}[rock_lb_yr])", unit: lb/yr, folded: true}
      - {name: rock_lb_hr, label: "Rock dust, hourly", when: "COUNT({table}[rock_lb_hr]) = sources", formula: "SUM({table}[rock_lb_hr])", unit: lb/h, folded: true}
      - {name: order, label: Number of the list, formula: "{order}", unit: "-", format: whole, folded: true}
      - {name: last_row, label: Its last row in use, formula: "MAX({table}_rows, {table}[site_row])", unit: "-", format: whole, folded: true}
      - {name: rows_before, label: Rows of earlier lists, formula: 'SUMIF(by_kind[order], "<{order}", by_kind[last_row])', unit: "-", format: whole, folded: true}

  - title: Number of sources
    calculations:
      - {name: total_sources, label: Sources on the site, formula: "SUM(by_kind[sources])", unit: "-", format: whole}
    rules:
      - {name: sources_rule, label: There is a source, fail_when: total_sources = 0, message: enter at least one row in any of the lists}

  - title: Substances from the whole site
    table: site_substances
    sheet: Totals
    rows: trace_substances
    note: From every source of rock dust, screens included.
    calculations:
      - {name: substance, label: Substance, type: text, formula: '"{key}"'}
      - {name: ppmw, label: Concentration, formula: "{id}_ppmw", unit: ppm, format: plain}
      - {name: lb_yr, label: Annual, formula: total_rock_lb_yr * ppmw / million_ppm, unit: lb/yr, result: true}
      - {name: lb_hr, label: Maximum hourly, formula: total_rock_lb_hr * ppmw / million_ppm, unit: lb/h, result: true}
      - {include: models/mass-units, with: {pounds: lb_yr}}

  - title: Site totals
    when: total_sources > 0
    calculations:
      - {name: sources_without_hourly, label: Sources with no hourly rate, formula: "total_sources - SUM(by_kind[hourly_sources])", unit: "-", format: whole}
      - include: models/site-total
        as: total_tsp
        label: TSP
        with: {annual: "by_kind[tsp_lb_yr]", hourly: "by_kind[tsp_lb_hr]", estimates: "by_kind[tsp_estimated_lb_yr]", lacking: "by_kind[tsp_lacking]"}
      - include: models/site-total
        as: total_pm10
        label: PM10
        with: {annual: "by_kind[pm10_lb_yr]", hourly: "by_kind[pm10_lb_hr]", estimates: "by_kind[pm10_estimated_lb_yr]", lacking: "by_kind[pm10_lacking]"}
      - include: models/site-total
        as: total_pm25
        label: PM2.5
        with: {annual: "by_kind[pm25_lb_yr]", hourly: "by_kind[pm25_lb_hr]", estimates: "by_kind[pm25_estimated_lb_yr]", lacking: "by_kind[pm25_lacking]"}
      - {name: total_rock_lb_yr, label: Rock dust that carries substances, formula: "SUM(by_kind[rock_lb_yr])", unit: lb/yr}
      - name: total_rock_lb_hr
        label: Rock dust that carries substances, hourly
        when: COUNT(by_kind[rock_lb_hr]) = COUNT(by_kind[order])
        formula: SUM(by_kind[rock_lb_hr])
        unit: lb/h
      - {name: listed_ppmw, label: All listed substances in the dust, formula: 'SUMIF(substances[in_total], "yes", substances[ppmw])', unit: ppm,
         note: "Hexavalent chromium is counted once, within total chromium."}
      - {name: total_site_substances_lb_yr, label: Listed substances, formula: total_rock_lb_yr * listed_ppmw / million_ppm, unit: lb/yr, result: true}
      - {include: models/mass-units, as: total_site_substances, label: Listed substances, with: {pounds: total_site_substances_lb_yr}}
      - {name: total_site_substances_lb_hr, label: "Listed substances, maximum hourly", formula: total_rock_lb_hr * listed_ppmw / million_ppm, unit: lb/h}
      - include: models/inventory-total
        as: total_substances
        label: Listed substances from screens alone
        with: {column: "substances[lb_yr]", gaps: total_sources - screens_rows}
        amend:
          lb_yr: {formula: 'SUMIF(substances[in_total], "yes", substances[lb_yr])', result: false}
    checks:
      - name: coverage_check
        label: The chosen ratios cover every source
        fail_when: COUNT(known_sources[pm25_tpy]) < known_sources_rows
        message: some sources have no previous ratio, so their PM2.5 is estimated as for stone

  - title: The largest sources of PM10
    table: largest
    sheet: Totals
    rows: [{rank: 1}, {rank: 2}, {rank: 3}, {rank: 4}, {rank: 5}, {rank: 6}, {rank: 7}, {rank: 8}, {rank: 9}, {rank: 10}]
    calculations:
      - name: source
        label: Source
        type: text
        when: total_sources >= {rank}
        otherwise: '""'
        formula: >-
          IFERROR(INDEX(equipment[site_name], MATCH({rank}, equipment[site_rank], 0)) & " (equipment)",
          IFERROR(INDEX(screens[site_name], MATCH({rank}, screens[site_rank], 0)) & " (screen)",
          IFERROR(INDEX(processes[site_name], MATCH({rank}, processes[site_rank], 0)) & " (process)",
          IFERROR(INDEX(known_sources[site_name], MATCH({rank}, known_sources[site_rank], 0)) & " (fugitive)",
          IFERROR(INDEX(drops[site_name], MATCH({rank}, drops[site_rank], 0)) & " (drop)", later_source)))))
      - name: pm10_lb_yr
        label: PM10
        unit: lb/yr
        when: total_sources >= {rank}
        result: true
        formula: >-
          later_lb_yr
          + SUMIF(equipment[site_rank], {rank}, equipment[site_pm10_lb_yr])
          + SUMIF(screens[site_rank], {rank}, screens[site_pm10_lb_yr])
          + SUMIF(processes[site_rank], {rank}, processes[site_pm10_lb_yr])
          + SUMIF(known_sources[site_rank], {rank}, known_sources[site_pm10_lb_yr])
          + SUMIF(drops[site_rank], {rank}, drops[site_pm10_lb_yr])
      - {include: models/mass-units, as: pm10, with: {pounds: pm10_lb_yr}, amend: {ton_yr: {label: PM10}, kg_yr: {label: PM10}}}
      - name: later_source
        label: Source, if a road, a pile or other
        type: text
        formula: >-
          IFERROR(INDEX(unpaved_roads[site_name], MATCH({rank}, unpaved_roads[site_rank], 0)) & " (unpaved road)",
          IFERROR(INDEX(public_unpaved_roads[site_name], MATCH({rank}, public_unpaved_roads[site_rank], 0)) & " (public road)",
          IFERROR(INDEX(paved_roads[site_name], MATCH({rank}, paved_roads[site_rank], 0)) & " (paved road)",
          IFERROR(INDEX(erosion_events[site_name], MATCH({rank}, erosion_events[site_rank], 0)) & " (erosion)",
          IFERROR(INDEX(other_sources[site_name], MATCH({rank}, other_sources[site_rank], 0)) & " (other)", "")))))
      - name: later_lb_yr
        label: Its PM10
        unit: lb/yr
        formula: >-
          SUMIF(unpaved_roads[site_rank], {rank}, unpaved_roads[site_pm10_lb_yr])
          + SUMIF(public_unpaved_roads[site_rank], {rank}, public_unpaved_roads[site_pm10_lb_yr])
          + SUMIF(paved_roads[site_rank], {rank}, paved_roads[site_pm10_lb_yr])
          + SUMIF(erosion_events[site_rank], {rank}, erosion_events[site_pm10_lb_yr])
          + SUMIF(other_sources[site_rank], {rank}, other_sources[site_pm10_lb_yr])

summary:
  - title: Emissions from the site
    note: >-
      A size that a method lacks is estimated, never left out: the sheet All sources marks each one. The maximum hour
      adds every source's own, and is given only if each has one. The fugitive ratios come from dry, uncontrolled material.
      The sheets Defaults and Tables say which figures are unconfirmed.
    columns: [Pollutant, lb/yr, ton/yr, kg/yr, Maximum lb/h, Estimated (%)]
    rows:
      - [TSP, total_tsp_lb_yr, total_tsp_ton_yr, total_tsp_kg_yr, total_tsp_lb_hr, total_tsp_estimated_percent]
      - [PM10, total_pm10_lb_yr, total_pm10_ton_yr, total_pm10_kg_yr, total_pm10_lb_hr, total_pm10_estimated_percent]
      - [PM2.5, total_pm25_lb_yr, total_pm25_ton_yr, total_pm25_kg_yr, total_pm25_lb_hr, total_pm25_estimated_percent]
      - [Listed substances, total_site_substances_lb_yr, total_site_substances_ton_yr, total_site_substances_kg_yr, total_site_substances_lb_hr, "-"]
  - title: Sources
    show: [total_sources, sources_without_hourly]
  - title: The largest sources
    table: largest
    columns: [source, pm10_lb_yr, pm10_ton_yr, pm10_kg_yr]
    chart: {title: PM10 from the largest sources, unit: ton/yr, columns: [3]}
