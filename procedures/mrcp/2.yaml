format: 1
version: "2"
amends: "1"
effective: 2008-12-04
source: "The version history in Market Procedure: Maximum Reserve Capacity Price, version 5"
fidelity: reconstructed
change:
  id: PC_2008_14
  summary: Only the date and number of this change are known, so no amendment is recorded.
amendments: []
