# Two tables that only repeat the lists of site-inventory, for reading and filing.
title: Every source of the site
sections:
  - title: All sources
    table: all_sources
    mirrors: {equipment: 1, screens: 1, processes: 1, known_sources: 1, drops: 1, unpaved_roads: 1, public_unpaved_roads: 1, paved_roads: 1, erosion_events: 1, other_sources: 1}
    lines: IF(ISNUMBER(total_pm10_lb_yr), total_sources, 0)
    spare: 30
    note: Every row of every list. A size that its method lacks is estimated, and named in the last column.
    calculations:
      - {include: models/site-line, with: {line: row_number}}
      - name: tsp_lb_yr
        label: TSP
        unit: lb/yr
        when: in_use = "yes"
        formula: >-
          CHOOSE(list_number, INDEX(equipment[site_tsp_lb_yr], list_row), INDEX(screens[site_tsp_lb_yr], list_row),
          INDEX(processes[site_tsp_lb_yr], list_row), INDEX(known_sources[site_tsp_lb_yr], list_row),
          INDEX(drops[site_tsp_lb_yr], list_row), INDEX(unpaved_roads[site_tsp_lb_yr], list_row),
          INDEX(public_unpaved_roads[site_tsp_lb_yr], list_row), INDEX(paved_roads[site_tsp_lb_yr], list_row),
          INDEX(erosion_events[site_tsp_lb_yr], list_row), INDEX(other_sources[site_tsp_lb_yr], list_row))
      - name: pm10_lb_yr
        label: PM10
        unit: lb/yr
        when: in_use = "yes"
        formula: >-
          CHOOSE(list_number, INDEX(equipment[site_pm10_lb_yr], list_row), INDEX(screens[site_pm10_lb_yr], list_row),
          INDEX(processes[site_pm10_lb_yr], list_row), INDEX(known_sources[site_pm10_lb_yr], list_row),
          INDEX(drops[site_pm10_lb_yr], list_row), INDEX(unpaved_roads[site_pm10_lb_yr], list_row),
          INDEX(public_unpaved_roads[site_pm10_lb_yr], list_row), INDEX(paved_roads[site_pm10_lb_yr], list_row),
          INDEX(erosion_events[site_pm10_lb_yr], list_row), INDEX(other_sources[site_pm10_lb_yr], list_row))
      - name: pm25_lb_yr
        label: PM2.5
        unit: lb/yr
        when: in_use = "yes"
        formula: >-
          CHOOSE(list_number, INDEX(equipment[site_pm25_lb_yr], list_row), INDEX(screens[site_pm25_lb_yr], list_row),
          INDEX(processes[site_pm25_lb_yr], list_row), INDEX(known_sources[site_pm25_lb_yr], list_row),
          INDEX(drops[site_pm25_lb_yr], list_row), INDEX(unpaved_roads[site_pm25_lb_yr], list_row),
          INDEX(public_unpaved_roads[site_pm25_lb_yr], list_row), INDEX(paved_roads[site_pm25_lb_yr], list_row),
          INDEX(erosion_events[site_pm25_lb_yr], list_row), INDEX(other_sources[site_pm25_lb_yr], list_row))
      - name: tsp_lb_hr
        label: TSP, hourly
        unit: lb/h
        when: in_use = "yes"
        formula: >-
          CHOOSE(list_number, INDEX(equipment[tsp_lb_hr], list_row), INDEX(screens[tsp_lb_hr], list_row),
          INDEX(processes[tsp_lb_hr], list_row), INDEX(known_sources[tsp_lb_hr], list_row), INDEX(drops[tsp_lb_hr], list_row),
          INDEX(unpaved_roads[tsp_lb_hr], list_row), INDEX(public_unpaved_roads[tsp_lb_hr], list_row),
          INDEX(paved_roads[tsp_lb_hr], list_row), INDEX(erosion_events[tsp_lb_hr], list_row),
          INDEX(other_sources[tsp_lb_hr], list_row))
      - name: pm10_lb_hr
        label: PM10, hourly
        unit: lb/h
        when: in_use = "yes"
        formula: >-
          CHOOSE(list_number, INDEX(equipment[pm10_lb_hr], list_row), INDEX(screens[pm10_lb_hr], list_row),
          INDEX(processes[pm10_lb_hr], list_row), INDEX(known_sources[pm10_lb_hr], list_row),
          INDEX(drops[pm10_lb_hr], list_row), INDEX(unpaved_roads[pm10_lb_hr], list_row),
          INDEX(public_unpaved_roads[pm10_lb_hr], list_row), INDEX(paved_roads[pm10_lb_hr], list_row),
          INDEX(erosion_events[pm10_lb_hr], list_row), INDEX(other_sources[pm10_lb_hr], list_row))
      - name: pm25_lb_hr
        label: PM2.5, hourly
        unit: lb/h
        when: in_use = "yes"
        formula: >-
          CHOOSE(list_number, INDEX(equipment[pm25_lb_hr], list_row), INDEX(screens[pm25_lb_hr], list_row),
          INDEX(processes[pm25_lb_hr], list_row), INDEX(known_sources[pm25_lb_hr], list_row),
          INDEX(drops[pm25_lb_hr], list_row), INDEX(unpaved_roads[pm25_lb_hr], list_row),
          INDEX(public_unpaved_roads[pm25_lb_hr], list_row), INDEX(paved_roads[pm25_lb_hr], list_row),
          INDEX(erosion_events[pm25_lb_hr], list_row), INDEX(other_sources[pm25_lb_hr], list_row))
      - name: estimated
        label: Sizes estimated
        type: text
        when: in_use = "yes"
        formula: >-
          CHOOSE(list_number, INDEX(equipment[estimated], list_row), INDEX(screens[estimated], list_row),
          INDEX(processes[estimated], list_row), INDEX(known_sources[estimated], list_row), INDEX(drops[estimated], list_row),
          INDEX(unpaved_roads[estimated], list_row), INDEX(public_unpaved_roads[estimated], list_row),
          INDEX(paved_roads[estimated], list_row), INDEX(erosion_events[estimated], list_row),
          INDEX(other_sources[estimated], list_row))

  - title: Substances from each source
    table: substances_by_source
    mirrors: {equipment: 2, screens: 2, processes: 2, known_sources: 2, drops: 2, unpaved_roads: 2, public_unpaved_roads: 2, paved_roads: 2, erosion_events: 2, other_sources: 2}
    lines: IF(ISNUMBER(total_rock_lb_yr), 2 * total_sources, 0)
    spare: 30
    note: A source has a line for the year and one for its maximum hour. Hexavalent chromium is part of total chromium.
    calculations:
      - {include: models/site-line, with: {line: INT((row_number + 1) / 2)}, amend: {kind: {folded: true}}}
      - {name: unit, label: Unit, type: text, width: narrow, when: in_use = "yes", formula: 'IF(MOD(row_number, 2) = 1, "lb/yr", "lb/h")'}
      - for_each: trace_substances
        name: "{id}"
        label: "{key}"
        unit: "-"
        width: narrow
        when: in_use = "yes"
        formula: IF(ISNUMBER(dust), dust * {id}_ppmw / million_ppm, dust)
      - {name: dust, label: Rock dust on this line, unit: "-", folded: true, formula: 'IF(unit = "lb/yr", rock_lb_yr, rock_lb_hr)'}
      - name: rock_lb_yr
        label: Rock dust
        unit: lb/yr
        folded: true
        when: in_use = "yes"
        formula: >-
          CHOOSE(list_number, INDEX(equipment[rock_lb_yr], list_row), INDEX(screens[rock_lb_yr], list_row),
          INDEX(processes[rock_lb_yr], list_row), INDEX(known_sources[rock_lb_yr], list_row),
          INDEX(drops[rock_lb_yr], list_row), INDEX(unpaved_roads[rock_lb_yr], list_row),
          INDEX(public_unpaved_roads[rock_lb_yr], list_row), INDEX(paved_roads[rock_lb_yr], list_row),
          INDEX(erosion_events[rock_lb_yr], list_row), INDEX(other_sources[rock_lb_yr], list_row))
      - name: rock_lb_hr
        label: Rock dust, hourly
        unit: lb/h
        folded: true
        when: in_use = "yes"
        formula: >-
          CHOOSE(list_number, INDEX(equipment[rock_lb_hr], list_row), INDEX(screens[rock_lb_hr], list_row),
          INDEX(processes[rock_lb_hr], list_row), INDEX(known_sources[rock_lb_hr], list_row),
          INDEX(drops[rock_lb_hr], list_row), INDEX(unpaved_roads[rock_lb_hr], list_row),
          INDEX(public_unpaved_roads[rock_lb_hr], list_row), INDEX(paved_roads[rock_lb_hr], list_row),
          INDEX(erosion_events[rock_lb_hr], list_row), INDEX(other_sources[rock_lb_hr], list_row))
