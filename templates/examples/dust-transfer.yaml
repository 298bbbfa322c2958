subject: The model's sample calculation, with unspecified local exhaust and a baghouse
Qchem_transferred: 1000
capture: other or unknown
control: filter
release_days: 250
