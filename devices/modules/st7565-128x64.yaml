# yaml-language-server: $schema=../schema.json
format: 1
name: ST7565 128x64
summary: A chip-on-glass LCD with 128 by 64 dots on SPI, wired as Electronic Assembly's DOGM128-6.
controller: st7565
dots: 128x64
interfaces: [spi]

sources:
  - Electronic Assembly DOGM128-6 datasheet, 10.2009, with its start-up for a single supply and the bottom view.
assumptions:
  - >-
    Other glass needs other settings. In u8g2, Newhaven's C12864 starts at column 4, and the ERC12864
    has its rows reversed, its columns not, and a bias of 1/7.
  - The colours are an impression of the white variant.

settings: {reverse_columns: 1, regulator_ratio: 7, initial_contrast: 0x16}

overrides:
  pins: {reset: {name: RST}}

pinout: {21: V0, 22: V1, 23: V2, 24: V3, 25: V4, 26: VSS, 27: CAP2N, 28: CAP2P, 29: CAP1P, 30: CAP1N,
         31: CAP3P, 32: VOUT, 33: VSS, 34: VDD2, 35: VDD, 36: SI, 37: SCL, 38: A0, 39: RST, 40: CS1B}

electrical:
  - {item: Single supply, min: 3.0 V, max: 3.3 V}

look:
  view_area: 51 x 31 mm
  colours: {background: "#DDE3DC", off: "#D4DAD3", on: "#1C2026"}
