format: 1
title: The 2011 draft determination, for 2013/14
source: "Draft Report: Maximum Reserve Capacity Price Review for the 2013/14 Reserve Capacity Year"
under: mrcp@4
notes:
  - >-
    Where the case gives the fuel, transmission, land or fixed O&M cost as a published total, a
    comparison leaves out any change in how that cost is worked out.
inputs:
  PC: {value: "790,634.25", source: "2011 draft report, Table B2"}
  M: {value: 18.60%, source: "2011 draft report, Table B2"}
  TC: {value: "49,083,484.08 AUD", override: true, source: "2011 draft report, Table B2"}
  FFC: {value: "2,670,126.35", override: true, source: "2011 draft report, Table B2"}
  LC: {value: "772,904.19", override: true, source: "2011 draft report, Table B2"}
  ANNUALISED_FIXED_OM: {value: "26,648.64", override: true, source: "2011 draft report, Table B1"}
  RISK_FREE_RATE: {value: 5.14%, override: true, source: "2011 draft report, Table A1"}
  INFLATION: {value: 2.9%, source: "2011 draft report, Table A1"}
  DRP: {value: 5.19%, source: "2011 draft report, Table A1"}
  TAX_RATE: {value: 30%, exact: true, source: "2011 draft report, Table A1"}
for:
  mrcp@5:
    CC:
      formula: 160 MW / 1.18
      assumed: No output at 41°C was published for 2011, so version 4's summer output stands in.
    PC:
      formula: PC * 160 MW / CC
      source: The same total cost, for each MW of Capacity Credits instead of nameplate capacity
    TC:
      formula: TC / CC
      override: true
      source: The same total cost, for each MW of Capacity Credits
published:
  WACC: {value: 8.14%, source: Table B2}
  CAPCOST: {value: "236,875,729.81", source: Table B2}
  ANNUALISED_CAPCOST: {value: "27,911,102.56", source: Table B1}
  unrounded(MRCP): {value: "232,493.02", source: Section 4.5}
  MRCP: {value: "232,500", source: Section 4.5}
  REAL_RISK_FREE_RATE:
    value: 2.37%
    source: Table A1
    known: It does not follow from the table's nominal rate and inflation, and nothing uses it.
  STATION_PART: {value: "152,465", source: Appendix D}
  TRANSMISSION_PART: {value: "49,880", source: Appendix D}
  FUEL_PART: {value: "2,713", source: Appendix D}
  LAND_PART: {value: "785", source: Appendix D}
