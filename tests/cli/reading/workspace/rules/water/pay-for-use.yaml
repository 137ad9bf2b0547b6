format: 1
version: pay-for-use
status: proposed
amends: "1"
change: {title: Pay more for use and less for the connection}
amendments:
  - amend: "1"
    replace: [{old: £180, new: £120}, {old: £1.50, new: £1.90}]
    defines:
      SERVICE: {label: service charge, value: 120 GBP/year}
      PRICE: {label: price of water, value: 1.90 GBP/kL}
