format: 1
controller: parts/lamps.yaml
dots: 8x8
interfaces: [i2c]
overrides:
  instructions:
    dim: {fields: {duty: null, level: {symbol: P}}}
