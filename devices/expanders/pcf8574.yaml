# yaml-language-server: $schema=../schema.json
format: 1
kind: expander
name: PCF8574
summary: The usual I2C backpack, whose outputs take each byte that is written.

sources:
  - The PCF8574's datasheet. The PCF8574A differs only in its addresses.
  - For the pins, the `lcd-lcm1602-i2c` and `i2c-character-display` crates.

i2c:
  addresses: [0x27, 0x26, 0x25, 0x24, 0x23, 0x22, 0x21, 0x20, 0x3F, 0x3E, 0x3D, 0x3C, 0x3B, 0x3A, 0x39, 0x38]
  max_clock: 100 kHz
pins: {rs: 0, rw: 1, enable: 2, backlight: 3, data: [4, 5, 6, 7]}

state:
  latch: {bits: 8, reset: 0xFF}
effect: latch = data;
outputs: latch
