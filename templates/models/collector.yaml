title: A control device
inputs:
  - name: control_code
    headings: [control, controls, control type, control equipment, control device code, type of control, type of control device, collector, type of collector, AIRS code,
               APCD, air pollution control device, abatement, abatement device, control method, control technology, vents to, vented to]
    label: Control device
    choices: collectors
    aliases: code
    default: none
    source: AP-42, Table B.2-3
    note: Pick it, or type its code. 011 and 012 have two rows each, so pick those. In 006 and 054 the scan's 15 is 1.5.
  - name: efficiency_fine
    label: Tested efficiency, 0 to 2.5 um
    default: INDEX(collectors[fine], MATCH(control_code, collectors[key], 0))
    unit: "%"
    range: 0 to 100
    source: AP-42, Table B.2-3
  - name: efficiency_medium
    label: Tested efficiency, 2.5 to 6 um
    default: INDEX(collectors[medium], MATCH(control_code, collectors[key], 0))
    unit: "%"
    range: 0 to 100
    source: AP-42, Table B.2-3
  - name: efficiency_coarse
    label: Tested efficiency, 6 to 10 um
    default: INDEX(collectors[coarse], MATCH(control_code, collectors[key], 0))
    unit: "%"
    range: 0 to 100
    source: AP-42, Table B.2-3
rules:
  - name: efficiency_rule
    label: The device has efficiencies
    fail_when: COUNT(efficiency_fine, efficiency_medium, efficiency_coarse) < 3
    message: Table B.2-3 gives no efficiency for this device, so enter all three of its efficiencies
    at: efficiency_fine
