# yaml-language-server: $schema=../schema.json
format: 1
kind: controller
name: SSD1306
summary: Solomon Systech's OLED controller, with RAM for 128 by 64 dots and a charge pump.
compatible: [SSD1315]

sources:
  - Solomon Systech SSD1306 datasheet, revision 1.1, and its application note, revision 0.4.
  - For the SSD1315, the reports of those who run SSD1306 drivers on it (u8g2 issue 1107, INAV pull request 10959).
  - For the wait before start-up, u8g2, which gives its reset 200 ms. Zephyr needed to add 10 ms.
  - For the offsets and COM pins of narrow glass, u8g2, luma.oled and the `ssd1306` crate.
assumptions:
  - The `compatible` chips are listed from their reputation as clones. Their datasheets were not compared.
  - RAM holds nothing defined after power-on or reset.
  - The datasheet gives no execution times, so every instruction is taken to act at once.
  - >-
    The datasheet ties each addressing instruction to its addressing modes, and drivers keep to that.
    The emulator lets each move the pointer in any mode, because a capture of a real module shows
    the page-mode instructions in use in horizontal mode.
  - >-
    In page mode, the pointer goes from the end column of Set Column Address back to the column
    that was set last. A pointer outside the window counts on until it overflows.
  - >-
    The datasheet lists three VCOMH levels. The emulator takes the other five codes too, since the
    `ssd1306` crate sends code 4.
  - >-
    Start-up begins with six NOPs, which complete any instruction that was cut short, and then sets
    every register. The datasheet does not say what a NOP's code does as an argument, so the
    emulator may report that one instruction. A chip that was cut off inside a byte needs its bus
    freed, or its reset pin.
  - The parallel bus is described as the 8080 kind, with the longer pulse of a read for writes too.
errata:
  - printed: Section 10.1.15 moves the picture 16 lines the other way with 100000b.
    actual: 64 - 16 is 110000b.
    source: The same sentence, and tables 10-1 and 10-2.

warm_up: 200 ms

settings:
  rotated:
    doc: 1 if the glass is mounted so that the picture is upright with both remaps on (A1h and C8h).
    default: 0
  interleaved:
    doc: 1 if the glass takes its rows from the two banks of COM pins in turn, 0 if from COM0 onwards.
    default: height > 32 || width < 96
  first_column:
    doc: >-
      The column address of the leftmost dot. Glass of 64x32, 64x48 and 72x40 lies in the middle of
      the 128 columns, and that of 96x16 at their start.
    default: if width < 96 { (128 - width) / 2 } else { 0 }
  first_com:
    doc: The lowest COM output that is wired to the glass, counted in the order of the rows.
    default: 0
  internal_supply:
    doc: 1 if the charge pump makes the panel's voltage, 0 if the board supplies VCC.
    default: 1

pins:
  reset: {name: RES, active: low, pulse: 3 us}

buses:
  i2c:
    addresses: [0x3C, 0x3D]
    control: Co RS 00 0000
    max_clock: 400 kHz
    timing: {data_setup: 100 ns, start_setup: 600 ns, start_hold: 600 ns, stop_setup: 600 ns, bus_free: 1.3 us}
  spi:
    modes: [0, 3]
    pins: {clock: SCLK, data: SDIN, select: CS, rs: D/C}
    timing:
      cycle: 100 ns
      pulse: 20 ns
      data_setup: 15 ns
      data_hold: 15 ns
      rs_setup: 15 ns
      rs_hold: 15 ns
      select_setup: 20 ns
      select_hold: 10 ns
  parallel:
    pins: {rs: D/C, write: WR, read: RD, data: D, select: CS}
    timing:
      cycle: 300 ns
      pulse: 120 ns
      rest: 60 ns
      address_setup: 10 ns
      address_hold: 20 ns # tCSF, for the chip select
      data_setup: 40 ns
      data_hold: 7 ns
      read_delay: 140 ns

