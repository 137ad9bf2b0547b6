format: 1
title: Four generators, with Gen 4 kept on at its minimum
under: margin-values@2014-15
extends: constrained-off
inputs:
  UNITS:
    assumed: >-
      The example in section 2.2 gives all four units one owner, and Gen 4 a minimum above the
      reserve, but has no numbers. These are made up.
    value: |
      unit,owned_by_provider,holds_reserve,capacity,minimum,marginal_cost,no_load_cost,start_cost
      Gen 1,yes,no,220,100,20,600,0
      Gen 2,yes,yes,150,50,35,900,0
      Gen 3,yes,no,100,30,50,500,0
      Gen 4,yes,no,120,70,90,400,300
