# yaml-language-server: $schema=../schema.json
format: 1
kind: expander
name: PCF8574
summary: The usual I2C backpack, whose outputs take each byte that is written.

sources:
  - The PCF8574's datasheet. The PCF8574A differs only in its addresses.
  - For the pins, the `lcd-lcm1602-i2c` and `i2c-character-display` crates.

i2c:
  # The likeliest come first. Boards come with all pads open, and sensors and OLEDs share the addresses
  # that are further from that. The first is the PCF8574's, and the second the PCF8574A's.
  addresses: [0x27, 0x3F, 0x26, 0x3E, 0x25, 0x3D, 0x24, 0x3C, 0x23, 0x3B, 0x22, 0x3A, 0x21, 0x39, 0x20, 0x38]
  max_clock: 100 kHz
pins: {rs: 0, rw: 1, enable: 2, backlight: 3, data: [4, 5, 6, 7]}

state:
  latch: {bits: 8, reset: 0xFF}
effect: latch = data;
outputs: latch
