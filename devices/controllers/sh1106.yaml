# yaml-language-server: $schema=../schema.json
format: 1
kind: controller
name: SH1106
summary: Sino Wealth's OLED controller, with RAM for 132 by 64 dots, a charge pump and only page addressing.

sources:
  - Sino Wealth SH1106 datasheet, version 2.2.
  - For the wait before start-up, u8g2, which gives its reset 200 ms.
  - For the place of 128 columns in the 132, u8g2, Adafruit_SH110x, luma.oled and the `sh1106` crate.
assumptions:
  - RAM holds nothing defined after power-on or reset.
  - The datasheet gives no execution times, so every instruction is taken to act at once.
  - The bus times are those for a logic supply of 2.4 V or more. Below that, those of SPI and the parallel bus double.
  - >-
    The datasheet forbids other codes. Each is taken to do nothing and to have no arguments, since u8g2
    and luma.oled send the SSD1306's 8Dh and 20h to this chip.
  - The column counts up to 131, and the datasheet says no more. Bytes beyond it are taken to be lost.
  - The segment remap acts at once on what RAM holds, as figure 8 suggests.
  - With fewer than 64 rows, the offset and the scan direction combine as on the SSD1306.
  - >-
    The datasheet recommends waits of 100 ms before the display is turned on and 150 ms after. Drivers
    keep neither, like u8g2 and luma.oled.
  - >-
    Start-up begins with a NOP, which completes any instruction that was cut short, and then sets every
    register. The emulator may report that one instruction.
  - The parallel bus is described as the 8080 kind, with the longer pulse of a read for writes too.
errata:
  - printed: Command 14 moves the picture 16 lines the other way with 100000b.
    actual: 64 - 16 is 110000b.
    source: The same sentence.

warm_up: 200 ms

settings:
  rotated:
    doc: 1 if the glass is mounted so that the picture is upright with both remaps on (A1h and C8h).
    default: 0
  interleaved:
    doc: 1 if the glass takes its rows from the two banks of COM pads in turn, 0 if from one bank first.
    default: height > 32
  first_column:
    doc: The column address of the leftmost dot.
    default: (132 - width) / 2
  first_com:
    doc: The lowest COM output that is wired to the glass, counted in the order of the rows.
    default: 0
  internal_supply:
    doc: 1 if the chip's DC-DC converter makes the panel's voltage, 0 if the board supplies VPP.
    default: 1

pins:
  reset: {name: RES, active: low, pulse: 10 us}

buses:
  i2c:
    addresses: [0x3C, 0x3D]
    control: Co RS 00 0000
    max_clock: 400 kHz
    timing:
      clock_low: 1.3 us
      clock_high: 600 ns
      data_setup: 100 ns
      start_setup: 600 ns
      start_hold: 600 ns
      stop_setup: 600 ns
      bus_free: 1.3 us
  spi:
    modes: [0, 3]
    pins: {clock: SCL, data: SI, select: CS, rs: A0}
    timing:
      cycle: 250 ns
      pulse: 100 ns
      data_setup: 100 ns
      data_hold: 100 ns
      rs_setup: 150 ns
      rs_hold: 150 ns
      select_setup: 120 ns
      select_hold: 60 ns
  parallel:
    pins: {rs: A0, write: WR, read: RD, data: D, select: CS}
    timing: {cycle: 300 ns, pulse: 120 ns, rest: 100 ns, data_setup: 40 ns, data_hold: 15 ns, read_delay: 140 ns}

