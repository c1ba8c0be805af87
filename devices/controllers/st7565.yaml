# yaml-language-server: $schema=../schema.json
format: 1
kind: controller
name: ST7565R
summary: Sitronix's chip-on-glass LCD controller, with RAM for 132 by 65 dots and its own LCD supply.
compatible: [ST7565, ST7565P]

sources:
  - Sitronix ST7565R datasheet, version 1.7. Bus times are those for 3.3 V; at 2.7 V they are about twice as long.
  - For the wait before start-up, u8g2 and the `st7565` crate, which give a reset 2 ms.
assumptions:
  - The `compatible` chips are listed from their reputation. Their datasheets were not compared.
  - >-
    The datasheet demands a pulse on RES after power-on. Where the driver is not given that pin, the
    board must make the pulse. After that, start-up works in any state without the pin.
  - RAM holds nothing defined after power-on, and keeps its contents through a reset.
  - ADC Select acts on reads and writes and not on the scan, as the ST7567A's datasheet says of that chip.
  - Once the column has stopped at 131, further bytes replace each other there.
  - >-
    Sleep Mode Set alone leaves the picture on, since Electronic Assembly's start-up ends with ACh,
    00h and Display On. Any second byte is taken, as older chips keep a static indicator there.
  - The glass has as many rows as the duty that the chip is strapped for, and no icons.
  - The parallel bus is described as the 8080 kind, with the longer pulse of a read for writes too.

warm_up: 2 ms

settings:
  reverse_columns:
    doc: 1 if the picture is upright with A1h, 0 if with A0h.
    default: 0
  reverse_rows:
    doc: 1 if the picture is upright with C8h, 0 if with C0h.
    default: 0
  first_column:
    doc: The column address of the leftmost dot while the picture is upright.
    default: 0
  first_line:
    doc: The start line with which the first page is at the top of the glass.
    default: 0
  bias:
    doc: 0 for a bias of 1/9, 1 for 1/7. Fewer than 64 rows give other ratios.
    default: 0
  regulator_ratio:
    doc: The regulator's resistor ratio after start-up, 0 to 7. It is the coarse contrast.
    default: 4
  initial_contrast:
    doc: The electronic volume after start-up, 0 to 63.
    default: 32
  use_booster:
    doc: 1 if the chip makes the LCD supply, 0 if the board feeds VOUT.
    default: 1
  booster_level:
    doc: The code of the booster's ratio. 0 is up to 4 times, 1 is 5 times and 3 is 6 times.
    default: 0

pins:
  reset: {name: RES, active: low, pulse: 1 us}

buses:
  spi:
    modes: [0, 3]
    pins: {clock: SCL, data: SI, select: CS1B, rs: A0}
    timing:
      cycle: 50 ns
      pulse: 25 ns
      data_setup: 20 ns
      data_hold: 10 ns
      rs_setup: 20 ns
      rs_hold: 10 ns
      select_setup: 20 ns
      select_hold: 40 ns
  parallel:
    pins: {rs: A0, write: WR, read: RD, data: D, select: CS1B}
    timing: {cycle: 240 ns, pulse: 140 ns, rest: 80 ns, data_setup: 40 ns, read_delay: 70 ns}

