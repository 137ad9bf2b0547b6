format: 1
version: "3"
effective: 2021-07-01T08:00
until: 2030-01-01
amends: "2.10"
change:
  id: FC_1
  title: A deeper discount
  proposer: The operator
  process: standard
  summary: Regular passengers pay less.
  dates: {proposed: 2021-01-04, decided: 2021-05-03}
  periods: [{name: first, opens: 2021-01-11, closes: 2021-02-12}]
  submissions: [{by: A passengers' group, period: first, position: supports, summary: It is overdue.}]
  assessment: [{objective: Affordable travel, effect: promotes, reason: Fares fall.}]
  cost: None.
  decision: Accepted.
amendments:
  - amend: "1.1"
    replace: [{old: 10%, new: 25%}]
    defines:
      DISCOUNT: {value: 25%}
  - repeal: "1.3"
  - renumber: "1.5"
    to: "2.1"
  - insert: "2.2"
    after: "2.1"
    text: Lost property is kept for a month.
