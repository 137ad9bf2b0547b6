format: 1
title: The 2020 draft determination, for 2022-23
source: "Draft Report: 2020 Benchmark Reserve Capacity Price for the 2022-23 Capacity Year"
under: mrcp@5
notes:
  - >-
    The report names no version of the procedure, and version 5 is assumed. By 2019 the price was
    called the Benchmark Reserve Capacity Price.
inputs:
  PC: {value: "859,629.35", source: "2020 draft report, section 2.2.1"}
  M: {value: 17.16%, source: "2020 draft report, section 2.2.3"}
  TC: {value: "181,760.00 AUD/MW", override: true, source: "2020 draft report, section 2.2.5"}
  CC: {value: 152.28, source: "2020 draft report, section 2.2.2"}
  FFC: {value: "7,213,563.80", override: true, source: "2020 draft report, section 2.2.6"}
  LC: {value: "2,536,249.78", override: true, source: "2020 draft report, section 2.2.4"}
  ANNUALISED_FIXED_OM:
    value: 30,926.25
    override: true
    source: 2020 draft report, the sum of the five costs in section 2.3
  RISK_FREE_RATE: {value: 1.03%, override: true, source: "2020 draft report, Table 8"}
  INFLATION: {value: 2.36%, source: "2020 draft report, Table 8"}
  DRP: {value: 2.33%, source: "2020 draft report, Table 8"}
  TAX_RATE: {value: 30%, exact: true, source: "2020 draft report, Table 8"}
  GAMMA: {value: 0.25, exact: true, source: "2020 draft report, Table 8"}
published:
  REAL_RISK_FREE_RATE: {value: -1.30%, source: Table 8}
  WACC: {value: 3.60%, source: Section 2.2.7}
  CAPCOST: {value: "194,206,746", source: Section 3.1}
  ANNUALISED_CAPCOST: {value: "16,984,441", source: Section 3.1}
  unrounded(MRCP): {value: "142,461", source: Section 3.3}
  MRCP: {value: "142,500", source: Section 3.3}
