format: 1
version: "2"
effective: 2021-01-01
change: {id: FB_7, title: Fares by the metre}
amends: "1"
amendments:
  - amend: "1.2"
    text: |
      A passenger must pay:

      - (a) €3 for boarding;
      - (b) €0.30 for each kilometre travelled; and
      - (c) any berthing dues.
    defines:
      DISTANCE: {unit: m, label: Distance travelled, min: 0}
      TOLL: {unit: EUR/km, label: Harbour toll}
      BOARDING: {value: 3 EUR}
      FARE: {unit: EUR, round: 0.05, formula: BOARDING + (RATE + TOLL) * DISTANCE}
  - amend: "1.4"
    heading: Vehicles and trailers
    text: |
      A vehicle is charged by its class.

      | Class | Charge |
      |---|---|
      | Bicycle | €1 |
      | Car | €11 |
      | Lorry | €40 |
  - repeal: "1.5"
  - amend: "1.6"
    text: |
      Boats leave at these times.

      | Day | First | Last |
      |---|---|---|
      | Weekday | 06:00 | 22:00 |
      | Sunday | 08:00 | 20:00 |
  - renumber: "1.7"
    to: "1.8"
  - insert: "1.7"
    after: "1.6"
    heading: Refunds
    text: |
      A cancelled crossing is refunded:

      - (a) in cash; or
      - (b) as a credit.
  - move: "1.3"
    after: "1.8"
  - renumber: "1.3"
    to: "1.9"
