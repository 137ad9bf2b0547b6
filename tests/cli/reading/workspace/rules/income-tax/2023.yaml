format: 1
version: "2023"
title: Income Tax Act
effective: 2023-01-01
outputs: [TAX, AVERAGE_RATE, TAKE_HOME, MUST_FILE]
clauses:
  - id: "1"
    heading: Taxable income
    text: Taxable income is gross income less an allowance of €9,000 a year.
    defines:
      GROSS: {label: Gross income, unit: EUR/year, min: 0}
      ALLOWANCE: {label: Personal allowance, value: 9000 EUR/year}
      TAXABLE: {label: Taxable income, unit: EUR/year, formula: "max(0, GROSS - ALLOWANCE)"}
  - id: "2"
    heading: Rates
    text: Income tax is charged on taxable income by the scale.
    defines:
      SCALE:
        label: Tax scale
        key: band
        columns: {band: text, from: EUR/year, rate: "%"}
        value: [[basic, 0, 20], [middle, 30000, 35], [top, 80000, 45]]
      SCALE_TAX: {label: Tax on the scale, unit: EUR/year, formula: "brackets(TAXABLE, SCALE.from, SCALE.rate)"}
  - id: "3"
    heading: Levy
    text: The Solidarity levy is 2% of taxable income.
    defines:
      LEVY_RATE: {label: Solidarity levy rate, value: 2%}
      TAX: {label: Income tax, unit: EUR/year, round: 1, formula: SCALE_TAX + LEVY_RATE * TAXABLE}
      AVERAGE_RATE: {label: Average tax rate, unit: "%", formula: TAX / GROSS}
      TAKE_HOME: {label: Take-home pay, unit: EUR/year, formula: GROSS - TAX}
  - id: "4"
    heading: Returns
    text: Anyone with taxable income must file a return.
    defines:
      MUST_FILE: {label: Duty to file a return, formula: TAXABLE > 0}
