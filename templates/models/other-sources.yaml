title: Sources with factors of your own
sections:
  - title: Other sources
    table: other_sources
    note: Blasting, an engine, a stack test. Count the activity in any unit (blasts, hours, tons), and give the factors in pounds for one of them.
    inputs:
      - {name: name, label: Source, type: text, headings: [source name, description, emission source, emission unit, emission point]}
      - name: activity_per_year
        label: Annual activity
        unit: units/yr
        required: true
        headings: [activity, activity rate, activity level, annual amount]
      - name: activity_per_hour
        label: Maximum hourly activity
        unit: units/h
        note: Needed only for hourly results.
        headings: [hourly activity, max hourly activity, peak activity]
      - {name: activity_unit, label: Unit of the activity, type: text, width: column, headings: [activity units, unit of activity, units of activity, units, UOM]}
      - {name: tsp_factor, label: TSP factor, unit: lb/unit, headings: [TSP emission factor, TSP EF, PM factor, PM emission factor]}
      - {name: pm10_factor, label: PM10 factor, unit: lb/unit, headings: [PM10 emission factor, PM10 EF]}
      - {name: pm25_factor, label: PM2.5 factor, unit: lb/unit, headings: [PM2.5 emission factor, PM2.5 EF]}
      - name: citation
        label: Source of the factors
        type: text
        required: true
        headings: [reference, factor source, factor reference, emission factor source, EF source]
      - name: control_percent
        label: Control efficiency
        unit: "%"
        range: 0 to 100
        note: Leave it empty if the factors were measured after control, and then give all three, since the categories are for uncontrolled dust.
        headings: [efficiency, control eff, overall control efficiency, CE,
                   reduction, emission reduction, watering efficiency, watering control, abatement efficiency, suppression efficiency]
      - name: category
        label: Size category
        choices: size_categories
        source: AP-42, Table B.2-2
        note: It estimates a size that has no factor. Stone is 3, and an engine 1. The sheet Tables describes each.
        headings: [category number, particle size category, AP-42 category]
      - {include: models/categorized-dust, with: {kind: category}}
    rules:
      - name: factor_rule
        label: There is a factor
        fail_when: COUNT(tsp_factor, pm10_factor, pm25_factor) = 0
        message: enter at least one of tsp_factor, pm10_factor and pm25_factor
        at: pm10_factor
      - name: size_rule
        label: Each size includes the smaller ones
        fail_when: OR(AND(ISNUMBER(tsp_factor), N(tsp_factor) < MAX(N(pm10_factor), N(pm25_factor))), AND(ISNUMBER(pm10_factor), N(pm10_factor) < N(pm25_factor)))
        message: TSP includes PM10, which includes PM2.5, so the factors cannot rise in that order
        at: pm10_factor
      - name: category_rule
        label: A lacking size can be estimated
        fail_when: AND(rock_dust = "no", category = "n/a", COUNT(tsp_factor, pm10_factor, pm25_factor) < 3)
        message: this is not rock dust, so choose a category for the sizes that have no factor, or enter all three factors
        at: category
    calculations:
      - {name: category_row, label: Its category's row in the table, formula: 'MATCH(IF(category = "n/a", "3", category), size_categories[key], 0)', unit: "-", format: whole}
      - {name: pm10_percent, label: PM10 as a share of TSP, formula: "INDEX(size_categories[under_10], category_row)", unit: "%", source: "AP-42, Table B.2-2"}
      - {name: pm25_percent, label: PM2.5 as a share of TSP, formula: "INDEX(size_categories[under_2_5], category_row)", unit: "%", source: "AP-42, Table B.2-2"}
      - {name: escaping, label: Share escaping, formula: 1 - N(control_percent) / hundred_percent, unit: "-"}
      - {include: models/factored-source, with: {annual: activity_per_year * escaping, hourly: activity_per_hour * escaping}}
      - include: models/missing-sizes
        with: {known_tsp: tsp_factor, known_pm10: pm10_factor, known_pm25: pm25_factor, pm10_share: pm10_percent, pm25_share: pm25_percent}
        amend: {tsp_per_unit: {unit: lb/unit}, pm10_per_unit: {unit: lb/unit}, pm25_per_unit: {unit: lb/unit}}
    checks:
      - name: material_check
        label: The material is stated
        fail_when: AND(rock_dust = "n/a", category = "n/a")
        message: this is taken as rock dust, for the trace substances and any size with no factor. Set rock_dust or category to confirm it.
      - name: control_check
        label: The sizes are estimated for uncontrolled dust
        fail_when: AND(N(control_percent) > 0, NOT(ISNUMBER(pm25_factor)))
        message: the category's sizes are those of uncontrolled dust. A control lets more of the fine sizes pass, so their estimate may be too low.
        source: AP-42, section B.2.3
      - name: hourly_check
        label: The hourly activity can give the annual
        fail_when: activity_per_hour * hours_per_day * days_per_year < activity_per_year
        message: activity_per_hour is too low to reach activity_per_year.
