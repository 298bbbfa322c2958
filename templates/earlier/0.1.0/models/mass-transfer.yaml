title: Evaporation outdoors (mass transfer coefficient model)
calculations:
  - include: models/open-surface
    amend:
      air_speed:
        default: INDEX(places[air_speed], MATCH("outdoors", places[key], 0))
  - name: G
    label: Vapour generated, by mass transfer
    formula: >-
      transfer_k * MW ^ transfer_MW_power * X * VP * (1 / MW_air + 1 / MW) ^ transfer_diffusion_power
      * air_speed ^ transfer_vz_power * surface
      / (Tambient ^ transfer_T_power * diameter ^ transfer_d_power * (SQRT(Tambient) - transfer_T_offset) ^ (2 / 3))
    unit: g/s
    empirical: true
    source: ChemSTEER 3.2, mass transfer coefficient model
