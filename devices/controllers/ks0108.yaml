# yaml-language-server: $schema=../schema.json
format: 1
kind: controller
name: KS0108
summary: Samsung's segment driver with RAM for 64 by 64 dots. A wider panel has several side by side.
compatible: [S6B0108, HD61202, NT7108, KS0708]

sources:
  - Samsung KS0108B datasheet, CD-ROM edition 4.01.
  - For the compatible chips, serdisplib's page on the KS0108.
  - For the wait before start-up, openGLCD, which allows 50 ms for a reset line that rises slowly.
assumptions:
  - The datasheets of the `compatible` chips were not compared.
  - >-
    The clock comes from the common driver. Its range is all that this chip accepts, and its typical
    value is the one that the datasheet measures current at. State your module's clock to draw faster.
  - The chip is busy for one to three clock cycles. Drivers and the emulator take three.
  - >-
    Reset turns the display off and sets the start line to 0. The page and the Y address are then
    undefined. RAM is undefined after power-on, and reset leaves it alone.
  - >-
    The datasheet does not say how long the reset flag outlasts the pin. Drivers wait 1 ms, and the
    emulator clears the flag at once.
  - The Y address goes from 63 to 0, as a six-bit counter does, and bit 0 is a page's top row.
  - The ADC pin is wired so that Y address 0 is on the left.

oscillator: {min: 50 kHz, typical: 250 kHz, max: 400 kHz}
warm_up: 50 ms

pins:
  reset: {name: RST, active: low, pulse: 1 us}

buses:
  parallel:
    pins: {rs: RS, rw: R/W, enable: E, data: DB, select: CS}
    select_active: high # CS3. A module that brings out CS1B or CS2B overrides this.
    timing:
      cycle: 1000 ns
      pulse: 450 ns
      rest: 450 ns
      address_setup: 140 ns
      address_hold: 10 ns
      data_setup: 200 ns
      data_hold: 10 ns
      read_delay: 320 ns

ready:
  bits: 0 1 0xx0 xxxx

state:
  display: {bits: 1, reset: 0, doc: The display on/off flip-flop.}
  start_line: {bits: 6, reset: 0, doc: The row of RAM that shows at the top.}
  page: {bits: 3, reset: undefined, doc: The X page register. It does not count.}
  y_address: {bits: 6, reset: undefined, doc: The column of the next read or write.}
  output: {bits: 8, reset: 0, doc: "The output register, which the next RAM read returns."}

memories:
  ram:
    doc: Eight pages of 64 bytes. A byte is eight dots of one column, with bit 0 on top.
    size: 512
    reset: undefined
    kept: true

functions:
  next_byte:
    doc: The place in RAM of a read or write. Adds 1 to the Y address.
    body: |
      let at = page * 64 + y_address;
      if !defined(page) || !defined(y_address) {
          report("undefined-address", "the page and the Y address have not both been set since reset");
      }
      if defined(y_address) { y_address += 1; }
      at

instructions:
  display_on_off:
    doc: Turns the display on or off. RAM and the registers keep their contents.
    bits: 0 0 0011 111 D
    time: &busy 3 cycles
    fields:
      display: {symbol: D, doc: Show the contents of RAM.}

  set_address:
    doc: Sets the Y address, which is the column of the next read or write.
    bits: 0 0 01 Y[5:0]
    time: *busy
    fields:
      y_address: {symbol: Y, doc: "A column of this chip, from 0 on the left."}

  set_page:
    doc: Sets the X address, which is the page of the next read or write.
    bits: 0 0 1011 1 P[2:0]
    time: *busy
    fields:
      page: {symbol: P, doc: "A band of eight rows, from 0 at the top."}

  display_start_line:
    doc: Chooses the row of RAM that shows at the top. Row 0 follows row 63.
    bits: 0 0 11 Z[5:0]
    time: *busy
    fields:
      start_line: {symbol: Z, doc: A row of RAM.}

  status_read:
    doc: Reads whether the chip is busy, off or being reset.
    bits: 0 1 BUSY 0 OFF RESET 0000
    fields:
      busy_flag: {symbol: BUSY, doc: The chip is executing an instruction and takes no other.}
      display_off: {symbol: "OFF", doc: The display is off.}
      resetting: {symbol: RESET, doc: The chip is being reset and takes no instruction.}
    effect: |
      busy_flag = busy;
      display_off = !display;
      resetting = false;
    unmodelled: The reset flag always reads as 0.

  write_display_data:
    doc: Writes eight dots to RAM, and adds 1 to the Y address. The page stays.
    bits: 1 0 D[7:0]
    time: *busy
    fields:
      data: {symbol: D, doc: "Eight dots, with bit 0 on top."}
    effect: |
      let at = next_byte();
      ram[at] = data;

  read_display_data:
    doc: >-
      Returns the output register, loads it from RAM, and adds 1 to the Y address. The first read
      after setting an address is therefore a dummy.
    bits: 1 1 D[7:0]
    time: *busy
    fields:
      data: {symbol: D, doc: The byte that the read before this one fetched.}
    effect: |
      let at = next_byte();
      data = output;
      output = ram[at];

# Every instruction is one transfer, so these work in any state of the chip.
start_up:
  - reset: 1 us
  - wait: 1 ms
  - display_on_off: {display: 0}
  - display_start_line: {start_line: 0}

write: {instruction: write_display_data}
read: {instruction: read_display_data, dummies: 1}

graphics:
  bytes: vertical
  first_dot: lsb
  frames: 64 / height
  locate:
    - set_page: {page: line}
    - set_address: {y_address: column}
  show:
    - display_on_off: {display: on}
  scroll:
    - display_start_line: {start_line: line}
  scroll_wraps: 64 % height == 0

needs:
  light:
    display: display

scan:
  glass: dots
  dot: |
    let line = (y + start_line) % 64;
    display && ram[line / 8 * 64 + x] >> line % 8 & 1
