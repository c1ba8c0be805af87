# yaml-language-server: $schema=../schema.json
format: 1
name: ST7735 80x160
summary: The 0.96 inch module whose glass needs inversion, with 80 by 160 pixels, on SPI.
controller: st7735s
dots: 80x160
interfaces: [spi]
settings: {ram_width: 132, ram_height: 162, first_column: 26, first_row: 1, inverted: 1, bgr: 1}
sources:
  - For the offset, the inversion and the order of the colours, TFT_eSPI, Adafruit's library and LovyanGFX.
assumptions:
  - Many vendors make this module, with connectors of their own, so no pinout is given.
  - Upright is with no bit of MADCTL set, as in mipidsi. Adafruit's library and TFT_eSPI are the other way up.
  - The size of RAM is inferred from the offset, with the glass in its middle.
  - "A second kind takes `settings: {ram_width: 128, ram_height: 160, first_column: 24, first_row: 0, inverted: 0, bgr: 0}`."
  - "That kind's order is RGB in Adafruit's library. TFT_eSPI has the other, `bgr: 1`."
