# Two made-up drivers of LEDs, which pass words on.
format: 1
name: Made-up chain
dots: 16x4
chips: {layout: side-by-side, chain: 2, input: left}
interfaces: [spi]

controller:
  name: Bead
  buses:
    spi:
      modes: [0]
      pins: {clock: CLK, data: DIN, select: CS}
      select_spans: 2
      timing: {cycle: 100 ns}
  state:
    target: {bits: 2, reset: 0}
    is_chosen: {bits: 1, reset: 0, internal: true}
    lit: {bits: 1, reset: 0}
  memories:
    ram: {size: 4, reset: undefined}
  instructions:
    pass: {bits: [0 0 0000 0000, 1 0 xxxx xxxx]}
    choose:
      bits: 0 0 0100 00 A[1:0]
      fields: {target: {symbol: A}}
      effect: is_chosen = true;
    write_row:
      bits: 1 0 D[7:0]
      fields: {data: {symbol: D}}
      effect: if is_chosen { ram[target] = data; } is_chosen = false;
    set_lit:
      bits: [0 0 1000 0000, 1 0 xxxx xxx L]
      fields: {lit: {symbol: L}}
  start_up: [set_lit: {lit: 0}]
  write: {instruction: write_row}
  graphics:
    bytes: horizontal
    first_dot: msb
    locate: [choose: {target: line}]
    show: [set_lit: {lit: on}]
  scan:
    glass: dots
    dot: lit && ram[y] >> 7 - x & 1
