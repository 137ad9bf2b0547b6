format: 1
version: reform
status: proposed
amends: "2025"
change:
  title: A wider basic band and a new top rate
  proposer: Ministry of Finance
amendments:
  - amend: "2"
    text: Income tax is charged on taxable income by the four-band scale.
    defines:
      SCALE:
        label: Tax scale
        key: band
        columns: {band: text, from: EUR/year, rate: "%"}
        value: [[basic, 0, 18], [middle, 40000, 35], [top, 80000, 45], [additional, 150000, 50]]
