format: 1
# I2C with no control byte, and SPI with the lowest bit first and a select that is active high.
controller: rw1063
characters: 8x2
interfaces: [i2c, spi]
overrides:
  buses:
    i2c: {control: ~, max_clock: 100 kHz}
    spi: {select_active: high, word: "D[0:7]"}
