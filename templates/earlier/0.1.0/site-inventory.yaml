title: Particulate inventory of a site
version: 1
description: Screens, processes and fugitive sources together, with totals of TSP, PM10, PM2.5 and trace substances.
documents:
  - San Diego County Air Pollution Control District, calculation procedure for aggregate screening (policy of 9 April 1996).
  - US EPA, AP-42, Appendix B.2, Generalized Particle Size Distributions.
  - Western Regional Air Partnership and Midwest Research Institute, report on the fine fraction ratios of AP-42's fugitive dust factors.
  - US EPA, AP-42, sections 13.2.1, 13.2.2, 13.2.4 and 13.2.5. These equations are taken from secondary sources.
headline: [total_tsp_lb_yr, total_pm10_lb_yr, total_pm25_lb_yr, total_substances_lb_yr]

sections:
  - include: aggregate-screening
  - include: particle-size
  - include: fugitive-dust

  - table: screens
    calculations:
      - name: pm25_lb_yr
        label: PM2.5, an estimate outside the District's method
        formula: >-
          pm10_lb_yr * INDEX(size_categories[under_2_5], MATCH("3", size_categories[key], 0))
          / INDEX(size_categories[under_10], MATCH("3", size_categories[key], 0))
        unit: lb/yr
        source: AP-42, Table B.2-2, category 3
        note: The District's method has no PM2.5. This takes the share that AP-42 gives for aggregate.
        result: true
      - {include: models/inventory-source, with: {order: 1, tsp: tsp_lb_yr, pm10: pm10_lb_yr, pm25: pm25_lb_yr}}
  - table: processes
    calculations:
      - name: tsp_tpy
        label: TSP
        when: fine_passing * medium_passing * coarse_passing = 1
        formula: total_tpy
        unit: ton/yr
        note: Known only without control, because the appendix gives no efficiency above 10 um.
      - {include: models/inventory-source, with: {order: 2, tsp: tsp_tpy * lb_per_ton, pm10: pm10_tpy * lb_per_ton, pm25: pm25_tpy * lb_per_ton}}
  - table: known_sources
    calculations:
      - {include: models/inventory-source, with: {order: 3, tsp: '"n/a"', pm10: pm10_tpy * lb_per_ton, pm25: pm25_tpy * lb_per_ton}}
  - table: drops
    calculations:
      - {include: models/inventory-source, with: {order: 4, tsp: tsp_tpy * lb_per_ton, pm10: pm10_tpy * lb_per_ton, pm25: pm25_tpy * lb_per_ton}}
  - table: unpaved_roads
    calculations:
      - {include: models/inventory-source, with: {order: 5, tsp: '"n/a"', pm10: pm10_tpy * lb_per_ton, pm25: pm25_tpy * lb_per_ton}}
  - table: public_unpaved_roads
    calculations:
      - {include: models/inventory-source, with: {order: 6, tsp: '"n/a"', pm10: pm10_tpy * lb_per_ton, pm25: pm25_tpy * lb_per_ton}}
  - table: paved_roads
    calculations:
      - {include: models/inventory-source, with: {order: 7, tsp: '"n/a"', pm10: pm10_tpy * lb_per_ton, pm25: pm25_tpy * lb_per_ton}}
  - table: erosion_events
    calculations:
      - {include: models/inventory-source, with: {order: 8, tsp: '"n/a"', pm10: pm10_tpy * lb_per_ton, pm25: pm25_tpy * lb_per_ton}}
  - table: substances
    calculations:
      - {include: models/mass-units, with: {pounds: lb_yr}}

  - title: Totals by kind of source
    table: by_kind
    note: Each list has the same figures for each of its sources, in its last columns.
    rows:
      - {kind: Screens, table: screens}
      - {kind: Processes, table: processes}
      - {kind: Known fugitive sources, table: known_sources}
      - {kind: Drops, table: drops}
      - {kind: Industrial unpaved roads, table: unpaved_roads}
      - {kind: Public unpaved roads, table: public_unpaved_roads}
      - {kind: Paved roads, table: paved_roads}
      - {kind: Wind erosion, table: erosion_events}
    calculations:
      - {name: kind, label: Kind of source, type: text, formula: '"{kind}"'}
      - {name: sources, label: Sources, formula: "{table}_rows", unit: "-", format: whole}
      - {include: models/inventory-kind, as: tsp, label: TSP, with: {column: "{table}[site_tsp_lb_yr]"}}
      - {include: models/inventory-kind, as: pm10, label: PM10, with: {column: "{table}[site_pm10_lb_yr]"}}
      - {include: models/inventory-kind, as: pm25, label: PM2.5, with: {column: "{table}[site_pm25_lb_yr]"}}

  - title: Number of sources
    calculations:
      - {name: total_sources, label: Sources on the site, formula: "SUM(by_kind[sources])", unit: "-", format: whole}
    rules:
      - {name: sources_rule, label: There is a source, fail_when: total_sources = 0, message: enter at least one row in any of the lists}

  - title: Site totals
    when: total_sources > 0
    calculations:
      - {include: models/inventory-total, as: total_tsp, label: TSP, with: {column: "by_kind[tsp_lb_yr]", gaps: "by_kind[tsp_lacking]"}}
      - {include: models/inventory-total, as: total_pm10, label: PM10, with: {column: "by_kind[pm10_lb_yr]", gaps: "by_kind[pm10_lacking]"}}
      - {include: models/inventory-total, as: total_pm25, label: PM2.5, with: {column: "by_kind[pm25_lb_yr]", gaps: "by_kind[pm25_lacking]"}}
      - include: models/inventory-total
        as: total_substances
        label: Listed substances
        with: {column: "substances[lb_yr]", gaps: total_sources - screens_rows}
        amend:
          coverage: {note: Only screens have substances.}
    checks:
      - name: coverage_check
        label: Every source has a PM2.5
        fail_when: SUM(by_kind[pm25_lacking]) > 0
        message: the total of PM2.5 lacks the sources that have no previous ratio

  - title: The largest sources of PM10
    table: largest
    rows: [{rank: 1}, {rank: 2}, {rank: 3}, {rank: 4}, {rank: 5}, {rank: 6}, {rank: 7}, {rank: 8}, {rank: 9}, {rank: 10}]
    calculations:
      - name: source
        label: Source
        type: text
        when: total_sources >= {rank}
        otherwise: '""'
        formula: >-
          IFERROR(INDEX(screens[name], MATCH({rank}, screens[site_rank], 0)) & " (screen)",
          IFERROR(INDEX(processes[name], MATCH({rank}, processes[site_rank], 0)) & " (process)",
          IFERROR(INDEX(known_sources[name], MATCH({rank}, known_sources[site_rank], 0)) & " (fugitive)",
          IFERROR(INDEX(drops[name], MATCH({rank}, drops[site_rank], 0)) & " (drop)",
          IFERROR(INDEX(unpaved_roads[name], MATCH({rank}, unpaved_roads[site_rank], 0)) & " (unpaved road)",
          IFERROR(INDEX(public_unpaved_roads[name], MATCH({rank}, public_unpaved_roads[site_rank], 0)) & " (public road)",
          IFERROR(INDEX(paved_roads[name], MATCH({rank}, paved_roads[site_rank], 0)) & " (paved road)",
          INDEX(erosion_events[name], MATCH({rank}, erosion_events[site_rank], 0)) & " (erosion)")))))))
      - name: pm10_lb_yr
        label: PM10
        unit: lb/yr
        when: total_sources >= {rank}
        result: true
        formula: >-
          SUMIF(screens[site_rank], {rank}, screens[site_pm10_lb_yr]) + SUMIF(processes[site_rank], {rank}, processes[site_pm10_lb_yr])
          + SUMIF(known_sources[site_rank], {rank}, known_sources[site_pm10_lb_yr]) + SUMIF(drops[site_rank], {rank}, drops[site_pm10_lb_yr])
          + SUMIF(unpaved_roads[site_rank], {rank}, unpaved_roads[site_pm10_lb_yr])
          + SUMIF(public_unpaved_roads[site_rank], {rank}, public_unpaved_roads[site_pm10_lb_yr])
          + SUMIF(paved_roads[site_rank], {rank}, paved_roads[site_pm10_lb_yr])
          + SUMIF(erosion_events[site_rank], {rank}, erosion_events[site_pm10_lb_yr])
      - {include: models/mass-units, as: pm10, label: PM10, with: {pounds: pm10_lb_yr}}

