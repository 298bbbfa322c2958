# Include this to let the assessor replace the figures that models/particulate and models/dermal read.
title: Dust and skin contact
inputs:
  - {name: Cparticulate, default: Cparticulate}
  - {name: Fexposure_low, default: Fexposure_low}
  - {name: Fexposure_high, default: Fexposure_high}
  - {name: Nshifts, default: Nshifts, note: A day's solid is shared among the shifts.}
  - {name: AREAsurface, default: AREAsurface, note: "Table B-7's products come from an older 840 cm2, so they are computed here."}
  - {name: Qliquid_skin_low, default: Qliquid_skin_low}
  - {name: Qliquid_skin_high, default: Qliquid_skin_high}
  - {name: Qsolid_skin, default: Qsolid_skin}
  - {name: Nexp_incident, default: Nexp_incident}
