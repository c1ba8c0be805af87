# yaml-language-server: $schema=../schema.json
format: 1
name: SH1106 128x64
summary: The common 1.3 inch OLED module, with 128 by 64 dots, on I2C or SPI.
controller: sh1106
dots: 128x64
interfaces: [i2c, spi]
settings: {rotated: 1}
pinout:
  1: GND
  2: VCC
  3: {name: SCL, doc: "The clock, often marked CLK or SCK."}
  4: {name: SI/SDA, doc: "The data, often marked MOSI."}
  5: {name: RES, doc: "Reset, active low."}
  6: {name: A0, doc: "Often marked DC. On SPI, high for data. On I2C, the lowest bit of the address."}
  7: {name: CS, doc: "Chip select, active low."}
look:
  colours: {background: "#000000", off: "#0B0D10", on: "#E8F4FF"}
sources:
  - For the first column and the way up, u8g2, Adafruit_SH110x, luma.oled and the `sh1106` crate.
assumptions:
  - >-
    Many vendors make this module. The pinout is the usual one of the seven-pin board. The I2C board
    has only the first four, and some swap GND and VCC, so compare it with yours.
  - "The glass starts at column 2. The `sh1106` crate also knows glass that needs `first_column: 0`."
  - The board has no panel supply of its own, so it stays dark without the charge pump.
  - The colours are a guess at the white variant.