state:
  display: {bits: 1, reset: 0, doc: Whether the glass is driven.}
  start_line: {bits: 6, reset: 0, doc: The row of RAM that is scanned first.}
  page: {bits: 4, reset: 0, doc: The page of the next read or write.}
  column_address: {bits: 8, reset: 0, doc: The column of the next read or write.}
  return_column: {bits: 8, reset: 0, doc: The column at which Read-Modify-Write began.}
  segment_reverse: {bits: 1, reset: 0, doc: Whether column 131 goes to SEG0.}
  common_reverse: {bits: 1, reset: 0, doc: Whether the scan ends at COM0.}
  inverse: {bits: 1, reset: 0, doc: Whether a 0 in RAM turns a dot on.}
  all_on: {bits: 1, reset: 0, doc: Whether every dot is on whatever RAM holds.}
  bias_ratio: {values: &biases [one_ninth, one_seventh], reset: one_ninth, doc: The bias with 64 rows.}
  booster: {bits: 1, reset: 0, doc: Whether the booster runs.}
  regulator: {bits: 1, reset: 0, doc: Whether the voltage regulator runs.}
  follower: {bits: 1, reset: 0, doc: Whether the voltage followers run.}
  resistor_ratio: {bits: 3, reset: 4, doc: The regulator's gain.}
  volume: {bits: 6, reset: 32, doc: The electronic volume.}
  output: {bits: 8, reset: 0, doc: The byte that the next RAM read returns.}

memories:
  ddram:
    doc: Nine pages of 132 bytes, in the order of the SEG pins. Bit 0 is a page's first row. Page 8 is for icons.
    size: 9 * 132
    reset: undefined
    kept: true

modes:
  access:
    doc: Whether a read moves the column.
    values: [normal, read_modify_write]
    reset: normal
    hint: Each `read_modify_write` needs its `end`.

functions:
  in_ram:
    doc: Whether the page and the column exist. Reports it if they do not.
    body: |
      let inside = page <= 8 && column_address <= 131;
      if !inside { report("undefined-address", "RAM ends at page 8 and column 131"); }
      inside
  pointer:
    doc: The byte of RAM that the page and the column select.
    body: page * 132 + if segment_reverse { 131 - column_address } else { column_address }
  advance:
    doc: Moves to the next column, and stops at the last.
    body: if column_address < 131 { column_address += 1; }

instructions:
  display_on_off:
    doc: Turns the display on or off. Off, with all points on, is the chip's power-saving state.
    bits: 0 0 1010 111 D
    fields:
      display: {symbol: D, doc: Drive the glass.}

  set_start_line:
    doc: Chooses the row of RAM that is scanned first. Row 0 follows row 63.
    bits: 0 0 01 S[5:0]
    fields:
      start_line: {symbol: S, type: Line, doc: A row of RAM.}

  set_page_address:
    doc: Sets the page of the next read or write.
    bits: 0 0 1011 Y[3:0]
    fields:
      page: {symbol: Y, range: 0..=8, lenient: true, doc: "A band of eight rows, or 8 for the icons."}

  set_column_high:
    doc: Sets the high half of the column.
    bits: 0 0 0001 X[3:0]
    fields:
      column_high: {symbol: X, range: 0..=8, lenient: true, doc: Bits 7 to 4 of the column.}
    effect: column_address = column_high << 4 | column_address & 0x0F;

  set_column_low:
    doc: Sets the low half of the column.
    bits: 0 0 0000 X[3:0]
    fields:
      column_low: {symbol: X, doc: Bits 3 to 0 of the column.}
    effect: column_address = column_address & 0xF0 | column_low;

  read_status:
    doc: Reads the chip's flags. Only the parallel bus can read.
    bits: 0 1 BUSY ADC OFF RESET 0000
    fields:
      busy_flag: {symbol: BUSY, doc: The chip takes no instruction.}
      segment_reverse: {symbol: ADC, doc: The columns are reversed.}
      display_off: {symbol: "OFF", doc: The display is off.}
      resetting: {symbol: RESET, doc: A reset is under way.}
    effect: display_off = !display;

  write_data:
    doc: Writes eight dots of one column to RAM, and moves to the next column.
    bits: 1 0 D[7:0]
    fields: &data
      data: {symbol: D, doc: "Eight dots, with bit 0 on top."}
    effect: |
      if in_ram() { ddram[pointer()] = data; }
      advance();

  read_data:
    doc: >-
      Returns the byte that the read before it fetched, fetches the next, and moves on. The first read
      after an address or a write is therefore a dummy. Only the parallel bus can read.
    bits: 1 1 D[7:0]
    fields: *data
    effect: |
      data = output;
      if in_ram() { output = ddram[pointer()]; }
      if access == access::normal { advance(); }

  set_segment_direction:
    doc: ADC Select. Mirrors the columns of later reads and writes, across all 132.
    bits: 0 0 1010 000 MX
    fields:
      segment_reverse: {symbol: MX, doc: "Send column 131 to SEG0, in place of column 0."}

  set_inverse_display:
    doc: Chooses whether a 1 or a 0 in RAM turns a dot on.
    bits: 0 0 1010 011 INV
    fields:
      inverse: {symbol: INV, doc: Turn on the dots whose bit is 0.}

  set_all_points:
    doc: Turns every dot on, or goes back to showing RAM.
    bits: 0 0 1010 010 AP
    fields:
      all_on: {symbol: AP, doc: Turn every dot on. RAM keeps its contents.}

  set_lcd_bias:
    doc: Sets the bias of the LCD voltages.
    bits: 0 0 1010 001 BS
    fields:
      bias_ratio: {symbol: BS, values: *biases, doc: The bias with 64 rows. Fewer rows give other ratios.}
    unmodelled: &analogue It has no effect on the picture.

  read_modify_write:
    doc: Remembers the column, and lets only writes move it.
    bits: 0 0 1110 0000
    sets: {access: read_modify_write}
    effect: return_column = column_address;

  end:
    doc: Ends Read-Modify-Write, and goes back to the column at which it began.
    bits: 0 0 1110 1110
    requires: {access: read_modify_write}
    sets: {access: normal}
    effect: column_address = return_column;

  software_reset:
    doc: Resets the addresses, the start line, the scan's direction and the contrast. RAM and the rest stay.
    bits: 0 0 1110 0010
    margin: 2 us # as long as a reset by the pin takes at 2.7 V
    sets: {access: normal}
    effect: |
      start_line = 0;
      column_address = 0;
      page = 0;
      common_reverse = 0;
      resistor_ratio = 4;
      volume = 32;

  set_common_direction:
    doc: Flips the picture from top to bottom, at once.
    bits: 0 0 1100 MY xxx
    fields:
      common_reverse: {symbol: MY, doc: "Scan down to COM0, in place of up from it."}

  set_power_control:
    doc: Turns each stage of the LCD supply on or off.
    bits: 0 0 0010 1 VB VR VF
    fields:
      booster: {symbol: VB, doc: Run the booster.}
      regulator: {symbol: VR, doc: Run the voltage regulator.}
      follower: {symbol: VF, doc: Run the voltage followers.}

  set_regulation_ratio:
    doc: Sets the LCD voltage in coarse steps.
    bits: 0 0 0010 0 RR[2:0]
    fields:
      resistor_ratio: {symbol: RR, doc: The regulator's gain. More is darker.}
    unmodelled: *analogue

  set_electronic_volume:
    doc: Sets the LCD voltage in fine steps.
    bits: [0 0 1000 0001, "0 0 xx EV[5:0]"]
    fields:
      volume: {symbol: EV, doc: More is darker.}
    unmodelled: *analogue

  set_sleep_mode:
    doc: Allows or ends sleep, which Display Off and then All Points On enter.
    bits: [0 0 1010 110 N, 0 0 xxxx xxxx]
    fields:
      sleep_mode: {symbol: N, values: [sleep, normal], doc: Whether the chip is to sleep.}
    unmodelled: *analogue

  set_booster_ratio:
    doc: Sets how many times the booster multiplies the supply. The board's capacitors must suit it.
    bits: [0 0 1111 1000, "0 0 xxxx xx BL[1:0]"]
    fields:
      booster_ratio: {symbol: BL, values: {times_4: 0, times_5: 1, times_6: 3}, doc: The greatest factor.}
    unmodelled: *analogue

  nop:
    doc: Does nothing.
    bits: 0 0 1110 0011

  factory_test:
    doc: For the maker's tests only. Do not send it.
    bits: 0 0 1111 11xx
    effect: report("undefined-instruction", "the datasheet reserves this for the maker's tests");

start_up:
  - reset: 2 us
  - wait: 2 us
  # 10h is harmless as an instruction, and as the second byte of one that was cut short.
  - set_column_high: {column_high: 0}
  - software_reset
  - display_on_off: {display: 0}
  - set_all_points: {all_on: 0}
  - set_inverse_display: {inverse: 0}
  - set_start_line: {start_line: first_line}
  - set_lcd_bias: {bias_ratio: bias}
  - set_segment_direction: {segment_reverse: reverse_columns}
  - set_common_direction: {common_reverse: reverse_rows}
  - set_booster_ratio: {booster_ratio: booster_level}
  - set_regulation_ratio: {resistor_ratio: regulator_ratio}
  - set_electronic_volume: {volume: initial_contrast}
  - set_power_control: {booster: use_booster, regulator: 1, follower: 1}

write: {instruction: write_data}
read: {instruction: read_data, dummies: 1}

graphics:
  bytes: vertical
  first_dot: lsb
  frames: 64 / height
  locate:
    - set_page_address: {page: line}
    - set_column_high: {column_high: (first_column + column) >> 4}
    - set_column_low: {column_low: (first_column + column) & 0x0F}
  show: # saves power while the display is off, and never shows all points
    - set_all_points: {all_on: 0}
    - display_on_off: {display: on}
    - set_all_points: {all_on: "!on"}
  scroll:
    - set_start_line: {start_line: (first_line + line) & 63}
  scroll_wraps: 64 % height == 0
  turn:
    - if: 2 * first_column + width == 132 # other glass would move as it is flipped
      then:
        - set_segment_direction: {segment_reverse: across != reverse_columns}
        - set_common_direction: {common_reverse: down != reverse_rows}

procedures:
  set_contrast:
    doc: Sets the contrast, from 0 to 63. More is darker.
    parameters: {level: 0..=63}
    steps:
      - set_electronic_volume: {volume: level}
  set_contrast_range:
    doc: Moves the range of `set_contrast`, from 0 to 7, for glass that stays too faint or too dark.
    parameters: {gain: 0..=7}
    steps:
      - set_regulation_ratio: {resistor_ratio: gain}
  set_bias:
    doc: Chooses a bias of 1/7, or else of 1/9.
    parameters: {seventh: 0..=1}
    steps:
      - set_lcd_bias: {bias_ratio: seventh}
  set_inverted:
    doc: Swaps dark and clear dots, with no change to RAM.
    parameters: {inverted: 0..=1}
    steps:
      - set_inverse_display: {inverse: inverted}

needs:
  light:
    display: display
    booster: booster || !use_booster
    regulator: regulator
    follower: follower

scan:
  glass: dots
  dot: |
    let segment = if reverse_columns { 131 - first_column - x } else { first_column + x };
    let place = if common_reverse == reverse_rows { y } else { height - 1 - y };
    let line = (place + start_line + 64 - first_line) & 63;
    if !display || use_booster && !booster || !regulator || !follower {
        false
    } else {
        all_on || (ddram[line / 8 * 132 + segment] >> line % 8 & 1) != inverse
    }
