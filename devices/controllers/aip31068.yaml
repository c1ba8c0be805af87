# yaml-language-server: $schema=../schema.json
format: 1
kind: controller
extends: s6a0069
name: AiP31068
summary: I-CORE's character LCD controller, which takes the HD44780's instructions over I2C or 9-bit SPI.
compatible: [AiP31068L]
font: aip31068

sources:
  - I-CORE AIP31068L datasheet, 2012-03-A1. Bus times are the longer of those for 3 V and 5 V.
  - The warm-up makes 50 ms in all, as Seeed's Grove_LCD_RGB_Backlight and DFRobot's DFRobot_RGBLCD1602 wait.
assumptions:
  - The chip does not stretch the I2C clock. It acknowledges a byte that comes while it is busy, and loses it.
  - Raising CSB in the middle of a word resets the bit counter. The datasheet does not say.
  - SCK must be low for 160 ns on SPI. The emulator asks the same of its high time, where 20 ns would do.
  - >-
    The wraps of the address counter, other than from 0x27 to 0x40, follow MAME's model of the
    HD44780.
  - The blink period, and the layout of CGRAM for the tall font, are the HD44780U's.
  - Clear Display also undoes a shift, as on the HD44780U.
  - CGRAM holds nothing defined after power-on.
errata:
  - printed: Table 3 has reads of RAM and of the busy flag, and a DL bit for the width of a parallel bus.
    actual: The chip has no parallel bus, and cannot be read. DL is don't-care.
    source: The pins on pages 4 and 5, the notes on pages 10 and 11, and the flowchart on page 20.
  - printed: The tables on pages 7 and 8 list tSCYC and tSHW twice for the 3-line interface.
    actual: The second pair is taken for tCSS and tCSH.
    source: Figure 1 shows those two times, and no table has them.
  - printed: The flowchart on page 20 says that F turns the display on.
    actual: F chooses the font.
    source: Page 16.

power_on: 15 ms
warm_up: 35 ms

buses:
  parallel: ~
  i2c:
    addresses: [0x3E]
    control: Co RS 000000
    max_clock: 400 kHz
    timing:
      clock_low: 1.3 us
      clock_high: 0.6 us
      data_setup: 180 ns
      start_setup: 0.6 us
      start_hold: 0.6 us
      stop_setup: 0.6 us
      bus_free: 1.3 us
  spi:
    modes: [3]
    pins: {clock: SCK, data: SDA, select: CSB}
    word: RS D[7:0]
    timing:
      cycle: 200 ns
      pulse: 160 ns
      data_setup: 10 ns
      data_hold: 10 ns
      select_setup: 20 ns
      select_hold: 350 ns

ready: ~
read: ~

state:
  lines: {reset: one}
  data_length: ~
  wake_ups: ~

instructions:
  read_busy_flag_and_address: ~
  read_data: ~
  function_set:
    doc: Sets the number of lines and the font.
    bits: 0 0 001 x N F xx
    fields: {data_length: ~}
    forbid:
      - when: lines == lines::two && font == font::dots_5x10
        message: the 5x10 font works with one line only
    effect: ~

# Page 20.
start_up:
  - wait: 15 ms
  - function_set: {lines: two_lines, font: tall_font}
  - display_control: {display: 1, cursor: 0, blink: 0}
  - clear_display
  - entry_mode_set: {direction: increment, shift_display: 0}
