# yaml-language-server: $schema=../schema.json
format: 1
kind: controller
extends: lc7981
name: HD61830
summary: Hitachi's dot-matrix LCD controller, which has the LC7981's instructions and a slower bus.
compatible: ~

sources:
  - Hitachi HD61830/HD61830B datasheet.
  - For the waits around the reset, u8g2's driver of the LC7981.
assumptions:
  - >-
    The oscillator is the HD61830's own, with its usual resistor and capacitor. A module with an
    external clock, which the HD61830B needs, may run at 100 kHz: state its clock.
  - Execution times in clock cycles, the state after reset and the font are taken to be the LC7981's.
  - No datasheet gives the blink period. The emulator uses half a second on and half a second off.
  - The emulator scans one screen of Nx lines. It does not draw the lower half of a dual-scan panel.

oscillator: {min: 400 kHz, typical: 500 kHz, max: 600 kHz}

buses:
  parallel:
    timing: {address_setup: 140 ns, data_setup: 225 ns, data_hold: 10 ns, read_delay: 225 ns}
