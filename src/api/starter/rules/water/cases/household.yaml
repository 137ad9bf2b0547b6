# yaml-language-server: $schema=../../../.schemas/case.json
format: 1
title: A household of four
under: water@1
inputs:
  USAGE:
    value: 260 kL/year
    range: [180, 340]
    assumed: A made-up figure for a house with a garden.
published:
  BILL: 796.00
