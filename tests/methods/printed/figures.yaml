# Figures that the documents print, as they print them. Each must hold to its last printed digit.
- source: EPA dust transfer model, Sample Calculations, no capture
  template: dust-transfer
  inputs: {Qchem_transferred: 1000}
  prints: {dust_generated: "5", dust_emitted: "5"}
- source: EPA dust transfer model, Sample Calculations, a filter
  template: dust-transfer
  inputs: {Qchem_transferred: 1000, capture: other or unknown, control: filter}
  prints: {dust_generated: "5", dust_captured: "1.65", dust_removed: "1.63", dust_emitted: "3.37"}
- source: EPA dust transfer model, Sample Calculations, no control; Tables 1, 3 and 4
  template: dust-transfer
  inputs: {Qchem_transferred: 1000, capture: other or unknown}
  prints: {dust_captured: "1.65", dust_emitted: "5", unknown_capture_derived: "0.33", unknown_control_derived: "0.26", loss_median: "0.005"}
- source: OECD 2015, section 6. It misprints 0.146 as 0.11.
  template: textile-dyes
  inputs: {Qchem_yr: 10000, form: solid, dye_class: reactive}
  prints:
    Qdye_formulation_day: "136.5"
    Qchem_site_day: "102.4"
    Nsites_unrounded: "0.62"
    Nsites: "1"
    TIMEoperating_days: "98"
    Ncontainers: "101"
    Fchem_dyebath: "0.045"
    dust_release: "0.5"
    container_release: "3"
    container_release_days: "98"
    dyebath_release: "25.6"
    cleaning_release: "1"
    unloading_inhalation_low: "112.5"
    unloading_inhalation_high: "112.5"
    unloading_dermal_low: "2325"
    unloading_dermal_high: "2325"
    Qdye_formulation_residue: "4"
    container_inhalation_low: "0.146"
    container_inhalation_high: "0.49"
    container_dermal_high: "2325"
    machine_dermal: "33.7"
    exposure_days: "98"
- source: AP-42, Figure B.2-1. It adds rounded figures, and so prints 7.50, 10.10, 581.0 and 2.91.
  template: particle-size
  inputs:
    processes: [{name: Brick, emission_factor: 96, activity: 63700, category: 3, control_code: "016"}]
  prints:
    processes:
      - {total_tpy: "3057.6", pm25_uncontrolled_tpy: "458.6", pm6_uncontrolled_tpy: "1039.6", pm10_uncontrolled_tpy: "1559.4",
         medium_before_tpy: "581", coarse_before_tpy: "519.8", medium_after_tpy: "2.9", coarse_after_tpy: "2.60",
         pm25_tpy: "4.59", pm6_tpy: "7.49", pm10_tpy: "10.09"}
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
- source: Near field and far field at 0.01 g/s for 2 h, in 300 m3 with 2 air changes
  template: chemsteer-models
  inputs: {near_field_G: 0.01, near_field_hours: 2}
  prints: {near_field_Cm_worst: "50.65", near_field_far_Cm_worst: "44.42"}
