title: Crushers, conveyors, drills and loaders
sections:
  - title: Equipment
    table: equipment
    note: >-
      Crushers, conveyors, drilling and loading, by AP-42's factors of 2004. The list Screens uses the District's, which
      are those of 1995: enter a screen in one list only. The sheet Tables says which factors are unconfirmed.
    inputs:
      - name: name
        label: Equipment
        type: text
        headings: [equipment name, description, source, source name, emission source, emission unit, emission point, unit name, device name]
      - name: operation
        label: Operation
        choices: stone_factors
        required: true
        source: AP-42, Table 11.19.2-2
        note: Primary and secondary crushing take the factors of tertiary crushing, as an upper limit.
        headings: [type, equipment type, type of equipment, operation type, type of operation, process, process type]
      - name: tons_per_year
        label: Annual throughput
        unit: ton/yr
        required: true
        note: Through each point.
        headings: [throughput, yearly throughput, annual tonnage, tonnage, annual tons, annual production, production,
                   material processed, material handled, tons processed, amount processed, annual feed, tpy,
                    process rate, annual output, quantity processed, qty processed, total tons]
      - include: models/hourly-throughput
        with: {annual: tons_per_year}
      - name: points
        label: Identical points
        unit: "-"
        range: 1 or more, whole
        default: 1
        override: false
        headings: [number of points, no. of points, transfer points, number of transfer points, number of units, count, qty,
                   drops, drop points, number of drops, transfers, number of transfers]
      - name: moisture_percent
        label: Average moisture
        unit: "%"
        range: 0 to 100
        usual_from: 0.15
        note: From 1.5 % the wet factors apply. Empty means dry.
        headings: [moisture, moisture content, material moisture, material moisture content, average moisture content, water content, feed moisture, MC, H2O]
      - name: control_percent
        label: Control efficiency
        unit: "%"
        range: 0 to 100
        note: Of all the dust over the year, so allow for what is not captured, and for hours when the control is off.
        headings: [efficiency, control eff, dust control efficiency, overall control efficiency, CE,
                   reduction, emission reduction, watering efficiency, watering control, abatement efficiency, suppression efficiency]
      - name: control_by
        label: Control is by
        choices: [water, other]
        default: water
        note: The wet factors already allow for water, so they take an efficiency only if this is other, such as a filter.
    rules:
      - name: factor_rule
        label: The operation has a factor
        fail_when: COUNT(listed_tsp, listed_pm10, listed_pm25) = 0
        message: the master has no factor for this operation. Enter it in other_sources, with a factor of your own
        at: operation
    calculations:
      - {name: factor_row, label: Its row in the table, formula: "MATCH(operation, stone_factors[key], 0)", unit: "-", format: whole}
      - name: factors
        label: Factors
        width: narrow
        type: text
        result: true
        formula: >-
          IF(AND(ISNUMBER(INDEX(stone_factors[wet_pm10], factor_row)),
          OR(N(moisture_percent) >= stone_wet_limit, NOT(ISNUMBER(INDEX(stone_factors[pm10], factor_row))))), "wet", "dry")
        source: AP-42, Table 11.19.2-2
        note: Drilling has only a wet factor, and loading and unloading only a dry one. Those apply at any moisture.
      - name: listed_tsp
        label: TSP factor of the table
        formula: IF(factors = "wet", INDEX(stone_factors[wet_tsp], factor_row), INDEX(stone_factors[tsp], factor_row))
        unit: lb/ton
        source: AP-42, Table 11.19.2-2
      - name: listed_pm10
        label: PM10 factor of the table
        formula: IF(factors = "wet", INDEX(stone_factors[wet_pm10], factor_row), INDEX(stone_factors[pm10], factor_row))
        unit: lb/ton
        source: AP-42, Table 11.19.2-2
      - name: listed_pm25
        label: PM2.5 factor of the table
        formula: IF(factors = "wet", INDEX(stone_factors[wet_pm25], factor_row), INDEX(stone_factors[pm25], factor_row))
        unit: lb/ton
        source: AP-42, Table 11.19.2-2
      - name: escaping
        label: Share escaping, over all points
        formula: points * IF(AND(factors = "wet", control_by = "water"), 1, 1 - N(control_percent) / hundred_percent)
        unit: "-"
        note: The wet factors take no further credit for water.
      - {include: models/factored-source, with: {annual: tons_per_year * escaping, hourly: tons_per_hour * escaping}}
      - include: models/missing-sizes
        with: {known_tsp: listed_tsp, known_pm10: listed_pm10, known_pm25: listed_pm25, pm10_share: stone_pm10_percent, pm25_share: stone_pm25_percent}
      - {include: models/name-key, with: {text: name, kind: '"name "'}}
    checks:
      - name: water_check
        label: The efficiency is used
        fail_when: AND(factors = "wet", control_by = "water", N(control_percent) > 0)
        message: control_percent is not used, because the wet factors already allow for water. For a filter or an enclosure, set control_by to other.
      - name: spray_check
        label: Water earns no more than wet material does
        when: AND(factors = "dry", control_by = "water", ISNUMBER(INDEX(stone_factors[wet_pm10], factor_row)))
        fail_when: ROUND(listed_pm10 * escaping / points - INDEX(stone_factors[wet_pm10], factor_row), 12) < 0
        message: control_percent puts dry material below the wet factor, which is what sprays achieve. Enter the moisture, or set control_by to other.
        source: AP-42, Table 11.19.2-2
      - name: screen_check
        label: It is in one list only
        when: name_key <> "n/a"
        fail_when: ISNUMBER(MATCH(name_key, screens[name_key], 0))
        message: this name is in the list Screens too, so it is counted twice. Keep one of the two rows.
