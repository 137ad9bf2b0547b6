format: 1
version: carbon-repeal
status: proposed
amends: 2014-15
illustration: true
fidelity: summary
change:
  title: Repeal of the carbon price
  summary: >-
    The review kept the legislated carbon price, and warned that a repeal would change generators'
    costs and the order in which they run. This illustration sets the price to nil and changes
    nothing else.
notes:
  - >-
    The margin values are left as recommended. New ones would need the market simulation to be run
    again, on data that is confidential.
amendments:
  - amend: "5.4"
    replace: [{old: $24.54, new: $0}]
    defines:
      CARBON_PRICE: {value: 0 AUD/t, label: carbon price}
