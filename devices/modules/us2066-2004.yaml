# yaml-language-server: $schema=../schema.json
format: 1
name: US2066-2004
summary: A 20x4 character OLED with the US2066, such as Newhaven's NHD-0420CW.
controller: us2066
font: us2066-a
characters: 20x4
interfaces: [i2c, spi, parallel8]

sources:
  - The settings are those of Newhaven's NHD_US2066 library.
  - The pinout is from Andy4495's NewhavenOLED library, which gives it for SPI on the modules with two rows.
assumptions:
  - Newhaven's datasheet was not read. Pins 4 to 6 and 10 to 14 are taken to be in the usual order, so compare them with yours.
  - The colours are an impression of a yellow panel.

# For four data lines, extend this file with `interfaces: [parallel4]` and `settings: {four_bit: 1}`.
settings: {rom: 0, upright_segments: 0, phase_lengths: 0xF1, deselect_level: 4}

pinout:
  1: VSS
  2: VDD
  3: REGVDD
  4: {name: D/C, doc: "On I2C, low for 0x3C and high for 0x3D. Low on SPI."}
  5: {name: R/W, doc: Low on I2C and SPI}
  6: {name: E, doc: Low on I2C and SPI}
  7: D0/SCL/SCLK
  8: D1/SDA/SID
  9: {name: D2/SOD, doc: Tied to D1 on I2C}
  10: D3
  11: D4
  12: D5
  13: D6
  14: D7
  15: {name: CS, doc: Low on I2C}
  16: RES
  17: BS0
  18: BS1
  19: BS2
  20: VSS

look:
  colours: {background: "#080704", off: "#12100A", on: "#FFD83A"}
