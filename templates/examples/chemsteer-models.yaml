subject: A few of the models, filled in
drum_amount: 200
drum_days: 250
loading_MW: 92.14
loading_VP: 22
loading_hours: 1
loading_days: 250
total_pnor_fraction: 0.75
near_field_G: 0.01
near_field_hours: 2
one_hand_fraction: 0.5
