format: 1
version: "1"
title: Ferry By-law
effective: 2020-01-01
outputs: [FARE]
clauses:
  - id: "1.1"
    heading: Purpose
    text: This by-law sets the fares of the harbour ferry.
  - id: "1.2"
    heading: Fare
    text: |
      A passenger must pay:

      - (a) €2 for boarding;
      - (b) a surcharge on public holidays; and
      - (c) €0.30 for each kilometre travelled.
    defines:
      DISTANCE: {unit: km, label: Distance travelled, min: 0, max: 500}
      TOLL: {unit: EUR, label: Harbour toll}
      BOARDING: {value: 2 EUR}
      RATE: {value: 0.30 EUR/km}
      FARE: {unit: EUR, round: 0.05, formula: BOARDING + RATE * DISTANCE + TOLL}
  - id: "1.3"
    heading: Lost property
    text: Anything left on board is kept at the terminal for thirty days.
  - id: "1.4"
    heading: Vehicles
    text: |
      A vehicle is charged by its class.

      | Class | Charge |
      |---|---|
      | Bicycle | €1 |
      | Handcart | €3 |
      | Car | €9 |
  - id: "1.5"
    heading: Livestock
    text: |
      Cattle travel on the lower deck.

      Their drover must stay with them.
  - id: "1.6"
    heading: Sailings
    text: |
      Boats leave at these times.

      | Day | First |
      |---|---|
      | Weekday | 06:00 |
      | Sunday | 08:00 |
  - id: "1.7"
    heading: Complaints
    text: The harbour master answers each complaint within a week.
