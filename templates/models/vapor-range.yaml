title: The range of the vapour models
inputs:
  - include: models/boiling
checks:
  - name: range_check
    label: The vapour models are within their range
    fail_when: ROUND(X * VP, 9) > vapor_model_limit
    message: X x VP is above the vapour models' range of 0.001 to 35 torr. The estimate is kept, but is uncertain
    source: ChemSTEER 3.2, default models
    note: ChemSTEER adds no vapour model above its limit. The estimate is kept here.
