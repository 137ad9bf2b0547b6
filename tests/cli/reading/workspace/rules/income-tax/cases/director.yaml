title: A director on €200,000
inputs:
  GROSS: 200000
