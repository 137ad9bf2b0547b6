format: 1
version: "1"
title: Zone Procedure
effective: 2019-01-01
clauses:
  - id: "1"
    text: Each zone has the fare in the table.
    defines:
      ZONES:
        key: zone
        columns: {zone: text, fare: EUR/trip}
        value: [[inner, 2], {zone: outer, fare: 3}]
