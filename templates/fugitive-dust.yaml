title: Fugitive dust and its fine fraction
version: 1
description: PM10, PM2.5 and coarse dust from roads, drops and wind erosion, with the previous and the proposed PM2.5/PM10 ratios.
documents:
  - Western Regional Air Partnership and Midwest Research Institute, report on the fine fraction ratios of AP-42's fugitive dust factors.
  - US EPA, AP-42, sections 13.2.1, 13.2.2, 13.2.4 and 13.2.5. These equations are taken from secondary sources.
headline: [total_pm10_tpy, total_pm25_tpy, total_coarse_tpy]

sections:
  - title: Fine fraction of fugitive dust
    inputs:
      - name: ratio_set
        label: PM2.5/PM10 ratios to use
        choices: [proposed, previous]
        default: proposed
        source: WRAP report, Table 1
        note: The ratios come from dry, uncontrolled material.

  - title: Sources whose PM10 is known
    table: known_sources
    inputs:
      - {name: name, label: Source, type: text,
         headings: [source name, emission source, emission unit, activity name]}
      - {name: source_type, label: Source type, choices: fine_ratios, required: true,
         headings: [type, type of source, source category, category, kind of source]}
      - {name: pm10_known_tpy, label: PM10 dust before control, unit: ton/yr, required: true,
         headings: [known PM10, uncontrolled PM10, PM10 uncontrolled, PM10 before control, uncontrolled PM10 emissions]}
      - name: nondust_pm10_tpy
        headings: [non-dust PM10, exhaust PM10, "PM10 from exhaust, brakes and tires"]
        label: PM10 from exhaust, brakes and tyres
        unit: ton/yr
        source: WRAP report, Paved Roads
        note: For paved roads only. It is added to the dust, takes its own ratio, and no control.
    rules:
      - name: nondust_rule
        label: Non-dust PM10 is for paved roads
        fail_when: AND(N(nondust_pm10_tpy) > 0, source_type <> "paved road")
        message: nondust_pm10_tpy is for paved roads only
        at: nondust_pm10_tpy
    calculations:
      - {include: models/fine-fraction, with: {source_type: source_type, dust: pm10_known_tpy, nondust: nondust_pm10_tpy}}

  - title: Drops of aggregate
    table: drops
    note: Each transfer point is a row.
    inputs:
      - {name: name, label: Drop, type: text,
         headings: [drop name, drop point, transfer point, source, source name, emission source, emission unit, emission point]}
      - {name: tons_per_year, label: Material dropped, unit: ton/yr, required: true,
         headings: [annual throughput, throughput, yearly throughput, annual tonnage, tonnage, annual tons, annual production, production, material processed, tons processed, amount processed, annual feed, tpy, material handled, material transferred, tons handled]}
      - {name: wind_mph, label: Mean wind speed, unit: mph, range: 0 to 200, required: true,
         headings: [wind, wind speed, average wind speed, mean wind]}
      - {name: moisture_percent, label: Moisture, unit: "%", range: above 0 to 100, required: true,
         headings: [moisture, moisture content, material moisture, material moisture content, average moisture content, water content]}
    calculations:
      - name: drop_lb_ton
        label: Factor before the size multiplier
        formula: drop_factor * (wind_mph / drop_wind_base) ^ drop_wind_power / (moisture_percent / drop_moisture_base) ^ drop_moisture_power
        unit: lb/ton
        source: AP-42 section 13.2.4, from a secondary source
      - {name: tsp_lb_ton, label: TSP factor, formula: drop_k_tsp * drop_lb_ton, unit: lb/ton, source: AP-42 section 13.2.4}
      - {name: pm10_lb_ton, label: PM10 factor, formula: drop_k_pm10 * drop_lb_ton, unit: lb/ton, source: AP-42 section 13.2.4}
      - {name: pm10_uncontrolled_tpy, label: PM10 before control, formula: tons_per_year * pm10_lb_ton / lb_per_ton, unit: ton/yr}
      - {include: models/fine-fraction, with: {source_type: '"aggregate transfer"', dust: pm10_uncontrolled_tpy, nondust: 0}}
      - {name: tsp_tpy, label: TSP, formula: pm10_tpy * drop_k_tsp / drop_k_pm10, unit: ton/yr, result: true}
      - include: models/dry-material

  - title: Industrial unpaved roads
    table: unpaved_roads
    inputs:
      - include: models/road
      - {name: silt_percent, label: Silt content, unit: "%", range: 0 to 100, required: true,
         headings: [silt, surface silt, surface silt content, road silt, road silt content]}
      - {name: vehicle_tons, label: Mean vehicle weight, unit: ton, range: above 0, required: true,
         headings: [vehicle weight, average vehicle weight, mean weight, average weight, truck weight, average truck weight, mean truck weight]}
    calculations:
      - name: pm10_lb_mile
        label: PM10 factor
        formula: >-
          industrial_road_k * (silt_percent / road_silt_base) ^ industrial_silt_power
          * (vehicle_tons / industrial_weight_base) ^ industrial_weight_power * (days_per_year - N(wet_days)) / days_per_year
        unit: lb/mile
        source: AP-42 section 13.2.2, from a secondary source
      - {include: models/fine-fraction, with: {source_type: '"unpaved road"', dust: pm10_uncontrolled_tpy, nondust: 0}}

  - title: Public unpaved roads
    table: public_unpaved_roads
    inputs:
      - include: models/road
      - {name: silt_percent, label: Silt content, unit: "%", range: 0 to 100, required: true,
         headings: [silt, surface silt, surface silt content, road silt, road silt content]}
      - {name: speed_mph, label: Mean speed, unit: mph, range: above 0 to 200, required: true,
         headings: [speed, vehicle speed, average speed, mean vehicle speed, average vehicle speed]}
      - {name: moisture_percent, label: Surface moisture, unit: "%", range: above 0 to 100, required: true,
         headings: [moisture, moisture content, surface moisture content, road moisture]}
    calculations:
      - name: dry_lb_mile
        label: PM10 factor on a dry day
        formula: >-
          MAX(0, public_road_k * (silt_percent / road_silt_base) * (speed_mph / public_speed_base) ^ public_speed_power
          / (moisture_percent / public_moisture_base) ^ public_moisture_power - public_exhaust)
        unit: lb/mile
        source: AP-42 section 13.2.2, from a secondary source
        note: Never below zero.
      - {name: pm10_lb_mile, label: PM10 factor, formula: dry_lb_mile * (days_per_year - N(wet_days)) / days_per_year, unit: lb/mile, source: AP-42 section 13.2.2}
      - {include: models/fine-fraction, with: {source_type: '"unpaved road"', dust: pm10_uncontrolled_tpy, nondust: 0}}
      - include: models/dry-material
    checks:
      - name: range_check
        label: The road is like those tested
        fail_when: >-
          OR(silt_percent < public_silt_min, silt_percent > public_silt_max, speed_mph < public_speed_min,
          speed_mph > public_speed_max, moisture_percent < public_moisture_min, moisture_percent > public_moisture_max)
        message: silt, speed or moisture lies outside the range that the equation was fitted to.

  - title: Paved roads
    table: paved_roads
    inputs:
      - include: models/road
      - {name: silt_loading, label: Silt loading, unit: g/m2, required: true,
         headings: [sL, silt load, surface silt loading, road surface silt loading]}
      - {name: vehicle_tons, label: Mean vehicle weight, unit: ton, range: above 0, required: true,
         headings: [vehicle weight, average vehicle weight, mean weight, average weight, truck weight, average truck weight, mean truck weight]}
    calculations:
      - name: pm10_lb_mile
        label: PM10 factor
        formula: >-
          paved_road_k * silt_loading ^ paved_silt_power * vehicle_tons ^ paved_weight_power
          * (1 - N(wet_days) / (paved_wet_divisor * days_per_year))
        unit: lb/mile
        empirical: true
        source: AP-42 section 13.2.1 (2011), from a secondary source
      - {include: models/fine-fraction, with: {source_type: '"paved road"', dust: pm10_uncontrolled_tpy, nondust: 0}}
      - name: pm25_2011_tpy
        label: PM2.5, ratio of the 2011 edition
        formula: pm10_tpy * paved_2011_ratio
        unit: ton/yr
        result: true
        note: This equation is later than the report and has its own ratio. It is shown for comparison, and is in no total.

  - title: Wind erosion of piles
    table: erosion_events
    inputs:
      - {name: name, label: Surface, type: text,
         headings: [pile, pile name, stockpile, storage pile, surface name, source, source name, emission source]}
      - {name: area_m2, label: Area, unit: m2, required: true,
         headings: [surface area, exposed area, exposed surface, exposed surface area, erodible area]}
      - {name: fastest_mile, label: Fastest mile at 10 m, unit: m/s, range: 0 to 150, required: true,
         headings: [fastest mile wind speed, fastest mile of wind, fastest wind]}
      - {name: threshold_velocity, label: Threshold friction velocity, unit: m/s, range: 0 to 10, required: true,
         headings: [threshold, threshold friction speed]}
      - {name: events_per_year, label: Events, unit: events/yr, required: true,
         headings: [number of events, erosion events, wind events, disturbances, number of disturbances]}
    calculations:
      - {name: friction_velocity, label: Friction velocity, formula: friction_ratio * fastest_mile, unit: m/s, source: AP-42 section 13.2.5}
      - name: excess_velocity
        label: Excess over the threshold
        formula: IF(ROUND(friction_velocity - threshold_velocity, 9) > 0, friction_velocity - threshold_velocity, 0)
        unit: m/s
      - name: pm10_g_m2
        label: PM10 from one event
        formula: erosion_k_pm10 * (erosion_quadratic * excess_velocity ^ 2 + erosion_linear * excess_velocity)
        unit: g/m2-event
        source: AP-42 section 13.2.5, from a secondary source
      - name: pm10_uncontrolled_tpy
        label: PM10 before control
        formula: pm10_g_m2 * area_m2 * events_per_year / g_per_kg / kg_per_lb / lb_per_ton
        unit: ton/yr
      - {include: models/fine-fraction, with: {source_type: '"industrial wind erosion"', dust: pm10_uncontrolled_tpy, nondust: 0}}

  - title: Fugitive dust by kind of source
    table: by_kind
    standalone: true
    rows:
      - {kind: Known sources, table: known_sources}
      - {kind: Drops, table: drops}
      - {kind: Industrial unpaved roads, table: unpaved_roads}
      - {kind: Public unpaved roads, table: public_unpaved_roads}
      - {kind: Paved roads, table: paved_roads}
      - {kind: Wind erosion, table: erosion_events}
    calculations:
      - {name: kind, label: Kind of source, type: text, formula: '"{kind}"'}
      - {name: sources, label: Sources, formula: "{table}_rows", unit: "-", format: whole}
      - {name: pm10_tpy, label: PM10, when: sources > 0, formula: "SUM({table}[pm10_tpy])", unit: ton/yr, result: true}
      - {name: pm25_tpy, label: PM2.5, when: "COUNT({table}[pm25_tpy]) > 0", formula: "SUM({table}[pm25_tpy])", unit: ton/yr, result: true}
      - {name: coarse_tpy, label: Coarse, when: "COUNT({table}[coarse_tpy]) > 0", formula: "SUM({table}[coarse_tpy])", unit: ton/yr}
      - name: previous_tpy
        label: PM2.5, previous
        when: COUNT({table}[pm25_previous_tpy]) > 0
        formula: SUM({table}[pm25_previous_tpy])
        unit: ton/yr
      - {name: proposed_tpy, label: "PM2.5, proposed", when: sources > 0, formula: "SUM({table}[pm25_proposed_tpy])", unit: ton/yr}
      - name: comparable_tpy
        label: Proposed, where there is a previous
        formula: SUMIF({table}[pm25_previous_tpy], ">=0", {table}[pm25_proposed_tpy])
        unit: ton/yr
      - {name: lacking, label: With no previous ratio, formula: "sources - COUNT({table}[pm25_previous_tpy])", unit: "-", format: whole}

  - title: Site totals
    standalone: true
    when: SUM(by_kind[sources]) > 0
    calculations:
      - {name: total_pm10_tpy, label: PM10, formula: "SUM(by_kind[pm10_tpy])", unit: ton/yr, result: true}
      - {name: total_pm25_tpy, label: PM2.5, when: "COUNT(by_kind[pm25_tpy]) > 0", formula: "SUM(by_kind[pm25_tpy])", unit: ton/yr, result: true}
      - {name: total_coarse_tpy, label: "Coarse, 2.5 to 10 um", when: "COUNT(by_kind[coarse_tpy]) > 0", formula: "SUM(by_kind[coarse_tpy])", unit: ton/yr, result: true}
      - name: total_pm25_previous_tpy
        label: PM2.5, previous ratios
        when: COUNT(by_kind[previous_tpy]) > 0
        formula: SUM(by_kind[previous_tpy])
        unit: ton/yr
      - {name: total_pm25_proposed_tpy, label: "PM2.5, proposed ratios", formula: "SUM(by_kind[proposed_tpy])", unit: ton/yr}
      - name: total_change_percent
        label: Change, for sources that have both
        when: total_pm25_previous_tpy > 0
        formula: ROUND((SUM(by_kind[comparable_tpy]) / total_pm25_previous_tpy - 1) * hundred_percent, 9)
        unit: "%"
        format: signed
      - name: previous_coverage
        label: The previous ratios' total
        type: text
        formula: 'IF(SUM(by_kind[lacking]) = 0, "covers every source", "is incomplete: it lacks " & SUM(by_kind[lacking]) & " of the sources")'
    checks:
      - name: coverage_check
        label: Every source has a PM2.5
        fail_when: AND(ratio_set = "previous", SUM(by_kind[lacking]) > 0)
        message: the totals of PM2.5 and coarse dust lack the sources that have no previous ratio

  - title: Completeness
    standalone: true
    rules:
      - {name: sources_rule, label: There is a source, fail_when: "SUM(by_kind[sources]) = 0", message: enter at least one row in any of the lists}

summary:
  - title: Emissions from all sources
    note: The ratios come from dry, uncontrolled material. PM2.5 may be a larger share of damp or controlled dust.
    show: [ratio_set, total_pm10_tpy, total_pm25_tpy, total_coarse_tpy]
  - title: Previous and proposed ratios
    show: [total_pm25_previous_tpy, total_pm25_proposed_tpy, total_change_percent, previous_coverage]
  - title: By kind of source
    table: by_kind
    columns: [kind, sources, pm10_tpy, previous_tpy, proposed_tpy]
    chart: {title: PM2.5 under each set of ratios, unit: ton/yr, columns: [4, 5]}
