format: 1
version: fuel-14h
status: proposed
illustration: true
amends: "4"
source: Step 2.6.3 of version 5
fidelity: summary
change:
  title: Buy 14 hours of fuel outright
  summary: >-
    Version 5's fuel rule, applied alone to version 4. A tank for 24 hours that is kept half full
    holds 12 hours of fuel, so the stock rises although the stated hours fall.
amendments:
  - amend: "2.6.3"
    replace:
      - {old: 24 hours, new: 14 hours}
      - {old: kept 50% full, new: 100% full at the outset}
    defines:
      FUEL_HOURS: {label: hours of fuel, value: 14 h}
      TANK_FILL: {label: tank fill, value: 100%}
