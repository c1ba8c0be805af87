# Made-up paper, with a busy pin and two planes of RAM.
format: 1
name: Made-up paper
dots: 16x8
interfaces: [spi]

controller:
  name: Leaf
  settings:
    red: {default: 0, doc: Whether the second plane is red ink.}
  pins:
    reset: {name: RESET, pulse: 10 us}
    busy: {name: BUSY, active: high, timeout_ms: 500 + 500 * red}
  buses:
    spi:
      modes: [0]
      pins: {clock: SCLK, data: SDA, select: CS, rs: DC}
      timing: {cycle: 100 ns}
  arguments: until-command
  state:
    left: {bits: 4, reset: 0}
    right: {bits: 4, reset: 0}
    upper: {bits: 8, reset: 0}
  memories:
    first_ram: {size: width / 8 * height, reset: undefined, kept: true}
    second_ram: {size: width / 8 * height, reset: undefined, kept: true}
    black_ink: {size: width / 8 * height, reset: 0, kept: true, lasting: true}
    red_ink: {size: width / 8 * height, reset: 0, kept: true, lasting: true}
  functions:
    place:
      parameters: [count]
      body: |
        let span = max(right - left + 1, 1);
        ((upper + count / span) * (width / 8) + left + count % span) % (width / 8 * height)
  instructions:
    set_columns:
      bits: [0 0 0000 0001, "1 0 A[3:0] B[3:0]"]
      fields: {left: {symbol: A}, right: {symbol: B}}
    set_row:
      bits: [0 0 0000 0010, "1 0 A[7:0]"]
      fields: {upper: {symbol: A}}
    write_first:
      bits: 0 0 0000 0100
      run: {effect: "first_ram[place(index)] = data;"}
    write_second:
      bits: 0 0 0000 0101
      run: {effect: "second_ram[place(index)] = data;"}
    drive:
      bits: 0 0 0000 100 Q
      fields: {quick: {symbol: Q}}
      busy_ms: if quick { 20 } else { 200 }
      effect: |
        for at in 0..width / 8 * height {
            black_ink[at] = first_ram[at] ^ 0xFF;
            if red { red_ink[at] = second_ram[at]; }
        }
    power_down:
      bits: 0 0 0001 0000
      busy_ms: -1
  start_up: &start_up
    - reset: 10 us
    - wait: busy
    - set_row: {upper: 0}
  write: {instruction: write_first, inverted: true}
  pixels:
    format: ink
    columns: [set_columns: {left: first / 8, right: last / 8}]
    rows: [set_row: {upper: first}]
    sleep: [power_down]
    wake: *start_up
    refresh:
      full: [drive: {quick: 0}]
      partial: [drive: {quick: 1}]
      previous: {instruction: write_second, inverted: true}
      partials: 3
  scan:
    glass: dots
    colour: |
      let at = y * (width / 8) + x / 8;
      let bit = 0x80 >> x % 8;
      if red_ink[at] & bit { 0xFF0000 } else if black_ink[at] & bit { 0 } else { 0xFFFFFF }
    dot: colour == 0
