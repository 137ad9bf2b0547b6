# yaml-language-server: $schema=../../.schemas/version.json
format: 1
version: pay-for-use
status: proposed
amends: "1"
change:
  title: Charge less for the connection, and more for heavy use
amendments:
  - amend: "1.1"
    replace: [{old: $240, new: $120}]
    defines:
      SERVICE_CHARGE: {label: service charge, value: 120 USD/year}
  - amend: "1.2"
    replace: [{old: 150 kL, new: 120 kL}, {old: $2.60, new: $3.40}]
    defines:
      ALLOWANCE: {label: water at the lower rate, value: 120 kL/year}
      UPPER_RATE: {label: upper rate, value: 3.40 USD/kL}
