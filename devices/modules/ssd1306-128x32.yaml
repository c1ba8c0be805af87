# yaml-language-server: $schema=../schema.json
format: 1
extends: ssd1306-128x64
name: SSD1306 128x32
summary: The common 0.91 inch OLED module, with 128 by 32 dots, on I2C or SPI.
dots: 128x32
sources:
  - For the COM pins and the way up, u8g2, Adafruit_SSD1306, luma.oled and the `ssd1306` crate.
assumptions:
  - >-
    Many vendors make this module. The pinout is that of the seven-pin 128x64 board, and the usual I2C
    board has only the first four, so compare it with yours.
  - The board has no panel supply of its own, so it stays dark without the charge pump.
  - The colours are a guess at the white variant.
