title: Five made-up properties
inputs:
  PROPERTIES: {file: sample.csv}
  CONNECTIONS: {value: 80000, assumed: The last count is three years old.}
