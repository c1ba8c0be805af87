# yaml-language-server: $schema=../schema.json
format: 1
extends: st7789-240x240
name: ST7789 240x320
summary: The 2 inch IPS module, with 240 by 320 pixels, on SPI or on eight lines.
dots: 240x320
assumptions:
  - Many vendors make this module, with connectors of their own, so no pinout is given.
  - Upright is with no bit of MADCTL set, as in TFT_eSPI and mipidsi. Adafruit's library is the other way up.
  - "The glass needs inversion, as most libraries have it. Some does not, and takes `inverted: 0`."
  - "The order is RGB, as in Adafruit's library and LovyanGFX. TFT_eSPI's default is the other, `bgr: 1`."
