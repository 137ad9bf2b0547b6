format: 1
title: A made-up trading day, with negative prices at peak and off-peak
under: margin-values@2014-15
inputs:
  INTERVALS:
    file: made-up-day.csv
    assumed: The review prints no interval prices. These are made up.
