format: 1
version: free-card
status: proposed
illustration: true
notes: [Made up to show an effect.]
amends: "3"
amendments:
  - amend: "1.2"
    text: A card is free.
    drops: [CARD]
  - amend: "1.4"
    text: The cost is the fares, to the nearest euro.
    defines:
      COST: {unit: EUR, round: 1, formula: FARES}
  - move: "2.2"
    before: "1.1"
