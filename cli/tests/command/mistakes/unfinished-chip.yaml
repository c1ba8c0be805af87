format: 1
kind: controller
name: CHIP
buses:
  i2c: {addresses: [0x70], max_clock: 400 kHz}
