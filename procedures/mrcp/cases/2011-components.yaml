format: 1
title: The 2011 draft determination, from its printed components
source: "Draft Report: Maximum Reserve Capacity Price Review for the 2013/14 Reserve Capacity Year"
extends: 2011-draft
under: mrcp@4
notes:
  - Costs were published for Kemerton alone, which the report found to be the least-cost location.
inputs:
  TC: null
  LC: null
  ANNUALISED_FIXED_OM: null
  SITES:
    source: 2011 draft report, sections 3.3 and 3.5
    value:
      - {site: Kemerton, dedicated: 9.182e6, shared: 36.295e6, easement: 3.607e6, land: "772,904"}
  GENERATION_OM_TOTAL: {value: 29.340e6, source: "2011 draft report, section 3.8.1"}
  GENERATION_ESCALATION: {value: 3.86%, source: "2011 draft report, section 3.8.1"}
  TRANSMISSION_OM: {value: "13,951.76", source: "2011 draft report, section 3.8.2"}
  PAST_YEARS:
    source: 2011 draft report, Appendix D
    value: |
      capacity_year,station,transmission,fixed_om,fuel,land,excess
      2008/09,79110.00,16558.00,23900.00,2907.00,0,6.43
      2009/10,107404.00,18017.00,13363.36,3456.00,0,11.44
      2010/11,135701.00,20672.00,14392.09,2631.00,0,2.19
      2011/12,134091.00,13151.00,13431.00,3151.00,293.00,5.83
      2012/13,149306.00,58493.00,27335.00,2615.00,769.00,8.99
      2013/14,152465.00,49880.00,26649.00,2713.00,785.00,
  COMPARED:
    source: 2011 draft report, section 2.1, Table C1 and Appendix D
    value: |
      figure,earlier,later
      MRCP,238500,232500
      ANNUALISED_CAPCOST,28635599.54,27911102.56
      ANNUALISED_FIXED_OM,27334.90,26648.64
      PC,779195.50,790634.25
      FFC,2590280.00,2670126.35
      CPI,167.0,172.1
      STATION_PART since 2008/09,79110.00,152465.00
published:
  TC: {value: "49,083,484.08", source: Table B2}
  GENERATION_OM: {value: "12,696.89", source: Section 3.8.1}
  ANNUALISED_FIXED_OM: {value: "26,648.64", source: Table B1}
  PAST_MRCP:
    source: Appendix D
    rows:
      2008/09: 122,500
      2009/10: 142,200
      2010/11: 173,400
      2011/12: 164,100
      2012/13: 238,500
      2013/14: 232,500
  RESERVE_CAPACITY_PRICE:
    source: Appendix D
    rows:
      2008/09: 97,836.80
      2009/10: 108,458.57
      2010/11: 144,235.38
      2011/12: 131,804.58
      2012/13: 186,001.04
  RELATIVE_MOVEMENT:
    source: Sections 1.3, 2.1, 3.1, 3.4, 3.8.3 and 4.1
    rows:
      MRCP: -2.5%
      ANNUALISED_CAPCOST: -2.5%
      ANNUALISED_FIXED_OM: -2.5%
      PC: 1.5%
      FFC: 3.1%
      CPI: 3.1%
      STATION_PART since 2008/09: 93%
