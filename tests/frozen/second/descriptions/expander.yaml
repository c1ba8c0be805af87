# A made-up expander on I2C, whose first byte chooses a register.
format: 1
kind: expander
name: Porter
summary: A backpack with one register for its outputs, and one that enables them.
sources: [It is made up.]
assumptions: [An output that is not enabled is low.]
i2c: {addresses: [0x24, 0x25], max_clock: 400 kHz}
pins: {rs: 4, rw: 5, enable: 6, data: [0, 1, 2, 3], backlight: 7, backlight_active: low}
set_up: [[0x01, 0xFF]]
prefix: [0x02]
state:
  pointer: {bits: 8, reset: 0}
  enabled: {bits: 8, reset: 0}
  latch: {bits: 8, reset: 0}
effect: |
  if first { pointer = data; } else if pointer == 1 { enabled = data; } else { latch = data; }
outputs: latch & enabled
