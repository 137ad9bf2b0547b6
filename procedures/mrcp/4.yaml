format: 1
version: "4"
amends: "3"
effective: 2010-10-11
source: "The version history in Market Procedure: Maximum Reserve Capacity Price, version 5"
fidelity: reconstructed
change:
  id: PC_2010_04
  summary: Only the date and number of this change are known, so no amendment is recorded.
amendments: []
