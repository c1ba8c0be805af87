# yaml-language-server: $schema=../schema.json
format: 1
kind: controller
name: LC7981
summary: Sanyo's dot-matrix LCD controller, with a graphic mode and a character mode over external RAM.
compatible: [LC7982]
font: lc7981

sources:
  - Sanyo LC7981 datasheets EN1965A and N1965B, and that of its sister chip LC7982A, whose bus times and oscillator are the same.
  - Hitachi HD61830 datasheet, for the chip that the LC7981 replaces.
  - For the wait before start-up, u8g2, which waits a further 50 ms before its first instruction.
assumptions:
  - >-
    Sanyo gives no enable cycle or pulse width. The HD61830's are used, 1 us and 450 ns, as
    Pacific Display's sheet for an LC7981 module does.
  - >-
    No datasheet gives a reset pulse or a wait after power-on. Drivers hold RESET low for 1 ms and
    then wait 10 ms, as u8g2 does. The emulator demands neither.
  - Reset turns the display off and selects slave mode and Hp = 6. All else, RAM too, is undefined.
  - No datasheet gives the blink period. The emulator uses half a second on and half a second off.
  - The emulator scans one screen of Nx lines. It does not draw the lower half of a dual-scan panel.

oscillator: {min: 500 kHz, typical: 600 kHz, max: 700 kHz}
warm_up: 50 ms

settings:
  stride:
    doc: HN in graphic mode, the bytes of RAM for each line of dots.
    default: (width + 15) / 16 * 2
  text_stride:
    doc: HN in character mode, the bytes of RAM for each row of text.
    default: max((columns + 1) / 2 * 2, 2)
  ram_size:
    doc: The bytes of RAM on the module.
    default: 65536

pins:
  reset: {name: RESET, active: low}

buses:
  parallel:
    pins: {rs: RS, rw: R/W, enable: E, data: DB, select: CS}
    select_active: low
    timing:
      cycle: 1 us
      pulse: 450 ns
      rest: 450 ns
      address_setup: 90 ns
      address_hold: 10 ns
      data_setup: 220 ns
      data_hold: 20 ns
      read_delay: 140 ns

ready:
  bits: 1 1 0xxx xxxx

state:
  display: {bits: 1, reset: 0, doc: Mode register bit 5.}
  master: {bits: 1, reset: 0, doc: Mode register bit 4.}
  cursor_style:
    values: &styles [hidden, underline, character_blinks, underline_blinks]
    reset: undefined
    doc: Mode register bits 3 and 2.
  external_font: {bits: 1, reset: undefined, doc: Mode register bit 0.}
  vertical_pitch: {range: 1..=16, reset: undefined, doc: Vp}
  horizontal_pitch: {range: 6..=8, reset: 6, doc: Hp}
  characters: {range: 2..=256, reset: undefined, doc: HN}
  time_division: {range: 1..=256, reset: undefined, doc: Nx}
  cursor_line: {range: 1..=16, reset: undefined, doc: Cp}
  start_low: {bits: 8, reset: undefined, doc: The low byte of the display start address.}
  start_high: {bits: 8, reset: undefined, doc: The high byte of the display start address.}
  cursor_low: {bits: 8, reset: undefined, doc: The low byte of the cursor address counter.}
  cursor_high: {bits: 8, reset: undefined, doc: The high byte of the cursor address counter.}
  output: {bits: 8, reset: undefined, doc: The byte that the next RAM read returns.}
  fetched: {bits: 1, reset: 0, internal: true, doc: "Whether the dummy read has been made, so that the next read counts."}

memories:
  ram:
    doc: Dots in graphic mode, bit 0 leftmost. Character codes in character mode.
    size: ram_size
    reset: undefined

modes:
  screen:
    doc: Whether RAM holds character codes or dots.
    values: [character, graphic]
    reset: character
    hint: Text needs character mode, and drawing needs graphic mode.
  cursor_address:
    doc: Whether the high byte of the cursor address has followed the low one.
    values: [whole, half_set]
    reset: whole
    usual: whole
    hint: Setting the low cursor address can carry into the high one, so set the high one next.

functions:
  cursor:
    doc: The cursor address counter.
    body: cursor_high << 8 | cursor_low
  addressed:
    doc: Whether the cursor address is known.
    body: defined(cursor_low) && defined(cursor_high)
  advance:
    doc: Adds 1 to the cursor address counter.
    body: |
      fetched = 0;
      if addressed() {
          let next = cursor() + 1;
          cursor_low = next;
          cursor_high = next >> 8;
      } else {
          report("undefined-address", "since reset, the cursor address has not been set, low byte first");
      }
  cell_address:
    doc: The address of a character cell. Character mode has 12 address bits.
    parameters: [cell_column, cell_row]
    body: ((start_high << 8 | start_low) + cell_row * characters + cell_column) & 0xFFF

