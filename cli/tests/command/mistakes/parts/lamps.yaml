format: 1
kind: controller
name: LAMPS
buses:
  i2c: {addresses: [0x70], max_clock: 400 kHz}
state:
  running: {bits: 1, reset: 0}
  duty: {bits: 4, reset: 0}
  pointer: {bits: 3, reset: 0}
memories:
  ram: {size: 8, reset: 0}
instructions:
  point: {bits: "0 0 00000 A[2:0]", fields: {pointer: {symbol: A}}}
  run: {bits: 0 0 0010 000 S, fields: {running: {symbol: S}}}
  dim: {bits: "0 0 1110 P[3:0]", fields: {duty: {symbol: P}}}
  put: {bits: "1 0 D[7:0]", fields: {data: {symbol: D}}, effect: "ram[pointer] = data; pointer += 1;"}
start_up: [{run: {running: 1}}]
write: {instruction: put}
graphics:
  bytes: horizontal
  first_dot: lsb
  locate: [{point: {pointer: line + column}}]
scan: {glass: dots, dot: "running && ram[y] >> x & 1"}
