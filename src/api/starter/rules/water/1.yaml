# yaml-language-server: $schema=../../.schemas/version.json
format: 1
version: "1"
title: Water Charges By-law
effective: 2024-07-01
outputs: [BILL]
clauses:
  - id: "1.1"
    heading: Service charge
    text: Each connected property pays a service charge of $240 a year.
    defines:
      SERVICE_CHARGE: {label: service charge, value: 240 USD/year}

  - id: "1.2"
    heading: Usage charge
    text: |
      Metered water is charged at:

      - (a) $1.80 a kilolitre, for the first 150 kL in a year; and
      - (b) $2.60 a kilolitre after that.
    defines:
      # With no value or formula, this is an input, which a case gives.
      USAGE: {label: metered water, unit: kL/year, min: 0}
      ALLOWANCE: {label: water at the lower rate, value: 150 kL/year}
      LOWER_RATE: {label: lower rate, value: 1.80 USD/kL}
      UPPER_RATE: {label: upper rate, value: 2.60 USD/kL}
      USAGE_CHARGE:
        label: usage charge
        unit: USD/year
        formula: LOWER_RATE * min(USAGE, ALLOWANCE) + UPPER_RATE * max(USAGE - ALLOWANCE, 0)

  - id: "1.3"
    heading: The bill
    text: The bill is the sum of the charges in clauses 1.1 and 1.2, to the nearest cent.
    defines:
      BILL: {label: yearly bill, unit: USD/year, round: 0.01, formula: SERVICE_CHARGE + USAGE_CHARGE}
