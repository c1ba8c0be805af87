# yaml-language-server: $schema=../schema.json
format: 1
name: ST7032-1602
summary: A 16x2 chip-on-glass character LCD for 3.3 V, with its contrast set by instruction.
controller: st7032
characters: 16x2
interfaces: [i2c, spi, parallel4, parallel8]

assumptions:
  - >-
    This stands for a kind of panel, not one vendor's part. A real one has either I2C or the other
    three buses, and no pinout is usual.
  - >-
    OPR1 and OPR2 are taken to be low, which gives eight custom glyphs. So they are on page 57 of the
    ST7032's datasheet, and on Newhaven's NHD-C0216CiZ.
  - >-
    The LCD supply has the contrast of the datasheet's programs and the gain that page 42 recommends,
    which give V0 = 5.0 V from 3.3 V. For 3.0 V, Newhaven's program has `follower_ratio` 5.
  - The booster takes at most 3.5 V. With 5 V on VIN, set `use_booster` to 0 and lower `follower_ratio`.
  - The colours are an impression of a grey panel.

settings: {opr: 0, use_booster: 1, follower_ratio: 4, initial_contrast: 40}

look:
  colours: {background: "#C9D1C8", off: "#BFC7BE", on: "#1B1F24"}
