# The same, with a second device on I2C.
format: 1
extends: words.yaml
name: Made-up lamp
interfaces: [i2c]
overrides:
  buses: {spi: ~, i2c: {second_device: 0x31}}
  state:
    glow: {bits: 8, reset: 0}
  instructions:
    set_glow:
      second_device: true
      bits: [0 0 0000 0001, "1 0 D[7:0]"]
      fields: {glow: {symbol: D}}
  procedures:
    set_lamp:
      parameters: {level: 0..=255}
      steps: [set_glow: {glow: level}]
