# Figures that the documents print, as they print them. Each must hold to its last printed digit.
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
