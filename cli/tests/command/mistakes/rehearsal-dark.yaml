format: 1
controller: parts/lamps.yaml
dots: 8x8
interfaces: [i2c]
overrides:
  start_up: [{dim: {duty: 1}}]