instructions:
  mode_control:
    doc: Turns the display on or off, and selects the mode and the cursor.
    index: 1 0 0000 0000
    bits: 0 0 00 D M C[1:0] G X
    time: &register 2 cycles + 200 ns
    fields:
      display: {symbol: D, doc: Show the contents of RAM.}
      master: {symbol: M, doc: Make the scan timing. A chip that drives a panel alone is the master.}
      cursor_style: {symbol: C, values: *styles, doc: How character mode shows the cursor.}
      screen_mode: {symbol: G, values: [character, graphic], doc: Whether RAM holds character codes or dots.}
      external_font: {symbol: X, doc: Take glyphs from an external ROM.}
    sets: {screen: screen_mode}
    forbid:
      - when: screen_mode == screen_mode::graphic && (cursor_style != cursor_style::hidden || external_font)
        message: graphic mode has no cursor and no external font
    unmodelled: Glyphs from an external ROM are drawn blank.

  set_character_pitch:
    doc: Sets the size of a character cell. In graphic mode, Hp is the number of bits of a byte that show.
    index: 1 0 0000 0001
    bits: 0 0 Vp[3:0] 0 Hp[2:0]
    time: *register
    fields:
      vertical_pitch: {symbol: Vp, range: 1..=16, bias: -1, doc: "Vp, the lines in a row of text."}
      horizontal_pitch: {symbol: Hp, range: 6..=8, bias: -1, doc: "Hp, the dots across a character or a byte."}

  set_number_of_characters:
    doc: Sets how many characters, or bytes of dots, make one line.
    index: 1 0 0000 0010
    bits: 0 0 HN[7:0]
    time: *register
    fields:
      characters: {symbol: HN, range: 2..=256, step: 2, bias: -1, doc: "HN, an even number of bytes."}

  set_time_division:
    doc: Sets how many lines the chip scans. The duty is 1/Nx.
    index: 1 0 0000 0011
    bits: 0 0 Nx[7:0]
    time: *register
    fields:
      time_division: {symbol: Nx, range: 1..=256, bias: -1, doc: "Nx, the number of lines."}

  set_cursor_position:
    doc: Sets the line of a character cell that the cursor underlines. Beyond Vp it does not show.
    index: 1 0 0000 0100
    bits: 0 0 0000 Cp[3:0]
    time: *register
    fields:
      cursor_line: {symbol: Cp, range: 1..=16, bias: -1, doc: "Cp, counted from 1 at the top."}

  set_display_start_low:
    doc: Sets the low byte of the address that shows at the top left.
    index: 1 0 0000 1000
    bits: 0 0 A[7:0]
    time: *register
    fields:
      start_low: {symbol: A, doc: Bits 7 to 0 of the address.}

  set_display_start_high:
    doc: Sets the high byte of the address that shows at the top left.
    index: 1 0 0000 1001
    bits: 0 0 A[7:0]
    time: *register
    fields:
      start_high: {symbol: A, doc: Bits 15 to 8 of the address.}

  set_cursor_low:
    doc: Sets the low byte of the cursor address. If that clears bit 7, the high byte goes up by 1.
    index: 1 0 0000 1010
    bits: 0 0 A[7:0]
    time: *register
    fields:
      low: {symbol: A, doc: Bits 7 to 0 of the address.}
    sets: {cursor_address: half_set}
    effect: |
      if low < 0x80 { cursor_high += cursor_low >> 7; }
      cursor_low = low;
      fetched = 0;

  set_cursor_high:
    doc: Sets the high byte of the cursor address.
    index: 1 0 0000 1011
    bits: 0 0 A[7:0]
    time: *register
    fields:
      cursor_high: {symbol: A, doc: Bits 15 to 8 of the address.}
    requires: {cursor_address: any}
    sets: {cursor_address: whole}
    effect: fetched = 0;

  write_data:
    doc: Writes a byte to RAM at the cursor address, which then goes up by 1.
    index: 1 0 0000 1100
    bits: 0 0 D[7:0]
    time: &access (horizontal_pitch + 2) cycles + 200 ns
    fields:
      data: {symbol: D, doc: "Dots, or a character code."}
    effect: |
      if addressed() { ram[cursor()] = data; }
      advance();

  read_data:
    doc: >-
      Returns the output register, loads it from RAM at the cursor address, and adds 1 to that
      address. The first read after setting the address is therefore a dummy.
    index: 1 0 0000 1101
    bits: 0 1 D[7:0]
    time: *access
    fields:
      data: {symbol: D, doc: The byte that the read before this one fetched.}
    effect: |
      if fetched && cursor() > ram_size {
          report("undefined-address", "this byte is outside RAM");
      } else if fetched && !defined(output) {
          report("undefined-state", "nothing has written this byte of RAM");
      }
      data = output;
      output = ram[cursor() % ram_size];
      advance();
      fetched = addressed();

  clear_bit:
    doc: Clears one bit of the byte at the cursor address, which then goes up by 1.
    index: 1 0 0000 1110
    bits: 0 0 0000 0 NB[2:0]
    time: &bit (2 * horizontal_pitch + 2) cycles + 200 ns
    fields: &number
      bit_number: {symbol: NB, range: 1..=8, bias: -1, doc: "NB, from 1 for the lowest bit to 8 for the highest."}
    effect: |
      if addressed() { ram[cursor()] &= 0xFF ^ 1 << bit_number - 1; }
      advance();

  set_bit:
    doc: Sets one bit of the byte at the cursor address, which then goes up by 1.
    index: 1 0 0000 1111
    bits: 0 0 0000 0 NB[2:0]
    time: *bit
    fields: *number
    effect: |
      if addressed() { ram[cursor()] |= 1 << bit_number - 1; }
      advance();

  read_busy_flag:
    doc: Reads whether the chip is still at work.
    bits: 1 1 BF xxx xxxx
    fields:
      busy_flag: {symbol: BF, doc: The chip is executing an instruction and takes no other.}
    requires: {cursor_address: any}
    effect: busy_flag = busy;

