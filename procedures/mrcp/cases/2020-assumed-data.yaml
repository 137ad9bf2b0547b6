format: 1
title: Every step of version 5, on assumed data
source: "Draft Report: 2020 Benchmark Reserve Capacity Price for the 2022-23 Capacity Year"
extends: 2020-land
under: mrcp@5
notes:
  - >-
    The data behind the transmission, O&M, fuel, land and bond figures is made up, so that no step
    is overridden. The result is not a published price.
inputs:
  TC: null
  FFC: null
  ANNUALISED_FIXED_OM: null
  RISK_FREE_RATE: null
  CONTRIBUTIONS:
    assumed: >-
      Western Power's data is confidential. These rows have a year with two facilities, years with
      none, a facility that is left out, and an offer for a year after the cycle's first.
    value: |
      facility,year,contribution,uncovered,capacity,relevant
      Gas turbine A,2017,14000000,0,100,true
      Gas turbine B,2019,21000000,1500000,150,true
      Diesel C,2019,9000000,0,50,true
      Wind farm D,2020,60000000,0,40,false
      Gas turbine E,2021,18000000,2000000,120,true
  SHALLOW_ESTIMATES:
    assumed: Western Power's estimates are not printed. These rise at about the report's 1.19% a year.
    value: |
      year,cost
      2014,20000000
      2015,22000000
      2016,22400000
      2017,22300000
      2018,22800000
      2019,23000000
      2020,23350000
  GENERATION_OM_ESTIMATE: {value: "13,500", assumed: Only the escalated cost is printed.}
  SWITCHYARD_OM_ESTIMATE: {value: 510, assumed: Only the escalated cost is printed.}
  LINE_OM_ESTIMATE: {value: 32, assumed: Only the escalated cost is printed.}
  NETWORK_CHARGES_ESTIMATE: {value: "9,900", assumed: Only the escalated cost is printed.}
  ASSET_PREMIUM: {value: 0.29%, source: "2020 draft report, section 2.3.4"}
  INTERRUPTION_INSURANCE: {value: "141,160.75", source: "2020 draft report, section 2.3.4"}
  LIABILITY_INSURANCE: {value: "121,000.00", source: "2020 draft report, section 2.3.4"}
  INSURANCE_SURVEY: {value: "20,000", source: "2020 draft report, section 2.3.4"}
  FUEL_FACILITY: {value: "6,250,000", assumed: Only the escalated total with fuel is printed.}
  FUEL_PRICE: {value: 0.814 AUD/L, source: "2020 draft report, section 2.2.6"}
  HEAT_RATE:
    value: 12.2 GJ/MWh
    range: [11, 13.5]
    assumed: The report gives none. This is typical of an open cycle gas turbine; the range is about a tenth each way.
  FUEL_ENERGY:
    value: 38.6 MJ/L
    assumed: The report gives none. This is the usual figure for diesel.
  BOND_YIELDS:
    assumed: >-
      The report prints only the average. These annualised yields of two made-up bonds run for 21
      trading days, so the first day is not averaged.
    value: |
      traded,short_maturity,short_yield,long_maturity,long_yield
      2019-07-25,2029-04-21,1.24,2029-11-21,1.26
      2019-07-26,2029-04-21,1.19,2029-11-21,1.22
      2019-07-29,2029-04-21,1.17,2029-11-21,1.19
      2019-07-30,2029-04-21,1.18,2029-11-21,1.21
      2019-07-31,2029-04-21,1.13,2029-11-21,1.15
      2019-08-01,2029-04-21,1.11,2029-11-21,1.14
      2019-08-02,2029-04-21,1.12,2029-11-21,1.14
      2019-08-06,2029-04-21,1.07,2029-11-21,1.10
      2019-08-07,2029-04-21,1.05,2029-11-21,1.07
      2019-08-08,2029-04-21,1.06,2029-11-21,1.09
      2019-08-09,2029-04-21,1.01,2029-11-21,1.03
      2019-08-12,2029-04-21,0.99,2029-11-21,1.02
      2019-08-13,2029-04-21,1.00,2029-11-21,1.02
      2019-08-14,2029-04-21,0.95,2029-11-21,0.98
      2019-08-15,2029-04-21,0.93,2029-11-21,0.95
      2019-08-16,2029-04-21,0.94,2029-11-21,0.97
      2019-08-19,2029-04-21,0.89,2029-11-21,0.91
      2019-08-20,2029-04-21,0.87,2029-11-21,0.90
      2019-08-21,2029-04-21,0.88,2029-11-21,0.90
      2019-08-22,2029-04-21,0.83,2029-11-21,0.86
      2019-08-23,2029-04-21,0.81,2029-11-21,0.83
