# The mean over the activity of Vn Cn' = g + Qn (Cf - Cn) and Vf Cf' = Qn (Cn - Cf) - Qf Cf, from clean air.
title: Near field and far field
inputs:
  - {name: G, label: Vapour generated, unit: g/s, required: true}
  - {name: hours, label: Hours of the activity, default: TIMEexposure, unit: h/day, range: 0.001 to 24, override: false, note: At most a shift counts.}
  - {name: length, default: near_field_length}
  - {name: width, default: near_field_width}
  - {name: height, default: near_field_height}
  - {name: air_speed, default: near_field_air_speed}
  - {name: Vf, label: Volume of the far field, default: [far_volume_typical, far_volume_worst]}
  - {name: air_changes, label: Air changes in the far field, default: [air_changes_typical, air_changes_worst]}
calculations:
  - {name: emission, label: Vapour generated in an hour, formula: G * mg_per_g * seconds_per_hour, unit: mg/h}
  - {name: duration, label: Time averaged over, formula: "MIN(hours, TIMEexposure) * one_day", unit: h}
  - {name: Vn, label: Volume of the near field, formula: length * width * height, unit: m3}
  - {name: surface, label: Its four sides and top, formula: 2 * (length + width) * height + length * width, unit: m2}
  - {name: Qn, label: Air through the near field, formula: near_field_inflow_share * surface * air_speed, unit: m3/h, source: ChemSTEER 3.2}
  - {name: Qf, label: Air through the far field, formula: Vf * air_changes, unit: m3/h, source: ChemSTEER 3.2}
  - {name: rates, label: Sum of the exchange rates, formula: Qn / Vn + (Qn + Qf) / Vf, unit: 1/h}
  - {name: fast, label: Fast rate of approach, formula: (rates + SQRT(rates ^ 2 - 4 * Qn / Vn * air_changes)) / 2, unit: 1/h}
  - {name: slow, label: Slow rate of approach, formula: Qn / Vn * air_changes / fast, unit: 1/h}
  - {name: fast_left, label: Mean share of the fast term, formula: (1 - EXP(-fast * duration)) / (fast * duration), unit: "-"}
  - {name: slow_left, label: Mean share of the slow term, formula: (1 - EXP(-slow * duration)) / (slow * duration), unit: "-"}
  - {name: far_steady, label: Far field at steady state, formula: emission / Qf, unit: mg/m3}
  - {name: near_steady, label: Near field at steady state, formula: far_steady + emission / Qn, unit: mg/m3}
  - {name: near_fast, label: Fast term of the near field, formula: (emission / Vn - slow * near_steady) / (fast - slow), unit: mg/m3}
  - name: Cm
    label: Mean concentration in the near field
    formula: near_steady - near_fast * fast_left - (near_steady - near_fast) * slow_left
    unit: mg/m3
    note: Derived here. ChemSTEER's printed form misplaces a bracket.
  - name: far_Cm
    label: Mean concentration in the far field
    formula: far_steady * (1 - (fast * slow_left - slow * fast_left) / (fast - slow))
    unit: mg/m3
  - include: models/inhalation
    label: Near field
    with: {Cm: Cm, hours: hours}
  - include: models/inhalation
    as: far
    label: Far field
    with: {Cm: far_Cm, hours: hours}
