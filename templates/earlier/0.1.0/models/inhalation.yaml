title: From a concentration to the amount inhaled
inputs:
  - {name: Cm, label: Concentration in air, unit: mg/m3, required: true}
  - {name: hours, label: Hours of the activity, default: TIMEexposure, unit: h/day, range: above 0 to 24, note: At most a shift counts.}
calculations:
  - name: result
    label: Amount inhaled
    formula: Cm * RATEbreathing * MIN(hours, TIMEexposure)
    unit: mg/day
    source: OECD 2015, eq. B-7
    result: true
