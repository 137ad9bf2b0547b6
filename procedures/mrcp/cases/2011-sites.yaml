format: 1
title: The 2011 draft determination, choosing among assumed locations
source: "Draft Report: Maximum Reserve Capacity Price Review for the 2013/14 Reserve Capacity Year"
extends: 2011-draft
under: mrcp@4
inputs:
  TC: null
  LC: null
  SITES:
    assumed: >-
      Only Kemerton's row was published. The others are made up, so that the cheapest land and the
      cheapest connection lie elsewhere and Kemerton is still cheapest overall.
    value: |
      site,dedicated,shared,easement,land
      Collie,9182000,44000000,2000000,600000
      Kemerton,9182000,36295000,3607000,772904
      Pinjar,9182000,36000000,3500000,2400000
      Kwinana,9182000,33000000,12000000,7500000
      Geraldton,9182000,90000000,1800000,900000
      Eneabba,9182000,70000000,400000,200000
      Kalgoorlie,9182000,150000000,3000000,1500000
