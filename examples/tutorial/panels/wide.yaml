format: 1
name: Wide panel
summary: A 1.9 inch IPS module, with 170 by 320 pixels.
controller: st7789
dots: 170x320
interfaces: [spi]
settings:
  first_column: 35
  inverted: 1
sources:
  - For the offset and the inversion, TFT_eSPI and Adafruit's library.
