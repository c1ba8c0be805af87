format: 1
controller: unfinished-chip
dots: 8x8
interfaces: [i2c]
