# yaml-language-server: $schema=../schema.json
format: 1
kind: expander
name: 74HC595
summary: The SPI side of Adafruit's I2C and SPI backpack, a shift register.

sources:
  - NXP 74HC595 datasheet, revision 6. Times are those for 4.5 V, from -40 to 85 °C.
  - For the pins, Adafruit's LiquidCrystal library.
assumptions:
  - The outputs are low after power-on. The datasheet leaves them undefined.
  - The register shifts only while its latch is low. A real one always does, to no other effect.

spi:
  modes: [0, 3]
  pins: {clock: SHCP, data: DS, select: STCP}
  select_spans: 1
  timing: {cycle: 42 ns, pulse: 19 ns, data_setup: 13 ns, data_hold: 3 ns, select_hold: 19 ns}
pins: {rs: 1, enable: 2, data: [6, 5, 4, 3], backlight: 7}

state:
  latch: {bits: 8, reset: 0}
effect: latch = data;
outputs: latch
