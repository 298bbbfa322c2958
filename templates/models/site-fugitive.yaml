# The columns that site-inventory adds to a list of fugitive-dust that has an equation.
title: A fugitive source on the site
inputs:
  - {name: order, label: Number of the list, unit: "-", required: true}
  - {name: tsp_hourly, label: TSP before control, unit: lb/h}
  - {name: pm10_hourly, label: PM10 before control, unit: lb/h}
  - include: models/rock-dust
calculations:
  - {name: fine_ratio, label: PM2.5/PM10 used, formula: 'IF(ratio_set = "proposed", ratio_proposed, ratio_previous)', unit: "-", format: plain}
  - {name: tsp_lb_hr, label: "TSP, hourly", formula: tsp_hourly * uncontrolled_share, unit: lb/h, result: true}
  - {name: pm10_lb_hr, label: "PM10, hourly", formula: pm10_hourly * uncontrolled_share, unit: lb/h, result: true}
  - {name: pm25_lb_hr, label: "PM2.5, hourly", formula: pm10_lb_hr * fine_ratio, unit: lb/h, result: true}
  - {name: estimated, label: Sizes estimated, type: text, formula: '"none"'}
  - include: models/site-source
    with: {order: order, tsp: tsp_tpy * lb_per_ton, pm10: pm10_tpy * lb_per_ton, pm25: pm25_tpy * lb_per_ton, rock: 'IF(rock_dust = "yes", 1, 0)'}
