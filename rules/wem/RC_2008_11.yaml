format: 1
version: RC_2008_11
amends: "2006"
effective: 2008-08-01 08:00
source: "Final Rule Change Report: Maximum Reserve Capacity Price (RC_2008_11), 8 July 2008"
fidelity: summary
uses: [mrcp]
notes:
  - >-
    RC_2008_11 repealed the method on 1 August 2008, but the procedure that replaced it began on
    13 October 2008. No method was in force in between.
change:
  id: RC_2008_11
  title: Maximum Reserve Capacity Price
  proposer: Independent Market Operator
  process: standard
  summary: >-
    Moves the method for the price out of the Market Rules and into a Market Procedure, which is
    quicker to keep in line with costs and is reviewed at least every five years. It also drops the
    k-factor, changes the indexation of long term special prices to match, and narrows what the
    Economic Regulation Authority weighs in approving a price. The proposal came from an industry
    advisory group, which also wanted land costs counted, a defined connection scenario, yearly
    plant costings and a review of the WACC. Its urgency was medium.
  dates:
    Put to the Market Advisory Committee: 2008-02-13
    Proposal submitted: 2008-02-28
    Notice published: 2008-02-29
    Discussed by the Market Advisory Committee: 2008-03-12
    Final report: 2008-07-08
    Commencement: 2008-08-01 08:00
  periods:
    - {name: First submission period, opens: 2008-02-29, closes: 2008-04-11}
    - {name: Second submission period, opens: 2008-05-13, closes: 2008-06-10}
  submissions:
    - by: Market Advisory Committee
      period: First submission period
      position: supports
      summary: >-
        Advice rather than a written submission. It backed a formal proposal in February, and every
        member backed the change in March.
    - by: Economic Regulation Authority
      period: First submission period
      position: supports
      summary: >-
        Much of the detail still waits on the procedure. The Authority wants a direct part in working
        out how connection costs are allocated, and warns that a change to Western Power's approved
        capital base falls under the Access Code and would come in later access arrangements.
    - by: Landfill Gas & Power Pty Ltd
      period: First submission period
      position: supports
      summary: A price that follows costs promptly gives investors confidence, and so brings in competitors.
  assessment:
    - objective: (a) Efficient, safe and reliable supply
      effect: better addressed
      reason: A method that is easier to adjust can keep the price efficient as costs move.
    - objective: (b) Competition and efficient entry
      effect: better addressed
      reason: Clear principles and a timely, cost-based price reassure investors who might enter.
    - {objective: (c) No discrimination between technologies, effect: consistent}
    - {objective: (d) Least long-term cost to customers, effect: consistent}
    - {objective: (e) Managing how much electricity is used and when, effect: consistent}
  cost: None was found, and the IMO's market systems need no change.
  decision: >-
    Accepted as in the draft report, which had reworded clause 4.16.3 for clarity. Nobody objected,
    no forum or workshop was held, and the second period brought no submissions.
amendments:
  - amend: "2.26.1"
    text: |
      When the Independent Market Operator (IMO) puts forward a new Maximum Reserve Capacity Price
      (clause 4.16) or new Energy Price Limits (clause 6.20), it falls to the Economic Regulation
      Authority to:

      - (a) go over the IMO's report and every submission behind it;
      - (b) decide whether to approve each value;
      - (c) in deciding, ask only:
        - i. whether the value fairly applies the method and principles of clause 4.16 or clause
          6.20; and
        - ii. whether the IMO consulted the public adequately; and
      - (d) tell the IMO its decision.
  - amend: "2.26.3"
    replace:
      - {old: Appendix 4, new: the clause 4.16.3 Market Procedure}
  - amend: "2.26.4"
    text: The Economic Regulation Authority reports to the Minister on each clause 2.26.3 review.
  - amend: "4.1.19"
    replace:
      - old: Once the day of the Reserve Capacity Auction has passed and a Business Day has come, the IMO
        new: The IMO
  - amend: "4.16.3"
    text: |
      The IMO must write its method and process for the price into a Market Procedure, and:

      - (a) that procedure binds the IMO and Market Participants in any review, and in consultation
        under it or under clause 4.16.6; and
      - (b) by that procedure and clause 4.16, the IMO must review the Maximum Reserve Capacity Price
        every year, on the timetable of clause 4.1.19.
  - repeal: "4.16.4"
  - amend: "4.16.5"
    text: The IMO must work out its proposed price by the method in the clause 4.16.3 Market Procedure.
  - amend: "4.16.7"
    replace:
      - {old: sends, new: publishes}
      - {old: to the Economic Regulation Authority to be approved, new: on the Market Web Site}
  - amend: "4.16.8"
    text: >-
      A proposed price takes effect at the time named in the IMO's notice, once that notice is on the
      Market Web Site.
  - insert: "4.16.9"
    after: "4.16.8"
    heading: Review of the procedure
    text: >-
      No more than five years may pass between the IMO's reviews of the clause 4.16.3 Market
      Procedure. It must consult the public on what each review finds.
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
  - repeal: Appendix 4
