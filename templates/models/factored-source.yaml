# Factors times an activity, for a row that has the columns of models/missing-sizes.
title: Emissions from three factors
inputs:
  - {name: annual, label: "Annual activity, less the share controlled", unit: ton/yr, required: true}
  - {name: hourly, label: "Hourly activity, less the share controlled", unit: ton/h}
calculations:
  - {name: tsp_lb_yr, label: TSP, formula: annual * tsp_per_unit, unit: lb/yr, result: true}
  - {name: pm10_lb_yr, label: PM10, formula: annual * pm10_per_unit, unit: lb/yr, result: true}
  - {name: pm25_lb_yr, label: PM2.5, formula: annual * pm25_per_unit, unit: lb/yr, result: true}
  - {name: tsp_lb_hr, label: "TSP, hourly", formula: hourly * tsp_per_unit, unit: lb/h, result: true}
  - {name: pm10_lb_hr, label: "PM10, hourly", formula: hourly * pm10_per_unit, unit: lb/h, result: true}
  - {name: pm25_lb_hr, label: "PM2.5, hourly", formula: hourly * pm25_per_unit, unit: lb/h, result: true}
