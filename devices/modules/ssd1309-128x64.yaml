# yaml-language-server: $schema=../schema.json
format: 1
extends: ssd1306-128x64
name: SSD1309 128x64
summary: The common 2.42 inch OLED module, with 128 by 64 dots, on I2C or SPI.
controller: ssd1309
sources:
  - For the first column and the way up, u8g2's NONAME0, luma.oled and the `ssd1309` crate.
assumptions:
  - >-
    Many vendors make this module. The pinout is the usual one of the seven-pin board, on which
    resistors choose the bus, so compare it with yours.
  - The board makes the panel's voltage whenever it has power.
  - The colours are a guess at the white variant.
