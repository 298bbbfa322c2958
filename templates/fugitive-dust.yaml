title: Fugitive dust and its fine fraction
version: 2
description: TSP, PM10, PM2.5 and coarse dust from roads, drops and wind erosion, with the previous and the proposed PM2.5/PM10 ratios.
documents:
  - Western Regional Air Partnership and Midwest Research Institute, report on the fine fraction ratios of AP-42's fugitive dust factors.
  - US EPA, AP-42, sections 13.2.1, 13.2.2, 13.2.4 and 13.2.5. These equations are taken from secondary sources.
headline: [total_pm10_tpy, total_pm25_tpy, total_coarse_tpy, total_tsp_tpy]

sections:
  - title: Fine fraction of fugitive dust
    inputs:
      - name: ratio_set
        label: PM2.5/PM10 ratios to use
        choices: [proposed, previous]
        default: proposed
        source: WRAP report, Table 1
        note: The ratios come from dry, uncontrolled material.
      - name: paved_ratio
        label: PM2.5/PM10 for the list of paved roads
        choices: [equation, report]
        default: equation
        source: AP-42 section 13.2.1 (2011)
        note: The 2011 equation is later than the report, and has its own ratio. Sources whose PM10 is known keep the report's.
        corrected: Paved roads take the PM2.5 ratio of their own equation, 0.25, and no longer the report's 0.15.

  - title: Sizes of stone dust
    note: They serve to estimate a size that a method lacks.
    calculations:
      - name: stone_pm10_percent
        label: PM10 as a share of TSP
        formula: INDEX(size_categories[under_10], MATCH("3", size_categories[key], 0))
        unit: "%"
        format: plain
        source: AP-42, Table B.2-2, category 3
      - name: stone_pm25_percent
        label: PM2.5 as a share of TSP
        formula: INDEX(size_categories[under_2_5], MATCH("3", size_categories[key], 0))
        unit: "%"
        format: plain
        source: AP-42, Table B.2-2, category 3

  - title: Sources whose PM10 is known
    table: known_sources
    inputs:
      - {name: name, label: Source, type: text,
         headings: [source name, description, emission source, emission unit, activity name]}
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
      - name: tsp_ratio
        label: TSP/PM10 of the dust
        headings: [TSP/PM10, TSP/PM10 ratio, TSP to PM10 ratio]
        default: usual_tsp_ratio
        unit: "-"
        range: 1 or more
        note: If empty, TSP is an estimate from the usual ratio of this kind of source.
    rules:
      - name: nondust_rule
        label: Non-dust PM10 is for paved roads
        fail_when: AND(N(nondust_pm10_tpy) > 0, source_type <> "paved road")
        message: nondust_pm10_tpy is for paved roads only
        at: nondust_pm10_tpy
    calculations:
      - name: usual_tsp_ratio
        label: Usual TSP/PM10
        formula: >-
          IF(source_type = "paved road", paved_road_k_tsp / paved_road_k,
          IF(OR(source_type = "unpaved road", source_type = "aggregate traffic", source_type = "construction"),
          industrial_road_k_tsp / industrial_road_k,
          IF(source_type = "aggregate transfer", drop_k_tsp / drop_k_pm10,
          IF(ISNUMBER(SEARCH("wind erosion", source_type)), erosion_k_tsp / erosion_k_pm10, hundred_percent / stone_pm10_percent))))
        unit: "-"
        source: AP-42 section 13.2
        note: That of the kind's equation. Construction dust is mostly from unpaved traffic. Tilling has no equation, and takes that of stone.
      - {name: tsp_estimated, label: TSP is an estimate, type: text, width: column, formula: 'IF(ISNUMBER(tsp_ratio_input), "no", "yes")', folded: false}
      - name: tsp_tpy
        label: TSP
        formula: dust_tpy * tsp_ratio + N(nondust_pm10_tpy)
        unit: ton/yr
        result: true
        corrected: Roads, piles, known sources and controlled processes had no TSP, and a site's total left them out.
      - {include: models/fine-fraction, with: {source_type: source_type, dust: pm10_known_tpy, nondust: nondust_pm10_tpy}}

  - title: Drops of aggregate
    table: drops
    note: Each transfer point is a row.
    inputs:
      - {name: name, label: Drop, type: text,
         headings: [drop name, description, drop point, transfer point, pile, stockpile, source, source name, emission source, emission unit, emission point]}
      - {name: tons_per_year, label: Material dropped, unit: ton/yr, required: true,
         headings: [annual throughput, throughput, yearly throughput, annual tonnage, tonnage, annual tons, annual production, production, material processed, tons processed, amount processed, annual feed, tpy,
                    process rate, annual output, quantity processed, qty processed, total tons, material handled, material transferred, tons handled]}
      - {name: wind_mph, label: Mean wind speed, unit: mph, range: 0 to 200, required: true,
         headings: [wind, wind speed, average wind speed, mean wind, U]}
      - {name: moisture_percent, label: Moisture, unit: "%", range: above 0 to 100, required: true, usual_from: 0.15,
         headings: [moisture, moisture content, material moisture, material moisture content, average moisture content, water content, feed moisture, M, MC, H2O]}
    calculations:
      - name: drop_lb_ton
        label: Factor before the size multiplier
        formula: drop_factor * (wind_mph / drop_wind_base) ^ drop_wind_power / (moisture_percent / drop_moisture_base) ^ drop_moisture_power
        unit: lb/ton
        source: AP-42 section 13.2.4, from a secondary source
      - {name: tsp_lb_ton, label: TSP factor, formula: drop_k_tsp * drop_lb_ton, unit: lb/ton, source: AP-42 section 13.2.4}
      - {name: pm10_lb_ton, label: PM10 factor, formula: drop_k_pm10 * drop_lb_ton, unit: lb/ton, source: AP-42 section 13.2.4}
      - {name: pm10_uncontrolled_tpy, label: PM10 before control, formula: tons_per_year * pm10_lb_ton / lb_per_ton, unit: ton/yr}
      - {name: tsp_tpy, label: TSP, formula: tons_per_year * tsp_lb_ton / lb_per_ton * uncontrolled_share, unit: ton/yr, result: true}
      - {include: models/fine-fraction, with: {source_type: '"aggregate transfer"', dust: pm10_uncontrolled_tpy, nondust: 0}}
      - include: models/dry-material
    checks:
      - name: moisture_range_check
        label: The moisture is like those tested
        fail_when: OR(moisture_percent < drop_moisture_min, moisture_percent > drop_moisture_max)
        message: moisture_percent is outside 0.25 to 4.8 %, the range that the equation was fitted on.
        source: AP-42 section 13.2.4
      - name: wind_range_check
        label: The wind is like those tested
        fail_when: OR(wind_mph < drop_wind_min, wind_mph > drop_wind_max)
        message: wind_mph is outside 1.3 to 15 mph, the range that the equation was fitted on.
        source: AP-42 section 13.2.4

  - title: Industrial unpaved roads
    table: unpaved_roads
    inputs:
      - include: models/road
      - {name: silt_percent, label: Silt content, unit: "%", range: 0 to 100, required: true,
         headings: [silt, surface silt, surface silt content, road silt, road silt content, s]}
      - {name: vehicle_tons, label: Mean vehicle weight, unit: ton, range: above 0, required: true,
         headings: [weight, vehicle weight, average vehicle weight, mean weight, average weight, truck weight, average truck weight, mean truck weight, W, fleet average weight]}
    calculations:
      - {name: weight_term, label: Effect of vehicle weight, formula: (vehicle_tons / industrial_weight_base) ^ industrial_weight_power, unit: "-"}
      - name: dry_lb_mile
        label: PM10 factor on a dry day
        formula: industrial_road_k * (silt_percent / road_silt_base) ^ industrial_silt_power * weight_term
        unit: lb/mile
        source: AP-42 section 13.2.2, from a secondary source
      - name: dry_tsp_lb_mile
        label: TSP factor on a dry day
        formula: industrial_road_k_tsp * (silt_percent / road_silt_base) ^ industrial_silt_power_tsp * weight_term
        unit: lb/mile
        source: AP-42 section 13.2.2, from a secondary source
      - {include: models/road-dust, with: {rain_share: (days_per_year - N(wet_days)) / days_per_year}}
      - {include: models/fine-fraction, with: {source_type: '"unpaved road"', dust: pm10_uncontrolled_tpy, nondust: 0}}
    checks:
      - name: silt_range_check
        label: The silt is like those tested
        fail_when: OR(silt_percent < industrial_silt_min, silt_percent > industrial_silt_max)
        message: silt_percent is outside 1.8 to 25.2 %, the range that the equation was fitted on.
        source: AP-42 section 13.2.2
      - name: weight_range_check
        label: The vehicles are like those tested
        fail_when: OR(vehicle_tons < industrial_weight_min, vehicle_tons > industrial_weight_max)
        message: vehicle_tons is outside 2 to 290 tons, the range that the equation was fitted on.
        source: AP-42 section 13.2.2

  - title: Public unpaved roads
    table: public_unpaved_roads
    inputs:
      - include: models/road
      - {name: silt_percent, label: Silt content, unit: "%", range: 0 to 100, required: true,
         headings: [silt, surface silt, surface silt content, road silt, road silt content, s]}
      - {name: speed_mph, label: Mean speed, unit: mph, range: above 0 to 200, required: true,
         headings: [speed, vehicle speed, average speed, mean vehicle speed, average vehicle speed]}
      - {name: moisture_percent, label: Surface moisture, unit: "%", range: above 0 to 100, required: true, usual_from: 0.03,
         headings: [moisture, moisture content, surface moisture content, road moisture, M]}
    calculations:
      - name: dry_lb_mile
        label: PM10 factor on a dry day
        formula: >-
          MAX(0, public_road_k * (silt_percent / road_silt_base) * (speed_mph / public_speed_base) ^ public_speed_power
          / (moisture_percent / public_moisture_base) ^ public_moisture_power - public_exhaust)
        unit: lb/mile
        source: AP-42 section 13.2.2, from a secondary source
        note: Never below zero.
      - name: dry_tsp_lb_mile
        label: TSP factor on a dry day
        formula: >-
          MAX(0, public_road_k_tsp * (silt_percent / road_silt_base) * (speed_mph / public_speed_base) ^ public_speed_power_tsp
          / (moisture_percent / public_moisture_base) ^ public_moisture_power_tsp - public_exhaust)
        unit: lb/mile
        source: AP-42 section 13.2.2, from a secondary source
      - {include: models/road-dust, with: {rain_share: (days_per_year - N(wet_days)) / days_per_year}}
      - {include: models/fine-fraction, with: {source_type: '"unpaved road"', dust: pm10_uncontrolled_tpy, nondust: 0}}
      - include: models/dry-material
    checks:
      - name: silt_range_check
        label: The silt is like those tested
        fail_when: OR(silt_percent < public_silt_min, silt_percent > public_silt_max)
        message: silt_percent is outside 1.8 to 35 %, the range that the equation was fitted on.
        source: AP-42 section 13.2.2
      - name: speed_range_check
        label: The speed is like those tested
        fail_when: OR(speed_mph < public_speed_min, speed_mph > public_speed_max)
        message: speed_mph is outside 10 to 55 mph, the range that the equation was fitted on.
        source: AP-42 section 13.2.2
      - name: moisture_range_check
        label: The moisture is like those tested
        fail_when: OR(moisture_percent < public_moisture_min, moisture_percent > public_moisture_max)
        message: moisture_percent is outside 0.03 to 13 %, the range that the equation was fitted on.
        source: AP-42 section 13.2.2

  - title: Paved roads
    table: paved_roads
    inputs:
      - include: models/road
      - {name: silt_loading, label: Silt loading, unit: g/m2, required: true,
         headings: [sL, silt load, surface silt loading, road surface silt loading]}
      - {name: vehicle_tons, label: Mean vehicle weight, unit: ton, range: above 0, required: true,
         headings: [weight, vehicle weight, average vehicle weight, mean weight, average weight, truck weight, average truck weight, mean truck weight, W, fleet average weight]}
    calculations:
      - name: dry_lb_mile
        label: PM10 factor on a dry day
        formula: paved_road_k * silt_loading ^ paved_silt_power * vehicle_tons ^ paved_weight_power
        unit: lb/mile
        empirical: true
        source: AP-42 section 13.2.1 (2011), from a secondary source
      - name: dry_tsp_lb_mile
        label: TSP factor on a dry day
        formula: dry_lb_mile * paved_road_k_tsp / paved_road_k
        unit: lb/mile
        source: AP-42 section 13.2.1 (2011), from a secondary source
      - {include: models/road-dust, with: {rain_share: 1 - N(wet_days) / (paved_wet_divisor * days_per_year)}}
      - include: models/fine-fraction
        with: {source_type: '"paved road"', dust: pm10_uncontrolled_tpy, nondust: 0}
        amend:
          pm25_tpy:
            formula: IF(paved_ratio = "equation", pm25_2011_tpy, IF(ratio_set = "proposed", pm25_proposed_tpy, pm25_previous_tpy))
            note: By the equation's own ratio, unless paved_ratio on the sheet Inputs is "report".
      - name: pm25_2011_tpy
        label: PM2.5, ratio of the 2011 edition
        formula: pm10_tpy * paved_2011_ratio
        unit: ton/yr
        note: This equation is later than the report and has its own ratio.
    checks:
      - name: silt_range_check
        label: The silt is like those tested
        fail_when: OR(silt_loading < paved_silt_min, silt_loading > paved_silt_max)
        message: silt_loading is outside 0.03 to 400 g/m2, the range that the equation was fitted on.
        source: AP-42 section 13.2.1
      - name: weight_range_check
        label: The vehicles are like those tested
        fail_when: OR(vehicle_tons < paved_weight_min, vehicle_tons > paved_weight_max)
        message: vehicle_tons is outside 2 to 42 tons, the range that the equation was fitted on.
        source: AP-42 section 13.2.1

  - title: Wind erosion of piles
    table: erosion_events
    inputs:
      - {name: name, label: Surface, type: text,
         headings: [pile, description, pile name, stockpile, storage pile, surface name, source, source name, emission source]}
      - {name: area_m2, label: Area, unit: m2, required: true, note: "The exposed surface, not the ground that a pile covers.",
         headings: [surface area, exposed area, exposed surface, exposed surface area, erodible area]}
      - {name: fastest_mile, label: Fastest mile at 10 m, unit: m/s, range: 0 to 150, required: true,
         headings: [fastest mile wind speed, fastest mile of wind, fastest wind]}
      - {name: threshold_velocity, label: Threshold friction velocity, unit: m/s, range: 0 to 10, required: true,
         headings: [threshold, threshold friction speed]}
      - {name: events_per_year, label: Events, unit: events/yr, required: true,
         headings: [number of events, erosion events, wind events, disturbances, number of disturbances]}
      - name: shape
        label: Shape
        width: narrow
        headings: [pile shape, surface shape, pile type, geometry]
        choices: [flat, conical pile]
        default: flat
        source: AP-42 section 13.2.5
        note: A pile higher than 0.2 of its base stands in the wind, and is a conical pile. A lower one is flat.
    calculations:
      - include: models/erosion-potential
        with: {friction: 'IF(shape = "flat", friction_ratio, pile_friction_ratio * pile_exposed_wind)'}
        amend:
          friction_velocity: {note: "For a conical pile, that of its most exposed part."}
      - include: models/erosion-potential
        as: middle
        label: Middle part of a pile
        when: shape <> "flat"
        with: {friction: pile_friction_ratio * pile_middle_wind}
      - include: models/erosion-potential
        as: sheltered
        label: Sheltered part of a pile
        when: shape <> "flat"
        with: {friction: pile_friction_ratio * pile_sheltered_wind}
      - include: models/erosion-potential
        as: supposed
        label: Exposed part, if this were a pile
        when: TRIM(shape_input) = ""
        with: {friction: pile_friction_ratio * pile_exposed_wind}
      - name: pm10_g_m2
        label: PM10 from one event
        formula: >-
          erosion_k_pm10 * IF(shape = "flat", potential, pile_exposed_share * potential
          + pile_middle_share * middle_potential + pile_sheltered_share * sheltered_potential)
        unit: g/m2-event
        source: AP-42 section 13.2.5, from a secondary source
      - {name: event_lb, label: PM10 from one event on the whole surface, formula: pm10_g_m2 * area_m2 / g_per_kg / kg_per_lb, unit: lb/event}
      - {name: pm10_uncontrolled_tpy, label: PM10 before control, formula: event_lb * events_per_year / lb_per_ton, unit: ton/yr}
      - name: tsp_tpy
        label: TSP
        formula: pm10_tpy * erosion_k_tsp / erosion_k_pm10
        unit: ton/yr
        result: true
        corrected: Roads, piles, known sources and controlled processes had no TSP, and a site's total left them out.
      - {include: models/fine-fraction, with: {source_type: '"industrial wind erosion"', dust: pm10_uncontrolled_tpy, nondust: 0}}
    checks:
      - name: shape_check
        label: The shape is stated where it matters
        fail_when: pile_exposed_share * N(supposed_potential) > potential
        message: shape is empty, so this is taken as flat ground. A pile would give more at this wind. Choose a shape.
        source: AP-42 section 13.2.5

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
      - {name: tsp_tpy, label: TSP, when: sources > 0, formula: "SUM({table}[tsp_tpy])", unit: ton/yr, result: true}
      - {name: pm10_tpy, label: PM10, when: sources > 0, formula: "SUM({table}[pm10_tpy])", unit: ton/yr, result: true}
      - name: pm25_tpy
        label: PM2.5
        when: AND(sources > 0, NOT(ISNUMBER(without_pm25)))
        formula: SUM({table}[pm25_tpy])
        unit: ton/yr
        result: true
      - {name: coarse_tpy, label: Coarse, formula: pm10_tpy - pm25_tpy, unit: ton/yr}
      - name: previous_tpy
        label: PM2.5, previous, if any
        when: COUNT({table}[pm25_previous_tpy]) > 0
        formula: SUM({table}[pm25_previous_tpy])
        unit: ton/yr
      - {name: proposed_tpy, label: "PM2.5, proposed", when: sources > 0, formula: "SUM({table}[pm25_proposed_tpy])", unit: ton/yr}
      - name: comparable_tpy
        label: Proposed, where there is a previous
        formula: SUMIF({table}[pm25_previous_tpy], ">=0", {table}[pm25_proposed_tpy])
        unit: ton/yr
      - {name: lacking, label: With no previous ratio, formula: "sources - COUNT({table}[pm25_previous_tpy])", unit: "-", format: whole}
      - name: without_pm25
        label: With no PM2.5, if any
        when: COUNT({table}[pm25_tpy]) < sources
        formula: sources - COUNT({table}[pm25_tpy])
        unit: "-"
        format: whole
        folded: true
        corrected: A total that lacks the sources with no previous ratio is no longer given.

  - title: Site totals
    standalone: true
    when: SUM(by_kind[sources]) > 0
    calculations:
      - {name: total_tsp_tpy, label: TSP, formula: "SUM(by_kind[tsp_tpy])", unit: ton/yr, result: true}
      - {name: total_pm10_tpy, label: PM10, formula: "SUM(by_kind[pm10_tpy])", unit: ton/yr, result: true}
      - name: total_pm25_tpy
        label: PM2.5
        when: COUNT(by_kind[pm25_tpy]) = COUNT(by_kind[pm10_tpy])
        formula: SUM(by_kind[pm25_tpy])
        unit: ton/yr
        result: true
        note: Given only if every source has a PM2.5.
      - {name: total_coarse_tpy, label: "Coarse, 2.5 to 10 um", formula: total_pm10_tpy - total_pm25_tpy, unit: ton/yr, result: true}
      - name: total_tsp_estimated_percent
        label: Share of TSP that is estimated
        when: total_tsp_tpy > 0
        otherwise: 0
        formula: SUMIF(known_sources[tsp_estimated], "yes", known_sources[tsp_tpy]) / total_tsp_tpy * hundred_percent
        unit: "%"
      - name: total_pm25_previous_tpy
        label: PM2.5 of the sources that have a previous ratio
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
        message: some sources have no previous ratio, so there is no total of PM2.5 or coarse dust. Choose the proposed ratios

  - title: Completeness
    standalone: true
    rules:
      - {name: sources_rule, label: There is a source, fail_when: "SUM(by_kind[sources]) = 0", message: enter at least one row in any of the lists}

summary:
  - title: Emissions from all sources
    note: The ratios come from dry, uncontrolled material. PM2.5 may be a larger share of damp or controlled dust.
    show: [total_tsp_tpy, total_pm10_tpy, total_pm25_tpy, total_coarse_tpy, total_tsp_estimated_percent, ratio_set, paved_ratio]
  - title: Previous and proposed ratios
    note: Both are the report's ratios, for paved roads too.
    show: [total_pm25_previous_tpy, total_pm25_proposed_tpy, total_change_percent, previous_coverage]
  - title: By kind of source
    table: by_kind
    columns: [kind, sources, tsp_tpy, pm10_tpy, pm25_tpy, previous_tpy, proposed_tpy]
    chart: {title: PM2.5 under each set of ratios, unit: ton/yr, columns: [6, 7]}
