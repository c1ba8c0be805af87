# yaml-language-server: $schema=../schema.json
format: 1
extends: ssd1306-128x64
name: SSD1306 72x40
summary: The 0.42 inch OLED module, with 72 by 40 dots, on I2C or SPI.
dots: 72x40
pinout: ~
overrides:
  graphics:
    enter:
      - internal_iref_setting: {internal_iref: 1, higher_iref: 1}
sources:
  - For the first column, the COM pins, the way up and the internal current reference, u8g2 and the `ssd1306` crate.
assumptions:
  - Many vendors sell this glass, often on a microcontroller's board, so no pinout is given.
  - The board has no panel supply of its own, so it stays dark without the charge pump.
  - The colours are a guess at the white variant.
