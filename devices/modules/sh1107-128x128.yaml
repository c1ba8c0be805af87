# yaml-language-server: $schema=../schema.json
format: 1
name: SH1107 128x128
summary: The square OLED module of 1.12 or 1.5 inches, with 128 by 128 dots, on I2C or SPI.
controller: sh1107
dots: 128x128
interfaces: [i2c, spi]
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
  - For the offset and the way up, Adafruit_SH110x, luma.oled, and u8g2's PIMORONI and SEEED variants.
assumptions:
  - >-
    Many vendors make this module. The pinout is the usual one of the seven-pin board. The I2C board
    has only the first four, and some swap GND and VCC, so compare it with yours.
  - >-
    The picture is upright with A0h and C0h, as those libraries send. The `oled_async` crate takes the
    other way up for no rotation, which is `rotated: 1`.
  - "The glass starts at COM0. That of u8g2's plain SH1107_128X128 needs `first_com: 96`."
  - The board supplies the panel's voltage, since Adafruit_SH110x turns the chip's converter off.
  - The colours are a guess at the white variant.
