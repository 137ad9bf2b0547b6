format: 1
version: "1"
title: "Market Procedure: Maximum Reserve Capacity Price"
effective: 2008-10-13
source: >-
  Draft Report: Maximum Reserve Capacity Price Review for the 2013/14 Reserve Capacity Year, and
  version 5 of the procedure
fidelity: reconstructed
notes:
  - >-
    No copy of the procedure's first four versions was available. All four carry the method of the 2011
    draft report, and version 5's numbering and wording wherever no difference is known.
change:
  id: PC_2008_06
outputs: [MRCP, CAPCOST, WACC]
clauses:
  - id: "1"
    heading: About this procedure

  - id: "1.1"
    heading: Relationship with the Market Rules
  - id: "1.1.1"
    text: >-
      The authority for this procedure is clause 4.16.3 of the Market Rules. Read it alongside
      clause 4.16 of the Market Rules.
  - id: "1.1.2"
    text: >-
      Market Rule numbers in square brackets are signposts only, with no force of their own.

  - id: "1.2"
    heading: Purpose
  - id: "1.2.1"
    text: >-
      This procedure tells the Independent Market Operator (IMO) how to work out each Reserve
      Capacity Cycle's Maximum Reserve Capacity Price, and what to do along the way.

  - id: "1.3"
    heading: Application
  - id: "1.3.1"
    text: |
      Two bodies are bound:

      - (a) the IMO, whenever it reviews the price or consults on it [MR4.16.3]; and
      - (b) Western Power, when it prices a 330 kV connection for the notional Power Station.

  - id: "1.4"
    heading: Associated Market Procedures
  - id: "1.4.1"
    text: No other Market Procedure is tied to this one.

  - id: "1.5"
    heading: Interpretation
  - id: "1.5.1"
    text: |
      Interpretation follows clauses 1.3 to 1.5 of the Market Rules. In addition:

      - (a) "Access Offer" is defined by the Electricity Networks Access Code 2004;
      - (b) that Code also defines "Contribution Policy";
      - (c) it defines "Declared Sent Out Capacity" too;
      - (d) "Power Station" is the imaginary plant of step 2.1, whose costs set the price; and
      - (e) "Total Transmission Costs", estimated under step 2.4, cover both a generator's own
        connection and the strengthening of the shared network that its output calls for.

  - id: "2"
    heading: Procedure steps
    text: The steps below give the method for the price and the course of the IMO's yearly review.

  - id: "2.1"
    heading: Definition of Power Station
  - id: "2.1.1"
    text: |
      The price is that of a Power Station which:

      - (a) is a typical open cycle gas turbine that burns liquid fuel;
      - (b) is rated at a nominal 160 MW, not counting any inlet cooling;
      - (c) burns distillate;
      - (d) runs at a 2% capacity factor;
      - (e) limits its NOx emissions, by its burners or otherwise, as good practice demands; and
      - (f) cools its inlet air, and can take in and hold water for 14 hours of unbroken running,
        if the IMO judges that worth the cost.
    defines:
      CAP: {label: nameplate capacity, symbol: CAP, value: 160 MW}

  - id: "2.2"
    heading: Costs that the price covers
  - id: "2.2.1"
    text: |
      Every cost that a developer of the Power Station could reasonably expect counts towards the
      price, among them:

      - (a) balance of plant, meaning the supporting equipment and infrastructure usual for such a
        project;
      - (b) land;
      - (c) the means to store and handle liquid fuel;
      - (d) connection to the bulk transmission system;
      - (e) legal work, insurance, finance and environmental approvals;
      - (f) a reasonable contingency; and
      - (g) the fixed cost of running and maintaining the plant, its fuel facilities and its
        connection.

  - id: "2.3"
    heading: Power Station costs
  - id: "2.3.1"
    text: |
      A consultant retained by the IMO must report:

      - (a) what the Power Station would cost to engineer, procure and build, in the prices of
        June in the cycle's first year;
      - (b) the escalation factors behind that figure; and
      - (c) the cost for each MW of nameplate capacity. The plant's output in summer is that
        capacity divided by a derating factor of 1.18.
    defines:
      PC: {label: power station cost, symbol: PC, unit: AUD/MW, min: 0}
      SDF: {label: summer derating factor, symbol: SDF, value: 1.18}
  - id: "2.3.2"
    text: |
      The costing must rest on data from real projects and suit the conditions in which the plant
      would be built. It may draw on:

      - (a) Australian plants that are built or on the way, Western Australian ones above all;
      - (b) the world market for gas turbines;
      - (c) local conditions for engineering, design, building, the environment and costs; and
      - (d) how busy the state, national and world economies are.
  - id: "2.3.3"
    text: |
      The costing takes in the turbines and the usual balance of plant, with at least:

      - (a) the civil work;
      - (b) the mechanical work;
      - (c) the electrical work;
      - (d) buildings and other structures;
      - (e) engineering, and setting up the plant;
      - (f) sundry costs;
      - (g) equipment for control and communications; and
      - (h) commissioning.

  - id: "2.4"
    heading: Transmission Connection Works
  - id: "2.4.1"
    text: |
      Western Power must estimate the Total Transmission Costs of connecting the generator and
      carrying its output to customers, to the planning standards of the Technical Rules.

      It makes an estimate, in dollars, for each location in step 2.7.1. Each is the sum of:

      - (a) the assets that serve the Power Station alone;
      - (b) its share of common assets, deeper reinforcement of the network included; and
      - (c) the easement for its line.

      The estimate that counts is the one for the location chosen under step 2.7.4.
    defines:
      SITES:
        label: costs at each location
        key: site
        columns: {site: text, dedicated: AUD, shared: AUD, easement: AUD, land: AUD}
      SITE_CONNECTION_COST:
        label: connection cost at each location
        unit: AUD
        formula: SITES.dedicated + SITES.shared + SITES.easement
      TC:
        label: transmission cost
        symbol: TC
        unit: AUD
        min: 0
        formula: lookup(SITE_CONNECTION_COST, LEAST_COST_SITE)
  - id: "2.4.2"
    text: |
      For step 2.4.1, Western Power also prices a standard connection between the high voltage bus
      bar and the shared network:

      - (a) It buys, installs and commissions an ordinary 330 kV substation. Land is left out.
      - (b) Everything that such a substation normally has is counted.
      - (c) The layout is a mesh of three breakers, arranged as breaker and a half.
      - (d) The substation stands beside an existing line. From it, 2 km of single circuit 330 kV
        overhead line reach the plant, crossing one road.
      - (e) The route is 50% flat and 50% undulating, 50% rural and 50% urban, and holds no
        environmental or civil surprises.
      - (f) The existing line is turned in and out in the cheapest way, and needs only one new tower,
        at the substation.
      - (g) Staging works are ignored.
      - (h) The easement for the shallow connection is counted, at a cost that the IMO supplies.

  - id: "2.5"
    heading: Fixed Operating and Maintenance Costs
  - id: "2.5.1"
    text: >-
      The IMO sets the fixed operating and maintenance (O&M) costs of the Power Station and of its
      connection, with a consultant's help if it wishes.
  - id: "2.5.2"
    text: >-
      Those costs may be split between the plant, its connection, and any other part large enough
      to deserve a figure of its own.
  - id: "2.5.3"
    text: |
      Fixed O&M costs also cover:

      - (a) Western Power's fixed and ongoing charges for network access, as it advises them.
  - id: "2.5.4"
    text: As an aid to annualising, each main part is laid out in blocks of 5 years, as far as year 60.
  - id: "2.5.5"
    text: >-
      The fixed O&M costs are turned into one yearly amount, as the method of determination
      requires.
    defines:
      ANNUALISED_FIXED_OM:
        label: fixed O&M cost
        symbol: ANNUALISED_FIXED_O&M
        unit: AUD/MW/year
        min: 0
        formula: GENERATION_OM + TRANSMISSION_OM
  - id: "2.5.6"
    text: |
      Fixed O&M costs are stated in the prices of June in the cycle's first year. An estimate made
      at another date is escalated:

      - (a) for generation, by a factor for generation O&M;
      - (b) for the line and switchyard, by a factor for labour; and
      - (c) for network charges, by CPI.
    defines:
      GENERATION_OM_TOTAL: {label: generation O&M cost over the term, unit: AUD, min: 0}
      TRANSMISSION_OM: {label: transmission O&M cost with network charges, unit: AUD/MW/year, min: 0}
      GENERATION_ESCALATION: {label: escalation of generation costs, unit: "%"}
      GENERATION_OM:
        label: generation O&M cost
        unit: AUD/MW/year
        formula: GENERATION_OM_TOTAL / TERM / CAP * (1 + GENERATION_ESCALATION)
        source: 2011 draft report, section 3.8.1

  - id: "2.6"
    heading: Fixed Fuel Cost
  - id: "2.6.1"
    text: |
      A consultant retained by the IMO must price the means to store and handle liquid fuel, with:

      - (a) a tank for a nominal 1,000 t, on foundations and inside a bund;
      - (b) a bay for unloading road tankers; and
      - (c) the pipes, pumps and controls that go with them.
    defines:
      FUEL_FACILITY: {label: cost of the fuel facility, unit: AUD, min: 0}
  - id: "2.6.2"
    text: |
      In that estimate:

      - (a) the land, and every permit for the plant and its fuel, are taken to be in hand; and
      - (b) the IMO discloses any part that moves over time, as the price of fuel does with exchange
        rates.
    defines:
      FUEL_PRICE: {label: price of fuel, unit: AUD/L, min: 0}
  - id: "2.6.3"
    text: >-
      Only fixed costs count. They include a store of fuel
      for 24 hours of running at maximum capacity, kept 50% full.
    defines:
      FUEL_HOURS: {label: hours of fuel, value: 24 h}
      TANK_FILL:
        label: tank fill
        value: 50%
        range: [50%, 100%]
        assumed: >-
          Until 2008 the Market Rules paid for a half-full tank, and that is taken to have carried
          into the procedure. The 2011 draft report gives the 24 hours but not the fill, so the tank
          may have been anywhere from half full to full.
      HEAT_RATE: {label: heat rate, unit: GJ/MWh, min: 0}
      FUEL_ENERGY: {label: energy content of fuel, unit: MJ/L, min: 0}
      HOURLY_FUEL_COST:
        label: cost of an hour's fuel
        unit: AUD/h
        formula: CAP * HEAT_RATE / FUEL_ENERGY * FUEL_PRICE
      FUEL_STOCK:
        label: cost of the stored fuel
        unit: AUD
        formula: FUEL_HOURS * TANK_FILL * HOURLY_FUEL_COST
  - id: "2.6.4"
    text: >-
      The Fixed Fuel Cost is stated in the prices of June in the cycle's first year.
      An estimate made at another date is escalated by CPI, as in step 2.5.6(c).
    defines:
      FFC:
        label: fixed fuel cost
        symbol: FFC
        unit: AUD
        min: 0
        formula: FUEL_FACILITY + FUEL_STOCK

  - id: "2.7"
    heading: Land Costs
  - id: "2.7.1"
    text: |
      Every year the IMO has Landgate value industrial land in these regions:

      - (a) Collie;
      - (b) Kemerton Industrial Park;
      - (c) Pinjar;
      - (d) Kwinana;
      - (e) North Country; and
      - (f) Kalgoorlie.

      They are a spread of the likeliest places for new plant on the South West interconnected
      system. The IMO may add others.
  - id: "2.7.2"
    text: |
      So that valuations compare, the IMO names one size of site for them all, made up of:

      - (a) a single industrial parcel of 3 ha, or of 30 ha if a substantial buffer zone is needed
        there; or
      - (b) several smaller parcels that together do the same job.
  - id: "2.7.3"
    text: If Landgate cannot be retained for steps 2.7.1 and 2.7.2, a similar valuer may be.
  - id: "2.7.4"
    text: >-
      The IMO takes the location where land, valued under steps 2.7.1 and 2.7.2, and connection
      together cost least.
    defines:
      LEAST_COST_SITE:
        label: least-cost location
        formula: argmin(SITE_CONNECTION_COST + SITES.land)
  - id: "2.7.5"
    text: >-
      The Land Cost is stated in the prices of June in the cycle's first year.
      An estimate made at another date is escalated by CPI, as in step 2.5.6(c).
    defines:
      LC:
        label: land cost
        symbol: LC
        unit: AUD
        min: 0
        formula: lookup(SITES.land, LEAST_COST_SITE)

  - id: "2.8"
    heading: Margin M
  - id: "2.8.1"
    text: |
      A consultant retained by the IMO must set the margin M, which pays for:

      - (a) legal work on design and construction;
      - (b) raising equity;
      - (c) insurance while the project is developed;
      - (d) environmental studies, and licences and approvals from every level of government;
      - (e) other reasonable costs of designing the plant and managing the build; and
      - (f) contingencies.
    defines:
      M: {label: margin for indirect costs, symbol: M, unit: "%", min: 0}

  - id: "2.9"
    heading: Weighted Average Cost of Capital (WACC)
  - id: "2.9.1"
    text: >-
      The IMO sets a WACC that suits the Power Station, supposing that it wins its Capacity Credits
      at auction and qualifies for a Long Term Special Price Arrangement.
  - id: "2.9.2"
    text: |
      The WACC serves:

      - (a) to turn the capital cost into a yearly amount; and
      - (b) to carry that cost from the auction, when the money is raised, until payments start.
        Step 2.10.1 allows a return for 2 years.
    defines:
      CARRY_PERIOD: {label: financing period before payments start, value: 2 year}
  - id: "2.9.3"
    text: >-
      Step 2.9.8 sorts the WACC's components into
      Minor ones, reviewed every year, and structural Major ones, reviewed less often.
  - id: "2.9.4"
    text: |
      The IMO:

      - (a) must set the Minor components afresh each year; and
      - (b) may depart from the Major values in step 2.9.8 if it believes that a significant
        economic event has followed the last review under clause 4.16.9 of the Market Rules.
  - id: "2.9.5"
    text: A consultant may help the IMO to review the components in step 2.9.8.
  - id: "2.9.6"
    text: |
      The WACC:

      - (a) takes its return on equity from the Capital Asset Pricing Model (CAPM);
      - (b) is before tax; and
      - (c) follows the usual Officer method.
  - id: "2.9.7"
    text: |
      The real WACC is (1 + nominal WACC) ÷ (1 + i) − 1, and the nominal WACC is
      Re × E/V ÷ (1 − t × (1 − γ)) + Rd × D/V. Here:

      - (a) Re, the nominal return on equity, is Rf plus the equity beta times the market risk
        premium;
      - (b) Rd, the nominal return on debt, is Rf plus the debt risk premium;
      - (c) t is the company tax rate, effective or statutory;
      - (d) γ is what franking credits are worth;
      - (e) E/V is equity's share of total assets, at market value;
      - (f) D/V is debt's share, measured likewise;
      - (g) Rf, the nominal risk-free rate, is the mean over 20 trading days of the annualised yield
        of 10-year Commonwealth bonds, at the Reserve Bank's indicative mid rates;
      - (h) the debt risk premium is how far Australian corporate bonds rated BBB, or the equivalent,
        yield above Rf, measured in a way that the IMO considers Australian regulators to accept;
      - (i) on a day when no bond has just 10 years to run, the yield for step 2.9.7(g) is read off a
        straight line between the nearest bond on each side;
      - (j) where there are no such bonds for step 2.9.7(i), the IMO may approximate; and
      - (k) i is the mean inflation expected over the next 10 years, guided by the Reserve Bank's
        forecasts and, once they run out, by the middle of its inflation target.
    defines:
      BOND_YIELDS:
        label: yields of the bonds on each side of the term
        key: traded
        columns:
          traded: date
          short_maturity: date
          short_yield: "%"
          long_maturity: date
          long_yield: "%"
      BOND_TERM: {label: bond term, value: 10 year}
      AVERAGING_DAYS: {label: trading days averaged, value: 20}
      LONG_BOND_WEIGHT:
        label: weight of the longer bond
        min: 0
        max: 1
        formula: >-
          if BOND_YIELDS.traded + BOND_TERM == BOND_YIELDS.short_maturity then 0
          else (BOND_YIELDS.traded + BOND_TERM - BOND_YIELDS.short_maturity)
          / (BOND_YIELDS.long_maturity - BOND_YIELDS.short_maturity)
      DAILY_YIELD:
        label: interpolated yield on each day
        unit: "%"
        formula: BOND_YIELDS.short_yield + LONG_BOND_WEIGHT * (BOND_YIELDS.long_yield - BOND_YIELDS.short_yield)
      EARLIER_DAYS:
        label: trading days supplied beyond those averaged
        min: 0
        formula: count(BOND_YIELDS) - AVERAGING_DAYS
      RISK_FREE_RATE:
        label: nominal risk-free rate
        symbol: R_f
        unit: "%"
        formula: mean(DAILY_YIELD where rank(BOND_YIELDS.traded) > EARLIER_DAYS)
      RETURN_ON_EQUITY:
        label: nominal return on equity
        symbol: R_e
        unit: "%"
        formula: RISK_FREE_RATE + EQUITY_BETA * MRP
      RETURN_ON_DEBT:
        label: nominal return on debt
        symbol: R_d
        unit: "%"
        formula: RISK_FREE_RATE + DRP
      NOMINAL_WACC:
        label: nominal WACC
        symbol: WACC_nominal
        unit: "%"
        formula: RETURN_ON_EQUITY * EQUITY_SHARE / (1 - TAX_RATE * (1 - GAMMA)) + RETURN_ON_DEBT * DEBT_SHARE
      WACC:
        label: cost of capital
        symbol: WACC
        unit: "%"
        formula: (1 + NOMINAL_WACC) / (1 + INFLATION) - 1
        round: 0.01
        assumed: >-
          The WACC is rounded to 0.01% before use. No source says so, but the published 2010 and 2011
          costs follow to the cent only if it is.
  - id: "2.9.8"
    text: |
      The components are:

      | Symbol | Component | Value | Review |
      |---|---|---|---|
      | Rf | Risk-free rate, nominal | Set each year | Minor |
      | i | Inflation | Set each year | Minor |
      | Rfr | Risk-free rate, real | Set each year | Minor |
      | MRP | Market risk premium | 6.00% | Major |
      | βa | Asset beta | 0.5 | Major |
      | βe | Equity beta | 0.83 | Major |
      | DRP | Debt risk premium | Set each year | Minor |
      | t | Company tax rate | Set each year | Minor |
      | γ | Worth of franking credits | 0.5 | Major |
      | D/V | Debt's share of assets | 40% | Major |
      | E/V | Equity's share of assets | 60% | Major |
    # The structural values are defaults, because step 2.9.4(b) lets the IMO depart from them.
    # No formula reads the asset beta, so it is not a quantity.
    defines:
      INFLATION: {label: expected inflation, symbol: i, unit: "%"}
      REAL_RISK_FREE_RATE:
        label: real risk-free rate
        symbol: R_fr
        unit: "%"
        formula: (1 + RISK_FREE_RATE) / (1 + INFLATION) - 1
      MRP: {label: market risk premium, symbol: MRP, unit: "%", default: 6.00%}
      EQUITY_BETA: {label: equity beta, symbol: β_e, default: 0.83}
      DRP: {label: debt risk premium, symbol: DRP, unit: "%"}
      TAX_RATE: {label: company tax rate, symbol: t, unit: "%", min: 0, max: 100}
      GAMMA: {label: value of franking credits, symbol: γ, default: 0.5, min: 0, max: 1}
      DEBT_SHARE: {label: share of debt, symbol: D/V, unit: "%", default: 40%, min: 0, max: 100}
      EQUITY_SHARE: {label: share of equity, symbol: E/V, unit: "%", formula: 1 - DEBT_SHARE}

  - id: "2.10"
    heading: Determining the price
  - id: "2.10.1"
    text: |
      The Maximum Reserve Capacity Price is the fixed O&M cost from step 2.5, plus the annualised
      capital cost divided by the summer output CAP ÷ SDF from step 2.3.1(c).

      The capital cost is annualised over 15 years at the WACC from step 2.9. It is:

      CAPCOST = (PC × (1 + M) × CAP + TC + FFC + LC) × (1 + WACC) ^ 2

      PC comes from step 2.3, M from step 2.8, TC (in dollars) from step 2.4, FFC from step 2.6
      and LC from step 2.7.
    defines:
      CAPCOST:
        label: capital cost
        symbol: CAPCOST
        unit: AUD
        formula: (PC * (1 + M) * CAP + TC + FFC + LC) * (1 + WACC) ^ (CARRY_PERIOD / 1 year)
      TERM: {label: term of finance, value: 15 year}
      ANNUALISED_CAPCOST:
        label: annualised capital cost
        symbol: ANNUALISED_CAPCOST
        unit: AUD/year
        formula: annuity(CAPCOST, WACC, TERM)
      MRCP:
        label: Maximum Reserve Capacity Price
        symbol: MRCP
        unit: AUD/MW/year
        formula: ANNUALISED_FIXED_OM + ANNUALISED_CAPCOST / (CAP / SDF)
        round: 100
        source: The draft reports round the price to the nearest $100
  - id: "2.10.2"
    text: >-
      The IMO publishes its working for the new price in a draft report, and consults on it under
      clause 4.16.6 of the Market Rules. The report explains any new value for a component of the
      WACC.
  - id: "2.10.3"
    text: The consultants' reports go on the Market Web Site with the draft.
  - id: "2.10.4"
    text: >-
      Having weighed the submissions, the IMO sends a final price and its report to the Economic
      Regulation Authority (ERA), to be approved as clause 2.26.1 of the Market Rules provides.
  - id: "2.10.5"
    text: >-
      After the ERA approves the price, updated or not, the IMO makes the final report and the
      submissions public under clause 4.16.7 of the Market Rules.
  - id: "2.10.6"
    text: >-
      The price appears in the Request for Expressions of Interest, whose deadline is set by clause
      4.1.4 of the Market Rules.

  - id: "2.11"
    heading: Major Review
  - id: "2.11.1"
    text: >-
      No more than five years may pass between the Major Reviews of this procedure that the IMO
      holds under clause 4.16.9 of the Market Rules. Each looks at the basis of the price, the shape
      of its calculation, and how every part is estimated.
  - id: "2.11.2"
    text: |
      If a company that the last Major Review used for comparison has gone or greatly changed, the
      IMO may pick a new set for its yearly review of the WACC. Each must:

      - (a) generate power, or transmit or distribute energy;
      - (b) be worth over $200 million on the market; and
      - (c) have a Bloomberg listing.

  - id: Annex A
    heading: Parts of the price (not in the official procedure)
    text: >-
      The price above the fixed O&M cost is shared among the plant, its connection, its fuel and its
      land, in proportion to what each costs
      in total.
    defines:
      CAPITAL_PART:
        label: capital's part of the price
        unit: AUD/MW/year
        formula: unrounded(MRCP) - ANNUALISED_FIXED_OM
      OUTLAY:
        label: capital cost before any return
        unit: AUD
        formula: CAPCOST / (1 + WACC) ^ (CARRY_PERIOD / 1 year)
      STATION_PART:
        label: power station's part of the price
        unit: AUD/MW/year
        formula: CAPITAL_PART - TRANSMISSION_PART - FUEL_PART - LAND_PART
      TRANSMISSION_PART:
        label: transmission's part of the price
        unit: AUD/MW/year
        formula: CAPITAL_PART * TC / OUTLAY
      FUEL_PART: {label: fuel's part of the price, unit: AUD/MW/year, formula: CAPITAL_PART * FFC / OUTLAY}
      LAND_PART: {label: land's part of the price, unit: AUD/MW/year, formula: CAPITAL_PART * LC / OUTLAY}
  - id: Annex B
    heading: Past prices (not in the official procedure)
    text: >-
      A past year's maximum price is the sum of its parts, to the nearest $100. With no auction, the
      Reserve Capacity Price is 85% of that, spread over any capacity in excess of need.
    defines:
      PAST_YEARS:
        label: parts of past prices
        key: capacity_year
        columns:
          capacity_year: text
          station: AUD/MW/year
          transmission: AUD/MW/year
          fixed_om: AUD/MW/year
          fuel: AUD/MW/year
          land: AUD/MW/year
          excess: "%"
      PAST_MRCP:
        label: maximum price in each past year
        unit: AUD/MW/year
        formula: PAST_YEARS.station + PAST_YEARS.transmission + PAST_YEARS.fixed_om + PAST_YEARS.fuel + PAST_YEARS.land
        round: 100
      ADMINISTERED_SHARE:
        label: share of the maximum paid with no auction
        value: 85%
        assumed: No source states the rule. This share and formula fit all five published prices.
      RESERVE_CAPACITY_PRICE:
        label: Reserve Capacity Price
        unit: AUD/MW/year
        formula: ADMINISTERED_SHARE * PAST_MRCP / (1 + PAST_YEARS.excess)
  - id: Annex C
    heading: Movements between reviews (not in the official procedure)
    text: A report compares each figure with its earlier value, as an amount and as a percentage.
    defines:
      COMPARED:
        label: figures from two reviews
        key: figure
        columns: {figure: text, earlier: number, later: number}
      MOVEMENT: {label: movement in each figure, formula: COMPARED.later - COMPARED.earlier}
      RELATIVE_MOVEMENT: {label: percentage movement in each figure, unit: "%", formula: MOVEMENT / COMPARED.earlier}
