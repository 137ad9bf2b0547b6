format: 1
version: "2.10"
title: Fare Rules
status: made
effective: 2020-01-01
source: Written for this test
fidelity: verbatim
partial: true
uses: [zones]
outputs: [COST]
clauses:
  - id: "1.1"
    heading: Fares
    text: |
      A passenger pays:

      - (a) the zone's fare for each trip; less
      - (b) a discount of 10%.
    defines:
      TRIPS: {unit: trip, label: trips made, symbol: n, min: 0, max: 1000}
      ZONE: {unit: text, default: inner}
      DISCOUNT: {value: 10%, source: The notice of fares}
      FARES: {unit: EUR, formula: "TRIPS * lookup(ZONES.fare, ZONE) * (1 - DISCOUNT)"}
  - id: "1.2"
    text: A card costs €5.
    defines:
      CARD: {value: 5 EUR, assumed: The notice gives no date for it.}
  - id: "1.3"
    text: Dogs travel free of charge.
  - id: "1.4"
    text: The cost is the fares and the card together, to the nearest euro.
    defines:
      COST: {unit: EUR, round: 1, formula: FARES + CARD}
  - id: "1.5"
    text: Bicycles may be carried outside the morning peak.
