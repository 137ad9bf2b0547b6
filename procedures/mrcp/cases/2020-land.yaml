format: 1
title: The 2020 draft determination, with assumed land valuations
source: "Draft Report: 2020 Benchmark Reserve Capacity Price for the 2022-23 Capacity Year"
extends: 2020-draft
under: mrcp@5
notes:
  - The land valuations are made up. They show how the averaging works, not what land cost in 2019.
inputs:
  LC: null
  CYCLE_YEAR: {value: 2020, exact: true, source: "2020 draft report, chapter 1"}
  ESTIMATE_DATE:
    value: 2019-07-01
    source: 2020 draft report, section 2.2.4 (the close of 30 June 2019)
  ESCALATION:
    source: 2020 draft report, Table 4
    value: |
      starts,generation,labour,cpi
      2019-07-01,4.00,2.30,1.75
      2020-07-01,0.40,2.00,2.00
      2021-07-01,1.30,1.80,2.25
      2022-07-01,2.00,2.60,2.50
  PARCELS:
    assumed: >-
      The report does not print its valuations. These include transfer duty, and keep what it does
      say: the seven sites, Kemerton's 5 ha lot, North Country as the cheapest region, and a land
      cost near $2.5 million.
    value: |
      site,region,price,smallest_lot
      Collie,Collie,400000,3
      Kemerton,Kemerton Industrial Park,350000,5
      Pinjar,Pinjar,900000,3
      Kwinana,Kwinana,2100000,3
      Eneabba,North Country,100000,3
      Geraldton,North Country,400000,3
      Kalgoorlie,Kalgoorlie,550000,3
