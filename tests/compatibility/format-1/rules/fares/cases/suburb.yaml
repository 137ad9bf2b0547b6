format: 1
extends: commuter
inputs:
  ZONE: outer
  CARD: {value: 7 EUR, override: true}
for:
  fares@3:
    TRIPS: {formula: TRIPS - 1 trip}
