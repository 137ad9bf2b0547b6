format: 1
title: Four generators, with Gen 2 backed off to hold reserve
under: margin-values@2014-15
inputs:
  DEMAND:
    value: 470 MW
    assumed: The example in section 2.1 has no numbers. This demand just fills the three cheapest units.
  UNITS:
    assumed: >-
      The example in section 2.1 says who owns each unit and which holds reserve, but has no
      numbers. These are made up. Only Gen 4 has to be started.
    value: |
      unit,owned_by_provider,holds_reserve,capacity,minimum,marginal_cost,no_load_cost,start_cost
      Gen 1,yes,no,220,100,20,600,0
      Gen 2,yes,yes,150,50,35,900,0
      Gen 3,no,no,100,30,50,500,0
      Gen 4,yes,no,120,10,90,400,300
