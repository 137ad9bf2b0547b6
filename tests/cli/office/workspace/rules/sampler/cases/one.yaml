format: 1
inputs:
  X: 3
  SHARE: 6.5%
  MASS: 1250
  WORD: Pear
  FLAG: false
  DAY: 2020-01-31
  CROPS:
    - [pear, East, 4, 11, true]
    - [Pear, east, 2, 9.5, false]
    - [plum, East, 4, null, false]
    - ["007", West, 0.5, 30, true]
    - [quince, West, 7, 2.25, false]
