# A made-up glass that takes whole lines, lowest bit first, and needs upkeep. Nothing carries RS.
format: 1
name: Made-up lines
dots: 16x8
interfaces: [spi]

controller:
  name: Rung
  buses:
    spi:
      modes: [0]
      pins: {clock: SCLK, data: SI, select: SEL}
      select_active: high
      word: D[0:7]
      trailer: 0000 xxxx
      timing: {cycle: 500 ns, select_setup: 1 us}
  state:
    phase: {bits: 1, reset: 0}
    gate: {bits: 3, reset: 0}
    filled: {bits: 8, reset: 0, internal: true}
  memories:
    ram: {size: width / 8 * height, reset: undefined}
  modes:
    expects: {values: [nothing, dots, number], reset: nothing, decodes: true, free: true}
  instructions:
    begin:
      bits: 0 0 1 P xxx G[2:0]
      fields: {phase: {symbol: P}, gate: {symbol: G}}
      effect: filled = 0; expects = expects::dots;
    write_dots:
      bits: 1 0 D[7:0]
      fields: {data: {symbol: D}}
      requires: {expects: dots}
      effect: |
        ram[gate * (width / 8) + filled] = data;
        filled += 1;
        if filled == width / 8 { expects = expects::number; }
    go_on:
      bits: 1 0 xxxxx G[2:0]
      fields: {gate: {symbol: G}}
      requires: {expects: number}
      effect: filled = 0; expects = expects::dots;
    rest:
      bits: 0 0 0 P xxxxxx
      fields: {phase: {symbol: P}}
      effect: expects = expects::nothing;
  start_up: [rest: {phase: 0}]
  write: {instruction: write_dots, inverted: true}
  graphics:
    bytes: horizontal
    first_dot: lsb
    unit: width / 8
    locate: [begin: {phase: 0, gate: line}]
    next_line: [go_on: {gate: line}]
  procedures:
    reverse:
      every: 500 ms
      toggles: phase
      steps: [rest: {phase: 0}]
  scan:
    glass: dots
    dot: "!(ram[y * (width / 8) + x / 8] >> x % 8 & 1)"
