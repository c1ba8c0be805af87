# yaml-language-server: $schema=../schema.json
format: 1
name: SSD1322 256x64
summary: The wide OLED module, with 256 by 64 dots of 16 greys, on SPI or on eight lines.
controller: ssd1322
dots: 256x64
interfaces: [spi, parallel8]
settings: {mirrored_y: 1}
sources:
  - For the first column, dual COM mode and the external VSL, u8g2, luma.oled and the `ssd1322_di` crate.
assumptions:
  - Many vendors make this module, with connectors of their own, so no pinout is given.
  - >-
    Upright is with the remap 14h, as in luma.oled and the `ssd1322_di` crate. u8g2 is the other way
    up, with 06h, which is `mirrored_x: 1` and `mirrored_y: 0`.
  - "The glass of u8g2's ZJY variant needs `mirrored_x: 1` and `first_column: 96`."
  - The board makes the panel's voltage whenever it has power.
