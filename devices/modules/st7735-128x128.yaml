# yaml-language-server: $schema=../schema.json
format: 1
name: ST7735 128x128
summary: The 1.44 inch module with a green tab, with 128 by 128 pixels, on SPI.
controller: st7735s
dots: 128x128
interfaces: [spi]
settings: {ram_width: 132, ram_height: 132, first_column: 2, first_row: 1, bgr: 1}
sources:
  - For the offset, the inversion and the order of the colours, TFT_eSPI and Adafruit's library.
assumptions:
  - Many vendors make this module, with connectors of their own, so no pinout is given.
  - Upright is with no bit of MADCTL set, as in mipidsi. Adafruit's library and TFT_eSPI are the other way up.
  - The size of RAM is inferred from the first row, which is 1 this way up and 3 the other way.
  - "The kind that TFT_eSPI calls GREENTAB128 takes `settings: {ram_width: 128, ram_height: 160, first_column: 0, first_row: 0}`."
