format: 1
# Three-wire SPI as in section 8.1.4 of the SSD1306's datasheet, on the clock of an I2C port with no Co.
controller: ssd1306
dots: 32x16
interfaces: [i2c, spi]
overrides:
  buses:
    i2c: {control: 1 RS xxxxxx}
    spi: {pins: {clock: SCL, rs: ~}, word: "RS D[7:0]"}
