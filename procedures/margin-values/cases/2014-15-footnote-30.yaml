format: 1
title: The Goldfields tariff as the 2014/15 review's footnote works it
source: 2014/15 Margin Peak and Margin Off-Peak Review, footnote 30
under: margin-values@2014-15
extends: 2014-15
inputs:
  GGP_TOLL: 0.371
  GGP_CAPACITY_RATE: 0.00257
  GGP_COMMODITY_RATE: 0.000965
published:
  GGP_TARIFF:
    value: 5.29
    known: It follows from the rates in section A.2.1, and not from the footnote's lower ones.
  GGP_PART_LOAD_TARIFF:
    value: 6.61
    known: It follows from the rates in section A.2.1, and not from the footnote's lower ones.
