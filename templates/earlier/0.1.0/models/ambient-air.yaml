# Include this to let the assessor replace these figures in every vapour model at once.
title: Air around the activities
inputs:
  - {name: Tambient, default: Tambient}
  - {name: Pambient, default: Pambient}
