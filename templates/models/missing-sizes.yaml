title: Three factors, from those that are known
inputs:
  - {name: known_tsp, label: TSP factor, unit: lb/ton}
  - {name: known_pm10, label: PM10 factor, unit: lb/ton}
  - {name: known_pm25, label: PM2.5 factor, unit: lb/ton}
  - {name: pm10_share, label: PM10 as a share of TSP, unit: "%", required: true}
  - {name: pm25_share, label: PM2.5 as a share of TSP, unit: "%", required: true}
calculations:
  - name: pm10_per_unit
    label: PM10 factor used
    formula: >-
      IF(ISNUMBER(known_pm10), known_pm10, IF(NOT(ISNUMBER(known_pm25)), known_tsp * pm10_share / hundred_percent,
      IF(NOT(ISNUMBER(known_tsp)), known_pm25 * pm10_share / pm25_share,
      known_pm25 + (known_tsp - known_pm25) * (pm10_share - pm25_share) / (hundred_percent - pm25_share))))
    unit: lb/ton
    source: AP-42, Table B.2-2
    note: A size that is lacking is estimated from the nearest known one. Between two known sizes, it lies where the category puts it.
  - name: tsp_per_unit
    label: TSP factor used
    formula: IF(ISNUMBER(known_tsp), known_tsp, pm10_per_unit * hundred_percent / pm10_share)
    unit: lb/ton
    source: AP-42, Table B.2-2
  - name: pm25_per_unit
    label: PM2.5 factor used
    formula: IF(ISNUMBER(known_pm25), known_pm25, pm10_per_unit * pm25_share / pm10_share)
    unit: lb/ton
    source: AP-42, Table B.2-2
  - name: estimated
    label: Sizes estimated
    type: text
    width: column
    result: true
    formula: >-
      IF(COUNT(known_tsp, known_pm10, known_pm25) = 3, "none", SUBSTITUTE(TRIM(IF(ISNUMBER(known_tsp), "", "TSP ")
      & IF(ISNUMBER(known_pm10), "", "PM10 ") & IF(ISNUMBER(known_pm25), "", "PM2.5")), " ", ", "))