state:
  contrast: {bits: 8, reset: 0x7F, doc: "The segment current, in 256 steps."}
  all_on: {bits: 1, reset: 0, doc: Whether every dot is lit whatever RAM holds.}
  inverse: {bits: 1, reset: 0, doc: Whether a 0 in RAM lights a dot.}
  display: {bits: 1, reset: 0, doc: Whether the panel is driven. Otherwise the chip sleeps.}
  column_pointer: {bits: 8, reset: 0, doc: The column of the next read or write.}
  page_pointer: {bits: 3, reset: 0, doc: The page of the next read or write.}
  page_mode_column: {bits: 8, reset: 0, doc: The column start address of page mode.}
  start_column: {bits: 7, reset: 0, doc: The window's first column.}
  end_column: {bits: 7, reset: 127, doc: The window's last column.}
  start_page: {bits: 3, reset: 0, doc: The window's first page.}
  end_page: {bits: 3, reset: 7, doc: The window's last page.}
  start_line: {bits: 6, reset: 0, doc: The row of RAM that is scanned first.}
  segment_remap: {bits: 1, reset: 0, doc: Whether column 127 goes to SEG0.}
  multiplex_ratio: {range: 16..=64, reset: 64, doc: How many rows are scanned.}
  scan_direction: {values: &scans [normal, remapped], reset: normal, doc: The order of the COM outputs.}
  display_offset: {bits: 6, reset: 0, doc: How many rows the picture is moved towards COM0.}
  com_layout: {values: &layouts [sequential, alternative], reset: alternative, doc: How rows are dealt to the COM pins.}
  swap_banks: {bits: 1, reset: 0, doc: Whether COM0 to COM31 change places with COM32 to COM63.}
  charge_pump: {bits: 1, reset: 0, doc: Whether the charge pump runs while the display is on.}
  interval: {bits: 3, reset: undefined, doc: The code for the time between two steps of a scroll.}
  output: {bits: 8, reset: 0, doc: The byte that the next RAM read returns.}

memories:
  gddram:
    doc: Eight pages of 128 bytes, in the order of the SEG pins. Bit 0 is a page's first row.
    size: 1024
    reset: undefined

modes:
  addressing:
    doc: How the pointer moves after a read or write.
    values: &addressing [horizontal, vertical, page]
    reset: page
    hint: Page mode has its own address instructions, and the other two modes use a window.
  scroll:
    doc: Whether the chip is scrolling by itself.
    values: [stopped, running]
    reset: stopped
    free: true
    rule: undefined-state
    hint: Deactivate scrolling before you use RAM or set up another scroll.

functions:
  pointer:
    doc: The byte of RAM that the pointer selects. The segment remap acts here, and not in the scan.
    body: page_pointer * 128 + ((column_pointer & 127) ^ segment_remap * 127)
  advance:
    doc: Moves the pointer as figures 10-1, 10-3 and 10-4 show.
    body: |
      let last_column = column_pointer == end_column;
      let last_page = page_pointer == end_page;
      if addressing != addressing::vertical || last_page {
          let first = if addressing == addressing::page { page_mode_column } else { start_column };
          column_pointer = if last_column { first } else { (column_pointer + 1) & 127 };
      }
      if addressing == addressing::vertical || addressing == addressing::horizontal && last_column {
          page_pointer = if last_page { start_page } else { page_pointer + 1 };
      }

instructions:
  set_contrast_control:
    doc: Sets the brightness.
    bits: [0 0 1000 0001, "0 0 A[7:0]"]
    fields:
      contrast: {symbol: A, doc: The segment current. More is brighter.}
    unmodelled: Dots are drawn at one brightness.

  entire_display_on:
    doc: Lights every dot, or goes back to showing RAM.
    bits: 0 0 1010 010 X0
    fields:
      all_on: {symbol: X0, doc: Light every dot. RAM keeps its contents.}

  set_inverse_display:
    doc: Chooses whether a 1 or a 0 in RAM lights a dot.
    bits: 0 0 1010 011 X0
    fields:
      inverse: {symbol: X0, doc: Light the dots whose bit is 0.}

  set_display_on:
    doc: Turns the panel on, or puts the chip to sleep. RAM keeps its contents.
    bits: 0 0 1010 111 X0
    fields:
      display: {symbol: X0, doc: Drive the panel.}
    unmodelled: The picture shows at once. A real panel lights after 100 ms.

  horizontal_scroll_setup:
    doc: Prepares a scroll of some pages by one column at each step.
    bits:
      - 0 0 0010 011 X0
      - 0 0 0000 0000
      - 0 0 xxxx x B[2:0]
      - 0 0 xxxx x C[2:0]
      - 0 0 xxxx x D[2:0]
      - 0 0 0000 0000
      - 0 0 1111 1111
    fields:
      side: {symbol: X0, values: [right, left], doc: Which way the picture moves.}
      first_page: &first_page {symbol: B, type: Page, doc: The first page that moves.}
      interval: &interval
        symbol: C
        values: {frames_5: 0, frames_64: 1, frames_128: 2, frames_256: 3, frames_3: 4, frames_4: 5, frames_25: 6, frames_2: 7}
        doc: The time between two steps.
      last_page: &last_page {symbol: D, type: Page, doc: The last page that moves.}
    requires: {scroll: stopped}
    forbid: &pages_in_order
      - {when: last_page < first_page, message: the last page of a scroll cannot come before the first}
    effect: &check_pages |
      if last_page < first_page { report("undefined-instruction", "the last page comes before the first"); }
    unmodelled: &still The picture stands still.

  vertical_and_horizontal_scroll_setup:
    doc: Prepares a scroll of some pages by one column, and of the scroll area by some rows, at each step.
    bits:
      - 0 0 0010 10 S[1:0]
      - 0 0 0000 0000
      - 0 0 xxxx x B[2:0]
      - 0 0 xxxx x C[2:0]
      - 0 0 xxxx x D[2:0]
      - 0 0 xx E[5:0]
    fields:
      diagonal: {symbol: S, values: {right: 1, left: 2}, doc: Which way the picture moves sideways.}
      first_page: *first_page
      interval: *interval
      last_page: *last_page
      vertical_offset: {symbol: E, type: Line, doc: The rows of each step. It must be less than the scroll area.}
    requires: {scroll: stopped}
    forbid: *pages_in_order
    effect: *check_pages
    unmodelled: *still

  deactivate_scroll:
    doc: Stops scrolling. RAM must then be written again.
    bits: 0 0 0010 1110
    sets: {scroll: stopped}
    unmodelled: RAM keeps its contents.

  activate_scroll:
    doc: Starts the scroll that was set up last. Nothing may be drawn until it is deactivated.
    bits: 0 0 0010 1111
    sets: {scroll: running}
    effect: |
      if !defined(interval) { report("undefined-state", "no scroll has been set up since reset"); }
    unmodelled: *still

  set_vertical_scroll_area:
    doc: Chooses the rows that a vertical scroll moves. The two counts together must fit the multiplex ratio.
    bits: [0 0 1010 0011, "0 0 xx A[5:0]", "0 0 x B[6:0]"]
    fields:
      fixed_rows: {symbol: A, type: Line, doc: The rows at the top that stand still.}
      scroll_rows: {symbol: B, range: 0..=64, doc: The rows below them that move.}
    forbid:
      - {when: fixed_rows + scroll_rows > 64, message: the fixed area and the scroll area share 64 rows}
    effect: |
      if fixed_rows + scroll_rows > multiplex_ratio {
          report("undefined-state", "the two areas have more rows than the multiplex ratio");
      }
    unmodelled: *still

  set_lower_column_start_address:
    doc: Sets the low half of the column, in page mode.
    bits: 0 0 0000 A[3:0]
    fields:
      column_low: {symbol: A, doc: Bits 3 to 0 of the column.}
    requires: {addressing: page}
    effect: |
      page_mode_column = page_mode_column & 0xF0 | column_low;
      column_pointer = page_mode_column;

  set_higher_column_start_address:
    doc: Sets the high half of the column, in page mode.
    bits: 0 0 0001 A[3:0]
    fields:
      column_high: {symbol: A, range: 0..=7, lenient: true, doc: Bits 7 to 4 of the column.}
    requires: {addressing: page}
    effect: |
      page_mode_column = column_high << 4 | page_mode_column & 0x0F;
      column_pointer = page_mode_column;

  set_memory_addressing_mode:
    doc: Chooses how the pointer moves after a read or write.
    bits: [0 0 0010 0000, "0 0 xxxx xx A[1:0]"]
    fields:
      addressing_mode:
        symbol: A
        values: *addressing
        doc: Across and then down the window, down and then across it, or across one page.
    sets: {addressing: addressing_mode}

  set_column_address:
    doc: Sets the window's columns and moves the pointer to the first, in horizontal or vertical mode.
    bits: [0 0 0010 0001, "0 0 x A[6:0]", "0 0 x B[6:0]"]
    fields:
      start_column: {symbol: A, type: Column, doc: The first column.}
      end_column: {symbol: B, type: Column, doc: The last column.}
    requires: {addressing: [horizontal, vertical]}
    effect: |
      column_pointer = start_column;
      page_mode_column = start_column;

  set_page_address:
    doc: Sets the window's pages and moves the pointer to the first, in horizontal or vertical mode.
    bits: [0 0 0010 0010, "0 0 xxxx x A[2:0]", "0 0 xxxx x B[2:0]"]
    fields:
      start_page: {symbol: A, type: Page, doc: The first page.}
      end_page: {symbol: B, type: Page, doc: The last page.}
    requires: {addressing: [horizontal, vertical]}
    effect: page_pointer = start_page;

  set_page_start_address:
    doc: Moves the pointer to a page, in page mode.
    bits: 0 0 1011 0 A[2:0]
    fields:
      page_pointer: {symbol: A, type: Page, doc: A band of eight rows.}
    requires: {addressing: page}

  set_display_start_line:
    doc: Chooses the row of RAM that is scanned first. Row 0 follows row 63.
    bits: 0 0 01 A[5:0]
    fields:
      start_line: {symbol: A, type: Line, doc: A row of RAM.}

  set_segment_remap:
    doc: Mirrors the columns of later reads and writes. What RAM already holds stays where it is.
    bits: 0 0 1010 000 X0
    fields:
      segment_remap: {symbol: X0, doc: "Send column 127 to SEG0, in place of column 0."}

  set_multiplex_ratio:
    doc: Sets how many rows are scanned. The others stay dark.
    bits: [0 0 1010 1000, "0 0 xx A[5:0]"]
    fields:
      multiplex_ratio: {symbol: A, range: 16..=64, bias: -1, doc: The number of rows.}

  set_com_output_scan_direction:
    doc: Flips the picture from top to bottom, at once.
    bits: 0 0 1100 X3 000
    fields:
      scan_direction: {symbol: X3, values: *scans, doc: "From COM0 upwards, or down to COM0."}

  set_display_offset:
    doc: Moves the scanned rows along the COM outputs.
    bits: [0 0 1101 0011, "0 0 xx A[5:0]"]
    fields:
      display_offset: {symbol: A, type: Line, doc: How many rows the picture moves towards its first row.}

  set_com_pins_configuration:
    doc: Matches the order of the COM pins to the wiring of the glass.
    bits: [0 0 1101 1010, 0 0 00 A5 A4 0010]
    fields:
      com_layout: {symbol: A4, values: *layouts, doc: "Rows go to one bank of pins after the other, or to each in turn."}
      swap_banks: {symbol: A5, doc: Exchange the left and right banks of pins.}

  set_display_clock:
    doc: Sets the oscillator and its divider, and so the frame rate.
    bits: [0 0 1101 0101, "0 0 F[3:0] D[3:0]"]
    fields:
      frequency: {symbol: F, doc: "More is faster. 8, as after reset, gives about 370 kHz."}
      divide_ratio: {symbol: D, range: 1..=16, bias: -1, doc: Oscillator cycles in a display clock.}
    unmodelled: &analogue It has no effect on the picture.

  set_precharge_period:
    doc: Sets how long each row's dots are discharged and then charged. Both take 2 clocks after reset.
    bits: [0 0 1101 1001, "0 0 Q[3:0] P[3:0]"]
    fields:
      phase_1: {symbol: P, type: Clocks, range: 1..=15, doc: Display clocks to discharge.}
      phase_2: {symbol: Q, type: Clocks, range: 1..=15, doc: Display clocks to charge.}
    unmodelled: *analogue

  set_vcomh_deselect_level:
    doc: Sets the voltage on the rows that are not being scanned.
    bits: [0 0 1101 1011, "0 0 0 A[2:0] 0000"]
    fields:
      deselect_level:
        symbol: A
        values: {percent_65: 0, percent_77: 2, percent_83: 3}
        lenient: true
        doc: The share of VCC. It is 77% after reset.
    unmodelled: *analogue

  charge_pump_setting:
    doc: Lets the charge pump make the panel's voltage. Send it before the display is turned on.
    bits: [0 0 1000 1101, 0 0 xx01 0 A2 00]
    fields:
      charge_pump: {symbol: A2, doc: Run the pump while the display is on.}

  internal_iref_setting:
    doc: Chooses where the segments' reference current comes from. Glass of 72x40 needs both fields set.
    source: The `ssd1306` crate, which gives it for the SSD1306B, and u8g2's start-up for 72x40 glass.
    bits: [0 0 1010 1101, 0 0 00 A5 A4 0000]
    fields:
      internal_iref: {symbol: A4, doc: "Use the chip's own reference, in place of a resistor on IREF."}
      higher_iref: {symbol: A5, doc: Use the higher of its two currents.}
    unmodelled: Dots are drawn at one brightness.

  nop:
    doc: Does nothing.
    bits: 0 0 1110 0011

  read_status:
    doc: Reads whether the display is off. Only the parallel bus can read.
    bits: 0 1 x OFF xx xxxx
    fields:
      display_off: {symbol: "OFF", doc: The chip is asleep.}
    effect: display_off = !display;

  write_data:
    doc: Writes eight dots of one column to RAM, and moves the pointer.
    bits: 1 0 D[7:0]
    fields:
      data: {symbol: D, doc: "Eight dots, with bit 0 on top."}
    requires: {scroll: stopped}
    effect: |
      if column_pointer > 127 {
          report("undefined-address", "the column is beyond 127, so the byte is lost");
      } else {
          gddram[pointer()] = data;
      }
      advance();

  read_data:
    doc: >-
      Returns the byte that the read before it fetched, fetches the one at the pointer, and moves the
      pointer. The first read is therefore a dummy. Only the parallel bus can read.
    bits: 1 1 D[7:0]
    fields:
      data: {symbol: D, doc: "Eight dots, with bit 0 on top."}
    requires: {scroll: stopped}
    effect: |
      data = output;
      output = gddram[pointer()];
      advance();

start_up:
  - reset: 3 us
  - wait: 3 us
  # The longest instruction has six arguments.
  - nop
  - nop
  - nop
  - nop
  - nop
  - nop
  - set_display_on: {display: 0}
  - deactivate_scroll
  - set_multiplex_ratio: {multiplex_ratio: height}
  - set_vertical_scroll_area: {fixed_rows: 0, scroll_rows: height}
  - set_display_offset: {display_offset: "(if rotated { first_com } else { 64 - first_com }) & 63"}
  - set_display_start_line: {start_line: 0}
  - set_segment_remap: {segment_remap: rotated}
  - set_com_output_scan_direction: {scan_direction: rotated}
  - set_com_pins_configuration: {com_layout: interleaved, swap_banks: 0}
  - set_contrast_control: {contrast: 0x7F}
  - entire_display_on: {all_on: 0}
  - set_inverse_display: {inverse: 0}
  - set_display_clock: {frequency: 8, divide_ratio: 1}
  - set_precharge_period: {phase_1: 2, phase_2: 2}
  - set_vcomh_deselect_level: {deselect_level: percent_77}
  - charge_pump_setting: {charge_pump: internal_supply}
  - set_memory_addressing_mode: {addressing_mode: horizontal}
  - set_column_address: {start_column: 0, end_column: 127}
  - set_page_address: {start_page: 0, end_page: 7}
  - set_memory_addressing_mode: {addressing_mode: page}

write: {instruction: write_data}
read: {instruction: read_data, dummies: 1}

graphics:
  bytes: vertical
  first_dot: lsb
  frames: 64 / height
  locate:
    - set_page_start_address: {page_pointer: line}
    - set_lower_column_start_address: {column_low: (first_column + column) & 0x0F}
    - set_higher_column_start_address: {column_high: (first_column + column) >> 4}
  show:
    - set_display_on: {display: on}
  scroll:
    - set_display_start_line: {start_line: line}
  scroll_wraps: 64 % height == 0
  turn:
    - if: 2 * first_column + width == 128 && first_com == 0 # other glass would move as it is flipped
      then:
        - set_segment_remap: {segment_remap: across != rotated}
        - set_com_output_scan_direction: {scan_direction: down != rotated}
  wrap:
    before:
      - set_memory_addressing_mode: {addressing_mode: horizontal}
      - set_column_address: {start_column: first_column, end_column: first_column + width - 1}
      - set_page_address: {start_page: line, end_page: line + (height - 1) / 8}
    after:
      - set_memory_addressing_mode: {addressing_mode: page}

procedures:
  set_contrast:
    doc: Sets the brightness, from 0 to 255. Start-up sets 127.
    parameters: {level: 0..=255}
    steps:
      - set_contrast_control: {contrast: level}
  set_inverted:
    doc: Swaps lit and dark dots, with no change to RAM.
    parameters: {inverted: 0..=1}
    steps:
      - set_inverse_display: {inverse: inverted}

needs:
  light:
    display: display
    charge_pump: charge_pump || !internal_supply
  glass:
    multiplex_ratio: multiplex_ratio >= usual
    com_layout: com_layout == usual
    swap_banks: swap_banks == usual
    display_offset: display_offset == usual || height < 64 # smaller glass needs another when it is turned

# From a row of the glass to its COM pin, then by table 10-3 to its place in the scan, then by
# tables 10-1 and 10-2 to a row of RAM.
scan:
  glass: dots
  dot: |
    let segment = if rotated { 127 - first_column - x } else { first_column + x };
    let wire = first_com + if rotated { height - 1 - y } else { y };
    let pin = (if interleaved { wire / 2 + wire % 2 * 32 } else { wire }) ^ swap_banks * 32;
    let com = if com_layout == com_layout::alternative { pin % 32 * 2 + pin / 32 } else { pin };
    let place = if scan_direction == scan_direction::remapped { multiplex_ratio - 1 - com } else { com };
    let scanned = (place + display_offset) & 63;
    let line = (scanned + start_line) & 63;
    if !display || internal_supply && !charge_pump || scanned >= multiplex_ratio {
        false
    } else {
        all_on || (gddram[line / 8 * 128 + segment] >> line % 8 & 1) != inverse
    }
