title: Residue in process equipment
inputs:
  - {name: equipment, label: Equipment, choices: vessels, default: multiple vessels}
calculations:
  - include: models/loss-fraction
    amend:
      amount: {label: Chemical in the equipment on a day of cleaning}
      LF:
        source: OECD 2015, Table B-3
        default:
          - INDEX(vessels[typical], MATCH(equipment, vessels[key], 0))
          - INDEX(vessels[worst], MATCH(equipment, vessels[key], 0))
