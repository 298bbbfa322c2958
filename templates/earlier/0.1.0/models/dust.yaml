title: Dust from transferring a powder
inputs:
  - {name: amount, label: Chemical transferred, unit: kg/site-day, required: true}
  - {name: Fdust_generation, default: Fdust_generation}
  - name: capture
    label: Dust capture
    choices: dust_capture
    default: none
    note: Local exhaust only. General ventilation is no capture.
  - name: Fdust_capture
    label: Capture efficiency
    default: INDEX(dust_capture[efficiency], MATCH(capture, dust_capture[key], 0))
    unit: kg/kg
    range: 0 to 1
    source: EPA dust transfer model, Table 3
  - {name: control, label: Dust control, choices: dust_control, default: none}
  - name: Fdust_control
    label: Removal efficiency
    default: INDEX(dust_control[efficiency], MATCH(control, dust_control[key], 0))
    unit: kg/kg
    range: 0 to 1
    source: EPA dust transfer model, Table 4
    note: The table's last row is labelled capture, and means control.
calculations:
  - name: generated
    eq: 1
    label: Dust generated
    formula: amount * Fdust_generation
    unit: kg/site-day
    source: EPA dust transfer model, eq. 1
  - name: captured
    eq: 2
    label: Dust captured
    formula: generated * Fdust_capture
    unit: kg/site-day
    source: EPA dust transfer model, eq. 2
  - name: removed
    eq: 3
    label: Dust removed by the control
    formula: captured * Fdust_control
    unit: kg/site-day
    source: EPA dust transfer model, eq. 3
  - name: emitted
    eq: 4
    label: Dust emitted
    formula: generated * ((1 - Fdust_capture) + Fdust_capture * (1 - Fdust_control))
    unit: kg/site-day
    source: EPA dust transfer model, eq. 4
    note: It includes the dust that is not captured, so removed + emitted = generated.
    result: true
  - name: removed_medium
    label: Removed dust goes to
    formula: >-
      INDEX(dust_control[medium],
      MATCH(IF(AND(control = "none", Fdust_control > 0), "other or unknown", control), dust_control[key], 0))
    type: text
    source: EPA dust transfer model, Table 5
  - name: emitted_medium
    label: Emitted dust goes to
    formula: '"air, water, incineration or land"'
    type: text
    source: EPA dust transfer model, Table 5
