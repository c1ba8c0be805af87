# yaml-language-server: $schema=../schema.json
format: 1
kind: controller
name: T6963C
summary: Toshiba's dot-matrix LCD controller, which combines a plane of text with one of dots from external RAM.
compatible: [RA6963]
font: t6963c-0101

sources:
  - Toshiba T6963C datasheet, 2002-01-07.
  - Published drivers for RAiO's RA6963, which use the same commands and status bits.
  - For the wait before start-up, u8g2, which waits 200 ms before its first command.
assumptions:
  - The `compatible` chips are listed from their reputation as clones. Their datasheets were not compared.
  - >-
    The datasheet gives no execution times, only that the chip takes one byte in 16 clocks. The
    emulator is busy for that long after each command, Screen Copy too. Drivers poll.
  - The typical oscillator is that of 32 columns and 8 lines at 60 Hz (page 7).
  - >-
    Status bits that the datasheet calls invalid read as 0: STA0 and STA1 in auto mode, STA2 and
    STA3 outside their own. STA5 reads as 1.
  - >-
    Reset ends auto mode, and Auto Reset does nothing outside it. Start-up relies on the second: it
    cannot know which status bit is valid, so it reads the status once, and sends Auto Reset
    whatever it says.
  - Reset turns the display off. After power-on, the other registers and RAM are undefined.
  - The reset pulse is five clocks of the slowest oscillator. Drivers give 1 ms, and wait 1 ms more.
  - No blink period is given. The emulator uses half a second on and half a second off.
  - The cursor is laid over the combined picture, and shows only while text does.
  - With one plane off, the other shows as it is, whatever the combination.
  - Attributes that the datasheet does not list show as normal text.
  - Screen Peek and Screen Copy leave the address pointer alone, and Screen Copy stops at the end of the line.
  - The emulator scans a single screen, not a dual-scan panel.

oscillator: {min: 400 kHz, typical: 1966 kHz, max: 5500 kHz}
warm_up: 200 ms

settings:
  stride:
    doc: >-
      The columns that the MD2 and MD3 pins select: 32, 40, 64 or 80. Drivers give each line this
      many bytes, as Screen Peek and Screen Copy demand.
    default: |
      if width <= 32 * cell_width { 32 } else if width <= 40 * cell_width { 40 }
      else if width <= 64 * cell_width { 64 } else { 80 }
  ram_size:
    doc: The bytes of RAM on the module, a multiple of 2048. Custom glyphs go in the last 1024.
    default: 8192
  frame_count:
    doc: How many pictures lie at the start of RAM. Text follows them.
    default: min((ram_size - 1024 - stride * rows) / (stride * height), 2)
  text_start:
    doc: The address of the first character.
    default: frame_count * stride * height

pins:
  reset: {name: RESET, active: low, pulse: 12.5 us}
  straps:
    FS: "It sets the width of a cell, and so the dots in a byte. Tie it low for 8x8 cells, and high for 6x8."

buses:
  parallel:
    pins: {rs: C/D, write: WR, read: RD, data: D, select: CE}
    timing:
      pulse: 80 ns
      address_setup: 20 ns # tCDS is 100 ns, counted to the end of the strobe
      address_hold: 10 ns
      data_setup: 80 ns
      data_hold: 40 ns
      read_delay: 150 ns

arguments: before

ready:
  bits: 1 1 xxxx xx11
  required: true

