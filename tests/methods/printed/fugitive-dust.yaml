# Figures that the documents print, as they print them. Each must hold to its last printed digit.
- source: WRAP report, Table 1
  template: fugitive-dust
  inputs:
    known_sources:
      - {source_type: paved road, pm10_known_tpy: 1}
      - {source_type: unpaved road, pm10_known_tpy: 1}
      - {source_type: construction, pm10_known_tpy: 1}
      - {source_type: aggregate traffic, pm10_known_tpy: 1}
      - {source_type: aggregate transfer, pm10_known_tpy: 1}
      - {source_type: industrial wind erosion, pm10_known_tpy: 1}
      - {source_type: agricultural tilling, pm10_known_tpy: 1}
      - {source_type: open-area wind erosion, pm10_known_tpy: 1}
      - {source_type: paved road, pm10_known_tpy: 0, nondust_pm10_tpy: 1}
  prints:
    known_sources:
      - {pm25_previous_tpy: "0.250", pm25_tpy: "0.150"}
      - {pm25_previous_tpy: "0.150", pm25_tpy: "0.100"}
      - {pm25_previous_tpy: "0.208", pm25_tpy: "0.100"}
      - {pm25_previous_tpy: "0.314", pm25_tpy: "0.100"}
      - {pm25_previous_tpy: "0.314", pm25_tpy: "0.150"}
      - {pm25_previous_tpy: "0.400", pm25_tpy: "0.150"}
      - {pm25_previous_tpy: "0.222", pm25_tpy: "0.200"}
      - {pm25_tpy: "0.150"}
      - {pm25_tpy: "0.760"}
