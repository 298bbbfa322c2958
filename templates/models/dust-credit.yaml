# Follows models/dust.
title: A control needs a capture
inputs:
  - {name: Fdust_capture, label: Capture efficiency, unit: kg/kg, range: 0 to 1, required: true}
  - {name: Fdust_control, label: Removal efficiency, unit: kg/kg, range: 0 to 1, required: true}
checks:
  - name: control_check
    label: The control receives dust
    fail_when: AND(Fdust_control > 0, Fdust_capture = 0)
    message: with no capture, no dust reaches the control. Choose a capture technology
    source: EPA dust transfer model, eq. 3
