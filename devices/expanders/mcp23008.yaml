# yaml-language-server: $schema=../schema.json
format: 1
kind: expander
name: MCP23008
summary: The I2C side of Adafruit's I2C and SPI backpack.

sources:
  - Microchip MCP23008/MCP23S08 datasheet.
  - For the pins, Adafruit's LiquidCrystal library and the `i2c-character-display` crate.
assumptions:
  - A pin that is an input counts as low. Reads of the registers are not emulated.

i2c:
  addresses: [0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x27]
  max_clock: 1700 kHz
pins: {rs: 1, enable: 2, data: [3, 4, 5, 6], backlight: 7}
set_up:
  - [0x05, 0x20] # IOCON: the address pointer stays where it is
  - [0x00, 0x00] # IODIR: all pins are outputs
prefix: [0x09] # GPIO

state:
  pointer: {bits: 8, reset: 0}
  inputs: {bits: 8, reset: 0xFF, doc: IODIR}
  stays: {bits: 1, reset: 0, doc: SEQOP}
  latch: {bits: 8, reset: 0, doc: OLAT}
effect: |
  if first {
      pointer = data;
  } else {
      if pointer == 0x00 { inputs = data; }
      if pointer == 0x05 { stays = data >> 5; }
      if pointer == 0x09 || pointer == 0x0A { latch = data; }
      if !stays { pointer = (pointer + 1) % 11; }
  }
outputs: latch & (inputs ^ 0xFF)
