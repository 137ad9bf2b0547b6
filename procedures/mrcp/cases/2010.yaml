format: 1
title: The 2010 determination, for 2012/13
source: "Draft Report: Maximum Reserve Capacity Price Review for the 2013/14 Reserve Capacity Year"
under: mrcp@2
notes:
  - >-
    Where the case gives the fuel, transmission, land or fixed O&M cost as a published total, a
    comparison leaves out any change in how that cost is worked out.
inputs:
  PC: {value: "779,195.50", source: "2011 draft report, Table C1"}
  M: {value: 18.6%, source: "2011 draft report, Table C1"}
  TC: {value: "57,926,935.90 AUD", override: true, source: "2011 draft report, Table C1"}
  FFC: {value: "2,590,280.00", override: true, source: "2011 draft report, Table C1"}
  LC: {value: "761,250.00", override: true, source: "2011 draft report, Table C1"}
  ANNUALISED_FIXED_OM: {value: "27,334.90", override: true, source: "2011 draft report, Table C1"}
  RISK_FREE_RATE: {value: 5.49%, override: true, source: "2011 draft report, Table A1"}
  # The table drops trailing zeros, so its 3 does not stand for anything from 2.5 to 3.5.
  INFLATION: {value: 3%, exact: true, source: "2011 draft report, Table A1"}
  DRP: {value: 4.3%, source: "2011 draft report, Table A1"}
  TAX_RATE: {value: 30%, exact: true, source: "2011 draft report, Table A1"}
published:
  WACC: {value: 8.06%, source: Table C1}
  CAPCOST: {value: "244,210,386.60", source: Table C1}
  ANNUALISED_CAPCOST: {value: "28,635,599.54", source: Table C1}
  MRCP: {value: "238,500", source: Table C1}
  REAL_RISK_FREE_RATE:
    value: 2.8%
    source: Table A1
    known: It does not follow from the table's nominal rate and inflation, and nothing uses it.
  STATION_PART: {value: "149,306", source: Appendix D}
  TRANSMISSION_PART: {value: "58,493", source: Appendix D}
  FUEL_PART: {value: "2,615", source: Appendix D}
  LAND_PART: {value: "769", source: Appendix D}
