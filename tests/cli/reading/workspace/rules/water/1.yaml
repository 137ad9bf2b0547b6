format: 1
version: "1"
title: Water Charges By-law
effective: 2022-07-01
outputs: [BILL, REVENUE]
clauses:
  - id: "1"
    heading: Charges
    text: Each property pays £180 a year, and £1.50 for each kilolitre that it uses.
    defines:
      PROPERTIES:
        label: properties
        key: account
        columns: {account: text, use: kL/year, pensioner: boolean}
      SERVICE: {label: service charge, value: 180 GBP/year}
      PRICE: {label: price of water, value: 1.50 GBP/kL}
      DISCOUNT: {label: pensioner discount, value: 25%}
      BILL:
        label: water bill
        unit: GBP/year
        round: 0.01
        formula: (SERVICE + PRICE * PROPERTIES.use) * (if PROPERTIES.pensioner then 1 - DISCOUNT else 1)
  - id: "2"
    heading: Revenue
    text: Revenue is the mean bill, for every connection that pays.
    defines:
      CONNECTIONS: {label: number of connections}
      COLLECTED:
        label: share of bills collected
        value: 96%
        assumed: The by-law does not say how many bills go unpaid.
        range: [92%, 99%]
      REVENUE: {label: revenue, unit: GBP/year, formula: mean(BILL) * CONNECTIONS * COLLECTED}
