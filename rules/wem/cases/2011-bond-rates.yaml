format: 1
title: The 2011 draft costs, with Appendix 4's margins over the 2011 bond rates
source: "Draft Report: Maximum Reserve Capacity Price Review for the 2013/14 Reserve Capacity Year"
extends: 2011-appendix-4
under: wem@2006
notes:
  - >-
    This case uses the 2011 bond rates with nominal debt. Setting REAL_RETURN_ON_DEBT to 3.68%, the
    real bond rate plus the margin, gives the other reading.
inputs:
  REAL_RETURN_ON_EQUITY: null
  REAL_RETURN_ON_DEBT: null
  D: null
  NOMINAL_BOND_RATE: {value: 5.14%, source: "2011 draft report, Table A1"}
  REAL_BOND_RATE:
    formula: (1 + NOMINAL_BOND_RATE) / (1 + 2.9%) - 1
    assumed: >-
      The report's own real rate, 2.37%, does not follow from its nominal rate and its
      inflation of 2.9%.
