# yaml-language-server: $schema=../schema.json
format: 1
kind: controller
extends: st7036
name: ST7032
summary: Sitronix's character LCD controller for up to two lines of 16, with its own LCD supply and icon RAM.
compatible: [ST7032i]
font: st7032-0d

sources:
  - Sitronix ST7032 datasheet V1.4 (2008/08/18), in extension mode (EXT low). I2C needs the ST7032i.
  - Bus times are the longer of those for 3 V and 5 V.
assumptions:
  - With EXT high the chip has table 0 alone. Describe such a module with `hd44780u`.
  - The glass is wired so that text reads normally, whatever the levels of SHLC and SHLS.
  - >-
    The datasheet states one wrap of the address counter, from 0x27 to 0x40. Every other last
    address is taken to be followed by the first.
  - Reads follow the HD44780's rule that a cursor shift loads the data register.
  - CGRAM and icon RAM hold nothing defined after power-on or reset.
  - >-
    The oscillator's range is taken to cover every value of F2 to F0. The lowest frame rate on page 26,
    120 Hz, comes to 408 kHz.
  - SCL must be low for 160 ns on SPI. The emulator asks the same of its high time, where 20 ns would do.
  - >-
    On four data lines with no reset pin, a warm start-up sets the test bit for a moment, as the
    datasheet's own sequence would. Function Set is taken to work while that bit is set.
errata:
  - printed: The flowchart on page 29 marks bit 1 of Function Set as don't-care.
    actual: It is a test bit, and must be 0.
    source: The note on page 20, and pages 23 and 33.
  - printed: Figure 3 shows four I2C addresses.
    actual: The chip answers at 0x3E alone.
    source: Pages 10 and 12.

settings:
  three_lines: ~
  two_lines: {doc: N. 1 for two lines of 40 cells. 0 for one line of 80.}
  initial_frequency:
    doc: F2 to F0 after start-up, 0 to 7. Higher values give a higher frame rate.
    default: 4

buses:
  i2c:
    addresses: [0x3E]
    timing: {data_setup: 180 ns, start_hold: 0.6 us}

state:
  tall_row: ~
  three_line_drive: ~
  frequency: {bits: 3, reset: 4, doc: F2 to F0}

memories:
  ddram:
    doc: Character codes. One line is 0x00 to 0x4F; two lines are 0x00 to 0x27 and 0x40 to 0x67.

modes:
  table:
    doc: The instruction table. IS chooses between the first two, and the test bit gives the others.
    values: &tables [normal, power, test_0, test_1]

functions:
  line_length:
    body: if lines == lines::two || font == font::dots_5x16 { 40 } else { 80 }
  ddram_length:
    body: if lines == lines::two { 80 } else { line_length() }
  has_gap:
    body: lines == lines::two
  band:
    body: at >> 6
  first_tall_band:
    body: if font == font::dots_5x8 { 3 } else { 0 }
  behind:
    doc: The DDRAM byte behind the cell that is wired to an address.
    body: (band(at) - (band(at) > first_tall_band())) * line_length() + ((at & 0x3F) + shift) % line_length()
  driven:
    body: display && (follower || !use_follower) && (lines == lines::two || band(at) == 0 || font == font::dots_5x16)
  blink_phase:
    doc: Whether a blinking cell is filled. It changes every 64 frames (pages 22, 51 and 53).
    body: cycles / (64 * if lines == lines::two { 3400 } else { 3600 }) % 2 == 1

instructions:
  bias_set: ~
  double_height_position_select: ~

  function_set:
    fields:
      lines: {doc: How many lines the chip scans.}
      instruction_table: {values: *tables}
    forbid:
      - when: data_length == data_length::four && bus_width == 8
        message: 4-bit mode needs a parallel bus with four data lines
      - when: data_length == data_length::eight && bus_width == 4
        message: 8-bit mode needs eight data lines, and this bus has four
      - when: lines == lines::two && font == font::dots_5x16
        message: double height needs one-line mode
      - when: instruction_table == instruction_table::test_0 || instruction_table == instruction_table::test_1
        message: bit 1 is for the maker's tests
    effect: |
      if lines == lines::two && font == font::dots_5x16 {
          report("undefined-instruction", "double height needs one-line mode");
      }

  internal_osc_frequency:
    doc: Sets the bias of the LCD voltages, and the frequency of the oscillator.
    bits: 0 0 0001 BS F[2:0]
    time: 26.3 us at 380 kHz
    fields:
      bias:
        symbol: BS
        values: [one_fifth, one_quarter]
        doc: The step between two LCD voltages. It has no effect with external bias resistors.
      frequency: {symbol: F, doc: "0 to 7, for about 122, 131, 144, 161, 183, 221, 274 or 347 frames a second."}
    requires: {table: power}
    unmodelled: The bias does not change the picture, and the frequency does not change the emulator's clock.

# Pages 29 to 34. Function Set is in every table, so this works whichever is selected.
start_up:
  - reset: 200 us
  - wait: 40 ms
  - if: bus_width == 4
    then:
      - raw: 0 0 0011
      - wait: [2 ms, return_home] # which a half-sent byte can become
      - raw: 0 0 0011
      - wait: [100 us, function_set]
      - raw: 0 0 0011
      - wait: [100 us, function_set]
      - raw: 0 0 0010
      - wait: [100 us, function_set]
    else:
      - if: "!serial" # a fault may have left the chip in 4-bit mode
        then:
          - raw: 0 0 0011 1000
          - wait: [2 ms, return_home]
          - raw: 0 0 0011 1000
          - wait: [100 us, function_set]
      - raw: 0 0 0011 1000
      - wait: [100 us, function_set]
  - function_set: {data_length: bus_width == 8, lines: two_lines, font: dots_5x8, instruction_table: power}
  - internal_osc_frequency: {bias: quarter_bias, frequency: initial_frequency}
  - contrast_set: {contrast_low: initial_contrast & 0x0F}
  - power_icon_contrast_set: {icons: use_icons, booster: use_booster, contrast_high: initial_contrast >> 4}
  - follower_control: {follower: use_follower, ratio: follower_ratio}
  - wait: 200 ms # for the LCD supply to settle
  - function_set: {data_length: bus_width == 8, lines: two_lines, font: dots_5x8, instruction_table: normal}
  - clear_display
  - entry_mode_set: {direction: increment, shift_display: 0}
  - display_control: {display: 1, cursor: 0, blink: 0}

text:
  row_address: row * 0x40
