# yaml-language-server: $schema=../schema.json
format: 1
name: ILI9341 240x320
summary: The 2.2 to 3.2 inch modules, with 240 by 320 pixels, on SPI or on eight lines.
controller: ili9341
dots: 240x320
interfaces: [spi, parallel8]
settings: {mirrored_x: 1, bgr: 1}
sources:
  - For the mirroring, the inversion and the order of the colours, TFT_eSPI and Adafruit's library.
assumptions:
  - Many vendors make this module, with connectors of their own, so no pinout is given.
