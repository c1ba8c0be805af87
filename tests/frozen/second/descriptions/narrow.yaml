# A made-up controller with six dots in a byte, which flips the picture and sweeps a frame itself.
format: 1
name: Made-up narrow
dots: 12x8
interfaces: [parallel8]

controller:
  name: Reed
  buses:
    parallel:
      pins: {rs: RS, enable: E, data: DB, select: CS}
      timing: {cycle: 500 ns, pulse: 200 ns}
  state:
    pointer: {bits: 6, reset: 0}
    sweeps: {bits: 1, reset: 0}
    flip_x: {bits: 1, reset: 0}
    flip_y: {bits: 1, reset: 0}
  memories:
    ram: {size: 64, reset: undefined}
  instructions:
    set_pointer:
      bits: 0 0 01 A[5:0]
      fields: {pointer: {symbol: A}}
    set_sweep:
      bits: 0 0 0000 001 S
      fields: {sweeps: {symbol: S}}
    set_flips:
      bits: 0 0 0000 01 H V
      fields: {flip_x: {symbol: H}, flip_y: {symbol: V}}
    write_byte:
      bits: 1 0 D[7:0]
      fields: {data: {symbol: D}}
      effect: |
        ram[pointer] = data;
        pointer += if sweeps && pointer % 8 == width / 6 - 1 { 9 - width / 6 } else { 1 };
  start_up:
    - set_sweep: {sweeps: 0}
    - set_flips: {flip_x: 0, flip_y: 0}
  write: {instruction: write_byte}
  graphics:
    bytes: horizontal
    first_dot: msb
    byte_dots: 6
    locate: [set_pointer: {pointer: line * 8 + column}]
    mirror: [set_flips: {flip_x: across, flip_y: down}]
    sweep:
      before: [set_sweep: {sweeps: 1}, set_pointer: {pointer: line * 8}]
      after: [set_sweep: {sweeps: 0}]
  scan:
    glass: dots
    dot: |
      let u = if flip_x { width - 1 - x } else { x };
      let v = if flip_y { height - 1 - y } else { y };
      ram[v * 8 + u / 6] >> 5 - u % 6 & 1
