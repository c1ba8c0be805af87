format: 1
kind: controller
name: DEMO8
summary: An invented controller for two rows of eight characters.
font: hd44780-a00
power_on: 10 ms

buses:
  spi:
    modes: [0]
    pins: {clock: SCK, data: SI, select: CS}
    word: RS D[7:0]
    timing: {cycle: 1 us}

state:
  display: {bits: 1, reset: 0, doc: Whether the characters show.}
  counter: {bits: 4, reset: 0, doc: The cell that the next code goes to.}
  brightness: {bits: 4, reset: 0, doc: At 0 the glass is dark.}

memories:
  ram: {size: 16, reset: undefined, doc: A character code for each cell.}

modes:
  table:
    doc: The instruction table in force.
    values: &tables [basic, extended]
    reset: basic
    usual: basic
    decodes: true
    hint: Choose the table with `select_table`.

instructions:
  select_table:
    doc: Chooses the instruction table.
    bits: 0 0 0010 000 T
    fields:
      chosen: {symbol: T, values: *tables, doc: The table.}
    requires: {table: any}
    sets: {table: chosen}

  write_code:
    doc: Writes a character, and moves to the next cell.
    bits: 1 0 D[7:0]
    fields:
      code: {symbol: D, doc: Its code in the ROM.}
    requires: {table: any}
    effect: |
      ram[counter] = code;
      counter += 1;

  clear:
    doc: Fills RAM with spaces.
    bits: 0 0 0000 0001
    time: 1 ms
    effect: for cell in 0..16 { ram[cell] = 0x20; }

  display_control:
    doc: Turns the display on or off.
    bits: 0 0 0000 001 D
    fields:
      display: {symbol: D, doc: Show the characters.}

  set_address:
    doc: Chooses the cell that the next code goes to.
    bits: 0 0 1000 A[3:0]
    fields:
      counter: {symbol: A, doc: The second row starts at 8.}

  set_level:
    doc: Sets the brightness.
    bits: 0 0 1000 L[3:0]
    fields:
      brightness: {symbol: L, doc: Higher is brighter.}
    requires: {table: extended}

start_up:
  - wait: 10 ms
  - select_table: {chosen: extended}
  - set_level: {brightness: 8}
  - select_table: {chosen: basic}
  - clear
  - display_control: {display: 1}

procedures:
  set_brightness:
    doc: Sets the brightness.
    parameters: {level: 1..=15}
    steps:
      - select_table: {chosen: extended}
      - set_level: {brightness: level}
      - select_table: {chosen: basic}

write: {instruction: write_code}

text:
  row_address: row * 8
  locate:
    - set_address: {counter: address}
  clear: [clear]
  show:
    - display_control: {display: on}

scan:
  glass: characters
  code: if display && brightness > 0 { ram[address] } else { -1 }
  dot: display && brightness > 0 && rom_dot(ram[address], x, y)
