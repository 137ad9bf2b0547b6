format: 1
version: k-factor-removal
status: proposed
illustration: true
amends: "2006"
source: "Final Rule Change Report: Maximum Reserve Capacity Price (RC_2008_11), section 2.2"
fidelity: reconstructed
change:
  title: Remove the k-factor
  summary: >-
    One half of RC_2008_11's k-factor change, applied alone. The factor raised the price to make up
    for special prices that grew more slowly than CPI. The other half, full indexation, ends that
    lag.
outputs: [MRCP, SPECIAL_PRICE_VALUE]
amendments:
  - amend: Appendix 4
    replace:
      - {old: k times the sum, new: the sum}
      - old: |+
          The factor k makes 10 years of payments that grow at CPI less 1% worth as much today as 10
          years of payments that hold their real value.

        new: ""
    drops: [K, K_YEARS]
    defines:
      MRCP:
        label: Maximum Reserve Capacity Price
        symbol: PRICECAP
        unit: AUD/MW/year
        formula: ANNUALISED_FIXED_OM + ANNUALISED_CAPCOST / (CAP / SDF)
        round: 100
        source: The draft reports round the price to the nearest $100
