format: 1
version: land-by-region
status: proposed
illustration: true
amends: "5"
source: "Draft Report: 2020 Benchmark Reserve Capacity Price for the 2022-23 Capacity Year, section 2.2.4"
fidelity: summary
change:
  title: Average land costs by region
  summary: >-
    North Country has two of the seven sites and the cheapest land, so an average of sites counts
    it twice. The 2020 draft report averaged those two first. That was a change of practice, which
    is written here as an amendment.
outputs: [MRCP, LC]
amendments:
  - amend: "2.7.4"
    text: >-
      The IMO takes the average cost of the parcels valued under steps 2.7.1 and 2.7.2 within each
      region, and then the average of the regions.
    defines:
      REGION_COST:
        label: land cost in each region
        unit: AUD
        formula: mean(PARCEL_COST by PARCELS.region)
      AVERAGE_LAND_COST: {label: average land cost, unit: AUD, formula: mean(REGION_COST)}
