# yaml-language-server: $schema=../schema.json
format: 1
name: SSD1327 128x128
summary: The square 1.5 inch OLED module, with 128 by 128 dots of 16 greys, on I2C or SPI.
controller: ssd1327
dots: 128x128
interfaces: [i2c, spi]
settings: {mirrored_x: 1, mirrored_y: 1}
sources:
  - For the way up and the split of the rows, u8g2, Adafruit's library and the `ssd1327` crate, which send the remap 51h.
assumptions:
  - Many vendors make this module, with connectors of their own, so no pinout is given.
  - Glass that is mounted the other way up needs both settings at 0, which gives u8g2's flipped remap, 42h.
  - The board makes the panel's voltage whenever it has power.
