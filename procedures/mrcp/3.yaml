format: 1
version: "3"
amends: "2"
effective: 2010-04-01
source: "The version history in Market Procedure: Maximum Reserve Capacity Price, version 5"
fidelity: reconstructed
change:
  id: PC_2009_12
  summary: Only the date and number of this change are known, so no amendment is recorded.
amendments: []
