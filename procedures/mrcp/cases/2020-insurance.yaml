format: 1
title: The 2020 draft determination, from its printed insurance premiums
source: "Draft Report: 2020 Benchmark Reserve Capacity Price for the 2022-23 Capacity Year"
extends: 2020-components
under: mrcp@5
inputs:
  INSURANCE: null
  ASSET_INSURANCE: {value: "522,317.51", override: true, source: "2020 draft report, section 2.3.4"}
  INTERRUPTION_INSURANCE: {value: "141,160.75", source: "2020 draft report, section 2.3.4"}
  LIABILITY_INSURANCE: {value: "121,000.00", source: "2020 draft report, section 2.3.4"}
  INSURANCE_SURVEY: {value: "20,000", source: "2020 draft report, section 2.3.4"}
published:
  INSURANCE:
    value: 5,397.38
    source: Section 2.3.4
    known: The report escalates some of the four premiums by CPI, and does not say which.
