# yaml-language-server: $schema=../schema.json
format: 1
name: GC9A01 240x240
summary: The round 1.28 inch IPS module, 240 pixels across, on SPI.
controller: gc9a01
dots: 240x240
shape: round
interfaces: [spi]
settings: {mirrored_x: 1, bgr: 1, inverted: 1}
sources:
  - For the mirroring, the inversion and the order of the colours, TFT_eSPI and Adafruit's library.
assumptions:
  - Many vendors make this module, with connectors of their own, so no pinout is given.
  - Drivers undo the mirroring with MX, as Adafruit's library does. TFT_eSPI sets SS, which gives the same picture.
  - "gc9a01-rs sets neither, so its picture is drawn mirrored. Glass on which it is upright may need `mirrored_x: 0`."