state:
  contrast: {bits: 8, reset: 0x80, doc: "The segment current, in 256 steps."}
  all_on: {bits: 1, reset: 0, doc: Whether every dot is lit whatever RAM holds.}
  reverse: {bits: 1, reset: 0, doc: Whether a 0 in RAM lights a dot.}
  display: {bits: 1, reset: 0, doc: Whether the panel is driven. Otherwise the chip sleeps.}
  column_address: {bits: 8, reset: 0, doc: The column of the next read or write.}
  page_address: {bits: 4, reset: 0, doc: The page of the next read or write.}
  saved_address: {bits: 8, reset: 0, doc: Where read-modify-write began.}
  start_line: {bits: 6, reset: 0, doc: The line of RAM that is scanned first.}
  segment_remap: {bits: 1, reset: 0, doc: Whether the segments take RAM in reverse order.}
  multiplex_ratio: {range: 1..=64, reset: 64, doc: How many lines are scanned.}
  scan_direction: {values: &scans [normal, remapped], reset: normal, doc: The order of the COM outputs.}
  display_offset: {bits: 6, reset: 0, doc: How many lines the picture is moved towards COM0.}
  com_layout: {values: &layouts [sequential, alternative], reset: alternative, doc: How lines are dealt to the COM pads.}
  dc_dc: {bits: 1, reset: 1, doc: Whether the converter runs while the display is on.}
  output: {bits: 8, reset: 0, doc: The byte that the next RAM read returns.}

memories:
  ram:
    doc: Eight pages of 132 bytes. Bit 0 is a page's first line.
    size: 8 * 132
    reset: undefined

modes:
  access:
    doc: Whether reads move the address, or leave it for a write of the same byte.
    values: [normal, modifying]
    reset: normal
    rule: undefined-state
    hint: "`read_modify_write` and `end` come in pairs."

functions:
  pointer:
    doc: The byte of RAM that the addresses select.
    body: page_address * 132 + column_address
  advance:
    doc: Moves to the next column, and never to the next page.
    body: if column_address < 132 { column_address += 1; }

