title: Evaporation indoors (penetration model)
calculations:
  - include: models/open-surface
    amend:
      air_speed:
        default: INDEX(places[air_speed], MATCH("indoors", places[key], 0))
  - name: G
    label: Vapour generated, by penetration
    formula: >-
      penetration_k * MW ^ penetration_MW_power * X * VP * (1 / MW_air + 1 / MW) ^ penetration_diffusion_power
      * SQRT(air_speed) * surface / (Tambient ^ penetration_T_power * SQRT(diameter) * SQRT(Pambient))
    unit: g/s
    empirical: true
    source: ChemSTEER 3.2, penetration model
