format: 1
title: The 2020 draft determination, at the inflation of June 2019
source: "Draft Report: 2020 Benchmark Reserve Capacity Price for the 2022-23 Capacity Year"
extends: 2020-draft
under: mrcp@5
notes:
  - >-
    The printed inputs give a price of $149,110 before rounding, where the report's footnote 18 has
    $149,200 and no working.
inputs:
  INFLATION: {value: 1.6%, source: "2020 draft report, section 2.2.7"}
published:
  REAL_RISK_FREE_RATE: {value: -0.56%, source: Section 2.2.7}
  WACC: {value: 4.38%, source: Section 2.2.7}
  MRCP: {value: "149,200", source: Footnote 18}
