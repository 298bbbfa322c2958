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
