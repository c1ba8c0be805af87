format: 1
dots: 70x60
interfaces: [spi]
controller:
  name: Low first
  buses:
    spi:
      modes: [0]
      pins: {clock: SCK, data: SDI, select: CS}
      word: RS D[7:0]
      timing: {cycle: 100 ns}
  state:
    left: {bits: 5, reset: 0}
    right: {bits: 5, reset: 0}
    at: {bits: 5, reset: 0}
    line: {bits: 6, reset: 0}
  memories:
    ram: {size: 32 * 64, reset: undefined}
  instructions:
    set_columns:
      bits: [0 0 0000 0001, "0 0 000 L[4:0]", "0 0 000 R[4:0]"]
      fields: {left: {symbol: L}, right: {symbol: R}}
      effect: at = left;
    set_line:
      bits: 0 0 01 Y[5:0]
      fields: {line: {symbol: Y}}
    write:
      bits: 1 0 D[7:0]
      fields: {data: {symbol: D}}
      effect: ram[line * 32 + at] = data; if at == right { at = left; line += 1; } else { at += 1; }
  start_up: []
  write: {instruction: write, inverted: true}
  pixels:
    format: grey2
    first: low
    origin: {x: 8, y: 3}
    columns:
      - set_columns: {left: first / 4, right: last / 4}
    rows:
      - set_line: {line: first}
  scan:
    glass: dots
    colour: (3 - (ram[(y + 3) * 32 + 2 + x / 4] >> x % 4 * 2 & 3)) * 0x555555
