format: 1
controller: parts/lamps.yaml
dots: 8x16
interfaces: [i2c]