start_up:
  - reset: 1 ms
  - wait: 10 ms
  - set_time_division: {time_division: height}

write: {instruction: write_data}
read: {instruction: read_data, dummies: 1}

graphics:
  bytes: horizontal
  first_dot: lsb
  wrap:
    automatic: stride * 8 == width
  frames: min(ram_size / (stride * height), 2)
  enter:
    - mode_control: {display: 0, master: 1, cursor_style: hidden, screen_mode: graphic, external_font: 0}
    - set_character_pitch: {vertical_pitch: 1, horizontal_pitch: 8}
    - set_number_of_characters: {characters: stride}
    - set_display_start_low: {start_low: 0}
    - set_display_start_high: {start_high: 0}
  show:
    - mode_control: {display: on, master: 1, cursor_style: hidden, screen_mode: graphic, external_font: 0}
  locate:
    - set_cursor_low: {low: (line * stride + column) & 0xFF}
    - set_cursor_high: {cursor_high: (line * stride + column) >> 8}
  set_dot:
    - set_bit: {bit_number: bit + 1}
  clear_dot:
    - clear_bit: {bit_number: bit + 1}
  scroll:
    - set_display_start_low: {start_low: line * stride & 0xFF}
    - set_display_start_high: {start_high: line * stride >> 8}

text:
  row_address: row * text_stride
  enter:
    - mode_control: {display: 0, master: 1, cursor_style: hidden, screen_mode: character, external_font: 0}
    - set_character_pitch: {vertical_pitch: cell_height, horizontal_pitch: cell_width}
    - set_number_of_characters: {characters: text_stride}
    - set_cursor_position: {cursor_line: cell_height}
    - set_display_start_low: {start_low: 0}
    - set_display_start_high: {start_high: 0}
  show:
    - mode_control:
        display: on
        master: 1
        cursor_style: blinking * 2 + underline
        screen_mode: character
        external_font: 0
  locate:
    - set_cursor_low: {low: address & 0xFF}
    - set_cursor_high: {cursor_high: address >> 8}

needs:
  light:
    display: display
    master: master
  glass:
    time_division: time_division >= usual

scan:
  glass: dots
  text: screen == screen::character
  columns: if display { min(characters, width / horizontal_pitch) } else { columns }
  rows: if display { min(time_division, height) / vertical_pitch } else { rows }
  code: if display && master { ram[cell_address(column, row)] } else { -1 }
  dot: |
    let across = x / horizontal_pitch;
    let within = x % horizontal_pitch;
    if !display || !master || y >= time_division || across >= characters {
        false
    } else if screen == screen::graphic {
        ram[((start_high << 8 | start_low) + y * characters + across) & 0xFFFF] >> within & 1
    } else {
        let at = cell_address(across, y / vertical_pitch);
        let line = y % vertical_pitch;
        let here = cursor_style != cursor_style::hidden && at == cursor() & 0xFFF;
        let dark = microseconds / 500000 % 2 == 1;
        let underlined = cursor_style == cursor_style::underline
            || cursor_style == cursor_style::underline_blinks && !dark;
        if here && underlined && line + 1 == cursor_line {
            true
        } else if here && cursor_style == cursor_style::character_blinks && dark {
            false
        } else {
            !external_font && rom_dot(ram[at], within, line)
        }
    }
