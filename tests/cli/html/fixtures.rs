//! Workspaces for pages and sites.

use crate::support::Folder;

/// Text that would run a script in an element or in an attribute.
pub const MARKUP: &str = "\"><script>alert(1)</script><img src=x onerror=alert(1)>";

const FEES_1: &str = "
format: 1
version: 1
title: Fees Code
effective: 2020-01-01
outputs: [BILL]
clauses:
  - id: 1.1
    heading: Usage
    text: The rate is 20 cents for each kilowatt hour.
    defines:
      RATE: {label: rate, symbol: r_day, value: 0.20 EUR/kWh}
      USE: {label: energy used, unit: kWh}
      CHARGE: {label: usage charge, unit: EUR, formula: RATE * USE}
  - id: 1.2
    text: A bill is sent each month, and shows the CHARGE under clause 1.1.
  - id: Schedule 1
    text: A fee is added to the usage charge.
    defines:
      FEE: {label: fee, value: 10 EUR}
      BILL: {label: bill, unit: EUR, formula: CHARGE + FEE}
";

const FEES_2: &str = "
format: 1
version: 2
effective: 2021-01-01
amends: 1
change: {id: FC_7, title: A higher rate, proposer: The network}
amendments:
  - amend: 1.1
    replace: [{old: 20 cents, new: 25 cents}]
    defines:
      RATE: {label: rate, symbol: r_day, value: 0.25 EUR/kWh}
  - renumber: 1.2
    to: 1.3
";

const HALVED: &str = "
format: 1
version: halved
status: rejected
amends: 2
amendments:
  - amend: 1.1
    defines:
      CHARGE: {label: usage charge, unit: EUR, formula: RATE * USE / 2}
";

const HOME: &str = "format: 1\nunder: fees@1\ninputs: {USE: 100}\npublished: {BILL: 30}\n";

pub fn fees() -> Folder {
    Folder::with(&[
        ("rules/fees/1.yaml", FEES_1),
        ("rules/fees/2.yaml", FEES_2),
        ("rules/fees/halved.yaml", HALVED),
        ("rules/fees/cases/home.yaml", HOME),
    ])
}

const ODD_1: &str = "
format: 1
version: 1
title: 'MARKUP'
source: 'MARKUP'
effective: 2020-01-01
outputs: [TOTAL, WORD]
clauses:
  - id: 'MARKUP'
    heading: 'MARKUP'
    text: |
      Pay 1 unit. MARKUP {{ x }} [here](javascript:alert(1)) ![picture](picture.png) [gone](#gone)

      | MARKUP | b | c |
      |---|---|---|
      | MARKUP | </table> | =1+1 |
    defines:
      PART: {label: 'MARKUP', symbol: 'MARKUP', value: 1, assumed: 'MARKUP'}
  - id: ../../up
    text: </style></title><!--
    defines:
      WORD: {unit: text, label: </svg></math>}
      TOTAL: {label: 'MARKUP', formula: 'if WORD == \"<script>\" then 0 else PART * 2'}
";

const ODD_2: &str = "
format: 1
version: 2
effective: 2021-01-01
amends: 1
change: {id: 'MARKUP', title: 'MARKUP', proposer: 'MARKUP', summary: 'MARKUP'}
amendments:
  - amend: 'MARKUP'
    replace: [{old: 1 unit, new: 2 units}]
    defines:
      PART: {label: 'MARKUP', symbol: 'MARKUP', value: 2}
";

/// Every id, label and value that can hold [`MARKUP`] does.
pub fn hostile() -> Folder {
    let case = "format: 1\ntitle: 'MARKUP'\ninputs: {WORD: 'MARKUP'}\n";
    let folder = Folder::with(&[]);
    for (name, text) in [("1", ODD_1), ("2", ODD_2), ("cases/c", case)] {
        folder.write(
            &format!("rules/odd/{name}.yaml"),
            text.replace("MARKUP", MARKUP),
        );
    }
    folder
}
