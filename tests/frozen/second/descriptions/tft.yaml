# A made-up colour controller, on round glass that is smaller than its RAM.
format: 1
name: Made-up TFT
dots: 16x16
shape: round
interfaces: [spi]
settings: {margin: 2}
set_up:
  - set_curve: [1, 2, 3, 4]
  - set_drive: {strength: 3, slope: 9}
  - tune: {bank: 1, run: [5, 6]}
  - wait: 1 ms

controller:
  name: Tint
  warm_up: 5 ms
  settings:
    deep: {default: 0, doc: Whether a pixel has 18 bits.}
    margin: {default: 0, doc: The unused addresses on each side of the glass.}
  pins:
    reset: {name: RESET, pulse: 10 us, recovery: 1 ms, needed: true}
    straps: {MODE: Tie it low for SPI.}
  buses:
    spi:
      modes: [0, 3]
      modes_without_select: [3]
      select_active: low
      pins: {clock: SCLK, data: SDA, select: CS, rs: DC}
      timing: {cycle: 100 ns, select_setup: 500 ns}
  arguments: until-command

  state:
    awake: {bits: 1, reset: 0}
    lit: {bits: 1, reset: 0}
    negative: {bits: 1, reset: 1}
    swap: {bits: 1, reset: 0}
    flip_x: {bits: 1, reset: 0}
    flip_y: {bits: 1, reset: 0}
    left: {bits: 8, reset: 0}
    right: {bits: 8, reset: 0}
    upper: {bits: 8, reset: 0}
    lower: {bits: 8, reset: 0}
    roll_top: {bits: 8, reset: 0}
    roll_count: {bits: 8, reset: 0}
    roll_by: {bits: 8, reset: 0}
  memories:
    ram: {size: 3 * (width + 2 * margin) * (height + 2 * margin), unit: 3, reset: undefined}
  functions:
    store:
      parameters: [count, value]
      body: |
        let span = max(right - left + 1, 1);
        let a = left + count % span;
        let b = upper + count / span;
        let wide = width + 2 * margin;
        let high = height + 2 * margin;
        let u = if swap { b } else { a };
        let v = if swap { a } else { b };
        if u < wide && v < high {
            ram[(if flip_y { high - 1 - v } else { v }) * wide + (if flip_x { wide - 1 - u } else { u })] = value;
        }

  instructions:
    set_awake:
      bits: 0 0 0001 000 A
      fields: {awake: {symbol: A}}
    set_lit:
      bits: 0 0 0001 001 L
      fields: {lit: {symbol: L}}
      effect: if lit && !awake { report("start-up", "the chip must wake first"); }
    set_negative:
      bits: 0 0 0001 010 N
      fields: {negative: {symbol: N}}
    set_turn:
      bits: [0 0 0010 0000, 1 0 xxxxx S X0 Y0]
      fields: {swap: {symbol: S}, flip_x: {symbol: X0}, flip_y: {symbol: Y0}}
    set_columns:
      bits: [0 0 0010 0001, "1 0 A[7:0]", "1 0 B[7:0]"]
      fields: {left: {symbol: A}, right: {symbol: B}}
    set_rows:
      bits: [0 0 0010 0010, "1 0 A[7:0]", "1 0 B[7:0]"]
      fields: {upper: {symbol: A}, lower: {symbol: B}}
    set_roll:
      bits: [0 0 0010 0011, "1 0 A[7:0]", "1 0 B[7:0]", "1 0 C[7:0]"]
      fields: {roll_top: {symbol: A}, roll_count: {symbol: B}, roll_by: {symbol: C}}
    write_pixels:
      bits: 0 0 0011 0000
      run:
        unit: 2 + deep
        effect: |
          if deep {
              store(index, (data & 0xFF) << 16 | data & 0xFF00 | data >> 16);
          } else {
              store(index, (data & 0xF800) << 8 | (data & 0x07E0) << 5 | (data & 0x1F) << 3);
          }
    set_curve:
      bits: 0 0 0100 0000
      run: {length: 4, rs: 1}
    set_drive:
      bits: [0 0 0100 0001, "1 0 A[7:0]"]
      fields: {strength: {symbol: "A[7:4]"}, slope: {symbol: "A[3:0]"}}
    tune:
      bits: [0 0 0100 0010, 1 0 xxxx xxx B]
      fields: {bank: {symbol: B}}
      run: {length: 2}
      source: A made-up demo sends it.

  start_up:
    - reset: 10 us
    - wait: 1 ms
    - set_awake: {awake: 1}
    - set_negative: {negative: 0}
    - set_roll: {roll_top: 0, roll_count: 0, roll_by: 0}
  write: {instruction: write_pixels}
  pixels:
    format: if deep { format::rgb666 } else { format::rgb565 }
    first: high
    origin: {x: margin, y: margin}
    keeps_window: true
    columns: [set_columns: {left: first, right: last}]
    rows: [set_rows: {upper: first, lower: last}]
    turn: [set_turn: {swap: transposed, flip_x: across, flip_y: down}]
    show: [set_lit: {lit: on}]
    scroll: [set_roll: {roll_top: top, roll_count: count, roll_by: line}]
    sleep: [set_awake: {awake: 0}]
    wake: [set_awake: {awake: 1}, wait: 100 ms]
  procedures:
    set_inverted:
      parameters: {inverted: 0..=1}
      setting: true
      steps: [set_negative: {negative: inverted}]
    trim:
      parameters: {level: 0..=15}
      setting: false
      steps: [set_drive: {strength: level, slope: 0}]
  needs:
    light: {awake: awake, lit: lit}
    glass: {negative: negative == usual}
  scan:
    glass: dots
    colour: |
      let rolls = y >= roll_top && y < roll_top + roll_count;
      let from = if rolls { roll_top + (y - roll_top + roll_by) % max(roll_count, 1) } else { y };
      if awake && lit { ram[(from + margin) * (width + 2 * margin) + x + margin] ^ negative * 0xFFFFFF } else { 0 }
