format: 1
title: A commuter
under: fares@2.10
inputs:
  TRIPS: {value: 4.1 carnet, exact: true, range: [30, 50], distribution: triangular}
published:
  COST: 79
  unrounded(COST): 78.80
  FARES: {value: 82, known: It was printed before the discount.}
