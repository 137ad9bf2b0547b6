format: 1
units:
  trip: base
  carnet: 10 trip
