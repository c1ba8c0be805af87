# yaml-language-server: $schema=../schema.json
format: 1
kind: controller
name: MIPI DCS
summary: The commands that most small TFT controllers share. A chip's own file extends this one.

sources:
  - Sitronix ST7735S and ST7789VW datasheets, and Ilitek ILI9341 specification V1.13, where they agree.
assumptions:
  - A display that sleeps or is off is drawn black. Real glass without inversion is white then.
  - In 16-bit mode, the lowest of red's and blue's six bits copies the highest, so that full red is FF.
  - A pixel outside RAM is dropped and reported, and still moves the pointer.
  - Rows outside the partial area are drawn black. Either display mode command ends scrolling.
  - The times of this file are the longest of the three chips'. A chip's own file shortens them.

warm_up: 10 ms

settings:
  ram_width: {doc: The columns of RAM., default: 240}
  ram_height: {doc: The rows of RAM., default: 320}
  first_column:
    doc: The lowest column of RAM that the glass shows, with MX, MY and MV at 0.
    default: 0
  first_row: {doc: The same for its rows., default: 0}
  mirrored_x: {doc: 1 if the picture is upright only with MX set., default: 0}
  mirrored_y: {doc: 1 if it is upright only with MY set., default: 0}
  inverted: {doc: "1 if the glass shows a negative until inversion is on, as IPS glass does.", default: 0}
  bgr: {doc: 1 if red and blue change places until the BGR bit is set., default: 0}
  rows_above:
    doc: The rows of RAM above the glass as it is mounted. It follows from the others.
    default: if mirrored_y { ram_height - height - first_row } else { first_row }
  colour_bits: {doc: "The driver's pixels: 16 for RGB565, or 18 for RGB666.", default: 16}

pins:
  reset: {name: RESET, active: low, pulse: 10 us, recovery: 5 ms}

buses:
  spi:
    modes: [0, 3]
    pins: {clock: SCLK, data: SDA, select: CS, rs: DC}
    timing: {cycle: 100 ns, pulse: 40 ns, data_setup: 30 ns, data_hold: 30 ns, rs_setup: 10 ns, rs_hold: 10 ns, select_setup: 40 ns, select_hold: 40 ns}
  parallel:
    pins: {rs: DC, write: WR, data: D, select: CS}
    timing: {cycle: 66 ns, pulse: 15 ns, rest: 15 ns, address_setup: 15 ns, address_hold: 10 ns, data_setup: 10 ns, data_hold: 10 ns}

arguments: until-command