summary:
  - title: Emissions from the site
    note: The screens' PM2.5 is an estimate outside the District's method. The fugitive ratios come from dry, uncontrolled material.
    columns: [Pollutant, lb/yr, ton/yr, kg/yr, Coverage]
    rows:
      - ["TSP, where known", total_tsp_lb_yr, total_tsp_ton_yr, total_tsp_kg_yr, total_tsp_coverage]
      - [PM10, total_pm10_lb_yr, total_pm10_ton_yr, total_pm10_kg_yr, total_pm10_coverage]
      - [PM2.5, total_pm25_lb_yr, total_pm25_ton_yr, total_pm25_kg_yr, total_pm25_coverage]
      - ["Listed substances, from screens", total_substances_lb_yr, total_substances_ton_yr, total_substances_kg_yr, total_substances_coverage]
  - title: The largest sources
    table: largest
    chart: {title: PM10 from the largest sources, unit: ton/yr, columns: [3]}

results:
  - {title: TSP by kind of source, table: by_kind, columns: [kind, tsp_lb_yr, tsp_ton_yr, tsp_kg_yr, tsp_lacking]}
  - {title: PM10 by kind of source, table: by_kind, columns: [kind, pm10_lb_yr, pm10_ton_yr, pm10_kg_yr, pm10_lacking]}
  - {title: PM2.5 by kind of source, table: by_kind, columns: [kind, pm25_lb_yr, pm25_ton_yr, pm25_kg_yr, pm25_lacking]}
  - title: Substances
    note: From the screens alone. The other methods give no substances.
    table: substances
    columns: [substance, lb_yr, ton_yr, kg_yr]
