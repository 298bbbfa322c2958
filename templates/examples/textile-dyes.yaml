subject: The worked example of the OECD scenario, section 6
Qchem_yr: 10000
form: solid
dye_class: reactive
