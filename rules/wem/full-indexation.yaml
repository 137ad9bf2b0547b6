format: 1
version: full-indexation
status: proposed
illustration: true
amends: "2006"
source: "Final Rule Change Report: Maximum Reserve Capacity Price (RC_2008_11), section 7"
fidelity: reconstructed
change:
  title: Index special prices by full CPI
  summary: >-
    One half of RC_2008_11's k-factor change, applied alone. The other half removes the k-factor.
    Together they leave the present value of a special price unchanged.
outputs: [MRCP, SPECIAL_PRICE_VALUE]
amendments:
  - amend: "4.22.3"
    replace:
      - {old: growth in CPI less 1%, new: growth in CPI}
    defines:
      INDEXATION:
        label: yearly indexation of a special price
        unit: "%"
        formula: max(0, CPI)
        assumed: >-
          The new formula is garbled in the source. It is read as full CPI, which is what makes the
          k-factor needless.
