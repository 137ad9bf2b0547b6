format: 1
title: To the island
under: ferry@1
inputs:
  DISTANCE: {value: 12.5 km, source: The chart}
  TOLL: {value: 1.40 EUR, assumed: The notice is undated.}
for:
  ferry@2:
    TOLL: {formula: TOLL / 10 km}
