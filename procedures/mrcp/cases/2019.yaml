format: 1
title: The 2019 determination, for 2021-22
source: "Draft Report: 2020 Benchmark Reserve Capacity Price for the 2022-23 Capacity Year"
under: mrcp@5
notes:
  - >-
    The report names no version of the procedure, and version 5 is assumed. By 2019 the price was
    called the Benchmark Reserve Capacity Price.
  - >-
    The report's own bridge to 2020 (Table 6) first takes out escalation, using factors that are
    not all published. A bridge between the printed inputs, in the table's order, matches it only
    for the margin and the transmission cost.
inputs:
  PC: {value: "843,379", source: "2020 draft report, Table 5"}
  M: {value: 17.15%, source: "2020 draft report, Table 5"}
  TC: {value: "179,028 AUD/MW", override: true, source: "2020 draft report, Table 5"}
  CC: {value: 151.4, source: "2020 draft report, Table 5"}
  FFC: {value: "7,109,638", override: true, source: "2020 draft report, Table 5"}
  LC: {value: "2,295,991", override: true, source: "2020 draft report, Table 5"}
  ANNUALISED_FIXED_OM: {value: "29,776", override: true, source: "2020 draft report, Table 5"}
  RISK_FREE_RATE: {value: 2.71%, override: true, source: "2020 draft report, Table 8"}
  INFLATION: {value: 2.42%, source: "2020 draft report, Table 8"}
  DRP: {value: 2.02%, source: "2020 draft report, Table 8"}
  TAX_RATE: {value: 30%, exact: true, source: "2020 draft report, Table 8"}
  GAMMA: {value: 0.25, exact: true, source: "2020 draft report, Table 8"}
published:
  REAL_RISK_FREE_RATE: {value: 0.28%, source: Table 8}
  WACC: {value: 5.35%, source: Table 5}
  CAPCOST: {value: "191,011,923", source: Table 5}
  ANNUALISED_CAPCOST: {value: "18,835,625", source: Table 5}
  MRCP: {value: "154,200", source: Table 5}
