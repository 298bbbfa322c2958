# Figures that the documents print, as they print them. Each must hold to its last printed digit.
- source: San Diego APCD, Emission Factors
  template: aggregate-screening
  inputs:
    screens:
      - {tons_per_year: 1, percent_fines: 10, moisture_percent: 1}
      - {tons_per_year: 1, percent_fines: 10, moisture_percent: 2}
      - {tons_per_year: 1, percent_fines: 50, moisture_percent: 2}
      - {tons_per_year: 1, percent_fines: 50, moisture_percent: 4}
  prints:
    screens:
      - {pm10_lb_yr: "0.01500", tsp_lb_yr: "0.03171"}
      - {pm10_lb_yr: "0.00084", tsp_lb_yr: "0.00178"}
      - {pm10_lb_yr: "0.07100", tsp_lb_yr: "0.15011"}
      - {pm10_lb_yr: "0.00210", tsp_lb_yr: "0.00444"}
