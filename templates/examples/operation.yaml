subject: An example solvent, blended into a product
Qchem_yr: 250000
Nsites: 2
operating_days: 250
form: liquid
Fchem: 0.8
MW: 92.14
VP: 22
container: drum
sampling: "yes"
equipment_cleaning: "yes"
loading: "yes"
product_container: tote
