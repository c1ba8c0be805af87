# yaml-language-server: $schema=../schema.json
format: 1
name: UC1701 128x64
summary: The Mini 12864 board of many 3D printers, with 128 by 64 dots on SPI.
controller: uc1701
dots: 128x64
interfaces: [spi]

sources:
  - u8g2's driver for the Mini 12864, for the directions, the bias and the contrast. Klipper's agrees, but for one step of contrast.
assumptions:
  - Many vendors make this board, each with its own connectors, so no pinout is given.
  - >-
    luma.lcd holds the same glass the other way up. For that, set `reverse_columns` to 1,
    `reverse_rows` to 0 and `first_column` to 4.
  - The best contrast differs from glass to glass. Use `set_contrast` if the picture is faint or black.
  - The colours are an impression of a white backlight.

settings: {reverse_rows: 1, regulator_ratio: 3, initial_contrast: 0x27}

look:
  colours: {background: "#DDE3DC", off: "#D4DAD3", on: "#1C2026"}
