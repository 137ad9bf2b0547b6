format: 1
title: The 2011 draft determination, with the fuel cost worked out
source: "Draft Report: Maximum Reserve Capacity Price Review for the 2013/14 Reserve Capacity Year"
extends: 2011-draft
under: mrcp@4
notes:
  - >-
    Only the total fixed fuel cost for 2011 was published. Its split between the facility and the
    fuel in it is an estimate.
inputs:
  FFC: null
  FUEL_FACILITY:
    value: 2,176,159.10
    assumed: >-
      What is left of the published $2,670,126.35 after 12 hours of fuel. It is held constant,
      since 24 hours of fuel weighs about 1,020 t and version 5's tank holds 1,000 t.
  HEAT_RATE:
    value: 12.2 GJ/MWh
    range: [11, 13.5]
    assumed: The report gives none. This is typical of an open cycle gas turbine; the range is about a tenth each way.
  FUEL_ENERGY:
    value: 38.6 MJ/L
    assumed: The report gives none. This is the usual figure for diesel.
  FUEL_PRICE:
    value: 0.814 AUD/L
    range: [0.61, 1.02]
    assumed: >-
      The report gives none, so the 2020 draft report's price for delivered diesel stands in. The
      range is a quarter each way.
for:
  mrcp@5:
    CPI_FACTOR:
      value: 1
      override: true
      exact: true
      assumed: Fuel stays in 2011 prices, like every other cost in this case.
