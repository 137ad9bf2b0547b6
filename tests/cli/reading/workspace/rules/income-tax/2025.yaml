format: 1
version: "2025"
effective: 2025-01-01
amends: "2023"
change: {title: A higher allowance}
amendments:
  - amend: "1"
    replace: [{old: "€9,000", new: "€10,500"}]
    defines:
      ALLOWANCE: {label: Personal allowance, value: 10500 EUR/year}
