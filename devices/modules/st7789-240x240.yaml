# yaml-language-server: $schema=../schema.json
format: 1
name: ST7789 240x240
summary: The square 1.3 and 1.54 inch IPS modules, with 240 by 240 pixels, on SPI with or without a chip select, or on eight lines.
controller: st7789
dots: 240x240
interfaces: [spi, parallel8]
settings: {inverted: 1}
sources:
  - For the offset, the inversion and the order of the colours, TFT_eSPI, Adafruit's library and LovyanGFX.
assumptions:
  - Many vendors make this module, with connectors of their own, so no pinout is given.
  - Upright is with no bit of MADCTL set, as in TFT_eSPI and mipidsi. Adafruit's library is the other way up.
