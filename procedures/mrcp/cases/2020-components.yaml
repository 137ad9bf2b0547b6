format: 1
title: The 2020 draft determination, from its printed O&M costs
source: "Draft Report: 2020 Benchmark Reserve Capacity Price for the 2022-23 Capacity Year"
extends: 2020-draft
under: mrcp@5
inputs:
  ANNUALISED_FIXED_OM: null
  GENERATION_OM: {value: "14,354.77", override: true, source: "2020 draft report, section 2.3.1"}
  SWITCHYARD_OM: {value: 543.83, override: true, source: "2020 draft report, section 2.3.2"}
  LINE_OM: {value: 33.95, override: true, source: "2020 draft report, section 2.3.3"}
  INSURANCE: {value: "5,397.38", override: true, source: "2020 draft report, section 2.3.4"}
  NETWORK_CHARGES: {value: "10,596.32", override: true, source: "2020 draft report, section 2.3.5"}
  ASSET_PREMIUM: {value: 0.29%, source: "2020 draft report, section 2.3.4"}
  COMPARED:
    source: 2020 draft report, Table 5, with further digits from chapter 2 where it prints them
    value: |
      figure,earlier,later
      MRCP,154200,142500
      ANNUALISED_FIXED_OM,29776,30926
      GENERATION_OM,14266,14354.77
      SWITCHYARD_OM,549,543.83
      LINE_OM,34,33.95
      INSURANCE,4673,5397.38
      NETWORK_CHARGES,10255,10596.32
      CAPCOST,191011923,194206746
      PC,843379,859629.35
      M,17.15,17.16
      TC,179028,181760.00
      CC,151.4,152.28
      FFC,7109638,7213563.80
      LC,2295991,2536249.78
      WACC,5.35,3.60
      ANNUALISED_CAPCOST,18835625,16984441
published:
  ANNUALISED_FIXED_OM: {value: "30,926", source: Section 3.2}
  ASSET_INSURANCE:
    value: 522,317.51
    source: Section 2.3.4
    known: The report's own premium rate and formula give about 465,700. It does not explain the rest.
  MOVEMENT:
    source: Sections 2.2 and 2.3
    rows:
      GENERATION_OM: 89
      SWITCHYARD_OM: -5
      INSURANCE: 724
      NETWORK_CHARGES: 342
      PC: 16,250
      TC: 2,732
      CC: 0.88
      FFC: 103,926
      LC: 240,259
  RELATIVE_MOVEMENT:
    source: Table 5
    rows:
      MRCP: -7.6%
      ANNUALISED_FIXED_OM: 3.9%
      GENERATION_OM: 0.6%
      SWITCHYARD_OM: -1.0%
      LINE_OM: -1.0%
      INSURANCE: 15.5%
      NETWORK_CHARGES: 3.3%
      CAPCOST: 1.7%
      PC: 1.9%
      M: 0.1%
      TC: 1.5%
      CC: 0.6%
      FFC: 1.5%
      LC: 10.5%
      WACC: -32.7%
      ANNUALISED_CAPCOST: -9.8%
