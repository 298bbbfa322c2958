# Include this to let the assessor replace these figures in every exposure model at once.
title: Workers and doses
inputs:
  - {name: BW, default: BW}
  - {name: EY, default: EY}
  - {name: AT, default: AT}
  - {name: ATc, default: ATc}
  - {name: RATEbreathing, default: RATEbreathing}
  - {name: TIMEexposure, default: TIMEexposure}
