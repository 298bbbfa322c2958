title: Residue in emptied containers
inputs:
  - {name: model, label: Residue model, choices: residue_models, required: true}
calculations:
  - include: models/loss-fraction
    amend:
      amount: {label: Chemical in the containers emptied that day}
      LF:
        source: ChemSTEER 3.2 defaults
        default:
          - INDEX(residue_models[typical], MATCH(model, residue_models[key], 0))
          - INDEX(residue_models[worst], MATCH(model, residue_models[key], 0))
