# A made-up text controller on four lines, with expanders from a file, from a parent and in place.
format: 1
name: Made-up backpacks
characters: 4x2
interfaces: [parallel4]
expanders:
  - expander.yaml
  - extends: expander.yaml
    name: Bright
    pins: {rw: ~, backlight_active: high}
  - name: Shifter
    spi:
      modes: [0]
      pins: {clock: CLK, data: SER, select: LATCH}
      select_spans: 1
      timing: {cycle: 100 ns}
    pins: {rs: 0, enable: 1, data: [7, 6, 5, 4]}
    state:
      latch: {bits: 8, reset: 0}
    effect: latch = data;
    outputs: latch

controller:
  name: Nib
  font:
    width: 5
    glyphs:
      - from: 0x20
        chars: [" ", "?", H, I]
        dots: |
          ..... ####. #...# #####
          ..... ...#. ##### ..#..
          ..... .#... #...# #####
  buses:
    parallel:
      nibbles: halves
      pins: {rs: RS, rw: R/W, enable: E, data: DB}
      timing: {cycle: 500 ns, pulse: 200 ns}
  state:
    pointer: {bits: 3, reset: 0}
    halves: {bits: 1, reset: 0}
  memories:
    ram: {size: 8, reset: 0x20}
  instructions:
    set_width:
      bits: 0 0 011 W xxxx
      fields: {halves: {symbol: W}}
    set_pointer:
      bits: 0 0 1000 0 A[2:0]
      fields: {pointer: {symbol: A}}
    write_code:
      bits: 1 0 D[7:0]
      fields: {data: {symbol: D}}
      effect: ram[pointer] = data; pointer += 1;
  # Three nibbles reach eight lines from either phase.
  start_up:
    - raw: 0 0 0110
    - raw: 0 0 0110
    - raw: 0 0 0110
    - raw: 0 0 0111
  write: {instruction: write_code}
  text:
    row_address: row * 4
    locate: [set_pointer: {pointer: address}]
  scan:
    glass: characters
    code: ram[address]
    dot: rom_dot(ram[address], x, y)
