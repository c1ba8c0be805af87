# yaml-language-server: $schema=../schema.json
format: 1
name: ST7567 128x64
summary: The common chip-on-glass LCD with 128 by 64 dots and an ST7567, on SPI or I2C.
controller: st7567
dots: 128x64
interfaces: [spi, i2c]

sources:
  - The `st7567s` crate, for the directions, the bias, the contrast and the I2C address.
assumptions:
  - Many vendors mount this glass, each with its own order of pins, so no pinout is given.
  - >-
    The picture is upright with A0h and C8h from column 0, as the `st7567` and `st7567s` crates have
    it. luma.lcd and u8g2's JLX12864 hold the same glass the other way up. For that, set
    `reverse_columns` to 1, `reverse_rows` to 0 and `first_column` to 4.
  - >-
    The best bias and contrast differ from glass to glass. Use `set_contrast`, `set_contrast_range`
    and `set_bias` if the picture is faint or black.
  - The colours are an impression of a white backlight.

settings: {reverse_rows: 1, regulator_ratio: 4, initial_contrast: 40}

jumpers: [{address: 0x3F, default: true}, {address: 0x3C}, {address: 0x3D}, {address: 0x3E}]

look:
  colours: {background: "#DDE3DC", off: "#D4DAD3", on: "#1C2026"}
