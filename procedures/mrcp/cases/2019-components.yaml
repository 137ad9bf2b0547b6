format: 1
title: The 2019 determination, from its printed O&M costs
source: "Draft Report: 2020 Benchmark Reserve Capacity Price for the 2022-23 Capacity Year"
extends: "2019"
under: mrcp@5
inputs:
  ANNUALISED_FIXED_OM: null
  GENERATION_OM: {value: "14,266", override: true, source: "2020 draft report, Table 5"}
  SWITCHYARD_OM: {value: 549, override: true, source: "2020 draft report, Table 5"}
  LINE_OM: {value: 34, override: true, source: "2020 draft report, Table 5"}
  INSURANCE: {value: "4,673", override: true, source: "2020 draft report, Table 5"}
  NETWORK_CHARGES: {value: "10,255", override: true, source: "2020 draft report, Table 5"}
published:
  ANNUALISED_FIXED_OM: {value: "29,776", source: Table 5}