instructions:
  set_lower_column_address:
    doc: Sets the low half of the column.
    bits: 0 0 0000 A[3:0]
    fields:
      column_low: {symbol: A, doc: Bits 3 to 0 of the column.}
    effect: column_address = column_address & 0xF0 | column_low;

  set_higher_column_address:
    doc: Sets the high half of the column.
    bits: 0 0 0001 A[3:0]
    fields:
      column_high: {symbol: A, range: 0..=8, lenient: true, doc: The column's bits from 4 upwards.}
    effect: column_address = column_high << 4 | column_address & 0x0F;

  set_pump_voltage:
    doc: Sets the charge pump's output.
    bits: 0 0 0011 00 A[1:0]
    fields:
      pump_voltage: {symbol: A, values: [mv_6400, mv_7400, mv_8000, mv_9000], doc: It is 8 V after reset.}
    unmodelled: &brightness Dots are drawn at one brightness.

  set_display_start_line:
    doc: Chooses the line of RAM that is scanned first.
    bits: 0 0 01 A[5:0]
    fields:
      start_line: {symbol: A, type: Line, doc: A line of RAM.}

  set_contrast_control:
    doc: Sets the brightness.
    bits: [0 0 1000 0001, "0 0 A[7:0]"]
    fields:
      contrast: {symbol: A, doc: The segment current. More is brighter.}
    unmodelled: *brightness

  set_segment_remap:
    doc: Flips the picture from left to right.
    bits: 0 0 1010 000 ADC
    fields:
      segment_remap: {symbol: ADC, doc: Reverse the order of the segments.}

  set_entire_display_on:
    doc: Lights every dot, or goes back to showing RAM.
    bits: 0 0 1010 010 D
    fields:
      all_on: {symbol: D, doc: Light every dot. RAM keeps its contents.}

  set_reverse_display:
    doc: Chooses whether a 1 or a 0 in RAM lights a dot.
    bits: 0 0 1010 011 D
    fields:
      reverse: {symbol: D, doc: Light the dots whose bit is 0.}

  set_multiplex_ratio:
    doc: Sets how many lines are scanned. The others stay dark.
    bits: [0 0 1010 1000, "0 0 xx A[5:0]"]
    fields:
      multiplex_ratio: {symbol: A, range: 1..=64, bias: -1, doc: The number of lines.}

  set_dc_dc:
    doc: Lets the chip's converter make the panel's voltage. The display must be off.
    bits: [0 0 1010 1101, 0 0 1000 101 D]
    fields:
      dc_dc: {symbol: D, doc: Run the converter while the display is on.}
    effect: |
      if display { report("undefined-state", "the display must be off while the converter is set"); }

  set_display_on:
    doc: Turns the panel on, or puts the chip to sleep. RAM keeps its contents.
    bits: 0 0 1010 111 D
    fields:
      display: {symbol: D, doc: Drive the panel.}

  set_page_address:
    doc: Chooses the page of later reads and writes.
    bits: 0 0 1011 A[3:0]
    fields:
      page_address: {symbol: A, type: Page, range: 0..=7, doc: A band of eight rows.}

  set_common_output_scan_direction:
    doc: Flips the picture from top to bottom, at once.
    bits: 0 0 1100 D xxx
    fields:
      scan_direction: {symbol: D, values: *scans, doc: "From COM0 upwards, or down to COM0."}

  set_display_offset:
    doc: Moves the scanned lines along the COM outputs.
    bits: [0 0 1101 0011, "0 0 xx A[5:0]"]
    fields:
      display_offset: {symbol: A, type: Line, doc: How many lines the picture moves towards its first line.}

  set_display_clock:
    doc: Sets the oscillator and its divider, and so the frame rate.
    bits: [0 0 1101 0101, "0 0 F[3:0] D[3:0]"]
    fields:
      frequency: {symbol: F, doc: "Each step is 5% of the usual frequency, which 5 gives."}
      divide_ratio: {symbol: D, range: 1..=16, bias: -1, doc: Oscillator cycles in a display clock.}
    unmodelled: &analogue It has no effect on the picture.

  set_precharge_period:
    doc: Sets how long each line's dots are discharged and charged. Both take 2 clocks after reset.
    bits: [0 0 1101 1001, "0 0 Q[3:0] P[3:0]"]
    fields:
      discharge: {symbol: Q, range: 1..=15, doc: Display clocks to discharge.}
      precharge: {symbol: P, range: 1..=15, doc: Display clocks to charge.}
    unmodelled: *analogue

  set_common_pads_configuration:
    doc: Matches the order of the COM pads to the wiring of the glass.
    bits: [0 0 1101 1010, 0 0 000 D 0010]
    fields:
      com_layout: {symbol: D, values: *layouts, doc: "Lines go to one bank of pads after the other, or to each in turn."}

  set_vcom_deselect_level:
    doc: Sets the voltage on the lines that are not being scanned.
    bits: [0 0 1101 1011, "0 0 A[7:0]"]
    fields:
      deselect_level: {symbol: A, doc: "From 43% of VREF at 0 to 83% at 63, and all of it from 64. It is 53 after reset."}
    unmodelled: *analogue

  read_modify_write:
    doc: Notes the address, and makes only writes move it until `end`.
    bits: 0 0 1110 0000
    sets: {access: modifying}
    effect: saved_address = column_address;

  end:
    doc: Ends read-modify-write, and goes back to the address where it began.
    bits: 0 0 1110 1110
    requires: {access: modifying}
    sets: {access: normal}
    effect: column_address = saved_address;

  nop:
    doc: Does nothing.
    bits: 0 0 1110 0011

  write_data:
    doc: Writes eight dots of one column to RAM, and moves the address.
    bits: 1 0 D[7:0]
    fields:
      data: {symbol: D, doc: "Eight dots, with bit 0 on top."}
    effect: |
      if column_address > 131 {
          report("undefined-address", "the column is beyond 131, so the byte is lost; this chip never moves on to the next page");
      } else {
          ram[pointer()] = data;
      }
      advance();

  read_status:
    doc: Reads whether the chip is busy, and whether the display is off.
    bits: 0 1 BUSY OFF xxx 000
    fields:
      resetting: {symbol: BUSY, doc: The chip takes no instruction yet.}
      display_off: {symbol: "OFF", doc: The chip is asleep.}
    effect: |
      resetting = busy;
      display_off = !display;

  read_data:
    doc: >-
      Returns the byte that the read before it fetched, fetches the one at the address, and moves the
      address unless read-modify-write is on. The first read is therefore a dummy.
    bits: 1 1 D[7:0]
    fields:
      data: {symbol: D, doc: "Eight dots, with bit 0 on top."}
    effect: |
      data = output;
      if column_address < 132 { output = ram[pointer()]; }
      if access == access::normal { advance(); }

start_up:
  - reset: 10 us
  - wait: 2 us
  - nop # no instruction has more than one argument
  - set_display_on: {display: 0}
  - read_modify_write # so that `end` has its pair, whether or not one was under way
  - end
  - set_segment_remap: {segment_remap: rotated}
  - set_common_pads_configuration: {com_layout: interleaved}
  - set_common_output_scan_direction: {scan_direction: rotated}
  - set_multiplex_ratio: {multiplex_ratio: height}
  - set_display_offset: {display_offset: "(if rotated { first_com } else { 64 - first_com }) & 63"}
  - set_display_start_line: {start_line: 0}
  - set_display_clock: {frequency: 5, divide_ratio: 1}
  - set_precharge_period: {discharge: 2, precharge: 2}
  - set_vcom_deselect_level: {deselect_level: 0x35}
  - set_contrast_control: {contrast: 0x80}
  - set_entire_display_on: {all_on: 0}
  - set_reverse_display: {reverse: 0}
  - set_pump_voltage: {pump_voltage: mv_8000}
  - set_dc_dc: {dc_dc: internal_supply}

write: {instruction: write_data}
read: {instruction: read_data, dummies: 1}

graphics:
  bytes: vertical
  first_dot: lsb
  frames: 64 / height
  locate:
    - set_page_address: {page_address: line}
    - set_lower_column_address: {column_low: (first_column + column) & 0x0F}
    - set_higher_column_address: {column_high: (first_column + column) >> 4}
  show:
    - set_display_on: {display: on}
  scroll:
    - set_display_start_line: {start_line: line}
  scroll_wraps: 64 % height == 0
  turn:
    - if: 2 * first_column + width == 132 && first_com == 0 # other glass would move as it is flipped
      then:
        - set_segment_remap: {segment_remap: across != rotated}
        - set_common_output_scan_direction: {scan_direction: down != rotated}

procedures:
  set_contrast:
    doc: Sets the brightness, from 0 to 255. Start-up sets 128.
    parameters: {level: 0..=255}
    steps:
      - set_contrast_control: {contrast: level}
  set_inverted:
    doc: Swaps lit and dark dots, with no change to RAM.
    parameters: {inverted: 0..=1}
    steps:
      - set_reverse_display: {reverse: inverted}

needs:
  light:
    display: display
    dc_dc: dc_dc || !internal_supply
  glass:
    multiplex_ratio: multiplex_ratio >= usual
    com_layout: com_layout == usual
    display_offset: display_offset == usual || height < 64 # smaller glass needs another when it is turned

# From a row of the glass to its COM pad, by command 17 to its place in the scan, and then to a line of RAM.
scan:
  glass: dots
  dot: |
    let column = if segment_remap == rotated { first_column + x } else { 131 - first_column - x };
    let wire = first_com + if rotated { height - 1 - y } else { y };
    let pad = if interleaved { wire / 2 + wire % 2 * 32 } else { wire };
    let com = if com_layout == com_layout::alternative { pad % 32 * 2 + pad / 32 } else { pad };
    let place = if scan_direction == scan_direction::remapped { multiplex_ratio - 1 - com } else { com };
    let scanned = (place + display_offset) & 63;
    let line = (scanned + start_line) & 63;
    if !display || internal_supply && !dc_dc || scanned >= multiplex_ratio {
        false
    } else {
        all_on || (ram[line / 8 * 132 + column] >> line % 8 & 1) != reverse
    }
