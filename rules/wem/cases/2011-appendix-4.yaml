format: 1
title: The 2011 draft costs, with Appendix 4's rates for 2005
source: "Draft Report: Maximum Reserve Capacity Price Review for the 2013/14 Reserve Capacity Year"
under: wem@2006
notes:
  - >-
    Appendix 4 was never applied to the 2011 costs, and the rates that it would have used are open:
    it adds margins to bond rates, and calls the return on debt both real and nominal. Its 2005
    rates give $244,404 before rounding. The 2011 bond rates give $249,653 with nominal debt, or
    $228,510 with real debt, which turns the sign of a comparison with the procedure's $232,493.
inputs:
  PC: {value: "790,634.25", override: true, source: "2011 draft report, Table B2"}
  M: {value: 18.60%, source: "2011 draft report, Table B2"}
  TC: {value: "49,083,484.08 AUD", override: true, source: "2011 draft report, Table B2"}
  FFC: {value: "2,670,126.35", override: true, source: "2011 draft report, Table B2"}
  ANNUALISED_FIXED_OM: {value: "26,648.64", override: true, source: "2011 draft report, Table B1"}
  CPI:
    value: 2.5%
    range: [2%, 3%]
    assumed: The middle of the Reserve Bank's target of 2% to 3%.
  # Each range runs to what the 2011 bond rates would give.
  REAL_RETURN_ON_EQUITY:
    value: 18%
    override: true
    range: [17.28%, 18%]
    assumed: Appendix 4's value for 2005 still holds.
  REAL_RETURN_ON_DEBT:
    value: 5%
    override: true
    range: [3.68%, 6.64%]
    assumed: >-
      Appendix 4's value for 2005 still holds. Its own rule would give 3.68% or 6.64% in 2011,
      since it calls this return both real and nominal.
  D:
    value: 5%
    override: true
    range: [3.68%, 5%]
    assumed: Appendix 4's value for 2005 still holds.
for:
  # Versions 2 to 4 amend version 1, so they take these too.
  mrcp@1:
    LC: {value: "772,904.19 AUD", override: true, source: "2011 draft report, Table B2"}
    RISK_FREE_RATE: {value: 5.14%, override: true, source: "2011 draft report, Table A1"}
    INFLATION: {value: 2.9%, source: "2011 draft report, Table A1"}
    DRP: {value: 5.19%, source: "2011 draft report, Table A1"}
    TAX_RATE: {value: 30%, exact: true, source: "2011 draft report, Table A1"}
