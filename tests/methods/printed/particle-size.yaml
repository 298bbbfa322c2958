# Figures that the documents print, as they print them. Each must hold to its last printed digit.
- source: AP-42, Figure B.2-1. It adds rounded figures, and so prints 7.50, 10.10, 581.0 and 2.91.
  template: particle-size
  inputs:
    processes: [{name: Brick, emission_factor: 96, activity: 63700, category: 3, control_code: "016"}]
  prints:
    processes:
      - {total_tpy: "3057.6", pm25_uncontrolled_tpy: "458.6", pm6_uncontrolled_tpy: "1039.6", pm10_uncontrolled_tpy: "1559.4",
         medium_before_tpy: "581", coarse_before_tpy: "519.8", medium_after_tpy: "2.9", coarse_after_tpy: "2.60",
         pm25_tpy: "4.59", pm6_tpy: "7.49", pm10_tpy: "10.09"}
