# yaml-language-server: $schema=../schema.json
format: 1
name: ST7735 128x160
summary: The 1.8 inch module with a red tab, with 128 by 160 pixels, on SPI.
controller: st7735s
dots: 128x160
interfaces: [spi]
settings: {ram_width: 128, ram_height: 160, bgr: 1}
sources:
  - For each tab's offset, inversion and order of the colours, TFT_eSPI and Adafruit's library.
assumptions:
  - Many vendors make this module, with connectors of their own, so no pinout is given.
  - Upright is with no bit of MADCTL set, as in mipidsi. Adafruit's library and TFT_eSPI are the other way up.
  - The size of RAM is inferred from the offset, with the glass in its middle.
  - The colour of the tab on the glass's film does not always tell the kind. If edges or colours are wrong, try another.
  - "A green tab takes `settings: {ram_width: 132, ram_height: 162, first_column: 2, first_row: 1}`."
  - "TFT_eSPI's second green tab takes `settings: {ram_width: 132, ram_height: 162, first_column: 2, first_row: 1, bgr: 0}`."
  - "A black tab takes `settings: {bgr: 0}`."
