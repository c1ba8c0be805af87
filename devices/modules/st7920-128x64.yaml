# yaml-language-server: $schema=../schema.json
format: 1
name: ST7920 128x64
summary: The common 12864B board, which shows 16x4 characters over 128 by 64 dots, on SPI or a parallel bus.
controller: st7920
dots: 128x64
characters: 16x4
cell: 8x16
interfaces: [spi, parallel8, parallel4]

sources:
  - The QC12864B user manual, for the pinout, the dimensions and the addresses of the two halves.
assumptions:
  - Many vendors make this board. Compare the pinout with yours, and see whether a jumper already ties PSB.
  - The colours are an impression of the blue variant.

overrides:
  pins: {reset: {name: RST}}

pinout: {1: VSS, 2: VDD, 3: V0, 4: RS/CS, 5: RW/SID, 6: E/SCLK, 7: DB0, 8: DB1, 9: DB2, 10: DB3,
         11: DB4, 12: DB5, 13: DB6, 14: DB7, 15: PSB, 16: NC, 17: RST, 18: VEE, 19: A, 20: K}

electrical:
  - {item: "Logic supply, VDD", typical: 5 V}

look:
  outline: 93 x 70 x 12 mm
  view_area: 72 x 40 mm
  active_area: 66.52 x 33.24 mm
  dot_size: 0.48 x 0.48 mm
  dot_pitch: 0.52 x 0.52 mm
  colours: {background: "#1B3FD0", off: "#2248D8", on: "#E8F0FF"}