state:
  awake: {bits: 1, reset: 0, doc: Whether the chip has left its sleep.}
  display: {bits: 1, reset: 0, doc: Whether the glass shows RAM.}
  inversion: {bits: 1, reset: 0, doc: Whether every colour is inverted.}
  idle: {bits: 1, reset: 0, doc: Whether only the highest bit of each colour counts.}
  partial: {bits: 1, reset: 0, doc: Whether only the partial area shows.}
  scrolling: {bits: 1, reset: 0, doc: Whether the scroll area is rolled.}
  start_column: {bits: 16, reset: 0, doc: The window's first column.}
  end_column: {bits: 16, reset: ram_width - 1, doc: The window's last column.}
  start_row: {bits: 16, reset: 0, doc: The window's first row.}
  end_row: {bits: 16, reset: ram_height - 1, doc: The window's last row.}
  column_pointer: {bits: 16, reset: 0, doc: The column of the next pixel.}
  row_pointer: {bits: 16, reset: 0, doc: The row of the next pixel.}
  first_partial_row: {bits: 16, reset: 0, doc: The partial area's first row.}
  last_partial_row: {bits: 16, reset: ram_height - 1, doc: Its last row.}
  top_rows: {bits: 16, reset: 0, doc: The rows above the scroll area.}
  scroll_rows: {bits: 16, reset: ram_height, doc: The rows of the scroll area.}
  bottom_rows: {bits: 16, reset: 0, doc: The rows below it.}
  scroll_start: {bits: 16, reset: 0, doc: The row of RAM that shows at the top of the scroll area.}
  mirror_rows: {bits: 1, reset: 0, doc: "MY: writes run from the last row of RAM up."}
  mirror_columns: {bits: 1, reset: 0, doc: "MX: writes run from the last column of RAM back."}
  exchange: {bits: 1, reset: 0, doc: "MV: columns and rows change places."}
  refresh_upwards: {bits: 1, reset: 0, doc: "ML: the scroll and partial areas count from the bottom."}
  blue_first: {bits: 1, reset: 0, doc: "BGR: red and blue change places."}
  pixel_bits: {values: &depths {bits_12: 3, bits_16: 5, bits_18: 6}, reset: bits_18, doc: The size of a pixel on the bus.}
  # A vendor's own commands set these five.
  access_flips: {bits: 8, reset: 0, doc: "The bits of MY, MX, MV and BGR that are inverted, in their places in MADCTL."}
  inversion_flip: {bits: 1, reset: 0, doc: Whether inversion is inverted.}
  source_flip: {bits: 1, reset: 0, doc: Whether the columns are driven from the other end.}
  gate_flip: {bits: 1, reset: 0, doc: Whether the rows are driven from the other end.}
  low_byte_first: {bits: 1, reset: 0, doc: Whether a 16-bit pixel's low byte comes first.}
  # Where the pointer's (0, 0) lies in RAM, its steps, and its limits. `aim` works them out for each run.
  corner: {bits: 32, reset: 0, internal: true}
  column_step: {bits: 32, reset: 0, internal: true}
  row_step: {bits: 32, reset: 0, internal: true}
  column_limit: {bits: 16, reset: 0, internal: true}
  row_limit: {bits: 16, reset: 0, internal: true}
  woke_at: {bits: 32, reset: undefined, internal: true}

memories:
  ram:
    doc: Red, green and blue for each pixel, in the high six bits of a byte each.
    size: ram_width * ram_height * 3
    unit: 3
    reset: undefined
    kept: true

functions:
  reset_vendor_state:
    doc: What a software reset does to a chip's own registers.
    body: access_flips = 0; inversion_flip = 0; source_flip = 0; gate_flip = 0; low_byte_first = 0;
  aim:
    doc: A step back is kept as its complement to 2^32.
    body: |
      let flips_x = mirror_columns != (access_flips >> 6 & 1);
      let flips_y = mirror_rows != (access_flips >> 7);
      let across = if flips_x { -1 } else { 1 };
      let down = if flips_y { -ram_width } else { ram_width };
      corner = flips_x * (ram_width - 1) + flips_y * (ram_height - 1) * ram_width;
      if exchange != (access_flips >> 5 & 1) {
          column_step = down; row_step = across; column_limit = ram_height; row_limit = ram_width;
      } else {
          column_step = across; row_step = down; column_limit = ram_width; row_limit = ram_height;
      }
  store:
    doc: Writes a pixel, and moves the pointer through the window.
    parameters: [colour]
    body: |
      if column_pointer < column_limit && row_pointer < row_limit {
          ram[corner + column_pointer * column_step + row_pointer * row_step & 0xFFFFFFFF] = colour;
      } else {
          report("undefined-address", "the window reaches beyond RAM, so pixels are lost");
      }
      if column_pointer < end_column {
          column_pointer += 1;
      } else {
          column_pointer = start_column;
          row_pointer = if row_pointer < end_row { row_pointer + 1 } else { start_row };
      }
  widen_12:
    parameters: [bits]
    body: ((bits & 0xF00) << 8 | (bits & 0xF0) << 4 | bits & 0xF) * 0x11 & 0xFCFCFC

instructions:
  nop:
    doc: Does nothing, but ends a run of pixels.
    bits: 0 0 0000 0000

  software_reset:
    doc: Puts the chip to sleep with its registers as after a reset. RAM, the orientation and the pixel format stay.
    bits: 0 0 0000 0001
    time: 120 ms
    effect: |
      awake = 0; display = 0; inversion = 0; idle = 0; partial = 0; scrolling = 0;
      start_column = 0; end_column = if exchange { ram_height } else { ram_width } - 1;
      start_row = 0; end_row = if exchange { ram_width } else { ram_height } - 1;
      first_partial_row = 0; last_partial_row = ram_height - 1;
      top_rows = 0; scroll_rows = ram_height; bottom_rows = 0; scroll_start = 0;
      reset_vendor_state();

  read_display_id:
    doc: Asks for three bytes that name the module.
    bits: 0 0 0000 0100
    run: {}
    unmodelled: &silent The reply is not driven, and drivers cannot read it.

  read_register:
    doc: Asks for the status, the power mode, the orientation or another such register.
    bits: 0 0 0000 1 R[2:0]
    fields:
      register: {symbol: R, range: 1..=7, doc: The command's lowest three bits.}
    run: {}
    unmodelled: *silent

  read_id:
    doc: Asks for one byte of the module's name.
    bits: 0 0 1101 1 N[2:0]
    fields:
      id_byte: {symbol: N, range: 1..=3, bias: 1, doc: "Which one, from 1 to 3."}
    run: {}
    unmodelled: *silent

  sleep_in:
    doc: Stops the supplies and the scan. It must come 120 ms after waking at the soonest.
    bits: 0 0 0001 0000
    time: 120 ms
    effect: |
      if awake && (microseconds - woke_at & 0xFFFFFFFF) < 120000 {
          report("start-up", "this came less than 120 ms after sleep_out");
      }
      awake = 0;

  sleep_out:
    doc: Starts the supplies and the scan.
    bits: 0 0 0001 0001
    time: 120 ms
    effect: if !awake { awake = 1; woke_at = microseconds; }
    unmodelled: It must come 120 ms after a reset at the soonest. Drivers keep that, and the emulator does not ask.

  partial_mode_on:
    doc: Shows only the partial area.
    bits: 0 0 0001 0010
    effect: partial = 1; scrolling = 0;

  normal_mode_on:
    doc: Shows all rows, with no scrolling.
    bits: 0 0 0001 0011
    effect: partial = 0; scrolling = 0;

  set_inversion:
    doc: Inverts every colour on its way to the glass, or stops that.
    bits: 0 0 0010 000 I
    fields:
      inversion: {symbol: I, doc: Invert.}

  set_display:
    doc: Shows RAM, or blanks the glass.
    bits: 0 0 0010 100 D
    fields:
      display: {symbol: D, doc: Show RAM.}

  column_address_set:
    doc: Sets the window's columns.
    bits: [0 0 0010 1010, "1 0 XS[15:8]", "1 0 XS[7:0]", "1 0 XE[15:8]", "1 0 XE[7:0]"]
    fields:
      start_column: {symbol: XS, doc: The first column.}
      end_column: {symbol: XE, doc: The last column.}

  row_address_set:
    doc: Sets the window's rows.
    bits: [0 0 0010 1011, "1 0 YS[15:8]", "1 0 YS[7:0]", "1 0 YE[15:8]", "1 0 YE[7:0]"]
    fields:
      start_row: {symbol: YS, doc: The first row.}
      end_row: {symbol: YE, doc: The last row.}

  memory_write:
    doc: Fills the window with pixels from its top left.
    bits: 0 0 0010 1100
    effect: |
      if start_column > end_column || start_row > end_row {
          report("undefined-address", "the window ends before it starts");
      }
      column_pointer = start_column; row_pointer = start_row; aim();
    run: &pixels
      unit: if pixel_bits == pixel_bits::bits_16 { 2 } else { 3 }
      effect: |
        if pixel_bits == pixel_bits::bits_16 {
            let bits = if low_byte_first { data >> 8 | data << 8 } else { data };
            let ends = bits << 8 & 0xF80000 | bits << 3 & 0xF8;
            store(ends | ends >> 5 & 0x040004 | bits << 5 & 0xFC00);
        } else if pixel_bits == pixel_bits::bits_18 {
            store(data & 0xFCFCFC);
        } else {
            store(widen_12(data >> 12));
            store(widen_12(data));
        }

  memory_write_continue:
    doc: Writes more pixels, after the last one that was written.
    bits: 0 0 0011 1100
    run: *pixels

  partial_area:
    doc: Chooses the rows that partial mode shows. If the last is before the first, they go round the end.
    bits: [0 0 0011 0000, "1 0 PSL[15:8]", "1 0 PSL[7:0]", "1 0 PEL[15:8]", "1 0 PEL[7:0]"]
    fields:
      first_partial_row: {symbol: PSL, doc: The first row.}
      last_partial_row: {symbol: PEL, doc: The last row.}

  scroll_area:
    doc: Splits the rows of RAM into a fixed top, an area that scrolls, and a fixed bottom.
    bits: [0 0 0011 0011, "1 0 TFA[15:8]", "1 0 TFA[7:0]", "1 0 VSA[15:8]", "1 0 VSA[7:0]", "1 0 BFA[15:8]", "1 0 BFA[7:0]"]
    fields:
      top_rows: {symbol: TFA, doc: The rows at the top.}
      scroll_rows: {symbol: VSA, doc: The rows that scroll.}
      bottom_rows: {symbol: BFA, doc: The rest.}
    effect: |
      if top_rows + scroll_rows + bottom_rows != ram_height {
          report("undefined-state", "the three areas must add up to the rows of RAM");
      }

  memory_access_control:
    doc: Chooses how later pixels are laid into RAM, and the order of the colours.
    bits: [0 0 0011 0110, 1 0 MY MX MV ML BGR MH xx]
    fields:
      mirror_rows: {symbol: MY, doc: Write from the last row up.}
      mirror_columns: {symbol: MX, doc: Write from the last column back.}
      exchange: {symbol: MV, doc: Let columns and rows change places.}
      refresh_upwards: {symbol: ML, doc: Scan from the bottom. The picture stays as it is.}
      blue_first: {symbol: BGR, doc: Let red and blue change places.}
      refresh_leftwards: {symbol: MH, doc: Latch each row from the right. The picture stays as it is.}

  scroll_start_address:
    doc: Starts scrolling.
    bits: [0 0 0011 0111, "1 0 VSP[15:8]", "1 0 VSP[7:0]"]
    fields:
      scroll_start: {symbol: VSP, doc: The row of RAM to show at the top of the scroll area.}
    effect: scrolling = 1;

  set_idle_mode:
    doc: Shows only eight colours, which saves power, or all.
    bits: 0 0 0011 100 I
    fields:
      idle: {symbol: I, doc: Show eight colours.}

  pixel_format_set:
    doc: Sets the size of a pixel on the bus.
    bits: [0 0 0011 1010, "1 0 x DPI[2:0] x DBI[2:0]"]
    fields:
      video_bits: {symbol: DPI, doc: "The same code for the video port, which is not in use."}
      pixel_bits: {symbol: DBI, values: *depths, doc: "Two pixels in three bytes, or one in two, or one in three."}

  gamma_set:
    doc: Chooses one of the built-in gamma curves.
    bits: 0 0 0010 0110
    run: {length: 1}
    unmodelled: &tone It has no effect on the picture.

  tearing_effect_off:
    doc: Keeps the TE pin low.
    bits: 0 0 0011 0100
    unmodelled: *tone

  tearing_effect_on:
    doc: Makes the TE pin show the blanking between frames, or with 1 also between rows.
    bits: 0 0 0011 0101
    run: {length: 1}
    unmodelled: *tone

  set_tear_scanline:
    doc: Makes the TE pin show when the scan reaches a row.
    bits: 0 0 0100 0100
    run: {length: 2}
    unmodelled: *tone

  write_brightness:
    doc: Sets the level of the chip's backlight output.
    bits: 0 0 0101 0001
    run: {length: 1}
    unmodelled: *tone

  write_backlight_control:
    doc: Turns that output and its dimming on or off.
    bits: 0 0 0101 0011
    run: {length: 1}
    unmodelled: *tone

  write_adaptive_brightness:
    doc: Lets the backlight follow the picture.
    bits: 0 0 0101 0101
    run: {length: 1}
    unmodelled: *tone

  write_least_brightness:
    doc: Limits how far that may dim it.
    bits: 0 0 0101 1110
    run: {length: 1}
    unmodelled: *tone

start_up:
  - reset: 10 us
  # Without the pin, the chip may be in the middle of waking.
  - wait: 120 ms
  - software_reset
  - wait: 120 ms
  - sleep_out
  - wait: 120 ms
  - pixel_format_set: {video_bits: "if colour_bits == 18 { 6 } else { 5 }", pixel_bits: "if colour_bits == 18 { 6 } else { 5 }"}
  - set_inversion: {inversion: inverted}

write: {instruction: memory_write}

pixels:
  format: if colour_bits == 18 { format::rgb666 } else { format::rgb565 }
  origin:
    x: if across != mirrored_x { ram_width - width - first_column } else { first_column }
    y: if down != mirrored_y { ram_height - height - first_row } else { first_row }
  columns:
    - column_address_set: {start_column: first, end_column: last}
  rows:
    - row_address_set: {start_row: first, end_row: last}
  wrap:
    automatic: true
  turn:
    - memory_access_control:
        mirror_rows: down != mirrored_y
        mirror_columns: across != mirrored_x
        exchange: transposed
        refresh_upwards: mirrored_y
        blue_first: bgr
        refresh_leftwards: 0
  show:
    - set_display: {display: on}
  # With ML as MY, the chip counts these rows from the top of the glass.
  scroll:
    - scroll_area:
        top_rows: top + rows_above
        scroll_rows: count
        bottom_rows: max(0, ram_height - rows_above - top - count)
    - scroll_start_address: {scroll_start: top + rows_above + line}
  sleep:
    - sleep_in
    - wait: 120 ms
  wake:
    - sleep_out
    - wait: 120 ms

procedures:
  set_inverted:
    doc: Shows a negative of the picture, with no change to RAM.
    parameters: {negative: 0..=1}
    steps:
      - set_inversion: {inversion: negative != inverted}

needs:
  light:
    awake: awake
    display: display
  glass:
    inversion: inversion ^ inversion_flip == inverted
    blue_first: blue_first ^ access_flips >> 3 & 1 == bgr

scan:
  glass: dots
  colour: |
    let source = first_column + if mirrored_x { width - 1 - x } else { x };
    let gate = first_row + if mirrored_y { height - 1 - y } else { y };
    let line = if gate_flip != refresh_upwards { ram_height - 1 - gate } else { gate };
    let is_rolled = scrolling && line >= top_rows && line < top_rows + scroll_rows;
    let shown = if is_rolled { top_rows + (scroll_start + line - 2 * top_rows) % scroll_rows } else { line };
    let is_hidden = partial && (line >= first_partial_row) + (line <= last_partial_row) < 1 + (first_partial_row <= last_partial_row);
    if !awake || !display || is_hidden {
        0
    } else {
        let start = ram_width * if refresh_upwards { ram_height - 1 - shown } else { shown };
        let stored = ram[start + if source_flip { ram_width - 1 - source } else { source }];
        let wide = if idle { (stored >> 7 & 0x010101) * 0xFF } else { stored | stored >> 6 & 0x030303 };
        let lit = if inversion ^ inversion_flip != inverted { wide ^ 0xFFFFFF } else { wide };
        if blue_first ^ access_flips >> 3 & 1 != bgr { lit >> 16 | lit & 0xFF00 | (lit & 0xFF) << 16 } else { lit }
    }