state:
  address_pointer: {bits: 16, reset: undefined, kept: true, doc: The address of the next read or write.}
  cursor_x: {range: 0..=79, reset: undefined, kept: true, doc: The cursor's column.}
  cursor_y: {bits: 5, reset: undefined, kept: true, doc: The cursor's row.}
  cursor_lines: {range: 1..=8, reset: undefined, kept: true, doc: The cursor's height.}
  offset: {bits: 5, reset: undefined, kept: true, doc: The five high bits of a glyph's address.}
  text_home: {bits: 16, reset: undefined, kept: true, doc: The address of the top left character.}
  text_area: {bits: 8, reset: undefined, kept: true, doc: The bytes from one row of text to the next.}
  graphic_home: {bits: 16, reset: undefined, kept: true, doc: The address of the top left dots.}
  graphic_area: {bits: 8, reset: undefined, kept: true, doc: The bytes from one line of dots to the next.}
  generator: {values: &generators [internal, external], reset: undefined, kept: true, doc: Where glyphs come from.}
  combination:
    values: &combinations {or: 0, xor: 1, and: 3, attribute: 4}
    reset: undefined
    kept: true
    doc: How text and dots are combined.
  show_graphics: {bits: 1, reset: 0, doc: Display mode bit 3.}
  show_text: {bits: 1, reset: 0, doc: Display mode bit 2.}
  cursor: {bits: 1, reset: 0, doc: Display mode bit 1.}
  blink: {bits: 1, reset: 0, doc: Display mode bit 0.}
  output: {bits: 8, reset: 0, doc: The byte that the next data read returns.}
  error: {bits: 1, reset: 0, doc: STA6}

memories:
  ram:
    doc: Character codes, dots with bit 7 leftmost, attributes and glyphs, wherever the registers put them.
    size: ram_size
    reset: undefined
    kept: true

modes:
  access:
    doc: Whether the chip takes commands, or a stream of data in auto mode.
    values: [command, auto_write, auto_read]
    reset: command
    usual: command
    decodes: true
    hint: In auto mode the chip takes only data and Auto Reset, and outside it no stream of data.
  stack:
    doc: Whether a command has fetched a byte that is still to be read.
    values: [empty, loaded]
    reset: empty
    free: true
    rule: stale-read
    hint: Each data read needs a Data Read or Screen Peek command before it.

functions:
  blink_off:
    doc: Whether what blinks is now hidden.
    body: microseconds / 500000 % 2 == 1
  pointer:
    doc: The address pointer, which must have been set.
    body: |
      if !defined(address_pointer) { report("undefined-address", "the address pointer has not been set"); }
      address_pointer
  code_at:
    doc: The character code in a cell.
    parameters: [across, down]
    body: ram[(text_home + down * text_area + across) & 0xFFFF]
  text_dot:
    doc: A dot of the text plane. A byte's dots are numbered as its bits, from 0 at the right.
    parameters: [across, line, bit]
    body: |
      let character = code_at(across, line / 8);
      if generator == generator::internal && character < 0x80 { rom_dot(character, 7 - bit, line % 8) }
      else { ram[offset << 11 | character << 3 | line % 8] >> bit & 1 }
  graphic_byte:
    doc: A byte of the graphic area.
    parameters: [across, line]
    body: ram[(graphic_home + line * graphic_area + across) & 0xFFFF]
  combined_dot:
    doc: A dot of both planes together.
    parameters: [across, line, bit]
    body: |
      if !show_text {
          show_graphics && combination != combination::attribute && graphic_byte(across, line) >> bit & 1
      } else if !show_graphics {
          text_dot(across, line, bit)
      } else if combination == combination::attribute {
          let attribute = graphic_byte(across, line / 8);
          let hidden = attribute & 7 == 3 || attribute & 8 != 0 && blink_off();
          (!hidden && text_dot(across, line, bit)) ^ (attribute & 7 == 5)
      } else {
          let a = text_dot(across, line, bit);
          let b = graphic_byte(across, line) >> bit & 1;
          if combination == combination::or { a | b } else if combination == combination::xor { a ^ b } else { a & b }
      }
  combined_byte:
    doc: The displayed dots at a place in the graphic area.
    parameters: [at]
    body: |
      let mut byte = 0;
      for bit in 0..cell_width { byte |= combined_dot(at % stride, at / stride, bit) << bit; }
      byte
  screen_place:
    doc: The address pointer's place in the graphic area. Sets STA6 if it is outside.
    body: |
      if graphic_area != stride || show_text && text_area != stride {
          report("undefined-state", "the text and graphic areas must have as many columns as the MD pins select");
      }
      let at = (pointer() - graphic_home) & 0xFFFF;
      error = at >= stride * height;
      at

instructions:
  read_status:
    doc: Reads what the chip is ready for. Drivers do this before every transfer.
    bits: 1 1 STA7 STA6 STA5 x STA3 STA2 STA1 STA0
    fields:
      blink_on: {symbol: STA7, doc: What blinks is now showing.}
      error: {symbol: STA6, doc: The last Screen Peek or Screen Copy was outside the graphic area.}
      running: {symbol: STA5, doc: The controller can operate.}
      auto_write_ready: {symbol: STA3, doc: "In auto write mode, the chip can take a byte."}
      auto_read_ready: {symbol: STA2, doc: "In auto read mode, the chip can give a byte."}
      data_ready: {symbol: STA1, doc: "Outside auto mode, the chip can take or give data."}
      command_ready: {symbol: STA0, doc: "Outside auto mode, the chip can take a command."}
    requires: {access: any}
    effect: |
      blink_on = !blink_off();
      running = true;
      auto_write_ready = !busy && access == access::auto_write;
      auto_read_ready = !busy && access == access::auto_read;
      data_ready = !busy && access == access::command;
      command_ready = data_ready;

  set_cursor_pointer:
    doc: Moves the cursor. Reads and writes never move it.
    bits: ["0 0 x X[6:0]", "0 0 xxx Y[4:0]", 1 0 0010 0001]
    time: &cycle 16 cycles
    fields:
      cursor_x: {symbol: X, range: 0..=79, doc: A column.}
      cursor_y: {symbol: Y, doc: A row. From 16 on they are those of a dual-scan panel's lower half.}

  set_offset_register:
    doc: Places the glyph RAM. A glyph starts at 2048 times the offset plus 8 times its code.
    bits: ["0 0 xxx A[4:0]", 0 0 0000 0000, 1 0 0010 0010]
    time: *cycle
    fields:
      offset: {symbol: A, doc: Bits 15 to 11 of the address.}

  set_address_pointer:
    doc: Sets the address of the next read or write.
    bits: ["0 0 A[7:0]", "0 0 A[15:8]", 1 0 0010 0100]
    time: *cycle
    fields:
      address_pointer: {symbol: A, doc: An address in RAM.}

  set_text_home_address:
    doc: Sets the address of the character at the top left.
    bits: ["0 0 A[7:0]", "0 0 A[15:8]", 1 0 0100 0000]
    time: *cycle
    fields:
      text_home: {symbol: A, doc: An address in RAM.}

  set_text_area:
    doc: Sets how many bytes of RAM a row of text takes.
    bits: ["0 0 C[7:0]", 0 0 0000 0000, 1 0 0100 0001]
    time: *cycle
    fields:
      text_area: {symbol: C, doc: The number of columns.}

  set_graphic_home_address:
    doc: Sets the address of the dots, or the attribute, at the top left.
    bits: ["0 0 A[7:0]", "0 0 A[15:8]", 1 0 0100 0010]
    time: *cycle
    fields:
      graphic_home: {symbol: A, doc: An address in RAM.}

  set_graphic_area:
    doc: Sets how many bytes of RAM a line of dots, or a row of attributes, takes.
    bits: ["0 0 C[7:0]", 0 0 0000 0000, 1 0 0100 0011]
    time: *cycle
    fields:
      graphic_area: {symbol: C, doc: The number of columns.}

  mode_set:
    doc: Chooses where glyphs come from, and how text and dots are combined.
    bits: 1 0 1000 CG M[2:0]
    time: *cycle
    fields:
      generator:
        symbol: CG
        values: *generators
        doc: Whether codes below 0x80 come from the ROM or from RAM. The others always come from RAM.
      combination:
        symbol: M
        values: *combinations
        doc: >-
          The logic between the planes. With `attribute`, the graphic area holds a byte for each
          character: 0 for normal, 5 for reversed or 3 for hidden, plus 8 to blink.

  display_mode:
    doc: Turns each plane and the cursor on or off. Attributes need both planes on.
    bits: 1 0 1001 G T C B
    time: *cycle
    fields:
      show_graphics: {symbol: G, doc: Show the graphic area.}
      show_text: {symbol: T, doc: Show the text area.}
      cursor: {symbol: C, doc: Show the cursor.}
      blink: {symbol: B, doc: Blink the cursor.}

  cursor_pattern_select:
    doc: Sets the height of the cursor.
    bits: 1 0 1010 0 N[2:0]
    time: *cycle
    fields:
      cursor_lines: {symbol: N, range: 1..=8, bias: -1, doc: "How many lines it fills, from the bottom of the cell."}

  set_data_auto_write:
    doc: Starts auto write mode, in which data needs no command.
    bits: 1 0 1011 0000
    time: *cycle
    sets: {access: auto_write}

  set_data_auto_read:
    doc: Starts auto read mode, in which data needs no command.
    bits: 1 0 1011 0001
    time: *cycle
    sets: {access: auto_read}

  auto_write:
    doc: Writes a byte at the address pointer, which then goes up by 1.
    bits: 0 0 D[7:0]
    time: *cycle
    ready: &can_write 1 1 xxxx 1xxx
    fields: &data
      data: {symbol: D, doc: "Dots, a character code, an attribute or a row of a glyph."}
    requires: {access: auto_write}
    effect: &write_up |
      ram[pointer()] = data;
      address_pointer += 1;

  auto_read:
    doc: Reads the byte at the address pointer, which then goes up by 1.
    bits: 0 1 D[7:0]
    time: *cycle
    ready: &can_read 1 1 xxxx x1xx
    fields: *data
    requires: {access: auto_read}
    effect: |
      let at = pointer();
      if !defined(ram[at]) { report("undefined-state", "nothing has written this byte of RAM"); }
      data = ram[at];
      address_pointer += 1;

  # Auto Reset is one code, with another status bit to wait for in each mode.
  end_auto_write:
    doc: Auto Reset, to end auto write mode.
    bits: &auto_reset 1 0 1011 0010
    time: *cycle
    ready: *can_write
    requires: {access: auto_write}
    sets: {access: command}

  end_auto_read:
    doc: Auto Reset, to end auto read mode.
    bits: *auto_reset
    time: *cycle
    ready: *can_read
    requires: {access: auto_read}
    sets: {access: command}

  auto_reset:
    doc: Auto Reset outside auto mode, where it does nothing.
    bits: *auto_reset
    time: *cycle

  data_write_increment:
    doc: Writes a byte at the address pointer, which then goes up by 1.
    bits: ["0 0 D[7:0]", 1 0 1100 0000]
    time: *cycle
    fields: *data
    effect: *write_up

  data_read_increment:
    doc: Fetches the byte at the address pointer for `read_data`. The pointer then goes up by 1.
    bits: 1 0 1100 0001
    time: *cycle
    sets: {stack: loaded}
    effect: |
      output = ram[pointer()];
      address_pointer += 1;

  data_write_decrement:
    doc: Writes a byte at the address pointer, which then goes down by 1.
    bits: ["0 0 D[7:0]", 1 0 1100 0010]
    time: *cycle
    fields: *data
    effect: |
      ram[pointer()] = data;
      address_pointer -= 1;

  data_read_decrement:
    doc: Fetches the byte at the address pointer for `read_data`. The pointer then goes down by 1.
    bits: 1 0 1100 0011
    time: *cycle
    sets: {stack: loaded}
    effect: |
      output = ram[pointer()];
      address_pointer -= 1;

  data_write:
    doc: Writes a byte at the address pointer, which stays.
    bits: ["0 0 D[7:0]", 1 0 1100 0100]
    time: *cycle
    fields: *data
    effect: ram[pointer()] = data;

  data_read:
    doc: Fetches the byte at the address pointer for `read_data`. The pointer stays.
    bits: 1 0 1100 0101
    time: *cycle
    sets: {stack: loaded}
    effect: output = ram[pointer()];

  read_data:
    doc: Reads the byte that a Data Read or Screen Peek command fetched.
    bits: 0 1 D[7:0]
    time: *cycle
    fields:
      output: {symbol: D, doc: The byte.}
    requires: {stack: loaded}
    sets: {stack: empty}
    effect: if !defined(output) { report("undefined-state", "nothing has written this byte of RAM"); }

  screen_peek:
    doc: >-
      Fetches for `read_data` the dots that show, text included, at the address pointer. If that is
      outside the graphic area, it only sets the status's `error`.
    bits: 1 0 1110 0000
    time: *cycle
    sets: {stack: loaded}
    effect: |
      let at = screen_place();
      if !error { output = combined_byte(at); }

  screen_copy:
    doc: >-
      Copies the line of dots that shows, text included, into the graphic area, from the address
      pointer on. If that is outside the graphic area, it only sets the status's `error`.
    bits: 1 0 1110 1000
    time: *cycle
    effect: |
      let first = screen_place();
      if combination == combination::attribute {
          report("undefined-state", "the graphic area holds attributes, so nothing can be copied there");
      } else if !error {
          for across in 0..stride {
              let at = first / stride * stride + across;
              if at >= first { ram[(graphic_home + at) & 0xFFFF] = combined_byte(at); }
          }
      }

  bit_reset:
    doc: Clears one bit of the byte at the address pointer, which stays.
    bits: 1 0 1111 0 N[2:0]
    time: *cycle
    fields: &number
      bit_number: {symbol: N, doc: "From 0 for the lowest bit, the rightmost dot, to 7."}
    effect: |
      let at = pointer();
      ram[at] &= 0xFF ^ 1 << bit_number;

  bit_set:
    doc: Sets one bit of the byte at the address pointer, which stays.
    bits: 1 0 1111 1 N[2:0]
    time: *cycle
    fields: *number
    effect: |
      let at = pointer();
      ram[at] |= 1 << bit_number;

# Arguments that were sent with no command do no harm: a command takes only the last ones (page 10).
start_up:
  - reset: 1 ms
  - wait: 1 ms
  - raw: *auto_reset
  - wait: 100 us
  - display_mode: {show_graphics: 0, show_text: 0, cursor: 0, blink: 0}
  - mode_set: {generator: internal, combination: or}
  - set_offset_register: {offset: ram_size / 2048 - 1}

write: {instruction: auto_write, before: set_data_auto_write, after: end_auto_write}
read: {instruction: auto_read, before: set_data_auto_read, after: end_auto_read}

graphics:
  bytes: horizontal
  first_dot: msb
  byte_dots: min(cell_width, 8)
  wrap:
    automatic: stride * cell_width == width
  frames: frame_count
  enter:
    - set_graphic_home_address: {graphic_home: 0}
    - set_graphic_area: {graphic_area: stride}
  show:
    - display_mode: {show_graphics: on, show_text: on && rows > 0, cursor: 0, blink: 0}
  locate:
    - set_address_pointer: {address_pointer: line * stride + column}
  set_dot:
    - bit_set: {bit_number: bit}
  clear_dot:
    - bit_reset: {bit_number: bit}
  scroll:
    - set_graphic_home_address: {graphic_home: line * stride}

text:
  overlay: true
  cursor_follows: false
  row_address: text_start + row * stride
  enter:
    - set_text_home_address: {text_home: text_start}
    - set_text_area: {text_area: stride}
  show:
    - cursor_pattern_select: {cursor_lines: "if underline { 1 } else { 8 }"}
    - display_mode:
        show_graphics: on
        show_text: on
        cursor: on && (underline || blinking)
        blink: blinking
  locate:
    - set_cursor_pointer: {cursor_x: column, cursor_y: row}
    - set_address_pointer: {address_pointer: address}
  glyphs:
    slots: 8
    width: cell_width
    height: 8
    code: 0x80 + slot
    locate:
      - set_address_pointer: {address_pointer: ram_size - 1024 + slot * 8}

needs:
  light:
    show_graphics: show_graphics || show_text

scan:
  glass: dots
  text: show_text
  code: if show_text { code_at(column, row) } else { -1 }
  dot: |
    let across = x / cell_width;
    let at_cursor = show_text && cursor && across == cursor_x && y / 8 == cursor_y;
    at_cursor && y % 8 + cursor_lines >= 8 && !(blink && blink_off())
        || combined_dot(across, y, cell_width - 1 - x % cell_width)
