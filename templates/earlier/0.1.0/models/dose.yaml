title: Doses from a daily amount
inputs:
  - {name: intake, label: Daily amount, unit: mg/day, required: true}
  - name: days
    label: Days of exposure
    default: max_exposure_days
    range: above 0 to 366
    override: false
    note: No more than the default count towards a dose.
calculations:
  - {name: apdr, label: Acute potential dose rate, formula: intake / BW, unit: mg/kg-day, source: ChemSTEER 3.2}
  - name: add
    label: Average daily dose
    formula: intake * MIN(days, max_exposure_days) * EY / (BW * AT * days_per_year)
    unit: mg/kg-day
    source: ChemSTEER 3.2
  - name: ladd
    label: Lifetime average daily dose
    formula: intake * MIN(days, max_exposure_days) * EY / (BW * ATc * days_per_year)
    unit: mg/kg-day
    source: ChemSTEER 3.2
