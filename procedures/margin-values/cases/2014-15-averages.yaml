format: 1
title: The margins that the 2014/15 review's printed averages imply
source: 2014/15 Margin Peak and Margin Off-Peak Review, Table 6-2
under: margin-values@2014-15
extends: 2014-15
inputs:
  MEAN_COST_PEAK: {value: 4.82, override: true}
  MEAN_COST_OFF_PEAK: {value: 4.10, override: true}
  MEAN_PRICE_PEAK: {value: 60.78, override: true}
  MEAN_PRICE_OFF_PEAK: {value: 48.89, override: true}
  MEAN_RESERVE_PEAK: {value: 221.01, override: true}
  MEAN_RESERVE_OFF_PEAK: {value: 200.03, override: true}
published:
  IMPLIED_MARGIN_PEAK: 14%
  IMPLIED_MARGIN_OFF_PEAK: 27%
