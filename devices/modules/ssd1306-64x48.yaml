# yaml-language-server: $schema=../schema.json
format: 1
extends: ssd1306-128x64
name: SSD1306 64x48
summary: The 0.66 inch OLED module, with 64 by 48 dots, on I2C or SPI.
dots: 64x48
pinout: ~
sources:
  - For the first column, the COM pins and the way up, u8g2, luma.oled and the `ssd1306` crate.
assumptions:
  - Many vendors sell this glass, on shields and on boards with different pins, so no pinout is given.
  - The board has no panel supply of its own, so it stays dark without the charge pump.
  - The colours are a guess at the white variant.
